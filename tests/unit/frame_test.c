// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "render/compare.h"
#include "render/region.h"
#include "rng.h"

#define WIDTH	250
#define HEIGHT	45
#define STRIDE	32

static struct epaper_frame new_frame(struct kunit *test, enum epaper_palette palette)
{
	struct epaper_frame frame = { {}, WIDTH, HEIGHT, STRIDE, palette };
	int plane;

	for (plane = 0; plane < epaper_palette_planes(palette); plane++) {
		frame.plane[plane] = kunit_kzalloc(test, STRIDE * HEIGHT, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, frame.plane[plane]);
	}

	return frame;
}

static void toggle(struct epaper_frame *frame, int plane, int x, int y)
{
	frame->plane[plane][y * STRIDE + x / 8] ^= 0x80 >> x % 8;
}

static int count_differences(const struct epaper_frame *a, const struct epaper_frame *b)
{
	int x, y, plane, pixels = 0;

	for (y = 0; y < HEIGHT; y++) {
		for (x = 0; x < WIDTH; x++) {
			int offset = y * STRIDE + x / 8;
			u8 bits = 0;

			for (plane = 0; plane < epaper_palette_planes(a->palette); plane++)
				bits |= a->plane[plane][offset] ^ b->plane[plane][offset];
			pixels += !!(bits & 0x80 >> x % 8);
		}
	}

	return pixels;
}

static int compare_all(const struct epaper_frame *next, const struct epaper_frame *shown,
		       struct epaper_region *windows)
{
	struct epaper_region all = { 1, { epaper_frame_rect(next) } };

	return epaper_frame_compare(next, shown, &all, windows);
}

static int code_at(const struct epaper_frame *frame, int x, int y)
{
	return epaper_frame_nibbles(frame, 4, y * STRIDE + x / 8) >> (28 - x % 8 * 4) & 0xf;
}

static void tones_count_the_changed_greys(struct kunit *test)
{
	struct epaper_frame shown = new_frame(test, EPAPER_PALETTE_GREY16);
	struct epaper_frame next = new_frame(test, EPAPER_PALETTE_GREY16);
	struct epaper_region windows;
	struct rng rng = { 3 };
	int round, plane;

	for (round = 0; round < 200; round++) {
		int x = rng_below(&rng, 12), y = rng_below(&rng, 2), from = code_at(&shown, x, y);
		int to = rng_below(&rng, 2) ? rng_below(&rng, 16) : 15 * rng_below(&rng, 2);
		struct epaper_tones tones;

		for (plane = 0; plane < 4; plane++)
			if ((from ^ to) >> plane & 1)
				toggle(&next, plane, x, y);
		KUNIT_ASSERT_EQ(test, code_at(&next, x, y), to);

		compare_all(&next, &shown, &windows);
		tones = epaper_frame_tones(&next, &shown, &windows);
		KUNIT_ASSERT_EQ(test, tones.to_grey, from != to && to % 15);
		KUNIT_ASSERT_EQ(test, tones.from_grey, from != to && from % 15);
		epaper_frame_copy(&shown, &next, &windows);
	}
}

static void both_ends_of_a_row_get_a_window_each(struct kunit *test)
{
	struct epaper_frame shown = new_frame(test, EPAPER_PALETTE_MONO);
	struct epaper_frame next = new_frame(test, EPAPER_PALETTE_MONO);
	struct epaper_region windows;

	toggle(&next, 0, 3, 7);
	toggle(&next, 0, WIDTH - 1, 7);
	KUNIT_EXPECT_EQ(test, compare_all(&next, &shown, &windows), 2);
	KUNIT_EXPECT_EQ(test, windows.count, 2);
	KUNIT_EXPECT_EQ(test, epaper_region_area(&windows), 8 + WIDTH % 8);
}

static void copying_the_windows_makes_frames_equal(struct kunit *test)
{
	struct rng rng = { 2 };
	int palette, round, i;

	for (palette = EPAPER_PALETTE_MONO; palette <= EPAPER_PALETTE_GREY16; palette++) {
		struct epaper_frame shown = new_frame(test, palette);
		struct epaper_frame next = new_frame(test, palette);
		const struct epaper_rect *window;
		struct epaper_region windows;

		for (round = 0; round < 40; round++) {
			for (i = rng_below(&rng, 30); i; i--)
				toggle(&next, rng_below(&rng, epaper_palette_planes(palette)),
				       rng_below(&rng, WIDTH), rng_below(&rng, HEIGHT));

			KUNIT_ASSERT_EQ(test, compare_all(&next, &shown, &windows),
					count_differences(&next, &shown));
			epaper_for_each_rect(window, &windows) {
				KUNIT_ASSERT_EQ(test, window->x1 % 8, 0);
				KUNIT_ASSERT_TRUE(test, window->x2 % 8 == 0 || window->x2 == WIDTH);
			}

			epaper_frame_copy(&shown, &next, &windows);
			KUNIT_ASSERT_EQ(test, count_differences(&next, &shown), 0);
			KUNIT_ASSERT_EQ(test, compare_all(&next, &shown, &windows), 0);
			KUNIT_ASSERT_EQ(test, windows.count, 0);
		}
	}
}

