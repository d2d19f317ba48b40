/* SPDX-License-Identifier: GPL-2.0-only */
/* Which other panel may be there, when this one does not behave as its overlay says. Pure. */
#ifndef EPAPER_DOUBT_H
#define EPAPER_DOUBT_H

#include <epaper/panel.h>

/*
 * Whether two times are over 3.5 times apart. Healthy glass takes half or twice its usual time, by
 * batch and warmth, and the sources differ by up to 1.7 times on what is usual.
 */
static inline bool epaper_time_is_unlikely(u32 busy_ms, u32 usual_ms)
{
	return 2 * max(busy_ms, usual_ms) > 7 * min(busy_ms, usual_ms);
}

const struct epaper_panel *epaper_likelier_panel(const struct epaper_panel *rows,
						 const struct epaper_panel *panel, u32 busy_ms);
const struct epaper_panel *epaper_panel_powered_elsewhere(const struct epaper_panel *rows,
							  const struct epaper_panel *panel);

#endif
