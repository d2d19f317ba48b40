// SPDX-License-Identifier: GPL-2.0-only
/*
 * A photo with few colours, a coarse JPEG and a gradient have areas as flat as any fill. From
 * within, nothing tells them apart, but their ends do: a fill ends at text or at a straight edge,
 * and a patch in a small, ragged step. So the ends of flat runs vote, in every few rows, and all
 * areas of one tone share the verdict, which gives each of them one look.
 *
 * No verdict should hang on which rows those are. So on a page whose ends disagree, all rows vote.
 * And the kind of a fill may turn on one short word, so words are always counted in every row.
 */
#include <linux/string.h>

#include "verdicts.h"
#include "votes.h"

/* From one row that votes to the next: less than a small letter's height. */
#define PITCH		5
/* With over one ragged end for so many clean ones, other rows might vote otherwise. */
#define DOUBTFUL	8
/* With many greys there are no labels to find, and a few rows do. */
#define FEW_ROWS	32
/* So many pixels in wide runs are an area. */
#define AREA		32
/* A photo has many tones and few runs of each, so a patch casts doubt on the tones nearby. */
#define NEARBY		6
/* Fewer votes than this are chance. */
#define QUORUM		3
/* The strokes of a few words, in the rows that vote. */
#define FEW_WORDS	(4 * QUORUM)
/* No stripe of a gradient is one part in so many of the picture. */
#define LARGE		16
/* Less than one part in so many of paper is in narrow runs, without words on it and with them. */
#define BROKEN		16
#define BROKEN_BY_WORDS	5
/*
 * A label of a middle tone has a stroke for each so many of its pixels; a chart's fill with a
 * figure in it has fewer. The nearer a tone is to the ink that it would get, the less it takes.
 */
#define LABEL_PIXELS	160
/* The distance of a middle tone from either ink. */
#define MIDDLE		128
/* Bold letters have a curve for each so many of their pixels; bars and discs have fewer. */
#define LETTER_PIXELS	48

/**
 * struct judge - the working memory
 * @votes: the evidence
 * @photo: ragged ends abound, so that a tone is no fill without proof, and a small fill no label
 * @verdicts: the result
 * @tones: of a row, and a word's worth of padding
 */
struct judge {
	struct epaper_votes votes;
	bool photo;
	struct epaper_verdicts verdicts;
	u8 tones[];
};

/* In bytes, for a picture of this @width. */
size_t epaper_judge_size(int width)
{
	return sizeof(struct judge) + width + sizeof(u64);
}

static u32 coarse(const struct epaper_ends *ends)
{
	return ends->ragged - ends->rippled;
}

/* The ends of the tones from @first to @last. */
static struct epaper_ends sum_ends(const struct epaper_votes *votes, int first, int last)
{
	struct epaper_ends sum = {};

	for (int tone = max(first, 0); tone <= min(last, EPAPER_TONES - 1); tone++) {
		sum.clean += votes->ends[tone].clean;
		sum.ragged += votes->ends[tone].ragged;
		sum.rippled += votes->ends[tone].rippled;
		sum.smooth += votes->ends[tone].smooth;
	}

	return sum;
}

/* Paper has words on it, or is pure white or black. A photo's flat parts are more broken. */
static bool is_paper(const struct epaper_usage *usage, int tone)
{
	u32 narrow = usage->pixels - usage->wide;

	if (max(usage->strokes[false], usage->strokes[true]) >= FEW_WORDS)
		return narrow < usage->pixels / BROKEN_BY_WORDS;

	return (tone == 0 || tone == EPAPER_TONES - 1) && narrow < usage->pixels / BROKEN;
}

/*
 * A fill needs more clean ends than others. In a @photo they come by chance, so there a ragged one
 * weighs eight. An end of a tone nearby is only a hint, and weighs an eighth.
 * A page fades into the shadow of a card as a gradient would, but is @large.
 */
static bool is_patch(const struct epaper_votes *votes, int tone, bool large, bool photo)
{
	struct epaper_ends ends = votes->ends[tone];
	struct epaper_ends nearby = sum_ends(votes, tone - NEARBY, tone + NEARBY);
	bool paper = large && is_paper(votes->usage + tone, tone);
	u32 own = (photo && !paper ? 8 : 1) * ends.ragged +
		  (large ? 0 : EPAPER_SMOOTH_WEIGHT * ends.smooth);
	u32 doubt = nearby.ragged + (large ? 0 : nearby.smooth);

	return (photo || doubt >= QUORUM) && ends.clean <= own + doubt / 8;
}

/*
 * Whether the ends of @tone are a fill's, but for ripples. Those are expected here and weigh only a
 * quarter, so it takes twice the area to rule out chance.
 */
static bool is_rippled_fill(const struct epaper_votes *votes, int tone)
{
	const struct epaper_ends *ends = votes->ends + tone;

	return votes->usage[tone].wide >= 2 * AREA &&
	       ends->clean >= coarse(ends) + (ends->rippled + ends->smooth) / 4;
}

