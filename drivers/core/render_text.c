// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws text and line art solid over the dithered picture.
 *
 * Text is thin strokes on even paper. Of the marks on a paper, those too thick for a stroke stay
 * dithered, so that a photo keeps its edge; the rest get solid ink and a border of solid paper.
 */
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/minmax.h>

#include "render_window.h"

#define BLOCK_END	(EPAPER_MARGIN + EPAPER_BLOCK)
/* A pixel is inked unless a neighbour stands out from the paper this many 16ths as far. */
#define OUTSHONE	29
/* A thick shape that stands out this far, such as a clock's digit, still gets a hard edge. */
#define HARD_EDGE	224
/* A stroke has paper within this many pixels on both sides. */
#define STROKE_REACH	4

/**
 * struct rules - how to treat the marks on one kind of paper
 * @tolerance: tones this close to the paper's are paper
 * @thick: a mark is no stroke where it covers a square of this radius
 * @fringe: nor this far from there, which takes in its soft edge
 * @border: how far solid paper reaches from a stroke
 */
struct rules {
	int tolerance;
	int thick;
	int fringe;
	int border;
};

static const struct rules rules_for[] = {
	/* A line of block glyphs is 16 pixels high. */
	[EPAPER_PAPER_CONSOLE] = { .tolerance = 24, .thick = 8 },
	[EPAPER_PAPER_FLAT] = { .tolerance = 24, .thick = 4, .fringe = 2, .border = EPAPER_MARGIN },
	/* This may be a wire against the sky, so the border is no more than a sharpening. */
	[EPAPER_PAPER_ROUGH] = { .tolerance = 40, .thick = 3, .fringe = 3, .border = 2 },
};

/**
 * struct sheet - a window as seen against one paper
 * @window: the window
 * @paper: the paper
 * @rules: for that paper
 * @light_text: the marks are lighter than the paper
 * @paper_ink: the paper's code next to text
 * @bare: the pixels that are paper
 * @marks: those that stand out on the side of @light_text
 * @thick: those that belong to something thicker than a stroke
 */
struct sheet {
	const struct epaper_window *window;
	const struct epaper_paper *paper;
	const struct rules *rules;
	bool light_text;
	u8 paper_ink;
	struct epaper_mask bare;
	struct epaper_mask marks;
	struct epaper_mask thick;
};

/* The pixels of row @y that the image covers. */
static u32 covered(const struct epaper_window *window, int y)
{
	const struct epaper_rect *inside = &window->inside;

	return y >= inside->y1 && y < inside->y2 ? GENMASK(inside->x2 - 1, inside->x1) : 0;
}

static u32 in_block(const struct epaper_window *window, int y)
{
	return covered(window, y) & GENMASK(BLOCK_END - 1, EPAPER_MARGIN);
}

static u8 *window_codes(const struct epaper_window *window, int y)
{
	return window->band->codes + window->offset + y * window->band->stride;
}

/* Gives @code to the @pixels of the block's row @y, but for those that have an exact ink. */
static void paint(const struct epaper_window *window, int y, u32 pixels, u8 code)
{
	u8 *codes = window_codes(window, y);

	for (int x = EPAPER_MARGIN; x < BLOCK_END; x += 8) {
		u64 eight = epaper_load_bytes(codes + x);
		u64 own_bit = EPAPER_EACH_BYTE(pixels >> x & 0xff) & 0x8040201008040201ULL;
		u64 chosen = (own_bit + ~TOP_BITS) & ~eight & EPAPER_EACH_BYTE(EPAPER_CODE_EXACT);

		chosen = (chosen >> 7) * 0xff;
		epaper_store_bytes(codes + x, (eight & ~chosen) | (EPAPER_EACH_BYTE(code) & chosen));
	}
}

