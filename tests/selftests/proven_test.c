// SPDX-License-Identifier: GPL-2.0-only
/* Bytes that change no ink in the models, but that the drivers proved on glass send. */
#include "lib/bus.h"
#include "lib/selftest.h"

static void show_plain(const struct panel *panel, uint32_t colour)
{
	picture_fill(panel->picture, whole(panel->picture), colour);
	fb_show(panel);
}

PANEL_FIXTURE(proven);

TEST_F(proven, red_is_white_in_the_other_ram)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "waveshare-2in13b-v4", "");
	show_plain(panel, RED);
	EXPECT_EQ(0, strncmp("FF FF", bus_data(panel, 0x24), 5));
	EXPECT_EQ(0, strncmp("FF FF", bus_data(panel, 0x26), 5));
}

TEST_F(proven, ssd1680_greys_set_the_block_controls)
{
	static const char * const names[] = { "waveshare-2in7-v2", "waveshare-2in9-v2" };
	struct panel *panel = &self->panel;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		panel_plug(panel, names[i], "");
		picture_test_card(panel->picture, &black_and_white, 1);
		ASSERT_STREQ("grey", show_in_mode(panel, "grey"));
		EXPECT_STREQ("54", bus_data(panel, 0x74));
		EXPECT_STREQ("3B", bus_data(panel, 0x7e));
	}
}

TEST_F(proven, uc8176_greys_repeat_the_first_pixel_lut)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "waveshare-4in2-v1", "");
	picture_test_card(panel->picture, &black_and_white, 1);
	ASSERT_STREQ("grey", show_in_mode(panel, "grey"));
	ASSERT_STRNE("never", bus_data(panel, 0x21));
	EXPECT_STREQ(bus_data(panel, 0x21), bus_data(panel, 0x25));
}

TEST_F(proven, il91874_starts_from_white_in_the_cold)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "gdew027w3", "spi-3wire --set=temperature=5");
	show_plain(panel, BLACK);
	EXPECT_STREQ("1F", bus_data(panel, 0x00));
	EXPECT_EQ(0, strncmp("FF FF", bus_data(panel, 0x10), 5));
	EXPECT_EQ(0, strncmp("00 00", bus_data(panel, 0x13), 5));
}

TEST_HARNESS_MAIN
