// SPDX-License-Identifier: GPL-2.0-only
/* The packed-pixel controllers. Each name also stands for the chips that behave like it. */

#include "limits.h"
#include "profiles/jd79661.h"
#include "profiles/jd79665.h"
#include "profiles/nt61522.h"
#include "profiles/spd1657a.h"

/* No driver sends these a nudge. */
#define COLOUR_CHIP(_vendor, _limits, pulse, settle) \
	.vendor = _vendor, .limits = &(_limits), .guard = COLOUR_GUARD, \
	.timing = { .pulse_ms = pulse, .settle_ms = settle, .first_settle_ms = 200, \
		    .command_ms = 2000, .colour_ms = 90000 }, \
	.rival = "a Solomon SSD16xx one", .usual_hz = 4000000, .max_write_hz = 10000000

static const struct epaper_chip spd1657a = { COLOUR_CHIP("solomon", spd1657a_limits, 2, 50) };
static const struct epaper_chip ssd2677 = { COLOUR_CHIP("solomon", ssd2677_limits, 2, 300) };
static const struct epaper_chip jd79661 = { COLOUR_CHIP("jadard", jd79661_limits, 2, 300) };
static const struct epaper_chip nt61522 = {
	COLOUR_CHIP("novatek", nt61522_limits, 30, 30), .two_selects = true,
};

const struct epaper_panel colour_panels[] = {
#define PRODUCT EPAPER_ROW
#include "panels.h"
	{ }
};
