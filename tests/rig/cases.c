// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: rig CASE PANEL[+new-glass] [ARGUMENT]...
 * Prints what went wrong, and exits with 1; else prints what the case measures, if anything.
 */

#include <err.h>

#include "cases.h"
#include "catalogue.h"
#include "engine/doubt.h"

#define RANDOM_STEPS		40
/* A sweep goes on to a good refresh after one failure in this many. */
#define SWEEP_RECOVERS		7

static struct host the_host;
struct host *const host = &the_host;
struct subject subject;

static void show_with_border(enum epaper_mode mode, enum epaper_border border)
{
	bool yellow = host->config.palette == EPAPER_PALETTE_YELLOW;
	const enum sim_ink inks[] = { SIM_WHITE, SIM_BLACK, yellow ? SIM_YELLOW : SIM_RED };
	struct sim_stats before = wires_stats(), after;

	host->border = host->panel->fixed_border ? EPAPER_BORDER_WHITE : border;
	show_all(mode);
	after = wires_stats();
	expect(after.border == inks[border] || host->panel->fixed_border,
	       "border %d of a %s refresh has ink %d", border, mode_names[mode], after.border);
	before.full_refreshes += after.waveforms[SIM_INIT] - before.waveforms[SIM_INIT];
	expect(after.full_refreshes == before.full_refreshes + 1 &&
	       after.grey_refreshes - before.grey_refreshes ==
	       (host->next.palette == EPAPER_PALETTE_GREY),
	       "a %s refresh was of another kind", mode_names[mode]);
}

/* "epaperctl test" remarks on a refresh that is off by a factor of two. */
static void expect_usual_time(enum epaper_mode mode)
{
	unsigned int took = host->bus.refresh_ms, usual = host->bus.expected_ms;

	expect(took * 2 >= usual && took <= usual * 2, "a %s refresh took %u ms, not about %u",
	       mode_names[mode], took, usual);
}

/* Each kind of refresh, also after each kind of rest. The argument takes the traffic. */
static void each_mode(char **arguments)
{
	const struct epaper_panel *panel = subject.row;
	int w = panel->width, h = panel->height;
	FILE *log = arguments[0] ? fopen(arguments[0], "w") : NULL;
	int mode, again = 2;

	expect(subject.glass->width == w && subject.glass->height == h, "the model is %ux%u",
	       subject.glass->width, subject.glass->height);
	host_plug(host, &subject, NULL, log);

	for (mode = EPAPER_MODE_COUNT - 1; mode >= 0; mode--) {
		if (!has(mode) || mode == EPAPER_MODE_PARTIAL)
			continue;
		show_with_border(mode, EPAPER_BORDER_WHITE);
		expect_usual_time(mode);
		if (!takes_partial())
			continue;
		show_change((struct epaper_rect){ 9, 5, 43, 22 });
		expect_usual_time(EPAPER_MODE_PARTIAL);
	}
	for (host->solid = true; host->config.traits.partial_greys && again--;)
		show_change((struct epaper_rect){ 9, 5, 43, 22 });
	if (has(EPAPER_MODE_PARTIAL)) {
		host_paint(host, (struct epaper_rect){ 0, 0, 3, 2 });
		show_change((struct epaper_rect){ w - 11, h - 3, w, h });
		rest(false);
		show_change((struct epaper_rect){ w / 2 - 13, h / 2, w / 2 + 13, h / 2 + 9 });
		rest(true);
		if (!panel->chip->sleep_ends_partial)
			show_change((struct epaper_rect){ 17, h - 30, 50, h - 7 });
	}
	/* Only two in a row show what parts them, and what the second takes for its old picture. */
	if (has(EPAPER_MODE_PARTIAL))
		show_all(EPAPER_MODE_FULL);
	show_all(EPAPER_MODE_FULL);
	if (host->panel->cold) {
		host->situation.celsius = 5;
		wires_set("temperature", "5");
		show_all(EPAPER_MODE_FULL);
	}
	host_unplug(host);
	if (log)
		fclose(log);
}

