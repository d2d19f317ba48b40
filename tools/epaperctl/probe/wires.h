/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's wires, driven from user space through spidev and the GPIO character device. */
#ifndef EPAPERCTL_WIRES_H
#define EPAPERCTL_WIRES_H

#include <stdbool.h>
#include <stddef.h>

#include "pins.h"

/**
 * struct wires - the open devices
 * @spi: the spidev node
 * @gpio: the number of each &enum pin
 * @line: a GPIO line request for each &enum pin; -1 if the board has no such wire
 * @edges: BUSY has an interrupt, so that no pulse is missed
 */
struct wires {
	int spi;
	int gpio[PIN_COUNT];
	int line[PIN_COUNT];
	bool edges;
};

char *wires_find_gpiochip(const char *name);
bool wires_is_held(const char *gpiochip, enum pin pin, int gpio);
void wires_open(struct wires *wires, const char *spidev, const char *gpiochip,
		const int gpio[PIN_COUNT]);
void wires_close(struct wires *wires);
void wires_set(const struct wires *wires, enum pin pin, bool level);
bool wires_transfer(const struct wires *wires, const void *out, void *in, size_t size);

bool wires_busy(const struct wires *wires);
void wires_pull_busy(const struct wires *wires, bool up);
void wires_forget_edges(const struct wires *wires);
bool wires_busy_leaves(const struct wires *wires, bool level, int ms);
bool wires_busy_reaches(const struct wires *wires, bool level, int ms);

#endif
