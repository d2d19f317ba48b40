/* SPDX-License-Identifier: GPL-2.0-only */
/* How a panel hangs on the wall, and the screen that clients therefore see. Pure. */
#ifndef EPAPER_MOUNTING_H
#define EPAPER_MOUNTING_H

#include "../render/image.h"

/* The margins leave at least this many pixels each way, which is a large character's height. */
#define EPAPER_SCREEN_MIN 32

enum epaper_side {
	EPAPER_TOP,
	EPAPER_RIGHT,
	EPAPER_BOTTOM,
	EPAPER_LEFT,
	EPAPER_SIDES
};

/**
 * struct epaper_mounting - what the owner can change about the glass's place
 * @rotation: 0, 90, 180 or 270: the degrees clockwise by which each picture is turned
 * @margins: the pixels that a frame's mat hides on each side, as the viewer sees them
 */
struct epaper_mounting {
	u32 rotation;
	u32 margins[EPAPER_SIDES];
};

/**
 * struct epaper_screen - the part of the glass that clients draw on
 * @width: in pixels
 * @height: in pixels
 * @width_mm: its share of the glass's size
 * @height_mm: likewise
 * @orientation: from its coordinates to the RAM's
 */
struct epaper_screen {
	int width;
	int height;
	int width_mm;
	int height_mm;
	struct epaper_orientation orientation;
};

struct epaper_config;

bool epaper_mounting_turn(struct epaper_mounting *mounting, s32 degrees);
bool epaper_mounting_screen(const struct epaper_mounting *mounting,
			    const struct epaper_config *config, struct epaper_screen *screen);

#endif
