// SPDX-License-Identifier: GPL-2.0-only
/* From tones to masks: how each pixel compares with those around it. */
#include <linux/bitops.h>
#include <linux/math.h>

#include "masks.h"
#include "verdicts.h"

/* Contrasts, in tones. A rule or a card may differ from its page by as little as this. */
#define FAINT		10
/* An edge's weight starts to grow here, above a scan's grain and a JPEG's ripples. */
#define SHARP		24
/* It grows by so much for two tones, so that small grey text on a page is just solid. */
#define WEIGHT_SLOPE	5
/* A ground that varies by no more than this is even. Beyond, a weight falls so much faster. */
#define GRAIN		16
#define UNEVEN_COST	3
/* From a pixel to the nearest ranges that leave it out. */
#define AROUND		(EPAPER_EDGE_RADIUS + 1)

static inline u64 halves(const u8 *tones)
{
	return lanes_halve(lanes_load(tones));
}

/* The masks up to MASK_WHITISH, and the nearly black part of MASK_DARK_FILL. */
void epaper_find_steps(struct epaper_finder *finder, int y)
{
	const u8 *tones = tone_row(finder, y), *above = tone_row(finder, y - 1);
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 left = 0, up = 0, toned = 0, blackish = 0, whitish = 0;

#pragma GCC unroll 8
		for (int x = 0; x < WORD; x += LANES) {
			u64 here = lanes_load(tones + x), half = lanes_halve(here);

			left |= lanes_to_bits(lanes_differ(here, lanes_load(tones + x - 1))) << x;
			up |= lanes_to_bits(lanes_differ(here, lanes_load(above + x))) << x;
			/* In 00 and FF, each bit is like the next. */
			toned |= lanes_to_bits((((here ^ half) & ~TOPS) + ~TOPS) & TOPS) << x;
			blackish |= lanes_to_bits(lanes_at_least(EACH(EPAPER_BLACK_FILL / 2),
								 half)) << x;
			whitish |= lanes_to_bits(lanes_at_least(half,
								EACH(EPAPER_WHITE_FILL / 2))) << x;
		}
		cell->mask[MASK_STEP_LEFT] = left;
		cell->mask[MASK_STEP_UP] = up;
		cell->mask[MASK_TONED] = toned;
		cell->mask[MASK_DARK_FILL] = blackish;
		cell->mask[MASK_WHITISH] = whitish;
		tones += WORD;
		above += WORD;
	}
}

/* The least and the greatest half tone of five @rows, in eight columns from @x on. */
static __always_inline void column_range(const u8 **rows, int x, u64 *low, u64 *high)
{
	u64 a = halves(rows[0] + x), b = halves(rows[1] + x), c = halves(rows[2] + x);
	u64 d = halves(rows[3] + x), e = halves(rows[4] + x);

	*low = lanes_min(lanes_min(lanes_min(a, b), lanes_min(d, e)), c);
	*high = lanes_max(lanes_max(lanes_max(b, a), lanes_max(e, d)), c);
}

/*
 * MASK_DARK, MASK_LIGHT and the ranges, for the pixels @wanted in word @w. The threshold
 * is the middle of the range in 5x5 pixels, drawn halfway to the four neighbours. That keeps
 * strokes and gaps that are too thin to reach the middle, and needs no guess at which side is text.
 */
