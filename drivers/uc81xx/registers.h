/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the two-plane controllers, and those that are never sent. Pure. */
#ifndef UC81XX_REGISTERS_H
#define UC81XX_REGISTERS_H

#include <epaper/ultrachip-registers.h>

#define UC81XX_REGISTER_LUTS	0x3f	/* for UC_PANEL_SETTING */
#define UC81XX_COLOUR_LUTS	0x2f	/* the same with three inks */
#define UC8253_SOFT_RESET	0x1e	/* likewise */
#define UC8253_OPTIONS		0x0d	/* its second byte */
#define IL91874_SENSOR_ON	0x05	/* without the high voltage */
#define UC81XX_RAM_OLD		0x10
#define UC81XX_RAM_NEW		0x13
#define IL91874_WINDOW_OLD	0x14
#define IL91874_WINDOW_NEW	0x15
#define IL91874_WINDOW_REFRESH	0x16
#define UC8179_DUAL_SPI		0x15
#define UC81XX_LUT_VCOM		0x20	/* the four for the pixels follow */
#define UC81XX_LUT_BORDER	0x25
#define   UC81XX_TABLE_SIZE	42
#define UC81XX_WINDOW		0x90
#define   UC81XX_SCAN_ALL	0x01
#define   UC81XX_SCAN_WINDOW	0x28	/* only its clear bit 0 is known to count */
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

/* BUSY cannot tell these chips from the colour ones on which the window commands burn the OTP. */
#define UC81XX_GUARD { \
	.forbidden = EPAPER_BYTES(UC_SENSE_VCOM, UC_PROGRAM_MODE, UC_PROGRAM_OTP, UC_READ_OTP), \
	.mono_only = EPAPER_BYTES(UC81XX_WINDOW, UC81XX_WINDOW_IN, UC81XX_WINDOW_OUT), \
}

/* Three-colour glass is as slow as that of those chips, so nothing ever proves a window safe. */
#define UC81XX_COLOUR_GUARD { \
	.forbidden = EPAPER_BYTES(UC_SENSE_VCOM, UC_PROGRAM_MODE, UC_PROGRAM_OTP, UC_READ_OTP, \
				  UC81XX_WINDOW, UC81XX_WINDOW_IN, UC81XX_WINDOW_OUT), \
}

#endif
