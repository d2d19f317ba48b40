/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine's own pictures: what the glass shows, and what it is to show. */
#ifndef EPAPER_CANVAS_H
#define EPAPER_CANVAS_H

#include "../render/compare.h"
#include "../render/survey.h"
#include "inbox.h"

/**
 * struct epaper_canvas - belongs to the engine, and needs no lock
 * @image: its copy of the newest frame, in the RAM's orientation
 * @stale: the part of @image that is not rendered yet
 * @style: how @next is rendered
 * @restyled: @shown was rendered another way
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
 */
struct epaper_canvas {
	struct epaper_image image;
	struct epaper_region stale;
	struct epaper_style style;
	bool restyled;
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
};

/* Whether the glass can be compared with the next frame at all. */
static inline bool epaper_canvas_comparable(const struct epaper_canvas *canvas)
{
	return canvas->known && canvas->shown.palette == canvas->next.palette;
}

int epaper_canvas_init(struct epaper_canvas *canvas, struct drm_device *drm,
		       const struct epaper_config *config);
void epaper_canvas_fetch(struct epaper_canvas *canvas, struct epaper_inbox *inbox,
			 struct epaper_orientation orientation);
void epaper_canvas_fill_white(struct epaper_canvas *canvas);
bool epaper_canvas_set_style(struct epaper_canvas *canvas, enum epaper_palette palette,
			     struct epaper_style style);
void epaper_canvas_render(struct epaper_canvas *canvas, struct epaper_chore *chore);
void epaper_canvas_keep(struct epaper_canvas *canvas);
unsigned int epaper_canvas_shown(struct epaper_canvas *canvas, unsigned int weight);

#endif
