/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture to draw in and render, for the renderer's tests. */
#ifndef EPAPER_TEST_RENDER_FIXTURE_H
#define EPAPER_TEST_RENDER_FIXTURE_H

#include <kunit/test.h>

#include "render/render.h"
#include "rng.h"

#define PALETTES	(EPAPER_PALETTE_GREY16 + 1)
#define DITHERS		(EPAPER_DITHER_DIFFUSION + 1)
#define CONSOLE_COLOURS	16
#define BLACK		0x000000
#define WHITE		0xffffff
#define GREY(tone)	((tone) * 0x010101)

/* Declares @x and @y, and runs them over a rectangle row by row. */
#define for_each_pixel(x, y, rect) \
	for (int x = (rect).x1, y = (rect).y1; x < (rect).x2 && y < (rect).y2; \
	     x = x + 1 < (rect).x2 ? x + 1 : (y++, (rect).x1))

struct canvas {
	struct epaper_image image;
	struct epaper_frame frame;
	struct epaper_rect all;
	struct epaper_style style;
	void *scratch;
};

extern const u32 console_colours[CONSOLE_COLOURS];

struct canvas *canvas_new(struct kunit *test, int width, int height, enum epaper_palette palette);
void canvas_free(struct kunit *test, struct canvas *canvas);
void canvas_fill(struct canvas *canvas, struct epaper_rect rect, u32 pixel);
void canvas_glyph(struct canvas *canvas, struct rng *rng, struct epaper_rect cell, u32 pixel);
struct epaper_rect canvas_render(struct canvas *canvas, struct epaper_rect damage);
void canvas_show(struct canvas *canvas);
int canvas_code(const struct canvas *canvas, int x, int y);
int canvas_count(const struct canvas *canvas, struct epaper_rect rect, int code);

static inline u32 canvas_get(const struct canvas *canvas, int x, int y)
{
	return canvas->image.pixels[y * canvas->image.width + x];
}

static inline void canvas_set(struct canvas *canvas, int x, int y, u32 pixel)
{
	canvas->image.pixels[y * canvas->image.width + x] = pixel;
}

static inline int white_code(enum epaper_palette palette)
{
	if (palette == EPAPER_PALETTE_GREY16)
		return 15;

	return palette == EPAPER_PALETTE_GREY ? 3 : 1;
}

#endif
