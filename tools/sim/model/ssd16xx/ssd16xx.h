/* SPDX-License-Identifier: GPL-2.0-only */
/* Within the model of Solomon's SSD16xx chips. */
#ifndef SIM_SSD16XX_H
#define SIM_SSD16XX_H

#include "../chip.h"

enum ssd_command {
	SSD_GATES = 0x01,
	SSD_GATE_VOLTAGE = 0x03,
	SSD_SOURCE_VOLTAGE = 0x04,
	SSD_SOFT_START = 0x0c,
	SSD_SLEEP = 0x10,
	SSD_ENTRY_MODE = 0x11,
	SSD_SOFT_RESET = 0x12,
	SSD_SENSOR = 0x18,
	SSD_TEMPERATURE = 0x1a,
	SSD_READ_TEMPERATURE = 0x1b,
	SSD_ACTIVATE = 0x20,
	SSD_RAM_OPTIONS = 0x21,
	SSD_SEQUENCE = 0x22,
	SSD_WRITE_NEW = 0x24,
	SSD_WRITE_OLD = 0x26,
	SSD_READ_RAM = 0x27,
	SSD_VCOM = 0x2c,
	SSD_READ_OPTIONS = 0x2d,
	SSD_READ_USER_ID = 0x2e,
	SSD_READ_STATUS = 0x2f,
	SSD_LUT = 0x32,
	SSD_DISPLAY_OPTIONS = 0x37,
	SSD_DUMMY_LINES = 0x3a,
	SSD_LINE_WIDTH = 0x3b,
	SSD_BORDER = 0x3c,
	SSD_LUT_END = 0x3f,
	SSD_READ_PLANE = 0x41,
	SSD_X_WINDOW = 0x44,
	SSD_Y_WINDOW = 0x45,
	SSD_FILL_OLD = 0x46,
	SSD_FILL_NEW = 0x47,
	SSD_X_COUNTER = 0x4e,
	SSD_Y_COUNTER = 0x4f,
	SSD_ANALOG_BLOCK = 0x74,
	SSD_DIGITAL_BLOCK = 0x7e,
	SSD_NOP = 0x7f,
	SSD_COMMANDS
};

/* In a cascade, this bit of an addressing command sends it to the second chip. */
#define SSD_SECOND_CHIP		BIT(7)

#define SSD_SCAN_REVERSED	BIT(0)
#define SSD_SCAN_INTERLACED	BIT(1)

#define SSD_ENTRY_X_UP		BIT(0)
#define SSD_ENTRY_Y_UP		BIT(1)
#define SSD_ENTRY_Y_FIRST	BIT(2)

/* For each plane, in a nibble of the first byte of 21. */
#define SSD_RAM_BYPASS		BIT(2)
#define SSD_RAM_INVERT		BIT(3)
#define SSD_NARROW_SOURCES	BIT(7)
#define SSD_CASCADE_CLOCK	BIT(4)

#define SSD_SENSOR_INTERNAL	0x80
#define SSD_SENSOR_EXTERNAL	0x48

#define SSD1677_SOFT_START(level) (0xaec7c3c000ULL | (level))

#define SSD_LONGEST_LUT		227

enum ssd_type {
	SSD1608, SSD1673, SSD1675A, SSD1675B, SSD1619, SSD1677, SSD1680, SSD1681, SSD1683,
	SSD1683_PAIR, SSD_TYPES
};

/**
 * enum ssd_trait - how a chip differs from the SSD1680
 * @SSD_FIRST_GENERATION: two banks that swap in place of RAM 26, one mode, other voltage codes
 * @SSD_EITHER_MODE: the old plane picks a pixel's row in mode 1 too, so that can be partial
 * @SSD_NEEDS_BLOCKS: it must be sent 74 and 7E
 * @SSD_SLEEP_LOSES_RAM: in every sleep mode
 * @SSD_X_IN_PIXELS: 44 and 4E count pixels, in 16 bits
 * @SSD_MODES_IN_37: command 37 shapes the drive
 * @SSD_MODE_1_IS_RED: it drives a third ink from RAM 26, whatever the glass
 * @SSD_MIRRORS_BYTES: when X counts down, so do the bits of a byte
 * @SSD_WHOLE_DEGREES: its temperature is one byte
 * @SSD_QUICK_LOAD: an OTP load without the sensor takes under 1 ms
 * @SSD_GATES_OPTIONAL: working drivers send no 01
 * @SSD_BORDER_OPTIONAL: no working driver sends 3C for a full refresh
 * @SSD_DIRECT_PARTIAL: a LUT that drives every pixel, but without a flash, is partial
 * @SSD_CASCADE: two chips face each other, and each drives half of the glass
 */
