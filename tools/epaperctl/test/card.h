/* SPDX-License-Identifier: GPL-2.0-only */
/* The test card. */
#ifndef EPAPERCTL_TEST_CARD_H
#define EPAPERCTL_TEST_CARD_H

#include "util.h"

/**
 * struct card - what one shows
 * @size: in pixels
 * @title: the mode's name
 * @inks: a patch for each, named as in sysfs, with spaces between
 * @swapped: the chequer is in the right box, and the left one is empty
 */
struct card {
	struct size size;
	const char *title;
	const char *inks;
	bool swapped;
};

unsigned char *card_draw(const struct card *card);

#endif
