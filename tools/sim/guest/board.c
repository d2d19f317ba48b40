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

#define STATS_SIZE 2048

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

static void read_stats(int slot, char *stats)
{
	stats[0] = '\n';
	if (!read_text(board_file(slot, "stats"), stats + 1, STATS_SIZE - 1))
		err(EXIT_FAILURE, "cannot reach the virtual board");
}

/* Returns the rest of @stats from the value on. */
static const char *find_value(const char *stats, const char *key)
{
	const char *line;
	char needle[32];

	snprintf(needle, sizeof(needle), "\n%s ", key);
	line = strstr(stats, needle);
	return line ? line + strlen(needle) : "";
}

static long long find_stat(const char *stats, const char *key)
{
	return atoll(find_value(stats, key));
}

/* Returns 0 where the slot is empty. */
long long board_stat(int slot, const char *key)
{
	char stats[STATS_SIZE];

	read_stats(slot, stats);
	return find_stat(stats, key);
}

static const char *draft_path(void)
{
	static char path[64];

	snprintf(path, sizeof(path), RUN_DIR "/draft.%d", getpid());
	return path;
}

/*
 * A result is moved into place whole, upon which the supervisor sends it. The names of the
 * second slot's results have "-1" before their extension.
 */
static void publish(int fd, int slot, const char *name, const char *extension)
{
	char *path = text(OUT_DIR "/%s%s%s", name, slot ? "-1" : "", extension);

	if (close(fd) || rename(draft_path(), path))
		err(EXIT_FAILURE, "%s", path);
	free(path);
}

static void save_file(int slot, const char *file, const char *name, const char *extension)
{
	int fd = create_file(draft_path());

	append_file(fd, board_file(slot, file));
	publish(fd, slot, name, extension);
}

/*
 * Each "grey level" of the picture is the number of an ink, and its comment names their kind.
 * The model begins each boot anew, so until its first refresh has ended the glass is as the boot
 * before left it.
 */
static void save_glass(int slot, const char *name)
{
	const char *kept = slot ? JOB_DIR "/glass-1.pgm" : JOB_DIR "/glass.pgm";
	int fd = create_file(draft_path());
	char stats[STATS_SIZE];
	long long begun;

	read_stats(slot, stats);
	begun = find_stat(stats, "full_refreshes") + find_stat(stats, "partial_refreshes");
	if (begun == find_stat(stats, "refreshing") && !access(kept, F_OK)) {
		append_file(fd, kept);
	} else {
		const char *inks = find_value(stats, "inks");

		dprintf(fd, "P5\n# %.*s\n%lld %lld\n255\n", (int)strcspn(inks, "\n"), inks,
			find_stat(stats, "width"), find_stat(stats, "height"));
		append_file(fd, board_file(slot, "glass"));
	}
	publish(fd, slot, name, ".pgm");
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

	/* The host knows a snapshot's picture by the counts that have come before it. */
	save_file(slot, "stats", name, ".stats");
	save_glass(slot, name);
}

/* Saves each glass on which a refresh has ended since the last call. */
void board_save_new_glass(void)
{
	static long long saved[SLOTS] = { -1, -1 };
	char stats[STATS_SIZE];

	for (int slot = 0; slot < SLOTS; slot++) {
		long long end;

		read_stats(slot, stats);
		/* The end of a refresh that still runs stands for the picture before it. */
		end = 2 * find_stat(stats, "refresh_end_ns") - find_stat(stats, "refreshing");
		if (find_stat(stats, "width") && end != saved[slot])
			save_glass(slot, "glass");
		saved[slot] = end;
	}
}

/* The results that every run has. */
void board_save(void)
{
	int reports = create_file(OUT_DIR "/reports");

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
