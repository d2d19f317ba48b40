/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kinds of refresh of the SSD1680 and SSD1681.
 * Documentation/panels.md credits the sources of the values, which are named here.
 */
#ifndef SSD16XX_PROFILES_SSD1680_H
#define SSD16XX_PROFILES_SSD1680_H

#include "common.h"

struct ssd1680_lut {
	u8 levels[5][12];	/* of each group, for the four kinds of pixel and VCOM */
	u8 times[12][7];	/* each group's frames and repeats */
	u8 rates[6];		/* a nibble a group */
	u8 gates_on[3];
};

/* EPD_2in66.c and EPD_2in9_V2.c */
static const struct ssd1680_lut ssd1680_partial_lut = {
	.levels = {
		{ 0x00, 0x40 },
		{ 0x80, 0x80 },
		{ 0x40, 0x40 },
		{ 0x00, 0x80 },
	},
	.times = {
		{ 0x0a, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02 },
		{ 0x01 },
		{ 0x01 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

/* EPD_2in7_V2.c */
static const struct ssd1680_lut ssd1680_grey_lut = {
	.levels = {
		{ 0x40, 0x48, 0x80 },
		{ 0x08, 0x48, 0x10 },
		{ 0x02, 0x48, 0x04 },
		{ 0x20, 0x48, 0x01 },
	},
	.times = {
		{ 0x0a, 0x19, 0x00, 0x03, 0x08, 0x00, 0x00 },
		{ 0x14, 0x01, 0x00, 0x14, 0x01, 0x00, 0x03 },
		{ 0x0a, 0x03, 0x00, 0x08, 0x19, 0x00, 0x00 },
		{ 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x01 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

/* EPD_2in13_V3.c */
static const struct ssd1680_lut ws_2in13_v3_full_lut = {
	.levels = {
		{ 0x80, 0x4a, 0x40 },
		{ 0x40, 0x4a, 0x80 },
		{ 0x80, 0x4a, 0x40 },
		{ 0x40, 0x4a, 0x80 },
	},
	.times = {
		{ 0x0f },
		{ 0x0f, 0x00, 0x00, 0x0f, 0x00, 0x00, 0x02 },
		{ 0x0f },
		{ 0x01 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut ws_2in13_v3_partial_lut = {
	.levels = {
		{ 0x00, 0x40 },
		{ 0x80, 0x80 },
		{ 0x40, 0x40 },
		{ 0x00, 0x80 },
	},
	.times = {
		{ 0x14 },
		{ 0x01 },
		{ 0x01 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

/* EPD_2in9_V2.c */
static const struct ssd1680_lut ws_2in9_v2_full_lut = {
	.levels = {
		{ 0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40 },
		{ 0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20 },
		{ 0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40 },
		{ 0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20 },
	},
	.times = {
		{ 0x14, 0x08, 0x00, 0x00, 0x00, 0x00, 0x01 },
		{ 0x0a, 0x0a, 0x00, 0x0a, 0x0a, 0x00, 0x01 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x14, 0x08, 0x00, 0x01, 0x00, 0x00, 0x01 },
		{ 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x01 },
	},
	.rates = { 0x44, 0x44, 0x44, 0x44, 0x44, 0x44 },
};

static const struct ssd1680_lut ws_2in9_v2_fast_lut = {
	.levels = {
		{ 0x90 },
		{ 0x60 },
		{ 0x90 },
		{ 0x60 },
	},
	.times = {
		{ 0x19, 0x19 },
	},
	.rates = { 0x24, 0x42, 0x22, 0x22, 0x23, 0x32 },
};

static const struct ssd1680_lut ws_2in9_v2_grey_lut = {
	.levels = {
		{ 0x00, 0x60, 0x00 },
		{ 0x20, 0x60, 0x10 },
		{ 0x28, 0x60, 0x14 },
		{ 0x2a, 0x60, 0x15 },
		{ 0x00, 0x90, 0x00 },
	},
	.times = {
		{ 0x00, 0x02, 0x00, 0x05, 0x14, 0x00, 0x00 },
		{ 0x1e, 0x1e, 0x00, 0x00, 0x00, 0x00, 0x01 },
		{ 0x00, 0x02, 0x00, 0x05, 0x14, 0x00, 0x00 },
	},
	.rates = { 0x24, 0x22, 0x22, 0x22, 0x23, 0x32 },
};

/* EPD_1in54_V2.c */
static const struct ssd1680_lut ws_1in54_v2_full_lut = {
	.levels = {
		{ 0x80, 0x48, 0x40 },
		{ 0x40, 0x48, 0x80 },
		{ 0x80, 0x48, 0x40 },
		{ 0x40, 0x48, 0x80 },
	},
	.times = {
		{ 0x0a },
		{ 0x08, 0x01, 0x00, 0x08, 0x01, 0x00, 0x02 },
		{ 0x0a },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut ws_1in54_v2_partial_lut = {
	.levels = {
		{ 0x00, 0x40 },
		{ 0x80, 0x80 },
		{ 0x40, 0x40 },
		{ 0x00, 0x80 },
	},
	.times = {
		{ 0x0f },
		{ 0x01, 0x01 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

#define SSD1680_UPLOAD(lut, end, vsh2, vcom) \
	LUT(lut), FIELD(END, end), FIELD(GATE, 0x17), FIELD(SOURCE, 0x41, vsh2, 0x32), \
	FIELD(VCOM, vcom)

static const struct ssd16xx_profile ssd1680_otp_full = {
	MS(4200), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1680_otp_fast = {
	.false_celsius = EPAPER_BYTES(100, 0), MS(1850), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1680_otp_partial = {
	DIFFERENTIAL, MS(460),
};

static const struct ssd16xx_profile ssd1680_otp_red = {
	THREE_INKS, MS(14800), FOLLOWING_BORDERS,
};

/* ssd1680.py of Adafruit and its kin send these before the refresh loads the OTP's. */
static const struct epaper_step adafruit_voltages[] = {
	EPAPER_STEP(SSD_VCOM, 0x36),
	EPAPER_STEP(SSD_GATE_VOLTAGE, 0x17),
	EPAPER_STEP(SSD_SOURCE_VOLTAGE, 0x41, 0x00, 0x32),
	{ }
};

static const struct ssd16xx_profile adafruit_2in13_full = {
	.script = adafruit_voltages, NO_THIRD_INK, MS(4200), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile adafruit_2in13_red_full = {
	.script = adafruit_voltages, THREE_INKS, MS(14800), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile adafruit_2in9_red_full = {
	.script = adafruit_voltages, THREE_INKS, MS(26300), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_2in66b_full = {
	THREE_INKS, MS(17000), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1680_2in9_red = {
	THREE_INKS, MS(26300), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_2in9b_v4_fast = {
	.false_celsius = EPAPER_BYTES(90, 0), THREE_INKS, MS(11000), FOLLOWING_BORDERS,
};

/* EPD_2in9b_V4.c runs it beside coloured pixels, which are black in both RAMs. */
static const struct ssd16xx_profile ws_2in9b_v4_partial = {
	DIFFERENTIAL, MS(1500),
};

/* GxEPD2 gives Good Display's glass the whole degrees alone. */
static const struct ssd16xx_profile gdey_otp_fast = {
	.false_celsius = EPAPER_BYTES(100), MS(1900), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1681_otp_full = {
	MS(2750), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1681_otp_red = {
	THREE_INKS, MS(13800), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1680_partial = {
	LUT(ssd1680_partial_lut), DIFFERENTIAL, MS(740),
};

static const struct ssd16xx_profile ssd1680_grey = {
	SSD1680_UPLOAD(ssd1680_grey_lut, 0x22, 0x00, 0x1c), GREYS_FROM_WHITE, MS(5600),
	.script = ssd16xx_block_control,
};

static const struct ssd16xx_profile ws_2in13_v3_full = {
	SSD1680_UPLOAD(ws_2in13_v3_full_lut, 0x22, 0x00, 0x36), MS(2700), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_2in13_v3_partial = {
	SSD1680_UPLOAD(ws_2in13_v3_partial_lut, 0x22, 0x00, 0x36), DIFFERENTIAL, MS(500),
};

static const struct ssd16xx_profile ws_2in9_v2_full = {
	SSD1680_UPLOAD(ws_2in9_v2_full_lut, 0x22, 0x00, 0x36), MS(2200), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_2in9_v2_partial = {
	SSD1680_UPLOAD(ssd1680_partial_lut, 0x22, 0x00, 0x36), DIFFERENTIAL, MS(740),
};

static const struct ssd16xx_profile ws_2in9_v2_fast = {
	SSD1680_UPLOAD(ws_2in9_v2_fast_lut, 0x22, 0xae, 0x38), MS(1300), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_2in9_v2_grey = {
	SSD1680_UPLOAD(ws_2in9_v2_grey_lut, 0x22, 0xae, 0x28), GREYS_FROM_WHITE, MS(3700),
	.script = ssd16xx_block_control,
};

static const struct ssd16xx_profile ws_1in54_v2_full = {
	SSD1680_UPLOAD(ws_1in54_v2_full_lut, 0x22, 0x00, 0x20), MS(1800), PLAIN_BORDERS,
};

static const struct ssd16xx_profile ws_1in54_v2_partial = {
	SSD1680_UPLOAD(ws_1in54_v2_partial_lut, 0x02, 0xb0, 0x28), DIFFERENTIAL, MS(440),
};

#endif
