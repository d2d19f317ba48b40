// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glass with colours. A table gives each colour its mix of inks, and a pixel gets one of its own
 * mix, so that no colour strays into a grey.
 */
#include <linux/compiler.h>

#include "lanes.h"
#include "paint.h"

/* Undithered, a pixel needs this much chroma to get a coloured ink. */
#define VIVID_CHROMA	96
/* Paper with more chroma than this is not taken for white, or for black. */
#define WHITE_CHROMA	27
#define BLACK_CHROMA	72
/* Tinted paper of at least this tone has no black dots. */
#define PALE_TONE	200

#define CELL		(256 / (EPAPER_MIX_NODES - 1))
#define MIX_ONE		(CELL * EPAPER_MIX_ONE)
#define SCREEN_CELLS	16

#define EACH_INK(value)	(0x0001000100010001ULL * (value))
#define INK_TOPS	EACH_INK(0x8000)
/* Makes what an ink is owed positive, and leaves it under 0x8000. */
#define BIAS		(8 * MIX_ONE)

static inline int share_of(struct epaper_shares mix, int code)
{
	return (u16)(mix.word[code / 4] >> code % 4 * 16);
}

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
static __always_inline struct epaper_shares find_mix(const u64 *mixes, struct epaper_colour c)
{
	enum { B = 1, G = EPAPER_MIX_NODES, R = G * G, STEP_BITS = 8 };
	/* How far into the cell, above the step to the next node. The last node is at 255. */
	int r = (c.r % CELL + (c.r == 255)) << STEP_BITS | R;
	int g = (c.g % CELL + (c.g == 255)) << STEP_BITS | G;
	int b = (c.b % CELL + (c.b == 255)) << STEP_BITS | B;
	int first = max3(r, g, b), last = min3(r, g, b);
	int path[] = { first, r + g + b - first - last, last, 0 }, rest = CELL;
	const u64 *node = mixes + c.r / CELL * R + c.g / CELL * G + c.b / CELL * B;
	struct epaper_shares mix = {};

#pragma GCC unroll 4
	for (int i = 0; i < 4; i++) {
		u32 weight = rest - (path[i] >> STEP_BITS);

		mix.word[0] += (*node & EVEN_LANES) * weight;
		mix.word[1] += (*node >> 8 & EVEN_LANES) * weight;
		rest -= weight;
		node += (u8)path[i];
	}

	return mix;
}

/* Each ink's share of the dots, out of MIX_ONE. */
static __always_inline struct epaper_shares mix_of(const struct epaper_painter *painter, u32 pixel,
						   u8 tone)
{
	return find_mix(painter->source->inks->mixes,
			saturate(epaper_colour_of(pixel), tone, painter->saturation));
}

