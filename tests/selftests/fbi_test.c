// SPDX-License-Identifier: GPL-2.0-only
/* The picture viewer fbi, on a panel that also has the console. */
#include "lib/client.h"
#include "lib/selftest.h"
#include "lib/vt.h"

/* A colour panel takes a pause this long as the end of a burst. */
#define COLOUR_SETTLE_MS 2900

PANEL_FIXTURE(fbi);

/* As `openvt -s` would, on a terminal of its own where it first prints a line. */
static pid_t fbi_start(const char *files)
{
	write_text("/dev/tty2", "\033c");
	vt_switch(2);
	return client_start(text("setsid -c fbi -d /dev/fb0 -noverbose %s <>/dev/tty2 >&0 2>&0",
				 files));
}

static bool fb_holds(const struct panel *panel, const struct picture *picture)
{
	struct picture *held = picture_copy(picture);
	int count = picture->width * picture->height, fd = fb_open(panel);
	bool same = read(fd, held->pixels, count * sizeof(*held->pixels)) > 0;

	for (int i = 0; i < count && same; i++)
		same = (held->pixels[i] & WHITE) == picture->pixels[i];
	close(fd);
	free(held);
	return same;
}

TEST_F(fbi, its_start_costs_a_colour_panel_one_refresh)
{
	static const struct palette inks = { 3, { BLACK, WHITE, RED } };
	struct panel *panel = &self->panel;
	int64_t started, pauses;
	pid_t fbi;

	vt_reset();
	panel_plug(panel, "waveshare-2in13b-v4", "");
	picture_test_card(panel->picture, &inks, 1);
	picture_save_bmp(panel->picture, "card.bmp");

	started = now_ms();
	fbi = fbi_start("card.bmp");
	WAIT_UNTIL(fb_holds(panel, panel->picture));
	pauses = (now_ms() - started) / COLOUR_SETTLE_MS;
	glass_await(panel, panel->picture);
	if (pauses)
		TH_LOG("fbi was slow enough to pause %d times", (int)pauses);
	EXPECT_LE(sim_refreshes(panel), 1 + pauses);
	client_stop(fbi);
}

TEST_F(fbi, only_the_pixels_that_differ_between_slides_count)
{
	struct panel *panel = &self->panel;
	struct picture *first;
	long long mark, fulls, partials;
	pid_t fbi;

	vt_reset();
	panel_plug(panel, "depg0213bn", "");
	picture_test_card(panel->picture, &black_and_white, 1);
	first = picture_copy(panel->picture);
	picture_save_bmp(first, "first.bmp");
	picture_invert(panel->picture, RECT(32, 32, 32, 16));
	picture_save_bmp(panel->picture, "second.bmp");

	fbi = fbi_start("first.bmp first.bmp second.bmp");
	glass_await(panel, first);
	fulls = sim_stat(panel, "full_refreshes");
	partials = sim_stat(panel, "partial_refreshes");

	mark = panel_hush(panel);
	vt_type('j');
	WAIT_UNTIL(!vt_key_waits());
	sleep_ms(500);
	expect_silence(panel, mark);

	vt_type('j');
	glass_await(panel, panel->picture);
	expect_refreshes(panel, fulls, partials + 1);
	client_stop(fbi);
}

TEST_F(fbi, works_where_the_console_is_kept_off)
{
	struct panel *panel = &self->panel;
	long long mark;
	pid_t fbi;

	vt_reset();
	panel_plug(panel, "depg0213bn", "linux,no-console");
	picture_test_card(panel->picture, &black_and_white, 1);
	picture_save_bmp(panel->picture, "card.bmp");
	fbi = fbi_start("card.bmp");
	glass_await(panel, panel->picture);

	mark = panel_hush(panel);
	client_stop(fbi);
	vt_switch(1);
	expect_silence(panel, mark);
}

TEST_HARNESS_MAIN
