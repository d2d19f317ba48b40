// SPDX-License-Identifier: GPL-2.0-only
/* Each shipped overlay binds its driver, and the panel shows its inks in each mode, bit for bit. */
#include <glob.h>

#include "lib/selftest.h"

#define OVERLAY "/usr/lib/epaper-sim/overlays/epaper-"
#define SHARES 2

static struct palette palette_of(const struct panel *panel)
{
	static const struct {
		const char *name;
		uint32_t colour;
	} inks[] = {
		{ "black", BLACK }, { "white", WHITE }, { "red", RED }, { "yellow", YELLOW },
		{ "green", GREEN }, { "blue", BLUE }, { "orange", ORANGE },
	};
	const char *names = sysfs_get(panel, "inks");
	struct palette palette = {};

	if (strstr(names, "grey"))
		return sixteen_greys;
	for (size_t i = 0; i < ARRAY_SIZE(inks); i++)
		if (has_word(names, inks[i].name))
			palette.colours[palette.count++] = inks[i].colour;
	return palette;
}

static void try_panel(struct panel *panel, const char *name, int rotation)
{
	struct palette inks;
	uint64_t seed = 1;

	describe_step("%s", name);
	sim_set(panel, "bus-log", "0");
	panel_plug(panel, name, text("rotation=%d", rotation));
	panel_make_steady(panel);
	if (!sysfs_is(panel, "panel", name))
		fail("the driver takes it for %s", sysfs_get(panel, "panel"));
	inks = palette_of(panel);

	for (char **mode = split_words(sysfs_get(panel, "modes")) + 1; *mode; mode++) {
		const struct palette *palette = &inks;
		bool partial = !strcmp(*mode, "partial");
		int rows = panel->picture->height;

		describe_step("%s, %s", name, *mode);
		if (!strcmp(*mode, "grey") && inks.count == 2)
			palette = &four_greys;
		if (!strcmp(*mode, "fast") && inks.count == 16)
			palette = &black_and_white;
		/* The fast mode has left other inks. */
		if (partial && inks.count == 16)
			show_in_mode(panel, *mode);
		/* Three-colour glass needs a whole refresh to lose its colour. */
		if (partial && inks.count == 3) {
			palette = &black_and_white;
			picture_test_card(panel->picture, palette, ++seed);
			if (strcmp(show_in_mode(panel, *mode), "full"))
				fail("a change of colour got no full refresh");
		}
		if (partial)
			picture_noise(panel->picture, RECT(13, rows - 29, 50, 20), palette, &seed);
		else
			picture_test_card(panel->picture, palette, ++seed);
		if (partial == !!strcmp(show_in_mode(panel, *mode), "partial"))
			fail("the refresh was of another kind");
	}
	panel_sleep(panel);
	expect_no_violation(panel);
}

PANEL_FIXTURE(lineup);

FIXTURE_VARIANT(lineup) {
	size_t first;
};

FIXTURE_VARIANT_ADD(lineup, even) { 0 };
FIXTURE_VARIANT_ADD(lineup, odd) { 1 };

TEST_F(lineup, shows_its_inks_in_each_mode)
{
	glob_t found;

	ASSERT_EQ(0, glob(OVERLAY "*.dtbo", 0, NULL, &found));
	ASSERT_GT(found.gl_pathc, SHARES);
	for (size_t i = variant->first; i < found.gl_pathc; i += SHARES)
		try_panel(&self->panel, strtok(found.gl_pathv[i] + strlen(OVERLAY), "."),
			  i / SHARES % 4 * 90);
}

TEST_HARNESS_MAIN
