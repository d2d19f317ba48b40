/* SPDX-License-Identifier: GPL-2.0-only */
/* Pins that a panel would share with something else. */
#ifndef EPAPERCTL_SETUP_CLASHES_H
#define EPAPERCTL_SETUP_CLASHES_H

#include "config.h"
#include "parameters.h"

bool line_places_panel(const struct config_line *line, struct placement *place);
void clashes_refuse_own(const struct config *config, const struct epaper_panel *row,
			const char *parameters);
void clashes_warn(const struct config *config, const struct epaper_panel *row,
		  const char *parameters);

#endif
