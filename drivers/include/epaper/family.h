/* SPDX-License-Identifier: GPL-2.0-only */
/* A family's command sequences. */
#ifndef EPAPER_FAMILY_H
#define EPAPER_FAMILY_H

#include "bus.h"
#include "panel.h"

/**
 * struct epaper_family - command sequences, which leave any error in the bus
 * @refresh: wakes the chip if need be, and runs @job to its end. All but a
 *	partial refresh mend a brown-out, mostly by starting with a reset, and
 *	end with the high voltage off.
 * @load: optional; gives the chip whole rows of a frame that may soon be shown, and leaves the
 *	glass alone. It follows a refresh that went well. @vcom_mv is as in &struct epaper_job.
 * @power_off: switches the high voltage off, if it is on
 * @sleep: sends a chip whose high voltage is off into deep sleep
 * @measure: reads the chip's sensor, in millidegrees; false if nothing answers
 */
struct epaper_family {
	void (*refresh)(struct epaper_bus *bus, const struct epaper_job *job);
	void (*load)(struct epaper_bus *bus, const struct epaper_frame *frame,
		     struct epaper_rect rows, u16 vcom_mv);
	void (*power_off)(struct epaper_bus *bus);
	void (*sleep)(struct epaper_bus *bus);
	bool (*measure)(struct epaper_bus *bus, int *millicelsius);
};

/* Whether the chip is still set up for @job by the partial refresh before it. */
static inline bool epaper_is_loaded(const struct epaper_bus *bus, const struct epaper_job *job)
{
	return bus->chip.profile == job->profile && bus->chip.custom == job->custom;
}

static inline void epaper_set_loaded(struct epaper_bus *bus, const struct epaper_job *job)
{
	bus->chip.profile = job->profile;
	bus->chip.custom = job->custom;
}

#endif
