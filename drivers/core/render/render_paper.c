// SPDX-License-Identifier: GPL-2.0-only
/* Finds the backgrounds in a window, from a sample of its pixels. */
#include <linux/minmax.h>

#include "render_window.h"

/* Each row gives two pixels, at places that move from row to row so as to suit no font's grid. */
#define SAMPLE_STEP	16
#define SAMPLE_SHIFT	7
#define MAX_SAMPLES	(EPAPER_WINDOW * EPAPER_WINDOW / SAMPLE_STEP)

/* Tones this close to a paper's are its noise. */
#define NOISE		10
/* Flat paper has this percentage of the samples, and this of those within NOISE of it. */
#define FLAT_SHARE	10
#define FLAT_PURITY	85
/* Rough paper has this percentage of the samples within NOISE, or this within GRAIN. */
#define ROUGH_SHARE	70
#define GRAINY_SHARE	40
#define GRAIN		3
/* Something on it must stand out this far, or it may as well be part of a photo. */
#define ROUGH_CONTRAST	144

/**
 * struct sample - some of a window's pixels
 * @size: how many
 * @tone: each one's tone
 * @count: how many have each tone, less those that a paper has taken
 */
struct sample {
	int size;
	u8 tone[MAX_SAMPLES];
	u8 count[256];
};

static int first_column(const struct epaper_window *window, unsigned int y)
{
	return window->inside.x1 + y * SAMPLE_SHIFT % SAMPLE_STEP;
}

static void take_sample(struct sample *sample, const struct epaper_window *window)
{
	struct epaper_rect inside = window->inside;
	int size = 0;

	memset(sample->count, 0, sizeof(sample->count));
	for (int y = inside.y1; y < inside.y2; y++) {
		const u8 *tones = window_tones(window, y);

		for (int x = first_column(window, y); x < inside.x2; x += SAMPLE_STEP) {
			u8 tone = tones[x];

			sample->tone[size++] = tone;
			sample->count[tone]++;
		}
	}
	sample->size = size;
}

static bool shows_console(const struct epaper_window *window)
{
	u32 known = 0;

	for (int y = window->inside.y1; y < window->inside.y2; y++) {
		for (int x = first_column(window, y); x < window->inside.x2; x += SAMPLE_STEP) {
			u32 pixel = window_pixel(window, x, y);

			/* Black or the last colour again, in one test that is easy to predict. */
			if (!min(pixel & EPAPER_RGB, pixel ^ known))
				continue;
			if (!is_console_colour(pixel))
				return false;
			known = pixel;
		}
	}

	return true;
}

static u32 pixel_of_tone(const struct epaper_window *window, u8 tone)
{
	for (int y = window->inside.y1; y < window->inside.y2; y++)
		for (int x = first_column(window, y); x < window->inside.x2; x += SAMPLE_STEP)
			if (window_tones(window, y)[x] == tone)
				return window_pixel(window, x, y);

	return 0;
}

static u8 commonest(const struct sample *sample)
{
	int best = 0;

#pragma GCC unroll 4
	for (int i = 0; i < sample->size; i++)
		best = max(best, sample->count[sample->tone[i]] << 8 | sample->tone[i]);

	return best & 0xff;
}

static int count_near(const struct sample *sample, int tone, int reach)
{
	int count = 0;

	for (int t = max(tone - reach, 0); t <= min(tone + reach, 255); t++)
		count += sample->count[t];

	return count;
}

/* Takes a paper's tones out of the count, and tells how many samples had them. */
static int take_tones(struct sample *sample, int tone)
{
	int low = max(tone - NOISE, 0), high = min(tone + NOISE, 255);
	int taken = count_near(sample, tone, NOISE);

	memset(sample->count + low, 0, high - low + 1);

	return taken;
}

static bool is_flat(const struct sample *sample, u8 tone)
{
	int exact = 100 * sample->count[tone];

	return exact >= FLAT_SHARE * sample->size &&
	       exact >= FLAT_PURITY * count_near(sample, tone, NOISE);
}

static bool is_rough(const struct sample *sample, u8 tone)
{
	return 100 * count_near(sample, tone, GRAIN) >= GRAINY_SHARE * sample->size ||
	       100 * count_near(sample, tone, NOISE) >= ROUGH_SHARE * sample->size;
}

/* Fills in up to EPAPER_MAX_PAPERS of @papers, the likeliest first, and returns how many. */
int epaper_find_papers(const struct epaper_window *window, struct epaper_paper *papers)
{
	struct sample sample;
	int found = 0, left;

	if (epaper_window_is_blank(window)) {
		papers[0] = (struct epaper_paper){
			EPAPER_PAPER_BLANK, *window_tones(window, 0),
			window_pixel(window, EPAPER_MARGIN, EPAPER_MARGIN),
		};
		return 1;
	}

	take_sample(&sample, window);
	left = sample.size;
	if (sample.count[0] && shows_console(window)) {
		papers[found++] = (struct epaper_paper){ EPAPER_PAPER_CONSOLE };
		left -= take_tones(&sample, 0);
	}

	while (found < EPAPER_MAX_PAPERS && 100 * left > FLAT_SHARE * sample.size) {
		u8 tone = commonest(&sample);
		enum epaper_paper_kind kind;

		if (is_flat(&sample, tone))
			kind = EPAPER_PAPER_FLAT;
		else if (is_rough(&sample, tone) &&
			 epaper_window_stands_out(window, tone, tone < 128, ROUGH_CONTRAST))
			kind = EPAPER_PAPER_ROUGH;
		else
			break;

		papers[found++] = (struct epaper_paper){ kind, tone, pixel_of_tone(window, tone) };
		left -= take_tones(&sample, tone);
	}

	return found;
}
