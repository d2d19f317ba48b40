// SPDX-License-Identifier: GPL-2.0-only

#include "catalogue.h"
#include "families.h"
#include "host.h"
#include "render/compare.h"

const char *const mode_names[] = { "full", "fast", "partial", "grey" };

#define GREY(n) (SIM_GREY_0 + (n))

/* The model's name for each code of a frame */
static const struct {
	int count;
	u8 ink[1 << EPAPER_MAX_PLANES];
} palettes[] = {
	[EPAPER_PALETTE_MONO] = { 2, { SIM_BLACK, SIM_WHITE } },
	[EPAPER_PALETTE_GREY] = { 4, { SIM_BLACK, SIM_DARK, SIM_LIGHT, SIM_WHITE } },
	[EPAPER_PALETTE_RED] = { 3, { SIM_BLACK, SIM_WHITE, SIM_RED } },
	[EPAPER_PALETTE_YELLOW] = { 3, { SIM_BLACK, SIM_WHITE, SIM_YELLOW } },
	[EPAPER_PALETTE_FOUR] = { 4, { SIM_BLACK, SIM_WHITE, SIM_YELLOW, SIM_RED } },
	[EPAPER_PALETTE_SIX] = { 6, { SIM_BLACK, SIM_WHITE, SIM_YELLOW, SIM_RED, SIM_BLUE,
				      SIM_GREEN } },
	[EPAPER_PALETTE_SEVEN] = { 7, { SIM_BLACK, SIM_WHITE, SIM_GREEN, SIM_BLUE, SIM_RED,
					SIM_YELLOW, SIM_ORANGE } },
	[EPAPER_PALETTE_GREY16] = { 16, { SIM_BLACK, GREY(1), GREY(2), GREY(3), GREY(4), SIM_DARK,
					  GREY(6), GREY(7), GREY(8), GREY(9), SIM_LIGHT, GREY(11),
					  GREY(12), GREY(13), GREY(14), SIM_WHITE } },
};

void fail(int line, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf(" (line %d, at %llu ms)\n", line, rig_now / NSEC_PER_MSEC);
	exit(1);
}

static void init_frame(struct epaper_frame *frame, const struct epaper_panel *panel)
{
	int plane;

	frame->width = panel->width;
	frame->height = panel->height;
	frame->stride = DIV_ROUND_UP(panel->width, 8);
	for (plane = 0; plane < EPAPER_MAX_PLANES; plane++)
		frame->plane[plane] = rig_alloc(frame->stride * frame->height);
}

void host_plug(struct host *host, const struct subject *subject, const char *property, FILE *log)
{
	const struct epaper_panel *row = subject->row;

	*host = (struct host){
		.panel = subject->new_glass ? row->new_glass : row,
		.family = families[catalogue_family_of(row) - catalogue_families],
		.situation.celsius = EPAPER_ROOM_CELSIUS,
		.rng = { 1 },
	};
	wires_connect(row, subject->glass, log);
	wires.spi.dev.property = property;
	if (row->new_glass && !strcmp(row->name, subject->glass->name))
		wires_set("new-glass", subject->new_glass ? "1" : "0");

	epaper_config_init(&host->config, host->panel);
	if (row->chip->needs_vcom) {
		host->config.vcom_mv = 1530;
		wires_set("vcom", "1530");
	}
	expect(!epaper_bus_init(&host->bus, &wires.spi, host->panel), "the bus was refused");
	init_frame(&host->next, host->panel);
	init_frame(&host->shown, host->panel);
}

static void put_code(struct epaper_frame *frame, int x, int y, int code)
{
	int plane = epaper_palette_planes(frame->palette);
	u8 bit = 0x80 >> x % 8;

	while (plane--) {
		u8 *byte = &frame->plane[plane][y * frame->stride + x / 8];

		*byte = code >> plane & 1 ? *byte | bit : *byte & ~bit;
	}
}

static int code_at(const struct epaper_frame *frame, int x, int y)
{
	int plane = epaper_palette_planes(frame->palette);
	int at = y * frame->stride + x / 8, code = 0;

	while (plane--)
		code = code << 1 | (frame->plane[plane][at] >> (7 - x % 8) & 1);

	return code;
}

/* Noise, in which any shift or mirror shows. Its first pixel always changes. */
static void paint_noise(struct host *host, struct epaper_rect rect)
{
	struct epaper_frame *frame = &host->next;
	int count = palettes[frame->palette].count;
	int step = host->solid && frame->palette == EPAPER_PALETTE_GREY16 ? count - 1 : 1;
	int x, y;

	for (y = rect.y1; y < rect.y2; y++)
		for (x = rect.x1; x < rect.x2; x++)
			put_code(frame, x, y, rng_below(&host->rng, (count - 1) / step + 1) * step);
	put_code(frame, rect.x1, rect.y1, code_at(&host->shown, rect.x1, rect.y1) ? 0 : step);
}

