/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's wires, driven from user space through spidev and the GPIO character device. */
#ifndef EPAPERCTL_WIRES_H
#define EPAPERCTL_WIRES_H

#include <stdbool.h>

#define NO_GPIO (-1)

enum pin {
	PIN_DC,
	PIN_RESET,
	PIN_BUSY,
	PIN_POWER,
	PIN_COUNT,
};

/**
 * struct wires - the open devices
 * @spi: the spidev node
 * @line: a GPIO line request for each &enum pin; -1 if the board has no such wire
 * @edges: BUSY has an interrupt, so that no pulse is missed
 */
struct wires {
	int spi;
	int line[PIN_COUNT];
	bool edges;
};

extern const char *const pin_names[PIN_COUNT];

char *wires_find_gpiochip(const char *name);
void wires_open(struct wires *wires, const char *spidev, const char *gpiochip,
		const int gpio[PIN_COUNT]);
void wires_close(struct wires *wires);
void wires_set(const struct wires *wires, enum pin pin, bool level);
bool wires_command(const struct wires *wires, unsigned char command);

bool wires_busy(const struct wires *wires);
void wires_pull_busy(const struct wires *wires, bool up);
void wires_forget_edges(const struct wires *wires);
bool wires_busy_leaves(const struct wires *wires, bool level, int ms);
bool wires_busy_reaches(const struct wires *wires, bool level, int ms);

#endif
