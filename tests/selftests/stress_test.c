// SPDX-License-Identifier: GPL-2.0-only
/*
 * Commits, fbdev writes, the console, settings, SPI errors, rebinding and resizing, all at once on
 * two panels. The debug kernel and the models are the judges; at the end both panels must work.
 *
 * Usage: stress_test [--seconds=N] [--seed=N]
 */
#include <errno.h>
#include <fcntl.h>
#include <kselftest.h>
#include <stdatomic.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/wait.h>

#include "lib/binding.h"
#include "lib/fbdev.h"
#include "lib/kms.h"
#include "lib/util.h"

#define PANELS 2
#define STEPS 30
#define LOCK_FILE "/tmp/stress-%d.lock"

/**
 * struct turn - one actor's short life, in a process of its own
 * @panel: the one that it works on
 * @random: its seed
 * @done: counts the steps that the driver accepted; shared
 */
struct turn {
	struct panel *panel;
	uint64_t random;
	atomic_uint *done;
};

static struct panel panels[PANELS] = { { .slot = 0 }, { .slot = 1 } };

/* By the seed's lowest bit: a name and its properties for each slot */
static const char *const pairs[2][PANELS][2] = {
	{ { "waveshare-6in-it8951", "rotation=90" }, { "waveshare-1in54g", "" } },
	{ { "waveshare-2in7-v2", "spi-3wire rotation=90" }, { "waveshare-4in2-v1", "" } },
};

/* The modes and borders of each panel, read while it is surely bound */
static char *offers[PANELS];

static uint32_t below(struct turn *turn, uint32_t limit)
{
	return random_below(&turn->random, limit);
}

/* The device may be gone or have another master; any other error is the driver's. */
static void note(struct turn *turn, const char *what, int error)
{
	if (!error)
		++*turn->done;
	else if (error != ENODEV && error != ENOENT && error != EACCES && error != EBUSY)
		fail("%s failed: %s", what, strerror(error));
	sleep_ms(below(turn, 60));
}

/* Rebinding takes this lock alone, and clients share it until they have their device open. */
static int take_lock(const struct turn *turn, int kind)
{
	int fd = open(text(LOCK_FILE, turn->panel->slot), O_RDWR | O_CREAT, 0600);

	if (fd < 0 || flock(fd, kind))
		fail("cannot lock: %m");
	return fd;
}

/* Most changes are small, so that there are partial refreshes too. */
static struct rect scribble(struct turn *turn)
{
	struct picture *picture = turn->panel->picture;
	int most = below(turn, 8) ? 24 : MIN(picture->width, picture->height);
	struct rect area = { .width = 1 + below(turn, most), .height = 1 + below(turn, most) };

	area.x = below(turn, picture->width - area.width + 1);
	area.y = below(turn, picture->height - area.height + 1);
	picture_noise(picture, area, &four_greys, &turn->random);
	return area;
}

static int commit_somehow(struct turn *turn, const struct kms *kms, uint32_t fb_id,
			  struct rect area)
{
	drmModeClip clip = { area.x, area.y, area.x + area.width, area.y + area.height };

	switch (below(turn, 8)) {
	case 0:
		return -drmModeSetCrtc(kms->fd, kms->crtc_id, 0, 0, 0, NULL, 0, NULL);
	case 1 ... 2:
		return -drmModeDirtyFB(kms->fd, fb_id, &clip, 1);
	case 3 ... 5:
		return kms_try_commit(kms, fb_id, NULL, 0, DRM_MODE_ATOMIC_NONBLOCK);
	default:
		return kms_try_commit(kms, fb_id, NULL, 0, 0);
	}
}

static void use_card(struct turn *turn)
{
	int held = take_lock(turn, LOCK_SH);
	struct kms kms;

	kms_open(&kms, turn->panel);
	close(held);
	for (int step = below(turn, STEPS); step >= 0; step--) {
		const struct kms_buffer *buffer = &kms.buffers[below(turn, 2)];
		struct rect area = scribble(turn);

		picture_blit(turn->panel->picture, area, buffer->pixels, buffer->pitch);
		note(turn, "a commit", commit_somehow(turn, &kms, buffer->fb_id, area));
	}
}

