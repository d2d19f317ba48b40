/* SPDX-License-Identifier: GPL-2.0-only */
/* Which panel a command is for: by its name, by its EEPROM, or by asking. */
#ifndef EPAPERCTL_SETUP_CHOOSE_H
#define EPAPERCTL_SETUP_CHOOSE_H

#include <catalogue.h>

#include "commands.h"

const struct epaper_panel *choose_panel(const char *name, char **parameters);
char *choose_operands(const struct request *request, char **parameters);
void choose_console(const struct request *request, char **parameters);

#endif
