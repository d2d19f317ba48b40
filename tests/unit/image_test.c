// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "render/image.h"
#include "rng.h"

#define WIDTH	61
#define HEIGHT	23

static struct epaper_image new_image(struct kunit *test, int width, int height)
{
	u32 *pixels = kunit_kcalloc(test, width * height, sizeof(u32), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, pixels);

	return (struct epaper_image){ pixels, width, height };
}

static bool inside(struct epaper_rect r, int x, int y)
{
	return x >= r.x1 && x < r.x2 && y >= r.y1 && y < r.y2;
}

static bool in_region(const struct epaper_region *region, int x, int y)
{
	const struct epaper_rect *r;

	epaper_for_each_rect(r, region)
		if (inside(*r, x, y))
			return true;

	return false;
}

static void takes_what_differs_from_unaligned_rows(struct kunit *test)
{
	struct epaper_image image = new_image(test, WIDTH, HEIGHT);
	struct epaper_image before = new_image(test, WIDTH, HEIGHT);
	const size_t pitch = WIDTH * sizeof(u32) + 3;
	u8 *source = (u8 *)new_image(test, WIDTH + 2, HEIGHT).pixels + 1;
	struct rng rng = { 3 };
	int round, i;

	for (round = 0; round < 200; round++) {
		struct epaper_rect clip = rng_rect(&rng, WIDTH + 20, HEIGHT + 20);
		struct epaper_region damage = {};
		bool changed, differed = false;

		for (i = rng_below(&rng, 8); i; i--)
			source[rng_below(&rng, pitch * HEIGHT)]++;
		clip.x1 -= 10;
		clip.y1 -= 10;
		memcpy(before.pixels, image.pixels, WIDTH * HEIGHT * sizeof(u32));

		changed = epaper_image_take(&image, source, pitch, clip, &damage);
		for (i = 0; i < WIDTH * HEIGHT; i++) {
			int x = i % WIDTH, y = i / WIDTH;
			u32 expected = before.pixels[i];

			if (inside(clip, x, y))
				memcpy(&expected, source + y * pitch + x * 4, sizeof(expected));
			KUNIT_ASSERT_EQ(test, image.pixels[i], expected);
			if (expected != before.pixels[i]) {
				KUNIT_ASSERT_TRUE(test, in_region(&damage, x, y));
				differed = true;
			}
		}
		KUNIT_ASSERT_EQ(test, changed, differed);
		KUNIT_ASSERT_EQ(test, !!damage.count, differed);
	}
}

/* Where a client's pixel belongs, by turning it clockwise a quarter at a time */
static int expected_offset(const struct epaper_image *from, int x, int y, int quarters, int flips)
{
	int width = from->width, height = from->height;

	while (quarters--) {
		swap(x, y);
		swap(width, height);
		x = width - 1 - x;
	}
	if (flips & 1)
		x = width - 1 - x;
	if (flips & 2)
		y = height - 1 - y;

	return y * width + x;
}

static void turns_and_flips_any_rectangle(struct kunit *test)
{
	struct epaper_image from = new_image(test, WIDTH, HEIGHT);
	struct epaper_image to = new_image(test, WIDTH, HEIGHT);
	struct rng rng = { 4 };
	int round, i;

	for (i = 0; i < WIDTH * HEIGHT; i++)
		from.pixels[i] = i + 1;

	for (round = 0; round < 160; round++) {
		struct epaper_rect rect = rng_rect(&rng, WIDTH, HEIGHT), result;
		int quarters = round % 4, flips = round / 4 % 4;
		struct epaper_orientation turn;
		u32 toggle = round & 16 ? 0xff0000 : 0;

		to.width = quarters % 2 ? HEIGHT : WIDTH;
		to.height = quarters % 2 ? WIDTH : HEIGHT;
		memset(to.pixels, 0, WIDTH * HEIGHT * sizeof(u32));
		turn = epaper_orientation(quarters * 90, flips & 1, flips & 2);
		result = epaper_image_orient(&to, &from, turn, rect, toggle);

		for (i = 0; i < WIDTH * HEIGHT; i++) {
			int at = expected_offset(&from, i % WIDTH, i / WIDTH, quarters, flips);
			bool copied = inside(rect, i % WIDTH, i / WIDTH);

			KUNIT_ASSERT_EQ(test, to.pixels[at], copied ? from.pixels[i] ^ toggle : 0);
			KUNIT_ASSERT_EQ(test, inside(result, at % to.width, at / to.width), copied);
		}
	}
}

static void brightness_counts_colour_alone(struct kunit *test)
{
	struct epaper_image image = new_image(test, WIDTH, HEIGHT);
	int i;

	for (i = 0; i < WIDTH * HEIGHT; i++)
		image.pixels[i] = 0xff000000;
	KUNIT_EXPECT_EQ(test, epaper_image_brightness(&image), 0);
	for (i = 0; i < WIDTH * HEIGHT; i++)
		image.pixels[i] = 0x010204;
	KUNIT_EXPECT_EQ(test, epaper_image_brightness(&image), 7 * 16 * 16);
}

static struct kunit_case image_cases[] = {
	KUNIT_CASE(takes_what_differs_from_unaligned_rows),
	KUNIT_CASE(brightness_counts_colour_alone),
	KUNIT_CASE(turns_and_flips_any_rectangle),
	{}
};

static struct kunit_suite image_suite = {
	.name = "epaper-image",
	.test_cases = image_cases,
};

kunit_test_suite(image_suite);
