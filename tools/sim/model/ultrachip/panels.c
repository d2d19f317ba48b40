// SPDX-License-Identifier: GPL-2.0-only
/* The UltraChip panels. Times are GxEPD2's measurements, unless a comment says otherwise. */
#include "uc.h"

static const uint8_t two_inks[UC_CODES] = {
	SIM_BLACK, UC_NO_INK, UC_NO_INK, SIM_WHITE, UC_NO_INK, UC_NO_INK, UC_NO_INK, UC_NO_INK
};

static const uint8_t three_inks[UC_CODES] = {
	SIM_BLACK, UC_NO_INK, UC_NO_INK, SIM_WHITE, SIM_RED, UC_NO_INK, UC_NO_INK, UC_NO_INK
};

/* Code 7 cleans a pixel, which leaves it about white. */
static const uint8_t seven_inks[UC_CODES] = {
	SIM_BLACK, SIM_WHITE, SIM_GREEN, SIM_BLUE, SIM_RED, SIM_YELLOW, SIM_ORANGE, SIM_WHITE
};

/* The arguments from the part on fill a struct uc_glass. */
#define PANEL(panel, pixels, rows, ...) {					\
	.name = panel, .width = pixels, .height = rows, .chip = &uc_chip,	\
	.data = &(const struct uc_glass){ .part = __VA_ARGS__ } }

static struct sim_panel panels[] = {
	/* The OTP's time is the datasheet's typical one. */
	PANEL("gdew027w3", 176, 264, IL91874, .otp_ms = 5000, .power_on_ms = 99,
	      .power_off_ms = 28, .lut_overhead_ms = 30),
	/* The OTP's time is a guess. */
	PANEL("waveshare-4in2-v1", 400, 300, UC8176, .otp_ms = 4000, .power_on_ms = 37,
	      .power_off_ms = 19, .lut_overhead_ms = 26),
	PANEL("waveshare-5in65f", 600, 448, UC8159, .inks = seven_inks, .otp_ms = 11400,
	      .power_on_ms = 96, .power_off_ms = 60),
	/* 31.1 s at 50 Hz */
	PANEL("waveshare-7in5-bc", 640, 384, UC8159, .inks = three_inks, .flash_frames = 1555,
	      .power_on_ms = 37, .power_off_ms = 41, .red_only = "gxepd2"),
	SIM_SAME_GLASS("htew075c21", "waveshare-7in5-bc"),
	/* 4.27 s at 50 Hz */
	PANEL("waveshare-7in5-v1", 640, 384, UC8159, .inks = two_inks, .flash_frames = 214,
	      .power_on_ms = 70, .power_off_ms = 41),
	/* The overhead is the IL91874's. */
	PANEL("waveshare-7in5-v2", 800, 480, UC8179, .otp_ms = 4108, .power_on_ms = 134,
	      .power_off_ms = 40, .lut_overhead_ms = 30, .old_only = "epd7in5_V2_old"),
	/* The refresh takes as long as its users report. */
	PANEL("inky-impression-5in7", 600, 448, UC8159, .inks = seven_inks, .otp_ms = 30000,
	      .power_on_ms = 96, .power_off_ms = 60),
	{}
};

static const struct sim_proof proofs[] = {
#include "proved.inc"
#include "cited.inc"
	{}
};

const struct sim_family sim_ultrachip = { "ultrachip", panels, proofs };
