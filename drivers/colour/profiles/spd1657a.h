/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh of the SPD1657A and its like */
#ifndef COLOUR_PROFILES_SPD1657A_H
#define COLOUR_PROFILES_SPD1657A_H

#include "common.h"

/* Spectra 6, up to the size and the picture: Pimoroni and Waveshare */
static const struct colour_step spectra_script[] = {
	SEND(COLOUR_KEY, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),
	SEND(UC_POWER_SETTING, 0x3f),
	SEND(UC_PANEL_SETTING, 0x5f, 0x69),
	SEND(COLOUR_BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	SEND(COLOUR_BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x17),
	SEND(UC_POWER_OFF_TIMING, 0x00, 0x54, 0x00, 0x44),
	SEND(UC_TCON, 0x02, 0x00),
	SEND(UC_FRAME_RATE, 0x08),
	SEND(UC_INTERVAL, 0x3f),
	{ }
};

/* inky_e673.py */
static const struct colour_step inky_7in3_e6_script[] = {
	SEND(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	SEND(UC_POWER_SAVING, 0x2f),
	SEND(UC_VCOM, 0x01),
	FRAME,
	POWER_ON,
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x49),
	{ }
};

static const struct colour_step inky_7in3_e6_afterwards[] = {
	SEND(UC_PANEL_SETTING, 0x4f, 0x6e),
	{ }
};

static const struct colour_profile inky_7in3_e6 = {
	.script = { spectra_script, inky_7in3_e6_script },
	.afterwards = inky_7in3_e6_afterwards, MS(20000),
};

/* inky_e640.py */
static const struct colour_step inky_4in0_e6_script[] = {
	SEND(UC_RESOLUTION, 0x01, 0x90, 0x02, 0x58),
	SEND(UC_POWER_SAVING, 0x2f),
	SEND(UC_VCOM, 0x01),
	FRAME,
	POWER_ON,
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x47),
	PAUSE(200),
	{ }
};

static const struct colour_profile inky_4in0_e6 = {
	.script = { spectra_script, inky_4in0_e6_script }, MS(19100),
};

/* epd4in0e.py and epd3in6e.py */
static const struct colour_step ws_4in0e_script[] = {
	SEND(UC_RESOLUTION, 0x01, 0x90, 0x02, 0x58),
	SEND(UC_POWER_SAVING, 0x2f),
	SEND(0x84, 0x01),
	FRAME,
	POWER_ON,
	PAUSE(200),
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x27),
	PAUSE(200),
	{ }
};

static const struct colour_profile ws_4in0e = {
	.script = { spectra_script, ws_4in0e_script }, MS(19100),
};

