/* SPDX-License-Identifier: GPL-2.0-only */
/* The words in which the kinds of refresh are written. Times include power switching. */
#ifndef SSD16XX_PROFILES_COMMON_H
#define SSD16XX_PROFILES_COMMON_H

#include "../ssd16xx.h"

/* Fields of a &struct ssd16xx_profile */
#define FIELD(name, ...) .base.waveform.field[EPAPER_FIELD_##name] = EPAPER_BYTES(__VA_ARGS__)
#define LUT(lut) .base.waveform.field[EPAPER_FIELD_LUT] = EPAPER_OBJECT(lut)
#define MS(ms) .base.busy_ms = ms

/* White, black and colour are the transitions of the RAM bits 01, 00 and 10. */
#define PLAIN_BORDERS .border = { \
	SSD_BORDER_LUT(1), SSD_BORDER_LUT(0), SSD_BORDER_FOLLOW | SSD_BORDER_LUT(2), \
}

#define FOLLOWING_BORDERS .border = { \
	SSD_BORDER_FOLLOW | SSD_BORDER_LUT(1), \
	SSD_BORDER_FOLLOW | SSD_BORDER_LUT(0), \
	SSD_BORDER_FOLLOW | SSD_BORDER_LUT(2), \
}

/* A partial refresh that compares the two RAMs, and leaves the border alone */
#define DIFFERENTIAL .mode_2 = true, .border = { SSD_BORDER_VCOM }
/* A coloured pixel is white underneath. */
#define THREE_INKS .new_ram.bit = EPAPER_BIT_EITHER, .old_ram.bit = EPAPER_BIT_1
/* Black and white glass whose maker's driver fills the RAM of the third ink with zeros */
#define NO_THIRD_INK .old_ram = { EPAPER_BIT_SET, true }
/* Greys by the bits of both RAMs: white is 00, or 11 */
#define GREYS_FROM_WHITE \
	.new_ram = { EPAPER_BIT_0, true }, .old_ram = { EPAPER_BIT_1, true }, \
	.border = { SSD_BORDER_LUT(0), SSD_BORDER_LUT(3) }
#define GREYS_FROM_BLACK \
	.old_ram.bit = EPAPER_BIT_1, .border = { SSD_BORDER_LUT(3), SSD_BORDER_LUT(0) }

static const struct epaper_step ssd16xx_block_control[] = {
	EPAPER_STEP(SSD_ANALOG_BLOCK, 0x54),
	EPAPER_STEP(SSD_DIGITAL_BLOCK, 0x3b),
	{ }
};

#endif
