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
 * @script: sent first after a reset, or NULL
 * @one_byte_rows: a row's number takes one byte, not two
 * @x_in_pixels: a column's number counts pixels in two bytes, not bytes in one
 * @banked: in place of an old-image RAM it has two hidden banks, which swap at each refresh
 * @never_swaps: its two RAMs stay as they are, whatever the module's OTP says
 * @uploads_only: it is given every waveform, and has no sensor to choose one by
 * @temperature_bytes: the size of the temperature register, where it is read
 */
struct ssd16xx_chip {
	struct epaper_chip base;
	const struct epaper_step *script;
	bool one_byte_rows;
	bool x_in_pixels;
	bool banked;
	bool never_swaps;
	bool uploads_only;
	u8 temperature_bytes;
};

/**
 * struct ssd16xx_profile - one kind of refresh
 * @base: for the core; without a LUT, the chip loads one from its OTP
 * @script: further set-up, or NULL
 * @inky_script: Pimoroni's whole set-up, after which a refresh runs on the chip's defaults; or NULL
 * @mode_2: it runs in display mode 2
 * @false_celsius: the temperature register's value that selects another OTP waveform, if any
 * @border: the border register, by &enum epaper_border; a partial refresh uses the first
 * @new_ram: what %SSD_RAM_NEW gets
 * @old_ram: what %SSD_RAM_OLD gets
 */
struct ssd16xx_profile {
	struct epaper_profile base;
	const struct epaper_step *script;
	const struct epaper_step *inky_script;
	bool mode_2;
	struct epaper_bytes false_celsius;
	u8 border[EPAPER_BORDER_COUNT];
	struct epaper_plane new_ram;
	struct epaper_plane old_ram;
};

/* For &epaper_panel.quirks */
#define SSD_GLASS_FROM_8	BIT(0)	/* the glass starts at the ninth source */
#define SSD_MODE_1_IS_COLOUR	BIT(1)	/* so black and white must bypass the old-image RAM */
#define SSD_TWO_CHIPS		BIT(2)	/* they face each other, and share a byte of each row */
/* The gates are scanned in another order, in which the top row is the last. */
#define SSD_SCAN(order)		((order) << 8)
#define SSD_SCAN_MASK		GENMASK(15, 8)
/* More gates are driven than the glass has rows. */
#define SSD_GATES(count)	((count) << 16)
#define SSD_GATES_MASK		GENMASK(31, 16)

#define to_ssd16xx_chip(chip)	container_of(chip, struct ssd16xx_chip, base)
#define to_ssd16xx_profile(profile) container_of(profile, struct ssd16xx_profile, base)

extern const struct epaper_panel ssd16xx_panels[];
extern const struct epaper_family ssd16xx_family;

#endif