/* epd7in3e.py */
static const struct colour_step ws_7in3e_script[] = {
	SEND(COLOUR_KEY, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),
	SEND(UC_POWER_SETTING, 0x3f),
	SEND(UC_PANEL_SETTING, 0x5f, 0x69),
	SEND(UC_POWER_OFF_TIMING, 0x00, 0x54, 0x00, 0x44),
	SEND(COLOUR_BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x49),
	SEND(COLOUR_BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
	SEND(UC_FRAME_RATE, 0x03),
	SEND(UC_INTERVAL, 0x3f),
	SEND(UC_TCON, 0x02, 0x00),
	SEND(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	SEND(0x84, 0x01),
	SEND(UC_POWER_SAVING, 0x2f),
	{ }
};

/* The power is on already at the second command, so BUSY need not move. */
static const struct colour_step ws_7in3e_frame[] = {
	POWER_ON,
	FRAME,
	SEND_AND_WAIT(UC_POWER_ON),
	{ }
};

static const struct colour_profile ws_7in3e = {
	.script = { ws_7in3e_script, ws_7in3e_frame }, MS(20000),
};

/* Seven inks: inky_ac073tc1a.py */
static const struct colour_step inky_7in3_script[] = {
	PAUSE(900),	/* with the reset's own, the second that Pimoroni waits */
	SEND(COLOUR_KEY, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),
	SEND(UC_POWER_SETTING, 0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a),
	SEND(UC_PANEL_SETTING, 0x5f, 0x69),
	SEND(UC_POWER_OFF_TIMING, 0x00, 0x54, 0x00, 0x44),
	SEND(COLOUR_BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x16, 0x25),
	SEND(COLOUR_BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
	SEND(0x13, 0x00, 0x04),
	SEND(UC_FRAME_RATE, 0x02),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x3f),
	SEND(UC_TCON, 0x02, 0x00),
	SEND(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	SEND(UC_VCOM, 0x1e),
	SEND(0x84, 0x00),
	SEND(0x86, 0x00),
	SEND(UC_POWER_SAVING, 0x2f),
	SEND(COLOUR_CASCADE, 0x00),
	SEND(COLOUR_TEMPERATURE, 0x00),
	{ }
};

static const struct colour_profile inky_7in3 = {
	.script = { inky_7in3_script, frame_then_power }, MS(41000),
};

/* epd7in3f.py */
static const struct colour_step ws_7in3f_script[] = {
	SEND(COLOUR_KEY, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),
	SEND(UC_POWER_SETTING, 0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a),
	SEND(UC_PANEL_SETTING, 0x5f, 0x69),
	SEND(UC_POWER_OFF_TIMING, 0x00, 0x54, 0x00, 0x44),
	SEND(COLOUR_BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x1f, 0x22),
	SEND(COLOUR_BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
	SEND(0x13, 0x00, 0x04),
	SEND(UC_FRAME_RATE, 0x3c),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x3f),
	SEND(UC_TCON, 0x02, 0x00),
	SEND(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	SEND(UC_VCOM, 0x1e),
	SEND(0x84, 0x00),
	SEND(0x86, 0x00),
	SEND(UC_POWER_SAVING, 0x2f),
	SEND(COLOUR_CASCADE, 0x00),
	SEND(COLOUR_TEMPERATURE, 0x00),
	{ }
};

static const struct colour_profile ws_7in3f = {
	.script = { ws_7in3f_script, frame_then_power }, MS(38900),
};

/* Four inks: EPD_7in3g.c */
static const struct colour_step ws_7in3g_script[] = {
	SEND(COLOUR_KEY, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),
	SEND(UC_POWER_SETTING, 0x3f),
	SEND(UC_PANEL_SETTING, 0x4f, 0x69),
	SEND(COLOUR_BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	SEND(COLOUR_BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x14, 0x14),
	SEND(UC_POWER_OFF_TIMING, 0x00, 0x54, 0x00, 0x44),
	SEND(UC_TCON, 0x02, 0x00),
	SEND(UC_FRAME_RATE, 0x08),
	SEND(UC_INTERVAL, 0x3f),
	SEND(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	SEND(UC_POWER_SAVING, 0x2f),
	SEND(0x84, 0x01),
	{ }
};

static const struct colour_profile ws_7in3g = {
	.script = { ws_7in3g_script, power_then_frame }, MS(16000),
};

/* epd4in37g.py */
static const struct colour_step ws_4in37g_script[] = {
	SEND(COLOUR_KEY, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),
	SEND(UC_POWER_SETTING, 0x3f),
	SEND(UC_PANEL_SETTING, 0x4f, 0x69),
	SEND(COLOUR_BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	SEND(COLOUR_BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
	SEND(UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x17),
	SEND(UC_POWER_OFF_TIMING, 0x00, 0x54, 0x00, 0x44),
	SEND(UC_TCON, 0x02, 0x00),
	SEND(UC_FRAME_RATE, 0x08),
	SEND(UC_INTERVAL, 0x3f),
	SEND(UC_RESOLUTION, 0x02, 0x00, 0x01, 0x70),
	SEND(UC_POWER_SAVING, 0x2f),
	SEND(0x84, 0x01),
	{ }
};

static const struct colour_profile ws_4in37g = {
	.script = { ws_4in37g_script, power_then_frame }, MS(12700),
};

/* These three have an unknown chip with another key: EPD_3in0g.c */
static const struct colour_step ws_3in0g_script[] = {
	SEND(0x66, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10),
	SEND(0xb0, 0x00),
	SEND(UC_POWER_SETTING, 0x0f, 0x00),
	SEND(UC_PANEL_SETTING, 0x4f, 0x6b),
	SEND(UC_SOFT_START, 0xd7, 0xde, 0x12),
	SEND(UC_RESOLUTION, 0x00, 0xa8, 0x01, 0x90),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x0c, 0x05),
	SEND(UC_POWER_SAVING, 0xff),
	SEND(0x84, 0x00),
	{ }
};

static const struct colour_profile ws_3in0g = {
	.script = { ws_3in0g_script, power_then_frame }, MS(12400),
};

static const struct colour_step small_g_frame[] = {
	SEND(0x68, 0x01),
	POWER_ON,
	FRAME,
	SEND(0x68, 0x00),
	{ }
};

/* epd1in64g.py */
static const struct colour_step ws_1in64g_script[] = {
	SEND(0x66, 0x49, 0x55, 0x13, 0x5d),
	SEND(0x66, 0x49, 0x55),
	SEND(0xb0, 0x03),
	SEND(UC_PANEL_SETTING, 0x4f, 0x6b),
	SEND(UC_POWER_OFF_TIMING, 0x00),
	SEND(0xf0, 0xf6, 0x0d, 0x00, 0x00, 0x00),
	SEND(UC_SOFT_START, 0xcf, 0xdf, 0x0f),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x30),
	SEND(UC_TCON, 0x0c, 0x05),
	SEND(UC_RESOLUTION, 0xa8, 0x00, 0xa8),
	SEND(0x84, 0x01),
	{ }
};

static const struct colour_profile ws_1in64g = {
	.script = { ws_1in64g_script, small_g_frame }, MS(12400), .refresh_parameter = 1,
};

/* epd2in36g.py */
static const struct colour_step ws_2in36g_script[] = {
	SEND(0x66, 0x49, 0x55, 0x13, 0x5d),
	SEND(0x66, 0x49, 0x55),
	SEND(0xb0, 0x03),
	SEND(UC_PANEL_SETTING, 0x4f, 0x69),
	SEND(UC_POWER_OFF_TIMING, 0x00),
	SEND(0xf0, 0xf6, 0x0d, 0x00, 0x00, 0x00),
	SEND(UC_SOFT_START, 0xcf, 0xde, 0x0f),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x30),
	SEND(UC_TCON, 0x0c, 0x05),
	SEND(UC_RESOLUTION, 0xa8, 0x01, 0x28),
	SEND(0x84, 0x01),
	{ }
};

static const struct colour_profile ws_2in36g = {
	.script = { ws_2in36g_script, small_g_frame }, MS(12400), .refresh_parameter = 1,
};

#endif
