// SPDX-License-Identifier: GPL-2.0-only
/* How a panel hangs on the wall, and the screen that clients therefore see. Pure. */

#include <linux/math.h>

#include "config.h"

/* Sets the rotation, if @degrees are quarter turns. People type -90 for 270. */
bool epaper_mounting_turn(struct epaper_mounting *mounting, s32 degrees)
{
	if (degrees % 90 || degrees < -270 || degrees > 270)
		return false;

	mounting->rotation = (degrees + 360) % 360;

	return true;
}

/* Takes two opposite margins off a length. Returns false if too little would be left. */
static bool trim(int *pixels, int *mm, u32 before, u32 after)
{
	s64 left = (s64)*pixels - before - after;

	if (left < EPAPER_SCREEN_MIN)
		return false;

	*mm = DIV_ROUND_CLOSEST(*mm * (int)left, *pixels);
	*pixels = left;

	return true;
}

/**
 * epaper_mounting_screen() - work out what clients see of the glass
 * @mounting: its rotation and margins
 * @config: its size, and the mirrors of its wiring
 * @screen: gets the result
 *
 * Return: false if the margins leave too little.
 */
bool epaper_mounting_screen(const struct epaper_mounting *mounting,
			    const struct epaper_config *config, struct epaper_screen *screen)
{
	const struct epaper_panel *panel = config->panel;
	const u32 *margins = mounting->margins;

	*screen = (struct epaper_screen){
		.width = panel->width,
		.height = panel->height,
		.width_mm = panel->width_mm,
		.height_mm = panel->height_mm,
		.orientation = epaper_orientation(mounting->rotation, config->flip_x,
						  config->flip_y),
	};
	screen->orientation.mirror_x ^= panel->mirrored;
	if (screen->orientation.transpose) {
		swap(screen->width, screen->height);
		swap(screen->width_mm, screen->height_mm);
	}
	screen->orientation.left = margins[EPAPER_LEFT];
	screen->orientation.top = margins[EPAPER_TOP];

	return trim(&screen->width, &screen->width_mm, margins[EPAPER_LEFT],
		    margins[EPAPER_RIGHT]) &&
	       trim(&screen->height, &screen->height_mm, margins[EPAPER_TOP],
		    margins[EPAPER_BOTTOM]);
}
