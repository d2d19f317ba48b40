// SPDX-License-Identifier: GPL-2.0-only
/* How the flat runs in a row end: the evidence for papers.c. */
#include <linux/math.h>

#include "lanes.h"
#include "papers.h"
#include "votes.h"

/* From one look up or down to the next. */
#define SPACING		32
/* Lengths in pixels. A straight edge is longer than the side of a JPEG's block. */
#define MIN_RUN		4
#define WIDE_RUN	12
#define MAX_STROKE	14
#define BOLD_RUN	24
#define STEM		5
#define STRAIGHT	9
#define RIPPLE_REACH	8
/* In tones: a step within a photo, and one within a gradient. */
#define SMALL_STEP	60
#define TINY_STEP	2

/**
 * struct place - a pixel, and a direction from it
 * @source: the picture
 * @x: its column
 * @y: its row
 * @down: or else to the right
 */
struct place {
	const struct epaper_source *source;
	int x;
	int y;
	bool down;
};

/* Beyond the picture's edges, the edges repeat. */
static int tone_at(const struct place *place, int ahead, int aside)
{
	const struct epaper_image *image = place->source->image;
	int x = clamp(place->x + (place->down ? aside : ahead), 0, image->width - 1);
	int y = clamp(place->y + (place->down ? ahead : aside), 0, image->height - 1);
	u32 pixel = epaper_source_row(place->source, y)[x];

	if (!place->source->invert)
		return epaper_tone(pixel);

	return place->source->inks->mixes ? epaper_tone(epaper_shown(pixel, true)) :
					    255 - epaper_tone(pixel);
}

/* Whether the step from the tone @before to the tone @after at @end goes on to one @side. */
static bool runs_straight(const struct place *end, int before, int after, int side)
{
	for (int i = STRAIGHT; i > 0; i -= STRAIGHT / 3)
		if (tone_at(end, 0, side * i) != after || tone_at(end, -1, side * i) != before)
			return false;

	return true;
}

/* @end is the first pixel after a run of @tone. */
static void judge_end(struct epaper_votes *votes, const struct place *end, int tone)
{
	int after = tone_at(end, 0, 0), step = abs(after - tone);

	for (int i = 1; i <= 2 && step <= SMALL_STEP; i++)
		step = max(step, abs(tone_at(end, i, 0) - tone));

	if (step > SMALL_STEP) {
		votes->clean++;
	} else if (!runs_straight(end, tone, after, 1) && !runs_straight(end, tone, after, -1)) {
		votes->ragged++;
		votes->rippled += step <= EPAPER_RIPPLE;
	} else if (step <= TINY_STEP ||
		   (step <= 3 * TINY_STEP && tone_at(end, -MIN_RUN, 0) != tone)) {
		votes->smooth++;
	} else {
		votes->clean++;
	}
}

/* @end is the first pixel after a short run of @tone, and @rest the tones from there on. */
static void judge_curve(struct epaper_votes *votes, const struct place *end, const u8 *rest,
			int tone)
{
	if (abs(rest[2] - tone) > SMALL_STEP && !runs_straight(end, tone, rest[0], 1) &&
	    !runs_straight(end, tone, rest[0], -1))
		votes->curves[rest[2] < tone]++;
}

/* Follows a run of @tone down, as far as the next row that votes. */
static void look_down(struct epaper_votes *votes, struct place place, int tone, int pitch)
{
	place.down = true;
	if (tone_at(&place, pitch, 0) == tone)
		return;

	while (tone_at(&place, 0, 0) == tone)
		place.y++;
	judge_end(votes, &place, tone);
}

/*
 * If a stroke starts near @x in a row of @width @tones, with paper of @tone behind it, moves @x
 * past it. Returns how far the stroke's tone is from the paper's, or 0.
 */
