// SPDX-License-Identifier: GPL-2.0-only
/* usage: bench PANEL... */
#include <sched.h>
#include <stdio.h>
#include <time.h>

#include "bench.h"

#define LONG_PAUSE_MS	200000
#define MOST_CLIPS	2

static const char *panel_name;

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void sleep_until(long long ns)
{
	struct timespec end = { ns / NS_PER_S, ns % NS_PER_S };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
}

void report(const char *key, long long value)
{
	printf("%s %s %lld\n", panel_name, key, value);
}

void long_pause(const struct panel *panel)
{
	sleep_ms(LONG_PAUSE_MS);
	if (!sim_stat(panel, "asleep"))
		fail("the panel stays awake");
}

void client_open(struct kms *kms, const struct panel *panel)
{
	kms_open(kms, panel);
	picture_fill(panel->picture, whole(panel->picture), WHITE);
	kms_draw(kms, panel->picture, NULL, 0);
	panel_wait(panel);
}

long long client_commit(struct kms *kms, const struct panel *panel, const struct rect *clips,
			unsigned int count)
{
	const struct kms_buffer *buffer = &kms->buffers[0];
	drmModeClip dirty[MOST_CLIPS];
	long long start;

	for (unsigned int i = 0; i < count; i++) {
		dirty[i].x1 = clips[i].x;
		dirty[i].y1 = clips[i].y;
		dirty[i].x2 = clips[i].x + clips[i].width;
		dirty[i].y2 = clips[i].y + clips[i].height;
	}
	picture_blit(panel->picture, whole(panel->picture), buffer->pixels, buffer->pitch);

	start = now_ns();
	if (drmModeDirtyFB(kms->fd, buffer->fb_id, count ? dirty : NULL, count))
		fail("the commit failed: %m");
	return start;
}

int main(int argc, char **argv)
{
	/* So that the engine's work never falls inside a commit's time. */
	const struct sched_param first = { .sched_priority = 1 };
	struct panel panel = {};
	struct kms kms;

	if (sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &first))
		fail("cannot take priority: %m");
	board_reset();

	for (int i = 1; i < argc; i++) {
		panel_name = argv[i];
		panel_plug(&panel, panel_name, "");
		sim_set(&panel, "speed", "1");
		sim_set(&panel, "bus-log", "0");
		report("pixels", panel.picture->width * panel.picture->height);
		bench_memory(&panel);

		/* Colour glass would otherwise be held to its rated three minutes. */
		sysfs_set(&panel, "min_interval_ms", "0");
		client_open(&kms, &panel);
		report("spi_hz", sim_stat(&panel, "spi_hz"));
		bench_latency(&panel, &kms);
		bench_cost(&panel, &kms);
		kms_close(&kms);

		bench_typing(&panel);
		fflush(stdout);
	}
	panel_unplug(&panel);
	return 0;
}
