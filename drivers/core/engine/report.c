// SPDX-License-Identifier: GPL-2.0-only
/* What the engine tells the log and sysfs: its plans, its refreshes, its failures and doubts. */

#include <linux/device.h>

#include "../bus/control.h"
#include "doubt.h"
#include "state.h"

/* A chip that has never answered may be on a board that the overlay does not power. */
static void name_other_board(struct epaper_engine *engine)
{
	const struct epaper_config *config = engine->config;
	const struct epaper_panel *other;
	char *cause = engine->bus.cause;
	size_t length = strlen(cause);

	other = epaper_panel_powered_elsewhere(config->rows, config->panel);
	if (other && !engine->bus.answered &&
	    (engine->bus.error == -ETIMEDOUT || engine->bus.error == -ENXIO))
		snprintf(cause + length, EPAPER_CAUSE_SIZE - length,
			 "; %s has PWR on another pin", other->name);
}

/* Tells whether the sequence just run failed; if so, reports it and makes the panel safe. */
bool epaper_engine_failed(struct epaper_engine *engine)
{
	struct epaper_bus *bus = &engine->bus;
	struct epaper_inbox *inbox = engine->inbox;

	if (!bus->error)
		return false;

	name_other_board(engine);
	if (bus->error != engine->logged)
		dev_err_ratelimited(engine->dev, "%s\n", bus->cause);
	engine->logged = bus->error;
	epaper_bus_recover(bus);
	engine->situation.trusted = false;

	mutex_lock(&inbox->lock);
	inbox->status.errors++;
	strscpy(inbox->status.last_error, bus->cause, sizeof(inbox->status.last_error));
	mutex_unlock(&inbox->lock);

	return true;
}

void epaper_report_plan(struct epaper_engine *engine, const struct epaper_plan *plan)
{
	bool waits = epaper_frame_waits(&engine->situation);
	struct epaper_status *status = &engine->inbox->status;

	mutex_lock(&engine->inbox->lock);
	if (epaper_refresh_is_due(engine, plan))
		status->state = EPAPER_REFRESHING;
	else if (engine->history.failures)
		status->state = EPAPER_FAILED;
	else if (waits)
		status->state = EPAPER_WAITING;
	else
		status->state = engine->bus.chip.awake ? EPAPER_IDLE : EPAPER_ASLEEP;
	status->plan = *plan;
	status->started_at = engine->situation.now;
	if (!waits)
		status->done = engine->seen;
	/* What came in while a frame seemed to be held back did not kick. */
	if (engine->inbox->asked != engine->seen && !waits)
		epaper_inbox_kick(engine->inbox);
	mutex_unlock(&engine->inbox->lock);
	sysfs_notify(&engine->dev->kobj, NULL, "sequence");
}

/* Says so if a full refresh took a time that this panel does not. The picture stands regardless. */
static void judge_overlay(struct epaper_engine *engine)
{
	const struct epaper_config *config = engine->config;
	char *doubt = engine->inbox->status.doubt;
	const struct epaper_bus *bus = &engine->bus;
	const struct epaper_panel *other;

	lockdep_assert_held(&engine->inbox->lock);

	doubt[0] = '\0';
	if (bus->timed || !epaper_time_is_unlikely(bus->refresh_ms, bus->expected_ms))
		return;

	other = epaper_likelier_panel(config->rows, config->panel, bus->refresh_ms);
	snprintf(doubt, EPAPER_CAUSE_SIZE,
		 "a full refresh took %u ms, where %s takes %u: unless the picture is right, the panel needs another overlay%s%s",
		 bus->refresh_ms, config->panel->name, bus->expected_ms, other ? ", likely " : "",
		 other ? other->name : "");
	if (!engine->doubt_logged)
		dev_warn(engine->dev, "%s\n", doubt);
	engine->doubt_logged = true;
}

/* Counts a refresh that went well. */
void epaper_report_refresh(struct epaper_engine *engine, const struct epaper_job *job)
{
	struct epaper_inbox *inbox = engine->inbox;

	if (engine->logged)
		dev_info_ratelimited(engine->dev, "the panel works again\n");
	engine->logged = 0;

	mutex_lock(&inbox->lock);
	inbox->status.done = engine->seen;
	inbox->status.last_refresh =
		(struct epaper_timed){ job->mode, engine->bus.refresh_ms, engine->bus.expected_ms };
	if (job->mode == EPAPER_MODE_PARTIAL)
		inbox->status.partial_refreshes++;
	else
		inbox->status.full_refreshes++;
	/* A waveform file takes a time of its own. */
	if (job->mode == EPAPER_MODE_FULL && !job->custom)
		judge_overlay(engine);
	mutex_unlock(&inbox->lock);
}
