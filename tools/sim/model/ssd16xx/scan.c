// SPDX-License-Identifier: GPL-2.0-only
/* The way from an SSD16xx's RAM to the ink. */
#include "ssd16xx.h"

#define BORDER_SOURCE		0xc0
#define BORDER_FOLLOWS_LUT	0x00
#define BORDER_FIXED		0x40
#define BORDER_LEVEL		0x30
#define BORDER_VSH1		0x10
#define BORDER_VSL		0x20
#define BORDER_VSH2		0x30
#define BORDER_MAY_BE_RED	BIT(2)
#define BORDER_ROW		0x03

/**
 * struct scan - one pass over the glass
 * @waveform: what it runs
 * @reads_old: the old plane matters
 * @compares: the old plane must equal the ink
 * @old_is_red: the old plane drives an ink that this glass lacks
 * @colour_rows: a bit for each row that is known to keep the third ink
 * @unwritten: pixels from RAM that the host never wrote
 * @stale: pixels whose old bit is not their ink
 * @wrong: those of them that end up unlike their new bit
 * @red: pixels with the old bit set
 * @unchanged: pixels whose two bits are alike
 * @astray: pixels that follow a row which the waveform does not use
 * @coloured: pixels that show the third ink, and follow another row
 */
struct scan {
	const struct ssd_waveform *waveform;
	bool reads_old;
	bool compares;
	bool old_is_red;
	uint8_t colour_rows;
	unsigned int unwritten;
	unsigned int stale;
	unsigned int wrong;
	unsigned int red;
	unsigned int unchanged;
	unsigned int astray;
	unsigned int coloured;
};

uint8_t ssd_plane_option(struct sim_model *m, enum ssd_plane plane)
{
	return ssd_regs(m)->ram_options[0] >> (plane == SSD_OLD ? 4 : 0) & 0xf;
}

/* The byte as the waveform sees it, under an @option of 21. Clears @written if it is garbage. */
static uint8_t fetch(const struct ssd_cell *cell, uint8_t option, bool *written)
{
	if (option & SSD_RAM_BYPASS)
		return 0;
	*written &= cell->written;
	return option & SSD_RAM_INVERT ? ~cell->bits : cell->bits;
}

static uint8_t moved_ink(const struct ssd_waveform *waveform, unsigned int row, uint8_t ink)
{
	const uint8_t *ends = waveform->ink[row];

	if (ends[0] == SIM_BLACK && ends[1] == SIM_WHITE)
		return ink;
	return ends[ink == SIM_WHITE || ink == SIM_LIGHT];
}

static void scan_pixel(struct scan *scan, bool old, bool new, bool written, uint8_t *ink)
{
	unsigned int row = 2 * old + new;
	uint8_t before = *ink;

	*ink = moved_ink(scan->waveform, row, before);
	scan->unchanged += old == new;
	if (!written) {
		scan->unwritten++;
	} else if (scan->waveform->unused_rows & BIT(row)) {
		scan->astray++;
	} else if (scan->compares && (before == SIM_RED || before == SIM_YELLOW)) {
		scan->coloured += !(scan->colour_rows & BIT(row));
	} else if (scan->compares && old != (before == SIM_WHITE)) {
		scan->stale++;
		scan->wrong += new != (*ink == SIM_WHITE);
	} else {
		scan->red += old;
	}
}

static unsigned int first_column(struct sim_model *m)
{
	bool new_glass = m->options.new_glass == SIM_UNSET ? m->options.replay :
							     m->options.new_glass;

	if (ssd_regs(m)->ram_options[1] & SSD_NARROW_SOURCES ||
	    (ssd_glass(m)->early_source && new_glass))
		return 0;
	return ssd_glass(m)->first_source / 8;
}

