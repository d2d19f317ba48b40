// SPDX-License-Identifier: GPL-2.0-only
/* The one thread that talks to a panel: look, plan, act, and sleep until there is more. */

#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/workqueue.h>

#include <drm/drm_managed.h>

#include "canvas.h"
#include "device.h"
#include "trace.h"

/* Glass warms slowly, and a reading may take a sensor most of a second. */
#define TEMPERATURE_AGE_MS 60000
/* Busy clients must not stretch a reset pulse, or keep the high voltage on. */
#define ENGINE_NICE (-10)

/**
 * struct epaper_engine - what the thread keeps to itself
 * @epd: the panel
 * @thread: NULL once it is stopped; guarded by the device's lock in the driver core
 * @last_work: what is left to do once @thread is stopped or parked
 * @bus: the wires
 * @canvas: the pictures
 * @chore: what it does amid a render
 * @settings: as they were at the last look
 * @seen: &epaper_inbox.asked at the last look
 * @border: the one on the glass
 * @temperature: the one that plans go by
 * @logged: the error that the log has had since the last good refresh, or 0
 * @history: for the planner
 * @situation: for the planner
 *
 * While @thread is stopped or parked, its caller or @last_work takes its place.
 */
struct epaper_engine {
	struct epaper *epd;
	struct task_struct *thread;
	struct work_struct last_work;
	struct epaper_bus bus;
	struct epaper_canvas canvas;
	struct epaper_chore chore;
	struct epaper_settings settings;
	u64 seen;
	enum epaper_border border;
	struct epaper_reading temperature;
	int logged;
	struct epaper_history history;
	struct epaper_situation situation;
};

static const struct epaper_family *family(const struct epaper_engine *engine)
{
	return engine->bus.panel->chip->family;
}

static void notify(struct epaper_engine *engine)
{
	sysfs_notify(&engine->epd->drm.dev->kobj, NULL, "sequence");
}

/* Tells whether the sequence just run failed; if so, reports it and makes the panel safe. */
static bool failed(struct epaper_engine *engine)
{
	struct epaper_bus *bus = &engine->bus;
	struct epaper *epd = engine->epd;

	if (!bus->error)
		return false;

	if (bus->error != engine->logged)
		dev_err_ratelimited(epd->drm.dev, "%s\n", bus->cause);
	engine->logged = bus->error;
	epaper_bus_recover(bus);
	engine->situation.trusted = false;

	mutex_lock(&epd->lock);
	epd->status.errors++;
	strscpy(epd->status.last_error, bus->cause, sizeof(epd->status.last_error));
	mutex_unlock(&epd->lock);

	return true;
}

/* A failure here leaves the picture right, so it is reported but not tried again. */
static void rest(struct epaper_engine *engine, bool sleep)
{
	struct epaper_bus *bus = &engine->bus;

	epaper_bus_check_idle(bus);
	family(engine)->power_off(bus);
	if (sleep && bus->chip.awake) {
		family(engine)->sleep(bus);
		bus->chip = (struct epaper_chip_state){};
	}
	failed(engine);
}

/* On a slow or crowded CPU a frame takes long to render, and the high voltage cannot wait. */
static void between_bands(struct epaper_chore *chore)
{
	struct epaper_engine *engine = container_of(chore, struct epaper_engine, chore);

	cond_resched();
	if (engine->bus.chip.high_voltage &&
	    epaper_now() - engine->history.refreshed_at >= EPAPER_POWER_OFF_MS)
		rest(engine, false);
}

/* A reading that fails leaves the last one in force: a fault does not end the cold. */
static void note_temperature(struct epaper_engine *engine, bool valid, int millicelsius)
{
	struct epaper_reading *reading = &engine->temperature;

	reading->tried = true;
	reading->at = epaper_now();
	if (valid) {
		reading->valid = true;
		reading->millicelsius = millicelsius;
	}
}

static void read_zone(struct epaper_engine *engine)
{
	int millicelsius = 0;
	int ret = epaper_temperature_zone(engine->epd, &millicelsius);

	note_temperature(engine, !ret, millicelsius);
}

static void read_sensor(struct epaper_engine *engine)
{
	struct epaper_reading reading = { .tried = true };
	struct epaper *epd = engine->epd;

	if (!engine->history.failures) {
		epaper_bus_check_idle(&engine->bus);
		reading.valid = family(engine)->measure(&engine->bus, &reading.millicelsius);
		reading.valid &= !failed(engine);
		engine->history.used_at = epaper_now();
	}
	reading.at = epaper_now();

	mutex_lock(&epd->lock);
	epd->status.sensor = reading;
	WRITE_ONCE(epd->inbox.measure, false);
	mutex_unlock(&epd->lock);
	wake_up_all(&epd->wake);

	if (!epd->config.thermal_zone)
		note_temperature(engine, reading.valid, reading.millicelsius);
}

