/* SPDX-License-Identifier: GPL-2.0-only */
/* The colour controllers' own commands, and those that are never sent. Pure. */
#ifndef COLOUR_REGISTERS_H
#define COLOUR_REGISTERS_H

#include <linux/bits.h>

#include <epaper/ultrachip-registers.h>

#define COLOUR_BOOSTER_1	0x05
#define COLOUR_BOOSTER_3	0x08
#define COLOUR_RAM		0x10
#define COLOUR_GATE_START	0x65
#define COLOUR_WINDOW		0x83
#define COLOUR_PROGRAM_MODE	0x90	/* these three open and close a window on a UC81xx */
#define COLOUR_PROGRAM_OTP	0x91
#define COLOUR_READ_OTP		0x92
#define COLOUR_LOAD_WAVEFORM	0xa5
#define COLOUR_KEY		0xaa
#define COLOUR_CASCADE		0xe0
#define COLOUR_TEMPERATURE	0xe6

/* For UC_INTERVAL: the border's code */
#define COLOUR_BORDER		GENMASK(7, 5)

#define COLOUR_GUARD { \
	.forbidden = EPAPER_BYTES(UC_SENSE_VCOM, COLOUR_PROGRAM_MODE, COLOUR_PROGRAM_OTP, \
				  COLOUR_READ_OTP, UC_PROGRAM_MODE, UC_PROGRAM_OTP), \
}

#endif
