// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ends the machine under two panels, one idle and one in a refresh, with a client on each. It
 * leaves the pictures that they must end with; tests/shutdown/run compares them.
 *
 * Usage: shutdown_test --reboot|--poweroff
 */
#include <kselftest.h>
#include <sys/reboot.h>

#include "lib/client.h"
#include "lib/fbdev.h"
#include "lib/modes.h"
#include "lib/scene.h"
#include "lib/util.h"

static void start(struct panel *panel, const char *name, struct holder *holder, bool drm)
{
	panel_plug(panel, name, "");
	panel_make_steady(panel);
	picture_test_card(panel->picture, &black_and_white, 1);
	holder_open(holder, panel, drm);
}

static void save_wanted(const struct picture *picture, const char *name)
{
	picture_save_bmp(picture, text("%s/%s.bmp", getenv("SIM_OUT"), name));
}

int main(int argc, char **argv)
{
	/* The second slot shuts down first, before its refresh can end. */
	struct panel idle = { .slot = 0 }, busy = { .slot = 1 };
	bool restart = argc == 2 && !strcmp(argv[1], "--reboot");
	struct holder idle_holder, busy_holder;

	if (!restart && (argc != 2 || strcmp(argv[1], "--poweroff")))
		fail("give --reboot or --poweroff");

	ksft_print_header();
	ksft_set_plan(1);
	board_reset();
	start(&idle, restart ? "depg0213bn" : "gdew027w3", &idle_holder, restart);
	start(&busy, restart ? "gdew027w3" : "depg0213bn", &busy_holder, !restart);

	scene_idle(&idle, &idle_holder);
	if (!restart) {
		sysfs_set(&idle, "on_exit", "clear");
		picture_fill(idle.picture, whole(idle.picture), WHITE);
	}
	save_wanted(idle.picture, "glass");
	scene_refreshing(&busy, &busy_holder);
	save_wanted(busy.picture, "glass-1");

	ksft_test_result_pass("the_scene_is_set\n");
	fflush(stdout);
	reboot(restart ? RB_AUTOBOOT : RB_POWER_OFF);
	fail("cannot end the machine: %m");
}
