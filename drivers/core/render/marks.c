// SPDX-License-Identifier: GPL-2.0-only
/*
 * Paper is what is flat, or enclosed by what is flat. On paper, a sharp edge is drawn sharp: its
 * dark side dark and its light side light, and so are the strokes between two such edges.
 * Elsewhere that happens only around white or black strokes. Every rule looks at a pixel's
 * surroundings alone, the same in each direction.
 *
 * The rules form a pipeline. Each stage works on a row that lags far enough behind the last one
 * read for all that it needs to be ready.
 */
#include <linux/kernel.h>
#include <linux/math.h>

#include "masks.h"
#include "papers.h"

/* Radii in pixels: of a flat run, of what paper can enclose, and of the least paper. */
#define RUN		4
#define ENCLOSED	8
#define SCRAP		2
/* Widths of strokes: thin ones, any on paper, those away from thin ones, white or black ones. */
#define THIN		3
#define MEDIUM		6
#define BOLD		10
#define CAPTION		18
/* Radii around a thin stroke: what is cleared, and where nothing counts as bold. */
#define HALO		2
#define SMALL_PRINT	6
#define CAPTION_HALO	3
/* The radius around a stem in which ridges are letters. */
#define LETTERING	13

/* The columns that are read on each side of the area. */
#define MARGIN		24

static int words_for(int width)
{
	return DIV_ROUND_UP(width + 2 * MARGIN, WORD);
}

static size_t masks_size(int words)
{
	return ((MASK_RINGS * MASK_ROWS + MASK_END - MASK_RINGS) * (words + 1) + 1) * sizeof(u64);
}

/* In bytes, for a picture of this @width. */
size_t epaper_finder_size(int width)
{
	return masks_size(words_for(width)) + (TONE_ROWS + 2) * words_for(width) * WORD + LANES;
}

static bool inside(const struct epaper_finder *finder, int y)
{
	return y >= 0 && y < finder->source->image->height;
}

/* Beyond the picture's edges, the edges' tones repeat. */
static void read_tones(const struct epaper_finder *finder, int y)
{
	const struct epaper_image *image = finder->source->image;
	const u32 *pixels = epaper_source_row(finder->source, clamp(y, 0, image->height - 1));
	int first = max(-finder->left, 0);
	int end = min(finder->area.x2 + MARGIN, image->width) - finder->left;
	u8 *tones = tone_row(finder, y);

	epaper_find_tones(finder->source, tones + first, pixels + finder->left + first, end - first);
	memset(tones, tones[first], first);
	memset(tones + end, tones[end - 1], finder->words * WORD - end);
}

static u64 patches_among(const struct epaper_finder *finder, const u8 *tones, u64 wanted)
{
	u64 found = 0;

	for_each_group(x, wanted) {
		if (lanes_load(tones + x) == EACH(tones[x])) {
			found |= 0xffULL * (finder->papers[tones[x]] == EPAPER_PAPER_NONE) << x;
			continue;
		}
#pragma GCC unroll 8
		for (int i = x; i < x + LANES; i++)
			found |= (u64)(finder->papers[tones[i]] == EPAPER_PAPER_NONE) << i;
	}

	return found;
}

/* All beyond the picture is flat, so that text at its edge is enclosed. */
static void find_flat(const struct epaper_finder *finder, int y)
{
	for (int w = 0; w < finder->words; w++) {
		u64 within = inside(finder, y) ? mask_row(finder, MASK_INSIDE, y)[w] : 0;
		u64 flat = ~(mask_any(finder, MASK_STEP_LEFT, y, w, false, 1 - RUN, RUN) &
			     mask_any(finder, MASK_STEP_UP, y, w, true, 1 - RUN, RUN));

		if (finder->patchy)
			flat &= ~patches_among(finder, tone_row(finder, y) + w * WORD, flat & within);
		mask_row(finder, MASK_FLAT, y)[w] = flat | ~within;
	}
}

static void find_plateaus(const struct epaper_finder *finder, int y)
{
	for (int w = 0; w < finder->words; w++) {
		u64 level = mask_row(finder, MASK_EXTREME, y)[w] &
			    ~mask_any(finder, MASK_STEP_LEFT, y, w, true, -1, 0) &
			    ~mask_row(finder, MASK_STEP_UP, y)[w];

		if (finder->patchy)
			level &= ~patches_among(finder, tone_row(finder, y) + w * WORD, level);
		mask_row(finder, MASK_PLATEAU, y)[w] = level;
	}
}

static void find_near_flat(const struct epaper_finder *finder, int y)
{
	mask_spread(finder, mask_row(finder, MASK_NEAR_FLAT, y), MASK_FLAT, y, ENCLOSED, 0);
}

