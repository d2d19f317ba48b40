/* SPDX-License-Identifier: GPL-2.0-only */
/* Solomon SSD16xx controllers */
#ifndef SSD16XX_H
#define SSD16XX_H

#include <linux/bits.h>

#include <epaper/panel.h>


#include "registers.h"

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

/* For &epaper_panel.quirks: the glass starts at the ninth source */
#define SSD_GLASS_FROM_8	BIT(0)

extern const struct epaper_panel ssd16xx_panels[];
extern const struct epaper_family ssd16xx_family;

#endif
