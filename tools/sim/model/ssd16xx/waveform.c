// SPDX-License-Identifier: GPL-2.0-only
/* Which waveform an SSD16xx holds, and whether it is one that suits the glass. */
#include "ssd16xx.h"

/* A host's own sensor may be this far from the glass and still be telling the truth. */
#define HONEST_DEGREES		5
#define VCOM_STEP_MV		25
/* Below the documented codes, yet Inky's yellow glass runs on it. */
#define INKY_YELLOW_VSH1	0x07

static bool within(int32_t value, int32_t low, int32_t high)
{
	return value >= low && value <= high;
}

static bool is_false(struct sim_model *m)
{
	int error = ssd_regs(m)->temperature / 16 - m->options.temperature;

	return ssd_regs(m)->temperature_source == SSD_DEGREES_WRITTEN &&
	       !within(error, -HONEST_DEGREES, HONEST_DEGREES);
}

/* Returns the waveform that a false temperature selects, or NULL. */
static const struct ssd_false_temperature *selected(struct sim_model *m, unsigned int mode)
{
	const struct ssd_registers *regs = ssd_regs(m);
	const struct ssd_glass *glass = ssd_glass(m);
	int celsius = regs->temperature / 16;
	unsigned int i;

	if (regs->temperature_source == SSD_DEGREES_NONE)
		sim_violation(m, "no-temperature", "OTP load without a temperature");
	if (!is_false(m))
		return NULL;

	for (i = 0; mode == 1 && i < ARRAY_SIZE(glass->fast); i++) {
		if (!glass->fast[i].ms || glass->fast[i].celsius != celsius)
			continue;
		if (glass->fast[i].early_glass)
			sim_warning(m, "early-glass", "1A %02X suits only early glass", celsius);
		return &glass->fast[i];
	}
	sim_violation(m, "false-temperature", "mode %u OTP load for %d C on glass at %d C", mode,
		      celsius, m->options.temperature);
	return NULL;
}

static void describe_otp(struct sim_model *m, unsigned int mode, struct ssd_waveform *otp)
{
	static const uint8_t greys[SSD_ROWS] = { SIM_WHITE, SIM_LIGHT, SIM_DARK, SIM_BLACK };
	const struct ssd_false_temperature *fast = selected(m, mode);
	const struct ssd_glass *glass = ssd_glass(m);
	unsigned int row;

	for (row = 0; row < SSD_ROWS; row++) {
		bool old = row >> 1, new = row & 1;
		uint8_t ink = new ? SIM_WHITE : SIM_BLACK;
		bool driven = mode == 1 || old != new;

		if (glass->colour && old && mode == 1)
			ink = ssd_colour(m);
		if (fast && fast->grey)
			ink = greys[row];
		otp->ink[row][0] = driven ? ink : SIM_BLACK;
		otp->ink[row][1] = driven ? ink : SIM_WHITE;
	}

	ssd_regs(m)->otp_from_host = ssd_regs(m)->temperature_source == SSD_DEGREES_WRITTEN;
	ssd_regs(m)->otp_false_celsius = is_false(m) ? ssd_regs(m)->temperature / 16 : 0;
	if (mode == 2) {
		otp->kind = SIM_PARTIAL;
		otp->ns = SIM_MS(glass->partial_ms);
	} else if (fast) {
		otp->kind = fast->grey ? SIM_GREY : SIM_FAST;
		otp->ns = SIM_MS(fast->ms);
	} else {
		otp->kind = SIM_FULL;
		otp->ns = SIM_MS(glass->full_ms);
	}
}

void ssd_load_otp(struct sim_model *m, unsigned int mode)
{
	struct ssd_registers *regs = ssd_regs(m);

	if (!(mode == 1 ? ssd_glass(m)->full_ms : ssd_glass(m)->partial_ms)) {
		/* GxEPD2 works only because such a load leaves the uploaded LUT alone. */
		sim_violation(m, "otp-empty", "this panel's OTP has no mode %u waveform", mode);
		return;
	}
	describe_otp(m, mode, &regs->otp);
	regs->otp_mode = mode;
	regs->lut_source = SSD_LUT_OTP;
	regs->voltages = (struct ssd_voltages)SSD_KEPT_VOLTAGES;
}

