// SPDX-License-Identifier: GPL-2.0-only
/* The properties of the panel's node: what they do, and what a wrong one gets. */
#include "lib/binding.h"
#include "lib/selftest.h"

PANEL_FIXTURE(wrong);

FIXTURE_VARIANT(wrong) {
	const char *name;
	const char *changes;
	const char *message;
};

FIXTURE_VARIANT_ADD(wrong, rotation_45) {
	"depg0213bn", "rotation=45", "rotation must be 0, 90, 180 or 270"
};

FIXTURE_VARIANT_ADD(wrong, rotation_360) {
	"depg0213bn", "rotation=360", "rotation must be 0, 90, 180 or 270"
};

FIXTURE_VARIANT_ADD(wrong, rotation_empty) {
	"depg0213bn", "rotation", "rotation must be 0, 90, 180 or 270"
};

FIXTURE_VARIANT_ADD(wrong, wide_margins) {
	"depg0213bn", "margin-left=50 margin-right=41", "the margins must leave 32 pixels"
};

FIXTURE_VARIANT_ADD(wrong, no_reset) { "depg0213bn", "-reset-gpios", "reset-gpios is missing" };
FIXTURE_VARIANT_ADD(wrong, no_busy) { "depg0213bn", "-busy-gpios", "busy-gpios is missing" };
FIXTURE_VARIANT_ADD(wrong, spi_mode) { "depg0213bn", "spi-cpha", "the chip needs SPI mode 0" };
FIXTURE_VARIANT_ADD(wrong, ink_green) { "htew075c21", "ink=green", "ink must be red or yellow" };
FIXTURE_VARIANT_ADD(wrong, ink_on_mono) { "depg0213bn", "ink=red", "ink does not apply" };
FIXTURE_VARIANT_ADD(wrong, new_glass) { "gdew027w3", "new-glass", "new-glass does not apply" };

/* An UltraChip's name on a node whose BUSY has the sense of an SSD16xx */
FIXTURE_VARIANT_ADD(wrong, busy_sense) {
	"depg0213bn", "compatible=gooddisplay,gdew027w3 spi-max-frequency=4000000",
	"busy-gpios must be active low"
};

FIXTURE_VARIANT_ADD(wrong, vcom_too_high) {
	"depg0213bn", "vcom-millivolt=3001", "vcom-millivolt must be from 200 to 3000"
};

FIXTURE_VARIANT_ADD(wrong, vcom_in_volts) {
	"htew075c21", "vcom-millivolt=2", "vcom-millivolt must be from 100 to 4000"
};

FIXTURE_VARIANT_ADD(wrong, vcom_without_a_scale) {
	"epa122250a101a", "vcom-millivolt=1500", "the scale of the ssd1673 is not known"
};

FIXTURE_VARIANT_ADD(wrong, zone_empty) {
	"depg0213bn", "thermal-zone", "thermal-zone must be a name"
};

TEST_F(wrong, fails_the_probe)
{
	expect_refusal(&self->panel, variant->name, variant->changes, variant->message);
}

PANEL_FIXTURE(clock);

FIXTURE_VARIANT(clock) {
	const char *name;
	long long limit_hz;
};

FIXTURE_VARIANT_ADD(clock, ssd1673) { "epa122250a101a", 4000000 };
FIXTURE_VARIANT_ADD(clock, ssd1680) { "depg0213bn", 20000000 };
FIXTURE_VARIANT_ADD(clock, uc8176) { "waveshare-4in2-v1", 10000000 };

TEST_F(clock, is_clamped)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, variant->name, "spi-max-frequency=32000000");
	expect_logged(text("clamped to %lld", variant->limit_hz));
	fb_show_card(panel, 1);
	EXPECT_EQ(variant->limit_hz, sim_stat(panel, "spi_hz"));
}

PANEL_FIXTURE(vcom);

FIXTURE_VARIANT(vcom) {
	const char *name;
	uint8_t command;
	const char *code_of_1200_mv;
};

FIXTURE_VARIANT_ADD(vcom, ssd1680) { "waveshare-2in7-v2", 0x2c, "30" };
FIXTURE_VARIANT_ADD(vcom, il91874) { "gdew027w3", 0x82, "16" };
FIXTURE_VARIANT_ADD(vcom, uc8176) { "waveshare-4in2-v1", 0x82, "16" };
FIXTURE_VARIANT_ADD(vcom, uc8159) { "htew075c21", 0x82, "18" };

