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
#define MARGIN		EPAPER_REACH
#define ROW_MASKS	4

/* Stages that only captions need, and that a page so never runs. */
enum lazy_stage { LAZY_PEAKS, LAZY_STEMS, LAZY_CAPTIONS };

static int words_for(int width)
{
	return DIV_ROUND_UP(width + 2 * MARGIN, WORD);
}

static size_t cells_size(int words)
{
	return (words + 2) * CELL_ROWS * sizeof(struct epaper_cell);
}

/* In bytes, for a picture of this @width. Stages read a little past the last row of tones. */
size_t epaper_finder_size(int width)
{
	int words = words_for(width);

	return cells_size(words) + ROW_MASKS * (words + 1) * sizeof(u64) +
	       TONE_ROWS * words * WORD + LANES;
}

/* Beyond the picture's edges, the edges' tones repeat. */
static void read_tones(struct epaper_finder *finder, int y)
{
	const struct epaper_image *image = finder->source->image;
	const u32 *pixels = epaper_source_row(finder->source, clamp(y, 0, image->height - 1));
	int first = max(-finder->left, 0);
	int end = min(finder->area.x2 + MARGIN, image->width) - finder->left;
	u8 *tones = tone_row(finder, y);

	pixels += finder->left + first;
	epaper_find_tones(finder->source, tones + first, pixels, end - first);
	for (int x = first; finder->noisy && x < end; x++)
		tones[x] = finder->papers->tone[tones[x]];
	memset(tones, tones[first], first);
	memset(tones + end, tones[end - 1], finder->words * WORD - end);
}

static u64 no_patches(const struct epaper_finder *finder, int w, int y, u64 among)
{
	return finder->patchy && among ? among & ~epaper_find_patches(finder, w, y, among) : among;
}

/* All beyond the picture is flat, so that text at its edge is enclosed. */
static void find_flat(struct epaper_finder *finder, int y)
{
	bool inside = y >= 0 && y < finder->source->image->height;
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 within = inside ? finder->inside[w] : 0;
		u64 uneven = mask_any(cell, MASK_STEP_LEFT, false, 1 - RUN, RUN) &
			     mask_any(cell, MASK_STEP_UP, true, 1 - RUN, RUN);

		cell->mask[MASK_FLAT] = no_patches(finder, w, y, ~uneven & within) | ~within;
	}
}

static void find_near_flat(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y)
		cell->mask[MASK_NEAR_FLAT] = mask_near(cell, MASK_FLAT, ENCLOSED);
}

static void find_deep_paper(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y)
		cell->mask[MASK_DEEP_PAPER] = mask_amid(cell, MASK_NEAR_FLAT, ENCLOSED + SCRAP);
}

/* Runs a lazy @stage for those rows within @radius of @y that it has not done. */
static __always_inline void need(struct epaper_finder *finder, enum lazy_stage stage,
				 void (*run)(struct epaper_finder *finder, int y), int y,
				 int radius)
{
	for (int row = y - radius; row <= y + radius; row++) {
		u64 bit = 1ULL << (row & 63);

		if (!(finder->known[stage] & bit))
			run(finder, row);
		finder->known[stage] |= bit;
	}
}

/* MASK_RIDGE and MASK_PLATEAU. */
static void find_peaks(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	epaper_find_ridges(finder, y);
	for_each_cell(cell, w, finder, y) {
		u64 uneven = mask_any(cell, MASK_STEP_LEFT, true, -1, 0) | cell->mask[MASK_STEP_UP];

		cell->mask[MASK_PLATEAU] = no_patches(finder, w, y,
						      cell->mask[MASK_EXTREME] & ~uneven);
	}
}

/* Only where the tone changes, near paper or a peak, and near a tone that needs a decision. */
static void find_sides(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;
	bool peaks = false;

	for_each_cell(cell, w, finder, y) {
		u64 wanted = mask_near(cell, MASK_STEP_UP, 2) |
			     mask_any(cell, MASK_STEP_LEFT, false, -1, 2);

		if (wanted)
			wanted &= mask_near(cell, MASK_TONED, 2);
		if (wanted & ~cell->mask[MASK_NEAR_FLAT]) {
			if (!peaks)
				need(finder, LAZY_PEAKS, find_peaks, y, CAPTION_HALO);
			peaks = true;
			wanted &= cell->mask[MASK_NEAR_FLAT] |
				  mask_near(cell, MASK_RIDGE, CAPTION_HALO) |
				  mask_near(cell, MASK_PLATEAU, CAPTION_HALO);
		}

		cell->mask[MASK_DARK] = 0;
		cell->mask[MASK_LIGHT] = 0;
		if (wanted)
			epaper_find_sides(finder, w, y, wanted);
	}
}

