// SPDX-License-Identifier: GPL-2.0-only
/* Blinking cursors and spinners, from the client's pixels to the planner's refreshes */

#include <kunit/test.h>
#include <linux/string.h>

#include "engine/plan.h"
#include "rng.h"

#define SECOND		1000
#define MINUTE		(60 * SECOND)
#define TICK_MS		10
#define PARTIAL_MS	360
/* The first loop is news, and a clean-up may follow it. */
#define FEW		15

/* Each thing on the screen is one pixel. */
enum thing { CURSOR, SPINNER, CLOCK, TEXT, THINGS = 8 };

static const struct epaper_traits mono = { { 3000, 1500, PARTIAL_MS }, 120000 };
static const struct epaper_traits colour = { { 16000 }, 120000, 3 * MINUTE };

/* What goes round: @frames values, one every @pace ms; with no @frames it counts on and on. */
struct motor {
	int frames;
	int pace;
	bool bounces;
};

struct rig {
	const struct epaper_traits *traits;
	struct epaper_policy policy;
	struct epaper_history history;
	struct epaper_situation s;
	struct epaper_loops loops;
	struct motor motor[THINGS];
	u32 row, pixels[THINGS], glass[THINGS];
	/* The percentage of the frames that the driver never gets to see */
	int missed;
	struct rng rng;
	int now, news_at, busy_until;
	s64 look_at;
	bool hurry, held;
	int refreshes, wholes;
};

static void set(struct rig *rig, enum thing thing, u32 value)
{
	struct epaper_region changed = { 1, { { thing, 0, thing + 1, 1 } } };
	struct epaper_image image = { rig->pixels, THINGS, 1 };
	bool looping;

	if (rig->pixels[thing] == value)
		return;

	rig->pixels[thing] = value;
	epaper_loops_scan(&rig->loops, &image, &changed);
	looping = epaper_loops_note(&rig->loops, (struct epaper_rect){}, rig->now);
	if (!looping)
		rig->news_at = rig->now;
	if (!looping || !rig->held)
		rig->look_at = 0;
}

static void refresh(struct rig *rig, enum epaper_mode mode)
{
	rig->busy_until = rig->now + rig->traits->cost_ms[mode];
	epaper_note_refresh(&rig->history, rig->traits, &rig->s, mode, rig->history.wear + 1,
			    rig->busy_until);
	memcpy(rig->glass, rig->pixels, sizeof(rig->glass));
	rig->s = (struct epaper_situation){
		.trusted = true, .celsius = 22, .awake = true,
		.high_voltage = mode == EPAPER_MODE_PARTIAL,
	};
	rig->refreshes++;
	rig->wholes += mode != EPAPER_MODE_PARTIAL;
}

static void engine(struct rig *rig)
{
	struct epaper_situation *s = &rig->s;
	struct epaper_plan plan;

	if (!epaper_frame_waits(s) || epaper_frame_loops(s))
		s->first_change = rig->now;
	s->now = rig->now;
	s->last_change = rig->news_at;
	s->motion = epaper_loops_motion(&rig->loops, rig->history.glass);
	s->changed = !!memcmp(rig->glass, rig->pixels, sizeof(rig->glass));
	s->hurry = s->changed && (s->hurry || rig->hurry);
	rig->hurry = false;

	epaper_note_look(&rig->history, s);
	plan = epaper_plan(&rig->policy, rig->traits, &rig->history, s);
	rig->held = epaper_frame_loops(s);
	rig->look_at = plan.at;
	if (plan.at > rig->now)
		return;

	if (plan.action == EPAPER_DO_REFRESH)
		refresh(rig, plan.mode);
	else if (plan.action == EPAPER_DO_POWER_OFF)
		s->high_voltage = false;
	else
		s->awake = false;
}

static u32 position(const struct motor *motor, int now)
{
	int count = now / motor->pace;

	if (motor->bounces)
		return abs(count % (2 * motor->frames) - motor->frames);

	return motor->frames ? count % motor->frames : count;
}

static void pass(struct rig *rig, int ms)
{
	int thing;

	for (; ms > 0; ms -= TICK_MS) {
		for (thing = 0; thing < THINGS; thing++) {
			const struct motor *motor = &rig->motor[thing];

			if (motor->pace && rig->now % motor->pace == 0 &&
			    rng_below(&rig->rng, 100) >= rig->missed)
				set(rig, thing, position(motor, rig->now));
		}
		if (rig->now >= rig->busy_until && rig->now >= rig->look_at)
			engine(rig);
		rig->now += TICK_MS;
	}
}

static void start(struct rig *rig, const struct epaper_traits *traits)
{
	struct rng rng = rig->rng;

	memset(rig, 0, sizeof(*rig));
	rig->rng = rng;
	rig->traits = traits;
	rig->policy = epaper_default_policy;
	rig->loops.rows = &rig->row;
	set(rig, TEXT, 1);
	pass(rig, MINUTE);
	rig->refreshes = 0;
	rig->wholes = 0;
}

static struct rig *new_rig(struct kunit *test, const struct epaper_traits *traits)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	start(rig, traits);

	return rig;
}

