// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glass with colours. A table gives each colour its mix of inks, and a pixel gets one of its own
 * mix, so that no colour strays into a grey. At an edge it gives up the inks that would blur it
 * into the other side.
 */
#include <linux/compiler.h>
#include <linux/kernel.h>

#include "lanes.h"
#include "paint.h"

/* Undithered, a pixel needs this much chroma to get a coloured ink. */
#define VIVID_CHROMA	96
/* This much chroma is a camera's noise or cast, and would show as stray specks. */
#define NEUTRAL_CHROMA	8
/* A solid fill with no more chroma than this, such as cream or slate, is plain white or black. */
#define PLAIN_CHROMA	27
/* A coloured fill of at least this tone has no black dots, which would look like dirt. */
#define PALE_TONE	200
/* A second colour with less than this percentage of the first one's dots does not set the hue. */
#define MINOR_PERCENT	40
/* A mere trace of a colour grows no more than this against black. */
#define MOST_GAIN	4
/* Compression spreads a thin stroke's colour so far, in pixels. Beyond is its ground. */
#define SPREAD		4
/* A stroke that seems fainter than ordinary text, which has this contrast, may be diluted. */
#define TEXT_CONTRAST	150
/* A chart's line gives up less than text, so that a pale one stays apart from a dark one. */
#define SERIES_WEIGHT	(EPAPER_FULL_WEIGHT / 3)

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

/* The mix of one ink alone. */
static inline struct epaper_shares only(int code)
{
	u64 all = (u64)MIX_ONE << code % 4 * 16;

	return (struct epaper_shares){ { code < 4 ? all : 0, code < 4 ? 0 : all } };
}