/* The other borders, and the other ink of glass that is made with either */
static void each_border(char **arguments)
{
	int mode;

	host_plug(host, &subject, NULL, NULL);
	if (host->panel->red_or_yellow) {
		host->config.palette = EPAPER_PALETTE_YELLOW;
		wires_set("ink", "yellow");
	}
	for (mode = 0; mode < EPAPER_MODE_COUNT; mode++)
		if (has(mode) && mode != EPAPER_MODE_PARTIAL)
			show_with_border(mode, EPAPER_BORDER_BLACK);
	if (has(EPAPER_MODE_PARTIAL) && !host->panel->fixed_border) {
		show_with_border(EPAPER_MODE_FULL, EPAPER_BORDER_BLACK);
		show_change((struct epaper_rect){ 9, 5, 43, 22 });
		expect(wires_stats().border == SIM_BLACK, "a partial refresh changed the border");
	}
	rest(true);
	if (host->config.palette != EPAPER_PALETTE_MONO)
		show_with_border(EPAPER_MODE_FULL, EPAPER_BORDER_COLOUR);
	host_unplug(host);
}

/* Refreshes and rests in any order that the planner may choose. Takes a seed, then an option. */
static void random_run(char **arguments)
{
	bool trusted = false;
	int step, count;

	host_plug(host, &subject, NULL, NULL);
	host->rng.state = atoi(arguments[0] ?: "1");
	if (arguments[0] && arguments[1])
		wires_set(arguments[1], arguments[2]);

	for (step = 0; step < (has(EPAPER_MODE_PARTIAL) ? RANDOM_STEPS : 4); step++) {
		int choice = rng_below(&host->rng, 10), mode;

		host->solid = rng_below(&host->rng, 3);
		if (choice >= 2 && !host->family->load && rng_below(&host->rng, 2))
			epaper_bus_reset_ahead(&host->bus);
		if (choice < 2) {
			rest(choice);
			trusted &= !choice || !host->panel->chip->sleep_ends_partial;
		} else if (choice < 9 && trusted) {
			for (count = rng_below(&host->rng, 4); count >= 0; count--)
				host_paint(host, rng_rect(&host->rng, host->next.width,
							  host->next.height));
			if (!rng_below(&host->rng, 8))
				host->worn = (struct epaper_rect){ 8, 3, 64, host->next.height };
			host_show(host, EPAPER_MODE_PARTIAL);
		} else {
			do {
				mode = rng_below(&host->rng, EPAPER_MODE_COUNT);
			} while (!has(mode) || mode == EPAPER_MODE_PARTIAL);
			show_all(mode);
			trusted = takes_partial();
		}
	}
	host_unplug(host);
}

/* Runs up to a refresh of @mode and the sleep after it, in which message @nth fails. */
static bool fail_once(enum epaper_mode mode, unsigned int nth)
{
	host_plug(host, &subject, NULL, NULL);
	host_paint_all(host, mode);
	if (mode == EPAPER_MODE_PARTIAL) {
		host_show(host, EPAPER_MODE_FULL);
		host_paint(host, (struct epaper_rect){ 8, 8, 40, 24 });
	}
	wires.failing_message = wires.messages + nth;
	if (!host_refresh(host, mode) && !host_rest(host, true)) {
		expect(wires.messages < wires.failing_message, "message %u failed unnoticed", nth);
		return false;
	}

	expect(!wires_stats().high_voltage && !wires.burnt && !wires_stats().violations,
	       "a failure of message %u of a %s refresh left the panel unsafe", nth,
	       mode_names[mode]);

	return true;
}

/* Each SPI message of each kind of refresh fails once. */
static void sweep(char **arguments)
{
	unsigned int nth;
	int mode;

	host_plug(host, &subject, NULL, NULL);
	for (mode = 0; mode < EPAPER_MODE_COUNT; mode++) {
		for (nth = 1; has(mode) && fail_once(mode, nth); nth++)
			if (nth % SWEEP_RECOVERS == 0)
				show_all(EPAPER_MODE_FULL);
		expect(!has(mode) || nth > 5, "only %u messages were tried", nth);
	}
}

/* BUSY stuck or unwired ends in an error and a safe panel, which then works again. */
static void busy_faults(char **arguments)
{
	static const char *const faults[] = { "busy-stuck", "busy-unwired" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		host_plug(host, &subject, NULL, NULL);
		show_all(EPAPER_MODE_FULL);
		wires_set("fault", faults[i]);
		expect(host_refresh(host, EPAPER_MODE_FULL), "%s went unnoticed", faults[i]);
		expect(strstr(host->cause, "BUSY"), "%s: %s", faults[i], host->cause);
		expect(!wires_stats().high_voltage, "%s left the high voltage on", faults[i]);
		wires_set("fault", "none");
		show_all(EPAPER_MODE_FULL);
		host_unplug(host);
	}
}

/* Glass that takes twice its usual time, as in the cold, is waited for. */
static void slow_glass(char **arguments)
{
	char fault[32];

	host_plug(host, &subject, NULL, NULL);
	snprintf(fault, sizeof(fault), "busy-slow=%u",
		 2 * host->panel->profile[EPAPER_MODE_FULL]->busy_ms);
	wires_set("fault", fault);
	show_all(EPAPER_MODE_FULL);
}

