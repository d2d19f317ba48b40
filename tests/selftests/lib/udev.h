/* SPDX-License-Identifier: GPL-2.0-only */
/* udev's work is most of what a plug costs, so it runs only for the tests that ask for it. */
#ifndef SELFTESTS_UDEV_H
#define SELFTESTS_UDEV_H

/* Call it before plugging. From then on a plug waits for udev. */
void udev_start(void);
/* Loads the driver's modules in its place. board_reset() calls this. */
void udev_stop(void);

#endif
