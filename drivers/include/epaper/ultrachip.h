/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps that the sequences of all UltraChip controllers, and of their like, share */
#ifndef EPAPER_ULTRACHIP_H
#define EPAPER_ULTRACHIP_H

#include <linux/errno.h>

#include "family.h"
#include "ultrachip-registers.h"

#define UC_POWER_ON_MS		140
#define UC_POWER_OFF_MS		60
#define UC_MEASURE_MS		20

/*
 * Waveshare's 13.3" Spectra has the same pins and BUSY level, but takes the first byte after CS
 * falls for a command, so that a LUT or a pixel could burn its OTP. Until the chip has answered,
 * a parameter that would set only that one to work finds it out. It goes to @setting, a register
 * for which it is a legal value, and the next reset undoes it.
 */
static inline void uc_reset(struct epaper_bus *bus, u8 setting)
{
	if (!bus->answered && !bus->panel->chip->two_selects &&
	    epaper_bus_sets_to_work(bus, setting, (struct epaper_bytes)EPAPER_BYTES(UC_POWER_ON)))
		epaper_bus_fail(bus, -ENODEV,
				"the chip took data for a command: the panel may be waveshare-13in3e, which needs another overlay; else D/C is loose");
	epaper_bus_reset(bus);
}

static inline void uc_power_on(struct epaper_bus *bus)
{
	epaper_bus_run(bus, UC_POWER_ON, EPAPER_NO_DATA, EPAPER_BUSY_SURELY, UC_POWER_ON_MS);
	bus->chip.high_voltage = true;
}

static inline void uc_power_off(struct epaper_bus *bus, struct epaper_bytes data,
				enum epaper_busy busy)
{
	epaper_bus_run(bus, UC_POWER_OFF, data, busy, UC_POWER_OFF_MS);
	bus->chip.high_voltage = false;
}

static inline void uc_sleep(struct epaper_bus *bus)
{
	epaper_bus_send(bus, UC_DEEP_SLEEP, UC_SLEEP_KEY);
}

/* Adds two bytes to the command that was begun, the high one first. */
static inline void uc_put_number(struct epaper_bus *bus, u16 number)
{
	u8 *out = epaper_bus_room(bus, 2);

	out[0] = number >> 8;
	out[1] = number;
}

/* Adds @width columns from @x on, both whole bytes of @frame, as the @code of each pixel's ink. */
static inline void uc_put_nibbles(struct epaper_bus *bus, const struct epaper_frame *frame,
				  const u8 code[8], int x, int width)
{
	int planes = epaper_palette_planes(frame->palette);
	int y, offset, i;

	for (y = 0; y < frame->height; y++) {
		int first = y * frame->stride + x / 8;

		for (offset = first; offset < first + width / 8; offset++) {
			u8 *out = epaper_bus_room(bus, 4);
			u32 nibbles = epaper_frame_nibbles(frame, planes, offset);

			for (i = 0; i < 4; i++, nibbles <<= 8)
				out[i] = code[nibbles >> 28] << 4 | code[nibbles >> 24 & 0x7];
		}
	}
}

/* Replaces a script's values with those from a waveform file or the device tree. */
static inline void uc_override(struct epaper_bus *bus, const struct epaper_waveform *waveform)
{
	epaper_bus_field(bus, UC_POWER_SETTING, waveform, EPAPER_FIELD_POWER);
	epaper_bus_field(bus, UC_SOFT_START, waveform, EPAPER_FIELD_BOOSTER);
	epaper_bus_field(bus, UC_FRAME_RATE, waveform, EPAPER_FIELD_RATE);
	epaper_bus_field(bus, UC_VCOM, waveform, EPAPER_FIELD_VCOM);
}

/* Reads two bytes of temperature, and tells whether they are one. */
static inline bool uc_read_sensor(struct epaper_bus *bus, u8 value[2])
{
	bool nudged;
	u8 status;

	epaper_bus_run(bus, UC_MEASURE, EPAPER_NO_DATA, EPAPER_BUSY_MAYBE, UC_MEASURE_MS);
	/* The reply is to the last command, which may have been a nudge. */
	nudged = bus->command != UC_MEASURE;
	epaper_bus_receive(bus, value, 2);
	epaper_bus_write(bus, UC_STATUS, EPAPER_NO_DATA);
	epaper_bus_receive(bus, &status, 1);

	return !nudged && !epaper_is_floating(status);
}

#endif
