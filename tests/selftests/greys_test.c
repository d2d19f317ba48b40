// SPDX-License-Identifier: GPL-2.0-only
/* Glass of sixteen greys behind an IT8951: waveforms, clean-ups, VCOM, faults and the console. */
#include "lib/client.h"
#include "lib/selftest.h"
#include "lib/vt.h"

#define BOARD "waveshare-6in-it8951"

static const struct rect word = { 70, 33, 90, 16 };

static void plug(struct panel *panel, const char *name, const char *changes)
{
	uint64_t seed = 1;

	sim_set(panel, "bus-log", "0");
	panel_plug(panel, name, changes);
	picture_noise(panel->picture, RECT(0, 0, 300, 60), &sixteen_greys, &seed);
	fb_show(panel);
}

/* Fails unless the panel's picture arrives with one refresh by @waveform. */
static void expect_waveform(struct panel *panel, const char *waveform)
{
	char *key = text("%s_refreshes", waveform);
	long long all = sim_refreshes(panel), those = sim_stat(panel, key);

	describe_step("%s", waveform);
	fb_show(panel);
	if (sim_refreshes(panel) != all + 1 || sim_stat(panel, key) != those + 1)
		fail("it took %lld refreshes, %lld of them by that waveform",
		     sim_refreshes(panel) - all, sim_stat(panel, key) - those);
}

static void change(struct panel *panel, struct rect area, const struct palette *palette,
		   const char *waveform)
{
	static uint64_t seed = 1;

	picture_noise(panel->picture, area, palette, &seed);
	expect_waveform(panel, waveform);
}

PANEL_FIXTURE(greys);

TEST_F(greys, each_change_gets_its_waveform)
{
	struct panel *panel = &self->panel;
	long long flashed;

	plug(panel, BOARD, "");
	flashed = sim_stat(panel, "flashed_pixels");
	change(panel, word, &black_and_white, "du");
	change(panel, word, &black_and_white, "a2");
	change(panel, word, &sixteen_greys, "gl16");
	EXPECT_EQ(flashed, sim_stat(panel, "flashed_pixels"));
	change(panel, RECT(400, 200, 200, 160), &sixteen_greys, "gc16");
	EXPECT_EQ(flashed + 200 * 160, sim_stat(panel, "flashed_pixels"));

	sysfs_set(panel, "mode", "full");
	change(panel, word, &black_and_white, "gc16");
	EXPECT_EQ(flashed + 200 * 160 + 800 * 600, sim_stat(panel, "flashed_pixels"));
}

TEST_F(greys, a_pause_cleans_only_the_worn_area)
{
	const struct rect clock = { 640, 400, 64, 32 };
	struct panel *panel = &self->panel;
	long long flashed;

	plug(panel, BOARD, "");
	flashed = sim_stat(panel, "flashed_pixels");
	sysfs_set(panel, "full_every", "8");
	for (int i = 0; i < 8; i++)
		change(panel, clock, &black_and_white, "a2");
	WAIT_UNTIL(sysfs_is(panel, "state", "asleep"));
	EXPECT_EQ(flashed + 64 * 32, sim_stat(panel, "flashed_pixels"));
	expect_glass(panel, panel->picture);
	change(panel, clock, &black_and_white, "a2");
	EXPECT_EQ(1, sim_stat(panel, "resets"));
}

