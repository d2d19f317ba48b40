// SPDX-License-Identifier: GPL-2.0-only
/* Commands and data over SPI, with a D/C line or a ninth bit. */

#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include "control.h"
#include "trace.h"

/* Long enough for DMA to pay, and short enough to share the SPI bus. */
#define CHUNK			SZ_4K
/* Where each byte takes a struct spi_transfer. */
#define CHUNK_SELECT_EACH_BYTE	64
/* The chips need 40 ns; the SPI core's default is 10 us. */
#define DESELECT_NS		100

#define WORD_BITS		9
#define WORD_DATA		BIT(8)

void epaper_bus_fail(struct epaper_bus *bus, int error, const char *format, ...)
{
	va_list args;

	if (bus->error)
		return;

	bus->error = error;
	va_start(args, format);
	vsnprintf(bus->cause, sizeof(bus->cause), format, args);
	va_end(args);
}
EXPORT_SYMBOL_GPL(epaper_bus_fail);

void epaper_bus_check_spi(struct epaper_bus *bus, int ret)
{
	if (ret)
		epaper_bus_fail(bus, ret, "SPI transfer of command %02x failed: %pe", bus->command,
				ERR_PTR(ret));
}

/* The bits that fill up the last byte make no whole word, and are dropped when CS rises. */
static size_t pack_words(u8 *out, const u8 *bytes, size_t count, u16 flag)
{
	unsigned int bits = 0;
	size_t length = 0;
	u32 pending = 0;

	while (count--) {
		pending = pending << WORD_BITS | flag | *bytes++;
		for (bits += WORD_BITS; bits >= 8; bits -= 8)
			out[length++] = pending >> (bits - 8);
	}
	if (bits)
		out[length++] = pending << (8 - bits);

	return length;
}

/* Makes @transfer send @count of the queued bytes, from @first on. */
static void fill_transfer(struct epaper_bus *bus, struct spi_transfer *transfer, size_t first,
			  size_t count, bool data)
{
	u16 flag = data ? WORD_DATA : 0;
	u16 *words;
	size_t i;

	*transfer = (struct spi_transfer){ .tx_buf = bus->bytes + first, .len = count };
	if (bus->dc)
		return;

	words = (u16 *)bus->words + first;
	transfer->tx_buf = words;
	if (bus->pack_words) {
		transfer->len = pack_words((u8 *)words, bus->bytes + first, count, flag);
		return;
	}
	for (i = 0; i < count; i++)
		words[i] = flag | bus->bytes[first + i];
	transfer->len = count * sizeof(*words);
	transfer->bits_per_word = WORD_BITS;
}

/* Nothing may follow a failure: the chip would take data for commands, which no guard has seen. */
static bool set_dc(struct epaper_bus *bus, bool data)
{
	return epaper_pin_set(bus, bus->dc, "dc", data);
}

/* The SPI core lowers only one select at a time, so a pair are plain GPIOs under its bus lock. */
static void hold_selects(struct epaper_bus *bus)
{
	if (!bus->select[0] || bus->error)
		return;

	spi_bus_lock(bus->spi->controller);
	bus->holding = true;
	epaper_pin_set(bus, bus->select[0], "select", bus->chips != EPAPER_RIGHT_CHIP);
	epaper_pin_set(bus, bus->select[1], "select", bus->chips != EPAPER_LEFT_CHIP);
}

static void release_selects(struct epaper_bus *bus)
{
	bus->chips = EPAPER_BOTH_CHIPS;
	if (!bus->holding)
		return;

	epaper_pin_set(bus, bus->select[0], "select", false);
	epaper_pin_set(bus, bus->select[1], "select", false);
	bus->holding = false;
	spi_bus_unlock(bus->spi->controller);
}

static void send_queued(struct epaper_bus *bus, bool data)
{
	size_t count = bus->queued;
	struct spi_message message;
	size_t transfers = 1;
	size_t i;

	bus->queued = 0;
	if (bus->error || !count || !set_dc(bus, data))
		return;

	if (bus->panel->chip->select_each_byte) {
		transfers = count;
		for (i = 0; i < count; i++) {
			struct spi_transfer *transfer = &bus->transfers[i];

			fill_transfer(bus, transfer, i, 1, data);
			transfer->cs_change = i + 1 < count;
			transfer->cs_change_delay.value = DESELECT_NS;
			transfer->cs_change_delay.unit = SPI_DELAY_UNIT_NSECS;
		}
	} else {
		fill_transfer(bus, bus->transfers, 0, count, data);
	}

	spi_message_init_with_transfers(&message, bus->transfers, transfers);
	epaper_bus_check_spi(bus, bus->holding ? spi_sync_locked(bus->spi, &message) :
						 spi_sync(bus->spi, &message));
	trace_epaper_transfer(&bus->spi->dev, bus->command, data, count, bus->error);
}

