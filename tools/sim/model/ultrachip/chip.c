// SPDX-License-Identifier: GPL-2.0-only
/* The UltraChip command interpreter: resets, power, sleep and replies. */
#include "uc.h"

#define SLEEP_CODE		0xa5
#define LONGEST_PULSE_NS	SIM_MS(10)
/* No source gives the time of a measurement. */
#define MEASURE_NS		SIM_MS(5)
#define SOFT_RESET_NS		SIM_MS(1)

#define STATUS_IDLE		BIT(0)
#define STATUS_OFF		BIT(1)
#define STATUS_ON		BIT(2)
#define STATUS_FRAME_COMPLETE	BIT(3)

#define BYPASS_OPEN		BIT(0)
#define FLASH_WAKE		0xab

static size_t state_size(const struct sim_panel *panel)
{
	return sizeof(struct uc_state) + uc_ram_size(panel);
}

static void restore_defaults(struct sim_model *m)
{
	struct uc_state *state = uc_state(m);
	bool was_reset = state->was_reset;
	uint8_t *interval = uc_register(m, UC_DATA_INTERVAL)->bytes;

	memset(state, 0, sizeof(*state));
	state->was_reset = was_reset;
	uc_register(m, UC_PANEL_SETTING)->bytes[0] = uc_is(m, IL91874) ? 0x07 : 0x0f;
	uc_register(m, UC_PLL)->bytes[0] = uc_is(m, UC8179) ? 0x06 : 0x3c;
	if (uc_glass(m)->interval)
		*interval = uc_glass(m)->interval;
	else if (uc_is(m, UC8179))
		*interval = 0x31;
	else
		*interval = uc_is(m, UC8159) ? 0xf7 : 0xd7;
}

static void power_up(struct sim_model *m)
{
	restore_defaults(m);
	uc_forget_ram(m);
	uc_state(m)->was_reset = false;
}

static void hardware_reset(struct sim_model *m)
{
	/* Waveshare's partial mode counts on the UC8179's old plane across RES#. */
	bool keeps_ram = uc_is(m, UC8179) && m->options.replay && !m->options.reset_loses_ram;

	if (m->now - m->reset_at > LONGEST_PULSE_NS && m->now - m->powered_at > LONGEST_PULSE_NS)
		sim_warning(m, "reset-long", "RES# low for over 10 ms cuts some boards' power");
	restore_defaults(m);
	if (!keeps_ram)
		uc_forget_ram(m);
	uc_state(m)->was_reset = true;
}

static void check_select(struct sim_model *m)
{
	if (uc_is(m, IL91874) && m->selection_bytes > 1)
		sim_violation(m, "select-per-byte", "CS must rise after every byte (command %02X)",
			      m->command);
}

/* With the bypass open the flash chip hears the bus, and most codes mean something to it. */
static bool goes_to_flash(struct sim_model *m)
{
	if (!uc_is(m, UC8159) || !(uc_byte(m, UC_FLASH_BYPASS) & BYPASS_OPEN) ||
	    m->command == UC_FLASH_BYPASS || m->command == UC_STATUS)
		return false;
	if (m->command != FLASH_WAKE)
		sim_damage(m, "flash-write", "%02X reaches the waveform flash", m->command);
	return true;
}

static bool has_seven_inks(const struct sim_model *m)
{
	return uc_is(m, UC8159) && !uc_glass(m)->flash_frames;
}

static void power_off(struct sim_model *m)
{
	uint64_t late_ns = has_seven_inks(m) ? SIM_MS(m->options.late_power_off_ms) : 0;

	if (!m->stats.high_voltage && !uc_state(m)->measuring && !m->options.replay)
		sim_warning(m, "already-off", "command 02 with the power off");
	uc_state(m)->measuring = false;
	sim_high_voltage(m, false);
	sim_busy_late(m, late_ns, SIM_MS(uc_make(m)->power_off_ms));
	/* Waveshare waits for BUSY to fall, then pauses, and never needs it to rise. */
	if (late_ns)
		sim_hold_busy(m, late_ns);
}

static void measure_temperature(struct sim_model *m)
{
	bool needs_power = uc_is(m, IL91874) || uc_is(m, UC8159);

	if (needs_power && !m->stats.high_voltage && !uc_state(m)->measuring)
		sim_violation(m, "sensor-off", "command 40 needs the power on");
	sim_busy(m, MEASURE_NS);
}

static void execute(struct sim_model *m)
{
	struct uc_state *state = uc_state(m);
	struct uc_area area;

	switch (m->command) {
	case UC_POWER_OFF:
		power_off(m);
		break;
	case UC_POWER_ON:
		sim_high_voltage(m, true);
		sim_busy(m, SIM_MS(uc_make(m)->power_on_ms));
		break;
	case UC_POWER_ON_MEASURE:
		state->measuring = true;
		sim_busy(m, MEASURE_NS);
		break;
	case UC_REFRESH:
		area = uc_active_area(m);
		uc_refresh(m, &area);
		break;
	case UC_TEMPERATURE:
		measure_temperature(m);
		break;
	case UC_WINDOW:
		if (!state->windowed)
			sim_violation(m, "window-mode", "command 90 outside 91 and 92");
		break;
	case UC_WINDOW_IN:
	case UC_WINDOW_OUT:
		state->windowed = m->command == UC_WINDOW_IN;
		break;
	}
}

