// SPDX-License-Identifier: GPL-2.0-only
/* Options of the glass, and injected faults. */
#include "common.h"

#define LONGEST_NUMBER 8
#define TEXT (-1)

/**
 * struct option - a key of sim_model_set()
 * @key: its name
 * @offset: of its int in struct sim_options
 * @min: the least number
 * @max: the greatest number, or %TEXT where the field is a string of %SIM_VERSION_LENGTH
 * @choices: the answer to a bad value
 * @words: the values, counted from 0, where they are not numbers
 */
struct option {
	const char *key;
	size_t offset;
	int min;
	int max;
	const char *choices;
	const char *words[3];
};

#define FIELD(name) offsetof(struct sim_options, name)

static const struct option options[] = {
	{ "replay", FIELD(replay), 0, 1, "takes 0 or 1", {} },
	{ "speed", FIELD(speed), 1, 100000, "takes 1 to 100000", {} },
	{ "temperature", FIELD(temperature), -55, 125, "takes -55 to 125", {} },
	{ "ping-pong", FIELD(ping_pong), 0, 1, "takes 0 or 1", {} },
	{ "reset-loses-ram", FIELD(reset_loses_ram), 0, 1, "takes 0 or 1", {} },
	{ "ink", FIELD(yellow), 0, 1, "takes red or yellow", { "red", "yellow" } },
	{ "new-glass", FIELD(new_glass), 0, 1, "takes 0 or 1", {} },
	{ "read-line", FIELD(read_line), 0, 2, "takes wired, low or high",
	  { "wired", "low", "high" } },
	{ "vcom", FIELD(vcom_mv), 0, 5000, "takes 0 to 5000 millivolts", {} },
	{ "custom-waveform", FIELD(custom_waveform), 0, 1, "takes 0 or 1", {} },
	{ "mirrored", FIELD(mirrored), 0, 1, "takes 0 or 1", {} },
	{ "late-power-off", FIELD(late_power_off_ms), 0, 60000, "takes 0 to 60000 ms", {} },
	{ "stray-edges", FIELD(stray_edges), 0, 1, "takes 0 or 1", {} },
	{ "open-drain-busy", FIELD(open_drain_busy), 0, 1, "takes 0 or 1", {} },
	{ "busy-pull", FIELD(busy_pull), 0, 2, "takes up, down or none", { "none", "up", "down" } },
	{ "refresh-percent", FIELD(refresh_percent), 1, 1000, "takes 1 to 1000", {} },
	{ "hrdy-hold", FIELD(hrdy_hold), 0, 1, "takes 0 or 1", {} },
	{ "hrdy-us", FIELD(hrdy_us), 0, 5000, "takes 0 to 5000", {} },
	{ "reset-vcom", FIELD(reset_vcom_mv), 0, 5000, "takes 0 to 5000 millivolts", {} },
	{ "buffer", FIELD(buffer), 0, 0x3ffffff, "takes a decimal address below 64 MiB", {} },
	{ "firmware", FIELD(firmware), 0, TEXT, "takes up to 16 characters", {} },
	{ "lut", FIELD(lut), 0, TEXT, "takes up to 16 characters", {} },
};

static const char key_choices[] = {
	"no such option; there are replay, speed, temperature, ping-pong, reset-loses-ram, ink, new-glass, read-line, vcom, custom-waveform, mirrored, late-power-off, stray-edges, open-drain-busy, busy-pull, refresh-percent, hrdy-hold, hrdy-us, reset-vcom, buffer, firmware, lut and fault"
};

static const char fault_choices[] = {
	"takes busy-stuck, busy-slow=MS, busy-late=US, busy-needs-71, busy-unwired, busy-silent, power-loss, spi-error or none; on an IT8951 also miso-low, miso-high, engine-stuck, vcom-ignored or device-info=PANEL"
};

