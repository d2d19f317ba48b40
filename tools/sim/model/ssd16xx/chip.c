// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx chips: their command sets, resets, sleep and reads. */
#include "ssd16xx.h"

/* Nobody has measured these; working drivers allow 10 ms for each. */
#define RESET_BUSY_NS		SIM_MS(1)
#define SOFT_RESET_BUSY_NS	SIM_MS(2)

#define SLEEP_KEEPING_RAM	0x01
#define SLEEP_LOSING_RAM	0x03
#define STATUS_IDLE		0x01
#define USER_ID_BYTES		10

/* An entry of lengths[]: the chip has the command, with this many data bytes. */
#define TAKES(n)		((n) + 1)
#define ANY_LENGTH		254
#define ON_ALL(n)		{ [SSD1673 ... SSD1683] = TAKES(n) }
#define ON_LATER(n)		{ [SSD1680 ... SSD1683] = TAKES(n) }
#define BY_AGE(first, later)	{ [SSD1673] = TAKES(first), [SSD1680 ... SSD1683] = TAKES(later) }

static const uint8_t lengths[SSD_COMMANDS][SSD_TYPES] = {
	[SSD_GATES] = BY_AGE(2, 3),
	[SSD_GATE_VOLTAGE] = BY_AGE(2, 1),
	[SSD_SOURCE_VOLTAGE] = BY_AGE(1, 3),
	[SSD_SOFT_START] = BY_AGE(3, 4),
	[SSD_SLEEP] = ON_ALL(1),
	[SSD_ENTRY_MODE] = ON_ALL(1),
	[SSD_SOFT_RESET] = ON_ALL(0),
	[SSD_SENSOR] = ON_LATER(1),
	[SSD_TEMPERATURE] = { TAKES(2), TAKES(2), TAKES(2), TAKES(1) },
	[SSD_READ_TEMPERATURE] = ON_LATER(0),
	[SSD_ACTIVATE] = ON_ALL(0),
	[SSD_RAM_OPTIONS] = BY_AGE(1, 2),
	[SSD_SEQUENCE] = ON_ALL(1),
	[SSD_WRITE_NEW] = ON_ALL(ANY_LENGTH),
	[SSD_WRITE_OLD] = ON_LATER(ANY_LENGTH),
	[SSD_READ_RAM] = ON_LATER(0),
	[SSD_VCOM] = ON_ALL(1),
	[SSD_READ_OPTIONS] = ON_LATER(0),
	[SSD_READ_USER_ID] = ON_LATER(0),
	[SSD_READ_STATUS] = ON_LATER(0),
	[SSD_LUT] = { TAKES(sizeof(struct ssd1673_lut)), TAKES(sizeof(struct ssd1680_lut)),
		      TAKES(sizeof(struct ssd1680_lut)), TAKES(sizeof(struct ssd1683_lut)) },
	[SSD_DISPLAY_OPTIONS] = ON_LATER(10),
	[SSD_DUMMY_LINES] = { [SSD1673] = TAKES(1) },
	[SSD_LINE_WIDTH] = { [SSD1673] = TAKES(1) },
	[SSD_BORDER] = ON_ALL(1),
	[SSD_LUT_END] = ON_LATER(1),
	[SSD_READ_PLANE] = ON_LATER(1),
	[SSD_X_WINDOW] = ON_ALL(2),
	[SSD_Y_WINDOW] = BY_AGE(2, 4),
	[SSD_X_COUNTER] = ON_ALL(1),
	[SSD_Y_COUNTER] = BY_AGE(1, 2),
	[SSD_ANALOG_BLOCK] = { [SSD1680] = TAKES(1) },
	[SSD_DIGITAL_BLOCK] = { [SSD1680] = TAKES(1) },
	[SSD_NOP] = ON_LATER(0),
};

static const uint8_t otp_commands[] = { 0x08, 0x09, 0x28, 0x29, 0x2a, 0x30, 0x36, 0x38, 0x39 };

static bool command_exists(const struct sim_model *m)
{
	return m->command < SSD_COMMANDS && lengths[m->command][ssd_chip(m)->type];
}