static int cross_stroke(const u8 *tones, int width, int *x, int tone)
{
	int at = *x, peak = 0, end;

	end = min(at + RIPPLE_REACH, width);
	while (at < end && abs(tones[at] - tone) <= EPAPER_RIPPLE)
		at++;
	for (end = min(at + MAX_STROKE + 1, width); at < end; at++) {
		int step = tones[at] - tone;

		if (abs(step) <= EPAPER_RIPPLE || (abs(peak) > SMALL_STEP && step * peak < 0))
			break;
		if (abs(step) > abs(peak))
			peak = step;
	}
	if (at == end || abs(peak) <= SMALL_STEP)
		return 0;

	*x = at;

	return peak;
}

/* Counts the strokes that follow each other from @place on. Returns the column after them. */
static int cross_word(struct epaper_votes *votes, struct place place, const u8 *tones, int tone)
{
	int strokes[2] = {}, peak;

	while ((peak = cross_stroke(tones, place.source->image->width, &place.x, tone))) {
		/* The lone dot of a picture that was dithered before */
		if (tones[place.x - 2] == tone && tone_at(&place, -1, -1) == tone &&
		    tone_at(&place, -1, 1) == tone && tones[place.x] == tone)
			continue;
		votes->clean++;
		strokes[peak > 0]++;
	}
	/* One alone is as likely a rule, or the gap between two bars. */
	for (int light = 0; light <= 1; light++)
		votes->strokes[light] += strokes[light] > 1 ? strokes[light] : 0;

	return place.x;
}

static int run_end(const u8 *tones, int x, int width)
{
	u8 tone = tones[x];

	while (x + LANES <= width && lanes_load(tones + x) == EACH(tone))
		x += LANES;
	while (x < width && tones[x] == tone)
		x++;

	return x;
}

/* Adds row @y, which has these @tones, to the votes on @all tones. The next is @pitch below. */
void epaper_vote(struct epaper_votes *all, const struct epaper_source *source, const u8 *tones,
		 int y, int pitch)
{
	struct place place = { source, .y = y };
	int width = source->image->width;

	for (int x = 0; x + MIN_RUN <= width;) {
		int tone = tones[x], start = x;
		struct epaper_votes *votes = all + tone;

		if ((u32)lanes_load(tones + x) != (u32)tone * 0x01010101) {
			/* No run in this row, but there may be one in this column. */
			place.x = ++x;
			if (!(x % SPACING) && tones[x] != tone &&
			    tone_at(&place, -1, -MIN_RUN) == tone &&
			    tone_at(&place, -1, MIN_RUN) == tone && tone_at(&place, -1, 1) == tone)
				judge_end(votes, &place, tone);
			continue;
		}

		x = run_end(tones, x, width);
		votes->pixels += x - start;
		votes->wide += x - start >= WIDE_RUN ? x - start : 0;
		for (place.x = round_up(start, SPACING); place.x < x; place.x += SPACING)
			look_down(votes, place, tone, pitch);
		if (x == width)
			break;

		place.x = x;
		if (x - start <= BOLD_RUN && x + 2 < width && tone > EPAPER_BLACK_PAPER &&
		    tone < EPAPER_WHITE_PAPER)
			judge_curve(votes, &place, tones + x, tone);
		x = cross_word(votes, place, tones, tone);
		if (x == place.x)
			judge_end(votes, &place, tone);
	}
}

static bool is_steep(int tone, int near, int far)
{
	return max(abs(tone - near), abs(tone - far)) >= EPAPER_STEEP;
}

/* Counts what may be the stems of white or black letters in row @y, which has these @tones. */
int epaper_count_stems(const struct epaper_source *source, const u8 *tones, int y)
{
	int count = 0;

	for (int x = 3; x < source->image->width - 3; x++) {
		struct place place = { source, x, y, true };
		int tone = tones[x], length = 1;

		if ((tone > EPAPER_NEARLY_BLACK && tone < EPAPER_NEARLY_WHITE) ||
		    !is_steep(tone, tones[x - 2], tones[x - 3]) ||
		    !is_steep(tone, tones[x + 2], tones[x + 3]))
			continue;

		for (int way = -1; way <= 1; way += 2)
			for (int i = 1; i < STEM && tone_at(&place, way * i, 0) == tone; i++)
				length++;
		count += length >= STEM;
	}

	return count;
}
