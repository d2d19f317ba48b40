// SPDX-License-Identifier: GPL-2.0-only
/* Plays a recording's lines into a model, and times its steps. */
#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

#define NS_PER_S	1000000000ULL
/* Recordings begin on a panel that has had power for a while. */
#define POWER_UP_NS	(10000 * NS_PER_US)
#define POLL_COMMAND	0x71
/* An event that other readers of the format take for a comment. */
#define HIDDEN_EVENT	"#! "

void set_cs(struct player *p, bool selected)
{
	sim_select(p->model, p->now, selected && !p->cs_cut, p->spi_mode);
}

/* CS rises as late as it can, since only the next line tells whether it is held. */
static void begin_transfer(struct player *p)
{
	if (!p->cs_held)
		set_cs(p, false);
	p->cs_held = false;
	set_cs(p, true);
}

void clock_byte(struct player *p)
{
	p->now += (CHAR_BIT * NS_PER_S + p->hz / 2) / p->hz;
}

static void write_byte(struct player *p, bool data, uint8_t byte)
{
	clock_byte(p);
	sim_write(p->model, p->now, p->hz, data, byte);
}

static void write_command(struct player *p, uint8_t command)
{
	p->cs_held = false;
	begin_transfer(p);
	write_byte(p, false, command);
}

static void write_data(struct player *p, bool cs_each_byte)
{
	const char *word = need_word(p, "a byte");
	bool first = true;
	uint32_t repeats;

	for (; word; word = next_word(p)) {
		uint8_t byte = parse_byte(p, word, &repeats);

		for (; repeats; repeats--, first = false) {
			if (first || cs_each_byte)
				begin_transfer(p);
			write_byte(p, true, byte);
			p->step.bytes++;
		}
	}
}

static void play_cmd(struct player *p)
{
	write_command(p, parse_byte(p, need_word(p, "a byte"), NULL));
	p->step.bytes++;
}

static void play_data(struct player *p)
{
	write_data(p, false);
}

static void play_bytes(struct player *p)
{
	write_data(p, true);
}

static void play_read(struct player *p)
{
	const char *word = need_word(p, "a byte");

	set_cs(p, true);
	for (; word; word = next_word(p)) {
		uint8_t got, wanted = parse_byte(p, word, NULL);

		clock_byte(p);
		got = sim_read(p->model, p->now, p->hz, true);
		if (got != wanted)
			mismatch(p, "read %02X, not %02X", got, wanted);
	}
}

/* The host clocks bytes in, and does not care what they are. */
static void play_ignored_read(struct player *p)
{
	uint32_t count = need_number(p, 1, MOST_REPEATS);

	set_cs(p, true);
	while (count--) {
		clock_byte(p);
		sim_read(p->model, p->now, p->hz, true);
	}
}

static void play_chips(struct player *p)
{
	uint32_t mask = need_number(p, 1, 3);

	if (!sim_address_chips(p->model, p->now, mask))
		bad_input(p, "this panel has no second chip");
}

static void play_reset(struct player *p)
{
	sim_reset_pin(p->model, p->now, need_number(p, 0, 1));
}

static void play_power(struct player *p)
{
	sim_power(p->model, p->now, need_number(p, 0, 1));
}

static void play_delay(struct player *p)
{
	p->now += need_number(p, 0, UINT32_MAX) * NS_PER_US;
}

/* Looks every @pause ns, or all the time, until @time has come. */
static void poll_until(struct player *p, uint64_t time, uint64_t pause)
{
	p->now = pause ? p->now + (time - p->now + pause - 1) / pause * pause : time;
}

void wait_for_hrdy(struct player *p, uint64_t pause)
{
	while (sim_busy_asserted(p->model, p->now)) {
		uint64_t next = sim_next_event(p->model, p->now);

		if (next == SIM_NEVER) {
			mismatch(p, "HRDY never rises");
			return;
		}
		poll_until(p, next, pause);
	}
}

static void play_idle(struct player *p)
{
	struct sim_stats stats;

	sim_get_stats(p->model, p->now, &stats);
	if (stats.refreshing)
		p->now = stats.refresh_end;
}

