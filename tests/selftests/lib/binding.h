/* SPDX-License-Identifier: GPL-2.0-only */
/* Binding and unbinding the driver under a panel that stays, and what must be left after it. */
#ifndef SELFTESTS_BINDING_H
#define SELFTESTS_BINDING_H

#include "panel.h"

#define FAMILY_MODULES "epaper-colour epaper-it8951 epaper-ssd16xx epaper-uc8159 epaper-uc81xx"

/* The folder in sysfs of the driver that is bound now. */
char *driver_folder(const struct panel *panel);
/* Writes the panel's name to the driver's file "bind" or "unbind". */
void driver_do(const struct panel *panel, const char *folder, const char *action);

/* The panel is asleep or has no power, and the high voltage is off. */
void expect_safe(const struct panel *panel);
/* The only panel has no driver, nodes, thread, pins or interrupt left. */
void expect_released(const struct panel *panel);
/* Needs the debug kernel. */
void expect_no_leak(void);

#endif
