// SPDX-License-Identifier: GPL-2.0-only
/* A probe that fails says why, and gives back all that it took. */
#include <endian.h>
#include <fcntl.h>

#include "lib/binding.h"
#include "lib/fault.h"
#include "lib/selftest.h"

#define TREE "/sys/firmware/devicetree/base"
#define BOARD_GPIO_NODE TREE "/sim-board/gpio"
#define DEFERRED "/sys/kernel/debug/devices_deferred"
#define FAULT_INJECTION "/sys/kernel/debug/fail"
/* QEMU's own GPIO chip, which nothing else needs */
#define PL061_NODE TREE "/pl061@9030000"
#define PL061_DRIVER "/sys/bus/amba/drivers/pl061_gpio"
#define PL061 "9030000.pl061"
#define BUSY_PIN 24
#define DC_PIN 25
#define SAMPLE_STEP 11
/* More allocations than any probe makes */
#define NEVER 5000

/**
 * struct trial - probes that run short of memory
 * @panel: what they are for
 * @folder: the driver's, in sysfs
 * @faults: the allocations that have failed
 * @refusals: the probes that failed with them
 */
struct trial {
	const struct panel *panel;
	const char *folder;
	int faults;
	int refusals;
};

PANEL_FIXTURE(probe);

static uint32_t phandle_of(const char *node)
{
	uint32_t cell;

	memcpy(&cell, read_text(text("%s/phandle", node)), sizeof(cell));
	return be32toh(cell);
}

static void expect_unwinding(struct panel *panel, const char *changes, const char *cause, int error)
{
	char *log;

	if (panel_try_plug(panel, "depg0213bn", changes))
		fail("the driver bound");
	log = kernel_log();
	expect_text("the log", log, cause);
	expect_text("the log", log, text("failed with error %d\n", -error));
	expect_released(panel);
}

/* Each gets further than the one before it. */
TEST_F(probe, each_refusal_unwinds)
{
	uint32_t gpio = phandle_of(BOARD_GPIO_NODE);
	struct panel *panel = &self->panel;

	shell("mkdir -p /lib/firmware && echo junk >/lib/firmware/junk.bin");
	expect_unwinding(panel, "rotation", "0, 90, 180 or 270", EINVAL);
	expect_unwinding(panel, "firmware-name=absent.bin", "cannot load", ENOENT);
	expect_unwinding(panel, "firmware-name=junk.bin", "bad waveform file", EINVAL);
	expect_unwinding(panel, "-reset-gpios", "reset-gpios is missing", ENOENT);
	expect_unwinding(panel, text("'enable-gpios=%u %u 0'", gpio, DC_PIN),
			 "cannot get enable-gpios", EBUSY);
	expect_unwinding(panel, text("'busy-gpios=%u %u 1'", gpio, BUSY_PIN),
			 "must be active high", EINVAL);
	expect_unwinding(panel, "--set=spi-max-transfer=4", "too few bytes", EINVAL);
}

/* The driver asks for this pin last, and gpiolib hopes for another chip that has it. */
TEST_F(probe, a_pin_that_no_chip_has_defers_it)
{
	struct panel *panel = &self->panel;

	panel_try_plug(panel, "depg0213bn",
		       text("'enable-gpios=%u 999 0'", phandle_of(BOARD_GPIO_NODE)));
	expect_text(DEFERRED, read_text(DEFERRED), "cannot get enable-gpios");
	expect_released(panel);
}

TEST_F(probe, a_late_gpio_chip_defers_it)
{
	struct panel *panel = &self->panel;

	sim_set(panel, "always-powered", "1");
	write_text(PL061_DRIVER "/unbind", PL061);
	panel_try_plug(panel, "depg0213bn", text("'enable-gpios=%u 0 0'", phandle_of(PL061_NODE)));
	expect_text(DEFERRED, read_text(DEFERRED), "spi0.0");
	expect_released(panel);

	write_text(PL061_DRIVER "/bind", PL061);
	WAIT_UNTIL(exists(sysfs_path(panel, "state")));
	fb_show_card(panel, 1);
}

