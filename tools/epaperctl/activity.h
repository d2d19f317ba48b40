/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver does now, and what it waits for. */
#ifndef EPAPERCTL_ACTIVITY_H
#define EPAPERCTL_ACTIVITY_H

#include "panel.h"

/**
 * struct activity - the sysfs files "state", "next" and "progress", taken apart
 * @state: asleep, idle, waiting, refreshing or failed
 * @next: what the driver waits for
 * @next_ms: the time until then
 * @mode: of the running refresh, or "none"
 * @elapsed_ms: how long that has run
 * @expected_ms: how long it should take
 */
struct activity {
	char state[LINE_SIZE];
	char next[LINE_SIZE];
	unsigned long long next_ms;
	char mode[LINE_SIZE];
	unsigned long long elapsed_ms;
	unsigned long long expected_ms;
};

void activity_read(const struct panel *panel, struct activity *activity);
bool activity_rate_limited(const struct activity *activity);
char *activity_describe(const struct activity *activity);

#endif
