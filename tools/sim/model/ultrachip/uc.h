/* SPDX-License-Identifier: GPL-2.0-only */
/* The UltraChip models: the UC8159 has one code a pixel, and all others two planes. */
#ifndef SIM_UC_H
#define SIM_UC_H

#include "../chip.h"

enum uc_command {
	UC_PANEL_SETTING	= 0x00,
	UC_POWER_SETTING	= 0x01,
	UC_POWER_OFF		= 0x02,
	UC_POWER_OFF_SEQUENCE	= 0x03,
	UC_POWER_ON		= 0x04,
	UC_POWER_ON_MEASURE	= 0x05,
	UC_SOFT_START		= 0x06,
	UC_DEEP_SLEEP		= 0x07,
	UC_DATA_1		= 0x10,
	UC_DATA_STOP		= 0x11,
	UC_REFRESH		= 0x12,
	UC_DATA_2		= 0x13,
	UC_WINDOW_DATA_1	= 0x14,
	UC_WINDOW_DATA_2	= 0x15,
	UC_DUAL_SPI		= 0x15,
	UC_WINDOW_REFRESH	= 0x16,
	UC_LUT_VCOM		= 0x20,
	UC_LUT_PIXELS		= 0x21,
	UC_LUT_BORDER		= 0x25,
	UC_LUT_XON		= 0x29,
	UC_LUT_OPTION		= 0x2a,
	UC_SOLOMON_STATUS	= 0x2f,
	UC_PLL			= 0x30,
	UC_TEMPERATURE		= 0x40,
	UC_SENSOR		= 0x41,
	UC_DATA_INTERVAL	= 0x50,
	UC_END_VOLTAGE		= 0x52,
	UC_TCON			= 0x60,
	UC_RESOLUTION		= 0x61,
	UC_FLASH_BYPASS		= 0x65,
	UC_SCAN_START		= 0x65,
	UC_STATUS		= 0x71,
	UC_MEASURE_VCOM		= 0x80,
	UC_VCOM			= 0x82,
	UC_WINDOW		= 0x90,
	UC_WINDOW_IN		= 0x91,
	UC_WINDOW_OUT		= 0x92,
	UC_PROGRAM_MODE		= 0xa0,
	UC_PROGRAM		= 0xa1,
	UC_READ_OTP		= 0xa2,
	UC_CASCADE		= 0xe0,
	UC_POWER_SAVING		= 0xe3,
	UC_FORCE_TEMPERATURE	= 0xe5,
	UC_FLASH_MODE		= 0xe5,
	UC_TUNING		= 0xf8,
	UC_COMMAND_COUNT	= 0x100
};

/* UC_PANEL_SETTING */
#define UC_SIZE_SHIFT		6
#define UC_REGISTER_LUTS	BIT(5)
#define UC_TWO_COLOURS		BIT(4)
#define UC_SCAN_FORWARD		BIT(3)
#define UC_SHIFT_FORWARD	BIT(2)
#define UC_BOOSTER		BIT(1)
#define UC_NO_RESET		BIT(0)

/* Bits, so that a table's row can name several. */
enum uc_part {
	IL91874	= BIT(0),
	UC8176	= BIT(1),
	UC8179	= BIT(2),
	UC8159	= BIT(3),
	/* Also called IL0373. The UC8151D differs only in its defaults. */
	UC8151	= BIT(4),
	UC8276	= BIT(5),
	UC8253	= BIT(6),
	/* The 3.52" B's, which no source names: like a UC8253, but 02 and 12 carry a byte. */
	UC8253B	= BIT(7),
};

/* These take each x in one byte. */
#define UC_NARROW	(UC8151 | UC8253 | UC8253B)

#define UC_CODES	8
#define UC_NO_INK	SIM_INK_COUNT

/**
 * struct uc_make - what differs between the makes of glass that are sold under one name
 * @power_on_ms: BUSY after UC_POWER_ON
 * @power_off_ms: BUSY after UC_POWER_OFF
 * @otp_ms: the time of the built-in full waveform
 * @fast_ms: that of the fast one under a false temperature, or 0 if there is none
 * @partial_ms: likewise
 * @grey_ms: likewise
 * @unsized: a bit for each value of bits 7:6 of UC_PANEL_SETTING that needs no UC_RESOLUTION
 */
