// SPDX-License-Identifier: GPL-2.0-only
/* Waveshare's IT8951 boards. */
#include "it8951.h"

/*
 * Owners have reported the buffers of the 6" HD and the 10.3". The others are made
 * up, as is the 13.3"'s version: a host must use what it reads.
 */
#define PANEL(panel, pixels, rows, mirror, ...) {				\
	.name = panel, .width = pixels, .height = rows, .chip = &it_chip,	\
	.inks = SIM_16_GREYS, .mirrored = mirror,				\
	.data = &(const struct it_board){ __VA_ARGS__ } }

static struct sim_panel panels[] = {
	PANEL("waveshare-6in-it8951", 800, 600, false, "M641", 0x1236e0, 2600, 38),
	PANEL("waveshare-6in-hd-it8951", 1448, 1072, false, "M841_TFAB512", 0x122480, 2500, 455),
	PANEL("waveshare-7in8-it8951", 1872, 1404, false, "M841_TFA2812", 0x11a850, 2500, 455),
	PANEL("waveshare-9in7-it8951", 1200, 825, false, "M841", 0x118e30, 2500, 455),
	PANEL("waveshare-10in3-it8951", 1872, 1404, true, "M841_TFA5210", 0x119f00, 2500, 455),
	PANEL("waveshare-13in3-it8951", 1600, 1200, false, "UNKNOWN", 0x1201c0, 2500, 455),
	{}
};

static const struct sim_proof proofs[] = {
#include "proved.inc"
#include "cited.inc"
	{}
};

const struct sim_family sim_it8951 = { "it8951", panels, proofs };
