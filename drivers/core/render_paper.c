// SPDX-License-Identifier: GPL-2.0-only
/* Finds the backgrounds in a window, from a sample of its pixels. */
#include <linux/math.h>
#include <linux/minmax.h>

#include "render_window.h"

/* Each row gives every eighth pixel, from a start that moves, so that no font's grid matters. */
#define SAMPLE_STEP	8
#define SAMPLE_SHIFT	3
#define MAX_SAMPLES	(EPAPER_WINDOW * EPAPER_WINDOW / SAMPLE_STEP)

/* Tones this close to a paper's are its noise. */
#define NOISE		10
/* Flat paper has this percentage of the samples, and this of those within NOISE of it. */
#define FLAT_SHARE	10
#define FLAT_PURITY	85
/* Rough paper has this percentage of the samples within NOISE, and one this far off. */
#define ROUGH_SHARE	60
#define ROUGH_CONTRAST	128

/**
 * struct sample - some of a window's pixels
 * @size: how many
 * @at: each one's place, as row * EPAPER_WINDOW + column
 * @tone: each one's tone
 * @count: how many have each tone, less those that a paper has taken
 */
struct sample {
	int size;
	u16 at[MAX_SAMPLES];
	u8 tone[MAX_SAMPLES];
	u8 count[256];
};

static void take_sample(struct sample *sample, const struct epaper_window *window)
{
	struct epaper_rect inside = window->inside;
	const u8 *tones = window_tones(window, inside.y1);
	int stride = window->band->stride;
	int size = 0;

	memset(sample->count, 0, sizeof(sample->count));
	for (unsigned int y = inside.y1; y < inside.y2; y++, tones += stride) {
		for (int x = inside.x1 + y * SAMPLE_SHIFT % SAMPLE_STEP; x < inside.x2;
		     x += SAMPLE_STEP) {
			u8 tone = tones[x];

			sample->at[size] = y * EPAPER_WINDOW + x;
			sample->tone[size++] = tone;
			sample->count[tone]++;
		}
	}
	sample->size = size;
}

static u32 sample_pixel(const struct sample *sample, const struct epaper_window *window, int i)
{
	return window_pixel(window, sample->at[i] % EPAPER_WINDOW, sample->at[i] / EPAPER_WINDOW);
}

static bool shows_console(const struct sample *sample, const struct epaper_window *window)
{
	if (!sample->count[0])
		return false;

	for (int i = 0; i < sample->size; i++)
		if (sample->tone[i] && !is_console_colour(sample_pixel(sample, window, i)))
			return false;

	return true;
}

/* The index of a sample of the commonest tone. */
static int commonest(const struct sample *sample)
{
	int best = 0, most = 0;

	for (int i = 0; i < sample->size && 2 * most <= sample->size; i++) {
		if (sample->count[sample->tone[i]] > most) {
			most = sample->count[sample->tone[i]];
			best = i;
		}
	}

	return best;
}

/* Takes the tones within NOISE of @tone out of the count, and tells how many samples had them. */
static int take_tones(struct sample *sample, int tone)
{
	int taken = 0;

	for (int t = max(tone - NOISE, 0); t <= min(tone + NOISE, 255); t++) {
		taken += sample->count[t];
		sample->count[t] = 0;
	}

	return taken;
}

static bool has_contrast(const struct sample *sample, int tone)
{
	for (int i = 0; i < sample->size; i++)
		if (abs(sample->tone[i] - tone) >= ROUGH_CONTRAST)
			return true;

	return false;
}

/* Fills in up to EPAPER_MAX_PAPERS of @papers, the likeliest first, and returns how many. */
int epaper_find_papers(const struct epaper_window *window, struct epaper_paper *papers)
{
	struct sample sample;
	int found = 0, left;

	take_sample(&sample, window);
	left = sample.size;
	if (shows_console(&sample, window)) {
		papers[found++] = (struct epaper_paper){ EPAPER_PAPER_CONSOLE };
		left -= take_tones(&sample, 0);
	}

	while (found < EPAPER_MAX_PAPERS && 100 * left > FLAT_SHARE * sample.size) {
		int i = commonest(&sample);
		u8 tone = sample.tone[i];
		int exact = sample.count[tone];
		int near = take_tones(&sample, tone);
		enum epaper_paper_kind kind;

		if (100 * exact >= FLAT_SHARE * sample.size && 100 * exact >= FLAT_PURITY * near)
			kind = EPAPER_PAPER_FLAT;
		else if (100 * near >= ROUGH_SHARE * sample.size && has_contrast(&sample, tone))
			kind = EPAPER_PAPER_ROUGH;
		else
			break;

		papers[found++] = (struct epaper_paper){ kind, tone, sample_pixel(&sample, window, i) };
		left -= near;
	}

	return found;
}