enum ssd_trait {
	SSD_FIRST_GENERATION = BIT(0),
	SSD_EITHER_MODE = BIT(1),
	SSD_NEEDS_BLOCKS = BIT(2),
	SSD_SLEEP_LOSES_RAM = BIT(3),
	SSD_X_IN_PIXELS = BIT(4),
	SSD_MODES_IN_37 = BIT(5),
	SSD_MODE_1_IS_RED = BIT(6),
	SSD_MIRRORS_BYTES = BIT(7),
	SSD_WHOLE_DEGREES = BIT(8),
	SSD_QUICK_LOAD = BIT(9),
	SSD_GATES_OPTIONAL = BIT(10),
	SSD_BORDER_OPTIONAL = BIT(11),
	SSD_DIRECT_PARTIAL = BIT(12),
	SSD_CASCADE = BIT(13),
};

/* Each is named after the first chip that has it. */
enum ssd_lut_layout { SSD1608_LUT, SSD1673_LUT, SSD1675_LUT, SSD1680_LUT, SSD1683_LUT };

/**
 * struct ssd_rate - a known setting of 3A and 3B
 * @dummy_lines: command 3A; a frame lasts for these and the gates
 * @line_width: command 3B
 * @line_ns: the time of a line; 0 ends a table
 */
struct ssd_rate {
	uint8_t dummy_lines;
	uint8_t line_width;
	uint32_t line_ns;
};

/* SSD_OLD is the red plane on three-colour glass, and the first generation's hidden bank. */
enum ssd_plane { SSD_NEW, SSD_OLD, SSD_PLANES };

/* A pixel follows the row 2 * old + new of a waveform. */
#define SSD_ROWS		4
#define SSD_BOTH_BLACK		BIT(0)
#define SSD_BOTH_WHITE		BIT(3)

/**
 * struct ssd_chip - one controller of the family
 * @common: what the common part needs; first, so that each leads to the other
 * @type: which
 * @traits: its enum ssd_trait
 * @columns: bytes in a row of RAM
 * @gates: rows of RAM
 * @analog_on_ms: BUSY while the booster starts
 * @analog_off_ms: BUSY while it stops
 * @lut_layout: of command 32
 * @lut_groups: the groups of phases in it
 * @lut_overhead_ms: what an uploaded waveform takes beyond its frames
 * @rates: NULL where the LUT holds the frame rate
 */
struct ssd_chip {
	struct sim_chip common;
	enum ssd_type type;
	uint16_t traits;
	uint8_t columns;
	uint16_t gates;
	uint8_t analog_on_ms;
	uint8_t analog_off_ms;
	enum ssd_lut_layout lut_layout;
	uint8_t lut_groups;
	uint8_t lut_overhead_ms;
	const struct ssd_rate *rates;
};

extern const struct ssd_chip ssd_chips[SSD_TYPES];

/* A register that stays as the last reset or OTP load left it. */
#define SSD_KEPT (-1)

/**
 * struct ssd_voltages - registers, each with its bytes from the top down, or %SSD_KEPT
 * @end: command 3F
 * @gate: command 03
 * @source: command 04
 * @vcom: command 2C
 */
struct ssd_voltages {
	int32_t end;
	int32_t gate;
	int32_t source;
	int32_t vcom;
};

