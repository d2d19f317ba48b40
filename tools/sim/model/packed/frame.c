// SPDX-License-Identifier: GPL-2.0-only
/* RAM, and the refresh that turns its codes into ink. */
#include "packed.h"

#define NO_INK		SIM_INK_COUNT
#define CODES		8
#define BORDER_SHIFT	5
/* Nobody has timed one, so it takes as long as the quickest full refresh. */
#define FAST_REFRESH_MS	12000

static const uint8_t code_inks[][CODES] = {
	[SIM_FOUR_INKS] = { SIM_BLACK, SIM_WHITE, SIM_YELLOW, SIM_RED, NO_INK, NO_INK, NO_INK,
			    NO_INK },
	[SIM_SPECTRA_6] = { SIM_BLACK, SIM_WHITE, SIM_YELLOW, SIM_RED, NO_INK, SIM_BLUE, SIM_GREEN,
			    NO_INK },
	/* Code 7 cleans a pixel, which leaves it about white. */
	[SIM_ACEP] = { SIM_BLACK, SIM_WHITE, SIM_GREEN, SIM_BLUE, SIM_RED, SIM_YELLOW, SIM_ORANGE,
		       SIM_WHITE },
};

static unsigned int pixel_bits(const struct sim_panel *panel)
{
	return panel->inks == SIM_FOUR_INKS ? 2 : 4;
}

unsigned int packed_row_pixels(const struct sim_panel *panel)
{
	unsigned int pixels = packed_glass(panel)->row_pixels;

	return pixels ? pixels : panel->width / packed_chip_count(panel);
}

static size_t row_bytes(const struct sim_panel *panel)
{
	return packed_row_pixels(panel) * pixel_bits(panel) / 8;
}

size_t packed_ram_size(const struct sim_panel *panel)
{
	return row_bytes(panel) * panel->height;
}

/* The chips' bytes alternate, so that a write needs no size to find its place. */
static uint8_t *ram(const struct sim_model *m, unsigned int chip, size_t offset)
{
	return (uint8_t *)(packed_state(m) + 1) + offset * packed_chip_count(m->panel) + chip;
}

void packed_write_ram(struct sim_model *m, uint8_t byte)
{
	unsigned int hearing = packed_state(m)->hearing;

	if (m->count > packed_ram_size(m->panel))
		return;
	if (hearing & PACKED_LEFT)
		*ram(m, 0, m->count - 1) = byte;
	if (hearing & PACKED_RIGHT)
		*ram(m, 1, m->count - 1) = byte;
}

void packed_end_ram(struct sim_model *m)
{
	size_t size = packed_ram_size(m->panel);

	if (m->count != size)
		sim_violation(m, "ram-size", "%u bytes for a RAM of %zu", m->count, size);
	if (m->count >= size)
		packed_state(m)->defined |= packed_state(m)->hearing;
}

/* Only the whole RAM is modelled: the first and last x, the first and last y, and a switch. */
void packed_check_window(struct sim_model *m)
{
	unsigned int last_x = packed_row_pixels(m->panel) - 1, last_y = m->panel->height - 1;
	const uint8_t whole[] = { 0, 0, last_x >> 8, last_x, 0, 0, last_y >> 8, last_y };

	if (memcmp(m->params, whole, sizeof(whole)) || m->params[sizeof(whole)] > 1)
		sim_violation(m, "window", "83 does not give 0,0 to %u,%u and then 00 or 01",
			      last_x, last_y);
}

static void show_row(struct sim_model *m, unsigned int chip, unsigned int row)
{
	const struct sim_panel *panel = m->panel;
	unsigned int chips = packed_chip_count(panel), bits = pixel_bits(panel);
	unsigned int x, y = row, width = panel->width / chips, shift = 8;
	const uint8_t *byte = ram(m, chip, row * row_bytes(panel));
	const uint8_t *inks = code_inks[panel->inks];
	uint8_t *target;

	if (packed_glass(panel)->cascaded)
		y = row % 2 ? panel->height - 1 - row / 2 : row / 2;
	target = m->target + (size_t)y * panel->width + chip * width;

	for (x = 0; x < width; x++) {
		unsigned int code;

		shift -= bits;
		code = *byte >> shift & (BIT(bits) - 1);
		if (code >= CODES || inks[code] == NO_INK) {
			sim_violation(m, "pixel-code", "this glass has no ink %X, at %u,%u", code,
				      chip * width + x, y);
			return;
		}
		target[x] = inks[code];
		if (!shift) {
			shift = 8;
			byte += chips;
		}
	}
}

static enum sim_ink border_ink(struct sim_model *m)
{
	int setting = packed_byte(m, PACKED_BORDER);
	unsigned int code;

	if (setting == SIM_UNSET)
		return m->stats.border;
	code = setting >> BORDER_SHIFT;
	if (code_inks[m->panel->inks][code] != NO_INK)
		return code_inks[m->panel->inks][code];
	/* Drivers float the border with 4, and with 7 on Spectra 6. */
	if (code != 4 && m->panel->inks != SIM_SPECTRA_6)
		sim_violation(m, "border-code", "this glass has no ink %u for its border", code);
	return m->stats.border;
}

/* It takes its whole time whatever is wrong, since a host can tell the glass by that. */
void packed_refresh(struct sim_model *m)
{
	struct packed_state *state = packed_state(m);
	struct sim_refresh refresh = {
		.kind = state->false_temperature ? SIM_FAST : SIM_FULL,
		.waveform_ns = SIM_MS(state->false_temperature ? FAST_REFRESH_MS :
					packed_glass(m->panel)->refresh_ms),
		.border = m->stats.border,
	};
	unsigned int chip, row;

	packed_check_settings(m);
	if (state->refreshed && !packed_part(m)->stays_on)
		sim_violation(m, "power-kept", "no 02 since the last refresh");
	if (state->defined != packed_all_chips(m->panel))
		sim_violation(m, "ram-undefined", "a refresh from RAM that holds no frame");
	state->refreshed = true;
	state->overdue = m->faults.slow_ms;

	if (!m->stats.high_voltage) {
		sim_violation(m, "refresh-unpowered", "a refresh without 04");
	} else {
		refresh.border = border_ink(m);
		for (chip = 0; chip < packed_chip_count(m->panel); chip++)
			if (state->defined & state->hearing & BIT(chip))
				for (row = 0; row < m->panel->height; row++)
					show_row(m, chip, row);
	}
	sim_refresh(m, &refresh);
}
