// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "render/region.h"
#include "rng.h"

static int covered(const struct epaper_region *region, struct epaper_rect rect)
{
	const struct epaper_rect *r;
	int area = 0;

	epaper_for_each_rect(r, region)
		area += epaper_rect_area(epaper_rect_intersect(*r, rect));

	return area;
}

static void empty_rectangles_add_nothing(struct kunit *test)
{
	struct epaper_region region = {};

	epaper_region_add(&region, (struct epaper_rect){ 5, 5, 5, 9 });
	epaper_region_add(&region, (struct epaper_rect){ 9, 9, 5, 5 });
	KUNIT_EXPECT_EQ(test, region.count, 0);
}

static void rows_join_and_corners_stay_apart(struct kunit *test)
{
	struct epaper_region region = {};
	int y;

	for (y = 0; y < 16; y++) {
		epaper_region_add(&region, (struct epaper_rect){ 0, y, 32, y + 1 });
		epaper_region_add(&region, (struct epaper_rect){ 368, 284 + y, 400, 285 + y });
	}
	KUNIT_EXPECT_EQ(test, region.count, 2);
	KUNIT_EXPECT_EQ(test, epaper_region_area(&region), 2 * 32 * 16);
}

static void covers_each_added_pixel_once(struct kunit *test)
{
	struct rng rng = { 1 };
	int round, i, j;

	for (round = 0; round < 300; round++) {
		struct epaper_region region = {};
		struct epaper_rect added[24];

		for (i = 0; i < ARRAY_SIZE(added); i++) {
			int x = rng_below(&rng, 760), y = rng_below(&rng, 440);
			struct epaper_rect r = rng_rect(&rng, 40, 40);

			added[i] = (struct epaper_rect){ x + r.x1, y + r.y1, x + r.x2, y + r.y2 };
			epaper_region_add(&region, added[i]);

			KUNIT_ASSERT_LE(test, region.count, EPAPER_REGION_RECTS);
			for (j = 0; j <= i; j++)
				KUNIT_ASSERT_EQ(test, covered(&region, added[j]),
						epaper_rect_area(added[j]));
			for (j = 0; j < region.count; j++)
				KUNIT_ASSERT_EQ(test, covered(&region, region.rect[j]),
						epaper_rect_area(region.rect[j]));
		}
	}
}

static struct kunit_case region_cases[] = {
	KUNIT_CASE(empty_rectangles_add_nothing),
	KUNIT_CASE(rows_join_and_corners_stay_apart),
	KUNIT_CASE(covers_each_added_pixel_once),
	{}
};

static struct kunit_suite region_suite = {
	.name = "epaper-region",
	.test_cases = region_cases,
};

kunit_test_suite(region_suite);
