// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's console on the panel. */
#include <sys/ioctl.h>
#include <unistd.h>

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

TEST_F(console, it_comes_back_after_a_program_that_left_it_panned_away)
{
	struct panel *panel = &self->panel;
	struct fb_var_screeninfo var;
	int fd;

	plug_with_prompt(panel);
	fd = fb_open(panel);
	var = fb_mode(fd);
	var.yres_virtual = 2 * var.yres;
	ASSERT_EQ(0, ioctl(fd, FBIOPUT_VSCREENINFO, &var));
	var.yoffset = var.yres;
	ASSERT_EQ(0, ioctl(fd, FBIOPAN_DISPLAY, &var));
	close(fd);
	picture_fill(panel->picture, whole(panel->picture), BLACK);
	glass_await(panel, panel->picture);

	vt_print("root");
	await_console(panel, true);
}

TEST_F(console, dots_that_take_the_cursor_along_let_the_panel_sleep)
{
	struct panel *panel = &self->panel;

	plug_with_prompt(panel);
	for (int i = 0; i < 60; i++) {
		vt_print(text("\r\033[KWait%.*s", i % 4, "..."));
		sleep_ms(500);
	}
	EXPECT_LE(sim_refreshes(panel), 16);
	EXPECT_EQ(1, sim_stat(panel, "asleep"));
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

static void show_white(struct panel *panel)
{
	picture_fill(panel->picture, whole(panel->picture), WHITE);
	fb_show(panel);
}

/* Its 122x250 pixels leave a rim on two sides, whatever the font and the console's rotation. */
TEST_F(console, clearing_it_leaves_no_rim_of_a_picture)
{
	struct panel *panel = &self->panel;

	plug(panel, "depg0213bn");
	vt_print(VT_HIDE_CURSOR);
	for (int round = 0; round < 8; round++) {
		describe_step("round %d", round);
		if (round == 4)
			vt_load_noise_font(12, 22);
		write_text("/sys/class/graphics/fbcon/rotate", text("%d", (round + 1) % 4));
		show_white(panel);
		vt_print("\033[H\033[J");
		picture_fill(panel->picture, whole(panel->picture), BLACK);
		panel_wait(panel);
		expect_glass(panel, panel->picture);
	}

	describe_step("text next to the rim");
	vt_print("\033[99;1H0123456789\033[A\033[G0123456789\033[9G8");
	await_console(panel, false);
}

TEST_F(console, it_works_at_every_depth)
{
	struct panel *panel = &self->panel;
	int fd;

	plug_with_prompt(panel);
	fd = fb_open(panel);
	for (int round = 0; round < 8; round++) {
		struct fb_var_screeninfo mode = fb_mode(fd);

		mode.bits_per_pixel = 8 + round % 4 * 8;
		mode.yres_virtual = mode.yres * (2 - round / 4);
		describe_step("%u bits, %u rows", mode.bits_per_pixel, mode.yres_virtual);
		ASSERT_EQ(0, ioctl(fd, FBIOPUT_VSCREENINFO, &mode));
		for (int line = 0; line < 12; line++)
			vt_print(text("\nline %d of round %d", line, round));
		await_console(panel, true);

		/* Each terminal has a mode of its own. */
		vt_switch(6);
		vt_switch(1);
		EXPECT_EQ(mode.bits_per_pixel, fb_mode(fd).bits_per_pixel);
		await_console(panel, true);
	}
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

/* The other panel stands for a monitor. */
TEST_F(console, a_screen_that_has_it_keeps_it)
{
	struct panel *panel = &self->panel, monitor = { .slot = 1 };

	plug_with_prompt(&monitor);
	panel_plug(panel, "depg0213bn", "");
	EXPECT_STREQ("/dev/fb1", panel_node(panel, "fb"));
	EXPECT_EQ(0, fb_of_console(panel));
	expect_console_stays_off(panel);
	describe_step("the monitor");
	vt_print("\033clogin: ");
	await_console(&monitor, true);
	panel_unplug(&monitor);
}

PANEL_FIXTURE(colours);

FIXTURE_VARIANT(colours) {
	const char *name;
	uint32_t ink_for_red;
};

FIXTURE_VARIANT_ADD(colours, mono) { "aes400300b00", WHITE };
FIXTURE_VARIANT_ADD(colours, red) { "htew075c21", RED };
FIXTURE_VARIANT_ADD(colours, seven) { "waveshare-5in65f", RED };
FIXTURE_VARIANT_ADD(colours, yellow) { "inky-what-yellow", WHITE };
FIXTURE_VARIANT_ADD(colours, four) { "waveshare-4in2g", RED };
FIXTURE_VARIANT_ADD(colours, six) { "waveshare-4in0e", RED };
FIXTURE_VARIANT_ADD(colours, greys) { "waveshare-6in-it8951", 0x555555 };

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

/* The cell has one ink where its glyph is and another where it is not. */
static bool is_whole(const struct picture *seen, const struct picture *glyphs, struct rect cell)
{
	int64_t inks[2] = { -1, -1 };

	for (int y = cell.y; y < cell.y + cell.height; y++) {
		for (int x = cell.x; x < cell.x + cell.width; x++) {
			int64_t *ink = &inks[*pixel_at(glyphs, x, y) == WHITE];

			if (*ink >= 0 && *ink != *pixel_at(seen, x, y))
				return false;
			*ink = *pixel_at(seen, x, y);
		}
	}
	return inks[0] != inks[1];
}

static struct rect cell_at(const struct picture *picture, struct rect first, int index)
{
	int columns = picture->width / first.width;

	return RECT(index % columns * first.width, index / columns * first.height, first.width,
		    first.height);
}

/* Blinking selects the eight bright backgrounds. */
static char *pair_of(int ink, int paper)
{
	return text("\033[0;%s%s%d;%dm", ink > 7 ? "1;" : "", paper > 7 ? "5;" : "", 30 + ink % 8,
		    40 + paper % 8);
}

/* Each of the 120 pairs comes both ways round, and lies right next to other pairs. */
TEST_F(colours, every_glyph_is_whole_in_every_pair)
{
	static const struct rect fonts[] = { { }, { 0, 0, 5, 7 }, { 0, 0, 13, 24 } };
	struct panel *panel = &self->panel;

	plug(panel, variant->name);
	for (size_t font = 0; font < ARRAY_SIZE(fonts); font++) {
		char *line = "\033[0m\033[H\033[J" VT_HIDE_CURSOR;
		struct picture *seen;
		struct rect first;
		int pairs = 0;

		if (fonts[font].width)
			vt_load_noise_font(fonts[font].width, fonts[font].height);
		for (int i = 0; i < 256; i++)
			if (i / 16 != i % 16)
				line = text("%s%s%c", line, pair_of(i / 16, i % 16), '!' + i % 94);
		vt_print(line);
		panel_wait(panel);

		first = vt_render(panel->picture, false);
		seen = glass_read(panel);
		for (int i = 0; i < 240; i++)
			pairs += is_whole(seen, panel->picture, cell_at(seen, first, i));
		EXPECT_EQ(240, pairs)
			shell("simctl snap pairs-%s-%zu", variant->name, font);
		free(seen);
	}
}

TEST_F(colours, bars_stand_out_and_the_cursor_shows_on_them)
{
	struct panel *panel = &self->panel;
	struct picture *seen;
	struct rect first;

	plug(panel, variant->name);
	vt_print("\033[7m \033[0m\033[1;37;41m \033[0m\033[30;46m \033[0m ");
	panel_wait(panel);
	first = vt_render(panel->picture, false);
	seen = glass_read(panel);
	EXPECT_EQ(WHITE, *pixel_at(seen, 0, 0));
	EXPECT_EQ(variant->ink_for_red, *pixel_at(seen, first.width, 0));
	EXPECT_NE(BLACK, *pixel_at(seen, 2 * first.width, 0));
	EXPECT_EQ(BLACK, *pixel_at(seen, 3 * first.width, 0));

	/* On black, red, green, blue and white, and on text in the colour of its paper */
	for (char **pair = split_words("37;40 37;41 30;42 33;44 31;47 31;41"); *pair; pair++) {
		describe_step("the cursor in %s", *pair);
		vt_print(text("\033[H\033[%sm\033[K", *pair));
		panel_wait(panel);
		vt_render(panel->picture, true);
		free(seen);
		seen = glass_read(panel);
		EXPECT_TRUE(is_whole(seen, panel->picture, RECT(0, 0, 80, first.height)))
			TH_LOG("in %s", *pair);
	}
}

TEST_HARNESS_MAIN
