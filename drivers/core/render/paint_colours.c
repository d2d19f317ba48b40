// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glass with colours. A table gives each colour its mix of inks, and a pixel gets one of its own
 * mix, so that no colour strays into a grey.
 */
#include <linux/compiler.h>
#include <linux/limits.h>

#include "lanes.h"
#include "paint.h"

/* Undithered, a pixel needs this much chroma to get a coloured ink. */
#define VIVID_CHROMA	96
/* Paper with more chroma than this is not taken for white, or for black. */
#define WHITE_CHROMA	16
#define BLACK_CHROMA	56
/* Tinted paper of at least this tone has no black dots. */
#define PALE_TONE	200

#define CELL		(256 / (EPAPER_MIX_NODES - 1))
#define MIX_ONE		(CELL * EPAPER_MIX_ONE)
#define SCREEN_CELLS	16

/* Each ink's share of the dots, out of MIX_ONE. */
struct mix {
	int share[EPAPER_MAX_COLOURS];
};

/* Takes all of the chroma up to EPAPER_NEUTRAL_CHROMA away, and none from twice that on. */
static __always_inline struct epaper_colour saturate(struct epaper_colour c, int tone,
						     int saturation)
{
	int chroma = epaper_chroma(c), gain;

	if (chroma >= 2 * EPAPER_NEUTRAL_CHROMA && saturation == EPAPER_SATURATION_DEFAULT)
		return c;

	gain = clamp(chroma - EPAPER_NEUTRAL_CHROMA, 0, EPAPER_NEUTRAL_CHROMA) * saturation * 256 /
	       (EPAPER_NEUTRAL_CHROMA * EPAPER_SATURATION_DEFAULT);

	return (struct epaper_colour){
		clamp(tone + (c.r - tone) * gain / 256, 0, 255),
		clamp(tone + (c.g - tone) * gain / 256, 0, 255),
		clamp(tone + (c.b - tone) * gain / 256, 0, 255),
	};
}

/*
 * Interpolates along the path from a cell's darkest node to its lightest that takes the channels
 * in falling order. A grey then draws on grey nodes alone, which have no coloured ink.
 */
static __always_inline void find_mix(const u64 *mixes, struct epaper_colour c, struct mix *mix)
{
	enum { B = 1, G = EPAPER_MIX_NODES, R = G * G, STEP_BITS = 8 };
	/* How far into the cell, above the step to the next node. The last node is at 255. */
	int r = (c.r % CELL + (c.r == 255)) << STEP_BITS | R;
	int g = (c.g % CELL + (c.g == 255)) << STEP_BITS | G;
	int b = (c.b % CELL + (c.b == 255)) << STEP_BITS | B;
	int first = max3(r, g, b), last = min3(r, g, b);
	int path[] = { first, r + g + b - first - last, last, 0 }, rest = CELL;
	const u64 *node = mixes + c.r / CELL * R + c.g / CELL * G + c.b / CELL * B;
	u64 sums[2] = {};

#pragma GCC unroll 4
	for (int i = 0; i < 4; i++) {
		u32 weight = rest - (path[i] >> STEP_BITS);

		sums[0] += (*node & EVEN_LANES) * weight;
		sums[1] += (*node >> 8 & EVEN_LANES) * weight;
		rest -= weight;
		node += (u8)path[i];
	}

	mix->share[EPAPER_CODE_BLACK] = MIX_ONE;
#pragma GCC unroll 6
	for (int i = 0; i < EPAPER_MAX_COLOURS - 1; i++) {
		mix->share[i + 1] = (u16)(sums[i % 2] >> i / 2 * 16);
		mix->share[EPAPER_CODE_BLACK] -= mix->share[i + 1];
	}
}

static __always_inline void pixel_mix(const struct epaper_painter *painter, u32 pixel, u8 tone,
				      struct mix *mix)
{
	find_mix(painter->source->inks->mixes,
		 saturate(epaper_colour_of(pixel), tone, painter->saturation), mix);
}

/* White stands out most, so it goes first and gets the evenest dots. Black has the rest. */
static u8 ordered_code(const struct mix *mix, u8 threshold)
{
	int rest = threshold * (MIX_ONE / EPAPER_SHARE_ONE);

	for (int code = EPAPER_CODE_WHITE; code < EPAPER_MAX_COLOURS; code++) {
		rest -= mix->share[code];
		if (rest < 0)
			return code;
	}

	return EPAPER_CODE_BLACK;
}

/* The one ink of a paper that is solid, or -1. A pale colour has none, and keeps its dots. */
static int solid_code(const struct epaper_painter *painter, u32 pixel, u8 tone)
{
	const struct epaper_inks *inks = painter->source->inks;
	struct epaper_colour colour = epaper_colour_of(pixel);
	int chroma = epaper_chroma(colour), paper = painter->papers[tone];
	u8 code = epaper_hue_code(inks, colour);
	bool yellow = inks->ink[code].pixel == EPAPER_RGB_YELLOW;

	if (tone <= EPAPER_BLACK_PAPER || paper == EPAPER_PAPER_DARK)
		return chroma <= BLACK_CHROMA || yellow ? EPAPER_CODE_BLACK : code;
	if (tone < EPAPER_WHITE_PAPER && paper != EPAPER_PAPER_LIGHT)
		return -1;
	if (yellow && chroma >= VIVID_CHROMA)
		return code;

	return chroma <= WHITE_CHROMA || !code ? EPAPER_CODE_WHITE : -1;
}

