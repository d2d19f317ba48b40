// SPDX-License-Identifier: GPL-2.0-only
/* The temperature for the user: from a thermal zone, or from the chip through the engine. */

#include <linux/hwmon.h>
#include <linux/thermal.h>

#include "device.h"

/* A reading wakes the chip, so those who poll share one. */
#define SENSOR_AGE_MS	5000
#define SENSOR_TIMEOUT	(5 * HZ)

int epaper_temperature_zone(const struct epaper *epd, int *millicelsius)
{
	struct thermal_zone_device *zone;

	/* There is no reference to hold, and its driver may come and go: look it up each time. */
	zone = thermal_zone_get_zone_by_name(epd->config.thermal_zone);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return thermal_zone_get_temp(zone, millicelsius);
}

static int read_sensor(struct epaper *epd, int *millicelsius)
{
	struct epaper_reading *sensor = &epd->status.sensor;
	bool valid;

	mutex_lock(&epd->lock);
	if (epd->status.state != EPAPER_REFRESHING &&
	    (!sensor->tried || epaper_now() - sensor->at >= SENSOR_AGE_MS)) {
		WRITE_ONCE(epd->inbox.measure, true);
		epaper_inbox_kick(epd);
		mutex_unlock(&epd->lock);
		wait_event_interruptible_timeout(epd->wake, !READ_ONCE(epd->inbox.measure),
						 SENSOR_TIMEOUT);
		mutex_lock(&epd->lock);
	}
	valid = sensor->valid;
	*millicelsius = sensor->millicelsius;
	mutex_unlock(&epd->lock);

	return valid ? 0 : -ENODATA;
}

int epaper_temperature(struct epaper *epd, int *millicelsius)
{
	if (epd->config.thermal_zone)
		return epaper_temperature_zone(epd, millicelsius) ? -ENODATA : 0;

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

int epaper_temperature_init(struct epaper *epd)
{
	struct device *dev = epd->drm.dev;
	int millicelsius;

	if (epd->config.thermal_zone && epaper_temperature_zone(epd, &millicelsius))
		dev_warn(dev, "thermal-zone %s gives no temperature yet; /sys/class/thermal/*/type has the choices\n",
			 epd->config.thermal_zone);

	if (!IS_REACHABLE(CONFIG_HWMON) || !epd->config.reads_sensor)
		return 0;

	return PTR_ERR_OR_ZERO(devm_hwmon_device_register_with_info(dev, "epaper", epd,
								    &hwmon_info, NULL));
}
