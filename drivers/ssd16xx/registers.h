/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the SSD16xx, and those that are never sent. Pure. */
#ifndef SSD16XX_REGISTERS_H
#define SSD16XX_REGISTERS_H

#include <linux/bits.h>

#define SSD_DRIVER_OUTPUT	0x01
#define   SSD_SCAN_UPWARDS	BIT(0)	/* last byte */
#define   SSD_SCAN_INTERLACED	BIT(1)
#define SSD_GATE_VOLTAGE	0x03
#define SSD_SOURCE_VOLTAGE	0x04
#define SSD_PROGRAM_SETTINGS	0x08
#define SSD_WRITE_SETTINGS	0x09
#define SSD_SOFT_START		0x0c
#define SSD_DEEP_SLEEP		0x10
#define   SSD_SLEEP_KEEP_RAM	0x01
#define SSD_ENTRY_MODE		0x11
#define   SSD_ENTRY_X_UP	BIT(0)
#define   SSD_ENTRY_Y_UP	BIT(1)
#define SSD_SOFT_RESET		0x12
#define SSD_SENSOR		0x18
#define   SSD_SENSOR_INTERNAL	0x80
#define SSD_WRITE_TEMPERATURE	0x1a
#define SSD_READ_TEMPERATURE	0x1b
#define SSD_ACTIVATE		0x20
#define SSD_RAM_OPTIONS		0x21
#define   SSD_BYPASS_OLD	BIT(6)	/* first byte */
#define   SSD_SOURCES_FROM_8	BIT(7)	/* second byte */
#define   SSD_CASCADE		BIT(4)	/* second byte */
#define SSD_SEQUENCE		0x22
#define   SSD_CLOCK_ON		BIT(7)
#define   SSD_ANALOG_ON		BIT(6)
#define   SSD_SENSE		BIT(5)
#define   SSD_LOAD_OTP		BIT(4)
#define   SSD_MODE_2		BIT(3)
#define   SSD_DISPLAY		BIT(2)
#define   SSD_ANALOG_OFF	BIT(1)
#define   SSD_CLOCK_OFF		BIT(0)
#define SSD_RAM_NEW		0x24
#define SSD_RAM_OLD		0x26	/* red, on three-colour glass */
#define SSD_SENSE_VCOM		0x28
#define SSD_SENSE_VCOM_TIME	0x29
#define SSD_PROGRAM_VCOM	0x2a
#define SSD_VCOM		0x2c
#define SSD_READ_STATUS		0x2f
#define SSD_PROGRAM_WAVEFORM	0x30
#define SSD_LUT			0x32
#define SSD_PROGRAM_SELECTION	0x36
#define SSD_DISPLAY_OPTIONS	0x37
#define SSD_WRITE_USER_ID	0x38
#define SSD_PROGRAM_MODE	0x39
#define SSD_DUMMY_LINES		0x3a
#define SSD_LINE_WIDTH		0x3b
#define SSD_BORDER		0x3c
#define   SSD_BORDER_LUT(n)	(n)
#define   SSD_BORDER_FOLLOW	BIT(2)
#define   SSD_BORDER_VCOM	0x80
#define   SSD_BORDER_FLOAT	0xc0
#define   SSD1673_BORDER_FLOAT	0x71
#define SSD_END_OPTION		0x3f
#define SSD_X_RANGE		0x44
#define SSD_Y_RANGE		0x45
#define SSD_X_COUNTER		0x4e
#define SSD_Y_COUNTER		0x4f
#define SSD_ANALOG_BLOCK	0x74
#define SSD_DIGITAL_BLOCK	0x7e

/* Sends a command to the second of two chips in cascade */
#define SSD_SECOND_CHIP		BIT(7)

#define SSD_OTP_COMMANDS(chip) \
	(chip) | SSD_PROGRAM_SETTINGS, (chip) | SSD_WRITE_SETTINGS, (chip) | SSD_SENSE_VCOM, \
	(chip) | SSD_SENSE_VCOM_TIME, (chip) | SSD_PROGRAM_VCOM, (chip) | SSD_PROGRAM_WAVEFORM, \
	(chip) | SSD_PROGRAM_SELECTION, (chip) | SSD_WRITE_USER_ID, (chip) | SSD_PROGRAM_MODE

#endif
