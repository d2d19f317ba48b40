// SPDX-License-Identifier: GPL-2.0-only
/* What other UltraChip drivers get away with, and a replay therefore tolerates. */
#include "uc.h"

#define WAVESHARE_LUT_BYTES	36
#define WAVESHARE_PULSE_NS	SIM_MS(1)
#define ADAFRUIT_SLEEP_CODE	0x05

static bool while_busy(const struct sim_model *m)
{
	/* Waveshare's 4.2" code repeats 12. */
	if (m->command == UC_REFRESH)
		return uc_is(m, UC8176) && m->stats.refreshing;
	if (m->stats.high_voltage)
		return false;

	/* Several of Waveshare's modules do not wait for 02. Only the 4.01" goes on to draw. */
	if (m->command == UC_DEEP_SLEEP)
		return uc_is(m, IL91874 | UC8151) || uc_glass(m)->second_setting_clear;
	if (m->command == UC_RESOLUTION || m->command == UC_DATA_1)
		return uc_glass(m)->second_setting_clear;
	/* Adafruit's 2.7" code gives 02 a byte. */
	return m->command == UC_POWER_OFF && uc_is(m, IL91874);
}

static bool parameter_count(const struct sim_model *m)
{
	if (m->command == UC_POWER_OFF)
		return uc_is(m, IL91874) && m->count == 1;
	if (m->command == UC_FLASH_MODE)
		return uc_is(m, UC8159) && m->count == 2 && m->params[0] == m->params[1];
	return uc_is(m, UC8176) && m->count == WAVESHARE_LUT_BYTES &&
	       m->command >= UC_LUT_VCOM && m->command < UC_LUT_BORDER;
}

static bool parameter_value(const struct sim_model *m)
{
	return m->command == UC_TUNING && uc_be16(m->params) == UC_SLIPPED_TUNING;
}

/* Waveshare's 2.7" three-colour mode sends no 61. */
static bool resolution(const struct sim_model *m)
{
	return uc_is(m, IL91874) && !uc_register(m, UC_RESOLUTION)->length &&
	       !(uc_byte(m, UC_PANEL_SETTING) & UC_TWO_COLOURS);
}

static bool reset_pulse(const struct sim_model *m)
{
	/* Waveshare's code sleeps with RES# low, for a time that no recording holds. */
	if (m->now == m->reset_at)
		return m->now == m->powered_at ||
		       (uc_is(m, UC8159) && uc_register(m, UC_DEEP_SLEEP)->length);
	return uc_is(m, UC8151 | UC8159 | UC8179) && m->now - m->reset_at >= WAVESHARE_PULSE_NS;
}

/* Waveshare clears some panels with a multiple of the RAM's size. */
static bool ram_size(const struct sim_model *m)
{
	return uc_is(m, UC8159 | UC8253B) && !uc_state(m)->windowed && m->count &&
	       !(m->count % uc_area_bytes(m, &uc_state(m)->writing));
}

/*
 * Waveshare's 2.13" D drives every pixel, by giving the picture's complement as the old plane.
 * This is asked for each pixel, so the first row stands for all.
 */
static bool old_mismatch(const struct sim_model *m)
{
	const uint16_t *old = uc_row(m, UC_OLD, 0), *new = uc_row(m, UC_NEW, 0);
	unsigned int x;

	for (x = 0; x < m->panel->width / 8u; x++)
		if ((old[x] ^ new[x]) != 0xff)
			return false;
	return uc_is(m, UC8151);
}

/* Its LUT 22 also outlasts the others. */
static bool lut_frames(const struct sim_model *m)
{
	return uc_is(m, UC8151);
}

/* Waveshare's 2.7" B ends each plane with 11. */
static bool forbidden(const struct sim_model *m)
{
	return uc_is(m, IL91874) && uc_glass(m)->third_ink && m->command == UC_DATA_STOP;
}

/* Waveshare's 4.2" B V2 asks whether the chip is a Solomon. */
static bool unknown_command(const struct sim_model *m)
{
	return uc_is(m, UC8276) && m->command == UC_SOLOMON_STATUS;
}

/* The chip stays awake. */
static bool sleep_code(const struct sim_model *m)
{
	return uc_is(m, UC8179) && m->params[0] == ADAFRUIT_SLEEP_CODE;
}

static const struct {
	const char *rule;
	bool (*applies)(const struct sim_model *m);
} quirks[] = {
	{ "old-mismatch", old_mismatch },
	{ "busy", while_busy },
	{ "parameter-count", parameter_count },
	{ "parameter-value", parameter_value },
	{ "resolution", resolution },
	{ "reset-pulse", reset_pulse },
	{ "ram-size", ram_size },
	{ "lut-frames", lut_frames },
	{ "forbidden", forbidden },
	{ "unknown-command", unknown_command },
	{ "sleep-code", sleep_code },
};

bool uc_tolerates(struct sim_model *m, const char *rule)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(quirks); i++)
		if (!strcmp(rule, quirks[i].rule))
			return quirks[i].applies(m);
	/* GxEPD2 sets windows that it does not enter, and enters them on three-colour glass. */
	return !strcmp(rule, "window-mode") || !strcmp(rule, "window-colour");
}