static unsigned int command_length(const struct sim_model *m)
{
	return lengths[m->command][ssd_chip(m)->type] - TAKES(0);
}

/* The whole degrees of 1A act alone: GxEPD2 sends an SSD1680 no more. */
static unsigned int least_length(const struct sim_model *m)
{
	return m->command == SSD_TEMPERATURE && ssd_is(m, SSD1680) ? 1 : command_length(m);
}

static size_t ssd_state_size(const struct sim_panel *panel)
{
	return sizeof(struct ssd_state);
}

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
	if (!command_exists(m)) {
		sim_violation(m, "command", "this chip has no command %02X", m->command);
		return false;
	}
	check_stage(m);

	switch (m->command) {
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
	}
	return true;
}

static void enter_sleep(struct sim_model *m, uint8_t mode)
{
	if (!mode)
		return;
	if (mode != SLEEP_KEEPING_RAM && (mode != SLEEP_LOSING_RAM || ssd_is(m, SSD1673)))
		sim_violation(m, "value", "no sleep mode %02X", mode);
	if (m->stats.high_voltage)
		sim_violation(m, "sleep-analog", "deep sleep with the booster on");
	if (mode != SLEEP_KEEPING_RAM || ssd_is(m, SSD1673))
		ssd_lose_ram(m);
	ssd_clear_registers(m);
	sim_high_voltage(m, false);
	sim_sleep(m);
}

static void ssd_data(struct sim_model *m, uint8_t byte)
{
	unsigned int length = command_length(m);

	if (length == ANY_LENGTH) {
		ssd_write_ram(m, m->command == SSD_WRITE_NEW ? SSD_NEW : SSD_OLD, byte);
	} else if (m->count > length) {
		if (!sim_violation(m, "length", "command %02X takes only %u bytes", m->command,
				   length))
			ssd_store_register(m);
	} else if (m->command == SSD_SLEEP) {
		enter_sleep(m, byte);
	} else if (m->count >= least_length(m)) {
		ssd_store_register(m);
	}
}

static void ssd_end(struct sim_model *m)
{
	unsigned int length = command_length(m);

	if (length != ANY_LENGTH && m->count < least_length(m))
		sim_violation(m, "length", "command %02X takes %u bytes, not %u", m->command,
			      length, m->count);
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
	uint16_t temperature = regs->temperature * 16;

	if (!m->cs_held)
		sim_violation(m, "read-select", "CS rose between command %02X and its answer",
			      m->command);

	if (m->command == SSD_READ_TEMPERATURE && m->reads < (ssd_is(m, SSD1683) ? 1 : 2))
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

#define SSD_COMMON(fastest_hz, asleep_level) {			\
	.busy_level = true,					\
	.busy_asleep = asleep_level,				\
	.write_hz = fastest_hz,					\
	.read_hz = 2500000,					\
	.power_up_ns = SIM_MS(10),				\
	.reset_pulse_ns = SIM_US(200),				\
	.reset_recovery_ns = SIM_US(200),			\
	.otp_commands = otp_commands,				\
	.otp_command_count = ARRAY_SIZE(otp_commands),		\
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

const struct ssd_chip ssd_chips[SSD_TYPES] = {
	[SSD1673] = {
		SSD_COMMON(4000000, false), SSD1673, .columns = 19, .gates = 250,
		.analog_on_ms = 73, .analog_off_ms = 136, .lut_overhead_ms = 10,
	},
	[SSD1680] = {
		SSD_COMMON(20000000, true), SSD1680, .columns = 22, .gates = 296,
		.analog_on_ms = 96, .analog_off_ms = 140, .lut_overhead_ms = 97,
	},
	[SSD1681] = {
		SSD_COMMON(20000000, true), SSD1681, .columns = 25, .gates = 200,
		.analog_on_ms = 96, .analog_off_ms = 140, .lut_overhead_ms = 97,
	},
	[SSD1683] = {
		SSD_COMMON(20000000, true), SSD1683, .columns = 50, .gates = 300,
		.analog_on_ms = 96, .analog_off_ms = 140, .lut_overhead_ms = 203,
	},
};
