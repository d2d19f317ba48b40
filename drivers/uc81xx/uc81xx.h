/* SPDX-License-Identifier: GPL-2.0-only */
/* UltraChip controllers with an old and a new plane, or a black and a coloured one */
#ifndef UC81XX_H
#define UC81XX_H

#include <linux/bits.h>

#include <epaper/panel.h>

#include "registers.h"

/* For &epaper_panel.quirks: the refresh and power-off commands carry a zero */
#define UC81XX_ZERO_PARAMETER BIT(0)

/**
 * struct uc81xx_chip - a controller
 * @base: for the core
 * @sized_windows: it has the IL91874's window commands, and keeps both planes
 * @one_byte_columns: a column's number takes one byte, not two
 * @copies_planes: its profiles have it copy the new plane to the old one after a refresh
 * @swaps_planes: the two RAM commands change places after each refresh, until a reset
 * @long_interval: %UC_INTERVAL takes two bytes
 */
struct uc81xx_chip {
	struct epaper_chip base;
	bool sized_windows;
	bool one_byte_columns;
	bool copies_planes;
	bool swaps_planes;
	bool long_interval;
};

/**
 * struct uc81xx_setup - register values that were proved together; others need a reset
 * @unpowered: sent before the power goes on, or NULL
 * @powered: sent after that, or NULL
 * @extra: sent last, or NULL; a partial refresh may send its own over that of another
 * @extra_unpowered: @extra is sent just before the power goes on instead
 * @own_size: the chip knows the size of its glass, and is not told
 */
struct uc81xx_setup {
	const struct epaper_step *unpowered;
	const struct epaper_step *powered;
	const struct epaper_step *extra;
	bool extra_unpowered;
	bool own_size;
};

/**
 * enum uc81xx_window - what a partial refresh does with the chip's window
 * @UC81XX_REFRESH_INSIDE: it drives only the window, while all rows are scanned
 * @UC81XX_SCAN_INSIDE: the same, and only the window's rows are scanned
 * @UC81XX_WRITE_INSIDE: it writes the planes through the window, then drives the whole glass
 * @UC81XX_NO_WINDOW: it writes both planes whole, and drives the whole glass
 */
enum uc81xx_window {
	UC81XX_REFRESH_INSIDE,
	UC81XX_SCAN_INSIDE,
	UC81XX_WRITE_INSIDE,
	UC81XX_NO_WINDOW,
};

/**
 * struct uc81xx_profile - one kind of refresh
 * @base: for the core; without a LUT, the chip takes one from its OTP
 * @setup: the registers
 * @interval: %UC_INTERVAL, by &enum epaper_border; a partial refresh uses the first
 * @old_ram: what %UC81XX_RAM_OLD gets
 * @new_ram: what %UC81XX_RAM_NEW gets
 * @window: of a partial refresh
 * @no_old: the OTP's waveform gets no old plane
 * @old_comes_last: the LUTs ignore the old plane, so an IL91874 gets it after the refresh
 * @has_border_lut: the first of the pixels' LUTs goes to %UC81XX_LUT_BORDER too
 */
struct uc81xx_profile {
	struct epaper_profile base;
	struct uc81xx_setup setup;
	u8 interval[EPAPER_BORDER_COUNT];
	struct epaper_plane old_ram;
	struct epaper_plane new_ram;
	enum uc81xx_window window;
	bool no_old;
	bool old_comes_last;
	bool has_border_lut;
};

extern const struct epaper_panel uc81xx_panels[];
extern const struct epaper_family uc81xx_family;

#endif
