// SPDX-License-Identifier: GPL-2.0-only
/* The header's I2C bus, on which an Inky has its ID EEPROM. */
#include <linux/i2c.h>
#include <linux/module.h>

#include "board.h"

#define HEADER_BUS 1
#define EEPROM_ADDRESS 0x50
#define EEPROM_SIZE 4096
#define ERASED 0xff

enum colours { BLACK = 1, RED, YELLOW, SEVEN = 5, SIX, FOUR };

/* What Pimoroni writes for each board; the size is in landscape. */
static const struct inky {
	const char *name;
	u8 variant;
	u8 colours;
} inkies[] = {
	{ "inky-phat-red-ht", 1, RED },
	{ "inky-what-yellow", 2, YELLOW },
	{ "inky-what", 3, BLACK },
	{ "inky-phat", 4, BLACK },
	{ "inky-phat-red", 4, RED },
	{ "inky-phat-yellow", 5, YELLOW },
	{ "inky-what-red", 7, RED },
	{ "inky-what-red-ht", 6, RED },
	{ "inky-phat-ssd1608", 10, BLACK },
	{ "inky-phat-ssd1608-red", 11, RED },
	{ "inky-phat-ssd1608-yellow", 12, YELLOW },
	{ "inky-impression-5in7", 14, SEVEN },
	{ "inky-impression-4in0", 16, SEVEN },
	{ "inky-what-ssd1683", 17, BLACK },
	{ "inky-what-ssd1683-red", 18, RED },
	{ "inky-what-ssd1683-yellow", 19, YELLOW },
	{ "inky-impression-7in3", 20, SEVEN },
	{ "inky-impression-13in3", 21, SIX },
	{ "inky-impression-7in3-e6", 22, SIX },
	{ "inky-phat-4colour", 23, FOUR },
	{ "inky-what-4colour", 24, FOUR },
	{ "inky-impression-4in0-e6", 25, SIX },
	{ "inky-what-ssd2683", 28, FOUR },
};

struct record {
	__le16 width;
	__le16 height;
	u8 colours;
	u8 board_revision;
	u8 variant;
	u8 stamp_length;
	char stamp[22];
} __packed;

/**
 * struct eeprom - the bus and its one device
 * @adapter: the bus, whose own lock guards @offset
 * @board: tells whether an Inky is fitted
 * @offset: of the next byte to be read
 */
struct eeprom {
	struct i2c_adapter adapter;
	struct board *board;
	u16 offset;
};

/* Returns false if the first panel comes with no EEPROM. */
static bool make_record(const struct board *board, struct record *record)
{
	const struct sim_panel *panel = board->slots[0].plugged.panel;
	const struct inky *inky;

	for (inky = inkies; panel && inky < inkies + ARRAY_SIZE(inkies); inky++) {
		if (strcmp(inky->name, panel->name))
			continue;

		*record = (struct record){
			.width = cpu_to_le16(max(panel->width, panel->height)),
			.height = cpu_to_le16(min(panel->width, panel->height)),
			.colours = inky->colours,
			.board_revision = 12,
			.variant = READ_ONCE(board->inky_variant) ?: inky->variant,
			.stamp_length = 21,
			.stamp = "2021-01-01 00:00:00.0",
		};
		return true;
	}
	return false;
}

static void eeprom_read(struct eeprom *eeprom, const struct record *record,
			const struct i2c_msg *message)
{
	const u8 *bytes = (const u8 *)record;
	unsigned int i;

	for (i = 0; i < message->len; i++) {
		unsigned int offset = eeprom->offset++ % EEPROM_SIZE;

		message->buf[i] = offset < sizeof(*record) ? bytes[offset] : ERASED;
	}
}

/* Two bytes set the offset, high byte first. More would change the contents. */
static void eeprom_write(struct eeprom *eeprom, const struct i2c_msg *message)
{
	if (message->len > 0)
		eeprom->offset = message->buf[0] << 8 | (eeprom->offset & 0xff);
	if (message->len > 1)
		eeprom->offset = message->buf[0] << 8 | message->buf[1];
	if (message->len > 2)
		slot_report(&eeprom->board->slots[0], true, "eeprom-write",
			    "data was written to the ID EEPROM");
}

static int eeprom_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct eeprom *eeprom = container_of(adapter, struct eeprom, adapter);
	const struct connection *plugged = &eeprom->board->slots[0].plugged;
	struct record record;
	bool fitted;
	int i;

	spin_lock_irq(&eeprom->board->lock);
	fitted = make_record(eeprom->board, &record) && plugged->fault != WIRE_NO_PANEL;
	for (i = 0; fitted && i < count && messages[i].addr == EEPROM_ADDRESS; i++) {
		if (messages[i].flags & I2C_M_RD)
			eeprom_read(eeprom, &record, &messages[i]);
		else
			eeprom_write(eeprom, &messages[i]);
	}
	spin_unlock_irq(&eeprom->board->lock);

	/* As a Pi reports a missing acknowledge. */
	return i == count ? count : -EREMOTEIO;
}

static u32 eeprom_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm eeprom_algorithm = {
	.master_xfer = eeprom_transfer,
	.functionality = eeprom_functionality,
};

static int board_i2c_probe(struct platform_device *pdev)
{
	struct eeprom *eeprom = devm_kzalloc(&pdev->dev, sizeof(*eeprom), GFP_KERNEL);
	struct i2c_adapter *adapter;

	if (!eeprom)
		return -ENOMEM;

	eeprom->board = board_of(&pdev->dev);
	adapter = &eeprom->adapter;
	adapter->owner = THIS_MODULE;
	adapter->algo = &eeprom_algorithm;
	adapter->nr = HEADER_BUS;
	adapter->dev.parent = &pdev->dev;
	device_set_node(&adapter->dev, dev_fwnode(&pdev->dev));
	strscpy(adapter->name, "sim-i2c", sizeof(adapter->name));

	return i2c_add_numbered_adapter(adapter);
}

static const struct of_device_id board_i2c_match[] = {
	{ .compatible = "epaper-sim,i2c" },
	{ }
};

struct platform_driver board_i2c_driver = {
	.driver = {
		.name = "sim-i2c",
		.of_match_table = board_i2c_match,
		.suppress_bind_attrs = true,
	},
	.probe = board_i2c_probe,
};
