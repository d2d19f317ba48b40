// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "client.h"
#include "fbdev.h"
#include "util.h"

#define BMP_HEADER_SIZE 54

pid_t client_start(const char *command)
{
	pid_t client = fork();

	if (client < 0)
		fail("cannot fork: %m");
	if (client)
		return client;

	prctl(PR_SET_PDEATHSIG, SIGTERM);
	execl("/bin/sh", "sh", "-c", text("exec >>$SIM_OUT/clients.log 2>&1 %s", command), NULL);
	fail("cannot run sh: %m");
}

void client_stop(pid_t client)
{
	if (waitpid(client, NULL, WNOHANG))
		fail("the client ended early; see clients.log");
	kill(client, SIGTERM);
	waitpid(client, NULL, 0);
}

pid_t modetest_start(const struct panel *panel)
{
	struct picture *before = glass_read(panel);
	int keys[2];
	pid_t client;

	/* It runs until its input ends. */
	if (pipe(keys))
		fail("cannot make a pipe: %m");
	client = client_start(text("modetest -M epaper -s SPI-1:%s <&%d", sysfs_get(panel, "size"),
				   keys[0]));
	WAIT_UNTIL(!glass_shows(panel, before));
	panel_wait(panel);
	free(before);
	return client;
}

void picture_save_bmp(const struct picture *picture, const char *path)
{
	uint32_t pitch = (3 * picture->width + 3) & ~3, size = pitch * picture->height;
	/* After "BM": the file's header, then the picture's, for one plane of 24 bits. */
	uint32_t header[13] = {
		BMP_HEADER_SIZE + size, 0, BMP_HEADER_SIZE,
		40, picture->width, picture->height, 1 | 24 << 16, 0, size,
	};
	uint8_t *rows = allocate(size);
	FILE *file = fopen(path, "we");

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			memcpy(rows + (picture->height - 1 - y) * pitch + 3 * x,
			       pixel_at(picture, x, y), 3);
	if (!file || fputs("BM", file) < 0 || !fwrite(header, sizeof(header), 1, file) ||
	    !fwrite(rows, size, 1, file) || fclose(file))
		fail("cannot write %s: %m", path);
	free(rows);
}

int picture_count(const struct picture *picture, struct rect area, uint32_t colour)
{
	int count = 0;

	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			count += *pixel_at(picture, x, y) == colour;
	return count;
}

int glass_count(const struct panel *panel, struct rect area, uint32_t colour)
{
	struct picture *seen = glass_read(panel);
	int count = picture_count(seen, area, colour);

	free(seen);
	return count;
}

void glass_await(const struct panel *panel, const struct picture *picture)
{
	int64_t deadline = now_ms() + PATIENCE_MS;

	while (!glass_shows(panel, picture) && now_ms() < deadline)
		sleep_ms(50);
	expect_glass(panel, picture);
	panel_wait(panel);
	expect_glass(panel, picture);
}

long long panel_next_in(const struct panel *panel, const char *what)
{
	char *next = sysfs_get(panel, "next");

	return strcmp(strsep(&next, " "), what) ? -1 : atoll(next);
}

void fb_tick(const struct panel *panel)
{
	picture_invert(panel->picture, RECT(8, 8, 8, 8));
	fb_show(panel);
}

void fb_begin_slow_refresh(const struct panel *panel)
{
	long long refreshes = sim_refreshes(panel);

	sim_set(panel, "speed", "1");
	sim_set(panel, "fault", "busy-slow=300");
	picture_invert(panel->picture, RECT(8, 8, 8, 8));
	fb_draw(panel);
	sysfs_set(panel, "sync", "1");
	WAIT_UNTIL(sim_stat(panel, "refreshing") || sim_refreshes(panel) > refreshes);
}

void expect_refreshes(const struct panel *panel, int full, int partial)
{
	long long fulls = sim_stat(panel, "full_refreshes");
	long long partials = sim_stat(panel, "partial_refreshes");

	if (fulls != full || partials != partial)
		fail("%lld full and %lld partial refreshes, not %d and %d", fulls, partials, full,
		     partial);
}

long long panel_hush(const struct panel *panel)
{
	panel_wait(panel);
	panel_sleep(panel);
	return sim_stat(panel, "bytes");
}

void expect_silence(const struct panel *panel, long long mark)
{
	panel_wait(panel);
	if (sim_stat(panel, "bytes") != mark)
		fail("the driver sent %lld bytes", sim_stat(panel, "bytes") - mark);
}
