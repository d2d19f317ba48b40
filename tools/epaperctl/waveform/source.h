/* SPDX-License-Identifier: GPL-2.0-only */
/* Waveform files and their text. Nothing here exits on bad input, so that it can be fuzzed. */
#ifndef EPAPERCTL_WAVEFORM_SOURCE_H
#define EPAPERCTL_WAVEFORM_SOURCE_H

#include <stdio.h>

#include "../util.h"
#include "core/waveform/format.h"

/* More than any chip takes, and than any vendor's array holds. */
#define FIELD_CAPACITY 512

/**
 * struct source - waveforms for one chip
 * @limits: the chip
 * @file: the entries
 * @storage: what @file points into, if it came from text
 */
struct source {
	const struct epaper_limits *limits;
	struct epaper_waveform_file file;
	u8 storage[EPAPER_WAVEFORM_ENTRIES][EPAPER_FIELD_COUNT][FIELD_CAPACITY];
};

/**
 * struct text_error - why a text was refused
 * @line: counted from 1
 * @message: the cause
 * @warning: what the user should know of a text that was taken, or ""
 */
struct text_error {
	int line;
	char message[512];
	char warning[256];
};

/* Each ends with NULL. */
extern const char *const mode_names[];
extern const char *const field_names[];

const struct epaper_limits *next_chip(const struct epaper_limits *previous);
__printf(3, 4) bool text_fail(struct text_error *error, int line, const char *fmt, ...);
bool source_from_text(struct source *source, struct bytes text, struct text_error *error);
void source_to_text(const struct source *source, FILE *out);
const char *source_from_file(struct source *source, struct bytes file);
struct bytes source_to_file(const struct source *source);

#endif
