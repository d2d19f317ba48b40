/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh of the UC8151 and UC8253 */
#ifndef UC81XX_PROFILES_UC8151_H
#define UC81XX_PROFILES_UC8151_H

#include "common.h"

/* 2.9" D: GxEPD2, with Waveshare's old plane */
static const struct uc81xx_profile gdew029t5d_full = {
	.setup = { NULL, otp_mono }, BORDERS, FROM_BLACK, MS(3500),
};

static const struct epaper_step gdew029t5d_partial_extra[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xbf),
	EPAPER_STEP(UC_VCOM, 0x08),
	{ }
};

static const struct uc81xx_profile gdew029t5d_partial = {
	.setup = { NULL, otp_mono, gdew029t5d_partial_extra },
	LUTS(gdew029t5d_partial_luts), .interval = { 0x17 }, MS(700),
};

/* 2.13" D: GxEPD2 */
static const struct epaper_step gdew0213i5f_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b, 0x03),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	EPAPER_STEP(UC_PANEL_SETTING, 0xbf, 0x0d),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_VCOM, 0x08),
	{ }
};

static const struct uc81xx_profile gdew0213i5f_full = {
	.setup = { gdew0213i5f_script }, LUTS(uc8176_full_luts), BORDERS, MS(2060),
};

static const struct uc81xx_profile gdew0213i5f_partial = {
	.setup = { gdew0213i5f_script },
	LUTS(gdew0213i5f_partial_luts), .interval = { 0x17 }, MS(440),
};

/* The rest are Waveshare's or Adafruit's, and differ in little but this register. */
static const struct epaper_step otp_mono_0d[] = { EPAPER_STEP(UC_PANEL_SETTING, 0x1f, 0x0d), { } };
static const struct epaper_step otp_colour_8f[] = { EPAPER_STEP(UC_PANEL_SETTING, 0x8f), { } };

static const struct epaper_step otp_colour_0d[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x0f, 0x0d),
	{ }
};

static const struct epaper_step otp_colour_89[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x0f, 0x89),
	{ }
};

static const struct epaper_step uc8253_mono[] = { EPAPER_STEP(UC_PANEL_SETTING, 0xdf, 0x8d), { } };

static const struct epaper_step uc8253_colour[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xcf, 0x8d),
	{ }
};

static const struct uc81xx_profile des_full = {
	.setup = { NULL, otp_mono, .own_size = true }, BORDERS, .no_old = true, MS(3700),
};

static const struct uc81xx_profile adafruit_2in13_flex_full = {
	.setup = { usual_booster, otp_mono_0d, .own_size = true },
	BORDERS, FROM_WHITE, MS(3500),
};

static const struct uc81xx_profile adafruit_2in9_flex_full = {
	.setup = { .powered = otp_mono, .own_size = true },
	BORDERS, FROM_BLACK, MS(3500),
};

static const struct uc81xx_profile il0373_colour = {
	.setup = { usual_booster, otp_colour_8f }, THREE_INKS, MS(14900),
};

static const struct uc81xx_profile ws_1in54c_full = {
	.setup = { usual_booster, otp_colour_0d }, THREE_INKS, MS(27000),
};

static const struct uc81xx_profile uc8151d_colour = {
	.setup = { NULL, otp_colour_89 }, THREE_INKS, MS(17800),
};

static const struct epaper_step adafruit_il0373_unpowered[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b, 0x09),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	{ }
};

static const struct epaper_step adafruit_il0373_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xcf),
	EPAPER_STEP(UC_FRAME_RATE, 0x29),
	EPAPER_STEP(UC_VCOM, 0x0a),
	{ }
};

static const struct uc81xx_profile adafruit_il0373_colour = {
	.setup = { adafruit_il0373_unpowered, adafruit_il0373_powered }, THREE_INKS, MS(15000),
};

static const struct uc81xx_profile adafruit_3in7_full = {
	.setup = { NULL, uc8253_mono, .own_size = true },
	BORDERS, FROM_BLACK, MS(3000),
};

static const struct uc81xx_profile adafruit_3in7_colour = {
	.setup = { NULL, uc8253_colour, .own_size = true },
	BLACK_0_COLOUR_1, MS(13000),
};

/* 3.7": GxEPD2, on Good Display's glass, which may not be Adafruit's */
static const struct uc81xx_profile gdey037t03_full = {
	.setup = { otp_mono_0d, .own_size = true }, BORDERS, MS(2950),
};

static const struct uc81xx_profile gdey037t03_fast = {
	.setup = { otp_mono_0d, BEFORE_POWER(otp_fast), .own_size = true }, BORDERS, MS(1000),
};

static const struct uc81xx_profile gdey037t03_partial = {
	.setup = { otp_mono_0d, BEFORE_POWER(otp_partial), .own_size = true },
	.interval = { 0xd7 }, MS(340),
};

/* 2.13" and 2.9" B V3 in black and white: GxEPD2 */
static const struct epaper_step mono_from_luts[] = { EPAPER_STEP(UC_PANEL_SETTING, 0xbf), { } };

static const struct uc81xx_profile uc8151d_colour_partial = {
	.setup = { otp_colour_8f, NULL, mono_from_luts },
	LUTS(uc8151d_colour_partial_luts), .window = UC81XX_NO_WINDOW, .interval = { 0xf7 },
	MS(640),
};

/* 3.52" B: Waveshare. Its panel setting reverses both directions of the scan. */
static const struct epaper_step ws_3in52b_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x03, 0x0d),
	EPAPER_STEP(UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x27),
	{ }
};

static const struct uc81xx_profile ws_3in52b_full = {
	.setup = { NULL, ws_3in52b_powered },
	BLACK_1_COLOUR_1, MS(16000),
};

#endif
