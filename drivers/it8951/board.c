// SPDX-License-Identifier: GPL-2.0-only
/* Making sure of the board and its VCOM, before anything drives the glass */

#include "board.h"

#define LUT_LENGTH	(2 * (IT_INFO_WORDS - IT_INFO_LUT))
#define RAM_BYTES	(8 << 20)

#define DU		{ 1, IT_DU_MS }
#define GC16		{ 2, IT_GREYS_MS }
#define GL16		{ 3, IT_GREYS_MS }
#define A2(number)	{ number, IT_A2_MS }

/* By &enum epaper_drive. Only the first three numbers mean the same in every LUT version. */
static const struct it8951_waveform *waveforms_of(const char *lut)
{
	static const struct it8951_waveform m641[] = { A2(4), DU, GL16, GC16, GC16 };
	static const struct it8951_waveform m841[] = { A2(6), DU, GL16, GC16, GC16 };
	static const struct it8951_waveform other[] = { DU, DU, GC16, GC16, GC16 };

	if (!strcmp(lut, "M641"))
		return m641;

	return strncmp(lut, "M841", 4) ? other : m841;
}

static bool has_size(const struct epaper_panel *panel, const u16 *info)
{
	return panel->width == info[IT_INFO_WIDTH] && panel->height == info[IT_INFO_HEIGHT];
}

/* Boards of one size differ in their LUT version. Where that says nothing, the overlay counts. */
static const struct epaper_panel *identify(const struct epaper_panel *assumed, const u16 *info,
					   const char *lut)
{
	const struct epaper_panel *found = has_size(assumed, info) ? assumed : NULL, *row;
	size_t length = strlen(lut);

	for (row = it8951_panels; row->name; row++) {
		if (!has_size(row, info))
			continue;
		if (!strncmp(row->aliases, lut, length) && row->aliases[length] == ' ')
			return row;
		found = found ?: row;
	}

	return found;
}

static void check_board(struct epaper_bus *bus, const u16 *info, const char *lut)
{
	u32 buffer = (u32)info[IT_INFO_BUFFER_HIGH] << 16 | info[IT_INFO_BUFFER_LOW];
	const struct epaper_panel *board = identify(bus->panel, info, lut);

	if (!buffer || buffer >= RAM_BYTES)
		epaper_bus_fail(bus, -ENXIO,
				"no IT8951 answers: check the MISO wire, and that the board's switch is at SPI; else the panel needs another overlay");
	else if (!board)
		epaper_bus_fail(bus, -ENODEV, "the board has %ux%u pixels, and no overlay fits it",
				info[IT_INFO_WIDTH], info[IT_INFO_HEIGHT]);
	else if (board != bus->panel)
		epaper_bus_fail(bus, -ENODEV, "the board is a %s: use the overlay of that name",
				board->name);
}

static void check_vcom(struct epaper_bus *bus, u16 vcom_mv, const char *cause)
{
	u16 found = it8951_ask(bus, IT_VCOM, IT_VCOM_GET);

	if (found != vcom_mv)
		epaper_bus_fail(bus, -EIO, "VCOM reads %u mV, not %u: %s", found, vcom_mv, cause);
}

/* Resets the chip, and returns its waveforms. */
const struct it8951_waveform *it8951_set_up(struct epaper_bus *bus, u16 vcom_mv)
{
	char lut[LUT_LENGTH + 1] = "";
	u16 info[IT_INFO_WORDS];
	int i;

	epaper_bus_reset(bus);
	epaper_packet_send(bus, IT_RUN);
	epaper_packet_send(bus, IT_DEVICE_INFO);
	epaper_packet_read(bus, info, ARRAY_SIZE(info));
	for (i = 0; i < LUT_LENGTH; i++)
		lut[i] = info[IT_INFO_LUT + i / 2] >> i % 2 * 8;
	check_board(bus, info, lut);
	bus->answered |= !bus->error;

	epaper_packet_send(bus, IT_WRITE_REGISTER, IT_REG_PACKED_WRITE, 1);
	epaper_packet_send(bus, IT_WRITE_REGISTER, IT_REG_ADDRESS_HIGH, info[IT_INFO_BUFFER_HIGH]);
	epaper_packet_send(bus, IT_WRITE_REGISTER, IT_REG_ADDRESS_LOW, info[IT_INFO_BUFFER_LOW]);
	if (it8951_ask(bus, IT_VCOM, IT_VCOM_GET) != vcom_mv) {
		epaper_packet_send(bus, IT_VCOM, IT_VCOM_SET, vcom_mv);
		check_vcom(bus, vcom_mv, "the board does not take it");
	}

	return waveforms_of(lut);
}

/* A reset takes seconds, so none comes before a refresh. One that came unseen shows in VCOM. */
void it8951_wake(struct epaper_bus *bus, u16 vcom_mv)
{
	if (!bus->chip.awake)
		epaper_packet_send(bus, IT_RUN);
	bus->chip.awake = true;
	check_vcom(bus, vcom_mv, "the supply was lost, or MISO or BUSY is loose");
}
