// SPDX-License-Identifier: GPL-2.0-only
/* Pictures with hints of their own, and programs that say when they have finished. */
#include <unistd.h>

#include "lib/client.h"
#include "lib/selftest.h"

#define PANEL "waveshare-2in9-v2"
#define MID_GREY 0x707070

PANEL_FIXTURE(hints);

static void draw_with(const struct panel *panel, const char *hints)
{
	sysfs_set(panel, "hints", hints);
	fb_draw(panel);
}

static void show_with(const struct panel *panel, const char *hints)
{
	draw_with(panel, hints);
	panel_wait(panel);
}

static void plug_and_show(struct panel *panel, const char *name)
{
	panel_plug(panel, name, "");
	fb_show_card(panel, 1);
}

static int white_dots(const struct panel *panel)
{
	return glass_count(panel, RECT(0, 0, 100, 100), WHITE);
}

TEST_F(hints, a_mode_holds_for_one_picture_in_one_refresh)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, PANEL);
	picture_invert(panel->picture, RECT(8, 8, 8, 8));
	show_with(panel, "mode=full");
	expect_refreshes(panel, 2, 0);
	fb_tick(panel);
	expect_refreshes(panel, 2, 1);

	describe_step("full clears ghosts, though no pixel changes, and only then");
	show_with(panel, "mode=full");
	show_with(panel, "mode=full");
	expect_refreshes(panel, 3, 1);

	picture_test_card(panel->picture, &black_and_white, 2);
	show_with(panel, "mode=partial");
	expect_refreshes(panel, 3, 2);

	picture_test_card(panel->picture, &four_greys, 3);
	show_with(panel, "dither=none mode=gray\n");
	expect_glass(panel, panel->picture);
	expect_refreshes(panel, 4, 2);
	EXPECT_STREQ("mode=grey dither=none", sysfs_get(panel, "hints"));
	EXPECT_STREQ("auto", sysfs_get(panel, "mode"));

	describe_step("the daily refresh");
	sysfs_set(panel, "max_age_s", "1");
	WAIT_UNTIL(sim_stat(panel, "grey_refreshes") > 1);
	sysfs_set(panel, "max_age_s", "0");
	glass_await(panel, panel->picture);
}

TEST_F(hints, end_when_something_else_draws_even_the_same_pixels)
{
	struct panel *panel = &self->panel;
	struct kms kms;

	panel_plug(panel, PANEL, "");
	picture_fill(panel->picture, whole(panel->picture), MID_GREY);
	show_with(panel, "dither=none");
	EXPECT_EQ(0, white_dots(panel));
	fb_draw(panel);
	panel_wait(panel);
	EXPECT_GT(white_dots(panel), 1000);
	EXPECT_STREQ("none", sysfs_get(panel, "hints"));

	show_with(panel, "dither=none");
	EXPECT_EQ(0, white_dots(panel));
	kms_open(&kms, panel);
	kms_draw(&kms, panel->picture, NULL, 0);
	panel_wait(panel);
	EXPECT_GT(white_dots(panel), 1000);
	kms_close(&kms);

	show_with(panel, "dither=none");
	EXPECT_EQ(0, white_dots(panel));
}

TEST_F(hints, belong_to_the_process_that_gave_them)
{
	struct panel *panel = &self->panel;
	long long mark;

	plug_and_show(panel, PANEL);
	mark = panel_hush(panel);
	shell("echo mode=grey invert=1 >%s", sysfs_path(panel, "hints"));
	expect_silence(panel, mark);
	fb_tick(panel);
	expect_refreshes(panel, 1, 1);

	describe_step("another program draws in between");
	sysfs_set(panel, "hints", "mode=full");
	shell("head -c 4096 /dev/zero >%s", panel_node(panel, "fb"));
	panel_wait(panel);
	expect_refreshes(panel, 1, 2);
	fb_show(panel);
	expect_refreshes(panel, 2, 2);

	describe_step("a picture that is never written");
	sysfs_set(panel, "hints", "mode=full");
	close(fb_open(panel));
	fb_tick(panel);
	expect_refreshes(panel, 2, 3);
}

TEST_F(hints, two_programs_at_once_each_get_their_own_picture)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, PANEL);
	sim_set(panel, "speed", "1");
	for (int i = 0; i < 3; i++) {
		picture_test_card(panel->picture, i ? &black_and_white : &four_greys, 5 + i);
		picture_save_bmp(panel->picture, text("/tmp/%d.bmp", i));
	}
	shell("i=0; for mode in grey fast full; do epaperctl show --mode $mode /tmp/$i.bmp & %s",
	      "i=$((i + 1)); done; wait");
	expect_refreshes(panel, 4, 0);
	EXPECT_EQ(1, sim_stat(panel, "grey_refreshes"));
}

