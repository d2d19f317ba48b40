/* SPDX-License-Identifier: GPL-2.0-only */
/* Real programs as clients. They never ask the driver to hurry, so neither do these waits. */
#ifndef SELFTESTS_CLIENT_H
#define SELFTESTS_CLIENT_H

#include <sys/types.h>

#include "panel.h"

/* Runs @command in the background, until client_stop() or the end of the test. */
pid_t client_start(const char *command);
void client_stop(pid_t client);
/* Starts modetest, and waits until its pattern has replaced what the glass showed. */
pid_t modetest_start(const struct panel *panel);

void picture_save_bmp(const struct picture *picture, const char *path);
int picture_count(const struct picture *picture, struct rect area, uint32_t colour);
int glass_count(const struct panel *panel, struct rect area, uint32_t colour);

/* Waits until the glass shows @picture and the driver has nothing more to show. */
void glass_await(const struct panel *panel, const struct picture *picture);
/* The ms until the driver's next step if that is @what, else -1. */
long long panel_next_in(const struct panel *panel, const char *what);

/* Shows a change of 8x8 pixels in the corner of the panel's picture. */
void fb_tick(const struct panel *panel);
/* Draws that change, and returns once its refresh, which takes 300 ms, has begun. */
void fb_begin_slow_refresh(const struct panel *panel);
void expect_refreshes(const struct panel *panel, int full, int partial);

/* Puts the panel to sleep, and returns a mark for expect_silence(). */
long long panel_hush(const struct panel *panel);
/* Fails the test if anything that was drawn since the mark makes the driver send a byte. */
void expect_silence(const struct panel *panel, long long mark);

#endif
