// SPDX-License-Identifier: GPL-2.0-only
/*
 * Faults in the wires. The model has those of the chip, and hears of these too,
 * so that it can excuse what the driver could not know.
 */
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "board.h"

#define CHIP_FAULTS \
	"busy-stuck, busy-slow=MS, busy-late=US, busy-needs-71, busy-silent, power-loss"
#define BUSY_WIRE_FAULTS "busy-unwired, busy-floating, lost-edge, no-panel"
#define IT8951_FAULTS "miso-low, miso-high, engine-stuck, vcom-ignored, device-info=PANEL"
#define BUS_FAULTS "spi-error, dc-error, fail-nth=N, fail-message=N, fail-command=N"

static const struct {
	const char *kind;
	enum wire_fault fault;
	const char *for_model;
} lasting_faults[] = {
	{ "none", WIRE_SOUND, "none" },
	{ "no-panel", WIRE_NO_PANEL, "power-loss" },
	{ "busy-unwired", WIRE_BUSY_LOW, "busy-unwired" },
	{ "busy-floating", WIRE_BUSY_HIGH, "busy-unwired" },
	{ "lost-edge", WIRE_LOST_EDGE },
	{ "spi-error", WIRE_SPI_ERROR, "spi-error" },
	{ "dc-error", WIRE_DC_ERROR, "spi-error" },
};

static const char *const counted_faults[UNIT_COUNT] = {
	[UNIT_MESSAGE] = "fail-message=",
	[UNIT_TRANSFER] = "fail-nth=",
	[UNIT_COMMAND] = "fail-command=",
};

static void set_wires(struct slot *slot, enum wire_fault fault)
{
	struct connection *plugged = &slot->plugged;
	bool returns = plugged->fault == WIRE_NO_PANEL && fault != WIRE_NO_PANEL;

	plugged->fault = fault;
	plugged->fail_at = 0;
	if (returns) {
		/* The panel joins whatever the host is in the middle of. */
		slot_set(slot, "fault", "power-loss");
		slot_follow_lines(slot);
	}
}

static const char *arm(struct connection *plugged, enum bus_unit unit, const char *number)
{
	u32 nth;

	if (kstrtou32(number, 10, &nth) || !nth)
		return "the count is a whole number from 1";

	plugged->fail_unit = unit;
	plugged->fail_at = plugged->counts[unit] + nth;
	return NULL;
}

const char *fault_inject(struct slot *slot, const char *kind)
{
	const char *refusal;
	size_t i, length;

	for (i = 0; i < ARRAY_SIZE(lasting_faults); i++) {
		if (strcmp(kind, lasting_faults[i].kind))
			continue;
		if (lasting_faults[i].fault == WIRE_DC_ERROR && !GPIO_SET_CAN_FAIL)
			return "this kernel's GPIO chips cannot report an error";
		if (lasting_faults[i].for_model)
			slot_set(slot, "fault", lasting_faults[i].for_model);
		set_wires(slot, lasting_faults[i].fault);
		return NULL;
	}

	for (i = 0; i < UNIT_COUNT; i++) {
		length = str_has_prefix(kind, counted_faults[i]);
		if (length)
			return arm(&slot->plugged, i, kind + length);
	}

	refusal = slot_set(slot, "fault", kind);
	if (!refusal || !strcmp(kind, "busy-needs-71"))
		return refusal;
	return "the faults are " CHIP_FAULTS ", " BUSY_WIRE_FAULTS ", " BUS_FAULTS
	       " and none; on an IT8951 also " IT8951_FAULTS;
}

/* Whether the transfer on the wire fails at this point. */
bool fault_strikes(struct slot *slot)
{
	struct connection *plugged = &slot->plugged;

	if (plugged->fault == WIRE_SPI_ERROR)
		return true;
	if (!plugged->fail_at || plugged->counts[plugged->fail_unit] < plugged->fail_at)
		return false;

	plugged->fail_at = 0;
	slot_set(slot, "fault", "spi-error");
	slot_set(slot, "fault", "none");
	return true;
}

/* Whether the GPIO chip fails to raise this line, as an expander on a bad bus may. */
bool fault_holds_low(const struct board *board, unsigned int offset)
{
	unsigned int i;

	for (i = 0; i < BOARD_SLOTS; i++) {
		const struct connection *plugged = &board->slots[i].plugged;

		if (plugged->fault == WIRE_DC_ERROR && plugged->wiring->dc == offset)
			return true;
	}
	return false;
}
