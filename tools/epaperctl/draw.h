/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_DRAW_H
#define EPAPERCTL_DRAW_H

#include "panel.h"

/**
 * struct canvas - a panel that is open for drawing
 * @panel: which one
 * @fd: its fbdev node
 * @size: in pixels
 */
struct canvas {
	const struct panel *panel;
	int fd;
	struct size size;
};

struct canvas canvas_open(const struct panel *panel);
void canvas_show(const struct canvas *canvas, const unsigned char *rgb, const char *hints);

#endif
