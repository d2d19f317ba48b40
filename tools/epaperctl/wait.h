/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_WAIT_H
#define EPAPERCTL_WAIT_H

#include "panel.h"

unsigned long count_errors(const struct panel *panel);
void wait_for_glass(const struct panel *panel, unsigned long errors_before, int turn);

#endif
