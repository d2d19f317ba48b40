// SPDX-License-Identifier: GPL-2.0-only
/* The command sequences of the UC8159. Documentation/panels.md gives their sources. */

#include <linux/bitfield.h>
#include <linux/delay.h>

#include <epaper/ultrachip.h>

#include "uc8159.h"

/* The seven-colour glass gets this long to discharge, as its BUSY does not tell. */
#define DISCHARGE_MS 200

static const struct uc8159_profile *to_profile(const struct epaper_profile *profile)
{
	return container_of(profile, struct uc8159_profile, base);
}

static void uc8159_power_off(struct epaper_bus *bus)
{
	bool seven = bus->panel->palette == EPAPER_PALETTE_SEVEN;

	if (!bus->chip.high_voltage)
		return;

	uc_power_off(bus, EPAPER_NO_DATA, seven ? EPAPER_BUSY_MAY_STAY : EPAPER_BUSY_MAYBE);
	if (seven)
		msleep(DISCHARGE_MS);
}

static u8 border_code(const struct epaper_job *job, const u8 *code)
{
	if (job->border == EPAPER_BORDER_COLOUR)
		return UC8159_RED;

	return code[job->border == EPAPER_BORDER_WHITE];
}

static void power_on(struct epaper_bus *bus)
{
	if (!bus->chip.high_voltage)
		uc_power_on(bus);
}

static void run_step(struct epaper_bus *bus, const struct epaper_job *job,
		     struct epaper_bytes bytes)
{
	u8 border = border_code(job, to_profile(job->profile)->code);

	switch (bytes.data[0]) {
	case UC_RESOLUTION:
		epaper_bus_begin(bus, UC_RESOLUTION);
		uc_put_number(bus, bus->panel->width);
		uc_put_number(bus, bus->panel->height);
		epaper_bus_end(bus);
		break;
	case UC_INTERVAL:
		epaper_bus_send(bus, UC_INTERVAL,
				FIELD_PREP(UC8159_BORDER, border) | UC8159_INTERVAL);
		break;
	case UC_POWER_ON:
		/* The booster must start on the user's values too. */
		uc_override(bus, &job->waveform);
		power_on(bus);
		break;
	default:
		epaper_bus_write(bus, bytes.data[0],
				 (struct epaper_bytes){ bytes.data + 1, bytes.length - 1 });
	}
}

static void run_script(struct epaper_bus *bus, const struct epaper_job *job,
		       const struct epaper_step *step)
{
	for (; step && step->bytes.length; step++)
		run_step(bus, job, step->bytes);
}

static void restart(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct uc8159_profile *profile = to_profile(job->profile);

	uc_reset(bus, UC_VCOM);
	run_script(bus, job, profile->script);
	if (profile->settle_ms)
		msleep(profile->settle_ms);
	run_script(bus, job, profile->again);
	uc_override(bus, &job->waveform);
}

/* A window saves no time and distorts the picture, so every refresh is a whole one. */
static void uc8159_refresh(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct uc8159_profile *profile = to_profile(job->profile);

	restart(bus, job);
	epaper_bus_begin(bus, UC8159_RAM);
	uc_put_nibbles(bus, job->next, profile->code, 0, job->next->width);
	epaper_bus_end(bus);
	power_on(bus);
	epaper_bus_run(bus, UC_REFRESH, EPAPER_NO_DATA, EPAPER_BUSY_REFRESH, job->profile->busy_ms);
	uc8159_power_off(bus);
}

/* Switching the power off stops the sensor too. */
static bool uc8159_measure(struct epaper_bus *bus, int *millicelsius)
{
	const struct epaper_job plain = { .profile = bus->panel->profile[EPAPER_MODE_FULL] };
	bool valid;
	u8 value[2];

	if (!bus->chip.awake)
		restart(bus, &plain);
	power_on(bus);
	valid = uc_read_sensor(bus, value);
	uc8159_power_off(bus);
	*millicelsius = (s8)value[0] * 1000 + (value[1] & BIT(7) ? 500 : 0);

	return valid;
}

const struct epaper_family uc8159_family = {
	.refresh = uc8159_refresh,
	.power_off = uc8159_power_off,
	.sleep = uc_sleep,
	.measure = uc8159_measure,
};
