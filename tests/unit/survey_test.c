// SPDX-License-Identifier: GPL-2.0-only
/* What counts as a new picture, on made-up text and photos, upright and turned */

#include <kunit/test.h>
#include <linux/math.h>
#include <linux/string.h>

#include "engine/survey.h"
#include "rng.h"

#define SIZE		240
#define STRIDE		(SIZE / 8)
#define ROUNDS		6
#define LETTERS		26

/**
 * struct sheet - what a client draws
 * @photo: light hills and valleys; else lines of letters
 * @seed: chooses those
 * @scroll: how far down the page is, in pixels
 * @typed: letters of the first line that differ
 * @paper: the tone behind the letters
 * @ink: theirs, or for a photo how much darker it is
 * @rows: of a menu, which has words in the first @words pixels of each; else 0
 * @words: see @rows
 * @chosen: the row that has the highlight
 * @bar: the highlight's tone
 */
struct sheet {
	bool photo;
	u32 seed;
	int scroll;
	int typed;
	u8 paper;
	u8 ink;
	int rows;
	int words;
	int chosen;
	u8 bar;
};

static u32 noise(u32 seed, u32 a, u32 b)
{
	struct rng rng = { seed };

	rng.state ^= (u64)rng_u32(&rng) * (a + 1);
	rng.state ^= (u64)rng_u32(&rng) * (b + 1);

	return rng_u32(&rng);
}

static int wave(int at)
{
	return abs(at % 100 - 50);
}

static u8 tone_of(const struct sheet *page, int x, int y)
{
	bool lit = page->rows && y * page->rows / SIZE == page->chosen;
	u8 paper = lit ? page->bar : page->paper;
	u8 ink = abs(paper - page->ink) < 99 ? page->paper : page->ink;
	u32 letter;

	if (page->rows && (x >= page->words || y / 16 % 2))
		return paper;

	y += page->scroll;
	if (page->photo)
		return 250 - page->ink - wave(x + page->seed % 97) - wave(y + page->seed % 89) / 2;

	letter = noise(page->seed + (y < 16 && x / 8 < page->typed), x / 8, y / 16) % LETTERS;
	if (y % 16 < 2 || y % 16 > 12 || x % 8 == 7)
		return paper;

	return noise(letter, x % 8, y % 16) % 5 < 2 ? ink : paper;
}

struct screen {
	struct epaper_image image;
	struct epaper_frame frame;
};

/* The dots stay where they are when the page moves, as those of any dithering by position do. */
static void draw(struct screen *screen, const struct sheet *page, bool turned)
{
	int x, y;

	memset(screen->frame.plane[0], 0, STRIDE * SIZE);
	for (y = 0; y < SIZE; y++) {
		for (x = 0; x < SIZE; x++) {
			u8 tone = turned ? tone_of(page, y, x) : tone_of(page, x, y);

			screen->image.pixels[y * SIZE + x] = tone * 0x010101;
			if (tone > noise(0, x, y) % 255)
				screen->frame.plane[0][y * STRIDE + x / 8] |= 0x80 >> x % 8;
		}
	}
}

static struct screen new_screen(struct kunit *test)
{
	struct screen screen = {
		{ kunit_kcalloc(test, SIZE * SIZE, sizeof(u32), GFP_KERNEL), SIZE, SIZE },
		{ { kunit_kzalloc(test, STRIDE * SIZE, GFP_KERNEL) }, SIZE, SIZE, STRIDE },
	};

	KUNIT_ASSERT_NOT_NULL(test, screen.image.pixels);
	KUNIT_ASSERT_NOT_NULL(test, screen.frame.plane[0]);

	return screen;
}

static struct epaper_survey survey(struct kunit *test, struct sheet from, struct sheet to,
				   bool turned)
{
	struct epaper_sample *samples = kunit_kcalloc(test, EPAPER_SURVEY_TILES, sizeof(*samples),
						      GFP_KERNEL);
	struct screen shown = new_screen(test), next = new_screen(test);

	KUNIT_ASSERT_NOT_NULL(test, samples);
	draw(&shown, &from, turned);
	draw(&next, &to, turned);
	epaper_survey_remember(samples, &shown.image, epaper_frame_rect(&shown.frame));

	return epaper_survey(samples, &next.image, &next.frame, &shown.frame);
}

