// SPDX-License-Identifier: GPL-2.0-only
/*
 * The UltraChip panels, and the settings that working drivers use on each.
 * Times are GxEPD2's measurements, unless a comment says otherwise.
 */
#include "uc.h"

#define BYTES(...) { sizeof((uint8_t[]){ __VA_ARGS__ }), { __VA_ARGS__ } }

#define POWER_11V	BYTES(0x03, 0x00, 0x2b, 0x2b)

static const struct uc_drive gdew027w3_drives[] = {
	{	/* GxEPD2 */
		.waveforms = UC_LUT_FULL | UC_LUT_PARTIAL_2IN7 | UC_LUT_GREY,
		.power = POWER_11V, .soft_start = BYTES(0x07, 0x07, 0x17),
		.pll = BYTES(0x3a), .vcom = BYTES(0x08),
	}, {	/* Waveshare and Adafruit, grey */
		.waveforms = UC_LUT_GREY,
		.power = POWER_11V, .soft_start = BYTES(0x07, 0x07, 0x17),
		.pll = BYTES(0x90), .vcom = BYTES(0x12), .tuning = UC_TUNING_VENDOR,
	}, {	/* Waveshare and rpi_epd2in7, mono */
		.waveforms = UC_LUT_FULL | UC_LUT_PARTIAL_2IN7,
		.power = POWER_11V, .soft_start = BYTES(0x07, 0x07, 0x17),
		.pll = BYTES(0x3a), .vcom = BYTES(0x12), .tuning = UC_TUNING_VENDOR,
	}, {	/* Adafruit, mono */
		.waveforms = UC_OTP_FULL,
		.soft_start = BYTES(0x07, 0x07, 0x17), .tuning = UC_TUNING_ADAFRUIT,
	},
	{}
};

static const struct uc_glass gdew027w3 = {
	.part = IL91874,
	.drives = gdew027w3_drives,
	.otp_ms = 5000,		/* the datasheet's typical time */
	.power_on_ms = 99,
	.power_off_ms = 28,
	.lut_overhead_ms = 30,
};

#define SOFT_START_4IN2	BYTES(0x17, 0x17, 0x17)

static const struct uc_drive gdew042t2_drives[] = {
	{	/* Zephyr, full */
		.waveforms = UC_OTP_FULL,
		.soft_start = SOFT_START_4IN2,
	}, {	/* Zephyr, partial */
		.waveforms = UC_LUT_PARTIAL_ZEPHYR,
		.power = BYTES(0x03, 0x02, 0x2b, 0x2b), .soft_start = SOFT_START_4IN2,
		.pll = BYTES(0x3c), .vcom = BYTES(0x08),
	}, {	/* the same, with Waveshare's LUTs and VCOM */
		.waveforms = UC_LUT_PARTIAL_4IN2,
		.power = BYTES(0x03, 0x02, 0x2b, 0x2b), .soft_start = SOFT_START_4IN2,
		.pll = BYTES(0x3c), .vcom = BYTES(0x12),
	}, {	/* GxEPD2 */
		.waveforms = UC_LUT_FULL,
		.power = POWER_11V, .soft_start = SOFT_START_4IN2,
		.pll = BYTES(0x3a), .vcom = BYTES(0x12),
	}, {	/* Waveshare */
		.waveforms = UC_LUT_FULL_4IN2 | UC_LUT_PARTIAL_4IN2 | UC_LUT_GREY,
		.power = POWER_11V, .soft_start = SOFT_START_4IN2,
		.pll = BYTES(0x3c), .vcom = BYTES(0x12),
	},
	{}
};

static const struct uc_glass gdew042t2 = {
	.part = UC8176,
	.drives = gdew042t2_drives,
	.otp_ms = 4000,		/* a guess */
	.power_on_ms = 37,
	.power_off_ms = 19,
	.lut_overhead_ms = 26,
};

#define POWER_15V	BYTES(0x07, 0x07, 0x3f, 0x3f)

static const struct uc_drive gdey075t7_drives[] = {
	{	/* Waveshare's C code, full; GxEPD2, every mode */
		.waveforms = UC_OTP_FULL | UC_OTP_FAST | UC_OTP_PARTIAL | UC_OTP_GREY,
		.power = POWER_15V, .soft_start = BYTES(0x17, 0x17, 0x28, 0x17),
	}, {	/* Waveshare's Python code */
		.waveforms = UC_OTP_FULL,
		.power = BYTES(0x07, 0x07, 0x28, 0x17), .soft_start = BYTES(0x17, 0x17, 0x28, 0x17),
	}, {	/* Waveshare, fast and grey */
		.waveforms = UC_OTP_FAST | UC_OTP_GREY,
		.soft_start = BYTES(0x27, 0x27, 0x18, 0x17),
	}, {	/* the same after the whole init */
		.waveforms = UC_OTP_FAST | UC_OTP_GREY,
		.power = POWER_15V, .soft_start = BYTES(0x27, 0x27, 0x18, 0x17),
	}, {	/* Waveshare, partial */
		.waveforms = UC_OTP_PARTIAL,
	}, {	/* Waveshare, partial on the older glass */
		.waveforms = UC_LUT_PARTIAL_7IN5,
		.power = BYTES(0x17, 0x07, 0x3f, 0x3f, 0x0d),
		.soft_start = BYTES(0x17, 0x17, 0x28, 0x18),
		.pll = BYTES(0x06), .vcom = BYTES(0x1c),
	},
	{}
};

