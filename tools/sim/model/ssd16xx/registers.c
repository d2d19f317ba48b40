// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx's registers: their defaults, and the values that they take. */
#include "ssd16xx.h"

/* The datasheets give FF, a mode 2 update, yet a bare 20 is seen to run a full one. */
#define DEFAULT_SEQUENCE	0xf7
#define DEFAULT_TEMPERATURE	0x7ff
#define BORDER_FLOATING		0xc0
#define FIRST_BORDER_FLOATING	0x71
#define FIRST_OLD_BYPASS	BIT(7)
#define ANALOG_BLOCK		0x54
#define DIGITAL_BLOCK		0x3b

/* The reset value, and what working drivers send. */
static const uint64_t soft_starts[] = {
	0x8b9c960f, 0x8b9ca40f, 0x8b9ca60f, 0xd7d69d,
	SSD1677_SOFT_START(0x40), SSD1677_SOFT_START(0x80), SSD1677_SOFT_START(0xc0),
};

void ssd_clear_registers(struct sim_model *m)
{
	const struct ssd_chip *chip = ssd_chip(m);
	struct ssd_registers *regs = ssd_regs(m);

	memset(regs, 0, sizeof(*regs));
	regs->address[0] = (struct ssd_address){
		.x.end = chip->columns - 1,
		.y.end = chip->gates - 1,
		.entry_mode = SSD_ENTRY_X_UP | SSD_ENTRY_Y_UP,
	};
	regs->address[1] = regs->address[0];
	regs->last_gate = chip->gates - 1;
	regs->sequence = DEFAULT_SEQUENCE;
	regs->border = ssd_has(m, SSD_FIRST_GENERATION) ? FIRST_BORDER_FLOATING : BORDER_FLOATING;
	regs->sensor = SSD_SENSOR_EXTERNAL;
	regs->voltages = (struct ssd_voltages)SSD_KEPT_VOLTAGES;
	regs->temperature = DEFAULT_TEMPERATURE;
	ssd_state(m)->analog_off_due = false;
}

void ssd_require(struct sim_model *m, unsigned int command)
{
	if (!ssd_regs(m)->set[command] && !ssd_may_omit(m, command))
		sim_violation(m, "register-unset", "%02X needs %02X, not sent since the reset",
			      m->command, command);
}

const struct ssd_rate *ssd_known_rate(struct sim_model *m)
{
	const struct ssd_registers *regs = ssd_regs(m);
	const struct ssd_rate *rate;

	for (rate = ssd_chip(m)->rates; rate && rate->line_ns; rate++)
		if (rate->dummy_lines == regs->dummy_lines && rate->line_width == regs->line_width)
			return rate;
	return NULL;
}

static uint64_t packed_params(const struct sim_model *m)
{
	uint64_t value = 0;
	unsigned int i;

	for (i = 0; i < m->count; i++)
		value = value << 8 | m->params[i];
	return value;
}

static uint16_t number(const uint8_t *bytes, bool wide)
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
	uint8_t source_option = ssd_has(m, SSD_CASCADE) ? SSD_CASCADE_CLOCK : SSD_NARROW_SOURCES;
	uint8_t first = m->params[0], last = m->params[m->count - 1];

	switch (ssd_code(m)) {
	case SSD_GATES:
		/* GxEPD2 notes that an interlaced scan cannot be reversed. */
		if (ssd_glass(m)->reversed)
			return last == SSD_SCAN_INTERLACED;
		return !(last & ~SSD_SCAN_REVERSED);
	case SSD_SOFT_START:
		return known_soft_start(m);
	case SSD_ENTRY_MODE:
		/* Nothing shows how pixels would count down. */
		if (ssd_has(m, SSD_X_IN_PIXELS) && !(first & SSD_ENTRY_X_UP))
			return false;
		return !(first & ~(SSD_ENTRY_X_UP | SSD_ENTRY_Y_UP | SSD_ENTRY_Y_FIRST));
	case SSD_SENSOR:
		return first == SSD_SENSOR_INTERNAL || first == SSD_SENSOR_EXTERNAL;
	case SSD_RAM_OPTIONS:
		if (ssd_has(m, SSD_FIRST_GENERATION))
			return !(first & FIRST_OLD_BYPASS);
		return valid_plane_option(first >> 4) && valid_plane_option(first & 0xf) &&
		       !(last & ~source_option);
	case SSD_READ_PLANE:
		return first < SSD_PLANES;
	case SSD_TEMPERATURE:
		return m->count == 1 || !ssd_has(m, SSD_WHOLE_DEGREES) || !last;
	case SSD_DUMMY_LINES:
	case SSD_LINE_WIDTH:
		return !ssd_inky_ignores(m) || ssd_is_inky_data(m);
	case SSD_ANALOG_BLOCK:
		return first == ANALOG_BLOCK;
	case SSD_DIGITAL_BLOCK:
		return first == DIGITAL_BLOCK;
	default:
		return true;
	}
}

