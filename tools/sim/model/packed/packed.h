/* SPDX-License-Identifier: GPL-2.0-only */
/* Colour chips with one plane of packed pixels and waveforms in OTP. */
#ifndef SIM_PACKED_H
#define SIM_PACKED_H

#include "chip.h"

enum packed_command {
	PACKED_POWER_OFF = 0x02,
	PACKED_POWER_ON = 0x04,
	PACKED_DEEP_SLEEP = 0x07,
	PACKED_WRITE_RAM = 0x10,
	PACKED_REFRESH = 0x12,
	PACKED_BORDER = 0x50,
	PACKED_RESOLUTION = 0x61,
	PACKED_START_UP = 0x68,
	PACKED_WINDOW = 0x83,
	PACKED_PICK_CHIP = 0xa2,
	PACKED_LOAD_WAVEFORM = 0xa5,
	PACKED_CASCADE = 0xe0,
	PACKED_FALSE_TEMPERATURE = 0xe6,
	PACKED_PAGE = 0xff,
};

/* Masks of chips. */
#define PACKED_LEFT		BIT(0)
#define PACKED_RIGHT		BIT(1)
#define PACKED_BOTH		(PACKED_LEFT | PACKED_RIGHT)

#define PACKED_REGISTERS	48
#define PACKED_REGISTER_BYTES	12
#define PACKED_WINDOW_BYTES	9

/**
 * struct packed_part - a kind of controller
 * @chip: as the common part sees it
 * @settings: the commands that only store their parameters, which some driver sends to it
 * @setting_count: their number
 * @loads_waveform: A5 loads the waveform for a false temperature
 * @has_window: it knows 83
 * @stays_on: refreshes may follow each other without 02
 * @busy_when_off: BUSY stays asserted after 02
 */
struct packed_part {
	struct sim_chip chip;
	const uint8_t *settings;
	unsigned int setting_count;
	bool loads_waveform;
	bool has_window;
	bool stays_on;
	bool busy_when_off;
};

extern const struct packed_part packed_spd1657, packed_el133uf1, packed_key66;
extern const struct packed_part packed_jd796xx, packed_jd796xx_pair, packed_hx8717;

/**
 * struct packed_glass - one panel's own facts
 * @on_ms: the time of 04
 * @refresh_ms: of 12
 * @off_ms: of 02
 * @row_pixels: of a chip's RAM, if more than it shows
 * @stated: the width and height that 61 must give, if not those of a chip's RAM
 * @cascaded: two chips share one CS and A2 picks them; their rows go 0, last, 1 ...
 */
struct packed_glass {
	uint16_t on_ms;
	uint16_t refresh_ms;
	uint16_t off_ms;
	uint16_t row_pixels;
	uint16_t stated[2];
	bool cascaded;
};

struct packed_value {
	uint8_t length;
	uint8_t bytes[PACKED_REGISTER_BYTES];
};

/**
 * struct packed_register - a setting that was sent since the reset
 * @command: its code
 * @paged: it lies in the second page
 * @chips: those that got it, at once
 * @replaced: @before is valid
 * @replaced_on: the high voltage was on when @value replaced @before
 * @value: what it holds
 * @before: the last other value
 */
struct packed_register {
	uint8_t command;
	bool paged;
	uint8_t chips;
	bool replaced;
	bool replaced_on;
	struct packed_value value;
	struct packed_value before;
};

/**
 * struct packed_state - all that a reset clears but @was_reset; RAM follows it
 * @was_reset: since power came
 * @first_command: since the reset, if @commanded
 * @commanded: a command has come since the reset
 * @picked: the chips that A2 has picked, or 0 for all
 * @hearing: the chips that got the command in hand
 * @paged: FF has opened the second page
 * @false_temperature: the waveform is that for @temperature
 * @temperature: as A5 took it from E6
 * @refresh_due: 12 waits for its parameter
 * @refresh_parameter: of the newest 12, or %SIM_UNSET
 * @refreshed: since the last 02
 * @overdue: that refresh was slowed by a fault, so the host may have given it up
 * @switching_off: the present busy period is that of 02
 * @defined: the chips whose RAM holds a frame
 * @register_count: of @registers in use
 * @registers: in the order of their codes
 */
struct packed_state {
	bool was_reset;
	uint8_t first_command;
	bool commanded;
	uint8_t picked;
	uint8_t hearing;
	bool paged;
	bool false_temperature;
	uint8_t temperature;
	bool refresh_due;
	int refresh_parameter;
	bool refreshed;
	bool overdue;
	bool switching_off;
	uint8_t defined;
	unsigned int register_count;
	struct packed_register registers[PACKED_REGISTERS];
};

static inline struct packed_state *packed_state(const struct sim_model *m)
{
	return m->state;
}

static inline const struct packed_part *packed_part(const struct sim_model *m)
{
	return (const struct packed_part *)m->panel->chip;
}

static inline const struct packed_glass *packed_glass(const struct sim_panel *panel)
{
	return panel->data;
}

static inline unsigned int packed_chip_count(const struct sim_panel *panel)
{
	return panel->chip->two_selects || packed_glass(panel)->cascaded ? 2 : 1;
}

static inline unsigned int packed_all_chips(const struct sim_panel *panel)
{
	return BIT(packed_chip_count(panel)) - 1;
}

/* registers.c */
void packed_store(struct sim_model *m);
/* The first byte of a setting in the first page, or %SIM_UNSET. */
int packed_byte(const struct sim_model *m, uint8_t command);
void packed_describe(struct sim_model *m);
void packed_check_resolution(struct sim_model *m);
void packed_check_settings(struct sim_model *m);

/* frame.c */
unsigned int packed_row_pixels(const struct sim_panel *panel);
/* Of one chip. */
size_t packed_ram_size(const struct sim_panel *panel);
void packed_write_ram(struct sim_model *m, uint8_t byte);
void packed_end_ram(struct sim_model *m);
void packed_check_window(struct sim_model *m);
void packed_refresh(struct sim_model *m);

#endif
