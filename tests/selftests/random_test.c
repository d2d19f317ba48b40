// SPDX-License-Identifier: GPL-2.0-only
/* Seeded runs of frames, windows, mode changes and sleeps, with the glass right after each. */
#include "every_panel.h"

#define SHORT_RUN 12
#define LONG_RUN 200
#define MOST_WINDOWS 4

/**
 * struct run - the state of one
 * @panel: under test
 * @facts: about it
 * @mode: the one that is set
 * @random: for random_below()
 */
struct run {
	struct panel *panel;
	const FIXTURE_VARIANT(every) *facts;
	const char *mode;
	uint64_t random;
};

static bool one_in(struct run *run, unsigned int odds)
{
	return !random_below(&run->random, odds);
}

/* Mostly short, and often at an edge. */
static void choose_span(struct run *run, int limit, int *start, int *length)
{
	*length = 1 + random_below(&run->random, one_in(run, 4) ? limit : 40);
	if (one_in(run, 3))
		*start = one_in(run, 2) ? 0 : limit - *length;
	else
		*start = random_below(&run->random, limit - *length + 1);
}

static void draw_in(struct run *run, struct rect area)
{
	const struct palette *palette = palette_of(run->facts, run->mode);

	if (one_in(run, 3))
		picture_fill(run->panel->picture, area,
			     palette->colours[random_below(&run->random, palette->count)]);
	else
		picture_noise(run->panel->picture, area, palette, &run->random);
}

static void draw_windows(struct run *run)
{
	const struct picture *picture = run->panel->picture;
	struct rect area;

	for (int more = random_below(&run->random, MOST_WINDOWS); more >= 0; more--) {
		choose_span(run, picture->width, &area.x, &area.width);
		choose_span(run, picture->height, &area.y, &area.height);
		draw_in(run, area);
	}
}

/* Partial refreshes carry the most state, so "auto" and "partial" get the most turns. */
static void change_mode(struct run *run)
{
	char **modes = split_words(text("auto auto %s", run->facts->modes));
	bool was_grey = !strcmp(run->mode, "grey");
	unsigned int count = 0;

	while (modes[count])
		count++;
	run->mode = modes[random_below(&run->random, count)];
	/* Other modes would dither the greys. */
	if (was_grey)
		draw_in(run, whole(run->panel->picture));
}

/* The chips' hidden variations each get a quarter of the run. */
static void vary_chip(const struct run *run, int quarter)
{
	if (!strncmp(run->facts->chip, "ssd168", strlen("ssd168")))
		sim_set(run->panel, "ping-pong", quarter & 1 ? "1" : "0");
	if (!strncmp(run->facts->chip, "ssd", strlen("ssd")))
		sim_set(run->panel, "reset-loses-ram", quarter & 2 ? "1" : "0");
}

static void run_frames(struct panel *panel, const FIXTURE_VARIANT(every) *variant, int frames)
{
	struct run run = { panel, variant, "auto", frames };
	bool ultrachip = strncmp(variant->chip, "ssd", strlen("ssd"));
	int partials = 0;

	for (const char *letter = variant->name; *letter; letter++)
		run.random = run.random * 31 + *letter;
	/* The chips' limit, as whole frames at the overlays' clock would take minutes. */
	plug_variant(panel, variant, ultrachip ? "spi-max-frequency=10000000" : "");

	for (int frame = 0; frame < frames; frame++) {
		vary_chip(&run, 4 * frame / frames);
		if (one_in(&run, 6))
			panel_sleep(panel);
		if (one_in(&run, strcmp(run.mode, "auto") && strcmp(run.mode, "partial") ? 2 : 6))
			change_mode(&run);
		if (one_in(&run, 8))
			draw_in(&run, whole(panel->picture));
		else
			draw_windows(&run);

		describe_step("frame %d, in the mode %s", frame, run.mode);
		partials += !strcmp(show_in_mode(panel, run.mode), "partial");
	}

	describe_step("after the run");
	if (sysfs_number(panel, "errors"))
		fail("a try failed: %s", sysfs_get(panel, "last_error"));
	if (has_word(variant->modes, "partial") && partials < frames / 6)
		fail("only %d refreshes were partial", partials);
}

/* Without partial refreshes, one frame leaves little to the next, and each one is slow. */
TEST_F(every, short_run)
{
	run_frames(&self->panel, variant,
		   has_word(variant->modes, "partial") ? SHORT_RUN : SHORT_RUN / 3);
}

TEST_F_TIMEOUT(every, long_run, 3 * TEST_TIMEOUT_DEFAULT)
{
	run_frames(&self->panel, variant, LONG_RUN);
}

TEST_HARNESS_MAIN
