// SPDX-License-Identifier: GPL-2.0-only
/* What differs between two frames of one size and palette. Pure. */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/string.h>

#include "compare.h"
#include "lanes.h"
#include "region.h"

/* Equal bytes that end a run of changed ones. Fewer are cheaper sent than skipped. */
#define RUN_GAP LANES

/* The first of @count bytes of a plane, eight at most, as lanes. */
static __always_inline u64 lanes_at(const struct epaper_frame *frame, int plane, int offset,
				    int count)
{
	const u8 *bytes = frame->plane[plane] + offset;
	u64 lanes = 0;

	if (count >= LANES)
		return lanes_load(bytes);
	while (count--)
		lanes = lanes << 8 | bytes[count];

	return lanes;
}

/* Of those bytes, a bit for each pixel that has changed. */
static __always_inline u64 lanes_changed(const struct epaper_frame *a, const struct epaper_frame *b,
					 int offset, int count)
{
	int plane = epaper_palette_planes(a->palette);
	u64 bits = 0;

	while (plane--)
		bits |= lanes_at(a, plane, offset, count) ^ lanes_at(b, plane, offset, count);

	return bits;
}

/* Likewise, the pixels of sixteen greys that are neither black nor white. */
static __always_inline u64 lanes_grey(const struct epaper_frame *frame, int offset, int count)
{
	u64 low = lanes_at(frame, 0, offset, count);

	return (low ^ lanes_at(frame, 1, offset, count)) |
	       (low ^ lanes_at(frame, 2, offset, count)) |
	       (low ^ lanes_at(frame, 3, offset, count));
}

static int compare_row(const struct epaper_frame *next, const struct epaper_frame *shown, int y,
		       int first, int end, struct epaper_region *windows)
{
	struct epaper_rect run = { 0, y, 0, y + 1 };
	int pixels = 0;
	int x;

	for (x = first; x < end; x += LANES) {
		u64 bits = lanes_changed(next, shown, y * next->stride + x, end - x);
		int left;

		if (!bits)
			continue;

		pixels += hweight64(bits);
		left = x + __ffs64(bits) / 8;
		if (epaper_rect_empty(run) || left - run.x2 / 8 >= RUN_GAP) {
			epaper_region_add(windows, run);
			run.x1 = left * 8;
		}
		run.x2 = min(x * 8 + round_up(fls64(bits), 8), next->width);
	}
	epaper_region_add(windows, run);

	return pixels;
}

/**
 * epaper_frame_compare() - find the pixels that really changed
 * @next: the new frame
 * @shown: the old one
 * @within: covers all that may differ; its left and right edges lie on bytes
 * @windows: set to a region of whole bytes that covers all that does differ
 *
 * Return: the number of changed pixels.
 */
int epaper_frame_compare(const struct epaper_frame *next, const struct epaper_frame *shown,
			 const struct epaper_region *within, struct epaper_region *windows)
{
	const struct epaper_rect *r;
	int pixels = 0;

	windows->count = 0;
	epaper_for_each_rect(r, within) {
		int first = epaper_rect_first_byte(*r);
		int y;

		for (y = r->y1; y < r->y2; y++)
			pixels += compare_row(next, shown, y, first, first + epaper_rect_bytes(*r),
					      windows);
	}

	return pixels;
}

/* @windows covers all that differs. Only frames of sixteen greys have tones. */
struct epaper_tones epaper_frame_tones(const struct epaper_frame *next,
				       const struct epaper_frame *shown,
				       const struct epaper_region *windows)
{
	struct epaper_tones tones = {};
	const struct epaper_rect *r;
	int y;

	if (next->palette != EPAPER_PALETTE_GREY16)
		return tones;

	epaper_for_each_rect(r, windows) {
		for (y = r->y1; y < r->y2; y++) {
			int at = y * next->stride + epaper_rect_first_byte(*r);
			int end = at + epaper_rect_bytes(*r);

			for (; at < end; at += LANES) {
				u64 bits = lanes_changed(next, shown, at, end - at);

				if (!bits)
					continue;
				tones.to_grey += hweight64(bits & lanes_grey(next, at, end - at));
				tones.from_grey |= !!(bits & lanes_grey(shown, at, end - at));
			}
		}
	}

	return tones;
}

/**
 * epaper_frame_meets_colour() - whether a change between frames of three inks involves the third
 * @next: the new frame
 * @shown: the old one
 * @unchanged_too: a coloured pixel counts even if it stays
 *
 * Return: true if a pixel that counts is or was coloured.
 */
bool epaper_frame_meets_colour(const struct epaper_frame *next, const struct epaper_frame *shown,
			       bool unchanged_too)
{
	int size = next->stride * next->height;
	int at;

	/* Of three inks, only the colour's code has bit 1. */
	for (at = 0; at < size; at += LANES) {
		u64 is = lanes_at(next, 1, at, size - at), was = lanes_at(shown, 1, at, size - at);

		if (unchanged_too ? is | was : is ^ was)
			return true;
	}

	return false;
}

void epaper_frame_copy(struct epaper_frame *to, const struct epaper_frame *from,
		       const struct epaper_region *windows)
{
	const struct epaper_rect *r;
	int plane, y;

	to->palette = from->palette;
	epaper_for_each_rect(r, windows) {
		for (plane = 0; plane < epaper_palette_planes(from->palette); plane++) {
			for (y = r->y1; y < r->y2; y++) {
				int offset = y * from->stride + epaper_rect_first_byte(*r);

				memcpy(to->plane[plane] + offset, from->plane[plane] + offset,
				       epaper_rect_bytes(*r));
			}
		}
	}
}

bool epaper_frame_tile_changed(const struct epaper_frame *next, const struct epaper_frame *shown,
			       int column, int row)
{
	int y;

	for (y = row * 8; y < min(row * 8 + 8, next->height); y++)
		if (lanes_changed(next, shown, y * next->stride + column, 1))
			return true;

	return false;
}

/**
 * epaper_frame_wear() - count a partial refresh against each tile that it changes
 * @tiles: epaper_frame_tiles() counters
 * @next: the new frame
 * @shown: the old one
 * @within: covers all that differs
 * @weight: how much it counts
 *
 * Return: the highest count among the changed tiles.
 */
unsigned int epaper_frame_wear(u16 *tiles, const struct epaper_frame *next,
			       const struct epaper_frame *shown, struct epaper_rect within,
			       unsigned int weight)
{
	int first = epaper_rect_first_byte(within);
	unsigned int most = 0;
	int column, row;

	for (row = within.y1 / 8; row * 8 < within.y2; row++) {
		for (column = first; column < first + epaper_rect_bytes(within); column++) {
			u16 *count = &tiles[row * next->stride + column];

			if (!epaper_frame_tile_changed(next, shown, column, row))
				continue;
			*count = min_t(unsigned int, *count + weight, U16_MAX);
			most = max_t(unsigned int, most, *count);
		}
	}

	return most;
}