/* Rows are loaded while the rest renders, before it is known what they are for. */
TEST_F(greys, large_changes_arrive_whatever_was_loaded_ahead)
{
	const struct rect top = { 0, 0, 800, 250 }, bottom = { 0, 250, 800, 350 };
	struct panel *panel = &self->panel;
	uint64_t seed = 1;
	struct kms kms;

	plug(panel, BOARD, "");
	sysfs_set(panel, "mode", "partial");
	kms_open(&kms, panel);
	for (int round = 0; round < 6; round++) {
		struct picture *before = picture_copy(panel->picture);

		describe_step("round %d", round);
		picture_noise(panel->picture, top, round & 1 ? &sixteen_greys : &black_and_white,
			      &seed);
		picture_noise(panel->picture, bottom, round & 2 ? &sixteen_greys : &black_and_white,
			      &seed);
		kms_draw(&kms, panel->picture, NULL, 0);
		if (round >= 4) {
			/* The frame is taken back while it settles, but for a word. */
			sleep_ms(40);
			panel->picture = before;
			picture_noise(before, word, &sixteen_greys, &seed);
			picture_noise(before, RECT(700, 200, 16, 16), &sixteen_greys, &seed);
			kms_draw(&kms, before, NULL, 0);
		}
		glass_await(panel, panel->picture);
	}
	kms_close(&kms);
}

TEST_F(greys, nothing_is_driven_without_vcom)
{
	expect_refusal(&self->panel, BOARD, "-vcom-millivolt", "the panel's flat cable");
	expect_refusal(&self->panel, BOARD, "vcom-millivolt=153", "from 500 to 4000");
}

TEST_F(greys, faults_are_told_and_survived)
{
	static const char *const faults[][2] = {
		{ "miso-low", "MISO" }, { "miso-high", "MISO" }, { "engine-stuck", "never ended" },
		{ "busy-stuck", "BUSY" }, { "spi-error", "SPI" }, { "power-loss", "supply" },
	};
	struct panel *panel = &self->panel;

	plug(panel, BOARD, "");
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		describe_step("%s", faults[i][0]);
		sim_set(panel, "fault", faults[i][0]);
		picture_invert(panel->picture, word);
		fb_draw(panel);
		ASSERT_FALSE(panel_try_wait(panel));
		if (!strstr(sysfs_get(panel, "last_error"), faults[i][1]))
			fail("the error is: %s", sysfs_get(panel, "last_error"));
		sim_set(panel, "fault", "none");
		glass_await(panel, panel->picture);
	}
}

/* The 10.3" is mirrored in RAM. */
PANEL_FIXTURE(mounted);

FIXTURE_VARIANT(mounted) {
	const char *changes;
};

FIXTURE_VARIANT_ADD(mounted, upright) { "" };
FIXTURE_VARIANT_ADD(mounted, turned_90) { "rotation=90" };
FIXTURE_VARIANT_ADD(mounted, turned_180) { "rotation=180" };
FIXTURE_VARIANT_ADD(mounted, turned_270_and_flipped) { "rotation=270 flip-horizontal" };

TEST_F(mounted, shows_greys_and_bitmaps_up_to_each_edge)
{
	struct panel *panel = &self->panel;
	int width, height;

	plug(panel, "waveshare-10in3-it8951", variant->changes);
	width = panel->picture->width;
	height = panel->picture->height;
	change(panel, RECT(width - 21, height - 30, 21, 30), &black_and_white, "a2");
	change(panel, RECT(0, 100, width, 40), &black_and_white, "a2");
	change(panel, RECT(0, 90, 50, 20), &sixteen_greys, "gl16");
}

PANEL_FIXTURE(terminal);

TEST_F(terminal, typing_loses_no_key_and_never_flashes)
{
	struct panel *panel = &self->panel;
	long long flashes;

	vt_reset();
	sim_set(panel, "bus-log", "0");
	panel_plug(panel, BOARD, "");
	vt_print("login: ");
	vt_render(panel->picture, true);
	glass_await(panel, panel->picture);

	sim_set(panel, "speed", "1");
	flashes = sim_stat(panel, "flashes");
	for (const char *key = "the quick brown fox jumps over the lazy dog"; *key; key++) {
		vt_type(*key);
		sleep_ms(100);
	}
	vt_render(panel->picture, true);
	glass_await(panel, panel->picture);
	EXPECT_EQ(flashes, sim_stat(panel, "flashes"));
	EXPECT_EQ(0, sim_stat(panel, "du_refreshes") + sim_stat(panel, "gl16_refreshes"));
}

TEST_HARNESS_MAIN