/* The codes of four neighbouring pixels of paper in row @y, the first lowest. */
static u32 paper_codes(const struct epaper_painter *painter, u32 pixel, u8 tone, int y)
{
	int solid = solid_code(painter, pixel, tone);
	u32 codes = 0;
	struct mix mix;

	if (solid >= 0)
		return solid * 0x01010101;

	pixel_mix(painter, pixel, tone, &mix);
	if (tone >= PALE_TONE && mix.share[EPAPER_CODE_BLACK] + mix.share[EPAPER_CODE_WHITE] <
				 MIX_ONE - MIX_ONE / SCREEN_CELLS)
		mix.share[EPAPER_CODE_WHITE] += mix.share[EPAPER_CODE_BLACK];
	for (int shift = 0; shift < 32; shift += 8)
		codes |= ordered_code(&mix, epaper_screen_row(y) >> shift) << shift;

	return codes;
}

static u8 nearest_code(const struct epaper_inks *inks, u32 pixel, u8 tone)
{
	struct epaper_colour colour = epaper_colour_of(pixel);
	u8 code = epaper_chroma(colour) >= VIVID_CHROMA ? epaper_hue_code(inks, colour) : 0;

	return code ?: tone >= 128;
}

/* Picks the ink of @mix that is owed most, and passes on what each is owed after that. */
static __always_inline u8 diffused_code(const struct mix *mix, int count,
					s16 (*here)[EPAPER_MAX_COLOURS],
					s16 (*below)[EPAPER_MAX_COLOURS], int step)
{
	int owed[EPAPER_MAX_COLOURS], most = INT_MIN, best;

#pragma GCC unroll 7
	for (int code = 0; code < count; code++) {
		owed[code] = mix->share[code] + here[0][code];
		most = max(most, (owed[code] - (mix->share[code] ? 0 : 16 * MIX_ONE)) * 8 + code);
	}
	best = most & 7;

#pragma GCC unroll 7
	for (int code = 0; code < count; code++) {
		int error = clamp(owed[code] - (code == best) * MIX_ONE, -MIX_ONE, MIX_ONE);
		int three = error * 3 >> 4, five = error * 5 >> 4, seven = error * 7 >> 4;

		here[step][code] += seven;
		below[-step][code] += three;
		below[0][code] += five;
		below[step][code] += error - three - five - seven;
	}

	return best;
}

static inline bool has(const u64 *mask, unsigned int x)
{
	return mask[x / 64] >> x % 64 & 1;
}

/* Only a colour whose blue is 00 or FF, and whose red is too, can be an ink. */
static inline bool may_be_ink(u32 pixel)
{
	return !(((pixel & 0xff00ff) + 0x010001) & 0xfe00fe);
}

/* Rows run to and fro, which keeps diffused dots from forming worms. */
static __always_inline void paint(const struct epaper_painter *painter,
				  const struct epaper_row *row, int count)
{
	const struct epaper_source *source = painter->source;
	const u32 *pixels = epaper_source_row(source, row->y) + row->x;
	s16 (*here)[EPAPER_MAX_COLOURS] = epaper_errors(painter, row->y, row->width);
	s16 (*below)[EPAPER_MAX_COLOURS] = epaper_errors(painter, row->y + 1, row->width);
	const u8 *noise = epaper_noise_row(row->y);
	int step = row->y % 2 ? -1 : 1;
	u32 paper = ~0, screen = 0;

	if (painter->dither == EPAPER_DITHER_DIFFUSION)
		memset(below - 1, 0, (row->width + 2) * sizeof(*below));

	for (int x = row->y % 2 ? row->width - 1 : 0; x >= 0 && x < row->width; x += step) {
		u32 pixel = epaper_shown(pixels[x], source->invert);
		u8 tone = row->tones[x], code;
		struct mix mix;

		code = may_be_ink(pixel) ? epaper_ink_code(source->inks, pixel) : 0;
		if (code || pixel == EPAPER_RGB_BLACK) {
			/* A pure ink stays. */
		} else if (has(row->dark, x) || has(row->light, x)) {
			code = epaper_text_code(source, row->x + x, row->y, has(row->light, x));
		} else if (has(row->paper, x)) {
			if (pixel != paper)
				screen = paper_codes(painter, pixel, tone, row->y);
			paper = pixel;
			code = screen >> x % 4 * 8;
		} else if (painter->dither == EPAPER_DITHER_NONE) {
			code = nearest_code(source->inks, pixel, tone);
		} else {
			pixel_mix(painter, pixel, tone, &mix);
			if (painter->dither == EPAPER_DITHER_DIFFUSION)
				code = diffused_code(&mix, count, here + x, below + x, step);
			else
				code = ordered_code(&mix, noise[(row->x + x) % EPAPER_NOISE_SIZE]);
		}
		painter->codes[x] = code;
	}
}

void epaper_paint_colours(const struct epaper_painter *painter, const struct epaper_row *row)
{
	/* A constant count unrolls the loops over the inks. Those that are lacking have no share. */
	if (painter->source->inks->count <= 4)
		paint(painter, row, 4);
	else
		paint(painter, row, EPAPER_MAX_COLOURS);
}
