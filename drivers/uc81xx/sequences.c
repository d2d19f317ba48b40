// SPDX-License-Identifier: GPL-2.0-only
/* The two-plane UltraChip command sequences. Documentation/panels.md gives their sources. */

#include <linux/delay.h>

#include <epaper/ultrachip.h>

#include "uc81xx.h"

/* The IL91874 is reported to fail on windows of more than 256 rows; stay below that. */
#define IL91874_MAX_ROWS 255
#define SOFT_RESET_US 1000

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

static void power_on(struct epaper_bus *bus, const struct uc81xx_setup *setup)
{
	if (setup->extra_unpowered)
		epaper_bus_script(bus, setup->extra);
	uc_power_on(bus);
}

/* GxEPD2 sends this between any two refreshes of a UC8253. The planes keep their pixels. */
static void soft_reset(struct epaper_bus *bus)
{
	epaper_bus_send(bus, UC_PANEL_SETTING, UC8253_SOFT_RESET, UC8253_OPTIONS);
	usleep_range(SOFT_RESET_US, 2 * SOFT_RESET_US);
	bus->chip.profile = NULL;
}

/* Leaves the high voltage on. */
static void restart(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct uc81xx_setup *setup = &to_profile(job->profile)->setup;

	uc81xx_power_off(bus);
	if (chip_of(bus)->swaps_planes && job->mode == EPAPER_MODE_PARTIAL && bus->chip.awake)
		soft_reset(bus);
	else
		uc_reset(bus, UC_VCOM);
	epaper_bus_script(bus, setup->unpowered);
	uc_override(bus, &job->waveform);
	power_on(bus, setup);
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
	    bus->chip.custom != job->custom || chip_of(bus)->swaps_planes)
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
		restart(bus, job);
	else if (!bus->chip.high_voltage)
		power_on(bus, &profile->setup);
	else if (epaper_is_loaded(bus, job))
		return;

	if (!bus->panel->fixed_border)
		epaper_bus_write(bus, UC_INTERVAL, (struct epaper_bytes){ interval, length });
	if (epaper_is_loaded(bus, job))
		return;

	if (!profile->setup.extra_unpowered)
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
static bool has_shown_planes(const struct epaper_bus *bus)
{
	return chip_of(bus)->copies_planes && bus->chip.ram_shown;
}

/* Leaves the chip inside the window. */
static void write_window(struct epaper_bus *bus, const struct epaper_job *job)
{
	bool scan_all = to_profile(job->profile)->window != UC81XX_SCAN_INSIDE;
	struct epaper_rect r = epaper_region_bounds(job->windows);

	epaper_bus_write(bus, UC81XX_WINDOW_IN, EPAPER_NO_DATA);
	epaper_bus_begin(bus, UC81XX_WINDOW);
	put_column(bus, r.x1);
	put_column(bus, r.x2 - 1);
	uc_put_number(bus, r.y1);
	uc_put_number(bus, r.y2 - 1);
	*epaper_bus_room(bus, 1) = scan_all ? UC81XX_SCAN_ALL : UC81XX_SCAN_WINDOW;
	epaper_bus_end(bus);
	write_rams(bus, job, has_shown_planes(bus) ? NULL : job->shown, r);
}

static void refresh_inside_window(struct epaper_bus *bus, const struct epaper_job *job)
{
	write_window(bus, job);
	run_refresh(bus, job);
	epaper_bus_write(bus, UC81XX_WINDOW_OUT, EPAPER_NO_DATA);
}

/* The waveform meets every pixel, so both planes must be right everywhere. */
static void refresh_without_window(struct epaper_bus *bus, const struct epaper_job *job)
{
	if (to_profile(job->profile)->window == UC81XX_WRITE_INSIDE && has_shown_planes(bus)) {
		write_window(bus, job);
		epaper_bus_write(bus, UC81XX_WINDOW_OUT, EPAPER_NO_DATA);
	} else {
		write_rams(bus, job, job->shown, epaper_frame_rect(job->next));
	}
	run_refresh(bus, job);
	bus->chip.ram_shown = true;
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
		write_rams(bus, job, profile->no_old && !job->custom ? NULL : job->next,
			   all.rect[0]);
		run_refresh(bus, job);
	}
	uc81xx_power_off(bus);
	/* Greys leave the planes different; so does a start from white, unless the chip copies. */
	bus->chip.ram_shown = job->mode != EPAPER_MODE_GREY &&
			      (chip_of(bus)->copies_planes || profile->old_ram.bit == EPAPER_BIT_0);
}

static void uc81xx_refresh(struct epaper_bus *bus, const struct epaper_job *job)
{
	enum uc81xx_window window = to_profile(job->profile)->window;

	get_ready(bus, job);

	if (job->mode != EPAPER_MODE_PARTIAL)
		refresh_whole(bus, job);
	else if (chip_of(bus)->sized_windows)
		refresh_sized_windows(bus, job);
	else if (window == UC81XX_WRITE_INSIDE || window == UC81XX_NO_WINDOW)
		refresh_without_window(bus, job);
	else
		refresh_inside_window(bus, job);
}

/* The IL91874's sheet has a command that powers the sensor, and leaves the glass without. */
static bool uc81xx_measure(struct epaper_bus *bus, int *millicelsius)
{
	bool was_on = bus->chip.high_voltage;
	bool valid;
	u8 value[2];

	if (!bus->chip.awake)
		uc_reset(bus, UC_VCOM);
	if (!was_on)
		epaper_bus_run(bus, IL91874_SENSOR_ON, EPAPER_NO_DATA, EPAPER_BUSY_MAYBE,
			       UC_MEASURE_MS);
	valid = uc_read_sensor(bus, value);
	if (!was_on)
		uc_power_off(bus, EPAPER_NO_DATA, EPAPER_BUSY_MAYBE);
	*millicelsius = (s8)value[0] * 1000;

	return valid;
}

const struct epaper_family uc81xx_family = {
	.refresh = uc81xx_refresh,
	.power_off = uc81xx_power_off,
	.sleep = uc_sleep,
	.measure = uc81xx_measure,
};
