// SPDX-License-Identifier: GPL-2.0-only
/*
 * From XRGB pixels to ink codes: survey the picture, then for each row find its paper and text,
 * paint it, and pack it into the frame's planes. Documentation/rendering.md has the design.
 */
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "lanes.h"
#include "paint.h"

#define ROWS_A_CHORE 16
#define LEVELS_SIZE (2 * EPAPER_TONES * sizeof(u16))

/* Multiplying by this gathers bit 0 of each byte in the top byte, the first byte's highest. */
#define GATHER_FIRST_HIGHEST 0x8040201008040201ULL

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
		   errors_size(width), epaper_papers_size(width));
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

/**
 * epaper_render() - bring a frame up to date with its image
 * @frame: rendered from @image in the same @style, but for what lies in @damage
 * @image: of the size and orientation of @frame; pixels outside @damage are read too
 * @style: how to render
 * @damage: covers every pixel that changed; may be empty or reach outside
 * @scratch: epaper_render_scratch_size() bytes, aligned as by kmalloc(); keeps no state
 * @chore: or NULL
 *
 * Afterwards @frame is, bit for bit, what rendering all of @image gives.
 *
 * Return: the rectangle that was rewritten.
 */
struct epaper_rect epaper_render(struct epaper_frame *frame, const struct epaper_image *image,
				 struct epaper_style style, struct epaper_rect damage,
				 void *scratch, struct epaper_chore *chore)
{
	const struct epaper_inks *inks = epaper_inks_of(frame->palette);
	struct epaper_source source = { image, inks, style.invert };
	struct epaper_painter painter = {
		.source = &source,
		.dither = style.dither,
		.saturation = min_t(int, style.saturation, EPAPER_SATURATION_MAX),
		.levels = scratch + epaper_finder_size(image->width),
		.codes = scratch + epaper_finder_size(image->width) + LEVELS_SIZE,
	};
	struct epaper_rect area = epaper_frame_rect(frame);
	bool automatic = style.dither == EPAPER_DITHER_AUTO, whole = false, marks = false;
	struct epaper_finder finder;

	damage = epaper_rect_intersect(damage, area);
	if (epaper_rect_empty(damage))
		return (struct epaper_rect){};

	if (automatic) {
		/* Colour glass always refreshes whole, and needs no stable pattern. */
		painter.dither = inks->mixes ? EPAPER_DITHER_DIFFUSION : EPAPER_DITHER_ORDERED;
		painter.papers = frame->papers.kind;
		whole = epaper_find_papers(&source, &frame->papers, scratch);
		marks = !epaper_many_greys(inks) &&
			epaper_count_patches(&frame->papers) < EPAPER_TONES;
	}
	if (!inks->mixes)
		epaper_prepare_greys(&painter);
	painter.errors = (void *)(painter.codes + round_up(image->width, LANES));
	if (painter.dither == EPAPER_DITHER_DIFFUSION)
		memset(painter.errors, 0, errors_size(image->width));
	else if (!whole)
		area = epaper_rect_intersect(around(damage, marks ? EPAPER_REACH : 0), area);

	epaper_finder_start(&finder, &source, marks ? &frame->papers : NULL, area, scratch);
	for (int y = area.y1; y < area.y2; y++) {
		struct epaper_row row;

		if (chore && y > area.y1 && !((y - area.y1) % ROWS_A_CHORE))
			chore->run(chore);

		epaper_finder_row(&finder, y, &row);
		if (inks->mixes)
			epaper_paint_colours(&painter, &row);
		else
			epaper_paint_greys(&painter, &row);
		pack(frame, &row, painter.codes, inks->white);
	}

	return area;
}
