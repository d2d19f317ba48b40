// SPDX-License-Identifier: GPL-2.0-only
/*
 * All other formats, and large PNGs, through libvips. It brings a hundred libraries, so it is
 * opened only for a file that needs it, and is not needed to build.
 *
 * Each loader is called by name and given a descriptor. So a file cannot pick another loader, such
 * as ImageMagick's, and an SVG has no address: librsvg then follows no link but to data inside it.
 */
#include <dlfcn.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "load.h"

#define LIBRARY "libvips.so.42"
#define PACKAGE "libvips42t64 (libvips42 on Debian 12)"

/* Values of the library's enums, which are part of its ABI */
#define ACCESS_SEQUENTIAL	1
#define FAIL_ON_ERROR		2
#define INTERPRETATION_B_W	1
#define INTERPRETATION_SRGB	22
#define FORMAT_UCHAR		0

struct image;

static struct {
	int (*init)(const char *program);
	void (*concurrency_set)(int threads);
	void (*cache_set_max)(int operations);
	const char *(*error_buffer)(void);
	int (*call)(const char *operation, ...);
	void *(*source_new_from_descriptor)(int fd);
	void *(*array_double_new)(const double *values, int count);
	int (*image_get_width)(struct image *image);
	int (*image_get_height)(struct image *image);
	int (*image_get_bands)(struct image *image);
	int (*image_get_orientation)(struct image *image);
	int (*image_hasalpha)(struct image *image);
	size_t (*image_get_typeof)(struct image *image, const char *name);
	int (*image_get_double)(struct image *image, const char *name, double *value);
	int (*image_get_blob)(struct image *image, const char *name, void *data, size_t *size);
	void *(*image_write_to_memory)(struct image *image, size_t *size);
} vips;

#define LOOK_UP(name) (vips.name = dlsym(library, "vips_" #name))

/* Replaces @image with the result of an operation on it. */
#define APPLY(load, operation, image, ...) \
	check(load, vips.call(operation, image, &(image), __VA_ARGS__, NULL))

bool have_vips(void)
{
	void *library = dlopen(LIBRARY, RTLD_LAZY);

	return library && LOOK_UP(init) && LOOK_UP(concurrency_set) && LOOK_UP(cache_set_max) &&
	       LOOK_UP(error_buffer) && LOOK_UP(call) && LOOK_UP(source_new_from_descriptor) &&
	       LOOK_UP(array_double_new) && LOOK_UP(image_get_width) && LOOK_UP(image_get_height) &&
	       LOOK_UP(image_get_bands) && LOOK_UP(image_get_orientation) &&
	       LOOK_UP(image_hasalpha) && LOOK_UP(image_get_typeof) && LOOK_UP(image_get_double) &&
	       LOOK_UP(image_get_blob) && LOOK_UP(image_write_to_memory);
}

static void check(const struct load *load, bool failed)
{
	if (failed)
		refuse_damaged(load, *vips.error_buffer() ? vips.error_buffer() : "it is damaged");
}

static void start(const struct load *load)
{
	if (!have_vips()) {
		const char *why = dlerror() ?: "";

		if (strstr(why, "failed to map") || strstr(why, "cannot map"))
			refuse_damaged(load, "out of memory");
		refuse("%s is in %s format, which needs the package " PACKAGE, load->name,
		       load->format->name);
	}

	/* Or it would unpack a large picture to a file in /tmp, which may be the SD card. */
	setenv("VIPS_DISC_THRESHOLD", "2000m", 1);
	check(load, vips.init("epaperctl"));
	/* Each thread would hold rows of its own. */
	vips.concurrency_set(1);
	vips.cache_set_max(0);
	errno = 0;
}

/* Reads only the header. A @scale of 0 is for the loaders that take none. */
static struct image *open_image(const struct load *load, void *source, double scale)
{
	struct image *image;

	check(load, vips.call(load->format->vips, source, &image, "access", ACCESS_SEQUENTIAL,
			      "fail_on", FAIL_ON_ERROR, scale ? "scale" : NULL, scale, NULL));

	return image;
}

static struct size image_size(struct image *image)
{
	return (struct size){ vips.image_get_width(image), vips.image_get_height(image) };
}

/* A PNM's samples run up to a value in its header. */
static struct image *stretch_samples(const struct load *load, struct image *image)
{
	double highest, factor, half = 0.5;

	if (!vips.image_get_typeof(image, "ppm-max-value") ||
	    vips.image_get_double(image, "ppm-max-value", &highest) || highest == WHITE)
		return image;

	factor = WHITE / highest;
	APPLY(load, "linear", image, vips.array_double_new(&factor, 1),
	      vips.array_double_new(&half, 1), "uchar", TRUE);
	APPLY(load, "copy", image, "interpretation",
	      vips.image_get_bands(image) < RGB ? INTERPRETATION_B_W : INTERPRETATION_SRGB);

	return image;
}

static GdkPixbuf *render(const struct load *load, struct image *image, double factor)
{
	struct size size = image_size(image);
	double white = WHITE;
	size_t length;
	void *rgb;

	/* Grey stays one band until it is small. */
	APPLY(load, "colourspace", image,
	      vips.image_get_bands(image) < RGB ? INTERPRETATION_B_W : INTERPRETATION_SRGB);
	if (vips.image_hasalpha(image))
		APPLY(load, "flatten", image, "background", vips.array_double_new(&white, 1));
	if (factor > 1)
		APPLY(load, "shrink", image, MIN(factor, size.width), MIN(factor, size.height));
	APPLY(load, "colourspace", image, INTERPRETATION_SRGB);
	APPLY(load, "extract_band", image, 0, "n", RGB);
	APPLY(load, "cast", image, FORMAT_UCHAR);

	size = image_size(image);
	rgb = vips.image_write_to_memory(image, &length);
	check(load, !rgb);

	return gdk_pixbuf_new_from_data(rgb, GDK_COLORSPACE_RGB, FALSE, 8, size.width, size.height,
					size.width * RGB, (GdkPixbufDestroyNotify)(void *)g_free,
					NULL);
}

GdkPixbuf *decode_with_vips(struct load *load)
{
	struct image *image;
	struct size size;
	void *source;
	int factor;

	start(load);
	source = must(vips.source_new_from_descriptor(load->fd));
	image = open_image(load, source, 0);
	size = image_size(image);
	if (!load->orientation)
		load->orientation = CLAMP(vips.image_get_orientation(image), 0, LAST_ORIENTATION);
	if (vips.image_get_typeof(image, "icc-profile-data"))
		vips.image_get_blob(image, "icc-profile-data", &load->profile.data,
				    &load->profile.size);
	plan(load, size);

	if (load->format->is_drawing) {
		double scale = MIN(load->scale, sqrt((double)LARGE_PIXELS / area(size)));

		return render(load, open_image(load, source, scale), 1);
	}

	factor = reduction(load, size);
	if (factor > 1 && load->format->scales && MIN(size.width, size.height) >= factor)
		return render(load, open_image(load, source, 1.0 / factor), 1);

	return render(load, stretch_samples(load, image), factor);
}
