/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires between the driver's bus and a model, on a clock that only waits and transfers move. */
#ifndef RIG_WIRES_H
#define RIG_WIRES_H

#include <epaper/panel.h>

#include "model.h"

/**
 * struct wires - there is one set at a time
 * @spi: what the bus is given
 * @glass: what is connected
 * @model: its model
 * @log: takes the traffic in the form of a recording, or NULL
 * @logged_hz: the clock that @log knows of
 * @messages: SPI messages so far, but for the bulk of a picture
 * @failing_message: the value of @messages at which one fails; 0 for none
 * @repeats: messages of data since the last command
 * @quiet: broken rules are expected, and not printed
 * @burnt: the rule "otp" was broken
 */
struct wires {
	struct spi_device spi;
	const struct sim_panel *glass;
	struct sim_model *model;
	FILE *log;
	u32 logged_hz;
	unsigned int messages;
	unsigned int failing_message;
	unsigned int repeats;
	bool quiet;
	bool burnt;
};

extern struct wires wires;

/* Connects fresh @glass as the overlay of @panel has it, and frees all of the last. */
void wires_connect(const struct epaper_panel *panel, const struct sim_panel *glass, FILE *log);
void wires_set(const char *key, const char *value);
struct sim_stats wires_stats(void);

#endif
