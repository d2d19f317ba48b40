/* SPDX-License-Identifier: GPL-2.0-only */
/* From XRGB pixels to ink codes. Pure, and in integer arithmetic. */
#ifndef EPAPER_RENDER_H
#define EPAPER_RENDER_H

#include <linux/types.h>

#include <epaper/frame.h>

enum epaper_dither {
	EPAPER_DITHER_AUTO,
	EPAPER_DITHER_NONE,
	EPAPER_DITHER_ORDERED,
	EPAPER_DITHER_DIFFUSION,
};

#define EPAPER_SATURATION_DEFAULT	50
#define EPAPER_SATURATION_MAX		100

/**
 * struct epaper_style - how to render
 * @dither: what becomes of tones that no ink has
 * @invert: swap dark and light
 * @saturation: of mixed colours, from 0 for grey through EPAPER_SATURATION_DEFAULT for true
 *	to the picture to EPAPER_SATURATION_MAX; pure inks stay as they are
 */
struct epaper_style {
	enum epaper_dither dither;
	bool invert;
	u8 saturation;
};

/**
 * struct epaper_progress - how the caller follows a render
 * @reached: called before each row, when those above it are finished
 */
struct epaper_progress {
	void (*reached)(struct epaper_progress *progress, int row);
};

size_t epaper_render_scratch_size(int width);
bool epaper_render_judge(struct epaper_frame *frame, const struct epaper_image *image,
			 struct epaper_style style, void *scratch);
struct epaper_rect epaper_render(struct epaper_frame *frame, const struct epaper_image *image,
				 struct epaper_style style, struct epaper_rect damage,
				 void *scratch, struct epaper_progress *progress);

u32 epaper_fill_ink(enum epaper_palette palette, u32 colour);
void epaper_glyph_inks(enum epaper_palette palette, u32 *foreground, u32 *background);

#endif
