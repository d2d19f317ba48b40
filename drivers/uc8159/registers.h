/* SPDX-License-Identifier: GPL-2.0-only */
/* The UC8159's own commands, and those that are never sent. Pure. */
#ifndef UC8159_REGISTERS_H
#define UC8159_REGISTERS_H

#include <linux/bits.h>

#include <epaper/ultrachip-registers.h>

#define UC8159_RAM		0x10
#define UC8159_PROCESS_IMAGE	0x13
#define UC8159_FLASH_ACCESS	0x65
#define UC8159_FLASH_MODE	0xe5

/* For UC_INTERVAL: the border's code, and then the normal polarity and interval */
#define UC8159_BORDER		GENMASK(7, 5)
#define UC8159_INTERVAL		0x17

/* The only codes that the glass of 640x384 pixels is known to show */
#define UC8159_BLACK		0
#define UC8159_WHITE		3
#define UC8159_RED		4

#define UC8159_GUARD { \
	.forbidden = EPAPER_BYTES(UC8159_PROCESS_IMAGE, UC_SENSE_VCOM, UC_PROGRAM_MODE, \
				  UC_PROGRAM_OTP, UC_READ_OTP), \
	.zero_only = EPAPER_BYTES(UC8159_FLASH_ACCESS), \
}

#endif
