// SPDX-License-Identifier: GPL-2.0-only
/* The planner, driving a panel that exists only as a clock and a few flags */

#include <kunit/test.h>

#include "engine/plan.h"
#include "rng.h"

#define PIXELS	120000
#define SMALL	512
#define LARGE	(PIXELS / 2)
#define SECOND	1000LL
#define MINUTE	(60 * SECOND)
#define DAY	(24 * 60 * MINUTE)

static const struct epaper_traits mono = { { 3000, 1500, 360, 5400 }, PIXELS };
static const struct epaper_traits forgetful = { { 4000, 0, 270 }, PIXELS, 0, true };
static const struct epaper_traits greys = { { 450, 260, 120, 450 }, PIXELS, .partial_greys = true };
static const struct epaper_traits colour = { { 16000 }, PIXELS, 3 * MINUTE };
static const struct epaper_traits fast_colour = { { 20000, 12000 }, PIXELS, 3 * MINUTE };

struct rig {
	const struct epaper_traits *traits;
	struct epaper_policy policy;
	struct epaper_history history;
	struct epaper_situation s;
	bool same_tile;
	bool broken;
	int count[EPAPER_MODE_COUNT];
	int area_clean_ups;
	s64 started_at;
};

static struct epaper_plan plan(struct rig *rig)
{
	return epaper_plan(&rig->policy, rig->traits, &rig->history, &rig->s);
}

static void draw(struct rig *rig, int pixels)
{
	if (!epaper_frame_waits(&rig->s))
		rig->s.first_change = rig->s.now;
	rig->s.last_change = rig->s.now;
	if (!epaper_is_small(rig->traits, pixels))
		rig->s.last_sweep = rig->s.now;
	rig->s.changed = max(rig->s.changed, pixels);
	rig->s.window = rig->s.changed;
	rig->s.survey.touched = 100 * rig->s.changed / PIXELS;
	rig->s.survey.new_picture = rig->s.changed >= LARGE;
}

static void refresh(struct rig *rig, enum epaper_mode mode)
{
	s64 end = rig->s.now + rig->traits->cost_ms[mode];
	u32 wear = epaper_partial_wear(&rig->s);

	rig->started_at = rig->s.now;
	rig->count[mode]++;
	if (rig->broken) {
		epaper_note_failure(&rig->history, rig->traits, true, end);
		rig->s = (struct epaper_situation){ .now = end, .whole = true, .celsius = 22 };
		return;
	}
	epaper_note_refresh(&rig->history, rig->traits, &rig->s, mode,
			    rig->same_tile ? rig->history.wear + wear : wear, end);
	rig->s = (struct epaper_situation){
		.now = end,
		.trusted = true,
		.celsius = rig->s.celsius,
		.awake = true,
		.high_voltage = mode == EPAPER_MODE_PARTIAL,
	};
}

static bool cleans_area(struct epaper_plan plan)
{
	return plan.mode == EPAPER_MODE_PARTIAL && plan.drive == EPAPER_DRIVE_CLEAN;
}

/* Takes the next step if it begins by @limit; else waits until then. */
static bool step(struct rig *rig, s64 limit)
{
	struct epaper_plan next = plan(rig);

	if (max(next.at, rig->s.now) > limit) {
		rig->s.now = max(rig->s.now, limit);
		return false;
	}

	rig->s.now = max(rig->s.now, next.at);
	if (next.action == EPAPER_DO_REFRESH)
		refresh(rig, next.mode);
	else if (next.action == EPAPER_DO_POWER_OFF)
		rig->s.high_voltage = false;
	else
		rig->s.awake = false;
	if (next.action == EPAPER_DO_REFRESH && cleans_area(next) && !rig->broken) {
		epaper_note_clean_up(&rig->history);
		rig->area_clean_ups++;
	}

	return true;
}

static void pass(struct rig *rig, s64 ms)
{
	s64 limit = rig->s.now + ms;

	while (step(rig, limit))
		;
}

/* A panel that shows a picture and has gone to sleep */
static struct rig resting(const struct epaper_traits *traits)
{
	struct rig rig = { traits, epaper_default_policy, .s = { .now = DAY, .celsius = 22 } };

	refresh(&rig, EPAPER_MODE_FULL);
	pass(&rig, 10 * MINUTE);
	rig.count[EPAPER_MODE_FULL] = 0;

