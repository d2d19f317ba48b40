/* SPDX-License-Identifier: GPL-2.0-only */
/* Refreshes of a chosen kind, as the model counts them. */
#ifndef SELFTESTS_MODES_H
#define SELFTESTS_MODES_H

#include "panel.h"

/* Lifts the rate limit and stops all refreshes and sleeps that depend on the clock. */
void panel_make_steady(const struct panel *panel);

/*
 * Sets @mode, shows the panel's picture as fb_show() does, and returns the kind of
 * refresh that the glass got: "full", "fast", "partial", "grey" or "none".
 */
const char *show_in_mode(const struct panel *panel, const char *mode);

#endif
