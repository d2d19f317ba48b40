/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between two frames of one size and palette. Pure. */
#ifndef EPAPER_COMPARE_H
#define EPAPER_COMPARE_H

#include <epaper/frame.h>

/* Wear is counted in tiles of 8x8 pixels. */
static inline size_t epaper_frame_tiles(const struct epaper_frame *frame)
{
	return (size_t)frame->stride * ((frame->height + 7) / 8);
}

/**
 * struct epaper_tones - the greys of a change, besides black and white
 * @to_grey: how many pixels become one
 * @from_grey: some pixel that changes was one
 */
struct epaper_tones {
	int to_grey;
	bool from_grey;
};

struct epaper_tones epaper_frame_tones(const struct epaper_frame *next,
				       const struct epaper_frame *shown,
				       const struct epaper_region *windows);
int epaper_frame_compare(const struct epaper_frame *next, const struct epaper_frame *shown,
			 const struct epaper_region *within, struct epaper_region *windows);
bool epaper_frame_meets_colour(const struct epaper_frame *next, const struct epaper_frame *shown,
			       bool unchanged_too);
void epaper_frame_copy(struct epaper_frame *to, const struct epaper_frame *from,
		       const struct epaper_region *windows);
bool epaper_frame_tile_changed(const struct epaper_frame *next, const struct epaper_frame *shown,
			       int column, int row);
unsigned int epaper_frame_wear(u16 *tiles, const struct epaper_frame *next,
			       const struct epaper_frame *shown, struct epaper_rect within,
			       unsigned int weight);

#endif
