// SPDX-License-Identifier: GPL-2.0-only
/* What each setting does to the glass. */
#include "lib/binding.h"
#include "lib/client.h"
#include "lib/selftest.h"

#define HOUR_MS 3600000

FIXTURE(settings) { struct panel panel; };

FIXTURE_SETUP(settings)
{
	board_reset();
	panel_plug(&self->panel, "depg0213bn", "");
	fb_show_card(&self->panel, 1);
}

FIXTURE_TEARDOWN(settings)
{
	panel_unplug(&self->panel);
}

TEST_F(settings, invert_applies_to_what_is_shown_already)
{
	struct panel *panel = &self->panel;
	struct picture *negative = picture_copy(panel->picture);

	picture_invert(negative, whole(negative));
	shell("epaperctl set invert 1");
	glass_await(panel, negative);
	sysfs_set(panel, "invert", "0");
	glass_await(panel, panel->picture);
}

static struct picture *dithered(const struct panel *panel, const char *dither)
{
	describe_step("dither=%s", dither);
	sysfs_set(panel, "dither", dither);
	panel_wait(panel);
	return glass_read(panel);
}

TEST_F(settings, dither_decides_what_becomes_of_grey)
{
	static const char * const dithers[] = { "ordered", "diffusion", "auto" };
	const struct rect dark = RECT(0, 0, 100, 100), light = RECT(0, 150, 100, 100);
	struct panel *panel = &self->panel;
	struct picture *seen;

	picture_fill(panel->picture, whole(panel->picture), 0x606060);
	picture_fill(panel->picture, RECT(0, 125, 122, 125), 0xc0c0c0);
	fb_draw(panel);
	seen = dithered(panel, "none");
	EXPECT_EQ(0, picture_count(seen, dark, WHITE));
	EXPECT_EQ(0, picture_count(seen, light, BLACK));

	for (size_t i = 0; i < ARRAY_SIZE(dithers); i++) {
		struct picture *before = seen;

		seen = dithered(panel, dithers[i]);
		EXPECT_FALSE(glass_shows(panel, before));
		EXPECT_GT(picture_count(seen, dark, WHITE), 500);
		EXPECT_LT(picture_count(seen, dark, WHITE), 4000);
		EXPECT_GT(picture_count(seen, light, WHITE), 4500);
		EXPECT_LT(picture_count(seen, light, WHITE), 8500);
	}
}

TEST_F(settings, saturation_is_a_percentage_that_black_and_white_ignores)
{
	struct panel *panel = &self->panel;

	EXPECT_EQ(50, sysfs_number(panel, "saturation"));
	EXPECT_EQ(EINVAL, sysfs_try_set(panel, "saturation", "101"));
	sysfs_set(panel, "saturation", "100");
	panel_wait(panel);
	expect_refreshes(panel, 1, 0);
}

/* On colour glass, "auto" is more than its interval: it allows a burst. */
TEST_F(settings, each_reads_back_as_it_can_be_written)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "waveshare-2in13b-v4", "");
	EXPECT_STREQ("auto", sysfs_get(panel, "min_interval_ms"));
	shell("epaperctl get | while read -r line; do epaperctl set $line || exit; done");
	for (int seed = 1; seed <= 3; seed++) {
		picture_test_card(panel->picture, &black_and_white, seed);
		fb_draw(panel);
		sleep_ms(1000);
		EXPECT_LT(panel_next_in(panel, "rate-limit"), 0);
	}
}

TEST_F(settings, gray_is_grey)
{
	sysfs_set(&self->panel, "mode", "gray");
	EXPECT_STREQ("grey", sysfs_get(&self->panel, "mode"));
}