/* Random dots clump into shapes that compete with letters, so flat paper gets a regular screen. */
static void screen_paper(const struct epaper_window *window, const struct epaper_paper *paper)
{
	struct epaper_screen screen;

	if (!epaper_find_screen(window->band, paper->pixel, paper->tone, &screen))
		return;

	for (int y = EPAPER_MARGIN; y < min(BLOCK_END, window->inside.y2); y++) {
		const u8 *tones = window_tones(window, y);
		u32 same = tones_above(tones, paper->tone - 1) & ~tones_above(tones, paper->tone);
		u32 dots = epaper_screen_dots(&screen, window->x + EPAPER_MARGIN, window->y + y);

		paint(window, y, same, screen.ground);
		paint(window, y, same & dots << EPAPER_MARGIN, screen.dot);
	}
}

static int count_strokes(const struct epaper_mask *marks, const struct epaper_mask *bare)
{
	int count = 0;

	for (int y = STROKE_REACH; y < EPAPER_WINDOW - STROKE_REACH; y++) {
		u32 left = 0, right = 0, above = 0, below = 0;

		if (!marks->row[y])
			continue;
		for (int i = 1; i <= STROKE_REACH; i++) {
			left |= bare->row[y] << i;
			right |= bare->row[y] >> i;
			above |= bare->row[y - i];
			below |= bare->row[y + i];
		}
		count += hweight32(marks->row[y] & ((left & right) | (above & below)));
	}

	return count;
}

/* Fills in @bare, @marks and @light_text, and tells whether there may be text. */
static bool find_marks(struct sheet *sheet)
{
	const struct epaper_window *window = sheet->window;
	int high = sheet->paper->tone + sheet->rules->tolerance;
	int low = sheet->paper->tone - sheet->rules->tolerance;
	struct epaper_mask lighter = {}, darker = {};
	u32 columns = covered(window, EPAPER_MARGIN);
	int light_strokes, dark_strokes;

	for (int y = window->inside.y1; y < window->inside.y2; y++) {
		if (high < 255)
			lighter.row[y] = columns & tones_above(window_tones(window, y), high);
		if (low > 0)
			darker.row[y] = columns & ~tones_above(window_tones(window, y), low - 1);
	}
	/* Beyond the image is paper, so that a stroke along the edge is a stroke. */
	for_each_window_row(y)
		sheet->bare.row[y] = ~(lighter.row[y] | darker.row[y]);

	if (low <= 0 || high >= 255) {
		sheet->light_text = low <= 0;
		sheet->marks = sheet->light_text ? lighter : darker;
		return !mask_empty(&sheet->marks);
	}

	light_strokes = count_strokes(&lighter, &sheet->bare);
	dark_strokes = count_strokes(&darker, &sheet->bare);
	sheet->light_text = light_strokes > dark_strokes;
	sheet->marks = sheet->light_text ? lighter : darker;

	return light_strokes || dark_strokes;
}

static void find_thick(struct sheet *sheet)
{
	struct epaper_mask *thick = &sheet->thick;

	*thick = sheet->bare;
	mask_grow(thick, sheet->rules->thick);
	for_each_window_row(y)
		thick->row[y] = ~thick->row[y];
	if (mask_empty(thick))
		return;

	mask_grow(thick, sheet->rules->thick);
	for (int i = 0; i < sheet->rules->fringe; i++) {
		mask_grow(thick, 1);
		for_each_window_row(y)
			thick->row[y] &= ~sheet->bare.row[y];
	}
}

static void draw_border(const struct sheet *sheet, struct epaper_mask *drawn)
{
	struct epaper_mask border;

	for_each_window_row(y)
		border.row[y] = sheet->marks.row[y] & ~sheet->thick.row[y];
	mask_grow(&border, sheet->rules->border);
	for (int y = EPAPER_MARGIN; y < BLOCK_END; y++) {
		u32 pixels = border.row[y] & sheet->bare.row[y];

		paint(sheet->window, y, pixels, sheet->paper_ink);
		drawn->row[y] |= pixels;
	}
}

/* The eight tones around the one at @tone. */
static u64 neighbours(const u8 *tone, int stride)
{
	const u64 three = 0xffffff;

	return (epaper_load_bytes(tone - stride - 1) & three) |
	       (epaper_load_bytes(tone + stride - 1) & three) << 24 |
	       (u64)tone[-1] << 48 | (u64)tone[1] << 56;
}

