/* SPDX-License-Identifier: GPL-2.0-only */
/* Small helpers. Like most of the program, they exit with one line if they fail. */
#ifndef EPAPERCTL_UTIL_H
#define EPAPERCTL_UTIL_H

#include <glob.h>
#include <stdbool.h>
#include <stddef.h>

#include <linux/kernel.h>

#define EXIT_USAGE 2

/* The size of a buffer for the line that a sysfs file holds. */
#define LINE_SIZE 512

/**
 * struct bytes - a growing buffer; all zeros is an empty one
 * @data: from malloc()
 * @size: how much of @data is in use
 */
struct bytes {
	unsigned char *data;
	size_t size;
};

struct size {
	int width;
	int height;
};

void *must(void *allocated);
__printf(1, 2) char *format(const char *fmt, ...);
void append(char **list, const char *separator, const char *item);
bool is_word_of(const char *word, const char *words);

const char *system_root(void);
void system_glob(const char *pattern, glob_t *found);
int read_line(const char *dir, const char *name, char line[LINE_SIZE]);
int write_line(const char *dir, const char *name, const char *line);
int open_device(const char *path, int flags, const char *group);

int open_input(const char *path);
const char *input_name(const char *path);
void read_input(int fd, const char *path, struct bytes *bytes, size_t limit);

#endif
