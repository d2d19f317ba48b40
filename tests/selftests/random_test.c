// SPDX-License-Identifier: GPL-2.0-only
/* Seeded runs of frames, windows, mode changes and sleeps, with the glass right after each. */
#include "every_panel.h"

#define SHORT_RUN 20
#define LONG_RUN 200
#define MOST_WINDOWS 4

/**
 * struct run - the state of one
 * @panel: under test
 * @facts: about it
 * @kms: the client that draws
 * @mode: the one that is set
 * @random: for random_below()
 */
struct run {
	struct panel *panel;
	const FACTS *facts;
	struct kms kms;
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

/* One commit, with a damage clip for each window. */
static void draw_frame(struct run *run, bool all)
{
	const struct kms_buffer *buffer = run->kms.buffers;
	const struct picture *picture = run->panel->picture;
	unsigned int count = all ? 1 : 1 + random_below(&run->random, MOST_WINDOWS);
	struct rect clips[MOST_WINDOWS] = { whole(picture) };

	for (struct rect *clip = clips; clip < clips + count; clip++) {
		if (!all) {
			choose_span(run, picture->width, &clip->x, &clip->width);
			choose_span(run, picture->height, &clip->y, &clip->height);
		}
		draw_in(run, *clip);
		picture_blit(picture, *clip, buffer->pixels, buffer->pitch);
	}
	if (kms_try_commit(&run->kms, buffer->fb_id, clips, count, 0))
		fail("the commit failed");
}

/* Partial refreshes carry the most state, so the modes that give them last the longest. */
static void choose_mode(struct run *run)
{
	char **modes = split_words(text("auto %s", run->facts->modes));
	unsigned int count = 0;

	while (modes[count])
		count++;
	if (has_word("auto partial", run->mode)) {
		if (one_in(run, 4))
			run->mode = modes[random_below(&run->random, count)];
	} else if (one_in(run, 2)) {
		run->mode = one_in(run, 2) ? modes[random_below(&run->random, count)] : "auto";
	}
}

/* Returns the kind of refresh. */
static const char *take_step(struct run *run, int frame)
{
	bool was_grey = !strcmp(run->mode, "grey");
	struct refresh_counts before;

	if (one_in(run, 6))
		panel_sleep(run->panel);
	choose_mode(run);
	describe_step("frame %d, in the mode %s", frame, run->mode);

	before = change_begin(run->panel, run->mode);
	/* Other modes would dither the greys that are left. */
	draw_frame(run, !frame || (was_grey && strcmp(run->mode, "grey")) || one_in(run, 10));
	return change_end(run->panel, before);
}

/* What differs from module to module: each combination gets a quarter of the run. */
static void vary_chip(const struct run *run, int quarter)
{
	if (strstr(run->facts->chip, "ssd168"))
		sim_set(run->panel, "ping-pong", quarter & 1 ? "1" : "0");
	if (strstr(run->facts->chip, "ssd"))
		sim_set(run->panel, "reset-loses-ram", quarter & 2 ? "1" : "0");
}

static void run_frames(struct panel *panel, const FACTS *variant, int frames)
{
	/* The UltraChips' limit, as their frames are slow at the overlays' clock. */
	const char *clock = strstr(variant->chip, "ssd") ? "" : "spi-max-frequency=10000000";
	struct run run = { .panel = panel, .facts = variant, .mode = "auto", .random = frames };
	int partials = 0;

	for (const char *letter = variant->name; *letter; letter++)
		run.random = run.random * 31 + *letter;
	plug_variant(panel, variant,
		     text("rotation=%u %s", 90 * random_below(&run.random, 4), clock));
	kms_open(&run.kms, panel);

	for (int frame = 0; frame < frames; frame++) {
		vary_chip(&run, 4 * frame / frames);
		partials += !strcmp(take_step(&run, frame), "partial");
	}

	describe_step("after the run");
	if (sysfs_number(panel, "errors"))
		fail("a try failed: %s", sysfs_get(panel, "last_error"));
	if (has_word(variant->modes, "partial") && partials < frames / 5)
		fail("only %d refreshes were partial", partials);
	kms_close(&run.kms);
}

/* Without partial refreshes, one frame leaves little to the next, and each one is slow. */
TEST_F(every, short_run)
{
	run_frames(&self->panel, variant,
		   has_word(variant->modes, "partial") ? SHORT_RUN : SHORT_RUN / 5);
}

TEST_F_TIMEOUT(every, long_run, 3 * TEST_TIMEOUT_DEFAULT)
{
	run_frames(&self->panel, variant, LONG_RUN);
}

TEST_HARNESS_MAIN
