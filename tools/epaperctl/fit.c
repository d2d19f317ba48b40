// SPDX-License-Identifier: GPL-2.0-only
/* Bringing a picture to the panel's size. */
#include "picture.h"

#define RGB 3
#define WHITE 255

static struct size size_of(GdkPixbuf *picture)
{
	return (struct size){ gdk_pixbuf_get_width(picture), gdk_pixbuf_get_height(picture) };
}

static GdkPixbuf *new_rgb(struct size size)
{
	return must(gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, size.width, size.height));
}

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
	for (int c = 0; c < RGB; c++)
		mean[c] = WHITE - (ink[c] + weight / 2) / weight;
}

/*
 * Lays @picture over white, and reduces it by whole factors to at most a few times @target.
 * gdk-pixbuf's own scaling is slow at large ratios, and overflows on very long sides.
 */
static GdkPixbuf *flatten(GdkPixbuf *picture, struct size target)
{
	struct size from = size_of(picture);
	struct size step = { MAX(from.width / target.width / 2, 1),
			     MAX(from.height / target.height / 2, 1) };
	struct size to = { (from.width + step.width - 1) / step.width,
			   (from.height + step.height - 1) / step.height };
	const guchar *pixels = gdk_pixbuf_read_pixels(picture);
	size_t stride = gdk_pixbuf_get_rowstride(picture);
	int channels = gdk_pixbuf_get_n_channels(picture);
	GdkPixbuf *flat = new_rgb(to);
	guchar *row = gdk_pixbuf_get_pixels(flat);

	for (int y = 0; y < from.height; y += step.height, row += gdk_pixbuf_get_rowstride(flat)) {
		guchar *mean = row;

		for (int x = 0; x < from.width; x += step.width, mean += RGB) {
			struct size block = { MIN(step.width, from.width - x),
					      MIN(step.height, from.height - y) };

			average(pixels + y * stride + x * channels, block, channels, stride, mean);
		}
	}

	return flat;
}

static GdkPixbuf *resize(GdkPixbuf *picture, struct size to)
{
	struct size from = size_of(picture);
	/* Enlarging by a whole factor keeps the edges of icons and QR codes sharp. */
	bool whole = to.width % from.width == 0 && to.height % from.height == 0;
	GdkPixbuf *flat = flatten(picture, to);
	GdkPixbuf *resized;

	resized = gdk_pixbuf_scale_simple(flat, to.width, to.height,
					  whole ? GDK_INTERP_NEAREST : GDK_INTERP_BILINEAR);
	g_object_unref(flat);

	return must(resized);
}

/* Returns a new picture of the size of @panel, with three channels. */
GdkPixbuf *picture_fit(GdkPixbuf *picture, struct size panel, enum fit fit)
{
	struct size all = size_of(picture);
	struct size from = fit == FIT_FILL ? largest_within(all, panel) : all;
	struct size to = fit == FIT_INSIDE ? largest_within(panel, all) : panel;
	GdkPixbuf *frame = new_rgb(panel);
	GdkPixbuf *part, *resized;

	part = gdk_pixbuf_new_subpixbuf(picture, (all.width - from.width) / 2,
					(all.height - from.height) / 2, from.width, from.height);
	resized = resize(part, to);
	gdk_pixbuf_fill(frame, 0xffffffff);
	gdk_pixbuf_copy_area(resized, 0, 0, to.width, to.height, frame,
			     (panel.width - to.width) / 2, (panel.height - to.height) / 2);
	g_object_unref(resized);
	g_object_unref(part);

	return frame;
}
