/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints an overlay's source, which dtc takes without the preprocessor. */
#ifndef EPAPERCTL_OVERLAY_SOURCE_H
#define EPAPERCTL_OVERLAY_SOURCE_H

#include "wiring.h"

void source_print(const struct tree *tree, const struct epaper_panel *row,
		  const struct wiring *wiring, const char *parameters);

#endif
