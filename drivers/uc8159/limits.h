/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_UC8159_LIMITS_H
#define EPAPER_UC8159_LIMITS_H

#include <epaper/waveform.h>

extern const struct epaper_limits uc8159_limits;

#endif
