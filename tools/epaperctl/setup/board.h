/* SPDX-License-Identifier: GPL-2.0-only */
/* The Raspberry Pi that a config.txt is for. */
#ifndef EPAPERCTL_SETUP_BOARD_H
#define EPAPERCTL_SETUP_BOARD_H

#include "config.h"
#include "tree.h"

struct tree *board_running_tree(void);
bool board_is_pi5(void);
char *board_find_tree(const struct config *config);

#endif