static void find_deep_paper(const struct epaper_finder *finder, int y)
{
	mask_spread(finder, mask_row(finder, MASK_DEEP_PAPER, y), MASK_NEAR_FLAT, y,
		    ENCLOSED + SCRAP, ~0ULL);
}

static void find_paper(const struct epaper_finder *finder, int y)
{
	mask_spread(finder, mask_row(finder, MASK_PAPER, y), MASK_DEEP_PAPER, y, SCRAP, 0);
}

/* Only near paper or a ridge, and where the tone changes at all, is it worth the time. */
static void find_sides(const struct epaper_finder *finder, int y)
{
	u64 *wanted = mask_row(finder, MASK_A, y), *steps = mask_row(finder, MASK_B, y);
	u64 *bold = mask_row(finder, MASK_C, y);

	mask_spread(finder, wanted, MASK_RIDGE, y, CAPTION_HALO, 0);
	mask_spread(finder, bold, MASK_PLATEAU, y, CAPTION_HALO, 0);
	for (int w = 0; w < finder->words; w++)
		steps[w] = mask_any(finder, MASK_STEP_UP, y, w, true, -1, 2) |
			   mask_row(finder, MASK_STEP_LEFT, y)[w];
	for (int w = 0; w < finder->words; w++)
		wanted[w] = (wanted[w] | bold[w] | mask_row(finder, MASK_NEAR_FLAT, y)[w]) &
			    mask_any(finder, MASK_B, y, w, false, -2, 2);
	epaper_find_sides(finder, y, wanted);
}

/* The pixels across a stroke of at most @width, which has the side @own inside its two edges. */
static __always_inline u64 across(const struct epaper_finder *finder, enum epaper_mask own, int y,
				  int w, bool down, int width)
{
	enum epaper_mask other = own == MASK_DARK ? MASK_LIGHT : MASK_DARK;
	u64 open = ~mask_row(finder, other, y)[w], before = 0, after = 0;

	/* Outwards on one hand, to the first pixel of the other side; then inwards on the other. */
#pragma GCC unroll 20
	for (int i = 1; i <= width; i++) {
		u64 end = mask_along(finder, other, y, w, down, -i);
		u64 far = mask_along(finder, other, y, w, down, width + 1 - i);

		before |= open & end & mask_along(finder, own, y, w, down, 1 - i);
		open &= ~end;
		after = (after & ~far) |
			(before & far & mask_along(finder, own, y, w, down, width - i));
	}

	return after;
}

static __always_inline u64 within_stroke(const struct epaper_finder *finder, enum epaper_mask own,
					 int y, int w, int width)
{
	return across(finder, own, y, w, false, width) | across(finder, own, y, w, true, width);
}

static void find_thin(const struct epaper_finder *finder, int y)
{
	for (int w = 0; w < finder->words; w++) {
		u64 dark = mask_row(finder, MASK_DARK, y)[w];
		u64 light = mask_row(finder, MASK_LIGHT, y)[w];

		if (dark)
			dark &= within_stroke(finder, MASK_DARK, y, w, THIN);
		if (light)
			light &= within_stroke(finder, MASK_LIGHT, y, w, THIN);
		mask_row(finder, MASK_THIN, y)[w] = dark | light;
	}
}

/* Whether white or black ends within CAPTION on both hands, as a letter does and a border not. */
static __always_inline u64 ends_soon(const struct epaper_finder *finder, int y, int w, bool down)
{
	u64 before = ~0ULL, after = ~0ULL;

	for (int i = 1; i <= CAPTION; i++) {
		before &= mask_along(finder, MASK_EXTREME, y, w, down, -i);
		after &= mask_along(finder, MASK_EXTREME, y, w, down, i);
	}

	return ~(before | after);
}

/* Photos have ridges too, but theirs are neither straight nor of one tone. */
static void find_stems(const struct epaper_finder *finder, int y)
{
	for (int w = 0; w < finder->words; w++) {
		u64 stems = mask_row(finder, MASK_RIDGE, y)[w];

		if (stems) {
			u64 level = ~mask_any(finder, MASK_STEP_LEFT, y, w, false, -1, 2);
			u64 upright = ~mask_any(finder, MASK_STEP_UP, y, w, true, -1, 2);

			for (int i = -2; i <= 2; i++) {
				level &= mask_along(finder, MASK_RIDGE, y, w, false, i);
				upright &= mask_along(finder, MASK_RIDGE, y, w, true, i);
			}
			stems = level | upright;
		}
		mask_row(finder, MASK_STEM, y)[w] = stems;
	}
}