static void use_fbdev(struct turn *turn)
{
	const struct picture *picture = turn->panel->picture;
	size_t pitch = picture->width * sizeof(*picture->pixels);
	int held = take_lock(turn, LOCK_SH), fd = fb_open(turn->panel);
	void *map = mmap(NULL, pitch * picture->height, PROT_WRITE, MAP_SHARED, fd, 0);

	if (map == MAP_FAILED)
		fail("cannot map the framebuffer: %m");
	close(held);
	for (int step = below(turn, STEPS); step >= 0; step--) {
		struct rect area = scribble(turn);
		ssize_t written = 0;

		if (below(turn, 2))
			picture_blit(picture, area, map, pitch);
		else
			written = pwrite(fd, pixel_at(picture, 0, area.y), area.height * pitch,
					 area.y * pitch);
		note(turn, "a write", written < 0 ? errno : 0);
	}
}

static void print(struct turn *turn)
{
	static const char * const texts[] = { "x", "some words ", "\n", "\033[7m", "\033c" };

	for (int step = 0; step < STEPS / 3; step++)
		note(turn, "printing",
		     try_write_text("/dev/tty1", texts[below(turn, ARRAY_SIZE(texts))]));
}

static void set(struct turn *turn)
{
	static const char * const settings[][2] = {
		{ "mode", "auto" }, { "mode", "full" }, { "mode", "partial" }, { "mode", "grey" },
		{ "mode", "fast" }, { "saturation", "20" }, { "saturation", "50" },
		{ "dither", "auto" }, { "dither", "none" }, { "dither", "ordered" },
		{ "dither", "diffusion" }, { "invert", "0" }, { "invert", "1" },
		{ "border", "white" }, { "border", "black" }, { "on_exit", "keep" },
		{ "on_exit", "clear" }, { "full_every", "0" }, { "full_every", "3" },
		{ "min_interval_ms", "auto" }, { "min_interval_ms", "300" }, { "max_age_s", "1" },
		{ "max_age_s", "0" }, { "sleep_after_ms", "0" }, { "sleep_after_ms", "500" },
		{ "sync", "1" }, { "sync", "1" }, { "refresh", "1" },
	};

	for (int step = 0; step < STEPS / 3; step++) {
		const char * const *setting = settings[below(turn, ARRAY_SIZE(settings))];
		int fd, error;

		if (has_word("mode border", setting[0]) &&
		    !has_word(offers[turn->panel->slot], setting[1]))
			continue;
		fd = open(sysfs_path(turn->panel, setting[0]), O_WRONLY);
		error = fd < 0 || write(fd, setting[1], strlen(setting[1])) < 0 ? errno : 0;
		close(fd);
		/* There may be no frame to refresh yet. */
		note(turn, setting[0], error == ENODATA ? 0 : error);
		sleep_ms(below(turn, 400));
	}
}

/* Opens nodes and reads files with no regard for a rebinding. */
static void look(struct turn *turn)
{
	static const char * const files[] = {
		"state", "next", "progress", "owner", "sequence", "temperature", "last_error",
	};
	static const char * const nodes[] = {
		"/dev/fb0", "/dev/fb1", "/dev/dri/card0", "/dev/dri/card1",
	};

	for (int step = 0; step < STEPS / 3; step++) {
		const char *file = files[below(turn, ARRAY_SIZE(files))];
		int error = try_read_text(sysfs_path(turn->panel, file)) ? 0 : errno;

		close(open(nodes[below(turn, ARRAY_SIZE(nodes))], O_RDWR));
		note(turn, file, error == ENODATA ? 0 : error);
	}
}

static void break_spi(struct turn *turn)
{
	sim_set(turn->panel, "fault", text("fail-message=%u", 1 + below(turn, 60)));
	++*turn->done;
	sleep_ms(below(turn, 8000));
}

static void rebind(struct turn *turn)
{
	const char *folder = driver_folder(turn->panel);

	sleep_ms(below(turn, 6000));
	take_lock(turn, LOCK_EX);
	driver_do(turn->panel, folder, "unbind");
	sleep_ms(below(turn, 100));
	driver_do(turn->panel, folder, "bind");
	++*turn->done;
}

/* The driver refuses until the last client has left. */
static void set_margins(const struct turn *turn, const char *margins)
{
	int error;

	WAIT_UNTIL((error = sysfs_try_set(turn->panel, "margins", margins)) != EBUSY);
	if (error)
		fail("margins of %s failed: %s", margins, strerror(error));
}

