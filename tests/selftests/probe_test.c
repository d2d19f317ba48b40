// SPDX-License-Identifier: GPL-2.0-only
/* A probe that fails says why, and gives back all that it took. */
#include <endian.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/param.h>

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

struct range {
	unsigned long long start;
	unsigned long long end;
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

/* The code of a function in the kernel. /proc/kallsyms is sorted by address. */
static struct range code_of(const char *function)
{
	FILE *symbols = fopen("/proc/kallsyms", "re");
	struct range code = {};
	char name[512];

	while (symbols && fscanf(symbols, "%llx %*c %511s%*[^\n]", &code.end, name) == 2) {
		if (code.start) {
			fclose(symbols);
			return code;
		}
		if (!strcmp(name, function))
			code.start = code.end;
	}
	fail("the kernel has no %s()", function);
}

static void set_injection(const char *name, const char *value)
{
	write_text(text(FAULT_INJECTION "slab/%s", name), value);
	write_text(text(FAULT_INJECTION "_page_alloc/%s", name), value);
}

/* @filter is "require" or "reject", for the allocations that @code leads to. */
static void set_filter(const char *filter, struct range code)
{
	set_injection(text("%s-start", filter), text("%#llx", code.start));
	set_injection(text("%s-end", filter), text("%#llx", code.end));
}

static void let_allocations_fail(void)
{
	set_injection("verbose", "0");
	set_injection("ignore-gfp-wait", "N");
	write_text(FAULT_INJECTION "_page_alloc/ignore-gfp-highmem", "N");
	write_text(FAULT_INJECTION "_page_alloc/min-order", "0");
}

/* Binds while the @nth allocation fails, and unbinds. Returns false if there were fewer. */
static bool probe_once(struct trial *trial, int nth)
{
	int bind = open(text("%s/bind", trial->folder), O_WRONLY);
	int counter = open("/proc/thread-self/fail-nth", O_RDWR);
	char left[16] = "";

	describe_step("allocation %d", nth);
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
	return !atoi(left);
}

/*
 * Two calls are spared, where Linux 6.12 itself mishandles a failed allocation: drm_dev_init()
 * may put an error pointer, and drm_dev_register() may leave the device marked as registered.
 * The filter takes one range, and they are neighbours.
 */
static void fail_outside_drm(struct trial *trial, int step)
{
	struct range a = code_of("drm_dev_init"), b = code_of("drm_dev_register");

	set_filter("require", (struct range){ 0, ULLONG_MAX });
	set_filter("reject", (struct range){ MIN(a.start, b.start), MAX(a.end, b.end) });
	for (int nth = 1; probe_once(trial, nth);)
		nth += step;
	if (!trial->refusals)
		fail("no probe failed");
}

/* Its first way to fail comes before that mark. */
static void fail_registration(struct trial *trial)
{
	int refusals = trial->refusals;

	set_filter("require", code_of("drm_dev_register"));
	set_filter("reject", (struct range){});
	for (int nth = 1; trial->refusals == refusals; nth++)
		if (!probe_once(trial, nth))
			fail("drm_dev_register() never failed");
}

static void fail_allocations(struct panel *panel, int step)
{
	struct trial trial = { .panel = panel };

	/* With a sensor, the probe has the most to set up. */
	panel_plug(panel, "depg0213bn", "spi-3wire");
	trial.folder = driver_folder(panel);
	driver_do(panel, trial.folder, "unbind");

	let_allocations_fail();
	fail_outside_drm(&trial, step);
	fail_registration(&trial);
	ksft_print_msg("%d allocations failed, and %d probes with them\n", trial.faults,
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
