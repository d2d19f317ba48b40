// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "render/buffer.h"
#include "rng.h"

#define WIDTH	29
#define HEIGHT	13
#define PIXELS	(WIDTH * HEIGHT)
#define FORMATS	(EPAPER_GREY8 + 1)

/* Neither its start nor its rows are aligned. */
static struct epaper_buffer new_buffer(struct kunit *test, enum epaper_format format, int padding,
				       struct rng *rng)
{
	size_t size = 1 + (WIDTH * 4 + padding) * HEIGHT, i;
	u8 *bytes = kunit_kcalloc(test, size, 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	for (i = 0; i < size; i++)
		bytes[i] = rng_u32(rng);

	return (struct epaper_buffer){
		bytes + 1, WIDTH * epaper_format_bytes(format) + padding, format
	};
}

static u32 *new_pixels(struct kunit *test)
{
	u32 *pixels = kunit_kcalloc(test, PIXELS, sizeof(u32), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, pixels);

	return pixels;
}

static u32 widen(u32 value, int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static u32 colour_at(const struct epaper_buffer *buffer, int i)
{
	const u8 *at = epaper_buffer_at(buffer, i % WIDTH, i / WIDTH);

	switch (buffer->format) {
	case EPAPER_XBGR8888:
		return at[0] << 16 | at[1] << 8 | at[2];
	case EPAPER_RGB565:
		return widen(at[1] >> 3, 5) << 16 | widen((at[1] & 7) << 3 | at[0] >> 5, 6) << 8 |
		       widen(at[0] & 31, 5);
	case EPAPER_GREY8:
		return at[0] << 16 | at[0] << 8 | at[0];
	default:
		return at[2] << 16 | at[1] << 8 | at[0];
	}
}

static void read_all(const struct epaper_buffer *buffer, u32 *colours)
{
	int i;

	for (i = 0; i < PIXELS; i++)
		colours[i] = colour_at(buffer, i);
}

static bool inside(struct epaper_rect r, int i)
{
	return i % WIDTH >= r.x1 && i % WIDTH < r.x2 && i / WIDTH >= r.y1 && i / WIDTH < r.y2;
}

static void takes_the_colours_that_differ_in_each_format(struct kunit *test)
{
	struct epaper_image image = { new_pixels(test), WIDTH, HEIGHT };
	u32 *before = new_pixels(test);
	struct rng rng = { 1 };
	int round, i;

	for (round = 0; round < 20 * FORMATS; round++) {
		struct epaper_buffer buffer = new_buffer(test, round % FORMATS, 3, &rng);
		struct epaper_rect clip = rng_rect(&rng, WIDTH + 5, HEIGHT + 5), bounds;
		struct epaper_region damage = {};
		bool changed;

		memcpy(before, image.pixels, PIXELS * sizeof(u32));
		changed = epaper_buffer_take(&image, &buffer, clip, &damage);
		bounds = epaper_region_bounds(&damage);
		KUNIT_ASSERT_EQ(test, changed, clip.x1 < WIDTH && clip.y1 < HEIGHT);
		for (i = 0; i < PIXELS; i++) {
			u32 expected = inside(clip, i) ? colour_at(&buffer, i) : before[i];

			KUNIT_ASSERT_EQ(test, image.pixels[i] & 0xffffff, expected & 0xffffff);
			KUNIT_ASSERT_TRUE(test, image.pixels[i] == before[i] || inside(bounds, i));
		}

		damage.count = 0;
		KUNIT_ASSERT_FALSE(test, epaper_buffer_take(&image, &buffer, clip, &damage));
		KUNIT_ASSERT_EQ(test, damage.count, 0);
	}
}

static void a_format_keeps_the_colours_that_it_has(struct kunit *test)
{
	int format, i;

	for (i = 0; i < 256; i++)
		KUNIT_ASSERT_EQ(test, epaper_format_nearest(EPAPER_GREY8, i * 0x010101),
				i * 0x010101);
	for (format = 0; format < EPAPER_GREY8; format++) {
		for (i = 0; i < 8; i++) {
			u32 pure = (i & 4 ? 0xff0000 : 0) | (i & 2 ? 0xff00 : 0) | (i & 1) * 0xff;

			KUNIT_ASSERT_EQ(test, epaper_format_nearest(format, pure), pure);
		}
	}
	KUNIT_EXPECT_EQ(test, epaper_format_nearest(EPAPER_RGB565, 0xff8000), 0xff8200);
	KUNIT_EXPECT_EQ(test, epaper_format_nearest(EPAPER_GREY8, 0xff0000), 0x4c4c4c);
}

static void converts_in_place_between_any_two(struct kunit *test)
{
	u32 *before = new_pixels(test);
	struct rng rng = { 2 };
	int pair, i;

	for (pair = 0; pair < FORMATS * FORMATS; pair++) {
		struct epaper_buffer buffer = new_buffer(test, pair / FORMATS, 0, &rng);
		enum epaper_format to = pair % FORMATS;

		read_all(&buffer, before);
		epaper_format_convert(buffer.pixels, PIXELS, buffer.format, to);
		buffer.format = to;
		buffer.pitch = WIDTH * epaper_format_bytes(to);
		for (i = 0; i < PIXELS; i++)
			KUNIT_ASSERT_EQ(test, colour_at(&buffer, i),
					epaper_format_nearest(to, before[i]));
	}
}

static void draws_its_rectangle_and_nothing_else(struct kunit *test)
{
	u32 *before = new_pixels(test);
	u8 bits[(WIDTH + 7) / 8 * HEIGHT];
	struct rng rng = { 3 };
	int round, i;

	for (round = 0; round < 60 * FORMATS; round++) {
		struct epaper_buffer buffer = new_buffer(test, round % FORMATS, round % 2, &rng);
		struct epaper_rect r = rng_rect(&rng, WIDTH, HEIGHT);
		int width = r.x2 - r.x1, from_x = rng_between(&rng, 0, WIDTH - width);
		int from_y = rng_between(&rng, 0, HEIGHT - (r.y2 - r.y1)), way = round % 3;
		u32 colours[] = { rng_u32(&rng), rng_u32(&rng) };

		for (i = 0; i < sizeof(bits); i++)
			bits[i] = way ? rng_u32(&rng) : 0;
		read_all(&buffer, before);
		if (way == 0)
			epaper_buffer_fill(&buffer, r, colours[0]);
		else if (way == 1)
			epaper_buffer_stamp(&buffer, r, bits, colours[1], colours[0]);
		else
			epaper_buffer_move(&buffer, r, from_x, from_y);

		for (i = 0; i < PIXELS; i++) {
			int x = i % WIDTH - r.x1, y = i / WIDTH - r.y1;
			u32 expected = before[i];

			if (inside(r, i) && way == 2) {
				expected = before[(from_y + y) * WIDTH + from_x + x];
			} else if (inside(r, i)) {
				bool set = bits[y * ((width + 7) / 8) + x / 8] & 0x80 >> x % 8;

				expected = epaper_format_nearest(buffer.format, colours[set]);
			}
			KUNIT_ASSERT_EQ(test, colour_at(&buffer, i), expected);
		}
	}
}

static struct kunit_case buffer_cases[] = {
	KUNIT_CASE(takes_the_colours_that_differ_in_each_format),
	KUNIT_CASE(a_format_keeps_the_colours_that_it_has),
	KUNIT_CASE(converts_in_place_between_any_two),
	KUNIT_CASE(draws_its_rectangle_and_nothing_else),
	{}
};

static struct kunit_suite buffer_suite = {
	.name = "epaper-buffer",
	.test_cases = buffer_cases,
};

kunit_test_suite(buffer_suite);
