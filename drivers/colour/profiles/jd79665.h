/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh of the larger four-ink panels */
#ifndef COLOUR_PROFILES_JD79665_H
#define COLOUR_PROFILES_JD79665_H

#include "common.h"

/* epd3in7g.py. FF A5 and FF E3 enclose a second page of registers. */
static const struct colour_step ws_3in7g_script[] = {
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_POWER_SETTING, 0x07, 0x00, 0x22, 0x78, 0x0a, 0x22),
	SEND(UC_POWER_OFF_TIMING, 0x10, 0x54, 0x44),
	SEND(UC_SOFT_START, 0xc0, 0xc0, 0xc0),
	SEND(UC_FRAME_RATE, 0x08),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x00, 0xf0, 0x01, 0xa0),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x22),
	SEND(0xff, 0xa5),
	SEND(0xef, 0x01, 0x1e, 0x0a, 0x1b, 0x0b, 0x17),
	SEND(0xc3, 0xfd),
	SEND(0xdc, 0x01),
	SEND(0xdd, 0x08),
	SEND(0xde, 0x41),
	SEND(0xfd, 0x01),
	SEND(0xe8, 0x03),
	SEND(0xda, 0x07),
	SEND(0xc9, 0x00),
	SEND(0xa8, 0x0f),
	SEND(0xff, 0xe3),
	SEND(0xe9, 0x01),
	POWER_ON,
	SEND(0xff, 0xa5),
	SEND(0xef, 0x03, 0x1e, 0x0a, 0x1b, 0x0e, 0x15),
	SEND(0xdc, 0x01),
	SEND(0xdd, 0x08),
	SEND(0xde, 0x41),
	SEND(0xff, 0xe3),
	{ }
};

static const struct colour_step just_frame[] = { FRAME, { } };

static const struct colour_profile ws_3in7g = {
	.script = { ws_3in7g_script, just_frame }, MS(21400),
};

static const struct colour_step ws_3in7g_fast_script[] = {
	SEND(COLOUR_CASCADE, 0x02),
	SEND(COLOUR_TEMPERATURE, 0x5b),
	SEND_AND_WAIT(COLOUR_LOAD_WAVEFORM, 0x00),
	FRAME,
	{ }
};

static const struct colour_profile ws_3in7g_fast = {
	.script = { ws_3in7g_script, ws_3in7g_fast_script }, MS(12000),
};

/* epd3in97g.py. The chip is told of 680 rows, and is given 480. */
static const struct colour_step ws_3in97g_script[] = {
	SEND(UC_PANEL_SETTING, 0x2b, 0x29),
	SEND(UC_SOFT_START, 0x0f, 0x8b, 0x93, 0xc1),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_FRAME_RATE, 0x08),
	SEND(UC_RESOLUTION, 0x03, 0x20, 0x02, 0xa8),
	SEND(0x62, 0x76, 0x76, 0x76, 0x5a, 0x9d, 0x8a, 0x76, 0x62),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(COLOUR_CASCADE, 0x10),
	SEND(0xe7, 0xa4),
	SEND(0xe9, 0x01),
	{ }
};

static const struct colour_profile ws_3in97g = {
	.script = { ws_3in97g_script, power_then_frame }, MS(21900),
};

static const struct colour_step ws_3in97g_fast_script[] = {
	SEND(0xef, 0x01),
	SEND(0xf6, 0x20),
	SEND(0xef, 0x00),
	SEND(COLOUR_CASCADE, 0x12),
	SEND(COLOUR_TEMPERATURE, 0x5c),
	SEND_AND_WAIT(COLOUR_LOAD_WAVEFORM, 0x00),
	POWER_ON,
	FRAME,
	{ }
};

static const struct colour_profile ws_3in97g_fast = {
	.script = { ws_3in97g_script, ws_3in97g_fast_script }, MS(12000),
};

/* epd5in83g.py; the fast refresh is that of EPD_5in83g.c */
static const struct colour_step ws_5in83g_script[] = {
	SEND(0x4d, 0x78),
	SEND(UC_PANEL_SETTING, 0x2f, 0x29),
	SEND(UC_POWER_SAVING, 0x88),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_RESOLUTION, 0x02, 0x88, 0x01, 0xe0),
	SEND(COLOUR_GATE_START, 0x00, 0x10, 0x00, 0x00),
	SEND(0xe9, 0x01),
	{ }
};

static const struct colour_step ws_5in83g_full_script[] = {
	SEND(UC_FRAME_RATE, 0x08),
	POWER_ON,
	FRAME,
	{ }
};

