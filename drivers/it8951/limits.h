/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IT8951_LIMITS_H
#define IT8951_LIMITS_H

#include <epaper/waveform.h>

extern const struct epaper_limits it8951_limits;

#endif
