/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REPLAY_H
#define REPLAY_H

#include <stdio.h>

#include "model.h"

#define EXIT_BAD_INPUT 2

/**
 * struct step - the cost of the operation in hand
 * @name: as in the recording, or NULL before the first
 * @start: when it began
 * @refresh_end: when BUSY of its newest refresh ends
 * @waveform_ns: of all its refreshes
 * @bytes: written, without status polls
 * @refreshes: begun
 */
struct step {
	char *name;
	uint64_t start;
	uint64_t refresh_end;
	uint64_t waveform_ns;
	unsigned long bytes;
	unsigned int refreshes;
};

/**
 * struct player - a host that does as a recording says
 * @panel: the glass
 * @model: its model
 * @path: the recording's file
 * @line: the number of the line in hand
 * @words: what is left of that line
 * @now: the time, in ns
 * @hz: the SPI clock
 * @hz_fixed: the user has chosen the clock, so the recording cannot
 * @spi_mode: 0 to 3
 * @cs_cut: CS does not reach the chip
 * @cs_held: CS stays low from the last command into its data
 * @refreshes: begun so far
 * @expects: pictures compared
 * @failures: pictures, reads and BUSY levels that were not as expected
 * @step: see there
 * @steps: takes one line for each step
 * @bus: takes the traffic, or is NULL
 * @tells_settings: print the settings of each refresh
 */
struct player {
	const struct sim_panel *panel;
	struct sim_model *model;
	const char *path;
	unsigned int line;
	char *words;
	uint64_t now;
	uint32_t hz;
	bool hz_fixed;
	unsigned int spi_mode;
	bool cs_cut;
	bool cs_held;
	unsigned int refreshes;
	unsigned int expects;
	unsigned int failures;
	struct step step;
	FILE *steps;
	FILE *bus;
	bool tells_settings;
};

/* Plays @text, which it takes apart. Bad input ends the program. */
void play(struct player *player, char *text);
/* Applies KEY=VALUE to the model. Returns NULL, or why not. */
const char *apply_setting(struct player *player, const char *setting);
void report_rule(void *player, bool violation, const char *rule, const char *detail);
bool parse_decimal(const char *text, uint32_t min, uint32_t max, uint32_t *result);

/* Returns the text of a plain or xz file. */
char *load_recording(const char *path);

const char *ink_name(enum sim_ink ink);
void write_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass);
/* Returns how many pixels differ and, in @first, the first; or -1, with the cause in @error. */
long compare_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass,
		   size_t *first, const char **error);

#endif