/* Takes all of the chroma up to NEUTRAL_CHROMA away, and none from twice that on. */
static __always_inline struct epaper_colour saturate(struct epaper_colour c, int tone,
						     int saturation)
{
	int chroma = epaper_chroma(c), gain;

	if (chroma >= 2 * NEUTRAL_CHROMA && saturation == EPAPER_SATURATION_DEFAULT)
		return c;

	gain = clamp(chroma - NEUTRAL_CHROMA, 0, NEUTRAL_CHROMA) * saturation * 256 /
	       (NEUTRAL_CHROMA * EPAPER_SATURATION_DEFAULT);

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
static inline u8 code_at(struct epaper_shares mix, int place)
{
#pragma GCC unroll 6
	for (int code = EPAPER_CODE_WHITE; code < EPAPER_MAX_COLOURS; code++) {
		place -= share_of(mix, code);
		if (place < 0)
			return code;
	}

	return EPAPER_CODE_BLACK;
}

static inline u8 ordered_code(struct epaper_shares mix, u8 threshold)
{
	return code_at(mix, threshold * (MIX_ONE / EPAPER_SHARE_ONE));
}

static inline int total_of(struct epaper_shares mix)
{
	return (mix.word[0] + mix.word[1]) * EACH_INK(1) >> 48;
}

static inline int coloured_share(struct epaper_shares mix)
{
	return total_of(mix) - share_of(mix, EPAPER_CODE_BLACK) - share_of(mix, EPAPER_CODE_WHITE);
}

/*
 * As ordered_code(), for a @mix that gives up its black if it is to be @light, else its white.
 * The colours take the place of white as far as they can, or pale orange would turn black.
 */
static u8 one_sided_code(struct epaper_shares mix, bool light, u8 threshold)
{
	int black = share_of(mix, EPAPER_CODE_BLACK), colours = coloured_share(mix);

	mix.word[0] &= ~(light ? 0xffffULL : 0xffffffffULL);
	if (!light && black)
		mix.word[0] |= max(black * colours / (MIX_ONE + 1 - black), black / MOST_GAIN);

	return code_at(mix, threshold * total_of(mix) / EPAPER_SHARE_ONE) ?: light;
}

/* Near black a minor colour looks muddy, as red in navy. The main one takes over. */
static struct epaper_shares dark_mix(const struct epaper_painter *painter, u32 pixel, u8 tone)
{
	struct epaper_shares mix = mix_of(painter, pixel, tone);
	int colours = coloured_share(mix);

	if (epaper_tone(pixel) > EPAPER_BLACK_FILL)
		return mix;

	for (int code = EPAPER_CODE_COLOURED; code < painter->source->inks->count; code++) {
		int own = share_of(mix, code);

		if (100 * (colours - own) < MINOR_PERCENT * own) {
			mix = (struct epaper_shares){ { (u32)mix.word[0] } };
			mix.word[code / 4] |= (u64)colours << code % 4 * 16;
			break;
		}
	}

	return mix;
}

/* The codes of four neighbouring pixels of a fill in row @y, the first lowest. */
static u32 fill_codes(const struct epaper_painter *painter, u32 pixel, u8 tone, int y, bool dark,
		      bool light)
{
	const int rare = 3 * EPAPER_SHARE_ONE / SCREEN_CELLS / 2;
	struct epaper_shares mix;
	u32 codes = 0;

	if ((dark || light) && epaper_pixel_chroma(pixel) <= PLAIN_CHROMA)
		return light * 0x01010101;

	mix = dark ? dark_mix(painter, pixel, tone) : mix_of(painter, pixel, tone);
	/* This moves black's share to the next lane, which is white's. */
	if (!dark && tone >= PALE_TONE && coloured_share(mix) > MIX_ONE / SCREEN_CELLS)
		mix.word[0] += share_of(mix, EPAPER_CODE_BLACK) * 0xffffULL;
	for (int shift = 0; shift < 32; shift += 8) {
		int threshold = epaper_screen_row(y) >> shift & 0xff;

		/* A solid fill does without an ink that would get only one cell of the screen. */
		if (dark || light)
			codes |= one_sided_code(mix, light, clamp(threshold, rare, 255 - rare))
				 << shift;
		else
			codes |= ordered_code(mix, threshold) << shift;
	}

	return codes;
}

/* From the top bit of each ink's lane to the 15 others. */
static inline u64 inks_fill(u64 tops)
{
	return (tops & INK_TOPS) - ((tops & INK_TOPS) >> 15);
}

/* For each ink, @a - @b, or 0 if that is negative. */
static inline u64 inks_excess(u64 a, u64 b)
{
	u64 difference = (a | INK_TOPS) - b;

	return difference & inks_fill(difference);
}

/**
 * struct extreme - the darkest or the lightest pixel near an edge
 * @tone: its tone
 * @dx: its column, from the pixel in hand
 * @dy: its row
 */
struct extreme {
	int tone;
	int dx;
	int dy;
};

/* Each tone takes its place along in its lowest bits, so that the search needs no branch. */
static __always_inline struct extreme find_extreme(const struct epaper_row *row, int x, bool light)
{
	enum { RADIUS = EPAPER_EDGE_RADIUS, SIDE = 2 * RADIUS + 1 };
	u8 flip = light ? 0xff : 0;
	u32 least = ~0;

#pragma GCC unroll 25
	for (int i = 0; i < SIDE * SIDE; i++)
		least = min_t(u32, least,
			      (row->around[i / SIDE][x + i % SIDE - RADIUS] ^ flip) << 8 | i);

	return (struct extreme){ least >> 8 ^ flip, (u8)least % SIDE - RADIUS,
				 (u8)least / SIDE - RADIUS };
}

static u32 shown_pixel(const struct epaper_source *source, int x, int y)
{
	return epaper_shown(epaper_source_pixel(source, x, y), source->invert);
}

/* What the pixels across a stroke at @x add to the @ground, all together. */
static struct epaper_colour sum_across(const struct epaper_source *source, int x, int y, u32 ground)
{
	struct epaper_colour base = epaper_colour_of(ground), sum = {};

	for (int i = x - EPAPER_EDGE_RADIUS; i <= x + EPAPER_EDGE_RADIUS; i++) {
		struct epaper_colour c = epaper_colour_of(shown_pixel(source, i, y));

		sum.r += c.r - base.r;
		sum.g += c.g - base.g;
		sum.b += c.b - base.b;
	}

	return sum;
}

/* Whether the colour of the @pixel at @x is a fringe of sub-pixel smoothing, as those cancel. */
static bool is_fringe(const struct epaper_source *source, int x, int y, u32 pixel)
{
	return epaper_chroma(sum_across(source, x, y, EPAPER_RGB_BLACK)) <
	       min(2 * EPAPER_GREYISH, epaper_pixel_chroma(pixel));
}

/*
 * The colour of the light stroke that has the greyish @pixel at @x. Compression spreads a pastel's
 * chroma over the ground beside it, so this gathers it again. Other strokes keep @pixel.
 */
static u32 undiluted(const struct epaper_source *source, int x, int y, u32 pixel)
{
	struct epaper_colour base, sum;
	int contrast, total;
	u32 ground = pixel;

	for (int way = -SPREAD; way <= SPREAD; way += 2 * SPREAD) {
		u32 beside = shown_pixel(source, x + way, y);
		u32 over = shown_pixel(source, x, y + way);

		if (epaper_tone(beside) < epaper_tone(ground))
			ground = beside;
		if (epaper_tone(over) < epaper_tone(ground))
			ground = over;
	}
	if (epaper_tone(ground) > EPAPER_BLACK_FILL || epaper_pixel_chroma(ground) > PLAIN_CHROMA)
		return pixel;

	base = epaper_colour_of(ground);
	sum = sum_across(source, x, y, ground);
	contrast = max(epaper_tone(pixel) - epaper_tone(ground), TEXT_CONTRAST);
	total = max(max3(sum.r, sum.g, sum.b), contrast);

	return clamp(base.r + sum.r * contrast / total, 0, 255) << 16 |
	       clamp(base.g + sum.g * contrast / total, 0, 255) << 8 |
	       clamp(base.b + sum.b * contrast / total, 0, 255);
}

/*
 * The ink for the @pixel at @x, on the dark or the @light side of an edge. As many of the pixels as
 * the weight says give up their white or black, and the colour that the other side has too. Grey
 * text so turns solid and orange stays orange, with no rule about any hue.
 */
static u8 edge_code(const struct epaper_painter *painter, const struct epaper_row *row, int x,
		    u32 pixel, bool light, bool solid)
{
	int threshold = epaper_noise_row(row->y)[(row->x + x) % EPAPER_NOISE_SIZE];
	const struct epaper_source *source = painter->source;
	const bool *series = painter->verdicts->series;
	int weight = row->weights[x], tone = row->tones[x], share;
	bool greyish = epaper_pixel_chroma(pixel) <= EPAPER_GREYISH;
	struct extreme far = {};
	struct epaper_shares mix, other;

	if (!greyish) {
		greyish = is_fringe(source, row->x + x, row->y, pixel);
	} else if (light && !solid && weight == EPAPER_FULL_WEIGHT &&
		   epaper_pixel_chroma(pixel) > NEUTRAL_CHROMA) {
		pixel = undiluted(source, row->x + x, row->y, pixel);
		greyish = epaper_pixel_chroma(pixel) <= EPAPER_GREYISH;
	}
	if (solid ? epaper_pixel_chroma(pixel) <= PLAIN_CHROMA :
		    greyish && weight == EPAPER_FULL_WEIGHT)
		return light;

	mix = light ? mix_of(painter, pixel, tone) : dark_mix(painter, pixel, tone);
	if (!greyish)
		far = find_extreme(row, x, !light);
	/* Smoothing dilutes a line, but near its middle it has its own tone. */
	if (!greyish && !solid &&
	    (series[tone] || series[far.tone] || series[find_extreme(row, x, light).tone]))
		weight = min(weight, SERIES_WEIGHT);
	share = 2 * (weight + 1);
	if (threshold >= share) {
		threshold = (threshold - share) * EPAPER_SHARE_ONE / (EPAPER_SHARE_ONE - share);
		return solid ? one_sided_code(mix, light, threshold) : ordered_code(mix, threshold);
	}
	if (greyish || !coloured_share(mix))
		return light;

	pixel = shown_pixel(source, row->x + x + far.dx, row->y + far.dy);
	other = mix_of(painter, pixel, far.tone);
	mix.word[0] = inks_excess(mix.word[0], other.word[0] >> 32 << 32);
	mix.word[1] = inks_excess(mix.word[1], other.word[1]);

	return one_sided_code(mix, light, threshold * EPAPER_SHARE_ONE / share);
}

static u8 nearest_code(const struct epaper_inks *inks, u32 pixel, u8 tone)
{
	struct epaper_colour colour = epaper_colour_of(pixel);
	u8 code = epaper_chroma(colour) >= VIVID_CHROMA ? epaper_hue_code(inks, colour) : 0;

	return code ?: tone >= 128;
}

/* The ink of @mix that is @owed most. Each lane takes its code along, in its lowest bits. */
static __always_inline u8 most_owed(struct epaper_shares mix, struct epaper_shares owed, int words)
{
	u64 most = 0;

#pragma GCC unroll 2
	for (int i = 0; i < words; i++) {
		u64 bids = (owed.word[i] & ~EACH_INK(7)) | (0x0003000200010000 + EACH_INK(4 * i));

		bids &= inks_fill(mix.word[i] + ~INK_TOPS);
		most = i ? bids + inks_excess(most, bids) : bids;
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

static inline bool has(u64 mask, unsigned int x)
{
	return mask >> x % 64 & 1;
}

/* Only a colour whose blue is 00 or FF, and whose red is too, can be an ink. */
static inline bool may_be_ink(u32 pixel)
{
	return !(((pixel & 0xff00ff) + 0x010001) & 0xfe00fe);
}

/* Rows run to and fro, which keeps diffused dots from forming worms. */
static __always_inline void paint(const struct epaper_painter *shared,
				  const struct epaper_row *row, int words)
{
	/* A copy is not read again after each store. */
	const struct epaper_painter painter = *shared;
	const struct epaper_source *source = painter.source;
	const u32 *pixels = epaper_source_row(source, row->y) + row->x;
	struct epaper_shares *errors = painter.errors + 1;
	const u8 *noise = epaper_noise_row(row->y);
	int step = row->y % 2 ? -1 : 1, end = row->y % 2 ? -1 : row->width;
	u32 last_fill = ~0, screen = 0;
	struct carry carry = {};

	for (int x = row->y % 2 ? row->width - 1 : 0; x != end; x += step) {
		u32 pixel = epaper_shown(pixels[x], source->invert);
		const struct epaper_looks *looks = row->looks + (unsigned int)x / 64;
		u8 tone = row->tones[x], code;

		code = may_be_ink(pixel) ? epaper_ink_code(source->inks, pixel) : 0;
		if (code || pixel == EPAPER_RGB_BLACK) {
			/*
			 * A pure ink stays. Where no edges are sought it hands on what is owed, or
			 * dim strokes on it would get no dots.
			 */
			if (painter.dither == EPAPER_DITHER_DIFFUSION && !source->page) {
				painter.codes[x] = diffused_code(only(code), words, &carry,
								 errors + x, step);
				continue;
			}
		} else if (has(looks->edge[false] | looks->edge[true], x)) {
			bool light = has(looks->edge[true], x);

			code = edge_code(shared, row, x, pixel, light, has(looks->solid[light], x));
		} else if (has((looks->solid[false] | looks->solid[true]) & ~looks->fill, x) &&
			   epaper_pixel_chroma(pixel) <= EPAPER_GREYISH) {
			/* A dot of a rule is as plain as a stroke. */
			code = has(looks->solid[true], x);
		} else if (has(looks->fill | looks->solid[false] | looks->solid[true], x)) {
			bool dark = has(looks->solid[false], x), light = has(looks->solid[true], x);
			u32 fill = pixel << 2 | dark << 1 | light;

			if (fill != last_fill)
				screen = fill_codes(shared, pixel, tone, row->y, dark, light);
			last_fill = fill;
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

void epaper_paint_colours(const struct epaper_painter *painter, const struct epaper_row *row)
{
	/* A constant count unrolls the loops over the words. */
	if (painter->source->inks->count <= 4)
		paint(painter, row, 1);
	else
		paint(painter, row, 2);
}
