// SPDX-License-Identifier: GPL-2.0-only
/* What reaches the glass beside carets and spinners, from a client's pixels to the refreshes */

#include <kunit/test.h>
#include <linux/string.h>

#include "engine/plan.h"
#include "engine/spot.h"
#include "render/image.h"
#include "rng.h"

#define SECOND		1000
#define MINUTE		(60 * SECOND)
#define TICK_MS		10
#define PARTIAL_MS	360
#define FEW		15

#define WIDTH		160
#define HEIGHT		96
#define WHITE		0xffffff
#define CELL		8
#define LINE		12

#ifndef SPOT_SEED
#define SPOT_SEED	1
#define SPOT_ROUNDS	100
#endif

static const struct epaper_traits mono = { { 3000, 1500, PARTIAL_MS }, 120000 };
static const struct epaper_traits colour = { { 16000 }, 120000, 3 * MINUTE };

enum look { CARET, COLON, WORD, GLYPH, ORBIT, MENU, POINTER, MESSAGE, NUMBER, TYPING, ALARM };
enum order { ROUND, WALK };

/**
 * struct thing - something on the screen that changes
 * @look: what is drawn for its state
 * @x: where
 * @y: likewise
 * @states: how many it has
 * @order: how one follows another
 * @pace: the ms for which an even and an odd state stand; 0 for a thing that is not there
 * @spread: up to this many ms are added at random
 * @state: the one that it is in
 * @since: when that began
 * @until: when it ends
 * @shown: a refresh has begun with it
 */
struct thing {
	enum look look;
	int x, y;
	int states;
	enum order order;
	int pace[2];
	int spread;
	int state, since, until;
	bool shown;
};

/* A client's screen, and as much of the inbox and the engine as the spot and the planner need */
struct rig {
	struct rng rng;
	struct thing content, animation;
	/* The percentage of the animation's frames that the driver never gets to see */
	int missed;
	int lost, checked;

	u32 screen[WIDTH * HEIGHT], wanted[WIDTH * HEIGHT], glass[WIDTH * HEIGHT];
	struct epaper_rect drawn;
	struct epaper_spot spot;
	const struct epaper_traits *traits;
	struct epaper_policy policy;
	struct epaper_history history;
	struct epaper_situation s;
	int now, busy_until;
	s64 look_at;
	int refreshes, wholes;
};

static void fill(struct rig *rig, int x, int y, int width, int height, u32 colour)
{
	struct epaper_rect r = { x, y, x + width, y + height };

	rig->drawn = epaper_rect_union(rig->drawn, r);
	for (y = r.y1; y < r.y2; y++)
		for (x = r.x1; x < r.x2; x++)
			rig->screen[y * WIDTH + x] = colour;
}

/* Made-up letters: a stem, and the bits of @code beside it */
static void letter(struct rig *rig, int x, int y, int code)
{
	int bit;

	fill(rig, x, y, CELL, LINE, WHITE);
	fill(rig, x, y + 1, 1, LINE - 2, 0);
	for (bit = 0; bit < 8; bit++)
		if ((code * 37) >> bit & 1)
			fill(rig, x + 1, y + 2 + bit, CELL - 2, 1, 0);
}

static struct epaper_rect place_of(const struct thing *t)
{
	static const int sizes[][2] = {
		[CARET] = { 2, LINE }, [COLON] = { 3, 9 }, [WORD] = { 5 * CELL, LINE },
		[GLYPH] = { CELL, LINE }, [ORBIT] = { 34, 34 }, [MENU] = { 100, 6 * LINE },
		[POINTER] = { CELL, 5 * LINE }, [MESSAGE] = { 12 * CELL, LINE },
		[NUMBER] = { 3 * CELL, LINE }, [TYPING] = { 12 * CELL, LINE },
		[ALARM] = { 12 * CELL, 2 * LINE },
	};

	return (struct epaper_rect){ t->x, t->y, t->x + sizes[t->look][0],
				     t->y + sizes[t->look][1] };
}

