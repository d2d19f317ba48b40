// SPDX-License-Identifier: GPL-2.0-only
/* The refresh policy. Pure. Documentation/refresh.md gives the reason for each figure. */

#include <linux/minmax.h>

#include "plan.h"

#define PAGE_MS			120000	/* between pictures that follow each other closely */
#define FAST_PAGES		5	/* between two full refreshes */

#define SETTLE_SHARE		5	/* of the refresh's own time */
#define SETTLE_MIN_MS		100
#define SETTLE_MAX_MS		3000
#define FAST_SETTLE_SHARE	20
#define FAST_SETTLE_MIN_MS	80	/* bridges the gaps of a slow drawing through mmap() */
#define PATIENCE		4	/* settling times that a frame waits at most */
#define SWEEP_QUARTERS		3	/* of a partial refresh's time */
#define SWEEP_PATIENCE_MS	2500
#define GRACE_SHARE		100	/* of the refresh's own time */
#define GRACE_MIN_MS		30	/* for the next command of a shell script to start */

#define WEAR_MIN		20	/* changes of one tile that call for a clean-up */
#define WEAR_SHARE		6	/* of full_every, where that is more */
#define WEAR_FORCED		3	/* times as many, and it cannot wait for a pause */
#define PAUSE_MS		4000

#define PICTURE_PIXELS		(128 * 128)	/* of grey; fewer are an icon or a button */

#define RATED_BURST		10	/* refreshes that may come ahead of the rated interval */
#define REQUESTED_BURST		100	/* the same for requests: more than a person browses */
#define LINGER_MS		90000

#define RETRY_MS		500U
#define RETRY_DOUBLINGS		3U
#define RETRY_FREE_FLASHES	3U
#define RETRY_FLASH_DOUBLINGS	10U

const struct epaper_policy epaper_default_policy = {
	.mode = EPAPER_MODE_AUTO,
	.full_every = 120,
	.min_interval_ms = EPAPER_INTERVAL_AUTO,
	.max_age_s = 24 * 60 * 60,
	.sleep_after_ms = 5000,
};

static u32 wear_limit(const struct epaper_policy *policy)
{
	return max_t(u32, policy->full_every / WEAR_SHARE, WEAR_MIN);
}

static bool clean_up_due(const struct epaper_policy *policy, const struct epaper_history *history)
{
	u32 partials = max_t(u32, policy->full_every / 2, min_t(u32, policy->full_every, WEAR_MIN));

	return policy->full_every &&
	       (history->partials >= partials || history->wear >= wear_limit(policy));
}

static bool clean_up_forced(const struct epaper_policy *policy,
			    const struct epaper_history *history)
{
	return policy->full_every && (history->partials >= policy->full_every ||
				      history->wear >= WEAR_FORCED * wear_limit(policy));
}

static s64 too_old_at(const struct epaper_policy *policy, const struct epaper_history *history)
{
	if (!policy->max_age_s || !history->driven)
		return EPAPER_NEVER;

	return history->cleaned_at + policy->max_age_s * 1000LL;
}

static bool is_small(const struct epaper_traits *traits, const struct epaper_situation *s)
{
	return s->changed && !s->whole && epaper_is_small(traits, s->window);
}

/* Whether the panel has a partial refresh that may be picked unasked */
static bool picks_partial(const struct epaper_traits *traits)
{
	return traits->cost_ms[EPAPER_MODE_PARTIAL] && !traits->partial_on_request;
}

/* Without a partial mode, any change is one. */
static bool is_page(const struct epaper_traits *traits, const struct epaper_situation *s)
{
	return s->whole || (s->changed && (s->survey.new_picture || !picks_partial(traits)));
}

static enum epaper_mode page_mode(const struct epaper_traits *traits,
				  const struct epaper_history *history, s64 now)
{
	u32 fast = traits->cost_ms[EPAPER_MODE_FAST];

	/* One that only a waveform file adds has no time of its own, and is not proved. */
	if (fast && fast < traits->cost_ms[EPAPER_MODE_FULL] && !traits->partial_greys &&
	    now < history->page_due_until && history->fasts < FAST_PAGES)
		return EPAPER_MODE_FAST;

	return EPAPER_MODE_FULL;
}

static enum epaper_mode choose_mode(const struct epaper_policy *policy,
				    const struct epaper_traits *traits,
				    const struct epaper_history *history,
				    const struct epaper_situation *s)
{
	if (policy->mode == EPAPER_MODE_GREY)
		return EPAPER_MODE_GREY;
	if (policy->mode == EPAPER_MODE_FULL || !s->changed || s->whole || s->clean ||
	    !s->trusted || epaper_is_cold(s) || s->now >= too_old_at(policy, history))
		return EPAPER_MODE_FULL;
	if (policy->mode == EPAPER_MODE_FAST)
		return EPAPER_MODE_FAST;

	if (clean_up_forced(policy, history) && !traits->partial_greys)
		return EPAPER_MODE_FULL;
	if (policy->mode == EPAPER_MODE_AUTO && is_page(traits, s))
		return page_mode(traits, history, s->now);
	if (!traits->cost_ms[EPAPER_MODE_PARTIAL] || s->colour ||
	    (traits->sleep_ends_partial && !s->awake))
		return EPAPER_MODE_FULL;

	return EPAPER_MODE_PARTIAL;
}

