/* SPDX-License-Identifier: GPL-2.0-only */
/* Growing a set of rectangles. Pure. */
#ifndef EPAPER_REGION_H
#define EPAPER_REGION_H

#include <epaper/rect.h>

void epaper_region_add(struct epaper_region *region, struct epaper_rect rect);
int epaper_region_area(const struct epaper_region *region);

#endif
