/* SPDX-License-Identifier: GPL-2.0-only */
/* The ITE IT8951 over SPI. */
#ifndef SIM_IT8951_H
#define SIM_IT8951_H

#include "chip.h"

enum it_command {
	IT_RUN = 0x0001,
	IT_STANDBY = 0x0002,
	IT_SLEEP = 0x0003,
	IT_READ_REGISTER = 0x0010,
	IT_WRITE_REGISTER = 0x0011,
	IT_LOAD_FRAME = 0x0020,
	IT_LOAD_AREA = 0x0021,
	IT_LOAD_END = 0x0022,
	IT_REFRESH = 0x0034,
	IT_REFRESH_FROM = 0x0037,
	IT_POWER = 0x0038,
	IT_VCOM = 0x0039,
	IT_TEMPERATURE = 0x0040,
	IT_DEVICE_INFO = 0x0302,
};

#define IT_BITMAP_BIT		BIT(2)
#define IT_MOST_PARAMETERS	7
#define IT_INFO_WORDS		20

/**
 * struct it_board - one HAT's own facts
 * @lut: the version of its waveforms
 * @buffer: the address of its image buffer
 * @reset_vcom_mv: VCOM after a reset
 * @vcom_ms: the time that setting it takes
 */
struct it_board {
	const char *lut;
	uint32_t buffer;
	uint16_t reset_vcom_mv;
	uint16_t vcom_ms;
};

/* What the command in hand waits for. */
enum it_phase {
	IT_IDLE,
	IT_PARAMETERS,
	IT_PIXELS,
	IT_ANSWER,
	/* It was refused, and its packets are dropped without more complaint. */
	IT_REFUSED,
};

/**
 * struct it_packet - the CS-low period in hand
 * @unheard: it began while HRDY was low
 * @bytes: so far
 * @high_byte: of the word in hand
 * @preamble: its first word
 * @pause_ns: how long HRDY drops when it ends
 * @refreshes: the refresh in &it_state.refresh starts when it ends
 * @engine_busy: a refresh ran when it began
 */
struct it_packet {
	bool unheard;
	uint32_t bytes;
	uint8_t high_byte;
	uint16_t preamble;
	uint64_t pause_ns;
	bool refreshes;
	bool engine_busy;
};

struct it_area {
	unsigned int x, y, width, height;
};

/**
 * struct it_load - pixels on their way into RAM
 * @area: where they go
 * @bits: of each
 * @big_endian: the leftmost is in a word's top bits
 * @column: of the next, within @area
 * @row: the same
 */
struct it_load {
	struct it_area area;
	unsigned int bits;
	bool big_endian;
	unsigned int column;
	unsigned int row;
};

/**
 * struct it_state - all that a reset restores. RAM follows it, and then a tag for each byte.
 * @packet: see there
 * @phase: see there
 * @command: the newest
 * @count: its parameters so far
 * @parameters: those
 * @answer_words: that it gives
 * @answer: those
 * @load: see there
 * @refresh: the newest
 * @mode: its number
 * @resting: in standby or asleep
 * @told_busy: the last read of register 1224 was not 0
 * @greys_known: the chip knows what the glass shows
 * @vcom_mv: the magnitude of VCOM
 * @packed_write: register 0004
 * @address: registers 0208 and 020A
 * @address_written: a bit for each of them
 * @update: register 113A
 * @bitmap_greys: register 1250
 */
struct it_state {
	struct it_packet packet;
	enum it_phase phase;
	uint16_t command;
	unsigned int count;
	uint16_t parameters[IT_MOST_PARAMETERS];
	unsigned int answer_words;
	uint16_t answer[IT_INFO_WORDS];
	struct it_load load;
	struct sim_refresh refresh;
	uint16_t mode;
	bool resting;
	bool told_busy;
	bool greys_known;
	uint16_t vcom_mv;
	uint16_t packed_write;
	uint16_t address[2];
	unsigned int address_written;
	uint16_t update;
	uint16_t bitmap_greys;
};

extern const struct sim_chip it_chip;

static inline struct it_state *it_state(const struct sim_model *m)
{
	return m->state;
}

static inline const struct it_board *it_board(const struct sim_panel *panel)
{
	return panel->data;
}

static inline uint32_t it_buffer(const struct sim_model *m)
{
	return m->options.buffer ? (uint32_t)m->options.buffer : it_board(m->panel)->buffer;
}

static inline const char *it_lut(const struct sim_model *m)
{
	return *m->options.lut ? m->options.lut : it_board(m->panel)->lut;
}

/* commands.c */
void it_restore(struct sim_model *m);
void it_command(struct sim_model *m, uint16_t command);
void it_parameter(struct sim_model *m, uint16_t word);
void it_end_command(struct sim_model *m);
uint16_t it_answer(struct sim_model *m, unsigned int index);
/* Returns false if a refresh runs, for all that the host knows, which @what must wait for. */
bool it_check_engine(struct sim_model *m, const char *what);

/* frame.c; those that return bool return false if the chip will not do it */
size_t it_ram_size(const struct sim_panel *panel);
void it_forget_ram(struct sim_model *m);
bool it_begin_load(struct sim_model *m);
void it_load_word(struct sim_model *m, uint16_t word);
void it_end_load(struct sim_model *m);
bool it_prepare_refresh(struct sim_model *m);

#endif
