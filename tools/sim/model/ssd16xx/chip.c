// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx chips: their traits, resets, sleep and reads. */
#include "ssd16xx.h"

/* Nobody has measured these; working drivers allow 10 ms for each. */
#define RESET_BUSY_NS		SIM_MS(1)
#define SOFT_RESET_BUSY_NS	SIM_MS(2)
#define FILL_BUSY_NS		SIM_MS(5)

#define SLEEP_KEEPING_RAM	0x01
#define SLEEP_LOSING_RAM	0x03
#define FILL_WITH_ONES		0xf7
#define STATUS_IDLE		0x01
#define USER_ID_BYTES		10

/* A single chip has the first of these; the rest are the same for the second of a cascade. */
#define OWN_OTP_COMMANDS	9
static const uint8_t otp_commands[2 * OWN_OTP_COMMANDS] = {
	0x08, 0x09, 0x28, 0x29, 0x2a, 0x30, 0x36, 0x38, 0x39,
	0x88, 0x89, 0xa8, 0xa9, 0xaa, 0xb0, 0xb6, 0xb8, 0xb9,
};

static void ssd_power_up(struct sim_model *m)
{
	ssd_clear_registers(m);
	ssd_lose_ram(m);
	ssd_state(m)->stage = SSD_NEEDS_RESET;
}

/* Outside deep sleep the registers survive: three of Waveshare's drivers work only so. */
static void ssd_reset(struct sim_model *m)
{
	ssd_regs(m)->clock = false;
	ssd_state(m)->analog_off_due = false;
	if (m->options.reset_loses_ram)
		ssd_lose_ram(m);
	ssd_state(m)->stage = SSD_NEEDS_SOFT_RESET;
	ssd_state(m)->resetting = true;
	sim_busy(m, RESET_BUSY_NS);
}

static void check_stage(struct sim_model *m)
{
	struct ssd_state *ssd = ssd_state(m);

	if (ssd->stage == SSD_NEEDS_RESET)
		sim_violation(m, "no-reset", "command %02X before a hardware reset", m->command);
	if (ssd->stage == SSD_NEEDS_RESET || m->command == SSD_SOFT_RESET)
		ssd->stage = SSD_READY;
	if (ssd->stage != SSD_NEEDS_SOFT_RESET)
		return;

	if (sim_violation(m, "no-soft-reset", "command %02X between RES# and 12", m->command))
		ssd->stage = SSD_READY;
	else
		ssd->stage = SSD_SKIPPED_SOFT_RESET;
}

static bool ssd_command(struct sim_model *m)
{
	if (!ssd_command_exists(m)) {
		sim_violation(m, "command", "this chip has no command %02X", m->command);
		return false;
	}
	check_stage(m);

	switch (ssd_code(m)) {
	case SSD_SOFT_RESET:
		ssd_clear_registers(m);
		sim_high_voltage(m, false);
		sim_busy(m, SOFT_RESET_BUSY_NS);
		break;
	case SSD_ACTIVATE:
		ssd_activate(m);
		break;
	case SSD_WRITE_NEW:
	case SSD_WRITE_OLD:
	case SSD_READ_RAM:
		ssd_open_ram(m);
		break;
	case SSD_LUT:
		ssd_regs(m)->lut_source = SSD_LUT_NONE;
		break;
	default:
		break;
	}
	return true;
}

static void enter_sleep(struct sim_model *m, uint8_t mode)
{
	if (!mode)
		return;
	if (mode != SLEEP_KEEPING_RAM &&
	    (mode != SLEEP_LOSING_RAM || ssd_has(m, SSD_FIRST_GENERATION)))
		sim_violation(m, "value", "no sleep mode %02X", mode);
	if (m->stats.high_voltage)
		sim_violation(m, "sleep-analog", "deep sleep with the booster on");
	if (mode != SLEEP_KEEPING_RAM || ssd_has(m, SSD_SLEEP_LOSES_RAM))
		ssd_lose_ram(m);
	ssd_clear_registers(m);
	sim_high_voltage(m, false);
	sim_sleep(m);
}

