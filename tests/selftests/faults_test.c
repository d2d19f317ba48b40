// SPDX-License-Identifier: GPL-2.0-only
/* Broken wires and chips: each is named once, holds up no client, and heals by itself. */
#include "lib/binding.h"
#include "lib/fault.h"
#include "lib/selftest.h"

/* A whole refresh of cold colour glass; DRM gives up on a commit after 10 s. */
#define COLD_REFRESH_MS 45000

PANEL_FIXTURE(faults);

/* @rival is a panel of the family whose BUSY has the other sense, and @rival_words names it. */
FIXTURE_VARIANT(faults) {
	const char *name;
	const char *rival;
	const char *rival_words;
};

FIXTURE_VARIANT_ADD(faults, ssd16xx) { "depg0213bn", "gdew027w3", "UltraChip" };
FIXTURE_VARIANT_ADD(faults, uc81xx) { "gdew027w3", "depg0213bn", "SSD16xx" };
FIXTURE_VARIANT_ADD(faults, uc8159) { "waveshare-7in5-v1", "depg0213bn", "SSD16xx" };

static void start(struct panel *panel, const char *name, const char *changes)
{
	panel_plug(panel, name, changes);
	panel_make_steady(panel);
	sysfs_set(panel, "dither", "none");
	picture_test_card(panel->picture, &black_and_white, 1);
}

static void start_working(struct panel *panel, const char *name)
{
	start(panel, name, "");
	fb_show(panel);
	kernel_log();
}

static void show_change(const struct panel *panel)
{
	change_a_little(panel);
	fb_show(panel);
}

static void expect_no_error(const struct panel *panel)
{
	if (sysfs_number(panel, "errors"))
		fail("the driver saw an error: %s", sysfs_get(panel, "last_error"));
}

static void expect_epaperctl_to_tell(const struct panel *panel, const char *cause)
{
	char *output;

	change_a_little(panel);
	if (!epaperctl_show(panel, &output))
		fail("epaperctl show succeeded");
	expect_text("epaperctl show", output, cause);
	run_epaperctl("status", &output);
	expect_text("epaperctl status", output, cause);
}

/* Both kinds of client get their frames off while the glass takes none. */
static void draw_newer_frames(const struct panel *panel)
{
	struct kms kms;

	change_a_little(panel);
	fb_draw(panel);
	kms_open(&kms, panel);
	for (int i = 0; i < 3; i++) {
		change_a_little(panel);
		kms_draw(&kms, panel->picture, NULL, 0);
	}
	kms_close(&kms);
}

/* The fault is in place, and lasts for several tries. */
static void expect_report_and_recovery(const struct panel *panel, const char *cause)
{
	expect_epaperctl_to_tell(panel, cause);
	draw_newer_frames(panel);
	WAIT_UNTIL(sysfs_number(panel, "errors") >= 2);
	WAIT_UNTIL(!sim_stat(panel, "high_voltage"));

	sim_set(panel, "fault", "none");
	expect_recovery(panel);
	expect_one_complaint(cause);
}

TEST_F(faults, busy_stuck)
{
	struct panel *panel = &self->panel;

	start_working(panel, variant->name);
	show_change(panel);
	sim_set(panel, "fault", "busy-stuck");
	expect_report_and_recovery(panel, BUSY_STUCK);
}

TEST_F(faults, spi_error)
{
	struct panel *panel = &self->panel;

	start_working(panel, variant->name);
	show_change(panel);
	sim_set(panel, "fault", "spi-error");
	expect_report_and_recovery(panel, SPI_FAILED);
}

/* With D/C left low, the pixels would reach the chip as commands. */
TEST_F(faults, dc_error)
{
	struct panel *panel = &self->panel;

	start(panel, variant->name, "spi-3wire");
	fb_show(panel);
	kernel_log();
	if (try_shell("simctl -p %d fault dc-error 2>/dev/null", panel->slot))
		SKIP(return, "this kernel hides a GPIO's errors");
	expect_report_and_recovery(panel, "cannot set dc-gpios");
}

TEST_F(faults, no_panel)
{
	start(&self->panel, variant->name, "--set=fault=no-panel");
	expect_report_and_recovery(&self->panel, BUSY_NEVER_MOVED);
}