static void paint(struct rig *rig, const struct thing *t)
{
	struct epaper_rect r = place_of(t);
	int state = t->state, way = state * 120 / t->states, i;

	fill(rig, r.x1, r.y1, r.x2 - r.x1, r.y2 - r.y1, WHITE);
	switch (t->look) {
	case CARET:
		fill(rig, t->x, t->y, 2, LINE, state ? WHITE : 0);
		break;
	case COLON:
		for (i = 0; i < 2 && !state; i++)
			fill(rig, t->x, t->y + 6 * i, 3, 3, 0);
		break;
	case WORD:
		for (i = 0; i < 5 && !state; i++)
			letter(rig, t->x + i * CELL, t->y, i + 1);
		break;
	case ALARM:
		/* Words with a descender, whose rows change apart from the rest */
		for (i = 0; i < 12 && !state; i++)
			letter(rig, t->x + i * CELL, t->y, i + 1);
		if (!state)
			fill(rig, t->x, t->y + LINE - 1, 4, LINE, 0);
		break;
	case GLYPH:
		letter(rig, t->x, t->y, state);
		break;
	case ORBIT:
		fill(rig, t->x + clamp(45 - abs(way - 45), 0, 30),
		     t->y + clamp(45 - abs(way - 75), 0, 30), 4, 4, 0);
		break;
	case MENU:
	case POINTER:
		fill(rig, t->x, t->y + state * LINE, r.x2 - r.x1, LINE - 2, 0);
		break;
	case MESSAGE:
		for (i = 0; i < 12; i++)
			letter(rig, t->x + i * CELL, t->y, i + 12 * state);
		break;
	case NUMBER:
		for (i = 2, state = 999 - state; i >= 0; i--, state /= 10)
			letter(rig, t->x + i * CELL, t->y, state % 10);
		break;
	case TYPING:
		for (i = 0; i < state; i++)
			letter(rig, t->x + i * CELL, t->y, i);
	}
}

static bool glass_has(const struct rig *rig, const struct thing *t)
{
	struct epaper_rect r = place_of(t);
	int y;

	for (y = r.y1; y < r.y2; y++)
		if (memcmp(rig->glass + y * WIDTH + r.x1, rig->screen + y * WIDTH + r.x1,
			   (r.x2 - r.x1) * sizeof(u32)))
			return false;

	return true;
}

static int marks_on_glass(const struct rig *rig, const struct thing *t)
{
	struct epaper_rect r = place_of(t);
	int x, y, marks = 0;

	for (y = r.y1; y < r.y2; y++)
		for (x = r.x1; x < r.x2; x++)
			marks += !rig->glass[y * WIDTH + x];

	return marks;
}

static void commit(struct rig *rig)
{
	struct epaper_image image = { rig->wanted, WIDTH, HEIGHT };
	struct epaper_region changed = {};

	if (epaper_image_take(&image, rig->screen, WIDTH * sizeof(u32), rig->drawn, &changed) &&
	    !epaper_spot_note(&rig->spot, &image, &changed, rig->now)) {
		rig->s.last_change = rig->now;
		rig->look_at = 0;
	}
	rig->drawn = (struct epaper_rect){};
}

static void refresh(struct rig *rig, enum epaper_mode mode)
{
	rig->busy_until = rig->now + rig->traits->cost_ms[mode];
	epaper_note_refresh(&rig->history, rig->traits, &rig->s, mode, rig->history.wear + 1,
			    rig->busy_until);
	memcpy(rig->glass, rig->wanted, sizeof(rig->glass));
	rig->s = (struct epaper_situation){
		.trusted = true, .celsius = 22, .awake = true,
		.high_voltage = mode == EPAPER_MODE_PARTIAL,
	};
	rig->refreshes++;
	rig->wholes += mode != EPAPER_MODE_PARTIAL;
}

