// SPDX-License-Identifier: GPL-2.0-only
/* What a row of a picture says about each tone: the evidence for verdicts.c. */
#include <linux/bitops.h>
#include <linux/math.h>

#include "lanes.h"
#include "verdicts.h"
#include "votes.h"

/* Columns from one look down to the next, which finds a fill's lower end cheaply. */
#define SPACING		32
/* Lengths in pixels. A wide run is longer than a meter's segment or the stem of a letter. */
#define WIDE_RUN	12
/* The widest stroke of a word, and the gap or the ripples before it. */
#define MAX_STROKE	14
#define MAX_GAP		8
/* The widest of a chart's lines, with its smoothing. Large figures have wider strokes. */
#define LINE		8
/* The strokes of a large figure lie no further above each other. */
#define FIGURE		48
/* A straight edge is longer than the side of a JPEG's block. */
#define STRAIGHT	9
/* The stem of the smallest letters that can be read. */
#define STEM		5
/* In tones: the highest step within a photo's patches, and within a gradient. */
#define SMALL_STEP	60
#define TINY_STEP	2
/* Letters with less contrast than this are meant to be dim. */
#define BRIGHT_STEP	88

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

static int tone_at(const struct place *place, int ahead, int aside)
{
	int x = place->x + (place->down ? aside : ahead);
	int y = place->y + (place->down ? ahead : aside);

	return epaper_source_tone(place->source, epaper_source_pixel(place->source, x, y));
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
static void judge_end(struct epaper_ends *ends, const struct place *end, int tone)
{
	int after = tone_at(end, 0, 0), step = abs(after - tone);

	for (int i = 1; i <= 2 && step <= SMALL_STEP; i++)
		step = max(step, abs(tone_at(end, i, 0) - tone));

	if (step > SMALL_STEP) {
		ends->clean++;
	} else if (!runs_straight(end, tone, after, 1) && !runs_straight(end, tone, after, -1)) {
		ends->ragged++;
		ends->rippled += step <= EPAPER_RIPPLE;
	} else if (step <= TINY_STEP ||
		   (step <= 3 * TINY_STEP && tone_at(end, -EPAPER_RUN, 0) != tone)) {
		ends->smooth++;
	} else {
		ends->clean++;
	}
}

/* Follows a run of @tone down, as far as the next row that votes. */
static void look_down(struct epaper_ends *ends, struct place place, int tone, int pitch)
{
	place.down = true;
	if (tone_at(&place, pitch, 0) == tone)
		return;

	while (tone_at(&place, 0, 0) == tone)
		place.y++;
	judge_end(ends, &place, tone);
}

/*
 * If a stroke starts near @x in a row of @width @tones, with a fill of @tone behind it, moves @x
 * past it. Returns how far the stroke's tone is from the fill's, or 0.
 */
static int cross_stroke(const u8 *tones, int width, int *x, int tone)
{
	int at = *x, peak = 0, end;

	end = min(at + MAX_GAP, width);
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

/* Whether the pixel at @place, in a row of these @tones, is a dot of a dithered picture. */
static bool is_dot(const struct place *place, const u8 *tones)
{
	int tone = tones[place->x], corners = 0;

	for (int way = -1; way <= 1; way += 2)
		if (abs(tones[place->x + way] - tone) < EPAPER_STRONG ||
		    abs(tone_at(place, 0, way) - tone) < EPAPER_STRONG)
			return false;

	/* A slanting stroke goes on at one or two corners. */
	for (int way = -1; way <= 1; way += 2)
		corners += (abs(tone_at(place, -1, way) - tone) < EPAPER_STRONG) +
			   (abs(tone_at(place, 1, way) - tone) < EPAPER_STRONG);

	return !corners || corners > 2;
}

/* Whether the edge at @end, between @tone and the tone @after, is elsewhere in both next rows. */
static bool is_slanted(const struct place *end, int tone, int after)
{
	return (tone_at(end, 0, -1) != after || tone_at(end, -1, -1) != tone) &&
	       (tone_at(end, 0, 1) != after || tone_at(end, -1, 1) != tone);
}

/* Whether another stroke of @tone lies above or below the one at @place, across the @ground. */
static bool is_stacked(const struct place *place, int tone, int ground)
{
	for (int way = -1; way <= 1; way += 2) {
		bool apart = false;

		for (int i = 2; i <= FIGURE; i += 2) {
			int here = tone_at(place, 0, way * i);

			if (apart && here == tone)
				return true;
			apart |= here == ground;
		}
	}

	return false;
}

/* A chart's line passes each column once, but most large figures do so two or three times. */
static void count_lone_stroke(struct epaper_votes *votes, const struct place *place, int tone,
			      int ground, int count)
{
	if (is_stacked(place, tone, ground))
		votes->usage[tone].in_words += count;
	else
		votes->usage[tone].in_lines += count;
}

/* Counts the strokes that follow each other from @place on. Returns the column after them. */
static int cross_word(struct epaper_votes *votes, struct place place, const u8 *tones, int tone)
{
	int strokes[2] = {}, count = 0, peak, first = 0;
	bool curved = false;

	while ((peak = cross_stroke(tones, place.source->image->width, &place.x, tone))) {
		if (is_dot(&(struct place){ place.source, place.x - 1, place.y }, tones)) {
			votes->dots++;
			continue;
		}
		strokes[peak > 0]++;
		if (count++)
			votes->usage[tone + peak].in_words++;
		else
			first = tone + peak;
		/* Text on another ground comes near this tone too, but does not stay there. */
		curved = curved || (abs(tones[place.x + 1] - tone) <= TINY_STEP &&
				    is_slanted(&place, tones[place.x - 1], tones[place.x]));
	}
	votes->ends[tone].clean += count;

	/* Straight strokes are as likely the gaps between bars, and one alone a line. */
	if (curved && count == 1 && place.source->inks->mixes &&
	    abs(tones[max(place.x - LINE - 1, 0)] - tone) <= EPAPER_RIPPLE) {
		struct place core = place;

		while (tones[core.x] != first)
			core.x--;
		count_lone_stroke(votes, &core, first, tone, 1);
	}
	for (int light = 0; curved && count > 1 && light <= 1; light++)
		votes->usage[tone].strokes[light] += strokes[light];

	return place.x;
}

/* The first column from @x on where a run starts, or else @width. */
static int run_start(const u8 *tones, int x, int width)
{
	for (; x + EPAPER_RUN <= width; x += LANES - EPAPER_RUN + 1) {
		u64 eight = lanes_load(tones + x);
		u64 same = ~lanes_differ(eight, eight >> 8) & (TOPS >> 8);

		same &= same >> 8 & same >> 16;
		if (same) {
			x += __ffs64(same) / 8;
			return x + EPAPER_RUN <= width ? x : width;
		}
	}

	return width;
}

static int run_end(const u8 *tones, int x, int width)
{
	u64 all = EACH(tones[x]);

	for (; x < width; x += LANES)
		if (lanes_load(tones + x) != all)
			return min(x + (int)__ffs64(lanes_load(tones + x) ^ all) / 8, width);

	return width;
}

/* How far @tone stands out from the @near or the @far pixel on one hand. */
static int step_from(int tone, int near, int far)
{
	return abs(tone - near) > abs(tone - far) ? tone - near : tone - far;
}

/* Whether the tone at @place goes on up or down, within @leeway, for the length of a stem. */
static bool is_stem(const struct place *place, int tone, int leeway)
{
	int length = 1;

	for (int way = -1; way <= 1; way += 2)
		for (int i = 1; i < STEM && abs(tone_at(place, 0, way * i) - tone) <= leeway; i++)
			length++;

	return length >= STEM;
}

/* Counts the peaks, lone dots and stems among the @tones from @place up to the column @end. */
static void count_stems(struct epaper_votes *votes, struct place place, const u8 *tones, int end)
{
	int last = -MAX_STROKE, ground = 0;

	end = min(end, place.source->image->width - 3);
	for (int x = max(place.x, 3); x < end; x++) {
		int tone = tones[x], left, right;

		if (abs(tone - tones[x - 2]) < EPAPER_STRONG)
			continue;
		left = step_from(tone, tones[x - 2], tones[x - 3]);
		right = step_from(tone, tones[x + 2], tones[x + 3]);
		if (abs(right) < EPAPER_STRONG)
			continue;

		place.x = x;
		votes->peaks++;
		votes->dots += is_dot(&place, tones);
		if (tone >= EPAPER_WHITE_FILL && is_stem(&place, tone, 0)) {
			votes->white_stems++;
			continue;
		}
		if (abs(left - right) > EPAPER_RIPPLE || !is_stem(&place, tone, 2 * EPAPER_RIPPLE))
			continue;

		votes->stems += x - last > 2 && x - last < MAX_STROKE &&
				abs(tone - left - ground) <= EPAPER_RIPPLE / 2;
		last = x;
		ground = tone - left;
	}
}

static void count_run(struct epaper_usage *usage, int length)
{
	usage->pixels += length;
	usage->wide += length >= WIDE_RUN ? length : 0;
}

/* Judges how the runs of row @y end, which has these @tones. The next such row is @pitch below. */
void epaper_vote(struct epaper_votes *votes, const struct epaper_source *source, const u8 *tones,
		 int y, int pitch)
{
	struct place place = { source, .y = y }, uneven = place;
	bool stems = !epaper_many_greys(source->inks);
	int width = source->image->width;

	for (int x = 0; (x = run_start(tones, x, width)) < width;) {
		int tone = tones[x], start = x;
		struct epaper_ends *ends = votes->ends + tone;

		x = run_end(tones, x, width);
		count_run(votes->usage + tone, x - start);
		for (place.x = round_up(start, SPACING); place.x < x; place.x += SPACING)
			look_down(ends, place, tone, pitch);
		if (x < width) {
			place.x = x;
			x = cross_word(votes, place, tones, tone);
			if (x == place.x)
				judge_end(ends, &place, tone);
		}

		/*
		 * Text that is within a few letters of what seems a fill is taken to be on it. The
		 * votes are not all in yet, so that takes a clear lead: twice the ragged ends.
		 */
		if (stems && votes->usage[tone].wide > 2 * SPACING &&
		    ends->clean > 2 * ends->ragged + EPAPER_SMOOTH_WEIGHT * ends->smooth) {
			count_stems(votes, uneven, tones, start - 2 * MAX_STROKE);
			uneven.x = x + 2 * MAX_STROKE;
		}
	}
	if (stems)
		count_stems(votes, uneven, tones, width);
}

/* Counts the run that has this @length up to @end, if it is part of a stroke that hardly slopes. */
static void count_level_stroke(struct epaper_votes *votes, const struct place *end, int length,
			       const u8 *tones)
{
	struct place middle = { end->source, end->x - (length + 1) / 2, end->y };
	int tone = tones[middle.x], after = tones[end->x], ground = tone_at(&middle, 0, -LINE / 2);

	if (ground != tone && ground == tone_at(&middle, 0, LINE / 2) &&
	    (after - tone) * (after - ground) <= 0)
		count_lone_stroke(votes, &middle, tone, ground, length / EPAPER_RUN);
}

/* Adds row @y, which has these @tones, to @votes->usage. Every tone with a run gets pixels. */
void epaper_count_usage(struct epaper_votes *votes, const struct epaper_source *source,
			const u8 *tones, int y)
{
	const u32 *pixels = epaper_source_row(source, y);
	int width = source->image->width;

	for (int x = 0; (x = run_start(tones, x, width)) < width;) {
		int tone = tones[x], start = x;
		struct epaper_usage *usage = votes->usage + tone;
		bool middling = tone > EPAPER_BLACK_FILL && tone < EPAPER_WHITE_FILL;
		struct place end = { source, .y = y };

		x = run_end(tones, x, width);
		end.x = x;
		if (middling && x - start <= 2 * WIDE_RUN && start > 2 && x + 2 < width &&
		    abs(tones[start - 3] - tone) > BRIGHT_STEP &&
		    abs(tones[x + 2] - tone) > BRIGHT_STEP && is_slanted(&end, tone, tones[x]))
			usage->curves[tones[x + 2] < tone]++;
		if (source->inks->mixes)
			usage->coloured |= epaper_pixel_chroma(pixels[start]) > EPAPER_GREYISH;
		/* A line that hardly slopes is too wide to cross, and a rule is wider still. */
		if (usage->coloured && x < width && x - start < 2 * SPACING)
			count_level_stroke(votes, &end, x - start, tones);
		if (y * width + x <= usage->word_end)
			continue;

		count_run(usage, x - start);
		/* On the other fills, words matter only for the colours that they are in. */
		if (middling || source->inks->mixes)
			usage->word_end = y * width + cross_word(votes, end, tones, tone);
	}
}
