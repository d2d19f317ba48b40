// SPDX-License-Identifier: GPL-2.0-only
/* Which commands each UltraChip part takes, and with what data. */
#include "uc.h"

#define WITH_LUTS	(IL91874 | UC8151 | UC8176 | UC8179)
#define TWO_PLANES	(WITH_LUTS | UC8253 | UC8253B | UC8276)
#define WIDE_WINDOWS	(UC8176 | UC8179 | UC8159 | UC8276)
#define ALL		(TWO_PLANES | UC8159)
#define PIXELS		0xff
#define PADDED_LUT	(UC_LUT_BYTES + UC_LUT_PADDING)

#define EXTERNAL_SENSOR	BIT(7)
#define FLOATING_BORDER	0xf7

/**
 * struct syntax - a command that working drivers send
 * @command: its code
 * @parts: the enum uc_part that take it
 * @length: its data bytes, or %PIXELS
 * @short_length: a shorter form, if not 0
 */
struct syntax {
	uint8_t command;
	uint8_t parts;
	uint8_t length;
	uint8_t short_length;
};

/* The first row that fits counts. */
static const struct syntax syntaxes[] = {
	{ UC_PANEL_SETTING, UC8151, 2, 1 },
	{ UC_PANEL_SETTING, UC8159 | UC8253 | UC8253B, 2, 0 },
	{ UC_PANEL_SETTING, ALL, 1, 0 },
	{ UC_POWER_SETTING, TWO_PLANES, 5, 4 },
	{ UC_POWER_SETTING, UC8159, 4, 2 },
	{ UC_POWER_OFF, UC8253B, 1, 0 },
	{ UC_POWER_OFF, ALL, 0, 0 },
	{ UC_POWER_OFF_SEQUENCE, ALL, 1, 0 },
	{ UC_POWER_ON, ALL, 0, 0 },
	{ UC_POWER_ON_MEASURE, IL91874, 0, 0 },
	{ UC_SOFT_START, IL91874 | UC8151 | UC8176 | UC8159, 3, 0 },
	{ UC_SOFT_START, UC8253B, 4, 3 },
	{ UC_SOFT_START, UC8179, 4, 0 },
	{ UC_DEEP_SLEEP, ALL, 1, 0 },
	{ UC_DATA_1, ALL, PIXELS, 0 },
	{ UC_REFRESH, UC8253B, 1, 0 },
	{ UC_REFRESH, ALL, 0, 0 },
	{ UC_DATA_2, TWO_PLANES, PIXELS, 0 },
	{ UC_WINDOW_DATA_1, IL91874, PIXELS, 0 },
	{ UC_WINDOW_DATA_2, IL91874, PIXELS, 0 },
	{ UC_DUAL_SPI, UC8179, 1, 0 },
	{ UC_WINDOW_REFRESH, IL91874, UC_WINDOW_HEADER, 1 },
	{ UC_LUT_VCOM, IL91874, PADDED_LUT, 0 },
	{ UC_LUT_VCOM, UC8151 | UC8176, PADDED_LUT, UC_LUT_BYTES },
	{ UC_LUT_VCOM, UC8179, UC_LUT_BYTES, 0 },
	{ UC_LUT_PIXELS + UC_WHITE_WHITE, WITH_LUTS, UC_LUT_BYTES, 0 },
	{ UC_LUT_PIXELS + UC_BLACK_WHITE, WITH_LUTS, UC_LUT_BYTES, 0 },
	{ UC_LUT_PIXELS + UC_WHITE_BLACK, WITH_LUTS, UC_LUT_BYTES, 0 },
	{ UC_LUT_PIXELS + UC_BLACK_BLACK, WITH_LUTS, UC_LUT_BYTES, 0 },
	{ UC_LUT_BORDER, WITH_LUTS & ~UC8151, UC_LUT_BYTES, 0 },
	{ UC_LUT_OPTION, UC8179, 2, 0 },
	{ UC_PLL, ALL, 1, 0 },
	{ UC_TEMPERATURE, ALL, 0, 0 },
	{ UC_SENSOR, ALL, 1, 0 },
	{ UC_DATA_INTERVAL, ALL & ~UC8179, 1, 0 },
	{ UC_DATA_INTERVAL, UC8179, 2, 1 },
	{ UC_END_VOLTAGE, UC8179, 1, 0 },
	{ UC_TCON, ALL, 1, 0 },
	{ UC_RESOLUTION, UC_NARROW, 3, 0 },
	{ UC_RESOLUTION, ALL, 4, 0 },
	{ UC_FLASH_BYPASS, UC8159, 1, 0 },
	{ UC_SCAN_START, UC8179, 4, 0 },
	{ UC_STATUS, ALL, 0, 0 },
	{ UC_VCOM, ALL, 1, 0 },
	{ UC_WINDOW, WIDE_WINDOWS, UC_WINDOW_HEADER + 1, 0 },
	{ UC_WINDOW, UC8151 | UC8253, UC_NARROW_WINDOW_HEADER + 1, 0 },
	{ UC_WINDOW_IN, WIDE_WINDOWS | UC8151 | UC8253, 0, 0 },
	{ UC_WINDOW_OUT, WIDE_WINDOWS | UC8151 | UC8253, 0, 0 },
	{ UC_CASCADE, UC8179 | UC8253, 1, 0 },
	{ UC_POWER_SAVING, UC8179 | UC8159, 1, 0 },
	{ UC_FORCE_TEMPERATURE, UC8179 | UC8253, 1, 0 },
	{ UC_FLASH_MODE, UC8159, 1, 0 },
	{ UC_TUNING, IL91874, 2, 0 },
};

