// SPDX-License-Identifier: GPL-2.0-only
/*
 * From XRGB pixels to ink codes: judge the picture, then for each row find its fills and edges,
 * paint it, and pack it into the frame's planes. Documentation/rendering.md has the design.
 */
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "lanes.h"
#include "paint.h"

#define LEVELS_SIZE (EPAPER_TONES * sizeof(u16))

/* Multiplying by this gathers bit 0 of each byte in the top byte, the first byte's highest. */
#define GATHER_FIRST_HIGHEST 0x8040201008040201ULL

static const struct epaper_verdicts no_verdicts;

static size_t errors_size(int width)
{
	return (width + 2) * sizeof(struct epaper_shares);
}

/**
 * epaper_render_scratch_size() - how much working memory epaper_render() needs
 * @width: of the frame
 *
 * Return: the size in bytes.
 */
size_t epaper_render_scratch_size(int width)
{
	return max(epaper_finder_size(width) + LEVELS_SIZE + round_up(width, LANES) +
		   errors_size(width), epaper_judge_size(width));
}

static void pack(struct epaper_frame *frame, const struct epaper_row *row, u8 *codes, u8 white)
{
	int bytes = DIV_ROUND_UP(row->width, LANES);

	memset(codes + row->width, white, bytes * LANES - row->width);
	for (int p = 0; p < epaper_palette_planes(frame->palette); p++) {
		u8 *out = frame->plane[p] + row->y * frame->stride + row->x / LANES;

		for (int i = 0; i < bytes; i++)
			out[i] = (lanes_load(codes + i * LANES) >> p & EACH(1)) *
				 GATHER_FIRST_HIGHEST >> 56;
	}
}

/* The pixels within @reach of @damage, in whole bytes. */
static struct epaper_rect around(struct epaper_rect damage, int reach)
{
	return (struct epaper_rect){
		round_down(damage.x1 - reach, LANES), damage.y1 - reach,
		round_up(damage.x2 + reach, LANES), damage.y2 + reach,
	};
}

static struct epaper_source source_of(const struct epaper_frame *frame,
				      const struct epaper_image *image, struct epaper_style style,
				      bool page)
{
	return (struct epaper_source){ image, epaper_inks_of(frame->palette), style.invert, page };
}

/**
 * epaper_render_judge() - decide afresh what a picture's tones are used for
 * @frame: gets the verdicts, which hold until the next call
 * @image: as for epaper_render()
 * @style: likewise
 * @scratch: likewise
 *
 * A verdict bears on the whole frame. So call this for a new picture, style or palette, or before
 * a whole refresh, and never for a small edit.
 *
 * Return: whether the verdicts changed, so that all of @frame has to be rendered again.
 */
bool epaper_render_judge(struct epaper_frame *frame, const struct epaper_image *image,
			 struct epaper_style style, void *scratch)
{
	struct epaper_source source = source_of(frame, image, style, true);
	const struct epaper_verdicts *verdicts = &no_verdicts;
	bool changed;

	if (style.dither == EPAPER_DITHER_AUTO)
		verdicts = epaper_judge(&source, scratch);
	changed = memcmp(&frame->verdicts, verdicts, sizeof(*verdicts));
	frame->verdicts = *verdicts;

	return changed;
}

/*
 * Whether an edit must leave distant dots where they are, for a partial refresh. Glass with three
 * inks has one only for black and white, which is of use on a page. With more inks there is none.
 */
static bool keeps_dots(const struct epaper_source *source)
{
	return !source->inks->mixes || (source->page && source->inks->count == 3);
}

/* Returns whether all the runs in and around @area had a verdict. */
static bool render_area(struct epaper_frame *frame, const struct epaper_painter *painter,
			struct epaper_rect area, void *scratch, struct epaper_progress *progress)
{
	const struct epaper_source *source = painter->source;
	struct epaper_finder finder;

	if (!source->inks->mixes)
		epaper_prepare_greys(painter);
	if (painter->dither == EPAPER_DITHER_DIFFUSION)
		memset(painter->errors, 0, errors_size(frame->width));

	epaper_finder_start(&finder, source, painter->verdicts, area, scratch);
	for (int y = area.y1; y < area.y2; y++) {
		struct epaper_row row;

		if (progress)
			progress->reached(progress, y);

		epaper_finder_row(&finder, y, &row);
		if (source->inks->mixes)
			epaper_paint_colours(painter, &row);
		else
			epaper_paint_greys(painter, &row);
		pack(frame, &row, painter->codes, source->inks->white);
	}

	return !finder.unseen;
}

/**
 * epaper_render() - bring a frame up to date with its image
 * @frame: rendered from @image in the same @style, but for what lies in @damage
 * @image: of the size and orientation of @frame; pixels outside @damage are read too
 * @style: how to render
 * @damage: covers every pixel that changed; may be empty or reach outside
 * @scratch: epaper_render_scratch_size() bytes, aligned as by kmalloc(); keeps no state
 * @progress: or NULL
 *
 * Afterwards @frame is, bit for bit, what rendering all of @image gives. Its verdicts stay as
 * epaper_render_judge() left them, but for those on tones that are new.
 *
 * Return: the rectangle that was rewritten.
 */
struct epaper_rect epaper_render(struct epaper_frame *frame, const struct epaper_image *image,
				 struct epaper_style style, struct epaper_rect damage,
				 void *scratch, struct epaper_progress *progress)
{
	bool automatic = style.dither == EPAPER_DITHER_AUTO;
	const struct epaper_verdicts *verdicts = automatic ? &frame->verdicts : &no_verdicts;
	struct epaper_source source = source_of(frame, image, style, verdicts->page);
	struct epaper_painter painter = {
		.source = &source,
		.dither = style.dither,
		.saturation = min_t(int, style.saturation, EPAPER_SATURATION_MAX),
		.verdicts = verdicts,
		.levels = scratch + epaper_finder_size(image->width),
		.codes = scratch + epaper_finder_size(image->width) + LEVELS_SIZE,
	};
	struct epaper_rect area = epaper_frame_rect(frame);

	damage = epaper_rect_intersect(damage, area);
	if (epaper_rect_empty(damage))
		return (struct epaper_rect){};

	painter.errors = (void *)(painter.codes + round_up(image->width, LANES));
	if (automatic)
		painter.dither = keeps_dots(&source) ? EPAPER_DITHER_ORDERED :
						       EPAPER_DITHER_DIFFUSION;
	if (painter.dither != EPAPER_DITHER_DIFFUSION)
		area = epaper_rect_intersect(around(damage, source.page ? EPAPER_REACH : 0), area);

	if (!render_area(frame, &painter, area, scratch, progress)) {
		const struct epaper_verdicts *now = epaper_judge(&source, scratch);
		u8 *fill = frame->verdicts.fill;

		for (int tone = 0; tone < EPAPER_TONES; tone++)
			if (fill[tone] == EPAPER_FILL_UNSEEN)
				fill[tone] = now->page ? now->fill[tone] : EPAPER_FILL_PATCH;
		render_area(frame, &painter, area, scratch, progress);
	}

	return area;
}
