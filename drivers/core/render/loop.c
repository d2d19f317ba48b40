// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling a blinking cursor or a spinner from news. Pure.
 *
 * Frames that come again, by the same steps as before, are an animation. Once its steps are
 * known they are recognised on any picture, so it stays one beside a clock or typing.
 */

#include "loop.h"
#include "region.h"

/* The last digit of a clock comes round in 10 s, and its seconds in 60. */
#define LOOP_MS		9000
#define LONG_LOOP_MS	50000
#define LONG_LOOP_PACE	300	/* ms a frame at most */

#define SWEEP_SHARE	4	/* of the pixels */

/* Going to and fro proves less than going round: so does deleting a word and typing it again. */
#define ROUND		4
#define TO_AND_FRO	1
#define PROOF		12
/* But not within the frames that two blinkers make, or to a frame with this many visits. */
#define BLINK_FRAMES	4
#define OFTEN		3

static u32 mix(u32 value, u32 place)
{
	value = (value ^ place * 0x9e3779b1) * 0x85ebca6b;

	return (value ^ value >> 15) * 0xc2b2ae35;
}

/**
 * epaper_loops_scan() - take in what a client has just drawn
 * @loops: the record
 * @image: the frame
 * @changed: covers what differs from the frame of the last call
 */
void epaper_loops_scan(struct epaper_loops *loops, const struct epaper_image *image,
		       const struct epaper_region *changed)
{
	int x, y;

	loops->unread = epaper_rect_union(loops->unread, epaper_region_bounds(changed));
	/* So a film costs no hashing. */
	loops->swept = epaper_region_area(changed) > image->width * image->height / SWEEP_SHARE;
	if (loops->swept)
		return;

	for (y = loops->unread.y1; y < loops->unread.y2; y++) {
		u32 row = 0;

		for (x = y * image->width; x < (y + 1) * image->width; x++)
			row += mix(image->pixels[x], x);
		loops->sum += row - loops->rows[y];
		loops->rows[y] = row;
	}
	loops->unread = (struct epaper_rect){};
}

static const struct epaper_sighting *back(const struct epaper_loops *loops, unsigned int frames)
{
	return &loops->log[(loops->newest - frames) % EPAPER_LOOP_FRAMES];
}

/**
 * struct precedent - what the log knows of a frame
 * @visits: how often it was drawn before
 * @evidence: how well those speak for a loop
 * @step_loops: an animation has taken the same step
 * @in_loop: its last visit as part of an animation, or NULL
 */
struct precedent {
	unsigned int visits;
	unsigned int evidence;
	bool step_loops;
	const struct epaper_sighting *in_loop;
};

static struct precedent look_up(const struct epaper_loops *loops,
				const struct epaper_sighting *frame)
{
	struct precedent found = {};
	bool undone = false;
	unsigned int i;

	for (i = 0; i < loops->count; i++) {
		const struct epaper_sighting *old = back(loops, i);
		u32 age = frame->at - old->at;

		if (age > clamp_t(u32, (i + 1) * LONG_LOOP_PACE, LOOP_MS, LONG_LOOP_MS))
			continue;

		found.step_loops |= old->looping && old->step == frame->step;
		undone |= old->step == -frame->step;
		if (old->mark.print != frame->mark.print)
			continue;
		found.visits++;
		if (old->step == frame->step && !found.evidence)
			found.evidence = undone && i >= BLINK_FRAMES ? TO_AND_FRO : ROUND;
		if (old->looping && !found.in_loop)
			found.in_loop = old;
	}
	if (found.evidence && found.visits >= OFTEN)
		found.evidence = ROUND;

	return found;
}

/* Whether the frames come too quickly for all of them to be drawn, or to reach the driver */
static bool is_brisk(const struct epaper_loops *loops, u32 now)
{
	return loops->count > 2 && now - back(loops, 2)->at < 3 * EPAPER_BRISK_MS;
}

static u32 choose_scene(struct epaper_loops *loops, struct precedent found, bool brisk)
{
	u32 same = back(loops, 0)->mark.scene;

	if (found.in_loop ? found.in_loop->mark.scene == same : found.step_loops)
		return same;

	/* Where frames go missing, the steps vary. */
	if (brisk && !found.evidence && found.visits > 1)
		found.evidence = found.visits >= OFTEN ? ROUND : TO_AND_FRO;
	if (found.evidence)
		loops->evidence = min_t(u32, loops->evidence + found.evidence, PROOF);
	else if (!brisk)
		loops->evidence = 0;
	else if (!found.visits)
		loops->evidence /= 2;
	if (loops->evidence == PROOF)
		return same;

	return found.in_loop ? found.in_loop->mark.scene : ++loops->scenes;
}

/**
 * epaper_loops_note() - record a frame
 * @loops: has scanned it
 * @cursor: the console's, which is part of the frame
 * @now: the time
 *
 * Return: true if it is the next step of an animation, and so no news.
 */
bool epaper_loops_note(struct epaper_loops *loops, struct epaper_rect cursor, s64 now)
{
	const struct epaper_sighting *last = back(loops, 0);
	struct epaper_sighting frame = { .at = now };

	if (loops->swept || now - loops->moved_at >= EPAPER_STILL_MS)
		loops->count = 0;
	loops->swept = false;

	frame.mark.print = loops->sum + mix(cursor.x1 << 16 | cursor.y1, epaper_rect_area(cursor));
	frame.step = frame.mark.print - last->mark.print;
	frame.mark.scene = choose_scene(loops, look_up(loops, &frame), is_brisk(loops, now));
	frame.looping = frame.mark.scene == last->mark.scene;

	if (!frame.looping && last->looping && is_brisk(loops, now))
		loops->doubt_until = now + EPAPER_BRISK_MS;

	loops->newest = (loops->newest + 1) % EPAPER_LOOP_FRAMES;
	loops->log[loops->newest] = frame;
	loops->count = min_t(u32, loops->count + 1, EPAPER_LOOP_FRAMES);
	loops->moved_at = now;

	return frame.looping;
}

/* @glass is a mark that this function gave earlier, or zero. */
struct epaper_motion epaper_loops_motion(const struct epaper_loops *loops,
					 struct epaper_mark glass)
{
	const struct epaper_sighting *newest = back(loops, 0);
	struct epaper_motion motion = {
		.mark = newest->mark,
		.looping = newest->mark.scene == glass.scene && newest->mark.print != glass.print,
		.moved_at = loops->moved_at,
		.doubt_until = loops->doubt_until,
	};
	unsigned int i;

	for (i = 0; i < loops->count && !motion.recurred_at; i++)
		if (back(loops, i)->mark.print == glass.print)
			motion.recurred_at = loops->moved_at - (newest->at - back(loops, i)->at);

	return motion;
}
