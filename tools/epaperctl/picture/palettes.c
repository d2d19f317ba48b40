// SPDX-License-Identifier: GPL-2.0-only
/*
 * A picture that was made for a vendor's library has that library's colour for each ink. The driver
 * would take those for tones, and dither them again. The values are from Waveshare's examples and
 * Pimoroni's Inky library.
 */
#include <stdlib.h>

#include "load.h"

#define MAX_INKS 17
/* A picture with more colours is a photo. */
#define MAX_COLOURS 4096
/* A palette must account for this share of all pixels, in per cent. */
#define MIN_SHARE 80
#define FULL_SATURATION 100
/* Inky rounds down, and its users choose any saturation. */
#define BLEND_ERROR 2
/* What a colour is off by after its way to another gamut and back, in eight bits */
#define GAMUT_ERROR 8
#define PAPER 0xffffff
#define NO_INK (-1)

/* Each ink's name in sysfs, the colour that the driver takes for it, and Inky's plainest. */
static const struct {
	const char *name;
	guint32 pure;
	guint32 inky;
} colours[] = {
	{ "black", 0x000000, 0x000000 }, { "white", 0xffffff, 0xffffff },
	{ "yellow", 0xffff00, 0xffff00 }, { "red", 0xff0000, 0xff0000 },
	{ "blue", 0x0000ff, 0x0000ff }, { "green", 0x00ff00, 0x00ff00 },
	{ "orange", 0xff8000, 0xff8c00 },
};

/* What Inky's "saturation" blends those towards, in the same order */
static const struct {
	size_t count;
	guint32 colour[ARRAY_SIZE(colours)];
} saturated[] = {
	{ 7, { 0x393039, 0xffffff, 0xd0be47, 0x9c484b, 0x3d3b5e, 0x3a5b46, 0xb16a49 } },
	{ 7, { 0x000000, 0xd9f2ff, 0xffff44, 0xf55022, 0x1b2ec6, 0x037c4c, 0xef792c } },
	{ 6, { 0x000000, 0xa1a4a5, 0xd0be47, 0x9c484b, 0x3d3b5e, 0x3a5b46 } },
	{ 4, { 0x0d0d0d, 0x474747, 0x513e0a, 0x2a0d0a } },
};

/**
 * struct palette - a vendor's colours
 * @count: how many
 * @error: how far a channel of the picture may be from one
 * @from: the colours
 * @to: the driver's colour for each
 */
struct palette {
	size_t count;
	int error;
	guint32 from[MAX_INKS];
	guint32 to[MAX_INKS];
};

struct tally {
	guint32 colour;
	gint64 pixels;
};

/**
 * struct search - for the palette that accounts for most of a picture
 * @pixels: all of them
 * @toned: those that are neither black nor white
 * @count: how many colours are common enough to be in a palette
 * @common: those, and their pixels
 * @best: the palette so far
 * @best_pixels: what it accounts for; 0 if there is none
 */
struct search {
	gint64 pixels;
	gint64 toned;
	size_t count;
	struct tally common[MAX_COLOURS];
	struct palette best;
	gint64 best_pixels;
};

static int channel(guint32 colour, int c)
{
	return colour >> 8 * c & 0xff;
}

static bool is_near(guint32 a, guint32 b, int error)
{
	for (int c = 0; c < RGB; c++)
		if (abs(channel(a, c) - channel(b, c)) > error)
			return false;

	return true;
}

/* Gives back the ink that a change of colour space has rounded away. */
guint32 snap_to_ink(guint32 colour)
{
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (is_near(colour, colours[i].pure, i < 2 ? 1 : GAMUT_ERROR))
			return colours[i].pure;

	return colour;
}

static int ink_of(const struct palette *palette, guint32 colour)
{
	for (size_t i = 0; i < palette->count; i++)
		if (is_near(colour, palette->from[i], palette->error))
			return palette->to[i];

	return NO_INK;
}

static int most_pixels_first(const void *a, const void *b)
{
	const struct tally *one = a, *other = b;

	return (one->pixels < other->pixels) - (one->pixels > other->pixels);
}

