/* SPDX-License-Identifier: GPL-2.0-only */
/* From the arrays that were pasted after "lut" to the chip's tables. */
#ifndef EPAPERCTL_WAVEFORM_TABLES_H
#define EPAPERCTL_WAVEFORM_TABLES_H

#include "scanner.h"
#include "source.h"

/* More than any chip has tables */
#define MAX_ARRAYS 16

/**
 * struct array - a run of bytes in the text
 * @bytes: as they are written
 * @line: where they start
 * @bracketed: brackets show where they end
 * @name: what they are declared as, or ""
 */
struct array {
	struct epaper_bytes bytes;
	int line;
	bool bracketed;
	char name[NAME_SIZE];
};

/**
 * struct paste - all that follows "lut"
 * @all: the bytes of all arrays, joined, with the line of "lut"
 * @count: how many arrays there are
 * @array: the first %MAX_ARRAYS of them
 */
struct paste {
	struct array all;
	size_t count;
	struct array array[MAX_ARRAYS];
};

/**
 * struct tables - the result
 * @data: the tables, joined
 * @length: of @data
 * @tail: the values that &epaper_limits.tail describes, inside the paste; or NULL
 */
struct tables {
	u8 data[FIELD_CAPACITY];
	size_t length;
	const u8 *tail;
};

bool tables_from_paste(struct tables *tables, const struct paste *paste,
		       const struct epaper_limits *chip, struct text_error *error);

#endif