/**
 * enum ssd_quirk - what Waveshare's code does on one glass
 * @SSD_OMITS_SOFT_RESET: no 12 before a partial refresh
 * @SSD_OMITS_SEQUENCE: no 22
 * @SSD_OMITS_X_WINDOW: no 44
 * @SSD_OMITS_COUNTERS: no 4E and 4F after a write that has not filled the window
 * @SSD_HURRIES_COUNTERS: 4E and 4F during an OTP load
 * @SSD_CUTS_ROWS: 01 or 4F lacks its last byte
 * @SSD_CUTS_X_WINDOW: 44 ends on the first pixel of its last byte
 * @SSD_WIDENS_X_WINDOW: 44 ends one byte beyond RAM
 * @SSD_INVERTS_OLD: RAM 26 gets the inverse of the new image, which drives every pixel
 * @SSD_PARTIAL_AFTER_GREY: the grey LUT is its full refresh, and partial ones follow it
 * @SSD_PROBES_STATUS: it reads 2F by hand before 12
 */
enum ssd_quirk {
	SSD_OMITS_SOFT_RESET = BIT(0),
	SSD_OMITS_SEQUENCE = BIT(1),
	SSD_OMITS_X_WINDOW = BIT(2),
	SSD_OMITS_COUNTERS = BIT(3),
	SSD_HURRIES_COUNTERS = BIT(4),
	SSD_CUTS_ROWS = BIT(5),
	SSD_CUTS_X_WINDOW = BIT(6),
	SSD_WIDENS_X_WINDOW = BIT(7),
	SSD_INVERTS_OLD = BIT(8),
	SSD_PARTIAL_AFTER_GREY = BIT(9),
	SSD_PROBES_STATUS = BIT(10),
};

/**
 * struct ssd_glass - a panel's own facts
 * @full_ms: the OTP's mode 1 waveform, or 0 where the OTP is empty
 * @partial_ms: the OTP's mode 2 waveform, or 0
 * @fast: the false temperatures that select another waveform, its time, whether
 *	later glass of the same name lacks it, and whether it gives four greys
 * @soft_start: the 0C that every waveform needs, or 0
 * @quirks: the enum ssd_quirk that a replay tolerates
 * @gates: the rows that a working driver addresses, if the chip is said to have fewer
 * @first_source: the source of the leftmost pixel, unless command 21 narrows the sources
 * @ink_step: how far a frame moves the ink, in thirtieths of its way, if not 3
 * @colour: the third ink, or 0
 * @colour_rows: a bit for each row on which the maker's partial refresh keeps coloured pixels
 * @early_source: only early glass of this name has @first_source
 * @all_sources: no driver narrows the sources, and the glass may need S0 to S7
 * @reversed: the gates are interlaced, and the top row is the last
 * @inky_rows: LUTs have Inky's rows: black, white, none, and the third ink or none
 * @padded_temperature: working drivers send 1A a second byte, which the chip lacks
 * @otp_unproven: no driver displays with the OTP's waveform
 * @ping_pong: the OTP switches ping-pong on
 */
struct ssd_glass {
	uint16_t full_ms;
	uint16_t partial_ms;
	struct ssd_false_temperature {
		uint8_t celsius;
		uint16_t ms;
		bool early_glass;
		bool grey;
	} fast[3];
	uint64_t soft_start;
	uint16_t quirks;
	uint16_t gates;
	uint8_t first_source;
	uint8_t ink_step;
	uint8_t colour;
	uint8_t colour_rows;
	bool early_source;
	bool all_sources;
	bool reversed;
	bool inky_rows;
	bool padded_temperature;
	bool otp_unproven;
	bool ping_pong;
};

/**
 * struct ssd_waveform - what a waveform does
 * @kind: how it counts
 * @ns: how long it takes
 * @ink: the ink that each row leaves, on black [0] and on white [1]
 * @unused_rows: a bit for each row that no pixel may follow
 */
struct ssd_waveform {
	enum sim_refresh_kind kind;
	uint64_t ns;
	uint8_t ink[SSD_ROWS][2];
	uint8_t unused_rows;
};

/**
 * struct ssd_axis - the address logic of X or Y
 * @start: the window's first address
 * @end: its last
 * @home: where each access to RAM begins, from command 4E or 4F
 * @counter: the next address
 * @loaded: the host has set @home since the last access to RAM
 */
struct ssd_axis {
	uint16_t start;
	uint16_t end;
	uint16_t home;
	uint16_t counter;
	bool loaded;
};

/**
 * struct ssd_address - what each chip of a cascade has for itself, beside its RAM
 * @x: in bytes
 * @y: in gates
 * @entry_mode: command 11
 */
