// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip RAM and its windows. */
#include "uc.h"

/* As a cell it is undefined, and on the glass it shows as stripes. */
#define JUNK		0xa5
#define WINDOW_STEP	8

static unsigned int pixels_in_byte(const struct sim_panel *panel)
{
	const struct uc_glass *glass = panel->data;

	return glass->part == UC8159 ? 2 : 8;
}

size_t uc_ram_size(const struct sim_panel *panel)
{
	const struct uc_glass *glass = panel->data;
	size_t planes = glass->part == UC8159 ? 1 : glass->part == UC8253 ? 4 : 2;

	return planes * panel->height * panel->width / pixels_in_byte(panel) * sizeof(uint16_t);
}

uint16_t *uc_row(const struct sim_model *m, enum uc_plane plane, unsigned int y)
{
	unsigned int row_bytes = m->panel->width / pixels_in_byte(m->panel);

	return uc_state(m)->ram + (plane * m->panel->height + y) * row_bytes;
}

unsigned int uc_area_bytes(const struct sim_model *m, const struct uc_area *area)
{
	return area->width / pixels_in_byte(m->panel) * area->height;
}

void uc_forget_ram(struct sim_model *m)
{
	memset(uc_state(m)->ram, JUNK, uc_ram_size(m->panel));
}

void uc_copy_new_to_old(struct sim_model *m, const struct uc_area *area)
{
	unsigned int y;

	for (y = area->y; y < area->y + area->height; y++)
		memcpy(uc_row(m, UC_OLD, y) + area->x / 8, uc_row(m, UC_NEW, y) + area->x / 8,
		       area->width / 8 * sizeof(uint16_t));
}

/*
 * The UC8151 and UC8176 make the shown picture the old one, by a swap of the planes or by a copy:
 * working drivers fit both. What the two would leave different is undefined.
 */
void uc_swap_or_copy(struct sim_model *m, const struct uc_area *area)
{
	unsigned int x, y;

	for (y = 0; y < m->panel->height; y++) {
		uint16_t *old = uc_row(m, UC_OLD, y), *new = uc_row(m, UC_NEW, y);

		for (x = 0; x < m->panel->width / 8u; x++) {
			bool shown = y - area->y < area->height && 8 * x - area->x < area->width;

			if (old[x] == new[x])
				continue;
			old[x] = shown ? new[x] : JUNK << 8 | JUNK;
			new[x] = JUNK << 8 | JUNK;
		}
	}
}

/* No source tells which UC8253s swap, so a refresh must find the same RAM either way. */
void uc_check_swap(struct sim_model *m, const struct uc_area *area)
{
	size_t size = area->width / 8 * sizeof(uint16_t);
	unsigned int x = area->x / 8, y;

	for (y = area->y; y < area->y + area->height; y++)
		if (memcmp(uc_row(m, UC_OLD, y) + x, uc_row(m, UC_SWAPPING_OLD, y) + x, size) ||
		    memcmp(uc_row(m, UC_NEW, y) + x, uc_row(m, UC_SWAPPING_NEW, y) + x, size))
			sim_violation(m, "planes-swapped",
				      "row %u is wrong if a refresh has swapped 10 and 13", y);
}

/* The IL91874 takes x, y, width and height; the others first and last x, first and last y. */
struct uc_area uc_parse_window(struct sim_model *m)
{
	int x = uc_be16(m->params);
	int y, width, height;

	if (uc_is(m, IL91874)) {
		y = uc_be16(m->params + 2);
		width = uc_be16(m->params + 4);
		height = uc_be16(m->params + 6);
	} else if (uc_is(m, UC_NARROW)) {
		x = m->params[0];
		y = uc_be16(m->params + 2);
		width = m->params[1] + 1 - x;
		height = (int)uc_be16(m->params + 4) + 1 - y;
	} else {
		y = uc_be16(m->params + 4);
		width = (int)uc_be16(m->params + 2) + 1 - x;
		height = (int)uc_be16(m->params + 6) + 1 - y;
	}

	if (width <= 0 || height <= 0)
		sim_violation(m, "window-empty", "window of %dx%d", width, height);
	else if (x + width > m->panel->width || y + height > m->panel->height)
		sim_violation(m, "window-bounds", "window %dx%d+%d+%d leaves the glass", width,
			      height, x, y);
	else if (x % WINDOW_STEP || width % WINDOW_STEP)
		sim_violation(m, "window-alignment", "x %d and width %d must be multiples of 8", x,
			      width);
	else
		return (struct uc_area){ x, y, width, height };
	return (struct uc_area){};
}

/* What 10, 13 and 12 act on. */
struct uc_area uc_active_area(struct sim_model *m)
{
	if (!uc_state(m)->windowed)
		return (struct uc_area){ 0, 0, m->panel->width, m->panel->height };
	if (!uc_register(m, UC_WINDOW)->length)
		sim_violation(m, "window-unset", "command %02X after 91 without 90", m->command);
	return uc_state(m)->window;
}

static unsigned int header_bytes(const struct sim_model *m)
{
	if (m->command == UC_WINDOW_DATA_1 || m->command == UC_WINDOW_DATA_2)
		return UC_WINDOW_HEADER;
	return 0;
}

void uc_begin_ram_write(struct sim_model *m)
{
	uc_state(m)->frame_complete = false;
	uc_state(m)->writing = header_bytes(m) ? (struct uc_area){} : uc_active_area(m);
}

void uc_write_ram(struct sim_model *m, uint8_t byte)
{
	bool second = m->command == UC_DATA_2 || m->command == UC_WINDOW_DATA_2;
	struct uc_area *area = &uc_state(m)->writing;
	unsigned int step = pixels_in_byte(m->panel);
	unsigned int row_bytes = area->width / step;
	unsigned int index, x, y;

	if (m->count == header_bytes(m))
		*area = uc_parse_window(m);
	if (m->count <= header_bytes(m))
		return;

	index = m->count - header_bytes(m) - 1;
	if (index >= row_bytes * area->height)
		return;
	x = area->x / step + index % row_bytes;
	y = area->y + index / row_bytes;
	uc_row(m, second ? UC_NEW : UC_OLD, y)[x] = byte;
	if (uc_is(m, UC8253)) {
		bool to_new = second != uc_state(m)->swapped;

		uc_row(m, to_new ? UC_SWAPPING_NEW : UC_SWAPPING_OLD, y)[x] = byte;
	}
}

void uc_end_ram_write(struct sim_model *m)
{
	unsigned int size = uc_area_bytes(m, &uc_state(m)->writing);

	if (m->count < header_bytes(m))
		sim_violation(m, "parameter-count", "command %02X ends within its window",
			      m->command);
	else if (size && m->count - header_bytes(m) != size)
		sim_violation(m, "ram-size", "command %02X with %u bytes of pixels, not %u",
			      m->command, m->count - header_bytes(m), size);
	else
		uc_state(m)->frame_complete = size;
}
