// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <linux/time64.h>

#include "buslog.h"

/* Shorter gaps are the cost of software, and no rule depends on them. */
#define SHORTEST_DELAY_NS (50 * NSEC_PER_USEC)
#define PREAMBLE_BYTES 2
#define READ_PREAMBLE 0x1000
/* No call adds more text than this. */
#define HEADROOM 256

void buslog_clear(struct buslog *log, u64 now)
{
	*log = (struct buslog){
		.text = log->text, .size = log->size, .packets = log->packets,
		.paused = log->paused, .quiet_since = now,
	};
}

/* A replay must not fall behind a host that reads a register to learn the time. */
static const char *wait_line(const struct buslog *log)
{
	return log->packets ? "wait 0\n" : "wait 100\n";
}

static bool recording(struct buslog *log)
{
	if (log->length > log->size - HEADROOM)
		log->cut = true;
	return !log->paused && !log->cut;
}

static void put_text(struct buslog *log, const char *text)
{
	while (*text)
		log->text[log->length++] = *text++;
}

static void put_byte(struct buslog *log, u8 byte)
{
	static const char digits[] = "0123456789ABCDEF";

	log->text[log->length++] = ' ';
	log->text[log->length++] = digits[byte >> 4];
	log->text[log->length++] = digits[byte & 0xf];
}

static void close_line(struct buslog *log)
{
	/* The packet goes on in a later line. */
	if (log->line != BUSLOG_CLOSED && log->packet_bytes)
		put_text(log, " +");
	if (log->line != BUSLOG_CLOSED)
		put_text(log, "\n");
	log->line = BUSLOG_CLOSED;
}

/* Puts the held byte on a line of the given kind. */
static void release(struct buslog *log, enum buslog_line line)
{
	if (!log->holding)
		return;

	if (log->line != BUSLOG_BYTES || line != BUSLOG_BYTES) {
		close_line(log);
		put_text(log, line == BUSLOG_BYTES ? "bytes" : "data");
	}
	put_byte(log, log->held);
	log->line = line;
	log->holding = false;
}

/* Ends the open line, and accounts for the time up to @now. */
static void catch_up(struct buslog *log, u64 now)
{
	release(log, BUSLOG_DATA);
	close_line(log);
	if (log->waited)
		put_text(log, wait_line(log));
	log->waited = false;
	if (now < log->quiet_since + SHORTEST_DELAY_NS)
		return;

	log->length += sprintf(log->text + log->length, "delay %llu\n",
			       DIV_ROUND_UP_ULL(now - log->quiet_since, NSEC_PER_USEC));
	log->quiet_since = now;
}

void buslog_event(struct buslog *log, u64 now, const char *format, ...)
{
	va_list args;

	if (!recording(log))
		return;

	catch_up(log, now);
	va_start(args, format);
	log->length += vscnprintf(log->text + log->length, HEADROOM / 2, format, args);
	va_end(args);
	put_text(log, "\n");
}

void buslog_write(struct buslog *log, u64 start, u64 end, bool data, u8 byte)
{
	if (!recording(log))
		return;

	if (!data) {
		catch_up(log, start);
		put_text(log, "cmd");
		put_byte(log, byte);
		put_text(log, "\n");
	} else if (log->holding || log->line == BUSLOG_DATA) {
		release(log, BUSLOG_DATA);
		put_byte(log, byte);
	} else {
		if (log->after_command)
			put_text(log, "# cs-held\n");
		else if (log->waited)
			catch_up(log, start);
		log->held = byte;
		log->holding = true;
	}
	log->after_command = !data;
	log->quiet_since = end;
}

void buslog_exchange(struct buslog *log, u64 start, u64 end, u8 mosi, u8 miso)
{
	bool answer = log->packet_bytes >= PREAMBLE_BYTES && log->preamble == READ_PREAMBLE;

	if (!recording(log))
		return;

	if (log->line == BUSLOG_CLOSED) {
		catch_up(log, start);
		put_text(log, "packet");
	}
	if (answer && log->line != BUSLOG_ANSWER)
		put_text(log, " =");
	put_byte(log, answer ? miso : mosi);
	log->line = answer ? BUSLOG_ANSWER : BUSLOG_PACKET;
	if (log->packet_bytes++ < PREAMBLE_BYTES)
		log->preamble = log->preamble << 8 | mosi;
	log->quiet_since = end;
}

void buslog_clock(struct buslog *log, u64 now, u32 hz)
{
	buslog_event(log, now, "%s %u", log->packets ? "clock" : "# spi-hz:", hz);
}

void buslog_chips(struct buslog *log, u64 now, unsigned int chips)
{
	if (chips != log->chips)
		buslog_event(log, now, "chips %u", chips);
	log->chips = chips;
}

void buslog_deselect(struct buslog *log)
{
	bool unended = log->packet_bytes && log->line == BUSLOG_CLOSED;

	log->packet_bytes = 0;
	if (!recording(log))
		return;

	if (unended)
		put_text(log, "packet\n");
	release(log, BUSLOG_BYTES);
	if (log->line != BUSLOG_BYTES)
		close_line(log);
	log->after_command = false;
}

/* The time until now is logged as a wait, which holds however long BUSY lasts in a replay. */
void buslog_busy_ended(struct buslog *log, u64 now)
{
	log->waited = true;
	log->quiet_since = now;
}

/* What must follow the text so far to make it a whole recording. */
void buslog_tail(const struct buslog *log, char tail[BUSLOG_TAIL_SIZE])
{
	snprintf(tail, BUSLOG_TAIL_SIZE, "%s%s%s", log->line == BUSLOG_CLOSED ? "" : "\n",
		 log->waited ? wait_line(log) : "",
		 log->cut ? "# cut: the log is full, and later traffic is missing\n" : "");
}
