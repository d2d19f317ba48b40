// SPDX-License-Identifier: GPL-2.0-only
/* Reads a recording into memory. */
#include <err.h>
#include <lzma.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

#define LONGEST_RECORDING (1024L * 1024 * 1024)

static const uint8_t xz_magic[] = { 0xfd, '7', 'z', 'X', 'Z', 0x00 };

struct buffer {
	FILE *stream;
	char *bytes;
	size_t size;
};

static void open_buffer(struct buffer *buffer)
{
	buffer->stream = open_memstream(&buffer->bytes, &buffer->size);
	if (!buffer->stream)
		err(EXIT_FAILURE, "open_memstream");
}

static void append(struct buffer *buffer, const uint8_t *bytes, size_t size, const char *path)
{
	if (fwrite(bytes, 1, size, buffer->stream) != size ||
	    ftell(buffer->stream) > LONGEST_RECORDING)
		errx(EXIT_BAD_INPUT, "%s: too large for a recording", path);
}

static void read_file(struct buffer *buffer, const char *path)
{
	FILE *file = fopen(path, "rb");
	uint8_t chunk[BUFSIZ];
	size_t size;

	if (!file)
		err(EXIT_BAD_INPUT, "%s", path);
	open_buffer(buffer);
	while ((size = fread(chunk, 1, sizeof(chunk), file)))
		append(buffer, chunk, size, path);
	if (ferror(file))
		err(EXIT_BAD_INPUT, "%s", path);
	fclose(file);
	fclose(buffer->stream);
}

static void unpack(struct buffer *buffer, const char *path)
{
	lzma_stream xz = LZMA_STREAM_INIT;
	char *packed = buffer->bytes;
	uint8_t chunk[BUFSIZ];
	lzma_ret ret;

	ret = lzma_stream_decoder(&xz, UINT64_MAX, LZMA_CONCATENATED);
	xz.next_in = (uint8_t *)packed;
	xz.avail_in = buffer->size;
	open_buffer(buffer);
	while (ret == LZMA_OK) {
		xz.next_out = chunk;
		xz.avail_out = sizeof(chunk);
		ret = lzma_code(&xz, LZMA_FINISH);
		append(buffer, chunk, sizeof(chunk) - xz.avail_out, path);
	}
	if (ret != LZMA_STREAM_END)
		errx(EXIT_BAD_INPUT, "%s: the xz data is damaged or cut short", path);
	lzma_end(&xz);
	free(packed);
	fclose(buffer->stream);
}

char *load_recording(const char *path)
{
	struct buffer buffer;

	read_file(&buffer, path);
	if (buffer.size >= sizeof(xz_magic) && !memcmp(buffer.bytes, xz_magic, sizeof(xz_magic)))
		unpack(&buffer, path);
	if (strlen(buffer.bytes) != buffer.size)
		errx(EXIT_BAD_INPUT, "%s: not a recording, which is text, plain or xz", path);
	return buffer.bytes;
}
