/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_HOLDERS_H
#define EPAPERCTL_HOLDERS_H

#include "panel.h"

char *describe_holders(const struct panel *panel);

#endif