/* The pixels across a stroke of at most @width, which has the side @own inside its two edges. */
static __always_inline u64 across(const struct epaper_cell *cell, enum epaper_mask own, bool down,
				  int width)
{
	enum epaper_mask other = own == MASK_DARK ? MASK_LIGHT : MASK_DARK;
	u64 open = ~cell->mask[other], before = 0, after = 0;

	if (down ? !mask_any(cell, other, true, 1, width) :
		   !(cell->mask[other] | cell[CELL_ROWS].mask[other]))
		return 0;

	/* Outwards on one hand, to the first pixel of the other side; then inwards on the other. */
#pragma GCC unroll 20
	for (int i = 1; i <= width; i++) {
		u64 end = mask_along(cell, other, down, -i);
		u64 far = mask_along(cell, other, down, width + 1 - i);

		before |= open & end & mask_along(cell, own, down, 1 - i);
		open &= ~end;
		after = (after & ~far) | (before & far & mask_along(cell, own, down, width - i));
	}

	return after;
}

static __always_inline u64 within_stroke(const struct epaper_cell *cell, enum epaper_mask own,
					 int width)
{
	return across(cell, own, false, width) | across(cell, own, true, width);
}

static void find_thin(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 dark = cell->mask[MASK_DARK], light = cell->mask[MASK_LIGHT];

		if (dark)
			dark &= within_stroke(cell, MASK_DARK, THIN);
		if (light)
			light &= within_stroke(cell, MASK_LIGHT, THIN);
		cell->mask[MASK_THIN] = dark | light;
	}
}

/* Photos have ridges too, but theirs are neither straight nor of one tone. */
static __always_inline u64 is_stem(const struct epaper_cell *cell, bool down)
{
	return ~(mask_any(cell, down ? MASK_STEP_UP : MASK_STEP_LEFT, down, -1, 2) |
		 mask_any_flipped(cell, MASK_RIDGE, down, -2, 2, ~0ULL));
}

static void find_stems(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	need(finder, LAZY_PEAKS, find_peaks, y, 2);
	for_each_cell(cell, w, finder, y)
		cell->mask[MASK_STEM] = cell->mask[MASK_RIDGE] ?
					is_stem(cell, false) | is_stem(cell, true) : 0;
}

/* Whether white or black ends within CAPTION on both hands, as a letter does and a border not. */
static __always_inline u64 ends_soon(const struct epaper_cell *cell, bool down)
{
	return mask_any_flipped(cell, MASK_EXTREME, down, -CAPTION, -1, ~0ULL) &
	       mask_any_flipped(cell, MASK_EXTREME, down, 1, CAPTION, ~0ULL);
}

static void find_captions(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	need(finder, LAZY_STEMS, find_stems, y, LETTERING);
	for_each_cell(cell, w, finder, y) {
		u64 thin = cell->mask[MASK_RIDGE];
		u64 bold = cell->mask[MASK_PLATEAU] &
			   (cell->mask[MASK_DARK] | cell->mask[MASK_LIGHT]);

		if (thin)
			thin &= mask_near(cell, MASK_STEM, LETTERING);
		if (bold)
			bold &= ends_soon(cell, false) | ends_soon(cell, true);
		cell->mask[MASK_CAPTION] = thin | bold;
	}
}

/* Those of the pixels @wanted that lie across a stroke of the side @own. */
static __always_inline u64 stroke(const struct epaper_cell *cell, enum epaper_mask own, u64 wanted,
				  u64 small_print)
{
	u64 found = within_stroke(cell, own, MEDIUM);

	if (wanted & ~found & ~small_print)
		found |= within_stroke(cell, own, BOLD) & ~small_print;

	return found & wanted;
}

/* Draws sharp edges and the strokes between them. Returns the pixels of the edges. */
static u64 draw_edges(struct epaper_finder *finder, const struct epaper_cell *cell, int w, int y)
{
	u64 paper = finder->paper[w], dark = cell->mask[MASK_DARK], light = cell->mask[MASK_LIGHT];
	u64 drawn = (dark | light) & ~paper & finder->inside[w], rest, in_dark = 0, in_light = 0;

	if (drawn) {
		need(finder, LAZY_CAPTIONS, find_captions, y, CAPTION_HALO);
		drawn &= mask_near(cell, MASK_CAPTION, CAPTION_HALO);
	}
	if (dark | light)
		drawn |= paper & ((dark & mask_near(cell, MASK_LIGHT, 1)) |
				  (light & mask_near(cell, MASK_DARK, 1)) |
				  ((dark | light) & mask_near(cell, MASK_THIN, HALO)));

	rest = paper & ~drawn & ~cell->mask[MASK_EXTREME];
	if (rest) {
		/* Bold letters enclose bits of the photo that they are on. */
		u64 grainy = mask_any(cell, MASK_STEP_LEFT, false, -1, 2) &
			     mask_any(cell, MASK_STEP_UP, true, -1, 2);
		u64 photo = epaper_find_patches(finder, w, y, rest & grainy);

		finder->paper[w] &= ~photo;
		rest &= ~photo;
	}
	if (rest) {
		u64 small_print = mask_near(cell, MASK_THIN, SMALL_PRINT);

		in_dark = stroke(cell, MASK_DARK, rest, small_print);
		in_light = stroke(cell, MASK_LIGHT, rest, small_print);
	}

	finder->dark[w] = (dark & drawn) | (in_dark & ~in_light);
	finder->light[w] = (light & drawn) | (in_light & ~in_dark);

	return drawn;
}