/* The first look is late enough to see a BUSY that is on its way, as a real host's is. */
static void play_wait(struct player *p)
{
	uint64_t pause = need_number(p, 0, UINT32_MAX) * NS_PER_US;
	const char *poll = next_word(p);
	uint64_t next;

	if (poll && parse_byte(p, poll, NULL) != POLL_COMMAND)
		bad_input(p, "wait polls with 71 or with nothing");
	if (sim_has_packets(p->panel)) {
		wait_for_hrdy(p, pause);
		return;
	}
	for (;;) {
		if (poll)
			write_command(p, POLL_COMMAND);
		next = sim_next_event(p->model, p->now);
		if (next == SIM_NEVER)
			break;
		poll_until(p, next, pause);
	}
	/* The chip may have finished during that last poll, and want another. */
	if (poll && sim_busy_asserted(p->model, p->now))
		write_command(p, POLL_COMMAND);
	if (sim_busy_asserted(p->model, p->now))
		mismatch(p, "BUSY never ends");
}

static void play_busy(struct player *p)
{
	bool wanted = need_number(p, 0, 1);

	if (sim_busy_asserted(p->model, p->now) != wanted)
		mismatch(p, "BUSY is %s", wanted ? "idle" : "asserted");
}

static void play_level(struct player *p)
{
	bool wanted = need_number(p, 0, 1);

	if (sim_busy_pin(p->model, p->now) != wanted)
		mismatch(p, "the BUSY pin is %s", wanted ? "low" : "high");
}

/* Sleeps, and follows the BUSY pin as a host with an interrupt does. */
static void play_edges(struct player *p)
{
	unsigned int wanted = need_number(p, 0, UINT32_MAX), edges = 0;
	uint64_t end = p->now + need_number(p, 0, UINT32_MAX) * NS_PER_US;
	bool level = sim_busy_pin(p->model, p->now);

	while (p->now < end) {
		uint64_t next = sim_next_event(p->model, p->now);

		p->now = next < end ? next : end;
		if (sim_busy_pin(p->model, p->now) != level) {
			level = !level;
			edges++;
		}
	}
	if (edges != wanted)
		mismatch(p, "BUSY has %u edges, not %u", edges, wanted);
}

static void play_until_busy(struct player *p)
{
	while (!sim_busy_asserted(p->model, p->now)) {
		uint64_t next = sim_next_event(p->model, p->now);

		if (next == SIM_NEVER)
			return;
		p->now = next;
	}
}

static void play_hz(struct player *p)
{
	uint32_t hz = need_number(p, 1, UINT32_MAX);

	if (!p->hz_fixed)
		p->hz = hz;
}

static void play_spi_mode(struct player *p)
{
	p->spi_mode = need_number(p, 0, 3);
}

static void play_select(struct player *p)
{
	p->cs_cut = !need_number(p, 0, 1);
	set_cs(p, false);
}

const char *apply_setting(struct player *p, const char *setting)
{
	const char *value = strchr(setting, '=');
	char key[32];

	if (!value)
		return "not KEY=VALUE";
	snprintf(key, sizeof(key), "%.*s", (int)(value - setting), setting);
	return sim_model_set(p->model, p->now, key, value + 1);
}

static void play_set(struct player *p)
{
	const char *setting = need_word(p, "KEY=VALUE");
	const char *error = apply_setting(p, setting);

	if (error)
		bad_input(p, "%s: %s", setting, error);
}

static void play_expect(struct player *p)
{
	const char *name = need_word(p, "a file name");
	const char *slash = strrchr(p->path, '/');
	int folder = slash && *name != '/' ? slash + 1 - p->path : 0;
	char path[PATH_MAX];
	bool mirrored = sim_mirrored(p->model) && !p->pictures_of_glass;
	const char *error;
	size_t first;
	long wrong;

	snprintf(path, sizeof(path), "%.*s%s", folder, p->path, name);
	if (sim_has_packets(p->panel))
		play_idle(p);
	wrong = compare_glass(path, p->panel, sim_glass(p->model, p->now), mirrored, &first,
			      &error);
	if (wrong < 0)
		bad_input(p, "%s: %s", path, error);
	if (wrong)
		mismatch(p, "the glass differs from %s in %ld pixels, first at %zu,%zu", name,
			 wrong, first % p->panel->width, first / p->panel->width);
	p->expects++;
}

static void play_pictures(struct player *p)
{
	const char *word = need_word(p, "ram or glass");

	p->pictures_of_glass = !strcmp(word, "glass");
	if (!p->pictures_of_glass && strcmp(word, "ram"))
		bad_input(p, "'%.20s' is not ram or glass", word);
}

