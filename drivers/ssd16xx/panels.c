// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx chips, and the panels that have them */

#include "limits.h"
#include "profiles.h"

#define SSD_CHIP \
	.vendor = "solomon", \
	.guard = SSD16XX_GUARD, \
	.timing = EPAPER_USUAL_TIMING, \
	.busy_high = true, \
	.rival = "an UltraChip one (UC81xx, IL91874 or UC8159)"

static const struct ssd16xx_chip ssd1673 = {
	.base = {
		SSD_CHIP,
		.limits = &ssd1673_limits,
		.usual_hz = 4000000,
		.max_write_hz = 4000000,
		.sleep_ends_partial = true,
	},
	.banked = true,
};

#define SSD168X(_limits) { \
	SSD_CHIP, \
	.limits = _limits, \
	.vcom = { .step_mv = 25, .min_mv = 200, .max_mv = 3000 }, \
	.usual_hz = 10000000, \
	.max_write_hz = 20000000, \
	.max_read_hz = 2500000, \
}

static const struct ssd16xx_chip ssd1680 = {
	.base = SSD168X(&ssd1680_limits),
	.temperature_bytes = 2,
};

static const struct ssd16xx_chip ssd1681 = {
	.base = SSD168X(&ssd1681_limits),
	.temperature_bytes = 2,
};

static const struct ssd16xx_chip ssd1683 = {
	.base = SSD168X(&ssd1683_limits),
	.mode_1_is_colour = true,
	.temperature_bytes = 1,
};

const struct epaper_panel ssd16xx_panels[] = {
#define PANEL EPAPER_ROW
#include "panels.h"
	{ }
};
