// SPDX-License-Identifier: GPL-2.0-only
/* Turns an SPI transfer into the bytes that a panel takes, each at its time. */
#include <linux/math64.h>

#include "board.h"

/* Interrupts get their turn after this many words. */
#define WORDS_PER_LOCK 256
#define FRACTION_BITS 16
/* The first byte of a packet that holds a command */
#define COMMAND_PREAMBLE 0x60

static unsigned int word_count(const struct spi_transfer *transfer)
{
	return transfer->bits_per_word > 8 ? transfer->len / 2 : transfer->len;
}

/* In ns, with FRACTION_BITS below the point. */
static u64 word_time(const struct spi_transfer *transfer)
{
	return div_u64((u64)transfer->bits_per_word * NSEC_PER_SEC << FRACTION_BITS,
		       transfer->speed_hz);
}

u64 wire_time(const struct spi_transfer *transfer)
{
	return word_count(transfer) * word_time(transfer) >> FRACTION_BITS;
}

static u16 word_at(const struct spi_transfer *transfer, unsigned int index)
{
	if (!transfer->tx_buf)
		return 0;
	if (transfer->bits_per_word > 8)
		return ((const u16 *)transfer->tx_buf)[index] & GENMASK(8, 0);
	return ((const u8 *)transfer->tx_buf)[index];
}

static bool dc_level(const struct slot *slot)
{
	unsigned int dc = slot->plugged.wiring->dc;

	return dc == NO_LINE || line_level(&slot->board->lines[dc]);
}

static bool command_fails(struct slot *slot)
{
	slot->plugged.counts[UNIT_COMMAND]++;
	return fault_strikes(slot);
}

/* A byte each way, with a chip that has packets. */
static int exchange(struct slot *slot, const struct spi_transfer *transfer, unsigned int index,
		    u64 start)
{
	struct connection *plugged = &slot->plugged;
	u8 mosi = word_at(transfer, index), miso;

	if (!plugged->selected_bytes++ && mosi == COMMAND_PREAMBLE && command_fails(slot))
		return -EIO;

	miso = sim_exchange(plugged->model, slot->now, transfer->speed_hz, true, mosi);
	if (transfer->rx_buf && !(slot->board->spi_mode & SPI_3WIRE))
		((u8 *)transfer->rx_buf)[index] = miso;
	buslog_exchange(&slot->log, start, slot->now, mosi, miso);
	return 0;
}

/* Hands the panel each of its words that @word completes, and that a fault spares. */
static int shift_in(struct slot *slot, const struct spi_transfer *transfer, u16 word, u64 start)
{
	struct connection *plugged = &slot->plugged;
	unsigned int width = plugged->three_wire ? 9 : 8;

	plugged->shift = plugged->shift << transfer->bits_per_word | word;
	plugged->shift_count += transfer->bits_per_word;

	while (plugged->shift_count >= width) {
		bool data;

		plugged->shift_count -= width;
		word = plugged->shift >> plugged->shift_count;
		data = plugged->three_wire ? word & BIT(8) : dc_level(slot);
		if (!data && command_fails(slot))
			return -EIO;
		sim_write(plugged->model, slot->now, transfer->speed_hz, data, word);
		buslog_write(&slot->log, start, slot->now, data, word);
	}
	return 0;
}

static void shift_out(struct slot *slot, const struct spi_transfer *transfer, unsigned int index)
{
	struct connection *plugged = &slot->plugged;
	u8 byte = sim_read(plugged->model, slot->now, transfer->speed_hz,
			   plugged->three_wire || dc_level(slot));

	if (transfer->bits_per_word > 8)
		((u16 *)transfer->rx_buf)[index] = byte << 1;
	else
		((u8 *)transfer->rx_buf)[index] = byte;
	buslog_event(&slot->log, slot->now, BUSLOG_EXTRA "read %02X", byte);
}

static bool listening(const struct connection *plugged)
{
	return plugged->model && plugged->selected && plugged->fault != WIRE_NO_PANEL;
}

static int begin(struct slot *slot, const struct spi_transfer *transfer, bool first)
{
	struct connection *plugged = &slot->plugged;

	plugged->counts[UNIT_MESSAGE] += first;
	plugged->counts[UNIT_TRANSFER]++;
	if (fault_strikes(slot))
		return -EIO;

	plugged->wire_ns += wire_time(transfer);
	if (plugged->spi_hz != transfer->speed_hz)
		buslog_clock(&slot->log, slot->now, transfer->speed_hz);
	plugged->spi_hz = transfer->speed_hz;
	if (sim_select_count(plugged->panel) > 1)
		buslog_chips(&slot->log, slot->now, plugged->selected);
	return 0;
}

/*
 * Plays a transfer whose clock starts at @start, without waiting for it; @first
 * if it opens its message. Only a chip with packets has MISO; SPI_3WIRE reads the others.
 */
int wire_transfer(struct slot *slot, const struct spi_transfer *transfer, bool first, u64 start)
{
	struct board *board = slot->board;
	unsigned int count = word_count(transfer), i = 0;
	u64 step = word_time(transfer);
	int ret = 0;

	spin_lock_irq(&board->lock);
	if (listening(&slot->plugged))
		ret = begin(slot, transfer, first);

	while (!ret && i < count && listening(&slot->plugged)) {
		u64 word_start = start + (i * step >> FRACTION_BITS);

		slot->now = max(slot->now, start + ((i + 1) * step >> FRACTION_BITS));
		if (slot->timer_due <= slot->now)
			slot_advance(slot);

		if (sim_has_packets(slot->plugged.panel) && transfer->bits_per_word == 8)
			ret = exchange(slot, transfer, i, word_start);
		else if (transfer->rx_buf && (board->spi_mode & SPI_3WIRE))
			shift_out(slot, transfer, i);
		else
			ret = shift_in(slot, transfer, word_at(transfer, i), word_start);

		if (++i % WORDS_PER_LOCK && i < count && !ret)
			continue;
		slot_update_busy(slot);
		if (i < count) {
			spin_unlock_irq(&board->lock);
			spin_lock_irq(&board->lock);
		}
	}
	spin_unlock_irq(&board->lock);

	return ret;
}