	return rig;
}

static void type(struct rig *rig, int characters)
{
	while (characters--) {
		draw(rig, SMALL);
		pass(rig, 100);
	}
}

static void a_close_leaves_only_a_grace(struct kunit *test)
{
	struct rig rig = resting(&colour);

	draw(&rig, LARGE);
	KUNIT_EXPECT_EQ(test, plan(&rig).at, rig.s.now + 3 * SECOND);
	rig.s.closed_at = rig.s.now;
	KUNIT_EXPECT_EQ(test, plan(&rig).at, rig.s.now + 160);

	/* Whoever draws after it has not finished. */
	pass(&rig, 100);
	draw(&rig, LARGE);
	KUNIT_EXPECT_EQ(test, plan(&rig).at, rig.s.now + 3 * SECOND);
}

static void untouched_glass_is_left_alone(struct kunit *test)
{
	struct rig rig = { &mono, epaper_default_policy, .s.now = 9 * DAY };

	KUNIT_EXPECT_EQ(test, plan(&rig).action, EPAPER_DO_NOTHING);
	KUNIT_EXPECT_EQ(test, plan(&rig).at, EPAPER_NEVER);
}

static void small_change_shows_at_once(struct kunit *test)
{
	struct rig rig = resting(&mono);

	draw(&rig, SMALL);
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_PARTIAL);
	KUNIT_EXPECT_EQ(test, plan(&rig).at, rig.s.now);
}

static void settling_goes_by_cost_unless_hurried(struct kunit *test)
{
	struct rig quick = resting(&mono), slow = resting(&colour);

	draw(&quick, LARGE);
	draw(&slow, SMALL);
	KUNIT_EXPECT_EQ(test, plan(&quick).mode, EPAPER_MODE_FULL);
	KUNIT_EXPECT_EQ(test, plan(&quick).reason, EPAPER_FOR_SETTLING);
	KUNIT_EXPECT_EQ(test, plan(&quick).at - quick.s.now, 600);
	KUNIT_EXPECT_EQ(test, plan(&slow).at - slow.s.now, 3000);

	slow.s.hurry = true;
	KUNIT_EXPECT_EQ(test, plan(&slow).at, slow.s.now);
}

static void endless_burst_is_shown(struct kunit *test)
{
	struct rig rig = resting(&colour);
	s64 start = rig.s.now;

	while (!rig.count[EPAPER_MODE_FULL] && rig.s.now < start + MINUTE) {
		draw(&rig, LARGE);
		pass(&rig, 20);
	}
	KUNIT_EXPECT_EQ(test, rig.started_at - start, 12 * SECOND);
}

static void fade_is_one_partial_refresh(struct kunit *test)
{
	struct rig rig = resting(&mono);
	int i;

	for (i = 0; i < 10; i++) {
		draw(&rig, PIXELS / 5);
		pass(&rig, 200);
	}
	pass(&rig, SECOND);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_PARTIAL], 1);
}

static void typing_does_not_hold_back_scrolling(struct kunit *test)
{
	struct rig rig = resting(&mono);
	s64 start = rig.s.now;

	draw(&rig, PIXELS / 5);
	type(&rig, 3);
	KUNIT_EXPECT_EQ(test, rig.started_at - start, 270);
}

static void clean_up_waits_for_a_pause(struct kunit *test)
{
	struct rig rig = resting(&mono);

	type(&rig, 100);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 0);
	pass(&rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 1);
}

static void clean_up_comes_sooner_for_worked_pixels(struct kunit *test)
{
	struct rig spread = resting(&mono), worked = resting(&mono);

	worked.same_tile = true;
	type(&spread, 25);
	type(&worked, 25);
	pass(&spread, 10 * SECOND);
	pass(&worked, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, spread.count[EPAPER_MODE_FULL], 0);
	KUNIT_EXPECT_EQ(test, worked.count[EPAPER_MODE_FULL], 1);

	type(&worked, 61);
	KUNIT_EXPECT_EQ(test, worked.count[EPAPER_MODE_FULL], 2);
}

