// SPDX-License-Identifier: GPL-2.0-only
/* What holds for every palette and dither. */
#include "render_fixture.h"

#define ROUNDS 8

static const struct {
	int count;
	u32 pixel[16];
} inks[PALETTES] = {
	[EPAPER_PALETTE_MONO] = { 2, { BLACK, WHITE } },
	[EPAPER_PALETTE_GREY] = { 4, { BLACK, GREY(85), GREY(170), WHITE } },
	[EPAPER_PALETTE_RED] = { 3, { BLACK, WHITE, 0xff0000 } },
	[EPAPER_PALETTE_YELLOW] = { 3, { BLACK, WHITE, 0xffff00 } },
	[EPAPER_PALETTE_SEVEN] = {
		7, { BLACK, WHITE, 0x00ff00, 0x0000ff, 0xff0000, 0xffff00, 0xff8000 },
	},
	[EPAPER_PALETTE_FOUR] = { 4, { BLACK, WHITE, 0xffff00, 0xff0000 } },
	[EPAPER_PALETTE_SIX] = { 6, { BLACK, WHITE, 0xffff00, 0xff0000, 0x0000ff, 0x00ff00 } },
	[EPAPER_PALETTE_GREY16] = {
		16, { BLACK, GREY(17), GREY(34), GREY(51), GREY(68), GREY(85), GREY(102), GREY(119),
		      GREY(136), GREY(153), GREY(170), GREY(187), GREY(204), GREY(221), GREY(238),
		      WHITE },
	},
};

static u32 random_colour(struct canvas *canvas, struct rng *rng)
{
	enum epaper_palette palette = canvas->frame.palette;

	switch (rng_below(rng, 3)) {
	case 0:
		return console_colours[rng_below(rng, CONSOLE_COLOURS)];
	case 1:
		return inks[palette].pixel[rng_below(rng, inks[palette].count)];
	default:
		return rng_u32(rng) & WHITE;
	}
}

/* A fill, grain, noise or text, so that every path of the renderer is taken. */
static struct epaper_rect scribble(struct canvas *canvas, struct rng *rng)
{
	struct epaper_rect rect = rng_rect(rng, canvas->all.x2, canvas->all.y2);
	u32 colour = random_colour(canvas, rng);

	switch (rng_below(rng, 6)) {
	case 0:
		canvas_fill(canvas, rect, colour);
		break;
	case 1:
		for_each_pixel(x, y, rect)
			canvas_set(canvas, x, y, colour ^ (rng_u32(rng) & 0x070707));
		break;
	case 2:
		for_each_pixel(x, y, rect)
			canvas_set(canvas, x, y, random_colour(canvas, rng));
		break;
	default:
		canvas_glyph(canvas, rng, rect, colour);
	}

	return rect;
}

/* Checks a @property on random pictures of random sizes, in each palette and style. */
static void for_all(struct kunit *test,
		    void (*property)(struct kunit *test, struct canvas *canvas, struct rng *rng))
{
	struct rng rng = { 1 };

	for (int i = 0; i < ROUNDS * PALETTES * DITHERS; i++) {
		int width = rng_between(&rng, 1, 90), height = rng_between(&rng, 1, 70);
		struct canvas *canvas = canvas_new(test, width, height, i % PALETTES);

		canvas->style = (struct epaper_style){
			i / PALETTES % DITHERS, rng_below(&rng, 2), rng_below(&rng, 5) * 25,
		};
		canvas_fill(canvas, canvas->all, random_colour(canvas, &rng));
		for (int n = 0; n < 6; n++)
			scribble(canvas, &rng);
		canvas_show(canvas);
		property(test, canvas, &rng);
		canvas_free(test, canvas);
	}
}

static void expect_as_whole(struct kunit *test, const struct canvas *canvas, u32 unused_bits)
{
	const struct epaper_frame *frame = &canvas->frame;
	struct canvas *whole = canvas_new(test, frame->width, frame->height, frame->palette);

	whole->style = canvas->style;
	whole->frame.verdicts = frame->verdicts;
	for_each_pixel(x, y, canvas->all)
		canvas_set(whole, x, y, canvas_get(canvas, x, y) | unused_bits * (x + y));
	canvas_render(whole, whole->all);
	for (int p = 0; p < epaper_palette_planes(frame->palette); p++)
		KUNIT_ASSERT_EQ_MSG(test, memcmp(frame->plane[p], whole->frame.plane[p],
						 frame->stride * frame->height), 0,
				    "palette %d, dither %d", frame->palette, canvas->style.dither);
	canvas_free(test, whole);
}

