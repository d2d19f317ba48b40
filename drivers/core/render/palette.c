// SPDX-License-Identifier: GPL-2.0-only
/* The inks of each palette, and what can be said of one pixel by itself. */
#include "lanes.h"
#include "palette.h"

/* Hues run from here to 360 degrees further, so that the reds are in one piece. */
#define FIRST_HUE	(-55)

#define BLACK		{ EPAPER_RGB_BLACK }
#define WHITE		{ EPAPER_RGB_WHITE }
#define RED(to)		{ EPAPER_RGB_RED, FIRST_HUE, to }
#define ORANGE		{ EPAPER_RGB_ORANGE, 18, 42 }
#define YELLOW(from)	{ EPAPER_RGB_YELLOW, from, 75 }
#define GREEN		{ EPAPER_RGB_GREEN, 75, 183 }
#define BLUE		{ EPAPER_RGB_BLUE, 183, FIRST_HUE + 360 }

static const struct epaper_inks palettes[] = {
	[EPAPER_PALETTE_MONO] = { .count = 2, .white = 1, .levels = epaper_mono_levels },
	[EPAPER_PALETTE_GREY] = { .count = 4, .white = 3, .levels = epaper_grey_levels },
	[EPAPER_PALETTE_GREY16] = { .count = 16, .white = 15, .levels = epaper_grey16_levels },
	[EPAPER_PALETTE_RED] = {
		.count = 3, .white = 1, .mixes = epaper_red_mixes,
		.ink = { BLACK, WHITE, RED(28) },
	},
	[EPAPER_PALETTE_YELLOW] = {
		.count = 3, .white = 1, .mixes = epaper_yellow_mixes,
		.ink = { BLACK, WHITE, YELLOW(28) },
	},
	[EPAPER_PALETTE_FOUR] = {
		.count = 4, .white = 1, .mixes = epaper_four_mixes,
		.ink = { BLACK, WHITE, YELLOW(28), RED(28) },
	},
	[EPAPER_PALETTE_SIX] = {
		.count = 6, .white = 1, .mixes = epaper_six_mixes,
		.ink = { BLACK, WHITE, YELLOW(28), RED(28), BLUE, GREEN },
	},
	[EPAPER_PALETTE_SEVEN] = {
		.count = 7, .white = 1, .mixes = epaper_seven_mixes,
		.ink = { BLACK, WHITE, GREEN, BLUE, RED(18), YELLOW(42), ORANGE },
	},
};

const struct epaper_inks *epaper_inks_of(enum epaper_palette palette)
{
	return &palettes[palette];
}

static __always_inline void find_tones(const struct epaper_source source, u8 *tones,
				       const u32 *pixels, int count)
{
	int x = 0;

	for (; x + LANES <= count; x += LANES) {
		const u32 *eight = pixels + x;

		if (eight[0] == eight[LANES - 1] &&
		    !memcmp(eight, eight + 1, (LANES - 2) * sizeof(*eight))) {
			lanes_store(tones + x, EACH(epaper_source_tone(&source, eight[0])));
			continue;
		}
#pragma GCC unroll 8
		for (int i = 0; i < LANES; i++)
			tones[x + i] = epaper_source_tone(&source, eight[i]);
	}
	for (; x < count; x++)
		tones[x] = epaper_source_tone(&source, pixels[x]);
}

/* The tones of @count @pixels of @source, inverted if it is. */
void epaper_find_tones(const struct epaper_source *source, u8 *tones, const u32 *pixels, int count)
{
	/* Constant flags take the tests out of the usual two loops. */
	if (source->invert)
		find_tones(*source, tones, pixels, count);
	else if (source->page)
		find_tones((struct epaper_source){ .page = true }, tones, pixels, count);
	else
		find_tones((struct epaper_source){}, tones, pixels, count);
}

/* The code of the ink that is exactly @pixel, or else black's. For a palette with colours. */
u8 epaper_ink_code(const struct epaper_inks *inks, u32 pixel)
{
	/* RGB565 comes no nearer to it. */
	if (pixel == 0xff8200)
		pixel = EPAPER_RGB_ORANGE;

	for (int code = EPAPER_CODE_WHITE; code < inks->count; code++)
		if (inks->ink[code].pixel == pixel)
			return code;

	return EPAPER_CODE_BLACK;
}

/* The code of the coloured ink that serves the hue of @c, or else black's. */
u8 epaper_hue_code(const struct epaper_inks *inks, struct epaper_colour c)
{
	int chroma = epaper_chroma(c), hue;

	if (!chroma || !inks->mixes)
		return EPAPER_CODE_BLACK;

	if (c.r >= c.g && c.r >= c.b)
		hue = 60 * (c.g - c.b) / chroma;
	else if (c.g >= c.b)
		hue = 120 + 60 * (c.b - c.r) / chroma;
	else
		hue = 240 + 60 * (c.r - c.g) / chroma;
	if (hue < FIRST_HUE)
		hue += 360;

	for (int code = EPAPER_CODE_COLOURED; code < inks->count; code++)
		if (hue >= inks->ink[code].from && hue < inks->ink[code].to)
			return code;

	return EPAPER_CODE_BLACK;
}
