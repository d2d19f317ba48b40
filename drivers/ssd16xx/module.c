// SPDX-License-Identifier: GPL-2.0-only

#include <epaper/module.h>

#include "ssd16xx.h"

static const struct of_device_id ssd16xx_of_ids[] = {
#define PRODUCT EPAPER_OF_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(of, ssd16xx_of_ids);

static const struct spi_device_id ssd16xx_spi_ids[] = {
#define PRODUCT EPAPER_SPI_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd16xx_spi_ids);

module_epaper_driver(ssd16xx);

MODULE_DESCRIPTION("E-paper panels with Solomon SSD16xx controllers");
MODULE_LICENSE("GPL");
