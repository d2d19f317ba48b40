// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glass without colours. A tone lies between two inks, and a threshold picks one of them: noise
 * in a photo, a screen on paper, and the lowest or the highest on the two sides of text.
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
		int owed = share ? share * ERROR_SCALE + errors[x] + ahead : 0;
		bool lighter = owed >= ERROR_ONE / 2;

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
		int paper = painter->papers ? painter->papers[tone] : EPAPER_PAPER_NONE;
		int level = inks->levels[tone];
		/* RGB565 comes no nearer to the middle two of four greys. */
		bool means_ink = inks->white == 3 && (tone == 0x54 || tone == 0xab);

		if (means_ink || (paper != EPAPER_PAPER_NONE && epaper_many_greys(inks)))
			level = round_down(level + EPAPER_SHARE_ONE / 2, EPAPER_SHARE_ONE);
		painter->levels[false][tone] = level;

		if (paper == EPAPER_PAPER_LIGHT || tone >= EPAPER_WHITE_PAPER)
			level = round_up(level, EPAPER_SHARE_ONE);
		else if (paper == EPAPER_PAPER_DARK || tone <= EPAPER_BLACK_PAPER)
			level = round_down(level, EPAPER_SHARE_ONE);
		painter->levels[true][tone] = level;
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

static void paint_ordered(const struct epaper_painter *painter, const struct epaper_row *row)
{
	const u64 screen = epaper_screen_row(row->y) * 0x100000001ULL;
	const u8 *noise = epaper_noise_row(row->y), *tones = row->tones;
	const u16 *off_paper = painter->levels[false], *on_paper = painter->levels[true];
	u8 *codes = painter->codes;

	for (unsigned int x = 0; x < row->width; x += LANES) {
		u8 dark = row->dark[x / 64] >> x % 64, light = row->light[x / 64] >> x % 64;
		u8 paper = row->paper[x / 64] >> x % 64 & ~(dark | light);
		u64 eight = 0;

		if (paper != 0xff) {
			u64 thresholds = lanes_load(noise + (row->x + x) % EPAPER_NOISE_SIZE);

			if (dark | light)
				thresholds = (thresholds | lanes_from_bits(light)) &
					     ~lanes_from_bits(dark);
			eight = eight_codes(off_paper, tones + x, thresholds);
		}
		if (paper)
			eight = lanes_select(lanes_from_bits(paper),
					     eight_codes(on_paper, tones + x, screen), eight);
		lanes_store(codes + x, eight);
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
