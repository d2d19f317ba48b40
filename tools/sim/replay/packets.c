// SPDX-License-Identifier: GPL-2.0-only
/* The events of a chip that has packets in place of D/C. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

/* The preamble and the dummy word, which is junk, come before an answer. */
#define ANSWER_START 4

static struct packet *newest(struct player *p)
{
	return &p->packets.recent[POLL_PACKETS - 1];
}

static void begin_packet(struct player *p)
{
	struct packets *packets = &p->packets;

	if (!sim_has_packets(p->panel))
		bad_input(p, "this panel takes no packets");
	if (packets->open)
		return;
	memmove(packets->recent, packets->recent + 1, (POLL_PACKETS - 1) * sizeof(struct packet));
	newest(p)->length = 0;
	packets->open = true;
	set_cs(p, false);
	set_cs(p, true);
}

static void end_packet(struct player *p)
{
	p->packets.open = false;
	set_cs(p, false);
}

static uint8_t exchange(struct player *p, uint8_t byte)
{
	struct packet *packet = newest(p);

	if (packet->length < sizeof(packet->start))
		packet->start[packet->length] = byte;
	packet->length++;
	clock_byte(p);
	byte = sim_exchange(p->model, p->now, p->hz, true, byte);
	p->packets.word = p->packets.word << CHAR_BIT | byte;
	return byte;
}

static void read_byte(struct player *p, uint8_t wanted)
{
	struct packets *packets = &p->packets;
	uint8_t got = exchange(p, 0);

	if (got == wanted || newest(p)->length <= ANSWER_START || packets->wrong_line)
		return;
	packets->wrong_line = p->line;
	packets->got = got;
	packets->wanted = wanted;
}

void tell_wrong_answer(struct player *p)
{
	struct packets *packets = &p->packets;

	if (packets->wrong_line)
		mismatch(p, "line %u read %02X, not %02X", packets->wrong_line, packets->got,
			 packets->wanted);
	packets->wrong_line = 0;
}

void play_packet(struct player *p)
{
	bool reading = false;
	const char *word;
	uint32_t repeats;

	begin_packet(p);
	while ((word = next_word(p))) {
		if (!strcmp(word, "+"))
			return;
		if (!strcmp(word, "|")) {
			wait_for_hrdy(p, 0);
		} else if (!strcmp(word, "=")) {
			reading = true;
		} else {
			uint8_t byte = parse_byte(p, word, &repeats);

			for (p->step.bytes += repeats; repeats; repeats--) {
				if (reading)
					read_byte(p, byte);
				else
					exchange(p, byte);
			}
		}
	}
	end_packet(p);
}

static void send_packet(struct player *p, const struct packet *packet)
{
	size_t i;

	wait_for_hrdy(p, 0);
	begin_packet(p);
	for (i = 0; i < packet->length; i++)
		exchange(p, packet->start[i]);
	end_packet(p);
}

void play_words(struct player *p)
{
	const char *word = need_word(p, "a byte");
	struct packet packet = { .length = 4 };

	for (; word; word = next_word(p)) {
		packet.start[2] = parse_byte(p, word, NULL);
		packet.start[3] = parse_byte(p, need_word(p, "a word's second byte"), NULL);
		send_packet(p, &packet);
		p->step.bytes += packet.length;
	}
}

void play_again(struct player *p)
{
	uint64_t pause = need_number(p, 0, UINT32_MAX) * NS_PER_US;
	struct packets poll = p->packets;
	bool last_try = false;
	unsigned int i;

	for (i = 0; i < POLL_PACKETS; i++)
		if (!poll.recent[i].length || poll.recent[i].length > sizeof(poll.recent[i].start))
			bad_input(p, "again must follow the read of a register");

	p->packets.wrong_line = 0;
	while (p->packets.word) {
		struct sim_stats stats;

		if (last_try) {
			mismatch(p, "the register never reads 0");
			return;
		}
		p->now += pause;
		sim_get_stats(p->model, p->now, &stats);
		last_try = !stats.refreshing;
		for (i = 0; i < POLL_PACKETS; i++)
			send_packet(p, &poll.recent[i]);
	}
}

static void set_unless_chosen(struct player *p, const char *key, const char *value)
{
	const char **setting, *error;

	for (setting = p->settings; *setting; setting++)
		if (!strncmp(*setting, key, strlen(key)) && (*setting)[strlen(key)] == '=')
			return;
	error = sim_model_set(p->model, p->now, key, value);
	if (error)
		bad_input(p, "%s=%.20s: %s", key, value, error);
}

void play_board_header(struct player *p)
{
	const char *word = need_word(p, "the buffer's address");
	char decimal[24], *end;

	snprintf(decimal, sizeof(decimal), "%lu", strtoul(word, &end, 16));
	if (*end)
		bad_input(p, "'%.20s' is not an address in hex", word);
	set_unless_chosen(p, "buffer", decimal);
	set_unless_chosen(p, "firmware", need_word(p, "the firmware's version"));
	set_unless_chosen(p, "lut", need_word(p, "the LUT's version"));
}

void play_vcom_header(struct player *p)
{
	set_unless_chosen(p, "reset-vcom", need_word(p, "VCOM at reset"));
	set_unless_chosen(p, "vcom", need_word(p, "the cable's VCOM"));
}