TEST_F(hints, bad_ones_and_bad_pictures_change_nothing)
{
	static const char *const bad[] = {
		"mode", "mode=", "=full", "mode=slow", "mode=full size=1x1", "hints=mode=full",
		"saturation=101", "border=red", "mode=full,dither=none",
	};
	struct panel *panel = &self->panel;
	struct kms kms;
	int fd;

	plug_and_show(panel, PANEL);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(EINVAL, sysfs_try_set(panel, "hints", bad[i]));
	fb_tick(panel);
	expect_refreshes(panel, 1, 1);

	fd = fb_open(panel);
	sysfs_set(panel, "hints", "invert=1");
	EXPECT_EQ(-1, write(fd, panel->picture->pixels, 4096));
	EXPECT_EQ(EINVAL, errno);
	fb_tick(panel);

	kms_open(&kms, panel);
	kms_draw(&kms, panel->picture, NULL, 0);
	sysfs_set(panel, "hints", "invert=1");
	EXPECT_EQ(-1, write(fd, panel->picture->pixels, fb_layout(fd).smem_len));
	EXPECT_EQ(EBUSY, errno);
	kms_close(&kms);
	close(fd);
	glass_await(panel, panel->picture);
}

TEST_F(hints, sixteen_greys_go_from_any_mode_to_any_other)
{
	static const char *const steps[][2] = {
		{ "mode=fast", "du" }, { "mode=partial", "a2" }, { "mode=fast", "du" },
		{ "mode=full", "gc16" },
	};
	struct panel *panel = &self->panel;
	uint64_t seed = 1;

	sim_set(panel, "bus-log", "0");
	panel_plug(panel, "waveshare-6in-it8951", "");
	picture_noise(panel->picture, RECT(0, 0, 64, 64), &sixteen_greys, &seed);
	fb_show(panel);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		char *key = text("%s_refreshes", steps[i][1]);
		long long all = sim_refreshes(panel), those = sim_stat(panel, key);

		picture_noise(panel->picture, RECT(0, 0, 64, 64), &black_and_white, &seed);
		show_with(panel, steps[i][0]);
		expect_glass(panel, panel->picture);
		EXPECT_EQ(all + 1, sim_refreshes(panel));
		EXPECT_EQ(those + 1, sim_stat(panel, key));
	}
}

TEST_F(hints, closing_the_node_ends_the_drawing)
{
	struct panel *panel = &self->panel;
	int fd;

	plug_and_show(panel, "waveshare-2in13b-v4");
	panel_sleep(panel);
	fd = fb_open(panel);
	picture_test_card(panel->picture, &black_and_white, 2);
	fb_write(fd, panel->picture, whole(panel->picture));
	WAIT_UNTIL(panel_next_in(panel, "settling") > 1000);
	close(fd);
	sleep_ms(50);
	EXPECT_LT(panel_next_in(panel, "settling"), 300);
	glass_await(panel, panel->picture);

	describe_step("a picture that follows at once shares the refresh");
	panel_sleep(panel);
	for (int seed = 3; seed < 6; seed++) {
		picture_test_card(panel->picture, &black_and_white, seed);
		fb_draw(panel);
		sleep_ms(50);
	}
	glass_await(panel, panel->picture);
	expect_refreshes(panel, 3, 0);

	describe_step("and one that is taken back costs none");
	panel_sleep(panel);
	for (int i = 0; i < 2; i++) {
		picture_invert(panel->picture, whole(panel->picture));
		fb_draw(panel);
		sleep_ms(80);
	}
	panel_sleep(panel);
	expect_refreshes(panel, 3, 0);
}

/* The chip is reset during the grace, and the frame is taken back at each moment of it. */
TEST_F(hints, a_chip_that_was_woken_ahead_sleeps_again)
{
	struct panel *panel = &self->panel;

	plug_and_show(panel, PANEL);
	for (int ms = 0; ms < 40; ms += 8) {
		panel_sleep(panel);
		for (int i = 0; i < 2; i++) {
			picture_invert(panel->picture, whole(panel->picture));
			fb_draw(panel);
			sleep_ms(ms);
		}
		glass_await(panel, panel->picture);
		panel_sleep(panel);
		EXPECT_EQ(1, sim_stat(panel, "asleep"));
	}
}

TEST_HARNESS_MAIN
