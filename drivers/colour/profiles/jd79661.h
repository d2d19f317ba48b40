/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh of the JD796xx and their like. A false temperature selects a fast one. */
#ifndef COLOUR_PROFILES_JD79661_H
#define COLOUR_PROFILES_JD79661_H

#include "common.h"

/* Waveshare, Adafruit and GxEPD2 send this to several sizes of glass. */
#define SHARED_SET_UP(setting, width, height) \
	SEND(0x4d, 0x78), \
	SEND(UC_PANEL_SETTING, setting, 0x29), \
	SEND(UC_POWER_SETTING, 0x07, 0x00), \
	SEND(UC_POWER_OFF_TIMING, 0x10, 0x54, 0x44), \
	SEND(UC_SOFT_START, 0x05, 0x00, 0x3f, 0x0a, 0x25, 0x12, 0x1a), \
	SEND(UC_INTERVAL, 0x37), \
	SEND(UC_TCON, 0x02, 0x02), \
	SEND(UC_RESOLUTION, TWO_BYTES(width), TWO_BYTES(height)), \
	SEND(0xe7, 0x1c), \
	SEND(UC_POWER_SAVING, 0x22), \
	SEND(0xb4, 0xd0), \
	SEND(0xb5, 0x03), \
	SEND(0xe9, 0x01), \
	SEND(UC_FRAME_RATE, 0x08)

/* inky_jd79661.py */
static const struct colour_step inky_phat_script[] = {
	SEND(0x4d, 0x78),
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_POWER_SETTING, 0x07, 0x00),
	SEND(UC_POWER_OFF_TIMING, 0x10, 0x54, 0x44),
	SEND(UC_SOFT_START, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x00, 0x80, 0x00, 0xfa),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x22),
	SEND(0xb6, 0x6f),
	SEND(0xb4, 0xd0),
	SEND(0xe9, 0x01),
	SEND(UC_FRAME_RATE, 0x08),
	{ }
};

static const struct colour_profile inky_phat = {
	.script = { inky_phat_script, frame_then_power }, MS(21400),
};

/* inky_jd79668.py and epd4in2g.py */
static const struct colour_step jd79668_4in2_script[] = {
	SEND(0x4d, 0x78),
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_SOFT_START, 0x0d, 0x12, 0x24, 0x25, 0x12, 0x29, 0x10),
	SEND(UC_FRAME_RATE, 0x08),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c),
	SEND(0xae, 0xcf),
	SEND(0xb0, 0x13),
	SEND(0xbd, 0x07),
	SEND(0xbe, 0xfe),
	SEND(0xe9, 0x01),
	{ }
};

static const struct colour_profile inky_what = {
	.script = { jd79668_4in2_script, frame_then_power }, MS(21400),
};

static const struct colour_profile ws_4in2g = {
	.script = { jd79668_4in2_script, power_then_frame }, MS(21400),
};

/* epd1in54g.py */
static const struct colour_step ws_1in54g_script[] = {
	SEND(0x4d, 0x78),
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_SOFT_START, 0x0d, 0x12, 0x30, 0x20, 0x19, 0x2a, 0x22),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_RESOLUTION, 0x00, 0xc8, 0x00, 0xc8),
	SEND(0xe9, 0x01),
	SEND(UC_FRAME_RATE, 0x08),
	{ }
};

static const struct colour_profile ws_1in54g = {
	.script = { ws_1in54g_script, power_then_frame }, MS(21400),
};

static const struct colour_step ws_1in54g_fast_script[] = {
	POWER_ON,
	SEND(COLOUR_CASCADE, 0x02),
	SEND(COLOUR_TEMPERATURE, 0x5d),
	SEND_AND_WAIT(COLOUR_LOAD_WAVEFORM, 0x00),
	FRAME,
	{ }
};

static const struct colour_profile ws_1in54g_fast = {
	.script = { ws_1in54g_script, ws_1in54g_fast_script }, MS(12000),
};

/* epd2in13g.py */
static const struct colour_step ws_2in13g_script[] = { SHARED_SET_UP(0x0f, 128, 250), { } };

static const struct colour_profile ws_2in13g = {
	.script = { ws_2in13g_script, power_then_frame }, MS(21400),
};

/* epd2in13g_V2.py */
static const struct colour_step ws_2in13g_v2_script[] = {
	SEND(UC_RESOLUTION, 0x00, 0x7c, 0x00, 0xfa),
	SEND(0xe9, 0x01),
	{ }
};

static const struct colour_profile ws_2in13g_v2 = {
	.script = { ws_2in13g_v2_script, power_then_frame }, MS(21400),
};

static const struct colour_step ws_2in13g_v2_fast_script[] = {
	SEND(UC_RESOLUTION, 0x00, 0x7c, 0x00, 0xfa),
	SEND(COLOUR_CASCADE, 0x02),
	SEND(COLOUR_TEMPERATURE, 0x5a),
	SEND_AND_WAIT(COLOUR_LOAD_WAVEFORM),
	SEND(0xe9, 0x01),
	{ }
};

static const struct colour_profile ws_2in13g_v2_fast = {
	.script = { ws_2in13g_v2_fast_script, power_then_frame }, MS(12000),
};