/* White stands out most, so it goes first and gets the evenest dots. Black has the rest. */
static inline u8 ordered_code(struct epaper_shares mix, u8 threshold)
{
	int rest = threshold * (MIX_ONE / EPAPER_SHARE_ONE);

#pragma GCC unroll 6
	for (int code = EPAPER_CODE_WHITE; code < EPAPER_MAX_COLOURS; code++) {
		rest -= share_of(mix, code);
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
	u32 ink = inks->ink[code].pixel;

	if (tone <= EPAPER_BLACK_PAPER || paper == EPAPER_PAPER_DARK)
		return chroma <= BLACK_CHROMA ? EPAPER_CODE_BLACK : epaper_dark_code(inks, code);
	if (tone < EPAPER_WHITE_PAPER && paper != EPAPER_PAPER_LIGHT)
		return -1;
	/* Dark text cannot be read on green or blue. */
	if (code && chroma >= VIVID_CHROMA)
		return ink == EPAPER_RGB_GREEN || ink == EPAPER_RGB_BLUE ? EPAPER_CODE_WHITE : code;

	return chroma <= WHITE_CHROMA || !code ? EPAPER_CODE_WHITE : -1;
}

/* The codes of four neighbouring pixels of paper in row @y, the first lowest. */
static u32 paper_codes(const struct epaper_painter *painter, u32 pixel, u8 tone, int y)
{
	int solid = solid_code(painter, pixel, tone);
	struct epaper_shares mix;
	u32 codes = 0;
	int black;

	if (solid >= 0)
		return solid * 0x01010101;

	mix = mix_of(painter, pixel, tone);
	black = share_of(mix, EPAPER_CODE_BLACK);
	if (tone >= PALE_TONE &&
	    black + share_of(mix, EPAPER_CODE_WHITE) < MIX_ONE - MIX_ONE / SCREEN_CELLS)
		mix.word[0] += black << 16 * EPAPER_CODE_WHITE;
	for (int shift = 0; shift < 32; shift += 8)
		codes |= ordered_code(mix, epaper_screen_row(y) >> shift) << shift;

	return codes;
}

/* Whether a paper of this @kind and these @codes can serve as the dark or the @light side. */
static inline bool is_solid(enum epaper_paper kind, u32 codes, bool light)
{
	return kind == (light ? EPAPER_PAPER_LIGHT : EPAPER_PAPER_DARK) &&
	       codes == (u8)codes * 0x01010101U;
}

static u8 nearest_code(const struct epaper_inks *inks, u32 pixel, u8 tone)
{
	struct epaper_colour colour = epaper_colour_of(pixel);
	u8 code = epaper_chroma(colour) >= VIVID_CHROMA ? epaper_hue_code(inks, colour) : 0;

	return code ?: tone >= 128;
}

/* From the top bit of each ink's lane to the 15 others. */
static inline u64 inks_fill(u64 tops)
{
	return (tops & INK_TOPS) - ((tops & INK_TOPS) >> 15);
}

static inline u64 inks_max(u64 a, u64 b)
{
	u64 difference = (a | INK_TOPS) - b;

	return b + (difference & inks_fill(difference));
}

/* The ink of @mix that is @owed most. Each lane takes its code along, in its lowest bits. */
static __always_inline u8 most_owed(struct epaper_shares mix, struct epaper_shares owed, int words)
{
	u64 most = 0;

#pragma GCC unroll 2
	for (int i = 0; i < words; i++) {
		u64 bids = (owed.word[i] & ~EACH_INK(7)) | (0x0003000200010000 + EACH_INK(4 * i));

		bids &= inks_fill(mix.word[i] + ~INK_TOPS);
		most = i ? inks_max(most, bids) : bids;
	}

	return max(max_t(u16, most, most >> 16), max_t(u16, most >> 32, most >> 48)) & 7;
}

/**
 * struct carry - Floyd and Steinberg's errors on their way along a row
 * @ahead: for the next pixel
 * @diagonal: for the one below that
 *
 * An error may be negative, and then borrows from the next lane until BIAS is added.
 */
struct carry {
	struct epaper_shares ahead;
	struct epaper_shares diagonal;
};

/* Picks an ink, and passes on what each is owed after that. @errors is the pixel's column. */
static __always_inline u8 diffused_code(struct epaper_shares mix, int words, struct carry *carry,
					struct epaper_shares *errors, int step)
{
	struct epaper_shares owed = {};
	u8 code;

#pragma GCC unroll 2
	for (int i = 0; i < words; i++)
		owed.word[i] = mix.word[i] + errors->word[i] + EACH_INK(BIAS) +
			       carry->ahead.word[i];
	code = most_owed(mix, owed, words);

#pragma GCC unroll 2
	for (int i = 0; i < words; i++) {
		u64 paid = (u64)(words == 1 || code / 4 == i) * MIX_ONE << code % 4 * 16;
		u64 error = owed.word[i] - paid;
		u64 sixteenth = (error >> 4 & EACH_INK(0xfff)) - EACH_INK(BIAS / 16);

		carry->ahead.word[i] = error - EACH_INK(BIAS) - 9 * sixteenth;
		errors[-step].word[i] += 3 * sixteenth;
		errors->word[i] = 5 * sixteenth + carry->diagonal.word[i];
		carry->diagonal.word[i] = sixteenth;
	}

	return code;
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
static __always_inline void paint(struct epaper_painter *shared,
				  const struct epaper_row *row, int words)
{
	/* A copy is not read again after each store. */
	const struct epaper_painter painter = *shared;
	const struct epaper_source *source = painter.source;
	const u32 *pixels = epaper_source_row(source, row->y) + row->x;
	struct epaper_shares *errors = painter.errors + 1;
	const u8 *noise = epaper_noise_row(row->y);
	int step = row->y % 2 ? -1 : 1, end = row->y % 2 ? -1 : row->width;
	u32 paper = ~0, screen = 0;
	struct carry carry = {};

	for (int x = row->y % 2 ? row->width - 1 : 0; x != end; x += step) {
		u32 pixel = epaper_shown(pixels[x], source->invert);
		u8 tone = row->tones[x], code;

		code = may_be_ink(pixel) ? epaper_ink_code(source->inks, pixel) : 0;
		if (code || pixel == EPAPER_RGB_BLACK) {
			/* A pure ink stays. */
		} else if (has(row->dark, x) || has(row->light, x)) {
			bool light = has(row->light, x);

			if (pixel == paper && is_solid(painter.papers[tone], screen, light))
				code = screen;
			else
				code = epaper_text_code(shared, row->x + x, row->y, light);
		} else if (has(row->paper, x)) {
			if (pixel != paper)
				screen = paper_codes(shared, pixel, tone, row->y);
			paper = pixel;
			code = screen >> x % 4 * 8;
		} else if (painter.dither == EPAPER_DITHER_NONE) {
			code = nearest_code(source->inks, pixel, tone);
		} else if (painter.dither == EPAPER_DITHER_ORDERED) {
			code = ordered_code(mix_of(&painter, pixel, tone),
					    noise[(row->x + x) % EPAPER_NOISE_SIZE]);
		} else {
			painter.codes[x] = diffused_code(mix_of(&painter, pixel, tone), words,
							 &carry, errors + x, step);
			continue;
		}
		painter.codes[x] = code;
		/* What is not diffused swallows the errors that reach it. */
		errors[x] = carry.diagonal;
		carry = (struct carry){};
	}
}

void epaper_paint_colours(struct epaper_painter *painter, const struct epaper_row *row)
{
	/* A constant count unrolls the loops over the words. */
	if (painter->source->inks->count <= 4)
		paint(painter, row, 1);
	else
		paint(painter, row, 2);
}
