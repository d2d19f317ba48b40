/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COLOUR_LIMITS_H
#define COLOUR_LIMITS_H

#include <epaper/waveform.h>

extern const struct epaper_limits spd1657a_limits;
extern const struct epaper_limits jd79661_limits;
extern const struct epaper_limits ssd2677_limits;
extern const struct epaper_limits nt61522_limits;

#endif
