/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures as clients draw them, and as the glass shows them. Pure. */
#ifndef EPAPER_FRAME_H
#define EPAPER_FRAME_H

#include <linux/types.h>

#include "rect.h"

#define EPAPER_MAX_PLANES 4
#define EPAPER_TONES 256

/**
 * enum epaper_palette - the inks of a frame, in the order of their codes
 * @EPAPER_PALETTE_MONO: black, white
 * @EPAPER_PALETTE_GREY: black, dark grey, light grey, white
 * @EPAPER_PALETTE_RED: black, white, red
 * @EPAPER_PALETTE_YELLOW: black, white, yellow
 * @EPAPER_PALETTE_SEVEN: black, white, green, blue, red, yellow, orange
 * @EPAPER_PALETTE_FOUR: black, white, yellow, red
 * @EPAPER_PALETTE_SIX: black, white, yellow, red, blue, green
 * @EPAPER_PALETTE_GREY16: code n is the grey 17 n
 */
enum epaper_palette {
	EPAPER_PALETTE_MONO,
	EPAPER_PALETTE_GREY,
	EPAPER_PALETTE_RED,
	EPAPER_PALETTE_YELLOW,
	EPAPER_PALETTE_SEVEN,
	EPAPER_PALETTE_FOUR,
	EPAPER_PALETTE_SIX,
	EPAPER_PALETTE_GREY16,
};

/**
 * struct epaper_image - XRGB8888 pixels; X may hold anything
 * @pixels: @height rows of @width pixels, with no padding
 * @width: in pixels
 * @height: in pixels
 */
struct epaper_image {
	u32 *pixels;
	int width;
	int height;
};

/**
 * struct epaper_verdicts - what the renderer takes a picture for; all zero for plain dithering
 * @page: it has fills or text
 * @uneven_text: some of the text is on no fill, but on a scan or a gradient
 * @captions: some white text may be on a photo
 * @rippled: it was scaled or compressed, and @tone applies
 * @fill: for each tone, what its flat areas are, as an &enum epaper_fill
 * @tone: for each tone, itself, or the fill that it is a ripple in
 * @series: for each tone, whether it draws a chart's lines rather than words
 */
struct epaper_verdicts {
	bool page;
	bool uneven_text;
	bool captions;
	bool rippled;
	u8 fill[EPAPER_TONES];
	u8 tone[EPAPER_TONES];
	bool series[EPAPER_TONES];
};

/**
 * struct epaper_frame - an ink code for each pixel, in the RAM's orientation
 * @plane: plane n holds bit n of the codes; bit 7 of a byte is its leftmost
 *	pixel, and the bits past @width hold the code of white
 * @width: in pixels
 * @height: in pixels
 * @stride: bytes from row to row: @width / 8, rounded up
 * @palette: what the codes mean, and so how many planes are in use
 * @verdicts: what it is rendered with
 */
struct epaper_frame {
	u8 *plane[EPAPER_MAX_PLANES];
	int width;
	int height;
	int stride;
	enum epaper_palette palette;
	struct epaper_verdicts verdicts;
};

/**
 * enum epaper_bit - a bit made from an ink's code
 * @EPAPER_BIT_0: its lowest
 * @EPAPER_BIT_1: the next
 * @EPAPER_BIT_EITHER: set if one of those two is
 * @EPAPER_BIT_SET: always set
 */
enum epaper_bit {
	EPAPER_BIT_0,
	EPAPER_BIT_1,
	EPAPER_BIT_EITHER,
	EPAPER_BIT_SET,
};

/**
 * struct epaper_plane - where one of a chip's RAMs gets its bits from
 * @bit: which of each pixel's
 * @invert: the RAM takes them inverted
 */
struct epaper_plane {
	enum epaper_bit bit;
	bool invert;
};

static inline int epaper_palette_planes(enum epaper_palette palette)
{
	switch (palette) {
	case EPAPER_PALETTE_MONO:
		return 1;
	case EPAPER_PALETTE_SIX:
	case EPAPER_PALETTE_SEVEN:
		return 3;
	case EPAPER_PALETTE_GREY16:
		return 4;
	default:
		return 2;
	}
}

static inline struct epaper_rect epaper_frame_rect(const struct epaper_frame *frame)
{
	return (struct epaper_rect){ 0, 0, frame->width, frame->height };
}

/* The first byte of a row that @rect touches, and how many it touches. */
static inline int epaper_rect_first_byte(struct epaper_rect rect)
{
	return rect.x1 / 8;
}

static inline int epaper_rect_bytes(struct epaper_rect rect)
{
	return (rect.x2 + 7) / 8 - epaper_rect_first_byte(rect);
}

static inline u8 epaper_frame_byte(const struct epaper_frame *frame, enum epaper_bit bit,
				   size_t offset)
{
	if (bit == EPAPER_BIT_SET)
		return 0xff;
	if (bit == EPAPER_BIT_EITHER)
		return frame->plane[0][offset] | frame->plane[1][offset];

	return frame->plane[bit][offset];
}

/* The codes of the eight pixels at @offset, in four bits each; the leftmost is at the top. */
static inline u32 epaper_frame_nibbles(const struct epaper_frame *frame, int planes, size_t offset)
{
	u32 nibbles = 0;

	while (planes--) {
		u32 bits = frame->plane[planes][offset];

		bits = (bits | bits << 12) & 0x000f000f;
		bits = (bits | bits << 6) & 0x03030303;
		nibbles = nibbles << 1 | ((bits | bits << 3) & 0x11111111);
	}

	return nibbles;
}

/* Puts @count bytes of @plane, from @offset on, into @out. */
static inline void epaper_frame_read(const struct epaper_frame *frame, struct epaper_plane plane,
				     size_t offset, u8 *out, size_t count)
{
	while (count--)
		*out++ = epaper_frame_byte(frame, plane.bit, offset++) ^ (plane.invert ? 0xff : 0);
}

#endif
