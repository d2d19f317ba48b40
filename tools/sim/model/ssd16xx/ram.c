// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx's RAM, with its window and address counters. */
#include "ssd16xx.h"

void ssd_lose_ram(struct sim_model *m)
{
	struct ssd_state *ssd = ssd_state(m);
	unsigned int bank, i;

	for (bank = 0; bank < SSD_PLANES; bank++) {
		for (i = 0; i < SSD_LARGEST_PLANE; i++) {
			ssd->noise = ssd->noise * 1664525 + 1013904223;
			ssd->ram[bank][i] = ssd->noise >> 24;
		}
	}
	memset(ssd->written, 0, sizeof(ssd->written));
}

static void check_axis(struct sim_model *m, char name, struct ssd_axis *axis, bool up,
		       unsigned int size)
{
	unsigned int low = up ? axis->start : axis->end;
	unsigned int high = up ? axis->end : axis->start;

	if (low > high)
		sim_violation(m, "window", "%c window %u to %u runs against the entry mode", name,
			      axis->start, axis->end);
	else if (high > size || (high == size && name == 'X'))
		sim_violation(m, "window", "%c window %u to %u leaves RAM", name, low, high);
	else if (high == size)
		sim_violation(m, "window-edge", "%c window ends at %u, one beyond RAM", name, high);
	else if (axis->counter < low || axis->counter > high)
		sim_violation(m, "counter-outside", "%c counter %u is outside the window %u to %u",
			      name, axis->counter, low, high);

	if (!axis->loaded)
		sim_violation(m, "counter-stale", "command %02X without a fresh %c counter",
			      m->command, name);
	axis->loaded = false;
}

void ssd_open_ram(struct sim_model *m)
{
	struct ssd_registers *regs = ssd_regs(m);

	ssd_require(m, SSD_ENTRY_MODE);
	ssd_require(m, SSD_X_WINDOW);
	ssd_require(m, SSD_Y_WINDOW);
	check_axis(m, 'X', &regs->x, regs->entry_mode & SSD_ENTRY_X_UP, ssd_chip(m)->columns);
	check_axis(m, 'Y', &regs->y, regs->entry_mode & SSD_ENTRY_Y_UP, ssd_chip(m)->gates);
	ssd_state(m)->window_full = false;
}

/* Returns whether the counter has wrapped. */
static bool step_axis(struct ssd_axis *axis, bool up)
{
	bool wraps = axis->counter == axis->end;

	axis->counter = wraps ? axis->start : axis->counter + (up ? 1 : -1);
	return wraps;
}

/* Returns the offset in a plane that the counters give, or -1, and moves them on. */
static int next_address(struct sim_model *m)
{
	const struct ssd_chip *chip = ssd_chip(m);
	struct ssd_state *ssd = ssd_state(m);
	struct ssd_axis *x = &ssd->regs.x, *y = &ssd->regs.y;
	bool x_up = ssd->regs.entry_mode & SSD_ENTRY_X_UP;
	bool y_up = ssd->regs.entry_mode & SSD_ENTRY_Y_UP;
	int address = -1;

	if (ssd->window_full)
		sim_violation(m, "ram-overrun", "command %02X runs past the window's end",
			      m->command);
	if (x->counter < chip->columns && y->counter < chip->gates)
		address = y->counter * chip->columns + x->counter;

	if (ssd->regs.entry_mode & SSD_ENTRY_Y_FIRST)
		ssd->window_full = step_axis(y, y_up) && step_axis(x, x_up);
	else
		ssd->window_full = step_axis(x, x_up) && step_axis(y, y_up);
	return address;
}

void ssd_write_ram(struct sim_model *m, enum ssd_plane plane, uint8_t byte)
{
	unsigned int bank = ssd_bank(m, plane);
	int address = next_address(m);

	if (address < 0)
		return;
	ssd_state(m)->ram[bank][address] = byte;
	ssd_state(m)->written[bank][address] = true;
}

uint8_t ssd_read_ram(struct sim_model *m)
{
	unsigned int bank = ssd_bank(m, ssd_regs(m)->read_plane);
	int address = next_address(m);

	return address < 0 ? 0xff : ssd_state(m)->ram[bank][address];
}
