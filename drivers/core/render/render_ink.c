// SPDX-License-Identifier: GPL-2.0-only
/* Which inks stand for a pixel, whatever its neighbours are. */
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "render_internal.h"

/* This much chroma is a camera's noise or cast, and would show as stray specks. */
#define NEUTRAL_CHROMA	10
/* Undithered, a pixel needs this much chroma to get a coloured ink, and a stroke this much. */
#define VIVID_CHROMA	96
#define STROKE_CHROMA	64
/* Coloured text is legible if its L* is this far from its paper's. */
#define LEGIBLE		18

#define BLACK	{ 0x000000, 21 }
#define WHITE	{ 0xffffff, 100 }
#define GREEN	{ 0x00ff00, 36 }
#define BLUE	{ 0x0000ff, 27 }
#define RED	{ 0xff0000, 42 }
#define YELLOW	{ 0xffff00, 77 }
#define ORANGE	{ 0xff8000, 52 }

static const struct epaper_inks palettes[] = {
	[EPAPER_PALETTE_MONO] = { .count = 2, .greys = 2, .levels = epaper_mono_levels },
	[EPAPER_PALETTE_GREY] = { .count = 4, .greys = 4, .levels = epaper_grey_levels },
	[EPAPER_PALETTE_RED] = {
		.count = 3, .greys = 2, .mixes = epaper_red_mixes,
		.ink = { BLACK, WHITE, RED },
	},
	[EPAPER_PALETTE_YELLOW] = {
		.count = 3, .greys = 2, .mixes = epaper_yellow_mixes,
		.ink = { BLACK, WHITE, YELLOW },
	},
	[EPAPER_PALETTE_SEVEN] = {
		.count = 7, .greys = 2, .mixes = epaper_seven_mixes,
		.ink = { BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE },
	},
};

/**
 * struct colour - a pixel taken apart
 * @rgb: its channels
 * @low: the least of them
 * @chroma: the greatest, less @low
 */
struct colour {
	int rgb[3];
	int low;
	int chroma;
};

const struct epaper_inks *epaper_inks_of(enum epaper_palette palette)
{
	return &palettes[palette];
}

static u8 tone_of(u32 pixel)
{
	u8 r = pixel >> 16, g = pixel >> 8, b = pixel;
	/* The luminance weights of sRGB, in 1024ths. */
	u32 light = 218 * epaper_linear[r] + 732 * epaper_linear[g] + 74 * epaper_linear[b];

	return epaper_encoded[light / (1024 * EPAPER_LINEAR_SCALE)];
}

void epaper_find_tones(u8 *tones, const u32 *pixels, int count)
{
	u32 previous = 0;
	u8 tone = 0;

#pragma GCC unroll 4
	for (int i = 0; i < count; i++) {
		u32 pixel = pixels[i];

		/* A grey is its own tone, which the tables would round. */
		if (!(u16)(pixel ^ pixel >> 8)) {
			tones[i] = pixel;
			continue;
		}
		if (pixel != previous)
			tone = tone_of(pixel);
		previous = pixel;
		tones[i] = tone;
	}
}

static struct colour colour_of(u32 pixel)
{
	int r = pixel >> 16 & 0xff, g = pixel >> 8 & 0xff, b = pixel & 0xff;
	int low = min3(r, g, b);

	return (struct colour){ { r, g, b }, low, max3(r, g, b) - low };
}

bool epaper_is_neutral(u32 pixel)
{
	return colour_of(pixel).chroma <= NEUTRAL_CHROMA;
}

/* Inverting keeps hue and chroma, so that red stays red. */
static struct colour shown_colour(const struct epaper_band *band, u32 pixel)
{
	struct colour colour = colour_of(pixel);
	int lift = band->invert ? 255 - colour.chroma - 2 * colour.low : 0;

	for (int i = 0; i < 3; i++)
		colour.rgb[i] += lift;
	colour.low += lift;

	return colour;
}

static u8 shown_tone(const struct epaper_band *band, u8 tone)
{
	return band->invert ? 255 - tone : tone;
}

static u8 closest_ink(const struct epaper_inks *inks, const int *rgb)
{
	int least = INT_MAX;
	u8 best = 0;

	for (int code = 0; code < inks->count; code++) {
		struct colour ink = colour_of(inks->ink[code].pixel);
		int distance = 0;

		for (int i = 0; i < 3; i++)
			distance += (rgb[i] - ink.rgb[i]) * (rgb[i] - ink.rgb[i]);
		if (distance < least) {
			least = distance;
			best = code;
		}
	}

	return best;
}

/* The coloured ink that @pixel is close to, or else @grey. */
static u8 vivid_ink(const struct epaper_band *band, u32 pixel, u8 grey)
{
	struct colour colour;
	u8 code;

	if (!band->inks->mixes)
		return grey;

	colour = shown_colour(band, pixel);
	if (colour.chroma < VIVID_CHROMA)
		return grey;

	code = closest_ink(band->inks, colour.rgb);

	return code < band->inks->greys ? grey : code;
}

