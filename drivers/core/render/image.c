// SPDX-License-Identifier: GPL-2.0-only
/* Taking pixels in from a client, and turning them the way the RAM wants. Pure. */

#include <linux/string.h>

#include "image.h"
#include "region.h"

/* A client's rows need not be aligned, so they are compared as memory, this many at once. */
#define BLOCK_PIXELS 8

#define GRID 16

/**
 * epaper_orientation() - the orientation for the device tree's properties
 * @degrees: 0, 90, 180 or 270: how far the glass is mounted counter-clockwise
 * @flip_x: the glass shows the RAM's columns in reverse
 * @flip_y: the glass shows the RAM's rows in reverse
 *
 * Return: what makes a client's picture stand upright.
 */
struct epaper_orientation epaper_orientation(unsigned int degrees, bool flip_x, bool flip_y)
{
	return (struct epaper_orientation){
		.transpose = degrees == 90 || degrees == 270,
		.mirror_x = (degrees == 90 || degrees == 180) != flip_x,
		.mirror_y = (degrees == 180 || degrees == 270) != flip_y,
	};
}

static bool same(const u32 *ours, const u8 *theirs, int x1, int x2)
{
	return !memcmp(ours + x1, theirs + x1 * sizeof(u32), (x2 - x1) * sizeof(u32));
}

/**
 * epaper_image_take() - copy those pixels of a clip that differ
 * @image: where they go
 * @source: the client's pixel for the top left of @image
 * @pitch: bytes from one of the client's rows to the next
 * @clip: what the client claims to have drawn; may reach outside @image
 * @damage: grows to cover what was copied
 *
 * Return: whether anything differed.
 */
bool epaper_image_take(struct epaper_image *image, const void *source, size_t pitch,
		       struct epaper_rect clip, struct epaper_region *damage)
{
	bool changed = false;
	int y;

	clip = epaper_rect_intersect(clip, epaper_image_rect(image));
	if (epaper_rect_empty(clip))
		return false;

	for (y = clip.y1; y < clip.y2; y++) {
		const u8 *theirs = (const u8 *)source + y * pitch;
		u32 *ours = image->pixels + y * image->width;
		int x1 = clip.x1, x2 = clip.x2;

		if (same(ours, theirs, x1, x2))
			continue;

		while (x2 - x1 > BLOCK_PIXELS && same(ours, theirs, x1, x1 + BLOCK_PIXELS))
			x1 += BLOCK_PIXELS;
		while (x2 - x1 > BLOCK_PIXELS && same(ours, theirs, x2 - BLOCK_PIXELS, x2))
			x2 -= BLOCK_PIXELS;
		while (x2 - x1 > 1 && same(ours, theirs, x1, x1 + 1))
			x1++;
		while (x2 - x1 > 1 && same(ours, theirs, x2 - 1, x2))
			x2--;

		memcpy(ours + x1, theirs + x1 * sizeof(u32), (x2 - x1) * sizeof(u32));
		epaper_region_add(damage, (struct epaper_rect){ x1, y, x2, y + 1 });
		changed = true;
	}

	return changed;
}

/* The sum of all channels over a coarse grid of pixels: enough to follow a fade. */
u32 epaper_image_brightness(const struct epaper_image *image)
{
	u32 sum = 0;
	int i, j;

	for (j = 0; j < GRID; j++) {
		const u32 *row = image->pixels + j * image->height / GRID * image->width;

		for (i = 0; i < GRID; i++) {
			u32 pixel = row[i * image->width / GRID];

			sum += (pixel >> 16 & 0xff) + (pixel >> 8 & 0xff) + (pixel & 0xff);
		}
	}

	return sum;
}

/* Where a client's rectangle lies in @to, which has the RAM's orientation */
struct epaper_rect epaper_image_place(const struct epaper_image *to,
				      struct epaper_orientation orientation, struct epaper_rect r)
{
	r = (struct epaper_rect){ r.x1 + orientation.left, r.y1 + orientation.top,
				  r.x2 + orientation.left, r.y2 + orientation.top };
	if (orientation.transpose)
		r = (struct epaper_rect){ r.y1, r.x1, r.y2, r.x2 };
	if (orientation.mirror_x)
		r = (struct epaper_rect){ to->width - r.x2, r.y1, to->width - r.x1, r.y2 };
	if (orientation.mirror_y)
		r = (struct epaper_rect){ r.x1, to->height - r.y2, r.x2, to->height - r.y1 };

	return r;
}

/* A large mirrored panel has millions of pixels, which go four times as fast in blocks. */
static void copy_backwards(u32 *out, const u32 *in, int count)
{
	for (; count >= 4; count -= 4, in += 4, out -= 4) {
		u32 a = in[0], b = in[1], c = in[2], d = in[3];

		out[-3] = d;
		out[-2] = c;
		out[-1] = b;
		out[0] = a;
	}
	while (count--)
		*out-- = *in++;
}

/**
 * epaper_image_orient() - copy a rectangle into the RAM's orientation
 * @to: in the RAM's orientation
 * @from: in the client's
 * @orientation: how the two relate
 * @rect: empty, or inside @from
 * @toggle: bits to invert in each pixel
 *
 * Return: where @rect lies in @to.
 */
struct epaper_rect epaper_image_orient(struct epaper_image *to, const struct epaper_image *from,
				       struct epaper_orientation orientation,
				       struct epaper_rect rect, u32 toggle)
{
	int right = orientation.mirror_x ? -1 : 1;
	int down = orientation.mirror_y ? -to->width : to->width;
	int origin = (orientation.mirror_x ? to->width - 1 : 0) +
		     (orientation.mirror_y ? (to->height - 1) * to->width : 0);
	int x_step = orientation.transpose ? down : right;
	int y_step = orientation.transpose ? right : down;
	int x, y;

	if (epaper_rect_empty(rect))
		return (struct epaper_rect){};

	origin += orientation.left * x_step + orientation.top * y_step;
	for (y = rect.y1; y < rect.y2; y++) {
		const u32 *in = from->pixels + y * from->width;
		u32 *out = to->pixels + origin + y * y_step;

		if (x_step == 1 && !toggle)
			memcpy(out + rect.x1, in + rect.x1, (rect.x2 - rect.x1) * sizeof(u32));
		else if (x_step == -1 && !toggle)
			copy_backwards(out - rect.x1, in + rect.x1, rect.x2 - rect.x1);
		else
			for (x = rect.x1; x < rect.x2; x++)
				out[x * x_step] = in[x] ^ toggle;
	}

	return epaper_image_place(to, orientation, rect);
}
