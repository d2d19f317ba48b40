// SPDX-License-Identifier: GPL-2.0-only
/* The connector: power, RES# and the bus, with the rules that all chips share. */
#include "common.h"

/* What is longer carries pixels or a LUT. */
#define LONGEST_REGISTER 16

void sim_end_command(struct sim_model *m)
{
	if (m->panel->chip->exchange || (m->command != SIM_NO_COMMAND && !m->dropping))
		m->panel->chip->end(m);
	m->command = SIM_NO_COMMAND;
	m->dropping = false;
	sim_report_anew(m);
}

static void interrupt(struct sim_model *m, const char *cause)
{
	sim_end_command(m);
	if (m->stats.refreshing && m->now <= m->overdue_at && !m->faults.stuck)
		sim_violation(m, "refresh-cut", "%s during a refresh", cause);
	if (m->panel->chip->interrupt)
		m->panel->chip->interrupt(m);
	sim_halt(m);
}

void sim_brown_out(struct sim_model *m)
{
	sim_halt(m);
	m->panel->chip->power_up(m);
}

void sim_power(struct sim_model *m, uint64_t now, bool on)
{
	sim_advance(m, now);
	if (on == m->powered)
		return;
	if (on) {
		m->powered_at = m->now;
		m->panel->chip->power_up(m);
	} else {
		interrupt(m, "power off");
	}
	m->powered = on;
}

void sim_reset_pin(struct sim_model *m, uint64_t now, bool level)
{
	const struct sim_chip *chip = m->panel->chip;

	sim_advance(m, now);
	if (m->in_reset == !level)
		return;
	m->in_reset = !level;
	if (!level) {
		m->reset_at = m->now;
		interrupt(m, "reset");
		return;
	}
	if (!m->powered)
		return;

	m->faults.grace = m->faults.spi_error || m->faults.unwired || m->faults.miso ||
			  m->faults.late_us > SIM_LATE_ALLOWANCE_US;
	if (m->now - m->reset_at < chip->reset_pulse_ns)
		sim_violation(m, "reset-pulse", "RES# low for %u us, not %u",
			      (uint32_t)(m->now - m->reset_at) / 1000, chip->reset_pulse_ns / 1000);
	m->stats.resets++;
	m->ready_at = m->now + chip->reset_recovery_ns;
	chip->reset(m);
	sim_disturb_busy(m);
}

void sim_select(struct sim_model *m, uint64_t now, bool selected, unsigned int spi_mode)
{
	const struct sim_chip *chip = m->panel->chip;

	sim_advance(m, now);
	m->spi_mode = spi_mode;
	if (selected == m->selected)
		return;
	m->selected = selected;
	m->selection_bytes = 0;
	m->cs_held = false;
	if (!chip->exchange)
		return;
	if (selected)
		chip->packet_start(m);
	else
		chip->packet_end(m);
}

bool sim_address_chips(struct sim_model *m, uint64_t now, unsigned int mask)
{
	sim_advance(m, now);
	if (!mask || mask > (m->panel->chip->two_selects ? BIT(0) | BIT(1) : BIT(0)))
		return false;
	if (mask != m->chips) {
		m->selection_bytes = 0;
		m->cs_held = false;
	}
	m->chips = mask;
	return true;
}

void sim_select_chips(struct sim_model *m, uint64_t now, unsigned int mask, unsigned int spi_mode)
{
	mask &= BIT(sim_select_count(m->panel)) - 1;
	sim_select(m, now, sim_address_chips(m, now, mask), spi_mode);
}

