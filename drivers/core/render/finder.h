/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding fills and the edges of strokes, a row at a time. Pure. */
#ifndef EPAPER_FINDER_H
#define EPAPER_FINDER_H

#include "palette.h"

/* What is found for a pixel depends on no pixel further away than this. */
#define EPAPER_REACH		24
/* An edge reaches so far, which spans a smoothed one from either end. */
#define EPAPER_EDGE_RADIUS	2
/* The weight of an edge that is drawn at full strength; the most that a lane can compare. */
#define EPAPER_FULL_WEIGHT	127

/**
 * struct epaper_looks - masks of what 64 pixels of a row are, the leftmost lowest
 * @fill: part of a fill, which gets a regular screen unless it is solid
 * @solid: part of a fill that is all dark, and of one that is all light
 * @edge: on the dark side of an edge, and on its light side
 */
struct epaper_looks {
	u64 fill;
	u64 solid[2];
	u64 edge[2];
};

/**
 * struct epaper_row - a row to be painted
 * @x: its first column, a multiple of 8
 * @y: its place
 * @width: in pixels; the arrays go on to a multiple of 8
 * @tones: of each pixel
 * @around: the tones of the rows within EPAPER_EDGE_RADIUS, with as many more columns
 * @looks: for each 64 pixels
 * @weights: for each pixel of an edge, how much it gives up to stand out from the other side
 */
struct epaper_row {
	int x;
	int y;
	int width;
	const u8 *tones;
	const u8 *around[2 * EPAPER_EDGE_RADIUS + 1];
	const struct epaper_looks *looks;
	const u8 *weights;
};

/**
 * struct epaper_finder - the rows around the one that is wanted next
 * @source: the picture
 * @verdicts: on its tones; unless it is a page, nothing is looked for
 * @unseen: it has met a run of a tone that has no verdict yet
 * @area: what is wanted
 * @left: the first column that is looked at, which may be outside the picture
 * @words: in a row of a mask
 * @next: the next row to be read
 * @top: the row of the first cell in each column
 * @cells: the masks of the last rows
 * @inside: the mask of the columns that are read
 * @looks: as in &struct epaper_row
 * @tones: a ring of rows
 * @ranges: another, of half the least and the greatest tone within EPAPER_EDGE_RADIUS
 * @weights: as in &struct epaper_row
 */
struct epaper_finder {
	const struct epaper_source *source;
	const struct epaper_verdicts *verdicts;
	bool unseen;
	struct epaper_rect area;
	int left;
	int words;
	int next;
	int top;
	struct epaper_cell *cells;
	u64 *inside;
	struct epaper_looks *looks;
	u8 *tones;
	u8 *ranges;
	u8 *weights;
};

size_t epaper_finder_size(int width);
void epaper_finder_start(struct epaper_finder *finder, const struct epaper_source *source,
			 const struct epaper_verdicts *verdicts, struct epaper_rect area,
			 void *scratch);
void epaper_finder_row(struct epaper_finder *finder, int y, struct epaper_row *row);

#endif
