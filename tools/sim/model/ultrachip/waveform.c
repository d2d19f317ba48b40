// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a two-plane UltraChip's waveform does to the ink, and how long it takes.
 *
 * A LUT is seven groups: four levels of two bits, four frame counts, a repeat count.
 */
#include "uc.h"

#define GROUP_BYTES	6
#define PHASES		4
#define TO_BLACK	1
#define TO_WHITE	2
#define TO_COLOUR	3

/*
 * Each driven frame moves the ink a fifth of its remaining way. A linear model would not do:
 * both grey LUTs have the same net drive, and differ only in which pulse comes last.
 */
#define FRAME_FRACTION	5
#define SHADE_STEP	4096
#define WHITE_LEVEL	((UC_SHADES - 1) * SHADE_STEP)
/* More frames or repeats than this move the ink no further. */
#define SATURATION	32

#define FORCED_TEMPERATURE	BIT(1)
#define WARMEST_REAL		50

#define TABLES		(1 + UC_LUT_COUNT)

#define ALWAYS(ink)	{ [0 ... UC_SHADES - 1] = ink }
#define UNDRIVEN	{ SIM_BLACK, SIM_WHITE, SIM_DARK, SIM_LIGHT }
#define PLAIN		{ ALWAYS(SIM_WHITE), ALWAYS(SIM_WHITE), \
			  ALWAYS(SIM_BLACK), ALWAYS(SIM_BLACK) }

static const struct uc_effect otp_full = { 0, SIM_FULL, 0, false, PLAIN, 0 };

/*
 * Later glass keeps these under temperatures that never occur. GxEPD2 runs the fast one after deep
 * sleep without writing the old plane. The partial one pulses unchanged pixels too, on the one
 * glass whose OTP GxEPD2 has read out: that keeps black and white, but may not keep colour.
 */
static const struct uc_effect hidden_waveforms[] = {
	{ 0x5a, SIM_FAST, 0, true, PLAIN, 0 },
	{ 0x6e, SIM_PARTIAL, 0, false,
	  { UNDRIVEN, ALWAYS(SIM_WHITE), ALWAYS(SIM_BLACK), UNDRIVEN }, 0 },
	{ 0x5f, SIM_GREY, 0, false,
	  { ALWAYS(SIM_WHITE), ALWAYS(SIM_LIGHT), ALWAYS(SIM_DARK), ALWAYS(SIM_BLACK) }, 0 },
};

static unsigned int hidden_ms(const struct uc_make *make, enum sim_refresh_kind kind)
{
	if (kind == SIM_FAST)
		return make->fast_ms;
	return kind == SIM_PARTIAL ? make->partial_ms : make->grey_ms;
}

/* Returns whether the waveform is a known one. */
static bool find_otp_effect(struct sim_model *m, struct uc_effect *effect)
{
	uint8_t temperature = uc_byte(m, UC_FORCE_TEMPERATURE);
	const struct uc_glass *glass = uc_glass(m);
	const struct uc_make *newest = glass->later.otp_ms ? &glass->later : &glass->first;
	unsigned int i;

	*effect = otp_full;
	effect->ns = SIM_MS(uc_make(m)->otp_ms);
	effect->ignores_old = glass->ignores_old;
	if (!(uc_byte(m, UC_CASCADE) & FORCED_TEMPERATURE) || temperature <= WARMEST_REAL)
		return true;

	for (i = 0; i < ARRAY_SIZE(hidden_waveforms); i++) {
		unsigned int ms = hidden_ms(newest, hidden_waveforms[i].kind);

		if (hidden_waveforms[i].temperature != temperature || !ms)
			continue;
		*effect = hidden_waveforms[i];
		effect->ns = SIM_MS(ms);
		return uc_make(m) == newest ||
		       !sim_violation(m, "old-glass", "E5 %02X needs the newer glass", temperature);
	}
	return !sim_violation(m, "forced-temperature", "E5 %02X picks no known waveform",
			      temperature);
}

/* The built-in waveforms of three-colour mode. Neither plane is an old picture. */
static void use_three_colours(const struct sim_model *m, struct uc_effect *effect)
{
	memset(effect->shade[UC_COLOUR_LUT], uc_colour(m), UC_SHADES);
	memset(effect->shade[UC_WHITE_LUT], SIM_WHITE, UC_SHADES);
	memset(effect->shade[UC_BLACK_LUT], SIM_BLACK, UC_SHADES);
	effect->ignores_old = false;
}

