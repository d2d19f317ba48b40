/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kinds of refresh that the rows of panels.c choose from. Each set of register
 * values is whole as the named driver runs it on glass; see Documentation/panels.md.
 */
#ifndef UC81XX_PROFILES_H
#define UC81XX_PROFILES_H

#include "luts.h"
#include "uc81xx.h"

#define LUTS(luts)	.base.waveform.field[EPAPER_FIELD_LUT] = EPAPER_OBJECT(luts)
#define BORDERS		{ UC81XX_BORDER_WHITE, UC81XX_BORDER_BLACK }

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
	EPAPER_STEP(UC_RESOLUTION, 0x00, 0xb0, 0x01, 0x08),
	EPAPER_STEP(UC_VCOM, 0x08),
	{ }
};

static const struct uc81xx_profile gdew027_full = {
	LUTS(gdew027_full_luts),
	.base.busy_ms = 2000,
	.setup = { gdew027_mono_unpowered, gdew027_mono_powered },
	.interval = BORDERS,
	.old_comes_last = true,
};

static const struct uc81xx_profile gdew027_partial = {
	LUTS(gdew027_partial_luts),
	.base.busy_ms = 365,
	.setup = { gdew027_mono_unpowered, gdew027_mono_powered },
	.interval = { 0x17 },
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
	EPAPER_STEP(UC_RESOLUTION, 0x00, 0xb0, 0x01, 0x08),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew027_grey = {
	LUTS(gdew027_grey_luts),
	.base.busy_ms = 2100,
	.setup = { gdew027_grey_unpowered, gdew027_grey_powered },
	.interval = BORDERS,
	.old_ram.bit = EPAPER_BIT_1,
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
	EPAPER_STEP(UC_RESOLUTION, 0x00, 0xb0, 0x01, 0x08),
	{ }
};

static const struct uc81xx_profile gdew027_otp_full = {
	.base.busy_ms = 6000,
	.setup = { gdew027_otp_unpowered, gdew027_otp_powered },
	.interval = BORDERS,
	.old_ram.bit = EPAPER_BIT_SET,
};

/* 4.2", full and partial: Zephyr */
static const struct epaper_step gdew042_otp_script[] = {
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	EPAPER_STEP(UC_PANEL_SETTING, 0x1f),
	EPAPER_STEP(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c),
	{ }
};

static const struct uc81xx_profile gdew042_otp_full = {
	.base.busy_ms = 4000,
	.setup = { gdew042_otp_script },
	.interval = BORDERS,
};

static const struct epaper_step gdew042_partial_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x02, 0x2b, 0x2b),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	EPAPER_STEP(UC_PANEL_SETTING, UC81XX_REGISTER_LUTS),
	EPAPER_STEP(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_VCOM, 0x08),
	{ }
};

static const struct uc81xx_profile gdew042_partial = {
	LUTS(gdew042_partial_luts),
	.base.busy_ms = 340,
	.setup = { gdew042_partial_script },
	.interval = { 0xd7 },
};

/* 4.2", a full refresh from the registers: GxEPD2 */
static const struct epaper_step gdew042_fast_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	EPAPER_STEP(UC_PANEL_SETTING, UC81XX_REGISTER_LUTS),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew042_fast = {
	LUTS(gdew042_full_luts),
	.base.busy_ms = 1550,
	.setup = { gdew042_fast_script },
	.interval = BORDERS,
};

/* 4.2", greys: Waveshare */
static const struct epaper_step gdew042_grey_unpowered[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x03, 0x00, 0x2b, 0x2b, 0x13),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	{ }
};

static const struct epaper_step gdew042_grey_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, UC81XX_REGISTER_LUTS),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c),
	EPAPER_STEP(UC_VCOM, 0x12),
	{ }
};

static const struct uc81xx_profile gdew042_grey = {
	LUTS(gdew042_grey_luts),
	.base.busy_ms = 2100,
	.setup = { gdew042_grey_unpowered, gdew042_grey_powered },
	.interval = BORDERS,
	.old_ram.bit = EPAPER_BIT_1,
	.has_border_lut = true,
};

