/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh of the 4.2" panels: UC8176 and UC8276 */
#ifndef UC81XX_PROFILES_UC8176_H
#define UC81XX_PROFILES_UC8176_H

#include "common.h"

/* Black and white, full and partial: Waveshare */
static const struct epaper_step gdew042_unpowered[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	{ }
};

static const struct epaper_step gdew042_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xbf),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew042_full = {
	.setup = { gdew042_unpowered, gdew042_powered },
	LUTS(gdew042_full_luts), BORDERS, FROM_BLACK, MS(1900),
};

static const struct uc81xx_profile gdew042_partial = {
	.setup = { gdew042_unpowered, gdew042_powered },
	LUTS(gdew042_partial_luts), .interval = { 0xd7 }, .window = UC81XX_SCAN_INSIDE, MS(700),
};

/* The OTP's waveform, which alone follows the temperature: Zephyr */
static const struct uc81xx_profile gdew042_otp_full = {
	.setup = { usual_booster, otp_mono }, BORDERS, MS(4000),
};

/* A shorter full refresh: GxEPD2 */
static const struct epaper_step gdew042_fast_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	EPAPER_STEP(UC_PANEL_SETTING, 0x3f),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew042_fast = {
	.setup = { gdew042_fast_script }, LUTS(uc8176_full_luts), BORDERS, MS(1550),
};

/* Greys: Waveshare */
static const struct epaper_step gdew042_grey_unpowered[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b, 0x13),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	{ }
};

static const struct epaper_step gdew042_grey_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x3f),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew042_grey = {
	.setup = { gdew042_grey_unpowered, gdew042_grey_powered },
	LUTS(gdew042_grey_luts), .has_border_lut = true, BORDERS, .old_ram.bit = EPAPER_BIT_1,
	MS(2100),
};

/* Three inks: Waveshare, GxEPD2 and Adafruit */
static const struct uc81xx_profile gdew042z15_full = {
	.setup = { usual_booster, otp_colour }, THREE_INKS, MS(15800),
};

static const struct uc81xx_profile gdeq042z21_full = {
	.setup = { NULL, otp_colour, .own_size = true }, THREE_INKS, MS(15200),
};

static const struct uc81xx_profile ws_4in2b_v2_uc_full = {
	.setup = { NULL, otp_colour, .own_size = true },
	BLACK_0_COLOUR_1, MS(15200),
};

#endif