static void find_captions(const struct epaper_finder *finder, int y)
{
	u64 *lettering = mask_row(finder, MASK_A, y);

	mask_spread(finder, lettering, MASK_STEM, y, LETTERING, 0);
	for (int w = 0; w < finder->words; w++) {
		u64 ridge = mask_row(finder, MASK_RIDGE, y)[w] & lettering[w];
		u64 bold = mask_row(finder, MASK_PLATEAU, y)[w] &
			   (mask_row(finder, MASK_DARK, y)[w] | mask_row(finder, MASK_LIGHT, y)[w]);

		if (bold)
			bold &= ends_soon(finder, y, w, false) | ends_soon(finder, y, w, true);
		mask_row(finder, MASK_CAPTION, y)[w] = ridge | bold;
	}
}

static u64 touches(const struct epaper_finder *finder, enum epaper_mask mask, int y, int w)
{
	return mask_any(finder, mask, y - 1, w, false, -1, 1) |
	       mask_any(finder, mask, y, w, false, -1, 1) |
	       mask_any(finder, mask, y + 1, w, false, -1, 1);
}

/* The pixels across a stroke of the side @own. */
static __always_inline u64 stroke(const struct epaper_finder *finder, enum epaper_mask own, int y,
				  int w, u64 wanted, u64 small_print)
{
	u64 found = 0;

	if (wanted)
		found = within_stroke(finder, own, y, w, MEDIUM);
	if (wanted & ~found & ~small_print)
		found |= within_stroke(finder, own, y, w, BOLD) & ~small_print;

	return found & wanted;
}

static void draw_edges(const struct epaper_finder *finder, int y)
{
	u64 *halo = mask_row(finder, MASK_A, y), *small_print = mask_row(finder, MASK_B, y);
	u64 *caption = mask_row(finder, MASK_C, y);

	mask_spread(finder, halo, MASK_THIN, y, HALO, 0);
	mask_spread(finder, small_print, MASK_THIN, y, SMALL_PRINT, 0);
	mask_spread(finder, caption, MASK_CAPTION, y, CAPTION_HALO, 0);
	for (int w = 0; w < finder->words; w++) {
		u64 paper = mask_row(finder, MASK_PAPER, y)[w];
		u64 dark = mask_row(finder, MASK_DARK, y)[w] & (paper | caption[w]);
		u64 light = mask_row(finder, MASK_LIGHT, y)[w] & (paper | caption[w]);
		u64 drawn = (dark | light) & (halo[w] | ~paper), rest, in_dark, in_light;

		if ((dark | light) & ~drawn)
			drawn |= (dark & touches(finder, MASK_LIGHT, y, w)) |
				 (light & touches(finder, MASK_DARK, y, w));
		rest = paper & ~drawn & ~mask_row(finder, MASK_EXTREME, y)[w];
		in_dark = stroke(finder, MASK_DARK, y, w, rest, small_print[w]);
		in_light = stroke(finder, MASK_LIGHT, y, w, rest, small_print[w]);

		mask_row(finder, MASK_ROW_DARK, y)[w] = (dark & drawn) | (in_dark & ~in_light);
		mask_row(finder, MASK_ROW_LIGHT, y)[w] = (light & drawn) | (in_light & ~in_dark);
	}
}

static u64 bare_paper(const struct epaper_finder *finder, int y, int w)
{
	return mask_row(finder, MASK_PAPER, y)[w] & ~mask_row(finder, MASK_ROW_DARK, y)[w] &
	       ~mask_row(finder, MASK_ROW_LIGHT, y)[w];
}

/* A line has a step on both sides of it. */
static void draw_faint_lines(const struct epaper_finder *finder, int y)
{
	u64 *wanted = mask_row(finder, MASK_A, y);

	for (int w = 0; w < finder->words; w++) {
		wanted[w] = bare_paper(finder, y, w);
		if (wanted[w])
			wanted[w] &= (mask_any(finder, MASK_STEP_UP, y, w, true, -1, 0) &
				      mask_any(finder, MASK_STEP_UP, y, w, true, 1, 2)) |
				     (mask_any(finder, MASK_STEP_LEFT, y, w, false, -1, 0) &
				      mask_any(finder, MASK_STEP_LEFT, y, w, false, 1, 2));
	}
	epaper_find_faint_lines(finder, y, wanted);
}

