// SPDX-License-Identifier: GPL-2.0-only
/* The rules that other drivers break on an SSD16xx, and a replay lets pass. */
#include "lut.h"

#define FORERUNNERS_NOP		0xff
#define WAVESHARE_VCOM		0xa8
#define WAVESHARE_HZ		10000000
/* Booster on, and a mode 2 load from OTP. */
#define GXEPD2_POWER_ON		0xf8
#define GXEPD2_SLEEP		0x11
/* Meant as 01. */
#define WAVESHARE_SLIP		0x00
/* Booster on, OTP load, display, and nothing off. */
#define ADAFRUIT_UPDATE		0xf4
#define ADAFRUIT_LAST_GATE	0x1fa

static bool is(const char *rule, const char *name)
{
	return !strcmp(rule, name);
}

static bool has_quirk(const struct sim_model *m, enum ssd_quirk quirk)
{
	return ssd_glass(m)->quirks & quirk;
}

/* Adafruit's and Pimoroni's libraries drive only their makers' own boards. */
static bool sold_as(const struct sim_model *m, const char *prefix)
{
	return !strncmp(m->panel->name, prefix, strlen(prefix));
}

bool ssd_may_omit(struct sim_model *m, unsigned int command)
{
	if (!m->options.replay)
		return false;

	switch (command) {
	case SSD_GATES:
		return !ssd_chip(m)->rates;
	case SSD_ENTRY_MODE:
		return !ssd_chip(m)->rates && ssd_state(m)->stage == SSD_SKIPPED_SOFT_RESET;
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

	if (is(rule, "length"))
		return is_forerunners_length(m);
	if (is(rule, "clock"))
		return m->hz <= WAVESHARE_HZ;
	/* These two let the traffic of Waveshare's glass play on the EPA122250A101A. */
	if (is(rule, "vcom"))
		return voltages->vcom == WAVESHARE_VCOM;
	if (is(rule, "voltages"))
		return voltages->gate == SSD_KEPT && voltages->source == SSD_KEPT;
	return is(rule, "window-edge");
}

static bool first_generation_tolerates(struct sim_model *m, const char *rule)
{
	const struct ssd_address *at = ssd_address(m);

	if (is(rule, "command") || is(rule, "busy"))
		return m->command == FORERUNNERS_NOP;
	if (is(rule, "window"))
		return has_quirk(m, SSD_WIDENS_X_WINDOW) && !at->x.start && !at->y.start &&
		       at->x.end == ssd_chip(m)->columns && at->y.end == m->panel->height;
	return is(rule, "no-soft-reset") || is(rule, "sleep-analog") ||
	       (ssd_is(m, SSD1673) && ssd1673_tolerates(m, rule));
}

static bool shows_grey(const struct sim_model *m)
{
	size_t pixels = (size_t)m->panel->width * m->panel->height;

	return memchr(m->glass, SIM_DARK, pixels) || memchr(m->glass, SIM_LIGHT, pixels);
}

static bool waveshare_tolerates(struct sim_model *m, const char *rule)
{
	bool sets_counter = m->command == SSD_X_COUNTER || m->command == SSD_Y_COUNTER;

	if (m->command == SSD_READ_STATUS && has_quirk(m, SSD_PROBES_STATUS))
		return is(rule, "no-soft-reset") || is(rule, "read-select") || is(rule, "clock");
	if (is(rule, "no-soft-reset"))
		return has_quirk(m, SSD_OMITS_SOFT_RESET) && m->command != SSD_ACTIVATE;
	if (is(rule, "reset-time") || (is(rule, "busy") && ssd_state(m)->resetting))
		return has_quirk(m, SSD_OMITS_SOFT_RESET) && m->command != SSD_SOFT_RESET;
	if (is(rule, "busy"))
		return has_quirk(m, SSD_HURRIES_COUNTERS) && sets_counter && !m->stats.refreshing;
	if (is(rule, "command"))
		return m->command == WAVESHARE_SLIP && ssd_is(m, SSD1680) &&
		       !ssd_regs(m)->set[SSD_GATES];
	if (is(rule, "length"))
		return has_quirk(m, SSD_CUTS_ROWS) && m->count + 1 == ssd_least_length(m) &&
		       (m->command == SSD_GATES || m->command == SSD_Y_COUNTER);
	if (is(rule, "window-align"))
		return has_quirk(m, SSD_CUTS_X_WINDOW) && m->command == SSD_X_WINDOW &&
		       m->params[0] % 8 == 0;
	if (is(rule, "old-image-stale"))
		return has_quirk(m, SSD_INVERTS_OLD) && ssd_state(m)->old_is_inverse;
	if (is(rule, "partial-on-grey"))
		return has_quirk(m, SSD_PARTIAL_AFTER_GREY) && !shows_grey(m);
	return is(rule, "counter-stale") && has_quirk(m, SSD_OMITS_COUNTERS);
}

/* It clears a cascade as two halves, with windows and counts that fit neither. */
static bool gxepd2_clears_cascade(struct sim_model *m, const char *rule)
{
	const struct ssd_address *at = ssd_address(m);
	unsigned int half = m->panel->height / 2;

	if (!ssd_has(m, SSD_CASCADE) || at->entry_mode != (SSD_ENTRY_X_UP | SSD_ENTRY_Y_UP) ||
	    at->x.start || at->x.end != ssd_chip(m)->columns - 1)
		return false;
	if (is(rule, "window"))
		return at->y.start == half && at->y.end == 3 * half - 1;
	return is(rule, "ram-overrun") && ssd_to_second(m) && !at->y.start && at->y.end == half - 1;
}

static bool gxepd2_tolerates(struct sim_model *m, const char *rule)
{
	if (is(rule, "no-soft-reset"))
		return ssd_is(m, SSD1675A) || ssd_is(m, SSD1675B);
	if (is(rule, "otp-empty"))
		return ssd_regs(m)->sequence == GXEPD2_POWER_ON;
	if (is(rule, "value"))
		return m->command == SSD_SLEEP && m->params[0] == GXEPD2_SLEEP;
	return gxepd2_clears_cascade(m, rule);
}

static bool inky_tolerates(struct sim_model *m, const char *rule)
{
	if (is(rule, "gates"))
		return ssd_is(m, SSD1619) && ssd_regs(m)->last_gate == m->panel->height;
	return is(rule, "window-edge") && ssd_is(m, SSD1619);
}

static bool adafruit_tolerates(struct sim_model *m, const char *rule)
{
	/* It has lost the data of its constant tables, and runs on the OTP's. */
	static const uint8_t tables[] = {
		SSD_GATE_VOLTAGE, SSD_SOURCE_VOLTAGE, SSD_LUT, SSD_DUMMY_LINES, SSD_LINE_WIDTH,
	};

	if (is(rule, "length"))
		return !m->count && memchr(tables, m->command, sizeof(tables));
	if (is(rule, "gates"))
		return ssd_is(m, SSD1675A) && ssd_regs(m)->last_gate == ADAFRUIT_LAST_GATE;
	if (is(rule, "sleep-analog"))
		return ssd_regs(m)->sequence == ADAFRUIT_UPDATE;
	return is(rule, "counter-stale") && m->command == SSD_WRITE_OLD;
}

static bool all_peers_tolerate(struct sim_model *m, const char *rule)
{
	const struct ssd_address *at = ssd_address(m);

	if (is(rule, "counter-stale"))
		return at->x.counter == at->x.home && at->y.counter == at->y.home;
	return is(rule, "no-sensor") && !ssd_regs(m)->set[SSD_SENSOR];
}

bool ssd_tolerates(struct sim_model *m, const char *rule)
{
	/* Waveshare's Python leaves RES# low while the power is off, and raises both at once. */
	if (is(rule, "reset-pulse"))
		return m->reset_at <= m->powered_at && ssd_state(m)->stage == SSD_NEEDS_RESET;
	if (ssd_has(m, SSD_FIRST_GENERATION))
		return first_generation_tolerates(m, rule);
	return all_peers_tolerate(m, rule) || waveshare_tolerates(m, rule) ||
	       gxepd2_tolerates(m, rule) || (sold_as(m, "inky-") && inky_tolerates(m, rule)) ||
	       (sold_as(m, "adafruit-") && adafruit_tolerates(m, rule));
}
