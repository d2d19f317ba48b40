// SPDX-License-Identifier: GPL-2.0-only
/* The commands "show" and "clear", which draw through the panel's fbdev node. */
#include <endian.h>
#include <err.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "picture.h"
#include "wait.h"

/**
 * struct canvas - a frame on its way to a panel
 * @panel: where it goes
 * @fd: the panel's fbdev node
 * @size: in pixels
 * @stride: pixels from row to row
 * @bytes: the length of @pixels
 * @pixels: XRGB8888
 */
struct canvas {
	const struct panel *panel;
	int fd;
	struct size size;
	size_t stride;
	size_t bytes;
	uint32_t *pixels;
};

static void exit_if_hidden(const struct panel *panel)
{
	char owner[LINE_SIZE];

	if (!strcmp(panel_read(panel, "owner", owner), "drm"))
		errx(EXIT_FAILURE,
		     "a compositor or another DRM client holds /dev/dri/%s and hides the picture; stop it first",
		     panel->card);
}

static void canvas_open(struct canvas *canvas, const struct request *request)
{
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	char line[LINE_SIZE];
	char *name;

	canvas->panel = panel;
	canvas->fd = panel_open_fb(panel);
	exit_if_hidden(panel);

	name = format("graphics/%s/stride", panel->fb);
	canvas->size = panel_size(panel);
	canvas->stride = MAX(atoi(panel_read(panel, name, line)) / (int)sizeof(*canvas->pixels),
			     canvas->size.width);
	canvas->bytes = canvas->stride * canvas->size.height * sizeof(*canvas->pixels);
	canvas->pixels = must(calloc(1, canvas->bytes));
	free(name);
}

/* One write() of the whole frame tells the driver to keep the console's cursor off it. */
static void canvas_finish(struct canvas *canvas)
{
	const struct panel *panel = canvas->panel;
	unsigned long errors = count_errors(panel);
	ssize_t written = write(canvas->fd, canvas->pixels, canvas->bytes);

	if (written < 0)
		err(EXIT_FAILURE, "/dev/%s", panel->fb);
	if ((size_t)written != canvas->bytes)
		errx(EXIT_FAILURE, "/dev/%s took only %zd of %zu bytes", panel->fb, written,
		     canvas->bytes);
	close(canvas->fd);
	free(canvas->pixels);

	wait_for_glass(panel, errors);
	exit_if_hidden(panel);
}

static void canvas_paint(struct canvas *canvas, GdkPixbuf *frame)
{
	for (int y = 0; y < canvas->size.height; y++) {
		const guchar *rgb = gdk_pixbuf_read_pixels(frame) +
				    y * gdk_pixbuf_get_rowstride(frame);
		uint32_t *row = canvas->pixels + y * canvas->stride;

		for (int x = 0; x < canvas->size.width; x++, rgb += 3)
			row[x] = htole32(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
	}
}

static enum fit chosen_fit(const struct request *request)
{
	if (request->option[OPTION_FILL] && request->option[OPTION_STRETCH])
		errx(EXIT_USAGE, "give --fill or --stretch, not both");
	if (request->option[OPTION_FILL])
		return FIT_FILL;

	return request->option[OPTION_STRETCH] ? FIT_STRETCH : FIT_INSIDE;
}

void command_show(const struct request *request)
{
	enum fit fit = chosen_fit(request);
	GdkPixbuf *picture, *frame;
	struct canvas canvas;

	canvas_open(&canvas, request);
	picture = picture_load(request->operand[0], canvas.size);
	frame = picture_fit(picture, canvas.size, fit);
	canvas_paint(&canvas, frame);
	g_object_unref(frame);
	g_object_unref(picture);
	canvas_finish(&canvas);
}

void command_clear(const struct request *request)
{
	struct canvas canvas;
	char invert[LINE_SIZE];

	canvas_open(&canvas, request);
	panel_read(canvas.panel, "invert", invert);
	memset(canvas.pixels, strcmp(invert, "1") ? 0xff : 0x00, canvas.bytes);
	canvas_finish(&canvas);
}
