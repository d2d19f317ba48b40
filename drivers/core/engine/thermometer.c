// SPDX-License-Identifier: GPL-2.0-only
/* The temperature that the engine plans by, from a thermal zone or from the chip's sensor. */

#include <linux/thermal.h>

#include "../bus/control.h"
#include "state.h"

/* Glass warms slowly, and a reading may take a sensor most of a second. */
#define TEMPERATURE_AGE_MS 60000

/* A reading that fails leaves the last one in force: a fault does not end the cold. */
static void note_temperature(struct epaper_engine *engine, bool valid, int millicelsius)
{
	struct epaper_reading *reading = &engine->temperature;

	reading->tried = true;
	reading->at = epaper_now();
	if (valid) {
		reading->valid = true;
		reading->millicelsius = millicelsius;
	}
}

int epaper_read_zone(const struct epaper_config *config, int *millicelsius)
{
	struct thermal_zone_device *zone;

	/* There is no reference to hold, and its driver may come and go: look it up each time. */
	zone = thermal_zone_get_zone_by_name(config->thermal_zone);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return thermal_zone_get_temp(zone, millicelsius);
}

static void read_zone(struct epaper_engine *engine)
{
	int millicelsius = 0;
	int ret = epaper_read_zone(engine->config, &millicelsius);

	note_temperature(engine, !ret, millicelsius);
}

void epaper_read_sensor(struct epaper_engine *engine)
{
	struct epaper_reading reading = { .tried = true };
	struct epaper_inbox *inbox = engine->inbox;

	if (!engine->history.failures) {
		epaper_bus_check_idle(&engine->bus);
		reading.valid = engine->family->measure(&engine->bus, &reading.millicelsius);
		reading.valid &= !epaper_engine_failed(engine);
		engine->history.used_at = epaper_now();
	}
	reading.at = epaper_now();

	mutex_lock(&inbox->lock);
	inbox->status.sensor = reading;
	WRITE_ONCE(inbox->measure, false);
	mutex_unlock(&inbox->lock);
	wake_up_all(&inbox->wake);

	if (!engine->config->thermal_zone)
		note_temperature(engine, reading.valid, reading.millicelsius);
}

/* Tells whether there is a new reading. */
bool epaper_update_temperature(struct epaper_engine *engine)
{
	struct epaper_reading *reading = &engine->temperature;
	const struct epaper_config *config = engine->config;

	if (reading->tried && epaper_now() - reading->at < TEMPERATURE_AGE_MS)
		return false;

	if (config->thermal_zone)
		read_zone(engine);
	else if (config->reads_sensor)
		epaper_read_sensor(engine);

	return reading->tried;
}