static bool first_voltages_in_range(const struct ssd_voltages *v)
{
	/* VGH to 22 V, VGL to -20 V, sources to 17 V. */
	return (v->gate == SSD_KEPT || (v->gate >> 8 <= 0x10 && (v->gate & 0xff) <= 0x0a)) &&
	       v->source <= 0x1d;
}

static bool voltages_in_range(struct sim_model *m)
{
	const struct ssd_voltages *v = &ssd_regs(m)->voltages;
	uint8_t vsh1 = v->source >> 16, vsh2 = v->source >> 8, vsl = v->source;

	if (ssd_has(m, SSD_FIRST_GENERATION))
		return first_voltages_in_range(v);
	/* VGH from 10 to 20 V, where 00 is 20 V too. */
	if (v->gate > 0 && !within(v->gate, 0x03, 0x17))
		return false;
	if (vsh1 == INKY_YELLOW_VSH1 && ssd_glass(m)->inky_rows && ssd_colour(m) == SIM_YELLOW)
		vsh1 = 0x21;
	/* VSH from 8.8 to 17 V, VSH2 also from 2.4 V or unused, VSL from -5 to -17 V. */
	return v->source == SSD_KEPT ||
	       (within(vsh1, 0x21, 0x4b) && within(vsl, 0x0a, 0x3a) &&
		(!vsh2 || within(vsh2, 0x8e, 0xce) || within(vsh2, 0x21, vsh1)));
}

static bool vcom_is_tuned(struct sim_model *m)
{
	int32_t vcom = ssd_regs(m)->voltages.vcom;
	int wanted_mv = m->options.vcom_mv;

	/* No datasheet at hand gives the first generation's scale. */
	if (ssd_has(m, SSD_FIRST_GENERATION))
		return vcom != SSD_KEPT && (wanted_mv || m->options.custom_waveform);
	if (wanted_mv && vcom != SSD_KEPT &&
	    within(vcom * VCOM_STEP_MV - wanted_mv, 1 - VCOM_STEP_MV, VCOM_STEP_MV - 1))
		return true;
	/* From -0.2 to -3 V. */
	return m->options.custom_waveform && (vcom == SSD_KEPT || within(vcom, 0x08, 0x78));
}

static bool same_drive(const struct ssd_voltages *a, const struct ssd_voltages *b)
{
	return a->end == b->end && a->gate == b->gate && a->source == b->source;
}

/* @listed goes with the waveform, or is NULL where that is not a known one. */
static void check_voltages(struct sim_model *m, const struct ssd_voltages *listed)
{
	const struct ssd_voltages *v = &ssd_regs(m)->voltages;
	bool custom = m->options.custom_waveform;

	if (!listed && !custom)
		return;
	if (custom ? !voltages_in_range(m) : !same_drive(v, listed))
		sim_violation(m, "voltages", "3F, 03 and 04 are %X, %X and %X (FFFFFFFF: not sent)",
			      v->end, v->gate, v->source);
	if ((!listed || v->vcom != listed->vcom) && !vcom_is_tuned(m))
		sim_violation(m, "vcom", "2C is %X (FFFFFFFF: not sent), not this waveform's",
			      v->vcom);
}

/* Of the proofs of this LUT, returns the one whose other settings fit best. */
static const struct sim_proof *find_upload(struct sim_model *m)
{
	static const char *const by_weight[] = { "3F 03 04", "2C", "mode", "0C", "3A 3B" };
	const struct sim_proof *proof = NULL, *found = NULL;
	const char *line = sim_settings(m);
	unsigned int i, fit, best = 0;

	while ((proof = sim_next_proof(m, proof))) {
		if (!sim_same(line, proof->settings, "lut"))
			continue;
		for (i = 0, fit = 1; i < ARRAY_SIZE(by_weight); i++)
			fit = 2 * fit + sim_same(line, proof->settings, by_weight[i]);
		if (fit > best) {
			best = fit;
			found = proof;
		}
	}
	return found;
}