static void large_partial_refreshes_wear_twice_as_much(struct kunit *test)
{
	struct rig small = resting(&mono), large = resting(&mono);
	int i;

	small.same_tile = true;
	large.same_tile = true;
	for (i = 0; i < 10; i++) {
		draw(&small, SMALL);
		draw(&large, PIXELS / 3);
		pass(&small, SECOND);
		pass(&large, SECOND);
	}
	KUNIT_EXPECT_EQ(test, large.count[EPAPER_MODE_PARTIAL], 10);
	pass(&small, 10 * SECOND);
	pass(&large, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, small.count[EPAPER_MODE_FULL], 0);
	KUNIT_EXPECT_EQ(test, large.count[EPAPER_MODE_FULL], 1);
}

static enum epaper_mode turn_page(struct rig *rig, s64 reading_ms)
{
	enum epaper_mode mode;

	draw(rig, LARGE);
	mode = plan(rig).mode;
	pass(rig, reading_ms);

	return mode;
}

static void pages_turn_fast_with_a_full_refresh_after_five(struct kunit *test)
{
	struct rig rig = resting(&mono);
	int i;

	for (i = 0; i < 14; i++)
		KUNIT_EXPECT_EQ(test, turn_page(&rig, MINUTE),
				i % 6 ? EPAPER_MODE_FAST : EPAPER_MODE_FULL);

	draw(&rig, LARGE);
	KUNIT_EXPECT_EQ(test, plan(&rig).at - rig.s.now, 80);
	rig.s.celsius = 9;
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_FULL);
}

static void picture_after_a_rest_gets_the_best_though_a_clock_ticks(struct kunit *test)
{
	struct rig rig = resting(&mono);
	int i;

	turn_page(&rig, 10 * SECOND);
	for (i = 0; i < 3; i++) {
		pass(&rig, MINUTE);
		type(&rig, 1);
	}
	KUNIT_EXPECT_EQ(test, turn_page(&rig, 10 * SECOND), EPAPER_MODE_FULL);
}

static void colour_turns_fast_but_keeps_its_rate(struct kunit *test)
{
	struct rig rig = resting(&fast_colour);
	int i;

	KUNIT_EXPECT_EQ(test, turn_page(&rig, 30 * SECOND), EPAPER_MODE_FULL);
	draw(&rig, SMALL);
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_FAST);

	for (i = 0; i < 100; i++)
		turn_page(&rig, 30 * SECOND);
	rig.count[EPAPER_MODE_FAST] = 0;
	rig.count[EPAPER_MODE_FULL] = 0;
	for (i = 0; i < 60; i++)
		turn_page(&rig, 30 * SECOND);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FAST], 0);
	KUNIT_EXPECT_LE(test, rig.count[EPAPER_MODE_FULL], 12);
}

static void fast_mode_of_a_waveform_file_is_not_picked_unasked(struct kunit *test)
{
	static const struct epaper_traits added = { { 3000, 3000, 360 }, PIXELS };
	struct rig rig = resting(&added);

	turn_page(&rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, turn_page(&rig, 10 * SECOND), EPAPER_MODE_FULL);
}

static void full_every_is_exact_and_zero_is_never(struct kunit *test)
{
	struct rig rig = resting(&mono);

	rig.same_tile = true;
	rig.policy.full_every = 5;
	type(&rig, 12);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_PARTIAL], 10);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 2);

	rig.policy.full_every = 0;
	type(&rig, 500);
	pass(&rig, MINUTE);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 2);
}

static void cold_gets_the_full_refresh(struct kunit *test)
{
	struct rig rig = resting(&mono);

	draw(&rig, SMALL);
	rig.s.celsius = 10;
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_PARTIAL);
	rig.s.celsius = 9;
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_FULL);
	rig.policy.mode = EPAPER_MODE_FAST;
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_FULL);
}

static void idle_panel_wakes_once_a_day(struct kunit *test)
{
	struct rig rig = resting(&mono);

	KUNIT_EXPECT_FALSE(test, rig.s.awake);
	KUNIT_EXPECT_EQ(test, plan(&rig).reason, EPAPER_FOR_MAX_AGE);
	KUNIT_EXPECT_EQ(test, plan(&rig).at, rig.history.cleaned_at + DAY);
	pass(&rig, 7 * DAY);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 7);

	rig.policy.max_age_s = 0;
	KUNIT_EXPECT_EQ(test, plan(&rig).action, EPAPER_DO_NOTHING);
}

