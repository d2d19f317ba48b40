/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking pixels in from a client, and turning them the way the RAM wants. Pure. */
#ifndef EPAPER_IMAGE_H
#define EPAPER_IMAGE_H

#include <linux/types.h>

#include <epaper/frame.h>

/**
 * struct epaper_orientation - from a client's coordinates to the RAM's, in this order
 * @left: add this to x
 * @top: add this to y
 * @transpose: swap x and y
 * @mirror_x: reverse each of the RAM's rows
 * @mirror_y: reverse the order of the RAM's rows
 */
struct epaper_orientation {
	int left;
	int top;
	bool transpose;
	bool mirror_x;
	bool mirror_y;
};

static inline struct epaper_rect epaper_image_rect(const struct epaper_image *image)
{
	return (struct epaper_rect){ 0, 0, image->width, image->height };
}

struct epaper_orientation epaper_orientation(unsigned int degrees, bool flip_x, bool flip_y);
bool epaper_image_take(struct epaper_image *image, const void *source, size_t pitch,
		       struct epaper_rect clip, struct epaper_region *damage);
u32 epaper_image_brightness(const struct epaper_image *image);
struct epaper_rect epaper_image_place(const struct epaper_image *to,
				      struct epaper_orientation orientation, struct epaper_rect r);
struct epaper_rect epaper_image_orient(struct epaper_image *to, const struct epaper_image *from,
				       struct epaper_orientation orientation,
				       struct epaper_rect rect, u32 toggle);

#endif
