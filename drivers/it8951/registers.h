/* SPDX-License-Identifier: GPL-2.0-only */
/* The IT8951's commands and registers, as far as they are used */
#ifndef IT8951_REGISTERS_H
#define IT8951_REGISTERS_H

#include <linux/bits.h>

#define IT_RUN			0x0001
#define IT_SLEEP		0x0003
#define IT_READ_REGISTER	0x0010
#define IT_WRITE_REGISTER	0x0011
#define IT_LOAD_AREA		0x0021
#define   IT_FORMAT_GREYS	0x0120	/* 4 bits, in reading order */
#define   IT_FORMAT_BITMAP	0x0030	/* 8 bits, the left byte of a word low */
#define IT_LOAD_END		0x0022
#define IT_REFRESH		0x0034
#define IT_VCOM			0x0039
#define   IT_VCOM_GET		0
#define   IT_VCOM_SET		1
#define IT_DEVICE_INFO		0x0302

#define IT_REG_PACKED_WRITE	0x0004
#define IT_REG_ADDRESS_LOW	0x0208
#define IT_REG_ADDRESS_HIGH	0x020a
#define IT_REG_UPDATE		0x113a
#define   IT_FROM_BITMAP	BIT(2)
#define IT_REG_ENGINES		0x1224
#define IT_REG_BITMAP_GREYS	0x1250
#define   IT_ONE_IS_WHITE	0x00f0

/* The words of the answer to %IT_DEVICE_INFO */
enum it8951_info {
	IT_INFO_WIDTH,
	IT_INFO_HEIGHT,
	IT_INFO_BUFFER_LOW,
	IT_INFO_BUFFER_HIGH,
	IT_INFO_LUT = 12,
	IT_INFO_WORDS = 20
};

#endif