/* The least that does what the change needs */
static enum epaper_drive choose_drive(const struct epaper_policy *policy,
				      const struct epaper_history *history,
				      const struct epaper_situation *s)
{
	if (clean_up_forced(policy, history))
		return EPAPER_DRIVE_CLEAN;
	if (s->tones.to_grey >= max(PICTURE_PIXELS, s->window / 2))
		return EPAPER_DRIVE_PICTURE;
	if (s->tones.to_grey)
		return EPAPER_DRIVE_GREYS;

	return s->tones.from_grey ? EPAPER_DRIVE_SOLID : EPAPER_DRIVE_QUICK;
}

static u32 settling_ms(const struct epaper_traits *traits, enum epaper_mode mode)
{
	return clamp_t(u32, traits->cost_ms[mode] / SETTLE_SHARE, SETTLE_MIN_MS, SETTLE_MAX_MS);
}

static s64 settled_at(const struct epaper_traits *traits, const struct epaper_situation *s,
		      enum epaper_mode mode)
{
	u32 quiet = settling_ms(traits, mode);
	u32 patience = PATIENCE * quiet;

	/* Where every refresh is a long one, even a small change may be the start of more. */
	if ((picks_partial(traits) || mode == EPAPER_MODE_PARTIAL) && is_small(traits, s))
		return s->now;
	/* The program that drew last has closed the node since, so more frames are unlikely. */
	if (s->closed_at && s->closed_at >= s->last_change)
		return min(s->closed_at + max_t(u32, traits->cost_ms[mode] / GRACE_SHARE,
						GRACE_MIN_MS), s->first_change + patience);
	/* A fade is waited out, but typing does not hold back the scrolling before it. */
	if (mode == EPAPER_MODE_PARTIAL)
		return min(s->last_sweep + traits->cost_ms[mode] * SWEEP_QUARTERS / 4,
			   s->first_change + SWEEP_PATIENCE_MS);

	/* A page comes all at once, but a fade takes no less for the refresh being fast. */
	if (mode == EPAPER_MODE_FAST) {
		quiet = max_t(u32, traits->cost_ms[mode] / FAST_SETTLE_SHARE, FAST_SETTLE_MIN_MS);
		patience = PATIENCE * settling_ms(traits, EPAPER_MODE_FULL);
	}

	return min(s->last_change + quiet, s->first_change + patience);
}

static s64 retry_at(const struct epaper_history *history)
{
	u32 doublings = min(history->failures - 1, RETRY_DOUBLINGS);

	/* Tries that flash the glass and still fail must become rare. */
	if (history->wasted > RETRY_FREE_FLASHES)
		doublings += min(history->wasted - RETRY_FREE_FLASHES, RETRY_FLASH_DOUBLINGS);

	return history->used_at + (RETRY_MS << doublings);
}

static s64 allowed_at(const struct epaper_policy *policy, const struct epaper_traits *traits,
		      const struct epaper_history *history, const struct epaper_situation *s)
{
	bool request = s->clean || (s->requested && epaper_frame_waits(s));
	s64 burst = request ? REQUESTED_BURST : RATED_BURST;

	if (!history->driven)
		return 0;
	if (policy->min_interval_ms != EPAPER_INTERVAL_AUTO)
		return history->refreshed_at + policy->min_interval_ms;

	/* However many pictures were asked for, a frame waits one rated interval at most. */
	return min(history->rested_at - (burst - 1) * traits->rated_interval_ms,
		   history->rated_until);
}

/* Takes the given step instead, if it comes sooner. */
static void consider(struct epaper_plan *plan, enum epaper_action action,
		     enum epaper_reason reason, s64 at)
{
	if (at >= plan->at)
		return;

	plan->action = action;
	plan->reason = reason;
	plan->at = at;
}

static void plan_frame(struct epaper_plan *plan, const struct epaper_traits *traits,
		       const struct epaper_history *history, const struct epaper_situation *s,
		       s64 allowed)
{
	s64 at = s->now;

	if (!s->hurry)
		at = history->failures ? retry_at(history) : settled_at(traits, s, plan->mode);

	if (allowed > max(at, s->now))
		consider(plan, EPAPER_DO_REFRESH, EPAPER_FOR_RATE_LIMIT, allowed);
	else
		consider(plan, EPAPER_DO_REFRESH,
			 history->failures ? EPAPER_FOR_RETRY : EPAPER_FOR_SETTLING, at);
}

