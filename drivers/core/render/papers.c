// SPDX-License-Identifier: GPL-2.0-only
/*
 * A photo with few colours, a coarse JPEG and a gradient have areas as flat as any paper. From
 * within, nothing tells them apart, but their ends do: paper ends at text or at a straight edge,
 * and a patch in a small, ragged step. So the ends of flat runs vote, in every few rows, and all
 * areas of one tone share the verdict, which gives each of them one look.
 */
#include <linux/math.h>

#include "lanes.h"
#include "papers.h"

/* From one row that votes to the next: less than a small letter's height. */
#define PITCH		5
/* With many greys there are no labels to find, and a few rows do. */
#define FEW_ROWS	32
/* From one look up or down to the next. */
#define SPACING		32
#define MIN_RUN		4
#define WIDE_RUN	12
#define MAX_STROKE	14
/* In tones: a step within a photo, and one within a gradient. */
#define SMALL_STEP	60
#define TINY_STEP	2
/* Longer than the side of a JPEG's block. */
#define STRAIGHT	9
/* A photo has many tones and few runs of each, so a patch casts doubt on the tones nearby. */
#define NEARBY		6
#define QUORUM		3
/* No stripe of a gradient is one part in so many of the picture. */
#define LARGE		16
/* Longer than a stem in the text of a label. */
#define RULE		18
/*
 * A label of a middle tone has a stroke for each so many of its pixels; a chart's fill with a
 * figure in it has fewer. The nearer a tone is to the ink that it would get, the less it takes.
 */
#define LABEL_PIXELS	160

/**
 * struct votes - what was seen of one tone
 * @pixels: in its runs
 * @wide: those of them in wide runs
 * @ragged: ends that a patch has
 * @smooth: ends that a stripe of a gradient has
 * @clean: ends that paper has
 * @strokes: the dark and the light strokes of text on it
 */
struct votes {
	u32 pixels;
	u32 wide;
	u32 ragged;
	u32 smooth;
	u32 clean;
	u32 strokes[2];
};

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

/* In bytes, for a picture of this @width. */
size_t epaper_papers_size(int width)
{
	return EPAPER_TONES * (sizeof(struct votes) + 1) + width + LANES;
}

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

static bool is_rule(const struct place *end, int before, int side)
{
	for (int i = RULE; i > 0; i -= 3)
		if (tone_at(end, 0, side * i) == before || tone_at(end, -1, side * i) != before)
			return false;

	return true;
}

/* @end is the first pixel after a run of @tone. */
static void judge_end(struct votes *votes, const struct place *end, int tone)
{
	int after = tone_at(end, 0, 0), step = abs(after - tone);

	for (int i = 1; i <= 2 && step <= SMALL_STEP; i++)
		step = max(step, abs(tone_at(end, i, 0) - tone));

	if (step > SMALL_STEP)
		votes->clean++;
	else if (!runs_straight(end, tone, after, 1) && !runs_straight(end, tone, after, -1))
		votes->ragged++;
	else if (step <= TINY_STEP)
		votes->smooth++;
	else
		votes->clean++;
}

/* Follows a run of @tone down, as far as the next row that votes. */
static void look_down(struct votes *votes, struct place place, int tone, int pitch)
{
	place.down = true;
	if (tone_at(&place, pitch, 0) == tone)
		return;

	while (tone_at(&place, 0, 0) == tone)
		place.y++;
	judge_end(votes, &place, tone);
}

/*
 * If a stroke starts at @place in the row of @tones and the run's tone goes on behind it, counts
 * it and returns its width. Neither a dither's lone dot nor a long rule is a stroke.
 */
static int cross_stroke(struct votes *votes, const struct place *place, const u8 *tones)
{
	int room = min(place->source->image->width - place->x, MAX_STROKE + 1);
	int tone = tones[place->x - 1], low = tone, high = tone, width;
	bool light;

	tones += place->x;
	for (width = 0; width < room && tones[width] != tone; width++) {
		low = min_t(int, low, tones[width]);
		high = max_t(int, high, tones[width]);
	}
	light = high - tone > tone - low;
	if (width == room || (light ? high - tone : tone - low) <= SMALL_STEP)
		return 0;

	votes->clean++;
	/* These are solid with or without text. */
	if (tone >= EPAPER_WHITE_PAPER || tone <= EPAPER_BLACK_PAPER)
		return width;

	if (width == 1 && tone_at(place, 0, -1) == tone && tone_at(place, 0, 1) == tone)
		votes->ragged++;
	else if (!is_rule(place, tone, 1) && !is_rule(place, tone, -1))
		votes->strokes[light]++;

	return width;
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

static void vote(struct votes *all, const struct epaper_source *source, const u8 *tones, int y,
		 int pitch)
{
	struct place place = { source, .y = y };
	int width = source->image->width;
	bool in_word = false;

	for (int x = 0; x + MIN_RUN <= width;) {
		int tone = tones[x], start = x, stroke;
		struct votes *votes = all + tone;

		if (!in_word && (u32)lanes_load(tones + x) != (u32)tone * 0x01010101) {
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
		stroke = cross_stroke(votes, &place, tones);
		if (!stroke && x - start >= MIN_RUN)
			judge_end(votes, &place, tone);
		in_word = stroke;
		x += stroke;
	}
}

static bool is_steep(int tone, int near, int far)
{
	return max(abs(tone - near), abs(tone - far)) >= EPAPER_STEEP;
}

/* Counts what may be the stems of white or black letters in row @y, which has these @tones. */
static int count_stems(const struct epaper_source *source, const u8 *tones, int y)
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
			for (int i = 1; i < MIN_RUN && tone_at(&place, way * i, 0) == tone; i++)
				length++;
		count += length >= MIN_RUN;
	}

	return count;
}

