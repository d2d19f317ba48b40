// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pimoroni drives its 250x122 pHAT and its later wHAT as it would an SSD1608. Every owner runs
 * that, so on these boards, and with these values, it counts as proved.
 */
#include "lut.h"

#define INKY_DUMMY_LINES	0x1b
#define INKY_LINE_WIDTH		0x0b
/* The pHAT's LUT is the same for all inks. Its refresh loads the OTP's over it. */
#define INKY_LUT_DIGEST		0x094da0d7

bool ssd_is_later_inky(const struct sim_model *m)
{
	return !strncmp(m->panel->name, "inky-", strlen("inky-")) && !ssd_chip(m)->rates;
}

bool ssd_inky_ignores(const struct sim_model *m)
{
	return ssd_is_later_inky(m) &&
	       (m->command == SSD_DUMMY_LINES || m->command == SSD_LINE_WIDTH);
}

bool ssd_is_inky_data(const struct sim_model *m)
{
	if (!ssd_is_later_inky(m))
		return false;

	switch (m->command) {
	case SSD_DUMMY_LINES:
		return m->params[0] == INKY_DUMMY_LINES;
	case SSD_LINE_WIDTH:
		return m->params[0] == INKY_LINE_WIDTH;
	case SSD_LUT:
		return ssd_is(m, SSD1680) && m->count == sizeof(struct ssd1608_lut) &&
		       sim_digest(m->params, m->count) == INKY_LUT_DIGEST;
	default:
		return false;
	}
}
