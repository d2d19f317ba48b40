// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a waveform file may give to an SSD16xx. Pure.
 *
 * The chips after the first generation are held to the SSD1683's voltage tables: no sheet at hand
 * prints others, and those of the SSD1680 and SSD1681 agree on every code that they name.
 */
#include "limits.h"
#include "registers.h"

#define SSD1673_VGH_15V		0x02
#define SSD1673_VGH_22V		0x10
#define SSD1673_VGL_20V		0x0a
#define SSD1673_SOURCE_15V	0x19
#define MAX_DUMMY_LINES		0x7f
#define MAX_LINE_WIDTH		0x0f

#define VGH_DEFAULT		0x00
#define VGH_10V			0x03
#define VGH_20V			0x17
#define VSH_8V8			0x21
#define VSH_17V			0x4b
#define VSH_INKY_YELLOW		0x07
#define VSH2_UNUSED		0x00
#define VSH2_2V4		0x8e
#define VSH2_8V6		0xcc
#define VSL_5V			0x0a
#define VSL_17V			0x3a
#define VCOM_3V			0x78
#define END_DEFAULT		0x02
#define END_HOLD		0x07
#define END_NORMAL		0x22
#define BOOSTER_PHASE_MARK	0x80

static bool within(u8 code, u8 low, u8 high)
{
	return code >= low && code <= high;
}

static const char *check_source(struct epaper_bytes value, u8 also_vsh1)
{
	const u8 *code = value.data;

	if (value.length != 3)
		return "source must be 3 bytes: VSH1, VSH2 and VSL";
	if (!within(code[0], VSH_8V8, VSH_17V) && code[0] != also_vsh1)
		return "source: VSH1 must be 21 to 4B (8.8 to 17 V)";
	if (code[1] != VSH2_UNUSED && !within(code[1], VSH2_2V4, VSH2_8V6) &&
	    !within(code[1], VSH_8V8, code[0]))
		return "source: VSH2 must be 00, 8E to CC (2.4 to 8.6 V), or from 21 up to VSH1";
	if (!within(code[2], VSL_5V, VSL_17V))
		return "source: VSL must be 0A to 3A (-5 to -17 V)";

	return NULL;
}

/* A byte with its top bit set for each of three phases, then any for their lengths */
static const char *check_booster(struct epaper_bytes value, size_t length, const char *fault)
{
	const u8 *code = value.data;

	if (value.length == length && code[0] & code[1] & code[2] & BOOSTER_PHASE_MARK)
		return NULL;

	return fault;
}

