// SPDX-License-Identifier: GPL-2.0-only

#include <epaper/module.h>

#include "uc8159.h"

static const struct of_device_id uc8159_of_ids[] = {
#define PRODUCT EPAPER_OF_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(of, uc8159_of_ids);

static const struct spi_device_id uc8159_spi_ids[] = {
#define PRODUCT EPAPER_SPI_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, uc8159_spi_ids);

module_epaper_driver(uc8159);

MODULE_DESCRIPTION("E-paper panels with the UltraChip UC8159 controller");
MODULE_LICENSE("GPL");
