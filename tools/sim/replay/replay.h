/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REPLAY_H
#define REPLAY_H

#include <stdio.h>
#include <stdnoreturn.h>

#include "model.h"

#define EXIT_BAD_INPUT	2
#define NS_PER_US	1000ULL
#define MOST_REPEATS	1000000
#define SPACE		" \t\r"
/* A register's read: the command, the address, and the answer. */
#define POLL_PACKETS	3

#define __printf(text, first)	__attribute((format(printf, text, first)))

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
 * struct packet - one CS-low period of a chip with packets
 * @length: its bytes
 * @start: the first of them, as sent
 */
struct packet {
	size_t length;
	uint8_t start[6];
};

/**
 * struct packets - what a player remembers of them
 * @recent: the newest is last
 * @open: CS is still low for that one
 * @word: the last two bytes from MISO
 * @wrong_line: where an answer was not as recorded, or 0; untold, since `again` may follow
 * @got: the first such byte
 * @wanted: the recorded one
 */
struct packets {
	struct packet recent[POLL_PACKETS];
	bool open;
	uint16_t word;
	unsigned int wrong_line;
	uint8_t got;
	uint8_t wanted;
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
 * @packets: see there
 * @settings: the user's KEY=VALUE options, which a recording's header cannot change
 * @pictures_of_glass: its pictures show the glass, and not RAM, where one mirrors the other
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
	struct packets packets;
	const char **settings;
	bool pictures_of_glass;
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
void set_cs(struct player *p, bool selected);
void clock_byte(struct player *p);
/* Looks every @pause ns, or all the time. */
void wait_for_hrdy(struct player *p, uint64_t pause);

/* packets.c */
void play_packet(struct player *p);
void play_words(struct player *p);
void play_again(struct player *p);
void play_board_header(struct player *p);
void play_vcom_header(struct player *p);
void tell_wrong_answer(struct player *p);

/* words.c */
__printf(2, 3) noreturn void bad_input(const struct player *p, const char *format, ...);
__printf(2, 3) void mismatch(struct player *p, const char *format, ...);
/* Returns NULL at the end of the line, or where a comment begins. */
char *next_word(struct player *p);
char *need_word(struct player *p, const char *what);
uint32_t need_number(struct player *p, uint32_t min, uint32_t max);
/* XX, or XX*N where the caller takes @repeats. */
uint8_t parse_byte(struct player *p, const char *word, uint32_t *repeats);
void report_rule(void *player, bool violation, const char *rule, const char *detail);
bool parse_decimal(const char *text, uint32_t min, uint32_t max, uint32_t *result);

/* Returns the text of a plain or xz file. */
char *load_recording(const char *path);

void write_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass);
/* Returns how many pixels differ and, in @first, the first; or -1, with the cause in @error. */
long compare_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass,
		   bool mirrored, size_t *first, const char **error);

#endif
