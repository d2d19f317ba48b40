// SPDX-License-Identifier: GPL-2.0-only
/* Carries power, reset and chip select to a model, and its BUSY back. */
#include <linux/ktime.h>

#include "board.h"

/* Whether a refresh runs that the host may follow in a register, and not on BUSY. */
static bool engine_runs(struct slot *slot)
{
	struct sim_stats stats;

	if (!sim_has_packets(slot->plugged.panel))
		return false;

	sim_get_stats(slot->plugged.model, slot->now, &stats);
	return stats.refreshing;
}

/* Passes on the level of BUSY at the model's time, and arms the timer for the next. */
void slot_update_busy(struct slot *slot)
{
	struct connection *plugged = &slot->plugged;
	enum wire_fault fault = plugged->fault;
	u64 due = sim_next_event(plugged->model, slot->now);
	bool level = sim_busy_pin(plugged->model, slot->now);

	plugged->busy = sim_busy_asserted(plugged->model, slot->now);
	plugged->running = engine_runs(slot);
	if (fault == WIRE_BUSY_LOW || fault == WIRE_BUSY_HIGH)
		level = fault == WIRE_BUSY_HIGH;
	line_drive(slot->board, plugged->wiring->busy, fault != WIRE_NO_PANEL, level,
		   fault == WIRE_LOST_EDGE);

	if (due != slot->timer_due && due != SIM_NEVER)
		hrtimer_start(&slot->timer, ns_to_ktime(due), HRTIMER_MODE_ABS);
	slot->timer_due = due;
}

/* Brings the model up to the clock, through each event on the way. Returns its time. */
u64 slot_advance(struct slot *slot)
{
	struct connection *plugged = &slot->plugged;
	u64 now = max(ktime_get_ns(), slot->now);

	while (plugged->model && slot->timer_due <= now) {
		bool was_busy = plugged->busy, was_running = plugged->running;

		slot->now = max(slot->timer_due, slot->now);
		slot_update_busy(slot);
		if (was_busy && !plugged->busy)
			buslog_busy_ended(&slot->log, slot->now);
		else if (was_running && !plugged->running)
			buslog_event(&slot->log, slot->now, BUSLOG_EXTRA "idle");
	}
	slot->now = now;
	return now;
}

static enum hrtimer_restart slot_timer(struct hrtimer *timer)
{
	struct slot *slot = container_of(timer, struct slot, timer);
	unsigned long flags;

	spin_lock_irqsave(&slot->board->lock, flags);
	slot_advance(slot);
	spin_unlock_irqrestore(&slot->board->lock, flags);

	return HRTIMER_NORESTART;
}

static void set_power(struct slot *slot, bool on)
{
	slot->plugged.powered = on;
	sim_power(slot->plugged.model, slot_advance(slot), on);
	slot_update_busy(slot);
	buslog_event(&slot->log, slot->now, BUSLOG_EXTRA "power %d", on);
}

static void set_reset(struct slot *slot, bool in_reset)
{
	struct connection *plugged = &slot->plugged;

	slot_advance(slot);
	plugged->in_reset = in_reset;
	if (in_reset)
		plugged->reset_start = slot->now;
	else
		plugged->reset_pulse_ns = slot->now - plugged->reset_start;
	sim_reset_pin(plugged->model, slot->now, !in_reset);
	slot_update_busy(slot);
	buslog_event(&slot->log, slot->now, "reset %d", !in_reset);
}

static void set_select(struct slot *slot, unsigned int selected)
{
	struct connection *plugged = &slot->plugged;

	plugged->selects += !plugged->selected;
	plugged->selected = selected;
	plugged->selected_bytes = 0;
	plugged->shift_count = 0;
	sim_select_chips(plugged->model, slot_advance(slot), selected,
			 slot->board->spi_mode & SPI_MODE_X_MASK);
	buslog_deselect(&slot->log);
	/* The work that a packet asks for begins at its end. */
	if (sim_has_packets(plugged->panel))
		slot_update_busy(slot);
}

/* The panel's own pull-ups hold these pins high until the host drives them. */
static bool driven_low(const struct line *line)
{
	return line->output && !line->value;
}

void slot_follow_lines(struct slot *slot)
{
	struct connection *plugged = &slot->plugged;
	const struct wiring *wiring = plugged->wiring;
	const struct line *lines = slot->board->lines;
	unsigned int i, selected = 0;
	bool powered, in_reset;

	if (!plugged->model || plugged->fault == WIRE_NO_PANEL)
		return;

	powered = wiring->power == NO_LINE || slot->board->always_powered ||
		  (lines[wiring->power].output && lines[wiring->power].value);
	in_reset = driven_low(&lines[wiring->reset]);
	for (i = 0; i < sim_select_count(plugged->panel); i++)
		selected |= driven_low(&lines[wiring->cs[i]]) << i;

	if (powered != plugged->powered)
		set_power(slot, powered);
	if (in_reset != plugged->in_reset)
		set_reset(slot, in_reset);
	if (selected != plugged->selected)
		set_select(slot, selected);
}

/* Sets an option or a fault of the model. Returns NULL, or why not. */
const char *slot_set(struct slot *slot, const char *key, const char *value)
{
	const char *refusal = sim_model_set(slot->plugged.model, slot->now, key, value);

	if (!refusal)
		buslog_event(&slot->log, slot->now, BUSLOG_EXTRA "set %s=%s", key, value);
	return refusal;
}

void slot_report(void *context, bool violation, const char *rule, const char *detail)
{
	struct slot *slot = context;
	/* Warnings must not crowd violations out. */
	size_t limit = violation ? REPORTS_SIZE : REPORTS_SIZE / 2;
	char *end = slot->reports + slot->reports_length;
	size_t length;

	slot->board->violations += violation;
	if (slot->reports_length >= limit)
		return;

	length = snprintf(end, limit - slot->reports_length, "%s %s: %s (%s)\n",
			  violation ? "violation" : "warning", rule, detail,
			  slot->plugged.panel ? slot->plugged.panel->name : "no panel");
	if (slot->reports_length + length < limit)
		slot->reports_length += length;
}

/* The host has left the panel for good. */
void slot_finish(struct slot *slot)
{
	struct connection *plugged = &slot->plugged;

	if (!plugged->model || plugged->finished)
		return;

	sim_finish(plugged->model, slot_advance(slot));
	plugged->finished = true;
}

void slot_init(struct slot *slot, struct board *board, unsigned int index)
{
	slot->board = board;
	slot->index = index;
	slot->timer_due = SIM_NEVER;
	strscpy(slot->speed, "1", sizeof(slot->speed));
#ifdef HAVE_HRTIMER_SETUP
	hrtimer_setup(&slot->timer, slot_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(&slot->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	slot->timer.function = slot_timer;
#endif
}
