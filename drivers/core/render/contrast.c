// SPDX-License-Identifier: GPL-2.0-only
/* From tones to masks: how each pixel compares with those around it. */
#include <linux/bitops.h>
#include <linux/math.h>

#include "masks.h"
#include "papers.h"

/* Contrasts, in tones: of a line, and of text on paper. */
#define FAINT		8
#define SHARP		40
/* A faint line is dotted, unless its tone is this near its ink's. */
#define SOLID_LINE	150
/* Two papers that differ by less are taken for one. */
#define BORDER		12

static inline u64 halves(const u8 *tones)
{
	return lanes_halve(lanes_load(tones));
}

static inline u64 nearly_white(u64 half)
{
	return lanes_at_least(half, EACH(EPAPER_NEARLY_WHITE / 2));
}

static inline u64 nearly_black(u64 half)
{
	return lanes_at_least(EACH(EPAPER_NEARLY_BLACK / 2), half);
}

/* MASK_STEP_LEFT, MASK_STEP_UP, MASK_TONED and MASK_EXTREME; reads a row back. */
void epaper_find_steps(struct epaper_finder *finder, int y)
{
	const u8 *tones = tone_row(finder, y), *above = tone_row(finder, y - 1);
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 left = 0, up = 0, toned = 0, extreme = 0;

#pragma GCC unroll 8
		for (int x = 0; x < WORD; x += LANES) {
			u64 here = lanes_load(tones + x), half = lanes_halve(here);

			left |= lanes_to_bits(lanes_differ(here, lanes_load(tones + x - 1))) << x;
			up |= lanes_to_bits(lanes_differ(here, lanes_load(above + x))) << x;
			/* In 00 and FF, each bit is like the next. */
			toned |= lanes_to_bits((((here ^ half) & ~TOPS) + ~TOPS) & TOPS) << x;
			extreme |= lanes_to_bits(nearly_white(half) | nearly_black(half)) << x;
		}
		cell->mask[MASK_STEP_LEFT] = left;
		cell->mask[MASK_STEP_UP] = up;
		cell->mask[MASK_TONED] = toned;
		cell->mask[MASK_EXTREME] = extreme;
		tones += WORD;
		above += WORD;
	}
}

/* Those of the pixels @wanted in word @w whose tone is no paper. */
u64 epaper_find_patches(const struct epaper_finder *finder, int w, int y, u64 wanted)
{
	const u8 *tones = tone_row(finder, y) + w * WORD;
	u64 steps = cell_at(finder, w, y)->mask[MASK_STEP_LEFT], found = 0;

	/* A run at a time. */
	while (wanted) {
		u64 first = wanted & -wanted, later = steps & -first & ~first;
		u64 run = (later & -later) - first;

		if (finder->papers->kind[tones[__ffs64(first)]] == EPAPER_PAPER_NONE)
			found |= run & wanted;
		wanted &= ~run;
	}

	return found;
}

/* Whether tones @a or @b, turned by @flip so that the stroke is light, are below @limit. */
static inline u64 below(const u8 *a, const u8 *b, u64 flip, u64 limit)
{
	return lanes_at_least(limit, halves(a) ^ flip) | lanes_at_least(limit, halves(b) ^ flip);
}

/* MASK_RIDGE; reads 3 rows each way. */
void epaper_find_ridges(const struct epaper_finder *finder, int y)
{
	const u8 *tones = tone_row(finder, y);
	const u8 *up2 = tone_row(finder, y - 2), *down2 = tone_row(finder, y + 2);
	const u8 *up3 = tone_row(finder, y - 3), *down3 = tone_row(finder, y + 3);
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 wanted = cell->mask[MASK_EXTREME], ridges = 0;

		/* A wide area of white or black has no ridge. */
		wanted &= mask_any(cell, MASK_STEP_LEFT, false, -2, 0) |
			  mask_any(cell, MASK_STEP_UP, true, -2, 0);
		for_each_group(bit, wanted) {
			int x = w * WORD + bit;
			u64 half = halves(tones + x), flip = lanes_fill(nearly_black(half)) & ~TOPS;
			u64 limit = lanes_excess(half ^ flip, EACH(EPAPER_STEEP / 2)), across, down;

			across = below(tones + x - 2, tones + x - 3, flip, limit);
			if (across)
				across &= below(tones + x + 2, tones + x + 3, flip, limit);
			down = below(up2 + x, up3 + x, flip, limit);
			if (down)
				down &= below(down2 + x, down3 + x, flip, limit);
			ridges |= lanes_to_bits(across | down) << bit;
		}
		cell->mask[MASK_RIDGE] = ridges & wanted;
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
 * MASK_DARK and MASK_LIGHT, for the pixels @wanted in word @w; reads 2 rows each way. The threshold
 * is the middle of the range in 5x5 pixels, drawn halfway to the four neighbours. That keeps
 * strokes and gaps that are too thin to reach the middle, and needs no guess at which side is text.
 */
void epaper_find_sides(const struct epaper_finder *finder, int w, int y, u64 wanted)
{
	struct epaper_cell *cell = cell_at(finder, w, y);
	u64 sharp = 0, light = 0, lows[2] = {}, highs[2] = {};
	const u8 *row[5];
	int ready = -1;

#pragma GCC unroll 5
	for (int i = 0; i < 5; i++)
		row[i] = tone_row(finder, y + i - 2) + w * WORD;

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
		around = lanes_mean(lanes_mean(halves(row[2] + x - 1), halves(row[2] + x + 1)),
				    lanes_mean(halves(row[1] + x), halves(row[3] + x)));
		threshold = lanes_mean(around, lanes_mean(low, high));
		sharp |= lanes_to_bits(lanes_at_least(high - low, EACH(SHARP / 2))) << x;
		light |= lanes_to_bits(lanes_at_least(threshold, halves(row[2] + x)) ^ TOPS) << x;
	}
	cell->mask[MASK_DARK] = wanted & sharp & ~light;
	cell->mask[MASK_LIGHT] = wanted & sharp & light;
}

