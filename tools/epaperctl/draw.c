// SPDX-License-Identifier: GPL-2.0-only
/* The commands "show" and "clear", which draw through the panel's fbdev node. */
#include <err.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "draw.h"
#include "picture/picture.h"
#include "wait.h"

/* The inks of any panel in its grey mode */
#define FOUR_GREYS "black grey5 grey10 white"

/**
 * struct canvas - a frame on its way to a panel
 * @panel: where it goes
 * @fd: the panel's fbdev node
 * @size: in pixels
 * @screen: the format and panning that the node's last user left
 * @stride: bytes from row to row
 * @bytes: the length of @pixels
 * @pixels: in that format
 */
struct canvas {
	const struct panel *panel;
	int fd;
	struct size size;
	struct fb_var_screeninfo screen;
	size_t stride;
	size_t bytes;
	unsigned char *pixels;
};

static const struct fb_var_screeninfo xrgb8888 = {
	.bits_per_pixel = 32,
	.red = { .offset = 16, .length = 8 },
	.green = { .offset = 8, .length = 8 },
	.blue = { .offset = 0, .length = 8 },
};

static void exit_if_hidden(const struct panel *panel)
{
	char owner[LINE_SIZE];

	if (!strcmp(panel_read(panel, "owner", owner), "drm"))
		errx(EXIT_FAILURE,
		     "a compositor or another DRM client holds /dev/dri/%s and hides the picture; stop it first",
		     panel->card);
}

static void canvas_open(struct canvas *canvas, const struct panel *panel)
{
	*canvas = (struct canvas){ .panel = panel, .fd = panel_open_fb(panel) };
	exit_if_hidden(panel);
	canvas->size = panel_size(panel);
}

/* As late as can be, since a program may change the format while a picture is decoded. */
static void canvas_allocate(struct canvas *canvas)
{
	char *name = format("graphics/%s/stride", canvas->panel->fb);
	char line[LINE_SIZE];

	if (ioctl(canvas->fd, FBIOGET_VSCREENINFO, &canvas->screen))
		canvas->screen = xrgb8888;
	canvas->stride = MAX(strtoul(panel_read(canvas->panel, name, line), NULL, 10),
			     canvas->size.width * (canvas->screen.bits_per_pixel / 8));
	canvas->bytes = canvas->stride * canvas->size.height;
	canvas->pixels = must(calloc(1, canvas->bytes));
	free(name);
}

/* One write() of the whole frame tells the driver to keep the console's cursor off it. */
static void canvas_finish(struct canvas *canvas)
{
	const struct panel *panel = canvas->panel;
	unsigned long errors = count_errors(panel);
	ssize_t written = pwrite(canvas->fd, canvas->pixels, canvas->bytes,
				 (off_t)canvas->screen.yoffset * canvas->stride);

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

static uint32_t place(unsigned char value, struct fb_bitfield field)
{
	return (uint32_t)value >> (8 - field.length) << field.offset;
}

static uint32_t encode(const struct fb_var_screeninfo *screen, const unsigned char *rgb)
{
	if (screen->bits_per_pixel == 8)
		return (77 * rgb[0] + 150 * rgb[1] + 29 * rgb[2]) >> 8;

	return place(rgb[0], screen->red) | place(rgb[1], screen->green) |
	       place(rgb[2], screen->blue);
}

static void canvas_show(struct canvas *canvas, const unsigned char *rgb)
{
	canvas_allocate(canvas);
	for (int y = 0; y < canvas->size.height; y++) {
		unsigned char *out = canvas->pixels + y * canvas->stride;

		for (int x = 0; x < canvas->size.width; x++, rgb += RGB) {
			uint32_t pixel = encode(&canvas->screen, rgb);

			for (unsigned int bit = 0; bit < canvas->screen.bits_per_pixel; bit += 8)
				*out++ = pixel >> bit;
		}
	}
	canvas_finish(canvas);
}

/* Shows rows of the panel's size, with three bytes a pixel, and waits for the glass. */
void draw_rgb(const struct panel *panel, const unsigned char *rgb)
{
	struct canvas canvas;

	canvas_open(&canvas, panel);
	canvas_show(&canvas, rgb);
}

static enum fit chosen_fit(const struct request *request)
{
	if (request->option[OPTION_FILL] && request->option[OPTION_STRETCH])
		errx(EXIT_USAGE, "give --fill or --stretch, not both");
	if (request->option[OPTION_FILL])
		return FIT_FILL;

	return request->option[OPTION_STRETCH] ? FIT_STRETCH : FIT_INSIDE;
}

static int chosen_rotation(const struct request *request)
{
	const char *degrees = request->option[OPTION_ROTATE];

	if (!degrees)
		return ROTATE_AUTO;
	if (!is_word_of(degrees + (*degrees == '-'), "0 90 180 270"))
		errx(EXIT_USAGE, "--rotate takes 0, 90, 180 or 270 degrees clockwise, not '%s'",
		     degrees);

	return (atoi(degrees) + 360) % 360;
}

void command_show(const struct request *request)
{
	struct layout layout = { .fit = chosen_fit(request), .rotate = chosen_rotation(request) };
	char inks[LINE_SIZE], mode[LINE_SIZE];
	struct canvas canvas;

	canvas_open(&canvas, panel_find(request->option[OPTION_DEVICE]));
	layout.panel = canvas.size;
	layout.inks = panel_read(canvas.panel, "inks", inks);
	if (!strcmp(panel_read(canvas.panel, "mode", mode), "grey") && !is_word_of("grey1", inks))
		layout.inks = FOUR_GREYS;
	canvas_show(&canvas, picture_frame(request->operand[0], &layout));
}

void command_clear(const struct request *request)
{
	struct canvas canvas;
	char invert[LINE_SIZE];

	canvas_open(&canvas, panel_find(request->option[OPTION_DEVICE]));
	canvas_allocate(&canvas);
	panel_read(canvas.panel, "invert", invert);
	memset(canvas.pixels, strcmp(invert, "1") ? 0xff : 0x00, canvas.bytes);
	canvas_finish(&canvas);
}
