// SPDX-License-Identifier: GPL-2.0-only
/* An UltraChip refresh: what it needs, and the way from RAM to ink. */
#include "uc.h"

#define TALLEST_WINDOW		256
#define REFUSAL_NS		SIM_MS(5)

/* UC_DATA_INTERVAL */
#define POLARITY		BIT(4)
#define RED_POLARITY		BIT(5)
#define UC8179_POLARITY		BIT(0)
#define UC8179_RED_POLARITY	BIT(1)
#define UC8179_COPY		BIT(3)
#define UC8179_BORDER_FLOATS	BIT(7)

#define UC8159_SECOND_SETTING	0x08
#define UC8159_FLASH_MODE	0x03
#define UC8159_BORDER_FLOATS	7
/* Clear polarity mirrors the UC8159's codes 0-3 and 4-7, and the others' border choice. */
#define MIRROR			3

static bool has_setting(const struct sim_model *m, unsigned int bit)
{
	return uc_byte(m, UC_PANEL_SETTING) & bit;
}

static bool one_is_white(const struct sim_model *m)
{
	return uc_byte(m, UC_DATA_INTERVAL) & (uc_is(m, UC8179) ? UC8179_POLARITY : POLARITY);
}

static bool zero_is_colour(const struct sim_model *m)
{
	return uc_byte(m, UC_DATA_INTERVAL) &
	       (uc_is(m, UC8179) ? UC8179_RED_POLARITY : RED_POLARITY);
}

/* From the ink of one RAM pixel to that of the next. */
static int ink_step(const struct sim_model *m)
{
	return has_setting(m, UC_SHIFT_FORWARD) == uc_glass(m)->upside_down ? -1 : 1;
}

/* The ink that the first pixel of RAM row @y drives. */
static uint8_t *ink_row(const struct sim_model *m, unsigned int y)
{
	if (has_setting(m, UC_SCAN_FORWARD) == uc_glass(m)->upside_down)
		y = m->panel->height - 1 - y;
	return &m->target[y * m->panel->width + (ink_step(m) < 0 ? m->panel->width - 1 : 0)];
}

static void report_undefined(struct sim_model *m, unsigned int command, unsigned int x,
			     unsigned int y)
{
	sim_violation(m, "ram-undefined", "RAM %02X is undefined at %u,%u", command, x, y);
}

static void check_resolution(struct sim_model *m, bool optional)
{
	const struct uc_register *reg = uc_register(m, UC_RESOLUTION);
	bool narrow = uc_is(m, UC_NARROW);
	unsigned int width = narrow ? reg->bytes[0] : uc_be16(reg->bytes);
	unsigned int height = uc_be16(reg->bytes + (narrow ? 1 : 2));

	if (uc_make(m)->unsized & BIT(uc_byte(m, UC_PANEL_SETTING) >> UC_SIZE_SHIFT))
		optional = true;
	if ((width != m->panel->width || height != m->panel->height) && (reg->length || !optional))
		sim_violation(m, "resolution", "61 gives %ux%u, not %ux%u", width, height,
			      m->panel->width, m->panel->height);
}

static uint8_t ink_of_code(const struct sim_model *m, unsigned int code)
{
	uint8_t ink = code < UC_CODES ? uc_glass(m)->inks[code] : UC_NO_INK;

	/* Pimoroni's dithering can give this for black. */
	if (code == UC_CODES && m->options.replay && !uc_glass(m)->flash_frames)
		return SIM_BLACK;
	return ink == SIM_RED ? uc_colour(m) : ink;
}

static void paint_codes(struct sim_model *m, const struct uc_area *area, unsigned int mirror)
{
	int step = ink_step(m);
	unsigned int x, y;

	for (y = area->y; y < area->y + area->height; y++) {
		const uint16_t *row = uc_row(m, UC_OLD, y);
		uint8_t *inks = ink_row(m, y);

		for (x = area->x; x < area->x + area->width; x++) {
			unsigned int code = row[x / 2] >> (x % 2 ? 0 : 4) & 0xf;
			uint8_t ink = ink_of_code(m, code ^ mirror);

			if (uc_undefined(row[x / 2]))
				report_undefined(m, UC_DATA_1, x, y);
			else if (ink == UC_NO_INK)
				sim_violation(m, "pixel-code", "code %X at %u,%u has no ink", code,
					      x, y);
			inks[(int)x * step] = ink == UC_NO_INK ? SIM_BLACK : ink;
		}
	}
}

