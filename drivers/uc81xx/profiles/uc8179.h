/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh of the UC8179 */
#ifndef UC81XX_PROFILES_UC8179_H
#define UC81XX_PROFILES_UC8179_H

#include "common.h"

/* A set bit is white, and each refresh copies the new plane to the old one. */
#define UC8179_BORDERS	.interval = { 0x29, 0x19 }
#define UC8179_COLOUR	BLACK_0_COLOUR_1, .interval = { 0x11, 0x01, 0x21 }

/* GxEPD2 leaves the window before either kind of partial refresh, for a better picture. */
#define UC8179_FROM_OTP	.window = UC81XX_WRITE_INSIDE, .interval = { 0xa9 }
#define UC8179_FROM_LUTS \
	LUTS(uc8179_partial_luts), .has_border_lut = true, .window = UC81XX_WRITE_INSIDE, \
	.interval = { 0x39 }

static const struct epaper_step uc8179_mono[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x1f),
	EPAPER_STEP(UC8179_DUAL_SPI, 0x00),
	EPAPER_STEP(UC_TCON, 0x22),
	{ }
};

static const struct epaper_step uc8179_colour[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x0f),
	EPAPER_STEP(UC8179_DUAL_SPI, 0x00),
	EPAPER_STEP(UC_TCON, 0x22),
	{ }
};

static const struct epaper_step uc8179_supplies[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x07, 0x07, 0x3f, 0x3f),
	{ }
};

/* GxEPD2's partial refresh for the older glass, whose OTP has none */
static const struct epaper_step uc8179_partial_extra[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x3f),
	EPAPER_STEP(UC_VCOM, 0x26),
	{ }
};

/* 7.5" V2, for both kinds of glass: Waveshare's, and what keeps dithered pictures from fading */
static const struct epaper_step gdew075_supplies[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x07, 0x07, 0x3f, 0x3f),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x28, 0x17),
	EPAPER_STEP(UC_POWER_SAVING, 0x22),
	{ }
};

static const struct uc81xx_profile gdew075_full = {
	.setup = { gdew075_supplies, uc8179_mono }, UC8179_BORDERS, FROM_NEGATIVE, MS(4100),
};

static const struct uc81xx_profile gdew075_partial = {
	.setup = { gdew075_supplies, uc8179_mono, uc8179_partial_extra },
	UC8179_FROM_LUTS, MS(1580),
};

/* 7.5" V2, the newer glass: GxEPD2, with Waveshare's old plane */
static const struct epaper_step gdey075_supplies[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x07, 0x07, 0x3f, 0x3f, 0x09),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x28, 0x17),
	EPAPER_STEP(UC_POWER_SAVING, 0x22),
	{ }
};

static const struct uc81xx_profile gdey075_full = {
	.setup = { gdey075_supplies, uc8179_mono }, UC8179_BORDERS, FROM_NEGATIVE, MS(4100),
};

static const struct uc81xx_profile gdey075_fast = {
	.setup = { gdey075_supplies, uc8179_mono, otp_fast },
	UC8179_BORDERS, FROM_NEGATIVE, MS(1200),
};

static const struct uc81xx_profile gdey075_partial = {
	.setup = { gdey075_supplies, uc8179_mono, BEFORE_POWER(otp_partial) },
	UC8179_FROM_OTP, MS(440),
};

/* Greys: Waveshare, which leaves the voltages to the OTP. On the 7.5" a set bit is black. */
static const struct epaper_step uc8179_grey_script[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x1f),
	EPAPER_STEP(UC_SOFT_START, 0x27, 0x27, 0x18, 0x17),
	{ }
};

static const struct uc81xx_profile gdey075_grey = {
	.setup = { uc8179_grey_script, NULL, otp_grey }, .interval = { 0x10, 0x20 },
	.old_ram = { EPAPER_BIT_0, true }, .new_ram = { EPAPER_BIT_1, true }, MS(2100),
};

