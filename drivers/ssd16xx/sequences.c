// SPDX-License-Identifier: GPL-2.0-only
/* The command sequences of the SSD16xx. Documentation/panels.md gives their sources. */

#include <linux/delay.h>

#include <epaper/family.h>

#include "ram.h"
#include "ssd16xx.h"

#define SSD_ON		(SSD_CLOCK_ON | SSD_ANALOG_ON)
#define SSD_OFF		(SSD_ANALOG_OFF | SSD_CLOCK_OFF)

#define SOFT_RESET_MS	10
#define LOAD_MS		100
#define ANALOG_ON_MS	100
#define ANALOG_OFF_MS	270
/* Pimoroni notes that the wHAT misses the black plane without this pause after a soft reset. */
#define INKY_PAUSE_MS	1000

static const struct ssd16xx_chip *chip_of(const struct epaper_bus *bus)
{
	return to_ssd16xx_chip(bus->panel->chip);
}

static const struct ssd16xx_profile *profile_of(const struct epaper_job *job)
{
	return to_ssd16xx_profile(job->profile);
}

static bool has(const struct epaper_job *job, enum epaper_field field)
{
	return job->waveform.field[field].length;
}

static void activate(struct epaper_bus *bus, u8 sequence, enum epaper_busy busy, unsigned int ms)
{
	epaper_bus_send(bus, SSD_SEQUENCE, sequence);
	epaper_bus_run(bus, SSD_ACTIVATE, EPAPER_NO_DATA, busy, ms);

	if (sequence & (SSD_ANALOG_ON | SSD_ANALOG_OFF))
		bus->chip.high_voltage = !(sequence & SSD_ANALOG_OFF);
	if (sequence & SSD_LOAD_OTP)
		bus->chip.otp_voltages = true;
}

static void power_on(struct epaper_bus *bus)
{
	if (!bus->chip.high_voltage)
		activate(bus, SSD_ON, EPAPER_BUSY_SURELY, ANALOG_ON_MS);
}

static void ssd16xx_power_off(struct epaper_bus *bus)
{
	if (bus->chip.high_voltage)
		activate(bus, (chip_of(bus)->uploads_only ? SSD_ON : SSD_CLOCK_ON) | SSD_OFF,
			 EPAPER_BUSY_MAYBE, ANALOG_OFF_MS);
}

/* BUSY stays high from here on, so there is nothing to wait for. */
static void ssd16xx_sleep(struct epaper_bus *bus)
{
	epaper_bus_send(bus, SSD_DEEP_SLEEP, SSD_SLEEP_KEEP_RAM);
}

/* Tells whether BUSY moved. */
static bool soft_reset(struct epaper_bus *bus)
{
	return epaper_bus_run(bus, SSD_SOFT_RESET, EPAPER_NO_DATA, EPAPER_BUSY_MAYBE,
			      SOFT_RESET_MS);
}

/* Looks for a missing panel or wire with something that takes time but does not flash. */
static void probe(struct epaper_bus *bus)
{
	power_on(bus);
	ssd16xx_power_off(bus);
}

static void initialise(struct epaper_bus *bus)
{
	bool moved = soft_reset(bus);

	epaper_bus_script(bus, chip_of(bus)->script);
	ssd16xx_set_geometry(bus);
	if (!chip_of(bus)->uploads_only)
		epaper_bus_send(bus, SSD_SENSOR, SSD_SENSOR_INTERNAL);
	if (!moved)
		probe(bus);
}

static void restart(struct epaper_bus *bus)
{
	ssd16xx_power_off(bus);
	epaper_bus_reset(bus);
	initialise(bus);
}

/* Makes the chip ready for any sequence but Pimoroni's, of whose settings none may stay. */
static void wake(struct epaper_bus *bus)
{
	if (!bus->chip.awake) {
		restart(bus);
	} else if (bus->chip.profile && to_ssd16xx_profile(bus->chip.profile)->inky_script) {
		initialise(bus);
		bus->chip.profile = NULL;
	}
}

/* Fills the window that is set with @job's frame, and the old-image RAM with @old. */
static void write_rams(struct epaper_bus *bus, const struct epaper_job *job,
		       const struct epaper_frame *old, struct epaper_rect window)
{
	const struct ssd16xx_profile *profile = profile_of(job);

	if (old && !chip_of(bus)->banked)
		ssd16xx_write_ram(bus, SSD_RAM_OLD, old, profile->old_ram, window);
	ssd16xx_write_ram(bus, SSD_RAM_NEW, job->next, profile->new_ram, window);
}