/* 7.5" V2, the OTP's waveforms: Waveshare. In whole refreshes a set bit is black. */
#define GDEY075_BORDERS { 0x10, 0x20 }

static const struct epaper_step gdey075_unpowered[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x07, 0x07, 0x3f, 0x3f),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x28, 0x17),
	{ }
};

static const struct epaper_step gdey075_powered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x1f),
	EPAPER_STEP(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	EPAPER_STEP(UC8179_DUAL_SPI, 0x00),
	EPAPER_STEP(UC_TCON, 0x22),
	{ }
};

static const struct uc81xx_profile gdey075_otp_full = {
	.base.busy_ms = 4100,
	.setup = { gdey075_unpowered, gdey075_powered },
	.interval = GDEY075_BORDERS,
	.new_ram.invert = true,
};

/* The newer glass keeps further waveforms under temperatures that never occur. */
static const struct epaper_step gdey075_fast_extra[] = {
	EPAPER_STEP(UC_SOFT_START, 0x27, 0x27, 0x18, 0x17),
	EPAPER_STEP(UC8179_CASCADE, UC8179_FALSE_CELSIUS),
	EPAPER_STEP(UC8179_TEMPERATURE, 90),
	{ }
};

static const struct uc81xx_profile gdey075_otp_fast = {
	.base.busy_ms = 1200,
	.setup = { gdey075_unpowered, gdey075_powered, gdey075_fast_extra },
	.interval = GDEY075_BORDERS,
	.new_ram.invert = true,
};

static const struct epaper_step gdey075_grey_extra[] = {
	EPAPER_STEP(UC_SOFT_START, 0x27, 0x27, 0x18, 0x17),
	EPAPER_STEP(UC8179_CASCADE, UC8179_FALSE_CELSIUS),
	EPAPER_STEP(UC8179_TEMPERATURE, 95),
	{ }
};

static const struct uc81xx_profile gdey075_otp_grey = {
	.base.busy_ms = 2100,
	.setup = { gdey075_unpowered, gdey075_powered, gdey075_grey_extra },
	.interval = GDEY075_BORDERS,
	.old_ram = { EPAPER_BIT_0, true },
	.new_ram = { EPAPER_BIT_1, true },
};

static const struct epaper_step gdey075_partial_extra[] = {
	EPAPER_STEP(UC8179_CASCADE, UC8179_FALSE_CELSIUS),
	EPAPER_STEP(UC8179_TEMPERATURE, 110),
	{ }
};

static const struct uc81xx_profile gdey075_otp_partial = {
	.base.busy_ms = 440,
	.setup = { gdey075_unpowered, gdey075_powered, gdey075_partial_extra },
	.interval = { 0xa9 },
};

/* 7.5" V2, a partial refresh from the registers, for the older glass: Waveshare */
static const struct epaper_step gdew075_partial_unpowered[] = {
	EPAPER_STEP(UC_PANEL_SETTING, UC81XX_REGISTER_LUTS),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x28, 0x18),
	EPAPER_STEP(UC_INTERVAL, 0x22, UC8179_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	EPAPER_STEP(UC8179_GATE_START, 0x00, 0x00, 0x00, 0x00),
	{ }
};

static const struct epaper_step gdew075_partial_powered[] = {
	EPAPER_STEP(UC8179_END_VOLTAGE, 0x02),
	EPAPER_STEP(UC_FRAME_RATE, 0x06),
	EPAPER_STEP(UC_POWER_SETTING, 0x17, 0x07, 0x3f, 0x3f, 0x0d),
	EPAPER_STEP(UC8179_LUT_OPTION, 0x00, 0x00),
	EPAPER_STEP(UC_VCOM, 0x1c),
	{ }
};

static const struct uc81xx_profile gdew075_partial = {
	LUTS(gdew075_partial_luts),
	.base.busy_ms = 480,
	.setup = { gdew075_partial_unpowered, gdew075_partial_powered },
	.interval = { 0xa9 },
};

#endif
