/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core may do with a bus, beyond what a family may. */
#ifndef EPAPER_CONTROL_H
#define EPAPER_CONTROL_H

#include <epaper/family.h>

/* Whether the guard lets all commands of a partial refresh pass. */
static inline bool epaper_bus_allows_partial(const struct epaper_bus *bus)
{
	return bus->surely_mono || !bus->panel->chip->guard.mono_only.length;
}

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi,
		    const struct epaper_panel *panel);
int epaper_pins_init(struct epaper_bus *bus);
bool epaper_pin_set(struct epaper_bus *bus, struct gpio_desc *pin, const char *name, bool value);
bool epaper_bus_can_read(const struct epaper_bus *bus);
__printf(3, 4) void epaper_bus_fail(struct epaper_bus *bus, int error, const char *format, ...);
void epaper_bus_check_idle(struct epaper_bus *bus);
void epaper_bus_recover(struct epaper_bus *bus);
void epaper_bus_cut_power(struct epaper_bus *bus);

#endif
