// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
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

static bool write_all(int fd, const char *data, size_t size)
{
	while (size) {
		ssize_t written = write(fd, data, size);

		if (written < 0)
			return false;
		data += written;
		size -= written;
	}

	return true;
}

/**
 * durable_replace() - replace a file, so that a power cut leaves either the old one or the new
 * @folder: from durable_open_folder(), whose error is passed on
 * @file: the new one
 *
 * FAT has no journal. So the data is on the disk, under another name, before one entry of the
 * folder is pointed at it.
 *
 * Return: 0 once the file is on the disk, or a negative errno.
 */
int durable_replace(int folder, struct durable_file *file)
{
	struct stat status;
	char *draft;
	int fd, ret = 0;

	if (folder < 0)
		return folder;

	draft = format(".%s.new", file->name);
	unlinkat(folder, draft, 0);
	fd = openat(folder, draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	/* FAT refuses both, and has neither to lose. */
	if (fd >= 0 && file->like && !stat(file->like, &status)) {
		(void)!fchown(fd, status.st_uid, status.st_gid);
		fchmod(fd, status.st_mode & ACCESSPERMS);
	}

	file->in_place = fd >= 0 && write_all(fd, file->data, file->size) && !fsync(fd) &&
			 !renameat(folder, draft, folder, file->name);
	/*
	 * On FAT a file's size and place are in its entry, which has just moved. Some file systems
	 * cannot sync a folder, and say so with EINVAL.
	 */
	if (!file->in_place || fsync(fd) || (fsync(folder) && errno != EINVAL)) {
		ret = -errno;
		unlinkat(folder, draft, 0);
	}
	if (fd >= 0)
		close(fd);
	free(draft);

	return ret;
}

/* As durable_replace(), for a text. */
int durable_write(int folder, const char *name, const char *text)
{
	return durable_replace(folder, &(struct durable_file){ name, text, strlen(text) });
}
