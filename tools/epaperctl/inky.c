// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "inky.h"

#define EEPROM_BUS "/dev/i2c-1"
#define EEPROM_ADDRESS 0x50
#define MAX_SIDE 4096
#define VARIANT_IMPRESSION_5IN7 14

/* The start of the EEPROM, little-endian. */
struct record {
	uint16_t width;
	uint16_t height;
	uint8_t colours;
	uint8_t revision;
	uint8_t variant;
	uint8_t stamp_length;
};

static bool is_side(int pixels)
{
	return pixels > 0 && pixels <= MAX_SIDE;
}

/* Returns 0, -ENODEV if there is no Inky, or the negative errno of opening the bus. */
int inky_read(struct inky *inky)
{
	char *path = format("%s" EEPROM_BUS, system_root());
	int bus = open(path, O_RDWR | O_CLOEXEC);
	int ret = bus < 0 ? -errno : 0;
	struct record record = {};
	uint8_t offset[2] = {};
	/* With no stop between the two, no EEPROM takes the offset for data to be written. */
	struct i2c_msg messages[] = {
		{ EEPROM_ADDRESS, 0, sizeof(offset), offset },
		{ EEPROM_ADDRESS, I2C_M_RD, sizeof(record), (uint8_t *)&record },
	};
	struct i2c_rdwr_ioctl_data transfer = { messages, ARRAY_SIZE(messages) };

	free(path);
	if (ret)
		return ret;

	ret = ioctl(bus, I2C_RDWR, &transfer);
	close(bus);

	inky->size = (struct size){ le16toh(record.width), le16toh(record.height) };
	inky->variant = record.variant;
	inky->overlay = record.variant == VARIANT_IMPRESSION_5IN7 ? "inky-impression-5in7" : NULL;

	return ret >= 0 && is_side(inky->size.width) && is_side(inky->size.height) ? 0 : -ENODEV;
}