/* Returns the byte of a row that @bytes name. In pixels, they must name its pixel @edge. */
static uint16_t column(struct sim_model *m, const uint8_t *bytes, unsigned int edge)
{
	uint16_t x = number(bytes, ssd_has(m, SSD_X_IN_PIXELS));

	if (!ssd_has(m, SSD_X_IN_PIXELS))
		return x;
	if (x % 8 != edge)
		sim_violation(m, "window-align", "%02X cuts a byte at pixel %u", m->command, x);
	return x / 8;
}

static void load_counter(struct ssd_axis *axis, uint16_t value)
{
	axis->home = value;
	axis->counter = value;
	axis->loaded = true;
}

static void store_address(struct sim_model *m, struct ssd_address *at)
{
	const uint8_t *params = m->params;

	switch (ssd_code(m)) {
	case SSD_X_WINDOW:
		at->x.start = column(m, params, 0);
		at->x.end = column(m, params + m->count / 2, 7);
		break;
	case SSD_Y_WINDOW:
		at->y.start = number(params, m->count == 4);
		at->y.end = number(params + m->count / 2, m->count == 4);
		break;
	case SSD_X_COUNTER:
		load_counter(&at->x, column(m, params, 0));
		break;
	case SSD_Y_COUNTER:
		load_counter(&at->y, number(params, m->count == 2));
		break;
	case SSD_ENTRY_MODE:
		at->entry_mode = params[0];
		break;
	default:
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
		regs->last_gate = number(m->params, m->count == 3);
		regs->scan = m->params[m->count - 1];
		break;
	case SSD_RAM_OPTIONS:
		if (!ssd_has(m, SSD_FIRST_GENERATION))
			memcpy(regs->ram_options, m->params, sizeof(regs->ram_options));
		break;
	case SSD_SEQUENCE:
		regs->sequence = m->params[0];
		break;
	case SSD_BORDER:
		regs->border = m->params[0];
		break;
	case SSD_DISPLAY_OPTIONS:
		memcpy(regs->display_options, m->params, m->count);
		break;
	case SSD_READ_PLANE:
		regs->read_plane = m->params[0] % SSD_PLANES;
		break;
	}
}

void ssd_store_register(struct sim_model *m)
{
	struct ssd_registers *regs = ssd_regs(m);

	if (!valid_value(m))
		sim_violation(m, "value", "command %02X does not take %0*llX", m->command,
			      (int)m->count * 2, (unsigned long long)packed_params(m));
	if (ssd_inky_ignores(m))
		return;
	regs->set[m->command] = true;
	store_address(m, ssd_address(m));
	store_waveform(m, regs);
	store_display(m, regs);
}

/* The bytes that did not come keep their values. */
void ssd_store_short(struct sim_model *m)
{
	struct ssd_axis *y = &ssd_address(m)->y;

	if (m->command == SSD_Y_COUNTER && m->count == 1)
		load_counter(y, (y->home & 0xff00) | m->params[0]);
	if (m->command == SSD_GATES && m->count == 2)
		ssd_regs(m)->last_gate = number(m->params, true);
}
