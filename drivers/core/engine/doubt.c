// SPDX-License-Identifier: GPL-2.0-only
/* Which other panel may be there, when this one does not behave as its overlay says. Pure. */

#include <linux/math.h>
#include <linux/string.h>

#include "doubt.h"

/* Whether an owner could take one for the other, and the chip would answer on the same pins */
static bool look_alike(const struct epaper_panel *a, const struct epaper_panel *b)
{
	/* A name starts with the board's maker. The rows for "new-glass" have no compatible. */
	size_t maker = strcspn(a->name, "-") + 1;

	return strcmp(a->name, b->name) && !strncmp(a->name, b->name, maker) &&
	       a->width == b->width && a->height == b->height;
}

static int distance_ms(const struct epaper_panel *row, u32 busy_ms)
{
	return abs((int)row->profile[EPAPER_MODE_FULL]->busy_ms - (int)busy_ms);
}

/**
 * epaper_likelier_panel() - find the panel that explains a full refresh of an unlikely length
 * @rows: those of the family, which end with an empty one
 * @panel: the one that the overlay names
 * @busy_ms: how long the refresh took
 *
 * That is one which usually takes about so long. Failing that, the chip may have misread a LUT that
 * was meant for another, and the likeliest revision is the newest, whose name sorts last.
 *
 * Return: a row, or NULL.
 */
const struct epaper_panel *epaper_likelier_panel(const struct epaper_panel *rows,
						 const struct epaper_panel *panel, u32 busy_ms)
{
	const struct epaper_panel *row, *timely = NULL, *revision = NULL;

	for (row = rows; row->name; row++) {
		if (!look_alike(panel, row))
			continue;
		if (!epaper_time_is_unlikely(busy_ms, row->profile[EPAPER_MODE_FULL]->busy_ms) &&
		    (!timely || distance_ms(row, busy_ms) < distance_ms(timely, busy_ms)))
			timely = row;
		if (row->palette == panel->palette && row->chip != panel->chip &&
		    (!revision || strcmp(row->name, revision->name) > 0))
			revision = row;
	}

	return timely ?: revision;
}

/* The same glass on a board whose PWR is on another pin, which leaves it dead; or NULL */
const struct epaper_panel *epaper_panel_powered_elsewhere(const struct epaper_panel *rows,
							  const struct epaper_panel *panel)
{
	const struct epaper_panel *row;

	for (row = rows; row->name; row++)
		if (look_alike(panel, row) && row->palette == panel->palette &&
		    row->wiring.power != panel->wiring.power)
			return row;

	return NULL;
}
