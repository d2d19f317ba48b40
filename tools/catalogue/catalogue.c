// SPDX-License-Identifier: GPL-2.0-only
/* catalogue.mk defines FAMILIES as FAMILY(name) for each folder of drivers/ that has panels. */

#include <string.h>

#include "catalogue.h"

#define FAMILY(name) extern const struct epaper_panel name##_panels[];
FAMILIES
#undef FAMILY

const struct catalogue_family catalogue_families[] = {
#define FAMILY(name) { #name, name##_panels },
	FAMILIES
	{ }
};

const struct epaper_panel *catalogue_at(unsigned int index)
{
	const struct catalogue_family *family;
	const struct epaper_panel *panel;

	for (family = catalogue_families; family->name; family++)
		for (panel = family->panels; panel->name; panel++)
			if (!index--)
				return panel;

	return NULL;
}

const struct epaper_panel *catalogue_find(const char *name)
{
	const struct epaper_panel *panel;
	unsigned int i = 0;

	do {
		panel = catalogue_at(i++);
	} while (panel && strcmp(panel->name, name));

	return panel;
}

const struct catalogue_family *catalogue_family_of(const struct epaper_panel *panel)
{
	const struct catalogue_family *family;
	const struct epaper_panel *row;

	for (family = catalogue_families; family->name; family++)
		for (row = family->panels; row->name; row++)
			if (!strcmp(row->name, panel->name))
				return family;

	return NULL;
}

struct epaper_wiring catalogue_wiring(const struct epaper_panel *panel)
{
	struct epaper_wiring wiring = { EPAPER_WAVESHARE_PINS };

	if (panel->wiring.reset)
		wiring = panel->wiring;
	wiring.hz = panel->wiring.hz ?: panel->chip->usual_hz;

	return wiring;
}