static void load_otp(struct epaper_bus *bus, u8 how)
{
	ssd16xx_power_off(bus);
	activate(bus, SSD_CLOCK_ON | SSD_LOAD_OTP | how | SSD_CLOCK_OFF, EPAPER_BUSY_MAYBE,
		 LOAD_MS);
}

static void upload(struct epaper_bus *bus, const struct epaper_waveform *waveform)
{
	struct epaper_bytes rate = waveform->field[EPAPER_FIELD_RATE];

	epaper_bus_field(bus, SSD_LUT, waveform, EPAPER_FIELD_LUT);
	epaper_bus_field(bus, SSD_END_OPTION, waveform, EPAPER_FIELD_END);
	epaper_bus_field(bus, SSD_GATE_VOLTAGE, waveform, EPAPER_FIELD_GATE);
	epaper_bus_field(bus, SSD_SOURCE_VOLTAGE, waveform, EPAPER_FIELD_SOURCE);
	epaper_bus_field(bus, SSD_VCOM, waveform, EPAPER_FIELD_VCOM);
	if (rate.length) {
		epaper_bus_send(bus, SSD_DUMMY_LINES, rate.data[0]);
		epaper_bus_send(bus, SSD_LINE_WIDTH, rate.data[1]);
	}
}

static bool sets_voltages(const struct epaper_job *job)
{
	return has(job, EPAPER_FIELD_GATE) || has(job, EPAPER_FIELD_SOURCE) ||
	       has(job, EPAPER_FIELD_VCOM) || has(job, EPAPER_FIELD_END);
}

/* Whether the refresh can load its waveform itself: that would erase anything uploaded. */
static bool is_pure_otp(const struct epaper_job *job)
{
	return !has(job, EPAPER_FIELD_LUT) && !sets_voltages(job);
}

/* The bits that choose among the OTP's waveforms */
static u8 otp_choice(const struct ssd16xx_profile *profile)
{
	return (profile->false_celsius.length ? 0 : SSD_SENSE) |
	       (profile->mode_2 ? SSD_MODE_2 : 0);
}

static void set_ram_options(struct epaper_bus *bus, const struct epaper_job *job)
{
	bool plain = !profile_of(job)->mode_2 && job->next->palette == EPAPER_PALETTE_MONO;
	u32 quirks = bus->panel->quirks;

	if (quirks & (SSD_MODE_1_IS_COLOUR | SSD_GLASS_FROM_8))
		epaper_bus_send(bus, SSD_RAM_OPTIONS,
				quirks & SSD_MODE_1_IS_COLOUR && plain ? SSD_BYPASS_OLD : 0,
				(quirks & SSD_GLASS_FROM_8 ? SSD_SOURCES_FROM_8 : 0) |
				(quirks & SSD_TWO_CHIPS ? SSD_CASCADE : 0));
}

static void set_up(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct ssd16xx_profile *profile = profile_of(job);

	epaper_bus_send(bus, SSD_BORDER,
			profile->border[job->mode == EPAPER_MODE_PARTIAL ? 0 : job->border]);
	set_ram_options(bus, job);
	epaper_bus_field(bus, SSD_SOFT_START, &job->waveform, EPAPER_FIELD_BOOSTER);
	epaper_bus_script(bus, profile->script);

	if (!has(job, EPAPER_FIELD_LUT)) {
		if (profile->false_celsius.length)
			epaper_bus_write(bus, SSD_WRITE_TEMPERATURE, profile->false_celsius);
		if (sets_voltages(job))
			load_otp(bus, otp_choice(profile));
	} else if (!chip_of(bus)->uploads_only && !bus->chip.otp_voltages &&
		   !(has(job, EPAPER_FIELD_SOURCE) && has(job, EPAPER_FIELD_VCOM))) {
		/* A LUT without voltages of its own runs on the factory's. */
		load_otp(bus, SSD_SENSE);
	}

	upload(bus, &job->waveform);
	if (sets_voltages(job))
		bus->chip.otp_voltages = false;
	epaper_set_loaded(bus, job);
}

static void display(struct epaper_bus *bus, const struct epaper_job *job, u8 power)
{
	const struct ssd16xx_profile *profile = profile_of(job);
	u8 sequence = power | SSD_DISPLAY | (profile->mode_2 ? SSD_MODE_2 : 0);

	if (is_pure_otp(job))
		sequence |= SSD_LOAD_OTP | otp_choice(profile);
	activate(bus, sequence, EPAPER_BUSY_REFRESH, job->profile->busy_ms);
}

/*
 * Pimoroni drives its later boards as if their chip were an SSD1608, and does not say what it is.
 * Only these very commands are right whatever the chip.
 */
