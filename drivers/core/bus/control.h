/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core may do with a bus, beyond what a family may. */
#ifndef EPAPER_CONTROL_H
#define EPAPER_CONTROL_H

#include <epaper/family.h>

/* Whether the guard lets a partial refresh pass. That of colour glass opens no guarded window. */
static inline bool epaper_bus_allows_partial(const struct epaper_bus *bus)
{
	return bus->surely_mono || !bus->panel->chip->guard.mono_only.length ||
	       bus->panel->palette != EPAPER_PALETTE_MONO;
}

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi,
		    const struct epaper_panel *panel);
bool epaper_bus_can_read(const struct epaper_bus *bus);
void epaper_bus_check_idle(struct epaper_bus *bus);
bool epaper_bus_reset_ahead(struct epaper_bus *bus);
void epaper_bus_recover(struct epaper_bus *bus);
void epaper_bus_note_sleep(struct epaper_bus *bus);
void epaper_bus_cut_power(struct epaper_bus *bus);

/* Among the files of this folder */
int epaper_pins_init(struct epaper_bus *bus);
int epaper_packets_init(struct epaper_bus *bus);
bool epaper_pin_set(struct epaper_bus *bus, struct gpio_desc *pin, const char *name, bool value);
void epaper_pause_ms(unsigned int ms);
void epaper_bus_check_spi(struct epaper_bus *bus, int ret);
void epaper_bus_wait_ready(struct epaper_bus *bus);
void epaper_bus_note_refresh(struct epaper_bus *bus, unsigned int ms, unsigned int expected_ms);

#endif
