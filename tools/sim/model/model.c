// SPDX-License-Identifier: GPL-2.0-only
/* The list of panels, and the making of a model. */
#include "common.h"

#define ROOM_TEMPERATURE 23

static const struct sim_panel *const families[] = {
	sim_ssd16xx_panels,
	sim_uc_panels,
};

const struct sim_panel *sim_panel_at(unsigned int index)
{
	const struct sim_panel *panel;
	unsigned int family;

	for (family = 0; family < ARRAY_SIZE(families); family++)
		for (panel = families[family]; panel->name; panel++)
			if (!index--)
				return panel;
	return NULL;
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
	m->options.speed = 1;
	m->options.temperature = ROOM_TEMPERATURE;
	m->options.ping_pong = SIM_UNSET;
	m->options.new_glass = SIM_UNSET;
	return m;
}
