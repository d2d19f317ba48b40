// SPDX-License-Identifier: GPL-2.0-only
/* What a frame costs, how the driver waits and rests, and that clients never wait with it. */
#include "lib/binding.h"
#include "lib/selftest.h"

#define TRACING "/sys/kernel/debug/tracing/"
#define SMALL_CHANGE RECT(40, 64, 32, 16)

PANEL_FIXTURE(cost);

FIXTURE_VARIANT(cost) {
	const char *name;
};

FIXTURE_VARIANT_ADD(cost, ssd1680) { "depg0213bn" };
FIXTURE_VARIANT_ADD(cost, ssd1683) { "aes400300b00" };

/* Leaves the chip awake and set up for partial refreshes. */
static void warm_up(struct panel *panel, const char *name)
{
	panel_plug(panel, name, "");
	panel_make_steady(panel);
	fb_show_card(panel, 1);
	picture_invert(panel->picture, RECT(0, 0, 8, 8));
	fb_show(panel);
}

TEST_F(cost, small_change_in_a_whole_frame)
{
	struct panel *panel = &self->panel;
	long long bytes;

	warm_up(panel, variant->name);
	bytes = sim_stat(panel, "bytes");
	picture_invert(panel->picture, SMALL_CHANGE);
	fb_show(panel);
	EXPECT_LE(sim_stat(panel, "bytes") - bytes, 400);
	EXPECT_EQ(1, sim_stat(panel, "full_refreshes"));
	EXPECT_EQ(2, sim_stat(panel, "partial_refreshes"));
}

TEST_F(cost, same_frame_is_free)
{
	struct panel *panel = &self->panel;
	long long bytes;
	struct kms kms;

	panel_plug(panel, variant->name, "");
	panel_make_steady(panel);
	fb_show_card(panel, 1);
	bytes = sim_stat(panel, "bytes");

	fb_show(panel);
	kms_open(&kms, panel);
	kms_draw(&kms, panel->picture, NULL, 0);
	panel_wait(panel);
	kms_close(&kms);
	EXPECT_EQ(1, sim_refreshes(panel));
	EXPECT_EQ(bytes, sim_stat(panel, "bytes"));
}

PANEL_FIXTURE(refresh);

/* Returns how often the driver read BUSY during a full refresh of one second. */
static long long count_busy_reads(struct panel *panel)
{
	long long reads;

	panel_plug(panel, "depg0213bn", "--set=fault=busy-slow=1000");
	panel_make_steady(panel);
	reads = sim_stat(panel, "busy_reads");
	fb_show_card(panel, 1);
	return sim_stat(panel, "busy_reads") - reads;
}

TEST_F(refresh, busy_interrupts_and_is_not_polled)
{
	struct panel *panel = &self->panel;

	/* A few looks for each of the reset, the soft reset and the refresh; polling takes 200. */
	EXPECT_LE(count_busy_reads(panel), 20);
	EXPECT_GE(sim_stat(panel, "busy_irqs"), 2);
	shell("grep -Eq '[1-9].* +epaper-busy$' /proc/interrupts");
}

TEST_F(refresh, busy_is_polled_without_an_interrupt)
{
	struct panel *panel = &self->panel;

	sim_set(panel, "gpio-irq", "0");
	EXPECT_GT(count_busy_reads(panel), 0);
	EXPECT_EQ(0, sim_stat(panel, "busy_irqs"));
	expect_logged("BUSY has no interrupt, so it is polled");
}

/* The test holds BUSY until it is done, on a colour panel, for which the driver allows 90 s. */
TEST_F(refresh, hundred_commits_during_one_refresh)
{
	struct panel *panel = &self->panel;
	struct kms kms;

	panel_plug(panel, "waveshare-2in13b-v4", "--set=fault=busy-slow=2000");
	kms_open(&kms, panel);
	kms_draw(&kms, panel->picture, NULL, 0);
	sysfs_set(panel, "sync", "1");
	WAIT_UNTIL(sim_refreshes(panel));
	sim_set(panel, "fault", "busy-stuck");

	for (int i = 0; i < 100; i++) {
		struct rect clip = RECT(i, 2 * i, 16, 16);

		picture_invert(panel->picture, clip);
		kms_draw(&kms, panel->picture, &clip, 1);
	}
	EXPECT_STREQ("refreshing", sysfs_get(panel, "state"));
	EXPECT_EQ(1, sim_refreshes(panel));

	sim_set(panel, "fault", "none");
	panel_wait(panel);
	expect_glass(panel, panel->picture);
	EXPECT_EQ(2, sim_refreshes(panel));
	EXPECT_EQ(0, sysfs_number(panel, "errors"));
	kms_close(&kms);
}

/* With the default settings, so this takes the five seconds that they ask for. */
TEST_F(refresh, sleeps_when_idle_and_wakes_for_a_partial_refresh)
{
	struct panel *panel = &self->panel;
	long long resets;

	panel_plug(panel, "aes400300b00", "--set=reset-loses-ram=1");
	fb_show_card(panel, 1);
	picture_invert(panel->picture, SMALL_CHANGE);
	fb_show(panel);
	WAIT_UNTIL(sysfs_is(panel, "state", "asleep"));
	EXPECT_EQ(1, sim_stat(panel, "asleep"));
	EXPECT_EQ(0, sim_stat(panel, "high_voltage"));

	resets = sim_stat(panel, "resets");
	picture_invert(panel->picture, RECT(200, 100, 9, 9));
	fb_show(panel);
	EXPECT_EQ(resets + 1, sim_stat(panel, "resets"));
	EXPECT_EQ(1, sim_stat(panel, "full_refreshes"));
	EXPECT_EQ(2, sim_stat(panel, "partial_refreshes"));
}

TEST_F(refresh, unloading_leaves_the_picture_and_a_sleeping_chip)
{
	struct panel *panel = &self->panel;

	warm_up(panel, "depg0213bn");
	shell("modprobe -r " FAMILY_MODULES " epaper");
	EXPECT_FALSE(exists("/sys/module/epaper"));
	EXPECT_EQ(1, sim_stat(panel, "asleep"));
	EXPECT_EQ(0, sim_stat(panel, "high_voltage"));
	EXPECT_EQ(0, sim_stat(panel, "powered"));
	expect_glass(panel, panel->picture);

	shell("modprobe epaper-ssd16xx");
	fb_show_card(panel, 2);
}

TEST_F(refresh, tracepoints_follow_a_refresh)
{
	static const char * const events[] = {
		"epaper_plan: spi0.0 refresh in_ms=0 mode=full",
		"epaper_transfer: spi0.0 command=24 data=1",
		"epaper_busy: spi0.0 command=20",
	};
	struct panel *panel = &self->panel;
	char *trace;

	panel_plug(panel, "depg0213bn", "");
	write_text(TRACING "trace", "");
	write_text(TRACING "events/epaper/enable", "1");
	fb_show_card(panel, 1);
	write_text(TRACING "events/epaper/enable", "0");

	trace = read_text(TRACING "trace");
	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		if (!strstr(trace, events[i]))
			fail("\"%s\" is not in the trace:\n%s", events[i], trace);
}

TEST_HARNESS_MAIN