struct uc_make {
	uint16_t power_on_ms;
	uint16_t power_off_ms;
	uint16_t otp_ms;
	uint16_t fast_ms;
	uint16_t partial_ms;
	uint16_t grey_ms;
	uint8_t unsized;
};

enum uc_third_ink { UC_MONO, UC_RED, UC_YELLOW, UC_RED_OR_YELLOW };

/**
 * struct uc_glass - a panel's &sim_panel.data
 * @part: its controller
 * @first: the first or only make
 * @later: the make that the option new-glass selects, or zeros
 * @third_ink: the ink beside black and white, on glass with at most three
 * @red_only: proofs whose source holds this word do not count for yellow glass
 * @old_only: likewise, for the later make
 * @new_only: likewise, for the first make
 * @inks: UC8159: the ink of each code, or %UC_NO_INK
 * @flash_frames: UC8159: the frames of the waveform in the flash chip, if it has one
 * @second_setting_clear: UC8159: its maker sends 00 as the second byte of UC_PANEL_SETTING
 * @lut_overhead_ms: what a refresh with uploaded LUTs takes beyond its frames
 * @interval: UC_DATA_INTERVAL after a reset, if it is not the chip's usual one
 * @upside_down: the picture is upright with both scan directions reversed
 * @ignores_old: a working driver runs the built-in full waveform without an old plane
 */
struct uc_glass {
	enum uc_part part;
	struct uc_make first;
	struct uc_make later;
	enum uc_third_ink third_ink;
	const char *red_only;
	const char *old_only;
	const char *new_only;
	const uint8_t *inks;
	uint16_t flash_frames;
	bool second_setting_clear;
	uint16_t lut_overhead_ms;
	uint8_t interval;
	bool upside_down;
	bool ignores_old;
};

/* In pixels. An empty one stands for a window that is missing or was refused. */
struct uc_area {
	unsigned int x;
	unsigned int y;
	unsigned int width;
	unsigned int height;
};

#define UC_LUT_BYTES		42
#define UC_LUT_PADDING		2
#define UC_WINDOW_HEADER	8
#define UC_NARROW_WINDOW_HEADER	6
#define UC_SLIPPED_TUNING	0x93a2

/* The data of a command's last use since the reset. */
struct uc_register {
	uint8_t length;
	uint8_t bytes[UC_LUT_BYTES + UC_LUT_PADDING];
};

/*
 * The UC8159 has only the first. In three-colour mode the first two hold black and colour. The
 * last two are the UC8253's: what the first two hold on a chip that swaps its writes.
 */
enum uc_plane { UC_OLD, UC_NEW, UC_SWAPPING_OLD, UC_SWAPPING_NEW };

/**
 * struct uc_state - a model's &sim_model.state
 * @was_reset: RES# has pulsed since power came
 * @awake_at: when a soft reset is over
 * @registers: by command
 * @tuning: a bit for each UC_TUNING pair written
 * @drive: the settings of the last refresh
 * @measuring: UC_POWER_ON_MEASURE has powered the sensor
 * @windowed: between UC_WINDOW_IN and UC_WINDOW_OUT
 * @window: set by UC_WINDOW
 * @writing_ram: the command in hand carries pixels
 * @writing: where they go
 * @frame_complete: the last RAM write filled its area
 * @swapped: a UC8253 may now give 10 to the new plane and 13 to the old
 * @ram: the planes, one cell a byte. A cell above 0xff is undefined.
 */
struct uc_state {
	bool was_reset;
	uint64_t awake_at;
	struct uc_register registers[UC_COMMAND_COUNT];
	unsigned int tuning;
	const struct sim_proof *drive;
	bool measuring;
	bool windowed;
	struct uc_area window;
	bool writing_ram;
	struct uc_area writing;
	bool frame_complete;
	bool swapped;
	uint16_t ram[];
};

/* In the order of their commands; named for the old and the new pixel. */
enum uc_lut { UC_WHITE_WHITE, UC_BLACK_WHITE, UC_WHITE_BLACK, UC_BLACK_BLACK, UC_LUT_COUNT };

