// SPDX-License-Identifier: GPL-2.0-only
/* The glass as a PNG file. */
#include <err.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

#define RGB_BYTES 3

static const struct {
	const char *name;
	uint8_t rgb[RGB_BYTES];
} inks[SIM_INK_COUNT] = {
	[SIM_BLACK] = { "black", { 0, 0, 0 } },
	[SIM_WHITE] = { "white", { 255, 255, 255 } },
	[SIM_DARK] = { "dark", { 85, 85, 85 } },
	[SIM_LIGHT] = { "light", { 170, 170, 170 } },
	[SIM_RED] = { "red", { 255, 0, 0 } },
	[SIM_YELLOW] = { "yellow", { 255, 255, 0 } },
	[SIM_GREEN] = { "green", { 0, 255, 0 } },
	[SIM_BLUE] = { "blue", { 0, 0, 255 } },
	[SIM_ORANGE] = { "orange", { 255, 128, 0 } },
};

const char *ink_name(enum sim_ink ink)
{
	return inks[ink].name;
}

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

	for (i = 0; i < pixels; i++)
		memcpy(rgb + i * RGB_BYTES, inks[glass[i]].rgb, RGB_BYTES);
	if (!png_image_write_to_file(&image, path, 0, rgb, 0, NULL))
		errx(EXIT_FAILURE, "%s: %s", path, image.message);
	free(rgb);
}

long compare_glass(const char *path, const struct sim_panel *panel, const uint8_t *glass,
		   size_t *first, const char **error)
{
	size_t i, pixels = (size_t)panel->width * panel->height;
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
	for (i = 0; wrong >= 0 && i < pixels; i++)
		if (memcmp(rgb + i * RGB_BYTES, inks[glass[i]].rgb, RGB_BYTES) && !wrong++)
			*first = i;
	free(rgb);
	return wrong;
}