static const struct syntax *find_syntax(const struct sim_model *m)
{
	const struct syntax *syntax;

	for (syntax = syntaxes; syntax < syntaxes + ARRAY_SIZE(syntaxes); syntax++)
		if (syntax->command == m->command && uc_is(m, syntax->parts))
			return syntax;
	return NULL;
}

/* What the command in hand would do, if it is one that must never be sent. */
static const char *harm(const struct sim_model *m)
{
	if (m->command == UC_DATA_STOP)
		return "may start a refresh";
	if (m->command == UC_MEASURE_VCOM)
		return "drives the glass to measure VCOM";
	if (m->command == UC_READ_OTP)
		return "opens the OTP";
	if (uc_is(m, UC8159) && m->command == UC_DATA_2)
		return "alters the picture in RAM";
	if (uc_is(m, UC8159) && m->command >= UC_LUT_VCOM && m->command <= UC_LUT_XON)
		return "loads a LUT, and none is known for this glass";
	return NULL;
}

bool uc_check_command(struct sim_model *m)
{
	if (find_syntax(m))
		return true;
	if (harm(m))
		sim_violation(m, "forbidden", "command %02X %s", m->command, harm(m));
	else
		sim_violation(m, "unknown-command", "no working driver sends %02X to this chip",
			      m->command);
	return false;
}

/* Only for a command that uc_check_command() has passed. */
bool uc_writes_ram(const struct sim_model *m)
{
	return find_syntax(m)->length == PIXELS;
}

static bool value_is_sound(const struct sim_model *m)
{
	switch (m->command) {
	case UC_DUAL_SPI:
		return !m->params[0];
	case UC_POWER_OFF:
	case UC_REFRESH:
		return !uc_is(m, UC8253B) || !m->params[0];
	case UC_TUNING:
		return uc_be16(m->params) != UC_SLIPPED_TUNING;
	case UC_WINDOW_REFRESH:
		return m->count > 1 || !m->params[0];
	case UC_SENSOR:
		return !(m->params[0] & EXTERNAL_SENSOR);
	case UC_DATA_INTERVAL:
		return !uc_is(m, UC8179) || m->count > 1 || m->params[0] == FLOATING_BORDER;
	case UC_SCAN_START:
		return !uc_is(m, UC8179) || !(uc_be16(m->params) | uc_be16(m->params + 2));
	default:
		return true;
	}
}

void uc_check_parameters(struct sim_model *m)
{
	const struct syntax *syntax = find_syntax(m);

	if (m->count != syntax->length && (!m->count || m->count != syntax->short_length) &&
	    sim_violation(m, "parameter-count", "command %02X with %u bytes, not %u", m->command,
			  m->count, syntax->length))
		return;

	if (m->command >= UC_LUT_VCOM && m->command <= UC_LUT_BORDER)
		uc_check_table(m);
	else if (!value_is_sound(m))
		sim_violation(m, "parameter-value", "command %02X cannot begin with %02X here",
			      m->command, m->params[0]);
}
