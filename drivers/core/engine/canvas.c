// SPDX-License-Identifier: GPL-2.0-only
/* The engine's own pictures: fetch, render, compare. */

#include "../render/region.h"
#include "canvas.h"
#include "memory.h"

#define WHITE 0x00ffffff

static struct epaper_region whole(const struct epaper_canvas *canvas)
{
	return epaper_region_of(epaper_image_rect(&canvas->image));
}

static int init_frame(struct epaper_frame *frame, struct drm_device *drm,
		      const struct epaper_config *config)
{
	int plane = max(epaper_palette_planes(config->palette),
			epaper_palette_planes(epaper_config_palette(config, EPAPER_MODE_GREY)));

	frame->width = config->panel->width;
	frame->height = config->panel->height;
	frame->stride = DIV_ROUND_UP(frame->width, 8);
	frame->palette = config->palette;
	while (plane--) {
		frame->plane[plane] = epaper_alloc(drm, frame->stride * frame->height);
		if (!frame->plane[plane])
			return -ENOMEM;
	}

	return 0;
}

int epaper_canvas_init(struct epaper_canvas *canvas, struct drm_device *drm,
		       const struct epaper_config *config)
{
	struct epaper_image *image = &canvas->image;

	if (init_frame(&canvas->next, drm, config) || init_frame(&canvas->shown, drm, config))
		return -ENOMEM;

	image->width = canvas->next.width;
	image->height = canvas->next.height;
	image->pixels = epaper_alloc(drm, image->width * image->height * sizeof(u32));
	canvas->scratch = epaper_alloc(drm, epaper_render_scratch_size(image->width));
	canvas->wear = epaper_alloc(drm, epaper_frame_tiles(&canvas->next) * sizeof(u16));

	return image->pixels && canvas->scratch && canvas->wear ? 0 : -ENOMEM;
}

/* Copies the damage out of the inbox, so that dithering needs no lock. */
void epaper_canvas_fetch(struct epaper_canvas *canvas, struct epaper_inbox *inbox,
			 struct epaper_orientation orientation)
{
	const struct epaper_rect *r;

	lockdep_assert_held(&inbox->lock);

	epaper_for_each_rect(r, &inbox->damage) {
		struct epaper_rect cursor = epaper_rect_intersect(*r, inbox->cursor);
		struct epaper_rect turned;

		turned = epaper_image_orient(&canvas->image, &inbox->wanted, orientation, *r, 0);
		epaper_image_orient(&canvas->image, &inbox->wanted, orientation, cursor,
				    inbox->cursor_toggle);
		epaper_region_add(&canvas->stale, turned);
	}
	inbox->damage.count = 0;
}

void epaper_canvas_fill_white(struct epaper_canvas *canvas)
{
	memset32(canvas->image.pixels, WHITE, canvas->image.width * canvas->image.height);
	canvas->stale = whole(canvas);
}

/* Tells whether it is another one than before. */
bool epaper_canvas_set_style(struct epaper_canvas *canvas, enum epaper_palette palette,
			     struct epaper_style style)
{
	if (palette == canvas->next.palette && style.dither == canvas->style.dither &&
	    style.invert == canvas->style.invert && style.saturation == canvas->style.saturation)
		return false;

	canvas->next.palette = palette;
	canvas->style = style;
	canvas->restyled = true;
	canvas->stale = whole(canvas);

	return true;
}

/* Brings @canvas->next, and how it differs, up to date. @chore is as for epaper_render(). */
void epaper_canvas_render(struct epaper_canvas *canvas, struct epaper_chore *chore)
{
	int pixels = canvas->image.width * canvas->image.height;
	struct epaper_region suspect = canvas->windows;
	const struct epaper_rect *r;

	if (!canvas->stale.count)
		return;

	epaper_for_each_rect(r, &canvas->stale) {
		struct epaper_rect done = epaper_render(&canvas->next, &canvas->image,
							canvas->style, *r, canvas->scratch, chore);

		epaper_region_add(&suspect, done);
		/* Diffusion redoes everything at once. */
		if (epaper_rect_area(done) == pixels)
			break;
	}
	canvas->stale.count = 0;

	if (epaper_canvas_comparable(canvas)) {
		canvas->changed = epaper_frame_compare(&canvas->next, &canvas->shown, &suspect,
						       &canvas->windows);
		canvas->survey = epaper_survey(canvas->samples, &canvas->image, &canvas->next,
					       &canvas->shown);
		canvas->tones = epaper_frame_tones(&canvas->next, &canvas->shown, &canvas->windows);
		if (canvas->restyled && canvas->survey.touched > EPAPER_LARGE_PERCENT)
			canvas->survey.new_picture = true;
	} else {
		canvas->changed = pixels;
		canvas->windows = whole(canvas);
	}
}

/* Makes what the glass shows the next frame, until the next render. It must be comparable. */
void epaper_canvas_keep(struct epaper_canvas *canvas)
{
	canvas->stale = whole(canvas);
	epaper_frame_copy(&canvas->next, &canvas->shown, &canvas->stale);
	canvas->windows.count = 0;
	canvas->changed = 0;
}

/**
 * epaper_canvas_shown() - note that the next frame has reached the glass
 * @canvas: the canvas
 * @weight: the wear of its partial refresh, or 0 for one that leaves no ghosts
 *
 * Return: the wear of the most worked tile that this refresh changed.
 */
unsigned int epaper_canvas_shown(struct epaper_canvas *canvas, unsigned int weight)
{
	struct epaper_rect changed = epaper_region_bounds(&canvas->windows);
	unsigned int wear = 0;

	if (weight) {
		wear = epaper_frame_wear(canvas->wear, &canvas->next, &canvas->shown, changed,
					 weight);
		canvas->worn = epaper_rect_union(canvas->worn, changed);
	} else {
		memset16(canvas->wear, 0, epaper_frame_tiles(&canvas->next));
		canvas->worn = (struct epaper_rect){};
		canvas->windows = whole(canvas);
	}
	epaper_frame_copy(&canvas->shown, &canvas->next, &canvas->windows);
	epaper_survey_remember(canvas->samples, &canvas->image,
			       epaper_region_bounds(&canvas->windows));
	canvas->restyled = false;
	canvas->known = true;
	canvas->tones = (struct epaper_tones){};
	canvas->windows.count = 0;
	canvas->changed = 0;

	return wear;
}
