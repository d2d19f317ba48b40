// SPDX-License-Identifier: GPL-2.0-only
/* The parser of waveform files. Each check returns NULL, or why the file is bad. Pure. */
#include <linux/string.h>

#include "format.h"

#define CRC32_POLYNOMIAL 0xedb88320

static const char ends_early[] = "it ends in the middle of an entry";

/* The CRC-32 of zlib and PNG. */
u32 epaper_waveform_crc(const u8 *data, size_t size)
{
	u32 crc = ~0U;
	int bit;

	while (size--) {
		crc ^= *data++;
		for (bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? CRC32_POLYNOMIAL : 0);
	}

	return ~crc;
}

static u32 little_endian(const u8 *data, size_t size)
{
	u32 value = 0;

	while (size--)
		value = value << 8 | data[size];

	return value;
}

/* Takes @length bytes off the front of @rest, or returns NULL. */
static const void *take(struct epaper_bytes *rest, size_t length)
{
	const u8 *taken = rest->data;

	if (length > rest->length)
		return NULL;

	rest->data += length;
	rest->length -= length;

	return taken;
}

/* Checks what is the same for every chip: the magic, the version and the checksum. */
const char *epaper_waveform_check_frame(const u8 *data, size_t size)
{
	const struct epaper_raw_header *header = (const void *)data;

	if (size < sizeof(header->magic) ||
	    memcmp(data, EPAPER_WAVEFORM_MAGIC, sizeof(header->magic)))
		return "it is not a waveform file; 'epaperctl waveform build' makes one";
	if (size < sizeof(*header) + EPAPER_WAVEFORM_CRC_SIZE)
		return "it is truncated";
	if (header->version != EPAPER_WAVEFORM_VERSION)
		return "its format has a version that this release does not know";

	size -= EPAPER_WAVEFORM_CRC_SIZE;
	if (epaper_waveform_crc(data, size) != little_endian(data + size, EPAPER_WAVEFORM_CRC_SIZE))
		return "its checksum is wrong: it is truncated or damaged";

	return NULL;
}

/* Only for @data that epaper_waveform_check_frame() has passed. */
bool epaper_waveform_is_for(const u8 *data, const struct epaper_limits *limits)
{
	const struct epaper_raw_header *header = (const void *)data;

	return !strncmp(header->chip, limits->chip, sizeof(header->chip));
}

const struct epaper_waveform_entry *epaper_waveform_find(const struct epaper_waveform_file *file,
							 enum epaper_mode mode, int celsius)
{
	const struct epaper_waveform_entry *entry;

	for (entry = file->entry; entry < file->entry + file->count; entry++)
		if (entry->mode == mode && celsius >= entry->coldest && celsius <= entry->warmest)
			return entry;

	return NULL;
}

/* Checks an entry as a whole, and against those before it. */
const char *epaper_waveform_check_entry(const struct epaper_waveform_file *file,
					unsigned int index)
{
	const struct epaper_waveform_entry *entry = &file->entry[index];
	size_t length = 0;
	int field, celsius;

	for (field = 0; field < EPAPER_FIELD_COUNT; field++)
		length += entry->waveform.field[field].length;
	if (!length)
		return "an entry has no values";
	if (entry->coldest > entry->warmest)
		return "a range of temperatures runs backwards";

	for (celsius = entry->coldest; celsius <= entry->warmest; celsius++)
		if (epaper_waveform_find(file, entry->mode, celsius) == entry)
			return NULL;

	return "an entry is never used: earlier ones have its mode and temperatures";
}

static const char *parse_field(struct epaper_waveform *waveform, struct epaper_bytes *rest,
			       const struct epaper_limits *limits)
{
	const struct epaper_raw_field *raw = take(rest, sizeof(*raw));
	struct epaper_bytes *value;

	if (!raw)
		return ends_early;
	if (raw->field >= EPAPER_FIELD_COUNT || raw->reserved)
		return "a field is of an unknown kind";

	value = &waveform->field[raw->field];
	if (value->length)
		return "an entry has the same field twice";

	value->length = little_endian(raw->length, sizeof(raw->length));
	value->data = take(rest, value->length);
	if (!value->data)
		return ends_early;
	if (!value->length)
		return "a field is empty";

	return limits->check(raw->field, *value);
}

static const char *parse_entry(struct epaper_waveform_file *file, struct epaper_bytes *rest,
			       const struct epaper_limits *limits)
{
	const struct epaper_raw_entry *raw = take(rest, sizeof(*raw));
	struct epaper_waveform_entry *entry = &file->entry[file->count];
	const char *why = NULL;
	int i;

	if (!raw)
		return ends_early;
	if (raw->mode >= EPAPER_MODE_COUNT)
		return "an entry is for an unknown mode";

	*entry = (struct epaper_waveform_entry){
		.mode = raw->mode,
		.coldest = raw->coldest,
		.warmest = raw->warmest,
	};
	for (i = 0; i < raw->fields && !why; i++)
		why = parse_field(&entry->waveform, rest, limits);

	return why ?: epaper_waveform_check_entry(file, file->count++);
}

/**
 * epaper_waveform_parse() - check a whole file, and index it
 * @file: gets the entries, which point into @data; none if the file is bad
 * @data: the file
 * @size: its length
 * @limits: of the chip that it must be for
 *
 * Return: NULL, or why the file is bad.
 */
const char *epaper_waveform_parse(struct epaper_waveform_file *file, const u8 *data, size_t size,
				  const struct epaper_limits *limits)
{
	const char *why = epaper_waveform_check_frame(data, size);
	const struct epaper_raw_header *header = (const void *)data;
	struct epaper_bytes rest;

	file->count = 0;
	if (why)
		return why;
	if (!epaper_waveform_is_for(data, limits))
		return "it is for another chip";
	if (!header->entries || header->entries > EPAPER_WAVEFORM_ENTRIES)
		return "it has no entries, or too many";

	rest.data = data + sizeof(*header);
	rest.length = size - sizeof(*header) - EPAPER_WAVEFORM_CRC_SIZE;
	while (file->count < header->entries && !why)
		why = parse_entry(file, &rest, limits);
	if (!why && rest.length)
		why = "it has bytes after its last entry";
	if (why)
		file->count = 0;

	return why;
}
