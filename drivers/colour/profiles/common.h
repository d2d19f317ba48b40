/* SPDX-License-Identifier: GPL-2.0-only */
/* The words of a script. Each is whole as the named driver sends it; a number is undocumented. */
#ifndef COLOUR_PROFILES_COMMON_H
#define COLOUR_PROFILES_COMMON_H

#include "../colour.h"

#define SEND(...)		{ COLOUR_SEND, EPAPER_BYTES(__VA_ARGS__) }
#define SEND_LEFT(...)		{ COLOUR_SEND_LEFT, EPAPER_BYTES(__VA_ARGS__) }
#define SEND_RIGHT(...)		{ COLOUR_SEND_RIGHT, EPAPER_BYTES(__VA_ARGS__) }
#define SEND_AND_WAIT(...)	{ COLOUR_SEND_AND_WAIT, EPAPER_BYTES(__VA_ARGS__) }
#define PAUSE(_ms)		{ COLOUR_PAUSE, .ms = _ms }
#define POWER_ON		{ COLOUR_POWER_ON }
#define FRAME			{ COLOUR_FRAME }

#define TWO_BYTES(number)	(number) / 256, (number) % 256

/* GxEPD2 opens a window before the picture and again before the refresh, even for all the glass. */
#define WHOLE_WINDOW(width, height) \
	SEND(COLOUR_WINDOW, 0, 0, TWO_BYTES((width) - 1), 0, 0, TWO_BYTES((height) - 1), 0x01)
#define WINDOWED_FRAME(width, height) \
	POWER_ON, WHOLE_WINDOW(width, height), FRAME, WHOLE_WINDOW(width, height), \
	SEND(UC_INTERVAL, 0x37)

#define MS(ms)			.base.busy_ms = ms

static const struct colour_step frame_then_power[] = { FRAME, POWER_ON, { } };
static const struct colour_step power_then_frame[] = { POWER_ON, FRAME, { } };

#endif
