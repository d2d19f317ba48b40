// SPDX-License-Identifier: GPL-2.0-only
/* Commands, data and answers as packets of 16-bit words, each after a wait for BUSY. */

#include <linux/ktime.h>
#include <linux/spi/spi.h>

#include <epaper/packets.h>

#include "control.h"
#include "trace.h"

#define WORD_BYTES	2
/* The preamble and the dummy word */
#define ANSWER_START	(2 * WORD_BYTES)
/* Looks at a refresh that outlasts its usual time, in each such time */
#define POLLS		64

static const struct epaper_packets *framing(const struct epaper_bus *bus)
{
	return bus->panel->chip->packets;
}

static void put_word(u8 *out, u16 word)
{
	out[0] = word >> 8;
	out[1] = word;
}

/* Sends @length bytes, of which the first two are left for @preamble. */
static void exchange(struct epaper_bus *bus, u16 preamble, size_t length, u32 hz, void *answer)
{
	struct spi_transfer transfer = {
		.tx_buf = bus->bytes,
		.rx_buf = answer,
		.len = length,
		.speed_hz = min(hz, bus->spi->max_speed_hz),
	};

	epaper_bus_wait_ready(bus);
	if (bus->error)
		return;

	put_word(bus->bytes, preamble);
	epaper_bus_check_spi(bus, spi_sync_transfer(bus->spi, &transfer, 1));
	trace_epaper_transfer(&bus->spi->dev, bus->command, preamble != framing(bus)->command,
			      length, bus->error);
}

static void send_word(struct epaper_bus *bus, u16 preamble, u16 word)
{
	put_word(bus->bytes + WORD_BYTES, word);
	exchange(bus, preamble, 2 * WORD_BYTES, bus->panel->chip->max_read_hz, NULL);
}

static void send_queued(struct epaper_bus *bus)
{
	if (bus->queued)
		exchange(bus, framing(bus)->write, WORD_BYTES + bus->queued, U32_MAX, NULL);
	bus->queued = 0;
}

/* Ends the data of the command before. BUSY may move between parameters, so each is a packet. */
void epaper_packet_command(struct epaper_bus *bus, struct epaper_command command)
{
	size_t i;

	send_queued(bus);
	if (!epaper_permits(framing(bus)->allowed, command.words[0], command.words + 1,
			    command.count - 1))
		epaper_bus_fail(bus, -EPERM, "command %04x could write flash in this form: refused",
				command.words[0]);

	bus->command = command.words[0];
	send_word(bus, framing(bus)->command, bus->command);
	for (i = 1; i < command.count; i++)
		send_word(bus, framing(bus)->write, command.words[i]);
}
EXPORT_SYMBOL_GPL(epaper_packet_command);

/* As epaper_bus_room(), for up to %EPAPER_ANSWER_WORDS words. The next command sends the rest. */
u8 *epaper_packet_room(struct epaper_bus *bus, size_t length)
{
	if (WORD_BYTES + bus->queued + length > bus->chunk)
		send_queued(bus);
	bus->queued += length;

	return bus->bytes + WORD_BYTES + bus->queued - length;
}
EXPORT_SYMBOL_GPL(epaper_packet_room);

/* Reads the answer to the last command: at most %EPAPER_ANSWER_WORDS, and zeros after an error. */
void epaper_packet_read(struct epaper_bus *bus, u16 *answer, size_t count)
{
	size_t length = ANSWER_START + count * WORD_BYTES;
	const u8 *in = bus->words + ANSWER_START;

	memset(bus->bytes, 0, length);
	exchange(bus, framing(bus)->read, length, bus->panel->chip->max_read_hz, bus->words);
	for (; count--; in += WORD_BYTES)
		*answer++ = bus->error ? 0 : in[0] << 8 | in[1];
}
EXPORT_SYMBOL_GPL(epaper_packet_read);

/**
 * epaper_packet_refresh() - start a waveform whose end BUSY need not show, and wait for that
 * @bus: the bus
 * @command: starts it
 * @expected_ms: how long it usually takes
 * @runs: asks the chip whether it still does
 */
void epaper_packet_refresh(struct epaper_bus *bus, struct epaper_command command,
			   unsigned int expected_ms, bool (*runs)(struct epaper_bus *bus))
{
	unsigned int timeout_ms = bus->panel->chip->timing.mono_ms;
	ktime_t start;

	if (bus->error)
		return;

	epaper_packet_command(bus, command);
	start = ktime_get();
	epaper_pause_ms(expected_ms);
	while (runs(bus) && !bus->error) {
		if (ktime_ms_delta(ktime_get(), start) > timeout_ms)
			epaper_bus_fail(bus, -ETIMEDOUT,
					"a refresh never ended: timed out after %u ms", timeout_ms);
		epaper_pause_ms(DIV_ROUND_UP(expected_ms, POLLS));
	}
	trace_epaper_busy(&bus->spi->dev, command.words[0], ktime_us_delta(ktime_get(), start),
			  true, !bus->error);
	epaper_bus_note_refresh(bus, ktime_ms_delta(ktime_get(), start), expected_ms);

	/* The waveform may be running unseen, and the reset to come must not cut it. */
	if (bus->error)
		epaper_pause_ms(2 * expected_ms);
}
EXPORT_SYMBOL_GPL(epaper_packet_refresh);

int epaper_packets_init(struct epaper_bus *bus)
{
	size_t longest_answer = ANSWER_START + EPAPER_ANSWER_WORDS * WORD_BYTES;
	struct device *dev = &bus->spi->dev;

	if (bus->spi->mode & SPI_3WIRE)
		return dev_err_probe(dev, -EINVAL, "the chip answers on MISO: remove spi-3wire\n");

	bus->chunk = min_t(size_t, WORD_BYTES + framing(bus)->most_bytes,
			   spi_max_transfer_size(bus->spi));
	if (bus->chunk < longest_answer)
		return dev_err_probe(dev, -EINVAL, "the SPI controller takes too few bytes\n");

	bus->bytes = devm_kmalloc(dev, bus->chunk, GFP_KERNEL);
	bus->words = devm_kmalloc(dev, longest_answer, GFP_KERNEL);

	return bus->bytes && bus->words ? 0 : -ENOMEM;
}
