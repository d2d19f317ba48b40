// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's image buffer, and the waveforms that take it to the glass. */
#include "it8951.h"

#define FORMAT_BIG_ENDIAN	0x0100
#define FORMAT_2_BITS		0x0000
#define FORMAT_4_BITS		0x0020
#define FORMAT_8_BITS		0x0030

#define WORD_BITS		16
#define BITMAP_ALIGNMENT	32
#define VCOM_TOLERANCE_MV	100
#define GREYS			16
#define WHITE			15

/* How a byte of RAM came to be. */
enum tag { UNDEFINED, LOADED_PACKED, LOADED_WHOLE, SHOWN_AS_BITMAP };

#define ANY_GREY		0xffff
#define BLACK_OR_WHITE		(BIT(0) | BIT(WHITE))

/* Its time at 25 C, and a bit for each grey that a pixel may change from, and to. */
static const struct waveform {
	uint16_t ms, from, to;
} waveforms[SIM_WAVEFORM_COUNT] = {
	[SIM_INIT] = { 2000, ANY_GREY, BIT(WHITE) },
	[SIM_DU] = { 260, ANY_GREY, BLACK_OR_WHITE },
	[SIM_GC16] = { 450, ANY_GREY, ANY_GREY },
	[SIM_GL16] = { 450, ANY_GREY, ANY_GREY },
	[SIM_A2] = { 120, BLACK_OR_WHITE, BLACK_OR_WHITE },
	[SIM_DU4] = { 290, ANY_GREY, BLACK_OR_WHITE | BIT(5) | BIT(10) },
};

#define GREY(n) (SIM_GREY_0 + (n))

static const uint8_t grey_inks[GREYS] = {
	SIM_BLACK, GREY(1), GREY(2), GREY(3), GREY(4), SIM_DARK, GREY(6), GREY(7), GREY(8), GREY(9),
	SIM_LIGHT, GREY(11), GREY(12), GREY(13), GREY(14), SIM_WHITE,
};

static unsigned int grey_of(uint8_t ink)
{
	return (sim_ink_rgb(ink) & 0xff) / 17;
}

static size_t pixels(const struct sim_panel *panel)
{
	return (size_t)panel->width * panel->height;
}

size_t it_ram_size(const struct sim_panel *panel)
{
	return 2 * pixels(panel);
}

static uint8_t *ram_row(const struct sim_model *m, unsigned int y)
{
	return (uint8_t *)(it_state(m) + 1) + (size_t)y * m->panel->width;
}

static uint8_t *tag_row(const struct sim_model *m, unsigned int y)
{
	return ram_row(m, y) + pixels(m->panel);
}

void it_forget_ram(struct sim_model *m)
{
	memset(tag_row(m, 0), UNDEFINED, pixels(m->panel));
}

static struct it_area area_at(const uint16_t *parameters)
{
	return (struct it_area){ parameters[0], parameters[1], parameters[2], parameters[3] };
}

static bool check_area(struct sim_model *m, const struct it_area *area, unsigned int alignment)
{
	if (!area->width || !area->height || area->x + area->width > m->panel->width ||
	    area->y + area->height > m->panel->height) {
		sim_violation(m, "area-bounds", "%ux%u at %u,%u is empty or off the glass",
			      area->width, area->height, area->x, area->y);
		return false;
	}
	if ((area->x | area->width) % alignment) {
		sim_violation(m, "area-alignment", "x %u and width %u must be multiples of %u",
			      area->x, area->width, alignment);
		return false;
	}
	return true;
}

static bool check_address(struct sim_model *m, const uint16_t halves[2])
{
	uint32_t address = (uint32_t)halves[1] << 16 | halves[0];

	if (address == it_buffer(m))
		return true;
	/* The firmware shares that RAM, and a host can tell that all 00 or FF is no address. */
	if (m->faults.miso)
		sim_damage(m, "address", "address %X was read from a dead MISO", address);
	else
		sim_violation(m, "address", "address %X is not the buffer's, %X", address,
			      it_buffer(m));
	return false;
}

bool it_begin_load(struct sim_model *m)
{
	struct it_state *state = it_state(m);
	struct it_load *load = &state->load;
	uint16_t format = state->parameters[0];

	*load = (struct it_load){
		.area = { 0, 0, m->panel->width, m->panel->height },
		.big_endian = format & FORMAT_BIG_ENDIAN,
	};
	if (state->command == IT_LOAD_AREA)
		load->area = area_at(state->parameters + 1);

	switch (format & ~FORMAT_BIG_ENDIAN) {
	case FORMAT_2_BITS:
		load->bits = 2;
		break;
	case FORMAT_4_BITS:
		load->bits = 4;
		break;
	case FORMAT_8_BITS:
		load->bits = 8;
		break;
	default:
		sim_violation(m, "load-format", "a load in format %04X", format);
		return false;
	}
	if (state->packed_write != 1) {
		sim_violation(m, "load-mode", "a load while register 0004 is not 1");
		return false;
	}
	if (state->address_written != (BIT(0) | BIT(1)))
		sim_violation(m, "address-unset", "a load before 0208 and 020A were written");
	it_check_engine(m, "a load");
	return check_address(m, state->address) &&
	       check_area(m, &load->area, WORD_BITS / load->bits);
}

void it_load_word(struct sim_model *m, uint16_t word)
{
	struct it_load *load = &it_state(m)->load;
	unsigned int i, bits = load->bits, count = WORD_BITS / bits;
	uint8_t *ram, *tags, mask = 0xff << (8 - bits);

	if (load->row == load->area.height) {
		sim_violation(m, "load-size", "more pixels than the area has");
		return;
	}
	ram = ram_row(m, load->area.y + load->row) + load->area.x + load->column;
	tags = ram + pixels(m->panel);
	for (i = 0; i < count; i++) {
		unsigned int shift = bits * (load->big_endian ? count - 1 - i : i);

		ram[i] = word >> shift << (8 - bits) & mask;
		tags[i] = bits == 8 ? LOADED_WHOLE : LOADED_PACKED;
	}
	load->column += count;
	if (load->column == load->area.width) {
		load->column = 0;
		load->row++;
	}
}