static void refresh_codes(struct sim_model *m, const struct uc_area *area)
{
	const struct uc_glass *glass = uc_glass(m);
	struct sim_refresh refresh = {
		.waveform_ns = SIM_MS(uc_make(m)->otp_ms),
		.border = m->stats.border,
	};
	uint8_t second = glass->second_setting_clear ? 0 : UC8159_SECOND_SETTING;
	unsigned int mirror = one_is_white(m) ? 0 : MIRROR;
	unsigned int border = uc_byte(m, UC_DATA_INTERVAL) >> 5 ^ mirror;

	check_resolution(m, false);
	uc_check_drive(m);
	if (uc_register(m, UC_PANEL_SETTING)->bytes[1] != second)
		sim_violation(m, "panel-setting", "the second byte of 00 must be %02X", second);
	if (glass->flash_frames) {
		if (has_setting(m, UC_REGISTER_LUTS) ||
		    uc_byte(m, UC_FLASH_MODE) != UC8159_FLASH_MODE)
			sim_violation(m, "flash-mode", "flash LUTs need E5 03, 00 bit 5 clear");
		refresh.waveform_ns = (uint64_t)glass->flash_frames * uc_frame_ns(m);
	}

	if (border != UC8159_BORDER_FLOATS && ink_of_code(m, border) == UC_NO_INK)
		sim_violation(m, "border-code", "border code %u has no ink", border);
	else if (border != UC8159_BORDER_FLOATS)
		refresh.border = ink_of_code(m, border);
	paint_codes(m, area, mirror);
	sim_refresh(m, &refresh);
}

static enum uc_lut pick_lut(const struct sim_model *m, bool first, bool second)
{
	bool old_white = first == one_is_white(m);
	bool new_white = second == one_is_white(m);

	if (has_setting(m, UC_TWO_COLOURS)) {
		if (new_white)
			return old_white ? UC_WHITE_WHITE : UC_BLACK_WHITE;
		return old_white ? UC_WHITE_BLACK : UC_BLACK_BLACK;
	}
	if (second != zero_is_colour(m))
		return UC_COLOUR_LUT;
	return old_white ? UC_WHITE_LUT : UC_BLACK_LUT;
}

/* Only a LUT that wipes out both black and white moves the third ink. */
static uint8_t drive_ink(const uint8_t *shade, uint8_t ink)
{
	if (ink < UC_SHADES)
		return shade[ink];
	return shade[SIM_BLACK] == shade[SIM_WHITE] ? shade[SIM_WHITE] : ink;
}

/*
 * On the 7.5" B, GxEPD2 exchanges the planes and inverts them. A changed pixel still gets its own
 * LUT, and an unchanged one the other of two that drive nothing. A replay lets that pass.
 */
static bool is_exchanged(const struct sim_model *m, const struct uc_effect *effect, enum uc_lut lut)
{
	return m->options.replay && uc_is(m, UC8179) && uc_glass(m)->third_ink &&
	       (lut == UC_WHITE_WHITE || lut == UC_BLACK_BLACK) && effect->resting & BIT(lut);
}

/* Judges one pixel of a black and white partial refresh. */
static void check_old_ink(struct sim_model *m, const struct uc_effect *effect, enum uc_lut lut,
			  uint8_t ink, unsigned int x, unsigned int y)
{
	bool old_white = lut == UC_WHITE_WHITE || lut == UC_WHITE_BLACK;

	if (ink == SIM_RED || ink == SIM_YELLOW) {
		/* With that bit of 50 set, a chip may pick the LUT by the new plane alone. */
		if (!(effect->resting & BIT(lut)) || zero_is_colour(m))
			sim_ink_violation(m, "partial-on-colour",
					  "a partial refresh drives the colour at %u,%u", x, y);
	} else if (ink != (old_white ? SIM_WHITE : SIM_BLACK) && !is_exchanged(m, effect, lut)) {
		sim_ink_violation(m, "old-mismatch", "the old plane is not the ink at %u,%u", x, y);
	}
}

static void paint_planes(struct sim_model *m, const struct uc_area *area,
			 const struct uc_effect *effect)
{
	const enum uc_lut luts[2][2] = {
		{ pick_lut(m, false, false), pick_lut(m, false, true) },
		{ pick_lut(m, true, false), pick_lut(m, true, true) },
	};
	/* The other cases have been reported as such, and every pixel would be again. */
	bool compare = effect->kind == SIM_PARTIAL && has_setting(m, UC_TWO_COLOURS) &&
		       m->glass_state == SIM_GLASS_CLEAN;
	int step = ink_step(m);
	unsigned int x, y;

	for (y = area->y; y < area->y + area->height; y++) {
		const uint16_t *old_row = uc_row(m, UC_OLD, y);
		const uint16_t *new_row = uc_row(m, UC_NEW, y);
		uint8_t *inks = ink_row(m, y);

		for (x = area->x; x < area->x + area->width; x++) {
			bool old_bit = old_row[x / 8] & 0x80 >> x % 8;
			bool new_bit = new_row[x / 8] & 0x80 >> x % 8;
			uint8_t *ink = inks + (int)x * step;

			if (uc_undefined(new_row[x / 8]))
				report_undefined(m, UC_DATA_2, x, y);
			else if (uc_undefined(old_row[x / 8]) && !effect->ignores_old)
				report_undefined(m, UC_DATA_1, x, y);
			else if (compare)
				check_old_ink(m, effect, luts[old_bit][new_bit], *ink, x, y);
			*ink = drive_ink(effect->shade[luts[old_bit][new_bit]], *ink);
		}
	}
}

