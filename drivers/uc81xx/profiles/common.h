/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The words in which the kinds of refresh are written, and the scripts that chips share. Each
 * set of register values is whole as the named driver runs it on glass.
 */
#ifndef UC81XX_PROFILES_COMMON_H
#define UC81XX_PROFILES_COMMON_H

#include "../uc81xx.h"
#include "luts.h"

/* Fields of a &struct uc81xx_profile */
#define LUTS(luts)	.base.waveform.field[EPAPER_FIELD_LUT] = EPAPER_OBJECT(luts)
#define MS(ms)		.base.busy_ms = ms
#define BORDERS		.interval = { UC81XX_BORDER_WHITE, UC81XX_BORDER_BLACK }

/* What a whole refresh is told about the picture before it, where a set bit is white */
#define FROM_WHITE	.old_ram.bit = EPAPER_BIT_SET
#define FROM_BLACK	.old_ram = { EPAPER_BIT_SET, true }
#define FROM_NEGATIVE	.old_ram = { EPAPER_BIT_0, true }

/* With three inks the old plane is black's, and the new one colour's. The bits that mean each: */
#define BLACK_0_COLOUR_0 .old_ram.bit = EPAPER_BIT_EITHER, .new_ram = { EPAPER_BIT_1, true }
#define BLACK_0_COLOUR_1 .old_ram.bit = EPAPER_BIT_EITHER, .new_ram.bit = EPAPER_BIT_1
#define BLACK_1_COLOUR_1 .old_ram = { EPAPER_BIT_EITHER, true }, .new_ram.bit = EPAPER_BIT_1
#define THREE_INKS	BLACK_0_COLOUR_0, .interval = { 0x77, 0x37, 0xb7 }

/* For a &struct uc81xx_setup whose source sets a false temperature before the power goes on */
#define BEFORE_POWER(script) .extra = script, .extra_unpowered = true

static const struct epaper_step usual_booster[] = {
	EPAPER_STEP(UC_SOFT_START, 0x17, 0x17, 0x17),
	{ }
};

static const struct epaper_step otp_mono[] = { EPAPER_STEP(UC_PANEL_SETTING, 0x1f), { } };
static const struct epaper_step otp_colour[] = { EPAPER_STEP(UC_PANEL_SETTING, 0x0f), { } };

/* Some glass keeps further waveforms in its OTP, under temperatures that never occur. */
static const struct epaper_step otp_fast[] = {
	EPAPER_STEP(UC8179_CASCADE, UC8179_FALSE_CELSIUS),
	EPAPER_STEP(UC8179_TEMPERATURE, 90),
	{ }
};

static const struct epaper_step otp_grey[] = {
	EPAPER_STEP(UC8179_CASCADE, UC8179_FALSE_CELSIUS),
	EPAPER_STEP(UC8179_TEMPERATURE, 95),
	{ }
};

static const struct epaper_step otp_partial[] = {
	EPAPER_STEP(UC8179_CASCADE, UC8179_FALSE_CELSIUS),
	EPAPER_STEP(UC8179_TEMPERATURE, 110),
	{ }
};

#endif