TEST_F(vcom, reaches_the_chip_in_each_mode)
{
	struct panel *panel = &self->panel;
	uint64_t seed = 0;

	panel_plug(panel, variant->name, "vcom-millivolt=1200");
	panel_make_steady(panel);
	/* Each mode but "auto", from sleep, so that it has to set the chip up. */
	for (char **mode = split_words(sysfs_get(panel, "modes")) + 1; *mode; mode++) {
		sim_set(panel, "bus-log", "clear");
		picture_test_card(panel->picture, &black_and_white, ++seed);
		EXPECT_STREQ(*mode, show_in_mode(panel, *mode));
		EXPECT_STREQ(variant->code_of_1200_mv, bus_data(panel, variant->command));
		panel_sleep(panel);
	}
}

PANEL_FIXTURE(flip);

FIXTURE_VARIANT(flip) {
	const char *changes;
};

FIXTURE_VARIANT_ADD(flip, horizontal) { "flip-horizontal" };
FIXTURE_VARIANT_ADD(flip, vertical) { "flip-vertical" };
FIXTURE_VARIANT_ADD(flip, horizontal_at_90) { "flip-horizontal rotation=90" };
FIXTURE_VARIANT_ADD(flip, vertical_at_90) { "flip-vertical rotation=90" };
FIXTURE_VARIANT_ADD(flip, horizontal_at_180) { "flip-horizontal rotation=180" };
FIXTURE_VARIANT_ADD(flip, both_at_270) { "flip-horizontal flip-vertical rotation=270" };

/* On a panel whose rows end inside a byte. */
TEST_F(flip, mirrors_frames_and_windows)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", variant->changes);
	fb_show_card(panel, 1);
	picture_invert(panel->picture, RECT(0, 3, 21, 10));
	EXPECT_STREQ("partial", show_in_mode(panel, "auto"));
}

PANEL_FIXTURE(node);

TEST_F(node, slow_clock_is_kept)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "spi-max-frequency=1000000");
	EXPECT_EQ(NULL, strstr(kernel_log(), "clamped"));
	fb_show_card(panel, 1);
	EXPECT_EQ(1000000, sim_stat(panel, "spi_hz"));
}

TEST_F(node, power_line_is_optional)
{
	sim_set(&self->panel, "always-powered", "1");
	panel_plug(&self->panel, "depg0213bn", "-enable-gpios");
	fb_show_card(&self->panel, 1);
}

TEST_F(node, yellow_ink_takes_the_place_of_red)
{
	static const struct palette inks = { 3, { BLACK, WHITE, YELLOW } };
	struct panel *panel = &self->panel;

	for (char **name = split_words("htew075c21 waveshare-7in5-bc"); *name; name++) {
		panel_plug(panel, *name, "ink=yellow");
		EXPECT_STREQ("black white yellow", sysfs_get(panel, "inks"));
		EXPECT_EQ(EINVAL, sysfs_try_set(panel, "border", "red"));
		sysfs_set(panel, "border", "yellow");
		picture_test_card(panel->picture, &inks, 1);
		fb_show(panel);
		EXPECT_STREQ("yellow", sim_stat_text(panel, "border"));
	}
}

static void expect_stable_name(const struct panel *panel, const char *kind)
{
	char *name = text("/dev/epaper/spi0.%d-%s", panel->slot, kind);
	char *target = realpath(name, NULL);

	if (!target || strcmp(target, panel_node(panel, kind)))
		fail("%s leads to %s", name, target ?: "nothing");
}

/* The second slot comes first, so that its numbers in /dev are not its chip select's. */
TEST_F(node, two_panels_load_their_modules_and_work_at_once)
{
	struct panel second = { .slot = 1 }, *panels[] = { &second, &self->panel };

	shell("modprobe -r " FAMILY_MODULES " epaper");
	udev_start();
	panel_plug(panels[0], "waveshare-4in2-v1", "");
	panel_plug(panels[1], "depg0213bn", "rotation=90");
	EXPECT_FALSE(exists("/sys/module/epaper_uc8159"));

	for (int i = 0; i < 2; i++) {
		expect_stable_name(panels[i], "fb");
		expect_stable_name(panels[i], "card");
		picture_test_card(panels[i]->picture, &black_and_white, i);
		fb_draw(panels[i]);
	}
	for (int i = 0; i < 2; i++) {
		panel_wait(panels[i]);
		expect_glass(panels[i], panels[i]->picture);
	}

	panel_unplug(&second);
	fb_show_card(&self->panel, 2);
}

TEST_HARNESS_MAIN
