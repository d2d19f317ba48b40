/* SPDX-License-Identifier: GPL-2.0-only */
/* How the flat runs in a row end. Pure. */
#ifndef EPAPER_VOTES_H
#define EPAPER_VOTES_H

#include "palette.h"

/* Scaling and JPEG leave ripples around text, of up to so many tones. */
#define EPAPER_RIPPLE 12

/**
 * struct epaper_votes - what was seen of one tone
 * @pixels: in its runs
 * @wide: those of them in wide runs
 * @clean: ends at text, or at a high or a straight step, as paper has them
 * @ragged: ends at a small, crooked step, as a patch of a photo has them
 * @rippled: those of them that are no higher than a ripple
 * @smooth: ends at a tiny, straight step, as a stripe of a gradient has them
 * @curves: ends of short runs at a high, crooked step up and down, as bold letters have them
 * @strokes: the dark and the light strokes of words on it
 */
struct epaper_votes {
	u32 pixels;
	u32 wide;
	u32 clean;
	u32 ragged;
	u32 rippled;
	u32 smooth;
	u32 curves[2];
	u32 strokes[2];
};

void epaper_vote(struct epaper_votes *all, const struct epaper_source *source, const u8 *tones,
		 int y, int pitch);
int epaper_count_stems(const struct epaper_source *source, const u8 *tones, int y);

#endif
