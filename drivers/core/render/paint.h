/* SPDX-License-Identifier: GPL-2.0-only */
/* Giving each pixel of a row its ink. Pure. */
#ifndef EPAPER_PAINT_H
#define EPAPER_PAINT_H

#include "finder.h"
#include "render.h"
#include "verdicts.h"

/* A number for each ink, in lanes of 16 bits: codes 0 to 3, and 4 to 7. */
struct epaper_shares {
	u64 word[2];
};

/**
 * struct epaper_painter - how rows are painted
 * @source: the picture
 * @dither: for what is neither a fill nor an edge; never EPAPER_DITHER_AUTO
 * @saturation: as in &struct epaper_style
 * @verdicts: on the picture's tones
 * @levels: for greys, as in &struct epaper_inks
 * @codes: the result for a row, with room up to a multiple of 8
 * @errors: for diffusion, a row of what each ink is owed, with a spare column at each end
 */
struct epaper_painter {
	const struct epaper_source *source;
	enum epaper_dither dither;
	int saturation;
	const struct epaper_verdicts *verdicts;
	u16 *levels;
	u8 *codes;
	struct epaper_shares *errors;
};

/* Thresholds for a regular screen, whose dots do not clump into shapes as random ones do. */
static inline u32 epaper_screen_row(int y)
{
	static const u32 bayer[] = { 0xa8288808, 0x68e848c8, 0x9818b838, 0x58d878f8 };

	return bayer[y % 4];
}

static inline const u8 *epaper_noise_row(int y)
{
	return epaper_noise + y % EPAPER_NOISE_SIZE * EPAPER_NOISE_SIZE;
}

void epaper_prepare_greys(const struct epaper_painter *painter);

/* Diffusion needs whole rows, in order from the top, and @painter->errors zeroed before. */
void epaper_paint_greys(const struct epaper_painter *painter, const struct epaper_row *row);
void epaper_paint_colours(const struct epaper_painter *painter, const struct epaper_row *row);

#endif
