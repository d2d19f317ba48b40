// SPDX-License-Identifier: GPL-2.0-only
/* The list of panels, and the making of a model. */
#include "common.h"

#define ROOM_TEMPERATURE 23
#define HRDY_DROP_US 20

static const struct sim_family *const families[] = {
	&sim_ssd16xx,
	&sim_ultrachip,
	&sim_packed,
	&sim_it8951,
};

static const struct sim_panel *completed(const struct sim_family *family, struct sim_panel *panel)
{
	const struct sim_panel *original;

	for (original = family->panels; !panel->chip && original < panel; original++) {
		if (original->same_as || strcmp(original->name, panel->same_as))
			continue;
		panel->width = original->width;
		panel->height = original->height;
		panel->data = original->data;
		panel->inks = original->inks;
		panel->mirrored = original->mirrored;
		panel->chip = original->chip;
	}
	return panel;
}

const struct sim_panel *sim_panel_at(unsigned int index)
{
	struct sim_panel *panel;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(families); i++)
		for (panel = families[i]->panels; panel->name; panel++)
			if (completed(families[i], panel)->chip && !index--)
				return panel;
	return NULL;
}

const struct sim_family *sim_family_of(const struct sim_panel *panel)
{
	const struct sim_panel *row;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(families); i++)
		for (row = families[i]->panels; row->name; row++)
			if (row == panel)
				return families[i];
	return NULL;
}

const char *sim_family_name(const struct sim_panel *panel)
{
	return sim_family_of(panel)->name;
}

unsigned int sim_select_count(const struct sim_panel *panel)
{
	return panel->chip->two_selects ? 2 : 1;
}

bool sim_has_packets(const struct sim_panel *panel)
{
	return panel->chip->exchange;
}

const char *sim_ink_name(enum sim_ink ink)
{
	static const char *const names[SIM_GREY_0] = {
		[SIM_BLACK] = "black", [SIM_WHITE] = "white", [SIM_DARK] = "dark",
		[SIM_LIGHT] = "light", [SIM_RED] = "red", [SIM_YELLOW] = "yellow",
		[SIM_GREEN] = "green", [SIM_BLUE] = "blue", [SIM_ORANGE] = "orange",
	};

	return ink < SIM_GREY_0 ? names[ink] : "grey";
}

const char *sim_inks_name(enum sim_inks inks)
{
	static const char *const names[] = {
		[SIM_PLAIN] = "plain", [SIM_FOUR_INKS] = "four", [SIM_SPECTRA_6] = "spectra6",
		[SIM_ACEP] = "acep", [SIM_16_GREYS] = "grey16",
	};

	return names[inks];
}

const char *sim_waveform_name(enum sim_waveform waveform)
{
	static const char *const names[SIM_WAVEFORM_COUNT] = {
		[SIM_UNNAMED] = "unnamed", [SIM_INIT] = "init", [SIM_DU] = "du",
		[SIM_GC16] = "gc16", [SIM_GL16] = "gl16", [SIM_A2] = "a2", [SIM_DU4] = "du4",
	};

	return names[waveform];
}

const struct sim_panel *sim_panel_find(const char *name)
{
	const struct sim_panel *panel;
	unsigned int i;

	for (i = 0; (panel = sim_panel_at(i)); i++)
		if (!strcmp(panel->name, name))
			break;
	return panel;
}

size_t sim_model_size(const struct sim_panel *panel)
{
	return sizeof(struct sim_model) + panel->chip->state_size(panel) + 2 * sim_pixels(panel);
}

struct sim_model *sim_model_init(void *memory, const struct sim_panel *panel,
				 sim_report_fn report, void *context)
{
	struct sim_model *m = memory;

	memset(m, 0, sim_model_size(panel));
	m->panel = panel;
	m->report = report;
	m->context = context;
	m->state = m + 1;
	m->glass = (uint8_t *)m->state + panel->chip->state_size(panel);
	m->target = m->glass + sim_pixels(panel);
	memset(m->glass, SIM_WHITE, 2 * sim_pixels(panel));
	m->stats.border = SIM_WHITE;
	m->command = SIM_NO_COMMAND;
	m->chips = BIT(0);
	m->options.speed = 1;
	m->options.temperature = ROOM_TEMPERATURE;
	m->options.ping_pong = SIM_UNSET;
	m->options.new_glass = SIM_UNSET;
	m->options.mirrored = panel->mirrored;
	m->options.refresh_percent = 100;
	m->options.hrdy_hold = SIM_UNSET;
	m->options.hrdy_us = HRDY_DROP_US;
	return m;
}
