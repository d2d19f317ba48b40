// SPDX-License-Identifier: GPL-2.0-only
/* The engine's own pictures: fetch, render, compare. */

#include <linux/device.h>
#include <linux/sched.h>

#include <drm/drm_device.h>

#include "../render/region.h"
#include "canvas.h"
#include "memory.h"

#define BLACK		0x00000000
#define WHITE		0x00ffffff
/* A change of more than this share of the glass is worth sending while it is being rendered. */
#define AHEAD_SHARE	4
/* The engine is told of this many finished rows at a time, as each band costs it a command. */
#define BAND_ROWS	48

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

static void forget_rows_ahead(struct epaper_canvas *canvas)
{
	canvas->ahead = (struct epaper_rect){};
	canvas->loaded = (struct epaper_rect){};
}

static void note_progress(struct epaper_progress *progress, int row)
{
	struct epaper_canvas *canvas = container_of(progress, struct epaper_canvas, progress);

	if (!(row % BAND_ROWS) || row == canvas->next.height) {
		/* Pairs with epaper_canvas_loadable(). */
		smp_store_release(&canvas->ready, row);
		wake_up(&canvas->wait);
	}
	/* On one CPU, the engine must get its turn as soon as a transfer ends. */
	cond_resched();
}

static void compare(struct epaper_canvas *canvas, const struct epaper_region *suspect)
{
	if (!epaper_canvas_comparable(canvas)) {
		canvas->changed = canvas->image.width * canvas->image.height;
		canvas->windows = whole(canvas);
		return;
	}

	canvas->changed = epaper_frame_compare(&canvas->next, &canvas->shown, suspect,
					       &canvas->windows);
	canvas->survey = epaper_survey(canvas->samples, &canvas->image, &canvas->next,
				       &canvas->shown);
	canvas->tones = epaper_frame_tones(&canvas->next, &canvas->shown, &canvas->windows);
	if (canvas->restyled && canvas->survey.touched > EPAPER_LARGE_PERCENT)
		canvas->survey.new_picture = true;
}

static void render(struct work_struct *work)
{
	struct epaper_canvas *canvas = container_of(work, struct epaper_canvas, work);
	struct epaper_region suspect = canvas->windows;
	const struct epaper_rect *r;

	if (!canvas->held &&
	    epaper_render_judge(&canvas->next, &canvas->image, canvas->style, canvas->scratch))
		canvas->stale = whole(canvas);

	epaper_for_each_rect(r, &canvas->stale) {
		struct epaper_rect done = epaper_render(&canvas->next, &canvas->image,
							canvas->style, *r, canvas->scratch,
							&canvas->progress);

		epaper_region_add(&suspect, done);
		/* Diffusion redoes everything at once. */
		if (epaper_rect_contains(done, epaper_frame_rect(&canvas->next)))
			break;
	}
	canvas->stale.count = 0;
	note_progress(&canvas->progress, canvas->next.height);
	compare(canvas, &suspect);

	/* Pairs with epaper_canvas_renders(). */
	smp_store_release(&canvas->rendering, false);
	wake_up(&canvas->wait);
}

