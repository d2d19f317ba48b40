/* SPDX-License-Identifier: GPL-2.0-only */
/* The UltraChip UC8159: one plane, a nibble a pixel, and waveforms in a flash chip of its own */
#ifndef UC8159_H
#define UC8159_H

#include "../uc81xx/ultrachip.h"

#define UC8159_RAM		0x10
#define UC8159_PROCESS_IMAGE	0x13
#define UC8159_FLASH_ACCESS	0x65
#define UC8159_FLASH_MODE	0xe5

/* For UC_INTERVAL: the border's code, and then the normal polarity and interval */
#define UC8159_BORDER		GENMASK(7, 5)
#define UC8159_INTERVAL		0x17

/* The only codes that the glass of 640x384 pixels is known to show */
#define UC8159_BLACK		0
#define UC8159_WHITE		3
#define UC8159_RED		4

/**
 * struct uc8159_profile - the full refresh
 * @base: for the core
 * @script: the registers, but for the border
 * @code: the chip's code for each of the frame's
 * @settle_ms: a pause after @script
 */
struct uc8159_profile {
	struct epaper_profile base;
	const struct epaper_step *script;
	u8 code[1 << EPAPER_MAX_PLANES];
	unsigned int settle_ms;
};

extern const struct epaper_family uc8159_family;

#endif
