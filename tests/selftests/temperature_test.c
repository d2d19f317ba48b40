// SPDX-License-Identifier: GPL-2.0-only
/* The temperature, from the chip over a bidirectional data line or from a thermal zone. */
#include <glob.h>

#include "lib/selftest.h"

/* The path of a file of the panel's hwmon device, or NULL. */
static char *hwmon_file(const struct panel *panel, const char *name)
{
	glob_t found;

	if (glob(sysfs_path(panel, text("hwmon/hwmon*/%s", name)), 0, NULL, &found))
		return NULL;
	return found.gl_pathv[0];
}

static bool has_no_data(const char *path)
{
	return !try_read_text(path) && errno == ENODATA;
}

static const char *show_small_change(const struct panel *panel)
{
	picture_invert(panel->picture, RECT(8, 8, 16, 16));
	return show_in_mode(panel, "auto");
}

PANEL_FIXTURE(sensor);

FIXTURE_VARIANT(sensor) {
	const char *name;
	int celsius;
	const char *unwired_level;
	bool needs_power;
};

FIXTURE_VARIANT_ADD(sensor, ssd1680) { "depg0213bn", -7, "high" };
FIXTURE_VARIANT_ADD(sensor, ssd1681) { "waveshare-1in54-v2", 31, "low" };
FIXTURE_VARIANT_ADD(sensor, ssd1683) { "aes400300b00", 0, "low" };
FIXTURE_VARIANT_ADD(sensor, il91874) { "gdew027w3", 38, "high" };
FIXTURE_VARIANT_ADD(sensor, uc8159) { "waveshare-7in5-v1", -1, "low", true };

TEST_F(sensor, is_read_through_hwmon)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, variant->name, text("spi-3wire --set=temperature=%d", variant->celsius));
	ASSERT_NE(NULL, hwmon_file(panel, "name"));
	EXPECT_STREQ("epaper", read_text(hwmon_file(panel, "name")));
	/* A reader never powers the glass, and so gets what was read for the last refresh. */
	if (variant->needs_power) {
		EXPECT_TRUE(has_no_data(hwmon_file(panel, "temp1_input")));
		EXPECT_EQ(0, sim_stat(panel, "bytes"));
		fb_show_card(panel, 2);
	}
	EXPECT_EQ(variant->celsius * 1000, atoi(read_text(hwmon_file(panel, "temp1_input"))));
	EXPECT_EQ(variant->celsius * 1000, sysfs_number(panel, "temperature"));
	EXPECT_EQ(variant->needs_power, sim_refreshes(panel));
	fb_show_card(panel, 1);
}

TEST_F(sensor, unwired_line_gives_no_value_and_does_no_harm)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, variant->name,
		   text("spi-3wire --set=read-line=%s", variant->unwired_level));
	ASSERT_NE(NULL, hwmon_file(panel, "name"));
	EXPECT_TRUE(has_no_data(hwmon_file(panel, "temp1_input")));
	fb_show_card(panel, 1);
	/* Taken for 0 or -1 C, the line's level would forbid it. */
	if (has_word(sysfs_get(panel, "modes"), "partial"))
		EXPECT_STREQ("partial", show_small_change(panel));
}

PANEL_FIXTURE(temperature);

TEST_F(temperature, is_unknown_on_write_only_wiring)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "");
	EXPECT_EQ(NULL, hwmon_file(panel, "name"));
	EXPECT_TRUE(has_no_data(sysfs_path(panel, "temperature")));
	fb_show_card(panel, 1);
	EXPECT_EQ(NULL, strstr(sim_file(panel, "bus"), "read "));
}

TEST_F(temperature, cold_outlasts_a_failed_reading)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "spi-3wire --set=temperature=5");
	fb_show_card(panel, 1);
	sim_set(panel, "fault", "spi-error");
	WAIT_UNTIL(has_no_data(sysfs_path(panel, "temperature")));
	sim_set(panel, "fault", "none");

	/* This one is a full refresh in any weather. */
	fb_show_card(panel, 2);
	EXPECT_STREQ("full", show_small_change(panel));
}

TEST_F(temperature, follows_a_thermal_zone)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "thermal-zone=sim-thermal");
	EXPECT_EQ(23000, sysfs_number(panel, "temperature"));
	sim_set(panel, "zone-temperature", "-2500");
	EXPECT_EQ(-2500, sysfs_number(panel, "temperature"));

	fb_show_card(panel, 1);
	EXPECT_STREQ("full", show_small_change(panel));
}

TEST_F(temperature, missing_zone_is_reported_and_does_no_harm)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "thermal-zone=attic");
	expect_logged("thermal-zone attic gives no temperature");
	EXPECT_TRUE(has_no_data(sysfs_path(panel, "temperature")));
	fb_show_card(panel, 1);
	EXPECT_STREQ("partial", show_small_change(panel));
}

TEST_HARNESS_MAIN