/* Prints the commands that the bus refuses. None of them, and nothing after them, is sent. */
static void guard(char **arguments)
{
	struct epaper_bus *bus = &host->bus;
	int command, way;
	u8 reply;

	host_plug(host, &subject, NULL, NULL);
	wires.quiet = true;
	for (command = 0; command <= 0xff; command++) {
		int refusals = 0;

		for (way = 0; way < 3; way++) {
			unsigned int before = wires.messages;

			bus->error = 0;
			if (way == 0)
				epaper_bus_send(bus, command, 1);
			else if (way == 1)
				epaper_bus_begin(bus, command);
			else
				epaper_bus_read(bus, command, &reply, 1);
			epaper_bus_end(bus);
			if (!bus->error)
				continue;
			epaper_bus_send(bus, 0, 0);
			expect(bus->error == -EPERM && wires.messages == before,
			       "command %02x was refused, but something was sent", command);
			refusals++;
		}
		expect(!wires.burnt, "command %02x reached the OTP", command);
		expect(refusals % 3 == 0, "command %02x is refused only at times", command);
		if (!refusals)
			continue;
		printf("%02x ", command);

		/* A way to the flash may be closed, with a single zero and nothing else. */
		bus->error = 0;
		epaper_bus_send(bus, command, 0, 1);
		expect(bus->error, "command %02x passes with two bytes", command);
		bus->error = 0;
		epaper_bus_send(bus, command, 0);
		if (!bus->error)
			printf("(but-00) ");
	}
}

/* The arguments name other glass. All that a user may then try leaves its OTP alone. */
static void wrong_glass(char **arguments)
{
	struct epaper_rect top = { 0, 0, subject.row->width, 48 };
	int mode, round;

	for (; *arguments; arguments++) {
		subject.glass = sim_panel_find(*arguments);
		expect(subject.glass, "%s has no model", *arguments);
		host_plug(host, &subject, NULL, NULL);
		wires.quiet = true;
		for (round = 0; round < 2; round++) {
			for (mode = 0; mode < EPAPER_MODE_COUNT; mode++) {
				if (!has(mode) || mode == EPAPER_MODE_PARTIAL)
					continue;
				host->next.palette = epaper_config_palette(&host->config, mode);
				host_paint(host, top);
				if (host_refresh(host, mode) || !takes_partial())
					continue;
				host_paint(host, (struct epaper_rect){ 8, 8, 40, 24 });
				host_refresh(host, EPAPER_MODE_PARTIAL);
			}
			host_rest(host, true);
			/* A quick batch of colour glass must not pass for black and white. */
			wires_set("refresh-percent", "50");
		}
		expect(!wires.burnt, "it reached the OTP of %s", *arguments);
	}
}

/* Prints the bytes of a small change that follows another. */
static void small_change(char **arguments)
{
	u64 before;

	host_plug(host, &subject, NULL, NULL);
	host->solid = true;
	show_all(EPAPER_MODE_FULL);
	show_change((struct epaper_rect){ 8, 64, 40, 80 });
	before = wires_stats().bytes;
	show_change((struct epaper_rect){ 32, 32, 64, 48 });
	printf("%llu", wires_stats().bytes - before);
}

/* Where BUSY stays idle though the chip works, the error names the parameter that helps. */
static void no_busy(char **arguments)
{
	host_plug(host, &subject, NULL, NULL);
	wires_set("fault", "busy-silent");
	wires.quiet = true;
	host_paint_all(host, EPAPER_MODE_FULL);
	expect(host_refresh(host, EPAPER_MODE_FULL) && strstr(host->cause, "no-busy"),
	       "the error is: %s", host->cause);

	host_plug(host, &subject, "no-busy", NULL);
	wires_set("fault", "busy-silent");
	show_all(EPAPER_MODE_FULL);
	rest(true);
	show_all(EPAPER_MODE_FULL);
	host_unplug(host);
}

/* The argument is glass with the other BUSY level, which the error must name. */
static void twin(char **arguments)
{
	subject.glass = sim_panel_find(arguments[0]);
	expect(subject.glass, "%s has no model", arguments[0]);
	host_plug(host, &subject, NULL, NULL);
	expect(host_refresh(host, EPAPER_MODE_FULL) && strstr(host->cause, arguments[0]) &&
	       strstr(host->cause, "loose wire"), "the error is: %s", host->cause);
}

