// SPDX-License-Identifier: GPL-2.0-only
/* What shapes an SSD16xx's drive, as one line. */
#include "ssd16xx.h"

static void describe_register(struct sim_model *m, enum ssd_command command, uint64_t value)
{
	int digits = 2;

	while (value >> 4 * digits)
		digits += 2;
	if (ssd_regs(m)->set[command])
		sim_setting(m, "%02X=%0*llX", command, digits, (unsigned long long)value);
}

/* Returns whether the host has set it. */
static bool describe_voltage(struct sim_model *m, enum ssd_command command, int32_t value)
{
	if (value != SSD_KEPT)
		describe_register(m, command, value);
	return value != SSD_KEPT;
}

void ssd_describe(struct sim_model *m)
{
	const struct ssd_registers *regs = ssd_regs(m);
	bool uploaded = regs->lut_source == SSD_LUT_UPLOADED;
	bool all_set;

	sim_setting(m, "mode=%u", ssd_display_mode(m));
	if (uploaded)
		sim_setting(m, "lut=%08X", sim_digest(regs->lut, regs->lut_size));
	else if (regs->otp_false_celsius)
		sim_setting(m, "lut=otp-%02X", regs->otp_false_celsius);
	else
		sim_setting(m, regs->otp_from_host ? "lut=otp temperature=host" : "lut=otp");

	all_set = describe_voltage(m, SSD_GATE_VOLTAGE, regs->voltages.gate);
	all_set &= describe_voltage(m, SSD_SOURCE_VOLTAGE, regs->voltages.source);
	all_set &= describe_voltage(m, SSD_VCOM, regs->voltages.vcom);
	describe_voltage(m, SSD_LUT_END, regs->voltages.end);
	/* The voltages that the host has not set are then the OTP's, not the reset's. */
	if (uploaded && !all_set && regs->otp_mode)
		sim_setting(m, "rest=otp");

	describe_register(m, SSD_SOFT_START, regs->soft_start);
	if (ssd_has(m, SSD_MODES_IN_37) && regs->set[SSD_DISPLAY_OPTIONS])
		sim_setting_bytes(m, SSD_DISPLAY_OPTIONS, regs->display_options,
				  sizeof(regs->display_options));
	describe_register(m, SSD_DUMMY_LINES, regs->dummy_lines);
	describe_register(m, SSD_LINE_WIDTH, regs->line_width);
	describe_register(m, SSD_ANALOG_BLOCK, regs->analog_block);
	describe_register(m, SSD_DIGITAL_BLOCK, regs->digital_block);
}
