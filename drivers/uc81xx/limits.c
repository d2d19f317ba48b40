// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a waveform file may give to a two-plane UltraChip part. Pure.
 *
 * The figures are from the GDEW027W3's sheet, for the IL91874. With no sheet for the others, the
 * UC8151 and UC8176 are held to the same voltages, and the UC8179 to the highest that working
 * drivers send.
 */
#include "limits.h"
#include "registers.h"

#define GROUP_SIZE		6
#define UC8179_LUT_SIZE		(5 * UC81XX_TABLE_SIZE)
#define PADDED_LUT_SIZE		(5 * UC81XX_TABLE_SIZE + 2)

#define POWER_MIN_SIZE		4
#define POWER_MAX_SIZE		5
#define POWER_FIRST_LEVEL	2
#define INTERNAL_SUPPLIES	0x03
#define MAX_GATE_LEVEL		0x03
#define SOURCE_11V		0x2b
#define BOOSTER_PHASES		3
#define VCOM_4V			0x4e

#define UC8179_SUPPLIES		0x07
#define UC8179_BORDER_SUPPLY	0x10
#define UC8179_GATE_BITS	0x17
#define UC8179_SOURCE_15V	0x3f
#define UC8179_MAX_RATE		0x0f

/* The IL91874's clock: bits 7:6 halve a rate that bits 5:0 step up or down from the base. */
#define RATE_DIVIDER_SHIFT	6
#define RATE_STEP_MASK		0x3f
#define RATE_STEPS_UP		32
#define RATE_BASE_MILLIHZ	156250
#define RATE_STEP_MILLIHZ	2757
#define RATE_MIN_MILLIHZ	20000
#define RATE_MAX_MILLIHZ	200000

static bool is_power(struct epaper_bytes value, u8 highest_level)
{
	return value.length >= POWER_MIN_SIZE && value.length <= POWER_MAX_SIZE &&
	       epaper_none_above(value, POWER_FIRST_LEVEL, highest_level);
}

static const char *check_shared(enum epaper_field field, struct epaper_bytes value)
{
	switch (field) {
	case EPAPER_FIELD_LUT:
		if (value.length == PADDED_LUT_SIZE)
			return NULL;
		return "lut must have 212 bytes: 44 for VCOM, then 42 each for WW, BW, WB and BB";
	case EPAPER_FIELD_POWER:
		if (is_power(value, SOURCE_11V) && value.data[0] == INTERNAL_SUPPLIES &&
		    value.data[1] <= MAX_GATE_LEVEL)
			return NULL;
		return "power must be 03, a gate level up to 03, and 2 or 3 levels up to 2B (11 V)";
	case EPAPER_FIELD_VCOM:
		if (epaper_is_byte(value, 0, VCOM_4V))
			return NULL;
		return "vcom must be one byte, up to 4E (-4 V)";
	case EPAPER_FIELD_BOOSTER:
		return value.length == BOOSTER_PHASES ? NULL : "booster must be 3 bytes";
	default:
		return "this chip takes only lut, power, vcom, rate and booster";
	}
}

static const char *il91874_check(enum epaper_field field, struct epaper_bytes value)
{
	int step, millihertz;

	if (field != EPAPER_FIELD_RATE)
		return check_shared(field, value);

	step = value.data[0] & RATE_STEP_MASK;
	if (step >= RATE_STEPS_UP)
		step = RATE_STEPS_UP - 1 - step;
	millihertz = RATE_BASE_MILLIHZ + step * RATE_STEP_MILLIHZ;
	millihertz >>= value.data[0] >> RATE_DIVIDER_SHIFT;
	if (value.length == 1 && millihertz >= RATE_MIN_MILLIHZ && millihertz <= RATE_MAX_MILLIHZ)
		return NULL;

	return "rate must be one byte that gives 20 to 200 Hz";
}

static const char *uc8176_check(enum epaper_field field, struct epaper_bytes value)
{
	return field == EPAPER_FIELD_RATE ? epaper_check_ratio(value) : check_shared(field, value);
}

static const char *uc8179_check(enum epaper_field field, struct epaper_bytes value)
{
	switch (field) {
	case EPAPER_FIELD_LUT:
		if (value.length == UC8179_LUT_SIZE)
			return NULL;
		return "lut must have 210 bytes: 42 each for VCOM, WW, BW, WB and BB";
	case EPAPER_FIELD_POWER:
		if (is_power(value, UC8179_SOURCE_15V) &&
		    (value.data[0] & ~UC8179_BORDER_SUPPLY) == UC8179_SUPPLIES &&
		    !(value.data[1] & ~UC8179_GATE_BITS))
			return NULL;
		return "power must be 07 or 17, a gate level, and 2 or 3 levels up to 3F (15 V)";
	case EPAPER_FIELD_RATE:
		if (epaper_is_byte(value, 0, UC8179_MAX_RATE))
			return NULL;
		return "rate must be one byte, up to 0F";
	case EPAPER_FIELD_BOOSTER:
		return value.length == BOOSTER_PHASES + 1 ? NULL : "booster must be 4 bytes";
	default:
		return check_shared(field, value);
	}
}

/* Nothing at hand gives the scales of these chips, nor the form of their tables. */
static const char *otp_only_check(enum epaper_field field, struct epaper_bytes value)
{
	return "this chip runs only on the waveforms and voltages in its OTP";
}

#define LUTS(vcom_size) { \
	{ UC81XX_LUT_VCOM, vcom_size, GROUP_SIZE }, \
	{ UC81XX_LUT_VCOM + 1, UC81XX_TABLE_SIZE, GROUP_SIZE }, \
	{ UC81XX_LUT_VCOM + 2, UC81XX_TABLE_SIZE, GROUP_SIZE }, \
	{ UC81XX_LUT_VCOM + 3, UC81XX_TABLE_SIZE, GROUP_SIZE }, \
	{ UC81XX_LUT_VCOM + 4, UC81XX_TABLE_SIZE, GROUP_SIZE }, \
	{ } \
}

static const struct epaper_lut padded_luts[] = LUTS(UC81XX_TABLE_SIZE + 2);
static const struct epaper_lut uc8179_luts[] = LUTS(UC81XX_TABLE_SIZE);

const struct epaper_limits il91874_limits = { "il91874", il91874_check, padded_luts };
const struct epaper_limits uc8151_limits = { "uc8151", uc8176_check, padded_luts };
const struct epaper_limits uc8176_limits = { "uc8176", uc8176_check, padded_luts };
const struct epaper_limits uc8179_limits = { "uc8179", uc8179_check, uc8179_luts };
const struct epaper_limits uc8253_limits = { "uc8253", otp_only_check };
const struct epaper_limits uc8276_limits = { "uc8276", otp_only_check };
