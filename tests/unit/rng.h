/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded random numbers that are the same on the host and in the kernel. */
#ifndef EPAPER_TEST_RNG_H
#define EPAPER_TEST_RNG_H

#include <linux/types.h>

#include "render/region.h"

/* Any seed will do: struct rng rng = { 1 }; */
struct rng {
	u64 state;
};

/* The upper half of a linear congruential generator, with Knuth's constants. */
static inline u32 rng_u32(struct rng *rng)
{
	rng->state = rng->state * 6364136223846793005ULL + 1442695040888963407ULL;

	return rng->state >> 32;
}

/* From 0 to @limit - 1. */
static inline int rng_below(struct rng *rng, int limit)
{
	return (u64)rng_u32(rng) * limit >> 32;
}

/* From @low to @high, both included. */
static inline int rng_between(struct rng *rng, int low, int high)
{
	return low + rng_below(rng, high - low + 1);
}

/* A rectangle inside @width by @height that is not empty. */
static inline struct epaper_rect rng_rect(struct rng *rng, int width, int height)
{
	struct epaper_rect r;

	r.x1 = rng_below(rng, width);
	r.y1 = rng_below(rng, height);
	r.x2 = rng_between(rng, r.x1 + 1, width);
	r.y2 = rng_between(rng, r.y1 + 1, height);

	return r;
}

#endif