static void refresh_inky(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct ssd16xx_profile *profile = profile_of(job);

	ssd16xx_power_off(bus);
	epaper_bus_reset(bus);
	if (!soft_reset(bus)) {
		probe(bus);
		/* The probe has replaced the default sequence, which is the one to run. */
		soft_reset(bus);
	}
	if (!bus->error)
		msleep(INKY_PAUSE_MS);

	epaper_bus_script(bus, profile->inky_script);
	epaper_bus_send(bus, SSD_BORDER, profile->border[job->border]);
	epaper_bus_send(bus, SSD_X_COUNTER, 0);
	epaper_bus_send(bus, SSD_Y_COUNTER, 0, 0);
	ssd16xx_write_inky_ram(bus, SSD_RAM_NEW, job->next, profile->new_ram, 0xff);
	ssd16xx_write_inky_ram(bus, SSD_RAM_OLD, job->next, profile->old_ram, 0x00);
	epaper_bus_run(bus, SSD_ACTIVATE, EPAPER_NO_DATA, EPAPER_BUSY_REFRESH,
		       job->profile->busy_ms);
	epaper_set_loaded(bus, job);
}

static void refresh_whole(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct ssd16xx_profile *profile = profile_of(job);
	struct epaper_rect all = epaper_frame_rect(job->next);

	restart(bus);
	set_up(bus, job);
	ssd16xx_set_window(bus, all);
	write_rams(bus, job, job->next, all);
	display(bus, job, SSD_ON | SSD_OFF);

	/* The banks have swapped, and a partial refresh needs the picture in both. */
	if (chip_of(bus)->banked)
		write_rams(bus, job, NULL, all);
	bus->chip.ram_shown = profile->old_ram.bit == profile->new_ram.bit;
	bus->chip.profile = NULL;
}

static void refresh_partial(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct epaper_region *windows = job->windows;
	struct epaper_rect all = epaper_frame_rect(job->next);
	bool window_is_set = bus->chip.ram_shown;
	const struct epaper_rect *window;
	unsigned int i;

	wake(bus);
	if (!epaper_is_loaded(bus, job))
		set_up(bus, job);

	/* The whole glass is driven, so RAM must be right outside the windows too. */
	if (bus->chip.ram_shown) {
		epaper_for_each_rect(window, windows) {
			ssd16xx_set_window(bus, *window);
			write_rams(bus, job, NULL, *window);
		}
	} else {
		ssd16xx_set_window(bus, all);
		write_rams(bus, job, job->shown, all);
	}

	/* The high voltage stays on for the next one. */
	if (chip_of(bus)->banked) {
		power_on(bus);
		display(bus, job, 0);
	} else {
		display(bus, job, SSD_ON);
	}

	/* Some modules have now swapped their RAMs and some have not; both RAMs suit either. */
	for (i = windows->count; i--; window_is_set = false) {
		if (!window_is_set)
			ssd16xx_set_window(bus, windows->rect[i]);
		if (chip_of(bus)->never_swaps)
			ssd16xx_write_ram(bus, SSD_RAM_OLD, job->next, profile_of(job)->old_ram,
					  windows->rect[i]);
		else
			write_rams(bus, job, job->next, windows->rect[i]);
	}
	bus->chip.ram_shown = true;
}

/* Pimoroni's sequence has no place for a value from a waveform file or the device tree. */
static bool runs_as_inky(const struct epaper_job *job)
{
	return profile_of(job)->inky_script && is_pure_otp(job) && !has(job, EPAPER_FIELD_BOOSTER);
}

static void ssd16xx_refresh(struct epaper_bus *bus, const struct epaper_job *job)
{
	if (job->mode == EPAPER_MODE_PARTIAL)
		refresh_partial(bus, job);
	else if (runs_as_inky(job))
		refresh_inky(bus, job);
	else
		refresh_whole(bus, job);
}

static bool ssd16xx_measure(struct epaper_bus *bus, int *millicelsius)
{
	u8 value[2] = {};
	u8 status;

	wake(bus);
	load_otp(bus, SSD_SENSE);
	bus->chip.profile = NULL;

	epaper_bus_read(bus, SSD_READ_STATUS, &status, 1);
	epaper_bus_read(bus, SSD_READ_TEMPERATURE, value, chip_of(bus)->temperature_bytes);
	/* Whole degrees, then sixteenths in the high nibble */
	*millicelsius = (s8)value[0] * 1000 + (value[1] >> 4) * 1000 / 16;

	return !epaper_is_floating(status);
}

const struct epaper_family ssd16xx_family = {
	.refresh = ssd16xx_refresh,
	.power_off = ssd16xx_power_off,
	.sleep = ssd16xx_sleep,
	.measure = ssd16xx_measure,
};
