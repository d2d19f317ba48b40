// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx chips, and the panels that have them */

#include "limits.h"
#include "profiles/inky.h"
#include "profiles/ssd1608.h"
#include "profiles/ssd1675.h"
#include "profiles/ssd1677.h"
#include "profiles/ssd1680.h"
#include "profiles/ssd1683.h"

#define MHZ 1000000

#define SSD_CHIP(_limits, usual_mhz, max_mhz) \
	.base.vendor = "solomon", \
	.base.limits = &(_limits), \
	.base.timing = EPAPER_USUAL_TIMING, \
	.base.busy_high = true, \
	.base.rival = "an UltraChip one (UC81xx, IL91874 or UC8159)", \
	.base.usual_hz = (usual_mhz) * MHZ, \
	.base.max_write_hz = (max_mhz) * MHZ
#define ONE_CHIP .base.guard.forbidden = EPAPER_BYTES(SSD_OTP_COMMANDS(0))
#define VCOM_SCALE .base.vcom = { .step_mv = 25, .min_mv = 200, .max_mv = 3000 }
#define SENSOR(bytes) .base.max_read_hz = 2500000, .temperature_bytes = bytes
#define FIRST_GENERATION .banked = true, .uploads_only = true, .base.sleep_ends_partial = true
#define SSD1675_TRAITS .script = ssd16xx_block_control, .never_swaps = true, .uploads_only = true

static const struct ssd16xx_chip ssd1608 = {
	SSD_CHIP(ssd1608_limits, 4, 4), ONE_CHIP, FIRST_GENERATION,
};

static const struct ssd16xx_chip ssd1673 = {
	SSD_CHIP(ssd1673_limits, 4, 4), ONE_CHIP, FIRST_GENERATION, .one_byte_rows = true,
};

static const struct ssd16xx_chip ssd1619a = {
	SSD_CHIP(ssd1619a_limits, 4, 10), ONE_CHIP, VCOM_SCALE, SSD1675_TRAITS,
};

static const struct ssd16xx_chip ssd1675a = {
	SSD_CHIP(ssd1675a_limits, 4, 10), ONE_CHIP, VCOM_SCALE, SSD1675_TRAITS,
};

static const struct ssd16xx_chip ssd1675b = {
	SSD_CHIP(ssd1675b_limits, 4, 10), ONE_CHIP, VCOM_SCALE, SSD1675_TRAITS,
};

static const struct ssd16xx_chip ssd1677 = {
	SSD_CHIP(ssd1677_limits, 10, 20), ONE_CHIP, VCOM_SCALE, .x_in_pixels = true,
};

static const struct ssd16xx_chip ssd1680 = {
	SSD_CHIP(ssd1680_limits, 10, 20), ONE_CHIP, VCOM_SCALE, SENSOR(2),
};

static const struct ssd16xx_chip ssd1681 = {
	SSD_CHIP(ssd1681_limits, 10, 20), ONE_CHIP, VCOM_SCALE, SENSOR(2),
};

static const struct ssd16xx_chip ssd1683 = {
	SSD_CHIP(ssd1683_limits, 10, 20), VCOM_SCALE, SENSOR(1),
	.base.guard.forbidden = EPAPER_BYTES(SSD_OTP_COMMANDS(0),
					     SSD_OTP_COMMANDS(SSD_SECOND_CHIP)),
};

const struct epaper_panel ssd16xx_panels[] = {
#define PRODUCT EPAPER_ROW
#include "panels.h"
	{ }
};
