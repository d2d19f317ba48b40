/* SPDX-License-Identifier: GPL-2.0-only */
/* What the engine's own files share: its loop, its reports and its thermometer. */
#ifndef EPAPER_STATE_H
#define EPAPER_STATE_H

#include <linux/workqueue.h>

#include "canvas.h"
#include "engine.h"

/**
 * struct epaper_engine - what the thread keeps to itself
 * @dev: the panel's SPI device; constant
 * @family: its command sequences; constant
 * @config: its hardware; constant
 * @inbox: under its own lock
 * @thread: NULL once it is stopped; guarded by the device's lock in the driver core
 * @last_work: what is left to do once @thread is stopped or parked
 * @bus: the wires
 * @canvas: the pictures
 * @settings: as they were at the last look, with the hints of its frame
 * @seen: &epaper_inbox.asked at the last look
 * @border: the one on the glass
 * @temperature: the one that plans go by
 * @logged: the error that the log has had since the last good refresh, or 0
 * @doubt_logged: the log has been told that the overlay seems wrong
 * @history: for the planner
 * @situation: for the planner
 *
 * While @thread is stopped or parked, its caller or @last_work takes its place.
 */
struct epaper_engine {
	struct device *dev;
	const struct epaper_family *family;
	const struct epaper_config *config;
	struct epaper_inbox *inbox;
	struct task_struct *thread;
	struct work_struct last_work;
	struct epaper_bus bus;
	struct epaper_canvas canvas;
	struct epaper_settings settings;
	u64 seen;
	enum epaper_border border;
	struct epaper_reading temperature;
	int logged;
	bool doubt_logged;
	struct epaper_history history;
	struct epaper_situation situation;
};

static inline bool epaper_refresh_is_due(const struct epaper_engine *engine,
					 const struct epaper_plan *plan)
{
	return plan->action == EPAPER_DO_REFRESH && plan->at <= engine->situation.now;
}

/* report.c */
bool epaper_engine_failed(struct epaper_engine *engine);
void epaper_report_plan(struct epaper_engine *engine, const struct epaper_plan *plan);
void epaper_report_refresh(struct epaper_engine *engine, const struct epaper_job *job);

/* thermometer.c */
void epaper_read_sensor(struct epaper_engine *engine);
bool epaper_update_temperature(struct epaper_engine *engine);

#endif
