/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling a picture file's format, and whether all of it is there. */
#ifndef EPAPERCTL_FORMATS_H
#define EPAPERCTL_FORMATS_H

#include "util.h"

#define FORMAT_NAMES "PNG, JPEG, GIF or BMP"
/* How much of a file format_of() wants to see. */
#define FORMAT_HEAD 16

/**
 * struct picture_format - a kind of picture file
 * @name: for people
 * @loader: for gdk-pixbuf
 * @magic: how its files start
 * @is_whole: whether a file reaches the end that its own structure promises
 */
struct picture_format {
	const char *name;
	const char *loader;
	const char *magic;
	bool (*is_whole)(const unsigned char *data, size_t size);
};

const struct picture_format *format_of(const struct bytes *file);

#endif
