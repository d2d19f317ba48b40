/* SPDX-License-Identifier: GPL-2.0-only */
/* The rows of all the driver's families, for programs outside the kernel. */
#ifndef EPAPER_CATALOGUE_H
#define EPAPER_CATALOGUE_H

#include <epaper/panel.h>

/**
 * struct catalogue_family - a folder of drivers/
 * @name: its module is epaper-NAME
 * @panels: its rows; the last has no name
 */
struct catalogue_family {
	const char *name;
	const struct epaper_panel *panels;
};

/* The last has no name. */
extern const struct catalogue_family catalogue_families[];

/* Both return NULL where there is no such panel. */
const struct epaper_panel *catalogue_at(unsigned int index);
const struct epaper_panel *catalogue_find(const char *name);

const struct catalogue_family *catalogue_family_of(const struct epaper_panel *panel);
/* The pins and clock of @panel's overlay, with all defaults filled in */
struct epaper_wiring catalogue_wiring(const struct epaper_panel *panel);

#endif