/* Without them a pale label would vanish into a white page. */
static void draw_borders(const struct epaper_finder *finder, int y)
{
	u64 *wanted = mask_row(finder, MASK_A, y);

	for (int w = 0; w < finder->words; w++)
		wanted[w] = bare_paper(finder, y, w) & ~mask_row(finder, MASK_DARK, y)[w] &
			    ~mask_row(finder, MASK_LIGHT, y)[w] &
			    (mask_any(finder, MASK_STEP_UP, y, w, true, 0, 1) |
			     mask_any(finder, MASK_STEP_LEFT, y, w, false, 0, 1));
	epaper_find_borders(finder, y, wanted);
}

#define SIDES_LAG	(RUN + ENCLOSED)
#define DEEP_LAG	(RUN + 2 * ENCLOSED + SCRAP)

/**
 * struct stage - a step of the pipeline
 * @run: does it for one row
 * @lag: how far its result depends on other pixels, in rows and in columns
 */
struct stage {
	void (*run)(const struct epaper_finder *finder, int y);
	int lag;
};

static const struct stage stages[] = {
	{ read_tones, 0 },
	{ epaper_find_steps, 0 },
	{ find_flat, RUN },
	{ find_near_flat, RUN + ENCLOSED },
	{ find_deep_paper, DEEP_LAG },
	{ find_paper, DEEP_LAG + SCRAP },
	{ epaper_find_ridges, 3 },
	{ find_stems, 5 },
	{ find_plateaus, 1 },
	{ find_sides, SIDES_LAG },
	{ find_thin, SIDES_LAG + THIN },
	{ find_captions, CAPTION },
	{ draw_edges, EPAPER_REACH },
	{ draw_faint_lines, EPAPER_REACH },
	{ draw_borders, EPAPER_REACH },
};

/**
 * epaper_finder_start() - get ready to hand out the rows of an area
 * @finder: to set up
 * @source: the picture
 * @papers: from epaper_find_papers(); with NULL, the rows have tones and empty masks
 * @area: within the picture; its first column is a multiple of 8
 * @scratch: epaper_finder_size() bytes, aligned for a u64
 */
void epaper_finder_start(struct epaper_finder *finder, const struct epaper_source *source,
			 const u8 *papers, struct epaper_rect area, void *scratch)
{
	int words = words_for(area.x2 - area.x1);
	u8 *tones = (u8 *)scratch + masks_size(words);

	*finder = (struct epaper_finder){
		.source = source, .papers = papers, .area = area,
		.left = area.x1 - MARGIN, .words = words, .next = area.y1 - EPAPER_REACH,
		.masks = (u64 *)scratch + 1,
		.tones = tones, .spare = tones + TONE_ROWS * words * WORD,
	};
	for (int tone = 0; papers && tone < EPAPER_TONES; tone++)
		finder->patchy |= papers[tone] == EPAPER_PAPER_NONE;
	memset(scratch, 0, epaper_finder_size(area.x2 - area.x1));

	for (int x = max(-finder->left, 0);
	     x < min(source->image->width - finder->left, words * WORD); x += LANES) {
		int count = min(source->image->width - finder->left - x, LANES);

		mask_row(finder, MASK_INSIDE, 0)[x / WORD] |= ((1ULL << count) - 1) << x % WORD;
	}
}

static void advance(struct epaper_finder *finder)
{
	for (int i = 0; i < ARRAY_SIZE(stages); i++) {
		const struct stage *stage = &stages[i];
		int y = finder->next - stage->lag;

		if (y >= finder->area.y1 - EPAPER_REACH + stage->lag)
			stage->run(finder, y);
	}
	finder->next++;
}

/* Moves the area's first column to bit 0. */
static const u64 *without_margin(const struct epaper_finder *finder, enum epaper_mask to,
				 enum epaper_mask from, int y)
{
	u64 *out = mask_row(finder, to, y);

	for (int w = 0; w < finder->words; w++)
		out[w] = mask_along(finder, from, y, w, false, MARGIN);

	return out;
}

/* Fills in @row, which holds until the next call. @y must go through the area from its top. */
void epaper_finder_row(struct epaper_finder *finder, int y, struct epaper_row *row)
{
	if (!finder->papers)
		read_tones(finder, y);
	while (finder->papers && finder->next <= y + EPAPER_REACH)
		advance(finder);

	*row = (struct epaper_row){
		.x = finder->area.x1, .y = y, .width = finder->area.x2 - finder->area.x1,
		.tones = tone_row(finder, y) + MARGIN,
		.paper = without_margin(finder, MASK_ROW_PAPER, MASK_PAPER, y),
		.dark = without_margin(finder, MASK_ROW_DARK, MASK_ROW_DARK, y),
		.light = without_margin(finder, MASK_ROW_LIGHT, MASK_ROW_LIGHT, y),
	};
}
