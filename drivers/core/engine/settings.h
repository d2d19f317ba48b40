/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user sets, and what the engine tells of itself. */
#ifndef EPAPER_SETTINGS_H
#define EPAPER_SETTINGS_H

#include <epaper/bus.h>

#include "../render/render.h"
#include "plan.h"

/**
 * struct epaper_settings - what the user sets in sysfs
 * @policy: for the planner
 * @dither: an &enum epaper_dither
 * @invert: 1 to swap dark and light
 * @saturation: as in &struct epaper_style
 * @border: an &enum epaper_border
 * @clear_on_exit: 1 to leave the glass white
 * @show_animation: 1 to leave out no blinking caret or spinner
 *
 * Each field is a u32, so that sysfs and the hints can treat them all alike.
 */
struct epaper_settings {
	struct epaper_policy policy;
	u32 dither;
	u32 invert;
	u32 saturation;
	u32 border;
	u32 clear_on_exit;
	u32 show_animation;
};

/* The place of a setting among the words of &struct epaper_settings */
#define EPAPER_SETTING(field)	(offsetof(struct epaper_settings, field) / sizeof(u32))
#define EPAPER_SETTINGS		(sizeof(struct epaper_settings) / sizeof(u32))

/**
 * struct epaper_hints - the settings that one picture has of its own; all zero for none
 * @given: has the bit EPAPER_SETTING() of each
 * @value: by EPAPER_SETTING()
 */
struct epaper_hints {
	u32 given;
	u32 value[EPAPER_SETTINGS];
};

enum epaper_state {
	EPAPER_ASLEEP,
	EPAPER_IDLE,
	EPAPER_WAITING,
	EPAPER_REFRESHING,
	EPAPER_FAILED,
};

/**
 * struct epaper_reading - a temperature
 * @tried: a reading was tried
 * @at: when
 * @valid: it gave @millicelsius
 * @millicelsius: the temperature
 */
struct epaper_reading {
	bool tried;
	s64 at;
	bool valid;
	int millicelsius;
};

/**
 * struct epaper_timed - a refresh that went well; all zero for none
 * @mode: its kind
 * @busy_ms: how long BUSY lasted
 * @expected_ms: how long it does at room temperature
 */
struct epaper_timed {
	enum epaper_mode mode;
	u32 busy_ms;
	u32 expected_ms;
};

/**
 * struct epaper_status - what the engine tells of itself
 * @state: what it is doing
 * @plan: what it does next, or now while it refreshes
 * @started_at: when the running refresh began
 * @done: the value of &epaper_inbox.asked that the glass has reached
 * @full_refreshes: fast and grey ones too
 * @partial_refreshes: the others
 * @last_refresh: the newest of them
 * @errors: failed tries
 * @last_error: the cause of the newest
 * @doubt: why the overlay seems to be wrong, by the newest full refresh; else empty
 * @sensor: the chip's newest reading
 */
struct epaper_status {
	enum epaper_state state;
	struct epaper_plan plan;
	s64 started_at;
	u64 done;
	u32 full_refreshes;
	u32 partial_refreshes;
	struct epaper_timed last_refresh;
	u32 errors;
	char last_error[EPAPER_CAUSE_SIZE];
	char doubt[EPAPER_CAUSE_SIZE];
	struct epaper_reading sensor;
};

#endif
