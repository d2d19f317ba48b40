// SPDX-License-Identifier: GPL-2.0-only
/* Unbinding, unloading and suspending: the last frame shows, and the panel is left safe. */
#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "lib/binding.h"
#include "lib/fault.h"
#include "lib/scene.h"
#include "lib/selftest.h"

#define PM_TEST_DELAY "/sys/module/suspend/parameters/pm_test_delay"
#define WAKE_ALARM "/sys/class/rtc/rtc0/wakealarm"

enum node { NO_NODE, CARD, FBDEV, NODES };

static const char * const node_names[] = { "nothing", "the card", "the fbdev node" };

/* Stops the driver and starts it again. @holder is NULL, or open, and is closed by it. */
typedef void interruption(const struct panel *panel, struct holder *holder);

PANEL_FIXTURE(lifetime);

FIXTURE_VARIANT(lifetime) {
	const char *family;
	const char *name;
};

FIXTURE_VARIANT_ADD(lifetime, ssd16xx) { "ssd16xx", "depg0213bn" };
FIXTURE_VARIANT_ADD(lifetime, uc81xx) { "uc81xx", "gdew027w3" };
FIXTURE_VARIANT_ADD(lifetime, uc8159) { "uc8159", "waveshare-7in5-v1" };

static void expect_left_right(const struct panel *panel)
{
	expect_safe(panel);
	expect_glass(panel, panel->picture);
}

/* A client that has lost its device gets errors, and its mapping stays good memory. */
static void use_orphan(const struct panel *panel, struct holder *holder)
{
	long long bytes = sim_stat(panel, "bytes");
	struct kms *kms = &holder->kms;
	struct fb_var_screeninfo screen;

	if (holder->is_drm) {
		memset(kms->buffers[0].pixels, 0, kms->buffers[0].size);
		if (drmModeDirtyFB(kms->fd, kms->buffers[0].fb_id, NULL, 0) != -ENODEV)
			fail("the card still takes frames");
	} else {
		memset(holder->pixels, 0, panel->picture->width * panel->picture->height * 4);
		fsync(holder->fb);
		if (write(holder->fb, "", 1) >= 0 || errno != ENODEV ||
		    !ioctl(holder->fb, FBIOGET_VSCREENINFO, &screen) || errno != ENODEV)
			fail("the fbdev node does not answer ENODEV");
	}
	if (sim_stat(panel, "bytes") != bytes)
		fail("an orphan reached the panel");
}

static void unbind(const struct panel *panel, struct holder *holder)
{
	const char *folder = driver_folder(panel);

	driver_do(panel, folder, "unbind");
	expect_left_right(panel);
	expect_released(panel);
	if (holder)
		use_orphan(panel, holder);

	driver_do(panel, folder, "bind");
	if (holder) {
		use_orphan(panel, holder);
		holder_close(holder, panel);
	}
}

static void unload(const struct panel *panel, struct holder *holder)
{
	const char *module = strrchr(driver_folder(panel), '/') + 1;

	shell("rmmod %s", module);
	expect_left_right(panel);
	expect_released(panel);
	if (holder) {
		use_orphan(panel, holder);
		if (!try_shell("rmmod epaper 2>/dev/null"))
			fail("the core went from under its client");
		holder_close(holder, panel);
	}
	/* udev may have a node open for a moment. */
	WAIT_UNTIL(!try_shell("rmmod epaper 2>/dev/null"));
	shell("modprobe %s", module);
}

/* Goes through the devices' suspend and resume, and turns back where the CPUs would stop. */
static void suspend(const struct panel *panel, struct holder *holder)
{
	write_text(PM_TEST_DELAY, "0");
	write_text("/sys/power/pm_test", "platform");
	write_text("/sys/power/state", "freeze");
	expect_left_right(panel);

	if (holder) {
		change_a_little(panel);
		holder_draw(holder, panel);
		panel_wait(panel);
		expect_glass(panel, panel->picture);
		holder_close(holder, panel);
	}
}

static void start(struct panel *panel, const char *name)
{
	panel_plug(panel, name, "");
	sim_set(panel, "bus-log", "0");
	picture_test_card(panel->picture, &black_and_white, 1);
}

static void interrupt_scene(const struct panel *panel, interruption *interrupt, enum node node,
			    bool refreshing)
{
	struct holder held, *holder = node == NO_NODE ? NULL : &held;

	describe_step("%s, with %s held", refreshing ? "refreshing" : "idle", node_names[node]);
	panel_make_steady(panel);
	sysfs_set(panel, "dither", "none");
	if (holder)
		holder_open(holder, panel, node == CARD);
	if (refreshing)
		scene_refreshing(panel, holder);
	else
		scene_idle(panel, holder);
	interrupt(panel, holder);
}

static void interrupt_every_scene(struct panel *panel, const char *name, interruption *interrupt)
{
	start(panel, name);
	for (enum node node = NO_NODE; node < NODES; node++) {
		interrupt_scene(panel, interrupt, node, false);
		interrupt_scene(panel, interrupt, node, true);
	}
	fb_show_card(panel, 2);
}

TEST_F(lifetime, unbind)
{
	interrupt_every_scene(&self->panel, variant->name, unbind);
}

