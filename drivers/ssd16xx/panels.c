// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx chips, and the panels that have them */

#include <linux/mod_devicetable.h>

#include "limits.h"
#include "profiles.h"

static const struct ssd16xx_chip ssd1673 = {
	.base = {
		.family = &ssd16xx_family,
		.limits = &ssd1673_limits,
		.max_write_hz = 4000000,
		.sleep_ends_partial = true,
	},
	.banked = true,
};

#define SSD168X(_limits) { \
	.family = &ssd16xx_family, \
	.limits = _limits, \
	.vcom = { .step_mv = 25, .min_mv = 200, .max_mv = 3000 }, \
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

static const struct ssd16xx_panel epa122250a101a = {
	.base = {
		.name = "epa122250a101a",
		.chip = &ssd1673.base,
		EPAPER_SIZE(122, 250, 24, 49),
		.profile[EPAPER_MODE_FULL] = &epa122250_full.base,
		.profile[EPAPER_MODE_PARTIAL] = &epa122250_partial.base,
	},
};

static const struct ssd16xx_panel depg0213bn = {
	.base = {
		.name = "depg0213bn",
		.chip = &ssd1680.base,
		EPAPER_SIZE(122, 250, 24, 49),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1680_partial.base,
		.profile[EPAPER_MODE_GREY] = &ssd1680_grey.base,
	},
	.sources_from_8 = true,
};

static const struct ssd16xx_panel aes400300b00 = {
	.base = {
		.name = "aes400300b00",
		.chip = &ssd1683.base,
		EPAPER_SIZE(400, 300, 85, 64),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1683_otp_full.base,
		.profile[EPAPER_MODE_FAST] = &ssd1683_otp_fast.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1683_otp_partial.base,
		.profile[EPAPER_MODE_GREY] = &ssd1683_grey.base,
	},
};

static const struct ssd16xx_panel ws_1in54_v2 = {
	.base = {
		.name = "waveshare-1in54-v2",
		.chip = &ssd1681.base,
		EPAPER_SIZE(200, 200, 28, 28),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1681_otp_full.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1680_otp_partial.base,
	},
};

static const struct ssd16xx_panel ws_2in13_v1 = {
	.base = {
		.name = "waveshare-2in13-v1",
		.chip = &ssd1673.base,
		EPAPER_SIZE(122, 250, 24, 49),
		.profile[EPAPER_MODE_FULL] = &ws_2in13_v1_full.base,
		.profile[EPAPER_MODE_PARTIAL] = &ws_2in13_v1_partial.base,
	},
};

static const struct ssd16xx_panel ws_2in13_v3 = {
	.base = {
		.name = "waveshare-2in13-v3",
		.chip = &ssd1680.base,
		EPAPER_SIZE(122, 250, 24, 49),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ws_2in13_v3_full.base,
		.profile[EPAPER_MODE_PARTIAL] = &ws_2in13_v3_partial.base,
	},
	.sources_from_8 = true,
};

static const struct ssd16xx_panel ws_2in13_v4 = {
	.base = {
		.name = "waveshare-2in13-v4",
		.chip = &ssd1680.base,
		EPAPER_SIZE(122, 250, 24, 49),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
		.profile[EPAPER_MODE_FAST] = &ssd1680_otp_fast.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1680_otp_partial.base,
	},
	.sources_from_8 = true,
};

static const struct ssd16xx_panel ws_2in13b_v4 = {
	.base = {
		.name = "waveshare-2in13b-v4",
		.chip = &ssd1680.base,
		EPAPER_SIZE(122, 250, 24, 49),
		.palette = EPAPER_PALETTE_RED,
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1680_otp_red.base,
	},
	.sources_from_8 = true,
};

static const struct ssd16xx_panel ws_2in66 = {
	.base = {
		.name = "waveshare-2in66",
		.chip = &ssd1680.base,
		EPAPER_SIZE(152, 296, 31, 60),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1680_partial.base,
	},
	.sources_from_8 = true,
};

static const struct ssd16xx_panel ws_2in7_v2 = {
	.base = {
		.name = "waveshare-2in7-v2",
		.chip = &ssd1680.base,
		EPAPER_SIZE(176, 264, 38, 57),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
		.profile[EPAPER_MODE_FAST] = &ssd1680_otp_fast.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1680_otp_partial.base,
		.profile[EPAPER_MODE_GREY] = &ssd1680_grey.base,
	},
};

