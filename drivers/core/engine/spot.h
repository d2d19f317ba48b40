/* SPDX-License-Identifier: GPL-2.0-only */
/* The one small spot, such as a blinking caret or a spinner, that may be left out. Pure. */
#ifndef EPAPER_SPOT_H
#define EPAPER_SPOT_H

#include <epaper/frame.h>

/* The longest side of a spot, in pixels: that of a large icon */
#define EPAPER_SPOT_SIDE	64
/* Enough for a second at 60 Hz, but too few for a counter of two digits */
#define EPAPER_SPOT_STATES	64
/* A beat is quicker than this many ms. GTK's caret stands for 800, and a clock's second 1000. */
#define EPAPER_SPOT_BEAT_MS	900

/**
 * struct epaper_spot - a small area that keeps changing; all zero for none
 * @rect: where it is in the client's frame
 * @states: a hash of its pixels for each state, in the order in which they first came
 * @count: how many of @states are in use; a spot that fills them all is given up
 * @newest: the index of the newest state
 * @changed_at: when that came, in ms
 * @stood_ms: how long the state before it stood, and the one before that
 * @beats: how many of its changes came alone and kept time
 * @came_round: a state has come again, so @rect and @states are complete
 * @rests: its changes are left out, and the glass is to show @pixels
 * @contrast: how far @pixels stand out from what lies beside @rect
 * @faintest: the same for its least marked state
 * @pixels: of its most marked state, row by row
 */
struct epaper_spot {
	struct epaper_rect rect;
	u32 states[EPAPER_SPOT_STATES + 1];
	unsigned int count;
	unsigned int newest;
	s64 changed_at;
	int stood_ms[2];
	unsigned int beats;
	bool came_round;
	bool rests;
	u32 contrast;
	u32 faintest;
	u32 pixels[EPAPER_SPOT_SIDE * EPAPER_SPOT_SIDE];
};

/* The part of the frame in which the glass does not follow the client; empty for none */
static inline struct epaper_rect epaper_spot_at_rest(const struct epaper_spot *spot)
{
	return spot->rests ? spot->rect : (struct epaper_rect){};
}

bool epaper_spot_note(struct epaper_spot *spot, const struct epaper_image *image,
		      const struct epaper_region *changed, s64 now);
void epaper_spot_swap(struct epaper_spot *spot, struct epaper_image *image);

#endif
