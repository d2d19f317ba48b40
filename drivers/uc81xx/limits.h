/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_UC81XX_LIMITS_H
#define EPAPER_UC81XX_LIMITS_H

#include <epaper/waveform.h>

extern const struct epaper_limits il91874_limits;
extern const struct epaper_limits uc8151_limits;
extern const struct epaper_limits uc8176_limits;
extern const struct epaper_limits uc8179_limits;
extern const struct epaper_limits uc8253_limits;
extern const struct epaper_limits uc8276_limits;

#endif
