/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays' parameters: what each may be, and where they put a panel. */
#ifndef EPAPERCTL_SETUP_PARAMETERS_H
#define EPAPERCTL_SETUP_PARAMETERS_H

#include <catalogue.h>

#include "pins.h"
#include "tree.h"
#include "util.h"

/* The firmware's words. A parameter without a value is true. */
#define TRUE_WORDS "on yes y true 1"
#define FALSE_WORDS "off no n false 0"

/**
 * struct placement - how a panel is connected
 * @bus: the SPI bus
 * @select: the chip select on it
 * @select_gpio: on SPI0, the GPIO of each chip's select
 * @gpio: by &enum pin
 */
struct placement {
	int bus;
	int select;
	int select_gpio[2];
	int gpio[PIN_COUNT];
};

/* A list of parameters has commas between them, as in config.txt. */
bool parameters_next(const char **list, char name[LINE_SIZE], char value[LINE_SIZE]);
bool parameters_get(const char *list, const char *name, char value[LINE_SIZE]);
bool parameters_is_on(const char *list, const char *name);
bool parameter_is_known(const char *name);
char *parameter_vcom(const struct epaper_panel *row, const char *typed);
char *parameters_check(const struct epaper_panel *row, const struct tree *overlay,
		       const char *list);
char *parameters_portable(const struct epaper_panel *row);
char *parameters_check_portable(const struct epaper_panel *row, const char *list);
char *parameters_as_source(const struct epaper_panel *row, const char *list);
struct placement parameters_place(const struct epaper_panel *row, const char *list);

#endif
