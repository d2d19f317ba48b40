/* SPDX-License-Identifier: GPL-2.0-only */
/* What a Raspberry Pi's firmware does with a dtoverlay line. */
#ifndef EPAPERCTL_SETUP_MERGE_H
#define EPAPERCTL_SETUP_MERGE_H

#include "tree.h"

void merge_overlay(struct tree *board, struct tree *overlay, const char *parameters);

#endif
