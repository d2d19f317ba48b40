// SPDX-License-Identifier: GPL-2.0-only
/* The two-plane UltraChip controllers, and the panels that have them */

#include "limits.h"
#include "profiles/il91874.h"
#include "profiles/uc8151.h"
#include "profiles/uc8176.h"
#include "profiles/uc8179.h"

#define UC81XX_CHIP(_vendor, _limits) \
	UC_CHIP, .vendor = _vendor, .limits = &(_limits), .guard = UC81XX_GUARD
#define UC81XX_COLOUR_CHIP(_limits) \
	UC_CHIP, .vendor = "ultrachip", .limits = &(_limits), .guard = UC81XX_COLOUR_GUARD
#define VCOM_UP_TO(mv) .vcom = { .zero_mv = 100, .step_mv = 50, .min_mv = 100, .max_mv = mv }

static const struct uc81xx_chip il91874 = {
	.base = { UC81XX_CHIP("ilitek", il91874_limits), VCOM_UP_TO(4000),
		  .max_read_hz = UC_MAX_READ_HZ, .select_each_byte = true },
	.sized_windows = true,
};

static const struct uc81xx_chip uc8151 = {
	.base = { UC81XX_CHIP("ultrachip", uc8151_limits), VCOM_UP_TO(3000) },
	.one_byte_columns = true,
};

static const struct uc81xx_chip uc8176 = {
	.base = { UC81XX_CHIP("ultrachip", uc8176_limits), VCOM_UP_TO(3000) },
};

static const struct uc81xx_chip uc8179 = {
	.base = { UC81XX_CHIP("ultrachip", uc8179_limits), VCOM_UP_TO(4000) },
	.copies_planes = true,
	.long_interval = true,
};

static const struct uc81xx_chip uc8253 = {
	.base = { UC81XX_CHIP("ultrachip", uc8253_limits) },
	.swaps_planes = true,
	.one_byte_columns = true,
};

static const struct uc81xx_chip uc8276 = {
	.base = { UC81XX_CHIP("ultrachip", uc8276_limits) },
};

/* The same chips, under three-colour glass that has a partial refresh */
static const struct uc81xx_chip uc8151_windowless = {
	.base = { UC81XX_COLOUR_CHIP(uc8151_limits), VCOM_UP_TO(3000) },
	.one_byte_columns = true,
};

static const struct uc81xx_chip uc8179_windowless = {
	.base = { UC81XX_COLOUR_CHIP(uc8179_limits), VCOM_UP_TO(4000) },
	.long_interval = true,
};

/* What "new-glass" selects */
static const struct epaper_panel gdey075t7 = {
	.name = "waveshare-7in5-v2",
	.chip = &uc8179.base, EPAPER_SIZE(800, 480, 163, 98),
	EPAPER_FULL(gdey075_full), EPAPER_FAST(gdey075_fast), EPAPER_PARTIAL(gdey075_partial),
	EPAPER_GREY(gdey075_grey),
};

static const struct epaper_panel gdey075z08 = {
	.name = "waveshare-7in5b-v2", EPAPER_RESET(1, 4, 200),
	.chip = &uc8179_windowless.base, EPAPER_SIZE(800, 480, 163, 98),
	.palette = EPAPER_PALETTE_RED, .partial_harms_colour = true,
	EPAPER_FULL(gdey075z08_full), EPAPER_FAST(gdey075z08_fast),
	EPAPER_PARTIAL(gdey075z08_partial),
};

static const struct epaper_panel gdeq0583t31 = {
	.name = "waveshare-5in83-v2", EPAPER_RESET(1, 2, 200),
	.chip = &uc8179.base, EPAPER_SIZE(648, 480, 119, 88),
	EPAPER_FULL(gdeq0583_full), EPAPER_FAST(gdeq0583_fast), EPAPER_PARTIAL(gdeq0583_partial),
	EPAPER_GREY(gdeq0583_grey),
};

static const struct epaper_panel adafruit_gdey037t03 = {
	.name = "adafruit-3in7", EPAPER_ADAFRUIT,
	.chip = &uc8253.base, EPAPER_SIZE(240, 416, 47, 81),
	EPAPER_FULL(adafruit_3in7_full), EPAPER_FAST(gdey037t03_fast),
	EPAPER_PARTIAL(gdey037t03_partial),
};

const struct epaper_panel uc81xx_panels[] = {
#define PRODUCT EPAPER_ROW
#include "panels.h"
	{ }
};
