// SPDX-License-Identifier: GPL-2.0-only
/* Every panel shows its inks bit for bit: in each mode, rotation and wiring. */
#include "every_panel.h"

static const struct ink_set plain_red = {
	"black white red", "white", { 3, { BLACK, WHITE, RED } }
};

static const struct ink_set four = {
	"black white yellow red", "white black red", { 4, { BLACK, WHITE, YELLOW, RED } }
};

static const struct ink_set six = {
	"black white yellow red blue green", "white black red",
	{ 6, { BLACK, WHITE, YELLOW, RED, BLUE, GREEN } }
};

/* One panel of each further chip. Their random runs and faults are in tests/rig. */
FIXTURE_VARIANT_ADD(every, ssd1608) {
	"waveshare-2in9-v1", "", "ssd1608", { 128, 296 }, { 29, 67 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, ssd1619a) {
	"inky-what-red", "", "ssd1619a", { 400, 300 }, { 85, 64 },
	"full", &red
};

FIXTURE_VARIANT_ADD(every, ssd1675a) {
	"waveshare-2in13-v2", "", "ssd1675a", { 122, 250 }, { 24, 49 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, ssd1675b) {
	"adafruit-2in13-bonnet-ssd1675b", "", "ssd1675b", { 122, 250 }, { 24, 49 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, ssd1677) {
	"waveshare-4in26", "", "ssd1677", { 800, 480 }, { 93, 56 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, two_ssd1683) {
	"waveshare-5in79", "", "ssd1683", { 792, 272 }, { 139, 48 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, uc8151) {
	"waveshare-2in9d", "", "uc8151", { 128, 296 }, { 29, 67 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, uc8253) {
	"waveshare-3in52b", "", "uc8253", { 240, 360 }, { 50, 74 },
	"full", &plain_red
};

FIXTURE_VARIANT_ADD(every, uc8276) {
	"waveshare-4in2b-v2-uc", "", "uc8276", { 400, 300 }, { 85, 64 },
	"full", &plain_red
};

FIXTURE_VARIANT_ADD(every, jd79661) {
	"waveshare-2in66g", "", "jd79661", { 184, 360 }, { 31, 60 },
	"full", &four
};

FIXTURE_VARIANT_ADD(every, ssd2677) {
	"waveshare-3in97g", "", "ssd2677", { 800, 480 }, { 86, 52 },
	"full fast", &four
};

FIXTURE_VARIANT_ADD(every, spd1657a) {
	"waveshare-4in0e", "", "spd1657a", { 400, 600 }, { 56, 85 },
	"full", &six
};

static void expect_file(const struct panel *panel, const char *name, const char *wanted)
{
	if (!sysfs_is(panel, name, wanted))
		fail("%s is \"%s\", not \"%s\"", name, sysfs_get(panel, name), wanted);
}

static char *as_mounted(const struct panel *panel, struct extent upright)
{
	return panel->rotation % 180 ? text("%dx%d", upright.height, upright.width) :
				       text("%dx%d", upright.width, upright.height);
}

static void expect_size(const struct panel *panel, const FACTS *variant)
{
	char *pixels = as_mounted(panel, variant->pixels), *found, *wanted;
	const drmModeConnector *connector;
	struct kms kms;

	expect_file(panel, "size", pixels);
	kms_open(&kms, panel);
	connector = kms.connector;
	found = text("%s, %dx%d pixels, %dx%d mm",
		     drmModeGetConnectorTypeName(connector->connector_type),
		     connector->modes->hdisplay, connector->modes->vdisplay, connector->mmWidth,
		     connector->mmHeight);
	wanted = text("SPI, %s pixels, %s mm", pixels, as_mounted(panel, variant->mm));
	if (strcmp(found, wanted))
		fail("the connector is %s, not %s", found, wanted);
	kms_close(&kms);
}

/* Shows a new test card. @last is the mode of the one before, or NULL. */
static void change_mode(const struct panel *panel, const FACTS *variant, const char *last,
			const char *mode)
{
	/* Fast and partial refreshes need black and white glass to start from. */
	bool must_be_full = strcmp(mode, "grey") && (!last || !strcmp(last, "grey"));
	static uint64_t seed;
	const char *kind;

	describe_step("from %s to %s", last ?: "new glass", mode);
	picture_test_card(panel->picture, palette_of(variant, mode), ++seed);
	kind = show_in_mode(panel, mode);
	if (strcmp(kind, must_be_full ? "full" : mode))
		fail("the refresh was %s", kind);
}

static void try_each_mode(struct panel *panel, const FACTS *variant, const char *changes)
{
	const char *last = NULL;

	plug_variant(panel, variant, changes);
	expect_size(panel, variant);
	for (char **mode = split_words(variant->modes); *mode; last = *mode++)
		change_mode(panel, variant, last, *mode);
}

static void expect_other_modes_refused(const struct panel *panel, const char *modes)
{
	for (char **mode = split_words("fast partial grey"); *mode; mode++)
		if (!has_word(modes, *mode) && sysfs_try_set(panel, "mode", *mode) != EINVAL)
			fail("the mode %s was not refused", *mode);
	expect_file(panel, "mode", "auto");
}

/* Goes from each mode to each one, itself too, just once: a de Bruijn sequence of pairs. */
static void try_each_change(const struct panel *panel, const FACTS *variant)
{
	char **modes = split_words(variant->modes);
	const char *last = NULL;

	for (char **first = modes; *first; first++) {
		change_mode(panel, variant, last, *first);
		last = *first;
		for (char **second = first + 1; *second; last = *second++) {
			change_mode(panel, variant, last, *first);
			change_mode(panel, variant, *first, *second);
		}
	}
	change_mode(panel, variant, last, *modes);
}

static void expect_border(const struct panel *panel, const char *ink)
{
	if (strcmp(sim_stat_text(panel, "border"), ink))
		fail("the border is %s, not %s", sim_stat_text(panel, "border"), ink);
}

/* Each border comes at once, and stays through a refresh of each kind. */
static void try_each_border(const struct panel *panel, const FACTS *variant)
{
	char **borders = split_words(variant->inks->borders);

	/* Where it cannot be set, the glass decides. */
	if (!borders[1])
		return;

	expect_border(panel, *borders);
	for (char **border = borders + 1; *border; border++) {
		describe_step("a %s border", *border);
		sysfs_set(panel, "border", *border);
		panel_wait(panel);
		expect_glass(panel, panel->picture);
		expect_border(panel, *border);
	}
	for (char **mode = split_words(variant->modes); mode[1]; mode++) {
		change_mode(panel, variant, mode[0], mode[1]);
		expect_border(panel, sysfs_get(panel, "border"));
	}
}

TEST_F(every, upright_with_all_modes_and_borders)
{
	struct panel *panel = &self->panel;

	plug_variant(panel, variant, "");
	expect_file(panel, "panel", variant->name);
	expect_file(panel, "controller", variant->chip);
	expect_file(panel, "modes", text("auto %s", variant->modes));
	expect_file(panel, "inks", variant->inks->names);
	expect_file(panel, "borders", variant->inks->borders);
	expect_size(panel, variant);
	expect_other_modes_refused(panel, variant->modes);
	try_each_change(panel, variant);
	try_each_border(panel, variant);
}

TEST_F(every, turned_90_with_9_bits_packed)
{
	try_each_mode(&self->panel, variant, "rotation=90 -dc-gpios");
}

TEST_F(every, turned_180_with_9_bit_words)
{
	struct panel *panel = &self->panel;

	sim_set(panel, "spi-9bit", "1");
	try_each_mode(panel, variant, "rotation=180 -dc-gpios");
	/* Packed words would need padding, which takes time on the wire too. */
	EXPECT_LE(sim_stat(panel, "wire_ns"),
		  sim_stat(panel, "bytes") * 9 * 1000000000 / sim_stat(panel, "spi_hz"));
}

TEST_F(every, turned_270)
{
	try_each_mode(&self->panel, variant, "rotation=270");
}

/* Two selects rule out the ninth bit. */
PANEL_FIXTURE(pair);

TEST_F(pair, shows_both_halves_in_each_rotation)
{
	static const FACTS facts[] = {
		{ "inky-impression-13in3", "", "nt61522", { 1200, 1600 }, { 203, 270 },
		  "full", &six },
		{ "waveshare-13in3e", "", "nt61522", { 1200, 1600 }, { 203, 270 }, "full", &six },
	};

	for (int turns = 0; turns < 4; turns++)
		try_each_mode(&self->panel, &facts[turns % 2], text("rotation=%d", 90 * turns));
	expect_refusal(&self->panel, facts->name, "-dc-gpios", "needs dc-gpios");
}

TEST_HARNESS_MAIN