/* Each failure logs its call trace, which is too long for the serial console. */
static void let_allocations_fail(void)
{
	write_text("/proc/sys/kernel/printk", "4");
	shell("cd /sys/kernel/debug && for kind in failslab fail_page_alloc; do %s; done",
	      "echo N >$kind/ignore-gfp-wait && echo 0 >$kind/verbose_ratelimit_interval_ms");
	write_text(FAULT_INJECTION "_page_alloc/ignore-gfp-highmem", "N");
	write_text(FAULT_INJECTION "_page_alloc/min-order", "0");
}

/* Binds while the @nth allocation fails, and unbinds. Returns how many were made up to it. */
static int probe_once(struct trial *trial, int nth)
{
	int bind = open(text("%s/bind", trial->folder), O_WRONLY);
	int counter = open("/proc/thread-self/fail-nth", O_RDWR);
	char left[16] = "";

	if (bind < 0 || counter < 0 || dprintf(counter, "%d", nth) < 0)
		fail("cannot arm the fault: %m");
	/* Some allocations are optional, so the probe may succeed. */
	dprintf(bind, "spi0.0");
	if (pread(counter, left, sizeof(left) - 1, 0) < 0 || dprintf(counter, "0") < 0)
		fail("cannot disarm the fault: %m");
	close(counter);
	close(bind);

	trial->faults += !atoi(left);
	if (panel_bound(trial->panel))
		driver_do(trial->panel, trial->folder, "unbind");
	else
		trial->refusals += !atoi(left);
	return nth - atoi(left);
}

static void fail_until_registration(struct trial *trial, int nth, int step)
{
	kernel_log();
	do {
		describe_step("allocation %d", nth);
		if (nth < 1 || nth >= NEVER)
			fail("no fault struck in drm_dev_register()");
		probe_once(trial, nth);
		nth += step;
	} while (!strstr(kernel_log(), " drm_dev_register+"));
}

/*
 * Two calls are spared, where Linux 6.12 itself mishandles a failed allocation: drm_dev_init()
 * may put an error pointer, and drm_dev_register() may leave the device marked as registered.
 * So one pass starts after the first and stops early in the second, and one comes from the end.
 */
static void fail_allocations(struct panel *panel, int step)
{
	struct trial trial = { .panel = panel, .folder = "/sys/bus/spi/drivers/epaper-ssd16xx" };
	int first, last;

	let_allocations_fail();
	/* This is refused straight after drm_dev_init(). */
	panel_try_plug(panel, "depg0213bn", "spi-3wire rotation=45");
	first = probe_once(&trial, NEVER) + 1;

	/* With a sensor, the probe has the most to set up. */
	panel_plug(panel, "depg0213bn", "spi-3wire");
	driver_do(panel, trial.folder, "unbind");
	last = probe_once(&trial, NEVER);

	fail_until_registration(&trial, first, step);
	fail_until_registration(&trial, last, -step);
	if (!trial.refusals)
		fail("no probe failed");
	ksft_print_msg("%d of %d allocations failed, and %d probes with them\n", trial.faults, last,
		       trial.refusals);

	driver_do(panel, trial.folder, "bind");
	/* Whatever one of those probes has kept is still there. */
	fb_show_card(panel, 1);
	driver_do(panel, trial.folder, "unbind");
	expect_released(panel);
	expect_no_leak();
}

TEST_F(probe, some_allocations_fail)
{
	if (!exists(FAULT_INJECTION "slab"))
		SKIP(return, "needs the debug kernel");
	fail_allocations(&self->panel, SAMPLE_STEP);
}

TEST_F_TIMEOUT(probe, every_allocation_fails, 2400)
{
	if (!exists(FAULT_INJECTION "slab"))
		SKIP(return, "needs the debug kernel");
	fail_allocations(&self->panel, 1);
}

TEST_HARNESS_MAIN