static void plan_care(struct epaper_plan *plan, const struct epaper_policy *policy,
		      const struct epaper_history *history, s64 allowed, bool by_area)
{
	s64 other = plan->at;

	if (clean_up_due(policy, history))
		consider(plan, EPAPER_DO_REFRESH, EPAPER_FOR_CLEAN_UP,
			 max(allowed, history->refreshed_at + PAUSE_MS));
	consider(plan, EPAPER_DO_REFRESH, EPAPER_FOR_MAX_AGE,
		 max(allowed, too_old_at(policy, history)));
	if (plan->at >= other || plan->mode == EPAPER_MODE_GREY)
		return;

	plan->mode = EPAPER_MODE_FULL;
	if (plan->reason == EPAPER_FOR_CLEAN_UP && by_area) {
		plan->mode = EPAPER_MODE_PARTIAL;
		plan->drive = EPAPER_DRIVE_CLEAN;
	}
}

static void plan_rest(struct epaper_plan *plan, const struct epaper_policy *policy,
		      const struct epaper_history *history, const struct epaper_situation *s)
{
	u32 idle = policy->sleep_after_ms;

	/* Whoever shortens the time wants the sleep, even at the price of a flash. */
	if (history->linger && idle >= epaper_default_policy.sleep_after_ms)
		idle = max_t(u32, idle, LINGER_MS);

	if (s->high_voltage)
		consider(plan, EPAPER_DO_POWER_OFF, EPAPER_FOR_POWER_OFF,
			 history->refreshed_at + min_t(u32, idle, EPAPER_POWER_OFF_MS));
	else if (s->awake)
		consider(plan, EPAPER_DO_SLEEP, EPAPER_FOR_SLEEP, history->used_at + idle);
}

/**
 * epaper_plan() - decide on the next step
 * @policy: the user's settings
 * @traits: the panel's
 * @history: kept by the epaper_note_*() functions
 * @situation: how things stand
 *
 * Return: the plan, which holds until its time or the next change.
 */
struct epaper_plan epaper_plan(const struct epaper_policy *policy,
			       const struct epaper_traits *traits,
			       const struct epaper_history *history,
			       const struct epaper_situation *situation)
{
	struct epaper_plan plan = {
		.at = EPAPER_NEVER,
		.mode = choose_mode(policy, traits, history, situation),
		.drive = choose_drive(policy, history, situation),
	};
	s64 allowed = allowed_at(policy, traits, history, situation);
	struct epaper_plan frame;

	if (!epaper_frame_waits(situation)) {
		if (situation->spot_until)
			consider(&plan, EPAPER_DO_LOOK, EPAPER_FOR_ANIMATION,
				 situation->spot_until);
		plan_care(&plan, policy, history, allowed,
			  traits->partial_greys && situation->trusted);
		plan_rest(&plan, policy, history, situation);
		plan.until = plan.at;
		return plan;
	}

	/* The rated interval is for refreshes that move the colours. */
	if (plan.mode == EPAPER_MODE_PARTIAL && policy->min_interval_ms == EPAPER_INTERVAL_AUTO)
		allowed = 0;
	plan_frame(&plan, traits, history, situation, allowed);
	frame = plan;
	/* The chip rests while a frame waits, but never ahead of one that is due. */
	if (plan.at > situation->now)
		plan_rest(&plan, policy, history, situation);
	plan.reason = frame.reason;
	plan.until = frame.at;

	return plan;
}

/* Records that no ghosts are left. */
void epaper_note_clean_up(struct epaper_history *history)
{
	history->partials = 0;
	history->wear = 0;
}

static void note_drive(struct epaper_history *history, u32 rated_ms, s64 now)
{
	history->driven = true;
	history->refreshed_at = now;
	if (!rated_ms)
		return;

	history->rated_until = now + rated_ms;
	history->rested_at = min(max(history->rested_at, now) + rated_ms,
				 now + (s64)REQUESTED_BURST * rated_ms);
}

/**
 * epaper_note_refresh() - record a refresh that went well
 * @history: the record
 * @traits: the panel's
 * @before: how things stood when it was planned
 * @mode: its kind
 * @wear: for a partial one, the result of epaper_frame_wear()
 * @now: its end
 */
void epaper_note_refresh(struct epaper_history *history, const struct epaper_traits *traits,
			 const struct epaper_situation *before, enum epaper_mode mode, u32 wear,
			 s64 now)
{
	if (traits->sleep_ends_partial && !before->awake)
		history->linger = is_small(traits, before) &&
				  now - history->refreshed_at < LINGER_MS;

	if (mode == EPAPER_MODE_PARTIAL) {
		history->partials++;
		history->wear = max(history->wear, wear);
	} else {
		epaper_note_clean_up(history);
		history->cleaned_at = now;
		history->fasts = mode == EPAPER_MODE_FAST ? history->fasts + 1 : 0;
	}
	if (is_page(traits, before))
		history->page_due_until = now + PAGE_MS;
	history->failures = 0;
	history->wasted = 0;
	history->used_at = now;
	note_drive(history, mode == EPAPER_MODE_PARTIAL ? 0 : traits->rated_interval_ms, now);
}

void epaper_note_failure(struct epaper_history *history, const struct epaper_traits *traits,
			 bool drove_glass, s64 now)
{
	history->failures++;
	history->used_at = now;
	if (drove_glass) {
		history->wasted++;
		note_drive(history, traits->rated_interval_ms, now);
	}
}
