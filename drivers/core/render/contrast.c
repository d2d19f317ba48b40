// SPDX-License-Identifier: GPL-2.0-only
/* From tones to masks: how each pixel compares with those around it. */
#include <linux/bitops.h>

#include "masks.h"
#include "papers.h"

#define NEARLY_WHITE	232
#define NEARLY_BLACK	32
/* A faint line is dotted, unless its tone is this near its ink's. */
#define SOLID_LINE	150
/* Two papers that differ by less are taken for one. */
#define BORDER		12

static inline u64 halves(const u8 *tones)
{
	return lanes_halve(lanes_load(tones));
}

static inline u64 nearly_white(u64 half)
{
	return lanes_at_least(half, EACH(NEARLY_WHITE / 2));
}

static inline u64 nearly_black(u64 half)
{
	return lanes_at_least(EACH(NEARLY_BLACK / 2), half);
}

/* MASK_STEP_LEFT, MASK_STEP_UP and MASK_EXTREME; reads a row back. */
void epaper_find_steps(const struct epaper_finder *finder, int y)
{
	const u8 *tones = tone_row(finder, y), *above = tone_row(finder, y - 1);

	for (int w = 0; w < finder->words; w++, tones += WORD, above += WORD) {
		u64 left = 0, up = 0, extreme = 0;

#pragma GCC unroll 8
		for (int x = 0; x < WORD; x += LANES) {
			u64 here = lanes_load(tones + x), half = lanes_halve(here);

			left |= lanes_to_bits(lanes_differ(here, lanes_load(tones + x - 1))) << x;
			up |= lanes_to_bits(lanes_differ(here, lanes_load(above + x))) << x;
			extreme |= lanes_to_bits(nearly_white(half) | nearly_black(half)) << x;
		}
		mask_row(finder, MASK_STEP_LEFT, y)[w] = left;
		mask_row(finder, MASK_STEP_UP, y)[w] = up;
		mask_row(finder, MASK_EXTREME, y)[w] = extreme;
	}
}

/* Whether @tones, turned by @flip so that the stroke is light, are below @limit. */
static inline u64 below(const u8 *tones, u64 flip, u64 limit)
{
	return lanes_at_least(limit, halves(tones) ^ flip);
}

/* MASK_RIDGE; reads 3 rows each way. */
void epaper_find_ridges(const struct epaper_finder *finder, int y)
{
	const u8 *tones = tone_row(finder, y);
	const u8 *up2 = tone_row(finder, y - 2), *down2 = tone_row(finder, y + 2);
	const u8 *up3 = tone_row(finder, y - 3), *down3 = tone_row(finder, y + 3);

	for (int w = 0; w < finder->words; w++) {
		u64 wanted = mask_row(finder, MASK_EXTREME, y)[w], ridges = 0;

		/* A wide area of white or black has no ridge. */
		wanted &= mask_any(finder, MASK_STEP_LEFT, y, w, false, -2, 0) |
			  mask_any(finder, MASK_STEP_UP, y, w, true, -2, 0);
		for_each_group(bit, wanted) {
			int x = w * WORD + bit;
			u64 half = halves(tones + x), flip = lanes_fill(nearly_black(half)) & ~TOPS;
			u64 limit = lanes_excess(half ^ flip, EACH(STEEP / 2)), across, down;

			across = below(tones + x - 2, flip, limit) | below(tones + x - 3, flip, limit);
			if (across)
				across &= below(tones + x + 2, flip, limit) |
					  below(tones + x + 3, flip, limit);
			down = below(up2 + x, flip, limit) | below(up3 + x, flip, limit);
			if (down)
				down &= below(down2 + x, flip, limit) | below(down3 + x, flip, limit);
			ridges |= lanes_to_bits(across | down) << bit;
		}
		mask_row(finder, MASK_RIDGE, y)[w] = ridges & wanted;
	}
}

/* The least and the greatest half tone of 5 rows, in the columns within 2 of those @wanted. */
static void column_range(const struct epaper_finder *finder, int y, const u64 *wanted, u8 *lows,
			 u8 *highs)
{
	const u8 *row[5];

	for (int i = 0; i < 5; i++)
		row[i] = tone_row(finder, y + i - 2);

	for (int w = 0; w < finder->words; w++) {
		u64 near = wanted[w] | mask_beside(wanted + w, -2) | mask_beside(wanted + w, 2);

		for_each_group(bit, near) {
			int x = w * WORD + bit;
			u64 a = halves(row[0] + x), b = halves(row[1] + x), c = halves(row[2] + x);
			u64 d = halves(row[3] + x), e = halves(row[4] + x);

			lanes_store(lows + x,
				    lanes_min(lanes_min(lanes_min(a, b), lanes_min(d, e)), c));
			lanes_store(highs + x,
				    lanes_max(lanes_max(lanes_max(a, b), lanes_max(d, e)), c));
		}
	}
}

/*
 * MASK_DARK and MASK_LIGHT, for the pixels @wanted; reads 2 rows each way. The threshold is the
 * middle of the range in 5x5 pixels, drawn halfway to the four neighbours. That keeps strokes
 * and gaps that are too thin to reach the middle, and needs no guess at which side is the text.
 */
