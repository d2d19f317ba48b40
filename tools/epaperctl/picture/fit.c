// SPDX-License-Identifier: GPL-2.0-only
/* Bringing a picture to the panel's size. */
#include <string.h>

#include "load.h"

/* No panel has more inks, but for greys. */
#define FEW_COLOURS 8
/* A code's modules may differ by a pixel once they are this wide. */
#define UNEVEN_MODULE 4
#define DARK_BELOW 96
#define LIGHT_FROM 192

static int scale(int length, int numerator, int denominator)
{
	return MAX(((gint64)length * numerator + denominator / 2) / denominator, 1);
}

/* The largest size within @bounds that has the proportions of @shape. */
static struct size largest_within(struct size bounds, struct size shape)
{
	if ((gint64)shape.width * bounds.height > (gint64)bounds.width * shape.height)
		bounds.height = scale(shape.height, bounds.width, shape.width);
	else
		bounds.width = scale(shape.width, bounds.height, shape.height);

	return bounds;
}

/* Gives the mean colour of a block of pixels, laid over white. */
static void average(const guchar *first, struct size block, int channels, size_t stride,
		    guchar mean[RGB])
{
	guint64 weight = (guint64)block.width * block.height * WHITE;
	guint64 ink[RGB] = {};

	for (int y = 0; y < block.height; y++) {
		const guchar *pixel = first + y * stride;

		for (int x = 0; x < block.width; x++, pixel += channels) {
			unsigned int alpha = channels > RGB ? pixel[RGB] : WHITE;

			for (int c = 0; c < RGB; c++)
				ink[c] += alpha * (WHITE - pixel[c]);
		}
	}
	/* A Pi Zero has no instruction to divide with. */
	for (int c = 0; c < RGB; c++)
		mean[c] = WHITE - (weight == WHITE ? ((guint)ink[c] + WHITE / 2) / WHITE :
						     (ink[c] + weight / 2) / weight);
}

/* Returns @picture laid over white, with the mean of each block of the size @step. */
GdkPixbuf *flatten(GdkPixbuf *picture, struct size step)
{
	struct size from = size_of(picture);
	struct size to = { (from.width + step.width - 1) / step.width,
			   (from.height + step.height - 1) / step.height };
	const guchar *pixels = row_of(picture, 0);
	size_t stride = gdk_pixbuf_get_rowstride(picture);
	int channels = gdk_pixbuf_get_n_channels(picture);
	GdkPixbuf *flat;

	if (channels == RGB && area(step) == 1)
		return g_object_ref(picture);

	flat = new_rgb(to);
	for (int y = 0; y < from.height; y += step.height) {
		guchar *mean = row_of(flat, y / step.height);

		for (int x = 0; x < from.width; x += step.width, mean += RGB) {
			struct size block = { MIN(step.width, from.width - x),
					      MIN(step.height, from.height - y) };

			average(pixels + y * stride + x * channels, block, channels, stride, mean);
		}
	}

	return flat;
}

static GdkPixbuf *resize_smoothly(GdkPixbuf *picture, struct size to)
{
	struct size from = size_of(picture);
	/* gdk-pixbuf's own scaling is slow at large ratios, and overflows on very long sides. */
	struct size step = { MAX(from.width / to.width / 2, 1),
			     MAX(from.height / to.height / 2, 1) };

	return must(gdk_pixbuf_scale_simple(flatten(picture, step), to.width, to.height,
					    GDK_INTERP_BILINEAR));
}

/* The pixel, of @from in a row, under the middle of pixel @at of @to. */
static int under(int at, int from, int to)
{
	return (2 * at + 1) * (gint64)from / (2 * to);
}

static GdkPixbuf *resize_sharply(GdkPixbuf *picture, struct size to)
{
	g_autofree int *columns = g_new(int, to.width);
	struct size from = size_of(picture);
	GdkPixbuf *resized = new_rgb(to);

	for (int x = 0; x < to.width; x++)
		columns[x] = under(x, from.width, to.width);

	for (int y = 0; y < to.height; y++) {
		const guchar *in = row_of(picture, under(y, from.height, to.height));
		guchar *out = row_of(resized, y);

		for (int x = 0; x < to.width; x++)
			memcpy(out + x * RGB, in + columns[x] * RGB, RGB);
	}

	return resized;
}

