// SPDX-License-Identifier: GPL-2.0-only
/* A waveform file may give this chip nothing. Pure. */
#include "limits.h"

static const char *check(enum epaper_field field, struct epaper_bytes value)
{
	return "this chip runs only on the waveforms in its board's flash";
}

const struct epaper_limits it8951_limits = { .chip = "it8951", .check = check };
