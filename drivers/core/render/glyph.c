// SPDX-License-Identifier: GPL-2.0-only
/* Pure inks for the console, whose glyphs and colours are known and need no guessing. */
#include "palette.h"
#include "render.h"

#define MIN_CHROMA	64
/* Of the console's colours only black and blue are darker, and both serve as whole screens. */
#define DARK_TONE	64
/* On glass with greys, bars darker than this are dark grey, and so stand out on white too. */
#define DIM_TONE	128
#define DARK_GREY	0x555555

/* The coloured ink for @pixel, or else black. */
static u32 coloured_ink(const struct epaper_inks *inks, u32 pixel)
{
	struct epaper_colour colour = epaper_colour_of(pixel);

	/* Cyan is far from any ink, and its bars have to stand out on blue. */
	if (epaper_chroma(colour) < MIN_CHROMA || (colour.g == colour.b && colour.g > colour.r))
		return EPAPER_RGB_BLACK;

	return inks->ink[epaper_hue_code(inks, colour)].pixel;
}

/**
 * epaper_fill_ink() - the ink for an area in one of the console's colours
 * @palette: of the glass
 * @colour: in XRGB
 *
 * Return: a pure ink in XRGB, the same that a glyph gets for this background.
 */
u32 epaper_fill_ink(enum epaper_palette palette, u32 colour)
{
	const struct epaper_inks *inks = epaper_inks_of(palette);
	u32 ink = coloured_ink(inks, colour);
	u8 tone = epaper_tone(colour);

	if (ink != EPAPER_RGB_BLACK || tone < DARK_TONE)
		return ink;

	return inks->white > 1 && tone < DIM_TONE ? DARK_GREY : EPAPER_RGB_WHITE;
}

/**
 * epaper_glyph_inks() - replace a glyph's two colours by pure inks
 * @palette: of the glass
 * @foreground: in XRGB; gets its own hue where that can be read, and else black or white
 * @background: in XRGB; gets epaper_fill_ink()
 *
 * The inks differ if the colours do.
 */
void epaper_glyph_inks(enum epaper_palette palette, u32 *foreground, u32 *background)
{
	u32 fill = epaper_fill_ink(palette, *background);
	u32 ink = coloured_ink(epaper_inks_of(palette), *foreground);
	bool light_fill = fill == EPAPER_RGB_WHITE || fill == EPAPER_RGB_YELLOW;
	bool readable;

	/* Yellow is nearly as light as white, and blue nearly as dark as black. */
	if (light_fill)
		readable = ink != EPAPER_RGB_YELLOW;
	else if (fill == EPAPER_RGB_BLACK)
		readable = ink != EPAPER_RGB_BLACK && ink != EPAPER_RGB_BLUE;
	else
		readable = ink == EPAPER_RGB_YELLOW;

	if (!((*foreground ^ *background) & EPAPER_RGB_WHITE))
		ink = fill;
	else if (!readable)
		ink = light_fill ? EPAPER_RGB_BLACK : EPAPER_RGB_WHITE;
	*foreground = ink;
	*background = fill;
}