static const struct uc_glass gdey075t7 = {
	.part = UC8179,
	.drives = gdey075t7_drives,
	.otp_ms = 4108,
	.power_on_ms = 134,
	.power_off_ms = 40,
	.lut_overhead_ms = 30,	/* as on the IL91874 */
};

#define DRIVE_640X384(start, rate, level)					\
	.waveforms = UC_OTP_FULL, .power = BYTES(0x37, 0x00),			\
	.soft_start = BYTES(0xc7, 0xcc, start), .pll = BYTES(rate), .vcom = BYTES(level)

static const struct uc_drive gdew075z09_drives[] = {
	{ DRIVE_640X384(0x15, 0x3a, 0x28) },			/* Waveshare */
	{ DRIVE_640X384(0x15, 0x3c, 0x28) },			/* its advice for the cold */
	{ DRIVE_640X384(0x28, 0x3c, 0x1e), .red_only = true },	/* GxEPD2 */
	{}
};

static const uint8_t three_inks[UC_CODES] = {
	SIM_BLACK, UC_NO_INK, UC_NO_INK, SIM_WHITE, SIM_RED, UC_NO_INK, UC_NO_INK, UC_NO_INK
};

static const struct uc_glass gdew075z09 = {
	.part = UC8159,
	.drives = gdew075z09_drives,
	.inks = three_inks,
	.flash_frames = 1555,	/* 31.1 s at 50 Hz */
	.power_on_ms = 37,
	.power_off_ms = 41,
};

static const struct uc_drive gdew075t8_drives[] = {
	{ DRIVE_640X384(0x28, 0x3c, 0x1e) },
	{}
};

static const uint8_t two_inks[UC_CODES] = {
	SIM_BLACK, UC_NO_INK, UC_NO_INK, SIM_WHITE, UC_NO_INK, UC_NO_INK, UC_NO_INK, UC_NO_INK
};

static const struct uc_glass gdew075t8 = {
	.part = UC8159,
	.drives = gdew075t8_drives,
	.inks = two_inks,
	.flash_frames = 214,	/* 4.27 s at 50 Hz */
	.power_on_ms = 70,
	.power_off_ms = 41,
};

#define DRIVE_600X448(rate)							\
	.waveforms = UC_OTP_FULL, .power = BYTES(0x37, 0x00, 0x23, 0x23), .pll = BYTES(rate)

static const struct uc_drive seven_colour_drives[] = {
	{ DRIVE_600X448(0x39), .soft_start = BYTES(0xc7, 0xc7, 0x1d) },	/* Waveshare */
	{ DRIVE_600X448(0x3c), .soft_start = BYTES(0xc7, 0xc7, 0x1d) },	/* GxEPD2 */
	{ DRIVE_600X448(0x3c) },					/* Pimoroni */
	{}
};

/* Code 7 cleans a pixel, which leaves it about white. */
static const uint8_t seven_inks[UC_CODES] = {
	SIM_BLACK, SIM_WHITE, SIM_GREEN, SIM_BLUE, SIM_RED, SIM_YELLOW, SIM_ORANGE, SIM_WHITE
};

static const struct uc_glass waveshare_5in65f = {
	.part = UC8159,
	.drives = seven_colour_drives,
	.inks = seven_inks,
	.otp_ms = 11400,
	.power_on_ms = 96,
	.power_off_ms = 60,
};

static const struct uc_glass inky_impression = {
	.part = UC8159,
	.drives = seven_colour_drives + 1,	/* Waveshare's frame rate is not proven here */
	.inks = seven_inks,
	.otp_ms = 30000,			/* as its users report */
	.power_on_ms = 96,
	.power_off_ms = 60,
};

const struct sim_panel sim_uc_panels[] = {
	{ "gdew027w3", 176, 264, &uc_chip, &gdew027w3 },
	{ "htew075c21", 640, 384, &uc_chip, &gdew075z09 },
	{ "waveshare-4in2-v1", 400, 300, &uc_chip, &gdew042t2 },
	{ "waveshare-5in65f", 600, 448, &uc_chip, &waveshare_5in65f },
	{ "waveshare-7in5-bc", 640, 384, &uc_chip, &gdew075z09 },
	{ "waveshare-7in5-v1", 640, 384, &uc_chip, &gdew075t8 },
	{ "waveshare-7in5-v2", 800, 480, &uc_chip, &gdey075t7 },
	{ "inky-impression-5in7", 600, 448, &uc_chip, &inky_impression },
	{}
};
