/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kinds of refresh of the first generation: SSD1608 and SSD1673.
 * Documentation/panels.md credits the sources of the values, which are named here.
 */
#ifndef SSD16XX_PROFILES_SSD1608_H
#define SSD16XX_PROFILES_SSD1608_H

#include "common.h"

struct ssd1673_lut {
	u8 levels[16];	/* of each phase, for the four changes of a pixel */
	u8 frames[13];	/* of each phase */
};

struct ssd1608_lut {
	u8 levels[20];	/* of each phase, for the four changes of a pixel */
	u8 frames[10];	/* a nibble a phase */
};

/* EPD_2in13.c */
static const struct ssd1673_lut ssd1673_full_lut = {
	.levels = { 0x22, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x11 },
	.frames = { 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x01 },
};

static const struct ssd1673_lut ssd1673_partial_lut = {
	.levels = { 0x18 },
	.frames = { 0x0f, 0x01 },
};

/* EPD_2in9.c */
static const struct ssd1608_lut ssd1608_full_lut = {
	.levels = { 0x50, 0xaa, 0x55, 0xaa, 0x11 },
	.frames = { 0xff, 0xff, 0x1f },
};

static const struct ssd1608_lut ssd1608_partial_lut = {
	.levels = { 0x10, 0x18, 0x18, 0x08, 0x18, 0x18, 0x08 },
	.frames = { 0x13, 0x14, 0x44, 0x12 },
};

/* EPD_1in54.c */
static const struct ssd1608_lut ws_1in54_v1_full_lut = {
	.levels = {
		0x02, 0x02, 0x01, 0x11, 0x12, 0x12, 0x22, 0x22, 0x66, 0x69,
		0x69, 0x59, 0x58, 0x99, 0x99, 0x88,
	},
	.frames = { 0xf8, 0xb4, 0x13, 0x51, 0x35, 0x51, 0x51, 0x19, 0x01 },
};

#define EPA122250_SETTINGS \
	FIELD(GATE, 0x10, 0x0a), FIELD(SOURCE, 0x19), FIELD(VCOM, 0x7b), FIELD(RATE, 0x1a, 0x08)
#define WAVESHARE_V1_SETTINGS \
	FIELD(BOOSTER, 0xd7, 0xd6, 0x9d), FIELD(VCOM, 0xa8), FIELD(RATE, 0x1a, 0x08)

static const struct ssd16xx_profile epa122250_full = {
	LUT(ssd1673_full_lut), EPA122250_SETTINGS, MS(4100), PLAIN_BORDERS,
};

static const struct ssd16xx_profile epa122250_partial = {
	LUT(ssd1673_partial_lut), EPA122250_SETTINGS, MS(270),
	.border = { SSD1673_BORDER_FLOAT },
};

static const struct ssd16xx_profile ws_2in13_v1_full = {
	LUT(ssd1673_full_lut), WAVESHARE_V1_SETTINGS, MS(4100), PLAIN_BORDERS,
};

static const struct ssd16xx_profile ws_2in13_v1_partial = {
	LUT(ssd1673_partial_lut), WAVESHARE_V1_SETTINGS, MS(270),
	.border = { SSD1673_BORDER_FLOAT },
};

static const struct ssd16xx_profile ws_1in54_v1_full = {
	LUT(ws_1in54_v1_full_lut), WAVESHARE_V1_SETTINGS, MS(1350), PLAIN_BORDERS,
};

static const struct ssd16xx_profile ws_1in54_v1_partial = {
	LUT(ssd1608_partial_lut), WAVESHARE_V1_SETTINGS, MS(300),
	.border = { SSD1673_BORDER_FLOAT },
};

static const struct ssd16xx_profile ws_2in9_v1_full = {
	LUT(ssd1608_full_lut), WAVESHARE_V1_SETTINGS, MS(1800), PLAIN_BORDERS,
};

static const struct ssd16xx_profile ws_2in9_v1_partial = {
	LUT(ssd1608_partial_lut), WAVESHARE_V1_SETTINGS, MS(420),
	.border = { SSD1673_BORDER_FLOAT },
};

/* ssd1608.py of Adafruit */
static const struct ssd16xx_profile adafruit_1in54_full = {
	LUT(ws_1in54_v1_full_lut), FIELD(VCOM, 0x70), FIELD(RATE, 0x1b, 0x0b), MS(1650),
	PLAIN_BORDERS,
};

#endif