static void fill(struct sim_model *m, uint8_t pattern)
{
	if (pattern != FILL_WITH_ONES)
		sim_violation(m, "value", "pattern %02X is unproved", pattern);
	else
		ssd_fill_ram(m, m->command == SSD_FILL_NEW ? SSD_NEW : SSD_OLD);
	sim_busy(m, FILL_BUSY_NS);
}

static void ssd_data(struct sim_model *m, uint8_t byte)
{
	unsigned int length = ssd_most_length(m);

	if (length == SSD_ANY_LENGTH) {
		ssd_write_ram(m, ssd_code(m) == SSD_WRITE_NEW ? SSD_NEW : SSD_OLD, byte);
	} else if (m->count > length) {
		if (!sim_violation(m, "length", "command %02X takes only %u bytes", m->command,
				   length))
			ssd_store_register(m);
	} else if (m->command == SSD_SLEEP) {
		enter_sleep(m, byte);
	} else if (m->command == SSD_FILL_OLD || m->command == SSD_FILL_NEW) {
		fill(m, byte);
	} else if (m->count >= ssd_least_length(m)) {
		ssd_store_register(m);
	}
}

static void ssd_end(struct sim_model *m)
{
	unsigned int length = ssd_most_length(m);

	if (length == SSD_ANY_LENGTH || m->count >= ssd_least_length(m) || ssd_is_inky_data(m))
		return;
	if (!sim_violation(m, "length", "command %02X takes %u bytes, not %u", m->command, length,
			   m->count))
		ssd_store_short(m);
}

static uint8_t read_options(const struct ssd_registers *regs, unsigned int index)
{
	if (index == 1)
		return regs->voltages.vcom == SSD_KEPT ? 0 : regs->voltages.vcom;
	return regs->display_options[index ? index - 1 : 0];
}

static uint8_t ssd_read(struct sim_model *m)
{
	const struct ssd_registers *regs = ssd_regs(m);
	unsigned int temperature_bytes = ssd_has(m, SSD_WHOLE_DEGREES) ? 1 : 2;
	uint16_t temperature = regs->temperature * 16;

	if (!m->cs_held)
		sim_violation(m, "read-select", "CS rose between command %02X and its answer",
			      m->command);

	if (m->command == SSD_READ_TEMPERATURE && m->reads < temperature_bytes)
		return m->reads ? temperature : temperature >> 8;
	if (m->command == SSD_READ_STATUS && !m->reads)
		return STATUS_IDLE;
	if (m->command == SSD_READ_OPTIONS && m->reads <= sizeof(regs->display_options))
		return read_options(regs, m->reads);
	if (m->command == SSD_READ_USER_ID && m->reads < USER_ID_BYTES)
		return 0;
	if (m->command == SSD_READ_RAM)
		return m->reads ? ssd_read_ram(m) : 0;

	sim_violation(m, "read-length", "command %02X has only %u bytes to read", m->command,
		      m->reads);
	return 0xff;
}

static void ssd_done(struct sim_model *m)
{
	struct ssd_state *ssd = ssd_state(m);

	if (ssd->analog_off_due)
		sim_high_voltage(m, false);
	ssd->analog_off_due = false;
	ssd->resetting = false;
}

#define SSD_COMMON(mhz, asleep_level, chips) {			\
	.busy_level = true,					\
	.busy_asleep = asleep_level,				\
	.write_hz = (mhz) * 1000000,				\
	.read_hz = 2500000,					\
	.power_up_ns = SIM_MS(10),				\
	.reset_pulse_ns = SIM_US(200),				\
	.reset_recovery_ns = SIM_US(200),			\
	.otp_commands = otp_commands,				\
	.otp_command_count = (chips) * OWN_OTP_COMMANDS,	\
	.state_size = ssd_state_size,				\
	.power_up = ssd_power_up,				\
	.reset = ssd_reset,					\
	.command = ssd_command,					\
	.data = ssd_data,					\
	.end = ssd_end,						\
	.read = ssd_read,					\
	.describe = ssd_describe,				\
	.done = ssd_done,					\
	.tolerates = ssd_tolerates,				\
}

