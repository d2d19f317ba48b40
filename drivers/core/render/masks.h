/* SPDX-License-Identifier: GPL-2.0-only */
/* What the finder's stages tell each other: masks of a bit for each pixel. */
#ifndef EPAPER_MASKS_H
#define EPAPER_MASKS_H

#include <linux/bitops.h>
#include <linux/compiler.h>

#include "finder.h"
#include "lanes.h"

#define WORD		64
/* The rows that the search for bold captions looks back on, and those that there is room for. */
#define KEPT_ROWS	(EPAPER_REACH + 16)
#define CELL_ROWS	(KEPT_ROWS + 16)
/* Rings of rows, each a power of two that spans the stages which share it. */
#define TONE_ROWS	32
#define RANGE_ROWS	16

enum epaper_mask {
	MASK_STEP_LEFT,		/* differs from the pixel to its left */
	MASK_STEP_UP,		/* differs from the pixel above */
	MASK_TONED,		/* neither white nor black */
	MASK_WHITISH,		/* at least as light as EPAPER_WHITE_FILL */
	MASK_FILL,		/* in a run of a tone that is no patch of a photo */
	MASK_TINT,		/* in a run of a middle tone that is not solid */
	MASK_DARK_FILL,		/* nearly black, or in a run of EPAPER_FILL_DARK */
	MASK_LIGHT_FILL,	/* nearly white, or in a run of EPAPER_FILL_LIGHT */
	MASK_FLAT,		/* in a fill, and amid a long run or column of its tone */
	MASK_NEAR_FLAT,
	MASK_DEEP_PAGE,		/* so far amid what is near flat that all around it is page */
	MASK_DARK,		/* near an edge, on its dark side */
	MASK_LIGHT,		/* on its light side */
	MASK_STRONG,		/* near an edge of at least EPAPER_STRONG */
	MASK_THIN,		/* of one side, with the other close by on both hands */
	MASK_CAPTION,		/* in a white stroke, which needs no even ground */
	MASK_SHAPE,		/* in a tint that is too high and wide for a thin stroke */
	MASK_ROOMY,		/* in a shape, and well away from its edges */
	MASK_COUNT,
};

/*
 * The masks of 64 pixels of a row, the leftmost lowest. Cells lie in columns of CELL_ROWS, so that
 * each neighbour is at a fixed distance. An empty column at each end lets a stage look past it.
 */
struct epaper_cell {
	u64 mask[MASK_COUNT];
};

static inline struct epaper_cell *cell_at(const struct epaper_finder *finder, int w, int y)
{
	return finder->cells + (w + 1) * CELL_ROWS + y - finder->top;
}

/* Runs @cell over row @y, and declares @w, which counts. */
#define for_each_cell(cell, w, finder, y) \
	for (int w = (cell = cell_at(finder, 0, y), 0); w < (finder)->words; w++, cell += CELL_ROWS)

static inline u8 *tone_row(const struct epaper_finder *finder, int y)
{
	return finder->tones + (y & (TONE_ROWS - 1)) * finder->words * WORD;
}

/* The low or the @high ends of the ranges. */
static inline u8 *range_row(const struct epaper_finder *finder, int y, bool high)
{
	return finder->ranges + (2 * (y & (RANGE_ROWS - 1)) + high) * finder->words * WORD;
}

/* For each pixel of @cell, the bit of the pixel @distance down or to the right. */
static __always_inline u64 mask_along(const struct epaper_cell *cell, enum epaper_mask mask,
				      bool down, int distance)
{
	if (down || !distance)
		return cell[distance].mask[mask];
	if (distance > 0)
		return cell->mask[mask] >> distance |
		       cell[CELL_ROWS].mask[mask] << (WORD - distance);

	return cell->mask[mask] << -distance | cell[-CELL_ROWS].mask[mask] >> (WORD + distance);
}

/* Whether any of those from @first to @last is set; with a @flip of ~0, whether any is clear. */
static __always_inline u64 mask_any_flipped(const struct epaper_cell *cell, enum epaper_mask mask,
					    bool down, int first, int last, u64 flip)
{
	u64 any = 0;

#pragma GCC unroll 32
	for (int distance = first; distance <= last; distance++)
		any |= mask_along(cell, mask, down, distance) ^ flip;

	return any;
}

static __always_inline u64 mask_any(const struct epaper_cell *cell, enum epaper_mask mask,
				    bool down, int first, int last)
{
	return mask_any_flipped(cell, mask, down, first, last, 0);
}

static __always_inline u64 mask_near_flipped(const struct epaper_cell *cell, enum epaper_mask mask,
					     int radius, u64 flip)
{
	u64 own = mask_any_flipped(cell, mask, true, -radius, radius, flip), left, right;

	if (!~own)
		return own;

	/* What reaches in from one neighbour enters as if it were smeared towards it. */
	left = mask_any_flipped(cell - CELL_ROWS, mask, true, -radius, radius, flip);
	right = mask_any_flipped(cell + CELL_ROWS, mask, true, -radius, radius, flip);
	left = own | left >> (WORD - radius);
	right = own | right << (WORD - radius);
#pragma GCC unroll 5
	for (int done = 0; done < radius; done = 2 * done + 1) {
		int step = done + 1 < radius - done ? done + 1 : radius - done;

		left |= left >> step;
		right |= right << step;
	}

	return left | right;
}

/* The pixels that have one of @mask within @radius, both ways. */
static __always_inline u64 mask_near(const struct epaper_cell *cell, enum epaper_mask mask,
				     int radius)
{
	return mask_near_flipped(cell, mask, radius, 0);
}

/* The pixels that have no others within @radius. */
static __always_inline u64 mask_amid(const struct epaper_cell *cell, enum epaper_mask mask,
				     int radius)
{
	return ~mask_near_flipped(cell, mask, radius, ~0ULL);
}

/* The first column of the first group of lanes with a bit in @word, which must have one. */
static inline int first_group(u64 word)
{
	return __ffs64(word) & -LANES;
}

/* Declares @x, and runs it over the first column of each such group. */
#define for_each_group(x, word) \
	for (u64 rest = (word), x; rest && (x = first_group(rest), 1); rest &= ~(0xffULL << x))

/* contrast.c */
void epaper_find_steps(struct epaper_finder *finder, int y);
void epaper_find_sides(const struct epaper_finder *finder, int w, int y, u64 wanted);
u64 epaper_weigh_edges(const struct epaper_finder *finder, int w, int y, u64 wanted, u64 known);

#endif