static void check_clips(struct kunit *test, struct canvas *canvas, struct rng *rng)
{
	for (int n = 0; n < 8; n++) {
		canvas_render(canvas, scribble(canvas, rng));
		expect_as_whole(test, canvas, 0);
	}
}

static void clips_equal_whole_frames(struct kunit *test)
{
	for_all(test, check_clips);
}

static bool has_greys(enum epaper_palette palette)
{
	return palette == EPAPER_PALETTE_MONO || white_code(palette) > 1;
}

static void check_far_pixels(struct kunit *test, struct canvas *canvas, struct rng *rng)
{
	struct canvas *before = canvas_new(test, canvas->all.x2, canvas->all.y2,
					   canvas->frame.palette);
	struct epaper_rect edit = { 0, 0, rng_between(rng, 1, 20), rng_between(rng, 1, 12) };

	for (int p = 0; p < epaper_palette_planes(canvas->frame.palette); p++)
		memcpy(before->frame.plane[p], canvas->frame.plane[p],
		       canvas->frame.stride * canvas->frame.height);
	canvas_fill(canvas, edit, random_colour(canvas, rng));
	canvas_glyph(canvas, rng, edit, random_colour(canvas, rng));

	/* Diffusion carries a change on without limit. */
	if (canvas->style.dither != EPAPER_DITHER_DIFFUSION &&
	    (canvas->style.dither != EPAPER_DITHER_AUTO || has_greys(canvas->frame.palette))) {
		canvas_render(canvas, canvas->all);
		for_each_pixel(x, y, canvas->all)
			if (x >= edit.x2 + 32 || y >= edit.y2 + 32)
				KUNIT_ASSERT_EQ(test, canvas_code(canvas, x, y),
						canvas_code(before, x, y));
	}
	canvas_free(test, before);
}

static void an_edit_changes_nothing_far_away(struct kunit *test)
{
	for_all(test, check_far_pixels);
}

static void check_x_byte(struct kunit *test, struct canvas *canvas, struct rng *rng)
{
	expect_as_whole(test, canvas, 0x25000000);
	for_each_pixel(x, y, canvas->all)
		canvas_set(canvas, x, y, canvas_get(canvas, x, y) | 0x25000000U * (x + y));
	KUNIT_ASSERT_FALSE(test, epaper_render_judge(&canvas->frame, &canvas->image, canvas->style,
						     canvas->scratch));
}

static void x_byte_is_ignored(struct kunit *test)
{
	for_all(test, check_x_byte);
}

static void check_rewritten(struct kunit *test, struct canvas *canvas, struct rng *rng)
{
	struct epaper_rect damage = scribble(canvas, rng), rewritten;
	struct epaper_frame *frame = &canvas->frame;
	int planes = epaper_palette_planes(frame->palette);

	/* No colour palette has this code. */
	for (int p = 0; p < planes; p++)
		memset(frame->plane[p], 0xff, frame->stride * frame->height);
	rewritten = canvas_render(canvas, damage);
	KUNIT_ASSERT_EQ(test, epaper_rect_area(epaper_rect_intersect(rewritten, damage)),
			epaper_rect_area(damage));
	for_each_pixel(x, y, canvas->all) {
		int code = canvas_code(canvas, x, y);
		bool inside = x >= rewritten.x1 && x < rewritten.x2 &&
			      y >= rewritten.y1 && y < rewritten.y2;

		if (inside)
			KUNIT_ASSERT_LT(test, code, inks[frame->palette].count);
		else
			KUNIT_ASSERT_EQ(test, code, (1 << planes) - 1);
	}
}

static void writes_real_inks_where_it_says(struct kunit *test)
{
	for_all(test, check_rewritten);
}

static void check_padding(struct kunit *test, struct canvas *canvas, struct rng *rng)
{
	struct epaper_frame *frame = &canvas->frame;
	struct epaper_rect padding = { frame->width, 0, frame->stride * 8, frame->height };

	KUNIT_ASSERT_EQ(test, canvas_count(canvas, padding, white_code(frame->palette)),
			epaper_rect_area(padding));
}