/* A page fades into the shadow of a card as a gradient would, but is @large. */
static bool is_patch(const struct votes *votes, const struct votes *nearby, bool large, bool photo)
{
	u32 own = (photo ? 8 : 1) * votes->ragged + (large ? 0 : 16 * votes->smooth);
	u32 doubt = nearby->ragged + (large ? 0 : nearby->smooth);

	return doubt >= QUORUM && votes->clean <= own + doubt / 8;
}

/* Where ragged ends abound, a few are enough to tell against a tone. */
static bool is_photo(const struct votes *all)
{
	u32 ragged = 0, clean = 0;

	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		ragged += all[tone].ragged;
		clean += all[tone].clean;
	}

	return 2 * ragged > clean;
}

static enum epaper_paper kind_of(const struct votes *votes, int tone)
{
	bool light_text = votes->strokes[true] > votes->strokes[false];
	u32 strokes = votes->strokes[light_text];
	u64 shift = light_text ? tone : 255 - tone;

	if (tone >= EPAPER_WHITE_PAPER)
		return EPAPER_PAPER_LIGHT;
	if (tone <= EPAPER_BLACK_PAPER)
		return EPAPER_PAPER_DARK;
	if (strokes < QUORUM + 2 * votes->strokes[!light_text] + votes->ragged / 2 ||
	    (u64)strokes * LABEL_PIXELS * 128 * 128 < votes->pixels * shift * shift ||
	    votes->wide < votes->pixels / 2)
		return EPAPER_PAPER_TINT;

	return light_text ? EPAPER_PAPER_DARK : EPAPER_PAPER_LIGHT;
}

static void add_doubts(struct votes *sum, const struct votes *all, int tone, int sign)
{
	if (tone < 0 || tone >= EPAPER_TONES)
		return;

	sum->ragged += sign * all[tone].ragged;
	sum->smooth += sign * all[tone].smooth;
}

/* Gives each tone its verdict. Returns whether any paper was seen. */
static bool judge(u8 *papers, const struct votes *votes, u32 pixels)
{
	bool photo = is_photo(votes), seen = false;
	struct votes nearby = {};

	for (int tone = 0; tone < NEARBY; tone++)
		add_doubts(&nearby, votes, tone, 1);
	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		const struct votes *own = votes + tone;

		add_doubts(&nearby, votes, tone + NEARBY, 1);
		papers[tone] = EPAPER_PAPER_NONE;
		if (!is_patch(own, &nearby, own->pixels > pixels / LARGE, photo)) {
			papers[tone] = kind_of(own, tone);
			seen |= own->wide >= SPACING || own->clean >= 2 * QUORUM;
		}
		add_doubts(&nearby, votes, tone - NEARBY, -1);
	}

	return seen;
}

/**
 * epaper_find_papers() - judge the flat areas of each tone
 * @source: the picture
 * @papers: gets an &enum epaper_paper for each tone; all are EPAPER_PAPER_NONE if the picture
 *	shows no sign of paper or text
 * @scratch: epaper_papers_size() bytes, aligned for a u32
 *
 * Return: whether @papers changed.
 */
bool epaper_find_papers(const struct epaper_source *source, u8 *papers, void *scratch)
{
	const struct epaper_image *image = source->image;
	bool many_greys = epaper_many_greys(source->inks), changed;
	int pitch = many_greys ? max(image->height / FEW_ROWS, PITCH) : PITCH, stems = 0;
	struct votes *votes = memset(scratch, 0, epaper_papers_size(image->width));
	u8 *found = (u8 *)(votes + EPAPER_TONES), *tones = found + EPAPER_TONES;

	for (int y = pitch / 2; y < image->height; y += pitch) {
		epaper_find_tones(source, tones, epaper_source_row(source, y), image->width);
		vote(votes, source, tones, y, pitch);
		if (stems < QUORUM && !many_greys)
			stems += count_stems(source, tones, y);
	}
	if (!judge(found, votes, image->width * image->height / pitch) && stems < QUORUM)
		memset(found, EPAPER_PAPER_NONE, EPAPER_TONES);

	/* There a verdict is on all pixels of a tone, so it takes an area. An ink needs none. */
	for (int tone = 0; many_greys && tone < EPAPER_TONES; tone++)
		if (votes[tone].wide < SPACING || !(source->inks->levels[tone] % EPAPER_SHARE_ONE))
			found[tone] = EPAPER_PAPER_NONE;

	changed = memcmp(papers, found, EPAPER_TONES);
	memcpy(papers, found, EPAPER_TONES);

	return changed;
}

/* How many tones are no paper. */
int epaper_count_patches(const u8 *papers)
{
	int count = 0;

	for (int tone = 0; tone < EPAPER_TONES; tone++)
		count += papers[tone] == EPAPER_PAPER_NONE;

	return count;
}
