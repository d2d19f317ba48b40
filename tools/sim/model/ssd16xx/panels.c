// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD16xx panels, with the waveforms that are known to work on each.
 *
 * The LUT values are those that Waveshare's e-Paper library (MIT licence) sends.
 * The times were measured by GxEPD2, but for 3000 ms, which is a datasheet's.
 */
#include "ssd16xx.h"

static const struct ssd1673_lut full_2in13_v1 = {
	.levels = { 0x22, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x11 },
	.times = { 30, 30, 30, 30, 30, 30, 30, 30, 1 },
};

static const struct ssd1673_lut partial_2in13_v1 = {
	.levels = { 0x18 },
	.times = { 15, 1 },
};

static const struct ssd1680_lut partial_2in66 = {
	.levels = {
		{ 0x00, 0x40 },
		{ 0x80, 0x80 },
		{ 0x40, 0x40 },
		{ 0x00, 0x80 },
	},
	.groups = {
		[0] = { .a = 10, .repeat = 2 },
		[1] = { .a = 1 },
		[2] = { .a = 1 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

/* The same, as Meshtastic shortens it. */
static const struct ssd1680_lut partial_short = {
	.levels = {
		{ 0x00, 0x40 },
		{ 0x80, 0x80 },
		{ 0x40, 0x40 },
		{ 0x00, 0x80 },
	},
	.groups = {
		[0] = { .a = 7, .repeat = 1 },
		[1] = { .a = 1 },
		[2] = { .a = 1 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut grey_2in7 = {
	.levels = {
		{ 0x40, 0x48, 0x80 },
		{ 0x08, 0x48, 0x10 },
		{ 0x02, 0x48, 0x04 },
		{ 0x20, 0x48, 0x01 },
	},
	.groups = {
		[0] = { .a = 10, .b = 25, .c = 3, .d = 8 },
		[1] = { .a = 20, .b = 1, .c = 20, .d = 1, .repeat = 3 },
		[2] = { .a = 10, .b = 3, .c = 8, .d = 25 },
		[3] = { .a = 1, .repeat = 1 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut full_1in54 = {
	.levels = {
		{ 0x80, 0x48, 0x40 },
		{ 0x40, 0x48, 0x80 },
		{ 0x80, 0x48, 0x40 },
		{ 0x40, 0x48, 0x80 },
	},
	.groups = {
		[0] = { .a = 10 },
		[1] = { .a = 8, .b = 1, .c = 8, .d = 1, .repeat = 2 },
		[2] = { .a = 10 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut partial_1in54 = {
	.levels = {
		{ 0x00, 0x40 },
		{ 0x80, 0x80 },
		{ 0x40, 0x40 },
		{ 0x00, 0x80 },
	},
	.groups = {
		[0] = { .a = 15 },
		[1] = { .a = 1, .b = 1 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut full_2in13_v3 = {
	.levels = {
		{ 0x80, 0x4a, 0x40 },
		{ 0x40, 0x4a, 0x80 },
		{ 0x80, 0x4a, 0x40 },
		{ 0x40, 0x4a, 0x80 },
	},
	.groups = {
		[0] = { .a = 15 },
		[1] = { .a = 15, .c = 15, .repeat = 2 },
		[2] = { .a = 15 },
		[3] = { .a = 1 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut partial_2in13_v3 = {
	.levels = {
		{ 0x00, 0x40 },
		{ 0x80, 0x80 },
		{ 0x40, 0x40 },
		{ 0x00, 0x80 },
	},
	.groups = {
		[0] = { .a = 20 },
		[1] = { .a = 1 },
		[2] = { .a = 1 },
	},
	.rates = { 0x22, 0x22, 0x22, 0x22, 0x22, 0x22 },
};

static const struct ssd1680_lut full_2in9 = {
	.levels = {
		{ 0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40 },
		{ 0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20 },
		{ 0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40 },
		{ 0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20 },
	},
	.groups = {
		[0] = { .a = 20, .b = 8, .repeat = 1 },
		[1] = { .a = 10, .b = 10, .c = 10, .d = 10, .repeat = 1 },
		[8] = { .a = 20, .b = 8, .c = 1, .repeat = 1 },
		[9] = { .repeat = 1 },
	},
	.rates = { 0x44, 0x44, 0x44, 0x44, 0x44, 0x44 },
};

static const struct ssd1680_lut fast_2in9 = {
	.levels = {
		{ 0x90 },
		{ 0x60 },
		{ 0x90 },
		{ 0x60 },
	},
	.groups = {
		[0] = { .a = 25, .b = 25 },
	},
	.rates = { 0x24, 0x42, 0x22, 0x22, 0x23, 0x32 },
};

static const struct ssd1680_lut grey_2in9 = {
	.levels = {
		{ 0x00, 0x60 },
		{ 0x20, 0x60, 0x10 },
		{ 0x28, 0x60, 0x14 },
		{ 0x2a, 0x60, 0x15 },
		{ 0x00, 0x90 },
	},
	.groups = {
		[0] = { .b = 2, .c = 5, .d = 20 },
		[1] = { .a = 30, .b = 30, .repeat = 1 },
		[2] = { .b = 2, .c = 5, .d = 20 },
	},
	.rates = { 0x24, 0x22, 0x22, 0x22, 0x23, 0x32 },
};

#define EMPTY_GROUP { 1, 0, 0, 0, 0, 1, 1 }

static const struct ssd1683_lut grey_4in2 = {
	.tables = {
		{ { 1, 0x0a, 0x1b, 0x0f, 0x03, 1, 1 }, { 5, 0x0a, 0x01, 0x0a, 0x01, 1, 1 },
		  { 5, 0x08, 0x03, 0x02, 0x04, 1, 1 }, { 1, 0x04, 0x04, 0x02, 0x00, 1, 1 },
		  EMPTY_GROUP, EMPTY_GROUP },
		{ { 1, 0x0a, 0x1b, 0x0f, 0x03, 1, 1 }, { 5, 0x4a, 0x01, 0x8a, 0x01, 1, 1 },
		  { 5, 0x48, 0x03, 0x82, 0x84, 1, 1 }, { 1, 0x84, 0x84, 0x82, 0x00, 1, 1 },
		  EMPTY_GROUP, EMPTY_GROUP },
		{ { 1, 0x0a, 0x1b, 0x8f, 0x03, 1, 1 }, { 5, 0x4a, 0x01, 0x8a, 0x01, 1, 1 },
		  { 5, 0x48, 0x83, 0x82, 0x04, 1, 1 }, { 1, 0x04, 0x04, 0x02, 0x00, 1, 1 },
		  EMPTY_GROUP, EMPTY_GROUP },
		{ { 1, 0x8a, 0x1b, 0x8f, 0x03, 1, 1 }, { 5, 0x4a, 0x01, 0x8a, 0x01, 1, 1 },
		  { 5, 0x48, 0x83, 0x02, 0x04, 1, 1 }, { 1, 0x04, 0x04, 0x02, 0x00, 1, 1 },
		  EMPTY_GROUP, EMPTY_GROUP },
		{ { 1, 0x8a, 0x9b, 0x8f, 0x03, 1, 1 }, { 5, 0x4a, 0x01, 0x8a, 0x01, 1, 1 },
		  { 5, 0x48, 0x03, 0x42, 0x04, 1, 1 }, { 1, 0x04, 0x04, 0x42, 0x00, 1, 1 },
		  EMPTY_GROUP, EMPTY_GROUP },
	},
	.rate = 0x02,
};

static const struct ssd_upload epa122250a101a_uploads[] = {
	{ &full_2in13_v1, { SSD_KEPT, 0x100a, 0x19, 0x7b }, .mode = 1 },
	{ &partial_2in13_v1, { SSD_KEPT, 0x100a, 0x19, 0x7b }, .mode = 1 },
	{}
};

static const struct ssd_upload ws_2in13_v1_uploads[] = {
	{ &full_2in13_v1, { SSD_KEPT, 0x100a, 0x19, 0xa8 }, .mode = 1 },
	{ &full_2in13_v1, { SSD_KEPT, SSD_KEPT, SSD_KEPT, 0xa8 }, .mode = 1 },
	{ &partial_2in13_v1, { SSD_KEPT, 0x100a, 0x19, 0xa8 }, .mode = 1 },
	{ &partial_2in13_v1, { SSD_KEPT, SSD_KEPT, SSD_KEPT, 0xa8 }, .mode = 1 },
	{}
};

static const struct ssd_upload depg0213bn_uploads[] = {
	{ &partial_2in66, SSD_KEPT_VOLTAGES, .mode = 2 },
	{ &partial_2in66, { SSD_KEPT, 0x17, 0x410032, 0x08 }, .mode = 2 },
	{ &partial_short, { SSD_KEPT, 0x17, 0x410032, 0x08 }, .mode = 2 },
	{ &grey_2in7, { 0x22, 0x17, 0x410032, 0x1c }, .mode = 1 },
	{}
};

static const struct ssd_upload ws_4in2_uploads[] = {
	{ &grey_4in2, { 0x07, 0x17, 0x41a832, 0x30 }, .mode = 2,
	  .soft_start = SSD_GREY_SOFT_START },
	{}
};

static const struct ssd_upload ws_1in54_uploads[] = {
	{ &full_1in54, { 0x22, 0x17, 0x410032, 0x20 }, .mode = 1 },
	{ &partial_1in54, { 0x02, 0x17, 0x41b032, 0x28 }, .mode = 2 },
	{}
};

static const struct ssd_upload ws_2in13_v3_uploads[] = {
	{ &full_2in13_v3, { 0x22, 0x17, 0x410032, 0x36 }, .mode = 1 },
	{ &partial_2in13_v3, { 0x22, 0x17, 0x410032, 0x36 }, .mode = 2 },
	{}
};

static const struct ssd_upload ws_2in66_uploads[] = {
	{ &partial_2in66, SSD_KEPT_VOLTAGES, .mode = 2 },
	{}
};

static const struct ssd_upload ws_2in7_uploads[] = {
	{ &grey_2in7, { 0x22, 0x17, 0x410032, 0x1c }, .mode = 1 },
	{}
};

static const struct ssd_upload ws_2in9_uploads[] = {
	{ &full_2in9, { 0x22, 0x17, 0x410032, 0x36 }, .mode = 1 },
	{ &fast_2in9, { 0x22, 0x17, 0x41ae32, 0x38 }, .mode = 1, .fast = true },
	{ &grey_2in9, { 0x22, 0x17, 0x41ae32, 0x28 }, .mode = 1 },
	{ &partial_2in66, SSD_KEPT_VOLTAGES, .mode = 2 },
	{}
};

static const struct ssd_glass epa122250a101a = {
	.uploads = epa122250a101a_uploads,
};

static const struct ssd_glass ws_2in13_v1 = {
	.uploads = ws_2in13_v1_uploads,
};

static const struct ssd_glass depg0213bn = {
	.uploads = depg0213bn_uploads,
	.full_ms = 4012,
	.first_source = 8,
};

/* That the AES400300B00's OTP equals this one is inferred. */
static const struct ssd_glass ws_4in2 = {
	.uploads = ws_4in2_uploads,
	.full_ms = 3000,
	.partial_ms = 358,
	.fast = { { 110, 1219 }, { 100, 1219, .early_glass = true }, { 90, 1000 } },
	.ping_pong = true,
};

static const struct ssd_glass ws_1in54 = {
	.uploads = ws_1in54_uploads,
	.full_ms = 2510,
	.partial_ms = 457,
	.quirks = SSD_OMITS_SOFT_RESET,
};

static const struct ssd_glass ws_2in13_v3 = {
	.uploads = ws_2in13_v3_uploads,
	.full_ms = 3000,
	.quirks = SSD_OMITS_SOFT_RESET,
	.otp_unproven = true,
};

static const struct ssd_glass ws_2in13_v4 = {
	.full_ms = 3000,
	.partial_ms = 457,
	.fast = { { 100, 1617 } },
	.quirks = SSD_OMITS_SOFT_RESET,
	.ping_pong = true,
};

static const struct ssd_glass ws_2in13b_v4 = {
	.full_ms = 14589,
	.quirks = SSD_OMITS_SEQUENCE,
	.red = true,
};

static const struct ssd_glass ws_2in66 = {
	.uploads = ws_2in66_uploads,
	.full_ms = 3854,
	.first_source = 8,
	.quirks = SSD_OMITS_SEQUENCE,
};

static const struct ssd_glass ws_2in7 = {
	.uploads = ws_2in7_uploads,
	.full_ms = 3000,
	.partial_ms = 459,
	.fast = { { 100, 1627 } },
	.quirks = SSD_OMITS_SOFT_RESET | SSD_OMITS_X_WINDOW,
	.ping_pong = true,
};

static const struct ssd_glass ws_2in9 = {
	.uploads = ws_2in9_uploads,
	.full_ms = 4012,
	.quirks = SSD_OMITS_SOFT_RESET,
};

const struct sim_panel sim_ssd16xx_panels[] = {
	{ "epa122250a101a", 122, 250, &ssd_chips[SSD1673].common, &epa122250a101a },
	{ "depg0213bn", 122, 250, &ssd_chips[SSD1680].common, &depg0213bn },
	{ "aes400300b00", 400, 300, &ssd_chips[SSD1683].common, &ws_4in2 },
	{ "waveshare-1in54-v2", 200, 200, &ssd_chips[SSD1681].common, &ws_1in54 },
	{ "waveshare-2in13-v1", 122, 250, &ssd_chips[SSD1673].common, &ws_2in13_v1 },
	{ "waveshare-2in13-v3", 122, 250, &ssd_chips[SSD1680].common, &ws_2in13_v3 },
	{ "waveshare-2in13-v4", 122, 250, &ssd_chips[SSD1680].common, &ws_2in13_v4 },
	{ "waveshare-2in13b-v4", 122, 250, &ssd_chips[SSD1680].common, &ws_2in13b_v4 },
	{ "waveshare-2in66", 152, 296, &ssd_chips[SSD1680].common, &ws_2in66 },
	{ "waveshare-2in7-v2", 176, 264, &ssd_chips[SSD1680].common, &ws_2in7 },
	{ "waveshare-2in9-v2", 128, 296, &ssd_chips[SSD1680].common, &ws_2in9 },
	{ "waveshare-4in2-v2", 400, 300, &ssd_chips[SSD1683].common, &ws_4in2 },
	{}
};
