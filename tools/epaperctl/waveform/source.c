// SPDX-License-Identifier: GPL-2.0-only
/* Reading and writing the binary file, and printing it as text. */
#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "catalogue.h"
#include "source.h"

#define BYTES_PER_LINE 12

const char *const mode_names[EPAPER_MODE_COUNT + 1] = {
	[EPAPER_MODE_FULL] = "full",
	[EPAPER_MODE_FAST] = "fast",
	[EPAPER_MODE_PARTIAL] = "partial",
	[EPAPER_MODE_GREY] = "grey",
};

const char *const field_names[EPAPER_FIELD_COUNT + 1] = {
	[EPAPER_FIELD_LUT] = "lut",
	[EPAPER_FIELD_GATE] = "gate",
	[EPAPER_FIELD_SOURCE] = "source",
	[EPAPER_FIELD_POWER] = "power",
	[EPAPER_FIELD_VCOM] = "vcom",
	[EPAPER_FIELD_RATE] = "rate",
	[EPAPER_FIELD_END] = "end",
	[EPAPER_FIELD_BOOSTER] = "booster",
};

/* The chips in the order of their names: the one after @previous, which may be NULL. */
const struct epaper_limits *next_chip(const struct epaper_limits *previous)
{
	const struct epaper_limits *next = NULL;
	const struct epaper_panel *panel;

	for (unsigned int i = 0; (panel = catalogue_at(i)); i++) {
		const struct epaper_limits *limits = panel->chip->limits;

		if ((!previous || strcmp(limits->chip, previous->chip) > 0) &&
		    (!next || strcmp(limits->chip, next->chip) < 0))
			next = limits;
	}

	return next;
}

/* Returns NULL, or why the driver would refuse @file. The entries point into it. */
const char *source_from_file(struct source *source, struct bytes file)
{
	const char *why = epaper_waveform_check_frame(file.data, file.size);

	if (why)
		return why;

	for (const struct epaper_limits *chip = NULL; (chip = next_chip(chip));) {
		source->limits = chip;
		if (epaper_waveform_is_for(file.data, chip))
			return epaper_waveform_parse(&source->file, file.data, file.size, chip);
	}

	return "it is for a chip that this release does not know";
}

static void put(struct bytes *file, const void *data, size_t size)
{
	file->data = must(realloc(file->data, file->size + size));
	memcpy(file->data + file->size, data, size);
	file->size += size;
}

static void put_entry(struct bytes *file, const struct epaper_waveform_entry *entry)
{
	struct epaper_raw_entry raw = { entry->mode, entry->coldest, entry->warmest, 0 };
	const struct epaper_bytes *value = entry->waveform.field;

	for (int field = 0; field < EPAPER_FIELD_COUNT; field++)
		raw.fields += value[field].length > 0;
	put(file, &raw, sizeof(raw));

	for (int field = 0; field < EPAPER_FIELD_COUNT; field++) {
		size_t length = value[field].length;
		struct epaper_raw_field head = { field, 0, { length & 0xff, length >> 8 } };

		if (length) {
			put(file, &head, sizeof(head));
			put(file, value[field].data, length);
		}
	}
}

struct bytes source_to_file(const struct source *source)
{
	struct epaper_raw_header header = {
		.version = EPAPER_WAVEFORM_VERSION,
		.entries = source->file.count,
	};
	struct bytes file = {};
	u32 crc;

	memcpy(header.magic, EPAPER_WAVEFORM_MAGIC, sizeof(header.magic));
	snprintf(header.chip, sizeof(header.chip), "%s", source->limits->chip);
	put(&file, &header, sizeof(header));
	for (unsigned int i = 0; i < source->file.count; i++)
		put_entry(&file, &source->file.entry[i]);
	crc = htole32(epaper_waveform_crc(file.data, file.size));
	put(&file, &crc, sizeof(crc));

	return file;
}

static void print_field(FILE *out, const char *name, struct epaper_bytes value)
{
	bool wraps = value.length > BYTES_PER_LINE;

	fputs(name, out);
	for (size_t i = 0; i < value.length; i++)
		fprintf(out, "%s%02X", wraps && i % BYTES_PER_LINE == 0 ? "\n\t" : " ",
			value.data[i]);
	fputc('\n', out);
}

void source_to_text(const struct source *source, FILE *out)
{
	fprintf(out, "chip %s\n", source->limits->chip);
	for (unsigned int i = 0; i < source->file.count; i++) {
		const struct epaper_waveform_entry *entry = &source->file.entry[i];

		fprintf(out, "\nmode %s\n", mode_names[entry->mode]);
		if (entry->coldest != INT8_MIN || entry->warmest != INT8_MAX)
			fprintf(out, "temperature %d %d\n", entry->coldest, entry->warmest);
		for (int field = 0; field < EPAPER_FIELD_COUNT; field++)
			if (entry->waveform.field[field].length)
				print_field(out, field_names[field], entry->waveform.field[field]);
	}
}
