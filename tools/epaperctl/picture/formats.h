/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling a picture file's format, whether all of it is there, and what its framing says. */
#ifndef EPAPERCTL_FORMATS_H
#define EPAPERCTL_FORMATS_H

#include <stdint.h>

#include "../util.h"

#define FORMAT_NAMES "PNG, JPEG, GIF, BMP, WebP, HEIC, AVIF, JPEG XL, TIFF, PNM, SVG or PDF"
/* How much of a file format_of() wants to see. */
#define FORMAT_HEAD 16384
#define LAST_ORIENTATION 8
/* A BMP's two headers, in their longest version */
#define BMP_MAX_HEAD (14 + 124)

/**
 * struct hints - what a file's framing says and the libraries pass over; 0 where it says nothing
 * @orientation: as in EXIF
 * @primaries: a code of ITU-T H.273
 * @pixels: how many there are, if that decides which library reads it
 */
struct hints {
	int orientation;
	int primaries;
	uint64_t pixels;
};

/**
 * struct picture_format - a kind of picture file; libjpeg reads the one that has no loader
 * @name: for people
 * @magic: how its files start, with ? for any byte and | between choices
 * @matches: or a test of their start
 * @pixbuf: its loader in gdk-pixbuf
 * @vips: its loader in libvips
 * @scales: that can reduce the picture by itself
 * @is_drawing: it has no pixels, and that loader draws it at any scale
 * @is_whole: whether a file reaches the end that its structure promises; NULL if its loader checks
 * @read_hints: for a file that is whole; or NULL
 */
struct picture_format {
	const char *name;
	const char *magic;
	bool (*matches)(const unsigned char *data, size_t size);
	const char *pixbuf;
	const char *vips;
	bool scales;
	bool is_drawing;
	bool (*is_whole)(const unsigned char *data, size_t size);
	void (*read_hints)(const unsigned char *data, size_t size, struct hints *hints);
};

const struct picture_format *format_of(const struct bytes *file);
int exif_orientation(const unsigned char *data, size_t size);
size_t bmp_close_gap(const unsigned char *data, size_t size, unsigned char head[BMP_MAX_HEAD],
		     size_t *start);

#endif