/* In three-colour mode. */
#define UC_COLOUR_LUT	UC_BLACK_WHITE
#define UC_WHITE_LUT	UC_WHITE_BLACK
#define UC_BLACK_LUT	UC_BLACK_BLACK

#define UC_SHADES (SIM_LIGHT + 1)

/**
 * struct uc_effect - what a two-plane waveform does
 * @temperature: the false one that selects it from the OTP, or 0
 * @kind: how it counts when it runs on the whole glass
 * @ns: its time
 * @ignores_old: both LUTs of each new pixel are the same
 * @shade: the ink that each LUT makes of each shade
 * @resting: a bit for each LUT that is known to put no voltage on its pixels
 */
struct uc_effect {
	uint8_t temperature;
	enum sim_refresh_kind kind;
	uint64_t ns;
	bool ignores_old;
	uint8_t shade[UC_LUT_COUNT][UC_SHADES];
	uint8_t resting;
};

static inline struct uc_state *uc_state(const struct sim_model *m)
{
	return m->state;
}

static inline const struct uc_glass *uc_glass(const struct sim_model *m)
{
	return m->panel->data;
}

static inline bool uc_is(const struct sim_model *m, unsigned int parts)
{
	return uc_glass(m)->part & parts;
}

static inline bool uc_has_new_glass(const struct sim_model *m)
{
	return m->options.new_glass == SIM_UNSET ? m->options.replay : m->options.new_glass;
}

static inline const struct uc_make *uc_make(const struct sim_model *m)
{
	const struct uc_glass *glass = uc_glass(m);

	return glass->later.otp_ms && uc_has_new_glass(m) ? &glass->later : &glass->first;
}

static inline enum sim_ink uc_colour(const struct sim_model *m)
{
	enum uc_third_ink ink = uc_glass(m)->third_ink;

	if (ink == UC_YELLOW || (ink == UC_RED_OR_YELLOW && m->options.yellow))
		return SIM_YELLOW;
	return SIM_RED;
}

static inline unsigned int uc_window_header(const struct sim_model *m)
{
	return uc_is(m, UC_NARROW) ? UC_NARROW_WINDOW_HEADER : UC_WINDOW_HEADER;
}

static inline struct uc_register *uc_register(const struct sim_model *m, unsigned int command)
{
	return &uc_state(m)->registers[command];
}

/* A register's first byte. */
static inline uint8_t uc_byte(const struct sim_model *m, unsigned int command)
{
	return uc_register(m, command)->bytes[0];
}

static inline unsigned int uc_be16(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static inline bool uc_undefined(uint16_t cell)
{
	return cell > 0xff;
}

/* chip.c */
extern const struct sim_chip uc_chip;

/* quirks.c */
bool uc_tolerates(struct sim_model *m, const char *rule);

/* syntax.c */
bool uc_check_command(struct sim_model *m);
void uc_check_parameters(struct sim_model *m);
bool uc_writes_ram(const struct sim_model *m);

/* ram.c */
size_t uc_ram_size(const struct sim_panel *panel);
uint16_t *uc_row(const struct sim_model *m, enum uc_plane plane, unsigned int y);
unsigned int uc_area_bytes(const struct sim_model *m, const struct uc_area *area);
void uc_forget_ram(struct sim_model *m);
void uc_swap_or_copy(struct sim_model *m, const struct uc_area *area);
void uc_check_swap(struct sim_model *m, const struct uc_area *area);
void uc_copy_new_to_old(struct sim_model *m, const struct uc_area *area);
struct uc_area uc_parse_window(struct sim_model *m);
struct uc_area uc_active_area(struct sim_model *m);
void uc_begin_ram_write(struct sim_model *m);
void uc_write_ram(struct sim_model *m, uint8_t byte);
void uc_end_ram_write(struct sim_model *m);

/* drive.c */
void uc_tune(struct sim_model *m);
uint32_t uc_frame_ns(struct sim_model *m);
void uc_describe(struct sim_model *m);
void uc_check_drive(struct sim_model *m);

/* waveform.c */
void uc_describe_waveform(struct sim_model *m);
void uc_check_table(struct sim_model *m);
void uc_find_effect(struct sim_model *m, struct uc_effect *effect);

/* refresh.c */
void uc_refresh(struct sim_model *m, const struct uc_area *area);

#endif
