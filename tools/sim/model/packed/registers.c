// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings. No datasheet says what most of them mean, so they are kept as
 * they were sent, and must be one working driver's set.
 */
#include "packed.h"

#define BORDER_BITS 0xe0

/* These unlock a chip, so it matters that they come first. */
static const uint8_t keys[] = { 0x4d, 0x66, 0xaa };

/* These choose the fast waveform, which may be done after 04. */
static const uint8_t fast_settings[] = { 0xe0, 0xe6, 0xef, 0xf6 };

static unsigned int rank(const struct packed_register *reg)
{
	return reg->paged << 16 | reg->command << 8 | reg->chips;
}

void packed_store(struct sim_model *m)
{
	struct packed_state *state = packed_state(m);
	struct packed_register *reg = state->registers, *end = reg + state->register_count;
	struct packed_register sent = {
		.command = m->command,
		.paged = state->paged && m->command != PACKED_PAGE,
		.chips = state->hearing,
		.value.length = m->count < PACKED_REGISTER_BYTES ? m->count : PACKED_REGISTER_BYTES,
	};

	if (!m->count)
		return;
	memcpy(sent.value.bytes, m->params, sent.value.length);
	while (reg < end && rank(reg) < rank(&sent))
		reg++;

	if (reg == end || rank(reg) != rank(&sent)) {
		if (m->stats.high_voltage &&
		    !memchr(fast_settings, m->command, sizeof(fast_settings)))
			sim_violation(m, "set-up-late", "the first %02X follows 04", m->command);
		/* No proved set is so large, so what is kept already fails. */
		if (state->register_count == PACKED_REGISTERS)
			return;
		memmove(reg + 1, reg, (end - reg) * sizeof(*reg));
		state->register_count++;
		*reg = sent;
		return;
	}

	/* Another border is no other setting. */
	if (reg->command == PACKED_BORDER)
		reg->value.bytes[0] = (reg->value.bytes[0] & ~BORDER_BITS) |
				      (sent.value.bytes[0] & BORDER_BITS);
	if (memcmp(&reg->value, &sent.value, sizeof(sent.value))) {
		reg->before = reg->value;
		reg->value = sent.value;
		reg->replaced = true;
		reg->replaced_on = m->stats.high_voltage;
	}
}

static const struct packed_value *find(const struct sim_model *m, uint8_t command)
{
	const struct packed_state *state = packed_state(m);
	unsigned int i;

	for (i = 0; i < state->register_count; i++)
		if (state->registers[i].command == command && !state->registers[i].paged)
			return &state->registers[i].value;
	return NULL;
}

int packed_byte(const struct sim_model *m, uint8_t command)
{
	const struct packed_value *value = find(m, command);

	return value ? value->bytes[0] : SIM_UNSET;
}

static void describe_value(struct sim_model *m, const struct packed_register *reg,
			   const char *suffix, struct packed_value value)
{
	const char *half = reg->chips == packed_all_chips(m->panel) ? "" :
			   reg->chips == PACKED_LEFT ? "/1" : "/2";
	char hex[2 * PACKED_REGISTER_BYTES + 1];
	unsigned int i;

	if (reg->command == PACKED_BORDER)
		value.bytes[0] &= ~BORDER_BITS;
	for (i = 0; i < value.length; i++)
		snprintf(hex + 2 * i, sizeof(hex) - 2 * i, "%02X", value.bytes[i]);
	sim_setting(m, "%s%02X%s%s=%s", reg->paged ? "FF." : "", reg->command, half, suffix, hex);
}

void packed_describe(struct sim_model *m)
{
	const struct packed_state *state = packed_state(m);
	const struct packed_register *reg;

	if (state->false_temperature)
		sim_setting(m, "lut=otp-%02X", state->temperature);
	else
		sim_setting(m, "lut=otp");
	if (memchr(keys, state->first_command, sizeof(keys)))
		sim_setting(m, "first=%02X", state->first_command);
	for (reg = state->registers; reg < state->registers + state->register_count; reg++) {
		describe_value(m, reg, "", reg->value);
		if (reg->replaced)
			describe_value(m, reg, reg->replaced_on ? ".on" : ".was", reg->before);
	}
	if (state->refresh_parameter > 0)
		sim_setting(m, "12=%02X", state->refresh_parameter);
}

void packed_check_resolution(struct sim_model *m)
{
	const uint16_t *stated = packed_glass(m->panel)->stated;
	const struct packed_value *value = find(m, PACKED_RESOLUTION);
	unsigned int width = stated[0] ? stated[0] : packed_row_pixels(m->panel);
	unsigned int height = stated[1] ? stated[1] : m->panel->height;
	unsigned int i, given = 0;

	/* The width may have one byte or two. */
	for (i = 0; value && i < value->length; i++)
		given = given << 8 | value->bytes[i];
	if (given != (width << 16 | height))
		sim_violation(m, "resolution", "61 does not give %ux%u", width, height);
}

/* Of @line without the parameter of 12, which has a rule of its own. */
static size_t judged_length(const char *line)
{
	const char *parameter = strstr(line, " 12=");

	return parameter ? (size_t)(parameter - line) : strlen(line);
}

void packed_check_settings(struct sim_model *m)
{
	const char *line = sim_settings(m), *nearest = "nothing";
	size_t length = judged_length(line), best = 0;
	const struct sim_proof *proof = NULL;

	packed_check_resolution(m);
	if (m->options.custom_waveform)
		return;

	while ((proof = sim_next_proof(m, proof))) {
		size_t same = 0;

		while (same < length && line[same] == proof->settings[same])
			same++;
		if (same == length && judged_length(proof->settings) == length)
			return;
		if (same > best) {
			best = same;
			nearest = proof->source;
		}
	}
	while (best && line[best - 1] != ' ')
		best--;
	sim_violation(m, "unproven-settings",
		      "no set that works on this glass; they leave %s at '%.*s'", nearest,
		      (int)strcspn(line + best, " "), line + best);
}