/* The ink of this very colour, with EPAPER_CODE_EXACT, or else 0. */
u8 epaper_exact_ink(const struct epaper_band *band, u32 pixel, u8 tone)
{
	const struct epaper_inks *inks = band->inks;

	if (inks->levels) {
		u8 code = inks->levels[shown_tone(band, tone)] / EPAPER_SHARE_ONE;

		return code & EPAPER_CODE_EXACT ? code : 0;
	}

	for (int code = 0; code < inks->count; code++) {
		bool swapped = band->invert && code < inks->greys;

		if ((pixel & EPAPER_RGB) == inks->ink[code].pixel)
			return EPAPER_CODE_EXACT | (code ^ swapped);
	}

	return 0;
}

u8 epaper_nearest_ink(const struct epaper_band *band, u32 pixel, u8 tone)
{
	int steps = band->inks->greys - 1;

	return vivid_ink(band, pixel, (shown_tone(band, tone) * steps + 127) / 255);
}

/* The ink for the flat background around text. */
u8 epaper_paper_ink(const struct epaper_band *band, u32 pixel, u8 tone, bool light_text)
{
	return vivid_ink(band, pixel, epaper_grey_beyond(band, tone, !light_text));
}

/*
 * The coloured ink for a stroke, or else 0. This goes by hue, since even the middle of a
 * thin stroke is diluted with its paper.
 */
u8 epaper_stroke_colour(const struct epaper_inks *inks, u32 pixel, u32 paper, u8 paper_ink)
{
	struct colour colour = colour_of(pixel);
	u8 code;

	if (colour.chroma < colour_of(paper).chroma + STROKE_CHROMA)
		return 0;

	for (int i = 0; i < 3; i++)
		colour.rgb[i] = (colour.rgb[i] - colour.low) * 255 / colour.chroma;
	code = closest_ink(inks, colour.rgb);
	if (code < inks->greys ||
	    abs(inks->ink[code].lightness - inks->ink[paper_ink].lightness) < LEGIBLE)
		return 0;

	return code;
}

/* Takes all of the chroma up to NEUTRAL_CHROMA away, and none from twice that on. */
static void fade_tint(struct colour *colour)
{
	int kept = 2 * max(colour->chroma - NEUTRAL_CHROMA, 0);
	int grey = colour->rgb[1];

	if (kept >= colour->chroma)
		return;

	for (int i = 0; i < 3; i++)
		colour->rgb[i] = grey + (colour->rgb[i] - grey) * kept / colour->chroma;
}

/*
 * Interpolates along the path from a cell's darkest node to its lightest that takes the channels
 * in falling order. A grey then draws on grey nodes alone, which have no coloured ink.
 */
static void mix_colour(const struct epaper_inks *inks, struct colour colour, int *shares)
{
	const int cell = 256 / (EPAPER_MIX_NODES - 1);
	struct { int part, step; } axis[4] = {
		{ .step = EPAPER_MIX_NODES * EPAPER_MIX_NODES },
		{ .step = EPAPER_MIX_NODES },
		{ .step = 1 },
	};
	int node = 0, rest = cell;

	fade_tint(&colour);
	for (int i = 0; i < 3; i++) {
		int whole = colour.rgb[i] / cell;

		node += whole * axis[i].step;
		/* The last node is at 255, not 256. */
		axis[i].part = colour.rgb[i] == 255 ? cell : colour.rgb[i] % cell;
	}
	if (axis[0].part < axis[1].part)
		swap(axis[0], axis[1]);
	if (axis[1].part < axis[2].part)
		swap(axis[1], axis[2]);
	if (axis[0].part < axis[1].part)
		swap(axis[0], axis[1]);

	for (int i = 0; i < 4; i++) {
		for (int code = 0; code < inks->count; code++)
			shares[code] += (rest - axis[i].part) * inks->mixes[node][code];
		rest = axis[i].part;
		node += axis[i].step;
	}
	for (int code = 0; code < inks->count; code++)
		shares[code] /= cell * EPAPER_MIX_ONE / EPAPER_SHARE_ONE;
}

/* Each ink's share of the dots, out of EPAPER_SHARE_ONE, for a pixel that has no exact ink. */
void epaper_mix_inks(const struct epaper_band *band, u32 pixel, u8 tone, int *shares)
{
	const struct epaper_inks *inks = band->inks;
	int level;

	memset(shares, 0, EPAPER_MAX_INKS * sizeof(*shares));
	if (inks->mixes) {
		mix_colour(inks, shown_colour(band, pixel), shares);
		return;
	}

	level = inks->levels[shown_tone(band, tone)];
	shares[level / EPAPER_SHARE_ONE] = EPAPER_SHARE_ONE - level % EPAPER_SHARE_ONE;
	shares[level / EPAPER_SHARE_ONE + 1] = level % EPAPER_SHARE_ONE;
}