static void another_photo_is_new_though_few_dots_flip(struct kunit *test)
{
	struct sheet console = { .ink = 255 };
	int i;

	for (i = 0; i < ROUNDS; i++) {
		struct sheet a = { true, 11 * i }, b = { true, 11 * i + 40 };

		KUNIT_EXPECT_TRUE(test, survey(test, a, b, i % 2).new_picture);
		KUNIT_EXPECT_TRUE(test, survey(test, console, a, i % 2).new_picture);
		KUNIT_EXPECT_TRUE(test, survey(test, a, console, i % 2).new_picture);
	}
}

static void photo_that_moves_far_is_new_too(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, survey(test, (struct sheet){ true },
				       (struct sheet){ true, .scroll = 50 }, false).new_picture);
}

static void next_frame_of_a_film_is_not(struct kunit *test)
{
	struct epaper_survey found = survey(test, (struct sheet){ true },
					    (struct sheet){ true, .ink = 6 }, false);

	KUNIT_EXPECT_GT(test, found.touched, EPAPER_LARGE_PERCENT);
	KUNIT_EXPECT_FALSE(test, found.new_picture);
}

static void scrolling_is_large_but_not_new(struct kunit *test)
{
	static const struct sheet pages[] = { { .ink = 255 }, { .paper = 255 }, { .paper = 200 } };
	struct rng rng = { 7 };
	int i;

	for (i = 0; i < 4 * ROUNDS; i++) {
		struct sheet from = pages[i % ARRAY_SIZE(pages)], to;
		struct epaper_survey found;

		from.seed = rng_u32(&rng);
		to = from;
		/* A console may pass many screens during one refresh. */
		to.scroll = i % 4 < 2 ? rng_between(&rng, 2, SIZE / 2) :
					16 * rng_between(&rng, 1, 99);
		found = survey(test, from, to, i % 2);
		KUNIT_EXPECT_GT(test, found.touched, 90);
		KUNIT_EXPECT_FALSE(test, found.new_picture);
	}
}

static void typing_and_filling_a_blank_page_are_not_new(struct kunit *test)
{
	struct sheet blank = {}, text = { .ink = 255 }, typed = { .ink = 255, .typed = 30 };

	KUNIT_EXPECT_LE(test, survey(test, text, typed, false).touched, 10);
	KUNIT_EXPECT_FALSE(test, survey(test, text, typed, false).new_picture);
	KUNIT_EXPECT_FALSE(test, survey(test, blank, text, false).new_picture);
}

static void wiping_a_full_page_is_new(struct kunit *test)
{
	struct sheet black = {}, white = { .paper = 255, .ink = 255 }, text = { .ink = 255 };
	struct sheet negative = { .paper = 255 };

	KUNIT_EXPECT_TRUE(test, survey(test, text, black, false).new_picture);
	KUNIT_EXPECT_TRUE(test, survey(test, black, white, false).new_picture);
	KUNIT_EXPECT_TRUE(test, survey(test, text, negative, false).new_picture);
}

static void a_highlight_that_moves_is_not_new(struct kunit *test)
{
	static const struct sheet menus[] = {
		{ .paper = 255 }, { .ink = 255, .bar = 255 }, { .paper = 255, .bar = 180 },
	};
	struct rng rng = { 3 };
	int i;

	for (i = 0; i < 8 * ROUNDS; i++) {
		struct sheet from = menus[i % ARRAY_SIZE(menus)], to;

		from.rows = 3 + i % 4;
		from.words = rng_below(&rng, SIZE * 3 / 4);
		from.chosen = rng_below(&rng, from.rows);
		to = from;
		to.chosen = (from.chosen + rng_between(&rng, 1, from.rows - 1)) % from.rows;
		KUNIT_EXPECT_FALSE(test, survey(test, from, to, i / 4 % 2).new_picture);
	}
}

static void halves_that_change_places_are_new(struct kunit *test)
{
	struct sheet from = { .paper = 255, .rows = 2 }, to = from;

	to.chosen = 1;
	KUNIT_EXPECT_TRUE(test, survey(test, from, to, false).new_picture);
}

static struct kunit_case survey_cases[] = {
	KUNIT_CASE(another_photo_is_new_though_few_dots_flip),
	KUNIT_CASE(photo_that_moves_far_is_new_too),
	KUNIT_CASE(next_frame_of_a_film_is_not),
	KUNIT_CASE(scrolling_is_large_but_not_new),
	KUNIT_CASE(typing_and_filling_a_blank_page_are_not_new),
	KUNIT_CASE(wiping_a_full_page_is_new),
	KUNIT_CASE(a_highlight_that_moves_is_not_new),
	KUNIT_CASE(halves_that_change_places_are_new),
	{}
};

static struct kunit_suite survey_suite = {
	.name = "epaper-survey",
	.test_cases = survey_cases,
};

kunit_test_suite(survey_suite);