void it_end_load(struct sim_model *m)
{
	const struct it_load *load = &it_state(m)->load;

	if (load->row < load->area.height)
		sim_violation(m, "load-size", "the load ends in row %u of %u", load->row,
			      load->area.height);
}

static enum sim_waveform find_waveform(const struct sim_model *m, unsigned int mode)
{
	/* Every version has the first three. */
	static const uint8_t m641[] = { SIM_INIT, SIM_DU, SIM_GC16, SIM_GL16, SIM_A2, SIM_DU4 };
	static const uint8_t m841[] = {
		SIM_INIT, SIM_DU, SIM_GC16, SIM_GL16, SIM_GL16, SIM_GL16, SIM_A2, SIM_DU4,
	};

	if (!strncmp(it_lut(m), "M841", 4))
		return mode < ARRAY_SIZE(m841) ? m841[mode] : SIM_UNNAMED;
	return mode < (strcmp(it_lut(m), "M641") ? 3 : ARRAY_SIZE(m641)) ? m641[mode] : SIM_UNNAMED;
}

static void check_vcom(struct sim_model *m)
{
	int cable = m->options.vcom_mv, set = it_state(m)->vcom_mv;

	if (!cable)
		sim_violation(m, "vcom", "a refresh, though nobody has given the cable's VCOM");
	else if (set < cable - VCOM_TOLERANCE_MV || set > cable + VCOM_TOLERANCE_MV)
		sim_violation(m, "vcom", "a refresh at %d mV, but the cable says %d", set, cable);
}

/* Returns the grey that RAM asks for, or %SIM_UNSET. */
static inline int wanted_grey(const struct it_state *state, const uint8_t *ram, uint8_t *tags,
			      unsigned int x)
{
	if (!(state->update & IT_BITMAP_BIT))
		return tags[x] == UNDEFINED || tags[x] == SHOWN_AS_BITMAP ? SIM_UNSET : ram[x] >> 4;
	if (tags[x / 8] < LOADED_WHOLE)
		return SIM_UNSET;
	tags[x / 8] = SHOWN_AS_BITMAP;
	return state->bitmap_greys >> (ram[x / 8] & BIT(x % 8) ? 4 : 12) & WHITE;
}

/* Pixels that break a rule keep their ink. */
static void drive_row(struct sim_model *m, const struct it_area *area, unsigned int y)
{
	const struct it_state *state = it_state(m);
	enum sim_waveform name = state->refresh.waveform;
	const struct waveform *waveform = &waveforms[name];
	uint8_t *target = m->target + (size_t)y * m->panel->width, *tags = tag_row(m, y);
	unsigned int x, last = m->options.mirrored ? m->panel->width - 1 : 0;
	const uint8_t *ram = ram_row(m, y);

	for (x = area->x; x < area->x + area->width; x++) {
		uint8_t *ink = target + (last ? last - x : x);
		int grey = wanted_grey(state, ram, tags, x);

		if (name == SIM_INIT)
			*ink = SIM_WHITE;
		if (grey == SIM_UNSET) {
			sim_violation(m, "ram-undefined", "%u,%u was not loaded in this depth",
				      x, y);
			return;
		}
		if (*ink == grey_inks[grey])
			continue;
		if (waveform->to & BIT(grey) &&
		    (waveform->from == ANY_GREY || waveform->from & BIT(grey_of(*ink))))
			*ink = grey_inks[grey];
		else
			sim_ink_violation(m, "transition", "%s cannot take %u,%u from %u to %d",
					  sim_waveform_name(name), x, y, grey_of(*ink), grey);
	}
}

bool it_prepare_refresh(struct sim_model *m)
{
	struct it_state *state = it_state(m);
	struct it_area area = area_at(state->parameters);
	enum sim_waveform name = find_waveform(m, state->parameters[4]);
	bool wide = area.width == m->panel->width, whole = wide && area.height == m->panel->height;
	int hold = m->options.hrdy_hold == SIM_UNSET ? m->options.replay : m->options.hrdy_hold;
	unsigned int y, alignment = 1;

	if (state->update & IT_BITMAP_BIT)
		alignment = wide ? WORD_BITS : BITMAP_ALIGNMENT;
	if (!it_check_engine(m, "a refresh") || !check_area(m, &area, alignment) ||
	    (state->command == IT_REFRESH_FROM && !check_address(m, state->parameters + 5)))
		return false;
	if (!name) {
		sim_violation(m, "mode", "LUT version %s has no mode %u", it_lut(m),
			      state->parameters[4]);
		return false;
	}
	check_vcom(m);

	state->mode = state->parameters[4];
	state->refresh = (struct sim_refresh){
		.kind = !whole ? SIM_PARTIAL :
			name == SIM_INIT || name == SIM_GC16 ? SIM_FULL : SIM_FAST,
		.waveform_ns = SIM_MS(waveforms[name].ms),
		.border = m->stats.border,
		.waveform = name,
		.hidden = !hold || state->command != IT_REFRESH,
		.top = area.y,
		.rows = area.height,
		.columns = area.width,
	};
	if (!state->greys_known && !(whole && name == SIM_INIT))
		sim_violation(m, "first-refresh", "no whole INIT since the reset");
	state->greys_known = true;

	for (y = area.y; y < area.y + area.height; y++)
		drive_row(m, &area, y);
	return true;
}
