// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels with a UC8159. The register values are those of Waveshare's e-Paper
 * library and of Pimoroni's inky (MIT licence; see Documentation/panels.md).
 */

#include <linux/mod_devicetable.h>

#include "limits.h"
#include "uc8159.h"

static const struct epaper_chip uc8159 = {
	.family = &uc8159_family,
	.limits = &uc8159_limits,
	.vcom = { .step_mv = 50, .min_mv = 100, .max_mv = 4000 },
	.max_write_hz = UC_MAX_WRITE_HZ,
	.max_read_hz = UC_MAX_READ_HZ,
};

/* EPD_7in5bc.c, for red and yellow alike */
static const struct epaper_step three_colour_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00),
	EPAPER_STEP(UC_PANEL_SETTING, 0xcf, 0x08),
	EPAPER_STEP(UC_FRAME_RATE, 0x3a),
	EPAPER_STEP(UC_VCOM, 0x28),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xcc, 0x15),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC8159_FLASH_ACCESS, 0x00),
	EPAPER_STEP(UC_RESOLUTION, 0x02, 0x80, 0x01, 0x80),
	EPAPER_STEP(UC8159_FLASH_MODE, 0x03),
	{ }
};

static const struct uc8159_profile three_colour = {
	.base.busy_ms = 16000,
	.script = three_colour_script,
	.code = { UC8159_BLACK, UC8159_WHITE, UC8159_RED },
};

/* EPD_7in5.c */
static const struct epaper_step black_white_script[] = {
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00),
	EPAPER_STEP(UC_PANEL_SETTING, 0xcf, 0x08),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xcc, 0x28),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC_RESOLUTION, 0x02, 0x80, 0x01, 0x80),
	EPAPER_STEP(UC_VCOM, 0x1e),
	EPAPER_STEP(UC8159_FLASH_MODE, 0x03),
	{ }
};

static const struct uc8159_profile black_white = {
	.base.busy_ms = 4300,
	.script = black_white_script,
	.code = { UC8159_BLACK, UC8159_WHITE },
};

/* EPD_5in65f.c */
static const struct epaper_step ws_seven_colour_script[] = {
	EPAPER_STEP(UC_PANEL_SETTING, 0xef, 0x08),
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23),
	EPAPER_STEP(UC_POWER_OFF_TIMING, 0x00),
	EPAPER_STEP(UC_SOFT_START, 0xc7, 0xc7, 0x1d),
	EPAPER_STEP(UC_FRAME_RATE, 0x39),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC_RESOLUTION, 0x02, 0x58, 0x01, 0xc0),
	EPAPER_STEP(UC_POWER_SAVING, 0xaa),
	{ }
};

static const struct uc8159_profile ws_seven_colour = {
	.base.busy_ms = 12000,
	.script = ws_seven_colour_script,
	.code = { 0, 1, 2, 3, 4, 5, 6 },
	.settle_ms = 100,
};

/* inky_uc8159.py */
static const struct epaper_step inky_seven_colour_script[] = {
	EPAPER_STEP(UC_RESOLUTION, 0x02, 0x58, 0x01, 0xc0),
	EPAPER_STEP(UC_PANEL_SETTING, 0xef, 0x08),
	EPAPER_STEP(UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23),
	EPAPER_STEP(UC_FRAME_RATE, 0x3c),
	EPAPER_STEP(UC_SENSOR, 0x00),
	EPAPER_STEP(UC_TCON, 0x22),
	EPAPER_STEP(UC8159_FLASH_ACCESS, 0x00),
	EPAPER_STEP(UC_POWER_SAVING, 0xaa),
	EPAPER_STEP(UC_POWER_OFF_TIMING, 0x00),
	{ }
};

static const struct uc8159_profile inky_seven_colour = {
	.base.busy_ms = 30000,
	.script = inky_seven_colour_script,
	.code = { 0, 1, 2, 3, 4, 5, 6 },
};

static const struct epaper_panel htew075c21 = {
	.name = "htew075c21",
	.chip = &uc8159,
	EPAPER_SIZE(640, 384, 163, 98),
	.palette = EPAPER_PALETTE_RED,
	.red_or_yellow = true,
	.has_sensor = true,
	.profile[EPAPER_MODE_FULL] = &three_colour.base,
};

static const struct epaper_panel ws_7in5_bc = {
	.name = "waveshare-7in5-bc",
	.chip = &uc8159,
	EPAPER_SIZE(640, 384, 163, 98),
	.palette = EPAPER_PALETTE_RED,
	.red_or_yellow = true,
	.has_sensor = true,
	.profile[EPAPER_MODE_FULL] = &three_colour.base,
};

static const struct epaper_panel ws_7in5_v1 = {
	.name = "waveshare-7in5-v1",
	.chip = &uc8159,
	EPAPER_SIZE(640, 384, 163, 98),
	.has_sensor = true,
	.profile[EPAPER_MODE_FULL] = &black_white.base,
};

static const struct epaper_panel ws_5in65f = {
	.name = "waveshare-5in65f",
	.chip = &uc8159,
	EPAPER_SIZE(600, 448, 115, 86),
	.palette = EPAPER_PALETTE_SEVEN,
	.profile[EPAPER_MODE_FULL] = &ws_seven_colour.base,
};

static const struct epaper_panel inky_5in7 = {
	.name = "inky-impression-5in7",
	.chip = &uc8159,
	EPAPER_SIZE(600, 448, 115, 86),
	.palette = EPAPER_PALETTE_SEVEN,
	.profile[EPAPER_MODE_FULL] = &inky_seven_colour.base,
};

static const struct of_device_id uc8159_of_match[] = {
	{ .compatible = "heltec,htew075c21", .data = &htew075c21 },
	{ .compatible = "waveshare,epd-7in5-bc", .data = &ws_7in5_bc },
	{ .compatible = "waveshare,epd-7in5-v1", .data = &ws_7in5_v1 },
	{ .compatible = "waveshare,epd-5in65f", .data = &ws_5in65f },
	{ .compatible = "pimoroni,inky-impression-5in7", .data = &inky_5in7 },
	{ }
};
MODULE_DEVICE_TABLE(of, uc8159_of_match);

/* The SPI core asks for a module by these names, also under a device tree. */
static const struct spi_device_id uc8159_ids[] = {
	{ .name = "htew075c21", .driver_data = (kernel_ulong_t)&htew075c21 },
	{ .name = "epd-7in5-bc", .driver_data = (kernel_ulong_t)&ws_7in5_bc },
	{ .name = "epd-7in5-v1", .driver_data = (kernel_ulong_t)&ws_7in5_v1 },
	{ .name = "epd-5in65f", .driver_data = (kernel_ulong_t)&ws_5in65f },
	{ .name = "inky-impression-5in7", .driver_data = (kernel_ulong_t)&inky_5in7 },
	{ }
};
MODULE_DEVICE_TABLE(spi, uc8159_ids);

module_epaper_driver("epaper-uc8159", uc8159_of_match, uc8159_ids);

MODULE_DESCRIPTION("E-paper panels with the UltraChip UC8159 controller");
MODULE_LICENSE("GPL");
