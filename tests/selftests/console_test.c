// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's console on the panel. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "lib/client.h"
#include "lib/selftest.h"
#include "lib/vt.h"

/* The cursor blinks twice in this time. */
#define BLINKS_MS 900

PANEL_FIXTURE(console);

static void plug(struct panel *panel, const char *name)
{
	vt_reset();
	panel_plug(panel, name, "");
}

static void await_console(struct panel *panel, bool with_cursor)
{
	vt_render(panel->picture, with_cursor);
	glass_await(panel, panel->picture);
}

static void plug_with_prompt(struct panel *panel)
{
	plug(panel, "depg0213bn");
	vt_print("login: ");
	await_console(panel, true);
}

TEST_F(console, a_blank_one_leaves_the_glass_alone)
{
	struct panel *panel = &self->panel;

	plug(panel, "depg0213bn");
	sleep_ms(BLINKS_MS);
	expect_silence(panel, 0);
}

TEST_F(console, an_idle_one_lets_the_panel_sleep_and_a_key_wakes_it)
{
	struct panel *panel = &self->panel;

	plug_with_prompt(panel);
	WAIT_UNTIL(sim_stat(panel, "asleep"));
	expect_refreshes(panel, 1, 0);
	expect_glass(panel, panel->picture);

	vt_type('r');
	await_console(panel, true);
	expect_refreshes(panel, 1, 1);
}

TEST_F(console, the_cursor_goes_when_it_is_hidden)
{
	static const char * const hide_and_show[][2] = {
		{ VT_HIDE_CURSOR, VT_SHOW_CURSOR },
		{ "\033[?1c", "\033[?0c" },
	};
	struct panel *panel = &self->panel;

	plug_with_prompt(panel);
	/* The pauses meet both halves of a blink. */
	for (int i = 0; i < 4; i++) {
		describe_step("round %d", i);
		vt_print("x");
		sleep_ms(i / 2 * 300);
		vt_print(hide_and_show[i % 2][0]);
		await_console(panel, false);
		vt_print(hide_and_show[i % 2][1]);
		await_console(panel, true);
	}

	describe_step("on another terminal");
	write_text("/dev/tty6", "\033csix" VT_HIDE_CURSOR);
	vt_switch(6);
	await_console(panel, false);
}

TEST_F(console, no_cursor_lies_over_a_picture)
{
	struct panel *panel = &self->panel;
	long long mark;

	plug_with_prompt(panel);
	picture_test_card(panel->picture, &black_and_white, 1);
	picture_save_bmp(panel->picture, "card.bmp");
	shell("epaperctl show card.bmp");
	expect_glass(panel, panel->picture);

	mark = panel_hush(panel);
	sleep_ms(BLINKS_MS);
	expect_silence(panel, mark);
}

TEST_F(console, blanking_keeps_the_text_and_sends_nothing)
{
	struct panel *panel = &self->panel;
	long long mark;

	plug_with_prompt(panel);
	mark = panel_hush(panel);
	vt_blank(true);
	expect_silence(panel, mark);
	vt_blank(false);
	expect_silence(panel, mark);
}

TEST_F(console, it_comes_back_after_a_drm_client)
{
	struct panel *panel = &self->panel;
	long long mark;
	pid_t modetest;

	plug_with_prompt(panel);
	modetest = modetest_start(panel);
	mark = panel_hush(panel);
	vt_print("meanwhile");
	expect_silence(panel, mark);

	client_stop(modetest);
	await_console(panel, true);
}

TEST_F(console, ten_characters_a_second_are_all_shown_without_a_flash)
{
	struct panel *panel = &self->panel;

	plug_with_prompt(panel);
	sim_set(panel, "speed", "1");
	for (const char *key = "the quick brown fox jumps"; *key; key++) {
		vt_type(*key);
		sleep_ms(100);
	}
	await_console(panel, true);
	EXPECT_EQ(1, sim_stat(panel, "full_refreshes"));
	EXPECT_GE(sim_stat(panel, "partial_refreshes"), 2);
}

/* Everything that makes the console draw, over a picture. */
static void expect_console_stays_off(struct panel *panel)
{
	long long mark;

	fb_show_card(panel, 1);
	mark = panel_hush(panel);
	vt_print("\033[2J\033[41mlogin: \033[K\033[L\n");
	write_text("/dev/kmsg", "<0>a message for every console");
	write_text("/dev/tty6", "\033csix");
	vt_switch(6);
	vt_blank(true);
	vt_blank(false);
	vt_switch(1);
	sleep_ms(BLINKS_MS);
	expect_silence(panel, mark);

	describe_step("the node still holds the picture");
	sysfs_set(panel, "refresh", "1");
	fb_tick(panel);
}

TEST_F(console, no_console_keeps_it_off)
{
	struct panel *panel = &self->panel;

	vt_reset();
	vt_print("Booting");
	panel_plug(panel, "depg0213bn", "linux,no-console");
	expect_silence(panel, 0);
	EXPECT_EQ(-1, fb_of_console(panel));
	expect_console_stays_off(panel);
}

TEST_F(console, no_console_holds_when_it_is_bound_by_force)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = 0 };
	struct panel *panel = &self->panel;

	vt_reset();
	vt_print("Booting");
	panel_plug(panel, "depg0213bn", "linux,no-console");
	ASSERT_EQ(0, ioctl(fb_open(panel), FBIOPUT_CON2FBMAP, &map));
	EXPECT_EQ(0, fb_of_console(panel));
	expect_silence(panel, 0);
	expect_console_stays_off(panel);
}

PANEL_FIXTURE(colours);

FIXTURE_VARIANT(colours) { const char *name; };
FIXTURE_VARIANT_ADD(colours, mono) { "aes400300b00" };
FIXTURE_VARIANT_ADD(colours, red) { "htew075c21" };
FIXTURE_VARIANT_ADD(colours, seven) { "waveshare-5in65f" };

/* The console has 15 colours besides black: bold makes 8 to 15. */
static void print_in_colour(int colour, const char *words)
{
	vt_print(text("\033[%d;%dm%s", colour / 8, 30 + colour % 8, words));
}

TEST_F(colours, every_glyph_pixel_stands_out_from_black)
{
	struct panel *panel = &self->panel;
	struct picture *seen;
	int wrong = 0;

	plug(panel, variant->name);
	vt_print(VT_HIDE_CURSOR);
	for (int colour = 1; colour < 16; colour++)
		print_in_colour(colour, "Sphinx of black quartz, judge my vow: #%&@_|.0189\n");
	/* As in a listing, with each colour beside brighter and darker ones. */
	for (int word = 0; word < 60; word++)
		print_in_colour(1 + word * 7 % 15, word % 3 ? "dir/" : "W ");
	panel_wait(panel);

	vt_render(panel->picture, false);
	seen = glass_read(panel);
	for (int i = 0; i < seen->width * seen->height; i++)
		wrong += (seen->pixels[i] == BLACK) != (panel->picture->pixels[i] == BLACK);
	EXPECT_EQ(0, wrong)
		shell("simctl snap colours-%s", variant->name);
}

TEST_HARNESS_MAIN
