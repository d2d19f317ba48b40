// SPDX-License-Identifier: GPL-2.0-only
/* The glass as a PNG file. */
#include <err.h>
#include <limits.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

#define RGB_BYTES	3
#define NO_INK		SIM_INK_COUNT

static uint8_t *allocate_rgb(size_t pixels)
{
	uint8_t *rgb = calloc(pixels, RGB_BYTES);

	if (!rgb)
		err(EXIT_FAILURE, "calloc");
	return rgb;
}

void write_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass)
{
	size_t i, pixels = (size_t)panel->width * panel->height;
	uint8_t *rgb = allocate_rgb(pixels);
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = panel->width,
		.height = panel->height,
		.format = PNG_FORMAT_RGB,
		.flags = PNG_IMAGE_FLAG_FAST,
	};

	for (i = 0; i < pixels; i++) {
		uint32_t colour = sim_ink_rgb(glass[i]);

		rgb[i * RGB_BYTES] = colour >> 16;
		rgb[i * RGB_BYTES + 1] = colour >> 8;
		rgb[i * RGB_BYTES + 2] = colour;
	}
	if (!png_image_write_to_file(&image, path, 0, rgb, 0, NULL))
		errx(EXIT_FAILURE, "%s: %s", path, image.message);
	free(rgb);
}

static uint8_t ink_of(uint32_t colour)
{
	uint8_t ink = 0;

	while (ink < NO_INK && sim_ink_rgb(ink) != colour)
		ink++;
	return ink;
}

static void greys_to_inks(uint8_t *bytes, size_t pixels)
{
	uint8_t inks[UINT8_MAX + 1];
	size_t i;

	for (i = 0; i < sizeof(inks); i++)
		inks[i] = ink_of(i * 0x010101);
	for (i = 0; i < pixels; i++)
		bytes[i] = inks[bytes[i]];
}

static void colours_to_inks(uint8_t *bytes, size_t pixels)
{
	uint32_t last = sim_ink_rgb(SIM_BLACK);
	const uint8_t *rgb = bytes;
	uint8_t ink = SIM_BLACK;
	size_t i;

	for (i = 0; i < pixels; i++, rgb += RGB_BYTES) {
		uint32_t colour = rgb[0] << 16 | rgb[1] << 8 | rgb[2];

		if (colour != last)
			ink = ink_of(colour);
		last = colour;
		bytes[i] = ink;
	}
}

/* Fills @inks, which has room for RGB. Returns NULL, or why not. */
static const char *read_inks(const char *path, const struct sim_panel *panel, uint8_t *inks)
{
	size_t pixels = (size_t)panel->width * panel->height;
	static png_image image;

	image = (png_image){ .version = PNG_IMAGE_VERSION };
	if (!png_image_begin_read_from_file(&image, path))
		return image.message;
	if (image.width != panel->width || image.height != panel->height) {
		snprintf(image.message, sizeof(image.message), "%ux%u, but the panel is %ux%u",
			 image.width, image.height, panel->width, panel->height);
		png_image_free(&image);
		return image.message;
	}

	image.format = image.format & PNG_FORMAT_FLAG_COLOR ? PNG_FORMAT_RGB : PNG_FORMAT_GRAY;
	/* What is transparent shows what the buffer held. */
	memset(inks, 0, PNG_IMAGE_SIZE(image));
	if (!png_image_finish_read(&image, NULL, inks, 0, NULL))
		return image.message;
	if (image.format == PNG_FORMAT_RGB)
		colours_to_inks(inks, pixels);
	else
		greys_to_inks(inks, pixels);
	return NULL;
}

long compare_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass,
		   bool mirrored, size_t *first, const char **error)
{
	size_t x, row, width = panel->width, pixels = width * panel->height;
	/* A recording often expects the same picture again. */
	static char held[PATH_MAX];
	static uint8_t *inks;
	long wrong = 0;

	if (!inks)
		inks = allocate_rgb(pixels);
	if (strcmp(path, held)) {
		*error = read_inks(path, panel, inks);
		snprintf(held, sizeof(held), "%s", *error ? "" : path);
		if (*error)
			return -1;
	}
	for (row = 0; row < pixels; row += width) {
		if (!mirrored && !memcmp(inks + row, glass + row, width))
			continue;
		for (x = 0; x < width; x++) {
			uint8_t ink = glass[row + (mirrored ? width - 1 - x : x)];

			if (ink != inks[row + x] && !wrong++)
				*first = row + x;
		}
	}
	return wrong;
}
