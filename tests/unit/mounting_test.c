// SPDX-License-Identifier: GPL-2.0-only
/* The screen that follows from a rotation and margins */

#include <kunit/test.h>

#include "engine/config.h"
#include "rng.h"

#define WIDTH	70
#define HEIGHT	90

static const struct epaper_panel panel = {
	.width = WIDTH, .height = HEIGHT, .width_mm = 2 * WIDTH, .height_mm = 3 * HEIGHT,
};

static struct epaper_image blank(struct kunit *test, int width, int height)
{
	u32 *pixels = kunit_kzalloc(test, WIDTH * HEIGHT * sizeof(u32), GFP_KERNEL);

	KUNIT_ASSERT_TRUE(test, pixels);

	return (struct epaper_image){ .pixels = pixels, .width = width, .height = height };
}

static void put_on_glass(struct epaper_image *glass, const struct epaper_image *picture,
			 const struct epaper_screen *screen)
{
	memset(glass->pixels, 0, WIDTH * HEIGHT * sizeof(u32));
	epaper_image_orient(glass, picture, screen->orientation, epaper_image_rect(picture), 0);
}

/* A picture inside margins lands where the same picture with a blank rim does without them. */
static void margins_are_a_blank_rim_as_the_viewer_sees_it(struct kunit *test)
{
	struct epaper_image glass = blank(test, WIDTH, HEIGHT), wanted = blank(test, WIDTH, HEIGHT);
	struct epaper_image small = blank(test, 0, 0), rimmed = blank(test, 0, 0);
	struct rng rng = { 24 };
	int round, i;

	for (round = 0; round < 160; round++) {
		struct epaper_config config = {
			.panel = &panel, .flip_x = round & 4, .flip_y = round & 8
		};
		struct epaper_mounting mounting = { round % 4 * 90 };
		const u32 *margins = mounting.margins;
		struct epaper_screen all, inner;

		KUNIT_ASSERT_TRUE(test, epaper_mounting_screen(&mounting, &config, &all));
		for (i = 0; i < EPAPER_SIDES; i++)
			mounting.margins[i] = rng_below(&rng, 20);
		KUNIT_ASSERT_TRUE(test, epaper_mounting_screen(&mounting, &config, &inner));
		KUNIT_ASSERT_EQ(test, inner.width + margins[EPAPER_LEFT] + margins[EPAPER_RIGHT],
				all.width);
		KUNIT_ASSERT_EQ(test, inner.height + margins[EPAPER_TOP] + margins[EPAPER_BOTTOM],
				all.height);
		KUNIT_ASSERT_EQ(test, inner.width_mm, inner.width * (round % 2 ? 3 : 2));

		small = (struct epaper_image){ small.pixels, inner.width, inner.height };
		rimmed = (struct epaper_image){ rimmed.pixels, all.width, all.height };
		memset(rimmed.pixels, 0, WIDTH * HEIGHT * sizeof(u32));
		for (i = 0; i < small.width * small.height; i++) {
			int x = i % small.width + margins[EPAPER_LEFT];
			int y = i / small.width + margins[EPAPER_TOP];

			small.pixels[i] = i + 1;
			rimmed.pixels[y * rimmed.width + x] = i + 1;
		}
		put_on_glass(&glass, &small, &inner);
		put_on_glass(&wanted, &rimmed, &all);
		KUNIT_ASSERT_FALSE(test, memcmp(glass.pixels, wanted.pixels,
						WIDTH * HEIGHT * sizeof(u32)));
	}
}

static bool leaves_enough(u32 rotation, u32 left, u32 right)
{
	struct epaper_mounting mounting = { rotation, { 0, right, 0, left } };
	struct epaper_config config = { .panel = &panel };
	struct epaper_screen screen;

	return epaper_mounting_screen(&mounting, &config, &screen);
}

static void margins_must_leave_a_screen(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, leaves_enough(0, 30, 8));
	KUNIT_EXPECT_FALSE(test, leaves_enough(0, 30, 9));
	KUNIT_EXPECT_TRUE(test, leaves_enough(90, 30, 9));
	KUNIT_EXPECT_FALSE(test, leaves_enough(0, U32_MAX, 1));
	KUNIT_EXPECT_FALSE(test, leaves_enough(0, 1U << 31, 1U << 31));
}

static struct kunit_case mounting_cases[] = {
	KUNIT_CASE(margins_are_a_blank_rim_as_the_viewer_sees_it),
	KUNIT_CASE(margins_must_leave_a_screen),
	{}
};

static struct kunit_suite mounting_suite = {
	.name = "epaper-mounting",
	.test_cases = mounting_cases,
};

kunit_test_suite(mounting_suite);
