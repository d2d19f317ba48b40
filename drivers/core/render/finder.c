// SPDX-License-Identifier: GPL-2.0-only
/*
 * A page is what is flat, or enclosed by what is flat. There every edge is drawn sharp, with a
 * weight that grows with its contrast. Elsewhere only the edges of strokes are. Every rule looks
 * at a pixel's surroundings alone, the same in each direction.
 *
 * The rules form a pipeline. Each stage works on a row that lags far enough behind the last one
 * read for all that it needs to be ready.
 */
#include <linux/kernel.h>
#include <linux/math.h>

#include "masks.h"
#include "verdicts.h"

/* Radii in pixels. A flat run is longer than a JPEG's block. */
#define FLAT		4
/* A page encloses a line of ordinary text. */
#define ENCLOSED	8
/* A scrap of page that is no larger is chance. */
#define SCRAP		2
/* The widest strokes: those that have no room for dots, and those of a clock on a photo. */
#define THIN		(EPAPER_RUN - 1)
#define BOLD		18

/* The columns that are read on each side of the area. */
#define MARGIN		EPAPER_REACH

static int words_for(int width)
{
	return DIV_ROUND_UP(width + 2 * MARGIN, WORD);
}

static size_t cells_size(int words)
{
	return (words + 2) * CELL_ROWS * sizeof(struct epaper_cell);
}

/* In bytes, for a picture of this @width. */
size_t epaper_finder_size(int width)
{
	int words = words_for(width);

	return cells_size(words) + (words + 1) * (sizeof(u64) + sizeof(struct epaper_looks)) +
	       (TONE_ROWS + 2 * RANGE_ROWS + 1) * words * WORD;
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
	for (int x = first; finder->verdicts->rippled && x < end; x++)
		tones[x] = finder->verdicts->tone[tones[x]];
	memset(tones, tones[first], first);
	memset(tones + end, tones[end - 1], finder->words * WORD - end);
}

/* The pixels of word @w that continue the tone on their left for a whole run. */
static u64 run_starts(const struct epaper_finder *finder, const struct epaper_cell *cell, int w)
{
	u64 ends = finder->inside[w] >> (EPAPER_RUN - 1) |
		   finder->inside[w + 1] << (WORD - EPAPER_RUN + 1);

	return finder->inside[w] & ends & ~mask_any(cell, MASK_STEP_LEFT, false, 1, EPAPER_RUN - 1);
}

/*
 * The masks from MASK_FILL to MASK_LIGHT_FILL. Nothing else reads the verdicts on fills, so one on
 * a tone that had no run changes no pixel of the old picture.
 */
static void find_fills(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;
	u64 before = 0;

	for_each_cell(cell, w, finder, y) {
		const u8 *tones = tone_row(finder, y) + w * WORD;
		u64 starts = run_starts(finder, cell, w), runs = starts;
		u64 found[EPAPER_FILL_DARK + 1] = {};

		for (int i = 1; i < EPAPER_RUN; i++)
			runs |= starts << i | before >> (WORD - i);
		before = starts;

		for (u64 rest = runs; rest;) {
			u64 first = rest & -rest;
			u64 later = cell->mask[MASK_STEP_LEFT] & -first & ~first;
			u64 run = ((later & -later) - first) & rest;

			found[finder->verdicts->fill[tones[__ffs64(first)]]] |= run;
			rest &= ~run;
		}
		finder->unseen |= found[EPAPER_FILL_UNSEEN];
		cell->mask[MASK_FILL] = runs & ~found[EPAPER_FILL_PATCH];
		cell->mask[MASK_DARK_FILL] |= found[EPAPER_FILL_DARK];
		cell->mask[MASK_LIGHT_FILL] = found[EPAPER_FILL_LIGHT] | cell->mask[MASK_WHITISH];
		cell->mask[MASK_TINT] = runs & ~cell->mask[MASK_DARK_FILL] &
					~cell->mask[MASK_LIGHT_FILL];
	}
}

/* All beyond the picture is flat, so that text at its edge is enclosed. */
static void find_flat(struct epaper_finder *finder, int y)
{
	bool inside = y >= 0 && y < finder->source->image->height;
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 within = inside ? finder->inside[w] : 0;
		u64 uneven = mask_any(cell, MASK_STEP_LEFT, false, 1 - FLAT, FLAT) &
			     mask_any(cell, MASK_STEP_UP, true, 1 - FLAT, FLAT);
		u64 fill = cell->mask[MASK_FILL];

		/* Scaling leaves the page between two tall stems too narrow for a run. */
		if (finder->verdicts->rippled)
			fill |= (cell->mask[MASK_DARK_FILL] | cell->mask[MASK_WHITISH]) &
				mask_any(cell, MASK_STEP_LEFT, false, -1, 0) &
				mask_any(cell, MASK_STEP_LEFT, false, 1, 2);
		cell->mask[MASK_FLAT] = (fill & ~uneven) | ~within;
	}
}

