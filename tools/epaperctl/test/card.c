// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the top: a corner and words for the orientation, a patch of each ink, and two boxes that
 * pass a chequer between them for ghosts. Two lines run along the edges. All is in pure inks.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "card.h"

#define BLACK 0x000000
#define WHITE 0xffffff
#define GREY_STEP 0x111111

#define GLYPH_WIDTH 5
#define GLYPH_HEIGHT 7
#define ADVANCE (GLYPH_WIDTH + 1)
/* The smallest card, in units: the corner and the longest title fit across it. */
#define LEAST_SIDE 80
#define LONGEST_INK ((int)strlen("yellow"))

struct box {
	int x, y, width, height;
};

/**
 * struct sheet - a card being drawn
 * @rgb: three bytes a pixel
 * @size: in pixels
 * @unit: the pixels of a line's width, and of a dot of the large letters
 */
struct sheet {
	unsigned char *rgb;
	struct size size;
	int unit;
};

/* The letters of the modes and the inks, by rows; the highest of five bits is on the left. */
static const unsigned char glyphs[128][GLYPH_HEIGHT] = {
	['a'] = { 0x04, 0x0a, 0x11, 0x11, 0x1f, 0x11, 0x11 },
	['b'] = { 0x1e, 0x11, 0x11, 0x1e, 0x11, 0x11, 0x1e },
	['c'] = { 0x0f, 0x10, 0x10, 0x10, 0x10, 0x10, 0x0f },
	['d'] = { 0x1e, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1e },
	['e'] = { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x1f },
	['f'] = { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10 },
	['g'] = { 0x0f, 0x10, 0x10, 0x13, 0x11, 0x11, 0x0f },
	['h'] = { 0x11, 0x11, 0x11, 0x1f, 0x11, 0x11, 0x11 },
	['i'] = { 0x0e, 0x04, 0x04, 0x04, 0x04, 0x04, 0x0e },
	['k'] = { 0x11, 0x12, 0x14, 0x18, 0x14, 0x12, 0x11 },
	['l'] = { 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1f },
	['n'] = { 0x11, 0x19, 0x19, 0x15, 0x13, 0x13, 0x11 },
	['o'] = { 0x0e, 0x11, 0x11, 0x11, 0x11, 0x11, 0x0e },
	['p'] = { 0x1e, 0x11, 0x11, 0x1e, 0x10, 0x10, 0x10 },
	['r'] = { 0x1e, 0x11, 0x11, 0x1e, 0x14, 0x12, 0x11 },
	['s'] = { 0x0f, 0x10, 0x10, 0x0e, 0x01, 0x01, 0x1e },
	['t'] = { 0x1f, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04 },
	['u'] = { 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x0e },
	['w'] = { 0x11, 0x11, 0x11, 0x15, 0x15, 0x1b, 0x11 },
	['y'] = { 0x11, 0x11, 0x0a, 0x04, 0x04, 0x04, 0x04 },
};

static const struct {
	const char *name;
	unsigned int colour;
} colours[] = {
	{ "white", WHITE }, { "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff },
	{ "yellow", 0xffff00 }, { "orange", 0xff8000 },
};

static unsigned int colour_of(const char *ink)
{
	unsigned int level;

	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcmp(ink, colours[i].name))
			return colours[i].colour;

	return sscanf(ink, "grey%u", &level) == 1 ? level * GREY_STEP : BLACK;
}

static void fill(const struct sheet *sheet, struct box box, unsigned int colour)
{
	const unsigned char rgb[] = { colour >> 16, colour >> 8, colour };
	int right = min(box.x + box.width, sheet->size.width);
	int bottom = min(box.y + box.height, sheet->size.height);

	for (int y = max(box.y, 0); y < bottom; y++)
		for (int x = max(box.x, 0); x < right; x++)
			memcpy(sheet->rgb + sizeof(rgb) * (y * sheet->size.width + x), rgb,
			       sizeof(rgb));
}

static struct box square(int x, int y, int side)
{
	return (struct box){ x, y, side, side };
}

static struct box inset(struct box box, int by)
{
	return (struct box){ box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by };
}

/* Returns the inside. */
static struct box frame(const struct sheet *sheet, struct box box, int line, unsigned int colour)
{
	fill(sheet, box, BLACK);
	fill(sheet, inset(box, line), colour);

	return inset(box, line);
}

/* Takes a strip and a gap off the top of @box. */
static struct box cut(struct box *box, int height, int gap)
{
	struct box strip = { box->x, box->y, box->width, height };

	box->y += height + gap;
	box->height -= height + gap;

	return strip;
}