/* Of a pixel and its neighbours, the one that stands out most has the stroke's truest colour. */
static u32 stroke_pixel(const struct sheet *sheet, int x, int y)
{
	struct epaper_rect around = { x - 1, y - 1, x + 2, y + 2 };
	const struct epaper_window *window = sheet->window;
	u8 flip = sheet->light_text ? 0 : 0xff;

	around = epaper_rect_intersect(around, window->inside);
	for (int j = around.y1; j < around.y2; j++) {
		for (int i = around.x1; i < around.x2; i++) {
			if ((window_tones(window, j)[i] ^ flip) > (window_tones(window, y)[x] ^ flip)) {
				x = i;
				y = j;
			}
		}
	}

	return window_pixel(window, x, y);
}

/*
 * Of the @marks in row @y, those that belong to the body of a stroke rather than to its soft
 * edge. Each is judged against its own neighbours, so that dim text survives beside bright text.
 */
static u32 stroke_bodies(const struct sheet *sheet, int y, u32 marks)
{
	u64 flip = sheet->light_text ? 0 : ~0ULL;
	const u8 *tones = window_tones(sheet->window, y);
	int stride = sheet->window->band->stride;
	int paper = (u8)(sheet->paper->tone ^ flip);
	u32 bodies = 0;

	for (; marks; marks &= marks - 1) {
		int x = __ffs(marks);
		int limit = paper + ((u8)(tones[x] ^ flip) - paper) * OUTSHONE / 16;

		bodies |= (u32)!bytes_above(neighbours(tones + x, stride) ^ flip, min(limit, 255)) << x;
	}

	return bodies;
}

/* Of the @marks in row @y, those that lie between the paper and the other end of the scale. */
static u32 hard_edges(const struct sheet *sheet, int y, u32 marks)
{
	u64 flip = sheet->light_text ? 0 : ~0ULL;
	const u8 *tones = window_tones(sheet->window, y);
	int limit = (u8)(sheet->paper->tone ^ flip) + HARD_EDGE;
	const u32 *bare = &sheet->bare.row[y];
	u32 rim = bare[-1] | bare[0] | bare[1];
	u32 edges = 0;

	if (limit >= 255)
		return 0;

	for (marks &= rim | rim << 1 | rim >> 1; marks; marks &= marks - 1) {
		int x = __ffs(marks);

		if (bytes_above(neighbours(tones + x, sheet->window->band->stride) ^ flip, limit))
			edges |= BIT(x);
	}

	return edges;
}

/* Of the @marks in row @y, those that the console drew: its glyphs have no soft edge. */
static u32 console_glyphs(const struct sheet *sheet, int y, u32 marks)
{
	u32 glyphs = 0;

	if (sheet->paper->kind != EPAPER_PAPER_CONSOLE)
		return 0;

	for (; marks; marks &= marks - 1) {
		int x = __ffs(marks);

		glyphs |= (u32)is_console_colour(window_pixel(sheet->window, x, y)) << x;
	}

	return glyphs;
}

/* With more inks than two, each pixel of a stroke gets its own. */
static void shade_strokes(const struct sheet *sheet, int y, u32 marks, u32 bodies, u32 glyphs)
{
	const struct epaper_window *window = sheet->window;
	const struct epaper_band *band = window->band;
	u8 *codes = window_codes(window, y);

	for (; marks; marks &= marks - 1) {
		int x = __ffs(marks);
		u8 tone = window_tones(window, y)[x];
		u8 grey = epaper_grey_beyond(band, tone, sheet->light_text);
		u32 pixel = window_pixel(window, x, y);

		if (codes[x] & EPAPER_CODE_EXACT)
			continue;
		if (!band->inks->mixes)
			codes[x] = bodies & BIT(x) ? grey : epaper_nearest_ink(band, pixel, tone);
		else if (bodies & BIT(x))
			codes[x] = epaper_stroke_colour(band,
							glyphs & BIT(x) ? pixel : stroke_pixel(sheet, x, y),
							sheet->paper->pixel, sheet->paper_ink, grey);
	}
}