/* Black and white noise, as the planner allows it for a partial refresh of colour glass */
static void paint_around_colour(struct host *host, struct epaper_rect rect)
{
	struct epaper_frame *frame = &host->next;
	int x, y;

	if (host->panel->partial_harms_colour && epaper_frame_meets_colour(frame, frame, true)) {
		memset(frame->plane[1], 0, frame->stride * frame->height);
		host_refresh(host, EPAPER_MODE_FULL);
	}
	for (y = rect.y1; y < rect.y2; y++)
		for (x = rect.x1; x < rect.x2; x++)
			if (code_at(frame, x, y) <= 1)
				put_code(frame, x, y, rng_below(&host->rng, 2));
}

/* A change that a partial refresh may carry */
void host_paint(struct host *host, struct epaper_rect rect)
{
	if (host->config.traits.partial_on_request)
		paint_around_colour(host, rect);
	else
		paint_noise(host, rect);
}

void host_paint_all(struct host *host, enum epaper_mode mode)
{
	struct epaper_frame *frame = &host->next;
	int white = 0, x, y;

	frame->palette = epaper_config_palette(&host->config, mode);
	paint_noise(host, epaper_frame_rect(frame));

	while (palettes[frame->palette].ink[white] != SIM_WHITE)
		white++;
	for (y = 0; y < frame->height; y++)
		for (x = frame->width; x < frame->stride * 8; x++)
			put_code(frame, x, y, white);
}

static int outcome(struct host *host)
{
	int error = host->bus.error;

	if (error) {
		memcpy(host->cause, host->bus.cause, sizeof(host->cause));
		epaper_bus_recover(&host->bus);
	}

	return error;
}

int host_refresh(struct host *host, enum epaper_mode mode)
{
	struct epaper_region all = epaper_region_of(epaper_frame_rect(&host->next));
	struct epaper_region windows = all;
	struct epaper_job job = {
		.mode = mode,
		.border = host->border,
		.next = &host->next,
		.shown = &host->shown,
		.windows = &windows,
	};

	if (mode == EPAPER_MODE_PARTIAL) {
		host->situation.changed = epaper_frame_compare(&host->next, &host->shown, &all,
							       &windows);
		host->situation.window = epaper_region_area(&windows);
		host->situation.tones = epaper_frame_tones(&host->next, &host->shown, &windows);
		job.area = epaper_rect_union(epaper_region_bounds(&windows), host->worn);
		job.drive = epaper_plan(&epaper_default_policy, &host->config.traits,
					&(struct epaper_history){}, &host->situation).drive;
		if (!epaper_rect_empty(host->worn))
			job.drive = EPAPER_DRIVE_CLEAN;
	}
	host->worn = (struct epaper_rect){};
	if (wires.log)
		fprintf(wires.log, "step %s\n", mode_names[mode]);
	epaper_config_job(&host->config, &job, &host->situation);
	host->bus.refresh_ms = 0;
	host->bus.expected_ms = 0;
	epaper_bus_check_idle(&host->bus);
	host->family->refresh(&host->bus, &job);
	epaper_frame_copy(&host->shown, &host->next, &all);

	return outcome(host);
}

int host_rest(struct host *host, bool sleep)
{
	struct epaper_bus *bus = &host->bus;

	epaper_bus_check_idle(bus);
	host->family->power_off(bus);
	if (sleep && bus->chip.awake) {
		host->family->sleep(bus);
		epaper_bus_note_sleep(bus);
	}

	return outcome(host);
}

void host_show(struct host *host, enum epaper_mode mode)
{
	const struct epaper_frame *frame = &host->next;
	const char *name = mode_names[mode];
	const u8 *glass;
	int x, y;

	expect(!host_refresh(host, mode), "a %s refresh failed: %s", name, host->cause);
	expect(!wires_stats().violations, "a %s refresh broke a rule", name);
	expect(wires_stats().high_voltage == host->bus.chip.high_voltage,
	       "after a %s refresh the driver is wrong about the high voltage", name);
	expect(mode == EPAPER_MODE_PARTIAL || !host->bus.chip.high_voltage,
	       "a %s refresh left the high voltage on", name);

	glass = sim_glass(wires.model, rig_now);
	for (y = 0; y < frame->height; y++) {
		for (x = 0; x < frame->width; x++, glass++) {
			int column = host->panel->mirrored ? frame->width - 1 - x : x;
			int ink = palettes[frame->palette].ink[code_at(frame, column, y)];

			expect(*glass == ink, "after a %s refresh, pixel %d,%d has ink %d, not %d",
			       name, x, y, *glass, ink);
		}
	}
}

void host_unplug(struct host *host)
{
	expect(!host_rest(host, true), "going to sleep failed: %s", host->cause);
	expect(wires_stats().asleep, "the chip is awake");
	epaper_bus_cut_power(&host->bus);
	sim_finish(wires.model, rig_now);
	expect(!wires_stats().violations, "going to sleep broke a rule");
}
