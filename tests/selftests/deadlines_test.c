// SPDX-License-Identifier: GPL-2.0-only
/*
 * The promises that name a time, with BUSY at its real length. They need --virtual-time, where
 * the clock counts instructions and so does not depend on the host.
 */
#include <sched.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "every_panel.h"
#include "lib/client.h"
#include "lib/fault.h"

#define RECOVERY_MS		30000
/* For glass whose waveform leaves less than this of those 30 s */
#define RECOVERY_MARGIN_MS	6000
/* From then on the driver pauses longest. */
#define TRIES			4
#define HIGHEST_PRIORITY (-20)
/* The crowd comes this long before the high voltage is due to go off, and stays at most so long. */
#define LEAD_MS 200
#define HOG_S 10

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

/* Spins on one CPU. The renderer's worker then gets a hundredth of it, and the engine a tenth. */
static pid_t crowd(int cpu)
{
	pid_t hog = fork();
	cpu_set_t only;

	if (hog < 0)
		fail("cannot fork: %m");
	if (hog)
		return hog;

	CPU_ZERO(&only);
	CPU_SET(cpu, &only);
	sched_setaffinity(0, sizeof(only), &only);
	alarm(HOG_S);
	for (;;)
		;
}

TEST_F(crowded, high_voltage_goes_off_amid_a_long_render)
{
	struct panel *panel = &self->panel;
	int cpus = sysconf(_SC_NPROCESSORS_ONLN);
	pid_t *hogs = allocate(cpus * sizeof(*hogs));

	panel_plug(panel, "waveshare-7in5-v2", "");
	fb_show_card(panel, 1);
	fb_tick(panel);
	picture_test_card(panel->picture, &four_greys, 2);
	/* Where each session is a group of its own, priorities count only within it. */
	try_write_text("/proc/sys/kernel/sched_autogroup_enabled", "0");
	ASSERT_EQ(0, setpriority(PRIO_PROCESS, 0, HIGHEST_PRIORITY));
	WAIT_UNTIL(panel_next_in(panel, "power-off") < LEAD_MS);
	fb_draw(panel);
	EXPECT_EQ(1, sim_stat(panel, "high_voltage"));
	for (int cpu = 0; cpu < cpus; cpu++)
		hogs[cpu] = crowd(cpu);

	WAIT_UNTIL(!sim_stat(panel, "high_voltage"));
	/* The driver has made no plan for the new frame yet. */
	EXPECT_STREQ("idle", sysfs_get(panel, "state"));

	for (int cpu = 0; cpu < cpus; cpu++) {
		kill(hogs[cpu], SIGKILL);
		waitpid(hogs[cpu], NULL, 0);
	}
	fb_show_card(panel, 3);
}

TEST_HARNESS_MAIN
