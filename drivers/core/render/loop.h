/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling a blinking cursor or a spinner from news. Pure. Times are in ms. */
#ifndef EPAPER_LOOP_H
#define EPAPER_LOOP_H

#include <epaper/frame.h>

#define EPAPER_LOOP_FRAMES	256
/* A frame that stands this long is no part of an animation. */
#define EPAPER_STILL_MS		2500
/* Frames that follow each other within this time are too quick to be seen singly. */
#define EPAPER_BRISK_MS		150

/**
 * struct epaper_mark - names a frame
 * @print: a sum of its pixels' hashes, so that one change always adds the same to it
 * @scene: the same in frames that differ only by an animation
 */
struct epaper_mark {
	u32 print;
	u32 scene;
};

/**
 * struct epaper_sighting - a frame that a client drew
 * @mark: its name
 * @step: what it added to the print of the frame before
 * @at: when, in the low bits of the clock
 * @looping: an animation drew it
 */
struct epaper_sighting {
	struct epaper_mark mark;
	u32 step;
	u32 at;
	bool looping;
};

/**
 * struct epaper_loops - the recent frames; all zero at first, but for @rows
 * @rows: for each row of the image, its share of @sum; zeroed by the caller
 * @sum: of @rows
 * @unread: covers the rows whose share is out of date
 * @swept: the frame being drawn changes too much to be a step of an animation
 * @log: a ring
 * @newest: the index in @log of the last frame
 * @count: how many of @log, back from there, are worth a look
 * @moved_at: when the last frame came
 * @doubt_until: news amid a brisk animation may be one of its frames, missed so far
 * @scenes: how many there have been
 * @evidence: that the frames go round
 */
struct epaper_loops {
	u32 *rows;
	u32 sum;
	struct epaper_rect unread;
	bool swept;
	struct epaper_sighting log[EPAPER_LOOP_FRAMES];
	unsigned int newest;
	unsigned int count;
	s64 moved_at;
	s64 doubt_until;
	u32 scenes;
	unsigned int evidence;
};

/**
 * struct epaper_motion - how the newest frame relates to the one on the glass
 * @mark: the newest frame's name
 * @looping: only an animation has drawn since the glass's frame
 * @moved_at: when the newest frame came
 * @recurred_at: when the glass's frame last came, or 0
 * @doubt_until: as in &struct epaper_loops
 */
struct epaper_motion {
	struct epaper_mark mark;
	bool looping;
	s64 moved_at;
	s64 recurred_at;
	s64 doubt_until;
};

void epaper_loops_scan(struct epaper_loops *loops, const struct epaper_image *image,
		       const struct epaper_region *changed);
bool epaper_loops_note(struct epaper_loops *loops, struct epaper_rect cursor, s64 now);
struct epaper_motion epaper_loops_motion(const struct epaper_loops *loops,
					 struct epaper_mark glass);

#endif