static void engine(struct rig *rig)
{
	struct epaper_image image = { rig->wanted, WIDTH, HEIGHT };
	s64 until = rig->spot.changed_at + EPAPER_SPOT_BEAT_MS;
	struct epaper_situation *s = &rig->s;
	struct epaper_plan plan;

	if (!epaper_frame_waits(s))
		s->first_change = rig->now;
	if (rig->now >= until)
		rig->spot.rests = false;
	s->now = rig->now;
	s->spot_until = rig->spot.rests ? until : 0;

	epaper_spot_swap(&rig->spot, &image);
	s->changed = !!memcmp(rig->glass, rig->wanted, sizeof(rig->glass));
	plan = epaper_plan(&rig->policy, rig->traits, &rig->history, s);
	rig->look_at = plan.at;
	if (plan.at <= rig->now && plan.action == EPAPER_DO_REFRESH)
		refresh(rig, plan.mode);
	else if (plan.at <= rig->now && plan.action == EPAPER_DO_POWER_OFF)
		s->high_voltage = false;
	else if (plan.at <= rig->now && plan.action == EPAPER_DO_SLEEP)
		s->awake = false;
	epaper_spot_swap(&rig->spot, &image);
}

/* Tells whether the thing has gone on to another state. */
static bool advance(struct rig *rig, struct thing *t)
{
	if (!t->pace[0] || rig->now < t->until)
		return false;

	if (t == &rig->content && rig->now - t->since > PARTIAL_MS) {
		rig->checked++;
		rig->lost += !t->shown;
	}
	if (t->order == WALK && t->state && (t->state == t->states - 1 || rng_below(&rig->rng, 2)))
		t->state--;
	else
		t->state = (t->state + 1) % t->states;
	t->since = rig->now;
	t->until = rig->now + (t->pace[t->state % 2] ?: t->pace[0]) +
		   rng_below(&rig->rng, t->spread + 1);
	t->shown = false;

	return true;
}

static void pass(struct rig *rig, int ms)
{
	for (; ms > 0; ms -= TICK_MS, rig->now += TICK_MS) {
		if (advance(rig, &rig->content))
			paint(rig, &rig->content);
		if (advance(rig, &rig->animation) && rng_below(&rig->rng, 100) >= rig->missed)
			paint(rig, &rig->animation);
		commit(rig);
		if (rig->now >= rig->busy_until && rig->now >= rig->look_at)
			engine(rig);
		if (rig->content.pace[0] && !rig->content.shown)
			rig->content.shown = glass_has(rig, &rig->content);
	}
}

/* A blank screen that the glass has shown for a while */
static void start(struct rig *rig, const struct epaper_traits *traits)
{
	struct rng rng = rig->rng;

	memset(rig, 0, sizeof(*rig));
	rig->rng = rng;
	rig->traits = traits;
	rig->policy = epaper_default_policy;
	fill(rig, 0, 0, WIDTH, HEIGHT, WHITE);
	pass(rig, MINUTE);
	rig->refreshes = 0;
	rig->wholes = 0;
	rig->content.since = rig->now;
}

static struct rig *new_rig(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->rng.state = SPOT_SEED;
	start(rig, &mono);

	return rig;
}

static void begin(struct rig *rig, struct thing *which, struct thing thing)
{
	*which = thing;
	which->since = rig->now;
}

static const struct thing caret = { CARET, 120, 40, 2, ROUND, { 500 } };

static const struct thing animations[] = {
	{ CARET, 120, 40, 2, ROUND, { 530 } },
	{ CARET, 120, 4, 2, ROUND, { 800, 400 }, 10 },
	{ COLON, 104, 5, 2, ROUND, { 500 } },
	{ COLON, 130, 60, 2, ROUND, { 250 }, 20 },
	{ GLYPH, 110, 4, 4, ROUND, { 100 } },
	{ GLYPH, 150, 80, 4, ROUND, { 500 } },
	{ GLYPH, 120, 30, 10, ROUND, { 80 }, 20 },
	{ ORBIT, 120, 50, 8, ROUND, { 120 } },
	{ ORBIT, 120, 2, 12, ROUND, { 80 } },
	{ ORBIT, 120, 50, 60, ROUND, { 20 } },
};

static void expect_rest(struct kunit *test, struct rig *rig, int most)
{
	int first;

	pass(rig, 2 * MINUTE);
	first = rig->refreshes;
	KUNIT_EXPECT_GE(test, first, 1);
	KUNIT_EXPECT_LE(test, first, most);
	KUNIT_EXPECT_FALSE(test, rig->s.awake);
	KUNIT_EXPECT_GT(test, marks_on_glass(rig, &rig->animation), 0);
	pass(rig, 20 * SECOND);
	KUNIT_EXPECT_EQ(test, rig->refreshes, first);
}

