/* SPDX-License-Identifier: GPL-2.0-only */
/* The compiled overlays, where the firmware looks for them. */
#ifndef EPAPERCTL_SETUP_OVERLAY_H
#define EPAPERCTL_SETUP_OVERLAY_H

#include "config.h"

const void *overlay_load(const struct config *config, const char *name);
const void *overlay_of_panel(const struct config *config, const char *panel);
void overlay_warn_if_absent(const struct config *config, const char *panel);
bool overlay_takes(const void *overlay, const char *parameter);
bool overlay_uses(const void *overlay, const char *label);

#endif
