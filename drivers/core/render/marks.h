/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding paper, and the text and lines on it, a row at a time. Pure. */
#ifndef EPAPER_MARKS_H
#define EPAPER_MARKS_H

#include "palette.h"

/* What is found for a pixel depends on no pixel further away than this. */
#define EPAPER_REACH 24

/**
 * struct epaper_row - a row to be painted; in a mask, bit n of word w is pixel 64 w + n
 * @x: its first column, a multiple of 8
 * @y: its place
 * @width: in pixels; the arrays go on to a multiple of 8
 * @tones: of each pixel
 * @paper: the mask of what belongs to a page, and not to a photo
 * @dark: the mask of the dark side of text and lines
 * @light: the mask of their light side
 */
struct epaper_row {
	int x;
	int y;
	int width;
	const u8 *tones;
	const u64 *paper;
	const u64 *dark;
	const u64 *light;
};

/**
 * struct epaper_finder - the rows around the one that is wanted next
 * @source: the picture
 * @papers: the verdicts on the tones; NULL to look for nothing
 * @patchy: some tone is no paper
 * @noisy: some tone is taken for another
 * @area: what is wanted
 * @left: the first column that is looked at, which may be outside the picture
 * @words: in a row of a mask
 * @next: the next row to be read
 * @top: the row of the first cell in each column
 * @cells: the masks of the last rows
 * @known: for each stage that runs only when needed, a ring of bits for the rows that it did
 * @inside: the mask of the picture's columns
 * @paper: a row, as in &struct epaper_row
 * @dark: likewise
 * @light: likewise
 * @tones: a ring of rows
 */
struct epaper_finder {
	const struct epaper_source *source;
	const struct epaper_papers *papers;
	bool patchy;
	bool noisy;
	struct epaper_rect area;
	int left;
	int words;
	int next;
	int top;
	struct epaper_cell *cells;
	u64 known[3];
	u64 *inside;
	u64 *paper;
	u64 *dark;
	u64 *light;
	u8 *tones;
};

size_t epaper_finder_size(int width);
void epaper_finder_start(struct epaper_finder *finder, const struct epaper_source *source,
			 const struct epaper_papers *papers, struct epaper_rect area,
			 void *scratch);
void epaper_finder_row(struct epaper_finder *finder, int y, struct epaper_row *row);

#endif
