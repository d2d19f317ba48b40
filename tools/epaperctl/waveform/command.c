// SPDX-License-Identifier: GPL-2.0-only
/* The command "waveform". */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../commands.h"
#include "source.h"

#define MAX_FILE_SIZE (1024 * 1024)

static struct bytes read_whole(const char *path)
{
	struct bytes bytes = {};

	read_input(open_input(path), path, &bytes, MAX_FILE_SIZE);
	if (bytes.size > MAX_FILE_SIZE)
		errx(EXIT_FAILURE, "%s is too large for a waveform: the limit is 1 MiB",
		     input_name(path));

	return bytes;
}

static bool has_magic(const void *data, size_t size)
{
	return size >= strlen(EPAPER_WAVEFORM_MAGIC) &&
	       !memcmp(data, EPAPER_WAVEFORM_MAGIC, strlen(EPAPER_WAVEFORM_MAGIC));
}

/* A slip in the operands must not cost a text, or any other file. */
static void check_replaceable(const char *path, const struct stat *old)
{
	struct bytes head = {};

	if (!S_ISREG(old->st_mode))
		errx(EXIT_FAILURE, "%s is not a regular file; - is standard output", path);

	read_input(open_input(path), path, &head, sizeof(struct epaper_raw_header));
	if (head.size && !has_magic(head.data, head.size))
		errx(EXIT_FAILURE, "%s is not a waveform file, so it is left alone", path);
	free(head.data);
}

static mode_t default_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);

	return DEFFILEMODE & ~mask;
}

/* The file is either whole and new, or as it was. */
static void replace_file(const char *path, struct bytes file)
{
	char *target = realpath(path, NULL) ?: format("%s", path);
	char *temporary = format("%s.XXXXXX", target);
	mode_t mode = default_mode();
	struct stat old;
	int fd;

	if (!stat(target, &old)) {
		check_replaceable(path, &old);
		mode = old.st_mode & ACCESSPERMS;
	}

	fd = mkstemp(temporary);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	/* A short write sets no errno. */
	errno = ENOSPC;
	if (write(fd, file.data, file.size) != (ssize_t)file.size || fchmod(fd, mode) ||
	    fsync(fd) || close(fd) || rename(temporary, target)) {
		warn("%s", path);
		unlink(temporary);
		exit(EXIT_FAILURE);
	}
	free(temporary);
	free(target);
}

static void build(struct source *source, const char *text_path, const char *path)
{
	struct bytes text = read_whole(text_path);
	struct text_error error;
	struct bytes file;

	if (has_magic(text.data, text.size))
		errx(EXIT_FAILURE, "%s is a waveform file already; the text comes first",
		     input_name(text_path));
	if (!source_from_text(source, text, &error))
		errx(EXIT_FAILURE, "%s, line %d: %s", input_name(text_path), error.line,
		     error.message);
	if (*error.warning)
		warnx("%s, %s", input_name(text_path), error.warning);

	file = source_to_file(source);
	if (strcmp(path, "-"))
		replace_file(path, file);
	else
		fwrite(file.data, 1, file.size, stdout);
	free(file.data);
	free(text.data);
}

static void dump(struct source *source, const char *path)
{
	struct bytes file = read_whole(path);
	const char *why = source_from_file(source, file);

	if (why)
		errx(EXIT_FAILURE, "%s: %s", input_name(path), why);
	source_to_text(source, stdout);
	free(file.data);
}

void command_waveform(const struct request *request)
{
	const char *const *operand = request->operand;
	static struct source source;

	if (!strcmp(operand[0], "build") && operand[2])
		build(&source, operand[1], operand[2]);
	else if (!strcmp(operand[0], "dump") && !operand[2])
		dump(&source, operand[1]);
	else
		errx(EXIT_USAGE, "usage: epaperctl waveform " WAVEFORM_SYNOPSIS);
}