/* The console and the reads go on meanwhile. The other actors expect the usual size. */
static void resize(struct turn *turn)
{
	take_lock(turn, LOCK_EX);
	set_margins(turn, text("%u", 1 + below(turn, 40)));
	sleep_ms(below(turn, 300));
	set_margins(turn, "0");
	++*turn->done;
}

static const struct actor {
	const char *steps;
	void (*act)(struct turn *turn);
	unsigned int longest_pause_ms;
} actors[] = {
	{ "commits", use_card, 1500 },
	{ "fbdev writes", use_fbdev, 500 },
	{ "console writes", print, 3000 },
	{ "settings", set, 500 },
	{ "reads", look, 1500 },
	{ "SPI errors armed", break_spi, 1 },
	{ "rebinds", rebind, 1 },
	{ "resizes", resize, 15000 },
};

static void expect_success(void)
{
	int status;

	if (wait(&status) < 0 || status)
		fail("an actor ended with the wait status %#x", status);
}

/* Goes on after @end until it has achieved something, however slow the machine is. */
static void take_turns(const struct actor *actor, uint64_t seed, int64_t end, atomic_uint *done)
{
	while (now_ms() < end || !*done) {
		struct turn turn = {
			.panel = &panels[random_below(&seed, PANELS)],
			.random = random_below(&seed, UINT32_MAX),
			.done = done,
		};

		if (now_ms() > end + PATIENCE_MS)
			fail("there were no %s", actor->steps);
		if (!fork()) {
			actor->act(&turn);
			_exit(EXIT_SUCCESS);
		}
		expect_success();
		sleep_ms(random_below(&seed, actor->longest_pause_ms));
	}
}

static void stress(unsigned int seconds, unsigned int seed)
{
	atomic_uint *done = mmap(NULL, ARRAY_SIZE(actors) * sizeof(*done), PROT_READ | PROT_WRITE,
				 MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	int64_t end = now_ms() + seconds * 1000LL;

	describe_step("seed %u", seed);
	for (size_t i = 0; i < ARRAY_SIZE(actors); i++) {
		if (!fork()) {
			take_turns(&actors[i], seed * ARRAY_SIZE(actors) + i, end, &done[i]);
			_exit(EXIT_SUCCESS);
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(actors); i++)
		expect_success();
	for (size_t i = 0; i < ARRAY_SIZE(actors); i++)
		ksft_print_msg("%u %s\n", done[i], actors[i].steps);
}

/* The driver instance that took the stress must still show a picture. */
static void expect_working(struct panel *panel)
{
	sim_set(panel, "fault", "none");
	sysfs_set(panel, "invert", "0");
	sysfs_set(panel, "max_age_s", "0");
	sysfs_set(panel, "min_interval_ms", "0");
	picture_test_card(panel->picture, &black_and_white, 1);
	fb_draw(panel);
	WAIT_UNTIL(panel_try_wait(panel));
	expect_glass(panel, panel->picture);
	ksft_print_msg("%s: %lld full and %lld partial refreshes\n", sysfs_get(panel, "panel"),
		       sim_stat(panel, "full_refreshes"), sim_stat(panel, "partial_refreshes"));
	panel_unplug(panel);
}

int main(int argc, char **argv)
{
	unsigned int seconds = 30, seed = 1;

	for (int i = 1; i < argc; i++)
		if (sscanf(argv[i], "--seconds=%u", &seconds) != 1 &&
		    sscanf(argv[i], "--seed=%u", &seed) != 1)
			fail("%s: the options are --seconds=N and --seed=N", argv[i]);

	ksft_print_header();
	ksft_set_plan(2);
	board_reset();
	for (int i = 0; i < PANELS; i++) {
		const char *const *chosen = pairs[seed % 2][i];

		panel_plug(&panels[i], chosen[0], text("%s --set=speed=30", chosen[1]));
		sim_set(&panels[i], "bus-log", "0");
		offers[i] = strdup(text("%s %s", sysfs_get(&panels[i], "modes"),
					sysfs_get(&panels[i], "borders")));
	}

	stress(seconds, seed);
	for (int i = 0; i < PANELS; i++)
		expect_working(&panels[i]);
	ksft_test_result_pass("seed_%u_for_%u_seconds\n", seed, seconds);

	if (exists("/sys/kernel/debug/kmemleak")) {
		expect_no_leak();
		ksft_test_result_pass("nothing_leaks\n");
	} else {
		ksft_test_result_code(KSFT_SKIP, "nothing_leaks", "needs the debug kernel");
	}
	ksft_finished();
}
