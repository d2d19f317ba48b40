// SPDX-License-Identifier: GPL-2.0-only
/* The one thread that talks to a panel: look, plan, act, and sleep until there is more. */

#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/thermal.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "../bus/control.h"
#include "../render/region.h"
#include "canvas.h"
#include "doubt.h"
#include "engine.h"
#include "trace.h"

/* Glass warms slowly, and a reading may take a sensor most of a second. */
#define TEMPERATURE_AGE_MS 60000
/* Busy clients must not stretch a reset pulse, or keep the high voltage on. */
#define ENGINE_NICE (-10)
/* The most rows that are sent ahead at a time, so that a newer frame is not kept waiting */
#define AHEAD_ROWS 192
/* A refresh that is this near is all but certain, and its reset may go ahead. */
#define RESET_AHEAD_MS 30
/* Amid a render, the time between looks at the high voltage */
#define RENDER_LOOK_JIFFIES (HZ / 10)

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

static void notify(struct epaper_engine *engine)
{
	sysfs_notify(&engine->dev->kobj, NULL, "sequence");
}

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
static bool failed(struct epaper_engine *engine)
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

/* A failure here leaves the picture right, so it is reported but not tried again. */
static void rest(struct epaper_engine *engine, bool sleep)
{
	struct epaper_bus *bus = &engine->bus;

	epaper_bus_check_idle(bus);
	engine->family->power_off(bus);
	if (sleep && bus->chip.awake) {
		engine->family->sleep(bus);
		epaper_bus_note_sleep(bus);
	}
	failed(engine);
}

static bool can_load_ahead(struct epaper_engine *engine)
{
	return engine->family->load && engine->situation.trusted &&
	       !epaper_rect_empty(epaper_canvas_loadable(&engine->canvas));
}

/* Gives the chip some rows of the next frame, which its refresh then need not send. */
static void load_ahead(struct epaper_engine *engine)
{
	struct epaper_canvas *canvas = &engine->canvas;
	struct epaper_rect rows = epaper_canvas_loadable(canvas);

	rows.y2 = min(rows.y2, rows.y1 + AHEAD_ROWS);
	engine->family->load(&engine->bus, &canvas->next, rows, engine->config->vcom_mv);
	canvas->ahead.y1 = rows.y2;
	canvas->loaded = epaper_rect_union(canvas->loaded, rows);
	engine->history.used_at = epaper_now();
	failed(engine);
}