static void find_near_flat(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y)
		cell->mask[MASK_NEAR_FLAT] = mask_near(cell, MASK_FLAT, ENCLOSED);
}

static void find_deep_page(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y)
		cell->mask[MASK_DEEP_PAGE] = mask_amid(cell, MASK_NEAR_FLAT, ENCLOSED + SCRAP);
}

/* Only where the tone changes, near a tone that needs a decision, and where text may be. */
static void find_sides(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 wanted = mask_near(cell, MASK_STEP_UP, 2) |
			     mask_any(cell, MASK_STEP_LEFT, false, -1, 2);

		if (wanted)
			wanted &= mask_near(cell, MASK_TONED, EPAPER_EDGE_RADIUS);
		if (wanted & ~cell->mask[MASK_NEAR_FLAT] && !finder->verdicts->uneven_text)
			wanted &= cell->mask[MASK_NEAR_FLAT] | mask_near(cell, MASK_WHITISH, THIN);
		epaper_find_sides(finder, w, y, wanted);
	}
}

/* The pixels of side @own that have the other side on both hands, at most THIN apart. */
static __always_inline u64 across(const struct epaper_cell *cell, enum epaper_mask own, bool down)
{
	enum epaper_mask other = own == MASK_DARK ? MASK_LIGHT : MASK_DARK;
	u64 found = 0;

#pragma GCC unroll 3
	for (int i = 1; i <= THIN; i++)
		found |= mask_along(cell, other, down, -i) &
			 mask_any(cell, other, down, 1, THIN + 1 - i);

	return cell->mask[own] & found;
}

/* Whether white ends within BOLD on both hands, as a letter does and a photo's border not. */
static __always_inline u64 ends_soon(const struct epaper_cell *cell, bool down)
{
	return mask_any_flipped(cell, MASK_WHITISH, down, -BOLD, -1, ~0ULL) &
	       mask_any_flipped(cell, MASK_WHITISH, down, 1, BOLD, ~0ULL);
}

/* MASK_SHAPE and MASK_ROOMY. */
static void find_shapes(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 shape = 0, roomy = 0;

		for (int top = -THIN; cell->mask[MASK_TINT] && top <= 0; top++)
			shape |= ~mask_any_flipped(cell, MASK_TINT, true, top, top + THIN, ~0ULL);
		if (shape)
			roomy = shape & ~(mask_any(cell, MASK_DARK, false, -FLAT, FLAT) |
					  mask_any(cell, MASK_LIGHT, false, -FLAT, FLAT));
		cell->mask[MASK_SHAPE] = shape;
		cell->mask[MASK_ROOMY] = roomy;
	}
}

/* MASK_THIN and MASK_CAPTION. Captions are white: black ones look like any photo's shadows. */
static void find_strokes(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 white = cell->mask[MASK_LIGHT] & cell->mask[MASK_WHITISH] &
			    cell->mask[MASK_STRONG];
		u64 thin = 0, bold;

		if (cell->mask[MASK_DARK] | cell->mask[MASK_LIGHT])
			thin = across(cell, MASK_DARK, false) | across(cell, MASK_DARK, true) |
			       across(cell, MASK_LIGHT, false) | across(cell, MASK_LIGHT, true);
		cell->mask[MASK_THIN] = thin;

		if (!finder->verdicts->captions)
			white = 0;
		bold = white & ~thin & ~cell->mask[MASK_STEP_UP];
		/* The lightest band of a gradient also ends soon, up and down, but is no fill. */
		if (bold)
			bold &= ends_soon(cell, false) |
				(ends_soon(cell, true) & cell->mask[MASK_FILL]);
		cell->mask[MASK_CAPTION] = (white & thin) | bold;
	}
}

/*
 * The pixels that are drawn sharp: next to an edge on a @page, and further around a thin stroke or
 * a @caption. A shape with no room for that keeps its tone, as a meter's segments have to.
 */
static u64 sharp_pixels(const struct epaper_finder *finder, const struct epaper_cell *cell,
			u64 page, u64 caption)
{
	u64 dark = cell->mask[MASK_DARK], light = cell->mask[MASK_LIGHT];
	u64 shape = mask_near(cell, MASK_SHAPE, THIN) & ~cell->mask[MASK_THIN];
	u64 sharp = mask_near(cell, MASK_THIN, EPAPER_EDGE_RADIUS) & (dark | light);

	if (!finder->verdicts->uneven_text)
		sharp &= page;
	if ((dark | light) & page & ~sharp)
		sharp |= page & ((dark & mask_near(cell, MASK_LIGHT, 1)) |
				 (light & mask_near(cell, MASK_DARK, 1)));
	if (sharp & shape)
		sharp &= ~shape | mask_near(cell, MASK_ROOMY, ENCLOSED);

	return sharp | caption;
}

