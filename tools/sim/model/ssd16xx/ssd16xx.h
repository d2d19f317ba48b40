/* SPDX-License-Identifier: GPL-2.0-only */
/* Within the model of Solomon's SSD1673, SSD1680, SSD1681 and SSD1683. */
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
	SSD_X_COUNTER = 0x4e,
	SSD_Y_COUNTER = 0x4f,
	SSD_ANALOG_BLOCK = 0x74,
	SSD_DIGITAL_BLOCK = 0x7e,
	SSD_NOP = 0x7f,
	SSD_COMMANDS
};

#define SSD_SCAN_REVERSED	BIT(0)

#define SSD_ENTRY_X_UP		BIT(0)
#define SSD_ENTRY_Y_UP		BIT(1)
#define SSD_ENTRY_Y_FIRST	BIT(2)

/* For each plane, in a nibble of the first byte of 21. */
#define SSD_RAM_BYPASS		BIT(2)
#define SSD_RAM_INVERT		BIT(3)
#define SSD_NARROW_SOURCES	BIT(7)

#define SSD_SENSOR_INTERNAL	0x80
#define SSD_SENSOR_EXTERNAL	0x48

#define SSD_GREY_SOFT_START	0x8b9ca40f

#define SSD_LONGEST_LUT		227
#define SSD_LARGEST_PLANE	(50 * 300)

enum ssd_type { SSD1673, SSD1680, SSD1681, SSD1683, SSD_TYPES };

/* SSD_OLD is the red plane on three-colour glass, and the hidden bank of an SSD1673. */
enum ssd_plane { SSD_NEW, SSD_OLD, SSD_PLANES };

/* A pixel follows the row 2 * old + new of a waveform. */
#define SSD_ROWS		4

/**
 * struct ssd_chip - one controller of the family
 * @common: what the common part needs; first, so that each leads to the other
 * @type: which
 * @columns: bytes in a row of RAM
 * @gates: rows of RAM
 * @analog_on_ms: BUSY while the booster starts
 * @analog_off_ms: BUSY while it stops
 * @lut_overhead_ms: what an uploaded waveform takes beyond its frames
 */