/*
 * Whether @tone is the fill of a page that was scaled or compressed: its words have ripples. A
 * sharp page has a few too, so they must be a good part of the ragged ends and more than a trace
 * beside the clean ones. A photo has them without words, so it also takes a few words' strokes,
 * and more as the ripples grow.
 */
static bool is_rippled_page(const struct epaper_votes *votes, int tone)
{
	const struct epaper_ends *ends = votes->ends + tone;
	const u32 *strokes = votes->usage[tone].strokes;

	return ends->rippled > max(ends->ragged / 3, QUORUM + ends->clean / 16) &&
	       max(strokes[false], strokes[true]) >= FEW_WORDS + ends->rippled / 16 &&
	       is_rippled_fill(votes, tone);
}

/* Each tone is taken for the commonest within a ripple of it, if that is a fill. */
static void smooth_ripples(struct judge *judge)
{
	const struct epaper_usage *usage = judge->votes.usage;

	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		/* A fill of its own, such as a faint rule, holds out against a more distant one. */
		int reach = is_rippled_fill(&judge->votes, tone) ? NEARBY : EPAPER_RIPPLE;
		int fill = tone;

		for (int other = max(tone - reach, 0); other <= min(tone + reach, 255); other++)
			if (usage[other].wide > usage[fill].wide)
				fill = other;
		if (is_rippled_fill(&judge->votes, fill))
			judge->verdicts.fill[fill] = EPAPER_FILL_TINT;
		else
			fill = tone;
		/* The inks of glass with up to four greys stay as they are. */
		judge->verdicts.tone[tone] = tone % (255 / 3) ? fill : tone;
	}
}

/* Tells fills, for now all tints, from patches. Returns whether the picture has fills or text. */
static bool find_fills(struct judge *judge, u32 large)
{
	const struct epaper_votes *votes = &judge->votes;
	struct epaper_ends all = sum_ends(votes, 0, EPAPER_TONES - 1);
	bool seen = false, bold_white = false;
	u32 chance;

	/* A page has many clean ends for each ragged one, and an icon alone makes no photo. */
	judge->photo = 3 * all.ragged > all.clean + 2 * AREA;
	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		const struct epaper_usage *usage = votes->usage + tone;
		bool patch = is_patch(votes, tone, usage->pixels > large, judge->photo);

		judge->verdicts.rippled |= usage->wide > large && is_rippled_page(votes, tone);
		judge->verdicts.fill[tone] = patch ? EPAPER_FILL_PATCH : EPAPER_FILL_TINT;
		/* Letters have no wide runs, so for them a double quorum of clean ends will do. */
		if (!patch && (usage->wide >= AREA || votes->ends[tone].clean >= 2 * QUORUM)) {
			seen = true;
			bold_white |= tone >= EPAPER_WHITE_FILL && usage->pixels <= large;
		}
	}

	/*
	 * Sharpening the dots of a picture that was dithered before would change its tones. Small
	 * text has lone dots too, but few beside its strokes, and they cover no large area.
	 */
	if (votes->dots > max((all.clean + votes->peaks) / 8, large / 2))
		return false;

	/* A photo has stems by chance: up to one in 256 peaks, and one in 8 coarse steps. */
	chance = QUORUM + (votes->peaks + 32 * coarse(&all)) / 256;
	judge->verdicts.uneven_text = votes->stems >= chance;
	judge->verdicts.captions = bold_white || votes->white_stems >= chance;

	return seen || judge->verdicts.rippled || judge->verdicts.uneven_text ||
	       judge->verdicts.captions;
}

/* For a @tone that is no patch. Its usage is from every row, and its ends from one in PITCH. */
static enum epaper_fill kind_of(const struct judge *judge, int tone, bool large)
{
	const struct epaper_usage *usage = judge->votes.usage + tone;
	const struct epaper_ends *ends = judge->votes.ends + tone;
	/* The stripes of a gradient are no labels, though a line of text runs along one. */
	u32 smooth = large ? ends->smooth :
			     sum_ends(&judge->votes, tone - NEARBY, tone + NEARBY).smooth;
	bool light_text = usage->strokes[true] > usage->strokes[false];
	bool light_letters = usage->curves[true] > usage->curves[false];
	u32 strokes = usage->wide < usage->pixels / 2 ? 0 : usage->strokes[light_text];
	u32 curves = judge->verdicts.series[tone] ? 0 : usage->curves[light_letters];
	u64 shift = light_text ? tone : 255 - tone;

