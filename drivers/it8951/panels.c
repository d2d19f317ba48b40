// SPDX-License-Identifier: GPL-2.0-only
/* The chip, and its kinds of refresh */

#include "it8951.h"
#include "limits.h"

/* The firmware shares the chip's RAM and flash with us, so all else is refused. */
static const struct epaper_permit allowed[] = {
	{ IT_RUN, 0, EPAPER_ANY_WORD },
	{ IT_SLEEP, 0, EPAPER_ANY_WORD },
	{ IT_READ_REGISTER, 1, IT_REG_UPDATE },
	{ IT_READ_REGISTER, 1, IT_REG_ENGINES },
	{ IT_WRITE_REGISTER, 2, IT_REG_PACKED_WRITE },
	{ IT_WRITE_REGISTER, 2, IT_REG_ADDRESS_LOW },
	{ IT_WRITE_REGISTER, 2, IT_REG_ADDRESS_HIGH },
	{ IT_WRITE_REGISTER, 2, IT_REG_UPDATE },
	{ IT_WRITE_REGISTER, 2, IT_REG_BITMAP_GREYS },
	{ IT_LOAD_AREA, 5, EPAPER_ANY_WORD },
	{ IT_LOAD_END, 0, EPAPER_ANY_WORD },
	{ IT_REFRESH, 5, EPAPER_ANY_WORD },
	{ IT_VCOM, 1, IT_VCOM_GET },
	{ IT_VCOM, 2, IT_VCOM_SET },
	{ IT_DEVICE_INFO, 0, EPAPER_ANY_WORD },
	{ }
};

static const struct epaper_packets packets = {
	.command = 0x6000, .write = 0x0000, .read = 0x1000, .most_bytes = 2048, .allowed = allowed,
};

static const struct epaper_chip it8951 = {
	.vendor = "ite",
	.limits = &it8951_limits,
	.packets = &packets,
	.memory_size = sizeof(struct it8951_memory),
	.timing = { .pulse_ms = 100, .settle_ms = 20, .first_settle_ms = 20,
		    .busy_after_reset = true, .command_ms = 5000, .mono_ms = 10000 },
	.rival = "a Solomon SSD16xx one",
	.vcom = { .step_mv = 1, .min_mv = 500, .max_mv = 4000 },
	.needs_vcom = true,
	.usual_hz = 12000000,
	.max_write_hz = 24000000,
	.max_read_hz = 1000000,
};

static const struct epaper_profile greys = { .busy_ms = IT_GREYS_MS };
static const struct epaper_profile solid = { .busy_ms = IT_DU_MS };
static const struct epaper_profile quick = { .busy_ms = IT_A2_MS };

const struct epaper_panel it8951_panels[] = {
#define PRODUCT EPAPER_ROW
#include "panels.h"
	{ }
};
