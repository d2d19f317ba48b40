// SPDX-License-Identifier: GPL-2.0-only
/* The command interpreter of the packed-pixel chips, and what tells them apart. */
#include "packed.h"

#define SLEEP_CODE		0xa5
#define SECOND_PAGE		0xa5
#define USE_FALSE_TEMPERATURE	BIT(1)
#define PICK_RIGHT		0x01
#define PICK_LEFT		0x02

/* No source gives these times. */
#define BOOT_NS			SIM_MS(10)
#define LOAD_WAVEFORM_NS	SIM_MS(20)
/* A 12 whose parameter does not come starts its refresh after this long. */
#define PARAMETER_WAIT_NS	SIM_MS(50)

static size_t state_size(const struct sim_panel *panel)
{
	return sizeof(struct packed_state) + packed_chip_count(panel) * packed_ram_size(panel);
}

static void power_up(struct sim_model *m)
{
	memset(packed_state(m), 0, sizeof(struct packed_state));
}

static void interrupt(struct sim_model *m)
{
	struct packed_state *state = packed_state(m);

	if (state->refreshed && !state->overdue && !m->stats.refreshing &&
	    !packed_part(m)->stays_on)
		sim_violation(m, "power-kept", "no 02 between a refresh and a reset or power-off");
	state->refreshed = false;
}

static void hardware_reset(struct sim_model *m)
{
	power_up(m);
	packed_state(m)->was_reset = true;
	sim_busy(m, BOOT_NS);
}

static bool is_setting(const struct sim_model *m)
{
	const struct packed_part *part = packed_part(m);

	return memchr(part->settings, m->command, part->setting_count);
}

static void power_off(struct sim_model *m)
{
	struct packed_state *state = packed_state(m);

	sim_high_voltage(m, false);
	state->refreshed = false;
	if (packed_part(m)->busy_when_off) {
		sim_hold_busy(m, SIM_MS(m->options.late_power_off_ms));
	} else {
		state->switching_off = true;
		sim_busy(m, SIM_MS(packed_glass(m->panel)->off_ms));
	}
}

static void load_waveform(struct sim_model *m)
{
	struct packed_state *state = packed_state(m);
	int cascade = packed_byte(m, PACKED_CASCADE);
	int temperature = packed_byte(m, PACKED_FALSE_TEMPERATURE);

	state->false_temperature = cascade != SIM_UNSET && cascade & USE_FALSE_TEMPERATURE &&
				   temperature != SIM_UNSET;
	state->temperature = temperature;
	sim_busy(m, LOAD_WAVEFORM_NS);
}

/* Returns false for a command that this chip is not known to have. */
static bool execute(struct sim_model *m)
{
	struct packed_state *state = packed_state(m);

	switch (m->command) {
	case PACKED_WRITE_RAM:
		packed_check_resolution(m);
		return true;
	case PACKED_PICK_CHIP:
		return packed_glass(m->panel)->cascaded;
	case PACKED_WINDOW:
		return packed_part(m)->has_window && packed_chip_count(m->panel) == 1;
	case PACKED_LOAD_WAVEFORM:
		if (!packed_part(m)->loads_waveform)
			return false;
		load_waveform(m);
		break;
	case PACKED_POWER_OFF:
		power_off(m);
		break;
	case PACKED_POWER_ON:
		if (!packed_byte(m, PACKED_START_UP))
			sim_violation(m, "set-up-late", "04 without 68 01 before it");
		sim_high_voltage(m, true);
		sim_busy(m, SIM_MS(packed_glass(m->panel)->on_ms));
		break;
	case PACKED_REFRESH:
		state->refresh_due = true;
		state->refresh_parameter = SIM_UNSET;
		sim_busy(m, PARAMETER_WAIT_NS);
		break;
	case PACKED_DEEP_SLEEP:
		break;
	default:
		return false;
	}
	if (state->hearing != packed_all_chips(m->panel))
		sim_violation(m, "both-chips", "command %02X reaches only one chip", m->command);
	return true;
}

static bool begin(struct sim_model *m)
{
	struct packed_state *state = packed_state(m);

	/* A replay gets this far with a 02 during the refresh. */
	if (m->stats.refreshing)
		return false;
	if (!state->was_reset)
		sim_violation(m, "no-reset", "command %02X before the first reset", m->command);
	if (!state->commanded)
		state->first_command = m->command;
	state->commanded = true;
	sim_release_busy(m);

	if (packed_glass(m->panel)->cascaded)
		state->hearing = state->picked ? state->picked : PACKED_BOTH;
	else
		state->hearing = m->chips;
	if (is_setting(m) || execute(m))
		return true;
	sim_violation(m, "unknown-command", "no working driver sends %02X to this chip",
		      m->command);
	return false;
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
	sim_sleep(m);
}

