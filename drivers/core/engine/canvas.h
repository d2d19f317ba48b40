/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine's own pictures: what the glass shows, and what it is to show. */
#ifndef EPAPER_CANVAS_H
#define EPAPER_CANVAS_H

#include <linux/workqueue.h>

#include "../render/compare.h"
#include "inbox.h"
#include "survey.h"

/**
 * struct epaper_canvas - belongs to the engine and its renderer, and needs no lock
 * @image: its copy of the newest frame, in the RAM's orientation
 * @uncovered: the part of @image that the frame fills; the rest lies under the mat
 * @stale: the part of @image that is not rendered yet
 * @style: how @next is rendered
 * @restyled: @shown was rendered another way
 * @held: the verdicts of @next are from an earlier picture
 * @scratch: for the renderer
 * @next: @image in ink codes
 * @shown: what the glass shows, if @known
 * @known: false at first, and after a failed refresh
 * @windows: covers all that differs between @next and @shown
 * @changed: how many pixels differ
 * @survey: what they amount to
 * @tones: their greys
 * @samples: of the image that @shown was rendered from
 * @wear: for each tile, from the partial refreshes that changed it since a whole one
 * @worn: covers those tiles
 * @ahead: the rows of a large change that the chip has not been given yet
 * @loaded: the rows above those, which it has
 * @queue: runs @work, so that the engine can talk to the panel meanwhile
 * @work: renders
 * @progress: tells @wait of finished rows
 * @wait: woken when @ready or @rendering changes
 * @ready: the rows of @next above this one are finished
 * @rendering: @work runs
 *
 * While @rendering, @work has all but @ahead and @loaded, and the engine only reads the rows
 * above @ready. Those two fields are stored with release and loaded with acquire.
 */
struct epaper_canvas {
	struct epaper_image image;
	struct epaper_rect uncovered;
	struct epaper_region stale;
	struct epaper_style style;
	bool restyled;
	bool held;
	void *scratch;
	struct epaper_frame next;
	struct epaper_frame shown;
	bool known;
	struct epaper_region windows;
	int changed;
	struct epaper_survey survey;
	struct epaper_tones tones;
	struct epaper_sample samples[EPAPER_SURVEY_TILES];
	u16 *wear;
	struct epaper_rect worn;
	struct epaper_rect ahead;
	struct epaper_rect loaded;
	struct workqueue_struct *queue;
	struct work_struct work;
	struct epaper_progress progress;
	wait_queue_head_t wait;
	int ready;
	bool rendering;
};

static inline bool epaper_canvas_renders(struct epaper_canvas *canvas)
{
	/* Pairs with the release that ends the render. */
	return smp_load_acquire(&canvas->rendering);
}

/* The finished rows of @canvas->ahead */
static inline struct epaper_rect epaper_canvas_loadable(struct epaper_canvas *canvas)
{
	struct epaper_rect rows = canvas->ahead;
	/* Pairs with the release after each band, so that its pixels are seen too. */
	int ready = smp_load_acquire(&canvas->ready);

	rows.y2 = min(rows.y2, ready);

	return rows;
}

/* Whether the glass can be compared with the next frame at all. */
static inline bool epaper_canvas_comparable(const struct epaper_canvas *canvas)
{
	return canvas->known && canvas->shown.palette == canvas->next.palette;
}

int epaper_canvas_init(struct epaper_canvas *canvas, struct drm_device *drm,
		       const struct epaper_config *config);
void epaper_canvas_fetch(struct epaper_canvas *canvas, struct epaper_inbox *inbox);
void epaper_canvas_fill_white(struct epaper_canvas *canvas);
void epaper_canvas_set_style(struct epaper_canvas *canvas, enum epaper_palette palette,
			     struct epaper_style style);
void epaper_canvas_begin_render(struct epaper_canvas *canvas, bool judge);
void epaper_canvas_keep(struct epaper_canvas *canvas);
unsigned int epaper_canvas_shown(struct epaper_canvas *canvas, unsigned int weight);

#endif