	if (tone >= EPAPER_WHITE_FILL)
		return EPAPER_FILL_LIGHT;
	if (tone <= EPAPER_BLACK_FILL)
		return EPAPER_FILL_DARK;
	if (judge->photo && !large)
		return EPAPER_FILL_TINT;
	/* Letters are all on one ground, so each curve the other way cancels several. */
	if (curves >= PITCH * (QUORUM + coarse(ends)) + 4 * usage->curves[!light_letters] &&
	    curves * LETTER_PIXELS >= usage->pixels)
		return light_letters ? EPAPER_FILL_LIGHT : EPAPER_FILL_DARK;
	/*
	 * So is a label's text all dark or all light. A coarse end may be a mere icon on it, but a
	 * smooth one means a gradient, and cancels the strokes of a short word.
	 */
	if (strokes >= PITCH * (QUORUM + coarse(ends) / 2 + 6 * smooth) +
		       2 * usage->strokes[!light_text] &&
	    (u64)strokes * LABEL_PIXELS * MIDDLE * MIDDLE >= usage->pixels * shift * shift)
		return light_text ? EPAPER_FILL_DARK : EPAPER_FILL_LIGHT;

	return EPAPER_FILL_TINT;
}

/* Gives each fill its kind, and leaves the tones that have no run without a verdict. */
static void sort_fills(struct judge *judge, const struct epaper_source *source)
{
	struct epaper_verdicts *verdicts = &judge->verdicts;
	struct epaper_votes *votes = &judge->votes;
	u32 large = source->image->width * source->image->height / LARGE;

	memset(votes->usage, 0, sizeof(votes->usage));
	for (int y = 0; y < source->image->height; y++) {
		epaper_find_tones(source, judge->tones, epaper_source_row(source, y),
				  source->image->width);
		epaper_count_usage(votes, source, judge->tones, y);
	}
	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		const struct epaper_usage *usage = votes->usage + tone;

		/* Lines that run close together pass for words, so those count for less. */
		verdicts->series[tone] = usage->coloured && usage->in_lines >=
			AREA + usage->in_words / 2 + usage->pixels / LABEL_PIXELS;
		if (!usage->pixels)
			verdicts->fill[tone] = EPAPER_FILL_UNSEEN;
		else if (verdicts->fill[tone] != EPAPER_FILL_PATCH)
			verdicts->fill[tone] = kind_of(judge, tone, usage->pixels > large);
	}
}

static void average(u32 *count)
{
	*count = (*count + PITCH / 2) / PITCH;
}

/* Brings the counts that find_fills() reads from every row down to one row in PITCH. */
static void average_votes(struct epaper_votes *votes)
{
	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		average(&votes->usage[tone].pixels);
		average(&votes->usage[tone].wide);
		average(&votes->usage[tone].strokes[false]);
		average(&votes->usage[tone].strokes[true]);
		average(&votes->ends[tone].clean);
		average(&votes->ends[tone].ragged);
		average(&votes->ends[tone].rippled);
		average(&votes->ends[tone].smooth);
	}
	average(&votes->peaks);
	average(&votes->dots);
	average(&votes->stems);
	average(&votes->white_stems);
}

/* Starts afresh, with the votes of one row in @step. */
static void take_votes(struct judge *judge, const struct epaper_source *source, int step)
{
	const struct epaper_image *image = source->image;

	memset(judge, 0, epaper_judge_size(image->width));
	for (int y = step / 2; y < image->height; y += step) {
		epaper_find_tones(source, judge->tones, epaper_source_row(source, y), image->width);
		epaper_vote(&judge->votes, source, judge->tones, y, max(step, PITCH));
	}
}

static bool is_doubtful(const struct epaper_votes *votes)
{
	struct epaper_ends all = sum_ends(votes, 0, EPAPER_TONES - 1);

	return all.ragged > all.clean / DOUBTFUL;
}

/**
 * epaper_judge() - judge each tone of a picture
 * @source: the picture
 * @scratch: epaper_judge_size() bytes, aligned for a u32
 *
 * Return: the verdicts, which lie in @scratch; all zero if there is no sign of a fill or text.
 */
const struct epaper_verdicts *epaper_judge(const struct epaper_source *source, void *scratch)
{
	const struct epaper_image *image = source->image;
	bool many_greys = epaper_many_greys(source->inks);
	int pitch = many_greys ? max(image->height / FEW_ROWS, PITCH) : PITCH;
	u32 large = image->width * image->height / pitch / LARGE;
	struct judge *judge = scratch;
	bool page;

	take_votes(judge, source, pitch);
	page = find_fills(judge, large);
	if (page && !many_greys && is_doubtful(&judge->votes)) {
		take_votes(judge, source, 1);
		average_votes(&judge->votes);
		page = find_fills(judge, large);
	}
	if (!page)
		return memset(&judge->verdicts, 0, sizeof(judge->verdicts));

	if (many_greys) {
		/* There a verdict is on all pixels of a tone, so it takes a large fill. */
		for (int tone = 0; tone < EPAPER_TONES; tone++)
			if (judge->votes.usage[tone].wide <= large)
				judge->verdicts.fill[tone] = EPAPER_FILL_PATCH;
		judge->verdicts.rippled = false;
		return &judge->verdicts;
	}

	judge->verdicts.page = true;
	if (judge->verdicts.rippled)
		smooth_ripples(judge);
	sort_fills(judge, source);

	return &judge->verdicts;
}