static void start_refresh(struct sim_model *m)
{
	if (!packed_state(m)->refresh_due)
		return;
	packed_state(m)->refresh_due = false;
	packed_refresh(m);
}

static void first_parameter(struct sim_model *m, uint8_t byte)
{
	struct packed_state *state = packed_state(m);
	uint8_t most = 0;

	switch (m->command) {
	case PACKED_DEEP_SLEEP:
		deep_sleep(m, byte);
		return;
	case PACKED_REFRESH:
		/* Some of Waveshare's files for four inks send 01. */
		most = m->panel->inks == SIM_FOUR_INKS;
		state->refresh_parameter = byte;
		start_refresh(m);
		break;
	case PACKED_PICK_CHIP:
		most = PICK_LEFT;
		state->picked = byte == PICK_LEFT ? PACKED_LEFT :
				byte == PICK_RIGHT ? PACKED_RIGHT : 0;
		break;
	/* These act without a parameter too, but their time counts from it. */
	case PACKED_POWER_OFF:
		power_off(m);
		break;
	case PACKED_LOAD_WAVEFORM:
		load_waveform(m);
		break;
	default:
		return;
	}
	if (byte > most)
		sim_violation(m, "parameter-value", "command %02X with %02X", m->command, byte);
}

static void data(struct sim_model *m, uint8_t byte)
{
	if (m->panel->chip->two_selects && m->chips != packed_state(m)->hearing)
		sim_violation(m, "select-changed", "%02X and its data go to different chips",
			      m->command);
	if (m->command == PACKED_WRITE_RAM)
		packed_write_ram(m, byte);
	else if (m->command == PACKED_WINDOW && m->count == PACKED_WINDOW_BYTES)
		packed_check_window(m);
	else if (m->count == 1 && !is_setting(m))
		first_parameter(m, byte);
}

static void end(struct sim_model *m)
{
	uint32_t least = 1, most = 1;

	if (m->command == PACKED_WRITE_RAM) {
		packed_end_ram(m);
		return;
	}
	if (is_setting(m)) {
		most = PACKED_REGISTER_BYTES;
		packed_store(m);
		if (m->command == PACKED_PAGE && m->count)
			packed_state(m)->paged = m->params[0] == SECOND_PAGE;
	} else if (m->command == PACKED_POWER_ON) {
		least = 0;
		most = 0;
	} else if (m->command == PACKED_LOAD_WAVEFORM) {
		least = 0;
	} else if (m->command == PACKED_WINDOW) {
		least = PACKED_WINDOW_BYTES;
		most = PACKED_WINDOW_BYTES;
	}
	if (m->count < least || m->count > most)
		sim_violation(m, "parameter-count", "command %02X with %u parameters", m->command,
			      m->count);
}

static uint8_t read(struct sim_model *m)
{
	sim_violation(m, "no-reply", "no working driver reads this chip");
	return 0xff;
}

static void done(struct sim_model *m)
{
	packed_state(m)->switching_off = false;
	start_refresh(m);
}

static bool has_spare_bytes(const struct sim_model *m)
{
	size_t size = packed_ram_size(m->panel);

	if (packed_chip_count(m->panel) > 1)
		return m->count > size;
	/* Adafruit rounds its buffer's rows up to 8 pixels, but packs them without the gaps. */
	return packed_part(m) == &packed_jd796xx && packed_row_pixels(m->panel) % 8 &&
	       m->count == size + m->panel->height;
}

static bool tolerates(struct sim_model *m, const char *rule)
{
	bool large = packed_part(m) == &packed_el133uf1;

	if (!strcmp(rule, "busy"))
		return m->command == PACKED_DEEP_SLEEP ? packed_state(m)->switching_off :
		       m->command == PACKED_POWER_OFF && m->stats.refreshing && large;
	if (!strcmp(rule, "parameter-count"))
		return m->command == PACKED_POWER_OFF && !m->count && packed_part(m)->stays_on;
	/* Its 02 came during the refresh, and was ignored. */
	if (!strcmp(rule, "power-kept"))
		return large && m->in_reset;
	if (!strcmp(rule, "ram-size"))
		return has_spare_bytes(m);
	/* GxEPD2 waits for BUSY instead, and that is judged all the same. */
	if (!strcmp(rule, "reset-time"))
		return packed_part(m)->has_window;
	if (!strcmp(rule, "sleep-powered"))
		return packed_glass(m->panel)->cascaded;
	/* Waveshare raises the power and RES# together, and gives a proper pulse after that. */
	if (!strcmp(rule, "reset-pulse"))
		return m->now == m->reset_at;
	/* It also sends 04 in its set-up, however long the first picture takes to come. */
	return !strcmp(rule, "high-voltage-idle");
}

