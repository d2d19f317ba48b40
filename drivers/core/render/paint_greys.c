// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glass without colours. A tone lies between two inks, and a threshold picks one of them: noise
 * in a photo, and a screen on a fill. At an edge it moves, by the edge's weight, in favour of the
 * pixel's own side.
 */
#include <linux/math.h>

#include "lanes.h"
#include "paint.h"

/* Errors are kept finer than shares, so that Floyd and Steinberg's sixteenths lose little. */
#define ERROR_SCALE	16
#define ERROR_ONE	(EPAPER_SHARE_ONE * ERROR_SCALE)

static void paint_nearest(const struct epaper_painter *painter, const struct epaper_row *row)
{
	unsigned int white = painter->source->inks->white;

	for (int x = 0; x < row->width; x++)
		painter->codes[x] = (row->tones[x] * white + 127) / 255;
}

/* Rows run to and fro, which keeps the dots from forming worms. */
static void paint_diffused(const struct epaper_painter *painter, const struct epaper_row *row)
{
	const u16 *levels = painter->source->inks->levels;
	s16 *errors = (s16 *)painter->errors + 1;
	int step = row->y % 2 ? -1 : 1, ahead = 0, diagonal = 0;

	for (int x = row->y % 2 ? row->width - 1 : 0; x >= 0 && x < row->width; x += step) {
		int level = levels[row->tones[x]], share = level % EPAPER_SHARE_ONE;
		int owed = share * ERROR_SCALE + errors[x] + ahead;
		/* An ink stays but hands on what is owed, or dim strokes on it get no dots. */
		bool lighter = share && owed >= ERROR_ONE / 2;

		painter->codes[x] = level / EPAPER_SHARE_ONE + lighter;
		owed -= lighter * ERROR_ONE;
		ahead = owed * 7 / 16;
		errors[x - step] += owed * 3 / 16;
		errors[x] = owed * 5 / 16 + diagonal;
		diagonal = owed / 16;
	}
	/* What fell off the ends. */
	errors[-1] = 0;
	errors[row->width] = 0;
}

/* Fills in @painter->levels. */
void epaper_prepare_greys(const struct epaper_painter *painter)
{
	const struct epaper_inks *inks = painter->source->inks;

	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		bool fill = painter->verdicts->fill[tone] > EPAPER_FILL_PATCH;
		int level = inks->levels[tone];
		/* RGB565 comes no nearer to the middle two of four greys. */
		bool means_ink = inks->white == 3 && (tone == 0x54 || tone == 0xab);

		if (means_ink || (fill && epaper_many_greys(inks)))
			level = round_down(level + EPAPER_SHARE_ONE / 2, EPAPER_SHARE_ONE);
		painter->levels[tone] = level;
	}
}

/* Levels take 16 bits, so every other one of eight pixels fills a word. */
static inline u64 four_levels(const u16 *levels, const u8 *tones)
{
	return levels[tones[0]] | (u64)levels[tones[2]] << 16 | (u64)levels[tones[4]] << 32 |
	       (u64)levels[tones[6]] << 48;
}

static __always_inline u64 eight_codes(const u16 *levels, const u8 *tones, u64 thresholds)
{
	u64 even, odd;

	if (lanes_load(tones) == EACH(tones[0])) {
		even = levels[tones[0]] * 0x0001000100010001ULL;
		odd = even;
	} else {
		even = four_levels(levels, tones);
		odd = four_levels(levels, tones + 1);
	}
	even += thresholds & EVEN_LANES;
	odd += thresholds >> 8 & EVEN_LANES;

	return (even >> 8 & EVEN_LANES) | (odd & ~EVEN_LANES);
}

/* Lowers the @thresholds of the @dark pixels by their @weights, and raises those of the @light. */
static inline u64 at_edges(u64 thresholds, u64 weights, u8 dark, u8 light)
{
	u64 flip = lanes_from_bits(light);
	u64 half = lanes_excess(lanes_halve(thresholds ^ flip), weights & ~TOPS);

	return lanes_select(lanes_from_bits(dark | light), half << 1 ^ flip, thresholds);
}

static void paint_ordered(const struct epaper_painter *painter, const struct epaper_row *row)
{
	const u64 screen = epaper_screen_row(row->y) * 0x100000001ULL;
	const u8 *noise = epaper_noise_row(row->y), *tones = row->tones;
	const u16 *levels = painter->levels;
	bool two_inks = painter->source->inks->count == 2;
	u8 *codes = painter->codes;

	for (unsigned int x = 0; x < row->width; x += LANES) {
		const struct epaper_looks *looks = row->looks + x / 64;
		u8 dark = looks->edge[false] >> x % 64, light = looks->edge[true] >> x % 64;
		u8 black = looks->solid[false] >> x % 64, white = looks->solid[true] >> x % 64;
		u8 screened = looks->fill >> x % 64 & ~(dark | light | black | white);
		u64 thresholds = lanes_load(noise + (row->x + x) % EPAPER_NOISE_SIZE);

		if (two_inks && (black | white) == 0xff) {
			lanes_store(codes + x, lanes_from_bits(white) & EACH(1));
			continue;
		}
		if (screened)
			thresholds = lanes_select(lanes_from_bits(screened), screen, thresholds);
		if (dark | light)
			thresholds = at_edges(thresholds, lanes_load(row->weights + x), dark,
					      light);
		if (black)
			thresholds &= ~lanes_from_bits(black);
		if (white)
			thresholds |= lanes_from_bits(white);
		lanes_store(codes + x, eight_codes(levels, tones + x, thresholds));
	}
}

void epaper_paint_greys(const struct epaper_painter *painter, const struct epaper_row *row)
{
	if (painter->dither == EPAPER_DITHER_NONE)
		paint_nearest(painter, row);
	else if (painter->dither == EPAPER_DITHER_DIFFUSION)
		paint_diffused(painter, row);
	else
		paint_ordered(painter, row);
}
