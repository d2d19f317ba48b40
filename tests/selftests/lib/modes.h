/* SPDX-License-Identifier: GPL-2.0-only */
/* Refreshes of a chosen kind, as the model counts them. */
#ifndef SELFTESTS_MODES_H
#define SELFTESTS_MODES_H

#include "panel.h"

/* @whole includes @fast and @grey. */
struct refresh_counts {
	long long whole;
	long long fast;
	long long grey;
	long long partial;
};

/* Lifts the rate limit and stops all refreshes and sleeps that depend on the clock. */
void panel_make_steady(const struct panel *panel);

/* Sets @mode, and holds the driver back, so that it takes all up to change_end() as one change. */
struct refresh_counts change_begin(const struct panel *panel, const char *mode);
/*
 * Fails the test unless the glass comes to show the panel's picture. Returns the kind of
 * refresh that did it: "full", "fast", "partial", "grey" or "none".
 */
const char *change_end(const struct panel *panel, struct refresh_counts before);
/* Both, with fb_draw() between them. */
const char *show_in_mode(const struct panel *panel, const char *mode);

#endif