void epaper_find_sides(const struct epaper_finder *finder, int w, int y, u64 wanted)
{
	struct epaper_cell *cell = cell_at(finder, w, y);
	u64 edge = 0, strong = 0, light = 0, lows[2] = {}, highs[2] = {};
	u8 *least = range_row(finder, y, false) + w * WORD;
	u8 *greatest = range_row(finder, y, true) + w * WORD;
	const u8 *row[5];
	int ready = -1;

#pragma GCC unroll 5
	for (int i = 0; i < 5; i++)
		row[i] = tone_row(finder, y + i - 2) + w * WORD;

	for (int x = 0; finder->verdicts->uneven_text && x < WORD; x += LANES) {
		lanes_store(least + x, halves(row[2] + x));
		lanes_store(greatest + x, halves(row[2] + x));
	}

	for_each_group(x, wanted) {
		u64 low, high, around, threshold;

		/* The ranges of 16 columns, from 2 before the group on. */
		if (ready != x)
			column_range(row, x - 2, &lows[1], &highs[1]);
		lows[0] = lows[1];
		highs[0] = highs[1];
		column_range(row, x - 2 + LANES, &lows[1], &highs[1]);
		ready = x + LANES;

		low = lows[0];
		high = highs[0];
#pragma GCC unroll 4
		for (int bits = 8; bits <= 32; bits += 8) {
			low = lanes_min(low, lows[0] >> bits | lows[1] << (64 - bits));
			high = lanes_max(high, highs[0] >> bits | highs[1] << (64 - bits));
		}
		lanes_store(least + x, low);
		lanes_store(greatest + x, high);
		around = lanes_mean(lanes_mean(halves(row[2] + x - 1), halves(row[2] + x + 1)),
				    lanes_mean(halves(row[1] + x), halves(row[3] + x)));
		threshold = lanes_mean(around, lanes_mean(low, high));
		edge |= lanes_to_bits(lanes_at_least(high - low, EACH(FAINT / 2))) << x;
		strong |= lanes_to_bits(lanes_at_least(high - low, EACH(EPAPER_STRONG / 2))) << x;
		light |= lanes_to_bits(lanes_at_least(threshold, halves(row[2] + x)) ^ TOPS) << x;
	}
	cell->mask[MASK_DARK] = wanted & edge & ~light;
	cell->mask[MASK_LIGHT] = wanted & edge & light;
	cell->mask[MASK_STRONG] = wanted & strong;
}

/* How much the low or the @high ends differ between the ranges on the four corners of @x, @y. */
static __always_inline u64 spread(const struct epaper_finder *finder, int x, int y, bool high)
{
	const u8 *above = range_row(finder, y - AROUND, high) + x;
	const u8 *under = range_row(finder, y + AROUND, high) + x;
	u64 a = lanes_load(above - AROUND), b = lanes_load(above + AROUND);
	u64 c = lanes_load(under - AROUND), d = lanes_load(under + AROUND);

	return lanes_max(lanes_max(a, b), lanes_max(c, d)) -
	       lanes_min(lanes_min(b, a), lanes_min(d, c));
}

/*
 * Weighs the pixels @wanted in word @w, and returns those that have any weight.
 *
 * Around dark text on a scan or a gradient, the lightest tone is the same on all hands, and around
 * light text the darkest. In a photo neither is. So, but for the pixels that are @known to belong
 * to a page or a caption, it takes twice the contrast, and the lesser spread counts against that.
 */
u64 epaper_weigh_edges(const struct epaper_finder *finder, int w, int y, u64 wanted, u64 known)
{
	const u8 *least = range_row(finder, y, false), *greatest = range_row(finder, y, true);
	const u64 most = EACH(EPAPER_FULL_WEIGHT / WEIGHT_SLOPE);
	u64 weightless = 0;

	for_each_group(bit, wanted) {
		int x = w * WORD + bit;
		u64 contrast = lanes_excess(lanes_load(greatest + x), lanes_load(least + x));
		u64 excess = lanes_min(lanes_excess(contrast, EACH(SHARP / 2)), most);

		if ((u8)((wanted & ~known) >> bit)) {
			u64 less = lanes_min(lanes_excess(contrast, EACH(SHARP)), most);
			u64 uneven = lanes_min(spread(finder, x, y, false),
					       spread(finder, x, y, true));

			uneven = lanes_min(lanes_excess(uneven, EACH(GRAIN / 2)), most);
			less = lanes_excess(less, uneven * UNEVEN_COST);
			excess = lanes_select(lanes_from_bits(known >> bit), excess, less);
		}
		weightless |= lanes_to_bits(lanes_at_least(0, excess)) << bit;
		lanes_store(finder->weights + x,
			    excess * WEIGHT_SLOPE + EACH(EPAPER_FULL_WEIGHT % WEIGHT_SLOPE));
	}

	return wanted & ~weightless;
}