struct ssd_address {
	struct ssd_axis x;
	struct ssd_axis y;
	uint8_t entry_mode;
};

enum ssd_lut_source { SSD_LUT_NONE, SSD_LUT_OTP, SSD_LUT_UPLOADED };
enum ssd_temperature_source { SSD_DEGREES_NONE, SSD_DEGREES_SENSED, SSD_DEGREES_WRITTEN };

/**
 * struct ssd_registers - all that command 12 and deep sleep clear
 * @set: the commands that have come since
 * @address: of the first chip, and of a second
 * @last_gate: from command 01
 * @scan: from command 01
 * @ram_options: command 21
 * @sequence: command 22
 * @border: command 3C
 * @sensor: command 18
 * @dummy_lines: command 3A
 * @line_width: command 3B
 * @read_plane: command 41
 * @display_options: command 37
 * @voltages: see there
 * @soft_start: command 0C
 * @analog_block: command 74
 * @digital_block: command 7E
 * @needs_reset: a waveform with a soft start of its own has run
 * @temperature: in sixteenths of a degree
 * @temperature_source: where it came from
 * @lut_source: where the waveform came from
 * @otp_mode: the display mode that @otp was loaded for
 * @otp_false_celsius: the false temperature that it was loaded for, or 0
 * @otp_from_host: the temperature of that load was written, not sensed
 * @otp: the waveform from OTP
 * @lut: the uploaded one
 * @lut_size: its bytes
 * @clock: the oscillator runs
 */
struct ssd_registers {
	bool set[SSD_SECOND_CHIP + SSD_COMMANDS];
	struct ssd_address address[2];
	uint16_t last_gate;
	uint8_t scan;
	uint8_t ram_options[2];
	uint8_t sequence;
	uint8_t border;
	uint8_t sensor;
	uint8_t dummy_lines;
	uint8_t line_width;
	uint8_t read_plane;
	uint8_t display_options[10];
	struct ssd_voltages voltages;
	uint64_t soft_start;
	uint8_t analog_block;
	uint8_t digital_block;
	bool needs_reset;
	int16_t temperature;
	enum ssd_temperature_source temperature_source;
	enum ssd_lut_source lut_source;
	uint8_t otp_mode;
	uint8_t otp_false_celsius;
	bool otp_from_host;
	struct ssd_waveform otp;
	uint8_t lut[SSD_LONGEST_LUT];
	uint8_t lut_size;
	bool clock;
};

/* Only a replay can skip 12, and that stage lasts until the next refresh. */
enum ssd_stage { SSD_NEEDS_RESET, SSD_NEEDS_SOFT_RESET, SSD_SKIPPED_SOFT_RESET, SSD_READY };

/**
 * struct ssd_cell - a byte of RAM
 * @bits: its value
 * @written: the host has given it that
 */
struct ssd_cell {
	uint8_t bits;
	bool written;
};

/**
 * struct ssd_state - one chip, or a cascade
 * @regs: see there
 * @stage: how far it has been brought up
 * @resetting: BUSY is that of a hardware reset
 * @analog_off_due: the sequence that runs ends with the booster off
 * @window_full: the access in hand has passed the window's last byte
 * @swapped: the planes have changed banks
 * @old_is_inverse: in the refresh in hand, each pixel's old bit is unlike its new one
 * @noise: the generator that fills lost RAM
 * @ram: the two banks, each with the second chip's rows after the first's
 */
struct ssd_state {
	struct ssd_registers regs;
	enum ssd_stage stage;
	bool resetting;
	bool analog_off_due;
	bool window_full;
	bool swapped;
	bool old_is_inverse;
	uint32_t noise;
	struct ssd_cell ram[];
};

static inline const struct ssd_chip *ssd_chip(const struct sim_model *m)
{
	return (const struct ssd_chip *)m->panel->chip;
}

static inline bool ssd_is(const struct sim_model *m, enum ssd_type type)
{
	return ssd_chip(m)->type == type;
}

static inline bool ssd_has(const struct sim_model *m, enum ssd_trait trait)
{
	return ssd_chip(m)->traits & trait;
}

static inline const struct ssd_glass *ssd_glass(const struct sim_model *m)
{
	return m->panel->data;
}

static inline struct ssd_state *ssd_state(struct sim_model *m)
{
	return m->state;
}