static void colour_panel_takes_ten_then_its_rate(struct kunit *test)
{
	struct rig rig = resting(&colour);
	int i;

	for (i = 0; i < 11; i++) {
		draw(&rig, SMALL);
		rig.s.hurry = true;
		pass(&rig, 0);
	}
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 10);

	for (i = 0; i < 3600; i++) {
		draw(&rig, SMALL);
		pass(&rig, SECOND);
	}
	KUNIT_EXPECT_LE(test, rig.count[EPAPER_MODE_FULL], 10 + 22);
	KUNIT_EXPECT_GE(test, rig.count[EPAPER_MODE_FULL], 10 + 20);

	draw(&rig, SMALL);
	rig.s.hurry = true;
	KUNIT_EXPECT_EQ(test, plan(&rig).reason, EPAPER_FOR_RATE_LIMIT);
	rig.policy.min_interval_ms = 0;
	KUNIT_EXPECT_EQ(test, plan(&rig).until, rig.s.now);
}

/* Asks for a picture @gap_ms after the last one has ended. Returns how long it was held. */
static s64 request(struct rig *rig, s64 gap_ms)
{
	s64 asked_at;

	pass(rig, gap_ms);
	asked_at = rig->s.now;
	draw(rig, LARGE);
	rig->s.requested = true;
	rig->s.hurry = true;
	while (epaper_frame_waits(&rig->s))
		step(rig, EPAPER_NEVER - 1);

	return rig->started_at - asked_at;
}

static void a_person_browses_freely_each_day(struct kunit *test)
{
	struct rig rig = resting(&colour);
	int day, i;

	for (day = 0; day < 3; day++) {
		for (i = 0; i < 100; i++)
			KUNIT_ASSERT_EQ(test, request(&rig, SECOND), 0);

		/* A clock that is drawn afterwards does not pay for all of them. */
		draw(&rig, SMALL);
		KUNIT_EXPECT_LE(test, plan(&rig).until, rig.history.refreshed_at + 3 * MINUTE);
		pass(&rig, 6 * 60 * MINUTE);
	}
}

static void a_script_that_never_stops_gets_the_rated_interval(struct kunit *test)
{
	struct rig rig = resting(&colour);
	s64 start = rig.s.now;

	while (rig.s.now < start + DAY)
		request(&rig, 44 * SECOND);
	KUNIT_EXPECT_LE(test, rig.count[EPAPER_MODE_FULL], 100 + DAY / (3 * MINUTE) + 1);
	KUNIT_EXPECT_GT(test, request(&rig, SECOND), 2 * MINUTE);
}

static enum epaper_mode mode_of_tick(struct rig *rig, bool meets_colour)
{
	enum epaper_mode mode;

	draw(rig, SMALL);
	rig->s.colour = meets_colour;
	mode = plan(rig).mode;
	while (epaper_frame_waits(&rig->s))
		step(rig, EPAPER_NEVER - 1);

	return mode;
}

static void colour_glass_is_quick_only_on_request_and_in_black_and_white(struct kunit *test)
{
	static const struct epaper_traits quick = {
		{ 16000, 0, 500 }, PIXELS, 3 * MINUTE, .partial_on_request = true
	};
	struct rig rig = resting(&quick);
	s64 start;
	int i;

	KUNIT_EXPECT_EQ(test, mode_of_tick(&rig, false), EPAPER_MODE_FULL);
	rig.policy.mode = EPAPER_MODE_PARTIAL;
	KUNIT_EXPECT_EQ(test, mode_of_tick(&rig, true), EPAPER_MODE_FULL);

	start = rig.s.now;
	for (i = 0; i < 70; i++)
		KUNIT_EXPECT_EQ(test, mode_of_tick(&rig, false), EPAPER_MODE_PARTIAL);
	KUNIT_EXPECT_EQ(test, rig.s.now - start, 70 * 500);

	pass(&rig, 10 * SECOND);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 3);
}

static void minute_clock_keeps_a_forgetful_chip_awake(struct kunit *test)
{
	struct rig rig = resting(&forgetful);
	int i;

	for (i = 0; i < 10; i++) {
		draw(&rig, SMALL);
		pass(&rig, MINUTE);
		KUNIT_EXPECT_FALSE(test, rig.s.high_voltage);
	}
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 2);
	pass(&rig, MINUTE);
	KUNIT_EXPECT_FALSE(test, rig.s.awake);
}

