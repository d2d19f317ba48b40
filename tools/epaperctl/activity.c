// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "activity.h"

/* Cuts @line after its first word, and returns the rest. */
static char *split(char *line)
{
	strsep(&line, " ");

	return line ?: "";
}

void activity_read(const struct panel *panel, struct activity *activity)
{
	char *rest;

	panel_read(panel, "state", activity->state);

	rest = split(panel_read(panel, "next", activity->next));
	activity->next_ms = strtoull(rest, NULL, 10);

	rest = split(panel_read(panel, "progress", activity->mode));
	activity->elapsed_ms = strtoull(rest, &rest, 10);
	activity->expected_ms = strtoull(rest, NULL, 10);
}

bool activity_rate_limited(const struct activity *activity)
{
	return !strcmp(activity->next, "rate-limit");
}

/* Returns one line, which the caller frees. */
char *activity_describe(const struct activity *activity)
{
	unsigned long long seconds = (activity->next_ms + 999) / 1000;

	if (strcmp(activity->mode, "none"))
		return format("%s (%s, %.1f s of about %.1f s)", activity->state, activity->mode,
			      activity->elapsed_ms / 1000.0, activity->expected_ms / 1000.0);
	if (activity_rate_limited(activity))
		return format("%s (%llu s more for the rate limit; see %s)", activity->state,
			      seconds, "show --now and min_interval_ms");
	if (!strcmp(activity->next, "settling"))
		return format("%s (for the drawing to settle)", activity->state);
	if (!strcmp(activity->next, "animation"))
		return format("%s (a blinking or spinning spot is left out)", activity->state);
	if (!strcmp(activity->next, "max-age"))
		return format("%s (full refresh in %llu s)", activity->state, seconds);
	if (strcmp(activity->next, "none"))
		return format("%s (%s in %llu s)", activity->state, activity->next, seconds);

	return format("%s", activity->state);
}
