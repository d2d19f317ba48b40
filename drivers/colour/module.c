// SPDX-License-Identifier: GPL-2.0-only

#include <epaper/module.h>

#include "colour.h"

static const struct of_device_id colour_of_ids[] = {
#define PRODUCT EPAPER_OF_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(of, colour_of_ids);

static const struct spi_device_id colour_spi_ids[] = {
#define PRODUCT EPAPER_SPI_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, colour_spi_ids);

module_epaper_driver(colour);

MODULE_DESCRIPTION("E-paper panels with four, six or seven inks and a packed-pixel controller");
MODULE_LICENSE("GPL");
