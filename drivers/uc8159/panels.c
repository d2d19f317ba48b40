// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels with a UC8159. The register values are those of Waveshare's e-Paper
 * library and of Pimoroni's inky (MIT licence; see Documentation/panels.md).
 */

#include "limits.h"
#include "uc8159.h"

static const struct epaper_chip uc8159 = {
	UC_CHIP,
	.vendor = "ultrachip",
	.guard = UC8159_GUARD,
	.limits = &uc8159_limits,
	.unseen_ms = 32000,	/* what Pimoroni allows a refresh that BUSY does not show */
	.sensor_needs_power = true,
	.vcom = { .step_mv = 50, .min_mv = 100, .max_mv = 4000 },
	.max_read_hz = UC_MAX_READ_HZ,
};

/* EPD_7in5bc.c, for red and yellow alike */
static const struct epaper_step three_colour_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00),
	EPAPER_STEP(UC_PANEL_SETTING, 0xcf, 0x08),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_VCOM, 0x28),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xcc, 0x15),
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC8159_FLASH_ACCESS, 0x00),
	EPAPER_STEP(UC_RESOLUTION),
	EPAPER_STEP(UC8159_FLASH_MODE, 0x03),
	{ }
};

static const struct uc8159_profile three_colour = {
	.base.busy_ms = 16000,
	.script = three_colour_script,
	.code = { UC8159_BLACK, UC8159_WHITE, UC8159_RED },
};

/* EPD_7in5.c */
static const struct epaper_step black_white_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00),
	EPAPER_STEP(UC_PANEL_SETTING, 0xcf, 0x08),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xcc, 0x28),
	EPAPER_STEP(UC_POWER_ON),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC_RESOLUTION),
	EPAPER_STEP(UC_VCOM, 0x1e),
	EPAPER_STEP(UC8159_FLASH_MODE, 0x03),
	{ }
};

static const struct uc8159_profile black_white = {
	.base.busy_ms = 4300,
	.script = black_white_script,
	.code = { UC8159_BLACK, UC8159_WHITE },
};

/* EPD_5in65f.c */
static const struct epaper_step ws_seven_colour_script[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xef, 0x08),
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23),
	EPAPER_STEP(UC_POWER_OFF_TIMING, 0x00),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xc7, 0x1d),
	EPAPER_STEP(UC_FRAME_RATE, 0x39),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC_RESOLUTION),
	EPAPER_STEP(UC_POWER_SAVING, 0xaa),
	{ }
};

static const struct epaper_step ws_seven_colour_again[] = {
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_RESOLUTION),
	{ }
};

static const struct uc8159_profile ws_seven_colour = {
	.base.busy_ms = 12000,
	.script = ws_seven_colour_script,
	.code = { 0, 1, 2, 3, 4, 5, 6 },
	.settle_ms = 100,
	.again = ws_seven_colour_again,
};

/* inky_uc8159.py */
static const struct epaper_step inky_seven_colour_script[] = {
	EPAPER_STEP(UC_RESOLUTION),
	EPAPER_STEP(UC_PANEL_SETTING, 0xef, 0x08),
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC8159_FLASH_ACCESS, 0x00),
	EPAPER_STEP(UC_POWER_SAVING, 0xaa),
	EPAPER_STEP(UC_POWER_OFF_TIMING, 0x00),
	{ }
};

static const struct uc8159_profile inky_seven_colour = {
	.base.busy_ms = 30000,
	.script = inky_seven_colour_script,
	.code = { 0, 1, 2, 3, 4, 5, 6 },
};

/* EPD_5in83.c has the values of the 7.5", but this glass is slower */
static const struct uc8159_profile ws_5in83_full = {
	.base.busy_ms = 29000,
	.script = black_white_script,
	.code = { UC8159_BLACK, UC8159_WHITE },
};

/* As GxEPD2 runs it, at twice the frame rate */
static const struct epaper_step gdew0583t7_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00),
	EPAPER_STEP(UC_PANEL_SETTING, 0xcf, 0x08),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xcc, 0x28),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC_RESOLUTION),
	EPAPER_STEP(UC_VCOM, 0x28),
	EPAPER_STEP(UC8159_FLASH_MODE, 0x03),
	EPAPER_STEP(UC_POWER_ON),
	{ }
};

static const struct uc8159_profile ws_5in83_fast = {
	.base.busy_ms = 14600,
	.script = gdew0583t7_script,
	.code = { UC8159_BLACK, UC8159_WHITE },
};

/* epd4in01f.py */
static const struct epaper_step ws_4in01f_script[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0x2f, 0x00),
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00, 0x05, 0x05),
	EPAPER_STEP(UC_POWER_OFF_TIMING, 0x00),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xc7, 0x1d),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC_RESOLUTION),
	EPAPER_STEP(UC_POWER_SAVING, 0xaa),
	EPAPER_STEP(UC_RESOLUTION),
	{ }
};

/* No time is published for it, so it has that of the 5.65", whose chip and inks it shares. */
static const struct uc8159_profile ws_4in01f_full = {
	.base.busy_ms = 12000,
	.script = ws_4in01f_script,
	.code = { 0, 1, 2, 3, 4, 5, 6 },
};

/* inky_uc8159.py */
static const struct epaper_step inky_4in0_script[] = {
	EPAPER_STEP(UC_RESOLUTION),
	EPAPER_STEP(UC_PANEL_SETTING, 0xaf, 0x08),
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_INTERVAL),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC8159_FLASH_ACCESS, 0x00),
	EPAPER_STEP(UC_POWER_SAVING, 0xaa),
	EPAPER_STEP(UC_POWER_OFF_TIMING, 0x00),
	{ }
};

static const struct uc8159_profile inky_4in0_full = {
	.base.busy_ms = 30000,
	.script = inky_4in0_script,
	.code = { 0, 1, 2, 3, 4, 5, 6 },
};

const struct epaper_panel uc8159_panels[] = {
#define PRODUCT EPAPER_ROW
#include "panels.h"
	{ }
};
