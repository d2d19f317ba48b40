// SPDX-License-Identifier: GPL-2.0-only
/*
 * A photo with few colours, a coarse JPEG and a gradient have areas as flat as any paper. From
 * within, nothing tells them apart, but their ends do: paper ends at text or at a straight edge,
 * and a patch in a small, ragged step. So the ends of flat runs vote, in every few rows, and all
 * areas of one tone share the verdict, which gives each of them one look.
 */
#include <linux/string.h>

#include "papers.h"
#include "votes.h"

/* From one row that votes to the next: less than a small letter's height. */
#define PITCH		5
/* With many greys there are no labels to find, and a few rows do. */
#define FEW_ROWS	32
/* So many pixels in wide runs are an area. */
#define AREA		32
/* A photo has many tones and few runs of each, so a patch casts doubt on the tones nearby. */
#define NEARBY		6
#define QUORUM		3
#define MANY_STEMS	64
/* No stripe of a gradient is one part in so many of the picture. */
#define LARGE		16
/*
 * A label of a middle tone has a stroke for each so many of its pixels; a chart's fill with a
 * figure in it has fewer. The nearer a tone is to the ink that it would get, the less it takes.
 */
#define LABEL_PIXELS	160
/* Bold letters have a curve for each so many of their pixels; bars and discs have fewer. */
#define LETTER_PIXELS	96

/* In bytes, for a picture of this @width. */
size_t epaper_papers_size(int width)
{
	return EPAPER_TONES * sizeof(struct epaper_votes) + sizeof(struct epaper_papers) +
	       width + sizeof(u64);
}

static u32 coarse(const struct epaper_votes *votes)
{
	return votes->ragged - votes->rippled;
}

/* A page fades into the shadow of a card as a gradient would, but is @large. */
static bool is_patch(const struct epaper_votes *votes, const struct epaper_votes *nearby,
		     bool large, bool photo)
{
	u32 own = (photo ? 8 : 1) * votes->ragged + (large ? 0 : 16 * votes->smooth);
	u32 doubt = nearby->ragged + (large ? 0 : nearby->smooth);

	return (photo || doubt >= QUORUM) && votes->clean <= own + doubt / 8;
}

/* Whether the ends of @tone are paper's but for ripples, and it is the main tone of its areas. */
static bool is_rippled_paper(const struct epaper_votes *all, int tone)
{
	const struct epaper_votes *own = all + tone;
	u32 around = 0;

	if (own->wide < 2 * AREA ||
	    own->clean < coarse(own) + (own->rippled + own->smooth) / 4)
		return false;
	for (int other = max(tone - NEARBY, 0); other <= min(tone + NEARBY, 255); other++) {
		if (all[other].wide > own->wide)
			return false;
		around += all[other].wide;
	}

	return own->wide >= around / 3;
}

/* A page that was scaled or compressed has text on a @large paper, which ends in ripples. */
static bool is_rippled_page(const struct epaper_votes *all, u32 large)
{
	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		const struct epaper_votes *own = all + tone;

		if (own->wide > large && own->rippled > own->ragged / 3 &&
		    own->rippled > QUORUM + own->clean / 16 && is_rippled_paper(all, tone) &&
		    max(own->strokes[false], own->strokes[true]) >= 4 * QUORUM + own->rippled / 16)
			return true;
	}

	return false;
}

/* Where ragged ends abound, a tone is no paper until that is proved. */
static bool is_photo(const struct epaper_votes *all)
{
	u32 ragged = 0, clean = 0;

	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		ragged += all[tone].ragged;
		clean += all[tone].clean;
	}

	return 3 * ragged > clean + 2 * AREA;
}

static enum epaper_paper kind_of(const struct epaper_votes *votes, int tone)
{
	bool light_text = votes->strokes[true] > votes->strokes[false];
	u32 strokes = votes->strokes[light_text];
	u64 shift = light_text ? tone : 255 - tone;

	if (tone >= EPAPER_WHITE_PAPER)
		return EPAPER_PAPER_LIGHT;
	if (tone <= EPAPER_BLACK_PAPER)
		return EPAPER_PAPER_DARK;
	for (int light = 0; light <= 1; light++)
		if (votes->curves[light] >=
		    2 * QUORUM + 4 * (votes->curves[!light] + coarse(votes)) &&
		    votes->curves[light] * LETTER_PIXELS >= votes->pixels)
			return light ? EPAPER_PAPER_LIGHT : EPAPER_PAPER_DARK;
	if (strokes < QUORUM + 2 * votes->strokes[!light_text] + coarse(votes) / 2 +
		      6 * votes->smooth ||
	    (u64)strokes * LABEL_PIXELS * 128 * 128 < votes->pixels * shift * shift ||
	    votes->wide < votes->pixels / 2)
		return EPAPER_PAPER_TINT;

	return light_text ? EPAPER_PAPER_DARK : EPAPER_PAPER_LIGHT;
}

