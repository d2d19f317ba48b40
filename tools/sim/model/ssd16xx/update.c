// SPDX-License-Identifier: GPL-2.0-only
/* Command 20 of an SSD16xx: the update sequence, and the way from RAM to ink. */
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

#define PING_PONG_BYTE		5
#define PING_PONG		BIT(6)
/* S8 to S167. */
#define NARROW_SOURCES		160

#define BORDER_SOURCE		0xc0
#define BORDER_FOLLOWS_LUT	0x00
#define BORDER_FIXED		0x40
#define BORDER_LEVEL		0x30
#define BORDER_VSH1		0x10
#define BORDER_VSL		0x20
#define BORDER_VSH2		0x30
#define BORDER_MAY_BE_RED	BIT(2)
#define BORDER_ROW		0x03

/**
 * struct scan - one pass over the glass
 * @waveform: what it runs
 * @reads_old: the old plane matters
 * @compares: the old plane must equal the ink
 * @old_is_red: the old plane drives an ink that this glass lacks
 * @unwritten: pixels from RAM that the host never wrote
 * @stale: pixels whose old bit is not their ink
 * @wrong: those of them that end up unlike their new bit
 * @red: pixels with the old bit set
 */
struct scan {
	const struct ssd_waveform *waveform;
	bool reads_old;
	bool compares;
	bool old_is_red;
	unsigned int unwritten;
	unsigned int stale;
	unsigned int wrong;
	unsigned int red;
};

static uint8_t plane_option(struct sim_model *m, enum ssd_plane plane)
{
	return ssd_regs(m)->ram_options[0] >> (plane == SSD_OLD ? 4 : 0) & 0xf;
}

/* The byte as the waveform sees it. Clears @written if it is garbage. */
static uint8_t fetch(struct sim_model *m, enum ssd_plane plane, unsigned int address,
		     bool *written)
{
	uint8_t option = plane_option(m, plane);
	unsigned int bank = ssd_bank(m, plane);
	uint8_t byte = ssd_state(m)->ram[bank][address];

	if (option & SSD_RAM_BYPASS)
		return 0;
	*written &= ssd_state(m)->written[bank][address];
	return option & SSD_RAM_INVERT ? ~byte : byte;
}

static uint8_t moved_ink(const struct ssd_waveform *waveform, unsigned int row, uint8_t ink)
{
	const uint8_t *ends = waveform->ink[row];

	if (ends[0] == SIM_BLACK && ends[1] == SIM_WHITE)
		return ink;
	return ends[ink == SIM_WHITE || ink == SIM_LIGHT];
}

/* Drives up to eight pixels from one byte of each plane. */
static void scan_byte(struct sim_model *m, struct scan *scan, unsigned int address, uint8_t *ink,
		      unsigned int pixels)
{
	bool written = true;
	uint8_t new_bits = fetch(m, SSD_NEW, address, &written);
	uint8_t old_bits = scan->reads_old ? fetch(m, SSD_OLD, address, &written) : 0;
	unsigned int i;

	for (i = 0; i < pixels; i++) {
		bool old = old_bits & 0x80 >> i, new = new_bits & 0x80 >> i;
		uint8_t before = ink[i];

		ink[i] = moved_ink(scan->waveform, 2 * old + new, before);
		if (!written) {
			scan->unwritten++;
		} else if (scan->compares && old != (before == SIM_WHITE)) {
			scan->stale++;
			scan->wrong += new != (ink[i] == SIM_WHITE);
		} else {
			scan->red += old;
		}
	}
}

static void scan_glass(struct sim_model *m, struct scan *scan)
{
	const struct ssd_registers *regs = ssd_regs(m);
	const struct ssd_chip *chip = ssd_chip(m);
	unsigned int first_column = ssd_glass(m)->first_source / 8;
	unsigned int width = m->panel->width;
	unsigned int x, y;

	if (regs->ram_options[1] & SSD_NARROW_SOURCES)
		first_column = 0;
	for (y = 0; y < m->panel->height && y <= regs->last_gate; y++) {
		unsigned int row = regs->scan & SSD_SCAN_REVERSED ? regs->last_gate - y : y;

		for (x = 0; row < chip->gates && x < width; x += 8)
			scan_byte(m, scan, row * chip->columns + first_column + x / 8,
				  m->target + y * width + x, width - x < 8 ? width - x : 8);
	}
}