/* 90 and 91 burn the OTP and 92 reads it; the others do such things on related chips. */
static const uint8_t otp_commands[] = { 0x80, 0x90, 0x91, 0x92, 0xa0, 0xa1 };

static const uint8_t spd1657_settings[] = {
	0x00, 0x01, 0x03, 0x05, 0x06, 0x08, 0x13, 0x30, 0x41, 0x50, 0x60, 0x61, 0x82, 0x84, 0x86,
	0xaa, 0xe0, 0xe3, 0xe6,
};

static const uint8_t el133uf1_settings[] = {
	0x00, 0x01, 0x03, 0x05, 0x06, 0x30, 0x50, 0x60, 0x61, 0x74, 0x86, 0xa4, 0xa5, 0xb0, 0xb1,
	0xb6, 0xb7, 0xe0, 0xe3, 0xf0,
};

static const uint8_t key66_settings[] = {
	0x00, 0x01, 0x03, 0x06, 0x41, 0x50, 0x60, 0x61, 0x66, 0x68, 0x84, 0xb0, 0xe3, 0xf0,
};

static const uint8_t jd796xx_settings[] = {
	0x00, 0x01, 0x03, 0x06, 0x30, 0x41, 0x4d, 0x50, 0x60, 0x61, 0x62, 0x65, 0x66, 0x82, 0xa8,
	0xae, 0xb0, 0xb4, 0xb5, 0xb6, 0xbd, 0xbe, 0xc3, 0xc9, 0xda, 0xdc, 0xdd, 0xde, 0xe0, 0xe3,
	0xe5, 0xe6, 0xe7, 0xe8, 0xe9, 0xef, 0xf6, 0xfd, 0xff,
};

/* Pimoroni's longest time-out, which it sleeps through when BUSY reads idle. */
#define BLIND_WAIT_MS 45000

/* The reset's times are the shortest that a working driver allows. */
#define CHIP(pulse_ms, recovery_ms, ...) {						\
	.busy_at_command = true, .write_hz = 10000000, .read_hz = 10000000,		\
	.blind_wait_ms = BLIND_WAIT_MS,							\
	.power_up_ns = SIM_MS(10), .reset_pulse_ns = SIM_MS(pulse_ms),			\
	.reset_recovery_ns = SIM_MS(recovery_ms), .otp_commands = otp_commands,		\
	.otp_command_count = ARRAY_SIZE(otp_commands), .state_size = state_size,	\
	.power_up = power_up, .reset = hardware_reset, .command = begin,		\
	.data = data, .end = end, .read = read, .describe = packed_describe,		\
	.interrupt = interrupt, .done = done, .tolerates = tolerates, __VA_ARGS__ }

const struct packed_part packed_spd1657 = {
	.chip = CHIP(2, 50),
	.settings = spd1657_settings,
	.setting_count = ARRAY_SIZE(spd1657_settings),
};

const struct packed_part packed_el133uf1 = {
	.chip = CHIP(30, 30, .two_selects = true, .framed_by_select = true),
	.settings = el133uf1_settings,
	.setting_count = ARRAY_SIZE(el133uf1_settings),
	.busy_when_off = true,
};

const struct packed_part packed_key66 = {
	.chip = CHIP(2, 20),
	.settings = key66_settings,
	.setting_count = ARRAY_SIZE(key66_settings),
};

const struct packed_part packed_jd796xx = {
	.chip = CHIP(2, 20),
	.settings = jd796xx_settings,
	.setting_count = ARRAY_SIZE(jd796xx_settings),
	.loads_waveform = true,
	.has_window = true,
	.stays_on = true,
};

const struct packed_part packed_jd796xx_pair = {
	.chip = CHIP(2, 20, .two_selects = true),
	.settings = jd796xx_settings,
	.setting_count = ARRAY_SIZE(jd796xx_settings),
	.stays_on = true,
};

const struct packed_part packed_hx8717 = {
	.chip = CHIP(1, 20),
	.settings = jd796xx_settings,
	.setting_count = ARRAY_SIZE(jd796xx_settings),
	.has_window = true,
	.stays_on = true,
};
