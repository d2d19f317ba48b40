/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh of the IL91874 */
#ifndef UC81XX_PROFILES_IL91874_H
#define UC81XX_PROFILES_IL91874_H

#include "common.h"

/* 2.7", black and white: GxEPD2 */
static const struct epaper_step gdew027_mono_unpowered[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b),
	EPAPER_STEP(UC_SOFT_START, 0x07, 0x07, 0x17),
	EPAPER_STEP(IL91874_WINDOW_REFRESH, 0x00),
	{ }
};

static const struct epaper_step gdew027_mono_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xbf),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_VCOM, 0x08),
	{ }
};

static const struct uc81xx_profile gdew027_full = {
	.setup = { gdew027_mono_unpowered, gdew027_mono_powered },
	LUTS(gdew027_full_luts), BORDERS, .old_comes_last = true, MS(2000),
};

static const struct uc81xx_profile gdew027_partial = {
	.setup = { gdew027_mono_unpowered, gdew027_mono_powered },
	LUTS(gdew027_partial_luts), .interval = { 0x17 }, MS(365),
};

/* 2.7", greys: Waveshare */
static const struct epaper_step gdew027_grey_unpowered[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b),
	EPAPER_STEP(UC_SOFT_START, 0x07, 0x07, 0x17),
	EPAPER_STEP(IL91874_TUNE, 0x60, 0xa5),
	EPAPER_STEP(IL91874_TUNE, 0x89, 0xa5),
	EPAPER_STEP(IL91874_TUNE, 0x90, 0x00),
	EPAPER_STEP(IL91874_TUNE, 0x93, 0x2a),
	EPAPER_STEP(IL91874_TUNE, 0xa0, 0xa5),
	EPAPER_STEP(IL91874_TUNE, 0xa1, 0x00),
	EPAPER_STEP(IL91874_TUNE, 0x73, 0x41),
	EPAPER_STEP(IL91874_WINDOW_REFRESH, 0x00),
	{ }
};

static const struct epaper_step gdew027_grey_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xbf),
	EPAPER_STEP(UC_FRAME_RATE, 0x90),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew027_grey = {
	.setup = { gdew027_grey_unpowered, gdew027_grey_powered },
	LUTS(gdew027_grey_luts), .has_border_lut = true, BORDERS, .old_ram.bit = EPAPER_BIT_1,
	MS(2100),
};

/* 2.7", the OTP's waveform, which alone follows the temperature: Adafruit */
static const struct epaper_step gdew027_otp_unpowered[] = {
	EPAPER_STEP(UC_SOFT_START, 0x07, 0x07, 0x17),
	{ }
};

static const struct epaper_step gdew027_otp_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x1f),
	EPAPER_STEP(IL91874_WINDOW_REFRESH, 0x00),
	EPAPER_STEP(IL91874_TUNE, 0x60, 0xa5),
	EPAPER_STEP(IL91874_TUNE, 0x73, 0x23),
	EPAPER_STEP(IL91874_TUNE, 0x7c, 0x00),
	{ }
};

static const struct uc81xx_profile gdew027_otp_full = {
	.setup = { gdew027_otp_unpowered, gdew027_otp_powered },
	BORDERS, FROM_WHITE, MS(6000),
};

/* 2.7", red: GxEPD2 and Waveshare */
static const struct epaper_step gdew027c44_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b, 0x09),
	EPAPER_STEP(UC_SOFT_START, 0x07, 0x07, 0x17),
	EPAPER_STEP(IL91874_TUNE, 0x60, 0xa5),
	EPAPER_STEP(IL91874_TUNE, 0x89, 0xa5),
	EPAPER_STEP(IL91874_TUNE, 0x90, 0x00),
	EPAPER_STEP(IL91874_TUNE, 0x93, 0x2a),
	EPAPER_STEP(IL91874_TUNE, 0x73, 0x41),
	EPAPER_STEP(IL91874_WINDOW_REFRESH, 0x00),
	EPAPER_STEP(UC_PANEL_SETTING, 0xaf),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew027c44_full = {
	.setup = { gdew027c44_script },
	LUTS(gdew027c44_luts), BLACK_1_COLOUR_1, .interval = { 0x87, 0xc7, 0x47 }, MS(15500),
};

#endif
