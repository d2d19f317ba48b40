/* SPDX-License-Identifier: GPL-2.0-only */
/* What to do next, and when. Pure. All times are in ms, on one clock. */
#ifndef EPAPER_PLAN_H
#define EPAPER_PLAN_H

#include <linux/limits.h>
#include <linux/types.h>

#include <epaper/panel.h>

#include "../render/compare.h"
#include "survey.h"

#define EPAPER_NEVER		S64_MAX
#define EPAPER_MODE_AUTO	EPAPER_MODE_COUNT
#define EPAPER_INTERVAL_AUTO	U32_MAX
/* The longest that the high voltage waits for another refresh */
#define EPAPER_POWER_OFF_MS	2000

/**
 * struct epaper_policy - the user's settings; see the sysfs files of these names
 * @mode: an &enum epaper_mode that the panel has, or %EPAPER_MODE_AUTO
 * @full_every: the most partial refreshes between clean-ups; 0 for no clean-ups
 * @min_interval_ms: between refreshes, or %EPAPER_INTERVAL_AUTO
 * @max_age_s: between full refreshes; 0 for no limit
 * @sleep_after_ms: idle time before deep sleep
 */
struct epaper_policy {
	u32 mode;
	u32 full_every;
	u32 min_interval_ms;
	u32 max_age_s;
	u32 sleep_after_ms;
};

/**
 * struct epaper_traits - what the planner knows of the panel
 * @cost_ms: by &enum epaper_mode, how long a refresh takes; 0 where there is none
 * @pixels: of the whole glass
 * @rated_interval_ms: the time between refreshes that the glass is rated for, or 0
 * @sleep_ends_partial: the first refresh after deep sleep must be a full one
 * @partial_greys: a partial refresh may carry greys, and so clean an area. A fast one carries
 *	none, so it comes only on request.
 * @partial_on_request: the partial refresh is colour glass's quick one, in black and white alone
 */
struct epaper_traits {
	u32 cost_ms[EPAPER_MODE_COUNT];
	int pixels;
	u32 rated_interval_ms;
	bool sleep_ends_partial;
	bool partial_greys;
	bool partial_on_request;
};

/**
 * struct epaper_history - what the panel has been through; all zero at first
 * @driven: the glass was refreshed at least once
 * @refreshed_at: end of the last refresh
 * @cleaned_at: end of the last one that was not partial
 * @page_due_until: a new picture until then follows the last one closely
 * @used_at: when the chip last worked
 * @rated_until: when the rated interval of the last refresh that has one will have passed
 * @rested_at: when the rated interval of every refresh so far will have passed, up to a limit
 * @partials: since the last clean-up
 * @fasts: fast refreshes since the last full one
 * @wear: the most that the partial ones did to any one tile
 * @linger: a small change had to flash because the chip slept, so it stays awake longer
 * @failures: failed tries since the last good refresh
 * @wasted: those of them that drove the glass
 */
struct epaper_history {
	bool driven;
	s64 refreshed_at;
	s64 cleaned_at;
	s64 page_due_until;
	s64 used_at;
	s64 rated_until;
	s64 rested_at;
	u32 partials;
	u32 fasts;
	u32 wear;
	bool linger;
	u32 failures;
	u32 wasted;
};

/**
 * struct epaper_situation - how things stand
 * @now: the time
 * @changed: pixels that differ from the glass
 * @window: pixels in the windows around them
 * @survey: what they amount to
 * @tones: their greys
 * @colour: a partial refresh of colour glass would meet a coloured pixel
 * @first_change: when the oldest frame that waits came in
 * @last_change: when the newest did
 * @last_sweep: when the newest did whose damage was not small
 * @closed_at: when the last program closed the fbdev node; 0 while one has it open
 * @spot_until: when a spot that is left out counts as stopped; 0 if there is none
 * @whole: the glass needs a whole refresh, whatever @changed is
 * @clean: the user asked for a full refresh
 * @requested: the frame came as a finished picture, as from "epaperctl show"
 * @hurry: somebody waits for the glass, so the frame is complete
 * @trusted: the last dealings with the chip went well
 * @celsius: the temperature, or room temperature where it is unknown
 * @awake: the chip is not in deep sleep
 * @high_voltage: the booster runs
 */
struct epaper_situation {
	s64 now;
	int changed;
	int window;
	struct epaper_survey survey;
	struct epaper_tones tones;
	bool colour;
	s64 first_change;
	s64 last_change;
	s64 last_sweep;
	s64 closed_at;
	s64 spot_until;
	bool whole;
	bool clean;
	bool requested;
	bool hurry;
	bool trusted;
	int celsius;
	bool awake;
	bool high_voltage;
};

enum epaper_action {
	EPAPER_DO_NOTHING,
	EPAPER_DO_REFRESH,
	EPAPER_DO_POWER_OFF,
	EPAPER_DO_SLEEP,
	EPAPER_DO_LOOK,
};

enum epaper_reason {
	EPAPER_FOR_NOTHING,
	EPAPER_FOR_SETTLING,
	EPAPER_FOR_ANIMATION,
	EPAPER_FOR_RATE_LIMIT,
	EPAPER_FOR_RETRY,
	EPAPER_FOR_POWER_OFF,
	EPAPER_FOR_CLEAN_UP,
	EPAPER_FOR_SLEEP,
	EPAPER_FOR_MAX_AGE,
};

/**
 * struct epaper_plan - the next step, if nothing changes until then
 * @action: what to do
 * @at: when; may be past, or %EPAPER_NEVER
 * @mode: the kind of the next refresh
 * @drive: what it must do, if it is a partial one
 * @reason: what to tell the user: why a frame waits, or else why @action comes
 * @until: when that wait ends
 */
struct epaper_plan {
	enum epaper_action action;
	s64 at;
	enum epaper_mode mode;
	enum epaper_drive drive;
	enum epaper_reason reason;
	s64 until;
};

extern const struct epaper_policy epaper_default_policy;

/* Short waveforms leave ghosts below 10 degrees. */
static inline bool epaper_is_cold(const struct epaper_situation *situation)
{
	return situation->celsius < 10;
}

/* Up to an eighth of the glass is typing, or a clock. */
static inline bool epaper_is_small(const struct epaper_traits *traits, int area)
{
	return area <= traits->pixels / 8;
}

static inline bool epaper_frame_waits(const struct epaper_situation *situation)
{
	return situation->changed || situation->whole || situation->clean;
}

/* Ghosts show more, the more of the glass has them: a large change counts double. */
static inline unsigned int epaper_partial_wear(const struct epaper_situation *situation)
{
	return situation->survey.touched > EPAPER_LARGE_PERCENT ? 2 : 1;
}

struct epaper_plan epaper_plan(const struct epaper_policy *policy,
			       const struct epaper_traits *traits,
			       const struct epaper_history *history,
			       const struct epaper_situation *situation);
void epaper_note_refresh(struct epaper_history *history, const struct epaper_traits *traits,
			 const struct epaper_situation *before, enum epaper_mode mode, u32 wear,
			 s64 now);
void epaper_note_clean_up(struct epaper_history *history);
void epaper_note_failure(struct epaper_history *history, const struct epaper_traits *traits,
			 bool drove_glass, s64 now);

#endif
