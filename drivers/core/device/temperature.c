// SPDX-License-Identifier: GPL-2.0-only
/* The temperature for the user: from a thermal zone, or from the chip through the engine. */

#include <linux/hwmon.h>

#include "../engine/engine.h"
#include "device.h"

/* A reading wakes the chip, so those who poll share one. */
#define SENSOR_AGE_MS	5000
#define SENSOR_TIMEOUT	(5 * HZ)

static int read_sensor(struct epaper_display *epd, int *millicelsius)
{
	struct epaper_reading *sensor = &epd->inbox.status.sensor;
	bool valid;

	mutex_lock(&epd->inbox.lock);
	/* Anyone may ask, so that must never put the high voltage on the glass. */
	if (!epd->config.panel->chip->sensor_needs_power &&
	    epd->inbox.status.state != EPAPER_REFRESHING &&
	    (!sensor->tried || epaper_now() - sensor->at >= SENSOR_AGE_MS)) {
		WRITE_ONCE(epd->inbox.measure, true);
		epaper_inbox_kick(&epd->inbox);
		mutex_unlock(&epd->inbox.lock);
		wait_event_interruptible_timeout(epd->inbox.wake, !READ_ONCE(epd->inbox.measure),
						 SENSOR_TIMEOUT);
		mutex_lock(&epd->inbox.lock);
	}
	valid = sensor->valid;
	*millicelsius = sensor->millicelsius;
	mutex_unlock(&epd->inbox.lock);

	return valid ? 0 : -ENODATA;
}

int epaper_temperature(struct epaper_display *epd, int *millicelsius)
{
	if (epd->config.thermal_zone)
		return epaper_read_zone(&epd->config, millicelsius) ? -ENODATA : 0;

	return epd->config.reads_sensor ? read_sensor(epd, millicelsius) : -ENODATA;
}

static umode_t hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attribute,
				int channel)
{
	return 0444;
}

static int hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attribute, int channel,
		      long *value)
{
	int millicelsius, ret;

	ret = read_sensor(dev_get_drvdata(dev), &millicelsius);
	if (!ret)
		*value = millicelsius;

	return ret;
}

static const struct hwmon_ops hwmon_ops = {
	.is_visible = hwmon_is_visible,
	.read = hwmon_read,
};

static const struct hwmon_channel_info *hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	NULL
};

static const struct hwmon_chip_info hwmon_info = {
	.ops = &hwmon_ops,
	.info = hwmon_channels,
};

int epaper_temperature_init(struct epaper_display *epd)
{
	struct device *dev = epd->drm.dev;
	int millicelsius;

	if (epd->config.thermal_zone && epaper_read_zone(&epd->config, &millicelsius))
		dev_warn(dev, "thermal-zone %s gives no temperature yet; /sys/class/thermal/*/type has the choices\n",
			 epd->config.thermal_zone);

	if (!IS_REACHABLE(CONFIG_HWMON) || !epd->config.reads_sensor)
		return 0;

	return PTR_ERR_OR_ZERO(devm_hwmon_device_register_with_info(dev, "epaper", epd,
								    &hwmon_info, NULL));
}
