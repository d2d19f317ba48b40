/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kinds of refresh of the SSD1677.
 * Documentation/panels.md credits the sources of the values, which are named here.
 */
#ifndef SSD16XX_PROFILES_SSD1677_H
#define SSD16XX_PROFILES_SSD1677_H

#include "common.h"

struct ssd1677_lut {
	u8 levels[5][10];	/* of each group, for the four kinds of pixel and VCOM */
	u8 times[10][5];	/* each group's frames and repeats */
	u8 rates[5];		/* a nibble a group */
};

/* As GxEPD2 runs the ED037TC1 */
static const struct ssd1677_lut ws_3in7_full_lut = {
	.levels = {
		{ 0x2a, 0x05 },
		{ 0x05, 0x2a },
		{ 0x2a, 0x15 },
		{ 0x05, 0x0a },
	},
	.times = {
		{ 0x00, 0x02, 0x03, 0x0a },
		{ 0x02, 0x06, 0x0a, 0x05 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1677_lut ws_3in7_partial_lut = {
	.levels = {
		{ 0x00 },
		{ 0x01, 0x2a },
		{ 0x0a, 0x55 },
	},
	.times = {
		{ 0x00, 0x00, 0x05, 0x05 },
		{ 0x05, 0x03, 0x05, 0x05 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22 },
};

/* epd3in7.py */
static const struct ssd1677_lut ws_3in7_grey_lut = {
	.levels = {
		{ 0x2a, 0x06, 0x15 },
		{ 0x28, 0x06, 0x14 },
		{ 0x20, 0x06, 0x10 },
		{ 0x14, 0x06, 0x28 },
	},
	.times = {
		{ 0x00, 0x02, 0x02, 0x0a },
		{ 0x00, 0x00, 0x08, 0x08, 0x02 },
		{ 0x00, 0x02, 0x02, 0x0a },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22 },
};

/* epd4in26.py */
static const struct ssd1677_lut ws_4in26_grey_lut = {
	.levels = {
		{ 0x80, 0x48, 0x4a, 0x22 },
		{ 0x0a, 0x48, 0x68 },
		{ 0x88, 0x48, 0x60 },
		{ 0xa8, 0x48, 0x45 },
	},
	.times = {
		{ 0x07, 0x1e, 0x1c, 0x02 },
		{ 0x05, 0x01, 0x05, 0x01, 0x02 },
		{ 0x08, 0x01, 0x01, 0x04, 0x04 },
		{ 0x00, 0x02, 0x00, 0x02, 0x01 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00, 0x00, 0x00, 0x00, 0x01 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22 },
};

/* epd13in3k.py */
static const struct ssd1677_lut ws_13in3k_grey_lut = {
	.levels = {
		{ 0x80, 0x48, 0x4a, 0x22 },
		{ 0x0a, 0x48, 0x68 },
		{ 0x88, 0x48, 0x60 },
		{ 0xa8, 0x48, 0x45 },
	},
	.times = {
		{ 0x07, 0x23, 0x17, 0x02 },
		{ 0x05, 0x01, 0x05, 0x01, 0x02 },
		{ 0x08, 0x02, 0x01, 0x04, 0x04 },
		{ 0x00, 0x02, 0x00, 0x02, 0x01 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00 },
		{ 0x00, 0x00, 0x00, 0x00, 0x01 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22 },
};

#define SSD1677_BOOSTER(last) FIELD(BOOSTER, 0xae, 0xc7, 0xc3, 0xc0, last)
#define SSD1677_UPLOAD(lut, gate, vcom) \
	LUT(lut), FIELD(GATE, gate), FIELD(SOURCE, 0x41, 0xa8, 0x32), FIELD(VCOM, vcom)

static const struct ssd16xx_profile ssd1677_otp_full = {
	SSD1677_BOOSTER(0x80), MS(4300), PLAIN_BORDERS,
};

static const struct ssd16xx_profile ssd1677_otp_fast = {
	SSD1677_BOOSTER(0x80), .false_celsius = EPAPER_BYTES(106), MS(1900), PLAIN_BORDERS,
};

static const struct ssd16xx_profile ssd1677_otp_partial = {
	SSD1677_BOOSTER(0x80), DIFFERENTIAL, MS(500),
};

static const struct ssd16xx_profile ssd1677_otp_red = {
	SSD1677_BOOSTER(0x80), THREE_INKS, MS(20700), PLAIN_BORDERS,
};

/* EPD_13in3b.c runs it beside coloured pixels, which are white in both RAMs. */
static const struct ssd16xx_profile ws_13in3b_partial = {
	SSD1677_BOOSTER(0x80), DIFFERENTIAL, MS(1500),
	.new_ram.bit = EPAPER_BIT_EITHER, .old_ram.bit = EPAPER_BIT_EITHER,
};

/* GxEPD2 leaves the booster as the reset sets it. */
static const struct ssd16xx_profile gdey116z91_full = {
	THREE_INKS, MS(23000), PLAIN_BORDERS,
};

/* The temperature that is fast on the 4.26" selects greys on the 3.97". */
static const struct ssd16xx_profile ws_4in26_fast = {
	SSD1677_BOOSTER(0x80), .false_celsius = EPAPER_BYTES(90), MS(1600), PLAIN_BORDERS,
};

static const struct ssd16xx_profile ws_3in97_grey = {
	SSD1677_BOOSTER(0x80), .false_celsius = EPAPER_BYTES(90), GREYS_FROM_WHITE, MS(3300),
};

static const struct ssd16xx_profile ws_4in26_grey = {
	SSD1677_BOOSTER(0x80), SSD1677_UPLOAD(ws_4in26_grey_lut, 0x17, 0x30),
	GREYS_FROM_WHITE, MS(4000),
};

static const struct ssd16xx_profile ws_13in3k_grey = {
	SSD1677_BOOSTER(0x80), SSD1677_UPLOAD(ws_13in3k_grey_lut, 0x17, 0x30),
	GREYS_FROM_WHITE, MS(4000),
};

static const struct ssd16xx_profile ws_7in5_hd_full = {
	SSD1677_BOOSTER(0x40), .old_ram.bit = EPAPER_BIT_SET, MS(5000), FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_7in5b_hd_full = {
	SSD1677_BOOSTER(0x40), THREE_INKS, MS(23000), PLAIN_BORDERS,
};

static const struct epaper_step ws_3in7_mode_2[] = {
	EPAPER_STEP(SSD_DISPLAY_OPTIONS, 0x00, 0xff, 0xff, 0xff, 0xff,
		    0x4f, 0xff, 0xff, 0xff, 0xff),
	{ }
};

static const struct epaper_step ws_3in7_mode_1[] = {
	EPAPER_STEP(SSD_DISPLAY_OPTIONS, 0x00, 0x00, 0x00, 0x00, 0x00,
		    0x00, 0x00, 0x00, 0x00, 0x00),
	{ }
};

#define WS_3IN7(lut) SSD1677_BOOSTER(0xc0), SSD1677_UPLOAD(lut, 0x00, 0x44)

static const struct ssd16xx_profile ws_3in7_full = {
	WS_3IN7(ws_3in7_full_lut), .script = ws_3in7_mode_2, .mode_2 = true, MS(1100),
	PLAIN_BORDERS,
};

static const struct ssd16xx_profile ws_3in7_partial = {
	WS_3IN7(ws_3in7_partial_lut), .script = ws_3in7_mode_2, .mode_2 = true, MS(780),
	.border = { SSD_BORDER_FLOAT },
};

static const struct ssd16xx_profile ws_3in7_grey = {
	WS_3IN7(ws_3in7_grey_lut), .script = ws_3in7_mode_1, GREYS_FROM_BLACK, MS(1200),
};

#endif