static void a_caret_or_spinner_rests_lit_and_the_panel_sleeps(struct kunit *test)
{
	struct rig *rig = new_rig(test);
	int i;

	for (i = 0; i < 2 * ARRAY_SIZE(animations); i++) {
		start(rig, i % 2 ? &colour : &mono);
		begin(rig, &rig->animation, animations[i / 2]);
		expect_rest(test, rig, i % 2 ? 2 : FEW);
	}
}

/* A busy machine hands the driver two frames as one, now and then. */
static void missed_frames_do_not_wake_a_spinner(struct kunit *test)
{
	struct rig *rig = new_rig(test);

	begin(rig, &rig->animation, (struct thing){ ORBIT, 9, 9, 30, ROUND, { 30 } });
	pass(rig, 5 * SECOND);
	rig->missed = 33;
	expect_rest(test, rig, FEW);
}

/* Each is drawn at a machine's beat or at a person's, where that leaves no doubt. */
static struct thing random_content(struct rng *rng)
{
	int pace = TICK_MS * rng_between(rng, 38, 200), spread = rng_between(rng, 600, 3000);
	int any = rng_below(rng, 2) ? spread : 0;

	switch (rng_below(rng, 11)) {
	case 0:
		return (struct thing){ MENU, 0, 4, rng_between(rng, 2, 6), WALK, { pace }, any };
	case 1:
		return (struct thing){ POINTER, 4, 4, rng_between(rng, 2, 5), WALK, { 200 },
				       spread };
	case 2:
		return (struct thing){ GLYPH, 90, 4, 2, ROUND, { 200 }, spread };
	case 3:
		return (struct thing){ WORD, 60, 4, 2, ROUND, { pace }, any };
	case 4:
		return (struct thing){ MESSAGE, 4, 4, rng_between(rng, 2, 5), ROUND, { pace },
				       any };
	case 5:
		return (struct thing){ NUMBER, 76, 4, 1000, ROUND, { pace } };
	case 6:
		return (struct thing){ GLYPH, 92, 4, rng_between(rng, 2, 10), ROUND, { SECOND } };
	case 7:
		return (struct thing){ ALARM, 4, 4, 2, ROUND, { pace } };
	case 8:
		return (struct thing){ POINTER, 4, 4, rng_between(rng, 2, 3), ROUND, { pace } };
	case 9:
		return (struct thing){ GLYPH, 4, 4, 10, ROUND, { pace } };
	default:
		return (struct thing){ TYPING, 4, 4, 12, WALK, { pace / 2 }, any };
	}
}

static void every_state_that_outlasts_a_refresh_is_shown(struct kunit *test)
{
	struct rig *rig = new_rig(test);
	struct rng *rng = &rig->rng;
	int round, checked = 0;

	for (round = 0; round < SPOT_ROUNDS; round++) {
		start(rig, &mono);
		/* A clean-up takes longer than these states stand. */
		rig->policy.full_every = 0;
		if (round % 4)
			begin(rig, &rig->animation,
			      animations[rng_below(rng, ARRAY_SIZE(animations))]);
		pass(rig, rng_below(rng, 10 * SECOND));
		begin(rig, &rig->content, random_content(rng));
		pass(rig, MINUTE);
		checked += rig->checked;
		KUNIT_EXPECT_EQ_MSG(test, rig->lost, 0, "round %d, look %d", round,
				    rig->content.look);

		/* The newest frame arrives whole, once the spot has stopped too. */
		rig->content.pace[0] = 0;
		rig->animation.pace[0] = 0;
		pass(rig, EPAPER_SPOT_BEAT_MS + PARTIAL_MS);
		KUNIT_EXPECT_EQ(test, memcmp(rig->glass, rig->screen, sizeof(rig->glass)), 0);
	}
	KUNIT_EXPECT_GT(test, checked, 30 * SPOT_ROUNDS);
}

