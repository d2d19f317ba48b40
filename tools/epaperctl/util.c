// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

#define READ_CHUNK 65536

void *must(void *allocated)
{
	if (!allocated)
		errx(EXIT_FAILURE, "out of memory");

	return allocated;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		text = NULL;
	va_end(args);

	return must(text);
}

/* Adds an item to a string that starts out as NULL. */
void append(char **list, const char *separator, const char *item)
{
	char *longer = *list ? format("%s%s%s", *list, separator, item) : format("%s", item);

	free(*list);
	*list = longer;
}

bool is_word_of(const char *word, const char *words)
{
	while (*words) {
		size_t length = strcspn(words, " ");

		if (length == strlen(word) && !strncmp(words, word, length))
			return true;
		words += length + strspn(words + length, " ");
	}

	return false;
}

/* The directory that holds sys and dev. */
const char *system_root(void)
{
	return secure_getenv("EPAPERCTL_ROOT") ?: "";
}

void system_glob(const char *pattern, glob_t *found)
{
	char *path = format("%s%s", system_root(), pattern);

	if (glob(path, GLOB_BRACE, NULL, found))
		found->gl_pathc = 0;
	free(path);
}

static int open_in(const char *dir, const char *name, int flags)
{
	char *path = format("%s/%s", dir, name);
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		fd = -errno;
	free(path);

	return fd;
}

/* Returns 0, or a negative errno and an empty line. */
int read_line(const char *dir, const char *name, char line[LINE_SIZE])
{
	int fd = open_in(dir, name, O_RDONLY);
	int ret;

	memset(line, 0, LINE_SIZE);
	if (fd < 0)
		return fd;

	ret = read(fd, line, LINE_SIZE - 1) < 0 ? -errno : 0;
	line[strcspn(line, "\n")] = '\0';
	close(fd);

	return ret;
}

/* Returns 0 or a negative errno. */
int write_line(const char *dir, const char *name, const char *line)
{
	int fd = open_in(dir, name, O_WRONLY | O_TRUNC);
	char *text;
	int ret;

	if (fd < 0)
		return fd;

	text = format("%s\n", line);
	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	free(text);
	close(fd);

	return ret;
}

int open_device(const char *path, int flags, const char *group)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "no permission for %s: join the %s group, or use sudo", path,
		     group);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	return fd;
}

/* Opens a file, or standard input for "-". */
int open_input(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;

	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	return fd;
}

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

/* Reads on until the input ends, or @bytes holds more than @limit. */
void read_input(int fd, const char *path, struct bytes *bytes, size_t limit)
{
	ssize_t got;

	do {
		bytes->data = must(realloc(bytes->data, bytes->size + READ_CHUNK));
		got = read(fd, bytes->data + bytes->size, READ_CHUNK);
		if (got < 0)
			err(EXIT_FAILURE, "%s", input_name(path));
		bytes->size += got;
	} while (got && bytes->size <= limit);
}
