/* SPDX-License-Identifier: GPL-2.0-only */
/* Waveforms, and the file that replaces a panel's own. Pure. */
#ifndef EPAPER_WAVEFORM_H
#define EPAPER_WAVEFORM_H

#include <linux/types.h>

#define EPAPER_WAVEFORM_ENTRIES 32

/* Waveform files store these two enums' numbers: only add to their ends. */
enum epaper_mode {
	EPAPER_MODE_FULL,
	EPAPER_MODE_FAST,
	EPAPER_MODE_PARTIAL,
	EPAPER_MODE_GREY,
	EPAPER_MODE_COUNT
};

/**
 * enum epaper_field - the values of a waveform, each as its register takes it
 * @EPAPER_FIELD_LUT: the look-up tables, joined in the order of their registers
 * @EPAPER_FIELD_GATE: gate voltage
 * @EPAPER_FIELD_SOURCE: source voltages
 * @EPAPER_FIELD_POWER: gate and source voltages, where one register has both
 * @EPAPER_FIELD_VCOM: common voltage
 * @EPAPER_FIELD_RATE: frame rate
 * @EPAPER_FIELD_END: what the outputs do when the tables end
 * @EPAPER_FIELD_BOOSTER: the booster's soft start
 * @EPAPER_FIELD_COUNT: the number of fields
 */
enum epaper_field {
	EPAPER_FIELD_LUT,
	EPAPER_FIELD_GATE,
	EPAPER_FIELD_SOURCE,
	EPAPER_FIELD_POWER,
	EPAPER_FIELD_VCOM,
	EPAPER_FIELD_RATE,
	EPAPER_FIELD_END,
	EPAPER_FIELD_BOOSTER,
	EPAPER_FIELD_COUNT
};

/**
 * struct epaper_bytes - a run of bytes that lives elsewhere
 * @data: the first byte
 * @length: 0 for none
 */
struct epaper_bytes {
	const u8 *data;
	size_t length;
};

/**
 * struct epaper_waveform - how one kind of refresh drives the ink
 * @field: by &enum epaper_field; an empty one keeps the panel's own value
 */
struct epaper_waveform {
	struct epaper_bytes field[EPAPER_FIELD_COUNT];
};

/**
 * struct epaper_waveform_entry - one waveform of a file
 * @mode: the refresh that it is for
 * @coldest: the lowest temperature that it is for, in degrees Celsius
 * @warmest: the highest
 * @waveform: points into the file
 */
struct epaper_waveform_entry {
	enum epaper_mode mode;
	s8 coldest;
	s8 warmest;
	struct epaper_waveform waveform;
};

/**
 * struct epaper_waveform_file - a file that passed every check
 * @count: how many of @entry are in use
 * @entry: in the file's order
 */
struct epaper_waveform_file {
	unsigned int count;
	struct epaper_waveform_entry entry[EPAPER_WAVEFORM_ENTRIES];
};

/**
 * struct epaper_lut - one of a chip's look-up tables
 * @reg: the command that takes it
 * @length: its bytes; 0 ends a list of tables
 * @group: where the table is a list of groups that run in turn, the bytes of each. Zeros at its
 *	end are then groups that do nothing. 0 where it has sections, such as levels, then times.
 */
struct epaper_lut {
	u8 reg;
	u16 length;
	u8 group;
};

/**
 * struct epaper_lut_tail - a value that vendors keep in a table's array, after the table
 * @field: what it is
 * @length: its bytes; 0 ends a list of values
 */
struct epaper_lut_tail {
	enum epaper_field field;
	u8 length;
};

/**
 * struct epaper_limits - what a chip may be given
 * @chip: its name in lower case, as in its compatible
 * @check: returns NULL if @value, which is not empty, is safe; else why it is not
 * @luts: the tables that %EPAPER_FIELD_LUT joins, or NULL if the chip takes none
 * @tail: what may follow its only table in a pasted array, or NULL
 */
struct epaper_limits {
	const char *chip;
	const char *(*check)(enum epaper_field field, struct epaper_bytes value);
	const struct epaper_lut *luts;
	const struct epaper_lut_tail *tail;
};

/* For the chips' checks: whether @value is one byte, from @low to @high. */
static inline bool epaper_is_byte(struct epaper_bytes value, u8 low, u8 high)
{
	return value.length == 1 && value.data[0] >= low && value.data[0] <= high;
}

/* Likewise: whether no byte from index @first on is above @high. */
static inline bool epaper_none_above(struct epaper_bytes value, size_t first, u8 high)
{
	while (first < value.length)
		if (value.data[first++] > high)
			return false;

	return true;
}

/* Likewise, for a frame rate that is a multiplier in bits 5:3 over a divider in bits 2:0. */
static inline const char *epaper_check_ratio(struct epaper_bytes value)
{
	if (epaper_is_byte(value, 0x08, 0x3f) && value.data[0] & 0x07)
		return NULL;

	return "rate must be one byte, with 1 to 7 in each of bits 5:3 and 2:0";
}

const char *epaper_waveform_parse(struct epaper_waveform_file *file, const u8 *data, size_t size,
				  const struct epaper_limits *limits);
const struct epaper_waveform_entry *epaper_waveform_find(const struct epaper_waveform_file *file,
							 enum epaper_mode mode, int celsius);

#endif