struct ssd_chip {
	struct sim_chip common;
	enum ssd_type type;
	uint8_t columns;
	uint16_t gates;
	uint8_t analog_on_ms;
	uint8_t analog_off_ms;
	uint8_t lut_overhead_ms;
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

/* What Waveshare's code for a glass leaves out; 12 only before a partial refresh. */
enum ssd_quirk {
	SSD_OMITS_SOFT_RESET = BIT(0),
	SSD_OMITS_SEQUENCE = BIT(1),
	SSD_OMITS_X_WINDOW = BIT(2),
};

/**
 * struct ssd_glass - a panel's own facts
 * @full_ms: the OTP's mode 1 waveform, or 0 where the OTP is empty
 * @partial_ms: the OTP's mode 2 waveform, or 0
 * @fast: the false temperatures that select a short waveform, its time, and whether
 *	later glass of the same name lacks it
 * @first_source: the source of the leftmost pixel, unless command 21 narrows the sources
 * @quirks: the enum ssd_quirk that a replay tolerates
 * @otp_unproven: no driver displays with the OTP's waveform
 * @ping_pong: the OTP switches ping-pong on
 * @red: the glass has a third ink
 */
struct ssd_glass {
	uint16_t full_ms;
	uint16_t partial_ms;
	struct {
		uint8_t celsius;
		uint16_t ms;
		bool early_glass;
	} fast[3];
	uint8_t first_source;
	uint8_t quirks;
	bool otp_unproven;
	bool ping_pong;
	bool red;
};

/**
 * struct ssd_waveform - what a waveform does
 * @kind: how it counts
 * @ns: how long it takes
 * @ink: the ink that each row leaves, on black [0] and on white [1]
 */
struct ssd_waveform {
	enum sim_refresh_kind kind;
	uint64_t ns;
	uint8_t ink[SSD_ROWS][2];
};

/**
 * struct ssd_axis - the address logic of X or Y
 * @start: the window's first address
 * @end: its last
 * @counter: the next address
 * @loaded: the host has set @counter since the last access to RAM
 */
struct ssd_axis {
	uint16_t start;
	uint16_t end;
	uint16_t counter;
	bool loaded;
};

enum ssd_lut_source { SSD_LUT_NONE, SSD_LUT_OTP, SSD_LUT_UPLOADED };
enum ssd_temperature_source { SSD_DEGREES_NONE, SSD_DEGREES_SENSED, SSD_DEGREES_WRITTEN };

/**
 * struct ssd_registers - all that command 12 and deep sleep clear
 * @set: the commands that have come since
 * @x: in bytes
 * @y: in gates
 * @last_gate: from command 01
 * @scan: from command 01
 * @entry_mode: command 11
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
	bool set[SSD_COMMANDS];
	struct ssd_axis x;
	struct ssd_axis y;
	uint16_t last_gate;
	uint8_t scan;
	uint8_t entry_mode;
	uint8_t ram_options[2];
	uint8_t sequence;
	uint8_t border;
	uint8_t sensor;
	uint8_t dummy_lines;
	uint8_t line_width;
	uint8_t read_plane;
	uint8_t display_options[10];
	struct ssd_voltages voltages;
	uint32_t soft_start;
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
 * struct ssd_state - one chip
 * @regs: see there
 * @stage: how far it has been brought up
 * @resetting: BUSY is that of a hardware reset
 * @analog_off_due: the sequence that runs ends with the booster off
 * @window_full: the access in hand has passed the window's last byte
 * @swapped: the planes have changed banks
 * @noise: the generator that fills lost RAM
 * @ram: the two banks
 * @written: for each of their bytes, whether the host has given it its value
 */
struct ssd_state {
	struct ssd_registers regs;
	enum ssd_stage stage;
	bool resetting;
	bool analog_off_due;
	bool window_full;
	bool swapped;
	uint32_t noise;
	uint8_t ram[SSD_PLANES][SSD_LARGEST_PLANE];
	bool written[SSD_PLANES][SSD_LARGEST_PLANE];
};

static inline const struct ssd_chip *ssd_chip(const struct sim_model *m)
{
	return (const struct ssd_chip *)m->panel->chip;
}

static inline bool ssd_is(const struct sim_model *m, enum ssd_type type)
{
	return ssd_chip(m)->type == type;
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

static inline unsigned int ssd_bank(struct sim_model *m, enum ssd_plane plane)
{
	return plane ^ ssd_state(m)->swapped;
}

#define SSD_KEPT_VOLTAGES { SSD_KEPT, SSD_KEPT, SSD_KEPT, SSD_KEPT }

/* registers.c */
void ssd_clear_registers(struct sim_model *m);
/* Takes the data of the command in hand. */
void ssd_store_register(struct sim_model *m);
void ssd_require(struct sim_model *m, enum ssd_command command);

/* quirks.c */
bool ssd_tolerates(struct sim_model *m, const char *rule);
/* Whether this is a replay, and a peer leaves that register at its default. */
bool ssd_may_omit(struct sim_model *m, enum ssd_command command);

/* ram.c */
void ssd_lose_ram(struct sim_model *m);
void ssd_open_ram(struct sim_model *m);
void ssd_write_ram(struct sim_model *m, enum ssd_plane plane, uint8_t byte);
uint8_t ssd_read_ram(struct sim_model *m);

/* update.c */
void ssd_activate(struct sim_model *m);
/* The display mode that command 22 selects, 1 or 2. */
unsigned int ssd_display_mode(struct sim_model *m);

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

/* The SSD1673's two known settings of 3A and 3B. */
static inline bool ssd_runs_at_50_hz(const struct ssd_registers *regs)
{
	return regs->dummy_lines == 0x06 && regs->line_width == 0x0b;
}

static inline bool ssd_runs_at_62_hz(const struct ssd_registers *regs)
{
	return regs->dummy_lines == 0x1a && regs->line_width == 0x08;
}

/**
 * struct ssd1680_lut - the data of command 32 on the SSD1680 and SSD1681
 * @levels: for the four rows and VCOM, a byte a group, with phases A to D from the top bits
 * @groups: each group's frames, and its extra runs of A and B, of C and D, and of all
 * @rates: a nibble a group
 * @gates_on: a bit for each pair of phases
 */
struct ssd1680_lut {
	uint8_t levels[SSD_ROWS + 1][12];
	struct ssd1680_group {
		uint8_t a, b, repeat_ab, c, d, repeat_cd, repeat;
	} groups[12];
	uint8_t rates[6];
	uint8_t gates_on[3];
};

/**
 * struct ssd1683_lut - the data of command 32 on the SSD1683
 * @tables: VCOM, then rows 3 to 0. A phase has its level in the top two bits, over its frames.
 * @unused: zeros
 * @rate: the frame rate
 * @gates_on: a bit for each pair of phases
 */
struct ssd1683_lut {
	struct ssd1683_group {
		uint8_t runs, a, b, c, d, runs_ab, runs_cd;
	} tables[SSD_ROWS + 1][6];
	uint8_t unused[14];
	uint8_t rate;
	uint8_t gates_on[2];
};

/**
 * struct ssd1673_lut - the data of command 32 on the SSD1673
 * @levels: a byte a phase, with rows 3 to 0 from the top bits
 * @unused: zeros
 * @times: frames in the low five bits; the top bits of a pair count its extra runs
 * @tail: zeros
 */
struct ssd1673_lut {
	uint8_t levels[10];
	uint8_t unused[6];
	uint8_t times[10];
	uint8_t tail[3];
};

#endif
