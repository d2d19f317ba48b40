// SPDX-License-Identifier: GPL-2.0-only
#include "render_fixture.h"

const u32 console_colours[CONSOLE_COLOURS] = {
	0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa,
	0x555555, 0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
};

static void *allocate(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);

	return memory;
}

/* Black. Each buffer has exactly its size, so that the sanitisers see an overrun. */
struct canvas *canvas_new(struct kunit *test, int width, int height, enum epaper_palette palette)
{
	struct canvas *canvas = allocate(test, sizeof(*canvas));
	int stride = DIV_ROUND_UP(width, 8);

	canvas->image = (struct epaper_image){
		allocate(test, width * height * sizeof(u32)), width, height,
	};
	canvas->frame = (struct epaper_frame){ {}, width, height, stride, palette };
	for (int p = 0; p < epaper_palette_planes(palette); p++)
		canvas->frame.plane[p] = allocate(test, stride * height);
	canvas->style.saturation = EPAPER_SATURATION_DEFAULT;
	canvas->all = epaper_frame_rect(&canvas->frame);
	canvas->scratch = allocate(test, epaper_render_scratch_size(width));

	return canvas;
}

void canvas_free(struct kunit *test, struct canvas *canvas)
{
	for (int p = 0; p < epaper_palette_planes(canvas->frame.palette); p++)
		kunit_kfree(test, canvas->frame.plane[p]);
	kunit_kfree(test, canvas->image.pixels);
	kunit_kfree(test, canvas->scratch);
	kunit_kfree(test, canvas);
}

void canvas_fill(struct canvas *canvas, struct epaper_rect rect, u32 pixel)
{
	rect = epaper_rect_intersect(rect, canvas->all);
	for_each_pixel(x, y, rect)
		canvas_set(canvas, x, y, pixel);
}

/* A few stems and bars, one or two pixels wide, anywhere in @cell. */
void canvas_glyph(struct canvas *canvas, struct rng *rng, struct epaper_rect cell, u32 pixel)
{
	for (int strokes = rng_between(rng, 1, 3); strokes; strokes--) {
		struct epaper_rect r = rng_rect(rng, cell.x2 - cell.x1, cell.y2 - cell.y1);

		if (rng_below(rng, 2))
			r.x2 = min(r.x2, r.x1 + 2);
		else
			r.y2 = min(r.y2, r.y1 + 2);
		r = (struct epaper_rect){ cell.x1 + r.x1, cell.y1 + r.y1,
					  cell.x1 + r.x2, cell.y1 + r.y2 };
		canvas_fill(canvas, r, pixel);
	}
}

/* The scratch is spoilt first, differently for each damage. */
struct epaper_rect canvas_render(struct canvas *canvas, struct epaper_rect damage)
{
	memset(canvas->scratch, (u8)damage.x2 * 37 + (u8)damage.y1,
	       epaper_render_scratch_size(canvas->image.width));

	return epaper_render(&canvas->frame, &canvas->image, canvas->style, damage,
			     canvas->scratch, NULL);
}

/* Renders all of it as a new picture. */
void canvas_show(struct canvas *canvas)
{
	memset(canvas->scratch, 0xa5, epaper_render_scratch_size(canvas->image.width));
	epaper_render_judge(&canvas->frame, &canvas->image, canvas->style, canvas->scratch);
	canvas_render(canvas, canvas->all);
}

int canvas_code(const struct canvas *canvas, int x, int y)
{
	const struct epaper_frame *frame = &canvas->frame;
	int code = 0;

	for (int p = 0; p < epaper_palette_planes(frame->palette); p++)
		code |= (frame->plane[p][y * frame->stride + x / 8] >> (7 - x % 8) & 1) << p;

	return code;
}

int canvas_count(const struct canvas *canvas, struct epaper_rect rect, int code)
{
	int count = 0;

	for_each_pixel(x, y, rect)
		count += canvas_code(canvas, x, y) == code;

	return count;
}
