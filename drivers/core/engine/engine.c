// SPDX-License-Identifier: GPL-2.0-only
/* The one thread that talks to a panel: look, plan, act, and sleep until there is more. */

#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "../bus/control.h"
#include "../render/region.h"
#include "state.h"
#include "trace.h"

/* Busy clients must not stretch a reset pulse, or keep the high voltage on. */
#define ENGINE_NICE (-10)
/* The most rows that are sent ahead at a time, so that a newer frame is not kept waiting */
#define AHEAD_ROWS 192
/* A refresh that is this near is all but certain, and its reset may go ahead. */
#define RESET_AHEAD_MS 30
/* Amid a render, the time between looks at the high voltage */
#define RENDER_LOOK_JIFFIES (HZ / 10)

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
	epaper_engine_failed(engine);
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
	epaper_engine_failed(engine);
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
		epaper_read_sensor(engine);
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

static void refresh(struct epaper_engine *engine, struct epaper_plan plan)
{
	struct epaper_situation *situation = &engine->situation;
	struct epaper_canvas *canvas = &engine->canvas;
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
	if (epaper_engine_failed(engine)) {
		epaper_note_failure(&engine->history, &engine->config->traits,
				    engine->bus.drove_glass, epaper_now());
		situation->hurry = false;
		canvas->known = false;
		return;
	}

	wear = epaper_canvas_shown(canvas, cleans ? 0 : epaper_partial_wear(situation));
	epaper_note_refresh(&engine->history, &engine->config->traits, situation, mode, wear,
			    epaper_now());
	if (partial && cleans)
		epaper_note_clean_up(&engine->history);
	engine->border = job.border;
	*situation = (struct epaper_situation){};
	situation->trusted = epaper_bus_allows_partial(&engine->bus);
	epaper_report_refresh(engine, &job);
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
	epaper_engine_failed(engine);

	return true;
}

static void step(struct epaper_engine *engine)
{
	struct epaper_inbox *inbox = engine->inbox;
	struct epaper_plan plan;
	s64 ms;

	look(engine);
	plan = make_plan(engine);
	if (epaper_refresh_is_due(engine, &plan) && epaper_update_temperature(engine))
		plan = make_plan(engine);
	epaper_report_plan(engine, &plan);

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
	if (epaper_refresh_is_due(engine, &plan))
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
	epaper_engine_failed(engine);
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