static void draw_strokes(const struct sheet *sheet, struct epaper_mask *drawn)
{
	const struct epaper_window *window = sheet->window;
	u8 ink = epaper_grey_beyond(window->band, sheet->light_text ? 255 : 0, false);

	for (int y = EPAPER_MARGIN; y < BLOCK_END; y++) {
		u32 marks = sheet->marks.row[y] & ~drawn->row[y] & in_block(window, y);
		u32 thick = marks & sheet->thick.row[y];
		u32 glyphs, bodies;

		if (thick)
			marks ^= thick ^ hard_edges(sheet, y, thick);
		if (!marks)
			continue;

		glyphs = console_glyphs(sheet, y, marks);
		bodies = glyphs | stroke_bodies(sheet, y, marks & ~glyphs);
		paint(window, y, marks & ~bodies, sheet->paper_ink);
		paint(window, y, bodies, ink);
		if (window->band->inks->count > 2)
			shade_strokes(sheet, y, marks, bodies, glyphs);
		drawn->row[y] |= marks;
	}
}

/*
 * What an earlier paper has @drawn stays, unless it turns out to be the paper of other text: a
 * coloured bar on black is a thick stroke, until the text on it is seen.
 */
static void draw_text(const struct epaper_window *window, const struct epaper_paper *paper,
		      struct epaper_mask *drawn)
{
	struct sheet sheet;

	sheet.window = window;
	sheet.paper = paper;
	sheet.rules = &rules_for[paper->kind];
	if (!find_marks(&sheet))
		return;

	find_thick(&sheet);
	sheet.paper_ink = epaper_paper_ink(window->band, paper->pixel, paper->tone,
					   sheet.light_text);
	if (paper->kind == EPAPER_PAPER_ROUGH ||
	    !epaper_exact_ink(window->band, paper->pixel, paper->tone))
		draw_border(&sheet, drawn);
	draw_strokes(&sheet, drawn);
}

/* Whether the block has nothing but exact inks, as on most of a page. */
static bool is_settled(const struct epaper_window *window)
{
	const u64 exact = EPAPER_EACH_BYTE(EPAPER_CODE_EXACT);

	for (int y = EPAPER_MARGIN; y < min(BLOCK_END, window->inside.y2); y++)
		for (int x = EPAPER_MARGIN; x < BLOCK_END; x += 8)
			if (~epaper_load_bytes(window_codes(window, y) + x) & exact)
				return false;

	return true;
}

static void sharpen_block(const struct epaper_window *window)
{
	struct epaper_paper papers[EPAPER_MAX_PAPERS];
	int count = epaper_find_papers(window, papers);
	struct epaper_mask drawn = {};

	for (int i = 0; i < count; i++)
		if (papers[i].kind == EPAPER_PAPER_FLAT)
			screen_paper(window, &papers[i]);
	for (int i = 0; i < count; i++)
		draw_text(window, &papers[i], &drawn);
}

/* The band must start at a multiple of EPAPER_BLOCK each way, and have its margin of tones. */
void epaper_sharpen_text(const struct epaper_band *band)
{
	const struct epaper_image *image = band->image;

	for (int x = band->area.x1; x < band->area.x2; x += EPAPER_BLOCK) {
		struct epaper_window window = {
			.band = band,
			.x = x - EPAPER_MARGIN,
			.y = band->area.y1 - EPAPER_MARGIN,
			.offset = x - band->area.x1 - EPAPER_MARGIN * (band->stride + 1),
		};

		window.inside = (struct epaper_rect){
			max(-window.x, 0), max(-window.y, 0),
			min(image->width - window.x, EPAPER_WINDOW),
			min(image->height - window.y, EPAPER_WINDOW),
		};
		if (!is_settled(&window))
			sharpen_block(&window);
	}
}
