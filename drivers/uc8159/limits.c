// SPDX-License-Identifier: GPL-2.0-only
/* What a waveform file may give to a UC8159, from the HTEW075C21's sheet. Pure. */
#include "limits.h"

#define POWER_SHORT_SIZE	2
#define POWER_SIZE		4
#define INTERNAL_SUPPLIES	0x07
#define DATA_OPTIONS		0x30
#define MAX_GATE_LEVEL		0x03
#define SOURCE_15V		0x3c
#define BOOSTER_PHASES		3
#define VCOM_0V1		0x02
#define VCOM_4V			0x50

static const char *uc8159_check(enum epaper_field field, struct epaper_bytes value)
{
	switch (field) {
	case EPAPER_FIELD_POWER:
		if ((value.length == POWER_SHORT_SIZE || value.length == POWER_SIZE) &&
		    (value.data[0] & ~DATA_OPTIONS) == INTERNAL_SUPPLIES &&
		    value.data[1] <= MAX_GATE_LEVEL &&
		    epaper_none_above(value, POWER_SHORT_SIZE, SOURCE_15V))
			return NULL;
		return "power must be 37, a gate level up to 03, and 0 or 2 levels up to 3C (15 V)";
	case EPAPER_FIELD_VCOM:
		if (epaper_is_byte(value, VCOM_0V1, VCOM_4V))
			return NULL;
		return "vcom must be one byte, 02 to 50 (-0.1 to -4 V)";
	case EPAPER_FIELD_RATE:
		return epaper_check_ratio(value);
	case EPAPER_FIELD_BOOSTER:
		return value.length == BOOSTER_PHASES ? NULL : "booster must be 3 bytes";
	default:
		return "it takes only power, vcom, rate and booster; its tables are in flash";
	}
}

const struct epaper_limits uc8159_limits = { "uc8159", uc8159_check };
