// SPDX-License-Identifier: GPL-2.0-only
/* Where a pixel lies in the RAM of an SSD16xx, and getting it there. */

#include <linux/bitfield.h>

#include "ram.h"
#include "ssd16xx.h"

/**
 * struct part - one chip's share of a window
 * @rect: the pixels of the frame; may be empty
 * @chip: the bit that addresses it in a command
 * @first_x: the byte of a RAM row at which they start
 * @last_x: and end; the lower one where the chip faces the other way
 */
struct part {
	struct epaper_rect rect;
	u8 chip;
	int first_x;
	int last_x;
};

static int count_parts(const struct epaper_panel *panel)
{
	return panel->quirks & SSD_TWO_CHIPS ? 2 : 1;
}

static struct part get_part(const struct epaper_panel *panel, struct epaper_rect window, int index)
{
	int last_byte = (panel->width - 1) / 8;
	struct part part = { .rect = window };
	bool two = count_parts(panel) == 2;

	if (two && index) {
		part.rect.x1 = max(window.x1, last_byte / 2 * 8);
	} else if (two) {
		part.rect.x2 = min(window.x2, last_byte / 2 * 8 + 8);
		part.chip = SSD_SECOND_CHIP;
	}
	part.first_x = part.rect.x1 / 8;
	part.last_x = (part.rect.x2 - 1) / 8;
	if (index) {
		part.first_x = last_byte - part.first_x;
		part.last_x = last_byte - part.last_x;
	}

	return part;
}

static int count_gates(const struct epaper_panel *panel)
{
	return FIELD_GET(SSD_GATES_MASK, panel->quirks) ?: panel->height;
}

static int gate_of(const struct epaper_panel *panel, int y)
{
	return panel->quirks & SSD_SCAN_MASK ? count_gates(panel) - 1 - y : y;
}

/* These two add a number to the command that was begun, low byte first. */
static void put_gate(struct epaper_bus *bus, int gate)
{
	*epaper_bus_room(bus, 1) = gate;
	if (!to_ssd16xx_chip(bus->panel->chip)->one_byte_rows)
		*epaper_bus_room(bus, 1) = gate >> 8;
}

static void put_column(struct epaper_bus *bus, int byte, int pixel)
{
	if (to_ssd16xx_chip(bus->panel->chip)->x_in_pixels) {
		*epaper_bus_room(bus, 1) = byte * 8 + pixel;
		*epaper_bus_room(bus, 1) = byte * 8 >> 8;
	} else {
		*epaper_bus_room(bus, 1) = byte;
	}
}

/* After a reset: the gates, and counters that run the way a frame's bytes do. */
void ssd16xx_set_geometry(struct epaper_bus *bus)
{
	u8 scan = FIELD_GET(SSD_SCAN_MASK, bus->panel->quirks);

	if (bus->panel->quirks & SSD_TWO_CHIPS) {
		/* No driver sets the gates of these. */
		epaper_bus_send(bus, SSD_ENTRY_MODE, SSD_ENTRY_Y_UP);
		return;
	}

	epaper_bus_begin(bus, SSD_DRIVER_OUTPUT);
	put_gate(bus, count_gates(bus->panel) - 1);
	*epaper_bus_room(bus, 1) = scan;
	epaper_bus_end(bus);
	epaper_bus_send(bus, SSD_ENTRY_MODE, SSD_ENTRY_X_UP | (scan ? 0 : SSD_ENTRY_Y_UP));
}

void ssd16xx_set_window(struct epaper_bus *bus, struct epaper_rect window)
{
	int i;

	for (i = 0; i < count_parts(bus->panel); i++) {
		struct part part = get_part(bus->panel, window, i);

		if (epaper_rect_empty(part.rect))
			continue;

		/* Not before BUSY has moved: this byte burns the OTP of a colour chip. */
		if (part.chip)
			epaper_bus_send(bus, part.chip | SSD_ENTRY_MODE,
					SSD_ENTRY_X_UP | SSD_ENTRY_Y_UP);
		epaper_bus_begin(bus, part.chip | SSD_X_RANGE);
		put_column(bus, part.first_x, 0);
		put_column(bus, part.last_x, 7);
		epaper_bus_end(bus);
		epaper_bus_begin(bus, part.chip | SSD_Y_RANGE);
		put_gate(bus, gate_of(bus->panel, window.y1));
		put_gate(bus, gate_of(bus->panel, window.y2 - 1));
		epaper_bus_end(bus);
	}
}

/* Fills @window of the RAM that the command @ram writes. That window must be set. */
void ssd16xx_write_ram(struct epaper_bus *bus, u8 ram, const struct epaper_frame *frame,
		       struct epaper_plane plane, struct epaper_rect window)
{
	int i;

	for (i = 0; i < count_parts(bus->panel); i++) {
		struct part part = get_part(bus->panel, window, i);

		if (epaper_rect_empty(part.rect))
			continue;

		epaper_bus_begin(bus, part.chip | SSD_X_COUNTER);
		put_column(bus, part.first_x, 0);
		epaper_bus_end(bus);
		epaper_bus_begin(bus, part.chip | SSD_Y_COUNTER);
		put_gate(bus, gate_of(bus->panel, window.y1));
		epaper_bus_end(bus);
		epaper_bus_begin(bus, part.chip | ram);
		epaper_bus_put_window(bus, frame, plane, part.rect);
		epaper_bus_end(bus);
	}
}

/*
 * Fills Pimoroni's window, which begins at the first source even where the glass does not. The
 * byte of each row that lies beside the glass gets @blank.
 */
void ssd16xx_write_inky_ram(struct epaper_bus *bus, u8 ram, const struct epaper_frame *frame,
			    struct epaper_plane plane, u8 blank)
{
	int y;

	epaper_bus_begin(bus, ram);
	for (y = 0; y < frame->height; y++) {
		struct epaper_rect row = { 0, y, frame->width, y + 1 };

		if (bus->panel->quirks & SSD_GLASS_FROM_8)
			*epaper_bus_room(bus, 1) = blank;
		epaper_bus_put_window(bus, frame, plane, row);
	}
	epaper_bus_end(bus);
}
