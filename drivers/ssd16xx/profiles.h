/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh that the rows of panels.c choose from. Times include power switching. */
#ifndef SSD16XX_PROFILES_H
#define SSD16XX_PROFILES_H

#include "luts.h"
#include "ssd16xx.h"

/* White, black and red are the transitions of the RAM bits 01, 00 and 10. */
#define PLAIN_BORDERS { SSD_BORDER_LUT(1), SSD_BORDER_LUT(0) }
#define FOLLOWING_BORDERS { \
	SSD_BORDER_FOLLOW | SSD_BORDER_LUT(1), \
	SSD_BORDER_FOLLOW | SSD_BORDER_LUT(0), \
	SSD_BORDER_FOLLOW | SSD_BORDER_LUT(2), \
}

#define SSD1673_WAVEFORM(lut, vcom) { { \
	[EPAPER_FIELD_LUT] = EPAPER_OBJECT(lut), \
	[EPAPER_FIELD_GATE] = EPAPER_BYTES(0x10, 0x0a), \
	[EPAPER_FIELD_SOURCE] = EPAPER_BYTES(0x19), \
	[EPAPER_FIELD_VCOM] = EPAPER_BYTES(vcom), \
	[EPAPER_FIELD_RATE] = EPAPER_BYTES(0x1a, 0x08), \
} }

#define SSD1680_WAVEFORM(lut, vsh2, vcom) { { \
	[EPAPER_FIELD_LUT] = EPAPER_OBJECT(lut), \
	[EPAPER_FIELD_END] = EPAPER_BYTES(0x22), \
	[EPAPER_FIELD_GATE] = EPAPER_BYTES(0x17), \
	[EPAPER_FIELD_SOURCE] = EPAPER_BYTES(0x41, vsh2, 0x32), \
	[EPAPER_FIELD_VCOM] = EPAPER_BYTES(vcom), \
} }

static const struct ssd16xx_profile epa122250_full = {
	.base = { SSD1673_WAVEFORM(ssd1673_full_lut, 0x7b), 4100 },
	.border = PLAIN_BORDERS,
};

static const struct ssd16xx_profile epa122250_partial = {
	.base = { SSD1673_WAVEFORM(ssd1673_partial_lut, 0x7b), 270 },
	.border = { SSD1673_BORDER_FLOAT },
};

static const struct ssd16xx_profile ws_2in13_v1_full = {
	.base = { SSD1673_WAVEFORM(ssd1673_full_lut, 0xa8), 4100 },
	.border = PLAIN_BORDERS,
};

static const struct ssd16xx_profile ws_2in13_v1_partial = {
	.base = { SSD1673_WAVEFORM(ssd1673_partial_lut, 0xa8), 270 },
	.border = { SSD1673_BORDER_FLOAT },
};

static const struct ssd16xx_profile ssd1680_otp_full = {
	.base.busy_ms = 4200,
	.border = FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1680_otp_fast = {
	.base.busy_ms = 1850,
	.false_celsius = 100,
	.border = FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1680_otp_partial = {
	.base.busy_ms = 460,
	.mode_2 = true,
	.border = { SSD_BORDER_VCOM },
};

static const struct ssd16xx_profile ssd1680_otp_red = {
	.base.busy_ms = 14800,
	.border = FOLLOWING_BORDERS,
	.new_ram.bit = EPAPER_BIT_EITHER,
	.old_ram.bit = EPAPER_BIT_1,
};

static const struct ssd16xx_profile ssd1680_partial = {
	.base.waveform.field[EPAPER_FIELD_LUT] = EPAPER_OBJECT(ssd1680_partial_lut),
	.base.busy_ms = 740,
	.mode_2 = true,
	.border = { SSD_BORDER_VCOM },
};

static const struct epaper_step ssd1680_grey_script[] = {
	EPAPER_STEP(SSD_ANALOG_BLOCK, 0x54),
	EPAPER_STEP(SSD_DIGITAL_BLOCK, 0x3b),
	{ }
};

static const struct ssd16xx_profile ssd1680_grey = {
	.base = { SSD1680_WAVEFORM(ssd1680_grey_lut, 0x00, 0x1c), 5600 },
	.script = ssd1680_grey_script,
	.border = { SSD_BORDER_LUT(0), SSD_BORDER_LUT(3) },
	.new_ram = { EPAPER_BIT_0, true },
	.old_ram = { EPAPER_BIT_1, true },
};

static const struct ssd16xx_profile ws_2in13_v3_full = {
	.base = { SSD1680_WAVEFORM(ws_2in13_v3_full_lut, 0x00, 0x36), 2700 },
	.border = FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_2in13_v3_partial = {
	.base = { SSD1680_WAVEFORM(ws_2in13_v3_partial_lut, 0x00, 0x36), 500 },
	.mode_2 = true,
	.border = { SSD_BORDER_VCOM },
};

static const struct ssd16xx_profile ws_2in9_v2_fast = {
	.base = { SSD1680_WAVEFORM(ws_2in9_v2_fast_lut, 0xae, 0x38), 1300 },
	.border = FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ws_2in9_v2_grey = {
	.base = { SSD1680_WAVEFORM(ws_2in9_v2_grey_lut, 0xae, 0x28), 3700 },
	.script = ssd1680_grey_script,
	.border = { SSD_BORDER_LUT(0), SSD_BORDER_LUT(3) },
	.new_ram = { EPAPER_BIT_0, true },
	.old_ram = { EPAPER_BIT_1, true },
};

static const struct ssd16xx_profile ssd1681_otp_full = {
	.base.busy_ms = 2750,
	.border = FOLLOWING_BORDERS,
};

static const struct ssd16xx_profile ssd1683_otp_full = {
	.base.busy_ms = 3300,
	.border = PLAIN_BORDERS,
};

static const struct ssd16xx_profile ssd1683_otp_fast = {
	.base.busy_ms = 1500,
	.false_celsius = 110,
	.border = PLAIN_BORDERS,
};

static const struct ssd16xx_profile ssd1683_otp_partial = {
	.base.busy_ms = 360,
	.mode_2 = true,
	.border = { SSD_BORDER_VCOM },
};

static const struct epaper_step ssd1683_grey_script[] = {
	EPAPER_STEP(SSD_SOFT_START, 0x8b, 0x9c, 0xa4, 0x0f),
	{ }
};

static const struct ssd16xx_profile ssd1683_grey = {
	.base.waveform.field = {
		[EPAPER_FIELD_LUT] = EPAPER_OBJECT(ssd1683_grey_lut),
		[EPAPER_FIELD_END] = EPAPER_BYTES(0x07),
		[EPAPER_FIELD_GATE] = EPAPER_BYTES(0x17),
		[EPAPER_FIELD_SOURCE] = EPAPER_BYTES(0x41, 0xa8, 0x32),
		[EPAPER_FIELD_VCOM] = EPAPER_BYTES(0x30),
	},
	.base.busy_ms = 5700,
	.script = ssd1683_grey_script,
	.mode_2 = true,
	.border = { SSD_BORDER_LUT(3), SSD_BORDER_LUT(0) },
	.old_ram.bit = EPAPER_BIT_1,
};

#endif