/* The one way by which a command gets into the queue. */
static void queue_command(struct epaper_bus *bus, u8 command, struct epaper_bytes data)
{
	if (!epaper_guard_allows(&bus->panel->chip->guard, command, data, bus->surely_mono))
		epaper_bus_fail(bus, -EPERM, "command %02x could write OTP or flash: refused",
				command);

	bus->command = command;
	bus->bytes[0] = command;
	bus->queued = 1;
}

static void send_command(struct epaper_bus *bus, u8 command, struct epaper_bytes data)
{
	queue_command(bus, command, data);
	hold_selects(bus);
	send_queued(bus, false);
}

/**
 * epaper_bus_begin() - send a command whose data follows in pieces
 * @bus: the bus
 * @command: the command
 *
 * Add the data with epaper_bus_room() or epaper_bus_put_window(), then call epaper_bus_end().
 */
void epaper_bus_begin(struct epaper_bus *bus, u8 command)
{
	send_command(bus, command, EPAPER_NO_DATA);
}
EXPORT_SYMBOL_GPL(epaper_bus_begin);

/**
 * epaper_bus_room() - make room for the next data bytes
 * @bus: the bus
 * @length: how many; at most %EPAPER_BUS_ROOM
 *
 * Return: where the caller puts them; valid also after an error.
 */
u8 *epaper_bus_room(struct epaper_bus *bus, size_t length)
{
	if (bus->queued + length > bus->chunk)
		send_queued(bus, true);
	bus->queued += length;

	return bus->bytes + bus->queued - length;
}
EXPORT_SYMBOL_GPL(epaper_bus_room);

/* How many of @length bytes go into the message that is being filled; at least one. */
static size_t next_piece(struct epaper_bus *bus, size_t length)
{
	if (bus->queued == bus->chunk)
		send_queued(bus, true);

	return min(length, bus->chunk - bus->queued);
}

void epaper_bus_put_window(struct epaper_bus *bus, const struct epaper_frame *frame,
			   struct epaper_plane plane, struct epaper_rect window)
{
	int y;

	for (y = window.y1; y < window.y2; y++) {
		size_t at = y * frame->stride + epaper_rect_first_byte(window);
		size_t count, end = at + epaper_rect_bytes(window);

		for (; at < end; at += count) {
			count = next_piece(bus, end - at);
			epaper_frame_read(frame, plane, at, epaper_bus_room(bus, count), count);
		}
	}
}
EXPORT_SYMBOL_GPL(epaper_bus_put_window);

void epaper_bus_end(struct epaper_bus *bus)
{
	send_queued(bus, true);
	release_selects(bus);
}
EXPORT_SYMBOL_GPL(epaper_bus_end);

/* @data is copied, so it need not be DMA-safe. */
void epaper_bus_write(struct epaper_bus *bus, u8 command, struct epaper_bytes data)
{
	size_t at, count;

	send_command(bus, command, data);
	for (at = 0; at < data.length; at += count) {
		count = next_piece(bus, data.length - at);
		memcpy(epaper_bus_room(bus, count), data.data + at, count);
	}
	epaper_bus_end(bus);
}
EXPORT_SYMBOL_GPL(epaper_bus_write);

/* @script may be NULL. */
void epaper_bus_script(struct epaper_bus *bus, const struct epaper_step *script)
{
	for (; script && script->bytes.length; script++) {
		struct epaper_bytes data = { script->bytes.data + 1, script->bytes.length - 1 };

		epaper_bus_write(bus, script->bytes.data[0], data);
	}
}
EXPORT_SYMBOL_GPL(epaper_bus_script);

/* Writes one field of @waveform to its register, unless the field is empty. */
void epaper_bus_field(struct epaper_bus *bus, u8 command, const struct epaper_waveform *waveform,
		      enum epaper_field field)
{
	if (waveform->field[field].length)
		epaper_bus_write(bus, command, waveform->field[field]);
}
EXPORT_SYMBOL_GPL(epaper_bus_field);

bool epaper_bus_can_read(const struct epaper_bus *bus)
{
	return bus->dc && (bus->spi->mode & SPI_3WIRE);
}

