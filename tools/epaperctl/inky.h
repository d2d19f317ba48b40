/* SPDX-License-Identifier: GPL-2.0-only */
/* The ID EEPROM of Pimoroni's Inky boards. */
#ifndef EPAPERCTL_INKY_H
#define EPAPERCTL_INKY_H

#include "util.h"

/**
 * struct inky - what the EEPROM says
 * @size: of the glass
 * @variant: Pimoroni's number for the board
 * @overlay: the name of the panel, or NULL if the driver does not know it
 */
struct inky {
	struct size size;
	int variant;
	const char *overlay;
};

int inky_read(struct inky *inky);

#endif
