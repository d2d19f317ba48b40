/* SPDX-License-Identifier: GPL-2.0-only */
/* The UltraChip models: IL91874, UC8176 and UC8179 (two planes), and UC8159 (one code a pixel). */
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
};

#define UC_CODES	8
#define UC_NO_INK	SIM_INK_COUNT

/**
 * struct uc_glass - a panel's &sim_panel.data
 * @part: its controller
 * @red_only: proofs whose source holds this word do not count for yellow glass
 * @old_only: likewise, for the later revision of the glass
 * @inks: UC8159: the ink of each code, or %UC_NO_INK
 * @flash_frames: UC8159: the frames of the waveform in the flash chip, if it has one
 * @otp_ms: the time of the built-in full waveform otherwise
 * @power_on_ms: BUSY after UC_POWER_ON
 * @power_off_ms: BUSY after UC_POWER_OFF
 * @lut_overhead_ms: what a refresh with uploaded LUTs takes beyond its frames
 */
struct uc_glass {
	enum uc_part part;
	const char *red_only;
	const char *old_only;
	const uint8_t *inks;
	uint16_t flash_frames;
	uint16_t otp_ms;
	uint16_t power_on_ms;
	uint16_t power_off_ms;
	uint16_t lut_overhead_ms;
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

/* The data of a command's last use since the reset. */
struct uc_register {
	uint8_t length;
	uint8_t bytes[UC_LUT_BYTES + UC_LUT_PADDING];
};

/* The UC8159 has only the first. */
enum uc_plane { UC_OLD, UC_NEW };

/**
 * struct uc_state - a model's &sim_model.state
 * @was_reset: RES# has pulsed since power came
 * @registers: by command
 * @tuning: a bit for each UC_TUNING pair written
 * @drive: the settings of the last refresh
 * @measuring: UC_POWER_ON_MEASURE has powered the sensor
 * @windowed: between UC_WINDOW_IN and UC_WINDOW_OUT
 * @window: set by UC_WINDOW
 * @writing_ram: the command in hand carries pixels
 * @writing: where they go
 * @frame_complete: the last RAM write filled its area
 * @ram: the planes, one cell a byte. A cell above 0xff is undefined.
 */
struct uc_state {
	bool was_reset;
	struct uc_register registers[UC_COMMAND_COUNT];
	unsigned int tuning;
	const struct sim_proof *drive;
	bool measuring;
	bool windowed;
	struct uc_area window;
	bool writing_ram;
	struct uc_area writing;
	bool frame_complete;
	uint16_t ram[];
};

/* In the order of their commands; named for the old and the new pixel. */
enum uc_lut { UC_WHITE_WHITE, UC_BLACK_WHITE, UC_WHITE_BLACK, UC_BLACK_BLACK, UC_LUT_COUNT };

#define UC_SHADES (SIM_LIGHT + 1)

/**
 * struct uc_effect - what a two-plane waveform does
 * @temperature: the false one that selects it from the OTP, or 0
 * @kind: how it counts when it runs on the whole glass
 * @ns: its time
 * @ignores_old: both LUTs of each new pixel are the same
 * @shade: the ink that each LUT makes of each ink
 */
struct uc_effect {
	uint8_t temperature;
	enum sim_refresh_kind kind;
	uint64_t ns;
	bool ignores_old;
	uint8_t shade[UC_LUT_COUNT][UC_SHADES];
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

/* syntax.c */
bool uc_check_command(struct sim_model *m);
void uc_check_parameters(struct sim_model *m);
bool uc_writes_ram(const struct sim_model *m);

/* ram.c */
size_t uc_ram_size(const struct sim_panel *panel);
uint16_t *uc_row(const struct sim_model *m, enum uc_plane plane, unsigned int y);
void uc_forget_ram(struct sim_model *m);
void uc_swap_or_copy(struct sim_model *m, const struct uc_area *area);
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
