// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip voltages and frame rates: what they mean, and which are proven together. */
#include "uc.h"

#define INTERNAL_SUPPLIES	0x03
#define POWER_BYTES_WITHOUT_RED	4
#define VCOM_STEP_MV		50
#define FALLBACK_FRAME_NS	SIM_MS(20)

#define DEFAULT_TCON		0x22
#define DEFAULT_INTERVAL	0x7
#define INTERVAL		0xf

/* The keys of a line that the model judges, beside VCOM and the red level. */
#define WAVEFORM_KEYS		"lut 20 21 22 23 24"
#define DRIVE_KEYS		"00 01 06 30 F8"

/* Address and value. The bits of &uc_state.tuning count these rows; the next is for any other. */
static const uint16_t tuning_pairs[] = {
	0x60a5, 0x89a5, 0x9000, 0x932a, 0xa0a5, 0xa100, 0x7341, 0x7323, 0x7c00, UC_SLIPPED_TUNING,
};

void uc_tune(struct sim_model *m)
{
	unsigned int found = BIT(ARRAY_SIZE(tuning_pairs));
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tuning_pairs); i++) {
		if (tuning_pairs[i] == uc_be16(m->params))
			found = BIT(i);
		else if (tuning_pairs[i] >> 8 == m->params[0])
			uc_state(m)->tuning &= ~BIT(i);
	}
	uc_state(m)->tuning |= found;
}

/* The datasheet's table as a formula, slowed by the 4.7% that GxEPD2's BUSY times show. */
static uint32_t il91874_millihertz(uint8_t pll)
{
	int step = pll & 0x3f;
	uint32_t rate = (156250 + 2757 * (step < 32 ? step : 31 - step)) >> (pll >> 6);

	return rate < 20000 || rate > 200000 ? 0 : rate * 1000 / 1047;
}

static uint32_t frame_millihertz(const struct sim_model *m)
{
	/* Only 06 is used on this glass; the rest is inferred. */
	static const uint8_t uc8179_hertz[] = {
		5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200
	};
	uint8_t pll = uc_byte(m, UC_PLL);
	unsigned int multiplier = pll >> 3;
	unsigned int divider = pll & 7;

	if (uc_is(m, IL91874))
		return il91874_millihertz(pll);
	if (uc_is(m, UC8179))
		return pll < ARRAY_SIZE(uc8179_hertz) ? uc8179_hertz[pll] * 1000 : 0;
	return divider && multiplier <= 7 ? 200000 * multiplier / (7 * divider) : 0;
}

uint32_t uc_frame_ns(struct sim_model *m)
{
	uint32_t rate = frame_millihertz(m);

	return rate ? div_u64(SIM_MS(1000) * 1000, rate) : FALLBACK_FRAME_NS;
}

static int vcom_mv(const struct sim_model *m)
{
	return uc_byte(m, UC_VCOM) * VCOM_STEP_MV + (uc_is(m, UC8159) ? 0 : 100);
}

static bool check_limits(struct sim_model *m)
{
	const struct uc_register *power = uc_register(m, UC_POWER_SETTING);
	/* 15 V on the UC8179 and UC8159, 11 V on the others */
	uint8_t highest = uc_is(m, UC8179) ? 0x3f : uc_is(m, UC8159) ? 0x3c : 0x2b;
	bool sound = !power->length || (power->bytes[0] & INTERNAL_SUPPLIES) == INTERNAL_SUPPLIES;
	unsigned int i;

	for (i = 2; i < power->length; i++)
		sound &= power->bytes[i] <= highest;

	if (!sound)
		sim_violation(m, "voltage-limit", "01 asks for a supply that the chip cannot make");
	else if (vcom_mv(m) > 4000)
		sim_violation(m, "voltage-limit", "VCOM of -%d mV is beyond -4 V", vcom_mv(m));
	else if (!frame_millihertz(m))
		sim_violation(m, "frame-rate", "30 %02X is no frame rate", uc_byte(m, UC_PLL));
	else
		return true;
	return false;
}

static void describe_register(struct sim_model *m, unsigned int command)
{
	const struct uc_register *reg = uc_register(m, command);

	sim_setting_bytes(m, command, reg->bytes, reg->length);
}

static void describe_tuning(struct sim_model *m)
{
	uint8_t bytes[sizeof(tuning_pairs) + 2];
	unsigned int i, count = 0;

	for (i = 0; i <= ARRAY_SIZE(tuning_pairs); i++) {
		uint16_t pair = i < ARRAY_SIZE(tuning_pairs) ? tuning_pairs[i] : 0xffff;

		if (!(uc_state(m)->tuning & BIT(i)))
			continue;
		bytes[count++] = pair >> 8;
		bytes[count++] = pair;
	}
	sim_setting_bytes(m, UC_TUNING, bytes, count);
}

