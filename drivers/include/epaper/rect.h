/* SPDX-License-Identifier: GPL-2.0-only */
/* Rectangles, and small sets of them. Pure. */
#ifndef EPAPER_RECT_H
#define EPAPER_RECT_H

#include <linux/minmax.h>
#include <linux/types.h>

#define EPAPER_REGION_RECTS 6

/**
 * struct epaper_rect - a rectangle of pixels
 * @x1: first column
 * @y1: first row
 * @x2: one past the last column
 * @y2: one past the last row
 */
struct epaper_rect {
	int x1, y1, x2, y2;
};

/**
 * struct epaper_region - rectangles that cover a set of pixels, and a few more
 * @count: how many of @rect are in use
 * @rect: none is empty, and no two overlap
 */
struct epaper_region {
	unsigned int count;
	struct epaper_rect rect[EPAPER_REGION_RECTS];
};

#define epaper_for_each_rect(r, region) \
	for ((r) = (region)->rect; (r) < (region)->rect + (region)->count; (r)++)

static inline bool epaper_rect_empty(struct epaper_rect r)
{
	return r.x1 >= r.x2 || r.y1 >= r.y2;
}

static inline int epaper_rect_area(struct epaper_rect r)
{
	return epaper_rect_empty(r) ? 0 : (r.x2 - r.x1) * (r.y2 - r.y1);
}

static inline struct epaper_rect epaper_rect_intersect(struct epaper_rect a, struct epaper_rect b)
{
	return (struct epaper_rect){ max(a.x1, b.x1), max(a.y1, b.y1),
				     min(a.x2, b.x2), min(a.y2, b.y2) };
}

static inline bool epaper_rect_contains(struct epaper_rect outer, struct epaper_rect inner)
{
	return epaper_rect_area(epaper_rect_intersect(outer, inner)) == epaper_rect_area(inner);
}

static inline struct epaper_rect epaper_rect_union(struct epaper_rect a, struct epaper_rect b)
{
	if (epaper_rect_empty(a))
		return b;
	if (epaper_rect_empty(b))
		return a;

	return (struct epaper_rect){ min(a.x1, b.x1), min(a.y1, b.y1),
				     max(a.x2, b.x2), max(a.y2, b.y2) };
}

static inline struct epaper_region epaper_region_of(struct epaper_rect r)
{
	return (struct epaper_region){ !epaper_rect_empty(r), { r } };
}

static inline struct epaper_rect epaper_region_bounds(const struct epaper_region *region)
{
	struct epaper_rect bounds = {};
	const struct epaper_rect *r;

	epaper_for_each_rect(r, region)
		bounds = epaper_rect_union(bounds, *r);

	return bounds;
}

#endif
