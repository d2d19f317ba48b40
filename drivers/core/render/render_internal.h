/* SPDX-License-Identifier: GPL-2.0-only */
/* What the stages of the renderer share. Pure. */
#ifndef EPAPER_RENDER_INTERNAL_H
#define EPAPER_RENDER_INTERNAL_H

#include <asm/byteorder.h>
#include <linux/string.h>
#include <linux/types.h>

#include "render.h"

/* Text is found block by block, each seen with a margin around it. */
#define EPAPER_BLOCK		16
#define EPAPER_MARGIN		8
#define EPAPER_WINDOW		(EPAPER_BLOCK + 2 * EPAPER_MARGIN)

#define EPAPER_MAX_INKS		7
#define EPAPER_RGB		0xffffff
/* Set in a code whose pixel has the ink's very colour, so that no later stage changes it. */
#define EPAPER_CODE_EXACT	0x80

/* These match tools/render-tables. */
#define EPAPER_LINEAR_STEPS	1024
#define EPAPER_LINEAR_SCALE	64
#define EPAPER_NOISE_SIZE	64
#define EPAPER_SHARE_ONE	256
#define EPAPER_MIX_NODES	5
#define EPAPER_MIX_ONE		64
#define EPAPER_MIXES		(EPAPER_MIX_NODES * EPAPER_MIX_NODES * EPAPER_MIX_NODES)

/* From sRGB to linear light, and back from steps of EPAPER_LINEAR_SCALE. */
extern const u16 epaper_linear[256];
extern const u8 epaper_encoded[EPAPER_LINEAR_STEPS];
/* By tone: the code of the grey at or below it, times EPAPER_SHARE_ONE, plus the next's share. */
extern const u16 epaper_mono_levels[256];
extern const u16 epaper_grey_levels[256];
/* By node of the RGB cube: each ink's share, out of EPAPER_MIX_ONE. */
extern const u8 epaper_red_mixes[EPAPER_MIXES][EPAPER_MAX_INKS];
extern const u8 epaper_yellow_mixes[EPAPER_MIXES][EPAPER_MAX_INKS];
extern const u8 epaper_seven_mixes[EPAPER_MIXES][EPAPER_MAX_INKS];
/* Thresholds below EPAPER_SHARE_ONE. */
extern const u8 epaper_noise[EPAPER_NOISE_SIZE * EPAPER_NOISE_SIZE];

/**
 * struct epaper_inks - what a palette can show
 * @count: how many inks it has
 * @greys: how many of them are neutral; these come first, from black to white
 * @levels: for a palette of greys alone, how to mix each tone
 * @mixes: for any other, how to mix each colour
 * @ink: by code, for a palette with colours
 * @ink.pixel: the colour that stands for it
 * @ink.lightness: its L* on the glass
 */
struct epaper_inks {
	int count;
	int greys;
	const u16 *levels;
	const u8 (*mixes)[EPAPER_MAX_INKS];
	struct {
		u32 pixel;
		int lightness;
	} ink[EPAPER_MAX_INKS];
};

/**
 * struct epaper_band - up to EPAPER_BLOCK rows on their way through the stages
 * @image: the source
 * @inks: those of the frame
 * @invert: swap dark and light
 * @area: the part of @image that the band covers
 * @stride: bytes from row to row of @tones and @codes
 * @tones: from the corner of @area, each pixel's tone: the sRGB grey that is as
 *	bright. The search for text has a margin around its blocks too.
 * @codes: from the corner of @area, each pixel's ink
 * @errors: for diffusion, two rows of what each ink is owed
 */
struct epaper_band {
	const struct epaper_image *image;
	const struct epaper_inks *inks;
	bool invert;
	struct epaper_rect area;
	int stride;
	u8 *tones;
	u8 *codes;
	s16 (*errors)[EPAPER_MAX_INKS];
};

#define EPAPER_EACH_BYTE(value) (0x0101010101010101ULL * (value))

/* Eight bytes to work on at once, the first of them lowest. */
static inline u64 epaper_load_bytes(const u8 *bytes)
{
	__le64 word;

	memcpy(&word, bytes, sizeof(word));

	return le64_to_cpu(word);
}

static inline void epaper_store_bytes(u8 *bytes, u64 eight)
{
	__le64 word = cpu_to_le64(eight);

	memcpy(bytes, &word, sizeof(word));
}

static inline const u32 *epaper_image_row(const struct epaper_image *image, int y)
{
	return image->pixels + (size_t)y * image->width;
}

/* render_ink.c */
const struct epaper_inks *epaper_inks_of(enum epaper_palette palette);
void epaper_find_tones(u8 *tones, const u32 *pixels, int count);
bool epaper_is_neutral(u32 pixel);
u8 epaper_exact_ink(const struct epaper_band *band, u32 pixel, u8 tone);
u8 epaper_nearest_ink(const struct epaper_band *band, u32 pixel, u8 tone);
void epaper_mix_inks(const struct epaper_band *band, u32 pixel, u8 tone, int *shares);
u8 epaper_paper_ink(const struct epaper_band *band, u32 pixel, u8 tone, bool light_text);
u8 epaper_stroke_colour(const struct epaper_inks *inks, u32 pixel, u32 paper, u8 paper_ink);

/* The nearest neutral ink on the lighter or the darker side of @tone. */
static inline u8 epaper_grey_beyond(const struct epaper_band *band, u8 tone, bool lighter)
{
	unsigned int steps = band->inks->greys - 1;
	u8 code = (tone * steps + (lighter ? 254 : 0)) / 255;

	return band->invert ? steps - code : code;
}

/* render_dither.c */
size_t epaper_errors_size(int width);
void epaper_dither_none(const struct epaper_band *band);
void epaper_dither_ordered(const struct epaper_band *band);
void epaper_dither_diffusion(const struct epaper_band *band);

/* render_text.c */
void epaper_sharpen_text(const struct epaper_band *band);

#endif