static void short_sleep_time_holds_on_a_forgetful_chip(struct kunit *test)
{
	struct rig rig = resting(&forgetful);
	int i;

	rig.policy.sleep_after_ms = SECOND;
	for (i = 0; i < 3; i++) {
		draw(&rig, SMALL);
		pass(&rig, MINUTE);
		KUNIT_EXPECT_FALSE(test, rig.s.awake);
	}
}

static void retries_stay_quick_unless_they_flash(struct kunit *test)
{
	struct rig rig = resting(&mono);
	int i;

	draw(&rig, SMALL);
	for (i = 0; i < 100; i++)
		epaper_note_failure(&rig.history, &mono, false, rig.s.now);
	KUNIT_EXPECT_EQ(test, plan(&rig).reason, EPAPER_FOR_RETRY);
	KUNIT_EXPECT_EQ(test, plan(&rig).at - rig.s.now, 4 * SECOND);

	rig.broken = true;
	pass(&rig, DAY);
	KUNIT_EXPECT_GE(test, rig.count[EPAPER_MODE_FULL], 24);
	KUNIT_EXPECT_LE(test, rig.count[EPAPER_MODE_FULL], 40);
}

static void greys_get_the_least_drive_that_does(struct kunit *test)
{
	struct rig rig = resting(&greys);

	draw(&rig, 40000);
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_PARTIAL);
	KUNIT_EXPECT_EQ(test, plan(&rig).drive, EPAPER_DRIVE_QUICK);
	rig.s.tones.from_grey = true;
	KUNIT_EXPECT_EQ(test, plan(&rig).drive, EPAPER_DRIVE_SOLID);
	rig.s.tones.to_grey = 19999;
	KUNIT_EXPECT_EQ(test, plan(&rig).drive, EPAPER_DRIVE_GREYS);
	rig.s.tones.to_grey = 20000;
	KUNIT_EXPECT_EQ(test, plan(&rig).drive, EPAPER_DRIVE_PICTURE);
}

static void greys_are_cleaned_by_area_and_never_turn_fast(struct kunit *test)
{
	struct rig rig = resting(&greys);

	type(&rig, 100);
	KUNIT_EXPECT_EQ(test, rig.area_clean_ups, 0);
	pass(&rig, MINUTE);
	KUNIT_EXPECT_EQ(test, rig.area_clean_ups, 1);
	KUNIT_EXPECT_EQ(test, rig.count[EPAPER_MODE_FULL], 0);

	draw(&rig, LARGE);
	pass(&rig, SECOND);
	draw(&rig, LARGE);
	KUNIT_EXPECT_EQ(test, plan(&rig).mode, EPAPER_MODE_FULL);
}

static void check_step(struct kunit *test, struct rig *rig, s64 limit)
{
	struct epaper_plan next = plan(rig);
	s64 at = max(next.at, rig->s.now);
	u32 interval = rig->policy.min_interval_ms;

	if (rig->s.high_voltage)
		KUNIT_ASSERT_LE(test, next.at, max(rig->s.now, rig->history.used_at + 2 * SECOND));
	if (at > limit || next.action != EPAPER_DO_REFRESH) {
		KUNIT_ASSERT_FALSE(test, next.action == EPAPER_DO_SLEEP && rig->s.high_voltage);
		return;
	}

	KUNIT_ASSERT_NE(test, rig->traits->cost_ms[next.mode], 0);
	if (interval != EPAPER_INTERVAL_AUTO)
		KUNIT_ASSERT_GE(test, at, rig->history.refreshed_at + interval);
	if (next.mode == EPAPER_MODE_FAST) {
		KUNIT_ASSERT_TRUE(test, rig->s.trusted && rig->s.changed && rig->s.celsius >= 10);
		KUNIT_ASSERT_TRUE(test, rig->policy.mode == EPAPER_MODE_FAST ||
				  (rig->policy.mode == EPAPER_MODE_AUTO && rig->history.fasts < 5));
	}
	if (next.mode != EPAPER_MODE_PARTIAL)
		return;

	KUNIT_ASSERT_TRUE(test, rig->s.trusted && !rig->s.whole);
	if (cleans_area(next)) {
		KUNIT_ASSERT_TRUE(test, rig->traits->partial_greys && rig->history.partials);
		return;
	}

	KUNIT_ASSERT_NE(test, rig->s.changed, 0);
	KUNIT_ASSERT_TRUE(test, rig->s.awake || !rig->traits->sleep_ends_partial);
	KUNIT_ASSERT_GE(test, rig->s.celsius, 10);
	if (rig->policy.full_every)
		KUNIT_ASSERT_LT(test, rig->history.partials, rig->policy.full_every);
}

