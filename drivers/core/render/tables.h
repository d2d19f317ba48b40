/* SPDX-License-Identifier: GPL-2.0-only */
/* What tools/render-tables generates. It reads the numbers below. */
#ifndef EPAPER_TABLES_H
#define EPAPER_TABLES_H

#include <linux/types.h>

#define EPAPER_LINEAR_STEPS	1024
#define EPAPER_LINEAR_SCALE	64
#define EPAPER_NOISE_SIZE	64
#define EPAPER_SHARE_ONE	256
#define EPAPER_MIX_NODES	9
#define EPAPER_MIX_ONE		64
#define EPAPER_MIXES		(EPAPER_MIX_NODES * EPAPER_MIX_NODES * EPAPER_MIX_NODES)

/* What red, green and blue add to the luminance, and from steps of that back to sRGB. */
extern const u16 epaper_luminance[3][256];
extern const u8 epaper_encoded[EPAPER_LINEAR_STEPS];

/* By tone: the code of the grey at or below it, times EPAPER_SHARE_ONE, plus the next's share. */
extern const u16 epaper_mono_levels[256];
extern const u16 epaper_grey_levels[256];
extern const u16 epaper_grey16_levels[256];

/* Blue noise: thresholds below EPAPER_SHARE_ONE. */
extern const u8 epaper_noise[EPAPER_NOISE_SIZE * EPAPER_NOISE_SIZE];

/* By node of the RGB cube: shares of EPAPER_MIX_ONE, in the bytes for codes 0 4 1 5 2 6 3 7. */
extern const u64 epaper_red_mixes[EPAPER_MIXES];
extern const u64 epaper_yellow_mixes[EPAPER_MIXES];
extern const u64 epaper_four_mixes[EPAPER_MIXES];
extern const u64 epaper_six_mixes[EPAPER_MIXES];
extern const u64 epaper_seven_mixes[EPAPER_MIXES];

#endif
