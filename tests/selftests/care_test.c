// SPDX-License-Identifier: GPL-2.0-only
/* How the driver looks after the glass with no setting: ghosts, cold, age, wear and rest. */
#include <stdlib.h>

#include "lib/client.h"
#include "lib/selftest.h"

#define DAY_MS		(24 * 60 * 60 * 1000)
#define PAUSE_MS	4000
#define REST_MS		121000
/* Changes of one spot that call for a clean-up, and that force one. */
#define WEAR_DUE	20
#define WEAR_FORCED	60

PANEL_FIXTURE(care);

static void plug_and_show(struct panel *panel, const char *name, const char *changes)
{
	panel_plug(panel, name, changes);
	fb_show_card(panel, 1);
}

TEST_F(care, ghosts_are_cleaned_in_the_next_pause)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, "depg0213bn", "");
	for (int i = 0; i < WEAR_DUE; i++)
		fb_tick(panel);
	EXPECT_EQ(WEAR_DUE, sim_stat(panel, "partial_refreshes"));

	WAIT_UNTIL(sim_stat(panel, "full_refreshes") == 2);
	glass_await(panel, panel->picture);
	fb_tick(panel);
	expect_refreshes(panel, 2, WEAR_DUE + 1);
}

TEST_F(care, without_a_pause_the_clean_up_comes_late_but_it_comes)
{
	struct panel *panel = &self->panel;
	int64_t previous, began;
	int ticks = 0;

	plug_and_show(panel, "depg0213bn", "");
	began = now_ms();
	do {
		previous = began;
		began = now_ms();
		fb_tick(panel);
		ASSERT_LE(++ticks, WEAR_FORCED + 1);
	} while (sim_stat(panel, "full_refreshes") == 1);

	/* A machine that stalls makes a pause. */
	EXPECT_GE(ticks, now_ms() - previous < PAUSE_MS ? WEAR_FORCED + 1 : WEAR_DUE);
}

TEST_F(care, work_that_is_spread_out_needs_no_early_clean_up)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, "depg0213bn", "");
	for (int i = 0; i < WEAR_DUE + 4; i++) {
		picture_invert(panel->picture, RECT(8 + i % 2 * 64, 8 + i % 3 * 64, 8, 8));
		fb_show(panel);
	}
	panel_sleep(panel);
	EXPECT_GT(panel_next_in(panel, "max-age"), 0);
	expect_refreshes(panel, 1, WEAR_DUE + 4);
}

TEST_F(care, the_cold_gets_full_refreshes)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, "aes400300b00", "spi-3wire --set=temperature=9");
	fb_tick(panel);
	sysfs_set(panel, "mode", "fast");
	fb_tick(panel);
	expect_refreshes(panel, 3, 0);
	EXPECT_EQ(0, sim_stat(panel, "fast_refreshes"));

	plug_and_show(panel, "depg0213bn", "spi-3wire --set=temperature=10");
	fb_tick(panel);
	expect_refreshes(panel, 1, 1);

	sim_set(panel, "zone-temperature", "-2000");
	plug_and_show(panel, "depg0213bn", "thermal-zone=sim-thermal");
	fb_tick(panel);
	expect_refreshes(panel, 2, 0);
}

TEST_F(care, a_picture_is_due_a_day_after_its_last_full_refresh)
{
	struct panel *panel = &self->panel;
	int64_t before = now_ms();
	long long due;

	plug_and_show(panel, "depg0213bn", "");
	sleep_ms(300);
	fb_tick(panel);
	panel_sleep(panel);
	due = panel_next_in(panel, "max-age");
	EXPECT_LE(due, DAY_MS - 300);
	EXPECT_GE(due, DAY_MS - (now_ms() - before));
}

TEST_F(care, a_colour_panel_takes_ten_pictures_and_then_keeps_its_rate)
{
	struct panel *panel = &self->panel;
	int64_t before = now_ms();
	long long wait;

	plug_and_show(panel, "waveshare-2in13b-v4", "");
	for (int i = 1; i < 10; i++)
		fb_tick(panel);

	picture_invert(panel->picture, whole(panel->picture));
	fb_draw(panel);
	sysfs_set(panel, "sync", "1");
	WAIT_UNTIL((wait = panel_next_in(panel, "rate-limit")) >= 0);
	EXPECT_LE(wait, 180000);
	EXPECT_GE(wait, 180000 - (now_ms() - before));
	shell("epaperctl status | grep -q 'waiting.*rate limit'");
	expect_refreshes(panel, 10, 0);

	sysfs_set(panel, "min_interval_ms", "0");
	glass_await(panel, panel->picture);
	expect_refreshes(panel, 11, 0);

	describe_step("a picture that is asked for still comes at once");
	sysfs_set(panel, "min_interval_ms", "auto");
	picture_invert(panel->picture, whole(panel->picture));
	sysfs_set(panel, "hints", "none");
	fb_show(panel);
	EXPECT_LT(now_ms() - before, 180000);

	describe_step("and what is merely drawn after it does not");
	picture_invert(panel->picture, whole(panel->picture));
	fb_draw(panel);
	WAIT_UNTIL(panel_next_in(panel, "rate-limit") >= 0);
}