/* How long it takes from now until a refresh starts that shows @thing as it is now */
static int delay(struct rig *rig, enum thing thing)
{
	u32 value = rig->pixels[thing];
	int ms;

	for (ms = 0; ms < MINUTE; ms += TICK_MS) {
		pass(rig, TICK_MS);
		if (rig->glass[thing] == value)
			break;
	}

	return ms;
}

static void expect_rest(struct kunit *test, struct rig *rig, int most)
{
	int first;

	pass(rig, 2 * MINUTE);
	first = rig->refreshes;
	KUNIT_EXPECT_LE(test, first, most);
	KUNIT_EXPECT_FALSE(test, rig->s.awake);
	pass(rig, 3 * MINUTE);
	KUNIT_EXPECT_EQ(test, rig->refreshes, first);
}

static void animations_leave_the_panel_asleep(struct kunit *test)
{
	static const struct motor motors[][2] = {
		{ { 2, 100 } }, { { 2, 500 } }, { { 2, 2000 } },
		{ { 4, 250 } }, { { 8, 1000 } }, { { 10, 80 } }, { { 36, 30 } }, { { 60, 50 } },
		{ { 200, 20 } }, { { 7, 100, true } },
		{ { 2, 500 }, { 2, 500 } }, { { 2, 500 }, { 2, 530 } }, { { 2, 400 }, { 2, 1000 } },
		{ { 2, 500 }, { 10, 100 } },
	};
	struct rig *rig = new_rig(test, &mono);
	int i;

	for (i = 0; i < ARRAY_SIZE(motors); i++) {
		start(rig, &mono);
		memcpy(rig->motor, motors[i], sizeof(motors[i]));
		expect_rest(test, rig, FEW);
		KUNIT_EXPECT_GE(test, rig->refreshes, 1);

		start(rig, &colour);
		memcpy(rig->motor, motors[i], sizeof(motors[i]));
		expect_rest(test, rig, 2);
	}
}

static void any_short_loop_comes_to_rest(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	struct rng *rng = &rig->rng;
	int round;

	for (round = 0; round < 30; round++) {
		int frames = rng_between(rng, 2, 100);

		start(rig, &mono);
		rig->motor[SPINNER] = (struct motor){
			frames, TICK_MS * rng_between(rng, 1, 4 * SECOND / TICK_MS / frames)
		};
		expect_rest(test, rig, FEW);
	}
}

static void any_two_blinkers_come_to_rest(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	int round;

	for (round = 0; round < 30; round++) {
		start(rig, &mono);
		rig->motor[CURSOR] = (struct motor){ 2, TICK_MS * rng_between(&rig->rng, 20, 100) };
		rig->motor[CLOCK] = (struct motor){ 2, TICK_MS * rng_between(&rig->rng, 20, 100) };
		expect_rest(test, rig, FEW);
	}
}

/* As through a mapping of fbdev, which is read only so often */
static void spinner_with_missed_frames_comes_to_rest(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	int round;

	for (round = 0; round < 10; round++) {
		start(rig, &mono);
		rig->motor[SPINNER] = (struct motor){ 30, 30 };
		rig->missed = 33;
		pass(rig, 2 * MINUTE);
		KUNIT_EXPECT_LE(test, rig->refreshes, FEW);
	}
}

static void clocks_keep_ticking(struct kunit *test)
{
	/* The whole time, its seconds, and their last digit */
	static const int frames[] = { 0, 60, 10 };
	struct rig *rig = new_rig(test, &mono);
	int i, tick;

	for (i = 0; i < 2 * ARRAY_SIZE(frames); i++) {
		start(rig, &mono);
		rig->policy.full_every = 0;
		rig->motor[CLOCK] = (struct motor){ frames[i / 2], SECOND };
		if (i % 2)
			rig->motor[CURSOR] = (struct motor){ 2, 500 };
		for (tick = 0; tick < 150; tick++) {
			pass(rig, TICK_MS);
			KUNIT_ASSERT_EQ(test, rig->glass[CLOCK], rig->pixels[CLOCK]);
			pass(rig, SECOND - TICK_MS);
		}
	}
}

static void blinking_colon_costs_a_minute_clock_nothing(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	int minute;

	rig->motor[CURSOR] = (struct motor){ 2, 500 };
	rig->motor[CLOCK] = (struct motor){ 0, MINUTE };
	pass(rig, MINUTE);
	rig->refreshes = 0;
	for (minute = 1; minute <= 10; minute++) {
		pass(rig, TICK_MS);
		KUNIT_ASSERT_EQ(test, rig->glass[CLOCK], rig->pixels[CLOCK]);
		pass(rig, MINUTE - TICK_MS);
		KUNIT_ASSERT_EQ(test, rig->refreshes, minute);
	}
}

/* A key waits for the refresh that runs, and for nothing else. */
static void expect_key(struct kunit *test, struct rig *rig, u32 text)
{
	int busy = max(rig->busy_until - rig->now, 0);

	set(rig, TEXT, text);
	KUNIT_ASSERT_LE(test, delay(rig, TEXT), busy);
	pass(rig, rng_between(&rig->rng, 0, 400));
}

