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

/* A mark is a soft edge if a neighbour stands out from the paper over this many times as far. */
#define OUTSHONE	2
/* A thick shape that stands out this far, such as a clock's digit, still gets a hard edge. */
#define HARD_EDGE	224
/* A stroke has paper within this many pixels on both sides. */
#define STROKE_REACH	4
/* Text has this many pixels of strokes in each direction. */
#define MIN_STROKES	3
/* It also stands out further than the ripple that scaling leaves along an edge. */
#define MIN_CONTRAST	48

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
	[EPAPER_PAPER_ROUGH] = { .tolerance = 56, .thick = 3, .fringe = 3, .border = 3 },
};

/**
 * struct sheet - a window as seen against one paper
 * @window: the window
 * @paper: the paper
 * @rules: for that paper
 * @light_text: the marks are lighter than the paper
 * @one_colour: no two colours touch on this console, so no mark is a soft edge or paper
 * @paper_ink: the paper's code next to text
 * @bare: the pixels that are paper
 * @marks: those that stand out on the side of @light_text
 * @strokes: those of @marks that earn a border
 * @thick: those that belong to something thicker than a stroke
 */
struct sheet {
	const struct epaper_window *window;
	const struct epaper_paper *paper;
	const struct rules *rules;
	bool light_text;
	bool one_colour;
	u8 paper_ink;
	struct epaper_mask bare;
	struct epaper_mask marks;
	struct epaper_mask strokes;
	struct epaper_mask thick;
};

/*
 * Of the @marks, finds the @strokes: those with @paper close by on opposite sides. Returns how
 * many run in the rarer direction, which is next to none for a rule or the edge of a shape.
 */
static int find_strokes(struct epaper_mask *strokes, const struct epaper_mask *marks,
			const struct epaper_mask *paper)
{
	int stems = 0, bars = 0;

	for (int y = 0; y < EPAPER_WINDOW; y++) {
		u32 left = 0, right = 0, above = 0, below = 0;

		strokes->row[y] = 0;
		if (!marks->row[y])
			continue;
		for (int i = 1; i <= STROKE_REACH; i++) {
			left |= paper->row[y] << i;
			right |= paper->row[y] >> i;
			above |= paper->row[max(y - i, 0)];
			below |= paper->row[min(y + i, EPAPER_WINDOW - 1)];
		}
		stems += hweight32(marks->row[y] & left & right);
		bars += hweight32(marks->row[y] & above & below);
		strokes->row[y] = marks->row[y] & ((left & right) | (above & below));
	}

	return min(stems, bars);
}

/* Where solid paper would be a visible change, it takes strokes to make text. */
static bool choose_marks(struct sheet *sheet, const struct epaper_mask *lighter,
			 const struct epaper_mask *darker, u32 columns)
{
	struct epaper_mask paper = {}, dark_strokes;
	int light, dark;

	for (int y = sheet->window->inside.y1; y < sheet->window->inside.y2; y++)
		paper.row[y] = sheet->bare.row[y] & columns;
	light = find_strokes(&sheet->strokes, lighter, &paper);
	dark = find_strokes(&dark_strokes, darker, &paper);
	sheet->light_text = light > dark;
	sheet->marks = sheet->light_text ? *lighter : *darker;
	if (!sheet->light_text)
		sheet->strokes = dark_strokes;

	return max(light, dark) >= MIN_STROKES &&
	       epaper_window_stands_out(sheet->window, sheet->paper->tone, sheet->light_text,
					MIN_CONTRAST);
}

/* Fills in @bare, @marks, @strokes and @light_text, and tells whether there may be text. */
static noinline_for_stack bool find_marks(struct sheet *sheet)
{
	const struct epaper_window *window = sheet->window;
	int high = sheet->paper->tone + sheet->rules->tolerance;
	int low = sheet->paper->tone - sheet->rules->tolerance;
	struct epaper_mask lighter = {}, darker = {};
	u32 columns = GENMASK(window->inside.x2 - 1, window->inside.x1);

	for (int y = window->inside.y1; y < window->inside.y2; y++) {
		if (high < 255)
			lighter.row[y] = columns & tones_above(window_tones(window, y), high);
		if (low > 0)
			darker.row[y] = columns & ~tones_above(window_tones(window, y), low - 1);
	}
	/* Beyond the image is paper, so that a stroke along the edge is a stroke. */
	for (int y = 0; y < EPAPER_WINDOW; y++)
		sheet->bare.row[y] = ~(lighter.row[y] | darker.row[y]);

	if (sheet->paper->kind == EPAPER_PAPER_ROUGH) {
		/* Only what lies towards the farther end of the scale has the contrast of text. */
		memset(sheet->paper->tone < 128 ? &darker : &lighter, 0, sizeof(darker));
		return choose_marks(sheet, &lighter, &darker, columns);
	}
	if (low > 0 && high < 255)
		return choose_marks(sheet, &lighter, &darker, columns);

	sheet->light_text = sheet->paper->tone < 128;
	sheet->marks = sheet->light_text ? lighter : darker;
	sheet->strokes = sheet->marks;

	return !mask_empty(&sheet->marks);
}

static void find_thick(struct sheet *sheet)
{
	struct epaper_mask *thick = &sheet->thick;

	*thick = sheet->bare;
	mask_grow(thick, sheet->rules->thick);
	for (int y = 0; y < EPAPER_WINDOW; y++)
		thick->row[y] = ~thick->row[y];
	if (mask_empty(thick))
		return;

	mask_grow(thick, sheet->rules->thick);
	for (int i = 0; i < sheet->rules->fringe; i++) {
		mask_grow(thick, 1);
		for (int y = 0; y < EPAPER_WINDOW; y++)
			thick->row[y] &= ~sheet->bare.row[y];
	}
}

