// SPDX-License-Identifier: GPL-2.0-only
/* The sensor of the thermal zone "sim-thermal". */
#include <linux/mod_devicetable.h>
#include <linux/thermal.h>

#include "board.h"

static int temperature = 23000;

void sensor_set(int millicelsius)
{
	WRITE_ONCE(temperature, millicelsius);
}

static int sensor_get(struct thermal_zone_device *zone, int *millicelsius)
{
	*millicelsius = READ_ONCE(temperature);
	return 0;
}

static const struct thermal_zone_device_ops sensor_ops = {
	.get_temp = sensor_get,
};

static int board_sensor_probe(struct platform_device *pdev)
{
	return PTR_ERR_OR_ZERO(devm_thermal_of_zone_register(&pdev->dev, 0, NULL, &sensor_ops));
}

static const struct of_device_id board_sensor_match[] = {
	{ .compatible = "epaper-sim,sensor" },
	{ }
};

struct platform_driver board_sensor_driver = {
	.driver = {
		.name = "sim-sensor",
		.of_match_table = board_sensor_match,
		.suppress_bind_attrs = true,
	},
	.probe = board_sensor_probe,
};
