/* SPDX-License-Identifier: GPL-2.0-only */
/* Solomon SSD16xx controllers */
#ifndef SSD16XX_H
#define SSD16XX_H

#include <linux/bits.h>

#include "../core/epaper.h"

#define SSD_DRIVER_OUTPUT	0x01
#define SSD_GATE_VOLTAGE	0x03
#define SSD_SOURCE_VOLTAGE	0x04
#define SSD_PROGRAM_SETTINGS	0x08
#define SSD_WRITE_SETTINGS	0x09
#define SSD_SOFT_START		0x0c
#define SSD_DEEP_SLEEP		0x10
#define   SSD_SLEEP_KEEP_RAM	0x01
#define SSD_ENTRY_MODE		0x11
#define   SSD_ENTRY_RASTER	0x03
#define SSD_SOFT_RESET		0x12
#define SSD_SENSOR		0x18
#define   SSD_SENSOR_INTERNAL	0x80
#define SSD_WRITE_TEMPERATURE	0x1a
#define SSD_READ_TEMPERATURE	0x1b
#define SSD_ACTIVATE		0x20
#define SSD_RAM_OPTIONS		0x21
#define   SSD_BYPASS_OLD	BIT(6)	/* first byte */
#define   SSD_SOURCES_FROM_8	BIT(7)	/* second byte */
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
#define SSD_WRITE_USER_ID	0x38
#define SSD_PROGRAM_MODE	0x39
#define SSD_DUMMY_LINES		0x3a
#define SSD_LINE_WIDTH		0x3b
#define SSD_BORDER		0x3c
#define   SSD_BORDER_LUT(n)	(n)
#define   SSD_BORDER_FOLLOW	BIT(2)
#define   SSD_BORDER_VCOM	0x80
#define   SSD1673_BORDER_FLOAT	0x71
#define SSD_END_OPTION		0x3f
#define SSD_X_RANGE		0x44
#define SSD_Y_RANGE		0x45
#define SSD_X_COUNTER		0x4e
#define SSD_Y_COUNTER		0x4f

/**
 * struct ssd16xx_chip - a controller
 * @base: for the core
 * @banked: the first generation: one-byte rows, no OTP waveform, no sensor, and
 *	in place of an old-image RAM two hidden banks that swap at each refresh
 * @mode_1_is_colour: on black and white glass, mode 1 must bypass the old-image RAM
 * @temperature_bytes: the size of the temperature register
 */
struct ssd16xx_chip {
	struct epaper_chip base;
	bool banked;
	bool mode_1_is_colour;
	u8 temperature_bytes;
};

/**
 * struct ssd16xx_profile - one kind of refresh
 * @base: for the core; without a LUT, the chip loads one from its OTP
 * @script: further set-up, or NULL
 * @mode_2: it runs in display mode 2
 * @false_celsius: a temperature that selects a short OTP waveform, or 0
 * @border: the border register, by &enum epaper_border; a partial refresh uses the first
 * @new_ram: what %SSD_RAM_NEW gets
 * @old_ram: what %SSD_RAM_OLD gets
 */
struct ssd16xx_profile {
	struct epaper_profile base;
	const struct epaper_step *script;
	bool mode_2;
	u8 false_celsius;
	u8 border[EPAPER_BORDER_COUNT];
	struct epaper_plane new_ram;
	struct epaper_plane old_ram;
};

/**
 * struct ssd16xx_panel - one kind of glass
 * @base: for the core
 * @sources_from_8: the glass starts at the ninth source
 */
struct ssd16xx_panel {
	struct epaper_panel base;
	bool sources_from_8;
};

extern const struct epaper_family ssd16xx_family;

#endif
