/* SPDX-License-Identifier: GPL-2.0-only */
/* A client's pixels, in each of the formats that clients use. Pure. */
#ifndef EPAPER_BUFFER_H
#define EPAPER_BUFFER_H

#include "image.h"

/* As in DRM, a name lists the bits of a little-endian pixel from the top. X may hold anything. */
enum epaper_format {
	EPAPER_XRGB8888,
	EPAPER_XBGR8888,
	EPAPER_RGB888,
	EPAPER_RGB565,
	EPAPER_GREY8,
};

/**
 * struct epaper_buffer - pixels that need not be aligned
 * @pixels: the top left one
 * @pitch: bytes from row to row
 * @format: of each
 */
struct epaper_buffer {
	u8 *pixels;
	size_t pitch;
	enum epaper_format format;
};

static inline int epaper_format_bytes(enum epaper_format format)
{
	switch (format) {
	case EPAPER_GREY8:
		return 1;
	case EPAPER_RGB565:
		return 2;
	case EPAPER_RGB888:
		return 3;
	default:
		return 4;
	}
}

static inline u8 *epaper_buffer_at(const struct epaper_buffer *buffer, int x, int y)
{
	return buffer->pixels + y * buffer->pitch + x * epaper_format_bytes(buffer->format);
}

/* Colours are XRGB8888 throughout. What is drawn is empty, or lies inside the buffer. */
u32 epaper_format_nearest(enum epaper_format format, u32 colour);
void epaper_format_convert(u8 *pixels, size_t count, enum epaper_format from,
			   enum epaper_format to);
bool epaper_buffer_take(struct epaper_image *image, const struct epaper_buffer *buffer,
			struct epaper_rect clip, struct epaper_region *damage);
void epaper_buffer_fill(const struct epaper_buffer *buffer, struct epaper_rect rect, u32 colour);
void epaper_buffer_stamp(const struct epaper_buffer *buffer, struct epaper_rect rect,
			 const u8 *bits, u32 foreground, u32 background);
void epaper_buffer_move(const struct epaper_buffer *buffer, struct epaper_rect to, int from_x,
			int from_y);

#endif