/* Returns false for a photo. */
static bool count_colours(struct search *search, GdkPixbuf *picture)
{
	g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
	struct size size = size_of(picture);
	size_t at = 0;

	for (int y = 0; y < size.height; y++) {
		const guchar *rgb = row_of(picture, y);

		for (int x = 0; x < size.width; x++, rgb += RGB) {
			guint32 colour = colour_at(rgb);
			void *key = GUINT_TO_POINTER(colour);

			if (!at || search->common[at - 1].colour != colour)
				at = GPOINTER_TO_SIZE(g_hash_table_lookup(places, key));
			if (!at) {
				if (search->count == MAX_COLOURS)
					return false;
				at = ++search->count;
				search->common[at - 1].colour = colour;
				g_hash_table_insert(places, key, GSIZE_TO_POINTER(at));
			}
			search->common[at - 1].pixels++;
			search->toned += colour && colour != PAPER;
		}
	}
	search->pixels = area(size);
	qsort(search->common, search->count, sizeof(*search->common), most_pixels_first);
	search->count = MIN(search->count, MAX_INKS);

	return true;
}

/*
 * The palette must have most of what is neither black nor white, or a photo on a white page would
 * pass. A blend must also show by a colour, since some blend of white is near any grey.
 */
static void consider(struct search *search, const struct palette *palette)
{
	gint64 pixels = 0, toned = 0;
	bool shows = !palette->error;

	for (size_t i = 0; i < search->count; i++) {
		guint32 colour = search->common[i].colour;
		int ink = ink_of(palette, colour);

		if (ink == NO_INK)
			continue;
		pixels += search->common[i].pixels;
		toned += colour && colour != PAPER ? search->common[i].pixels : 0;
		shows |= ink && ink != PAPER;
	}

	if (shows && 2 * toned > search->toned && 100 * pixels >= MIN_SHARE * search->pixels &&
	    pixels > search->best_pixels) {
		search->best = *palette;
		search->best_pixels = pixels;
	}
}

static void add(struct palette *palette, guint32 from, guint32 to)
{
	palette->from[palette->count] = from;
	palette->to[palette->count++] = to;
}

static guint32 blend(guint32 plain, guint32 full, int saturation)
{
	guint32 colour = 0;

	for (int c = 0; c < RGB; c++)
		colour |= (channel(full, c) * saturation +
			   channel(plain, c) * (FULL_SATURATION - saturation)) /
			  FULL_SATURATION << 8 * c;

	return colour;
}

static void consider_blends(struct search *search, const char *inks)
{
	for (int saturation = 0; saturation <= FULL_SATURATION; saturation++) {
		for (size_t row = 0; row < ARRAY_SIZE(saturated); row++) {
			struct palette palette = { .error = BLEND_ERROR };
			const guint32 *full = saturated[row].colour;

			for (size_t i = 0; i < saturated[row].count; i++)
				if (is_word_of(colours[i].name, inks))
					add(&palette, blend(colours[i].inky, full[i], saturation),
					    colours[i].pure);
			consider(search, &palette);
		}
	}
}

static void consider_greys(struct search *search, const char *inks)
{
	static const struct palette four = {
		4, 0, { 0, 0x808080, 0xc0c0c0, PAPER }, { 0, 0x555555, 0xaaaaaa, PAPER },
	};
	struct palette sixteen = {};

	if (!is_word_of("grey1", inks)) {
		consider(search, &four);
		return;
	}

	/* Libraries for sixteen greys take the high four bits. */
	for (guint32 level = 0; level < 16; level++)
		add(&sixteen, level * 0x101010, level * 0x111111);
	add(&sixteen, PAPER, PAPER);
	consider(search, &sixteen);
}

/* If @picture is in a vendor's palette for @inks, gives each of its colours that ink's own. */
bool adopt_palette(GdkPixbuf *picture, const char *inks)
{
	bool greys = is_word_of("grey5", inks);
	struct size size = size_of(picture);
	static struct search search;

	if (!(greys || is_word_of("red", inks) || is_word_of("yellow", inks)) ||
	    area(size) > SMALL_PIXELS || !count_colours(&search, picture))
		return false;

	if (greys)
		consider_greys(&search, inks);
	else
		consider_blends(&search, inks);

	for (int y = 0; search.best_pixels && y < size.height; y++) {
		guchar *rgb = row_of(picture, y);

		for (int x = 0; x < size.width; x++, rgb += RGB) {
			int ink = ink_of(&search.best, colour_at(rgb));

			if (ink != NO_INK)
				set_colour(rgb, ink);
		}
	}

	return search.best_pixels;
}