static void typing_deleting_and_typing_again_are_not_held(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	int round, key;

	for (round = 0; round < 40; round++) {
		int letters = 1 + round / 2 % 10;

		start(rig, &mono);
		if (round % 2)
			rig->motor[CURSOR] = (struct motor){ 2, 530 };
		pass(rig, 10 * SECOND);
		for (key = 1; key <= letters; key++)
			expect_key(test, rig, 1 + key);
		for (key = letters - 1; key >= 0; key--)
			expect_key(test, rig, 1 + key);
		for (key = 1; key <= letters; key++)
			expect_key(test, rig, 1 + key);
	}
}

static void news_beside_a_spinner_is_barely_late(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	int key;

	rig->motor[SPINNER] = (struct motor){ 12, 50 };
	for (key = 2; key < 12; key++) {
		pass(rig, 10 * SECOND);
		set(rig, TEXT, key);
		KUNIT_EXPECT_LE(test, delay(rig, TEXT), EPAPER_BRISK_MS);
	}
}

static void waiting_gets_the_frame_at_once(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);

	rig->motor[CURSOR] = (struct motor){ 2, 500 };
	pass(rig, MINUTE + TICK_MS);
	if (!rig->held)
		pass(rig, 500);
	KUNIT_ASSERT_TRUE(test, rig->held);
	rig->hurry = true;
	rig->look_at = 0;
	KUNIT_EXPECT_EQ(test, delay(rig, CURSOR), 0);
}

static void one_blinker_that_stops_beside_another_is_shown(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);

	rig->motor[CURSOR] = (struct motor){ 2, 500 };
	rig->motor[SPINNER] = (struct motor){ 2, 700 };
	pass(rig, MINUTE);
	rig->motor[SPINNER].pace = 0;
	set(rig, SPINNER, !rig->glass[SPINNER]);
	KUNIT_EXPECT_LE(test, delay(rig, SPINNER), 2 * EPAPER_STILL_MS);
}

static void animation_does_not_put_off_the_daily_refresh(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);

	rig->policy.max_age_s = 120;
	rig->motor[SPINNER] = (struct motor){ 10, 100 };
	pass(rig, 10 * MINUTE);
	KUNIT_EXPECT_EQ(test, rig->wholes, 5);
}

static void newest_frame_always_arrives(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	struct rng *rng = &rig->rng;
	int round, i;

	rig->policy.full_every = 0;
	for (round = 0; round < 200; round++) {
		for (i = rng_between(rng, 1, 5); i; i--) {
			rig->motor[rng_below(rng, TEXT)] = (struct motor){
				rng_between(rng, 2, 12), TICK_MS * rng_below(rng, 80),
				!rng_below(rng, 4)
			};
			pass(rig, rng_below(rng, 15 * SECOND));
			set(rig, TEXT, 1000 + 5 * round + i);
			KUNIT_ASSERT_LE(test, delay(rig, TEXT), 4 * EPAPER_BRISK_MS + PARTIAL_MS);
		}
		memset(rig->motor, 0, sizeof(rig->motor));
		pass(rig, EPAPER_STILL_MS + TICK_MS);
		KUNIT_ASSERT_EQ(test, memcmp(rig->glass, rig->pixels, sizeof(rig->glass)), 0);
	}
}

static void large_changes_are_always_news(struct kunit *test)
{
	struct rig *rig = new_rig(test, &mono);
	struct epaper_image image = { rig->pixels, THINGS, 1 };
	struct epaper_region half = epaper_region_of((struct epaper_rect){ 0, 0, THINGS / 2, 1 });
	int i;

	for (i = 0; i < 20; i++) {
		rig->pixels[0] = i % 2;
		epaper_loops_scan(&rig->loops, &image, &half);
		KUNIT_EXPECT_FALSE(test, epaper_loops_note(&rig->loops, (struct epaper_rect){},
							   rig->now + 500 * i));
	}
}

static struct kunit_case loop_cases[] = {
	KUNIT_CASE(animations_leave_the_panel_asleep),
	KUNIT_CASE(any_short_loop_comes_to_rest),
	KUNIT_CASE(any_two_blinkers_come_to_rest),
	KUNIT_CASE(spinner_with_missed_frames_comes_to_rest),
	KUNIT_CASE(clocks_keep_ticking),
	KUNIT_CASE(blinking_colon_costs_a_minute_clock_nothing),
	KUNIT_CASE(typing_deleting_and_typing_again_are_not_held),
	KUNIT_CASE(news_beside_a_spinner_is_barely_late),
	KUNIT_CASE(waiting_gets_the_frame_at_once),
	KUNIT_CASE(one_blinker_that_stops_beside_another_is_shown),
	KUNIT_CASE(animation_does_not_put_off_the_daily_refresh),
	KUNIT_CASE(newest_frame_always_arrives),
	KUNIT_CASE(large_changes_are_always_news),
	{}
};

static struct kunit_suite loop_suite = {
	.name = "epaper-loop",
	.test_cases = loop_cases,
};

kunit_test_suite(loop_suite);
