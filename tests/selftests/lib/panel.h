/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel on the virtual board: its model, and its driver's files. */
#ifndef SELFTESTS_PANEL_H
#define SELFTESTS_PANEL_H

#include <stdbool.h>

#include "picture.h"

/* How much faster than real glass BUSY runs, until a test sets "speed". */
#define DEFAULT_SPEED "1000"

/**
 * struct panel - a slot of the board, and what is plugged into it
 * @slot: the chip select, which the test sets before it plugs
 * @rotation: the node's property of that name
 * @flip_horizontal: likewise
 * @flip_vertical: likewise
 * @violations: the rules that were broken before this test
 * @used: the test has plugged a panel
 * @picture: of the size that clients see, for the test to draw in; white after a plug
 */
struct panel {
	int slot;
	int rotation;
	bool flip_horizontal;
	bool flip_vertical;
	long long violations;
	bool used;
	struct picture *picture;
};

/* Empties both slots, stops udev and puts the options back, whatever the last test left. */
void board_reset(void);

/* @changes are as for `simctl plug`. panel_plug() fails the test unless the driver binds. */
bool panel_try_plug(struct panel *panel, const char *name, const char *changes);
void panel_plug(struct panel *panel, const char *name, const char *changes);
/* Fails the test unless the probe fails, logs @message once, and leaves the panel untouched. */
void expect_refusal(struct panel *panel, const char *name, const char *changes,
		    const char *message);
/* Unbinds the driver. Fails the test if a rule was broken since its first plug. */
void panel_unplug(struct panel *panel);
bool panel_bound(const struct panel *panel);
/* The path of its "fb" or "card" in /dev. */
char *panel_node(const struct panel *panel, const char *kind);

/* As `simctl set` and `simctl stats`; the key "fault" injects one. */
void sim_set(const struct panel *panel, const char *key, const char *value);
long long sim_stat(const struct panel *panel, const char *key);
char *sim_stat_text(const struct panel *panel, const char *key);
long long sim_refreshes(const struct panel *panel);
/* The board's files, such as "bus" and "reports". */
char *sim_path(const struct panel *panel, const char *name);
char *sim_file(const struct panel *panel, const char *name);

char *sysfs_path(const struct panel *panel, const char *name);
char *sysfs_get(const struct panel *panel, const char *name);
long long sysfs_number(const struct panel *panel, const char *name);
bool sysfs_is(const struct panel *panel, const char *name, const char *value);
/* Returns 0 or an errno. */
int sysfs_try_set(const struct panel *panel, const char *name, const char *value);
void sysfs_set(const struct panel *panel, const char *name, const char *value);

/* Waits until all that was drawn is on the glass. Returns false if a try failed instead. */
bool panel_try_wait(const struct panel *panel);
void panel_wait(const struct panel *panel);
/* Brings deep sleep forward, and waits for it. */
void panel_sleep(const struct panel *panel);

/* The ink, turned back to how clients see it. free() releases it. */
struct picture *glass_read(const struct panel *panel);
bool glass_shows(const struct panel *panel, const struct picture *picture);
/* Both fail the test; the first also calls the second. Neither waits. */
void expect_glass(const struct panel *panel, const struct picture *picture);
void expect_no_violation(const struct panel *panel);

#endif
