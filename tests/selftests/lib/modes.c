// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "fbdev.h"
#include "modes.h"
#include "util.h"

#define DAY_MS "86400000"

static struct refresh_counts count_refreshes(const struct panel *panel)
{
	bool clears_first = sysfs_is(panel, "controller", "it8951");
	long long clearings = clears_first ? sim_stat(panel, "init_refreshes") : 0;

	return (struct refresh_counts){
		.whole = sim_stat(panel, "full_refreshes") - clearings,
		.fast = sim_stat(panel, "fast_refreshes"),
		.grey = sim_stat(panel, "grey_refreshes"),
		.partial = sim_stat(panel, "partial_refreshes"),
	};
}

/* The UC8176 has two waveforms that its model calls full: 1.9 s and 1.5 s long. */
static bool was_short(const struct panel *panel)
{
	return sysfs_is(panel, "controller", "uc8176") &&
	       sim_stat(panel, "waveform_ns") * atoi(DEFAULT_SPEED) < 1700000000;
}

void panel_make_steady(const struct panel *panel)
{
	sysfs_set(panel, "min_interval_ms", "0");
	sysfs_set(panel, "full_every", "0");
	sysfs_set(panel, "sleep_after_ms", DAY_MS);
}

struct refresh_counts change_begin(const struct panel *panel, const char *mode)
{
	sysfs_set(panel, "min_interval_ms", DAY_MS);
	sysfs_set(panel, "mode", mode);
	return count_refreshes(panel);
}

const char *change_end(const struct panel *panel, struct refresh_counts before)
{
	struct refresh_counts after;

	sysfs_set(panel, "sync", "1");
	sysfs_set(panel, "min_interval_ms", "0");
	panel_wait(panel);
	expect_glass(panel, panel->picture);

	after = count_refreshes(panel);
	/* A tall window may be split into two partial refreshes. */
	if (after.whole - before.whole > (after.partial == before.partial ? 1 : 0))
		fail("one frame took several refreshes");
	if (after.partial > before.partial)
		return "partial";
	if (after.whole == before.whole)
		return "none";
	if (after.grey > before.grey)
		return "grey";
	return after.fast > before.fast || was_short(panel) ? "fast" : "full";
}

const char *show_in_mode(const struct panel *panel, const char *mode)
{
	struct refresh_counts before = change_begin(panel, mode);

	fb_draw(panel);
	return change_end(panel, before);
}