static enum sim_ink drive_border(const struct sim_model *m, const struct uc_effect *effect)
{
	uint8_t interval = uc_byte(m, UC_DATA_INTERVAL);
	unsigned int choice = (interval >> (uc_is(m, UC8179) ? 4 : 6) & 3) ^
			      (one_is_white(m) ? 0 : MIRROR);
	static const enum uc_lut luts[] = { UC_BLACK_BLACK, UC_WHITE_BLACK, UC_BLACK_WHITE };

	if (choice >= ARRAY_SIZE(luts) || (!choice && has_setting(m, UC_TWO_COLOURS)) ||
	    (uc_is(m, UC8179) && interval & UC8179_BORDER_FLOATS))
		return m->stats.border;
	/* Vendors call these settings white and black for their grey waveforms too. */
	if (effect->kind == SIM_GREY)
		return luts[choice] == UC_BLACK_WHITE ? SIM_WHITE : SIM_BLACK;
	return drive_ink(effect->shade[luts[choice]], m->stats.border);
}

static bool mode_suits_glass(const struct sim_model *m, const struct uc_effect *effect)
{
	bool two_colours = has_setting(m, UC_TWO_COLOURS);

	if (uc_glass(m)->third_ink)
		return two_colours == (effect->kind == SIM_PARTIAL);
	return two_colours || (uc_is(m, IL91874) && has_setting(m, UC_REGISTER_LUTS));
}

static void refresh_planes(struct sim_model *m, const struct uc_area *area)
{
	bool whole = area->width == m->panel->width && area->height == m->panel->height;
	struct sim_refresh refresh = {};
	struct uc_effect effect;

	uc_find_effect(m, &effect);
	if (!mode_suits_glass(m, &effect))
		sim_violation(m, "panel-setting", "bit 4 of 00 does not suit this glass");
	if (uc_glass(m)->third_ink && !whole && effect.kind != SIM_PARTIAL)
		sim_violation(m, "window-colour", "a three-colour refresh of less than the glass");
	/* Waveshare runs the UC8179's hidden waveforms without 61. */
	check_resolution(m, effect.temperature);
	if (uc_is(m, UC8253))
		uc_check_swap(m, area);
	paint_planes(m, area, &effect);

	refresh.kind = whole ? effect.kind : SIM_PARTIAL;
	refresh.waveform_ns = effect.ns;
	refresh.border = drive_border(m, &effect);
	sim_refresh(m, &refresh);

	if (!has_setting(m, UC_TWO_COLOURS))
		return;
	if (uc_is(m, UC8253))
		uc_state(m)->swapped = !uc_state(m)->swapped;
	if (uc_is(m, UC8151 | UC8176))
		uc_swap_or_copy(m, area);
	if (uc_is(m, UC8179) && uc_byte(m, UC_DATA_INTERVAL) & UC8179_COPY)
		uc_copy_new_to_old(m, area);
}

/* Returns whether the ink can move at all. */
static bool check_start(struct sim_model *m, const struct uc_area *area)
{
	if (m->command == UC_WINDOW_REFRESH && area->height > TALLEST_WINDOW)
		sim_violation(m, "window-height", "16 with %u rows, over 256", area->height);
	if (m->command == UC_WINDOW_REFRESH && area->height == TALLEST_WINDOW)
		sim_warning(m, "window-height-limit", "command 16 with 256 rows, the very limit");

	if (!has_setting(m, UC_BOOSTER))
		sim_violation(m, "booster-off", "refresh with 00 bit 1 clear");
	else if (!m->stats.high_voltage)
		sim_violation(m, "refresh-unpowered", "refresh without 04");
	else
		return area->width;
	return false;
}

void uc_refresh(struct sim_model *m, const struct uc_area *area)
{
	if (!check_start(m, area))
		sim_busy(m, REFUSAL_NS);
	else if (uc_is(m, UC8159))
		refresh_codes(m, area);
	else
		refresh_planes(m, area);
}