static void draw_border(const struct sheet *sheet, struct epaper_mask *drawn)
{
	struct epaper_mask border;

	for (int y = 0; y < EPAPER_WINDOW; y++)
		border.row[y] = sheet->strokes.row[y] & ~sheet->thick.row[y];
	mask_grow(&border, sheet->rules->border);
	for (int y = EPAPER_MARGIN; y < BLOCK_END; y++) {
		/* Marks drawn before show that this is a bar, where a border would leave gaps. */
		u32 pixels = (border.row[y] | drawn->row[y]) & sheet->bare.row[y];

		epaper_window_paint(sheet->window, y, pixels, sheet->paper_ink);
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
	u8 peak = window_tones(window, y)[x] ^ flip;

	around = epaper_rect_intersect(around, window->inside);
	for (int j = around.y1; j < around.y2; j++) {
		for (int i = around.x1; i < around.x2; i++) {
			u8 tone = window_tones(window, j)[i] ^ flip;

			if (tone > peak) {
				peak = tone;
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
		int limit = paper + ((u8)(tones[x] ^ flip) - paper) * OUTSHONE;
		u64 around = neighbours(tones + x, stride) ^ flip;

		bodies |= (u32)!bytes_above(around, min(limit, 255)) << x;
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
	if (sheet->one_colour)
		return marks;

	for (; marks; marks &= marks - 1) {
		int x = __ffs(marks);

		glyphs |= (u32)is_console_colour(window_pixel(sheet->window, x, y)) << x;
	}

	return glyphs;
}

/* Four greys can show a stroke's soft edge too. */
static void shade_strokes(const struct sheet *sheet, int y, u32 marks, u32 bodies)
{
	const struct epaper_window *window = sheet->window;

	for (; marks; marks &= marks - 1) {
		int x = __ffs(marks);
		u8 tone = window_tones(window, y)[x];
		u8 code = bodies & BIT(x) ?
			  epaper_grey_beyond(window->band, tone, sheet->light_text) :
			  epaper_nearest_ink(window->band, window_pixel(window, x, y), tone);

		epaper_window_paint(window, y, BIT(x), code);
	}
}

static void colour_strokes(const struct sheet *sheet, int y, u32 bodies, u32 glyphs)
{
	const struct epaper_window *window = sheet->window;

	for (; bodies; bodies &= bodies - 1) {
		int x = __ffs(bodies);
		u32 pixel = glyphs & BIT(x) ? window_pixel(window, x, y) :
					      stroke_pixel(sheet, x, y);
		int code = epaper_stroke_colour(window->band->inks, pixel, sheet->paper->pixel,
						sheet->paper_ink);

		if (code)
			epaper_window_paint(window, y, BIT(x), code);
	}
}

static void draw_strokes(const struct sheet *sheet, struct epaper_mask *drawn)
{
	const struct epaper_window *window = sheet->window;
	u8 ink = epaper_grey_beyond(window->band, sheet->light_text ? 255 : 0, false);

	for (int y = EPAPER_MARGIN; y < BLOCK_END; y++) {
		u32 marks = sheet->marks.row[y] & ~drawn->row[y] & BLOCK_COLUMNS;
		u32 thick = marks & sheet->thick.row[y];
		u32 glyphs, bodies;

		if (thick)
			marks = (marks & ~thick) | hard_edges(sheet, y, thick);
		if (!marks)
			continue;

		glyphs = console_glyphs(sheet, y, marks);
		bodies = glyphs | stroke_bodies(sheet, y, marks & ~glyphs);
		epaper_window_paint(window, y, marks & ~bodies, sheet->paper_ink);
		epaper_window_paint(window, y, bodies, ink);
		if (window->band->inks->mixes)
			colour_strokes(sheet, y, bodies, glyphs);
		else if (window->band->inks->greys > 2)
			shade_strokes(sheet, y, marks, bodies);
		drawn->row[y] |= marks;
	}
}

/*
 * What an earlier paper has @drawn stays, unless it turns out to be the paper of other text: a
 * coloured bar on black is a thick stroke, until the text on it is seen. Returns whether the
 * block is done, whatever other papers there are.
 */
static noinline_for_stack bool draw_text(const struct epaper_window *window,
					 const struct epaper_paper *paper,
					 struct epaper_mask *drawn)
{
	struct sheet sheet;

	sheet.window = window;
	sheet.paper = paper;
	sheet.rules = &rules_for[paper->kind];
	if (paper->kind == EPAPER_PAPER_BLANK || !find_marks(&sheet))
		return false;

	find_thick(&sheet);
	sheet.one_colour = paper->kind == EPAPER_PAPER_CONSOLE &&
			   !epaper_window_colours_touch(window);
	sheet.paper_ink = epaper_paper_ink(window->band, paper->pixel, paper->tone,
					   sheet.light_text);
	if (paper->kind == EPAPER_PAPER_ROUGH ||
	    !epaper_exact_ink(window->band, paper->pixel, paper->tone))
		draw_border(&sheet, drawn);
	draw_strokes(&sheet, drawn);

	return sheet.one_colour && mask_empty(&sheet.thick);
}

static void sharpen_block(const struct epaper_window *window)
{
	struct epaper_paper papers[EPAPER_MAX_PAPERS];
	int count = epaper_find_papers(window, papers);
	struct epaper_mask drawn = {};

	for (int i = 0; i < count; i++)
		if (draw_text(window, &papers[i], &drawn))
			return;
	for (int i = 0; i < count; i++)
		if (papers[i].kind != EPAPER_PAPER_ROUGH)
			epaper_screen_paper(window, &papers[i], &drawn);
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
		if (!epaper_window_is_settled(&window))
			sharpen_block(&window);
	}
}
