// SPDX-License-Identifier: GPL-2.0-only
/*
 * gdk-pixbuf reports success for most files that are cut short, and pads the picture. So each
 * format's framing is followed to its end first. Nothing is decoded here.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "formats.h"

#define PNG_SIGNATURE_SIZE	8
#define PNG_CHUNK_FRAMING	12	/* length, type and CRC */

#define JPEG_MARKER		0xff
#define JPEG_FIRST_SEGMENT	0xc0
#define JPEG_RST0		0xd0
#define JPEG_SOI		0xd8
#define JPEG_EOI		0xd9

#define GIF_SCREEN_FLAGS	10
#define GIF_HEADER_SIZE		13
#define GIF_IMAGE		0x2c
#define GIF_IMAGE_SIZE		10
#define GIF_TRAILER		0x3b
#define GIF_HAS_PALETTE		0x80
#define GIF_PALETTE_BITS	0x07

#define BMP_PIXELS_AT		10
#define BMP_INFO		14
#define BMP_OS2_INFO_SIZE	12
#define BMP_INFO_SIZE		40
#define BMP_RLE8		1
#define BMP_RLE4		2

static uint32_t big_endian(const unsigned char *data, int size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | *data++;

	return value;
}

static uint32_t little_endian(const unsigned char *data, int size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | data[size];

	return value;
}

static bool png_is_whole(const unsigned char *data, size_t size)
{
	uint64_t at = PNG_SIGNATURE_SIZE;

	while (at + PNG_CHUNK_FRAMING <= size) {
		if (!memcmp(data + at + 4, "IEND", 4))
			return true;
		at += (uint64_t)PNG_CHUNK_FRAMING + big_endian(data + at, 4);
	}

	return false;
}

/* Segments are skipped whole, since a thumbnail inside one has an end marker of its own. */
static bool jpeg_is_whole(const unsigned char *data, size_t size)
{
	size_t at = 0;

	while (at + 2 <= size) {
		unsigned char code = data[at + 1];

		if (data[at] != JPEG_MARKER || code == JPEG_MARKER || code < JPEG_FIRST_SEGMENT ||
		    (code >= JPEG_RST0 && code <= JPEG_SOI)) {
			at++;
			continue;
		}
		if (code == JPEG_EOI || at + 4 > size)
			return code == JPEG_EOI;

		at += 2 + big_endian(data + at + 2, 2);
	}

	return false;
}

static size_t gif_palette_size(unsigned char flags)
{
	return flags & GIF_HAS_PALETTE ? 3 * (2 << (flags & GIF_PALETTE_BITS)) : 0;
}

static bool gif_is_whole(const unsigned char *data, size_t size)
{
	size_t at;

	if (size < GIF_HEADER_SIZE)
		return false;

	at = GIF_HEADER_SIZE + gif_palette_size(data[GIF_SCREEN_FLAGS]);
	while (at < size && data[at] != GIF_TRAILER) {
		if (data[at] != GIF_IMAGE)
			at += 2;	/* an extension and its label */
		else if (at + GIF_IMAGE_SIZE <= size)
			at += GIF_IMAGE_SIZE + gif_palette_size(data[at + GIF_IMAGE_SIZE - 1]) + 1;
		else
			return false;

		/* Either goes on in blocks that start with their length, up to an empty one. */
		while (at < size && data[at])
			at += 1 + data[at];
		at++;
	}

	return at < size;
}

static bool bmp_rows_fit(uint64_t room, uint64_t width, uint64_t height, unsigned int depth)
{
	uint64_t stride = (width * depth + 31) / 32 * 4;

	return !stride || height <= room / stride;
}

static bool bmp_is_whole(const unsigned char *data, size_t size)
{
	const unsigned char *info = data + BMP_INFO;
	uint32_t start, compression;

	if (size < BMP_INFO + BMP_OS2_INFO_SIZE)
		return false;

	start = little_endian(data + BMP_PIXELS_AT, 4);
	if (start > size)
		return false;
	if (little_endian(info, 4) == BMP_OS2_INFO_SIZE)
		return bmp_rows_fit(size - start, little_endian(info + 4, 2),
				    little_endian(info + 6, 2), little_endian(info + 10, 2));
	if (size < BMP_INFO + BMP_INFO_SIZE)
		return false;

	compression = little_endian(info + 16, 4);
	if (compression == BMP_RLE8 || compression == BMP_RLE4)
		return little_endian(info + 20, 4) <= size - start;

	/* A negative height means that the top row comes first. */
	return bmp_rows_fit(size - start, little_endian(info + 4, 4),
			    llabs((int32_t)little_endian(info + 8, 4)),
			    little_endian(info + 14, 2));
}

static const struct picture_format formats[] = {
	{ "PNG", "png", "\x89PNG", png_is_whole },
	{ "JPEG", "jpeg", "\xff\xd8\xff", jpeg_is_whole },
	{ "GIF", "gif", "GIF8", gif_is_whole },
	{ "BMP", "bmp", "BM", bmp_is_whole },
};

/* Returns NULL if the file is of no known format. */
const struct picture_format *format_of(const struct bytes *file)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		size_t length = strlen(formats[i].magic);

		if (file->size >= length && !memcmp(file->data, formats[i].magic, length))
			return &formats[i];
	}

	return NULL;
}
