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

/* In ms: BUSY after power on, after power off, and in the built-in full refresh. */
#define BUSY(on, off, full)	.power_on_ms = on, .power_off_ms = off, .otp_ms = full
/* A driver sends this first byte of 00, and no 61. */
#define UNSIZED(setting)	BIT((setting) >> UC_SIZE_SHIFT)

static struct sim_panel panels[] = {
	/* The OTP's time is the datasheet's typical one. */
	PANEL("gdew027w3", 176, 264, IL91874, { BUSY(99, 28, 5000) }, .lut_overhead_ms = 30),
	/* No driver runs an OTP waveform here. */
	PANEL("waveshare-2in7b-v1", 176, 264, IL91874, { BUSY(101, 29, 15500) },
	      .third_ink = UC_RED, .lut_overhead_ms = 710),
	SIM_SAME_GLASS("adafruit-2in7-il91874", "waveshare-2in7b-v1"),

	/* The OTP's time is a guess. */
	PANEL("waveshare-4in2-v1", 400, 300, UC8176, { BUSY(37, 19, 4000) }, .lut_overhead_ms = 26),
	PANEL("waveshare-4in2-bc", 400, 300, UC8176,
	      { BUSY(38, 20, 15800), .unsized = UNSIZED(0x0f) },
	      .third_ink = UC_RED_OR_YELLOW, .interval = 0xf7),
	PANEL("adafruit-4in2-il0398", 400, 300, UC8176, { BUSY(38, 20, 15800) },
	      .third_ink = UC_RED, .interval = 0xf7),

	PANEL("waveshare-4in2b-v2-old", 400, 300, UC8276,
	      { BUSY(42, 40, 15172), .unsized = UNSIZED(0x0f) },
	      .third_ink = UC_RED, .interval = 0xf7),
	/* The times are those above. */
	PANEL("waveshare-4in2b-v2-uc", 400, 300, UC8276,
	      { BUSY(42, 40, 15172), .unsized = UNSIZED(0x0f) }, .third_ink = UC_RED),

	/* The overhead is the IL91874's, and the grey time a guess. */
	PANEL("waveshare-7in5-v2", 800, 480, UC8179, { BUSY(134, 40, 4108) },
	      { BUSY(134, 40, 4108), .fast_ms = 1171, .partial_ms = 435, .grey_ms = 2100 },
	      .lut_overhead_ms = 30, .old_only = "epd7in5_V2_old"),
	/* The partial time is a guess. */
	PANEL("waveshare-7in5b-v2", 800, 480, UC8179, { BUSY(133, 25, 17133) },
	      { BUSY(129, 40, 26332), .fast_ms = 16840, .partial_ms = 1500 },
	      .third_ink = UC_RED, .old_only = "waveshare-old"),
	/* The later make's full and grey times are guesses. */
	PANEL("waveshare-5in83-v2", 648, 480, UC8179, { BUSY(134, 40, 4108) },
	      { BUSY(129, 40, 4108), .fast_ms = 1157, .partial_ms = 491, .grey_ms = 2100,
		.unsized = UNSIZED(0x1f) },
	      .lut_overhead_ms = 184, .new_only = "/waveshare", .ignores_old = true),
	/* The times are those of the later make above. */
	PANEL("gdey0583t81", 648, 480, UC8179,
	      { BUSY(129, 40, 4108), .fast_ms = 1157, .partial_ms = 491 }),
	PANEL("waveshare-5in83b-v2", 648, 480, UC8179, { BUSY(146, 25, 22103) },
	      { BUSY(146, 25, 28700) }, .third_ink = UC_RED),
	/* Adafruit's take the times of the like glass from Waveshare. */
	PANEL("adafruit-5in83", 648, 480, UC8179, { BUSY(134, 40, 4108) }),
	PANEL("adafruit-7in5", 800, 480, UC8179, { BUSY(134, 40, 4108) }),
	PANEL("adafruit-7in5-tri", 800, 480, UC8179, { BUSY(133, 25, 17133) }, .third_ink = UC_RED),

