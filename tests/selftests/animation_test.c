// SPDX-License-Identifier: GPL-2.0-only
/* A blinking caret is left out, and nothing else that a program draws. */
#include <stdlib.h>

#include "lib/client.h"
#include "lib/selftest.h"

static const struct rect caret = { 16, 16, 2, 12 };

FIXTURE(animation) { struct panel panel; struct kms kms; };

FIXTURE_SETUP(animation)
{
	board_reset();
	panel_plug(&self->panel, "depg0213bn", "");
	kms_open(&self->kms, &self->panel);
	kms_draw(&self->kms, self->panel.picture, NULL, 0);
	panel_wait(&self->panel);
}

FIXTURE_TEARDOWN(animation)
{
	panel_unplug(&self->panel);
}

static void blink(struct panel *panel, struct kms *kms, struct rect what, int times)
{
	while (times--) {
		picture_invert(panel->picture, what);
		kms_draw(kms, panel->picture, NULL, 0);
		sleep_ms(500);
	}
}

/* Leaves the caret dark in the client's frame, and lit on the glass. */
static void blink_to_rest(struct panel *panel, struct kms *kms)
{
	blink(panel, kms, caret, 12 + !picture_count(panel->picture, caret, WHITE));
	if (glass_count(panel, caret, WHITE))
		fail("the caret does not rest lit");
	if (panel_next_in(panel, "animation") < 0 && sysfs_is(panel, "state", "asleep"))
		fail("the driver does not tell of the animation");
}

TEST_F(animation, a_blinking_caret_lets_the_panel_sleep)
{
	struct panel *panel = &self->panel;
	struct kms *kms = &self->kms;
	long long refreshes;

	blink(panel, kms, caret, 40);
	refreshes = sim_refreshes(panel);
	EXPECT_LE(refreshes, 15);
	EXPECT_EQ(1, sim_stat(panel, "asleep"));
	EXPECT_STREQ("asleep", sysfs_get(panel, "state"));

	describe_step("news shows at once, beside the lit caret");
	picture_invert(panel->picture, RECT(64, 64, 8, 8));
	blink(panel, kms, caret, 1);
	EXPECT_EQ(64, glass_count(panel, RECT(64, 64, 8, 8), BLACK));
	blink_to_rest(panel, kms);
	EXPECT_EQ(refreshes + 1, sim_refreshes(panel));

	describe_step("so does a setting");
	sysfs_set(panel, "invert", "1");
	blink(panel, kms, caret, 3);
	EXPECT_EQ(2, sim_stat(panel, "full_refreshes"));
	sysfs_set(panel, "invert", "0");

	describe_step("a client that waits gets the frame");
	blink_to_rest(panel, kms);
	panel_wait(panel);
	expect_glass(panel, panel->picture);

	describe_step("a state that stays is shown");
	blink_to_rest(panel, kms);
	sleep_ms(1000);
	expect_glass(panel, panel->picture);
}

static void expect_each_blink(struct panel *panel, struct kms *kms, struct rect what)
{
	for (int i = 0; i < 16; i++) {
		blink(panel, kms, what, 1);
		expect_glass(panel, panel->picture);
	}
}

TEST_F(animation, words_keep_blinking_and_show_leaves_nothing_out)
{
	struct panel *panel = &self->panel;

	sysfs_set(panel, "full_every", "0");
	expect_each_blink(panel, &self->kms, RECT(8, 100, 60, 8));
	blink_to_rest(panel, &self->kms);
	sysfs_set(panel, "animation", "show");
	expect_each_blink(panel, &self->kms, caret);
}

TEST_F(animation, each_move_of_a_menu_shows_without_a_flash)
{
	struct panel *panel = &self->panel;
	int height = panel->picture->height / 4;
	uint64_t random = 1;
	int row = 0;

	sysfs_set(panel, "full_every", "0");
	for (int move = 0; move < 24; move++) {
		row = (row + 1 + random_below(&random, 3)) % 4;
		picture_fill(panel->picture, whole(panel->picture), WHITE);
		picture_fill(panel->picture, RECT(0, row * height, panel->picture->width, height),
			     BLACK);
		kms_draw(&self->kms, panel->picture, NULL, 0);
		sleep_ms(1000);
		expect_glass(panel, panel->picture);
	}
	/* The first highlight may count as a picture. */
	EXPECT_GE(sim_stat(panel, "partial_refreshes"), 23);
}

TEST_HARNESS_MAIN
