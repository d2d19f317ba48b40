// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's packets, and HRDY between them. */
#include "it8951.h"

#define COMMAND_PREAMBLE	0x6000
#define WRITE_PREAMBLE		0x0000
#define READ_PREAMBLE		0x1000

#define WORD_BYTES		2
#define FIFO_BYTES		2048
/* The preamble and the dummy word come before an answer. */
#define ANSWER_START		(2 * WORD_BYTES)
#define DUMMY_BYTE		0xa5
#define READ_HZ			12500000
#define BOOT_NS			SIM_MS(1900)

static size_t state_size(const struct sim_panel *panel)
{
	return sizeof(struct it_state) + it_ram_size(panel);
}

static void boot(struct sim_model *m)
{
	it_restore(m);
	it_forget_ram(m);
	/* What is left of a packet means nothing to it. */
	it_state(m)->packet.unheard = true;
	sim_pause(m, BOOT_NS);
}

static void packet_start(struct sim_model *m)
{
	it_state(m)->packet = (struct it_packet){
		.unheard = sim_not_ready(m),
		.engine_busy = m->stats.refreshing,
	};
}

/* A replay's HRDY does not drop for a moment, since not every peer would wait for it. */
static void drop_hrdy(struct sim_model *m)
{
	if (!m->options.replay)
		it_state(m)->packet.pause_ns = SIM_US(m->options.hrdy_us);
}

static void take_preamble(struct sim_model *m, uint16_t word)
{
	struct it_state *state = it_state(m);

	state->packet.preamble = word;
	if (word == READ_PREAMBLE && state->phase != IT_ANSWER && state->phase != IT_REFUSED)
		sim_violation(m, "stray-read", "a read that no command asked for");
	else if (word != READ_PREAMBLE && word != COMMAND_PREAMBLE && word != WRITE_PREAMBLE)
		sim_violation(m, "preamble", "a packet begins with %04X", word);
}

static void take_word(struct sim_model *m, uint16_t word)
{
	struct it_state *state = it_state(m);
	struct it_packet *packet = &state->packet;

	if (packet->bytes == WORD_BYTES) {
		take_preamble(m, word);
	} else if (packet->preamble == COMMAND_PREAMBLE) {
		if (packet->bytes == 2 * WORD_BYTES) {
			drop_hrdy(m);
			it_command(m, word);
		}
	} else if (packet->preamble == WRITE_PREAMBLE) {
		if (state->phase == IT_PIXELS) {
			it_load_word(m, word);
		} else if (state->phase == IT_PARAMETERS) {
			drop_hrdy(m);
			it_parameter(m, word);
		} else if (state->phase != IT_REFUSED) {
			sim_violation(m, "stray-data", "no command asked for word %04X", word);
		}
	}
}

static uint8_t give_byte(struct sim_model *m, uint32_t index)
{
	uint16_t word;

	if (m->hz > READ_HZ)
		sim_violation(m, "read-clock", "a read at %u Hz, above %u", m->hz, READ_HZ);
	if (index < ANSWER_START)
		return DUMMY_BYTE;
	word = it_answer(m, (index - ANSWER_START) / WORD_BYTES);
	return index % WORD_BYTES ? word : word >> 8;
}

static uint8_t exchange(struct sim_model *m, uint8_t byte)
{
	struct it_packet *packet = &it_state(m)->packet;
	uint32_t index = packet->bytes++;

	if (packet->unheard) {
		if (!index)
			sim_violation(m, "not-ready", "a packet begins while HRDY is low");
		return 0;
	}
	if (index == WORD_BYTES + FIFO_BYTES)
		sim_violation(m, "packet-size", "over %d bytes after a preamble", FIFO_BYTES);
	if (packet->preamble == READ_PREAMBLE)
		return give_byte(m, index);

	if (index % WORD_BYTES)
		take_word(m, packet->high_byte << 8 | byte);
	else
		packet->high_byte = byte;
	return 0;
}

static void check_length(struct sim_model *m)
{
	struct it_state *state = it_state(m);
	uint32_t bytes = state->packet.bytes;

	if (bytes % WORD_BYTES || bytes == WORD_BYTES ||
	    (state->packet.preamble == COMMAND_PREAMBLE && bytes != 2 * WORD_BYTES))
		sim_violation(m, "packet-length", "a packet of %u bytes", bytes);
	if (state->packet.preamble != READ_PREAMBLE || state->phase != IT_ANSWER)
		return;
	if (bytes != ANSWER_START + WORD_BYTES * state->answer_words)
		sim_violation(m, "read-length", "a packet of %u bytes reads an answer of %u words",
			      bytes, state->answer_words);
	state->phase = IT_IDLE;
}

/* HRDY never drops inside a packet, so what takes time starts here. */
static void packet_end(struct sim_model *m)
{
	struct it_state *state = it_state(m);

	if (state->packet.unheard || !state->packet.bytes || m->in_reset || !m->powered)
		return;
	check_length(m);
	sim_pause(m, state->packet.pause_ns);
	if (state->packet.refreshes && it_prepare_refresh(m)) {
		sim_high_voltage(m, true);
		sim_refresh(m, &state->refresh);
	}
}

static void describe(struct sim_model *m)
{
	sim_setting(m, "waveform=%s", sim_waveform_name(it_state(m)->refresh.waveform));
	sim_setting(m, "mode=%u", it_state(m)->mode);
}

static void done(struct sim_model *m)
{
	sim_high_voltage(m, false);
}

static bool tolerates(struct sim_model *m, const char *rule)
{
	const struct it_state *state = it_state(m);

	if (!strcmp(rule, "engine-busy"))
		return state->command == IT_STANDBY || state->command == IT_SLEEP;
	if (!strcmp(rule, "first-refresh"))
		return state->refresh.kind == SIM_FULL;
	return !strcmp(rule, "packet-size") || !strcmp(rule, "read-clock") ||
	       !strcmp(rule, "address-unset");
}

const struct sim_chip it_chip = {
	.write_hz = 24000000,
	.reset_pulse_ns = SIM_MS(10),
	.state_size = state_size,
	.power_up = boot,
	.reset = boot,
	.end = it_end_command,
	.packet_start = packet_start,
	.exchange = exchange,
	.packet_end = packet_end,
	.describe = describe,
	.done = done,
	.tolerates = tolerates,
};
