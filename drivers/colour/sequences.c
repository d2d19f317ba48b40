// SPDX-License-Identifier: GPL-2.0-only
/* Every refresh is a reset, a vendor's script, and the same end. */

#include <linux/bitfield.h>
#include <linux/delay.h>

#include <epaper/ultrachip.h>

#include "colour.h"

#define LOAD_MS		100
#define WHITE_CODE	1

/* The chip's code for each of a frame's. Four inks have the first of six; there 4 is no ink. */
static const u8 *codes_of(const struct epaper_frame *frame)
{
	static const u8 six[8] = { 0, 1, 2, 3, 5, 6 };
	static const u8 seven[8] = { 0, 1, 2, 3, 4, 5, 6 };

	return frame->palette == EPAPER_PALETTE_SEVEN ? seven : six;
}

static u8 border_code(const struct epaper_job *job)
{
	if (job->border == EPAPER_BORDER_COLOUR)
		return job->next->palette == EPAPER_PALETTE_SEVEN ? 4 : 3;

	return job->border == EPAPER_BORDER_WHITE ? WHITE_CODE : 0;
}

/* Moves bit n of a byte to bit 2n. */
static u16 spread(u8 byte)
{
	u16 bits = byte;

	bits = (bits | bits << 4) & 0x0f0f;
	bits = (bits | bits << 2) & 0x3333;

	return (bits | bits << 1) & 0x5555;
}

static void put_four_inks(struct epaper_bus *bus, const struct epaper_frame *frame)
{
	bool short_rows = bus->panel->quirks & COLOUR_SHORT_ROWS;
	int offset;

	for (offset = 0; offset < frame->stride * frame->height; offset++) {
		u16 pixels = spread(frame->plane[0][offset]) | spread(frame->plane[1][offset]) << 1;

		if (short_rows && (offset + 1) % frame->stride == 0)
			*epaper_bus_room(bus, 1) = pixels >> 8;
		else
			uc_put_number(bus, pixels);
	}
}

/* Each chip takes its own share of the columns. */
static void write_ram(struct epaper_bus *bus, const struct epaper_frame *frame)
{
	int chips = bus->panel->chip->two_selects ? 2 : 1;
	int width = frame->width / chips;
	int i;

	for (i = 0; i < chips; i++) {
		epaper_bus_address(bus, i ? EPAPER_RIGHT_CHIP : EPAPER_LEFT_CHIP);
		epaper_bus_begin(bus, COLOUR_RAM);
		if (frame->palette == EPAPER_PALETTE_FOUR)
			put_four_inks(bus, frame);
		else
			uc_put_nibbles(bus, frame, codes_of(frame), i * width, width);
		epaper_bus_end(bus);
	}
}

static void send(struct epaper_bus *bus, const struct epaper_job *job, struct epaper_bytes bytes)
{
	struct epaper_bytes data = { bytes.data + 1, bytes.length - 1 };

	if (bytes.data[0] == UC_INTERVAL)
		epaper_bus_send(bus, UC_INTERVAL, (data.data[0] & ~COLOUR_BORDER) |
				FIELD_PREP(COLOUR_BORDER, border_code(job)));
	else
		epaper_bus_write(bus, bytes.data[0], data);
}

static void run_step(struct epaper_bus *bus, const struct epaper_job *job,
		     const struct colour_step *step)
{
	const struct epaper_bytes *bytes = &step->bytes;

	switch (step->action) {
	case COLOUR_SEND_LEFT:
	case COLOUR_SEND_RIGHT:
		epaper_bus_address(bus, step->action == COLOUR_SEND_LEFT ? EPAPER_LEFT_CHIP :
									   EPAPER_RIGHT_CHIP);
		fallthrough;
	case COLOUR_SEND:
		send(bus, job, *bytes);
		break;
	case COLOUR_SEND_AND_WAIT:
		epaper_bus_run(bus, bytes->data[0],
			       (struct epaper_bytes){ bytes->data + 1, bytes->length - 1 },
			       EPAPER_BUSY_MAYBE, LOAD_MS);
		break;
	case COLOUR_PAUSE:
		msleep(step->ms);
		break;
	case COLOUR_POWER_ON:
		uc_power_on(bus);
		break;
	default:
		write_ram(bus, job->next);
	}
}

static void run_script(struct epaper_bus *bus, const struct epaper_job *job,
		       const struct colour_step *step)
{
	for (; step && step->action != COLOUR_END && !bus->error; step++)
		run_step(bus, job, step);
}

/* Without it, later pictures have wrong colours. The two chips of a pair stay busy after it. */
static void colour_power_off(struct epaper_bus *bus)
{
	bool pair = bus->panel->chip->two_selects;

	if (bus->chip.high_voltage)
		uc_power_off(bus, (struct epaper_bytes)EPAPER_BYTES(0),
			     pair ? EPAPER_BUSY_MAY_STAY : EPAPER_BUSY_MAYBE);
}

static void colour_refresh(struct epaper_bus *bus, const struct epaper_job *job)
{
	const struct colour_profile *profile =
		container_of(job->profile, struct colour_profile, base);
	struct epaper_bytes parameter = EPAPER_OBJECT(profile->refresh_parameter);
	int i;

	uc_reset(bus, UC_INTERVAL);
	for (i = 0; i < COLOUR_SCRIPTS; i++)
		run_script(bus, job, profile->script[i]);
	epaper_bus_run(bus, UC_REFRESH, parameter, EPAPER_BUSY_REFRESH, job->profile->busy_ms);
	colour_power_off(bus);
	run_script(bus, job, profile->afterwards);
}

const struct epaper_family colour_family = {
	.refresh = colour_refresh,
	.power_off = colour_power_off,
	.sleep = uc_sleep,
};
