// SPDX-License-Identifier: GPL-2.0-only
/* The wires between the header and the model, and the results of a run. */
#include <err.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "pi.h"

#define NO_PIN		(-1)
#define MISO_PIN	9
#define MOSI_PIN	10
#define SCLK_PIN	11

enum wire { RESET, BUSY, DC, POWER, LEFT, RIGHT, WIRE_COUNT };

static const char *const wire_names[WIRE_COUNT] = {
	[RESET] = "pin_reset", [BUSY] = "pin_busy", [DC] = "pin_dc", [POWER] = "pin_power",
	[LEFT] = "pin_left", [RIGHT] = "pin_right",
};

static int pins[WIRE_COUNT] = { [0 ... WIRE_COUNT - 1] = NO_PIN };
static const struct sim_panel *panel;
static struct sim_model *model;
static FILE *reports;
static bool powered, in_reset, busy_pulled_up;
static unsigned int selected;
static uint64_t selects, read_bytes, stray_bytes;
static uint32_t fastest_hz;

static FILE *create(const char *name)
{
	FILE *file = fopen(name, "we");

	if (!file)
		err(EXIT_FAILURE, "%s", name);
	return file;
}

static void report(void *unused, bool violation, const char *rule, const char *detail)
{
	fprintf(reports, "%s %s: %s\n", violation ? "violation" : "warning", rule, detail);
}

static const char *plug(const char *name)
{
	void *memory;

	panel = sim_panel_find(name);
	if (!panel)
		return "there is no such model";
	memory = malloc(sim_model_size(panel));
	if (!memory)
		return "out of memory";
	reports = create("reports");
	model = sim_model_init(memory, panel, report, NULL);
	return NULL;
}

const char *panel_configure(char *setting)
{
	const char *key = strsep(&setting, "=");

	if (!model)
		return plug(setting);
	for (unsigned int wire = 0; wire < WIRE_COUNT; wire++) {
		if (!strcmp(key, wire_names[wire])) {
			pins[wire] = atoi(setting);
			return NULL;
		}
	}
	return sim_model_set(model, 0, key, setting);
}

/* An input that the board lacks is tied high. */
static bool is_high(enum wire wire)
{
	return pins[wire] == NO_PIN || gpio_level(pins[wire]);
}

/* The panel's own pull-ups hold RES# and the selects high until the host drives them. */
static bool is_driven_low(enum wire wire)
{
	return !is_high(wire) && gpio_function(pins[wire]) == GPIO_OUTPUT;
}

void panel_update(void)
{
	unsigned int chips = is_driven_low(LEFT) | is_driven_low(RIGHT) << 1;
	uint64_t now = machine_now(), next;

	if (powered != is_high(POWER)) {
		powered = !powered;
		sim_power(model, now, powered);
	}
	if (in_reset != is_driven_low(RESET)) {
		in_reset = !in_reset;
		sim_reset_pin(model, now, !in_reset);
	}
	if (selected != chips) {
		selects += !selected;
		selected = chips;
		sim_select_chips(model, now, chips, spi_mode());
	}
	if (busy_pulled_up != gpio_is_pulled_up(pins[BUSY])) {
		busy_pulled_up = !busy_pulled_up;
		sim_model_set(model, now, "busy-pull", busy_pulled_up ? "up" : "none");
	}
	gpio_drive(BIT(pins[BUSY]), sim_busy_pin(model, now) ? BIT(pins[BUSY]) : 0);
	next = sim_next_event(model, now);
	if (next != SIM_NEVER)
		machine_wake_at(next);
}

uint8_t panel_transfer(uint32_t hz, uint8_t byte, bool turned)
{
	uint8_t answer = 0;

	if (!selected || gpio_function(MOSI_PIN) != GPIO_ALT0 ||
	    gpio_function(SCLK_PIN) != GPIO_ALT0) {
		stray_bytes++;
		return 0;
	}

	if (hz > fastest_hz)
		fastest_hz = hz;
	if (sim_has_packets(panel)) {
		answer = sim_exchange(model, machine_now(), hz, true, byte);
		if (turned || gpio_function(MISO_PIN) != GPIO_ALT0)
			answer = 0;
	} else if (turned) {
		answer = sim_read(model, machine_now(), hz, is_high(DC));
		read_bytes++;
	} else {
		sim_write(model, machine_now(), hz, is_high(DC), byte);
	}
	panel_update();
	return answer;
}

static void save_glass(uint64_t now)
{
	FILE *file = create("glass.pgm");

	fprintf(file, "P5\n# %s\n%u %u\n255\n", sim_inks_name(panel->inks), panel->width,
		panel->height);
	fwrite(sim_glass(model, now), panel->width, panel->height, file);
	fclose(file);
}

static void save_stats(uint64_t now)
{
	FILE *file = create("stats");
	struct sim_stats stats;

	sim_get_stats(model, now, &stats);
	fprintf(file, "full_refreshes %u\npartial_refreshes %u\nbytes %" PRIu64 "\n",
		stats.full_refreshes, stats.partial_refreshes, stats.bytes);
	fprintf(file, "violations %u\nwarnings %u\nhigh_voltage %d\nasleep %d\nrefreshing %d\n",
		stats.violations, stats.warnings, stats.high_voltage, stats.asleep,
		stats.refreshing);
	fprintf(file, "powered %d\nspi_hz %u\nselects %" PRIu64 "\n", powered, fastest_hz, selects);
	fprintf(file, "read_bytes %" PRIu64 "\nstray_bytes %" PRIu64 "\n", read_bytes, stray_bytes);
	spi_print_stats(file);
	for (unsigned int wire = 0; wire < WIRE_COUNT; wire++)
		if (pins[wire] != NO_PIN)
			fprintf(file, "%s %s\n", wire_names[wire], gpio_state(pins[wire]));
	fclose(file);
}

void panel_finish(void)
{
	uint64_t now = machine_now();

	sim_finish(model, now);
	save_glass(now);
	save_stats(now);
	fflush(reports);
}