/* @judge is as for epaper_canvas_begin_render(). */
static void render(struct epaper_engine *engine, bool judge)
{
	struct epaper_canvas *canvas = &engine->canvas;

	epaper_canvas_begin_render(canvas, judge);
	while (epaper_canvas_renders(canvas)) {
		/* On a slow or crowded CPU a frame takes long, and the high voltage cannot wait. */
		if (engine->bus.chip.high_voltage &&
		    epaper_now() - engine->history.refreshed_at >= EPAPER_POWER_OFF_MS)
			rest(engine, false);
		else if (can_load_ahead(engine))
			load_ahead(engine);
		else
			wait_event_idle_timeout(canvas->wait,
						!epaper_canvas_renders(canvas) ||
						can_load_ahead(engine), RENDER_LOOK_JIFFIES);
	}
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

int epaper_read_zone(const struct epaper_config *config, int *millicelsius)
{
	struct thermal_zone_device *zone;

	/* There is no reference to hold, and its driver may come and go: look it up each time. */
	zone = thermal_zone_get_zone_by_name(config->thermal_zone);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return thermal_zone_get_temp(zone, millicelsius);
}

static void read_zone(struct epaper_engine *engine)
{
	int millicelsius = 0;
	int ret = epaper_read_zone(engine->config, &millicelsius);

	note_temperature(engine, !ret, millicelsius);
}

static void read_sensor(struct epaper_engine *engine)
{
	struct epaper_reading reading = { .tried = true };
	struct epaper_inbox *inbox = engine->inbox;

	if (!engine->history.failures) {
		epaper_bus_check_idle(&engine->bus);
		reading.valid = engine->family->measure(&engine->bus, &reading.millicelsius);
		reading.valid &= !failed(engine);
		engine->history.used_at = epaper_now();
	}
	reading.at = epaper_now();

	mutex_lock(&inbox->lock);
	inbox->status.sensor = reading;
	WRITE_ONCE(inbox->measure, false);
	mutex_unlock(&inbox->lock);
	wake_up_all(&inbox->wake);

	if (!engine->config->thermal_zone)
		note_temperature(engine, reading.valid, reading.millicelsius);
}

/* Tells whether there is a new reading. */
static bool update_temperature(struct epaper_engine *engine)
{
	struct epaper_reading *reading = &engine->temperature;
	const struct epaper_config *config = engine->config;

	if (reading->tried && epaper_now() - reading->at < TEMPERATURE_AGE_MS)
		return false;

	if (config->thermal_zone)
		read_zone(engine);
	else if (config->reads_sensor)
		read_sensor(engine);

	return reading->tried;
}

static struct epaper_style style_of(const struct epaper_settings *settings)
{
	return (struct epaper_style){
		.dither = settings->dither,
		.invert = settings->invert,
		.saturation = settings->saturation,
	};
}

/* Copies the newest frame and all that goes with it. The caller holds the inbox's lock. */
static void fetch(struct epaper_engine *engine)
{
	struct epaper_situation *situation = &engine->situation;
	const struct epaper_history *history = &engine->history;
	struct epaper_inbox *inbox = engine->inbox;
	s64 spot_until = inbox->spot.changed_at + EPAPER_SPOT_BEAT_MS;

	if (epaper_now() >= spot_until)
		epaper_inbox_wake_spot(inbox);
	epaper_canvas_fetch(&engine->canvas, inbox);
	engine->settings = epaper_inbox_settings(inbox);
	engine->seen = inbox->asked;
	situation->last_change = inbox->changed_at;
	situation->closed_at = inbox->closed_at;
	situation->spot_until = inbox->spot.rests ? spot_until : 0;
	situation->requested = inbox->requested;
	situation->clean |= inbox->clean;
	situation->hurry |= inbox->hurry;
	inbox->clean = false;
	inbox->hurry = false;
	WRITE_ONCE(inbox->kicked, false);

	/* A picture that asks for a full refresh wants no ghosts, even if no pixel changes. */
	if (inbox->hints.given & BIT(EPAPER_SETTING(policy.mode)) &&
	    engine->settings.policy.mode == EPAPER_MODE_FULL)
		situation->clean |= history->partials || history->fasts;
}

/* Whether no refresh but a full one leads from the glass to the next frame */
static bool needs_whole(const struct epaper_engine *engine)
{
	const struct epaper_canvas *canvas = &engine->canvas;

	if (!canvas->known || engine->border != engine->settings.border)
		return true;
	/* No vendor's driver resets a chip and then puts it to sleep, so a refresh must follow. */
	if (engine->bus.chip.reset_ahead && !canvas->changed)
		return true;

	/* Where a partial refresh may carry greys, a fast one takes them to black and white. */
	return !epaper_canvas_comparable(canvas) && !engine->config->traits.partial_greys;
}

/* Takes in the inbox, and works out how the glass differs from it. */
static void look(struct epaper_engine *engine)
{
	struct epaper_situation *situation = &engine->situation;
	const struct epaper_settings *settings = &engine->settings;
	struct epaper_canvas *canvas = &engine->canvas;
	struct epaper_inbox *inbox = engine->inbox;
	bool waited = epaper_frame_waits(situation);
	bool drawn, faded, measure;

	mutex_lock(&inbox->lock);
	fetch(engine);
	drawn = inbox->drawn;
	faded = inbox->faded;
	measure = inbox->measure;
	mutex_unlock(&inbox->lock);

	if (measure)
		read_sensor(engine);
	if (!drawn)
		return;

	if (!epaper_is_small(&engine->config->traits, epaper_region_area(&canvas->stale)))
		situation->last_sweep = situation->last_change;
	epaper_canvas_set_style(canvas,
				epaper_config_palette(engine->config, settings->policy.mode),
				style_of(settings));
	if (faded && epaper_canvas_comparable(canvas))
		epaper_canvas_keep(canvas);
	else
		render(engine, false);
	situation->changed = canvas->changed;
	situation->window = epaper_region_area(&canvas->windows);
	situation->survey = canvas->survey;
	situation->tones = canvas->tones;
	situation->colour = engine->config->traits.partial_on_request &&
			    epaper_frame_meets_colour(&canvas->next, &canvas->shown,
						      engine->config->panel->partial_harms_colour);
	situation->whole = needs_whole(engine);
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

	plan = epaper_plan(&engine->settings.policy, &engine->config->traits, &engine->history,
			   situation);
	trace_epaper_plan(engine->dev, &plan, situation);

	return plan;
}

static bool refresh_is_due(const struct epaper_engine *engine, const struct epaper_plan *plan)
{
	return plan->action == EPAPER_DO_REFRESH && plan->at <= engine->situation.now;
}

static void publish(struct epaper_engine *engine, const struct epaper_plan *plan)
{
	bool waits = epaper_frame_waits(&engine->situation);
	struct epaper_status *status = &engine->inbox->status;

	mutex_lock(&engine->inbox->lock);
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
	if (engine->inbox->asked != engine->seen && !waits)
		epaper_inbox_kick(engine->inbox);
	mutex_unlock(&engine->inbox->lock);
	notify(engine);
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

static void refresh(struct epaper_engine *engine, struct epaper_plan plan)
{
	struct epaper_situation *situation = &engine->situation;
	struct epaper_canvas *canvas = &engine->canvas;
	struct epaper_inbox *inbox = engine->inbox;
	enum epaper_mode mode = plan.mode;
	bool partial = mode == EPAPER_MODE_PARTIAL;
	bool cleans = !partial || plan.drive == EPAPER_DRIVE_CLEAN;
	struct epaper_job job = {
		.mode = mode,
		.border = engine->settings.border,
		.next = &canvas->next,
		.shown = &canvas->shown,
		.windows = &canvas->windows,
		.drive = plan.drive,
	};
	unsigned int wear;

	/* All of the glass changes anyway, so fills may now change their look. */
	if (!partial && canvas->held && !canvas->stale.count)
		render(engine, true);

	job.loaded = canvas->loaded;
	job.area = epaper_region_bounds(&canvas->windows);
	if (cleans)
		job.area = epaper_rect_union(job.area, canvas->worn);
	epaper_config_job(engine->config, &job, situation);
	engine->bus.drove_glass = false;
	engine->bus.refresh_ms = 0;
	engine->bus.expected_ms = 0;
	epaper_bus_check_idle(&engine->bus);
	engine->family->refresh(&engine->bus, &job);
	if (failed(engine)) {
		epaper_note_failure(&engine->history, &engine->config->traits,
				    engine->bus.drove_glass, epaper_now());
		situation->hurry = false;
		canvas->known = false;
		return;
	}

	if (engine->logged)
		dev_info_ratelimited(engine->dev, "the panel works again\n");
	engine->logged = 0;
	wear = epaper_canvas_shown(canvas, cleans ? 0 : epaper_partial_wear(situation));
	epaper_note_refresh(&engine->history, &engine->config->traits, situation, mode, wear,
			    epaper_now());
	if (partial && cleans)
		epaper_note_clean_up(&engine->history);
	engine->border = job.border;
	*situation = (struct epaper_situation){};
	situation->trusted = epaper_bus_allows_partial(&engine->bus);

	mutex_lock(&inbox->lock);
	inbox->status.done = engine->seen;
	inbox->status.last_refresh =
		(struct epaper_timed){ mode, engine->bus.refresh_ms, engine->bus.expected_ms };
	if (partial)
		inbox->status.partial_refreshes++;
	else
		inbox->status.full_refreshes++;
	/* A waveform file takes a time of its own. */
	if (mode == EPAPER_MODE_FULL && !job.custom)
		judge_overlay(engine);
	mutex_unlock(&inbox->lock);
}

static bool must_look(struct epaper_inbox *inbox)
{
	return READ_ONCE(inbox->kicked) || kthread_should_stop() || kthread_should_park();
}

/* Uses the @ms for which a frame still settles. Tells whether there was anything to do. */
static bool work_ahead(struct epaper_engine *engine, s64 ms)
{
	if (can_load_ahead(engine)) {
		load_ahead(engine);
		return true;
	}

	/* A chip that keeps no frame through its sleep starts any refresh with a reset. */
	if (engine->family->load || ms > RESET_AHEAD_MS || !epaper_bus_reset_ahead(&engine->bus))
		return false;
	failed(engine);

	return true;
}

static void step(struct epaper_engine *engine)
{
	struct epaper_inbox *inbox = engine->inbox;
	struct epaper_plan plan;
	s64 ms;

	look(engine);
	plan = make_plan(engine);
	if (refresh_is_due(engine, &plan) && update_temperature(engine))
		plan = make_plan(engine);
	publish(engine, &plan);

	ms = plan.at - engine->situation.now;
	if (ms > 0 && plan.reason == EPAPER_FOR_SETTLING && work_ahead(engine, ms))
		return;
	if (ms > 0)
		wait_event_interruptible_hrtimeout(inbox->wake, must_look(inbox),
						   plan.at == EPAPER_NEVER ? KTIME_MAX :
									     ms_to_ktime(ms));
	else if (plan.action == EPAPER_DO_REFRESH)
		refresh(engine, plan);
	else if (plan.action != EPAPER_DO_LOOK)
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
		epaper_canvas_set_style(&engine->canvas, engine->config->palette,
					(struct epaper_style){});
		render(engine, false);
		engine->settings.border = EPAPER_BORDER_WHITE;
		make_plan(engine);
		refresh(engine, (struct epaper_plan){ .mode = EPAPER_MODE_FULL });
	} else if (epaper_frame_waits(&engine->situation)) {
		refresh(engine, make_plan(engine));
	}
}

static void show_at_suspend(struct epaper_engine *engine)
{
	struct epaper_plan plan;

	engine->situation.hurry = !engine->history.failures;
	plan = make_plan(engine);
	if (refresh_is_due(engine, &plan))
		refresh(engine, plan);
}

static void leave_panel(struct work_struct *work)
{
	struct epaper_engine *engine = container_of(work, struct epaper_engine, last_work);

	mutex_lock(&engine->inbox->lock);
	epaper_inbox_wake_spot(engine->inbox);
	mutex_unlock(&engine->inbox->lock);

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
void epaper_engine_stop(struct epaper_engine *engine)
{
	if (!engine->thread)
		return;

	/* Stopping is a signal too, so it must not come amid a transfer. */
	kthread_park(engine->thread);
	kthread_stop(engine->thread);
	engine->thread = NULL;
	do_last_work(engine);
}

void epaper_engine_suspend(struct epaper_engine *engine)
{
	kthread_park(engine->thread);
	do_last_work(engine);
}

/* Between suspend and resume: the glass may show anything, so all is drawn again. */
void epaper_engine_forget_glass(struct epaper_engine *engine)
{
	engine->canvas.known = false;
	engine->situation.trusted = false;

	mutex_lock(&engine->inbox->lock);
	engine->inbox->asked++;
	mutex_unlock(&engine->inbox->lock);
}

void epaper_engine_resume(struct epaper_engine *engine)
{
	kthread_unpark(engine->thread);
}

static void stop(void *engine)
{
	epaper_engine_stop(engine);
}

/* The thread stops by itself when the device is unbound. */
struct epaper_engine *epaper_engine_start(struct drm_device *drm,
					  const struct epaper_family *family,
					  struct epaper_config *config, struct epaper_inbox *inbox)
{
	struct epaper_engine *engine;
	struct task_struct *thread;
	int ret;

	engine = drmm_kzalloc(drm, sizeof(*engine), GFP_KERNEL);
	if (!engine)
		return ERR_PTR(-ENOMEM);
	engine->dev = drm->dev;
	engine->family = family;
	engine->config = config;
	engine->inbox = inbox;
	INIT_WORK(&engine->last_work, leave_panel);

	ret = epaper_bus_init(&engine->bus, to_spi_device(drm->dev), config->panel) ?:
	      epaper_canvas_init(&engine->canvas, drm, config);
	if (ret)
		return ERR_PTR(ret);
	config->reads_sensor = config->panel->has_sensor && epaper_bus_can_read(&engine->bus);

	thread = kthread_run(run, engine, "epaper/%s", dev_name(drm->dev));
	if (IS_ERR(thread))
		return ERR_CAST(thread);
	set_user_nice(thread, ENGINE_NICE);
	engine->thread = thread;

	ret = devm_add_action_or_reset(drm->dev, stop, engine);

	return ret ? ERR_PTR(ret) : engine;
}