static const struct ssd16xx_panel ws_2in9_v2 = {
	.base = {
		.name = "waveshare-2in9-v2",
		.chip = &ssd1680.base,
		EPAPER_SIZE(128, 296, 29, 67),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
		.profile[EPAPER_MODE_FAST] = &ws_2in9_v2_fast.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1680_partial.base,
		.profile[EPAPER_MODE_GREY] = &ws_2in9_v2_grey.base,
	},
	.sources_from_8 = true,
};

static const struct ssd16xx_panel ws_4in2_v2 = {
	.base = {
		.name = "waveshare-4in2-v2",
		.chip = &ssd1683.base,
		EPAPER_SIZE(400, 300, 85, 64),
		.has_sensor = true,
		.profile[EPAPER_MODE_FULL] = &ssd1683_otp_full.base,
		.profile[EPAPER_MODE_FAST] = &ssd1683_otp_fast.base,
		.profile[EPAPER_MODE_PARTIAL] = &ssd1683_otp_partial.base,
		.profile[EPAPER_MODE_GREY] = &ssd1683_grey.base,
	},
};

static const struct of_device_id ssd16xx_of_match[] = {
	{ .compatible = "gtk,epa122250a101a", .data = &epa122250a101a.base },
	{ .compatible = "dke,depg0213bn", .data = &depg0213bn.base },
	{ .compatible = "orientdisplay,aes400300b00", .data = &aes400300b00.base },
	{ .compatible = "waveshare,epd-1in54-v2", .data = &ws_1in54_v2.base },
	{ .compatible = "waveshare,epd-2in13-v1", .data = &ws_2in13_v1.base },
	{ .compatible = "waveshare,epd-2in13-v3", .data = &ws_2in13_v3.base },
	{ .compatible = "waveshare,epd-2in13-v4", .data = &ws_2in13_v4.base },
	{ .compatible = "waveshare,epd-2in13b-v4", .data = &ws_2in13b_v4.base },
	{ .compatible = "waveshare,epd-2in66", .data = &ws_2in66.base },
	{ .compatible = "waveshare,epd-2in7-v2", .data = &ws_2in7_v2.base },
	{ .compatible = "waveshare,epd-2in9-v2", .data = &ws_2in9_v2.base },
	{ .compatible = "waveshare,epd-4in2-v2", .data = &ws_4in2_v2.base },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd16xx_of_match);

/* The SPI core asks for a module by these names, also under a device tree. */
static const struct spi_device_id ssd16xx_ids[] = {
	{ .name = "epa122250a101a", .driver_data = (kernel_ulong_t)&epa122250a101a.base },
	{ .name = "depg0213bn", .driver_data = (kernel_ulong_t)&depg0213bn.base },
	{ .name = "aes400300b00", .driver_data = (kernel_ulong_t)&aes400300b00.base },
	{ .name = "epd-1in54-v2", .driver_data = (kernel_ulong_t)&ws_1in54_v2.base },
	{ .name = "epd-2in13-v1", .driver_data = (kernel_ulong_t)&ws_2in13_v1.base },
	{ .name = "epd-2in13-v3", .driver_data = (kernel_ulong_t)&ws_2in13_v3.base },
	{ .name = "epd-2in13-v4", .driver_data = (kernel_ulong_t)&ws_2in13_v4.base },
	{ .name = "epd-2in13b-v4", .driver_data = (kernel_ulong_t)&ws_2in13b_v4.base },
	{ .name = "epd-2in66", .driver_data = (kernel_ulong_t)&ws_2in66.base },
	{ .name = "epd-2in7-v2", .driver_data = (kernel_ulong_t)&ws_2in7_v2.base },
	{ .name = "epd-2in9-v2", .driver_data = (kernel_ulong_t)&ws_2in9_v2.base },
	{ .name = "epd-4in2-v2", .driver_data = (kernel_ulong_t)&ws_4in2_v2.base },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd16xx_ids);

module_epaper_driver("epaper-ssd16xx", ssd16xx_of_match, ssd16xx_ids);

MODULE_DESCRIPTION("E-paper panels with Solomon SSD16xx controllers");
MODULE_LICENSE("GPL");