static bool acts_on_its_byte(const struct sim_model *m)
{
	return uc_is(m, UC8253B) && (m->command == UC_POWER_OFF || m->command == UC_REFRESH);
}

static bool command(struct sim_model *m)
{
	check_select(m);
	if (!uc_state(m)->was_reset && m->command != UC_STATUS)
		sim_violation(m, "no-reset", "command %02X before the first reset", m->command);
	if (m->now < uc_state(m)->awake_at)
		sim_violation(m, "soft-reset-time", "command %02X within 1 ms of a soft reset",
			      m->command);
	if (m->command != UC_STATUS)
		sim_release_busy(m);
	/* A replay gets this far with a 12 that is repeated during the refresh. */
	if (m->command == UC_REFRESH && m->busy)
		return false;
	if (goes_to_flash(m) || !uc_check_command(m))
		return false;

	uc_state(m)->writing_ram = uc_writes_ram(m);
	if (uc_state(m)->writing_ram)
		uc_begin_ram_write(m);
	else if (!acts_on_its_byte(m))
		execute(m);
	return true;
}

static void set_panel(struct sim_model *m, uint8_t setting)
{
	if (!(setting & UC_NO_RESET)) {
		restore_defaults(m);
		if (uc_is(m, UC8253))
			uc_state(m)->awake_at = m->now + SOFT_RESET_NS;
		else
			uc_forget_ram(m);
	}
	if (!(setting & UC_NO_RESET) || !(setting & UC_BOOSTER))
		sim_high_voltage(m, false);
}

static void deep_sleep(struct sim_model *m, uint8_t code)
{
	if (code != SLEEP_CODE) {
		sim_violation(m, "sleep-code", "command 07 with %02X, not A5", code);
		return;
	}
	if (m->stats.high_voltage)
		sim_violation(m, "sleep-powered", "deep sleep with the high voltage on");
	sim_high_voltage(m, false);
	uc_forget_ram(m);
	sim_sleep(m);
}

static void first_parameter(struct sim_model *m, uint8_t byte)
{
	if (m->command == UC_PANEL_SETTING)
		set_panel(m, byte);
	else if (m->command == UC_DEEP_SLEEP)
		deep_sleep(m, byte);
	else if (acts_on_its_byte(m))
		execute(m);
	/* GxEPD2 opens it to wake the flash; goes_to_flash() watches what follows. */
	else if (m->command == UC_FLASH_BYPASS && uc_is(m, UC8159) && byte & BYPASS_OPEN &&
		 !m->options.replay)
		sim_damage(m, "flash-bypass", "65 01 opens the bus to the waveform flash");
}

static void data(struct sim_model *m, uint8_t byte)
{
	struct uc_register *reg = uc_register(m, m->command);
	struct uc_area area;

	check_select(m);
	if (uc_state(m)->writing_ram) {
		uc_write_ram(m, byte);
		return;
	}
	if (m->count <= sizeof(reg->bytes)) {
		reg->bytes[m->count - 1] = byte;
		reg->length = m->count;
	}

	if (m->count == 1) {
		first_parameter(m, byte);
	} else if (m->command == UC_TUNING && m->count == 2) {
		uc_tune(m);
	} else if (m->command == UC_WINDOW && m->count == uc_window_header(m)) {
		uc_state(m)->window = uc_parse_window(m);
	} else if (m->command == UC_WINDOW_REFRESH && m->count == UC_WINDOW_HEADER) {
		area = uc_parse_window(m);
		uc_refresh(m, &area);
	}
}

static void end(struct sim_model *m)
{
	if (uc_state(m)->writing_ram)
		uc_end_ram_write(m);
	else
		uc_check_parameters(m);
}

static uint8_t status(const struct sim_model *m)
{
	return (m->busy || m->faults.stuck ? 0 : STATUS_IDLE) |
	       (m->stats.high_voltage ? STATUS_ON : STATUS_OFF) |
	       (uc_state(m)->frame_complete ? STATUS_FRAME_COMPLETE : 0);
}

static uint8_t next_reply_byte(struct sim_model *m)
{
	if (m->command == UC_STATUS && !m->reads)
		return status(m);

	if (m->command != UC_TEMPERATURE || m->reads > 1)
		sim_violation(m, "no-reply", "command %02X has no reply byte %u", m->command,
			      m->reads + 1);
	else if (m->busy)
		sim_violation(m, "reply-early", "the temperature is read while it is measured");
	else
		return m->reads ? 0 : m->options.temperature;
	return 0xff;
}

static const uint8_t otp_commands[] = { UC_PROGRAM_MODE, UC_PROGRAM };

const struct sim_chip uc_chip = {
	.busy_level = false,
	.polled = true,
	.write_hz = 10000000,
	.read_hz = 6666666,
	.reset_pulse_ns = SIM_MS(2),
	.reset_recovery_ns = SIM_MS(10),
	.busy_delay_ns = SIM_US(200),
	.otp_commands = otp_commands,
	.otp_command_count = ARRAY_SIZE(otp_commands),
	.state_size = state_size,
	.power_up = power_up,
	.reset = hardware_reset,
	.command = command,
	.data = data,
	.end = end,
	.read = next_reply_byte,
	.describe = uc_describe,
	.tolerates = uc_tolerates,
};
