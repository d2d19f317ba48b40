/* SPDX-License-Identifier: GPL-2.0-only */
/* Eight pixels at once in the bytes of a u64, the leftmost lowest: the kernel has no vectors. */
#ifndef EPAPER_LANES_H
#define EPAPER_LANES_H

#include <asm/byteorder.h>
#include <linux/string.h>
#include <linux/types.h>

#define LANES		8
#define EACH(value)	(0x0101010101010101ULL * (value))
/* A comparison answers in the top bit of each lane. */
#define TOPS		EACH(0x80)
#define EVEN_LANES	0x00ff00ff00ff00ffULL

static inline u64 lanes_load(const u8 *bytes)
{
	__le64 word;

	memcpy(&word, bytes, sizeof(word));

	return le64_to_cpu(word);
}

static inline void lanes_store(u8 *bytes, u64 lanes)
{
	__le64 word = cpu_to_le64(lanes);

	memcpy(bytes, &word, sizeof(word));
}

static inline u64 lanes_differ(u64 a, u64 b)
{
	return ((((a ^ b) & ~TOPS) + ~TOPS) | (a ^ b)) & TOPS;
}

/* From an answer to a bit for each lane. */
static inline u64 lanes_to_bits(u64 tops)
{
	return tops * 0x0002040810204081ULL >> 56;
}

/* From an answer to lanes of all ones or all zeros. */
static inline u64 lanes_fill(u64 tops)
{
	return (tops << 1) - (tops >> 7);
}

/* From a bit for each lane to lanes of all ones or all zeros. */
static inline u64 lanes_from_bits(u8 bits)
{
	return lanes_fill(((EACH(bits) & 0x8040201008040201ULL) + ~TOPS) & TOPS);
}

static inline u64 lanes_select(u64 filled, u64 yes, u64 no)
{
	return no ^ ((yes ^ no) & filled);
}

/* The functions below take values under 128, which leaves a bit for the carry. */
static inline u64 lanes_halve(u64 lanes)
{
	return lanes >> 1 & ~TOPS;
}

static inline u64 lanes_at_least(u64 a, u64 b)
{
	return ((a | TOPS) - b) & TOPS;
}

/* @a - @b, or 0 if that is negative. */
static inline u64 lanes_excess(u64 a, u64 b)
{
	u64 difference = (a | TOPS) - b, tops = difference & TOPS;

	return difference & (tops - (tops >> 7));
}

static inline u64 lanes_max(u64 a, u64 b)
{
	return b + lanes_excess(a, b);
}

static inline u64 lanes_min(u64 a, u64 b)
{
	return a - lanes_excess(a, b);
}

static inline u64 lanes_mean(u64 a, u64 b)
{
	return lanes_halve(a + b);
}

#endif