	PANEL("waveshare-2in9d", 128, 296, UC8151, { BUSY(97, 40, 3548) }, .lut_overhead_ms = 45),
	/* No driver runs an OTP waveform here. */
	PANEL("waveshare-2in13d", 104, 212, UC8151, { BUSY(37, 21, 2057) }, .lut_overhead_ms = 25),
	PANEL("waveshare-2in9-bc", 128, 296, UC8151, { BUSY(37, 20, 14800) },
	      .third_ink = UC_RED_OR_YELLOW, .red_only = "gxepd2"),
	PANEL("waveshare-2in9b-v3", 128, 296, UC8151, { BUSY(80, 39, 17800) }, .third_ink = UC_RED),
	PANEL("waveshare-2in13-bc", 104, 212, UC8151, { BUSY(37, 21, 14900) },
	      .third_ink = UC_RED_OR_YELLOW),
	PANEL("waveshare-2in13b-v3", 104, 212, UC8151, { BUSY(79, 39, 16800) },
	      .third_ink = UC_RED),
	/* Yellow glass is unmeasured; this is twice the time of red. */
	PANEL("waveshare-1in54c", 152, 152, UC8151, { BUSY(37, 21, 30000) },
	      .third_ink = UC_YELLOW),
	PANEL("waveshare-1in54-des", 152, 152, UC8151,
	      { BUSY(59, 40, 3665), .unsized = UNSIZED(0x1f) }, .ignores_old = true),
	PANEL("waveshare-2in13-des", 104, 212, UC8151,
	      { BUSY(68, 39, 3286), .unsized = UNSIZED(0x1f) }, .ignores_old = true),
	PANEL("waveshare-2in9-des", 128, 296, UC8151,
	      { BUSY(84, 39, 3527), .unsized = UNSIZED(0x1f) }, .ignores_old = true),
	/* Adafruit's take the times of the like glass from Waveshare. */
	PANEL("adafruit-1in54-il0373", 152, 152, UC8151, { BUSY(37, 21, 14900) },
	      .third_ink = UC_RED),
	PANEL("adafruit-2in13-il0373", 104, 212, UC8151, { BUSY(37, 21, 14900) },
	      .third_ink = UC_RED),
	PANEL("adafruit-2in9-il0373", 128, 296, UC8151, { BUSY(37, 20, 14800) },
	      .third_ink = UC_RED),
	PANEL("adafruit-2in13-flex", 104, 212, UC8151,
	      { BUSY(37, 21, 2057), .unsized = UNSIZED(0x1f) }),
	PANEL("adafruit-2in9-flex", 128, 296, UC8151,
	      { BUSY(97, 40, 3548), .unsized = UNSIZED(0x1f) }),

	/* The later make is Good Display's GDEY037T03, which Adafruit's may or may not be. */
	PANEL("adafruit-3in7", 240, 416, UC8253, { BUSY(46, 40, 2950), .unsized = UNSIZED(0xdf) },
	      { BUSY(46, 40, 2950), .fast_ms = 1005, .partial_ms = 343,
		.unsized = UNSIZED(0xdf) | UNSIZED(0x1f) }, .new_only = "GxEPD2"),
	PANEL("weact-3in7", 240, 416, UC8253,
	      { BUSY(46, 40, 2950), .fast_ms = 1005, .partial_ms = 343,
		.unsized = UNSIZED(0x1f) }),
	/* The refresh takes as long as Adafruit allows. */
	PANEL("adafruit-3in7-tri", 240, 416, UC8253,
	      { BUSY(46, 40, 13000), .unsized = UNSIZED(0xcf) }, .third_ink = UC_RED),
	/* The times are guesses. */
	PANEL("waveshare-3in52b", 240, 360, UC8253B, { BUSY(46, 40, 16000) }, .third_ink = UC_RED,
	      .interval = 0xc7, .upside_down = true),

	/* 31.1 s at 50 Hz */
	PANEL("waveshare-7in5-bc", 640, 384, UC8159, { BUSY(37, 41, 0) }, .inks = three_inks,
	      .third_ink = UC_RED_OR_YELLOW, .flash_frames = 1555, .red_only = "gxepd2"),
	SIM_SAME_GLASS("htew075c21", "waveshare-7in5-bc"),
	/* 4.27 s at 50 Hz */
	PANEL("waveshare-7in5-v1", 640, 384, UC8159, { BUSY(70, 41, 0) }, .inks = two_inks,
	      .flash_frames = 214),
	/* 29.2 s at 50 Hz */
	PANEL("waveshare-5in83-bc", 600, 448, UC8159, { BUSY(60, 40, 0) }, .inks = three_inks,
	      .third_ink = UC_RED_OR_YELLOW, .flash_frames = 1458, .red_only = "gxepd2"),
	/* 14.6 s at 100 Hz */
	PANEL("waveshare-5in83-v1", 600, 448, UC8159, { BUSY(57, 20, 0) }, .inks = two_inks,
	      .flash_frames = 1460),
	PANEL("waveshare-5in65f", 600, 448, UC8159, { BUSY(96, 60, 11400) }, .inks = seven_inks),
	/* The times are those above. */
	PANEL("waveshare-4in01f", 640, 400, UC8159, { BUSY(96, 60, 11400) }, .inks = seven_inks,
	      .second_setting_clear = true),
	/* These refreshes take as long as users report of the 5.7". */
	PANEL("inky-impression-5in7", 600, 448, UC8159, { BUSY(96, 60, 30000) },
	      .inks = seven_inks),
	PANEL("inky-impression-4in0", 640, 400, UC8159, { BUSY(96, 60, 30000) },
	      .inks = seven_inks),
	{}
};

static const struct sim_proof proofs[] = {
#include "proved.inc"
#include "cited.inc"
	{}
};

const struct sim_family sim_ultrachip = { "ultrachip", panels, proofs };
