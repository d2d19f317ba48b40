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
#define LISTED_GROUPS	4

/* Commands 20 to 24 of a waveform that runs on glass, without padding. */
struct listed_waveform {
	enum uc_waveform waveform;
	uint8_t tables[TABLES][LISTED_GROUPS][GROUP_BYTES];
};

#define FULL(first, shake, third, last) {				\
	{ first, 8, 0, 0, 0, 2 }, { shake, 40, 40, 0, 0, 1 },		\
	{ third, 20, 0, 0, 0, 1 }, { last, 18, 18, 0, 0, 1 } }
#define GREY(first, shake, third, pause, ...) {				\
	{ first, 10, 0, 0, 0, 1 }, { shake, 20, 20, 0, 0, 1 },		\
	{ third, 20, pause, 0, 0, 1 }, { __VA_ARGS__, 1 } }
#define FULL_4IN2(first, shake, last) {					\
	{ first, 8, 8, 0, 0, 2 }, { shake, 15, 15, 0, 0, 1 }, { last, 8, 8, 0, 0, 2 } }
#define ONE_GROUP(levels, ...) { { levels, __VA_ARGS__, 0, 1 } }
#define PARTIAL(stay_white, to_white, to_black, ...) {			\
	ONE_GROUP(0, __VA_ARGS__), ONE_GROUP(stay_white, __VA_ARGS__),	\
	ONE_GROUP(to_white, __VA_ARGS__), ONE_GROUP(to_black, __VA_ARGS__), \
	ONE_GROUP(0, __VA_ARGS__) }

/* Figures from Waveshare's e-Paper (MIT), GxEPD2 (2.7" partial) and Zephyr. */
static const struct listed_waveform listed_waveforms[] = {
	{ UC_LUT_FULL, {
		FULL(0x00, 0x60, 0x00, 0x00),
		FULL(0x40, 0x90, 0x40, 0xa0),
		FULL(0x40, 0x90, 0x40, 0xa0),
		FULL(0x80, 0x90, 0x80, 0x50),
		FULL(0x80, 0x90, 0x80, 0x50),
	} },
	{ UC_LUT_GREY, {
		GREY(0x00, 0x60, 0x00, 0, 0x00, 19, 10, 1, 0),
		GREY(0x40, 0x90, 0x10, 10, 0xa0, 19, 1, 0, 0),
		GREY(0x40, 0x90, 0x00, 10, 0x99, 12, 1, 3, 4),
		GREY(0x40, 0x90, 0x00, 10, 0x99, 11, 4, 4, 1),
		GREY(0x80, 0x90, 0x20, 10, 0x50, 19, 1, 0, 0),
	} },
	{ UC_LUT_FULL_4IN2, {
		FULL_4IN2(0x00, 0x00, 0x00),
		FULL_4IN2(0x50, 0x90, 0xa0),
		FULL_4IN2(0x50, 0x90, 0xa0),
		FULL_4IN2(0xa0, 0x90, 0x50),
		FULL_4IN2(0x20, 0x90, 0x10),
	} },
	{ UC_LUT_PARTIAL_2IN7, PARTIAL(0x00, 0x80, 0x40, 25, 1, 0) },
	{ UC_LUT_PARTIAL_4IN2, PARTIAL(0x00, 0x20, 0x10, 1, 32, 1) },
	{ UC_LUT_PARTIAL_ZEPHYR, PARTIAL(0x00, 0x20, 0x10, 1, 14, 0) },
	{ UC_LUT_PARTIAL_7IN5, PARTIAL(0x20, 0x80, 0x40, 20, 2, 0) },
};

#define ALWAYS(ink)	{ [0 ... UC_SHADES - 1] = ink }
#define UNDRIVEN	{ SIM_BLACK, SIM_WHITE, SIM_DARK, SIM_LIGHT }
#define PLAIN		{ ALWAYS(SIM_WHITE), ALWAYS(SIM_WHITE), \
			  ALWAYS(SIM_BLACK), ALWAYS(SIM_BLACK) }

static const struct uc_effect otp_full = { UC_OTP_FULL, SIM_FULL, 0, false, PLAIN };

