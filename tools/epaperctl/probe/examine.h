/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling the controller's family, or a missing wire, from what BUSY does. */
#ifndef EPAPERCTL_EXAMINE_H
#define EPAPERCTL_EXAMINE_H

#include "util.h"
#include "wires.h"

enum family {
	FAMILY_SOLOMON,
	FAMILY_ULTRACHIP,
	FAMILY_ITE,
};

/**
 * struct controller - what has answered
 * @family: how it behaves on the wires; UltraChip stands for all whose BUSY is low while busy
 * @size: of its glass, which only an ITE chip tells
 */
struct controller {
	enum family family;
	struct size size;
};

/**
 * enum finding - how an examination ended
 * @FINDING_ANSWERS: the chip obeyed a command
 * @FINDING_FLOATING: BUSY follows the pin's own pull, so nothing drives it
 * @FINDING_ALWAYS_LOW: BUSY is low, whatever is done
 * @FINDING_ALWAYS_HIGH: BUSY is high, whatever is done
 * @FINDING_DEAF: BUSY moves at a reset, but not at a command
 * @FINDING_STUCK: a command made the chip busy for good
 * @FINDING_MUTE: BUSY behaves like an IT8951's HRDY, but nothing can be read
 * @FINDING_SPI_ERROR: the SPI controller failed a transfer
 */
enum finding {
	FINDING_ANSWERS,
	FINDING_FLOATING,
	FINDING_ALWAYS_LOW,
	FINDING_ALWAYS_HIGH,
	FINDING_DEAF,
	FINDING_STUCK,
	FINDING_MUTE,
	FINDING_SPI_ERROR,
};

enum finding examine(const struct wires *wires, struct controller *controller);

#endif
