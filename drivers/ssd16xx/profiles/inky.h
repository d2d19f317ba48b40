/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The full refresh of Pimoroni's 250x122 pHAT and SSD1683 wHAT, from its inky_ssd1608.py and
 * inky_ssd1683.py. The chips that these boards seem to have ignore the frame rate and the LUT.
 */
#ifndef SSD16XX_PROFILES_INKY_H
#define SSD16XX_PROFILES_INKY_H

#include "common.h"

#define INKY_SET_UP(sources, gates) \
	EPAPER_STEP(SSD_DRIVER_OUTPUT, ((gates) - 1) % 256, ((gates) - 1) / 256, 0), \
	EPAPER_STEP(SSD_DUMMY_LINES, 0x1b), \
	EPAPER_STEP(SSD_LINE_WIDTH, 0x0b), \
	EPAPER_STEP(SSD_ENTRY_MODE, SSD_ENTRY_X_UP | SSD_ENTRY_Y_UP), \
	EPAPER_STEP(SSD_X_RANGE, 0, (sources) / 8 - 1), \
	EPAPER_STEP(SSD_Y_RANGE, 0, 0, ((gates) - 1) % 256, ((gates) - 1) / 256), \
	EPAPER_STEP(SSD_VCOM, 0x70)

static const struct epaper_step phat_250_script[] = {
	INKY_SET_UP(136, 250),
	EPAPER_STEP(SSD_LUT,
		    0x02, 0x02, 0x01, 0x11, 0x12, 0x12, 0x22, 0x22, 0x66, 0x69,
		    0x69, 0x59, 0x58, 0x99, 0x99, 0x88, 0x00, 0x00, 0x00, 0x00,
		    0xf8, 0xb4, 0x13, 0x51, 0x35, 0x51, 0x51, 0x19, 0x01, 0x00),
	{ }
};

static const struct epaper_step what_1683_script[] = {
	INKY_SET_UP(400, 300),
	{ }
};

#define INKY_YELLOW_BORDERS .border = { SSD_BORDER_LUT(1), SSD_BORDER_LUT(0), 0x0f }

static const struct ssd16xx_profile phat_250_black = {
	.inky_script = phat_250_script, NO_THIRD_INK, MS(4200), PLAIN_BORDERS,
};

static const struct ssd16xx_profile phat_250_red = {
	.inky_script = phat_250_script, THREE_INKS, MS(14800), PLAIN_BORDERS,
};

static const struct ssd16xx_profile phat_250_yellow = {
	.inky_script = phat_250_script, THREE_INKS, MS(14800), INKY_YELLOW_BORDERS,
};

static const struct ssd16xx_profile what_1683_black = {
	.inky_script = what_1683_script, NO_THIRD_INK, MS(3300), PLAIN_BORDERS,
};

static const struct ssd16xx_profile what_1683_red = {
	.inky_script = what_1683_script, THREE_INKS, MS(23000), PLAIN_BORDERS,
};

static const struct ssd16xx_profile what_1683_yellow = {
	.inky_script = what_1683_script, THREE_INKS, MS(23000), INKY_YELLOW_BORDERS,
};

#endif
