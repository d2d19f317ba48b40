/* SPDX-License-Identifier: GPL-2.0-only */
/* The compiled overlays, where the firmware looks for them. */
#ifndef EPAPERCTL_SETUP_OVERLAY_H
#define EPAPERCTL_SETUP_OVERLAY_H

#include "config.h"
#include "tree.h"

bool overlay_folder_exists(const struct config *config);
struct tree *overlay_load(const struct config *config, const char *name);
bool overlay_apply(const struct config *config, struct tree *board, const char *name,
		   const char *parameters);
void overlay_warn_if_absent(const struct config *config, const char *panel);
bool overlay_takes(const struct tree *overlay, const char *parameter);

#endif