/* Returns whether the chip hears the byte. */
static bool check_bus(struct sim_model *m, uint32_t hz, uint32_t max_hz)
{
	if (!m->selected && sim_violation(m, "no-select", "traffic with CS high"))
		return false;
	if (!m->powered && sim_violation(m, "no-power", "traffic without power"))
		return false;
	if (m->in_reset && sim_violation(m, "in-reset", "traffic with RES# low"))
		return false;
	if (m->sleeping && sim_violation(m, "asleep", "traffic in deep sleep"))
		return false;

	if (m->now < m->powered_at + m->panel->chip->power_up_ns)
		sim_violation(m, "power-up-time", "traffic too soon after power-up");
	if (m->now < m->ready_at)
		sim_violation(m, "reset-time", "traffic too soon after a reset");
	if (m->spi_mode)
		sim_violation(m, "spi-mode", "SPI mode %u, not 0", m->spi_mode);
	m->hz = hz;
	if (hz > max_hz)
		sim_violation(m, "clock", "%u Hz is above the chip's %u", hz, max_hz);
	m->selection_bytes++;
	return true;
}

static bool check_idle(struct sim_model *m)
{
	if (m->command == SIM_POLL_COMMAND || !(m->busy || m->faults.stuck))
		return true;
	return !sim_violation(m, "busy", "command %02X while busy", m->command);
}

static void write_command(struct sim_model *m, uint32_t hz, uint8_t command)
{
	const struct sim_chip *chip = m->panel->chip;

	sim_end_command(m);
	m->command = command;
	m->count = 0;
	m->reads = 0;
	m->cs_held = true;
	m->dropping = true;

	if (memchr(chip->otp_commands, command, chip->otp_command_count)) {
		sim_damage(m, "otp", "command %02X writes OTP or flash, or prepares to", command);
		return;
	}
	if (!check_bus(m, hz, chip->write_hz) || !check_idle(m))
		return;
	if (command == SIM_POLL_COMMAND) {
		m->awaits_poll = false;
		if (!chip->polled)
			return;
	}
	m->dropping = !chip->command(m);
}

static void write_data(struct sim_model *m, uint32_t hz, uint8_t byte)
{
	if (m->dropping || !check_bus(m, hz, m->panel->chip->write_hz))
		return;
	if (m->command == SIM_NO_COMMAND) {
		sim_violation(m, "stray-data", "data without a command");
		return;
	}
	if ((m->count || !m->panel->chip->busy_at_command) && !check_idle(m))
		return;
	if (m->count < SIM_MAX_PARAMS)
		m->params[m->count] = byte;
	m->count++;
	m->panel->chip->data(m, byte);
	if (m->count <= LONGEST_REGISTER && !m->busy && !m->sleeping)
		sim_disturb_busy(m);
}

static uint8_t on_line(enum sim_read_line line, uint8_t byte)
{
	if (line == SIM_READ_WIRED)
		return byte;
	return line == SIM_READ_LOW ? 0x00 : 0xff;
}

uint8_t sim_exchange(struct sim_model *m, uint64_t now, uint32_t hz, bool data, uint8_t byte)
{
	const struct sim_chip *chip = m->panel->chip;

	sim_advance(m, now);
	m->stats.bytes++;
	if (chip->exchange)
		return on_line(m->faults.miso,
			       check_bus(m, hz, chip->write_hz) ? chip->exchange(m, byte) : 0);

	if (chip->framed_by_select && data != m->cs_held) {
		sim_violation(m, "select-held", "%02X is taken as %s, against D/C", byte,
			      data ? "a command, as CS has just fallen" : "data, as CS is held");
		data = m->cs_held;
	}
	if (data)
		write_data(m, hz, byte);
	else
		write_command(m, hz, byte);
	return 0;
}

void sim_write(struct sim_model *m, uint64_t now, uint32_t hz, bool data, uint8_t byte)
{
	sim_exchange(m, now, hz, data, byte);
}

uint8_t sim_read(struct sim_model *m, uint64_t now, uint32_t hz, bool data)
{
	uint8_t byte = 0xff;

	if (m->panel->chip->exchange)
		return sim_exchange(m, now, hz, data, 0);

	sim_advance(m, now);
	if (!m->dropping && check_bus(m, hz, m->panel->chip->read_hz)) {
		if (!data || m->command == SIM_NO_COMMAND) {
			sim_violation(m, "stray-read", "read with D/C low or without a command");
		} else {
			byte = m->panel->chip->read(m);
			m->reads++;
		}
	}
	return on_line(m->options.read_line, byte);
}