/* Drives one chip's part of the glass's row @y. The first of a cascade starts on the right. */
static void scan_row(struct sim_model *m, struct scan *scan, bool second, unsigned int row,
		     unsigned int y)
{
	const struct ssd_cell *new_cells = ssd_row(m, SSD_NEW, second, row) + first_column(m);
	const struct ssd_cell *old_cells = ssd_row(m, SSD_OLD, second, row) + first_column(m);
	uint8_t old_option = scan->reads_old ? ssd_plane_option(m, SSD_OLD) : SSD_RAM_BYPASS;
	uint8_t new_option = ssd_plane_option(m, SSD_NEW), new_bits = 0, old_bits = 0;
	unsigned int x, width = m->panel->width;
	unsigned int sources = ssd_has(m, SSD_CASCADE) ? width / 2 : width;
	bool written = true, leftwards = ssd_has(m, SSD_CASCADE) && !second;
	uint8_t *ink = m->target + y * width;

	for (x = 0; x < sources; x++, new_bits <<= 1, old_bits <<= 1) {
		if (x % 8 == 0) {
			written = true;
			new_bits = fetch(new_cells++, new_option, &written);
			old_bits = fetch(old_cells++, old_option, &written);
		}
		scan_pixel(scan, old_bits >> 7, new_bits >> 7, written,
			   ink + (leftwards ? width - 1 - x : x));
	}
}

static void scan_glass(struct sim_model *m, struct scan *scan)
{
	const struct ssd_registers *regs = ssd_regs(m);
	unsigned int gate, height = m->panel->height;

	for (gate = 0; gate < height && gate <= regs->last_gate; gate++) {
		unsigned int row = regs->scan & SSD_SCAN_REVERSED ? regs->last_gate - gate : gate;
		unsigned int y = ssd_glass(m)->reversed ? height - 1 - gate : gate;

		if (row >= ssd_gates(m->panel))
			continue;
		scan_row(m, scan, false, row, y);
		if (ssd_has(m, SSD_CASCADE))
			scan_row(m, scan, true, row, y);
	}
}

void ssd_move_ink(struct sim_model *m, unsigned int mode, const struct ssd_waveform *waveform)
{
	bool from_otp = ssd_regs(m)->lut_source == SSD_LUT_OTP;
	struct scan scan = {
		.waveform = waveform,
		.compares = waveform->kind == SIM_PARTIAL && m->glass_state == SIM_GLASS_CLEAN,
		.old_is_red = ssd_has(m, SSD_MODE_1_IS_RED) && mode == 1 && !ssd_glass(m)->colour,
		.colour_rows = from_otp ? ssd_glass(m)->colour_rows : 0,
	};

	scan.reads_old = scan.old_is_red || waveform->kind == SIM_PARTIAL ||
			 waveform->unused_rows ||
			 memcmp(waveform->ink[0], waveform->ink[2], sizeof(waveform->ink) / 2);
	scan_glass(m, &scan);
	ssd_state(m)->old_is_inverse = !scan.unchanged;

	if (scan.astray)
		sim_violation(m, "lut-row", "%u pixels follow a row that the LUT does not use",
			      scan.astray);
	if (scan.coloured)
		sim_ink_violation(m, "partial-on-colour", "a partial refresh on %u coloured pixels",
				  scan.coloured);
	if (scan.unwritten)
		sim_ink_violation(m, "ram-unwritten", "%u pixels come from unwritten RAM",
				  scan.unwritten);
	if (scan.wrong)
		sim_ink_violation(m, "old-image", "a stale old image leaves %u pixels wrong",
				  scan.wrong);
	else if (scan.stale)
		sim_ink_violation(m, "old-image-stale", "%u old pixels are not the glass's",
				  scan.stale);
	if (scan.old_is_red && scan.red)
		sim_violation(m, "red-plane", "mode 1 drives %u pixels red: 26 is not bypassed",
			      scan.red);
}

enum sim_ink ssd_border_ink(struct sim_model *m, const struct ssd_waveform *waveform)
{
	enum sim_ink third = ssd_colour(m);
	enum sim_ink ink, before = m->stats.border;
	uint8_t border = ssd_regs(m)->border;

	switch (border & (BORDER_SOURCE | BORDER_LEVEL)) {
	case BORDER_FIXED | BORDER_VSH1:
		return SIM_BLACK;
	case BORDER_FIXED | BORDER_VSL:
		return SIM_WHITE;
	case BORDER_FIXED | BORDER_VSH2:
		return ssd_glass(m)->colour ? third : before;
	}
	if ((border & BORDER_SOURCE) != BORDER_FOLLOWS_LUT)
		return before;
	ink = moved_ink(waveform, border & BORDER_ROW, before);
	/* Inky's chips lack that bit. */
	if (border & BORDER_MAY_BE_RED || ssd_glass(m)->inky_rows)
		return ink;
	return ssd_glass(m)->colour && ink == third ? before : ink;
}
