// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "durable.h"
#include "util.h"

#define FOLDER_FLAGS (O_RDONLY | O_DIRECTORY | O_CLOEXEC)

static int open_or_make(const char *path)
{
	int fd = open(path, FOLDER_FLAGS), parent;
	char *copy;

	if (fd >= 0 || errno != ENOENT)
		return fd < 0 ? -errno : fd;

	copy = format("%s", path);
	parent = open_or_make(dirname(copy));
	free(copy);
	if (parent < 0)
		return parent;

	if (!mkdir(path, 0755) || errno == EEXIST)
		fd = open(path, FOLDER_FLAGS);
	if (fd < 0)
		fd = -errno;
	fsync(parent);
	close(parent);

	return fd;
}

/* Makes the folder if need be. Returns it, locked until it is closed, or a negative errno. */
int durable_open_folder(const char *path)
{
	int fd = open_or_make(path);

	if (fd >= 0)
		flock(fd, LOCK_EX);

	return fd;
}

/**
 * durable_write() - replace a file, so that a power cut leaves either the old text or the new
 * @folder: from durable_open_folder(), whose error is passed on
 * @name: of the file
 * @text: all that it is to hold
 *
 * Return: 0 once the text is on the disk, or a negative errno.
 */
int durable_write(int folder, const char *name, const char *text)
{
	char *draft;
	int fd, ret = 0;

	if (folder < 0)
		return folder;

	draft = format(".%s.new", name);
	unlinkat(folder, draft, 0);
	fd = openat(folder, draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	/* Some file systems cannot sync a folder, and say so with EINVAL. */
	if (fd < 0 || dprintf(fd, "%s", text) < 0 || fsync(fd) ||
	    renameat(folder, draft, folder, name) || (fsync(folder) && errno != EINVAL)) {
		ret = -errno;
		unlinkat(folder, draft, 0);
	}
	if (fd >= 0)
		close(fd);
	free(draft);

	return ret;
}