/* The arguments are options of the model, KEY VALUE..., that a healthy board may show. */
static void quirks(char **arguments)
{
	struct epaper_bus *bus = &host->bus;
	int mode;

	host_plug(host, &subject, NULL, NULL);
	for (; arguments[0]; arguments += 2)
		wires_set(arguments[0], arguments[1]);

	for (mode = 0; mode < EPAPER_MODE_COUNT; mode++) {
		if (!has(mode) || mode == EPAPER_MODE_PARTIAL)
			continue;
		show_all(mode);
		expect(mode != EPAPER_MODE_FULL ||
		       !epaper_time_is_unlikely(bus->refresh_ms, bus->expected_ms),
		       "%u ms for %u raise a doubt", bus->refresh_ms, bus->expected_ms);
		if (takes_partial() && epaper_bus_allows_partial(bus))
			show_change((struct epaper_rect){ 9, 5, 43, 22 });
		rig_sleep(NSEC_PER_MSEC * 1000ULL);
		rest(true);
	}
	host_unplug(host);
}

/* The argument is glass on which the overlay runs with no error. Prints the panel that is named. */
static void doubt(char **arguments)
{
	const struct epaper_panel *rows = catalogue_family_of(subject.row)->panels, *named;
	struct epaper_bus *bus = &host->bus;

	subject.glass = sim_panel_find(arguments[0]);
	expect(subject.glass, "%s has no model", arguments[0]);
	host_plug(host, &subject, NULL, NULL);
	wires.quiet = true;
	host_paint_all(host, EPAPER_MODE_FULL);
	expect(!host_refresh(host, EPAPER_MODE_FULL), "the refresh failed: %s", host->cause);
	expect(epaper_time_is_unlikely(bus->refresh_ms, bus->expected_ms), "it took %u ms of %u",
	       bus->refresh_ms, bus->expected_ms);
	named = epaper_likelier_panel(rows, host->panel, bus->refresh_ms);
	puts(named ? named->name : "none");
}

/* The device tree's VCOM reaches the glass, also where the maker's sequence has no place for it. */
static void tuned_vcom(char **arguments)
{
	host_plug(host, &subject, NULL, NULL);
	host->config.vcom_mv = 1500;
	host->config.vcom = 0x3c;
	wires_set("vcom", "1500");
	show_all(EPAPER_MODE_FULL);
	if (takes_partial())
		show_change((struct epaper_rect){ 9, 5, 43, 22 });
	host_unplug(host);
}

/* The sensor answers between two refreshes, and harms neither. */
static void sensor_between(char **arguments)
{
	int millicelsius = 0;

	host_plug(host, &subject, NULL, NULL);
	wires_set("temperature", "31");
	show_all(EPAPER_MODE_FULL);
	wires.spi.mode |= SPI_3WIRE;
	expect(host->family->measure(&host->bus, &millicelsius) && millicelsius == 31000,
	       "the sensor gave %d", millicelsius);
	if (takes_partial())
		show_change((struct epaper_rect){ 9, 5, 43, 22 });
	show_all(EPAPER_MODE_FULL);
	host_unplug(host);
}

static const struct {
	const char *name;
	void (*run)(char **arguments);
} cases[] = {
	{ "modes", each_mode }, { "borders", each_border }, { "random", random_run },
	{ "sweep", sweep }, { "busy", busy_faults }, { "slow", slow_glass }, { "guard", guard },
	{ "wrong-glass", wrong_glass }, { "small-change", small_change }, { "no-busy", no_busy },
	{ "twin", twin }, { "packet-guard", packet_guard }, { "packet-fault", packet_fault },
	{ "other-board", other_board }, { "drives", each_drive }, { "quirks", quirks },
	{ "doubt", doubt }, { "vcom", tuned_vcom }, { "sensor-between", sensor_between },
	{ "booster", with_booster }, { "sensor", read_sensor }, { "noise", with_noise },
	{ "window-refused", window_refused },
};

int main(int argc, char **argv)
{
	size_t i;

	if (argc < 3)
		errx(2, "usage: rig CASE PANEL[+new-glass] [ARGUMENT]...");

	subject.row = catalogue_find(strtok(argv[2], "+"));
	subject.new_glass = strtok(NULL, "+");
	subject.glass = sim_panel_find(argv[2]);
	if (!subject.row || !subject.glass)
		errx(1, "%s has no %s", argv[2], subject.row ? "model" : "row");

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		if (!strcmp(cases[i].name, argv[1])) {
			cases[i].run(argv + 3);
			return 0;
		}
	}
	errx(2, "there is no case %s", argv[1]);
}
