// SPDX-License-Identifier: GPL-2.0-only
/* The virtual board's side of a panel: plugs, options, counts and broken rules. */
#include <stdlib.h>
#include <string.h>

#include "panel.h"
#include "udev.h"
#include "util.h"

char *sim_path(const struct panel *panel, const char *name)
{
	return text("/sys/kernel/debug/epaper-sim/%d/%s", panel->slot, name);
}

char *sim_file(const struct panel *panel, const char *name)
{
	return read_text(sim_path(panel, name));
}

void sim_set(const struct panel *panel, const char *key, const char *value)
{
	write_text(sim_path(panel, "control"), text("%s %s", key, value));
}

char *sim_stat_text(const struct panel *panel, const char *key)
{
	char *line = strstr(text("\n%s", sim_file(panel, "stats")), text("\n%s ", key));

	if (!line)
		fail("slot %d has no count \"%s\"", panel->slot, key);
	return strtok(line + strlen(key) + 2, "\n");
}

long long sim_stat(const struct panel *panel, const char *key)
{
	return atoll(sim_stat_text(panel, key));
}

long long sim_refreshes(const struct panel *panel)
{
	return sim_stat(panel, "full_refreshes") + sim_stat(panel, "partial_refreshes");
}

void expect_no_violation(const struct panel *panel)
{
	const char *last = "";

	if (sim_stat(panel, "violations") == panel->violations)
		return;
	for (char *at = sim_file(panel, "reports"); (at = strstr(at, "violation ")); at++)
		last = at;
	fail("%lld rules were broken; the last: %.*s",
	     sim_stat(panel, "violations") - panel->violations, (int)strcspn(last, "\n"), last);
}

static void detach(const struct panel *panel)
{
	sim_set(panel, "step", "detach");
}

void board_reset(void)
{
	static const char * const defaults[] = {
		"always-powered 0", "gpio-irq 1", "spi-9bit 0", "spi-max-transfer 65532",
		"zone-temperature 23000", "bus-log 1", NULL
	};
	const struct panel first = { .slot = 0 }, second = { .slot = 1 };

	udev_stop();
	detach(&first);
	detach(&second);
	for (const char * const *option = defaults; *option; option++)
		write_text(sim_path(&first, "control"), *option);
}

static void note_mounting(struct panel *panel, const char *changes)
{
	const char *rotation = strstr(changes, "rotation=");
	int width = sim_stat(panel, "width"), height = sim_stat(panel, "height");

	panel->rotation = rotation ? atoi(strchr(rotation, '=') + 1) : 0;
	panel->flip_horizontal = has_word(changes, "flip-horizontal");
	panel->flip_vertical = has_word(changes, "flip-vertical");
	free(panel->picture);
	panel->picture = panel->rotation % 180 ? picture_new(height, width) :
						 picture_new(width, height);
}

bool panel_try_plug(struct panel *panel, const char *name, const char *changes)
{
	panel_unplug(panel);
	panel->violations = sim_stat(panel, "violations");
	panel->used = true;
	describe_step("%s %s", name, changes);
	kernel_log();
	shell("simctl -p %d plug %s --set=speed=%s %s", panel->slot, name, DEFAULT_SPEED, changes);
	note_mounting(panel, changes);
	return panel_bound(panel);
}

void panel_plug(struct panel *panel, const char *name, const char *changes)
{
	if (!panel_try_plug(panel, name, changes))
		fail("the driver did not bind:\n%s", kernel_log());
}

void expect_refusal(struct panel *panel, const char *name, const char *changes,
		    const char *message)
{
	if (panel_try_plug(panel, name, changes))
		fail("the driver bound");
	expect_logged(message);
	if (sim_stat(panel, "transfers") || sim_stat(panel, "resets") ||
	    (sim_stat(panel, "powered") && exists(sysfs_path(panel, "of_node/enable-gpios"))))
		fail("the driver touched the panel");
}

void panel_unplug(struct panel *panel)
{
	detach(panel);
	if (panel->used)
		expect_no_violation(panel);
}