static void blinking_colon_costs_a_minute_clock_nothing(struct kunit *test)
{
	struct rig *rig = new_rig(test);

	begin(rig, &rig->animation, (struct thing){ COLON, 64, 5, 2, ROUND, { 500 } });
	begin(rig, &rig->content, (struct thing){ NUMBER, 70, 4, 1000, ROUND, { MINUTE } });
	pass(rig, 2 * MINUTE - SECOND);
	rig->refreshes = 0;
	pass(rig, 5 * MINUTE);
	KUNIT_EXPECT_EQ(test, rig->refreshes, 5);
	KUNIT_EXPECT_EQ(test, rig->lost, 0);
}

static void a_caret_stays_lit_beside_news(struct kunit *test)
{
	struct rig *rig = new_rig(test);
	int i;

	begin(rig, &rig->animation, caret);
	begin(rig, &rig->content, (struct thing){ NUMBER, 4, 4, 1000, ROUND, { 1300 } });
	pass(rig, 20 * SECOND);
	for (i = 0; i < 100; i++) {
		pass(rig, 170);
		KUNIT_ASSERT_GT(test, marks_on_glass(rig, &caret), 0);
	}
}

static void what_replaces_a_caret_at_rest_shows_at_once(struct kunit *test)
{
	struct thing typed = { GLYPH, caret.x, caret.y, 9 };
	struct rig *rig = new_rig(test);
	int ms;

	for (ms = 0; ms < SECOND; ms += 50) {
		start(rig, &mono);
		begin(rig, &rig->animation, caret);
		pass(rig, 10 * SECOND + ms);
		KUNIT_ASSERT_TRUE(test, rig->spot.rests);
		rig->animation.pace[0] = 0;
		paint(rig, &typed);
		pass(rig, TICK_MS);
		KUNIT_EXPECT_TRUE(test, glass_has(rig, &typed));
	}
}

static void a_white_caret_as_tall_as_its_black_bar_rests_lit(struct kunit *test)
{
	struct rig *rig = new_rig(test);
	int blink;

	fill(rig, 0, caret.y, WIDTH, LINE, 0);
	for (blink = 0; blink < 21; blink++) {
		fill(rig, caret.x, caret.y, 2, LINE, blink % 2 ? WHITE : 0);
		pass(rig, 500);
	}
	KUNIT_EXPECT_TRUE(test, rig->spot.rests);
	KUNIT_EXPECT_EQ(test, marks_on_glass(rig, &caret), 0);
}

/* It is small, quick and steady, but what it says is always new. */
static void a_quick_counter_never_rests(struct kunit *test)
{
	struct rig *rig = new_rig(test);
	int pace;

	for (pace = 20; pace < 500; pace += 80) {
		start(rig, &mono);
		rig->policy.full_every = 0;
		begin(rig, &rig->animation, (struct thing){ NUMBER, 4, 4, 1000, ROUND, { pace } });
		pass(rig, 15 * SECOND);
		KUNIT_EXPECT_GE(test, rig->refreshes, 15 * SECOND / max(pace, PARTIAL_MS) - 1);
	}
}

static void animation_does_not_put_off_the_daily_refresh(struct kunit *test)
{
	struct rig *rig = new_rig(test);

	rig->policy.max_age_s = 120;
	begin(rig, &rig->animation, caret);
	pass(rig, 10 * MINUTE);
	KUNIT_EXPECT_EQ(test, rig->wholes, 5);
}

static struct kunit_case spot_cases[] = {
	KUNIT_CASE(a_caret_or_spinner_rests_lit_and_the_panel_sleeps),
	KUNIT_CASE(missed_frames_do_not_wake_a_spinner),
	KUNIT_CASE(every_state_that_outlasts_a_refresh_is_shown),
	KUNIT_CASE(blinking_colon_costs_a_minute_clock_nothing),
	KUNIT_CASE(a_caret_stays_lit_beside_news),
	KUNIT_CASE(what_replaces_a_caret_at_rest_shows_at_once),
	KUNIT_CASE(a_white_caret_as_tall_as_its_black_bar_rests_lit),
	KUNIT_CASE(a_quick_counter_never_rests),
	KUNIT_CASE(animation_does_not_put_off_the_daily_refresh),
	{}
};

static struct kunit_suite spot_suite = {
	.name = "epaper-spot",
	.test_cases = spot_cases,
};

kunit_test_suite(spot_suite);
