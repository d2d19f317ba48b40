// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ink for one side of an edge, on glass with colours. Smoothing dilutes a stroke with its
 * paper, more in one place than in the next, but the direction from the one colour to the other
 * stays the same. Going by that gives a whole word one ink.
 */
#include <linux/math.h>

#include "paint.h"

#define RADIUS		2
#define SAMPLES		((2 * RADIUS + 1) * (2 * RADIUS + 1))
/* Inside a bold stroke, the samples are spread out to reach its edge. */
#define BOLD_PITCH	3
#define MIN_CONTRAST	32
/* A side is coloured if it has this chroma, and this percentage of the contrast is chroma. */
#define MIN_CHROMA	24
#define MIN_VIVID	45
#define CLEARANCE	3
/* A light side with less than this percentage of chroma is a pastel, and white. */
#define MIN_SATURATION	20
/* Dark inks stand on black only where they were asked for, with this percentage of purity. */
#define MIN_PURITY	90

/**
 * struct edge - the surroundings of a pixel, seen from one side
 * @own: the colour that is furthest to this side
 * @towards: the direction from the other side's colour to this one's, at any scale
 * @contrast: the range of brightness
 */
struct edge {
	struct epaper_colour own;
	struct epaper_colour towards;
	int contrast;
};

static int brightness(struct epaper_colour c)
{
	return (2 * c.r + 5 * c.g + c.b) / 8;
}

/* The direction is the covariance with brightness, in which sub-pixel fringes mostly cancel. */
static void look(const struct epaper_source *source, int x, int y, int pitch, bool light,
		 struct edge *edge)
{
	struct epaper_colour sum = {}, weighted = {};
	int total = 0, least = 255, most = -1;

	for (int dy = -RADIUS; dy <= RADIUS; dy++) {
		int row = clamp(y + dy * pitch, 0, source->image->height - 1);
		const u32 *pixels = epaper_source_row(source, row);

		for (int dx = -RADIUS; dx <= RADIUS; dx++) {
			u32 pixel = pixels[clamp(x + dx * pitch, 0, source->image->width - 1)];
			struct epaper_colour c;
			int weight;

			c = epaper_colour_of(epaper_shown(pixel, source->invert));
			weight = light ? brightness(c) : 255 - brightness(c);
			sum = (struct epaper_colour){ sum.r + c.r, sum.g + c.g, sum.b + c.b };
			weighted.r += weight * c.r;
			weighted.g += weight * c.g;
			weighted.b += weight * c.b;
			total += weight;
			least = min(least, weight);
			if (weight > most) {
				most = weight;
				edge->own = c;
			}
		}
	}

	edge->towards = (struct epaper_colour){
		weighted.r - total * sum.r / SAMPLES, weighted.g - total * sum.g / SAMPLES,
		weighted.b - total * sum.b / SAMPLES,
	};
	edge->contrast = most - least;
}

/* The bound steps aside from a colour that comes near it, lest rounding split a word. */
static bool is_vivid(struct epaper_painter *painter, struct epaper_colour towards)
{
	int percent = 100 * epaper_chroma(towards) / (abs(brightness(towards)) + 1);
	int beyond = percent - MIN_VIVID - painter->leeway;

	if (abs(beyond) < CLEARANCE)
		painter->leeway = clamp(painter->leeway + beyond +
					(beyond < 0 ? CLEARANCE : -CLEARANCE),
					-2 * CLEARANCE, 2 * CLEARANCE);

	return beyond >= 0;
}

/* White on blue lies towards yellow, but is not yellow. */
static bool is_coloured(struct epaper_painter *painter, const struct edge *edge)
{
	struct epaper_colour a = edge->own, b = edge->towards;
	int agreement = (a.r - a.g) * (b.r - b.g) + (a.g - a.b) * (b.g - b.b) +
			(a.b - a.r) * (b.b - b.r);

	return epaper_chroma(a) >= MIN_CHROMA && agreement > 0 && is_vivid(painter, b);
}

static bool is_pure(struct epaper_colour c)
{
	int high = max3(c.r, c.g, c.b), second = c.r + c.g + c.b - high - min3(c.r, c.g, c.b);

	return 100 * (high - second) >= MIN_PURITY * high;
}

/* The ink that stands for @code on white. Yellow is nearly as light as that. */
u8 epaper_dark_code(const struct epaper_inks *inks, u8 code)
{
	if (inks->ink[code].pixel == EPAPER_RGB_YELLOW)
		return epaper_ink_code(inks, EPAPER_RGB_ORANGE);

	return code;
}

/* The ink of the nearest hue that can be read, for the dark or the @light side at @x, @y. */
u8 epaper_text_code(struct epaper_painter *painter, int x, int y, bool light)
{
	const struct epaper_source *source = painter->source;
	const struct epaper_inks *inks = source->inks;
	u8 plain = light ? EPAPER_CODE_WHITE : EPAPER_CODE_BLACK, code;
	u32 pixel = epaper_source_row(source, y)[x], ink;
	struct edge edge;

	/* No blend with a coloured ink gives a grey, bar a rare accident. */
	if (epaper_chroma(epaper_colour_of(pixel)) <= EPAPER_NEUTRAL_CHROMA)
		return plain;

	look(source, x, y, 1, light, &edge);
	if (edge.contrast < MIN_CONTRAST && epaper_chroma(edge.own) >= MIN_CHROMA)
		look(source, x, y, BOLD_PITCH, light, &edge);
	if (!is_coloured(painter, &edge))
		return plain;

	code = epaper_hue_code(inks, edge.towards);
	ink = inks->ink[code].pixel;
	if (!light)
		return epaper_dark_code(inks, code);
	if (100 * epaper_chroma(edge.own) < MIN_SATURATION * brightness(edge.own))
		return plain;
	if (ink == EPAPER_RGB_GREEN || ink == EPAPER_RGB_BLUE)
		return is_pure(edge.own) ? code : plain;

	return code ?: plain;
}
