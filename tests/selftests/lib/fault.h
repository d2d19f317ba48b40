/* SPDX-License-Identifier: GPL-2.0-only */
/* How a fault shows to the user, and how it ends. */
#ifndef SELFTESTS_FAULT_H
#define SELFTESTS_FAULT_H

#include "panel.h"

#define SPI_FAILED "SPI transfer of command"
#define BUSY_STUCK "BUSY is stuck"
#define BUSY_NEVER_MOVED "BUSY never moved"

/* Returns the exit status; @output gets standard output and errors. */
int run_epaperctl(const char *arguments, char **output);
/* Has `epaperctl show` draw the panel's picture. */
int epaperctl_show(const struct panel *panel, char **output);

/* Flips a few pixels of the panel's picture, others each time. */
void change_a_little(const struct panel *panel);

void expect_text(const char *source, const char *content, const char *wanted);
/* The driver has complained just once since the last look at the log, and named @cause. */
void expect_one_complaint(const char *cause);
/* The ms until the driver's next try, or -1 while it is not waiting for one. */
int retry_in_ms(const struct panel *panel);
/* With no prompting, the panel's picture appears and the high voltage goes off. */
void expect_recovery(const struct panel *panel);

#endif
