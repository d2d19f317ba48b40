/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing a panel's settings for as long as the program runs. */
#ifndef EPAPERCTL_TEST_BORROW_H
#define EPAPERCTL_TEST_BORROW_H

#include "panel.h"

void borrow_settings(const struct panel *panel);

#endif
