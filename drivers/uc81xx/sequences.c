// SPDX-License-Identifier: GPL-2.0-only
/* The two-plane UltraChip command sequences. Documentation/panels.md gives their sources. */

#include <epaper/ultrachip.h>

#include "uc81xx.h"

/* The IL91874 is reported to fail on windows of more than 256 rows; stay below that. */
#define IL91874_MAX_ROWS 255

static const struct uc81xx_chip *chip_of(const struct epaper_bus *bus)
{
	return container_of(bus->panel->chip, struct uc81xx_chip, base);
}

static const struct uc81xx_profile *to_profile(const struct epaper_profile *profile)
{
	return container_of(profile, struct uc81xx_profile, base);
}

static struct epaper_bytes parameter(const struct epaper_bus *bus)
{
	static const u8 zero;

	return (struct epaper_bytes){ &zero, !!(bus->panel->quirks & UC81XX_ZERO_PARAMETER) };
}

static void put_column(struct epaper_bus *bus, int x)
{
	if (chip_of(bus)->one_byte_columns)
		*epaper_bus_room(bus, 1) = x;
	else
		uc_put_number(bus, x);
}

static void uc81xx_power_off(struct epaper_bus *bus)
{
	if (!bus->chip.high_voltage)
		return;

	if (!bus->panel->fixed_border)
		epaper_bus_send(bus, UC_INTERVAL, UC81XX_BORDER_OFF);
	uc_power_off(bus, parameter(bus), EPAPER_BUSY_MAYBE);
}

/* Leaves the high voltage on. */
static void restart(struct epaper_bus *bus, const struct epaper_profile *profile,
		    const struct epaper_waveform *waveform)
{
	const struct uc81xx_setup *setup = &to_profile(profile)->setup;

	uc81xx_power_off(bus);
	uc_reset(bus, UC_VCOM);
	epaper_bus_script(bus, setup->unpowered);
	uc_override(bus, waveform);
	uc_power_on(bus);
	epaper_bus_script(bus, setup->powered);
	if (setup->own_size)
		return;

	epaper_bus_begin(bus, UC_RESOLUTION);
	put_column(bus, bus->panel->width);
	uc_put_number(bus, bus->panel->height);
	epaper_bus_end(bus);
}

static void upload_luts(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct epaper_lut *tables = bus->panel->chip->limits->luts, *table;
	struct epaper_bytes lut = job->waveform.field[EPAPER_FIELD_LUT];
	const u8 *first_of_pixels = lut.data + tables[0].length;

	if (!job->profile->waveform.field[EPAPER_FIELD_LUT].length)
		epaper_bus_send(bus, UC_PANEL_SETTING, bus->panel->palette == EPAPER_PALETTE_MONO ?
				UC81XX_REGISTER_LUTS : UC81XX_COLOUR_LUTS);
	for (table = tables; table->length; table++) {
		lut.length = table->length;
		epaper_bus_write(bus, table->reg, lut);
		lut.data += lut.length;
	}
	if (to_profile(job->profile)->has_border_lut)
		epaper_bus_write(bus, UC81XX_LUT_BORDER,
				 (struct epaper_bytes){ first_of_pixels, tables[1].length });
}

static bool needs_restart(const struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct uc81xx_setup *next = &to_profile(job->profile)->setup, *last;

	if (job->mode != EPAPER_MODE_PARTIAL || !bus->chip.profile ||
	    bus->chip.custom != job->custom)
		return true;
	last = &to_profile(bus->chip.profile)->setup;

	return last->unpowered != next->unpowered || last->powered != next->powered;
}

static void get_ready(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct uc81xx_profile *profile = to_profile(job->profile);
	u8 interval[] = {
		profile->interval[job->mode == EPAPER_MODE_PARTIAL ? 0 : job->border],
		UC8179_INTERVAL
	};
	size_t length = chip_of(bus)->long_interval ? 2 : 1;

	if (needs_restart(bus, job))
		restart(bus, job->profile, &job->waveform);
	else if (!bus->chip.high_voltage)
		uc_power_on(bus);
	else if (epaper_is_loaded(bus, job))
		return;

	if (!bus->panel->fixed_border)
		epaper_bus_write(bus, UC_INTERVAL, (struct epaper_bytes){ interval, length });
	if (epaper_is_loaded(bus, job))
		return;

	epaper_bus_script(bus, profile->setup.extra);
	if (profile->setup.powered || profile->setup.extra)
		uc_override(bus, &job->waveform);
	if (job->waveform.field[EPAPER_FIELD_LUT].length)
		upload_luts(bus, job);
	epaper_set_loaded(bus, job);
}

/* Sends @window of the new plane, and of @old unless NULL; the chip must expect just that much. */
static void write_rams(struct epaper_bus *bus, const struct epaper_job *job,
		       const struct epaper_frame *old, struct epaper_rect window)
{
	const struct uc81xx_profile *profile = to_profile(job->profile);

	if (old) {
		epaper_bus_begin(bus, UC81XX_RAM_OLD);
		epaper_bus_put_window(bus, old, profile->old_ram, window);
		epaper_bus_end(bus);
	}
	epaper_bus_begin(bus, UC81XX_RAM_NEW);
	epaper_bus_put_window(bus, job->next, profile->new_ram, window);
	epaper_bus_end(bus);
}

static void encode_sized_window(u8 out[8], struct epaper_rect r)
{
	__be16 numbers[] = {
		cpu_to_be16(r.x1), cpu_to_be16(r.y1), cpu_to_be16(r.x2 - r.x1),
		cpu_to_be16(r.y2 - r.y1)
	};

	memcpy(out, numbers, sizeof(numbers));
}