TEST_F(faults, busy_unwired)
{
	start(&self->panel, variant->name, "--set=fault=busy-unwired");
	expect_report_and_recovery(&self->panel, BUSY_NEVER_MOVED);
}

TEST_F(faults, busy_floating)
{
	start(&self->panel, variant->name, "--set=fault=busy-floating");
	expect_report_and_recovery(&self->panel, BUSY_NEVER_MOVED);
}

/* An UltraChip's everyday command 30 would burn the OTP of an SSD16xx. */
TEST_F(faults, wrong_family)
{
	struct panel *panel = &self->panel;
	long long harmless = 0;
	char *output;

	panel_plug(panel, variant->rival, text("--overlay=%s", variant->name));
	ASSERT_NE(0, run_epaperctl("clear", &output));
	expect_text("epaperctl", output, variant->rival_words);
	WAIT_UNTIL(sysfs_number(panel, "errors") >= 2);
	driver_do(panel, driver_folder(panel), "unbind");
	expect_one_complaint(variant->rival_words);

	for (char *at = sim_file(panel, "bus"); (at = strstr(at, "\ncmd 71\n")); at++)
		harmless++;
	EXPECT_EQ(harmless, sim_stat(panel, "bytes"));
	expect_safe(panel);
}

TEST_F(faults, transfer_fails_amid_the_pixels)
{
	struct panel *panel = &self->panel;
	long long transfers;

	/* With transfers this short, nearly all of them hold pixels. */
	start(panel, variant->name, "--set=spi-max-transfer=64");
	sysfs_set(panel, "mode", "full");
	fb_show(panel);
	transfers = sim_stat(panel, "transfers");

	sim_set(panel, "fault", text("fail-nth=%lld", transfers * 3 / 4));
	change_a_little(panel);
	fb_draw(panel);
	expect_recovery(panel);
	expect_one_complaint(SPI_FAILED);
}

TEST_F(faults, busy_late)
{
	struct panel *panel = &self->panel;

	start(panel, variant->name, "--set=fault=busy-late=900");
	fb_show(panel);
	show_change(panel);
	sim_set(panel, "fault", "busy-late=10000");
	show_change(panel);
	sysfs_set(panel, "mode", "full");
	show_change(panel);
	panel_sleep(panel);
	expect_safe(panel);
	expect_no_error(panel);
}

/* In these two only the level tells of a refresh, so it must last until a slow kernel looks. */
TEST_F(faults, lost_edges)
{
	struct panel *panel = &self->panel;
	long long interrupts;

	start_working(panel, variant->name);
	sim_set(panel, "speed", "1");
	sim_set(panel, "fault", "lost-edge");
	interrupts = sim_stat(panel, "busy_irqs");
	show_change(panel);
	panel_sleep(panel);
	EXPECT_EQ(interrupts, sim_stat(panel, "busy_irqs"));
	expect_no_error(panel);
}

TEST_F(faults, gpio_without_interrupts)
{
	struct panel *panel = &self->panel;

	start(panel, variant->name, "--set=gpio-irq=0 --set=speed=1");
	expect_text("the log", kernel_log(), "polled");
	fb_show(panel);
	show_change(panel);
	panel_sleep(panel);
	show_change(panel);
	EXPECT_EQ(0, sim_stat(panel, "busy_irqs"));
	expect_no_error(panel);
}

/* What a partial refresh leaves after this is anybody's guess, and it may even fail. */
static void brown_out(const struct panel *panel)
{
	sim_set(panel, "fault", "power-loss");
	change_a_little(panel);
	fb_draw(panel);
	WAIT_UNTIL(panel_try_wait(panel));
}

TEST_F(faults, power_loss)
{
	struct panel *panel = &self->panel;
	char *output;

	start_working(panel, variant->name);
	show_change(panel);
	brown_out(panel);
	ASSERT_EQ(0, run_epaperctl("refresh", &output)) TH_LOG("%s", output);
	expect_glass(panel, panel->picture);

	describe_step("a new picture straight after it");
	show_change(panel);
	sim_set(panel, "fault", "power-loss");
	fb_show_card(panel, 2);

	describe_step("asleep");
	panel_sleep(panel);
	sim_set(panel, "fault", "power-loss");
	show_change(panel);
}

PANEL_FIXTURE(single);

