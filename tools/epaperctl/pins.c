// SPDX-License-Identifier: GPL-2.0-only
#include "pins.h"

const char *const pin_names[PIN_COUNT] = {
	[PIN_DC] = "D/C",
	[PIN_RESET] = "RST",
	[PIN_BUSY] = "BUSY",
	[PIN_POWER] = "PWR",
};

const char *const pin_words[PIN_COUNT] = {
	[PIN_DC] = "dc",
	[PIN_RESET] = "reset",
	[PIN_BUSY] = "busy",
	[PIN_POWER] = "power",
};

int pin_gpio(struct epaper_wiring wiring, enum pin pin)
{
	const u8 gpio[PIN_COUNT] = {
		[PIN_DC] = wiring.dc,
		[PIN_RESET] = wiring.reset,
		[PIN_BUSY] = wiring.busy,
		[PIN_POWER] = wiring.power,
	};

	return gpio[pin] ?: NO_GPIO;
}