/* The lines' times are fitted to the refreshes that have been timed. */
static const struct ssd_rate ssd1608_rates[] = { { 0x1a, 0x08, 62000 }, { 0x1b, 0x0b, 78125 }, {} };
static const struct ssd_rate ssd1673_rates[] = { { 0x1a, 0x08, 58243 }, { 0x06, 0x0b, 78125 }, {} };
static const struct ssd_rate ssd1675_rates[] = {
	{ 0x30, 0x0a, 62668 }, { 0x2c, 0x0b, 67687 }, { 0x07, 0x04, 17000 }, {}
};

#define FIRST_TRAITS	(SSD_FIRST_GENERATION | SSD_EITHER_MODE | SSD_SLEEP_LOSES_RAM)
#define SSD1675_TRAITS	(SSD_EITHER_MODE | SSD_NEEDS_BLOCKS)
#define SSD1683_TRAITS	(SSD_MODE_1_IS_RED | SSD_MIRRORS_BYTES | SSD_WHOLE_DEGREES | \
			 SSD_QUICK_LOAD | SSD_GATES_OPTIONAL)

#define RAM(sources, rows)	.columns = ((sources) + 7) / 8, .gates = rows
#define ANALOG_MS(on, off)	.analog_on_ms = on, .analog_off_ms = off
#define LUT(layout, groups, ms)	.lut_layout = layout, .lut_groups = groups, .lut_overhead_ms = ms

const struct ssd_chip ssd_chips[SSD_TYPES] = {
	/* With the RAM of its smaller kin, the IL3820 and IL3829. */
	[SSD1608] = {
		SSD_COMMON(4, false, 1), SSD1608, FIRST_TRAITS | SSD_BORDER_OPTIONAL,
		RAM(200, 300), ANALOG_MS(73, 136), LUT(SSD1608_LUT, 10, 12), .rates = ssd1608_rates,
	},
	[SSD1673] = {
		SSD_COMMON(4, false, 1), SSD1673, FIRST_TRAITS,
		RAM(150, 250), ANALOG_MS(73, 136), LUT(SSD1673_LUT, 5, 10), .rates = ssd1673_rates,
	},
	[SSD1675A] = {
		SSD_COMMON(10, true, 1), SSD1675A, SSD1675_TRAITS,
		RAM(160, 296), ANALOG_MS(96, 140), LUT(SSD1675_LUT, 7, 5), .rates = ssd1675_rates,
	},
	[SSD1675B] = {
		SSD_COMMON(10, true, 1), SSD1675B, SSD1675_TRAITS | SSD_DIRECT_PARTIAL,
		RAM(160, 296), ANALOG_MS(96, 140), LUT(SSD1675_LUT, 10, 0), .rates = ssd1675_rates,
	},
	[SSD1619] = {
		SSD_COMMON(10, true, 1), SSD1619, SSD1675_TRAITS,
		RAM(400, 300), ANALOG_MS(96, 140), LUT(SSD1675_LUT, 7, 5), .rates = ssd1675_rates,
	},
	[SSD1677] = {
		SSD_COMMON(20, true, 1), SSD1677,
		SSD_X_IN_PIXELS | SSD_MODES_IN_37 | SSD_SLEEP_LOSES_RAM,
		RAM(960, 680), ANALOG_MS(96, 140), LUT(SSD1675_LUT, 10, 80),
	},
	[SSD1680] = {
		SSD_COMMON(20, true, 1), SSD1680, 0,
		RAM(176, 296), ANALOG_MS(96, 140), LUT(SSD1680_LUT, 12, 97),
	},
	[SSD1681] = {
		SSD_COMMON(20, true, 1), SSD1681, 0,
		RAM(200, 200), ANALOG_MS(96, 140), LUT(SSD1680_LUT, 12, 97),
	},
	[SSD1683] = {
		SSD_COMMON(20, true, 1), SSD1683, SSD1683_TRAITS,
		RAM(400, 300), ANALOG_MS(96, 140), LUT(SSD1683_LUT, 6, 203),
	},
	[SSD1683_PAIR] = {
		SSD_COMMON(20, true, 2), SSD1683_PAIR,
		SSD1683_TRAITS | SSD_CASCADE | SSD_BORDER_OPTIONAL,
		RAM(400, 272), ANALOG_MS(96, 140), LUT(SSD1683_LUT, 6, 203),
	},
};
