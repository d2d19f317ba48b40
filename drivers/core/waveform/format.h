/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The layout of a waveform file, for its parser and for the tool that writes it: a header, its
 * entries, each followed by its fields, and a CRC-32 of all that. Numbers are little-endian.
 */
#ifndef EPAPER_WAVEFORM_FORMAT_H
#define EPAPER_WAVEFORM_FORMAT_H

#include <linux/types.h>

#include <epaper/waveform.h>

#define EPAPER_WAVEFORM_MAGIC		"EPAPERWF"
#define EPAPER_WAVEFORM_VERSION		1
#define EPAPER_WAVEFORM_CRC_SIZE	4

/**
 * struct epaper_raw_header - the start of a file
 * @magic: %EPAPER_WAVEFORM_MAGIC, without a NUL
 * @version: %EPAPER_WAVEFORM_VERSION
 * @entries: how many follow
 * @chip: its name, padded with NULs
 */
struct epaper_raw_header {
	char magic[8];
	u8 version;
	u8 entries;
	char chip[14];
};

/**
 * struct epaper_raw_entry - the start of an entry
 * @mode: an &enum epaper_mode
 * @coldest: in degrees Celsius
 * @warmest: likewise
 * @fields: how many follow
 */
struct epaper_raw_entry {
	u8 mode;
	s8 coldest;
	s8 warmest;
	u8 fields;
};

/**
 * struct epaper_raw_field - the start of a field
 * @field: an &enum epaper_field
 * @reserved: 0
 * @length: how many bytes follow
 */
struct epaper_raw_field {
	u8 field;
	u8 reserved;
	u8 length[2];
};

u32 epaper_waveform_crc(const u8 *data, size_t size);
const char *epaper_waveform_check_frame(const u8 *data, size_t size);
bool epaper_waveform_is_for(const u8 *data, const struct epaper_limits *limits);
const char *epaper_waveform_check_entry(const struct epaper_waveform_file *file,
					unsigned int index);

#endif