static void padding_is_white(struct kunit *test)
{
	for_all(test, check_padding);
}

static void check_exact_inks(struct kunit *test, struct canvas *canvas, struct rng *rng)
{
	enum epaper_palette palette = canvas->frame.palette;
	int white = white_code(palette);

	for (int code = 0; code < inks[palette].count; code++) {
		int shown = canvas->style.invert && code <= white ? white - code : code;

		for_each_pixel(x, y, canvas->all)
			if (canvas_get(canvas, x, y) == inks[palette].pixel[code])
				KUNIT_ASSERT_EQ(test, canvas_code(canvas, x, y), shown);
	}
}

static void inks_are_never_dithered(struct kunit *test)
{
	for_all(test, check_exact_inks);
}

static void check_neutrals(struct kunit *test, struct canvas *canvas, struct rng *rng)
{
	struct epaper_rect rect = rng_rect(rng, canvas->all.x2, canvas->all.y2);

	/* As far from grey as a JPEG's noise is. */
	for_each_pixel(x, y, rect)
		canvas_set(canvas, x, y, GREY(rng_below(rng, 248)) + (rng_u32(rng) & 0x070707));
	canvas_show(canvas);
	for_each_pixel(x, y, rect)
		KUNIT_ASSERT_LE(test, canvas_code(canvas, x, y), white_code(canvas->frame.palette));
}

static void greys_get_no_colour(struct kunit *test)
{
	for_all(test, check_neutrals);
}

static void a_lone_colour_stays_out_of_other_hues(struct kunit *test)
{
	static const u32 cool[] = { 0x326ec8, 0x0000ff, 0x87ceeb, 0x008080 };

	for (int i = 0; i < 2 * ARRAY_SIZE(cool); i++) {
		struct canvas *canvas = canvas_new(test, 40, 40, EPAPER_PALETTE_RED + i % 2);

		canvas_fill(canvas, canvas->all, cool[i / 2]);
		canvas_show(canvas);
		KUNIT_EXPECT_EQ_MSG(test, canvas_count(canvas, canvas->all, 2), 0, "case %d", i);
	}
}

static void damage_is_clipped(struct kunit *test)
{
	static const struct epaper_rect nothing[] = {
		{}, { 9, 9, 3, 3 }, { 200, 0, 300, 10 }, { -20, -20, 0, 0 },
	};
	struct canvas *canvas = canvas_new(test, 200, 100, EPAPER_PALETTE_MONO);
	struct epaper_rect huge = { INT_MIN, INT_MIN, INT_MAX, INT_MAX };

	canvas_fill(canvas, canvas->all, WHITE);
	for (int i = 0; i < ARRAY_SIZE(nothing); i++)
		KUNIT_EXPECT_TRUE(test, epaper_rect_empty(canvas_render(canvas, nothing[i])));
	KUNIT_EXPECT_EQ(test, canvas_count(canvas, canvas->all, 1), 0);
	KUNIT_EXPECT_EQ(test, epaper_rect_area(canvas_render(canvas, huge)), 200 * 100);
}

static void a_small_clip_stays_small(struct kunit *test)
{
	struct canvas *canvas = canvas_new(test, 200, 100, EPAPER_PALETTE_MONO);
	struct epaper_rect dot = { 99, 50, 100, 51 };

	canvas_show(canvas);
	KUNIT_EXPECT_EQ(test, epaper_rect_area(canvas_render(canvas, dot)), 56 * 49);
	canvas->style.dither = EPAPER_DITHER_ORDERED;
	KUNIT_EXPECT_EQ(test, epaper_rect_area(canvas_render(canvas, dot)), 8);
}

