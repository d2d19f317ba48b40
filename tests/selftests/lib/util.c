// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

#define POLL_MS 5
#define LONGEST_RECORD 8192

static char step[256];

void fail(const char *format, ...)
{
	int cause = errno;
	va_list args;

	fprintf(stderr, "# %s%s", step, *step ? ": " : "");
	errno = cause;
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	_exit(KSFT_FAIL);
}

void describe_step(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(step, sizeof(step), format, args);
	va_end(args);
}

static void *granted(void *memory)
{
	if (!memory)
		fail("out of memory");
	return memory;
}

void *allocate(size_t size)
{
	return granted(calloc(1, size));
}

static char *formatted(const char *format, va_list args)
{
	char *result;

	return granted(vasprintf(&result, format, args) < 0 ? NULL : result);
}

char *text(const char *format, ...)
{
	va_list args;
	char *result;

	va_start(args, format);
	result = formatted(format, args);
	va_end(args);
	return result;
}

char *try_read_text(const char *path)
{
	size_t room = 1024, size = 0;
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char *content;
	ssize_t got;

	if (fd < 0)
		return NULL;
	content = allocate(room);
	while ((got = read(fd, content + size, room - size - 1)) > 0) {
		size += got;
		if (size + 1 == room) {
			room *= 4;
			content = granted(realloc(content, room));
		}
	}
	close(fd);
	content[size - (size && content[size - 1] == '\n')] = '\0';
	return got < 0 ? NULL : content;
}

char *read_text(const char *path)
{
	char *content = try_read_text(path);

	if (!content)
		fail("cannot read %s: %m", path);
	return content;
}

int try_write_text(const char *path, const char *content)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
	int error;

	if (fd < 0)
		return errno;
	error = write(fd, content, strlen(content)) < 0 ? errno : 0;
	close(fd);
	return error;
}

void write_text(const char *path, const char *content)
{
	int error = try_write_text(path, content);

	if (error)
		fail("cannot write \"%s\" to %s: %s", content, path, strerror(error));
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

bool has_word(const char *words, const char *word)
{
	return strstr(text(" %s ", words), text(" %s ", word));
}

char **split_words(const char *words)
{
	char **list = allocate((strlen(words) + 1) * sizeof(*list)), **end = list;

	for (char *word = strtok(text("%s", words), " "); word; word = strtok(NULL, " "))
		*end++ = word;
	return list;
}

int try_shell(const char *format, ...)
{
	va_list args;
	int status;

	va_start(args, format);
	status = system(formatted(format, args));
	va_end(args);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

void keep_waiting(int64_t since, const char *condition)
{
	int64_t waited = now_ms() - since;

	if (waited > PATIENCE_MS)
		fail("waited in vain until %s", condition);
	/* Long waits leave the CPU to others. */
	sleep_ms(POLL_MS + (waited < 1000 ? waited / 20 : 50));
}

char *kernel_log(void)
{
	static int fd = -1;
	char record[LONGEST_RECORD], *lines;
	size_t size;
	FILE *stream = granted(open_memstream(&lines, &size));
	ssize_t got;

	if (fd < 0) {
		fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		if (fd < 0 || lseek(fd, 0, SEEK_END) < 0)
			fail("cannot read the kernel's log: %m");
	}
	/* A record is "HEADER;MESSAGE\n", and then properties. */
	while ((got = read(fd, record, sizeof(record) - 1)) > 0) {
		const char *message;

		record[got] = '\0';
		message = strchr(record, ';') + 1;
		fwrite(message, 1, strcspn(message, "\n") + 1, stream);
	}
	fclose(stream);
	return lines;
}

void expect_logged(const char *words)
{
	char *log = kernel_log(), *found = strstr(log, words);

	if (!found || strstr(found + 1, words))
		fail("wanted one line with \"%s\" in the kernel's log:\n%s", words, log);
}

/* Knuth's 64-bit linear congruential generator, whose upper half is the good one. */
uint32_t random_below(uint64_t *state, uint32_t limit)
{
	*state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*state >> 32) * limit >> 32;
}