/* @index counts from command 20. */
static const uint8_t *table(const struct sim_model *m, unsigned int index)
{
	const uint8_t *bytes = uc_register(m, UC_LUT_VCOM + index)->bytes;

	return !index && uc_is(m, IL91874) ? bytes + UC_LUT_PADDING : bytes;
}

static uint32_t count_frames(const uint8_t *lut)
{
	const uint8_t *group;
	uint32_t frames = 0;

	for (group = lut; group < lut + UC_LUT_BYTES; group += GROUP_BYTES)
		frames += (group[1] + group[2] + group[3] + group[4]) * group[5];
	return frames;
}

/* A refresh lasts until its longest LUT ends. */
static uint32_t longest_frames(const struct sim_model *m)
{
	uint32_t longest = 0;
	unsigned int i;

	for (i = 0; i < TABLES; i++)
		if (count_frames(table(m, i)) > longest)
			longest = count_frames(table(m, i));
	return longest;
}

static bool padding_is_misplaced(const struct sim_model *m, uint32_t frames)
{
	const uint8_t *bytes = uc_register(m, UC_LUT_VCOM)->bytes;

	if (uc_is(m, IL91874))
		return uc_be16(bytes);
	return uc_be16(bytes + UC_LUT_BYTES) ||
	       (count_frames(bytes) != frames && count_frames(bytes + UC_LUT_PADDING) == frames);
}

static bool check_tables(struct sim_model *m, uint32_t frames)
{
	unsigned int i;

	for (i = 0; i < TABLES; i++) {
		if (!uc_register(m, UC_LUT_VCOM + i)->length) {
			sim_violation(m, "lut-missing", "LUT %02X is not loaded", UC_LUT_VCOM + i);
			return false;
		}
	}
	if (padding_is_misplaced(m, frames)) {
		sim_violation(m, "lut-padding", "LUT 20 has its two zeros at the wrong end");
		return false;
	}
	for (i = 0; i < TABLES; i++)
		if ((!frames || count_frames(table(m, i)) != frames) &&
		    sim_violation(m, "lut-frames", "LUT %02X runs for %u frames and 21 for %u",
				  UC_LUT_VCOM + i, count_frames(table(m, i)), frames))
			return false;
	return true;
}

static uint32_t table_digest(const struct sim_model *m, unsigned int command)
{
	return sim_digest(table(m, command - UC_LUT_VCOM), UC_LUT_BYTES);
}

void uc_describe_waveform(struct sim_model *m)
{
	uint8_t temperature = uc_byte(m, UC_FORCE_TEMPERATURE);
	unsigned int command;

	if (uc_byte(m, UC_PANEL_SETTING) & UC_REGISTER_LUTS && !uc_is(m, UC8159)) {
		for (command = UC_LUT_VCOM; command <= UC_LUT_BORDER; command++)
			if (uc_register(m, command)->length)
				sim_setting(m, "%02X=%08X", command, table_digest(m, command));
	} else if (!(uc_byte(m, UC_CASCADE) & FORCED_TEMPERATURE)) {
		sim_setting(m, "lut=otp");
	} else if (temperature <= WARMEST_REAL) {
		sim_setting(m, "lut=otp temperature=host");
	} else {
		sim_setting(m, "lut=otp-%02X", temperature);
	}
}

/* Judges the table in hand as it arrives, whether or not it will run. */
void uc_check_table(struct sim_model *m)
{
	uint32_t digest = table_digest(m, m->command);
	const struct sim_proof *proof = NULL;
	char key[3];

	if (m->options.custom_waveform)
		return;
	snprintf(key, sizeof(key), "%02X", (uint8_t)m->command);
	while ((proof = sim_next_proof(m, proof)))
		if (sim_number(proof->settings, key) == digest)
			return;
	sim_violation(m, "unproven-waveform", "no driver uses this LUT %02X", m->command);
}

static unsigned int phase_drive(const uint8_t *group, unsigned int phase)
{
	return group[0] >> (6 - 2 * phase) & 3;
}

