// SPDX-License-Identifier: GPL-2.0-only
/* The virtual board's files in debugfs, and the results that are made of them. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "guest.h"

static const char *board_file(int slot, const char *name)
{
	static char path[64];

	snprintf(path, sizeof(path), BOARD_DIR "/%d/%s", slot, name);
	return path;
}

/* Returns NULL, or why the board refuses. */
const char *board_try(int slot, const char *key, const char *value)
{
	int fd = open(board_file(slot, "control"), O_RDWR | O_CLOEXEC);
	const char *setting = text("%s %s", key, value);
	const char *refusal = NULL;
	char reason[512] = "";

	if (fd < 0)
		return text("cannot reach the virtual board: %m");
	if (write(fd, setting, strlen(setting)) < 0) {
		refusal = strerror(errno);
		if (read(fd, reason, sizeof(reason) - 1) > 0)
			refusal = text("%s", reason);
	}
	close(fd);
	return refusal;
}

void board_set(int slot, const char *key, const char *value)
{
	const char *refusal = board_try(slot, key, value);

	if (refusal)
		errx(EXIT_FAILURE, "%s %s: %s", key, value, refusal);
}

/* Returns 0 where the slot is empty. */
long long board_stat(int slot, const char *key)
{
	char stats[2048] = "\n", needle[32];
	const char *line;

	if (!read_text(board_file(slot, "stats"), stats + 1, sizeof(stats) - 1))
		err(EXIT_FAILURE, "cannot reach the virtual board");
	snprintf(needle, sizeof(needle), "\n%s ", key);
	line = strstr(stats, needle);
	return line ? atoll(line + strlen(needle)) : 0;
}

/* The names of the second slot's results have "-1" before their extension. */
static int create_result(int slot, const char *name, const char *extension)
{
	return create_file(text(OUT_DIR "/%s%s%s", name, slot ? "-1" : "", extension));
}

static void save_file(int slot, const char *file, const char *name, const char *extension)
{
	int fd = create_result(slot, name, extension);

	append_file(fd, board_file(slot, file));
	close(fd);
}

/* Each "grey level" of the picture is the number of an ink. */
static void save_glass(int slot, const char *name)
{
	int fd = create_result(slot, name, ".pgm");

	dprintf(fd, "P5\n%lld %lld\n255\n", board_stat(slot, "width"), board_stat(slot, "height"));
	append_file(fd, board_file(slot, "glass"));
	close(fd);
}

static bool holds_panel(int slot)
{
	return board_stat(slot, "width");
}

void board_snap(int slot, const char *name)
{
	if (!*name || strchr(name, '/'))
		errx(EXIT_FAILURE, "snap \"%s\": give a name, with no slash in it", name);
	if (!holds_panel(slot))
		errx(EXIT_FAILURE, "snap %s: slot %d holds no panel", name, slot);

	save_glass(slot, name);
	save_file(slot, "stats", name, ".stats");
}

/* The results that every run has. */
void board_save(void)
{
	int reports = create_result(0, "reports", "");

	/* A look at a model can reveal a violation, and the first slot's count is the verdict. */
	for (int slot = SLOTS - 1; slot >= 0; slot--) {
		if (holds_panel(slot))
			save_glass(slot, "glass");
		if (holds_panel(slot) || slot == 0) {
			save_file(slot, "stats", "stats", "");
			save_file(slot, "bus", "bus", ".txt");
		}
		append_file(reports, board_file(slot, "reports"));
	}
	close(reports);
}