/* epd2in15g.py */
static const struct colour_step ws_2in15g_script[] = {
	SEND(0x4d, 0x78),
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_POWER_SETTING, 0x07, 0x00),
	SEND(UC_POWER_OFF_TIMING, 0x10, 0x54, 0x44),
	SEND(UC_SOFT_START, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21),
	SEND(UC_FRAME_RATE, 0x02),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x00, 0xa0, 0x01, 0x28),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x22),
	SEND(COLOUR_CASCADE, 0x00),
	SEND(0xb4, 0xd0),
	SEND(0xb5, 0x03),
	SEND(0xe9, 0x01),
	{ }
};

static const struct colour_profile ws_2in15g = {
	.script = { ws_2in15g_script, power_then_frame }, MS(21400),
};

/* epd2in66g.py */
static const struct colour_step ws_2in66g_script[] = { SHARED_SET_UP(0x0f, 184, 360), { } };

static const struct colour_profile ws_2in66g = {
	.script = { ws_2in66g_script, power_then_frame }, MS(26000),
};

/* EPD_2in9g.c */
static const struct colour_step ws_2in9g_script[] = {
	SEND(0x4d, 0x78),
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_POWER_SETTING, 0x07, 0x00),
	SEND(UC_POWER_OFF_TIMING, 0x10, 0x54, 0x44),
	SEND(UC_SOFT_START, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21),
	SEND(UC_SENSOR, 0x00),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x00, 0x80, 0x01, 0x28),
	SEND(COLOUR_GATE_START, 0x00, 0x00, 0x00, 0x00),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x22),
	SEND(0xb4, 0xd0),
	SEND(0xb5, 0x03),
	SEND(0xe9, 0x01),
	SEND(UC_FRAME_RATE, 0x08),
	{ }
};

static const struct colour_step ws_2in9g_full_script[] = { POWER_ON, PAUSE(500), FRAME, { } };

static const struct colour_profile ws_2in9g = {
	.script = { ws_2in9g_script, ws_2in9g_full_script }, MS(21400),
};

static const struct colour_step ws_2in9g_fast_script[] = {
	SEND(COLOUR_CASCADE, 0x02),
	SEND(COLOUR_TEMPERATURE, 0x5a),
	SEND_AND_WAIT(COLOUR_LOAD_WAVEFORM),
	POWER_ON,
	FRAME,
	{ }
};

static const struct colour_profile ws_2in9g_fast = {
	.script = { ws_2in9g_script, ws_2in9g_fast_script }, MS(12000),
};

/* epd3in5g.py */
static const struct colour_step ws_3in5g_script[] = {
	SEND(0x66, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10),
	SEND(0x4d, 0x78),
	SEND(UC_PANEL_SETTING, 0x0f, 0x29),
	SEND(UC_POWER_SETTING, 0x07, 0x00),
	SEND(UC_POWER_OFF_TIMING, 0x10, 0x54, 0x44),
	SEND(UC_SOFT_START, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21),
	SEND(UC_INTERVAL, 0x37),
	SEND(UC_TCON, 0x02, 0x02),
	SEND(UC_RESOLUTION, 0x00, 0xb8, 0x01, 0x80),
	SEND(0xe7, 0x1c),
	SEND(UC_POWER_SAVING, 0x22),
	SEND(0xb6, 0x6f),
	SEND(0xb4, 0xd0),
	SEND(0xe9, 0x01),
	SEND(UC_FRAME_RATE, 0x08),
	{ }
};

static const struct colour_profile ws_3in5g = {
	.script = { ws_3in5g_script, power_then_frame }, MS(21400),
};

static const struct colour_step ws_3in5g_fast_script[] = {
	POWER_ON,
	SEND(COLOUR_CASCADE, 0x02),
	SEND(COLOUR_TEMPERATURE, 0x5c),
	SEND_AND_WAIT(COLOUR_LOAD_WAVEFORM, 0x00),
	FRAME,
	{ }
};

static const struct colour_profile ws_3in5g_fast = {
	.script = { ws_3in5g_script, ws_3in5g_fast_script }, MS(12000),
};

/* Adafruit's jd79661.py. No time is published, so it has that of the 2.13" G. */
static const struct colour_step adafruit_2in13_script[] = {
	PAUSE(10),
	SHARED_SET_UP(0x8f, 128, 250),
	{ }
};

static const struct colour_profile adafruit_2in13 = {
	.script = { adafruit_2in13_script, power_then_frame }, MS(21400),
};

/* Adafruit's jd79667.py, with the same guess for its time */
static const struct colour_step adafruit_3in52_script[] = {
	PAUSE(10),
	SHARED_SET_UP(0x0f, 180, 384),
	{ }
};

static const struct colour_profile adafruit_3in52 = {
	.script = { adafruit_3in52_script, power_then_frame }, MS(21400),
};

/* GxEPD2_290c_GDEY029F51H.cpp */
static const struct colour_step gdey029f51h_script[] = {
	SHARED_SET_UP(0x0f, 168, 384),
	WINDOWED_FRAME(168, 384),
	{ }
};

static const struct colour_profile gdey029f51h = {
	.script = { gdey029f51h_script }, MS(21400),
};

#endif