static void transfer_locked(struct epaper_bus *bus, struct spi_transfer *transfer, bool data)
{
	struct spi_message message;

	if (bus->error)
		return;

	/* An empty transfer still raises CS, if the one before has kept it low. */
	if (!set_dc(bus, data))
		*transfer = (struct spi_transfer){};

	transfer->speed_hz = min(bus->spi->max_speed_hz, bus->panel->chip->max_read_hz);
	spi_message_init_with_transfers(&message, transfer, 1);
	epaper_bus_check_spi(bus, spi_sync_locked(bus->spi, &message));
	trace_epaper_transfer(&bus->spi->dev, bus->command, data, transfer->len, bus->error);
}

static void receive_locked(struct epaper_bus *bus, u8 *data, size_t length)
{
	size_t step = bus->panel->chip->select_each_byte ? 1 : length;
	size_t i;

	for (i = 0; i < length; i += step) {
		struct spi_transfer reply = { .rx_buf = bus->bytes, .len = step };

		transfer_locked(bus, &reply, true);
		memcpy(data + i, bus->bytes, step);
	}
}

/**
 * epaper_bus_receive() - read the reply to the last command, on the chip's one data pin
 * @bus: one for which epaper_bus_can_read() holds
 * @data: gets the reply; means nothing after an error
 * @length: at most %EPAPER_BUS_ROOM
 */
void epaper_bus_receive(struct epaper_bus *bus, u8 *data, size_t length)
{
	spi_bus_lock(bus->spi->controller);
	receive_locked(bus, data, length);
	spi_bus_unlock(bus->spi->controller);
}
EXPORT_SYMBOL_GPL(epaper_bus_receive);

/* As epaper_bus_receive(), but sends @command first and keeps CS low in between. */
void epaper_bus_read(struct epaper_bus *bus, u8 command, u8 *data, size_t length)
{
	struct spi_transfer ask = { .tx_buf = bus->bytes, .len = 1, .cs_change = true };

	queue_command(bus, command, EPAPER_NO_DATA);
	bus->queued = 0;

	/* D/C can only move between two messages, and no other device may cut in. */
	spi_bus_lock(bus->spi->controller);
	transfer_locked(bus, &ask, false);
	receive_locked(bus, data, length);
	spi_bus_unlock(bus->spi->controller);
}
EXPORT_SYMBOL_GPL(epaper_bus_read);

static int set_up_spi(struct spi_device *spi, const struct epaper_chip *chip)
{
	if (spi->mode & (SPI_MODE_X_MASK | SPI_LSB_FIRST))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the chip needs SPI mode 0: remove spi-cpol, spi-cpha and spi-lsb-first\n");

	if (spi->max_speed_hz > chip->max_write_hz)
		dev_warn(&spi->dev, "spi-max-frequency %u is above the limit of the %s: clamped to %u\n",
			 spi->max_speed_hz, chip->limits->chip, chip->max_write_hz);
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, chip->max_write_hz);
	spi->bits_per_word = 8;

	return spi_setup(spi);
}

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi,
		    const struct epaper_panel *panel)
{
	bool each_byte = panel->chip->select_each_byte;
	struct device *dev = &spi->dev;
	int ret;

	bus->spi = spi;
	bus->panel = panel;

	ret = set_up_spi(spi, panel->chip);
	if (ret)
		return ret;

	ret = epaper_pins_init(bus);
	if (ret)
		return ret;

	bus->memory = devm_kzalloc(dev, panel->chip->memory_size, GFP_KERNEL);
	if (!bus->memory)
		return -ENOMEM;
	if (panel->chip->packets)
		return epaper_packets_init(bus);

	bus->chunk = min_t(size_t, each_byte ? CHUNK_SELECT_EACH_BYTE : CHUNK,
			   spi_max_transfer_size(spi) / (bus->dc ? 1 : sizeof(u16)));
	if (bus->chunk < EPAPER_BUS_ROOM)
		return dev_err_probe(dev, -EINVAL, "the SPI controller takes too few bytes\n");

	bus->bytes = devm_kmalloc(dev, bus->chunk, GFP_KERNEL);
	bus->transfers = devm_kcalloc(dev, each_byte ? bus->chunk : 1, sizeof(*bus->transfers),
				      GFP_KERNEL);
	if (!bus->bytes || !bus->transfers)
		return -ENOMEM;
	if (bus->dc)
		return 0;

	bus->pack_words = !spi_is_bpw_supported(spi, WORD_BITS);
	bus->words = devm_kcalloc(dev, bus->chunk, sizeof(u16), GFP_KERNEL);

	return bus->words ? 0 : -ENOMEM;
}
