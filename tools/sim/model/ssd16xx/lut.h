/* SPDX-License-Identifier: GPL-2.0-only */
/* The layouts of an SSD16xx's command 32. */
#ifndef SIM_SSD16XX_LUT_H
#define SIM_SSD16XX_LUT_H

#include "ssd16xx.h"

/**
 * struct ssd1680_lut - the data of command 32 on the SSD1680 and SSD1681
 * @levels: for the four rows and VCOM, a byte a group, with phases A to D from the top bits
 * @groups: each group's frames, and its extra runs of A and B, of C and D, and of all
 * @rates: a nibble a group
 * @gates_on: a bit for each pair of phases
 */
struct ssd1680_lut {
	uint8_t levels[SSD_ROWS + 1][12];
	struct ssd1680_group {
		uint8_t a, b, repeat_ab, c, d, repeat_cd, repeat;
	} groups[12];
	uint8_t rates[6];
	uint8_t gates_on[3];
};

/**
 * struct ssd1683_lut - the data of command 32 on the SSD1683
 * @tables: VCOM, then rows 3 to 0. A phase has its level in the top two bits, over its frames.
 * @unused: zeros
 * @rate: the frame rate
 * @gates_on: a bit for each pair of phases
 */
struct ssd1683_lut {
	struct ssd1683_group {
		uint8_t runs, a, b, c, d, runs_ab, runs_cd;
	} tables[SSD_ROWS + 1][6];
	uint8_t unused[14];
	uint8_t rate;
	uint8_t gates_on[2];
};

/**
 * struct ssd1673_lut - the data of command 32 on the SSD1673
 * @levels: a byte a phase, with rows 3 to 0 from the top bits
 * @unused: zeros
 * @times: frames in the low five bits; the top bits of a pair count its extra runs
 * @tail: zeros
 */
struct ssd1673_lut {
	uint8_t levels[10];
	uint8_t unused[6];
	uint8_t times[10];
	uint8_t tail[3];
};

/**
 * struct ssd1608_lut - the data of command 32 on the SSD1608
 * @levels: as on the SSD1673
 * @times: a nibble of frames a phase, the low one first
 */
struct ssd1608_lut {
	uint8_t levels[20];
	uint8_t times[10];
};

/*
 * The SSD1675's has levels as the SSD1680's, for 7 or 10 groups, and then one of
 * these for each. The SSD1677 adds a nibble a group for the rate.
 */
struct ssd1675_group {
	uint8_t a, b, c, d, repeat;
};

#endif
