/* SPDX-License-Identifier: GPL-2.0-only */
/* The inks of each palette, and what can be said of one pixel by itself. Pure. */
#ifndef EPAPER_PALETTE_H
#define EPAPER_PALETTE_H

#include <linux/compiler.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include <epaper/frame.h>

#include "tables.h"

#define EPAPER_MAX_COLOURS	7
/* A stroke with no more chroma than this is grey: a few coloured dots would only break it up. */
#define EPAPER_GREYISH		40
/* So much chroma counts as one tone, which makes pure yellow a light grey. */
#define EPAPER_CHROMA_A_TONE	4
/* Chroma lifts a dark colour up to this tone: clear of a dark page, and still well below red. */
#define EPAPER_VIVID_TONE	96

#define EPAPER_RGB_BLACK	0x000000
#define EPAPER_RGB_WHITE	0xffffff
#define EPAPER_RGB_RED		0xff0000
#define EPAPER_RGB_ORANGE	0xff8000
#define EPAPER_RGB_YELLOW	0xffff00
#define EPAPER_RGB_GREEN	0x00ff00
#define EPAPER_RGB_BLUE		0x0000ff

/* The first codes of each palette with colours. */
enum { EPAPER_CODE_BLACK, EPAPER_CODE_WHITE, EPAPER_CODE_COLOURED };

/**
 * struct epaper_inks - what a palette can show
 * @count: how many inks it has
 * @white: the code of white; the greys lead up to it from black, and colours follow
 * @levels: for a palette of greys alone, how to mix each tone
 * @mixes: for any other, how to mix each colour
 * @ink: by code, for a palette with colours
 * @ink.pixel: the colour that stands for it
 * @ink.from: the first hue that it serves when it has to do so alone, in degrees
 * @ink.to: the hue after the last
 */
struct epaper_inks {
	int count;
	u8 white;
	const u16 *levels;
	const u64 *mixes;
	struct {
		u32 pixel;
		s16 from;
		s16 to;
	} ink[EPAPER_MAX_COLOURS];
};

/* With so many, text needs no help, and the nearest is near enough for any fill. */
static inline bool epaper_many_greys(const struct epaper_inks *inks)
{
	return inks->count > EPAPER_MAX_COLOURS;
}

/* A pixel taken apart, or the difference between two. */
struct epaper_colour {
	int r, g, b;
};

static inline struct epaper_colour epaper_colour_of(u32 pixel)
{
	return (struct epaper_colour){ pixel >> 16 & 0xff, pixel >> 8 & 0xff, pixel & 0xff };
}

static inline int epaper_chroma(struct epaper_colour c)
{
	return max3(c.r, c.g, c.b) - min3(c.r, c.g, c.b);
}

static inline int epaper_pixel_chroma(u32 pixel)
{
	return epaper_chroma(epaper_colour_of(pixel));
}

static inline bool epaper_is_grey(u32 pixel)
{
	return !(u16)(pixel ^ pixel >> 8);
}

/* The sRGB grey that is as bright as @pixel. */
static inline u8 epaper_tone(u32 pixel)
{
	u8 r = pixel >> 16, g = pixel >> 8, b = pixel;
	unsigned int light;

	/* A grey is its own tone, which the tables would round. */
	if (epaper_is_grey(pixel))
		return b;

	light = epaper_luminance[0][r] + epaper_luminance[1][g] + epaper_luminance[2][b];

	return epaper_encoded[light / EPAPER_LINEAR_SCALE];
}

/* @pixel without its X byte. Inverting keeps hue and chroma, so that red stays red. */
static inline u32 epaper_shown(u32 pixel, bool invert)
{
	struct epaper_colour c = epaper_colour_of(pixel);

	pixel &= EPAPER_RGB_WHITE;
	if (invert)
		pixel += (255 - max3(c.r, c.g, c.b) - min3(c.r, c.g, c.b)) * 0x010101;

	return pixel;
}

/**
 * struct epaper_source - a picture, and the glass that it is meant for
 * @image: the picture
 * @inks: those of the glass
 * @invert: swap dark and light
 * @page: keep the tones of vivid colours away from white and black
 */
struct epaper_source {
	const struct epaper_image *image;
	const struct epaper_inks *inks;
	bool invert;
	bool page;
};

/*
 * Yellow is nearly as light as white, and blue nearly as dark as black, yet each stands out there.
 * So on a page, chroma keeps a tone away from both ends of the scale.
 */
static inline u8 epaper_page_tone(u32 pixel)
{
	int chroma, least;

	if (epaper_is_grey(pixel))
		return pixel;

	chroma = epaper_pixel_chroma(pixel);
	least = min(chroma / 2, EPAPER_VIVID_TONE);

	return clamp_t(int, epaper_tone(pixel), least, 255 - chroma / EPAPER_CHROMA_A_TONE);
}

static __always_inline u8 epaper_source_tone(const struct epaper_source *source, u32 pixel)
{
	bool swap = source->invert && !source->inks->mixes;

	if (source->invert && !swap)
		pixel = epaper_shown(pixel, true);

	return (source->page ? epaper_page_tone(pixel) : epaper_tone(pixel)) ^ -swap;
}

static inline const u32 *epaper_source_row(const struct epaper_source *source, int y)
{
	return source->image->pixels + (size_t)y * source->image->width;
}

/* Beyond the picture's edges, the edges repeat. */
static inline u32 epaper_source_pixel(const struct epaper_source *source, int x, int y)
{
	const u32 *row = epaper_source_row(source, clamp(y, 0, source->image->height - 1));

	return row[clamp(x, 0, source->image->width - 1)];
}

const struct epaper_inks *epaper_inks_of(enum epaper_palette palette);
void epaper_find_tones(const struct epaper_source *source, u8 *tones, const u32 *pixels, int count);
u8 epaper_ink_code(const struct epaper_inks *inks, u32 pixel);
u8 epaper_hue_code(const struct epaper_inks *inks, struct epaper_colour colour);

#endif