static void disturb(struct rig *rig, struct rng *rng)
{
	u32 mode = rng_below(rng, EPAPER_MODE_COUNT + 1);

	if (rng_below(rng, 4))
		draw(rig, rng_below(rng, 3) ? SMALL : rng_between(rng, 1, PIXELS));
	if (rng_below(rng, 8))
		return;

	if (mode == EPAPER_MODE_AUTO || rig->traits->cost_ms[mode])
		rig->policy.mode = mode;
	rig->policy.full_every = rng_below(rng, 12);
	rig->policy.sleep_after_ms = rng_below(rng, 9000);
	rig->policy.min_interval_ms = rng_below(rng, 2) ? EPAPER_INTERVAL_AUTO :
							  rng_below(rng, 9000);
	rig->s.celsius = rng_between(rng, 0, 40);
	rig->broken = !rng_below(rng, 8);
}

static void any_history_is_safe_and_ends_asleep(struct kunit *test)
{
	const struct epaper_traits *panels[] = { &mono, &forgetful, &colour, &fast_colour, &greys };
	struct rng rng = { 5 };
	int round, i;

	for (round = 0; round < 90; round++) {
		struct rig rig = resting(panels[round % ARRAY_SIZE(panels)]);

		for (i = 0; i < 200; i++) {
			s64 limit = rig.s.now + rng_below(&rng, 1 << rng_below(&rng, 15));

			disturb(&rig, &rng);
			do
				check_step(test, &rig, limit);
			while (step(&rig, limit));
		}
		rig.broken = false;
		pass(&rig, DAY / 2);
		KUNIT_ASSERT_FALSE(test, epaper_frame_waits(&rig.s));
		KUNIT_ASSERT_FALSE(test, rig.s.awake);
	}
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(a_close_leaves_only_a_grace),
	KUNIT_CASE(untouched_glass_is_left_alone),
	KUNIT_CASE(small_change_shows_at_once),
	KUNIT_CASE(settling_goes_by_cost_unless_hurried),
	KUNIT_CASE(endless_burst_is_shown),
	KUNIT_CASE(fade_is_one_partial_refresh),
	KUNIT_CASE(typing_does_not_hold_back_scrolling),
	KUNIT_CASE(clean_up_waits_for_a_pause),
	KUNIT_CASE(clean_up_comes_sooner_for_worked_pixels),
	KUNIT_CASE(large_partial_refreshes_wear_twice_as_much),
	KUNIT_CASE(pages_turn_fast_with_a_full_refresh_after_five),
	KUNIT_CASE(picture_after_a_rest_gets_the_best_though_a_clock_ticks),
	KUNIT_CASE(colour_turns_fast_but_keeps_its_rate),
	KUNIT_CASE(fast_mode_of_a_waveform_file_is_not_picked_unasked),
	KUNIT_CASE(full_every_is_exact_and_zero_is_never),
	KUNIT_CASE(cold_gets_the_full_refresh),
	KUNIT_CASE(idle_panel_wakes_once_a_day),
	KUNIT_CASE(colour_panel_takes_ten_then_its_rate),
	KUNIT_CASE(a_person_browses_freely_each_day),
	KUNIT_CASE(colour_glass_is_quick_only_on_request_and_in_black_and_white),
	KUNIT_CASE(a_script_that_never_stops_gets_the_rated_interval),
	KUNIT_CASE(minute_clock_keeps_a_forgetful_chip_awake),
	KUNIT_CASE(short_sleep_time_holds_on_a_forgetful_chip),
	KUNIT_CASE(retries_stay_quick_unless_they_flash),
	KUNIT_CASE(greys_get_the_least_drive_that_does),
	KUNIT_CASE(greys_are_cleaned_by_area_and_never_turn_fast),
	KUNIT_CASE(any_history_is_safe_and_ends_asleep),
	{}
};

static struct kunit_suite plan_suite = {
	.name = "epaper-plan",
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
