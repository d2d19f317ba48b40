/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_SSD16XX_LIMITS_H
#define EPAPER_SSD16XX_LIMITS_H

#include <epaper/waveform.h>

extern const struct epaper_limits ssd1608_limits;
extern const struct epaper_limits ssd1619a_limits;
extern const struct epaper_limits ssd1673_limits;
extern const struct epaper_limits ssd1675a_limits;
extern const struct epaper_limits ssd1675b_limits;
extern const struct epaper_limits ssd1677_limits;
extern const struct epaper_limits ssd1680_limits;
extern const struct epaper_limits ssd1681_limits;
extern const struct epaper_limits ssd1683_limits;

#endif
