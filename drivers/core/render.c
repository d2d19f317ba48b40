// SPDX-License-Identifier: GPL-2.0-only
/* From XRGB pixels to ink codes. */
#include <linux/minmax.h>
#include <linux/types.h>

#include "render.h"

size_t epaper_render_scratch_size(int width)
{
	return width;
}

static u8 nearest_ink(enum epaper_palette palette, u32 pixel, bool invert)
{
	int r = pixel >> 16 & 0xff, g = pixel >> 8 & 0xff, b = pixel & 0xff;
	int luma = (54 * r + 183 * g + 19 * b) >> 8;

	if (palette == EPAPER_PALETTE_RED && r > 127 && g < 128 && b < 128)
		return 2;
	if (palette == EPAPER_PALETTE_YELLOW && r > 127 && g > 127 && b < 128)
		return 2;
	if (invert)
		luma = 255 - luma;

	return palette == EPAPER_PALETTE_GREY ? (luma + 42) / 85 : luma > 127;
}

struct epaper_rect epaper_render(struct epaper_frame *frame, const struct epaper_image *image,
				 struct epaper_style style, struct epaper_rect damage,
				 void *scratch)
{
	struct epaper_rect area = epaper_rect_intersect(damage, epaper_frame_rect(frame));
	u8 white = frame->palette == EPAPER_PALETTE_GREY ? 3 : 1;

	if (epaper_rect_empty(area))
		return (struct epaper_rect){};

	area.x1 &= ~7;
	area.x2 = (area.x2 + 7) & ~7;
	for (int y = area.y1; y < area.y2; y++) {
		for (int x = area.x1; x < area.x2; x++) {
			u8 code = white;

			if (x < frame->width)
				code = nearest_ink(frame->palette,
						   image->pixels[y * image->width + x],
						   style.invert);
			for (int p = 0; p < epaper_palette_planes(frame->palette); p++) {
				u8 *byte = &frame->plane[p][y * frame->stride + x / 8];

				*byte = *byte << 1 | (code >> p & 1);
			}
		}
	}

	return epaper_rect_intersect(area, epaper_frame_rect(frame));
}
