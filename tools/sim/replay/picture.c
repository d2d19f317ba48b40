// SPDX-License-Identifier: GPL-2.0-only
/* The glass as a PNG file. */
#include <err.h>
#include <png.h>
#include <stdlib.h>

#include "replay.h"

#define RGB_BYTES 3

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

long compare_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass,
		   bool mirrored, size_t *first, const char **error)
{
	size_t x, row, pixels = (size_t)panel->width * panel->height;
	static png_image image;
	long wrong = 0;
	uint8_t *rgb;

	image = (png_image){ .version = PNG_IMAGE_VERSION };
	*error = image.message;
	if (!png_image_begin_read_from_file(&image, path))
		return -1;
	if (image.width != panel->width || image.height != panel->height) {
		snprintf(image.message, sizeof(image.message), "%ux%u, but the panel is %ux%u",
			 image.width, image.height, panel->width, panel->height);
		png_image_free(&image);
		return -1;
	}

	image.format = PNG_FORMAT_RGB;
	rgb = allocate_rgb(pixels);
	if (!png_image_finish_read(&image, NULL, rgb, 0, NULL))
		wrong = -1;
	for (row = 0; wrong >= 0 && row < pixels; row += panel->width) {
		for (x = 0; x < panel->width; x++) {
			const uint8_t *pixel = rgb + (row + x) * RGB_BYTES;
			uint32_t colour = pixel[0] << 16 | pixel[1] << 8 | pixel[2];
			uint8_t ink = glass[row + (mirrored ? panel->width - 1 - x : x)];

			if (colour != sim_ink_rgb(ink) && !wrong++)
				*first = row + x;
		}
	}
	free(rgb);
	return wrong;
}
