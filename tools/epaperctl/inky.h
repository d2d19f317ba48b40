/* SPDX-License-Identifier: GPL-2.0-only */
/* The ID EEPROM of Pimoroni's Inky boards. */
#ifndef EPAPERCTL_INKY_H
#define EPAPERCTL_INKY_H

#include <catalogue.h>

#include "util.h"

/**
 * struct inky - what the EEPROM says
 * @size: of the glass; some boards state that of their forerunner
 * @colours: Pimoroni's number for the inks
 * @variant: Pimoroni's number for the board
 * @row: the panel, or NULL if the driver does not know it
 * @yellow: @row needs the parameter ink=yellow
 */
struct inky {
	struct size size;
	int colours;
	int variant;
	const struct epaper_panel *row;
	bool yellow;
};

void inky_identify(struct inky *inky);
int inky_read(struct inky *inky);

#endif
