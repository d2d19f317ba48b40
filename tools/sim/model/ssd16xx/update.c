// SPDX-License-Identifier: GPL-2.0-only
/* Command 20 of an SSD16xx: the update sequence. */
#include "ssd16xx.h"

/* Command 22, run from the top down. */
#define CLOCK_ON		BIT(7)
#define ANALOG_ON		BIT(6)
#define SENSE			BIT(5)
#define LOAD_OTP		BIT(4)
#define MODE_2			BIT(3)
#define DISPLAY			BIT(2)
#define ANALOG_OFF		BIT(1)
#define CLOCK_OFF		BIT(0)

/* Not measured: the least that any sequence takes, and the sensor or the OTP on their own. */
#define SEQUENCE_NS		SIM_US(500)
#define LOAD_NS			SIM_MS(5)

/* In command 37. */
#define PING_PONG_BYTE		5
#define SSD1675_PING_PONG_BYTE	4
#define PING_PONG		BIT(6)
/* S8 to S167. */
#define NARROW_SOURCES		160

static void check_setup(struct sim_model *m, unsigned int mode)
{
	const struct ssd_registers *regs = ssd_regs(m);

	if (ssd_state(m)->stage == SSD_SKIPPED_SOFT_RESET && mode == 1)
		sim_violation(m, "no-soft-reset", "a mode 1 display with no 12 since RES#");
	ssd_state(m)->stage = SSD_READY;

	if (!ssd_has(m, SSD_GATES_OPTIONAL))
		ssd_require(m, SSD_GATES);
	if (!ssd_has(m, SSD_BORDER_OPTIONAL))
		ssd_require(m, SSD_BORDER);
	if (ssd_glass(m)->soft_start)
		ssd_require(m, SSD_SOFT_START);
	if (ssd_has(m, SSD_NEEDS_BLOCKS)) {
		ssd_require(m, SSD_ANALOG_BLOCK);
		ssd_require(m, SSD_DIGITAL_BLOCK);
	}
	if (regs->last_gate + 1 < m->panel->height || regs->last_gate >= ssd_gates(m->panel))
		sim_violation(m, "gates", "%u gates scanned; the glass has %u, the chip %u",
			      regs->last_gate + 1, m->panel->height, ssd_gates(m->panel));
	if (regs->ram_options[1] & SSD_NARROW_SOURCES &&
	    (m->panel->width > NARROW_SOURCES || ssd_glass(m)->all_sources))
		sim_violation(m, "sources", "21 leaves only S8 to S167 for %u pixels",
			      m->panel->width);
	if (mode == 2 && ssd_plane_option(m, SSD_OLD) & SSD_RAM_BYPASS)
		sim_violation(m, "bypass", "mode 2 with the old image bypassed");
}

static bool swaps_planes(struct sim_model *m, unsigned int mode)
{
	const struct ssd_registers *regs = ssd_regs(m);
	unsigned int byte = ssd_is(m, SSD1675A) ? SSD1675_PING_PONG_BYTE : PING_PONG_BYTE;

	if (ssd_has(m, SSD_FIRST_GENERATION))
		return true;
	if (mode != 2)
		return false;
	if (regs->set[SSD_DISPLAY_OPTIONS])
		return regs->display_options[byte] & PING_PONG;
	return m->options.ping_pong == SIM_UNSET ? ssd_glass(m)->ping_pong : m->options.ping_pong;
}

/* Returns false if no waveform runs. */
static bool display(struct sim_model *m, unsigned int mode, uint64_t switching_ns)
{
	struct ssd_waveform waveform;

	if (!m->stats.high_voltage) {
		sim_violation(m, "no-analog", "display with the booster off");
		return false;
	}
	check_setup(m, mode);
	if (!ssd_get_waveform(m, mode, &waveform))
		return false;

	ssd_move_ink(m, mode, &waveform);
	ssd_state(m)->swapped ^= swaps_planes(m, mode);
	sim_refresh(m, &(struct sim_refresh){
		.kind = waveform.kind,
		.waveform_ns = waveform.ns,
		.switching_ns = switching_ns,
		.border = ssd_border_ink(m, &waveform),
	});
	return true;
}

static void sense(struct sim_model *m)
{
	struct ssd_registers *regs = ssd_regs(m);
	bool as_inky = ssd_is_later_inky(m) && !regs->set[SSD_SENSOR] && !regs->set[SSD_SEQUENCE];

	if (regs->sensor != SSD_SENSOR_INTERNAL && !as_inky)
		sim_violation(m, "no-sensor", "reading the external sensor, which is not fitted");
	regs->temperature = m->options.temperature * 16;
	regs->temperature_source = SSD_DEGREES_SENSED;
}

/* Returns the time that the booster takes, before and after the rest of the sequence. */
static uint64_t switch_analog(struct sim_model *m, uint8_t sequence)
{
	unsigned int ms = 0;

	if (sequence & ANALOG_ON && !m->stats.high_voltage) {
		sim_high_voltage(m, true);
		ms += ssd_chip(m)->analog_on_ms;
	}
	if (sequence & ANALOG_OFF && m->stats.high_voltage) {
		ssd_state(m)->analog_off_due = true;
		ms += ssd_chip(m)->analog_off_ms;
	}
	return SIM_MS(ms);
}

unsigned int ssd_display_mode(struct sim_model *m)
{
	return ssd_regs(m)->sequence & MODE_2 && !ssd_has(m, SSD_FIRST_GENERATION) ? 2 : 1;
}

void ssd_activate(struct sim_model *m)
{
	struct ssd_registers *regs = ssd_regs(m);
	uint8_t sequence = regs->sequence;
	unsigned int mode = ssd_display_mode(m);
	uint8_t slow_steps = ssd_has(m, SSD_QUICK_LOAD) ? SENSE : SENSE | LOAD_OTP;
	uint64_t ns;

	if (!ssd_is_later_inky(m))
		ssd_require(m, SSD_SEQUENCE);
	if (sequence & MODE_2 && ssd_has(m, SSD_FIRST_GENERATION))
		sim_violation(m, "initial-pass", "22 asks for the unproved initial pass");
	if (!regs->clock && !(sequence & CLOCK_ON) &&
	    sequence & (ANALOG_ON | SENSE | LOAD_OTP | DISPLAY)) {
		sim_violation(m, "no-clock", "sequence %02X with the oscillator off", sequence);
		return;
	}
	regs->clock = (regs->clock || sequence & CLOCK_ON) && !(sequence & CLOCK_OFF);

	ns = switch_analog(m, sequence);
	if (sequence & SENSE)
		sense(m);
	if (sequence & LOAD_OTP)
		ssd_load_otp(m, mode);
	/* The measured times of refreshes include the sensor and the load. */
	if (!(sequence & DISPLAY) || !display(m, mode, ns))
		sim_busy(m, ns + (sequence & slow_steps ? LOAD_NS : SEQUENCE_NS));
}
