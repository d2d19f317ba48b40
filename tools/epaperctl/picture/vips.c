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
#define INTERPRETATION_XYZ	12
#define INTERPRETATION_LAB	13
#define INTERPRETATION_CMYK	15
#define INTERPRETATION_LABS	21
#define INTERPRETATION_SRGB	22
#define FORMAT_UCHAR		0
#define FORMAT_USHORT		2
/* The operation "stats" gives a row for all bands, then one for each. */
#define STATS_COLUMNS		10
#define STATS_MIN		0
#define STATS_MAX		1

/* The loaders pass over a scale below this. A drawing's resolution reduces it further. */
#define MIN_SCALE		0.001
#define NATURAL_DPI		72.0
/* At this scale a drawing that is too wide for libvips still has a thousand pixels. */
#define PROBE_SCALE		0.0001
/* Samples that stay below this share of a usual range were not meant for it. */
#define DIMMEST			(1.0 / 16)
#define CMYK			4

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
	int (*image_get_format)(struct image *image);
	int (*image_get_interpretation)(struct image *image);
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
	       LOOK_UP(image_get_format) && LOOK_UP(image_get_interpretation) &&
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

/* Reads only the header, or returns NULL. A @scale of 0 is for the loaders that take none. */
static struct image *try_image(const struct load *load, void *source, double scale)
{
	bool by_dpi = load->format->is_drawing && scale < MIN_SCALE;
	struct image *image;

	if (vips.call(load->format->vips, source, &image, "access", ACCESS_SEQUENTIAL, "fail_on",
		      FAIL_ON_ERROR, scale ? "scale" : NULL, by_dpi ? MIN_SCALE : scale,
		      by_dpi ? "dpi" : NULL, NATURAL_DPI * scale / MIN_SCALE, NULL))
		return NULL;

	return image;
}

static struct image *open_image(const struct load *load, void *source, double scale)
{
	struct image *image = try_image(load, source, scale);

	check(load, !image);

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

/* Samples of 32 bits, floats and signed ones have no agreed white, unless they are Lab or XYZ. */
static bool has_open_range(struct image *image)
{
	int format = vips.image_get_format(image), space = vips.image_get_interpretation(image);

	return format != FORMAT_UCHAR && format != FORMAT_USHORT && space != INTERPRETATION_XYZ &&
	       space != INTERPRETATION_LAB && space != INTERPRETATION_LABS;
}

/* The top of the smallest usual range that holds @highest, unless that would be nearly black */
static double white_for(double highest)
{
	static const double tops[] = { 1, UINT8_MAX, UINT16_MAX, INT32_MAX, UINT32_MAX };

	if (highest <= 0)
		return 1;
	for (size_t i = 0; i < ARRAY_SIZE(tops); i++)
		if (highest <= tops[i] && highest >= tops[i] * DIMMEST)
			return tops[i];

	return highest;
}

/* Measures @image, which uses it up, and returns the picture anew with samples of 8 bits. */
static struct image *narrow_samples(const struct load *load, void *source, struct image *image)
{
	int bands = vips.image_get_bands(image), colours = RGB, space = INTERPRETATION_SRGB;
	double *factors = g_new(double, bands), *offsets = g_new(double, bands);
	double black = 0, highest = -INFINITY, (*stats)[STATS_COLUMNS];
	size_t length;

	if (bands < RGB) {
		colours = 1;
		space = INTERPRETATION_B_W;
	} else if (bands >= CMYK && vips.image_get_interpretation(image) == INTERPRETATION_CMYK) {
		colours = CMYK;
		space = INTERPRETATION_CMYK;
	}

	check(load, vips.call("stats", image, &image, NULL));
	stats = vips.image_write_to_memory(image, &length);
	check(load, !stats++);
	for (int band = 0; band < colours; band++) {
		if (!isfinite(stats[band][STATS_MIN]) || !isfinite(stats[band][STATS_MAX]))
			refuse_damaged(load, "some samples are infinite, or not numbers");
		black = MIN(black, stats[band][STATS_MIN]);
		highest = MAX(highest, stats[band][STATS_MAX]);
	}

	/* The colours share one range, and alpha has its own. */
	for (int band = 0; band < bands; band++) {
		double low = band < colours ? black : 0;
		double high = band < colours ? highest : stats[band][STATS_MAX];

		factors[band] = WHITE / (low < 0 && high > low ? high - low : white_for(high));
		offsets[band] = 0.5 - low * factors[band];
	}

	image = open_image(load, source, 0);
	APPLY(load, "linear", image, vips.array_double_new(factors, bands),
	      vips.array_double_new(offsets, bands), "uchar", TRUE);
	APPLY(load, "copy", image, "interpretation", space);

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

/* Draws an SVG or PDF at the size at which it shows. It has @size at a scale of 1. */
static GdkPixbuf *draw(struct load *load, void *source, struct size size)
{
	struct image *probe = NULL;
	double scale = 1;

	/* libvips gives 1 for a side that is longer than it can count. */
	if (size.width == 1 || size.height == 1)
		probe = try_image(load, source, PROBE_SCALE);
	if (probe && area(image_size(probe)) > 1) {
		size = image_size(probe);
		scale = PROBE_SCALE;
	}

	plan(load, size);
	scale *= MIN(load->scale, sqrt((double)LARGE_PIXELS / area(size)));
	if (scale < MIN_SCALE * MIN_SCALE / NATURAL_DPI)
		refuse("%s is too large: give the drawing a width and a height", load->name);

	return render(load, open_image(load, source, scale), 1);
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
	if (load->format->is_drawing)
		return draw(load, source, size);

	plan(load, size);
	factor = reduction(load, size);
	if (factor > 1 && load->format->scales && MIN(size.width, size.height) >= factor)
		return render(load, open_image(load, source, 1.0 / factor), 1);

	if (has_open_range(image))
		return render(load, narrow_samples(load, source, image), factor);

	return render(load, stretch_samples(load, image), factor);
}
