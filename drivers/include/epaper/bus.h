/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wires to a panel: SPI (bus.c, or packets.c), and reset, power and BUSY (pins.c).
 *
 * The first error sticks and makes later calls do nothing, so that a command
 * sequence reads as a list.
 */
#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/wait.h>

#include "panel.h"

#define EPAPER_CAUSE_SIZE	352
#define EPAPER_BUS_ROOM		8

struct gpio_desc;
struct spi_device;
struct spi_transfer;

/**
 * struct epaper_chip_state - what the chip holds; a reset or sleep clears it
 * @awake: it was reset, and has not slept since
 * @reset_ahead: it was reset before its time, and has been sent nothing since; it is not @awake
 * @high_voltage: the booster runs
 * @stays_busy: BUSY means nothing until the next reset
 * @ram_shown: its RAM holds the frame on the glass, as both old and new image
 * @otp_voltages: the voltage registers hold the factory's values
 * @profile: what it is set up for, or NULL
 * @custom: the entry of the waveform file that went with @profile
 */
struct epaper_chip_state {
	bool awake;
	bool reset_ahead;
	bool high_voltage;
	bool stays_busy;
	bool ram_shown;
	bool otp_voltages;
	const struct epaper_profile *profile;
	const struct epaper_waveform_entry *custom;
};

enum epaper_chips {
	EPAPER_BOTH_CHIPS,
	EPAPER_LEFT_CHIP,
	EPAPER_RIGHT_CHIP,
};

/**
 * struct epaper_bus - one panel's wires
 * @spi: the device
 * @panel: what is on them
 * @dc: data/command line; NULL where a ninth bit stands for it
 * @reset: reset line
 * @busy: BUSY line
 * @enable: power line, or NULL
 * @select: the lines of the left and the right chip where there are two; else NULL
 * @timed: BUSY may never move, and the time that a command takes stands in for it
 * @polled: BUSY has no interrupt
 * @pack_words: the SPI controller lacks 9-bit words
 * @chunk: the most bytes of the chip's that go in one message
 * @bytes: DMA-safe room for @chunk bytes
 * @words: without @dc, the same as 9-bit words, or the answer to a packet
 * @memory: what a family knows of its chip beyond @chip; it lasts through sleep, up to a reset
 * @transfers: one for each byte of a chunk, where CS rises after each; else one
 * @queued: data in @bytes that is not sent yet
 * @command: the one last sent
 * @chips: the &enum epaper_chips that the next command goes to
 * @holding: selects are low, and so the SPI bus is locked
 * @edges: counts BUSY interrupts; atomic
 * @edge_wait: woken at each of them
 * @powered: the power line is on
 * @slept_at: when the chip was last sent to deep sleep, or 0
 * @answered: BUSY has shown at least once that the right kind of chip is there
 * @surely_mono: a refresh has ended sooner than any of colour glass does
 * @drove_glass: a refresh was started since this was last cleared
 * @refresh_ms: how long BUSY has lasted in refreshes since this was last cleared
 * @expected_ms: how long they usually take
 * @chip: what the chip holds
 * @error: the first error, or 0
 * @cause: that error in words
 *
 * The fields up to @transfers are constant after probe. The others belong to
 * the engine, and need no lock.
 */
struct epaper_bus {
	struct spi_device *spi;
	const struct epaper_panel *panel;
	struct gpio_desc *dc;
	struct gpio_desc *reset;
	struct gpio_desc *busy;
	struct gpio_desc *enable;
	struct gpio_desc *select[2];
	bool timed;
	bool polled;
	bool pack_words;
	size_t chunk;
	u8 *bytes;
	void *words;
	void *memory;
	struct spi_transfer *transfers;

	size_t queued;
	u16 command;
	enum epaper_chips chips;
	bool holding;
	atomic_t edges;
	wait_queue_head_t edge_wait;
	bool powered;
	ktime_t slept_at;
	bool answered;
	bool surely_mono;
	bool drove_glass;
	unsigned int refresh_ms;
	unsigned int expected_ms;
	struct epaper_chip_state chip;
	int error;
	char cause[EPAPER_CAUSE_SIZE];
};

/**
 * enum epaper_busy - what BUSY does after a command
 * @EPAPER_BUSY_MAYBE: it need not move
 * @EPAPER_BUSY_SURELY: it moves, or else no panel is there
 * @EPAPER_BUSY_REFRESH: the same, while a waveform drives the glass
 * @EPAPER_BUSY_MAY_STAY: it may move at any later time, and need not return
 */
enum epaper_busy {
	EPAPER_BUSY_MAYBE,
	EPAPER_BUSY_SURELY,
	EPAPER_BUSY_REFRESH,
	EPAPER_BUSY_MAY_STAY,
};

/* What a data line that nothing drives reads as */
static inline bool epaper_is_floating(u8 byte)
{
	return byte == 0x00 || byte == 0xff;
}

/* Where there are two chips, sends just the next command to one of them. */
static inline void epaper_bus_address(struct epaper_bus *bus, enum epaper_chips chips)
{
	bus->chips = chips;
}

__printf(3, 4) void epaper_bus_fail(struct epaper_bus *bus, int error, const char *format, ...);
void epaper_bus_write(struct epaper_bus *bus, u8 command, struct epaper_bytes data);
void epaper_bus_script(struct epaper_bus *bus, const struct epaper_step *script);
void epaper_bus_field(struct epaper_bus *bus, u8 command, const struct epaper_waveform *waveform,
		      enum epaper_field field);
void epaper_bus_begin(struct epaper_bus *bus, u8 command);
u8 *epaper_bus_room(struct epaper_bus *bus, size_t length);
void epaper_bus_put_window(struct epaper_bus *bus, const struct epaper_frame *frame,
			   struct epaper_plane plane, struct epaper_rect window);
void epaper_bus_end(struct epaper_bus *bus);
void epaper_bus_receive(struct epaper_bus *bus, u8 *data, size_t length);
void epaper_bus_read(struct epaper_bus *bus, u8 command, u8 *data, size_t length);
void epaper_bus_reset(struct epaper_bus *bus);
bool epaper_bus_sets_to_work(struct epaper_bus *bus, u8 command, struct epaper_bytes data);
bool epaper_bus_run(struct epaper_bus *bus, u8 command, struct epaper_bytes data,
		    enum epaper_busy busy, unsigned int expected_ms);

#define EPAPER_NO_DATA ((struct epaper_bytes){})
#define epaper_bus_send(bus, command, ...) \
	epaper_bus_write(bus, command, (struct epaper_bytes)EPAPER_BYTES(__VA_ARGS__))

#endif