void ssd_check_lut(struct sim_model *m)
{
	if (!find_upload(m) && !m->options.custom_waveform)
		sim_violation(m, "lut-unknown", "this LUT is not known to work on this glass");
}

/* @wanted is the waveform's own soft start, or 0. */
static void check_soft_start(struct sim_model *m, uint64_t wanted)
{
	struct ssd_registers *regs = ssd_regs(m);

	if (m->options.custom_waveform)
		return;
	if (wanted && regs->soft_start != wanted)
		sim_violation(m, "soft-start", "this waveform needs 0C %llX",
			      (unsigned long long)wanted);
	if (!wanted && regs->needs_reset)
		sim_violation(m, "grey-reset", "no reset since the grey waveform");
	regs->needs_reset = wanted;
}

/* The SSD1673's datasheet and its drivers differ, and either rate runs their LUTs. */
static void check_rate(struct sim_model *m, const struct sim_proof *upload)
{
	const struct ssd_registers *regs = ssd_regs(m);

	if (!ssd_chip(m)->rates || m->options.custom_waveform)
		return;
	if (upload && !ssd_is(m, SSD1673) ? !sim_same(sim_settings(m), upload->settings, "3A 3B") :
					    !ssd_known_rate(m))
		sim_violation(m, "frame-rate", "3A and 3B are %02X and %02X", regs->dummy_lines,
			      regs->line_width);
}

static void check_proved(struct sim_model *m, const char *proved)
{
	int64_t soft_start = sim_number(proved, "0C");

	check_voltages(m, &(struct ssd_voltages){
		.end = sim_number(proved, "3F"),
		.gate = sim_number(proved, "03"),
		.source = sim_number(proved, "04"),
		.vcom = sim_number(proved, "2C"),
	});
	/* The SSD1673's is the same for every waveform, and its datasheet sends none. */
	check_soft_start(m, soft_start == SIM_UNSET || ssd_is(m, SSD1673) ? 0 : soft_start);
}

/* Returns the display mode that the upload is made for. */
static unsigned int judge_upload(struct sim_model *m, unsigned int mode,
				 struct ssd_waveform *waveform)
{
	const char *flaw = ssd_decode_lut(m, waveform);
	const struct sim_proof *upload = find_upload(m);
	bool custom = m->options.custom_waveform;

	if (flaw && custom)
		sim_violation(m, "lut-malformed", "the LUT is no waveform: %s", flaw);
	check_rate(m, upload);
	if (upload) {
		check_proved(m, upload->settings);
		if (upload->kind == SIM_FAST)
			waveform->kind = SIM_FAST;
		return sim_number(upload->settings, "mode");
	}
	check_voltages(m, NULL);
	check_soft_start(m, ssd_glass(m)->soft_start);
	return waveform->kind == SIM_PARTIAL && !ssd_has(m, SSD_EITHER_MODE) ? 2 : mode;
}

bool ssd_get_waveform(struct sim_model *m, unsigned int mode, struct ssd_waveform *waveform)
{
	static const struct ssd_voltages from_otp = SSD_KEPT_VOLTAGES;
	const struct ssd_registers *regs = ssd_regs(m);
	unsigned int made_for = regs->otp_mode;

	if (regs->lut_source == SSD_LUT_NONE) {
		sim_violation(m, "no-lut", "display without a waveform");
		return false;
	}
	if (regs->lut_source == SSD_LUT_OTP) {
		*waveform = regs->otp;
		if (ssd_glass(m)->otp_unproven)
			sim_violation(m, "otp-unproven", "no driver runs this glass from its OTP");
		check_voltages(m, &from_otp);
		check_soft_start(m, ssd_glass(m)->soft_start);
	} else {
		made_for = judge_upload(m, mode, waveform);
	}

	if (made_for != mode)
		sim_violation(m, "lut-mode", "mode %u display with a mode %u waveform", mode,
			      made_for);
	return true;
}
