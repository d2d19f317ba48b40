// SPDX-License-Identifier: GPL-2.0-only
/* Loading an area, as greys or as a bitmap, and refreshing it */

#include <linux/bitrev.h>
#include <linux/limits.h>

#include <asm/byteorder.h>

#include "board.h"

#define WAVEFORM_INIT	((struct it8951_waveform){ 0, IT_INIT_MS })

#define WORD_PIXELS	16	/* of a bitmap */
#define BITMAP_STEP	32	/* else the picture shifts, unless the rows are whole */
#define GREY_BITS	4
#define PIECE_BYTES	8	/* of a plane, for each call to the bus */

static void begin_load(struct epaper_bus *bus, u16 format, struct epaper_rect r)
{
	epaper_packet_send(bus, IT_LOAD_AREA, format, r.x1, r.y1, r.x2 - r.x1, r.y2 - r.y1);
}

/* Of @count bytes of a frame from @offset on; without planes, white. */
static __always_inline void put_greys(u8 *out, const struct epaper_frame *frame, int planes,
				      size_t offset, int count)
{
	for (; count--; out += GREY_BITS) {
		u32 greys = planes ? epaper_frame_nibbles(frame, planes, offset++) : U32_MAX;
		__be32 wire = cpu_to_be32(planes == 1 ? greys * 0xf : greys);

		memcpy(out, &wire, sizeof(wire));
	}
}

/* @rect has whole bytes of @frame. Without a frame it gets white. */
static void load_greys(struct epaper_bus *bus, const struct epaper_frame *frame,
		       struct epaper_rect rect)
{
	int planes = frame ? epaper_palette_planes(frame->palette) : 0;
	int x, y;

	if (epaper_rect_empty(rect))
		return;

	begin_load(bus, IT_FORMAT_GREYS, rect);
	for (y = rect.y1; y < rect.y2 && !bus->error; y++) {
		for (x = rect.x1 / 8; x < rect.x2 / 8; x += PIECE_BYTES) {
			int count = min(rect.x2 / 8 - x, PIECE_BYTES);
			u8 *out = epaper_packet_room(bus, count * GREY_BITS);
			size_t offset = y * (bus->panel->width / 8) + x;

			/* The usual depth gets a loop of its own. */
			if (planes == GREY_BITS)
				put_greys(out, frame, GREY_BITS, offset, count);
			else
				put_greys(out, frame, planes, offset, count);
		}
	}
	epaper_packet_send(bus, IT_LOAD_END);
}

/* A bitmap goes in as if each of its bytes were a pixel, and so over the greys further left. */
static void load_bitmap(struct epaper_bus *bus, const struct epaper_frame *frame,
			struct epaper_rect rect)
{
	struct epaper_rect bytes = { rect.x1 / 8, rect.y1, rect.x2 / 8, rect.y2 };
	int x, y;

	if (epaper_rect_empty(rect))
		return;

	begin_load(bus, IT_FORMAT_BITMAP, bytes);
	for (y = rect.y1; y < rect.y2 && !bus->error; y++) {
		const u8 *row = frame->plane[0] + y * frame->stride;

		for (x = bytes.x1; x < bytes.x2; x += 2) {
			u8 *out = epaper_packet_room(bus, 2);

			out[0] = bitrev8(row[x + 1]);
			out[1] = bitrev8(row[x]);
		}
	}
	epaper_packet_send(bus, IT_LOAD_END);
}

/* Loads @rect of a job's frame, but for the rows that were loaded ahead in the same format. */
static void load_rest(struct epaper_bus *bus, const struct epaper_job *job,
		      struct epaper_rect rect, bool as_bitmap)
{
	const struct it8951_memory *memory = bus->memory;
	struct epaper_rect done = epaper_rect_intersect(job->loaded, memory->ahead);
	typeof(load_greys) *load = as_bitmap ? load_bitmap : load_greys;
	struct epaper_rect above = rect;

	if (as_bitmap == memory->ahead_is_bitmap && !epaper_rect_empty(done)) {
		above.y2 = min(rect.y2, done.y1);
		rect.y1 = max(rect.y1, done.y2);
		load(bus, job->next, above);
	}
	load(bus, job->next, rect);
}

static bool engine_runs(struct epaper_bus *bus)
{
	return it8951_ask(bus, IT_READ_REGISTER, IT_REG_ENGINES);
}

static void show(struct epaper_bus *bus, struct epaper_rect r, struct it8951_waveform waveform,
		 bool from_bitmap)
{
	struct it8951_memory *memory = bus->memory;

	if (memory->from_bitmap != from_bitmap) {
		u16 update = it8951_ask(bus, IT_READ_REGISTER, IT_REG_UPDATE) & ~IT_FROM_BITMAP;

		epaper_packet_send(bus, IT_WRITE_REGISTER, IT_REG_UPDATE,
				   update | (from_bitmap ? IT_FROM_BITMAP : 0));
		if (from_bitmap)
			epaper_packet_send(bus, IT_WRITE_REGISTER, IT_REG_BITMAP_GREYS,
					   IT_ONE_IS_WHITE);
		memory->from_bitmap = from_bitmap;
	}
	epaper_packet_refresh(bus, EPAPER_COMMAND(IT_REFRESH, r.x1, r.y1, r.x2 - r.x1, r.y2 - r.y1,
						  waveform.number), waveform.ms, engine_runs);
}

