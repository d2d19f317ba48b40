/* SPDX-License-Identifier: GPL-2.0-only */
/* The UltraChip UC8159: one plane, a nibble a pixel, and waveforms in a flash chip of its own */
#ifndef UC8159_H
#define UC8159_H

#include <epaper/panel.h>

#include "registers.h"

/**
 * struct uc8159_profile - the full refresh
 * @base: for the core
 * @script: the commands from the reset up to the picture. %UC_RESOLUTION and %UC_INTERVAL stand
 *	without data, since that is the size and the border. Without a %UC_POWER_ON here, the
 *	high voltage comes after the picture.
 * @code: the chip's code for each of the frame's
 * @settle_ms: a pause after @script
 * @again: the commands that are repeated after that pause, or NULL
 */
struct uc8159_profile {
	struct epaper_profile base;
	const struct epaper_step *script;
	u8 code[8];
	unsigned int settle_ms;
	const struct epaper_step *again;
};

extern const struct epaper_panel uc8159_panels[];
extern const struct epaper_family uc8159_family;

#endif