/* The pixels from which @side goes on straight, further than in a ripple or a small letter. */
static __always_inline u64 goes_on(const struct epaper_cell *cell, enum epaper_mask side)
{
	return ~(mask_any_flipped(cell, side, false, -ENCLOSED, 0, ~0ULL) &
		 mask_any_flipped(cell, side, false, 0, ENCLOSED, ~0ULL) &
		 mask_any_flipped(cell, side, true, -ENCLOSED, 0, ~0ULL) &
		 mask_any_flipped(cell, side, true, 0, ENCLOSED, ~0ULL));
}

/*
 * The pixels that stand for a faint edge with the side @other: those next to it. A rule that cannot
 * be dotted itself, as a white one on pale grey, has them on one hand only and so stays one line.
 */
static __always_inline u64 borders(const struct epaper_cell *cell, enum epaper_mask other)
{
	u64 before = mask_along(cell, other, false, 1) | mask_along(cell, other, true, 1);
	u64 right = mask_along(cell, other, false, -1) & ~mask_along(cell, MASK_THIN, false, -1);
	u64 below = mask_along(cell, other, true, -1) & ~mask_along(cell, MASK_THIN, true, -1);

	return before | right | below;
}

/*
 * Dots the faint lines among the pixels @wanted, which a weight would leave ragged or unseen: the
 * rules, and the borders of solid fills that would vanish into a page of the same ink.
 */
static void draw_dots(struct epaper_looks *looks, const struct epaper_cell *cell, u64 wanted, int y)
{
	/* A cell starts at an even column. */
	u64 dots = EACH(0x55) << (y & 1), dark, light, line, white;

	dark = wanted & ~looks->solid[false] & (cell->mask[MASK_THIN] | looks->solid[true]) &
	       goes_on(cell, MASK_DARK);
	light = wanted & ~looks->solid[true] & (cell->mask[MASK_THIN] | looks->solid[false]) &
		goes_on(cell, MASK_LIGHT);
	looks->edge[false] &= ~dark;
	looks->edge[true] &= ~light;

	dark &= cell->mask[MASK_THIN] | borders(cell, MASK_LIGHT);
	light &= cell->mask[MASK_THIN] | borders(cell, MASK_DARK);
	line = dark | light;
	white = (light & dots) | (dark & ~dots);
	looks->solid[false] = (looks->solid[false] | line) & ~white;
	looks->solid[true] = (looks->solid[true] & ~line) | white;
}

static void draw_edges(struct epaper_finder *finder, const struct epaper_cell *cell, int w, int y)
{
	/* A page ends raggedly at a photo, and what is sharpened there would come in scraps. */
	u64 page = cell->mask[MASK_DEEP_PAGE], caption = 0, sharp, weighty, narrow, faint;
	u64 dark = cell->mask[MASK_DARK], light = cell->mask[MASK_LIGHT];
	struct epaper_looks *looks = finder->looks + w;

	if ((dark | light) & ~page)
		caption = ~page & ((dark & mask_near(cell, MASK_CAPTION, THIN)) |
				   (light & mask_near(cell, MASK_CAPTION, 1)));
	sharp = sharp_pixels(finder, cell, page, caption);
	weighty = epaper_weigh_edges(finder, w, y, sharp, page | caption);
	looks->edge[false] = weighty & dark;
	looks->edge[true] = weighty & light;

	/* Between two letters a solid fill may be too narrow for a run. */
	narrow = page & cell->mask[MASK_TONED] & ~cell->mask[MASK_TINT] & ~weighty &
		 ~(looks->solid[false] | looks->solid[true]);
	if (narrow) {
		looks->solid[false] |= narrow & dark & mask_near(cell, MASK_DARK_FILL, THIN);
		looks->solid[true] |= narrow & light & mask_near(cell, MASK_LIGHT_FILL, THIN);
	}

	faint = sharp & page & cell->mask[MASK_TONED] & ~cell->mask[MASK_STRONG];
	if (faint)
		draw_dots(looks, cell, faint & ~mask_near(cell, MASK_STRONG, 1), y);

	/* Where a solid fill is the wrong side of an edge, that gives it an outline. */
	looks->solid[false] &= ~looks->edge[true];
	looks->solid[true] &= ~looks->edge[false];
}

