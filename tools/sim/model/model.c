// SPDX-License-Identifier: GPL-2.0-only
/* The list of panels, and the making of a model. */
#include "common.h"

#define ROOM_TEMPERATURE 23

static const struct sim_family *const families[] = {
	&sim_ssd16xx,
	&sim_ultrachip,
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
	return m;
}
