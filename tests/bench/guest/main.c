// SPDX-License-Identifier: GPL-2.0-only
/* usage: [WITH_CONSOLE=1] bench PANEL[,PROPERTY]... ... */
#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

static const char *title;

void report(const char *key, long long value)
{
	printf("%s %s %lld\n", title, key, value);
}

static void plug(struct panel *panel)
{
	char *changes = text("%s,", title), *name = strsep(&changes, ",");

	for (char *comma; (comma = strchr(changes, ','));)
		*comma = ' ';
	panel_plug(panel, name, changes);
}

/* That of the pixels; some chips get their commands more slowly. */
static long long clock_of(const struct panel *panel)
{
	FILE *file = fopen(sysfs_path(panel, "of_node/spi-max-frequency"), "re");
	uint32_t cell;

	if (!file || fread(&cell, sizeof(cell), 1, file) != 1)
		fail("cannot read the clock: %m");
	fclose(file);
	return be32toh(cell);
}

int main(int argc, char **argv)
{
	struct panel panel = {};

	board_reset();
	for (int i = 1; i < argc; i++) {
		title = argv[i];
		plug(&panel);
		sim_set(&panel, "speed", "1");
		sim_set(&panel, "bus-log", "0");
		report("pixels", panel.picture->width * panel.picture->height);
		bench_memory(&panel);
		bench_latency(&panel);
		if (getenv("WITH_CONSOLE"))
			bench_console(&panel);
		report("spi_hz", clock_of(&panel));
		fflush(stdout);
	}
	panel_unplug(&panel);
	return 0;
}