static bool has_greys(const struct epaper_frame *frame, struct epaper_rect rect)
{
	int plane, y;

	for (plane = 1; plane < epaper_palette_planes(frame->palette); plane++) {
		for (y = rect.y1; y < rect.y2; y++) {
			size_t at = y * frame->stride + rect.x1 / 8;

			if (memcmp(frame->plane[0] + at, frame->plane[plane] + at,
				   epaper_rect_bytes(rect)))
				return true;
		}
	}

	return false;
}

/* The bitmap that covers @area, if there is one of fewer than @most_bits; else empty. */
static struct epaper_rect bitmap_for(const struct epaper_frame *frame, struct epaper_rect area,
				     int most_bits)
{
	area.x1 = round_down(area.x1, BITMAP_STEP);
	area.x2 = round_up(area.x2, BITMAP_STEP);
	if (area.x2 > frame->width) {
		area.x1 = 0;
		area.x2 = frame->width;
	}
	if (area.x2 % WORD_PIXELS || epaper_rect_area(area) >= most_bits || has_greys(frame, area))
		return (struct epaper_rect){};

	return area;
}

/* One refresh covers all the windows: areas that run side by side can freeze the chip. */
static void update(struct epaper_bus *bus, const struct epaper_job *job, struct epaper_rect area,
		   enum epaper_drive drive)
{
	struct it8951_memory *memory = bus->memory;
	struct epaper_rect stale = epaper_rect_intersect(memory->stale, area), bitmap = {};
	int pixels = epaper_rect_area(stale);
	struct epaper_region fresh = {};
	const struct epaper_rect *r;

	epaper_for_each_rect(r, job->windows) {
		if (epaper_rect_contains(stale, *r))
			continue;
		fresh.rect[fresh.count++] = *r;
		pixels += epaper_rect_area(*r);
	}

	if (drive <= EPAPER_DRIVE_SOLID)
		bitmap = bitmap_for(job->next, area, pixels * GREY_BITS);
	if (!epaper_rect_empty(bitmap)) {
		load_rest(bus, job, bitmap, true);
		show(bus, bitmap, memory->waveforms[drive], true);
		bitmap.x1 = round_down(bitmap.x1 / 8, 8);
		memory->stale = epaper_rect_union(memory->stale, bitmap);
		return;
	}

	load_rest(bus, job, stale, false);
	epaper_for_each_rect(r, &fresh)
		load_rest(bus, job, *r, false);
	if (epaper_rect_contains(area, memory->stale))
		memory->stale = (struct epaper_rect){};
	show(bus, area, memory->waveforms[drive], false);
}

static void it8951_refresh(struct epaper_bus *bus, const struct epaper_job *job)
{
	struct epaper_rect all = epaper_frame_rect(job->next);
	struct it8951_memory *memory = bus->memory;
	bool fresh = !memory->waveforms;

	if (fresh) {
		/* The chip has lost what the glass shows, and after INIT believes its buffer. */
		memory->waveforms = it8951_set_up(bus, job->vcom_mv);
		load_greys(bus, NULL, all);
		show(bus, all, WAVEFORM_INIT, false);
	} else {
		it8951_wake(bus, job->vcom_mv);
	}

	if (job->mode == EPAPER_MODE_PARTIAL && !fresh) {
		update(bus, job, job->area, job->drive);
	} else if (job->mode == EPAPER_MODE_FAST && !fresh) {
		update(bus, job, all, EPAPER_DRIVE_SOLID);
	} else {
		memory->stale = all;
		update(bus, job, all, EPAPER_DRIVE_CLEAN);
	}
	memory->ahead = (struct epaper_rect){};
}

/* Rows go as a bitmap until some have greys. Where that guess is wrong, they are sent again. */
static void it8951_load(struct epaper_bus *bus, const struct epaper_frame *frame,
			struct epaper_rect rows, u16 vcom_mv)
{
	struct it8951_memory *memory = bus->memory;
	bool continues = !epaper_rect_empty(memory->ahead) && memory->ahead.y2 == rows.y1;
	bool as_bitmap = (!continues || memory->ahead_is_bitmap) &&
			 !epaper_rect_empty(bitmap_for(frame, rows, INT_MAX));

	if (!continues || !bus->chip.awake)
		it8951_wake(bus, vcom_mv);
	if (!continues || as_bitmap != memory->ahead_is_bitmap)
		memory->ahead = rows;
	memory->ahead.y2 = rows.y2;
	memory->ahead_is_bitmap = as_bitmap;
	memory->stale = epaper_rect_union(memory->stale, rows);

	if (as_bitmap)
		load_bitmap(bus, frame, rows);
	else
		load_greys(bus, frame, rows);
}

/* Each refresh switches the glass's supplies on and off by itself. */
static void it8951_power_off(struct epaper_bus *bus)
{
}

static void it8951_sleep(struct epaper_bus *bus)
{
	epaper_packet_send(bus, IT_SLEEP);
}

const struct epaper_family it8951_family = {
	.refresh = it8951_refresh,
	.load = it8951_load,
	.power_off = it8951_power_off,
	.sleep = it8951_sleep,
};
