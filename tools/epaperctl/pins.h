/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIOs that a panel needs beside its SPI bus, by their BCM numbers. */
#ifndef EPAPERCTL_PINS_H
#define EPAPERCTL_PINS_H

#include <epaper/wiring.h>

#define NO_GPIO (-1)

enum pin {
	PIN_DC,
	PIN_RESET,
	PIN_BUSY,
	PIN_POWER,
	PIN_COUNT,
};

/* As printed on the boards */
extern const char *const pin_names[PIN_COUNT];
/* A pin's option is --WORD, and its overlay parameter is WORD-gpio. */
extern const char *const pin_words[PIN_COUNT];

int pin_gpio(struct epaper_wiring wiring, enum pin pin);

#endif