static int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

/* The side of the squares that @picture is made of: 1, unless it was enlarged before. */
static int grain_of(GdkPixbuf *picture)
{
	struct size size = size_of(picture);
	int grain = common_divisor(size.width, size.height);

	for (int y = 0; y < size.height && grain > 1; y++) {
		const guchar *row = row_of(picture, y);

		if (y && !memcmp(row, row_of(picture, y - 1), size.width * RGB))
			continue;
		grain = common_divisor(y, grain);
		for (int x = 1; x < size.width; x++)
			if (memcmp(row + x * RGB, row + (x - 1) * RGB, RGB))
				grain = common_divisor(x, grain);
	}

	return grain;
}

static bool has_few_colours(GdkPixbuf *picture, int grain)
{
	struct size size = size_of(picture);
	guint32 seen[FEW_COLOURS + 1];
	int count = 0;

	for (int y = 0; y < size.height; y += grain) {
		const guchar *row = row_of(picture, y);

		for (int x = 0; x < size.width; x += grain) {
			int i = 0;

			seen[count] = colour_at(row + x * RGB);
			while (seen[i] != seen[count])
				i++;
			if (i == count && ++count > FEW_COLOURS)
				return false;
		}
	}

	return true;
}

/* A QR code or barcode is densely dark on light, with hardly a tone, between light margins. */
static bool is_code(GdkPixbuf *picture, int grain)
{
	struct size size = size_of(picture);
	gint64 all = area(size) / grain / grain, dark = 0, toned = 0;

	for (int y = 0; y < size.height; y += grain) {
		const guchar *row = row_of(picture, y);

		for (int x = 0; x < size.width; x += grain) {
			const guchar *rgb = row + x * RGB;
			int lightness = (rgb[0] + 2 * rgb[1] + rgb[2]) / 4;

			if (lightness < LIGHT_FROM && (!x || x + grain == size.width))
				return false;
			dark += lightness < DARK_BELOW;
			toned += lightness >= DARK_BELOW && lightness < LIGHT_FROM;
		}
	}

	return dark > all / 7 && toned < all / 10;
}

/* The middle of @picture, or the part at its top edge, wherever the turn has put that */
static GdkPixbuf *crop(GdkPixbuf *picture, struct size size, const struct load *load)
{
	struct size all = size_of(picture);
	struct size spare = { all.width - size.width, all.height - size.height };
	int x = spare.width / 2, y = spare.height / 2;

	if (load->layout->fit == FIT_FILL_TOP && load->rotate % 180)
		x = load->rotate == 90 ? spare.width : 0;
	else if (load->layout->fit == FIT_FILL_TOP)
		y = load->rotate == 180 ? spare.height : 0;

	return gdk_pixbuf_new_subpixbuf(picture, x, y, size.width, size.height);
}

/* Returns what shows of @picture, in the size that it has on the panel. */
GdkPixbuf *fit(GdkPixbuf *picture, const struct load *load)
{
	const struct layout *layout = load->layout;
	bool fills = layout->fit == FIT_FILL || layout->fit == FIT_FILL_TOP;
	struct size all = size_of(picture);
	struct size from = fills ? largest_within(all, layout->panel) : all;
	struct size to = layout->fit == FIT_INSIDE ? largest_within(layout->panel, all) :
						     layout->panel;
	GdkPixbuf *part = crop(picture, from, load);
	int grain, module;

	if (to.width % from.width == 0 && to.height % from.height == 0)
		return resize_sharply(part, to);

	/* The whole pixels that each of the picture's own squares gets */
	grain = grain_of(picture);
	module = MIN((gint64)grain * to.width / from.width,
		     (gint64)grain * to.height / from.height);
	if (!module)
		return resize_smoothly(part, to);

	if (!is_code(picture, grain))
		return has_few_colours(picture, grain) ? resize_sharply(part, to) :
							 resize_smoothly(part, to);
	if (module < UNEVEN_MODULE && layout->fit == FIT_INSIDE)
		to = (struct size){ all.width / grain * module, all.height / grain * module };

	return resize_sharply(part, to);
}
