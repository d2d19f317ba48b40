// SPDX-License-Identifier: GPL-2.0-only
/*
 * From XRGB pixels to ink codes, a band of rows at a time: find the tones, dither them, draw
 * text over the result, and pack it into the frame's planes.
 */
#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "render_internal.h"

/* Multiplying by this gathers bit 0 of each byte in the top byte, the first byte's highest. */
#define GATHER_FIRST_HIGHEST 0x8040201008040201ULL

static int band_stride(int width)
{
	return round_up(width, EPAPER_BLOCK) + 2 * EPAPER_MARGIN;
}

/**
 * epaper_render_scratch_size() - how much working memory epaper_render() needs
 * @width: of the frame
 *
 * Return: the size in bytes.
 */
size_t epaper_render_scratch_size(int width)
{
	return (EPAPER_WINDOW + EPAPER_BLOCK) * band_stride(width) + epaper_errors_size(width);
}

/* Beyond the image's edges, the edges' tones repeat. */
static void load_row(const struct epaper_band *band, int y, int margin)
{
	const struct epaper_image *image = band->image;
	u8 *row = band->tones + (y - band->area.y1) * band->stride - margin;
	int left = band->area.x1 - margin;
	int first = max(left, 0) - left;
	int end = min(band->area.x2 + margin, image->width) - left;
	const u32 *pixels = epaper_image_row(image, clamp(y, 0, image->height - 1));

	epaper_find_tones(row + first, pixels + left + first, end - first);
	memset(row, row[first], first);
	memset(row + end, row[end - 1], band->stride - end);
}

static void load_tones(const struct epaper_band *band, int margin, bool follows_another)
{
	int y = band->area.y1 - margin;
	int end = margin ? y + EPAPER_WINDOW : band->area.y2;

	if (follows_another) {
		u8 *top = band->tones - margin * band->stride - margin;

		memcpy(top, top + EPAPER_BLOCK * band->stride, 2 * margin * band->stride);
		y += 2 * margin;
	}
	for (; y < end; y++)
		load_row(band, y, margin);
}

static void pack_row(u8 *out, const u8 *codes, int bytes, int plane)
{
	for (int i = 0; i < bytes; i++) {
		u64 eight = epaper_load_bytes(codes + i * BITS_PER_BYTE) >> plane;

		out[i] = (eight & EPAPER_EACH_BYTE(1)) * GATHER_FIRST_HIGHEST >> 56;
	}
}

static void pack(struct epaper_frame *frame, const struct epaper_band *band)
{
	int width = band->area.x2 - band->area.x1;
	int bytes = DIV_ROUND_UP(width, BITS_PER_BYTE);
	u8 white = band->inks->greys - 1;
	u8 *codes = band->codes;

	for (int y = band->area.y1; y < band->area.y2; y++, codes += band->stride) {
		int offset = y * frame->stride + band->area.x1 / BITS_PER_BYTE;

		memset(codes + width, white, bytes * BITS_PER_BYTE - width);
		for (int p = 0; p < epaper_palette_planes(frame->palette); p++)
			pack_row(frame->plane[p] + offset, codes, bytes, p);
	}
}

/* The pixels whose ink can depend on those in @damage, in whole bytes. */
static struct epaper_rect affected(struct epaper_rect damage, int margin)
{
	int x_step = margin ? EPAPER_BLOCK : BITS_PER_BYTE;
	int y_step = margin ? EPAPER_BLOCK : 1;

	return (struct epaper_rect){
		round_down(damage.x1 - margin, x_step), round_down(damage.y1 - margin, y_step),
		round_up(damage.x2 + margin, x_step), round_up(damage.y2 + margin, y_step),
	};
}

/**
 * epaper_render() - bring a frame up to date with its image
 * @frame: rendered from @image in the same @style, but for what lies in @damage
 * @image: of the size and orientation of @frame; pixels around @damage are read too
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
	bool find_text = style.dither == EPAPER_DITHER_AUTO;
	/* Colour glass always refreshes whole, so it gains nothing from a stable pattern. */
	bool diffuse = style.dither == EPAPER_DITHER_DIFFUSION || (find_text && inks->mixes);
	struct epaper_band band = { .image = image, .inks = inks, .invert = style.invert };
	struct epaper_rect area = epaper_frame_rect(frame);
	int margin = find_text ? EPAPER_MARGIN : 0;

	damage = epaper_rect_intersect(damage, area);
	if (epaper_rect_empty(damage))
		return (struct epaper_rect){};
	if (!diffuse)
		area = epaper_rect_intersect(affected(damage, margin), area);

	band.area = area;
	band.stride = band_stride(area.x2 - area.x1);
	band.tones = (u8 *)scratch + margin * band.stride + margin;
	band.codes = (u8 *)scratch + EPAPER_WINDOW * band.stride;
	band.errors = (void *)(band.codes + EPAPER_BLOCK * band.stride);

	for (int y = area.y1; y < area.y2; y += EPAPER_BLOCK) {
		if (chore && y > area.y1)
			chore->run(chore);

		band.area.y1 = y;
		band.area.y2 = min(y + EPAPER_BLOCK, area.y2);
		load_tones(&band, margin, y > area.y1);
		if (diffuse)
			epaper_dither_diffusion(&band);
		else if (style.dither == EPAPER_DITHER_NONE)
			epaper_dither_none(&band);
		else
			epaper_dither_ordered(&band);
		if (find_text)
			epaper_sharpen_text(&band);
		pack(frame, &band);
	}

	return area;
}
