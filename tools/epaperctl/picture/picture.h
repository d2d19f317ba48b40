/* SPDX-License-Identifier: GPL-2.0-only */
/* From a picture file to a frame of the panel's size. */
#ifndef EPAPERCTL_PICTURE_H
#define EPAPERCTL_PICTURE_H

#include "../util.h"

#define RGB 3
/* Turn only a picture of exactly the panel's size on its side. */
#define ROTATE_AUTO (-1)

/**
 * enum fit - what to do with a picture whose proportions are not the panel's
 * @FIT_INSIDE: show all of it, between white margins
 * @FIT_FILL: cover the panel, and crop the rest
 * @FIT_FILL_TOP: likewise, but keep the picture's top edge
 * @FIT_STRETCH: cover the panel, and change the proportions
 */
enum fit {
	FIT_INSIDE,
	FIT_FILL,
	FIT_FILL_TOP,
	FIT_STRETCH,
};

/**
 * struct layout - what a picture is wanted for
 * @panel: its size
 * @glass: its size with the part that lies under its margins
 * @inks: its inks, as its sysfs file names them
 * @fit: how to bring the picture to that size
 * @rotate: degrees clockwise, or %ROTATE_AUTO
 * @sideways: the degrees that %ROTATE_AUTO gives a picture on its side
 */
struct layout {
	struct size panel;
	struct size glass;
	const char *inks;
	enum fit fit;
	int rotate;
	int sideways;
};

const unsigned char *picture_frame(const char *path, const struct layout *layout);

#endif
