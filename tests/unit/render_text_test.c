// SPDX-License-Identifier: GPL-2.0-only
/* What dither=auto makes of text. */
#include "render_fixture.h"

#define WIDTH	122
#define HEIGHT	70
#define RED_CODE 2

/* Lines of glyphs in cells of 8 by @height. */
static void write_text(struct canvas *canvas, struct rng *rng, struct epaper_rect area, int height,
		       u32 pixel)
{
	for (int y = area.y1; y + height <= area.y2; y += height)
		for (int x = area.x1; x + 8 <= area.x2; x += 8)
			canvas_glyph(canvas, rng, (struct epaper_rect){ x, y, x + 8, y + height },
				     pixel);
}

/* The pixels of @pixel, and no others, must show @code. */
static void expect_ink(struct kunit *test, struct canvas *canvas, struct epaper_rect area,
		       u32 pixel, int code)
{
	for_each_pixel(x, y, area)
		KUNIT_ASSERT_EQ_MSG(test, canvas_code(canvas, x, y) == code,
				    canvas_get(canvas, x, y) == pixel,
				    "%06x at %d,%d in palette %d", canvas_get(canvas, x, y), x, y,
				    canvas->frame.palette);
}

static void text_stands_out_from_any_fill(struct kunit *test)
{
	static const struct { u32 text, ground; int ground_code; } cases[] = {
		{ WHITE, 0x326ec8, 0 }, { GREY(170), 0x0000aa, 0 }, { GREY(60), GREY(225), 1 },
		{ GREY(1), GREY(100), 1 }, { GREY(230), GREY(160), 0 }, { 0xffa040, WHITE, 1 },
	};
	struct canvas *canvas = canvas_new(test, WIDTH, HEIGHT, EPAPER_PALETTE_MONO);
	struct rng rng = { 3 };

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		int all = 0, inked = 0;

		canvas_fill(canvas, canvas->all, cases[i].ground);
		write_text(canvas, &rng, canvas->all, 8, cases[i].text);
		canvas_show(canvas);
		for_each_pixel(x, y, canvas->all) {
			all += canvas_get(canvas, x, y) == cases[i].text;
			inked += canvas_get(canvas, x, y) == cases[i].text &&
				 canvas_code(canvas, x, y) != cases[i].ground_code;
		}
		KUNIT_EXPECT_GE_MSG(test, inked, all * 95 / 100, "case %d", i);
	}
}

static void red_text_is_red(struct kunit *test)
{
	struct canvas *canvas = canvas_new(test, WIDTH, HEIGHT, EPAPER_PALETTE_RED);
	struct rng rng = { 5 };

	canvas_fill(canvas, canvas->all, WHITE);
	write_text(canvas, &rng, canvas->all, 16, 0xe06060);
	canvas_show(canvas);
	expect_ink(test, canvas, canvas->all, 0xe06060, RED_CODE);
}

static void a_faintly_tinted_page_is_clean(struct kunit *test)
{
	struct canvas *canvas = canvas_new(test, WIDTH, HEIGHT, EPAPER_PALETTE_MONO);

	for (int code = 0; code < 2; code++) {
		canvas_fill(canvas, canvas->all, GREY(code ? 0xf8 : 0x12));
		canvas_show(canvas);
		KUNIT_EXPECT_EQ(test, canvas_count(canvas, canvas->all, code), WIDTH * HEIGHT);
	}
}

static void a_photo_keeps_its_edge_on_a_page(struct kunit *test)
{
	struct canvas *canvas = canvas_new(test, WIDTH, HEIGHT, EPAPER_PALETTE_MONO);
	struct canvas *plain = canvas_new(test, WIDTH, HEIGHT, EPAPER_PALETTE_MONO);
	struct epaper_rect photo = { 21, 13, 100, 55 };
	struct rng rng = { 6 };

	plain->image = canvas->image;
	plain->style.dither = EPAPER_DITHER_ORDERED;
	for (int page = 0; page <= 255; page += 255) {
		canvas_fill(canvas, canvas->all, GREY(page));
		for_each_pixel(x, y, photo)
			canvas_set(canvas, x, y, GREY(40 + x + rng_below(&rng, 30)));
		canvas_show(canvas);
		canvas_show(plain);
		KUNIT_EXPECT_EQ(test, memcmp(canvas->frame.plane[0], plain->frame.plane[0],
					     plain->frame.stride * HEIGHT), 0);
	}
}

/* Draws a checkered glyph, the hardest there is, with the inks that fbdev would choose. */
static void expect_whole_glyph(struct kunit *test, struct canvas *canvas, u32 ink, u32 ground)
{
	epaper_glyph_inks(canvas->frame.palette, &ink, &ground);
	KUNIT_ASSERT_NE(test, ink, ground);
	for_each_pixel(x, y, canvas->all)
		canvas_set(canvas, x, y, x > 3 && (x + y) % 2 ? ink : ground);
	canvas_show(canvas);
	expect_ink(test, canvas, canvas->all, ink, canvas_code(canvas, 5, 0));
	expect_ink(test, canvas, canvas->all, ground, canvas_code(canvas, 0, 0));
}

static void console_glyphs_are_whole_in_any_two_colours(struct kunit *test)
{
	for (int palette = 0; palette < PALETTES; palette++) {
		struct canvas *canvas = canvas_new(test, 12, 6, palette);

		for (int ink = 0; ink < CONSOLE_COLOURS; ink++)
			for (int ground = 0; ground < CONSOLE_COLOURS; ground++)
				if (ink != ground)
					expect_whole_glyph(test, canvas, console_colours[ink],
							   console_colours[ground]);
	}
}

/* The grey of reverse video, and the cyan, green and red of status lines */
static void console_bars_stand_out_from_black_and_blue(struct kunit *test)
{
	static const u32 bars[] = { 0xaaaaaa, 0x00aaaa, 0x00aa00, 0xaa0000 };

	for (int palette = 0; palette < PALETTES; palette++) {
		for (int i = 0; i < ARRAY_SIZE(bars); i++) {
			u32 bar = epaper_fill_ink(palette, bars[i]);

			KUNIT_EXPECT_NE(test, bar, epaper_fill_ink(palette, BLACK));
			KUNIT_EXPECT_NE(test, bar, epaper_fill_ink(palette, 0x0000aa));
		}
	}
}

static struct kunit_case render_text_cases[] = {
	KUNIT_CASE(text_stands_out_from_any_fill),
	KUNIT_CASE(red_text_is_red),
	KUNIT_CASE(a_faintly_tinted_page_is_clean),
	KUNIT_CASE(a_photo_keeps_its_edge_on_a_page),
	KUNIT_CASE(console_glyphs_are_whole_in_any_two_colours),
	KUNIT_CASE(console_bars_stand_out_from_black_and_blue),
	{}
};

static struct kunit_suite render_text_suite = {
	.name = "epaper-render-text",
	.test_cases = render_text_cases,
};

kunit_test_suite(render_text_suite);