static void destroy_queue(void *queue)
{
	destroy_workqueue(queue);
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
	if (!image->pixels || !canvas->scratch || !canvas->wear)
		return -ENOMEM;

	canvas->progress.reached = note_progress;
	init_waitqueue_head(&canvas->wait);
	INIT_WORK(&canvas->work, render);
	canvas->queue = alloc_ordered_workqueue("epaper-render", 0);
	if (!canvas->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(drm->dev, destroy_queue, canvas->queue);
}

/* Gives what lies under the mat the colour that comes out white, and has all rendered anew. */
static void paint_margins(struct epaper_canvas *canvas)
{
	u32 colour = canvas->style.invert ? BLACK : WHITE;
	struct epaper_image *image = &canvas->image;
	struct epaper_rect hole = canvas->uncovered;
	int y;

	for (y = 0; y < image->height; y++) {
		u32 *row = image->pixels + y * image->width;

		memset32(row, colour, y < hole.y1 || y >= hole.y2 ? hole.x2 : hole.x1);
		memset32(row + hole.x2, colour, image->width - hole.x2);
	}
	canvas->stale = whole(canvas);
}

/* Copies the damage out of the inbox, so that dithering needs no lock. */
void epaper_canvas_fetch(struct epaper_canvas *canvas, struct epaper_inbox *inbox)
{
	u32 toggle = inbox->spot.rests && inbox->cursor_beats ? 0 : inbox->cursor_toggle;
	struct epaper_orientation orientation = inbox->orientation;
	struct epaper_rect uncovered;
	const struct epaper_rect *r;

	lockdep_assert_held(&inbox->lock);

	uncovered = epaper_image_place(&canvas->image, orientation,
				       epaper_image_rect(&inbox->wanted));
	if (memcmp(&uncovered, &canvas->uncovered, sizeof(uncovered))) {
		canvas->uncovered = uncovered;
		paint_margins(canvas);
	}

	epaper_spot_swap(&inbox->spot, &inbox->wanted);
	epaper_for_each_rect(r, &inbox->damage) {
		struct epaper_rect cursor = epaper_rect_intersect(*r, inbox->cursor);
		struct epaper_rect turned;

		turned = epaper_image_orient(&canvas->image, &inbox->wanted, orientation, *r, 0);
		epaper_image_orient(&canvas->image, &inbox->wanted, orientation, cursor, toggle);
		epaper_region_add(&canvas->stale, turned);
	}
	epaper_spot_swap(&inbox->spot, &inbox->wanted);
	inbox->damage.count = 0;
}

void epaper_canvas_fill_white(struct epaper_canvas *canvas)
{
	memset32(canvas->image.pixels, WHITE, canvas->image.width * canvas->image.height);
	canvas->stale = whole(canvas);
}

/* Black and white are two of sixteen greys, so the glass can still be compared with those. */
static void widen_to_greys(struct epaper_frame *frame)
{
	int plane;

	frame->palette = EPAPER_PALETTE_GREY16;
	for (plane = 1; plane < epaper_palette_planes(frame->palette); plane++)
		memcpy(frame->plane[plane], frame->plane[0], frame->stride * frame->height);
}

void epaper_canvas_set_style(struct epaper_canvas *canvas, enum epaper_palette palette,
			     struct epaper_style style)
{
	if (palette == canvas->next.palette && style.dither == canvas->style.dither &&
	    style.invert == canvas->style.invert && style.saturation == canvas->style.saturation)
		return;

	if (palette == EPAPER_PALETTE_GREY16 && canvas->shown.palette == EPAPER_PALETTE_MONO)
		widen_to_greys(&canvas->shown);
	canvas->next.palette = palette;
	canvas->style = style;
	canvas->restyled = true;
	paint_margins(canvas);
}

/**
 * epaper_canvas_begin_render() - start to bring the next frame, and how it differs, up to date
 * @canvas: the canvas
 * @judge: give the picture fresh verdicts, however little of it has changed
 */
void epaper_canvas_begin_render(struct epaper_canvas *canvas, bool judge)
{
	struct epaper_rect bounds = epaper_region_bounds(&canvas->stale);
	int width = canvas->image.width, pixels = width * canvas->image.height;
	int stale = epaper_region_area(&canvas->stale);

	if (!stale && !judge)
		return;

	/* A new verdict restyles fills anywhere, so a smaller edit keeps the old ones. */
	canvas->held = !judge && stale <= pixels / 2;

	forget_rows_ahead(canvas);
	/* One rectangle of sixteen greys is finished in one pass, from the top down. */
	if (canvas->next.palette == EPAPER_PALETTE_GREY16 && stale > pixels / AHEAD_SHARE) {
		canvas->stale = epaper_region_of(bounds);
		canvas->ahead = (struct epaper_rect){ 0, bounds.y1, width, bounds.y2 };
	}
	canvas->ready = 0;
	canvas->rendering = true;
	queue_work(canvas->queue, &canvas->work);
}

/* Makes what the glass shows the next frame, until the next render. It must be comparable. */
void epaper_canvas_keep(struct epaper_canvas *canvas)
{
	canvas->stale = whole(canvas);
	epaper_frame_copy(&canvas->next, &canvas->shown, &canvas->stale);
	forget_rows_ahead(canvas);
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
	forget_rows_ahead(canvas);
	canvas->restyled = false;
	canvas->known = true;
	canvas->tones = (struct epaper_tones){};
	canvas->windows.count = 0;
	canvas->changed = 0;

	return wear;
}
