/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's traffic as text, in the format that `epaper-sim --replay` reads. */
#ifndef BOARD_BUSLOG_H
#define BOARD_BUSLOG_H

#include <linux/sizes.h>
#include <linux/types.h>

#define BUSLOG_TAIL_SIZE 80
/* Opens an event that the recordings lack, so that only our replay reads it. */
#define BUSLOG_EXTRA "#! "

enum buslog_line {
	BUSLOG_CLOSED,
	BUSLOG_DATA,
	BUSLOG_BYTES,
	BUSLOG_PACKET,
	BUSLOG_ANSWER,
};

/**
 * struct buslog - the log; the caller serialises all calls
 * @text: those bytes below @length change only when the log is cleared
 * @size: of @text
 * @packets: the panel has packets in place of D/C
 * @length: bytes of @text in use
 * @paused: nothing is recorded
 * @cut: @text is full
 * @line: the kind of line that the next byte may continue
 * @quiet_since: the end of the last event, or of BUSY after it
 * @waited: BUSY has ended since the last event
 * @after_command: the last byte of this CS-low period was a command
 * @holding: @held is the only data of this CS-low period so far
 * @held: waits until it is known whether CS rises after it
 * @chips: the selects that the last traffic went to
 * @packet_bytes: bytes of this packet so far
 * @preamble: its first word
 */
struct buslog {
	char *text;
	size_t size;
	bool packets;
	size_t length;
	bool paused;
	bool cut;
	enum buslog_line line;
	u64 quiet_since;
	bool waited;
	bool after_command;
	bool holding;
	u8 held;
	unsigned int chips;
	unsigned int packet_bytes;
	u16 preamble;
};

void buslog_clear(struct buslog *log, u64 now);
__printf(3, 4) void buslog_event(struct buslog *log, u64 now, const char *format, ...);
void buslog_write(struct buslog *log, u64 start, u64 end, bool data, u8 byte);
void buslog_exchange(struct buslog *log, u64 start, u64 end, u8 mosi, u8 miso);
void buslog_clock(struct buslog *log, u64 now, u32 hz);
void buslog_chips(struct buslog *log, u64 now, unsigned int chips);
void buslog_deselect(struct buslog *log);
void buslog_busy_ended(struct buslog *log, u64 now);
void buslog_tail(const struct buslog *log, char tail[BUSLOG_TAIL_SIZE]);

#endif
