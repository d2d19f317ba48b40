// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a waveform file may give to an SSD16xx. Pure.
 *
 * The SSD1680 and SSD1681 are held to the SSD1683's voltage tables: their modules' sheets print
 * none, and agree with those on every code that they name.
 */
#include "limits.h"
#include "registers.h"

#define SSD1673_LUT_SIZE	29
#define SSD1673_VGH_15V		0x02
#define SSD1673_VGH_22V		0x10
#define SSD1673_VGL_20V		0x0a
#define SSD1673_SOURCE_15V	0x19
#define SSD1673_MAX_DUMMY_LINES	0x7f
#define SSD1673_MAX_LINE_WIDTH	0x0f

#define SSD1680_LUT_SIZE	153
#define SSD1683_LUT_SIZE	227

#define VGH_DEFAULT		0x00
#define VGH_10V			0x03
#define VGH_20V			0x17
#define VSH_8V8			0x21
#define VSH_17V			0x4b
#define VSH2_UNUSED		0x00
#define VSH2_2V4		0x8e
#define VSH2_8V6		0xcc
#define VSL_5V			0x0a
#define VSL_17V			0x3a
#define VCOM_3V			0x78
#define END_DEFAULT		0x02
#define END_HOLD		0x07
#define END_NORMAL		0x22

static bool within(u8 code, u8 low, u8 high)
{
	return code >= low && code <= high;
}

static const char *ssd1673_check(enum epaper_field field, struct epaper_bytes value)
{
	const u8 *code = value.data;

	switch (field) {
	case EPAPER_FIELD_LUT:
		return value.length == SSD1673_LUT_SIZE ? NULL : "lut must have 29 bytes";
	case EPAPER_FIELD_GATE:
		if (value.length == 2 && within(code[0], SSD1673_VGH_15V, SSD1673_VGH_22V) &&
		    code[1] <= SSD1673_VGL_20V)
			return NULL;
		return "gate must be 2 bytes: 02 to 10 (15 to 22 V), and 00 to 0A (-15 to -20 V)";
	case EPAPER_FIELD_SOURCE:
		if (epaper_is_byte(value, 0, SSD1673_SOURCE_15V))
			return NULL;
		return "source must be one byte, up to 19 (15 V)";
	case EPAPER_FIELD_VCOM:
		/* The sheet gives no scale to hold it to. */
		return value.length == 1 ? NULL : "vcom must be one byte";
	case EPAPER_FIELD_RATE:
		if (value.length == 2 && code[0] <= SSD1673_MAX_DUMMY_LINES &&
		    code[1] <= SSD1673_MAX_LINE_WIDTH)
			return NULL;
		return "rate must be 2 bytes: dummy lines up to 7F, and a line width up to 0F";
	default:
		return "this chip takes only lut, gate, source, vcom and rate";
	}
}

static const char *check_source(struct epaper_bytes value)
{
	const u8 *code = value.data;

	if (value.length != 3)
		return "source must be 3 bytes: VSH1, VSH2 and VSL";
	if (!within(code[0], VSH_8V8, VSH_17V))
		return "source: VSH1 must be 21 to 4B (8.8 to 17 V)";
	if (code[1] != VSH2_UNUSED && !within(code[1], VSH2_2V4, VSH2_8V6) &&
	    !within(code[1], VSH_8V8, code[0]))
		return "source: VSH2 must be 00, 8E to CC (2.4 to 8.6 V), or from 21 up to VSH1";
	if (!within(code[2], VSL_5V, VSL_17V))
		return "source: VSL must be 0A to 3A (-5 to -17 V)";

	return NULL;
}

static const char *check_voltage(enum epaper_field field, struct epaper_bytes value)
{
	u8 code = value.data[0];

	switch (field) {
	case EPAPER_FIELD_GATE:
		if (value.length == 1 && (code == VGH_DEFAULT || within(code, VGH_10V, VGH_20V)))
			return NULL;
		return "gate must be one byte: 03 to 17 (10 to 20 V), or 00";
	case EPAPER_FIELD_SOURCE:
		return check_source(value);
	case EPAPER_FIELD_VCOM:
		if (epaper_is_byte(value, 0, VCOM_3V))
			return NULL;
		return "vcom must be one byte, up to 78 (-3 V)";
	case EPAPER_FIELD_END:
		if (value.length == 1 &&
		    (code == END_DEFAULT || code == END_HOLD || code == END_NORMAL))
			return NULL;
		return "end must be one byte: 02, 07 or 22";
	default:
		return "this chip takes only lut, gate, source, vcom and end";
	}
}

static const char *ssd1680_check(enum epaper_field field, struct epaper_bytes value)
{
	if (field != EPAPER_FIELD_LUT)
		return check_voltage(field, value);

	return value.length == SSD1680_LUT_SIZE ? NULL : "lut must have 153 bytes";
}

static const char *ssd1683_check(enum epaper_field field, struct epaper_bytes value)
{
	if (field != EPAPER_FIELD_LUT)
		return check_voltage(field, value);

	return value.length == SSD1683_LUT_SIZE ? NULL : "lut must have 227 bytes";
}

static const struct epaper_lut ssd1673_luts[] = { { SSD_LUT, SSD1673_LUT_SIZE }, { } };
static const struct epaper_lut ssd1680_luts[] = { { SSD_LUT, SSD1680_LUT_SIZE }, { } };
static const struct epaper_lut ssd1683_luts[] = { { SSD_LUT, SSD1683_LUT_SIZE }, { } };

static const struct epaper_lut_tail tail[] = {
	{ EPAPER_FIELD_END, 1 },
	{ EPAPER_FIELD_GATE, 1 },
	{ EPAPER_FIELD_SOURCE, 3 },
	{ EPAPER_FIELD_VCOM, 1 },
	{ }
};

const struct epaper_limits ssd1673_limits = { "ssd1673", ssd1673_check, ssd1673_luts };
const struct epaper_limits ssd1680_limits = { "ssd1680", ssd1680_check, ssd1680_luts, tail };
const struct epaper_limits ssd1681_limits = { "ssd1681", ssd1680_check, ssd1680_luts, tail };
const struct epaper_limits ssd1683_limits = { "ssd1683", ssd1683_check, ssd1683_luts, tail };
