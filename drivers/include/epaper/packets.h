/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus of a chip that has &epaper_chip.packets. As in bus.h, the first error sticks. */
#ifndef EPAPER_PACKETS_H
#define EPAPER_PACKETS_H

#include <linux/kernel.h>

#include "family.h"

#define EPAPER_ANSWER_WORDS 20

/**
 * struct epaper_command - a command and its parameters
 * @words: the command first
 * @count: of @words
 */
struct epaper_command {
	const u16 *words;
	size_t count;
};

#define EPAPER_COMMAND(...) \
	((struct epaper_command){ (const u16[]){ __VA_ARGS__ }, \
				  ARRAY_SIZE(((const u16[]){ __VA_ARGS__ })) })

void epaper_packet_command(struct epaper_bus *bus, struct epaper_command command);
u8 *epaper_packet_room(struct epaper_bus *bus, size_t length);
void epaper_packet_read(struct epaper_bus *bus, u16 *answer, size_t count);
void epaper_packet_refresh(struct epaper_bus *bus, struct epaper_command command,
			   unsigned int expected_ms, bool (*runs)(struct epaper_bus *bus));

#define epaper_packet_send(bus, ...) epaper_packet_command(bus, EPAPER_COMMAND(__VA_ARGS__))

#endif
