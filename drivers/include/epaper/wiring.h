/* SPDX-License-Identifier: GPL-2.0-only */
/* How a panel's board meets a Raspberry Pi. The driver takes its pins from the device tree. */
#ifndef EPAPER_WIRING_H
#define EPAPER_WIRING_H

#include <linux/types.h>

enum epaper_pull {
	EPAPER_PULL_NONE,
	EPAPER_PULL_DOWN,
	EPAPER_PULL_UP,
};

/**
 * struct epaper_wiring - BCM numbers of GPIOs; 0 for none
 * @reset: RST
 * @dc: D/C
 * @busy: BUSY
 * @power: PWR
 * @cs: the selects of a panel with two chips, left then right; else the SPI bus's own serves
 * @pull: on BUSY
 * @hz: the clock, where the board needs another than &epaper_chip.usual_hz
 */
struct epaper_wiring {
	u8 reset;
	u8 dc;
	u8 busy;
	u8 power;
	u8 cs[2];
	enum epaper_pull pull;
	u32 hz;
};

/*
 * Revision 2.3 of the driver HAT is dead without PWR. The pull-down makes an unwired BUSY read
 * as busy on an UltraChip, whose commands could burn the OTP of a Solomon chip.
 */
#define EPAPER_WAVESHARE_PINS \
	.reset = 17, .dc = 25, .busy = 24, .power = 18, .pull = EPAPER_PULL_DOWN
/* Adafruit's bonnets have these too. */
#define EPAPER_INKY_PINS .reset = 27, .dc = 22, .busy = 17

/* Fields of a row. The clocks are those of the makers' libraries. */
#define EPAPER_INKY(_hz) .wiring = { EPAPER_INKY_PINS, .hz = _hz }
#define EPAPER_ADAFRUIT .wiring = { EPAPER_INKY_PINS, .hz = 1000000 }, EPAPER_RESET(1, 100, 100)

#endif
