/* SPDX-License-Identifier: GPL-2.0-only */
/* How far the system has come with its panels. */
#ifndef EPAPERCTL_BOOT_H
#define EPAPERCTL_BOOT_H

#include "panel.h"

/* The folders of udev's rules, for system_glob() */
#define UDEV_RULES "/{etc,run,lib,usr/lib,usr/local/lib}/udev/rules.d"

size_t count_panels_set_up(void);
bool udev_is_running(void);
bool udev_has_finished(const struct panel *panel);

#endif