static bool parse_number(const char *text, int min, int max, int *result)
{
	const char *digit = text + (*text == '-');
	int number = 0;

	if (!*digit || strlen(digit) > LONGEST_NUMBER)
		return false;
	for (; *digit; digit++) {
		if (*digit < '0' || *digit > '9')
			return false;
		number = number * 10 + *digit - '0';
	}
	if (*text == '-')
		number = -number;
	if (number < min || number > max)
		return false;
	*result = number;
	return true;
}

static bool parse_option(const struct option *option, const char *text, void *field)
{
	int i, *result = field;

	if (option->max == TEXT) {
		if (strlen(text) > SIM_VERSION_LENGTH)
			return false;
		memset(field, 0, SIM_VERSION_LENGTH);
		memcpy(field, text, strlen(text));
		return true;
	}
	if (!option->words[0])
		return parse_number(text, option->min, option->max, result);
	for (i = 0; i <= option->max; i++) {
		if (!strcmp(text, option->words[i])) {
			*result = i;
			return true;
		}
	}
	return false;
}

static bool parse_amount(const char *text, const char *prefix, int *result)
{
	size_t length = strlen(prefix);

	return !strncmp(text, prefix, length) && parse_number(text + length, 1, 10000000, result);
}

static bool inject_into_packets(struct sim_faults *faults, const char *kind)
{
	static const char prefix[] = "device-info=";

	if (!strcmp(kind, "miso-low") || !strcmp(kind, "miso-high")) {
		faults->miso = strcmp(kind, "miso-low") ? SIM_READ_HIGH : SIM_READ_LOW;
		faults->grace = true;
	} else if (!strcmp(kind, "engine-stuck")) {
		faults->engine_stuck = true;
	} else if (!strcmp(kind, "vcom-ignored")) {
		faults->vcom_ignored = true;
	} else if (!strncmp(kind, prefix, strlen(prefix))) {
		const struct sim_panel *other = sim_panel_find(kind + strlen(prefix));

		if (!other || !sim_has_packets(other))
			return false;
		faults->device_info = other;
	} else {
		return false;
	}
	return true;
}

static const char *inject(struct sim_model *m, const char *kind)
{
	struct sim_faults *faults = &m->faults;

	if (sim_has_packets(m->panel) && inject_into_packets(faults, kind))
		return NULL;

	if (!strcmp(kind, "none")) {
		*faults = (struct sim_faults){ .grace = faults->grace, .misled = faults->misled };
		m->awaits_poll = false;
	} else if (!strcmp(kind, "busy-stuck")) {
		faults->stuck = true;
		faults->grace = true;
	} else if (!strcmp(kind, "busy-unwired")) {
		faults->unwired = true;
		faults->grace = true;
	} else if (!strcmp(kind, "busy-silent")) {
		faults->silent = true;
	} else if (!strcmp(kind, "spi-error")) {
		faults->spi_error = true;
		faults->grace = true;
	} else if (!strcmp(kind, "power-loss")) {
		faults->grace = true;
		faults->misled = true;
		sim_brown_out(m);
	} else if (!strcmp(kind, "busy-needs-71")) {
		if (!m->panel->chip->polled)
			return "busy-needs-71 needs an UltraChip panel";
		faults->needs_poll = true;
	} else if (parse_amount(kind, "busy-late=", &faults->late_us)) {
		faults->grace |= faults->late_us > SIM_LATE_ALLOWANCE_US;
	} else if (!parse_amount(kind, "busy-slow=", &faults->slow_ms)) {
		return fault_choices;
	}
	return NULL;
}

const char *sim_model_set(struct sim_model *m, uint64_t now, const char *key, const char *value)
{
	const struct option *option;

	sim_advance(m, now);
	if (!strcmp(key, "fault"))
		return inject(m, value);

	for (option = options; option < options + ARRAY_SIZE(options); option++) {
		void *field = (char *)&m->options + option->offset;

		if (!strcmp(key, option->key))
			return parse_option(option, value, field) ? NULL : option->choices;
	}
	return key_choices;
}