/* 1 if @tone is lighter than both @a and @b, -1 if it is darker, and else 0. */
static int stands_out(int tone, int a, int b)
{
	return (tone >= max(a, b) + FAINT) - (tone <= min(a, b) - FAINT);
}

/* Draws the pixel at @x as dark or as @light, or as the opposite in a @gap. */
static void draw(const struct epaper_finder *finder, unsigned int x, bool light, bool gap)
{
	(light != gap ? finder->light : finder->dark)[x / WORD] |= 1ULL << x % WORD;
	(light != gap ? finder->dark : finder->light)[x / WORD] &= ~(1ULL << x % WORD);
}

/* Draws the lines among the pixels @wanted in word @w; reads 2 rows each way. */
void epaper_draw_faint_lines(const struct epaper_finder *finder, int w, int y, u64 wanted)
{
	const u8 *tones = tone_row(finder, y);
	const u8 *above = tone_row(finder, y - 2), *under = tone_row(finder, y + 2);

	for (; wanted; wanted &= wanted - 1) {
		int x = w * WORD + __ffs64(wanted), tone = tones[x];
		int level = stands_out(tone, above[x], under[x]);
		int sign = level ?: stands_out(tone, tones[x - 2], tones[x + 2]);
		bool dotted = sign > 0 ? tone < SOLID_LINE : tone > SOLID_LINE;
		int before = level ? tones[x - 2] : above[x];
		int after = level ? tones[x + 2] : under[x];

		/* A ripple stands out as much, but does not go on. */
		if (finder->noisy && max(abs(before - tone), abs(after - tone)) > FAINT)
			continue;
		if (sign)
			draw(finder, x, sign > 0, dotted && (level ? x : y) & 1);
	}
}

/* Whether paper of @tone gives way, by @next, to a @further one that is nearer to their ink. */
static bool is_border(const u8 *papers, int tone, int next, int further, int behind)
{
	int sign = papers[tone] == EPAPER_PAPER_LIGHT ? 1 : -1;

	return sign * (further - tone) >= BORDER && papers[further] == papers[tone] &&
	       behind == tone && sign * (next - tone) > 0 && sign * (further - next) >= 0;
}

/* The same for the borders between two papers that get the same solid ink. */
void epaper_draw_borders(const struct epaper_finder *finder, int w, int y, u64 wanted)
{
	const u8 *tones = tone_row(finder, y), *papers = finder->papers->kind;
	const u8 *up1 = tone_row(finder, y - 1), *down1 = tone_row(finder, y + 1);
	const u8 *up2 = tone_row(finder, y - 2), *down2 = tone_row(finder, y + 2);

	for (; wanted; wanted &= wanted - 1) {
		int x = w * WORD + __ffs64(wanted), tone = tones[x];
		bool light = papers[tone] == EPAPER_PAPER_DARK;

		if (!light && papers[tone] != EPAPER_PAPER_LIGHT)
			continue;
		if (is_border(papers, tone, up1[x], up2[x], down2[x]) ||
		    is_border(papers, tone, down1[x], down2[x], up2[x]))
			draw(finder, x, light, x & 1);
		else if (is_border(papers, tone, tones[x - 1], tones[x - 2], tones[x + 2]) ||
			 is_border(papers, tone, tones[x + 1], tones[x + 2], tones[x - 2]))
			draw(finder, x, light, y & 1);
	}
}
