/* SPDX-License-Identifier: GPL-2.0-only */
/* A block with its margin, which is all that the search for text sees of the image. Pure. */
#ifndef EPAPER_RENDER_WINDOW_H
#define EPAPER_RENDER_WINDOW_H

#include <linux/bits.h>
#include <linux/minmax.h>

#include "render_internal.h"

#define EPAPER_MAX_PAPERS 3

/* Where the block lies in its window. */
#define BLOCK_END	(EPAPER_MARGIN + EPAPER_BLOCK)
#define BLOCK_COLUMNS	((u32)GENMASK(BLOCK_END - 1, EPAPER_MARGIN))

/* Multiplying by this gathers bit 7 of each byte in the top byte, the first byte's lowest. */
#define GATHER_FIRST_LOWEST	0x0002040810204081ULL
#define TOP_BITS		EPAPER_EACH_BYTE(0x80)

/**
 * struct epaper_window - EPAPER_WINDOW pixels each way, counted from its own corner
 * @band: the band that has its block
 * @x: its first column in the image; may be negative
 * @y: its first row, likewise
 * @inside: the part of it that the image covers
 * @offset: of its corner in the band's tones and codes
 */
struct epaper_window {
	const struct epaper_band *band;
	int x, y;
	struct epaper_rect inside;
	int offset;
};

/**
 * enum epaper_paper_kind - how sure it is that a tone is a background
 * @EPAPER_PAPER_CONSOLE: black, among nothing but the Linux console's colours
 * @EPAPER_PAPER_BLANK: the only tone in the window
 * @EPAPER_PAPER_FLAT: one exact tone, as programs draw it
 * @EPAPER_PAPER_ROUGH: close tones, as in a JPEG, a gradient or a translucent panel
 */
enum epaper_paper_kind {
	EPAPER_PAPER_CONSOLE,
	EPAPER_PAPER_BLANK,
	EPAPER_PAPER_FLAT,
	EPAPER_PAPER_ROUGH,
};

/**
 * struct epaper_paper - a background that may have text on it
 * @kind: how even it is
 * @tone: its commonest tone
 * @pixel: a pixel of that tone
 */
struct epaper_paper {
	enum epaper_paper_kind kind;
	u8 tone;
	u32 pixel;
};

/**
 * struct epaper_mask - a set of a window's pixels
 * @row: bit 0 is the leftmost pixel
 */
struct epaper_mask {
	u32 row[EPAPER_WINDOW];
};

/* render_window.c */
void epaper_window_paint(const struct epaper_window *window, int y, u32 pixels, u8 code);
bool epaper_window_is_settled(const struct epaper_window *window);
bool epaper_window_is_blank(const struct epaper_window *window);
bool epaper_window_colours_touch(const struct epaper_window *window);
bool epaper_window_stands_out(const struct epaper_window *window, u8 tone, bool lighter,
			      int contrast);

/* render_paper.c */
int epaper_find_papers(const struct epaper_window *window, struct epaper_paper *papers);

/* render_screen.c */
void epaper_screen_paper(const struct epaper_window *window, const struct epaper_paper *paper,
			 const struct epaper_mask *drawn);

static inline u32 window_pixel(const struct epaper_window *window, int x, int y)
{
	return epaper_image_row(window->band->image, window->y + y)[window->x + x];
}

static inline const u8 *window_tones(const struct epaper_window *window, int y)
{
	return window->band->tones + window->offset + y * window->band->stride;
}

/* The VGA palette: channels of 00 or aa, all 55 more if bright, and brown. */
static inline bool is_console_colour(u32 pixel)
{
	u32 dim = (pixel & EPAPER_RGB) - (pixel & 1) * 0x555555;

	return dim == (dim >> 1 & 0x010101) * 0xaa || (pixel & EPAPER_RGB) == 0xaa5500;
}

/* Bit 7 of each byte of @eight that is above @limit: the carry of adding 255 - @limit. */
static inline u64 bytes_above(u64 eight, u8 limit)
{
	u64 addend = EPAPER_EACH_BYTE(255 - limit);
	u64 low_sum = (eight & ~TOP_BITS) + (addend & ~TOP_BITS);

	return ((eight & addend) | ((eight | addend) & low_sum)) & TOP_BITS;
}

/* Bit 7 of each byte, as eight pixels of a mask. */
static inline u32 gather_bytes(u64 top_bits)
{
	return top_bits * GATHER_FIRST_LOWEST >> 56;
}

/* The pixels of a window's row whose tone is above @limit. */
static inline u32 tones_above(const u8 *tones, u8 limit)
{
	u32 bits = 0;

#pragma GCC unroll 4
	for (int x = 0; x < EPAPER_WINDOW; x += 8)
		bits |= gather_bytes(bytes_above(epaper_load_bytes(tones + x), limit)) << x;

	return bits;
}

static inline bool mask_empty(const struct epaper_mask *mask)
{
	for (int y = 0; y < EPAPER_WINDOW; y++)
		if (mask->row[y])
			return false;

	return true;
}

/* Adds every pixel within @radius, diagonals counting as one. */
static inline void mask_grow(struct epaper_mask *mask, int radius)
{
	u32 *row = mask->row;

	for (int reach = 0, step; reach < radius; reach += step) {
		step = min(reach + 1, radius - reach);
		for (int y = step; y < EPAPER_WINDOW; y++)
			row[y - step] |= row[y];
		for (int y = EPAPER_WINDOW - 1; y >= 0; y--) {
			u32 bits = row[y] | (y >= step ? row[y - step] : 0);

			row[y] = bits | bits << step | bits >> step;
		}
	}
}

#endif
