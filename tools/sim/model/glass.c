// SPDX-License-Identifier: GPL-2.0-only
/* What takes time: BUSY, refreshes, the ink, and the high voltage. */
#include "common.h"

/* However high the speed, a host must be able to see both edges. */
#define SHORTEST_BUSY_NS	SIM_MS(5)
#define SHORTEST_REFRESH_NS	SIM_MS(20)
#define HIGH_VOLTAGE_WARN_NS	SIM_MS(3000)
#define HIGH_VOLTAGE_LIMIT_NS	SIM_MS(5000)
/* No datasheet gives a limit. */
#define PARTIALS_BEFORE_WARNING	100
#define COLD_BELOW_CELSIUS	10
#define GLITCH_DELAY_NS		SIM_US(20)
#define GLITCH_NS		SIM_US(5)

static uint64_t scaled(const struct sim_model *m, uint64_t ns)
{
	uint64_t fast = div_u64(ns, m->options.speed);

	if (fast >= SHORTEST_BUSY_NS)
		return fast;
	return ns < SHORTEST_BUSY_NS ? ns : SHORTEST_BUSY_NS;
}

void sim_busy_late(struct sim_model *m, uint64_t late_ns, uint64_t ns)
{
	uint64_t start = m->now + m->panel->chip->busy_delay_ns + SIM_US(m->faults.late_us) +
			 late_ns;
	uint64_t end = start + scaled(m, ns);

	if (!m->busy)
		m->busy_from = start;
	if (!m->busy || end > m->busy_until)
		m->busy_until = end;
	m->overdue_at = m->busy_until;
	m->busy = true;
}

void sim_busy(struct sim_model *m, uint64_t ns)
{
	sim_busy_late(m, 0, ns);
}

void sim_disturb_busy(struct sim_model *m)
{
	/* HRDY has edges of its own after every word. */
	if (!m->options.stray_edges || sim_has_packets(m->panel) || m->now < m->glitch_until)
		return;
	m->glitch_from = (m->busy ? m->busy_until : m->now) + GLITCH_DELAY_NS;
	m->glitch_until = m->glitch_from + GLITCH_NS;
}

void sim_pause(struct sim_model *m, uint64_t ns)
{
	uint64_t end = m->now + scaled(m, ns);

	if (end > m->pause_until)
		m->pause_until = end;
}

static void count_refresh(struct sim_model *m, const struct sim_refresh *refresh)
{
	size_t area = (size_t)refresh->rows * refresh->columns;
	enum sim_refresh_kind kind = refresh->kind;

	m->stats.waveforms[refresh->waveform]++;
	if (refresh->waveform ? refresh->waveform == SIM_INIT || refresh->waveform == SIM_GC16 :
				kind != SIM_PARTIAL) {
		m->stats.flashes++;
		m->stats.flashed_pixels += refresh->rows ? area : sim_pixels(m->panel);
		m->partials_in_a_row = 0;
	}
	if (kind != SIM_PARTIAL) {
		m->stats.full_refreshes++;
		m->stats.fast_refreshes += kind == SIM_FAST;
		m->stats.grey_refreshes += kind == SIM_GREY;
		return;
	}

	m->stats.partial_refreshes++;
	if (m->glass_state == SIM_GLASS_UNKNOWN)
		sim_ink_violation(m, "partial-unknown", "partial refresh before a full one");
	if (m->glass_state == SIM_GLASS_GREY)
		sim_ink_violation(m, "partial-on-grey", "partial refresh after a grey one");
	if (++m->partials_in_a_row == PARTIALS_BEFORE_WARNING + 1)
		sim_warning(m, "ghosting", "over %d partial refreshes without a flash",
			    PARTIALS_BEFORE_WARNING);
}

static uint64_t on_this_glass(const struct sim_model *m, uint64_t usual_ns)
{
	return div_u64(usual_ns * m->options.refresh_percent, 100);
}

void sim_refresh(struct sim_model *m, const struct sim_refresh *refresh)
{
	count_refresh(m, refresh);
	if (refresh->kind != SIM_FULL && !refresh->waveform &&
	    m->options.temperature < COLD_BELOW_CELSIUS)
		sim_warning(m, "cold", "a fast, partial or grey waveform at %d C",
			    m->options.temperature);
	sim_busy(m, on_this_glass(m, refresh->switching_ns + refresh->waveform_ns));
	if (m->overdue_at < m->busy_from + SHORTEST_REFRESH_NS) {
		m->overdue_at = m->busy_from + SHORTEST_REFRESH_NS;
		m->busy_until = m->overdue_at;
	}
	if (m->faults.slow_ms)
		m->busy_until = m->busy_from + SIM_MS(m->faults.slow_ms);
	m->refresh = *refresh;
	m->stats.kind = refresh->kind;
	m->stats.refreshing = true;
	m->stats.refresh_end = m->busy_until;
	m->stats.waveform_ns = div_u64(on_this_glass(m, refresh->waveform_ns), m->options.speed);
}

static void end_refresh(struct sim_model *m)
{
	size_t rows = m->refresh.rows ? m->refresh.rows : m->panel->height;
	size_t start = (size_t)m->refresh.top * m->panel->width;
	uint64_t blind_end = m->busy_from + SIM_MS(m->panel->chip->blind_wait_ms);

	memcpy(m->glass + start, m->target + start, rows * m->panel->width);
	m->stats.border = m->refresh.border;
	m->stats.refreshing = false;
	/* A host that must go by time cannot know that the refresh has ended early. */
	m->idle_since = m->faults.silent && blind_end > m->now ? blind_end : m->now;
	if (m->refresh.kind == SIM_PARTIAL)
		return;
	m->glass_state = m->refresh.kind == SIM_GREY ? SIM_GLASS_GREY : SIM_GLASS_CLEAN;
	if (!m->faults.grace)
		m->faults.misled = false;
}

