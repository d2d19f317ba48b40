// SPDX-License-Identifier: GPL-2.0-only
/* The two-plane UltraChip controllers, and the panels that have them */

#include "limits.h"
#include "profiles.h"

static const struct uc81xx_chip il91874 = {
	.base = {
		UC_CHIP,
		.vendor = "ilitek",
		.guard = UC81XX_GUARD,
		.limits = &il91874_limits,
		.vcom = { .zero_mv = 100, .step_mv = 50, .min_mv = 100, .max_mv = 4000 },
		.max_read_hz = UC_MAX_READ_HZ,
		.select_each_byte = true,
	},
	.sized_windows = true,
	.vcom_lut_size = UC81XX_LUT_SIZE + 2,
};

static const struct uc81xx_chip uc8176 = {
	.base = {
		UC_CHIP,
		.vendor = "ultrachip",
		.guard = UC81XX_GUARD,
		.limits = &uc8176_limits,
		.vcom = { .zero_mv = 100, .step_mv = 50, .min_mv = 100, .max_mv = 3000 },
	},
	.vcom_lut_size = UC81XX_LUT_SIZE + 2,
};

static const struct uc81xx_chip uc8179 = {
	.base = {
		UC_CHIP,
		.vendor = "ultrachip",
		.guard = UC81XX_GUARD,
		.limits = &uc8179_limits,
		.vcom = { .zero_mv = 100, .step_mv = 50, .min_mv = 100, .max_mv = 4000 },
	},
	.long_interval = true,
	.vcom_lut_size = UC81XX_LUT_SIZE,
};

#define GDEY075T7 \
	.chip = &uc8179.base, EPAPER_SIZE(800, 480, 163, 98), \
	.profile[EPAPER_MODE_FULL] = &gdey075_otp_full.base

static const struct epaper_panel gdey075t7_new = {
	.name = "waveshare-7in5-v2", GDEY075T7,
	.profile[EPAPER_MODE_FAST] = &gdey075_otp_fast.base,
	.profile[EPAPER_MODE_PARTIAL] = &gdey075_otp_partial.base,
	.profile[EPAPER_MODE_GREY] = &gdey075_otp_grey.base,
};

const struct epaper_panel uc81xx_panels[] = {
#define PANEL EPAPER_ROW
#include "panels.h"
	{ }
};