static inline struct ssd_registers *ssd_regs(struct sim_model *m)
{
	return &ssd_state(m)->regs;
}

/* Only a cascade lets a command with %SSD_SECOND_CHIP begin. */
static inline bool ssd_to_second(const struct sim_model *m)
{
	return m->command & SSD_SECOND_CHIP;
}

/* The command in hand, whichever chip it goes to. */
static inline enum ssd_command ssd_code(const struct sim_model *m)
{
	return m->command & ~SSD_SECOND_CHIP;
}

static inline struct ssd_address *ssd_address(struct sim_model *m)
{
	return &ssd_regs(m)->address[ssd_to_second(m)];
}

static inline enum sim_ink ssd_colour(const struct sim_model *m)
{
	return m->options.yellow ? SIM_YELLOW : ssd_glass(m)->colour;
}

#define SSD_KEPT_VOLTAGES { SSD_KEPT, SSD_KEPT, SSD_KEPT, SSD_KEPT }

/* commands.c: all are about the command in hand. */
#define SSD_ANY_LENGTH 254
bool ssd_command_exists(const struct sim_model *m);
unsigned int ssd_least_length(const struct sim_model *m);
unsigned int ssd_most_length(const struct sim_model *m);

/* registers.c */
void ssd_clear_registers(struct sim_model *m);
/* Takes the data of the command in hand. */
void ssd_store_register(struct sim_model *m);
/* The same where a replay has let too few bytes pass. */
void ssd_store_short(struct sim_model *m);
/* @command may have %SSD_SECOND_CHIP. */
void ssd_require(struct sim_model *m, unsigned int command);
/* The chip's entry for 3A and 3B as they are, or NULL. */
const struct ssd_rate *ssd_known_rate(struct sim_model *m);

/* inky.c: what Pimoroni's library proves on its boards with an SSD1680 or SSD1683. */
bool ssd_is_later_inky(const struct sim_model *m);
/* Whether the command in hand is one that the chip lacks, and is known to ignore. */
bool ssd_inky_ignores(const struct sim_model *m);
/* Whether the data in hand is what Pimoroni sends with such a command, or as a LUT. */
bool ssd_is_inky_data(const struct sim_model *m);

/* quirks.c */
bool ssd_tolerates(struct sim_model *m, const char *rule);
/* Whether this is a replay, and a peer leaves that register at its default. */
bool ssd_may_omit(struct sim_model *m, unsigned int command);

/* ram.c */
size_t ssd_state_size(const struct sim_panel *panel);
unsigned int ssd_gates(const struct sim_panel *panel);
struct ssd_cell *ssd_row(struct sim_model *m, enum ssd_plane plane, bool second, unsigned int row);
void ssd_fill_ram(struct sim_model *m, enum ssd_plane plane);
void ssd_lose_ram(struct sim_model *m);
void ssd_open_ram(struct sim_model *m);
void ssd_write_ram(struct sim_model *m, enum ssd_plane plane, uint8_t byte);
uint8_t ssd_read_ram(struct sim_model *m);

/* update.c */
void ssd_activate(struct sim_model *m);
/* The display mode that command 22 selects, 1 or 2. */
unsigned int ssd_display_mode(struct sim_model *m);

/* scan.c */
void ssd_move_ink(struct sim_model *m, unsigned int mode, const struct ssd_waveform *waveform);
enum sim_ink ssd_border_ink(struct sim_model *m, const struct ssd_waveform *waveform);
/* The nibble of command 21 for that plane. */
uint8_t ssd_plane_option(struct sim_model *m, enum ssd_plane plane);

/* settings.c */
void ssd_describe(struct sim_model *m);

/* waveform.c */
void ssd_load_otp(struct sim_model *m, unsigned int mode);
/* Judges a LUT as it arrives, whether or not it will run. */
void ssd_check_lut(struct sim_model *m);
/* Judges the loaded waveform for a display in @mode. Returns false if there is none. */
bool ssd_get_waveform(struct sim_model *m, unsigned int mode, struct ssd_waveform *waveform);

/* lut.c: returns NULL, or why the uploaded LUT is not well formed. */
const char *ssd_decode_lut(struct sim_model *m, struct ssd_waveform *waveform);

#endif