#define CHECK_BOOSTER(value, length) \
	check_booster(value, length, \
		      "booster must be " #length " bytes, the first three from 80 up")
#define CHECK_LUT(value, size) ((value).length == (size) ? NULL : "lut must have " #size " bytes")

static const char *check_rate(struct epaper_bytes value)
{
	if (value.length == 2 && value.data[0] <= MAX_DUMMY_LINES &&
	    value.data[1] <= MAX_LINE_WIDTH)
		return NULL;

	return "rate must be 2 bytes: dummy lines up to 7F, and a line width up to 0F";
}

static const char *ssd1608_check(enum epaper_field field, struct epaper_bytes value)
{
	switch (field) {
	case EPAPER_FIELD_LUT:
		return CHECK_LUT(value, 30);
	case EPAPER_FIELD_VCOM:
		/* No sheet gives a scale to hold it to. */
		return value.length == 1 ? NULL : "vcom must be one byte";
	case EPAPER_FIELD_RATE:
		return check_rate(value);
	case EPAPER_FIELD_BOOSTER:
		return CHECK_BOOSTER(value, 3);
	default:
		return "this chip takes only lut, vcom, rate and booster";
	}
}

static const char *ssd1673_check(enum epaper_field field, struct epaper_bytes value)
{
	const u8 *code = value.data;

	switch (field) {
	case EPAPER_FIELD_LUT:
		return CHECK_LUT(value, 29);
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
	case EPAPER_FIELD_RATE:
	case EPAPER_FIELD_BOOSTER:
		return ssd1608_check(field, value);
	default:
		return "this chip takes only lut, gate, source, vcom, rate and booster";
	}
}

/* Returns @others for any field that is no voltage. */
static const char *check_voltage(enum epaper_field field, struct epaper_bytes value,
				 const char *others)
{
	u8 code = value.data[0];

	switch (field) {
	case EPAPER_FIELD_GATE:
		if (value.length == 1 && (code == VGH_DEFAULT || within(code, VGH_10V, VGH_20V)))
			return NULL;
		return "gate must be one byte: 03 to 17 (10 to 20 V), or 00";
	case EPAPER_FIELD_SOURCE:
		return check_source(value, VSH_8V8);
	case EPAPER_FIELD_VCOM:
		if (epaper_is_byte(value, 0, VCOM_3V))
			return NULL;
		return "vcom must be one byte, up to 78 (-3 V)";
	default:
		return others;
	}
}

static const char *ssd1675a_check(enum epaper_field field, struct epaper_bytes value)
{
	if (field == EPAPER_FIELD_LUT)
		return CHECK_LUT(value, 70);
	if (field == EPAPER_FIELD_RATE)
		return check_rate(value);
	if (field == EPAPER_FIELD_SOURCE)
		return check_source(value, VSH_INKY_YELLOW);

	return check_voltage(field, value, "this chip takes only lut, gate, source, vcom and rate");
}

static const char *ssd1675b_check(enum epaper_field field, struct epaper_bytes value)
{
	return field == EPAPER_FIELD_LUT ? CHECK_LUT(value, 100) : ssd1675a_check(field, value);
}

static const char *ssd1677_check(enum epaper_field field, struct epaper_bytes value)
{
	if (field == EPAPER_FIELD_LUT)
		return CHECK_LUT(value, 105);
	if (field == EPAPER_FIELD_BOOSTER)
		return CHECK_BOOSTER(value, 5);

	return check_voltage(field, value,
			     "this chip takes only lut, gate, source, vcom and booster");
}

static const char *ssd1680_check(enum epaper_field field, struct epaper_bytes value)
{
	u8 code = value.data[0];

	switch (field) {
	case EPAPER_FIELD_LUT:
		return CHECK_LUT(value, 153);
	case EPAPER_FIELD_BOOSTER:
		return CHECK_BOOSTER(value, 4);
	case EPAPER_FIELD_END:
		if (value.length == 1 &&
		    (code == END_DEFAULT || code == END_HOLD || code == END_NORMAL))
			return NULL;
		return "end must be one byte: 02, 07 or 22";
	default:
		return check_voltage(field, value,
				     "this chip takes only lut, gate, source, vcom, end and booster");
	}
}

static const char *ssd1683_check(enum epaper_field field, struct epaper_bytes value)
{
	return field == EPAPER_FIELD_LUT ? CHECK_LUT(value, 227) : ssd1680_check(field, value);
}

static const struct epaper_lut_tail ssd1675_tail[] = {
	{ EPAPER_FIELD_GATE, 1 }, { EPAPER_FIELD_SOURCE, 3 }, { EPAPER_FIELD_RATE, 2 }, { }
};

static const struct epaper_lut_tail ssd1677_tail[] = {
	{ EPAPER_FIELD_GATE, 1 }, { EPAPER_FIELD_SOURCE, 3 }, { EPAPER_FIELD_VCOM, 1 }, { }
};

static const struct epaper_lut_tail ssd1680_tail[] = {
	{ EPAPER_FIELD_END, 1 }, { EPAPER_FIELD_GATE, 1 }, { EPAPER_FIELD_SOURCE, 3 },
	{ EPAPER_FIELD_VCOM, 1 }, { }
};

#define LIMITS(chip, check, lut_size, tail) \
	{ chip, check, (const struct epaper_lut[]){ { SSD_LUT, lut_size }, { } }, tail }

const struct epaper_limits ssd1608_limits = LIMITS("ssd1608", ssd1608_check, 30, NULL);
const struct epaper_limits ssd1619a_limits = LIMITS("ssd1619a", ssd1675a_check, 70, ssd1675_tail);
const struct epaper_limits ssd1673_limits = LIMITS("ssd1673", ssd1673_check, 29, NULL);
const struct epaper_limits ssd1675a_limits = LIMITS("ssd1675a", ssd1675a_check, 70, ssd1675_tail);
const struct epaper_limits ssd1675b_limits = LIMITS("ssd1675b", ssd1675b_check, 100, ssd1675_tail);
const struct epaper_limits ssd1677_limits = LIMITS("ssd1677", ssd1677_check, 105, ssd1677_tail);
const struct epaper_limits ssd1680_limits = LIMITS("ssd1680", ssd1680_check, 153, ssd1680_tail);
const struct epaper_limits ssd1681_limits = LIMITS("ssd1681", ssd1680_check, 153, ssd1680_tail);
const struct epaper_limits ssd1683_limits = LIMITS("ssd1683", ssd1683_check, 227, ssd1680_tail);
