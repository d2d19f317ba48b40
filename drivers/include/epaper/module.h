/* SPDX-License-Identifier: GPL-2.0-only */
/* What makes a family a module. */
#ifndef EPAPER_MODULE_H
#define EPAPER_MODULE_H

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include "family.h"

/**
 * struct epaper_driver - a family, as the core gets it
 * @spi: for the SPI core
 * @family: its command sequences
 * @panels: its rows; the last has no name
 */
struct epaper_driver {
	struct spi_driver spi;
	const struct epaper_family *family;
	const struct epaper_panel *panels;
};

int epaper_probe(struct spi_device *spi);
void epaper_shutdown(struct spi_device *spi);

extern const struct attribute_group *epaper_groups[];
extern const struct dev_pm_ops epaper_pm_ops;

/* What PRODUCT() stands for in the two ID tables. The SPI core asks for a module by the second. */
#define EPAPER_OF_ID(_name, _vendor, _model, ...) { .compatible = _vendor "," _model },
#define EPAPER_SPI_ID(_name, _vendor, _model, ...) { .name = _model },

/* Takes the tables NAME_of_ids, NAME_spi_ids and NAME_panels, and NAME_family. */
#define module_epaper_driver(_name)					\
	static struct epaper_driver epaper_driver = {			\
		.spi = {						\
			.driver = {					\
				.name = "epaper-" #_name,		\
				.of_match_table = _name##_of_ids,	\
				.dev_groups = epaper_groups,		\
				.pm = pm_sleep_ptr(&epaper_pm_ops),	\
			},						\
			.id_table = _name##_spi_ids,			\
			.probe = epaper_probe,				\
			.shutdown = epaper_shutdown,			\
		},							\
		.family = &_name##_family,				\
		.panels = _name##_panels,				\
	};								\
	module_driver(epaper_driver, epaper_register, epaper_unregister)

#define epaper_register(driver) spi_register_driver(&(driver)->spi)
#define epaper_unregister(driver) spi_unregister_driver(&(driver)->spi)

#endif