TEST_F(settings, full_every_bounds_the_partial_refreshes)
{
	struct panel *panel = &self->panel;

	sysfs_set(panel, "full_every", "3");
	for (int i = 0; i < 3; i++)
		fb_tick(panel);
	EXPECT_EQ(3, sim_stat(panel, "partial_refreshes"));
	fb_tick(panel);
	EXPECT_EQ(2, sim_stat(panel, "full_refreshes"));

	describe_step("0 for never");
	sysfs_set(panel, "full_every", "0");
	for (int i = 0; i < 65; i++)
		fb_tick(panel);
	panel_sleep(panel);
	EXPECT_GT(panel_next_in(panel, "max-age"), 0);
	EXPECT_EQ(2, sim_stat(panel, "full_refreshes"));
}

TEST_F(settings, min_interval_ms_spaces_refreshes_and_the_newest_frame_wins)
{
	struct panel *panel = &self->panel;
	long long ended = sim_stat(panel, "refresh_end_ns");

	sysfs_set(panel, "min_interval_ms", "1000");
	fb_tick(panel);
	/* The driver counts whole ms. */
	EXPECT_GE(sim_stat(panel, "refresh_end_ns") - ended, 999000000);

	sysfs_set(panel, "min_interval_ms", text("%d", HOUR_MS));
	for (int i = 0; i < 3; i++) {
		picture_invert(panel->picture, RECT(8 * i, 32, 8, 8));
		fb_draw(panel);
		sysfs_set(panel, "sync", "1");
		WAIT_UNTIL(panel_next_in(panel, "rate-limit") > HOUR_MS / 2);
	}
	expect_refreshes(panel, 1, 1);
	sysfs_set(panel, "min_interval_ms", "auto");
	glass_await(panel, panel->picture);
	expect_refreshes(panel, 1, 2);
}

TEST_F(settings, max_age_s_refreshes_an_unchanged_picture)
{
	struct panel *panel = &self->panel;
	long long ended = sim_stat(panel, "refresh_end_ns");

	panel_sleep(panel);
	sysfs_set(panel, "max_age_s", "1");
	WAIT_UNTIL(sim_stat(panel, "full_refreshes") > 1);
	sysfs_set(panel, "max_age_s", "0");
	glass_await(panel, panel->picture);
	EXPECT_GE(sim_stat(panel, "refresh_end_ns") - ended, 999000000);

	panel_sleep(panel);
	EXPECT_EQ(0, panel_next_in(panel, "none"));
}

TEST_F(settings, sleep_after_ms_delays_deep_sleep)
{
	struct panel *panel = &self->panel;

	sysfs_set(panel, "sleep_after_ms", text("%d", HOUR_MS));
	fb_tick(panel);
	WAIT_UNTIL(panel_next_in(panel, "sleep") > HOUR_MS / 2);
	EXPECT_EQ(0, sim_stat(panel, "asleep"));

	sysfs_set(panel, "sleep_after_ms", "500");
	fb_tick(panel);
	WAIT_UNTIL(sim_stat(panel, "asleep"));
	EXPECT_GE(sim_stat(panel, "now_ns") - sim_stat(panel, "refresh_end_ns"), 499000000);
}

/* Unbinds the driver while one refresh runs and a newer frame waits. */
static void leave_in_mid_refresh(struct panel *panel)
{
	fb_begin_slow_refresh(panel);
	picture_invert(panel->picture, RECT(32, 32, 8, 8));
	fb_draw(panel);
	driver_do(panel, driver_folder(panel), "unbind");
	expect_safe(panel);
}

TEST_F(settings, on_exit_keep_leaves_the_newest_frame)
{
	struct panel *panel = &self->panel;

	leave_in_mid_refresh(panel);
	expect_glass(panel, panel->picture);
}

TEST_F(settings, on_exit_clear_leaves_white_whatever_else_is_set)
{
	struct panel *panel = &self->panel;

	sysfs_set(panel, "on_exit", "clear");
	sysfs_set(panel, "invert", "1");
	sysfs_set(panel, "border", "black");
	panel_wait(panel);
	leave_in_mid_refresh(panel);
	picture_fill(panel->picture, whole(panel->picture), WHITE);
	expect_glass(panel, panel->picture);
	EXPECT_STREQ("white", sim_stat_text(panel, "border"));
}

TEST_HARNESS_MAIN