/* In the middle of @box's width */
static void write_word(const struct sheet *sheet, struct box box, int dot, const char *word)
{
	int left = box.x + (box.width - ((int)strlen(word) * ADVANCE - 1) * dot) / 2;

	for (; *word; word++, left += ADVANCE * dot)
		for (int y = 0; y < GLYPH_HEIGHT; y++)
			for (int x = 0; x < GLYPH_WIDTH; x++)
				if (glyphs[*word & 0x7f][y] >> (GLYPH_WIDTH - 1 - x) & 1)
					fill(sheet, square(left + x * dot, box.y + y * dot, dot),
					     BLACK);
}

/* The slope is in single pixels, so that bits in the wrong order show as teeth. */
static void draw_heading(const struct sheet *sheet, struct box *room, const char *title)
{
	int unit = sheet->unit, side = 2 * (GLYPH_HEIGHT + 1) * unit;
	struct box words = cut(room, side, 3 * unit);

	for (int y = 0; y < side; y++)
		fill(sheet, (struct box){ words.x, words.y + y, side - y, 1 }, BLACK);
	write_word(sheet, cut(&words, GLYPH_HEIGHT * unit, 2 * unit), unit, "top");
	write_word(sheet, words, unit, title);
}

/* The number of columns that gives the largest patches, which are best a little wide */
static int columns_for(struct box room, int count)
{
	int best = 1, best_size = 0;

	for (int columns = 1; columns <= count; columns++) {
		int rows = DIV_ROUND_UP(count, columns);
		int size = min(2 * room.width / columns, 3 * room.height / rows);

		if (size > best_size) {
			best = columns;
			best_size = size;
		}
	}

	return best;
}

/* Greys touch, since two that are alike show only then. The others have names, where those fit. */
static void draw_inks(const struct sheet *sheet, struct box room, const char *inks)
{
	int count = 1, unit = sheet->unit, columns, width, height, dot;
	char *names = format("%s", inks), *rest = names;

	for (const char *c = inks; *c; c++)
		count += *c == ' ';

	if (strstr(inks, "grey")) {
		room = frame(sheet, room, unit, WHITE);
		for (int i = 0; i < count; i++) {
			int x = room.width * i / count;

			fill(sheet, (struct box){ room.x + x, room.y, room.width - x, room.height },
			     colour_of(strsep(&rest, " ")));
		}
		free(names);
		return;
	}

	columns = columns_for(room, count);
	width = (room.width + unit) / columns;
	height = (room.height + unit) / DIV_ROUND_UP(count, columns);
	dot = min(unit, min(width / (LONGEST_INK * ADVANCE + 1), height / (2 * GLYPH_HEIGHT + 4)));
	for (int i = 0; i < count; i++) {
		struct box cell = { room.x + i % columns * width, room.y + i / columns * height,
				    width - unit, height - unit };
		const char *ink = strsep(&rest, " ");

		frame(sheet, cut(&cell, cell.height - (GLYPH_HEIGHT + 2) * dot, dot), unit,
		      colour_of(ink));
		write_word(sheet, cell, dot, ink);
	}
	free(names);
}

static void draw_boxes(const struct sheet *sheet, struct box room, bool swapped)
{
	int unit = sheet->unit, width = room.width / 2 - unit;
	struct box left = { room.x, room.y, width, room.height };
	struct box right = { room.x + room.width - width, room.y, width, room.height };
	struct box in = frame(sheet, swapped ? right : left, unit, WHITE);
	int side = max(min(in.width, in.height) / 3, 1);
	int across = in.width / side, down = in.height / side;

	frame(sheet, swapped ? left : right, unit, WHITE);
	for (int row = 0; row < down; row++) {
		for (int column = row % 2; column < across; column += 2) {
			int x = in.width * column / across, y = in.height * row / down;
			struct box field = {
				in.x + x, in.y + y, in.width * (column + 1) / across - x,
				in.height * (row + 1) / down - y,
			};

			fill(sheet, field, BLACK);
		}
	}
}

/* Returns three bytes a pixel, which the caller frees. */
unsigned char *card_draw(const struct card *card)
{
	struct size size = card->size;
	int side = min(size.width, size.height);
	struct sheet sheet = {
		.rgb = must(calloc(size.height, 3 * size.width)),
		.size = size,
		/* A large card gets more units, and so larger patches. */
		.unit = max((side + LEAST_SIDE / 2) / (LEAST_SIDE * 3 / 2), 1),
	};
	struct box room = { 0, 0, size.width, size.height };
	int unit = sheet.unit;

	room = inset(frame(&sheet, room, unit, WHITE), 2 * unit);
	room = inset(frame(&sheet, room, unit, WHITE), 2 * unit);
	draw_heading(&sheet, &room, card->title);
	draw_inks(&sheet, cut(&room, room.height * 3 / 5, 2 * unit), card->inks);
	draw_boxes(&sheet, room, card->swapped);

	return sheet.rgb;
}
