/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_DRAW_H
#define EPAPERCTL_DRAW_H

#include "panel.h"

void draw_rgb(const struct panel *panel, const unsigned char *rgb);

#endif
