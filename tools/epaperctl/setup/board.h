/* SPDX-License-Identifier: GPL-2.0-only */
/* The Raspberry Pi that a config.txt is for. */
#ifndef EPAPERCTL_SETUP_BOARD_H
#define EPAPERCTL_SETUP_BOARD_H

#include "config.h"
#include "tree.h"

#define USE_OVERLAY \
	"make an overlay with 'epaperctl overlay NAME', as \"Other boards\" in install.md describes"

struct tree *board_running_tree(void);
bool board_is_pi5(void);
void board_refuse_if_foreign(const struct config *config, bool is_running);
char *board_find_tree(const struct config *config);

#endif
