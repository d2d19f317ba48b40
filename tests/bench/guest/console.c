// SPDX-License-Identifier: GPL-2.0-only
/* Typing and scrolling on the text console, from the key or the write until the glass is done. */
#include <stdlib.h>

#include "bench.h"
#include "client.h"
#include "vt.h"

#define KEYS		50
#define KEY_MS		100
#define PAUSE_MS	1000
#define SCROLLS		4

/* Rows of words that differ in most columns, as a listing's do */
static char *next_line(int columns)
{
	static uint64_t random = 1;
	char *line = allocate(columns + 1);

	for (int i = 0; i < columns; i++)
		line[i] = random_below(&random, 6) ? 'a' + random_below(&random, 26) : ' ';
	line[0] = '\n';
	return line;
}

static void await_console(struct panel *panel)
{
	vt_render(panel->picture, true);
	glass_await(panel, panel->picture);
}

static void time_key(struct panel *panel, const char *name, char key)
{
	long long refreshes, start;

	describe_step("%s", name);
	sleep_ms(PAUSE_MS);
	refreshes = sim_refreshes(panel);
	start = now_ns();
	vt_type(key);
	report_time(panel, name, false, finish(panel, start, refreshes, false));
}

void bench_console(struct panel *panel)
{
	long long flashes;
	struct rect cell;
	int columns;

	vt_reset();
	vt_load_noise_font(16, 32);
	vt_print("$ ");
	await_console(panel);
	cell = vt_render(panel->picture, true);
	columns = panel->picture->width / cell.width;

	for (const char *key = "ls -l"; *key; key++)
		time_key(panel, "key", *key);

	flashes = sim_stat(panel, "flashes");
	for (int i = 0; i < KEYS; i++) {
		vt_type('a' + i % 26);
		sleep_ms(KEY_MS);
	}
	/* This fails unless every key is on the glass. */
	await_console(panel);
	report("typing_flashes", sim_stat(panel, "flashes") - flashes);

	for (int row = 0; row < panel->picture->height / cell.height; row++)
		vt_print(next_line(columns));
	await_console(panel);
	sysfs_set(panel, "refresh", "1");
	panel_wait(panel);
	for (int i = 0; i < SCROLLS; i++)
		time_key(panel, "scroll", '\n');
}
