/* SPDX-License-Identifier: GPL-2.0-only */
/* A timing controller on a board of its own, with a frame buffer and E Ink's waveforms */
#ifndef IT8951_H
#define IT8951_H

#include <epaper/panel.h>

#include "registers.h"

/* At 25 degrees. The firmware follows the board's own sensor. */
#define IT_INIT_MS	2000
#define IT_DU_MS	260
#define IT_GREYS_MS	450
#define IT_A2_MS	120

/**
 * struct it8951_waveform - one of E Ink's
 * @number: the chip's for it
 * @ms: how long it takes
 */
struct it8951_waveform {
	u16 number;
	u16 ms;
};

/**
 * struct it8951_memory - what is known of the chip since its reset; the engine's alone
 * @waveforms: by &enum epaper_drive; NULL until the chip is set up
 * @from_bitmap: %IT_FROM_BITMAP is set
 * @stale: outside this, the buffer has the greys that are on the glass
 * @ahead: the rows that were loaded since the last refresh, all in one format
 * @ahead_is_bitmap: that format
 */
struct it8951_memory {
	const struct it8951_waveform *waveforms;
	bool from_bitmap;
	struct epaper_rect stale;
	struct epaper_rect ahead;
	bool ahead_is_bitmap;
};

extern const struct epaper_panel it8951_panels[];
extern const struct epaper_family it8951_family;

#endif