/* Its sheet asks for 180 s too, which would defeat its partial mode. */
TEST_F(care, the_gdew027w3_has_no_rate_limit)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, "gdew027w3", "");
	for (int i = 0; i < 11; i++)
		fb_tick(panel);
	expect_refreshes(panel, 1, 11);
}

/* Deep sleep costs this chip its RAM, and so each tick a flash. */
TEST_F(care, the_ssd1673_stays_awake_for_a_slow_ticker)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, "epa122250a101a", "");
	WAIT_UNTIL(sim_stat(panel, "asleep"));
	fb_tick(panel);
	expect_refreshes(panel, 2, 0);

	for (int i = 0; i < 2; i++) {
		sleep_ms(15000);
		EXPECT_EQ(0, sim_stat(panel, "high_voltage"));
		fb_tick(panel);
	}
	expect_refreshes(panel, 2, 2);
}

/* Light hills, whose dots are too few for a quarter of them to flip */
static void draw_pale_photo(struct picture *picture, int shift)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*pixel_at(picture, x, y) =
				(244 - abs((x + y + shift) % 160 - 80) / 2) * 0x010101;
}

static void draw_text(struct picture *picture, int first_line)
{
	picture_fill(picture, whole(picture), WHITE);
	for (int line = 0; line < picture->height / 12; line++) {
		uint64_t random = first_line + line;

		picture_noise(picture, RECT(0, 12 * line, picture->width, 9), &black_and_white,
			      &random);
	}
}

TEST_F(care, a_new_picture_gets_a_whole_refresh_and_scrolling_does_not)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "rotation=90");
	for (int i = 0; i < 2; i++) {
		draw_pale_photo(panel->picture, 60 * i);
		fb_draw(panel);
		panel_wait(panel);
	}
	expect_refreshes(panel, 2, 0);

	for (int line = 0; line <= WEAR_DUE / 2; line++) {
		draw_text(panel->picture, line);
		fb_show(panel);
	}
	expect_refreshes(panel, 3, WEAR_DUE / 2);

	describe_step("the clean-up, after half as many as small changes take");
	WAIT_UNTIL(sim_stat(panel, "full_refreshes") == 4);
}

TEST_F(care, pages_turn_fast_until_a_long_rest)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, "waveshare-2in13-v4", "");
	for (int page = 1; page <= 7; page++) {
		fb_show_card(panel, 1 + page);
		EXPECT_EQ(page < 6 ? page : page - 1, sim_stat(panel, "fast_refreshes"));
	}
	EXPECT_TRUE(has_word(sysfs_get(panel, "last_refresh"), "fast"));

	sleep_ms(REST_MS);
	fb_show_card(panel, 1);
	EXPECT_EQ(6, sim_stat(panel, "fast_refreshes"));
	expect_refreshes(panel, 9, 0);
}

PANEL_FIXTURE(rest);

FIXTURE_VARIANT(rest) {
	const char *name;
	const char *module;
};

FIXTURE_VARIANT_ADD(rest, ssd1673) { "epa122250a101a", "epaper-ssd16xx" };
FIXTURE_VARIANT_ADD(rest, ssd1680) { "depg0213bn", "epaper-ssd16xx" };
FIXTURE_VARIANT_ADD(rest, il91874) { "gdew027w3", "epaper-uc81xx" };
FIXTURE_VARIANT_ADD(rest, uc8159) { "htew075c21", "epaper-uc8159" };

TEST_F(rest, high_voltage_goes_off_when_idle_after_an_error_and_at_unloading)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, variant->name, "");
	sysfs_set(panel, "sleep_after_ms", "3600000");
	fb_tick(panel);
	/* The driver's own timetable, since a busy machine may be late for it. */
	EXPECT_TRUE(panel_next_in(panel, "power-off") >= 0 || !sim_stat(panel, "high_voltage"));
	EXPECT_LT(panel_next_in(panel, "power-off"), 5000);
	WAIT_UNTIL(!sim_stat(panel, "high_voltage"));
	EXPECT_EQ(0, sim_stat(panel, "asleep"));

	describe_step("after an error");
	fb_tick(panel);
	sim_set(panel, "fault", "spi-error");
	picture_invert(panel->picture, RECT(8, 8, 8, 8));
	fb_draw(panel);
	EXPECT_FALSE(panel_try_wait(panel));
	WAIT_UNTIL(!sim_stat(panel, "high_voltage"));
	sim_set(panel, "fault", "none");
	glass_await(panel, panel->picture);

	describe_step("unloading during a refresh");
	fb_begin_slow_refresh(panel);
	shell("rmmod %s", variant->module);
	EXPECT_EQ(0, sim_stat(panel, "high_voltage"));
	expect_glass(panel, panel->picture);
}

TEST_F(rest, sleep_waits_for_the_refresh_and_the_panel_wakes)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, variant->name, "");
	for (int round = 0; round < 2; round++) {
		sysfs_set(panel, "sleep_after_ms", "3600000");
		fb_begin_slow_refresh(panel);
		sysfs_set(panel, "sleep_after_ms", "0");
		WAIT_UNTIL(sim_stat(panel, "asleep"));
		expect_glass(panel, panel->picture);
	}
	fb_tick(panel);
	EXPECT_EQ(0, sysfs_number(panel, "errors"));
}

TEST_HARNESS_MAIN