/* The UC8179's newer glass keeps these under temperatures that never occur. */
static const struct {
	uint8_t temperature;
	struct uc_effect effect;
} hidden_waveforms[] = {
	{ 0x5a, { UC_OTP_FAST, SIM_FAST, SIM_MS(1171), false, PLAIN } },
	{ 0x6e, { UC_OTP_PARTIAL, SIM_PARTIAL, SIM_MS(435), false,
		  { UNDRIVEN, ALWAYS(SIM_WHITE), ALWAYS(SIM_BLACK), UNDRIVEN } } },
	{ 0x5f, { UC_OTP_GREY, SIM_GREY, SIM_MS(2100), false,
		  { ALWAYS(SIM_WHITE), ALWAYS(SIM_LIGHT), ALWAYS(SIM_DARK), ALWAYS(SIM_BLACK) } } },
};

static bool has_new_glass(const struct sim_model *m)
{
	return m->options.new_glass == SIM_UNSET ? m->options.replay : m->options.new_glass;
}

static void find_otp_effect(struct sim_model *m, struct uc_effect *effect)
{
	uint8_t temperature = uc_byte(m, UC_FORCE_TEMPERATURE);
	unsigned int i;

	*effect = otp_full;
	effect->ns = SIM_MS(uc_glass(m)->otp_ms);
	if (!(uc_byte(m, UC_CASCADE) & FORCED_TEMPERATURE) || temperature <= WARMEST_REAL)
		return;

	for (i = 0; i < ARRAY_SIZE(hidden_waveforms); i++) {
		if (hidden_waveforms[i].temperature != temperature)
			continue;
		if (!has_new_glass(m))
			sim_violation(m, "old-glass", "E5 %02X needs the newer glass", temperature);
		*effect = hidden_waveforms[i].effect;
		return;
	}
	sim_violation(m, "forced-temperature", "E5 %02X picks no known waveform", temperature);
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
	for (i = 0; i < TABLES; i++) {
		if (!frames || count_frames(table(m, i)) != frames) {
			sim_violation(m, "lut-frames", "LUT %02X runs for %u frames and 21 for %u",
				      UC_LUT_VCOM + i, count_frames(table(m, i)), frames);
			return false;
		}
	}
	return true;
}

/* Where a driver loads the border's table, it is a copy of 21. */
static bool holds_table(const struct sim_model *m, const struct listed_waveform *listed,
			unsigned int index)
{
	uint8_t lut[UC_LUT_BYTES] = {};

	memcpy(lut, listed->tables[index < TABLES ? index : 1], sizeof(listed->tables[0]));
	return !memcmp(lut, table(m, index), sizeof(lut));
}

/* Judges the table in hand as it arrives, whether or not it will run. */
void uc_check_table(struct sim_model *m)
{
	unsigned int i;

	if (m->options.custom_waveform)
		return;
	for (i = 0; i < ARRAY_SIZE(listed_waveforms); i++)
		if (holds_table(m, &listed_waveforms[i], m->command - UC_LUT_VCOM))
			return;
	sim_violation(m, "unproven-waveform", "no driver uses this LUT %02X", m->command);
}

static bool is_loaded(const struct sim_model *m, const struct listed_waveform *listed)
{
	unsigned int i;

	for (i = 0; i < TABLES; i++)
		if (!holds_table(m, listed, i))
			return false;
	return true;
}

static enum uc_waveform identify(const struct sim_model *m)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(listed_waveforms); i++)
		if (is_loaded(m, &listed_waveforms[i]))
			return listed_waveforms[i].waveform;
	return UC_LUT_UNLISTED;
}

static int run_group(const uint8_t *group, int level)
{
	unsigned int phase, frame;

	for (phase = 0; phase < PHASES; phase++) {
		unsigned int drive = group[0] >> (6 - 2 * phase) & 3;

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
	uint32_t frames = count_frames(table(m, 1));
	unsigned int lut;

	if (!(uc_byte(m, UC_PANEL_SETTING) & UC_REGISTER_LUTS)) {
		find_otp_effect(m, effect);
		uc_check_drive(m, effect->waveform);
		return;
	}

	for (lut = 0; lut < UC_LUT_COUNT; lut++)
		run_lut(table(m, 1 + lut), effect->shade[lut]);
	effect->waveform = identify(m);
	effect->ns = SIM_MS(uc_glass(m)->lut_overhead_ms) + (uint64_t)frames * uc_frame_ns(m);
	effect->ignores_old = same_luts(m, UC_WHITE_WHITE, UC_BLACK_WHITE) &&
			      same_luts(m, UC_WHITE_BLACK, UC_BLACK_BLACK);
	if (check_tables(m, frames)) {
		effect->kind = classify(effect);
		uc_check_drive(m, effect->waveform);
	} else {
		effect->kind = SIM_FULL;
	}
}