static const struct uc81xx_profile gdeq0583_grey = {
	.setup = { uc8179_grey_script, BEFORE_POWER(otp_grey), .own_size = true },
	.interval = { 0x21, 0x11 }, .new_ram.bit = EPAPER_BIT_1, MS(2100),
};

/* 5.83" V2, the older glass: GxEPD2. Adafruit's 5.83" and 7.5" have the same full refresh. */
static const struct uc81xx_profile gdew0583_full = {
	.setup = { uc8179_supplies, uc8179_mono }, UC8179_BORDERS, FROM_WHITE, MS(4100),
};

static const struct uc81xx_profile gdew0583_partial = {
	.setup = { uc8179_supplies, uc8179_mono, uc8179_partial_extra },
	UC8179_FROM_LUTS, MS(1580),
};

/* 5.83" V2, the newer glass: Waveshare and GxEPD2 */
static const struct uc81xx_profile gdeq0583_full = {
	.setup = { otp_mono, .own_size = true }, UC8179_BORDERS, MS(4100),
};

static const struct uc81xx_profile gdeq0583_fast = {
	.setup = { otp_mono, BEFORE_POWER(otp_fast), .own_size = true }, UC8179_BORDERS, MS(1160),
};

static const struct uc81xx_profile gdeq0583_partial = {
	.setup = { otp_mono, BEFORE_POWER(otp_partial), .own_size = true },
	UC8179_FROM_OTP, MS(490),
};

/* GDEY0583T81: ESPHome. Its full refresh, like CalEPD's, is the OTP's fast one. */
static const struct uc81xx_profile gdey0583_full = {
	.setup = { otp_mono, NULL, otp_fast }, UC8179_BORDERS, MS(1160),
};

static const struct uc81xx_profile gdey0583_partial = {
	.setup = { otp_mono, NULL, otp_partial }, UC8179_FROM_OTP, MS(490),
};

/* Three inks: Waveshare and Adafruit; the fast refresh is GxEPD2's */
static const struct uc81xx_profile uc8179_colour_full = {
	.setup = { uc8179_supplies, uc8179_colour }, UC8179_COLOUR, MS(22100),
};

static const struct epaper_step gdey075z08_supplies[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x07, 0x07, 0x3f, 0x3f),
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x28, 0x17),
	{ }
};

static const struct uc81xx_profile gdey075z08_full = {
	.setup = { gdey075z08_supplies, uc8179_colour }, UC8179_COLOUR, MS(26300),
};

static const struct uc81xx_profile gdey075z08_fast = {
	.setup = { gdey075z08_supplies, uc8179_colour, BEFORE_POWER(otp_fast) },
	UC8179_COLOUR, MS(16800),
};

/*
 * 7.5" B in black and white: GxEPD2, which found that the OTP's waveform drives unchanged pixels
 * too. A set bit is black. Each kind of glass has its own VCOM. The border floats on both, though
 * GxEPD2 drives that of the older.
 */
#define Z08_EXTRA(vcom) { \
	EPAPER_STEP(UC_PANEL_SETTING, UC81XX_REGISTER_LUTS), \
	EPAPER_STEP(UC_VCOM, vcom), \
	EPAPER_STEP(UC81XX_LUT_BORDER, [UC81XX_TABLE_SIZE] = 0), \
	{ } \
}

#define Z08_PARTIAL \
	LUTS(z08_partial_luts), .window = UC81XX_NO_WINDOW, .interval = { 0xa0 }, \
	.old_ram.invert = true, .new_ram.invert = true, MS(1320)

static const struct epaper_step gdew075z08_extra[] = Z08_EXTRA(0x2f);
static const struct epaper_step gdey075z08_extra[] = Z08_EXTRA(0x30);

static const struct uc81xx_profile gdew075z08_partial = {
	.setup = { gdey075z08_supplies, uc8179_colour, gdew075z08_extra }, Z08_PARTIAL,
};

static const struct uc81xx_profile gdey075z08_partial = {
	.setup = { gdey075z08_supplies, uc8179_colour, gdey075z08_extra }, Z08_PARTIAL,
};

#endif
