/* SPDX-License-Identifier: GPL-2.0-only */
/* What the cases share. Each gets the words after its panel. */
#ifndef RIG_CASES_H
#define RIG_CASES_H

#include "host.h"

extern struct host *const host;
extern struct subject subject;

static inline bool has(enum epaper_mode mode)
{
	return host->panel->profile[mode];
}

/* Whether a partial refresh may follow the frame that was painted last */
static inline bool takes_partial(void)
{
	return has(EPAPER_MODE_PARTIAL) && host->next.palette == host->config.palette;
}

static inline void show_all(enum epaper_mode mode)
{
	host_paint_all(host, mode);
	host_show(host, mode);
}

static inline void show_change(struct epaper_rect rect)
{
	host_paint(host, rect);
	host_show(host, EPAPER_MODE_PARTIAL);
}

static inline void rest(bool sleep)
{
	expect(!host_rest(host, sleep), "resting failed: %s", host->cause);
}

void packet_guard(char **arguments);
void packet_fault(char **arguments);
void other_board(char **arguments);
void each_drive(char **arguments);
void with_booster(char **arguments);
void read_sensor(char **arguments);
void with_noise(char **arguments);
void window_refused(char **arguments);

#endif
