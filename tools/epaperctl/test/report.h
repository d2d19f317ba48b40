/* SPDX-License-Identifier: GPL-2.0-only */
/* The report of "test", to be pasted into a bug. */
#ifndef EPAPERCTL_TEST_REPORT_H
#define EPAPERCTL_TEST_REPORT_H

#include "panel.h"

void report_begin(const struct panel *panel);
void report_add(const char *label, const char *text);
void report_print(const struct panel *panel, const char *result);

#endif
