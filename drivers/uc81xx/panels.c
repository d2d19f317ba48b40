// SPDX-License-Identifier: GPL-2.0-only
/* The two-plane UltraChip controllers, and the panels that have them */

#include <linux/mod_devicetable.h>

#include "limits.h"
#include "profiles.h"

static const struct uc81xx_chip il91874 = {
	.base = {
		.family = &uc81xx_family,
		.limits = &il91874_limits,
		.vcom = { .zero_mv = 100, .step_mv = 50, .min_mv = 100, .max_mv = 4000 },
		.max_write_hz = UC_MAX_WRITE_HZ,
		.max_read_hz = UC_MAX_READ_HZ,
		.select_each_byte = true,
	},
	.sized_windows = true,
	.vcom_lut_size = UC81XX_LUT_SIZE + 2,
};

static const struct uc81xx_chip uc8176 = {
	.base = {
		.family = &uc81xx_family,
		.limits = &uc8176_limits,
		.vcom = { .zero_mv = 100, .step_mv = 50, .min_mv = 100, .max_mv = 3000 },
		.max_write_hz = UC_MAX_WRITE_HZ,
	},
	.vcom_lut_size = UC81XX_LUT_SIZE + 2,
};

static const struct uc81xx_chip uc8179 = {
	.base = {
		.family = &uc81xx_family,
		.limits = &uc8179_limits,
		.vcom = { .zero_mv = 100, .step_mv = 50, .min_mv = 100, .max_mv = 4000 },
		.max_write_hz = UC_MAX_WRITE_HZ,
	},
	.long_interval = true,
	.vcom_lut_size = UC81XX_LUT_SIZE,
};

static const struct epaper_panel gdew027w3 = {
	.name = "gdew027w3",
	.chip = &il91874.base,
	EPAPER_SIZE(176, 264, 38, 57),
	.has_sensor = true,
	.cold = &gdew027_otp_full.base,
	.profile[EPAPER_MODE_FULL] = &gdew027_full.base,
	.profile[EPAPER_MODE_PARTIAL] = &gdew027_partial.base,
	.profile[EPAPER_MODE_GREY] = &gdew027_grey.base,
};

static const struct epaper_panel ws_4in2_v1 = {
	.name = "waveshare-4in2-v1",
	.chip = &uc8176.base,
	EPAPER_SIZE(400, 300, 85, 64),
	.profile[EPAPER_MODE_FULL] = &gdew042_otp_full.base,
	.profile[EPAPER_MODE_FAST] = &gdew042_fast.base,
	.profile[EPAPER_MODE_PARTIAL] = &gdew042_partial.base,
	.profile[EPAPER_MODE_GREY] = &gdew042_grey.base,
};

static const struct epaper_panel ws_7in5_v2_new = {
	.name = "waveshare-7in5-v2",
	.chip = &uc8179.base,
	EPAPER_SIZE(800, 480, 163, 98),
	.profile[EPAPER_MODE_FULL] = &gdey075_otp_full.base,
	.profile[EPAPER_MODE_FAST] = &gdey075_otp_fast.base,
	.profile[EPAPER_MODE_PARTIAL] = &gdey075_otp_partial.base,
	.profile[EPAPER_MODE_GREY] = &gdey075_otp_grey.base,
};

static const struct epaper_panel ws_7in5_v2 = {
	.name = "waveshare-7in5-v2",
	.chip = &uc8179.base,
	EPAPER_SIZE(800, 480, 163, 98),
	.new_glass = &ws_7in5_v2_new,
	.profile[EPAPER_MODE_FULL] = &gdey075_otp_full.base,
	.profile[EPAPER_MODE_PARTIAL] = &gdew075_partial.base,
};

static const struct of_device_id uc81xx_of_match[] = {
	{ .compatible = "gooddisplay,gdew027w3", .data = &gdew027w3 },
	{ .compatible = "waveshare,epd-4in2-v1", .data = &ws_4in2_v1 },
	{ .compatible = "waveshare,epd-7in5-v2", .data = &ws_7in5_v2 },
	{ }
};
MODULE_DEVICE_TABLE(of, uc81xx_of_match);

/* The SPI core asks for a module by these names, also under a device tree. */
static const struct spi_device_id uc81xx_ids[] = {
	{ .name = "gdew027w3", .driver_data = (kernel_ulong_t)&gdew027w3 },
	{ .name = "epd-4in2-v1", .driver_data = (kernel_ulong_t)&ws_4in2_v1 },
	{ .name = "epd-7in5-v2", .driver_data = (kernel_ulong_t)&ws_7in5_v2 },
	{ }
};
MODULE_DEVICE_TABLE(spi, uc81xx_ids);

module_epaper_driver("epaper-uc81xx", uc81xx_of_match, uc81xx_ids);

MODULE_DESCRIPTION("E-paper panels with two-plane UltraChip controllers");
MODULE_LICENSE("GPL");
