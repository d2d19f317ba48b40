/* SPDX-License-Identifier: GPL-2.0-only */
/* Within the part that all models share. */
#ifndef SIM_COMMON_H
#define SIM_COMMON_H

#include "chip.h"

/* A host must allow BUSY this long to appear, so a fault within it excuses nothing. */
#define SIM_LATE_ALLOWANCE_US 1000

static inline size_t sim_pixels(const struct sim_panel *panel)
{
	return (size_t)panel->width * panel->height;
}

const struct sim_family *sim_family_of(const struct sim_panel *panel);

/* Lets all that is due by @now happen. Every public call starts with it. */
void sim_advance(struct sim_model *m, uint64_t now);
/* Stops whatever the chip is doing, as RES# and a loss of power do. */
void sim_halt(struct sim_model *m);
/* With stray-edges, has BUSY glitch soon after the chip's present work. */
void sim_disturb_busy(struct sim_model *m);
/* The chip has had no power for a moment. */
void sim_brown_out(struct sim_model *m);
void sim_end_command(struct sim_model *m);
/* A violation that no fault excuses, since RES# was always there to end it. */
__printf(3, 4) void sim_neglect(struct sim_model *m, const char *rule, const char *format, ...);

#endif
