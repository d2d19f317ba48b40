// SPDX-License-Identifier: GPL-2.0-only
/* Weston, with its fade from black. Only the fixture "over_console" wants the console. */
#include "lib/client.h"
#include "lib/selftest.h"
#include "lib/vt.h"

#define BAR_HEIGHT 32
#define PLAIN_INKS "background-color=0xffffffff\npanel-color=0xff000000\n"

PANEL_FIXTURE(weston);

FIXTURE_VARIANT(weston) {
	const char *name;
	const char *speed;
	int most_refreshes;
};

FIXTURE_VARIANT_ADD(weston, mono) { "depg0213bn", "1", 4 };
FIXTURE_VARIANT_ADD(weston, colour) { "waveshare-2in13b-v4", "5", 2 };

/* Without a clock, which might tick. */
static pid_t weston_start(int idle_s, const char *looks)
{
	write_text("weston.ini",
		   text("[core]\n"
			"backend=drm-backend.so\n"
			"use-pixman=true\n"
			"require-input=false\n"
			"idle-time=%d\n"
			"[shell]\n"
			"clock-format=none\n"
			"%s", idle_s, looks));
	return client_start("weston --tty=4 --debug --socket=desktop --config=$PWD/weston.ini");
}

/* A black bar with the terminal's icon at its left end, over white. */
static bool shows_desktop(const struct panel *panel)
{
	int width = panel->picture->width, height = panel->picture->height;
	struct rect bar = RECT(width / 2, 0, width / 2, BAR_HEIGHT);
	struct rect desk = RECT(0, BAR_HEIGHT, width, height - BAR_HEIGHT);

	return glass_count(panel, desk, WHITE) == desk.width * desk.height &&
	       glass_count(panel, bar, BLACK) == bar.width * bar.height &&
	       glass_count(panel, RECT(0, 0, BAR_HEIGHT, BAR_HEIGHT), WHITE);
}

TEST_F(weston, starts_in_few_refreshes_and_then_costs_none)
{
	struct panel *panel = &self->panel;
	long long mark;
	pid_t weston;

	vt_reset();
	panel_plug(panel, variant->name, "rotation=90 linux,no-console");
	sim_set(panel, "speed", variant->speed);
	/* Plain inks mark the fade's last frame. */
	weston = weston_start(0, PLAIN_INKS);
	WAIT_UNTIL(shows_desktop(panel));
	sleep_ms(500);
	mark = panel_hush(panel);
	EXPECT_LE(sim_refreshes(panel), variant->most_refreshes);

	describe_step("a screenshot, for which Weston repaints everything");
	shell("WAYLAND_DISPLAY=desktop weston-screenshooter");
	expect_silence(panel, mark);

	describe_step("leaving");
	client_stop(weston);
	expect_silence(panel, mark);
	EXPECT_TRUE(shows_desktop(panel));
}

TEST_F(weston, keeps_its_picture_when_it_fades_out_to_idle)
{
	struct panel *panel = &self->panel;
	long long refreshes;
	pid_t weston;

	vt_reset();
	panel_plug(panel, variant->name, "rotation=90");
	sim_set(panel, "speed", "20");
	weston = weston_start(30, PLAIN_INKS);
	WAIT_UNTIL(shows_desktop(panel));
	panel_wait(panel);
	refreshes = sim_refreshes(panel);

	shell("until grep -q Off /sys/class/drm/card*-SPI-*/dpms; do sleep 1; done");
	panel_wait(panel);
	EXPECT_EQ(refreshes, sim_refreshes(panel));
	EXPECT_TRUE(shows_desktop(panel));

	describe_step("a full refresh, which must not bring the black");
	shell("epaperctl refresh");
	EXPECT_TRUE(shows_desktop(panel));
	client_stop(weston);
}

PANEL_FIXTURE(over_console);

/* No step of the fade from black to the default grey is large enough for a full refresh. */
TEST_F(over_console, the_default_desktop_takes_few_refreshes)
{
	const struct rect desk = RECT(0, 100, 400, 200);
	struct panel *panel = &self->panel;
	pid_t weston;

	vt_reset();
	vt_print("login: ");
	panel_plug(panel, "aes400300b00", "");
	panel_wait(panel);
	sim_set(panel, "speed", "20");

	weston = weston_start(0, "");
	WAIT_UNTIL(sysfs_is(panel, "state", "asleep") && glass_count(panel, desk, WHITE));
	EXPECT_GT(glass_count(panel, desk, WHITE), desk.width * desk.height / 5);
	EXPECT_LE(sim_refreshes(panel) - 1, 4);
	client_stop(weston);
}

TEST_HARNESS_MAIN
