// SPDX-License-Identifier: GPL-2.0-only
/* From a client's first write until BUSY ends. */
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

/* Longer than pages follow each other, and than any chip stays awake */
#define REST_MS		200000
#define READING_MS	10000
#define LOOK_MS		250

/* On the clock of the board's counts */
long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* With @hurry the client waits as epaperctl does, which skips the settling. */
long long finish(const struct panel *panel, long long start, long long refreshes, bool hurry)
{
	long long deadline = start + REST_MS * 1000000LL;

	while (!hurry && sim_refreshes(panel) == refreshes && now_ns() < deadline)
		sleep_ms(LOOK_MS);
	panel_wait(panel);
	if (sim_refreshes(panel) != refreshes + 1)
		fail("a change took %lld refreshes", sim_refreshes(panel) - refreshes);
	expect_no_violation(panel);
	return sim_stat(panel, "refresh_end_ns") - start;
}

void report_time(const struct panel *panel, const char *name, bool hurry, long long ns)
{
	report(text("%s%s_ns", name, hurry ? "_hurried" : ""), ns);
	report(text("%s_waveform_ns", name), sim_stat(panel, "waveform_ns"));
}

/* Smooth colours, which cost the renderer what a photo does, and other ones each time */
static void draw_photo(struct picture *picture)
{
	static int phase;

	phase += 90;
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*pixel_at(picture, x, y) = abs((x + y + phase) % 400 - 200) * 0x010101 +
						   (x * 48 / picture->width << 16) +
						   y * 48 / picture->height;
}

static void show_photo(struct panel *panel, const char *name, unsigned int pause_ms, bool hurry)
{
	long long refreshes, start;
	int fd = fb_open(panel);

	describe_step("%s", name);
	draw_photo(panel->picture);
	sleep_ms(pause_ms);
	refreshes = sim_refreshes(panel);
	start = now_ns();
	fb_write(fd, panel->picture, whole(panel->picture));
	close(fd);
	report_time(panel, name, hurry, finish(panel, start, refreshes, hurry));
}

static long long show_small(struct panel *panel, struct kms *kms, bool hurry)
{
	/* On whole bytes, as the peers' changes are */
	const struct rect area = { 64, 80, 32, 16 };
	drmModeClip clip = { area.x, area.y, area.x + area.width, area.y + area.height };
	const struct kms_buffer *buffer = &kms->buffers[0];
	long long refreshes = sim_refreshes(panel), start, ns;

	describe_step("a small change");
	picture_invert(panel->picture, area);
	start = now_ns();
	picture_blit(panel->picture, area, buffer->pixels, buffer->pitch);
	if (drmModeDirtyFB(kms->fd, buffer->fb_id, &clip, 1))
		fail("the commit failed: %m");
	ns = finish(panel, start, refreshes, hurry);
	expect_glass(panel, panel->picture);
	return ns;
}

void bench_latency(struct panel *panel)
{
	long long bytes;
	struct kms kms;

	/* Colour glass would otherwise be held to its rated three minutes. */
	sysfs_set(panel, "min_interval_ms", "0");
	/* The first reset after a probe waits longer. */
	fb_show_card(panel, 1);
	for (int hurry = 0; hurry < 2; hurry++) {
		show_photo(panel, "rested", REST_MS, hurry);
		show_photo(panel, "page", READING_MS, hurry);
	}

	kms_open(&kms, panel);
	picture_fill(panel->picture, whole(panel->picture), WHITE);
	kms_draw(&kms, panel->picture, NULL, 0);
	panel_wait(panel);
	sleep_ms(REST_MS);
	report("wake_ns", show_small(panel, &kms, false));

	/* Where that had to be a whole refresh, this one brings the high voltage up. */
	show_small(panel, &kms, true);
	report_time(panel, "small", false, show_small(panel, &kms, false));
	bytes = sim_stat(panel, "bytes");
	report_time(panel, "small", true, show_small(panel, &kms, true));
	report("small_bytes", sim_stat(panel, "bytes") - bytes);
	kms_close(&kms);
}
