// SPDX-License-Identifier: GPL-2.0-only

#include <epaper/module.h>

#include "it8951.h"

static const struct of_device_id it8951_of_ids[] = {
#define PRODUCT EPAPER_OF_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(of, it8951_of_ids);

static const struct spi_device_id it8951_spi_ids[] = {
#define PRODUCT EPAPER_SPI_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, it8951_spi_ids);

module_epaper_driver(it8951);

MODULE_DESCRIPTION("E-paper panels of sixteen greys behind an ITE IT8951");
MODULE_LICENSE("GPL");
