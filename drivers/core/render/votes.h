/* SPDX-License-Identifier: GPL-2.0-only */
/* What a row of a picture says about each tone. Pure. */
#ifndef EPAPER_VOTES_H
#define EPAPER_VOTES_H

#include "palette.h"

/* Scaling and JPEG leave ripples around text, of up to so many tones. */
#define EPAPER_RIPPLE 12
/* A gradient's stripe ends cleanly at each letter on it, so one smooth end outweighs so many. */
#define EPAPER_SMOOTH_WEIGHT 16

/**
 * struct epaper_usage - how much of one tone there is, and what is written on it or with it
 * @pixels: in its runs
 * @wide: those of them in wide runs
 * @strokes: the dark and the light strokes of words on it
 * @curves: ends of short runs at a high, slanting step up and down, as bold letters have them
 * @in_words: strokes of this tone that are part of a word or of a large figure
 * @in_lines: those that stand alone
 * @coloured: some run of it has more than EPAPER_GREYISH chroma
 * @word_end: the offset in the picture up to which the words on it are counted
 */
struct epaper_usage {
	u32 pixels;
	u32 wide;
	u32 strokes[2];
	u32 curves[2];
	u32 in_words;
	u32 in_lines;
	bool coloured;
	u32 word_end;
};

/**
 * struct epaper_ends - how the runs of one tone end
 * @clean: at text, or at a high or a straight step, as those of a fill do
 * @ragged: at a small, crooked step, as those of a photo's patch do
 * @rippled: those of them that are no higher than a ripple
 * @smooth: at a tiny, straight step, as those of a gradient's stripe do
 */
struct epaper_ends {
	u32 clean;
	u32 ragged;
	u32 rippled;
	u32 smooth;
};

/**
 * struct epaper_votes - what was seen in some rows of a picture
 * @usage: for each tone
 * @ends: likewise
 * @peaks: pixels that stand out from both hands, away from any fill
 * @dots: lone pixels, as a picture has them that was dithered before
 * @stems: upright strokes that stand close together on an even ground, as in a word
 * @white_stems: upright strokes in one tone of white, on any ground
 */
struct epaper_votes {
	struct epaper_usage usage[EPAPER_TONES];
	struct epaper_ends ends[EPAPER_TONES];
	u32 peaks;
	u32 dots;
	u32 stems;
	u32 white_stems;
};

void epaper_vote(struct epaper_votes *votes, const struct epaper_source *source, const u8 *tones,
		 int y, int pitch);
void epaper_count_usage(struct epaper_votes *votes, const struct epaper_source *source,
			const u8 *tones, int y);

#endif
