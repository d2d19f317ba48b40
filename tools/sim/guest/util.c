// SPDX-License-Identifier: GPL-2.0-only
/* Texts and files. Every failure but read_text()'s ends the program. */
#include <err.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "guest.h"

char *text(const char *format, ...)
{
	va_list args;
	char *result;

	va_start(args, format);
	if (vasprintf(&result, format, args) < 0)
		errx(EXIT_FAILURE, "out of memory");
	va_end(args);
	return result;
}

/* Reads a short file, less its last line end. */
bool read_text(const char *path, char *buffer, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length;

	if (fd < 0)
		return false;
	length = read(fd, buffer, size - 1);
	close(fd);
	if (length < 0)
		return false;

	if (length && buffer[length - 1] == '\n')
		length--;
	buffer[length] = '\0';
	return true;
}

void append_file(int fd, const char *path)
{
	static char buffer[1 << 16];
	int source = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length;

	if (source < 0)
		err(EXIT_FAILURE, "%s", path);
	while ((length = read(source, buffer, sizeof(buffer))) > 0)
		if (write(fd, buffer, length) != length)
			break;
	if (length)
		err(EXIT_FAILURE, "cannot copy %s", path);
	close(source);
}

int create_file(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);

	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);
	return fd;
}
