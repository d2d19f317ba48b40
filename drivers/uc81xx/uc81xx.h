/* SPDX-License-Identifier: GPL-2.0-only */
/* UltraChip controllers with an old and a new plane: IL91874, UC8176, UC8179 */
#ifndef UC81XX_H
#define UC81XX_H

#include "ultrachip.h"

#define UC81XX_REGISTER_LUTS	0x3f	/* for UC_PANEL_SETTING */
#define UC81XX_RAM_OLD		0x10
#define UC81XX_RAM_NEW		0x13
#define IL91874_WINDOW_OLD	0x14
#define IL91874_WINDOW_NEW	0x15
#define IL91874_WINDOW_REFRESH	0x16
#define UC8179_DUAL_SPI		0x15
#define UC81XX_LUT_VCOM		0x20	/* the four for the pixels follow */
#define UC8179_LUT_OPTION	0x2a
#define UC8179_END_VOLTAGE	0x52
#define UC8179_GATE_START	0x65
#define UC81XX_WINDOW		0x90
#define   UC81XX_SCAN_ALL	0x01
#define UC81XX_WINDOW_IN	0x91
#define UC81XX_WINDOW_OUT	0x92
#define UC8179_CASCADE		0xe0
#define   UC8179_FALSE_CELSIUS	0x02
#define UC8179_TEMPERATURE	0xe5
#define IL91874_TUNE		0xf8

/* For UC_INTERVAL */
#define UC81XX_BORDER_WHITE	0x97
#define UC81XX_BORDER_BLACK	0x57
#define UC81XX_BORDER_OFF	0xf7
#define UC8179_INTERVAL		0x07	/* its second byte */

#define UC81XX_PIXEL_LUTS	4
#define UC81XX_LUT_SIZE		42

/**
 * struct uc81xx_chip - a controller
 * @base: for the core
 * @sized_windows: it has the IL91874's window commands, and keeps both planes
 * @long_interval: %UC_INTERVAL takes two bytes
 * @vcom_lut_size: the length of its first LUT
 */
struct uc81xx_chip {
	struct epaper_chip base;
	bool sized_windows;
	bool long_interval;
	u8 vcom_lut_size;
};

/**
 * struct uc81xx_setup - register values that were proved together; others need a reset
 * @unpowered: sent before the power goes on
 * @powered: sent after that, or NULL
 * @extra: sent last, or NULL
 */
struct uc81xx_setup {
	const struct epaper_step *unpowered;
	const struct epaper_step *powered;
	const struct epaper_step *extra;
};

/**
 * struct uc81xx_profile - one kind of refresh
 * @base: for the core; without a LUT, the chip takes one from its OTP
 * @setup: the registers
 * @interval: %UC_INTERVAL, by &enum epaper_border; a partial refresh uses the first
 * @old_ram: what %UC81XX_RAM_OLD gets
 * @new_ram: what %UC81XX_RAM_NEW gets
 * @old_comes_last: the LUTs ignore the old plane, so an IL91874 gets it after the refresh
 */
struct uc81xx_profile {
	struct epaper_profile base;
	struct uc81xx_setup setup;
	u8 interval[EPAPER_BORDER_COUNT];
	struct epaper_plane old_ram;
	struct epaper_plane new_ram;
	bool old_comes_last;
};

extern const struct epaper_family uc81xx_family;

#endif
