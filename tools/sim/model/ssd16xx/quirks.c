// SPDX-License-Identifier: GPL-2.0-only
/* The rules that Waveshare's and GxEPD2's drivers break on an SSD16xx, and a replay lets pass. */
#include "ssd16xx.h"

#define FORERUNNERS_NOP		0xff
#define WAVESHARE_VCOM		0xa8
#define WAVESHARE_HZ		10000000
/* Booster on, and a mode 2 load from OTP. */
#define GXEPD2_POWER_ON		0xf8

static bool is(const char *rule, const char *name)
{
	return !strcmp(rule, name);
}

static bool has_quirk(const struct sim_model *m, enum ssd_quirk quirk)
{
	return ssd_glass(m)->quirks & quirk;
}

bool ssd_may_omit(struct sim_model *m, enum ssd_command command)
{
	if (!m->options.replay)
		return false;

	switch (command) {
	case SSD_GATES:
		return !ssd_is(m, SSD1673);
	case SSD_ENTRY_MODE:
		return !ssd_is(m, SSD1673) && ssd_state(m)->stage == SSD_SKIPPED_SOFT_RESET;
	case SSD_BORDER:
		/* Both peers leave the border floating, on either generation. */
		return true;
	case SSD_SEQUENCE:
		return has_quirk(m, SSD_OMITS_SEQUENCE);
	case SSD_X_WINDOW:
		return has_quirk(m, SSD_OMITS_X_WINDOW);
	default:
		return false;
	}
}

/* The peers drive the SSD1673 as they would its forerunner, which has 16-bit rows. */
static bool is_forerunners_length(const struct sim_model *m)
{
	switch (m->command) {
	case SSD_GATES:
		return m->count == 3;
	case SSD_Y_WINDOW:
		return m->count == 3 || m->count == 4;
	case SSD_Y_COUNTER:
		return m->count == 2;
	case SSD_LUT:
		return m->count == sizeof(struct ssd1673_lut) + 1 && !m->params[m->count - 1];
	default:
		return false;
	}
}

static bool ssd1673_tolerates(struct sim_model *m, const char *rule)
{
	const struct ssd_voltages *voltages = &ssd_regs(m)->voltages;

	if (is(rule, "command") || is(rule, "busy"))
		return m->command == FORERUNNERS_NOP;
	if (is(rule, "length"))
		return is_forerunners_length(m);
	if (is(rule, "clock"))
		return m->hz <= WAVESHARE_HZ;
	/* These two let the traffic of Waveshare's glass play on the EPA122250A101A. */
	if (is(rule, "vcom"))
		return voltages->vcom == WAVESHARE_VCOM;
	if (is(rule, "voltages"))
		return voltages->gate == SSD_KEPT && voltages->source == SSD_KEPT;
	return is(rule, "no-soft-reset") || is(rule, "window-edge") || is(rule, "sleep-analog");
}

static bool later_chip_tolerates(struct sim_model *m, const char *rule)
{
	const struct ssd_registers *regs = ssd_regs(m);
	bool sets_counter = m->command == SSD_X_COUNTER || m->command == SSD_Y_COUNTER;

	if (is(rule, "no-soft-reset"))
		return has_quirk(m, SSD_OMITS_SOFT_RESET) && m->command != SSD_ACTIVATE;
	if (is(rule, "reset-time") || (is(rule, "busy") && ssd_state(m)->resetting))
		return has_quirk(m, SSD_OMITS_SOFT_RESET) && m->command != SSD_SOFT_RESET;
	if (is(rule, "busy"))
		return ssd_is(m, SSD1681) && sets_counter && !m->stats.refreshing;
	if (is(rule, "counter-stale"))
		return regs->x.counter == regs->x.start && regs->y.counter == regs->y.start;
	if (is(rule, "otp-empty"))
		return regs->sequence == GXEPD2_POWER_ON;
	return is(rule, "no-sensor") && !regs->set[SSD_SENSOR];
}

bool ssd_tolerates(struct sim_model *m, const char *rule)
{
	return ssd_is(m, SSD1673) ? ssd1673_tolerates(m, rule) : later_chip_tolerates(m, rule);
}
