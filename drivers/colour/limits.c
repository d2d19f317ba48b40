// SPDX-License-Identifier: GPL-2.0-only
/* A waveform file may give these chips nothing: no sheet at hand tells what a value means. Pure. */
#include "limits.h"

static const char *check(enum epaper_field field, struct epaper_bytes value)
{
	return "this chip runs only on its maker's waveforms and voltages";
}

const struct epaper_limits spd1657a_limits = { "spd1657a", check };
const struct epaper_limits jd79661_limits = { "jd79661", check };
const struct epaper_limits ssd2677_limits = { "ssd2677", check };
const struct epaper_limits nt61522_limits = { "nt61522", check };
