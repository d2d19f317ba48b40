// SPDX-License-Identifier: GPL-2.0-only
/*
 * The promises that name a time, with BUSY at its real length. They need --virtual-time, where
 * the clock counts instructions and so does not depend on the host.
 */
#include <sys/param.h>

#include "every_panel.h"
#include "lib/client.h"
#include "lib/fault.h"

#define RECOVERY_MS		30000
/* For glass whose waveform leaves less than this of those 30 s */
#define RECOVERY_MARGIN_MS	6000
/* From then on the driver pauses longest. */
#define TRIES			4
#define CGROUPS			"/sys/fs/cgroup"
#define CROWDED			CGROUPS "/crowded"

/* The fault ends at the worst moment, straight after a try. */
static void expect_recovery_in_time(const struct panel *panel, const char *fault)
{
	long long errors = sysfs_number(panel, "errors");
	int64_t ended, took, waveform;

	describe_step("%s", fault);
	sim_set(panel, "fault", fault);
	change_a_little(panel);
	fb_draw(panel);
	WAIT_UNTIL(sysfs_number(panel, "errors") >= errors + TRIES);

	sim_set(panel, "fault", "none");
	ended = now_ms();
	expect_recovery(panel);
	took = now_ms() - ended;

	waveform = sim_stat(panel, "waveform_ns") / 1000000;
	ksft_print_msg("%s: right after %ld ms; the waveform is %ld ms\n", fault, took, waveform);
	if (took > MAX(RECOVERY_MS, waveform + RECOVERY_MARGIN_MS))
		fail("that is too late");
}

TEST_F(every, recovers_in_time)
{
	struct panel *panel = &self->panel;

	sim_set(panel, "bus-log", "0");
	panel_plug(panel, variant->name, text("%s --set=speed=1", variant->changes));
	fb_show(panel);
	expect_recovery_in_time(panel, "spi-error");
	expect_recovery_in_time(panel, "busy-stuck");
}

PANEL_FIXTURE(crowded);

/* Leaves the driver's thread 1 ms of CPU time in each 250 ms. */
static void starve_engine(void)
{
	shell("mount -t cgroup2 none " CGROUPS " && mkdir " CROWDED);
	write_text(CGROUPS "/cgroup.subtree_control", "+cpu");
	write_text(CROWDED "/cpu.max", "1000 250000");
	shell("grep -l ^epaper/ /proc/[0-9]*/comm | cut -d/ -f3 >" CROWDED "/cgroup.procs");
}

static void feed_engine(void)
{
	write_text(CGROUPS "/cgroup.procs", read_text(CROWDED "/cgroup.procs"));
	shell("rmdir " CROWDED " && umount " CGROUPS);
}

TEST_F(crowded, high_voltage_goes_off_amid_a_long_render)
{
	struct panel *panel = &self->panel;

	if (!exists(CGROUPS))
		SKIP(return, "needs control groups");

	panel_plug(panel, "waveshare-7in5-v2", "");
	fb_show_card(panel, 1);
	fb_tick(panel);
	starve_engine();
	picture_test_card(panel->picture, &four_greys, 2);
	fb_draw(panel);
	EXPECT_EQ(1, sim_stat(panel, "high_voltage"));

	WAIT_UNTIL(!sim_stat(panel, "high_voltage"));
	/* The driver has made no plan for the new frame yet. */
	EXPECT_STREQ("idle", sysfs_get(panel, "state"));

	feed_engine();
	fb_show_card(panel, 3);
}

TEST_HARNESS_MAIN