/* Fills in @finder->looks and @finder->weights. */
static void draw(struct epaper_finder *finder, int y)
{
	struct epaper_cell *cell;

	for_each_cell(cell, w, finder, y) {
		u64 page = mask_near(cell, MASK_DEEP_PAGE, SCRAP);
		/* One row of a screen may be all dots, or have none. */
		u64 high = mask_any_flipped(cell, MASK_STEP_UP, true, 0, 1, ~0ULL);

		finder->looks[w] = (struct epaper_looks){
			.fill = page & cell->mask[MASK_FILL] & high,
			.solid = { page & cell->mask[MASK_DARK_FILL],
				   page & cell->mask[MASK_LIGHT_FILL] },
		};
		if (cell->mask[MASK_DARK] | cell->mask[MASK_LIGHT])
			draw_edges(finder, cell, w, y);
	}
}

/**
 * struct stage - a step of the pipeline
 * @run: does it for one row
 * @lag: by how many rows it trails the reading; its result depends on no pixel further away
 */
struct stage {
	void (*run)(struct epaper_finder *finder, int y);
	int lag;
};

static const struct stage stages[] = {
	{ read_tones, 0 },
	{ epaper_find_steps, 0 },
	{ find_fills, 0 },
	{ find_flat, FLAT },
	{ find_near_flat, FLAT + ENCLOSED },
	{ find_deep_page, FLAT + 2 * ENCLOSED + SCRAP },
	{ find_sides, FLAT + ENCLOSED },
	{ find_shapes, FLAT + ENCLOSED },
	{ find_strokes, EPAPER_REACH - THIN },
	{ draw, EPAPER_REACH },
};

/**
 * epaper_finder_start() - get ready to hand out the rows of an area
 * @finder: to set up
 * @source: the picture
 * @verdicts: on its tones; unless it is a page, the rows have tones and empty masks
 * @area: within the picture; its first column is a multiple of 8
 * @scratch: epaper_finder_size() bytes, aligned for a u64
 */
void epaper_finder_start(struct epaper_finder *finder, const struct epaper_source *source,
			 const struct epaper_verdicts *verdicts, struct epaper_rect area,
			 void *scratch)
{
	int words = words_for(area.x2 - area.x1), left = area.x1 - MARGIN;
	int end = min(area.x2 + MARGIN, source->image->width) - left;

	*finder = (struct epaper_finder){
		.source = source, .verdicts = verdicts, .area = area, .left = left, .words = words,
		.next = area.y1 - EPAPER_REACH, .top = area.y1 - EPAPER_REACH, .cells = scratch,
		.inside = scratch + cells_size(words),
	};
	finder->looks = (void *)(finder->inside + words + 1);
	finder->tones = (u8 *)(finder->looks + words + 1);
	finder->ranges = finder->tones + TONE_ROWS * words * WORD;
	finder->weights = finder->ranges + 2 * RANGE_ROWS * words * WORD;
	memset(finder->looks, 0, (words + 1) * sizeof(*finder->looks));
	if (!verdicts->page)
		return;

	memset(scratch, 0, epaper_finder_size(area.x2 - area.x1));
	for (int x = max(-left, 0); x < end; x += LANES)
		finder->inside[x / WORD] |= ((1ULL << min(end - x, LANES)) - 1) << x % WORD;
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

	for (int i = 0; i < ARRAY_SIZE(stages); i++) {
		int y = finder->next - stages[i].lag;

		if (y >= finder->area.y1 - EPAPER_REACH + stages[i].lag)
			stages[i].run(finder, y);
	}
	finder->next++;
}

/* Moves the area's first column to bit 0. */
static void drop_margin(const struct epaper_finder *finder)
{
	const int masks = sizeof(struct epaper_looks) / sizeof(u64);
	u64 *mask = (u64 *)finder->looks;

	for (int i = 0; i < finder->words * masks; i++)
		mask[i] = mask[i] >> MARGIN | mask[i + masks] << (WORD - MARGIN);
}

/* Fills in @row, which holds until the next call. @y must go through the area from its top. */
void epaper_finder_row(struct epaper_finder *finder, int y, struct epaper_row *row)
{
	if (finder->verdicts->page) {
		while (finder->next <= y + EPAPER_REACH)
			advance(finder);
		drop_margin(finder);
	} else {
		read_tones(finder, y);
	}

	*row = (struct epaper_row){
		.x = finder->area.x1, .y = y, .width = finder->area.x2 - finder->area.x1,
		.tones = tone_row(finder, y) + MARGIN, .looks = finder->looks,
		.weights = finder->weights + MARGIN,
	};
	for (int i = 0; i < ARRAY_SIZE(row->around); i++)
		row->around[i] = tone_row(finder, y + i - EPAPER_EDGE_RADIUS) + MARGIN;
}