/* Tells whether there is a new reading. */
static bool update_temperature(struct epaper_engine *engine)
{
	struct epaper_reading *reading = &engine->temperature;
	const struct epaper_config *config = &engine->epd->config;

	if (reading->tried && epaper_now() - reading->at < TEMPERATURE_AGE_MS)
		return false;

	if (config->thermal_zone)
		read_zone(engine);
	else if (config->reads_sensor)
		read_sensor(engine);

	return reading->tried;
}

/* Takes in the inbox, and works out how the glass differs from it. */
static void look(struct epaper_engine *engine)
{
	struct epaper_situation *situation = &engine->situation;
	const struct epaper_settings *settings = &engine->settings;
	struct epaper_canvas *canvas = &engine->canvas;
	struct epaper *epd = engine->epd;
	struct epaper_inbox *inbox = &epd->inbox;
	bool waited = epaper_frame_waits(situation);
	bool drawn, faded, measure;

	mutex_lock(&epd->lock);
	epaper_canvas_fetch(canvas, epd);
	drawn = inbox->drawn;
	faded = inbox->faded;
	measure = inbox->measure;
	engine->settings = inbox->settings;
	engine->seen = inbox->asked;
	situation->last_change = inbox->changed_at;
	situation->clean |= inbox->clean;
	situation->hurry |= inbox->hurry;
	inbox->clean = false;
	inbox->hurry = false;
	WRITE_ONCE(inbox->kicked, false);
	mutex_unlock(&epd->lock);

	if (measure)
		read_sensor(engine);
	if (!drawn)
		return;

	if (!epaper_is_small(&epd->config.traits, epaper_region_area(&canvas->stale)))
		situation->last_sweep = situation->last_change;
	epaper_canvas_set_style(canvas,
				settings->policy.mode == EPAPER_MODE_GREY ? EPAPER_PALETTE_GREY :
									    epd->config.palette,
				(struct epaper_style){ settings->dither, settings->invert });
	if (faded && epaper_canvas_comparable(canvas))
		epaper_canvas_keep(canvas);
	else
		epaper_canvas_render(canvas, &engine->chore);
	situation->changed = canvas->changed;
	situation->window = epaper_region_area(&canvas->windows);
	situation->whole = !epaper_canvas_comparable(canvas) || engine->border != settings->border;
	if (!waited)
		situation->first_change = epaper_now();
}

static struct epaper_plan make_plan(struct epaper_engine *engine)
{
	struct epaper_situation *situation = &engine->situation;
	const struct epaper_reading *temperature = &engine->temperature;
	struct epaper_plan plan;

	situation->now = epaper_now();
	situation->awake = engine->bus.chip.awake;
	situation->high_voltage = engine->bus.chip.high_voltage;
	situation->celsius = EPAPER_ROOM_CELSIUS;
	if (temperature->valid)
		situation->celsius = temperature->millicelsius / 1000;
	if (!epaper_frame_waits(situation))
		situation->hurry = false;

	plan = epaper_plan(&engine->settings.policy, &engine->epd->config.traits, &engine->history,
			   situation);
	trace_epaper_plan(engine->epd->drm.dev, &plan, situation);

	return plan;
}

static bool refresh_is_due(const struct epaper_engine *engine, const struct epaper_plan *plan)
{
	return plan->action == EPAPER_DO_REFRESH && plan->at <= engine->situation.now;
}

static void publish(struct epaper_engine *engine, const struct epaper_plan *plan)
{
	bool waits = epaper_frame_waits(&engine->situation);
	struct epaper_status *status = &engine->epd->status;

	mutex_lock(&engine->epd->lock);
	if (refresh_is_due(engine, plan))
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
	if (engine->epd->inbox.asked != engine->seen && !waits)
		epaper_inbox_kick(engine->epd);
	mutex_unlock(&engine->epd->lock);
	notify(engine);
}

static void refresh(struct epaper_engine *engine, enum epaper_mode mode)
{
	struct epaper_situation *situation = &engine->situation;
	struct epaper_canvas *canvas = &engine->canvas;
	struct epaper *epd = engine->epd;
	bool partial = mode == EPAPER_MODE_PARTIAL;
	struct epaper_job job = {
		.mode = mode,
		.border = engine->settings.border,
		.next = &canvas->next,
		.shown = &canvas->shown,
		.windows = &canvas->windows,
	};
	unsigned int wear;

	epaper_config_job(&epd->config, &job, situation);
	engine->bus.drove_glass = false;
	situation->hurry = false;
	epaper_bus_check_idle(&engine->bus);
	family(engine)->refresh(&engine->bus, &job);
	if (failed(engine)) {
		epaper_note_failure(&engine->history, &epd->config.traits, engine->bus.drove_glass,
				    epaper_now());
		canvas->known = false;
		return;
	}

	if (engine->logged)
		dev_info_ratelimited(epd->drm.dev, "the panel works again\n");
	engine->logged = 0;
	wear = epaper_canvas_shown(canvas, partial);
	epaper_note_refresh(&engine->history, &epd->config.traits, situation, mode, wear,
			    epaper_now());
	engine->border = job.border;
	*situation = (struct epaper_situation){ .trusted = true };

	mutex_lock(&epd->lock);
	epd->status.done = engine->seen;
	if (partial)
		epd->status.partial_refreshes++;
	else
		epd->status.full_refreshes++;
	mutex_unlock(&epd->lock);
}

