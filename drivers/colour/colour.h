/* SPDX-License-Identifier: GPL-2.0-only */
/* Controllers of four, six and seven inks: one plane of packed pixels, waveforms in the OTP */
#ifndef COLOUR_H
#define COLOUR_H

#include <linux/bits.h>

#include <epaper/panel.h>

#include "registers.h"

/* For &epaper_panel.quirks */
#define COLOUR_SHORT_ROWS	BIT(0)	/* a row of RAM ends with the last byte that has a pixel */

/**
 * enum colour_action - what a step does
 * @COLOUR_END: ends a script
 * @COLOUR_SEND: sends its bytes, to both chips where there are two
 * @COLOUR_SEND_LEFT: to the left one alone, which makes the supplies
 * @COLOUR_SEND_RIGHT: to the other
 * @COLOUR_SEND_AND_WAIT: sends its bytes, and waits for BUSY
 * @COLOUR_PAUSE: sleeps
 * @COLOUR_POWER_ON: switches the high voltage on
 * @COLOUR_FRAME: sends the picture
 */
enum colour_action {
	COLOUR_END,
	COLOUR_SEND,
	COLOUR_SEND_LEFT,
	COLOUR_SEND_RIGHT,
	COLOUR_SEND_AND_WAIT,
	COLOUR_PAUSE,
	COLOUR_POWER_ON,
	COLOUR_FRAME,
};

/**
 * struct colour_step - one line of a script
 * @action: what it does
 * @bytes: a command, then its data
 * @ms: of a pause
 */
struct colour_step {
	enum colour_action action;
	struct epaper_bytes bytes;
	unsigned int ms;
};

#define COLOUR_SCRIPTS 2

/**
 * struct colour_profile - one kind of refresh
 * @base: for the core
 * @script: run in turn from the reset up to the refresh
 * @refresh_parameter: the byte that follows %UC_REFRESH
 * @afterwards: run once the high voltage is off, or NULL
 */
struct colour_profile {
	struct epaper_profile base;
	const struct colour_step *script[COLOUR_SCRIPTS];
	u8 refresh_parameter;
	const struct colour_step *afterwards;
};

extern const struct epaper_panel colour_panels[];
extern const struct epaper_family colour_family;

#endif