static void end_step(struct player *p)
{
	const struct step *step = &p->step;
	uint64_t end = step->refreshes ? step->refresh_end : p->now;

	if (step->name)
		fprintf(p->steps, "%s %lu %u %llu %llu\n", step->name, step->bytes,
			step->refreshes, (end - step->start) / NS_PER_US,
			step->waveform_ns / NS_PER_US);
}

static void play_step(struct player *p)
{
	end_step(p);
	p->step = (struct step){ .name = need_word(p, "a name"), .start = p->now };
}

static void note_refresh(struct player *p)
{
	static const char *const kinds[] = {
		[SIM_FULL] = "full", [SIM_FAST] = "fast", [SIM_GREY] = "grey",
		[SIM_PARTIAL] = "partial",
	};
	struct sim_stats stats;

	sim_get_stats(p->model, p->now, &stats);
	if (stats.full_refreshes + stats.partial_refreshes == p->refreshes)
		return;
	if (p->tells_settings)
		printf("%u %s %s %s\n", p->line, p->step.name ? p->step.name : "-",
		       kinds[stats.kind], sim_settings(p->model));
	p->refreshes++;
	p->step.refreshes++;
	p->step.refresh_end = stats.refresh_end;
	p->step.waveform_ns += stats.waveform_ns;
}

static bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

/* A few comments describe the bus. */
static void play_comment(struct player *p)
{
	p->words += strspn(p->words, SPACE "#");
	if (starts_with(p->words, "cs-held")) {
		p->cs_held = true;
	} else if (starts_with(p->words, "spi-hz:")) {
		p->words += strlen("spi-hz:");
		play_hz(p);
	} else if (starts_with(p->words, "board:") && sim_has_packets(p->panel)) {
		p->words += strlen("board:");
		play_board_header(p);
	} else if (starts_with(p->words, "vcom:") && sim_has_packets(p->panel)) {
		p->words += strlen("vcom:");
		play_vcom_header(p);
	} else if (starts_with(p->words, "read-ignored ")) {
		p->words += strlen("read-ignored");
		play_ignored_read(p);
	} else if (starts_with(p->words, "until-busy")) {
		play_until_busy(p);
	}
}

static const struct event {
	const char *name;
	void (*play)(struct player *p);
} events[] = {
	{ "cmd", play_cmd },
	{ "data", play_data },
	{ "bytes", play_bytes },
	{ "reset", play_reset },
	{ "delay", play_delay },
	{ "wait", play_wait },
	{ "step", play_step },
	{ "expect", play_expect },
	{ "read", play_read },
	{ "power", play_power },
	{ "busy", play_busy },
	{ "level", play_level },
	{ "edges", play_edges },
	{ "hz", play_hz },
	{ "spi-mode", play_spi_mode },
	{ "select", play_select },
	{ "chips", play_chips },
	{ "set", play_set },
	{ "packet", play_packet },
	{ "words", play_words },
	{ "again", play_again },
	{ "clock", play_hz },
	{ "idle", play_idle },
	{ "pictures", play_pictures },
	{}
};

static void play_line(struct player *p)
{
	const char *word = next_word(p);
	const struct event *event = events;

	if (!word) {
		play_comment(p);
		return;
	}
	while (event->name && strcmp(event->name, word))
		event++;
	if (!event->name)
		bad_input(p,
			  "'%.20s' is not one of cmd, data, bytes, reset, delay, wait, step, expect, read, power, busy, hz, spi-mode, select, chips, set, packet, words, again, clock, idle, pictures",
			  word);
	if (event->play != play_again)
		tell_wrong_answer(p);
	event->play(p);
	word = next_word(p);
	if (word)
		bad_input(p, "'%.20s' is too much for %s", word, event->name);
	note_refresh(p);
}

void play(struct player *p, char *text)
{
	uint64_t next;

	sim_power(p->model, p->now, true);
	p->now += POWER_UP_NS;
	while (text && *text) {
		p->words = strsep(&text, "\n");
		p->line++;
		/* The pictures stay behind, so the copy must not ask for them. */
		if (p->bus && !starts_with(p->words + strspn(p->words, SPACE), "expect"))
			fprintf(p->bus, "%s\n", p->words);
		if (starts_with(p->words, HIDDEN_EVENT))
			p->words += strlen(HIDDEN_EVENT);
		play_line(p);
	}
	tell_wrong_answer(p);
	end_step(p);

	while ((next = sim_next_event(p->model, p->now)) != SIM_NEVER)
		p->now = next;
	sim_finish(p->model, p->now);
}
