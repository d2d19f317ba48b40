// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx's registers: their defaults, and the values that they take. */
#include "ssd16xx.h"

/* The datasheets give FF, a mode 2 update, yet a bare 20 is seen to run a full one. */
#define DEFAULT_SEQUENCE	0xf7
#define DEFAULT_TEMPERATURE	0x7ff
#define BORDER_FLOATING		0xc0
#define SSD1673_BORDER_FLOATING	0x71
#define SSD1673_OLD_BYPASS	BIT(7)

/* The reset value, and what working drivers send. */
static const uint32_t soft_starts[] = { 0x8b9c960f, SSD_GREY_SOFT_START, 0xd7d69d };

void ssd_clear_registers(struct sim_model *m)
{
	const struct ssd_chip *chip = ssd_chip(m);
	struct ssd_registers *regs = ssd_regs(m);

	memset(regs, 0, sizeof(*regs));
	regs->x.end = chip->columns - 1;
	regs->y.end = chip->gates - 1;
	regs->last_gate = chip->gates - 1;
	regs->entry_mode = SSD_ENTRY_X_UP | SSD_ENTRY_Y_UP;
	regs->sequence = DEFAULT_SEQUENCE;
	regs->border = ssd_is(m, SSD1673) ? SSD1673_BORDER_FLOATING : BORDER_FLOATING;
	regs->sensor = SSD_SENSOR_EXTERNAL;
	regs->voltages = (struct ssd_voltages)SSD_KEPT_VOLTAGES;
	regs->temperature = DEFAULT_TEMPERATURE;
	ssd_state(m)->analog_off_due = false;
}

void ssd_require(struct sim_model *m, enum ssd_command command)
{
	if (!ssd_regs(m)->set[command] && !ssd_may_omit(m, command))
		sim_violation(m, "register-unset", "%02X needs %02X, not sent since the reset",
			      m->command, command);
}

static uint32_t packed_params(const struct sim_model *m)
{
	uint32_t value = 0;
	unsigned int i;

	for (i = 0; i < m->count; i++)
		value = value << 8 | m->params[i];
	return value;
}

static uint16_t row_number(const uint8_t *bytes, bool wide)
{
	return wide ? bytes[0] | bytes[1] << 8 : bytes[0];
}

static bool known_soft_start(const struct sim_model *m)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(soft_starts); i++)
		if (packed_params(m) == soft_starts[i])
			return true;
	return m->options.custom_waveform;
}

static bool valid_plane_option(uint8_t option)
{
	return !option || option == SSD_RAM_BYPASS || option == SSD_RAM_INVERT;
}

static bool valid_value(const struct sim_model *m)
{
	uint8_t first = m->params[0], last = m->params[m->count - 1];

	switch (m->command) {
	case SSD_GATES:
		/* The other scan orders suit no glass that is modelled here. */
		return !(last & ~SSD_SCAN_REVERSED);
	case SSD_SOFT_START:
		return known_soft_start(m);
	case SSD_ENTRY_MODE:
		return !(first & ~(SSD_ENTRY_X_UP | SSD_ENTRY_Y_UP | SSD_ENTRY_Y_FIRST));
	case SSD_SENSOR:
		return first == SSD_SENSOR_INTERNAL || first == SSD_SENSOR_EXTERNAL;
	case SSD_RAM_OPTIONS:
		if (ssd_is(m, SSD1673))
			return !(first & SSD1673_OLD_BYPASS);
		return valid_plane_option(first >> 4) && valid_plane_option(first & 0xf) &&
		       !(last & ~SSD_NARROW_SOURCES);
	case SSD_READ_PLANE:
		return first < SSD_PLANES;
	default:
		return true;
	}
}

static void store_address(struct sim_model *m, struct ssd_registers *regs)
{
	const uint8_t *params = m->params;

	switch (m->command) {
	case SSD_X_WINDOW:
		regs->x.start = params[0];
		regs->x.end = params[1];
		break;
	case SSD_Y_WINDOW:
		regs->y.start = row_number(params, m->count == 4);
		regs->y.end = row_number(params + m->count / 2, m->count == 4);
		break;
	case SSD_X_COUNTER:
		regs->x.counter = params[0];
		regs->x.loaded = true;
		break;
	case SSD_Y_COUNTER:
		regs->y.counter = row_number(params, m->count == 2);
		regs->y.loaded = true;
		break;
	case SSD_ENTRY_MODE:
		regs->entry_mode = params[0];
		break;
	case SSD_READ_PLANE:
		regs->read_plane = params[0] % SSD_PLANES;
		break;
	}
}

static void store_waveform(struct sim_model *m, struct ssd_registers *regs)
{
	switch (m->command) {
	case SSD_LUT:
		if (regs->lut_source == SSD_LUT_UPLOADED)
			break;
		memcpy(regs->lut, m->params, m->count);
		regs->lut_size = m->count;
		regs->lut_source = SSD_LUT_UPLOADED;
		ssd_check_lut(m);
		break;
	case SSD_SOFT_START:
		regs->soft_start = packed_params(m);
		break;
	case SSD_LUT_END:
		regs->voltages.end = packed_params(m);
		break;
	case SSD_GATE_VOLTAGE:
		regs->voltages.gate = packed_params(m);
		break;
	case SSD_SOURCE_VOLTAGE:
		regs->voltages.source = packed_params(m);
		break;
	case SSD_VCOM:
		regs->voltages.vcom = packed_params(m);
		break;
	case SSD_DUMMY_LINES:
		regs->dummy_lines = m->params[0];
		break;
	case SSD_LINE_WIDTH:
		regs->line_width = m->params[0];
		break;
	case SSD_ANALOG_BLOCK:
		regs->analog_block = m->params[0];
		break;
	case SSD_DIGITAL_BLOCK:
		regs->digital_block = m->params[0];
		break;
	case SSD_SENSOR:
		regs->sensor = m->params[0];
		break;
	case SSD_TEMPERATURE:
		regs->temperature = (int8_t)m->params[0] * 16 +
				    (m->count > 1 ? m->params[1] >> 4 : 0);
		regs->temperature_source = SSD_DEGREES_WRITTEN;
		break;
	}
}

static void store_display(struct sim_model *m, struct ssd_registers *regs)
{
	switch (m->command) {
	case SSD_GATES:
		regs->last_gate = row_number(m->params, m->count == 3);
		regs->scan = m->params[m->count - 1];
		break;
	case SSD_RAM_OPTIONS:
		if (!ssd_is(m, SSD1673))
			memcpy(regs->ram_options, m->params, sizeof(regs->ram_options));
		break;
	case SSD_SEQUENCE:
		regs->sequence = m->params[0];
		break;
	case SSD_BORDER:
		regs->border = m->params[0];
		break;
	case SSD_DISPLAY_OPTIONS:
		memcpy(regs->display_options, m->params, sizeof(regs->display_options));
		break;
	}
}

void ssd_store_register(struct sim_model *m)
{
	struct ssd_registers *regs = ssd_regs(m);

	if (!valid_value(m))
		sim_violation(m, "value", "command %02X does not take %0*X", m->command,
			      (int)m->count * 2, packed_params(m));
	regs->set[m->command] = true;
	store_address(m, regs);
	store_waveform(m, regs);
	store_display(m, regs);
}
