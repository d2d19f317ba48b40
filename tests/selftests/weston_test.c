// SPDX-License-Identifier: GPL-2.0-only
/* Weston, with its fade from black, on a panel without the console. */
#include "lib/client.h"
#include "lib/selftest.h"
#include "lib/vt.h"

#define BAR_HEIGHT 32

PANEL_FIXTURE(weston);

FIXTURE_VARIANT(weston) {
	const char *name;
	const char *speed;
	int most_refreshes;
};

FIXTURE_VARIANT_ADD(weston, mono) { "depg0213bn", "1", 4 };
FIXTURE_VARIANT_ADD(weston, colour) { "waveshare-2in13b-v4", "5", 2 };

/* Plain inks mark the fade's last frame, and a clock would tick. */
static pid_t weston_start(void)
{
	write_text("weston.ini",
		   "[shell]\n"
		   "background-color=0xffffffff\n"
		   "panel-color=0xff000000\n"
		   "clock-format=none\n");
	return client_start("weston --tty=4 --backend=drm-backend.so --use-pixman --debug "
			    "--continue-without-input --socket=desktop --config=$PWD/weston.ini");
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
	panel_plug(panel, variant->name, "rotation=90");
	sim_set(panel, "speed", variant->speed);
	weston = weston_start();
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

TEST_HARNESS_MAIN
