/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this folder share. A device's driver data is its &struct epaper_display. */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <epaper/module.h>

#include "../client/display.h"

/* device.c */
int epaper_sync(struct epaper_display *epd, bool clean);

/* mounting.c */
extern const struct attribute_group epaper_mounting_group;

/* properties.c */
int epaper_config_read(struct epaper_config *config, struct spi_device *spi,
		       const struct epaper_panel *rows);

/* settings.c */
extern const char *const epaper_mode_names[];
extern const struct attribute_group epaper_settings_group;
extern const struct attribute_group epaper_choices_group;

/* temperature.c */
int epaper_temperature_init(struct epaper_display *epd);
int epaper_temperature(struct epaper_display *epd, int *millicelsius);

#endif
