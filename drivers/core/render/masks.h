/* SPDX-License-Identifier: GPL-2.0-only */
/* What the finder's stages tell each other: masks of a bit for each pixel, in rings of rows. */
#ifndef EPAPER_MASKS_H
#define EPAPER_MASKS_H

#include <linux/compiler.h>

#include "lanes.h"
#include "marks.h"

#define WORD		64
#define MASK_ROWS	64
#define TONE_ROWS	32

/* Contrasts, in tones: of a line, of text on paper, and of text on a photo. */
#define FAINT		8
#define SHARP		40
#define STEEP		72

enum epaper_mask {
	MASK_STEP_LEFT,		/* differs from the pixel to its left */
	MASK_STEP_UP,		/* differs from the pixel above */
	MASK_EXTREME,		/* nearly white or nearly black */
	MASK_FLAT,		/* amid a run of one tone, which is no patch of a photo */
	MASK_NEAR_FLAT,
	MASK_DEEP_PAPER,
	MASK_PAPER,		/* flat, or enclosed by what is */
	MASK_RIDGE,		/* extreme, and steep on both sides */
	MASK_PLATEAU,		/* extreme, in 2x2 pixels of one tone, which is no patch */
	MASK_STEM,		/* a ridge that runs straight, in one tone */
	MASK_DARK,		/* near a sharp edge, on its dark side */
	MASK_LIGHT,		/* on its light side */
	MASK_THIN,		/* of one side, with the other close by on both hands */
	MASK_CAPTION,		/* a white or black stroke, which needs no paper */
	/* The rest hold one row, and not a ring. */
	MASK_RINGS,
	MASK_A = MASK_RINGS,
	MASK_B,
	MASK_C,
	MASK_COLUMNS,
	MASK_INSIDE,		/* the picture's columns */
	MASK_ROW_PAPER,
	MASK_ROW_DARK,
	MASK_ROW_LIGHT,
	MASK_END,
};

/* A spare word between rows lets a stage look past both ends. */
static inline u64 *mask_row(const struct epaper_finder *finder, enum epaper_mask mask, int y)
{
	int row = mask < MASK_RINGS ? mask * MASK_ROWS + (y & (MASK_ROWS - 1)) :
				      MASK_RINGS * MASK_ROWS + mask - MASK_RINGS;

	return finder->masks + row * (finder->words + 1);
}

static inline u8 *tone_row(const struct epaper_finder *finder, int y)
{
	return finder->tones + (y & (TONE_ROWS - 1)) * finder->words * WORD;
}

/* For each pixel of @word, the bit of the pixel @dx to its right. */
static __always_inline u64 mask_beside(const u64 *word, int dx)
{
	if (dx > 0)
		return word[0] >> dx | word[1] << (WORD - dx);

	return dx ? word[0] << -dx | word[-1] >> (WORD + dx) : word[0];
}

/* For each pixel of word @w in row @y, the bit of the pixel @distance down or to the right. */
static __always_inline u64 mask_along(const struct epaper_finder *finder, enum epaper_mask mask,
				      int y, int w, bool down, int distance)
{
	return down ? mask_row(finder, mask, y + distance)[w] :
		      mask_beside(mask_row(finder, mask, y) + w, distance);
}

/* The same for any of the distances from @first to @last. */
static __always_inline u64 mask_any(const struct epaper_finder *finder, enum epaper_mask mask,
				    int y, int w, bool down, int first, int last)
{
	u64 any = 0;

#pragma GCC unroll 32
	for (int distance = first; distance <= last; distance++)
		any |= mask_along(finder, mask, y, w, down, distance);

	return any;
}

/* Sets in @out what is within @radius of a pixel of @mask; with a @flip of ~0, shrinks instead. */
static __always_inline void mask_spread(const struct epaper_finder *finder, u64 *out,
					enum epaper_mask mask, int y, int radius, u64 flip)
{
	u64 *columns = mask_row(finder, MASK_COLUMNS, y);

	for (int w = 0; w < finder->words; w++) {
		u64 any = 0;

#pragma GCC unroll 32
		for (int dy = -radius; dy <= radius; dy++)
			any |= mask_row(finder, mask, y + dy)[w] ^ flip;
		columns[w] = any;
	}
	for (int w = 0; w < finder->words; w++) {
		u64 any = columns[w];

		if (~any && (any | columns[w - 1] | columns[w + 1]))
			any = mask_any(finder, MASK_COLUMNS, y, w, false, -radius, radius);
		out[w] = any ^ flip;
	}
}

/* Declares @x, and runs it over the first column of each group of lanes with a bit in @word. */
#define for_each_group(x, word) \
	for (int x = 0; x < WORD && (word) >> x; x += LANES) \
		if (!(u8)((word) >> x)) {} else

/* contrast.c */
void epaper_find_steps(const struct epaper_finder *finder, int y);
void epaper_find_ridges(const struct epaper_finder *finder, int y);
void epaper_find_sides(const struct epaper_finder *finder, int y, const u64 *wanted);
void epaper_find_faint_lines(const struct epaper_finder *finder, int y, const u64 *wanted);
void epaper_find_borders(const struct epaper_finder *finder, int y, const u64 *wanted);

#endif
