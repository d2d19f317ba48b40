/* SPDX-License-Identifier: GPL-2.0-only */
/* A client that writes to the panel's /dev/fbN. */
#ifndef SELFTESTS_FBDEV_H
#define SELFTESTS_FBDEV_H

#include <linux/fb.h>

#include "panel.h"

int fb_open(const struct panel *panel);
struct fb_var_screeninfo fb_mode(int fd);
struct fb_fix_screeninfo fb_layout(int fd);
/* The number of the node that tty1 is mapped to, or -1. */
int fb_of_console(const struct panel *panel);
/* Writes the rows that @area touches, in one write(). */
void fb_write(int fd, const struct picture *picture, struct rect area);

/* Opens the device, writes all of the panel's picture, and closes it. */
void fb_draw(const struct panel *panel);
/* Also waits, and fails the test unless the glass then shows it. */
void fb_show(const struct panel *panel);
/* Does that with a new test card in black and white. */
void fb_show_card(const struct panel *panel, uint64_t seed);

#endif
