// SPDX-License-Identifier: GPL-2.0-only

#include <epaper/module.h>

#include "uc81xx.h"

static const struct of_device_id uc81xx_of_ids[] = {
#define PRODUCT EPAPER_OF_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(of, uc81xx_of_ids);

static const struct spi_device_id uc81xx_spi_ids[] = {
#define PRODUCT EPAPER_SPI_ID
#include "panels.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, uc81xx_spi_ids);

module_epaper_driver(uc81xx);

MODULE_DESCRIPTION("E-paper panels with two-plane UltraChip controllers");
MODULE_LICENSE("GPL");
