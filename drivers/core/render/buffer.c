// SPDX-License-Identifier: GPL-2.0-only
/* A client's pixels, in each of the formats that clients use. Pure. */

#include <linux/string.h>

#include "buffer.h"
#include "region.h"

static __always_inline u32 load(const u8 *at, int bytes)
{
	return at[0] | (bytes > 1 ? at[1] << 8 : 0) | (bytes > 2 ? at[2] << 16 : 0);
}

static __always_inline void store(u8 *at, int bytes, u32 value)
{
	at[0] = value;
	if (bytes > 1)
		at[1] = value >> 8;
	if (bytes > 2)
		at[2] = value >> 16;
	if (bytes > 3)
		at[3] = value >> 24;
}

static __always_inline u32 unpack(enum epaper_format format, u32 value)
{
	switch (format) {
	case EPAPER_XBGR8888:
		return (value & 0xff) << 16 | (value & 0xff00) | value >> 16;
	case EPAPER_RGB565:
		/* A channel's top bits fill its low ones, so that full scale stays full. */
		value = (value & 0xf800) << 8 | (value & 0x07e0) << 5 | (value & 0x001f) << 3;
		return value | (value >> 5 & 0x070007) | (value >> 6 & 0x000300);
	case EPAPER_GREY8:
		return value * 0x010101;
	default:
		return value;
	}
}

static u32 pack(enum epaper_format format, u32 colour)
{
	u32 red = colour >> 16 & 0xff, green = colour >> 8 & 0xff, blue = colour & 0xff;

	switch (format) {
	case EPAPER_XBGR8888:
		return blue << 16 | green << 8 | red;
	case EPAPER_RGB565:
		return red >> 3 << 11 | green >> 2 << 5 | blue >> 3;
	case EPAPER_GREY8:
		return (77 * red + 150 * green + 29 * blue) >> 8;
	default:
		return red << 16 | green << 8 | blue;
	}
}

/* What is read back after @colour was drawn in @format */
u32 epaper_format_nearest(enum epaper_format format, u32 colour)
{
	return unpack(format, pack(format, colour));
}

/* Converts @count pixels in place. There must be room for them in both formats. */
void epaper_format_convert(u8 *pixels, size_t count, enum epaper_format from,
			   enum epaper_format to)
{
	int in = epaper_format_bytes(from), out = epaper_format_bytes(to);
	size_t done;

	if (from == to)
		return;

	for (done = 0; done < count; done++) {
		size_t i = out > in ? count - 1 - done : done;

		store(pixels + i * out, out, pack(to, unpack(from, load(pixels + i * in, in))));
	}
}

static __always_inline bool take_as(enum epaper_format format, struct epaper_image *image,
				    const struct epaper_buffer *buffer, struct epaper_rect clip,
				    struct epaper_region *damage)
{
	const int bytes = epaper_format_bytes(format);
	bool changed = false;
	int x, y;

	for (y = clip.y1; y < clip.y2; y++) {
		struct epaper_rect row = { clip.x2, y, clip.x1, y + 1 };
		const u8 *theirs = epaper_buffer_at(buffer, 0, y);
		u32 *ours = image->pixels + y * image->width;

		for (x = clip.x1; x < clip.x2; x++) {
			u32 colour = unpack(format, load(theirs + x * bytes, bytes));

			if (ours[x] == colour)
				continue;
			ours[x] = colour;
			row.x1 = min(row.x1, x);
			row.x2 = x + 1;
			changed = true;
		}
		epaper_region_add(damage, row);
	}

	return changed;
}

/* As epaper_image_take(), from any format */
bool epaper_buffer_take(struct epaper_image *image, const struct epaper_buffer *buffer,
			struct epaper_rect clip, struct epaper_region *damage)
{
	clip = epaper_rect_intersect(clip, epaper_image_rect(image));
	if (epaper_rect_empty(clip))
		return false;

	switch (buffer->format) {
	case EPAPER_XBGR8888:
		return take_as(EPAPER_XBGR8888, image, buffer, clip, damage);
	case EPAPER_RGB888:
		return take_as(EPAPER_RGB888, image, buffer, clip, damage);
	case EPAPER_RGB565:
		return take_as(EPAPER_RGB565, image, buffer, clip, damage);
	case EPAPER_GREY8:
		return take_as(EPAPER_GREY8, image, buffer, clip, damage);
	default:
		return epaper_image_take(image, buffer->pixels, buffer->pitch, clip, damage);
	}
}

void epaper_buffer_fill(const struct epaper_buffer *buffer, struct epaper_rect rect, u32 colour)
{
	int bytes = epaper_format_bytes(buffer->format), width = rect.x2 - rect.x1, x, y;
	u32 value = pack(buffer->format, colour);
	u8 *first;

	if (epaper_rect_empty(rect))
		return;

	first = epaper_buffer_at(buffer, rect.x1, rect.y1);
	for (x = 0; x < width; x++)
		store(first + x * bytes, bytes, value);
	for (y = rect.y1 + 1; y < rect.y2; y++)
		memcpy(epaper_buffer_at(buffer, rect.x1, y), first, width * bytes);
}

/* @quads has the four pixels for each value of four bits. */
static __always_inline void stamp_row(u8 *at, int bytes, const u8 *bits, int width,
				      u8 quads[16][16])
{
	int x;

	for (; width >= 8; width -= 8, at += 8 * bytes) {
		u8 byte = *bits++;

		memcpy(at, quads[byte >> 4], 4 * bytes);
		memcpy(at + 4 * bytes, quads[byte & 0xf], 4 * bytes);
	}
	for (x = 0; x < width; x++)
		memcpy(at + x * bytes, quads[*bits & 0x80 >> x ? 0xf : 0], bytes);
}

/* Draws a bitmap. Each row of @bits starts a byte, whose top bit is its leftmost pixel. */
void epaper_buffer_stamp(const struct epaper_buffer *buffer, struct epaper_rect rect,
			 const u8 *bits, u32 foreground, u32 background)
{
	const u32 values[] = { pack(buffer->format, background), pack(buffer->format, foreground) };
	int bytes = epaper_format_bytes(buffer->format), width = rect.x2 - rect.x1, quad, x, y;
	u8 quads[16][16];

	if (epaper_rect_empty(rect))
		return;

	for (quad = 0; quad < 16; quad++)
		for (x = 0; x < 4; x++)
			store(quads[quad] + x * bytes, bytes, values[quad >> (3 - x) & 1]);

	for (y = rect.y1; y < rect.y2; y++, bits += (width + 7) / 8) {
		u8 *at = epaper_buffer_at(buffer, rect.x1, y);

		/* The usual depth gets a loop of its own. */
		if (bytes == 4)
			stamp_row(at, 4, bits, width, quads);
		else
			stamp_row(at, bytes, bits, width, quads);
	}
}

/* Copies an area, which may overlap @to. */
void epaper_buffer_move(const struct epaper_buffer *buffer, struct epaper_rect to, int from_x,
			int from_y)
{
	int height = to.y2 - to.y1, done;

	if (epaper_rect_empty(to))
		return;

	for (done = 0; done < height; done++) {
		int y = to.y1 > from_y ? height - 1 - done : done;

		memmove(epaper_buffer_at(buffer, to.x1, to.y1 + y),
			epaper_buffer_at(buffer, from_x, from_y + y),
			(to.x2 - to.x1) * epaper_format_bytes(buffer->format));
	}
}
