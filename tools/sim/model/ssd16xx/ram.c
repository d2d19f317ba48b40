// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx's RAM, with its window and address counters. */
#include "ssd16xx.h"

unsigned int ssd_gates(const struct sim_panel *panel)
{
	const struct ssd_glass *glass = panel->data;

	return glass->gates ? glass->gates : ((const struct ssd_chip *)panel->chip)->gates;
}

static size_t bank_size(const struct sim_panel *panel)
{
	const struct ssd_chip *chip = (const struct ssd_chip *)panel->chip;

	return chip->columns * ssd_gates(panel) * (chip->traits & SSD_CASCADE ? 2 : 1);
}

size_t ssd_state_size(const struct sim_panel *panel)
{
	return sizeof(struct ssd_state) + SSD_PLANES * bank_size(panel) * sizeof(struct ssd_cell);
}

struct ssd_cell *ssd_row(struct sim_model *m, enum ssd_plane plane, bool second, unsigned int row)
{
	struct ssd_state *ssd = ssd_state(m);

	return ssd->ram + (plane ^ ssd->swapped) * bank_size(m->panel) +
	       (second * ssd_gates(m->panel) + row) * ssd_chip(m)->columns;
}

void ssd_lose_ram(struct sim_model *m)
{
	struct ssd_state *ssd = ssd_state(m);
	size_t i, size = SSD_PLANES * bank_size(m->panel);

	for (i = 0; i < size; i++) {
		ssd->noise = ssd->noise * 1664525 + 1013904223;
		ssd->ram[i] = (struct ssd_cell){ ssd->noise >> 24, false };
	}
}

void ssd_fill_ram(struct sim_model *m, enum ssd_plane plane)
{
	struct ssd_cell *bank = ssd_row(m, plane, false, 0);
	size_t i, size = bank_size(m->panel);

	for (i = 0; i < size; i++)
		bank[i] = (struct ssd_cell){ 0xff, true };
}

static void check_axis(struct sim_model *m, char name, struct ssd_axis *axis, bool up,
		       unsigned int size)
{
	unsigned int low = up ? axis->start : axis->end;
	unsigned int high = up ? axis->end : axis->start;
	/* Pimoroni sends 26 straight after a whole 24. */
	bool follows_on = ssd_is_later_inky(m) && m->command == SSD_WRITE_OLD &&
			  axis->counter == axis->home;

	if (low > high)
		sim_violation(m, "window", "%c window %u to %u runs against the entry mode", name,
			      axis->start, axis->end);
	else if (high > size || (high == size && name == 'X'))
		sim_violation(m, "window", "%c window %u to %u leaves RAM", name, low, high);
	else if (high == size)
		sim_violation(m, "window-edge", "%c window ends at %u, one beyond RAM", name, high);
	else if (axis->home < low || axis->home > high)
		sim_violation(m, "counter-outside", "%c counter %u is outside the window %u to %u",
			      name, axis->home, low, high);

	if (!axis->loaded && !follows_on)
		sim_violation(m, "counter-stale", "command %02X without a fresh %c counter",
			      m->command, name);
}

static void rewind_axis(struct ssd_axis *axis)
{
	axis->counter = axis->home;
	axis->loaded = false;
}

void ssd_open_ram(struct sim_model *m)
{
	struct ssd_address *at = ssd_address(m);
	unsigned int chip = m->command & SSD_SECOND_CHIP;

	ssd_require(m, chip | SSD_ENTRY_MODE);
	ssd_require(m, chip | SSD_X_WINDOW);
	ssd_require(m, chip | SSD_Y_WINDOW);
	check_axis(m, 'X', &at->x, at->entry_mode & SSD_ENTRY_X_UP, ssd_chip(m)->columns);
	check_axis(m, 'Y', &at->y, at->entry_mode & SSD_ENTRY_Y_UP, ssd_gates(m->panel));
	rewind_axis(&at->x);
	rewind_axis(&at->y);
	ssd_state(m)->window_full = false;
}

/* Returns whether the counter has wrapped. */
static bool step_axis(struct ssd_axis *axis, bool up)
{
	bool wraps = axis->counter == axis->end;

	axis->counter = wraps ? axis->start : axis->counter + (up ? 1 : -1);
	return wraps;
}

/* Returns the byte that the counters give, or NULL beyond RAM, and moves them on. */
static struct ssd_cell *next_cell(struct sim_model *m, enum ssd_plane plane)
{
	struct ssd_state *ssd = ssd_state(m);
	struct ssd_address *at = ssd_address(m);
	struct ssd_axis *x = &at->x, *y = &at->y;
	bool x_up = at->entry_mode & SSD_ENTRY_X_UP;
	bool y_up = at->entry_mode & SSD_ENTRY_Y_UP;
	struct ssd_cell *cell = NULL;

	if (ssd->window_full)
		sim_violation(m, "ram-overrun", "command %02X runs past the window's end",
			      m->command);
	if (x->counter < ssd_chip(m)->columns && y->counter < ssd_gates(m->panel))
		cell = ssd_row(m, plane, ssd_to_second(m), y->counter) + x->counter;

	if (at->entry_mode & SSD_ENTRY_Y_FIRST)
		ssd->window_full = step_axis(y, y_up) && step_axis(x, x_up);
	else
		ssd->window_full = step_axis(x, x_up) && step_axis(y, y_up);
	return cell;
}

/* From the bus's order of bits to that of the sources, or back. */
static uint8_t reordered(struct sim_model *m, uint8_t byte)
{
	uint8_t mirrored = 0;
	unsigned int i;

	if (!ssd_has(m, SSD_MIRRORS_BYTES) || ssd_address(m)->entry_mode & SSD_ENTRY_X_UP)
		return byte;
	for (i = 0; i < 8; i++)
		mirrored = mirrored << 1 | (byte >> i & 1);
	return mirrored;
}

void ssd_write_ram(struct sim_model *m, enum ssd_plane plane, uint8_t byte)
{
	struct ssd_cell *cell = next_cell(m, plane);

	if (cell)
		*cell = (struct ssd_cell){ reordered(m, byte), true };
}

uint8_t ssd_read_ram(struct sim_model *m)
{
	const struct ssd_cell *cell = next_cell(m, ssd_regs(m)->read_plane);

	return cell ? reordered(m, cell->bits) : 0xff;
}