/* A line has a step on both sides of it. */
static __always_inline u64 between_steps(const struct epaper_cell *cell, bool down)
{
	enum epaper_mask steps = down ? MASK_STEP_UP : MASK_STEP_LEFT;

	return mask_any(cell, steps, down, -1, 0) & mask_any(cell, steps, down, 1, 2);
}

static void draw(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 bare, wanted;

		finder->paper[w] = mask_near(cell, MASK_DEEP_PAPER, SCRAP);
		bare = finder->paper[w] & cell->mask[MASK_TONED];
		bare &= ~draw_edges(finder, cell, w, y);

		wanted = bare & (between_steps(cell, true) | between_steps(cell, false));
		if (wanted)
			epaper_draw_faint_lines(finder, w, y, wanted);

		/* Without a border, a pale label would vanish into a white page. */
		wanted = bare & ~(finder->dark[w] | finder->light[w]) &
			 ~(cell->mask[MASK_DARK] | cell->mask[MASK_LIGHT]) &
			 (mask_any(cell, MASK_STEP_UP, true, 0, 1) |
			  mask_any(cell, MASK_STEP_LEFT, false, 0, 1));
		if (wanted)
			epaper_draw_borders(finder, w, y, wanted);
	}
}

/**
 * struct stage - a step of the pipeline
 * @run: does it for one row
 * @lag: how far its result depends on other pixels, in rows and in columns
 */
struct stage {
	void (*run)(struct epaper_finder *finder, int y);
	int lag;
};

static const struct stage stages[] = {
	{ read_tones, 0 },
	{ epaper_find_steps, 0 },
	{ find_flat, RUN },
	{ find_near_flat, RUN + ENCLOSED },
	{ find_sides, RUN + ENCLOSED },
	{ find_thin, RUN + ENCLOSED + THIN },
	{ find_deep_paper, RUN + 2 * ENCLOSED + SCRAP },
	{ draw, EPAPER_REACH },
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
			 const struct epaper_papers *papers, struct epaper_rect area,
			 void *scratch)
{
	int words = words_for(area.x2 - area.x1), left = area.x1 - MARGIN;
	u64 *rows = scratch + cells_size(words);

	*finder = (struct epaper_finder){
		.source = source, .papers = papers, .area = area, .left = left, .words = words,
		.next = area.y1 - EPAPER_REACH, .top = area.y1 - EPAPER_REACH, .cells = scratch,
		.inside = rows, .paper = rows + words + 1, .dark = rows + 2 * (words + 1),
		.light = rows + 3 * (words + 1), .tones = (u8 *)(rows + ROW_MASKS * (words + 1)),
	};
	memset(rows, 0, ROW_MASKS * (words + 1) * sizeof(*rows));
	if (!papers)
		return;

	memset(scratch, 0, epaper_finder_size(area.x2 - area.x1));
	finder->patchy = epaper_count_patches(papers);
	for (int tone = 0; tone < EPAPER_TONES; tone++)
		finder->noisy |= papers->tone[tone] != tone;
	for (int x = max(-left, 0); x < min(source->image->width - left, words * WORD); x += LANES)
		finder->inside[x / WORD] |=
			((1ULL << min(source->image->width - left - x, LANES)) - 1) << x % WORD;
}

static void advance(struct epaper_finder *finder)
{
	if (finder->next == finder->top + CELL_ROWS) {
		for (int w = 0; w < finder->words; w++)
			memmove(cell_at(finder, w, finder->top),
				cell_at(finder, w, finder->next - KEPT_ROWS),
				KEPT_ROWS * sizeof(struct epaper_cell));
		finder->top = finder->next - KEPT_ROWS;
	}
	for (int i = 0; i < ARRAY_SIZE(finder->known); i++)
		finder->known[i] &= ~(1ULL << (finder->next & 63));

	for (int i = 0; i < ARRAY_SIZE(stages); i++) {
		int y = finder->next - stages[i].lag;

		if (y >= finder->area.y1 - EPAPER_REACH + stages[i].lag)
			stages[i].run(finder, y);
	}
	finder->next++;
}

/* Moves the area's first column to bit 0. */
static const u64 *without_margin(const struct epaper_finder *finder, u64 *mask)
{
	for (int w = 0; finder->papers && w < finder->words; w++)
		mask[w] = mask[w] >> MARGIN | mask[w + 1] << (WORD - MARGIN);

	return mask;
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
		.paper = without_margin(finder, finder->paper),
		.dark = without_margin(finder, finder->dark),
		.light = without_margin(finder, finder->light),
	};
}
