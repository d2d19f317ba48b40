// SPDX-License-Identifier: GPL-2.0-only
/* Which way up a picture goes, and how much of its detail the panel needs. */
#include "load.h"

#define MAX_MEGAPIXELS 200

/* What puts each EXIF orientation upright: a mirror from left to right, then a turn clockwise. */
static const struct {
	bool mirror;
	int degrees;
} upright[LAST_ORIENTATION + 1] = {
	[2] = { true, 0 }, [3] = { false, 180 }, [4] = { true, 180 }, [5] = { true, 270 },
	[6] = { false, 90 }, [7] = { true, 90 }, [8] = { false, 270 },
};

static struct size turned(struct size size, int degrees)
{
	return degrees % 180 ? (struct size){ size.height, size.width } : size;
}

static bool is_on_its_side(struct size size, struct size panel)
{
	return size.width == panel.height && size.height == panel.width &&
	       size.width != size.height;
}

/* For a decoder to call once it has the size and orientation, before it takes memory. */
void plan(struct load *load, struct size stored)
{
	struct size size = turned(stored, upright[load->orientation].degrees);
	struct size panel = load->layout->panel, glass = load->layout->glass;
	double across, down;

	if (!load->format->is_drawing && area(stored) > MAX_MEGAPIXELS * MEGA)
		refuse("%s is too large: %dx%d is over the limit of %d megapixels", load->name,
		       stored.width, stored.height, MAX_MEGAPIXELS);

	load->rotate = load->layout->rotate;
	if (load->rotate == ROTATE_AUTO)
		load->rotate = is_on_its_side(size, panel) || is_on_its_side(size, glass) ?
			       load->layout->sideways : 0;

	size = turned(size, load->rotate);
	across = (double)panel.width / size.width;
	down = (double)panel.height / size.height;
	load->scale = load->layout->fit == FIT_INSIDE ? MIN(across, down) : MAX(across, down);
}

/* The whole factor by which a decoder should reduce the picture. It leaves twice what shows. */
int reduction(const struct load *load, struct size stored)
{
	int factor = area(stored) > SMALL_PIXELS ? MAX(0.5 / load->scale, 1) : 1;

	while (area(stored) / factor / factor > LARGE_PIXELS)
		factor++;

	return factor;
}

static GdkPixbuf *replace(GdkPixbuf *old, GdkPixbuf *new)
{
	g_object_unref(old);

	return must(new);
}

/* Takes @picture, and returns it as it is to stand on the panel. */
GdkPixbuf *turn(GdkPixbuf *picture, const struct load *load)
{
	int degrees = (upright[load->orientation].degrees + load->rotate) % 360;

	if (upright[load->orientation].mirror)
		picture = replace(picture, gdk_pixbuf_flip(picture, TRUE));
	/* gdk-pixbuf counts anticlockwise. */
	if (degrees)
		picture = replace(picture, gdk_pixbuf_rotate_simple(picture, 360 - degrees));

	return picture;
}