static void move_ink(struct sim_model *m, unsigned int mode, const struct ssd_waveform *waveform)
{
	struct scan scan = {
		.waveform = waveform,
		.compares = waveform->kind == SIM_PARTIAL && m->glass_state == SIM_GLASS_CLEAN,
		.old_is_red = ssd_is(m, SSD1683) && mode == 1 && !ssd_glass(m)->red,
	};

	scan.reads_old = scan.old_is_red || waveform->kind == SIM_PARTIAL ||
			 memcmp(waveform->ink[0], waveform->ink[2], sizeof(waveform->ink) / 2);
	scan_glass(m, &scan);

	if (scan.unwritten)
		sim_ink_violation(m, "ram-unwritten", "%u pixels come from unwritten RAM",
				  scan.unwritten);
	if (scan.wrong)
		sim_ink_violation(m, "old-image", "a stale old image leaves %u pixels wrong",
				  scan.wrong);
	else if (scan.stale)
		sim_ink_violation(m, "old-image-stale", "%u old pixels are not the glass's",
				  scan.stale);
	if (scan.old_is_red && scan.red)
		sim_violation(m, "red-plane", "mode 1 drives %u pixels red: 26 is not bypassed",
			      scan.red);
}

static enum sim_ink border_ink(struct sim_model *m, const struct ssd_waveform *waveform)
{
	enum sim_ink third = m->options.yellow ? SIM_YELLOW : SIM_RED;
	enum sim_ink ink, before = m->stats.border;
	uint8_t border = ssd_regs(m)->border;

	switch (border & (BORDER_SOURCE | BORDER_LEVEL)) {
	case BORDER_FIXED | BORDER_VSH1:
		return SIM_BLACK;
	case BORDER_FIXED | BORDER_VSL:
		return SIM_WHITE;
	case BORDER_FIXED | BORDER_VSH2:
		return ssd_glass(m)->red ? third : before;
	}
	if ((border & BORDER_SOURCE) != BORDER_FOLLOWS_LUT)
		return before;
	ink = moved_ink(waveform, border & BORDER_ROW, before);
	return ink == third && !(border & BORDER_MAY_BE_RED) ? before : ink;
}

static void check_setup(struct sim_model *m, unsigned int mode)
{
	const struct ssd_registers *regs = ssd_regs(m);

	if (ssd_state(m)->stage == SSD_SKIPPED_SOFT_RESET && mode == 1)
		sim_violation(m, "no-soft-reset", "a mode 1 display with no 12 since RES#");
	ssd_state(m)->stage = SSD_READY;

	if (!ssd_is(m, SSD1683))
		ssd_require(m, SSD_GATES);
	ssd_require(m, SSD_BORDER);
	if (regs->last_gate + 1 < m->panel->height || regs->last_gate >= ssd_chip(m)->gates)
		sim_violation(m, "gates", "%u gates scanned; the glass has %u, the chip %u",
			      regs->last_gate + 1, m->panel->height, ssd_chip(m)->gates);
	if (regs->ram_options[1] & SSD_NARROW_SOURCES && m->panel->width > NARROW_SOURCES)
		sim_violation(m, "sources", "21 leaves %u sources for %u pixels", NARROW_SOURCES,
			      m->panel->width);
	if (mode == 2 && plane_option(m, SSD_OLD) & SSD_RAM_BYPASS)
		sim_violation(m, "bypass", "mode 2 with the old image bypassed");
}

static bool swaps_planes(struct sim_model *m, unsigned int mode)
{
	const struct ssd_registers *regs = ssd_regs(m);

	if (ssd_is(m, SSD1673))
		return true;
	if (mode != 2)
		return false;
	if (regs->set[SSD_DISPLAY_OPTIONS])
		return regs->display_options[PING_PONG_BYTE] & PING_PONG;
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

	move_ink(m, mode, &waveform);
	ssd_state(m)->swapped ^= swaps_planes(m, mode);
	sim_refresh(m, &(struct sim_refresh){
		.kind = waveform.kind,
		.waveform_ns = waveform.ns,
		.switching_ns = switching_ns,
		.border = border_ink(m, &waveform),
	});
	return true;
}

static void sense(struct sim_model *m)
{
	struct ssd_registers *regs = ssd_regs(m);

	if (regs->sensor != SSD_SENSOR_INTERNAL)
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
	return ssd_regs(m)->sequence & MODE_2 && !ssd_is(m, SSD1673) ? 2 : 1;
}

void ssd_activate(struct sim_model *m)
{
	struct ssd_registers *regs = ssd_regs(m);
	uint8_t sequence = regs->sequence;
	unsigned int mode = ssd_display_mode(m);
	uint64_t ns;

	ssd_require(m, SSD_SEQUENCE);
	if (sequence & MODE_2 && ssd_is(m, SSD1673))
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
		sim_busy(m, ns + (sequence & (SENSE | LOAD_OTP) ? LOAD_NS : SEQUENCE_NS));
}