static void wear_counts_only_tiles_that_change(struct kunit *test)
{
	struct epaper_frame shown = new_frame(test, EPAPER_PALETTE_MONO);
	struct epaper_frame next = new_frame(test, EPAPER_PALETTE_MONO);
	u16 *tiles = kunit_kcalloc(test, epaper_frame_tiles(&next), sizeof(u16), GFP_KERNEL);
	struct epaper_rect all = epaper_frame_rect(&next);

	KUNIT_ASSERT_NOT_NULL(test, tiles);
	toggle(&next, 0, WIDTH - 1, HEIGHT - 1);
	KUNIT_EXPECT_EQ(test, epaper_frame_wear(tiles, &next, &shown, all, 1), 1);
	KUNIT_EXPECT_EQ(test, epaper_frame_wear(tiles, &next, &shown, all, 1), 2);

	toggle(&next, 0, WIDTH - 1, HEIGHT - 1);
	toggle(&next, 0, 0, 0);
	KUNIT_EXPECT_EQ(test, epaper_frame_wear(tiles, &next, &shown, all, 1), 1);
	KUNIT_EXPECT_EQ(test, epaper_frame_wear(tiles, &next, &shown, all, 2), 3);

	tiles[0] = U16_MAX;
	KUNIT_EXPECT_EQ(test, epaper_frame_wear(tiles, &next, &shown, all, 1), U16_MAX);
}

static void a_plane_gives_each_code_its_bit(struct kunit *test)
{
	/* For the codes 0 to 3 */
	static const bool wanted[][4] = {
		[EPAPER_BIT_0] = { 0, 1, 0, 1 },
		[EPAPER_BIT_1] = { 0, 0, 1, 1 },
		[EPAPER_BIT_EITHER] = { 0, 1, 1, 1 },
		[EPAPER_BIT_SET] = { 1, 1, 1, 1 },
	};
	struct epaper_frame frame = new_frame(test, EPAPER_PALETTE_GREY);
	struct rng rng = { 3 };
	u8 codes[WIDTH] = {};
	u8 row[STRIDE];
	int round, x;

	for (round = 0; round < 200; round++) {
		struct epaper_plane plane = { rng_below(&rng, 4), rng_below(&rng, 2) };

		for (x = rng_below(&rng, WIDTH); x < WIDTH; x++) {
			int bit = rng_below(&rng, 2);

			toggle(&frame, bit, x, 5);
			codes[x] ^= 1 << bit;
		}
		epaper_frame_read(&frame, plane, 5 * STRIDE, row, STRIDE);
		for (x = 0; x < WIDTH; x++)
			KUNIT_ASSERT_EQ(test, row[x / 8] >> (7 - x % 8) & 1,
					wanted[plane.bit][codes[x]] ^ plane.invert);
	}
}

static void colour_is_met_where_it_comes_or_goes(struct kunit *test)
{
	struct epaper_frame a = new_frame(test, EPAPER_PALETTE_RED);
	struct epaper_frame b = new_frame(test, EPAPER_PALETTE_RED);

	toggle(&a, 0, 3, 3);
	KUNIT_EXPECT_FALSE(test, epaper_frame_meets_colour(&a, &b, true));
	toggle(&a, 1, WIDTH - 1, HEIGHT - 1);
	KUNIT_EXPECT_TRUE(test, epaper_frame_meets_colour(&a, &b, false));
	KUNIT_EXPECT_TRUE(test, epaper_frame_meets_colour(&b, &a, false));
	toggle(&b, 1, WIDTH - 1, HEIGHT - 1);
	KUNIT_EXPECT_FALSE(test, epaper_frame_meets_colour(&a, &b, false));
	KUNIT_EXPECT_TRUE(test, epaper_frame_meets_colour(&a, &b, true));
}

static struct kunit_case frame_cases[] = {
	KUNIT_CASE(colour_is_met_where_it_comes_or_goes),
	KUNIT_CASE(tones_count_the_changed_greys),
	KUNIT_CASE(both_ends_of_a_row_get_a_window_each),
	KUNIT_CASE(copying_the_windows_makes_frames_equal),
	KUNIT_CASE(wear_counts_only_tiles_that_change),
	KUNIT_CASE(a_plane_gives_each_code_its_bit),
	{}
};

static struct kunit_suite frame_suite = {
	.name = "epaper-frame",
	.test_cases = frame_cases,
};

kunit_test_suite(frame_suite);
