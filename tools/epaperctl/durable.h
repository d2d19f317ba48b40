/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files that must outlive a power cut. */
#ifndef EPAPERCTL_DURABLE_H
#define EPAPERCTL_DURABLE_H

#include <stdbool.h>
#include <stddef.h>

/**
 * struct durable_file - a file that is to be written
 * @name: within its folder
 * @data: all that it is to hold
 * @size: of @data
 * @like: the path of a file whose owner and mode it gets, or NULL
 * @in_place: set once it has taken the old file's place, even if an error follows
 */
struct durable_file {
	const char *name;
	const void *data;
	size_t size;
	const char *like;
	bool in_place;
};

int durable_open_folder(const char *path);
int durable_replace(int folder, struct durable_file *file);
int durable_write(int folder, const char *name, const char *text);

#endif
