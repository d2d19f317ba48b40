// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip voltages and frame rates: what they mean, and which are proven together. */
#include "uc.h"

#define INTERNAL_SUPPLIES	0x03
#define POWER_BYTES_WITHOUT_RED	4
#define VCOM_STEP_MV		50
#define FALLBACK_FRAME_NS	SIM_MS(20)

/* Address and value. The bits of UC_TUNING_VENDOR and UC_TUNING_ADAFRUIT count these rows. */
static const uint16_t tuning_pairs[] = {
	0x60a5, 0x89a5, 0x9000, 0x932a, 0xa0a5, 0xa100, 0x7341, 0x7323, 0x7c00,
};

void uc_tune(struct sim_model *m)
{
	unsigned int found = UC_TUNING_UNLISTED;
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
	/* 11 V on the IL91874 and UC8176, 15 V on the others */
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

static bool holds(const struct sim_model *m, unsigned int command, const struct uc_value *value)
{
	const struct uc_register *reg = uc_register(m, command);
	bool any_red = command == UC_POWER_SETTING && value->length == POWER_BYTES_WITHOUT_RED;

	return (reg->length == value->length || (any_red && reg->length > value->length)) &&
	       !memcmp(reg->bytes, value->bytes, value->length);
}

static bool holds_chosen_vcom(const struct sim_model *m)
{
	int error = vcom_mv(m) - m->options.vcom_mv;

	return m->options.vcom_mv && uc_register(m, UC_VCOM)->length &&
	       error > -VCOM_STEP_MV && error < VCOM_STEP_MV;
}

static bool holds_drive(const struct sim_model *m, const struct uc_drive *drive)
{
	return holds(m, UC_POWER_SETTING, &drive->power) &&
	       holds(m, UC_SOFT_START, &drive->soft_start) && holds(m, UC_PLL, &drive->pll) &&
	       (holds(m, UC_VCOM, &drive->vcom) || holds_chosen_vcom(m)) &&
	       uc_state(m)->tuning == drive->tuning && !(drive->red_only && m->options.yellow);
}

static void report_unproven(struct sim_model *m)
{
	const uint8_t *power = uc_register(m, UC_POWER_SETTING)->bytes;
	const uint8_t *start = uc_register(m, UC_SOFT_START)->bytes;

	sim_violation(m, "unproven-settings",
		      "no driver runs this waveform with 01 %04X%04X, 06 %04X%04X, 30 %02X, 82 %02X and %s F8",
		      uc_be16(power), uc_be16(power + 2), uc_be16(start), uc_be16(start + 2),
		      uc_byte(m, UC_PLL), uc_byte(m, UC_VCOM), uc_state(m)->tuning ? "this" : "no");
}

void uc_check_drive(struct sim_model *m, enum uc_waveform waveform)
{
	struct uc_state *state = uc_state(m);
	unsigned int wanted = waveform;
	const struct uc_drive *drive;

	if (!check_limits(m) || m->options.custom_waveform)
		return;
	if (waveform == UC_LUT_UNLISTED) {
		sim_violation(m, "unproven-waveform", "no driver uses these LUTs");
		wanted = ~0U;
	}

	for (drive = uc_glass(m)->drives; drive->waveforms; drive++)
		if (drive->waveforms & wanted && holds_drive(m, drive))
			break;
	if (!drive->waveforms) {
		report_unproven(m);
		return;
	}
	if (uc_is(m, IL91874) && state->drive && state->drive != drive)
		sim_violation(m, "settings-switch", "another set of voltages without a reset");
	state->drive = drive;
}
