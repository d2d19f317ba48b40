/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panel received, from the board's log. */
#ifndef SELFTESTS_BUS_H
#define SELFTESTS_BUS_H

#include "panel.h"

/* The data of the newest such command, as in "41 00 32", or "never" if it was not sent. */
char *bus_data(const struct panel *panel, uint8_t command);

#endif