TEST_F(lifetime, unload)
{
	/* The other families would keep the core loaded. */
	shell("modprobe -r " FAMILY_MODULES " && modprobe epaper-%s", variant->family);
	interrupt_every_scene(&self->panel, variant->name, unload);
}

TEST_F(lifetime, suspend)
{
	interrupt_every_scene(&self->panel, variant->name, suspend);
}

TEST_F(lifetime, unbind_clears_on_request)
{
	struct panel *panel = &self->panel;

	start(panel, variant->name);
	sysfs_set(panel, "on_exit", "clear");
	sysfs_set(panel, "invert", "1");
	scene_refreshing(panel, NULL);
	picture_fill(panel->picture, whole(panel->picture), WHITE);
	unbind(panel, NULL);
}

PANEL_FIXTURE(single);

TEST_F(single, an_untouched_panel_stays_so)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "");
	suspend(panel, NULL);
	unbind(panel, NULL);
	EXPECT_EQ(0, sim_stat(panel, "bytes"));
}

/* Without a power switch, only deep sleep or a reset takes the high voltage off. */
TEST_F(single, a_board_without_a_power_switch_is_left_safe)
{
	struct panel *panel = &self->panel;

	sim_set(panel, "always-powered", "1");
	panel_plug(panel, "depg0213bn", "-enable-gpios");
	interrupt_scene(panel, suspend, NO_NODE, false);
	interrupt_scene(panel, unbind, NO_NODE, false);
}

TEST_F(single, a_broken_panel_holds_nothing_up)
{
	static const char * const faults[] = { "spi-error", "busy-stuck" };
	struct panel *panel = &self->panel;
	const char *folder;

	sim_set(panel, "always-powered", "1");
	start(panel, "depg0213bn");
	folder = driver_folder(panel);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		describe_step("%s", faults[i]);
		scene_idle(panel, NULL);
		sim_set(panel, "fault", faults[i]);
		change_a_little(panel);
		fb_draw(panel);
		driver_do(panel, folder, "unbind");
		ASSERT_EQ(0, sim_stat(panel, "high_voltage"));
		expect_released(panel);
		sim_set(panel, "fault", "none");
		driver_do(panel, folder, "bind");
	}
}

TEST_F(single, unbind_lets_an_unseen_waveform_end)
{
	struct panel *panel = &self->panel;

	start(panel, "depg0213bn");
	scene_idle(panel, NULL);
	sim_set(panel, "fault", "busy-unwired");
	sim_set(panel, "fault", "busy-slow=1500");
	change_a_little(panel);
	fb_draw(panel);
	WAIT_UNTIL(sim_stat(panel, "refreshing"));
	/* By then the driver has stopped looking for BUSY. */
	sleep_ms(400);
	driver_do(panel, driver_folder(panel), "unbind");
	expect_no_violation(panel);
	expect_glass(panel, panel->picture);
}

static void take_signal(int number)
{
}

/* As when the user presses ^C while rmmod waits for a refresh. */
TEST_F(single, a_signal_does_not_cut_an_unbind_short)
{
	struct panel *panel = &self->panel;

	start(panel, "depg0213bn");
	scene_refreshing(panel, NULL);
	signal(SIGALRM, take_signal);
	ualarm(200000, 200000);
	driver_do(panel, driver_folder(panel), "unbind");
	ualarm(0, 0);
	expect_left_right(panel);
}

/* The kernel that loads the image may have drawn on the glass. */
TEST_F(single, the_picture_is_drawn_again_after_hibernation)
{
	struct panel *panel = &self->panel;
	long long refreshes;

	if (!has_word(read_text("/sys/power/state"), "disk"))
		SKIP(return, "this kernel cannot hibernate");
	start(panel, "depg0213bn");
	scene_idle(panel, NULL);
	refreshes = sysfs_number(panel, "full_refreshes");

	/* This level of test ends by restoring the devices, as if an image had been loaded. */
	write_text(PM_TEST_DELAY, "0");
	write_text("/sys/power/pm_test", "devices");
	write_text("/sys/power/state", "disk");
	panel_wait(panel);
	EXPECT_EQ(refreshes + 1, sysfs_number(panel, "full_refreshes"));
	expect_glass(panel, panel->picture);
}

/* Returns false if the alarm rang before the machine was asleep. */
static bool sleep_until_alarm(int seconds)
{
	write_text(WAKE_ALARM, "0");
	write_text("/sys/power/wakeup_count", read_text("/sys/power/wakeup_count"));
	write_text(WAKE_ALARM, text("+%d", seconds));
	return !try_write_text("/sys/power/state", "freeze");
}

TEST_F(single, a_frame_held_back_waits_out_a_real_suspend)
{
	struct panel *panel = &self->panel;
	struct picture *old;
	int seconds = 2;

	start(panel, "depg0213bn");
	scene_idle(panel, NULL);
	old = picture_copy(panel->picture);
	sysfs_set(panel, "min_interval_ms", "86400000");
	change_a_little(panel);
	fb_draw(panel);

	write_text("/sys/power/pm_test", "none");
	WAIT_UNTIL(sleep_until_alarm(seconds++));
	expect_safe(panel);
	expect_glass(panel, old);

	sysfs_set(panel, "min_interval_ms", "0");
	expect_recovery(panel);
}

TEST_HARNESS_MAIN