void uc_describe(struct sim_model *m)
{
	const struct uc_register *power = uc_register(m, UC_POWER_SETTING);
	const struct uc_register *panel = uc_register(m, UC_PANEL_SETTING);
	const struct uc_register *interval = uc_register(m, UC_DATA_INTERVAL);
	unsigned int last = uc_is(m, UC8179) ? 1 : 0;
	bool has_red = power->length > POWER_BYTES_WITHOUT_RED;

	uc_describe_waveform(m);
	if (!uc_is(m, UC8159) && !(uc_byte(m, UC_PANEL_SETTING) & UC_TWO_COLOURS))
		sim_setting(m, "colours=3");
	if (uc_is(m, UC_NARROW) && (panel->length > 1 || panel->bytes[1]))
		sim_setting_bytes(m, UC_PANEL_SETTING, panel->bytes + 1, 1);
	sim_setting_bytes(m, UC_POWER_SETTING, power->bytes,
			  has_red ? POWER_BYTES_WITHOUT_RED : power->length);
	if (has_red)
		sim_setting(m, "red=%02X", power->bytes[POWER_BYTES_WITHOUT_RED]);
	describe_register(m, UC_SOFT_START);
	describe_register(m, UC_PLL);
	describe_register(m, UC_VCOM);
	describe_tuning(m);
	describe_register(m, UC_LUT_OPTION);
	describe_register(m, UC_END_VOLTAGE);
	describe_register(m, UC_POWER_SAVING);
	if (uc_byte(m, UC_POWER_OFF_SEQUENCE))
		describe_register(m, UC_POWER_OFF_SEQUENCE);
	if (uc_byte(m, UC_TCON) != DEFAULT_TCON)
		describe_register(m, UC_TCON);
	if (interval->length > last && (interval->bytes[last] & INTERVAL) != DEFAULT_INTERVAL)
		sim_setting(m, "interval=%X", interval->bytes[last] & INTERVAL);
}

static bool holds_chosen_vcom(const struct sim_model *m)
{
	int error = vcom_mv(m) - m->options.vcom_mv;

	return m->options.vcom_mv && uc_register(m, UC_VCOM)->length &&
	       error > -VCOM_STEP_MV && error < VCOM_STEP_MV;
}

static bool comes_from(const struct sim_proof *proof, const char *word)
{
	return word && strstr(proof->source, word);
}

static bool holds_drive(const struct sim_model *m, const char *line, const struct sim_proof *proof)
{
	const struct uc_glass *glass = uc_glass(m);
	const char *proved = proof->settings;
	/* On mono glass, a red level that the driver leaves out drives nothing, so any will do. */
	bool any_red = !glass->third_ink && sim_number(proved, "red") == SIM_UNSET;

	if ((m->options.yellow && comes_from(proof, glass->red_only)) ||
	    (m->options.new_glass == 1 && comes_from(proof, glass->old_only)) ||
	    (!uc_has_new_glass(m) && comes_from(proof, glass->new_only)))
		return false;
	return sim_same(line, proved, DRIVE_KEYS) && (any_red || sim_same(line, proved, "red")) &&
	       (sim_same(line, proved, "82") || holds_chosen_vcom(m));
}

void uc_check_drive(struct sim_model *m)
{
	struct uc_state *state = uc_state(m);
	const struct sim_proof *proof = NULL;
	const char *line = sim_settings(m);
	const char *keys = WAVEFORM_KEYS;

	if (!check_limits(m) || m->options.custom_waveform)
		return;
	while ((proof = sim_next_proof(m, proof)) && !sim_same(line, proof->settings, keys))
		;
	if (!proof) {
		sim_violation(m, "unproven-waveform", "no driver runs this waveform on this glass");
		keys = "";
	}

	for (proof = NULL; (proof = sim_next_proof(m, proof));)
		if (sim_same(line, proof->settings, keys) && holds_drive(m, line, proof))
			break;
	if (!proof) {
		sim_violation(m, "unproven-settings", "no driver runs this glass with %s", line);
		return;
	}
	if (uc_is(m, IL91874) && state->drive &&
	    !sim_same(state->drive->settings, proof->settings, DRIVE_KEYS " 82"))
		sim_violation(m, "settings-switch", "another set of voltages without a reset");
	state->drive = proof;
}
