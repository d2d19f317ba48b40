// SPDX-License-Identifier: GPL-2.0-only
/* A bounded set of rectangles that keeps distant changes apart. Pure. */

#include <linux/limits.h>

#include "region.h"

/* Addressing one more window costs about as much as sending this many pixels. */
#define WINDOW_COST 128

/* The pixels that one rectangle around @a and @b covers in vain; negative if they overlap. */
static int waste(struct epaper_rect a, struct epaper_rect b)
{
	if (!epaper_rect_empty(epaper_rect_intersect(a, b)))
		return -1;

	return epaper_rect_area(epaper_rect_union(a, b)) - epaper_rect_area(a) -
	       epaper_rect_area(b);
}

/**
 * epaper_region_add() - make a region cover one more rectangle
 * @region: the region
 * @rect: may be empty
 */
void epaper_region_add(struct epaper_region *region, struct epaper_rect rect)
{
	if (epaper_rect_empty(rect))
		return;

	/* A merged rectangle may reach others, so go on until it stands alone. */
	while (region->count) {
		unsigned int i, nearest = 0;
		int least = INT_MAX;

		for (i = 0; i < region->count; i++) {
			int cost = waste(region->rect[i], rect);

			if (cost < least) {
				least = cost;
				nearest = i;
			}
		}
		if (least > WINDOW_COST && region->count < EPAPER_REGION_RECTS)
			break;

		rect = epaper_rect_union(rect, region->rect[nearest]);
		region->rect[nearest] = region->rect[--region->count];
	}
	region->rect[region->count++] = rect;
}

int epaper_region_area(const struct epaper_region *region)
{
	const struct epaper_rect *r;
	int area = 0;

	epaper_for_each_rect(r, region)
		area += epaper_rect_area(*r);

	return area;
}
