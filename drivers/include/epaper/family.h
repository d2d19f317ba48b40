/* SPDX-License-Identifier: GPL-2.0-only */
/* What a controller family gives the core: tables and command sequences. */
#ifndef EPAPER_H
#define EPAPER_H

#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "frame.h"
#include "guard.h"
#include "waveform.h"

enum epaper_border {
	EPAPER_BORDER_WHITE,
	EPAPER_BORDER_BLACK,
	EPAPER_BORDER_COLOUR,
	EPAPER_BORDER_COUNT
};

/**
 * struct epaper_profile - one kind of refresh; a family embeds it in its own struct
 * @waveform: the values to upload, if any
 * @busy_ms: how long the refresh takes at room temperature
 */
struct epaper_profile {
	struct epaper_waveform waveform;
	unsigned int busy_ms;
};

/**
 * struct epaper_job - one refresh
 * @mode: its kind
 * @profile: the panel's profile for it
 * @custom: the entry of the waveform file that applies, or NULL
 * @waveform: that of @profile, overlaid with @custom and the device tree's VCOM
 * @border: the ink around the pixels; a partial refresh leaves it alone
 * @next: the frame to show
 * @shown: in a partial refresh, the frame on the glass
 * @windows: in a partial refresh, covers all that differs between the two
 */
struct epaper_job {
	enum epaper_mode mode;
	const struct epaper_profile *profile;
	const struct epaper_waveform_entry *custom;
	struct epaper_waveform waveform;
	enum epaper_border border;
	const struct epaper_frame *next;
	const struct epaper_frame *shown;
	const struct epaper_region *windows;
};

/**
 * struct epaper_family - command sequences, which leave any error in the bus
 * @refresh: wakes the chip if need be, and runs @job to its end. All but a
 *	partial refresh start with a reset, which also mends a brown-out, and
 *	end with the high voltage off.
 * @power_off: switches the high voltage off, if it is on
 * @sleep: sends a chip whose high voltage is off into deep sleep
 * @measure: reads the chip's sensor, in millidegrees; false if nothing answers
 * @guard: what the bus refuses to send
 * @busy_level: "high" or "low": the BUSY pin while the chip works
 * @rival: the family with the other level, to name where the overlay seems wrong
 * @nudge: a harmless command that some boards need before they release BUSY
 */
struct epaper_family {
	void (*refresh)(struct epaper_bus *bus, const struct epaper_job *job);
	void (*power_off)(struct epaper_bus *bus);
	void (*sleep)(struct epaper_bus *bus);
	bool (*measure)(struct epaper_bus *bus, int *millicelsius);
	struct epaper_guard guard;
	const char *busy_level;
	const char *rival;
	struct epaper_bytes nudge;
};

/**
 * struct epaper_vcom_scale - how a chip's register counts VCOM, in mV below ground
 * @zero_mv: what code 0 would be
 * @step_mv: 0 where the scale is not known
 * @min_mv: the least that the chip makes
 * @max_mv: the most
 */
struct epaper_vcom_scale {
	u16 zero_mv;
	u16 step_mv;
	u16 min_mv;
	u16 max_mv;
};

/**
 * struct epaper_chip - a controller; a family may embed it in its own struct
 * @family: its command sequences
 * @limits: its name, and what a waveform file may give it
 * @vcom: the scale of its VCOM register
 * @max_write_hz: the fastest clock for writing
 * @max_read_hz: the fastest clock for reading
 * @select_each_byte: CS must rise after every byte
 * @sleep_ends_partial: the first refresh after deep sleep must be a full one
 */
struct epaper_chip {
	const struct epaper_family *family;
	const struct epaper_limits *limits;
	struct epaper_vcom_scale vcom;
	u32 max_write_hz;
	u32 max_read_hz;
	bool select_each_byte;
	bool sleep_ends_partial;
};

/**
 * struct epaper_panel - one kind of glass; a family may embed it in its own struct
 * @name: as in its overlay
 * @chip: its controller
 * @width: visible pixels of a row, in the RAM's orientation
 * @height: visible rows
 * @width_mm: of the pixels
 * @height_mm: of the pixels
 * @palette: its inks outside the grey mode
 * @red_or_yellow: the "ink" property chooses @palette
 * @has_sensor: &epaper_family.measure works on it
 * @profile: by &enum epaper_mode; NULL for the modes that it lacks
 * @cold: the full refresh to use in the cold, if that is another one
 * @new_glass: the row that the "new-glass" property selects, or NULL
 */
struct epaper_panel {
	const char *name;
	const struct epaper_chip *chip;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	enum epaper_palette palette;
	bool red_or_yellow;
	bool has_sensor;
	const struct epaper_profile *profile[EPAPER_MODE_COUNT];
	const struct epaper_profile *cold;
	const struct epaper_panel *new_glass;
};

#define EPAPER_SIZE(_width, _height, _width_mm, _height_mm) \
	.width = _width, .height = _height, .width_mm = _width_mm, .height_mm = _height_mm

/* Whether the chip is still set up for @job by the partial refresh before it. */
static inline bool epaper_is_loaded(const struct epaper_bus *bus, const struct epaper_job *job)
{
	return bus->chip.profile == job->profile && bus->chip.custom == job->custom;
}

static inline void epaper_set_loaded(struct epaper_bus *bus, const struct epaper_job *job)
{
	bus->chip.profile = job->profile;
	bus->chip.custom = job->custom;
}

int epaper_probe(struct spi_device *spi);
void epaper_shutdown(struct spi_device *spi);

extern const struct attribute_group *epaper_groups[];
extern const struct dev_pm_ops epaper_pm_ops;

/* The data of each entry in both tables is a &struct epaper_panel. */
#define module_epaper_driver(_name, _of_table, _id_table)	\
	static struct spi_driver epaper_spi_driver = {		\
		.driver = {					\
			.name = _name,				\
			.of_match_table = _of_table,		\
			.dev_groups = epaper_groups,		\
			.pm = pm_sleep_ptr(&epaper_pm_ops),	\
		},						\
		.id_table = _id_table,				\
		.probe = epaper_probe,				\
		.shutdown = epaper_shutdown,			\
	};							\
	module_spi_driver(epaper_spi_driver)

#endif