static void add_doubts(struct epaper_votes *sum, const struct epaper_votes *all, int tone, int sign)
{
	if (tone < 0 || tone >= EPAPER_TONES)
		return;

	sum->ragged += sign * all[tone].ragged;
	sum->smooth += sign * all[tone].smooth;
}

/* Gives each tone its kind. Returns whether any paper was seen. */
static bool judge(u8 *kinds, const struct epaper_votes *votes, u32 large)
{
	bool photo = is_photo(votes), seen = false;
	struct epaper_votes nearby = {};

	for (int tone = 0; tone < NEARBY; tone++)
		add_doubts(&nearby, votes, tone, 1);
	for (int tone = 0; tone < EPAPER_TONES; tone++) {
		const struct epaper_votes *own = votes + tone;

		add_doubts(&nearby, votes, tone + NEARBY, 1);
		kinds[tone] = EPAPER_PAPER_NONE;
		if (!is_patch(own, &nearby, own->pixels > large, photo)) {
			kinds[tone] = kind_of(own, tone);
			seen |= own->wide >= AREA || own->clean >= 2 * QUORUM;
		}
		add_doubts(&nearby, votes, tone - NEARBY, -1);
	}

	return seen;
}

/* A photo with few colours has stems by chance, the more the more coarse steps it has. */
static int stems_needed(const struct epaper_votes *all)
{
	u32 steps = 0;

	for (int tone = 0; tone < EPAPER_TONES; tone++)
		steps += coarse(all + tone);

	return min_t(u32, QUORUM + steps / 32, MANY_STEMS);
}

/* Whether @tone is exactly one of the glass's greys. */
static bool is_ink(const struct epaper_inks *inks, int tone)
{
	return inks->levels ? !(inks->levels[tone] % EPAPER_SHARE_ONE) : !tone || tone == 255;
}

/* Each tone but an ink's is taken for the nearest paper, if that is only a ripple away. */
static void smooth_ripples(struct epaper_papers *papers, const struct epaper_votes *votes,
			   const struct epaper_inks *inks)
{
	int last = -EPAPER_TONES;

	for (int paper = 0; paper < EPAPER_TONES; paper++) {
		if (!is_rippled_paper(votes, paper))
			continue;

		papers->kind[paper] = kind_of(votes + paper, paper);
		for (int tone = max3(paper - EPAPER_RIPPLE, (last + paper) / 2 + 1, 0);
		     tone <= min(paper + EPAPER_RIPPLE, 255); tone++)
			papers->tone[tone] = is_ink(inks, tone) ? tone : paper;
		last = paper;
	}
}

/**
 * epaper_find_papers() - judge the flat areas of each tone
 * @source: the picture
 * @papers: gets the verdicts; no tone is paper if there is no sign of paper or text
 * @scratch: epaper_papers_size() bytes, aligned for a u32
 *
 * Return: whether @papers changed.
 */
bool epaper_find_papers(const struct epaper_source *source, struct epaper_papers *papers,
			void *scratch)
{
	const struct epaper_image *image = source->image;
	bool many_greys = epaper_many_greys(source->inks), changed;
	int pitch = many_greys ? max(image->height / FEW_ROWS, PITCH) : PITCH, stems = 0;
	u32 large = image->width * image->height / pitch / LARGE;
	struct epaper_votes *votes = memset(scratch, 0, epaper_papers_size(image->width));
	struct epaper_papers *found = (void *)(votes + EPAPER_TONES);
	u8 *tones = (u8 *)(found + 1);

	for (int y = pitch / 2; y < image->height; y += pitch) {
		epaper_find_tones(source, tones, epaper_source_row(source, y), image->width);
		epaper_vote(votes, source, tones, y, pitch);
		if (stems < MANY_STEMS && !many_greys)
			stems += epaper_count_stems(source, tones, y);
	}
	if (!judge(found->kind, votes, large) && stems < stems_needed(votes))
		memset(found->kind, EPAPER_PAPER_NONE, EPAPER_TONES);
	for (int tone = 0; tone < EPAPER_TONES; tone++)
		found->tone[tone] = tone;
	if (!many_greys && is_rippled_page(votes, large))
		smooth_ripples(found, votes, source->inks);

	/* There a verdict is on all pixels of a tone, so it takes much paper. Inks need none. */
	for (int tone = 0; many_greys && tone < EPAPER_TONES; tone++)
		if (votes[tone].wide <= large || is_ink(source->inks, tone))
			found->kind[tone] = EPAPER_PAPER_NONE;

	changed = memcmp(papers, found, sizeof(*found));
	*papers = *found;

	return changed;
}

/* How many tones are no paper. */
int epaper_count_patches(const struct epaper_papers *papers)
{
	int count = 0;

	for (int tone = 0; tone < EPAPER_TONES; tone++)
		count += papers->kind[tone] == EPAPER_PAPER_NONE;

	return count;
}
