// SPDX-License-Identifier: GPL-2.0-only
/* The ways to give each pixel of a band one ink. */
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "render_internal.h"

/* Errors are kept finer than shares, so that Floyd and Steinberg's sixteenths lose little. */
#define ERROR_SCALE	16
#define ERROR_ONE	(EPAPER_SHARE_ONE * ERROR_SCALE)

/**
 * struct row - one row of a band
 * @pixels: the source
 * @tones: the tones of @pixels
 * @codes: the result
 * @width: of all three
 */
struct row {
	const u32 *pixels;
	const u8 *tones;
	u8 *codes;
	int width;
};

static struct row row_of(const struct epaper_band *band, int y)
{
	int offset = (y - band->area.y1) * band->stride;

	return (struct row){
		.pixels = epaper_image_row(band->image, y) + band->area.x1,
		.tones = band->tones + offset,
		.codes = band->codes + offset,
		.width = band->area.x2 - band->area.x1,
	};
}

void epaper_dither_none(const struct epaper_band *band)
{
	for (int y = band->area.y1; y < band->area.y2; y++) {
		struct row row = row_of(band, y);

		for (int x = 0; x < row.width; x++)
			row.codes[x] = epaper_nearest_ink(band, row.pixels[x], row.tones[x]);
	}
}

static u8 ordered_colour(const struct epaper_band *band, u32 pixel, u8 tone, int noise)
{
	u8 code = epaper_exact_ink(band, pixel, tone);
	int shares[EPAPER_MAX_INKS];

	if (code)
		return code;

	/* White stands out most, so it goes first and gets the evenest dots. Black has the rest. */
	epaper_mix_inks(band, pixel, tone, shares);
	for (code = 1; code < band->inks->count; code++) {
		noise -= shares[code];
		if (noise < 0)
			return code;
	}

	return 0;
}

/* Works on whole bytes of the frame, which never wrap around the @noise. */
static void ordered_greys(const struct epaper_band *band, struct row row, const u8 *noise)
{
	const u16 *levels = band->inks->levels;
	u8 flip = band->invert ? 0xff : 0;

	for (int x = 0; x < row.width; x += 8) {
		const u8 *eight = noise + (band->area.x1 + x) % EPAPER_NOISE_SIZE;

#pragma GCC unroll 8
		for (int i = 0; i < 8; i++)
			row.codes[x + i] = (levels[row.tones[x + i] ^ flip] + eight[i]) /
					   EPAPER_SHARE_ONE;
	}
}

static void ordered_colours(const struct epaper_band *band, struct row row, const u8 *noise)
{
	for (int x = 0; x < row.width; x++)
		row.codes[x] = ordered_colour(band, row.pixels[x], row.tones[x],
					      noise[(band->area.x1 + x) % EPAPER_NOISE_SIZE]);
}

void epaper_dither_ordered(const struct epaper_band *band)
{
	for (int y = band->area.y1; y < band->area.y2; y++) {
		const u8 *noise = epaper_noise + y % EPAPER_NOISE_SIZE * EPAPER_NOISE_SIZE;

		if (band->inks->levels)
			ordered_greys(band, row_of(band, y), noise);
		else
			ordered_colours(band, row_of(band, y), noise);
	}
}

/* Two rows, each with a spare column at either end. */
size_t epaper_errors_size(int width)
{
	return 2 * (width + 2) * sizeof(s16[EPAPER_MAX_INKS]);
}

/*
 * Picks the ink that is owed most, and leaves in @owed what is owed after that. An ink with no
 * share in the pixel is never picked, so no colour bleeds into its neighbours.
 */
static u8 pay_ink(int count, const int *shares, const s16 *errors, int *owed)
{
	int most = INT_MIN;
	u8 best = 0;

	for (int code = 0; code < count; code++) {
		owed[code] = shares[code] * ERROR_SCALE + errors[code];
		if (shares[code] && owed[code] > most) {
			most = owed[code];
			best = code;
		}
	}
	owed[best] -= ERROR_ONE;

	return best;
}

/* Rows run to and fro, which keeps the dots from forming worms. */
static void diffuse_row(const struct epaper_band *band, int y)
{
	struct row row = row_of(band, y);
	s16 (*here)[EPAPER_MAX_INKS] = band->errors + 1 + y % 2 * (row.width + 2);
	s16 (*below)[EPAPER_MAX_INKS] = band->errors + 1 + (y + 1) % 2 * (row.width + 2);
	int step = y % 2 ? -1 : 1;

	memset(below - 1, 0, epaper_errors_size(row.width) / 2);
	for (int x = y % 2 ? row.width - 1 : 0; x >= 0 && x < row.width; x += step) {
		int shares[EPAPER_MAX_INKS], owed[EPAPER_MAX_INKS];

		row.codes[x] = epaper_exact_ink(band, row.pixels[x], row.tones[x]);
		if (row.codes[x])
			continue;

		epaper_mix_inks(band, row.pixels[x], row.tones[x], shares);
		row.codes[x] = pay_ink(band->inks->count, shares, here[x], owed);
		for (int code = 0; code < band->inks->count; code++) {
			int error = clamp(owed[code], -ERROR_ONE, ERROR_ONE);

			here[x + step][code] += error * 7 / 16;
			below[x - step][code] += error * 3 / 16;
			below[x][code] += error * 5 / 16;
			below[x + step][code] += error / 16;
		}
	}
}

/* The bands must be as wide as the image, and come in order from its top. */
void epaper_dither_diffusion(const struct epaper_band *band)
{
	if (!band->area.y1)
		memset(band->errors, 0, epaper_errors_size(band->image->width));
	for (int y = band->area.y1; y < band->area.y2; y++)
		diffuse_row(band, y);
}