static void write_sized_windows(struct epaper_bus *bus, u8 command,
				const struct epaper_frame *frame,
				const struct epaper_region *windows)
{
	const struct epaper_rect *window;

	epaper_for_each_rect(window, windows) {
		epaper_bus_begin(bus, command);
		encode_sized_window(epaper_bus_room(bus, 8), *window);
		epaper_bus_put_window(bus, frame, (struct epaper_plane){ EPAPER_BIT_0 }, *window);
		epaper_bus_end(bus);
	}
}

/* Refreshes one window around all the changes in the rows from @y1 up to @y2. */
static void refresh_sized_window(struct epaper_bus *bus, const struct epaper_job *job, int y1,
				 int y2)
{
	struct epaper_rect rows = { 0, y1, job->next->width, y2 };
	const struct epaper_rect *window;
	struct epaper_rect bounds = {};
	u8 data[8];

	epaper_for_each_rect(window, job->windows)
		bounds = epaper_rect_union(bounds, epaper_rect_intersect(*window, rows));

	encode_sized_window(data, bounds);
	epaper_bus_run(bus, IL91874_WINDOW_REFRESH, (struct epaper_bytes){ data, sizeof(data) },
		       EPAPER_BUSY_REFRESH, job->profile->busy_ms);
}

static void refresh_sized_windows(struct epaper_bus *bus, const struct epaper_job *job)
{
	struct epaper_rect bounds = epaper_region_bounds(job->windows);

	if (bus->chip.ram_shown)
		write_sized_windows(bus, IL91874_WINDOW_NEW, job->next, job->windows);
	else
		write_rams(bus, job, job->shown, epaper_frame_rect(job->next));

	if (bounds.y2 - bounds.y1 > IL91874_MAX_ROWS) {
		int middle = (bounds.y1 + bounds.y2) / 2;

		refresh_sized_window(bus, job, bounds.y1, middle);
		bounds.y1 = middle;
	}
	refresh_sized_window(bus, job, bounds.y1, bounds.y2);

	write_sized_windows(bus, IL91874_WINDOW_OLD, job->next, job->windows);
	bus->chip.ram_shown = true;
}

static void run_refresh(struct epaper_bus *bus, const struct epaper_job *job)
{
	epaper_bus_run(bus, UC_REFRESH, parameter(bus), EPAPER_BUSY_REFRESH, job->profile->busy_ms);
}

/* What a refresh leaves in the planes is known only where the chip is told to copy them. */
static void refresh_window(struct epaper_bus *bus, const struct epaper_job *job)
{
	bool has_old = chip_of(bus)->copies_planes && bus->chip.ram_shown;
	struct epaper_rect r = epaper_region_bounds(job->windows);

	epaper_bus_write(bus, UC81XX_WINDOW_IN, EPAPER_NO_DATA);
	epaper_bus_begin(bus, UC81XX_WINDOW);
	put_column(bus, r.x1);
	put_column(bus, r.x2 - 1);
	uc_put_number(bus, r.y1);
	uc_put_number(bus, r.y2 - 1);
	*epaper_bus_room(bus, 1) = UC81XX_SCAN_ALL;
	epaper_bus_end(bus);
	write_rams(bus, job, has_old ? NULL : job->shown, r);
	run_refresh(bus, job);
	epaper_bus_write(bus, UC81XX_WINDOW_OUT, EPAPER_NO_DATA);
}

static void refresh_whole(struct epaper_bus *bus, const struct epaper_job *job)
{
	struct epaper_region all = epaper_region_of(epaper_frame_rect(job->next));
	const struct uc81xx_profile *profile = to_profile(job->profile);

	if (profile->old_comes_last && !job->custom) {
		write_sized_windows(bus, IL91874_WINDOW_NEW, job->next, &all);
		run_refresh(bus, job);
		write_sized_windows(bus, IL91874_WINDOW_OLD, job->next, &all);
	} else {
		write_rams(bus, job, job->next, all.rect[0]);
		run_refresh(bus, job);
	}
	uc81xx_power_off(bus);
	/* Greys, and a start from white, leave the two planes different. */
	bus->chip.ram_shown = profile->old_ram.bit == profile->new_ram.bit;
}

static void uc81xx_refresh(struct epaper_bus *bus, const struct epaper_job *job)
{
	get_ready(bus, job);

	if (job->mode != EPAPER_MODE_PARTIAL)
		refresh_whole(bus, job);
	else if (chip_of(bus)->sized_windows)
		refresh_sized_windows(bus, job);
	else
		refresh_window(bus, job);
}

/* The IL91874's sensor works only while the power is on. */
static bool uc81xx_measure(struct epaper_bus *bus, int *millicelsius)
{
	const struct epaper_profile *full = bus->panel->profile[EPAPER_MODE_FULL];
	bool was_on = bus->chip.high_voltage;
	bool valid;
	u8 value[2];

	if (!bus->chip.awake)
		restart(bus, full, &full->waveform);
	else if (!was_on)
		uc_power_on(bus);
	valid = uc_read_sensor(bus, value);
	if (!was_on)
		uc81xx_power_off(bus);
	*millicelsius = (s8)value[0] * 1000;

	return valid;
}

const struct epaper_family uc81xx_family = {
	.refresh = uc81xx_refresh,
	.power_off = uc81xx_power_off,
	.sleep = uc_sleep,
	.measure = uc81xx_measure,
};
