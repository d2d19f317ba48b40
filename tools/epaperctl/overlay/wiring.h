/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a panel is connected, in the terms of one board's device tree. */
#ifndef EPAPERCTL_OVERLAY_WIRING_H
#define EPAPERCTL_OVERLAY_WIRING_H

#include <catalogue.h>

#include "lookup.h"

#define MAX_SELECTS 16
#define MAX_GROUPS 8

enum signal {
	SIGNAL_RESET,
	SIGNAL_BUSY,
	SIGNAL_DC,
	SIGNAL_POWER,
	SIGNAL_LEFT,
	SIGNAL_RIGHT,
	SIGNAL_CS,
	SIGNAL_COUNT,
};

/**
 * struct pi_bus - the header's pins for an SPI bus of a Pi 0 to 4, which mainline's trees omit
 * @node: the bus's name in the tree
 * @pins: MISO, MOSI and SCLK
 * @function: what brcm,function calls their use for SPI
 * @selects: the GPIO of each chip select; 0 past the last
 */
struct pi_bus {
	const char *node;
	int pins[3];
	int function;
	int selects[3];
};

/**
 * struct wiring - all that an overlay must say about the board
 * @bus: the SPI controller
 * @select: the chip select on it
 * @gpio: by &enum signal
 * @sets_select: the bus must be told that @select is the GPIO of %SIGNAL_CS
 * @groups: the pin groups that the bus is to get; NULL past the last
 * @pi_bus: the pins that the bus is to get in a new group, or NULL
 * @new_function: the function of @new_pins
 * @new_pins: the Allwinner pins that the bus is to get in a new group, with "+" between, or NULL
 * @new_pins_owner: their controller
 * @spidev: the node that must give up the chip select, or NULL
 */
struct wiring {
	const struct node *bus;
	unsigned int select;
	struct gpio gpio[SIGNAL_COUNT];
	bool sets_select;
	const struct node *groups[MAX_GROUPS + 1];
	const struct pi_bus *pi_bus;
	const char *new_function;
	const char *new_pins;
	const struct node *new_pins_owner;
	const struct node *spidev;
};

char *wiring_split(const struct epaper_panel *row, const char *list, char **others);
struct wiring wiring_find(const struct tree *tree, const struct epaper_panel *row,
			  const char *list, const char *others);

#endif