static const struct colour_profile ws_5in83g = {
	.script = { ws_5in83g_script, ws_5in83g_full_script }, MS(21400),
};

static const struct colour_step ws_5in83g_fast_script[] = {
	POWER_ON,
	SEND(COLOUR_CASCADE, 0x02),
	SEND(COLOUR_TEMPERATURE, 0x68),
	SEND_AND_WAIT(COLOUR_LOAD_WAVEFORM),
	FRAME,
	{ }
};

static const struct colour_profile ws_5in83g_fast = {
	.script = { ws_5in83g_script, ws_5in83g_fast_script }, MS(12000),
};

/* epd7in5h.py */
static const struct colour_step ws_7in5h_script[] = {
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_SOFT_START, 0x0f, 0x8b, 0x93, 0xa1),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	SEND(0x62, 0x98, 0x98, 0x98, 0x75, 0xca, 0xb2, 0x98, 0x7e),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x00),
	SEND(0xe9, 0x01),
	SEND(UC_FRAME_RATE, 0x08),
	{ }
};

static const struct colour_profile ws_7in5h = {
	.script = { ws_7in5h_script, power_then_frame }, MS(20900),
};

/* epd10in2g.py */
static const struct colour_step ws_10in2g_script[] = {
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_SOFT_START, 0x0f, 0x8b, 0x93, 0xc1),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x03, 0xc0, 0x02, 0x80),
	SEND(0x62, 0x98, 0x98, 0x98, 0x75, 0xca, 0xb2, 0x98, 0x7e),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x00),
	SEND(0xe9, 0x01),
	SEND(UC_FRAME_RATE, 0x08),
	{ }
};

static const struct colour_profile ws_10in2g = {
	.script = { ws_10in2g_script, power_then_frame }, MS(20900),
};

/* inky_ssd2683.py. No time is published, so it has that of the other four-ink wHAT. */
static const struct colour_step inky_what_ssd2683_script[] = {
	SEND(UC_PANEL_SETTING, 0x2f, 0x69),
	SEND(UC_SOFT_START, 0x0f, 0x8b, 0x9c, 0x96),
	SEND(UC_POWER_SETTING, 0x07, 0xf0),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c),
	SEND(0x62, 0x64, 0x53),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(UC_FRAME_RATE, 0x08),
	SEND(0xe9, 0x01),
	{ }
};

static const struct colour_profile inky_what_ssd2683 = {
	.script = { inky_what_ssd2683_script, power_then_frame }, MS(21400),
};

/* GxEPD2_420c_GDEY0420F51.cpp, for an HX8717 */
static const struct colour_step gdey0420f51_script[] = {
	SEND(UC_PANEL_SETTING, 0x0f, 0x09),
	SEND(UC_POWER_SETTING, 0x07, 0x00, 0x22, 0x78, 0x0a, 0x22),
	SEND(UC_POWER_OFF_TIMING, 0x10, 0x54, 0x44),
	SEND(UC_SOFT_START, 0x26, 0x26, 0x26),
	SEND(UC_FRAME_RATE, 0x02),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(UC_VCOM, 0xad),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x22),
	SEND(COLOUR_CASCADE, 0x00),
	SEND(0xe9, 0x01),
	WINDOWED_FRAME(400, 300),
	{ }
};

static const struct colour_profile gdey0420f51 = {
	.script = { gdey0420f51_script }, MS(27700),
};

/* GxEPD2_1160c_GDEY116F51.cpp */
static const struct colour_step gdey116f51_script[] = {
	SEND(UC_PANEL_SETTING, 0x2f, 0x29),
	SEND(UC_POWER_SETTING, 0x07, 0x00, 0x20, 0x1e, 0x78, 0x20),
	SEND(UC_POWER_OFF_TIMING, 0x00, 0x00, 0x00),
	SEND(UC_SOFT_START, 0x0f, 0x8b, 0x9c, 0xc1),
	SEND(UC_FRAME_RATE, 0x02),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x04, 0x02),
	SEND(UC_RESOLUTION, 0x03, 0xc0, 0x02, 0x80),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(0xe7, 0x16),
	SEND(UC_POWER_SAVING, 0x65),
	SEND(COLOUR_CASCADE, 0x00),
	SEND(0xe9, 0x01),
	SEND(0x62, 0x77, 0x77, 0x77, 0x5c, 0x9f, 0x8c, 0x77, 0x63),
	WINDOWED_FRAME(960, 640),
	{ }
};

static const struct colour_profile gdey116f51 = {
	.script = { gdey116f51_script }, MS(19300),
};

#endif
