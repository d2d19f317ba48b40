// SPDX-License-Identifier: GPL-2.0-only
/* Pure inks for the console, whose glyphs and colours are known and need no guessing. */
#include <linux/minmax.h>

#include "render.h"

#define BLACK	0x000000
#define WHITE	0xffffff
#define RED	0xff0000
#define YELLOW	0xffff00

static bool is_dark(u32 colour)
{
	return 3 * (colour >> 16 & 0xff) + 6 * (colour >> 8 & 0xff) + (colour & 0xff) < 400;
}

static u32 hue_ink(enum epaper_palette palette, u32 colour)
{
	int r = colour >> 16 & 0xff, g = colour >> 8 & 0xff, b = colour & 0xff;
	int low = min3(r, g, b), high = max3(r, g, b), middle = (low + high) / 2;
	u32 hue = (r >= middle) * 0xff0000 | (g >= middle) * 0xff00 | (b >= middle) * 0xff;
	bool many = palette == EPAPER_PALETTE_SIX || palette == EPAPER_PALETTE_SEVEN;
	bool both = many || palette == EPAPER_PALETTE_FOUR;

	if (high - low < 64)
		return 0;
	if (hue == RED)
		return both || palette == EPAPER_PALETTE_RED ? hue : 0;
	if (hue == YELLOW)
		return both || palette == EPAPER_PALETTE_YELLOW ? hue : 0;

	return many && (hue == 0x00ff00 || hue == 0x0000ff) ? hue : 0;
}

u32 epaper_fill_ink(enum epaper_palette palette, u32 colour)
{
	return hue_ink(palette, colour) ?: is_dark(colour) ? BLACK : WHITE;
}

void epaper_glyph_inks(enum epaper_palette palette, u32 *foreground, u32 *background)
{
	u32 paper = epaper_fill_ink(palette, *background), ink = hue_ink(palette, *foreground);
	bool light = paper == WHITE || paper == YELLOW;

	if (!((*foreground ^ *background) & WHITE))
		ink = paper;
	else if (!ink || light == (ink == YELLOW) || (!light && ink != YELLOW))
		ink = light ? BLACK : WHITE;
	*foreground = ink;
	*background = paper;
}