static bool must_look(struct epaper *epd)
{
	return READ_ONCE(epd->inbox.kicked) || kthread_should_stop() || kthread_should_park();
}

static void step(struct epaper_engine *engine)
{
	struct epaper *epd = engine->epd;
	struct epaper_plan plan;
	s64 ms;

	look(engine);
	plan = make_plan(engine);
	if (refresh_is_due(engine, &plan) && update_temperature(engine))
		plan = make_plan(engine);
	publish(engine, &plan);

	ms = plan.at - engine->situation.now;
	if (ms > 0)
		wait_event_interruptible_hrtimeout(epd->wake, must_look(epd),
						   plan.at == EPAPER_NEVER ? KTIME_MAX :
									     ms_to_ktime(ms));
	else if (plan.action == EPAPER_DO_REFRESH)
		refresh(engine, plan.mode);
	else
		rest(engine, plan.action == EPAPER_DO_SLEEP);
}

static int run(void *data)
{
	while (!kthread_should_stop()) {
		if (kthread_should_park())
			kthread_parkme();
		else
			step(data);
	}

	return 0;
}

static void show_at_exit(struct epaper_engine *engine)
{
	if (engine->settings.clear_on_exit) {
		epaper_canvas_fill_white(&engine->canvas);
		epaper_canvas_set_style(&engine->canvas, engine->epd->config.palette,
					(struct epaper_style){});
		epaper_canvas_render(&engine->canvas, &engine->chore);
		engine->settings.border = EPAPER_BORDER_WHITE;
		make_plan(engine);
		refresh(engine, EPAPER_MODE_FULL);
	} else if (epaper_frame_waits(&engine->situation)) {
		refresh(engine, make_plan(engine).mode);
	}
}

static void show_at_suspend(struct epaper_engine *engine)
{
	struct epaper_plan plan;

	engine->situation.hurry = !engine->history.failures;
	plan = make_plan(engine);
	if (refresh_is_due(engine, &plan))
		refresh(engine, plan.mode);
}

static void leave_panel(struct work_struct *work)
{
	struct epaper_engine *engine = container_of(work, struct epaper_engine, last_work);

	look(engine);
	if (engine->thread)
		show_at_suspend(engine);
	else
		show_at_exit(engine);
	rest(engine, true);
	epaper_bus_cut_power(&engine->bus);
	failed(engine);
}

/* Not in the caller's task: a signal makes some SPI controllers abandon a transfer. */
static void do_last_work(struct epaper_engine *engine)
{
	queue_work(system_long_wq, &engine->last_work);
	flush_work(&engine->last_work);
}

/* Lets a running refresh end, shows the last frame or white, and leaves the panel safe. */
void epaper_engine_stop(struct epaper *epd)
{
	struct epaper_engine *engine = epd->engine;

	if (!engine->thread)
		return;

	/* Stopping is a signal too, so it must not come amid a transfer. */
	kthread_park(engine->thread);
	kthread_stop(engine->thread);
	engine->thread = NULL;
	do_last_work(engine);
}

void epaper_engine_suspend(struct epaper *epd)
{
	kthread_park(epd->engine->thread);
	do_last_work(epd->engine);
}

/* Between suspend and resume: the glass may show anything, so all is drawn again. */
void epaper_engine_forget_glass(struct epaper *epd)
{
	epd->engine->canvas.known = false;
	epd->engine->situation.trusted = false;

	mutex_lock(&epd->lock);
	epd->inbox.asked++;
	mutex_unlock(&epd->lock);
}

void epaper_engine_resume(struct epaper *epd)
{
	kthread_unpark(epd->engine->thread);
}

static void stop(void *epd)
{
	epaper_engine_stop(epd);
}

int epaper_engine_init(struct epaper *epd, struct spi_device *spi)
{
	struct epaper_engine *engine;
	struct task_struct *thread;
	int ret;

	engine = drmm_kzalloc(&epd->drm, sizeof(*engine), GFP_KERNEL);
	if (!engine)
		return -ENOMEM;
	engine->epd = epd;
	engine->chore.run = between_bands;
	INIT_WORK(&engine->last_work, leave_panel);
	epd->engine = engine;

	ret = epaper_bus_init(&engine->bus, spi, epd->config.panel) ?:
	      epaper_canvas_init(&engine->canvas, epd);
	if (ret)
		return ret;
	epd->config.reads_sensor = epd->config.panel->has_sensor &&
				   epaper_bus_can_read(&engine->bus);

	thread = kthread_run(run, engine, "epaper/%s", dev_name(&spi->dev));
	if (IS_ERR(thread))
		return PTR_ERR(thread);
	set_user_nice(thread, ENGINE_NICE);
	engine->thread = thread;

	return devm_add_action_or_reset(&spi->dev, stop, epd);
}
