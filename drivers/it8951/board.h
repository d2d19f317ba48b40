/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IT8951_BOARD_H
#define IT8951_BOARD_H

#include <epaper/packets.h>

#include "it8951.h"

static inline u16 it8951_ask(struct epaper_bus *bus, u16 command, u16 parameter)
{
	u16 answer;

	epaper_packet_send(bus, command, parameter);
	epaper_packet_read(bus, &answer, 1);

	return answer;
}

const struct it8951_waveform *it8951_set_up(struct epaper_bus *bus, u16 vcom_mv);
void it8951_wake(struct epaper_bus *bus, u16 vcom_mv);

#endif
