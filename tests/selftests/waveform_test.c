// SPDX-License-Identifier: GPL-2.0-only
/* A waveform file changes what the chip receives, and a bad one keeps the driver off it. */
#include "lib/selftest.h"

#define FILE_PATH "/lib/firmware/test.bin"
#define USE_FILE "firmware-name=test.bin"

/* The level of a LUT's first phase, on both families */
#define TO_BLACK 0x40
#define TO_WHITE 0x80

/* An SSD1680 LUT whose one phase drives the pixels that change, or all, for 20 frames. */
static char *ssd1680_lut(bool all)
{
	uint8_t lut[153] = {
		[0] = all ? TO_BLACK : 0, [12] = TO_WHITE, [24] = TO_BLACK,
		[36] = all ? TO_WHITE : 0, [60] = 20
	};
	char *hex = "";

	/* 50 Hz */
	memset(&lut[144], 0x22, 6);
	for (size_t i = 0; i < sizeof(lut); i++)
		hex = text("%s %02X", hex, lut[i]);
	return hex + 1;
}

/* One LUT of a two-plane UltraChip, with a single phase of 30 frames. */
static char *ultrachip_lut(uint8_t levels, int length)
{
	char *hex = text("%02X 1E 00 00 00 01", levels);

	for (int i = 6; i < length; i++)
		hex = text("%s 00", hex);
	return hex;
}

static void build_file(const char *source)
{
	write_text("/tmp/waveform.txt", source);
	shell("mkdir -p /lib/firmware && epaperctl waveform build /tmp/waveform.txt %s >/dev/null",
	      FILE_PATH);
}

/* Shows a new picture, with an empty log of the bus before it. */
static const char *show_anew(const struct panel *panel, const char *mode)
{
	static uint64_t seed;

	sim_set(panel, "bus-log", "clear");
	picture_test_card(panel->picture, &black_and_white, ++seed);
	return show_in_mode(panel, mode);
}

PANEL_FIXTURE(waveform);

TEST_F(waveform, replaces_one_mode_of_an_ssd1680)
{
	struct panel *panel = &self->panel;

	build_file(text("chip ssd1680\nmode partial\nlut %s\ngate 15\nsource 3C 00 2E\nvcom 28\n",
			ssd1680_lut(false)));
	panel_plug(panel, "depg0213bn", USE_FILE);
	EXPECT_STREQ("full", show_anew(panel, "full"));
	EXPECT_STREQ("never", bus_data(panel, 0x32));

	EXPECT_STREQ("partial", show_anew(panel, "partial"));
	EXPECT_STREQ(ssd1680_lut(false), bus_data(panel, 0x32));
	EXPECT_STREQ("15", bus_data(panel, 0x03));
	EXPECT_STREQ("3C 00 2E", bus_data(panel, 0x04));
	EXPECT_STREQ("28", bus_data(panel, 0x2c));
}

TEST_F(waveform, adds_a_fast_mode)
{
	struct panel *panel = &self->panel;

	build_file(text("chip ssd1680\nmode fast\nlut %s\n", ssd1680_lut(true)));
	panel_plug(panel, "depg0213bn", USE_FILE);
	EXPECT_STREQ("auto full fast partial grey", sysfs_get(panel, "modes"));
	show_anew(panel, "full");
	show_anew(panel, "fast");
	EXPECT_STREQ(ssd1680_lut(true), bus_data(panel, 0x32));
	EXPECT_STREQ("partial", show_anew(panel, "partial"));
}

TEST_F(waveform, replaces_the_otp_of_a_uc8176)
{
	char *vcom = ultrachip_lut(0, 44), *white = ultrachip_lut(TO_WHITE, 42);
	char *black = ultrachip_lut(TO_BLACK, 42);
	struct panel *panel = &self->panel;

	build_file(text("chip uc8176\nmode full\nlut %s %s %s %s %s\npower 03 00 26 26\nrate 3C\n",
			vcom, white, white, black, black));
	panel_plug(panel, "waveshare-4in2-v1", USE_FILE);
	show_anew(panel, "full");
	EXPECT_STREQ(vcom, bus_data(panel, 0x20));
	EXPECT_STREQ(white, bus_data(panel, 0x22));
	EXPECT_STREQ(black, bus_data(panel, 0x23));
	EXPECT_STREQ("03 00 26 26", bus_data(panel, 0x01));
	EXPECT_STREQ("3C", bus_data(panel, 0x30));
}

TEST_F(waveform, yields_its_vcom_to_the_property)
{
	struct panel *panel = &self->panel;

	build_file("chip uc8159\nmode full\nvcom 20\nrate 3C\n");
	panel_plug(panel, "htew075c21", USE_FILE " vcom-millivolt=1200");
	show_anew(panel, "full");
	EXPECT_STREQ("3C", bus_data(panel, 0x30));
	EXPECT_STREQ("18", bus_data(panel, 0x82));
}

TEST_F(waveform, goes_by_temperature)
{
	static const struct {
		const char *millicelsius;
		const char *vcom;
	} cases[] = {
		{ "-5000", "20" }, { "14000", "20" }, { "15000", "24" },
		/* No entry, so the panel's own */
		{ "31000", "36" },
	};
	struct panel *panel = &self->panel;

	build_file("chip ssd1680\n"
		   "mode full\ntemperature -20 14\nvcom 20\n"
		   "mode full\ntemperature 15 30\nvcom 24\n");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		sim_set(panel, "zone-temperature", cases[i].millicelsius);
		panel_plug(panel, "waveshare-2in13-v3", USE_FILE " thermal-zone=sim-thermal");
		show_anew(panel, "full");
		EXPECT_STREQ(cases[i].vcom, bus_data(panel, 0x2c));
	}
}

TEST_F(waveform, missing_file_fails_the_probe)
{
	expect_refusal(&self->panel, "depg0213bn", "firmware-name=absent.bin",
		       "cannot load the waveform file absent.bin");
}

static void expect_bad_file(struct panel *panel, const char *name, const char *cause)
{
	expect_refusal(panel, name, USE_FILE, text("bad waveform file test.bin: %s", cause));
}

TEST_F(waveform, bad_file_fails_the_probe)
{
	struct panel *panel = &self->panel;

	build_file("chip ssd1680\nmode grey\nvcom 20\n");
	expect_bad_file(panel, "aes400300b00", "it is for another chip");
	expect_bad_file(panel, "waveshare-2in66", "it has a mode that this panel lacks");

	/* The value of "vcom" becomes another valid one. */
	shell("printf ! | dd of=%s bs=1 seek=32 conv=notrunc status=none", FILE_PATH);
	expect_bad_file(panel, "depg0213bn", "its checksum is wrong");

	shell("cp /tmp/waveform.txt %s", FILE_PATH);
	expect_bad_file(panel, "depg0213bn", "it is not a waveform file");
}

TEST_HARNESS_MAIN
