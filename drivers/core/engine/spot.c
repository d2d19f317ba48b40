// SPDX-License-Identifier: GPL-2.0-only
/* The one small spot, such as a blinking caret or a spinner, that may be left out. Pure. */

#include <linux/math.h>

#include "spot.h"

/* A person does not keep time within JITTER_MS for this many changes. */
#define STEADY_BEATS	7
#define JITTER_MS	40
/* A round takes no longer. That of a digit does, unless it is too quick to be read. */
#define ROUND_MS	2100
/* Two states in a row take no longer: the slowest carets are lit and dark within 1.2 s. */
#define TWO_BEATS_MS	1300
/* States that stand for less than this could not all be shown, and some may go missing. */
#define BRISK_MS	300
/* Fewer states are messages that take turns, unless the spot blinks. */
#define SPINNER_STATES	4
/* An underline caret is flat like a word, but no wider than this. */
#define CARET_WIDTH	20

static bool fits(struct epaper_rect r)
{
	return r.x2 - r.x1 <= EPAPER_SPOT_SIDE && r.y2 - r.y1 <= EPAPER_SPOT_SIDE;
}

/* Whether a spot that is slow enough to be read says nothing. @change is its newest. */
static bool is_mark(const struct epaper_spot *spot, struct epaper_rect change)
{
	if (change.x2 - change.x1 > max(CARET_WIDTH, (change.y2 - change.y1) * 3 / 2))
		return false;

	return !spot->came_round || spot->count >= SPINNER_STATES ||
	       spot->faintest < spot->contrast / 2;
}

/* The sum of the channels of the nearest pixel that @image has */
static int light_at(const struct epaper_image *image, int x, int y)
{
	u32 rgb = image->pixels[clamp(y, 0, image->height - 1) * image->width +
				clamp(x, 0, image->width - 1)];

	return (rgb >> 16 & 0xff) + (rgb >> 8 & 0xff) + (rgb & 0xff);
}

/* Returns the index of the spot's state in @image, which is the old count if it is a new one. */
static unsigned int find_state(struct epaper_spot *spot, const struct epaper_image *image)
{
	struct epaper_rect r = spot->rect;
	int around = (light_at(image, r.x1 - 1, r.y1) + light_at(image, r.x2, r.y1) +
		      light_at(image, r.x1 - 1, r.y2 - 1) + light_at(image, r.x2, r.y2 - 1)) / 4;
	u32 hash = 0, contrast = 0, *out = spot->pixels;
	unsigned int index;
	int x, y;

	for (y = r.y1; y < r.y2; y++) {
		for (x = r.x1; x < r.x2; x++) {
			hash = (hash + image->pixels[y * image->width + x] + 1) * 0x85ebca6b;
			hash ^= hash >> 15;
			contrast += abs(light_at(image, x, y) - around);
		}
	}
	for (index = 0; index < spot->count; index++)
		if (spot->states[index] == hash)
			return index;

	if (!index || contrast < spot->faintest)
		spot->faintest = contrast;
	if (!index || contrast > spot->contrast) {
		spot->contrast = contrast;
		for (y = r.y1; y < r.y2; y++)
			for (x = r.x1; x < r.x2; x++)
				*out++ = image->pixels[y * image->width + x];
	}
	spot->states[spot->count++] = hash;

	return index;
}

/* Takes the first of the changes that is small enough, if there is one, for a new spot. */
static void start(struct epaper_spot *spot, const struct epaper_image *image,
		  const struct epaper_region *changed, s64 now)
{
	const struct epaper_rect *r;

	spot->rests = false;
	spot->count = 0;
	epaper_for_each_rect(r, changed) {
		if (!fits(*r))
			continue;
		spot->rect = *r;
		spot->changed_at = now;
		spot->stood_ms[0] = 0;
		spot->stood_ms[1] = 0;
		spot->beats = 0;
		spot->came_round = false;
		spot->newest = find_state(spot, image);
		return;
	}
}

/* A spinner's dot takes a round to show how large its spot is. Its states then count anew. */
static void grow(struct epaper_spot *spot, struct epaper_rect change)
{
	struct epaper_rect grown = epaper_rect_union(spot->rect, change);

	if (spot->came_round || epaper_rect_contains(spot->rect, change) || !fits(grown))
		return;

	spot->rect = grown;
	spot->count = 0;
}

/* Takes in the spot's new state, and tells whether that continues its round. */
static bool goes_round(struct epaper_spot *spot, const struct epaper_image *image, int beat_ms)
{
	unsigned int known = spot->count, before = spot->newest;

	spot->newest = find_state(spot, image);
	if (spot->newest == known)
		return !spot->came_round && known < EPAPER_SPOT_STATES &&
		       spot->count * beat_ms < ROUND_MS;

	spot->came_round = true;

	return spot->newest == (before + 1) % known || (spot->rests && beat_ms < BRISK_MS);
}

/**
 * epaper_spot_note() - take in what a client has just drawn
 * @spot: the record
 * @image: the frame
 * @changed: covers what differs from the frame of the last call
 * @now: the time, in ms
 *
 * Return: true if only a spot at rest has changed, so that the frame is no news.
 */
bool epaper_spot_note(struct epaper_spot *spot, const struct epaper_image *image,
		      const struct epaper_region *changed, s64 now)
{
	bool alone = epaper_rect_contains(spot->rect, epaper_region_bounds(changed));
	int stood = min_t(s64, now - spot->changed_at, EPAPER_SPOT_BEAT_MS);
	int beat_ms = min(spot->stood_ms[0], spot->stood_ms[1]);
	bool rested = spot->rests, steady;
	struct epaper_rect inside = {};
	const struct epaper_rect *r;

	epaper_for_each_rect(r, changed)
		inside = epaper_rect_union(inside, epaper_rect_intersect(*r, spot->rect));

	/* A spot that has changed only once gives way to any other. */
	if (!spot->count || stood == EPAPER_SPOT_BEAT_MS ||
	    stood + spot->stood_ms[0] > TWO_BEATS_MS ||
	    (epaper_rect_empty(inside) && !spot->stood_ms[0])) {
		start(spot, image, changed, now);
		return false;
	}
	if (epaper_rect_empty(inside))
		return false;

	epaper_for_each_rect(r, changed)
		grow(spot, *r);
	if (!goes_round(spot, image, beat_ms) || (beat_ms >= BRISK_MS && !is_mark(spot, inside))) {
		start(spot, image, changed, now);
		return false;
	}

	/* A caret may be lit for longer than it is dark, so like is compared with like. */
	steady = abs(stood - spot->stood_ms[1]) <= JITTER_MS;
	/* What only ever changes along with something else is a part of that. */
	if (alone && spot->beats < STEADY_BEATS)
		spot->beats = steady ? spot->beats + 1 : spot->beats / 2;
	spot->stood_ms[1] = spot->stood_ms[0];
	spot->stood_ms[0] = stood;
	spot->changed_at = now;

	/* A busy machine may be late for a beat, but a change out of time amid others is theirs. */
	spot->rests = spot->came_round && spot->beats == STEADY_BEATS && (steady || alone);

	return rested && spot->rests && alone;
}

/* Lays a spot at rest over @image in its most marked state. A second call undoes that. */
void epaper_spot_swap(struct epaper_spot *spot, struct epaper_image *image)
{
	struct epaper_rect r = epaper_spot_at_rest(spot);
	u32 *kept = spot->pixels;
	int x, y;

	for (y = r.y1; y < r.y2; y++)
		for (x = r.x1; x < r.x2; x++, kept++)
			swap(*kept, image->pixels[y * image->width + x]);
}