void epaper_find_sides(const struct epaper_finder *finder, int y, const u64 *wanted)
{
	const u8 *tones = tone_row(finder, y);
	const u8 *above = tone_row(finder, y - 1), *under = tone_row(finder, y + 1);
	u8 *lows = finder->spare, *highs = lows + finder->words * WORD;

	column_range(finder, y, wanted, lows, highs);
	for (int w = 0; w < finder->words; w++) {
		u64 sharp = 0, light = 0;

		for_each_group(bit, wanted[w]) {
			int x = w * WORD + bit;
			u64 low = lanes_load(lows + x - 2), high = lanes_load(highs + x - 2);
			u64 around, threshold;

#pragma GCC unroll 4
			for (int dx = -1; dx <= 2; dx++) {
				low = lanes_min(low, lanes_load(lows + x + dx));
				high = lanes_max(high, lanes_load(highs + x + dx));
			}
			around = lanes_mean(lanes_mean(halves(tones + x - 1), halves(tones + x + 1)),
					    lanes_mean(halves(above + x), halves(under + x)));
			threshold = lanes_mean(around, lanes_mean(low, high));
			/* Stale lanes, which are not wanted, must not borrow from the others. */
			sharp |= lanes_to_bits(lanes_at_least(lanes_excess(high, low),
							      EACH(SHARP / 2))) << bit;
			light |= lanes_to_bits(lanes_at_least(threshold, halves(tones + x)) ^ TOPS)
				 << bit;
		}
		mask_row(finder, MASK_DARK, y)[w] = wanted[w] & sharp & ~light;
		mask_row(finder, MASK_LIGHT, y)[w] = wanted[w] & sharp & light;
	}
}

/* 1 if @tone is lighter than both @a and @b, -1 if it is darker, and else 0. */
static int stands_out(int tone, int a, int b)
{
	return (tone >= max(a, b) + FAINT) - (tone <= min(a, b) - FAINT);
}

/* Marks the pixel at @x, @y for the side that it is on, or for the other in a @gap. */
static void mark(const struct epaper_finder *finder, int x, int y, bool light, bool gap)
{
	mask_row(finder, light != gap ? MASK_ROW_LIGHT : MASK_ROW_DARK, y)[x / WORD] |=
		1ULL << x % WORD;
}

/* Adds the lines among the pixels @wanted to MASK_ROW_DARK and _LIGHT; reads 2 rows each way. */
void epaper_find_faint_lines(const struct epaper_finder *finder, int y, const u64 *wanted)
{
	const u8 *tones = tone_row(finder, y);
	const u8 *above = tone_row(finder, y - 2), *under = tone_row(finder, y + 2);

	for (int w = 0; w < finder->words; w++) {
		for (u64 rest = wanted[w]; rest; rest &= rest - 1) {
			int x = w * WORD + __ffs64(rest), tone = tones[x];
			int level = stands_out(tone, above[x], under[x]);
			int sign = level ?: stands_out(tone, tones[x - 2], tones[x + 2]);
			bool dotted = sign > 0 ? tone < SOLID_LINE : tone > SOLID_LINE;

			if (sign)
				mark(finder, x, y, sign > 0, dotted && (level ? x : y) & 1);
		}
	}
}

/* Whether paper of @tone gives way, by @next, to a @further one that is nearer to their ink. */
static bool is_border(const u8 *papers, int tone, int next, int further, int behind)
{
	int sign = papers[tone] == EPAPER_PAPER_LIGHT ? 1 : -1;

	return sign * (further - tone) >= BORDER && papers[further] == papers[tone] &&
	       behind == tone && sign * (next - tone) > 0 && sign * (further - next) >= 0;
}

/* The same for the borders between two papers that get the same solid ink. */
void epaper_find_borders(const struct epaper_finder *finder, int y, const u64 *wanted)
{
	const u8 *tones = tone_row(finder, y), *papers = finder->papers;
	const u8 *up1 = tone_row(finder, y - 1), *down1 = tone_row(finder, y + 1);
	const u8 *up2 = tone_row(finder, y - 2), *down2 = tone_row(finder, y + 2);

	for (int w = 0; w < finder->words; w++) {
		for (u64 rest = wanted[w]; rest; rest &= rest - 1) {
			int x = w * WORD + __ffs64(rest), tone = tones[x];
			bool light = papers[tone] == EPAPER_PAPER_DARK;

			if (!light && papers[tone] != EPAPER_PAPER_LIGHT)
				continue;
			if (is_border(papers, tone, up1[x], up2[x], down2[x]) ||
			    is_border(papers, tone, down1[x], down2[x], up2[x]))
				mark(finder, x, y, light, x & 1);
			else if (is_border(papers, tone, tones[x - 1], tones[x - 2], tones[x + 2]) ||
				 is_border(papers, tone, tones[x + 1], tones[x + 2], tones[x - 2]))
				mark(finder, x, y, light, y & 1);
		}
	}
}
