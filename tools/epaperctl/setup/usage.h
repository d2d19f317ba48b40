/* SPDX-License-Identifier: GPL-2.0-only */
/* The header's pins and chip selects that the nodes of a device tree take. */
#ifndef EPAPERCTL_SETUP_USAGE_H
#define EPAPERCTL_SETUP_USAGE_H

#include "tree.h"

/* The most chip selects that an overlay of ours can choose from */
#define MAX_SELECTS 3

/* The buses that a panel's board may share with others. An SPI bus's value is its number. */
enum bus {
	BUS_SPI0,
	BUS_SPI1,
	BUS_I2C,
	BUS_NONE,
};

/**
 * struct usage - what is taken; each mask has a bit for each BCM number
 * @gpios: by &enum bus, the pins of that bus itself; under %BUS_NONE those of all else
 * @select_gpio: by SPI bus, the pin of each chip select, as a mask; 0 if it has none
 * @select_taken: by SPI bus, whether a device other than spidev is on each chip select
 */
struct usage {
	uint64_t gpios[BUS_NONE + 1];
	uint64_t select_gpio[BUS_SPI1 + 1][MAX_SELECTS];
	bool select_taken[BUS_SPI1 + 1][MAX_SELECTS];
};

uint64_t gpio_mask(long gpio);
struct usage usage_of(struct tree *board);
uint64_t usage_beside(const struct usage *usage, enum bus bus);

#endif
