// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "inky.h"

#define EEPROM_BUS "/dev/i2c-1"
#define EEPROM_ADDRESS 0x50
#define MAX_SIDE 4096

enum colours {
	COLOURS_BLACK = 1,
	COLOURS_RED = 2,
	COLOURS_YELLOW = 3,
	COLOURS_SEVEN = 5,
	COLOURS_SIX = 6,
	COLOURS_FOUR = 7,
};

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

static bool has_colours(const struct epaper_panel *row, enum colours colours)
{
	switch (colours) {
	case COLOURS_BLACK:
		return row->palette == EPAPER_PALETTE_MONO;
	case COLOURS_RED:
		return row->palette == EPAPER_PALETTE_RED;
	case COLOURS_YELLOW:
		return row->palette == EPAPER_PALETTE_YELLOW || row->red_or_yellow;
	case COLOURS_SEVEN:
		return row->palette == EPAPER_PALETTE_SEVEN;
	case COLOURS_SIX:
		return row->palette == EPAPER_PALETTE_SIX;
	case COLOURS_FOUR:
		return row->palette == EPAPER_PALETTE_FOUR;
	}

	return false;
}

static bool lists_variant(const struct epaper_panel *row, int variant)
{
	return row->eeprom.length && memchr(row->eeprom.data, variant, row->eeprom.length);
}

/* Whether two rows are one maker's board, with glass of the same size on the same chip */
static bool is_sibling(const struct epaper_panel *a, const struct epaper_panel *b)
{
	return a->chip == b->chip && a->width == b->width && a->height == b->height &&
	       !strncmp(a->compatible, b->compatible, strcspn(a->compatible, ",") + 1);
}

/*
 * Fills in the row. The variant tells the board, but the colour byte tells the ink, as in
 * Pimoroni's library: yellow glass has been sold with the variant of the black. Among
 * siblings the shortest name is the plain one; another has a waveform for a special batch.
 */
void inky_identify(struct inky *inky)
{
	const struct epaper_panel *row, *listed = NULL, *sibling = NULL;

	for (unsigned int i = 0; (row = catalogue_at(i)); i++)
		if (lists_variant(row, inky->variant) &&
		    (!listed || has_colours(row, inky->colours)))
			listed = row;

	if (listed && !has_colours(listed, inky->colours) && inky->colours <= COLOURS_YELLOW)
		for (unsigned int i = 0; (row = catalogue_at(i)); i++)
			if (is_sibling(row, listed) && has_colours(row, inky->colours) &&
			    (!sibling || strlen(row->name) < strlen(sibling->name)))
				sibling = row;

	inky->row = sibling ?: listed;
	inky->yellow = inky->row && inky->row->red_or_yellow && inky->colours == COLOURS_YELLOW;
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
	inky->colours = record.colours;
	inky_identify(inky);

	return ret >= 0 && is_side(inky->size.width) && is_side(inky->size.height) ? 0 : -ENODEV;
}
