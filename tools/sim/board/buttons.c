// SPDX-License-Identifier: GPL-2.0-only
/* The buttons that some panels' boards have. Each shorts its GPIO to ground, with no resistor. */
#include <linux/delay.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "board.h"

#define MOST_BUTTONS 4
/* How long a finger stays down, and then up */
#define STROKE_MS 100

/* The first row that a panel's name begins with counts. */
static const struct {
	const char *name;
	u8 lines[MOST_BUTTONS];
} boards[] = {
	{ "inky-impression-13in3", { 5, 6, 25, 24 } },
	{ "inky-impression-", { 5, 6, 16, 24 } },
	{ "waveshare-2in7", { 5, 6, 13, 19 } },
	{ "gdew027w3", { 5, 6, 13, 19 } },
	{ "adafruit-2in13-bonnet", { 5, 6, NO_LINE, NO_LINE } },
};

static u8 find_line(const struct slot *slot, u8 number)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(boards); i++)
		if (strstarts(slot->plugged.panel->name, boards[i].name))
			return boards[i].lines[number - 1];
	return NO_LINE;
}

static void move_finger(struct board *board, u8 line, bool down)
{
	spin_lock_irq(&board->lock);
	line_drive(board, line, down, false, false);
	spin_unlock_irq(&board->lock);
	msleep(STROKE_MS);
}

const char *buttons_press(struct slot *slot, const char *value)
{
	u8 number, line;

	if (kstrtou8(value, 10, &number) || !number || number > MOST_BUTTONS)
		return "the buttons are 1 to 4";
	if (slot != slot->board->slots || !slot->plugged.model)
		return "only a panel in slot 0 has buttons";

	line = find_line(slot, number);
	if (line == NO_LINE)
		return "this panel's board has no such button";

	move_finger(slot->board, line, true);
	move_finger(slot->board, line, false);
	return NULL;
}