/* Returns 0 for a LUT that drives nothing. */
static unsigned int last_drive(const uint8_t *lut)
{
	unsigned int phase, last = 0;
	const uint8_t *group;

	for (group = lut; group < lut + UC_LUT_BYTES; group += GROUP_BYTES)
		for (phase = 0; phase < PHASES; phase++)
			if (phase_drive(group, phase) && group[1 + phase] && group[5])
				last = phase_drive(group, phase);
	return last;
}

static int run_group(const uint8_t *group, int level)
{
	unsigned int phase, frame;

	for (phase = 0; phase < PHASES; phase++) {
		unsigned int drive = phase_drive(group, phase);

		if (drive != TO_BLACK && drive != TO_WHITE)
			continue;
		for (frame = 0; frame < group[1 + phase] && frame < SATURATION; frame++)
			level += ((drive == TO_WHITE ? WHITE_LEVEL : 0) - level) / FRAME_FRACTION;
	}
	return level;
}

static void run_lut(const uint8_t *lut, uint8_t *shade)
{
	static const uint8_t ramp[UC_SHADES] = { SIM_BLACK, SIM_DARK, SIM_LIGHT, SIM_WHITE };
	unsigned int start, repeat;
	const uint8_t *group;

	for (start = 0; start < UC_SHADES; start++) {
		int level = start * SHADE_STEP;

		for (group = lut; group < lut + UC_LUT_BYTES; group += GROUP_BYTES)
			for (repeat = 0; repeat < group[5] && repeat < SATURATION; repeat++)
				level = run_group(group, level);
		shade[ramp[start]] = ramp[(level + SHADE_STEP / 2) / SHADE_STEP];
	}
}

/* A waveform is differential if what it leaves depends on what was there. */
static enum sim_refresh_kind classify(const struct uc_effect *effect)
{
	enum sim_refresh_kind kind = SIM_FULL;
	unsigned int lut;

	for (lut = 0; lut < UC_LUT_COUNT; lut++) {
		const uint8_t *shade = effect->shade[lut];

		if (shade[SIM_BLACK] != shade[SIM_WHITE])
			return SIM_PARTIAL;
		if (shade[SIM_WHITE] == SIM_DARK || shade[SIM_WHITE] == SIM_LIGHT)
			kind = SIM_GREY;
	}
	return kind;
}

static bool same_luts(const struct sim_model *m, enum uc_lut one, enum uc_lut other)
{
	return !memcmp(table(m, 1 + one), table(m, 1 + other), UC_LUT_BYTES);
}

/* Also checks the waveform, and the settings that it runs with. */
void uc_find_effect(struct sim_model *m, struct uc_effect *effect)
{
	bool three_colours = !(uc_byte(m, UC_PANEL_SETTING) & UC_TWO_COLOURS);
	uint32_t frames = count_frames(table(m, 1));
	unsigned int lut;

	if (!(uc_byte(m, UC_PANEL_SETTING) & UC_REGISTER_LUTS)) {
		if (find_otp_effect(m, effect))
			uc_check_drive(m);
		if (three_colours && uc_glass(m)->third_ink)
			use_three_colours(m, effect);
		return;
	}

	effect->resting = 0;
	for (lut = 0; lut < UC_LUT_COUNT; lut++) {
		if (!last_drive(table(m, 0)) && !last_drive(table(m, 1 + lut)))
			effect->resting |= BIT(lut);
		run_lut(table(m, 1 + lut), effect->shade[lut]);
		if (uc_glass(m)->third_ink && last_drive(table(m, 1 + lut)) == TO_COLOUR)
			memset(effect->shade[lut], uc_colour(m), UC_SHADES);
	}
	effect->temperature = 0;
	effect->ns = SIM_MS(uc_glass(m)->lut_overhead_ms) +
		     (uint64_t)longest_frames(m) * uc_frame_ns(m);
	effect->ignores_old = same_luts(m, UC_WHITE_WHITE, UC_BLACK_WHITE) &&
			      same_luts(m, UC_WHITE_BLACK, UC_BLACK_BLACK);
	if (check_tables(m, frames)) {
		effect->kind = classify(effect);
		uc_check_drive(m);
	} else {
		effect->kind = SIM_FULL;
	}
}
