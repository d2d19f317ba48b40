// SPDX-License-Identifier: GPL-2.0-only
/* Reads a recording into memory. */
#include <err.h>
#include <lzma.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

#define LONGEST_RECORDING	(1024L * 1024 * 1024)
#define CHUNK			(256 * 1024)

static const uint8_t xz_magic[] = { 0xfd, '7', 'z', 'X', 'Z', 0x00 };

struct buffer {
	char *bytes;
	size_t size;
};

/* Returns room for another chunk at the end. */
static void *grow(struct buffer *buffer, const char *path)
{
	if (buffer->size > LONGEST_RECORDING)
		errx(EXIT_BAD_INPUT, "%s: too large for a recording", path);
	buffer->bytes = realloc(buffer->bytes, buffer->size + CHUNK);
	if (!buffer->bytes)
		err(EXIT_FAILURE, "realloc");
	return buffer->bytes + buffer->size;
}

static struct buffer read_file(const char *path)
{
	FILE *file = fopen(path, "rb");
	struct buffer buffer = {};
	size_t size;

	if (!file)
		err(EXIT_BAD_INPUT, "%s", path);
	while ((size = fread(grow(&buffer, path), 1, CHUNK, file)))
		buffer.size += size;
	if (ferror(file))
		err(EXIT_BAD_INPUT, "%s", path);
	fclose(file);
	return buffer;
}

static struct buffer unpack(struct buffer packed, const char *path)
{
	lzma_stream xz = LZMA_STREAM_INIT;
	struct buffer buffer = {};
	lzma_ret ret;

	ret = lzma_stream_decoder(&xz, UINT64_MAX, LZMA_CONCATENATED);
	xz.next_in = (uint8_t *)packed.bytes;
	xz.avail_in = packed.size;
	while (ret == LZMA_OK) {
		xz.next_out = grow(&buffer, path);
		xz.avail_out = CHUNK;
		ret = lzma_code(&xz, LZMA_FINISH);
		buffer.size += CHUNK - xz.avail_out;
	}
	if (ret != LZMA_STREAM_END)
		errx(EXIT_BAD_INPUT, "%s: the xz data is damaged or cut short", path);
	lzma_end(&xz);
	free(packed.bytes);
	return buffer;
}

char *load_recording(const char *path)
{
	struct buffer buffer = read_file(path);

	if (buffer.size >= sizeof(xz_magic) && !memcmp(buffer.bytes, xz_magic, sizeof(xz_magic)))
		buffer = unpack(buffer, path);
	*(char *)grow(&buffer, path) = '\0';
	if (strlen(buffer.bytes) != buffer.size)
		errx(EXIT_BAD_INPUT, "%s: not a recording, which is text, plain or xz", path);
	return buffer.bytes;
}