static void tones_follow_the_glass(struct kunit *test)
{
	/* The percentage of white that gives each tone's L* on glass of 3.5% to 35%. */
	static const struct { int tone, white; } greys[] = {
		{ 32, 6 }, { 64, 14 }, { 128, 36 }, { 192, 65 }, { 240, 91 },
	};
	struct canvas *canvas = canvas_new(test, 100, 100, EPAPER_PALETTE_MONO);

	for (int i = 0; i < ARRAY_SIZE(greys) * DITHERS; i++) {
		int tone = greys[i / DITHERS].tone, white = greys[i / DITHERS].white;

		canvas->style.dither = i % DITHERS;
		/* It takes one tone for a fill. */
		if (canvas->style.dither == EPAPER_DITHER_AUTO)
			continue;
		if (canvas->style.dither == EPAPER_DITHER_NONE)
			white = tone >= 128 ? 100 : 0;
		canvas_fill(canvas, canvas->all, GREY(tone));
		canvas_show(canvas);
		KUNIT_EXPECT_LE_MSG(test, abs(canvas_count(canvas, canvas->all, 1) - 100 * white),
				    200, "tone %d, dither %d", tone, canvas->style.dither);
	}
}

static void none_gives_the_nearest_ink(struct kunit *test)
{
	static const struct { enum epaper_palette palette; u32 pixel; int code; } cases[] = {
		{ EPAPER_PALETTE_MONO, GREY(127), 0 }, { EPAPER_PALETTE_MONO, GREY(128), 1 },
		{ EPAPER_PALETTE_GREY, GREY(42), 0 }, { EPAPER_PALETTE_GREY, GREY(43), 1 },
		{ EPAPER_PALETTE_RED, 0xc02020, 2 }, { EPAPER_PALETTE_RED, 0x2020c0, 0 },
		{ EPAPER_PALETTE_YELLOW, 0xe0d030, 2 }, { EPAPER_PALETTE_SEVEN, 0x2020c0, 3 },
		{ EPAPER_PALETTE_SEVEN, 0xe08020, 6 }, { EPAPER_PALETTE_SEVEN, GREY(140), 1 },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct canvas *canvas = canvas_new(test, 8, 8, cases[i].palette);

		canvas->style.dither = EPAPER_DITHER_NONE;
		canvas_fill(canvas, canvas->all, cases[i].pixel);
		canvas_show(canvas);
		KUNIT_EXPECT_EQ_MSG(test, canvas_count(canvas, canvas->all, cases[i].code), 64,
				    "case %d", i);
	}
}

struct counter {
	struct epaper_progress progress;
	int runs;
};

static void count_run(struct epaper_progress *progress, int row)
{
	struct counter *counter = (struct counter *)progress;

	counter->runs += row == counter->runs;
}

static void progress_is_told_of_each_row(struct kunit *test)
{
	struct canvas *canvas = canvas_new(test, 16, 80, EPAPER_PALETTE_MONO);

	for (int dither = 0; dither <= EPAPER_DITHER_DIFFUSION; dither++) {
		struct counter counter = { { count_run } };

		epaper_render(&canvas->frame, &canvas->image, (struct epaper_style){ dither },
			      canvas->all, canvas->scratch, &counter.progress);
		KUNIT_EXPECT_EQ_MSG(test, counter.runs, 80, "dither %d", dither);
	}
}

static void scratch_is_small(struct kunit *test)
{
	KUNIT_EXPECT_LT(test, epaper_render_scratch_size(122), 64 * 1024);
	KUNIT_EXPECT_LT(test, epaper_render_scratch_size(1872), 256 * 1872);
}

static struct kunit_case render_cases[] = {
	KUNIT_CASE(clips_equal_whole_frames),
	KUNIT_CASE(an_edit_changes_nothing_far_away),
	KUNIT_CASE(x_byte_is_ignored),
	KUNIT_CASE(writes_real_inks_where_it_says),
	KUNIT_CASE(padding_is_white),
	KUNIT_CASE(inks_are_never_dithered),
	KUNIT_CASE(greys_get_no_colour),
	KUNIT_CASE(a_lone_colour_stays_out_of_other_hues),
	KUNIT_CASE(damage_is_clipped),
	KUNIT_CASE(a_small_clip_stays_small),
	KUNIT_CASE(tones_follow_the_glass),
	KUNIT_CASE(none_gives_the_nearest_ink),
	KUNIT_CASE(progress_is_told_of_each_row),
	KUNIT_CASE(scratch_is_small),
	{}
};

static struct kunit_suite render_suite = {
	.name = "epaper-render",
	.test_cases = render_cases,
};

kunit_test_suite(render_suite);