TEST_F(single, busy_waits_for_command_71)
{
	struct panel *panel = &self->panel;

	start(panel, "gdew027w3", "--set=fault=busy-needs-71");
	fb_show(panel);
	show_change(panel);
	panel_sleep(panel);
	expect_safe(panel);
	expect_no_error(panel);
}

TEST_F(single, clean_up_mends_a_power_loss)
{
	struct panel *panel = &self->panel;

	start_working(panel, "depg0213bn");
	show_change(panel);
	brown_out(panel);
	sysfs_set(panel, "full_every", "1");
	expect_recovery(panel);
}

TEST_F(single, retries_back_off_but_go_on)
{
	struct panel *panel = &self->panel;
	long long errors;
	int64_t since;

	start_working(panel, "depg0213bn");
	sim_set(panel, "fault", "spi-error");
	change_a_little(panel);
	fb_draw(panel);
	WAIT_UNTIL(retry_in_ms(panel) > 2000);

	/* A chatty client brings no try forward. */
	since = now_ms();
	errors = sysfs_number(panel, "errors");
	while (sysfs_number(panel, "errors") < errors + 2) {
		change_a_little(panel);
		fb_draw(panel);
		retry_in_ms(panel);
		sleep_ms(100);
	}
	EXPECT_GT(now_ms() - since, 2000);

	sim_set(panel, "fault", "none");
	expect_recovery(panel);
	expect_one_complaint(SPI_FAILED);
}

TEST_F(single, a_fault_that_rest_finds_first_is_logged_once)
{
	struct panel *panel = &self->panel;

	start_working(panel, "depg0213bn");
	sim_set(panel, "fault", "spi-error");
	panel_sleep(panel);
	EXPECT_EQ(1, sysfs_number(panel, "errors"));
	expect_report_and_recovery(panel, SPI_FAILED);
}

TEST_F(single, busy_sticks_during_a_refresh)
{
	struct panel *panel = &self->panel;

	start(panel, "depg0213bn", "--set=fault=busy-slow=10000");
	fb_draw(panel);
	WAIT_UNTIL(sim_stat(panel, "refreshing"));
	sim_set(panel, "fault", "busy-stuck");
	expect_report_and_recovery(panel, BUSY_STUCK);
}

TEST_F(single, cold_colour_glass_takes_45_seconds)
{
	struct panel *panel = &self->panel;

	start(panel, "waveshare-2in13b-v4", text("--set=fault=busy-slow=%d", COLD_REFRESH_MS));
	fb_draw(panel);
	WAIT_UNTIL(sim_stat(panel, "refreshing"));
	draw_newer_frames(panel);
	EXPECT_EQ(0, sysfs_number(panel, "full_refreshes"));

	sim_set(panel, "fault", "none");
	panel_wait(panel);
	expect_glass(panel, panel->picture);
	EXPECT_EQ(2, sim_refreshes(panel));
	expect_no_error(panel);
}

PANEL_FIXTURE(overlay);

/* Wrong glass breaks rules, so here the right one takes its time. tests/rig has the wrong one. */
TEST_F(overlay, for_another_revision_explains_itself)
{
	struct panel *panel = &self->panel;
	char *output;

	panel_plug(panel, "waveshare-2in13-v2", "--set=speed=1");
	EXPECT_EQ(0, epaperctl_show(panel, &output));
	EXPECT_STREQ("", output);
	EXPECT_STREQ("none", sysfs_get(panel, "doubt"));

	sysfs_set(panel, "mode", "full");
	sim_set(panel, "refresh-percent", "12");
	change_a_little(panel);
	EXPECT_EQ(0, epaperctl_show(panel, &output));
	expect_text("show", output, "likely waveshare-2in13-v4");
	expect_glass(panel, panel->picture);
	run_epaperctl("refresh", &output);
	run_epaperctl("status", &output);
	expect_text("status", output, "likely waveshare-2in13-v4");
	expect_logged("likely waveshare-2in13-v4");
}

TEST_F(overlay, without_power_names_the_board_that_has_it_elsewhere)
{
	struct panel *panel = &self->panel;
	char *output;

	panel_plug(panel, "waveshare-7in3e", "--set=fault=no-panel");
	EXPECT_NE(0, epaperctl_show(panel, &output));
	expect_text("show", output, "waveshare-photopainter has PWR on another pin");
}

TEST_HARNESS_MAIN