void sim_hold_busy(struct sim_model *m, uint64_t late_ns)
{
	m->busy_held = true;
	m->held_from = m->now + late_ns;
}

void sim_release_busy(struct sim_model *m)
{
	m->busy_held = false;
}

void sim_high_voltage(struct sim_model *m, bool on)
{
	if (on && !m->stats.high_voltage)
		m->idle_since = m->now;
	m->stats.high_voltage = on;
}

void sim_sleep(struct sim_model *m)
{
	m->sleeping = true;
}

void sim_doze(struct sim_model *m, bool dozing)
{
	m->dozing = dozing;
}

void sim_halt(struct sim_model *m)
{
	if (m->stats.refreshing) {
		memcpy(m->target, m->glass, sim_pixels(m->panel));
		m->glass_state = SIM_GLASS_UNKNOWN;
		m->stats.refreshing = false;
		m->stats.refresh_end = m->now;
	}
	m->busy = false;
	m->awaits_poll = false;
	m->busy_held = false;
	m->pause_until = 0;
	m->glitch_from = 0;
	m->glitch_until = 0;
	m->sleeping = false;
	m->dozing = false;
	m->stats.high_voltage = false;
	m->command = SIM_NO_COMMAND;
	m->dropping = false;
}

static bool held_by_fault(const struct sim_model *m)
{
	return m->faults.stuck || m->awaits_poll;
}

static void watch_high_voltage(struct sim_model *m, uint64_t now)
{
	if (!m->stats.high_voltage || m->stats.refreshing || now < m->idle_since)
		return;

	if (held_by_fault(m)) {
		/* For all that the host can see, the refresh still runs. */
		m->idle_since = now;
	} else if (now - m->idle_since > HIGH_VOLTAGE_LIMIT_NS) {
		sim_neglect(m, "high-voltage-idle", "high voltage idle for over 5 s");
		m->idle_since = SIM_NEVER;
	} else if (now - m->idle_since > HIGH_VOLTAGE_WARN_NS &&
		   m->now <= m->idle_since + HIGH_VOLTAGE_WARN_NS) {
		sim_warning(m, "high-voltage-lingers", "high voltage idle for 3 s");
	}
}

void sim_advance(struct sim_model *m, uint64_t now)
{
	if (now < m->now)
		now = m->now;

	while (m->busy && now >= m->busy_until) {
		watch_high_voltage(m, m->busy_until);
		m->now = m->busy_until;
		m->busy = false;
		m->awaits_poll = m->faults.needs_poll;
		if (m->stats.refreshing)
			end_refresh(m);
		if (m->panel->chip->done)
			m->panel->chip->done(m);
	}
	watch_high_voltage(m, now);
	m->now = now;
}

static bool shows_work(const struct sim_model *m)
{
	return m->busy && m->now >= m->busy_from && !(m->stats.refreshing && m->refresh.hidden);
}

bool sim_not_ready(const struct sim_model *m)
{
	return m->faults.stuck || m->in_reset || m->now < m->pause_until || shows_work(m);
}

static bool busy_asserted(const struct sim_model *m)
{
	if (m->faults.unwired || m->faults.silent)
		return false;
	if (m->panel->chip->exchange)
		return sim_not_ready(m);
	if (held_by_fault(m) || (m->busy_held && m->now >= m->held_from))
		return true;
	if (m->sleeping)
		return m->panel->chip->busy_asleep;
	return shows_work(m);
}

bool sim_busy_pin(struct sim_model *m, uint64_t now)
{
	bool glitch;

	sim_advance(m, now);
	/* Without a pull-up nothing lifts the line, once it has been low. */
	if (m->options.open_drain_busy && m->options.busy_pull != SIM_PULL_UP)
		return false;
	glitch = m->now >= m->glitch_from && m->now < m->glitch_until;
	return (busy_asserted(m) || glitch) == m->panel->chip->busy_level;
}

bool sim_busy_asserted(struct sim_model *m, uint64_t now)
{
	sim_advance(m, now);
	return busy_asserted(m);
}

/* Returns @time if it is still to come and precedes @next, or else @next. */
static uint64_t sooner(const struct sim_model *m, uint64_t next, uint64_t time)
{
	return m->now < time && time < next ? time : next;
}

uint64_t sim_next_event(struct sim_model *m, uint64_t now)
{
	uint64_t next = SIM_NEVER;

	sim_advance(m, now);
	if (m->busy)
		next = m->now < m->busy_from ? m->busy_from : m->busy_until;
	if (m->busy_held)
		next = sooner(m, next, m->held_from);
	next = sooner(m, next, m->glitch_from);
	next = sooner(m, next, m->glitch_until);
	return sooner(m, next, m->pause_until);
}

const uint8_t *sim_glass(struct sim_model *m, uint64_t now)
{
	sim_advance(m, now);
	return m->glass;
}

bool sim_mirrored(const struct sim_model *m)
{
	return m->options.mirrored;
}

void sim_get_stats(struct sim_model *m, uint64_t now, struct sim_stats *stats)
{
	sim_advance(m, now);
	*stats = m->stats;
	stats->asleep = m->sleeping || m->dozing || !m->powered;
}

void sim_finish(struct sim_model *m, uint64_t now)
{
	sim_advance(m, now);
	sim_end_command(m);
	if (!m->stats.high_voltage || held_by_fault(m))
		return;
	/* A recording may stop after any step, while its host goes on. */
	if (m->options.replay)
		sim_warning(m, "high-voltage-left", "the recording ends with the high voltage on");
	else
		sim_neglect(m, "high-voltage-left", "the host left the high voltage on");
}
