// SPDX-License-Identifier: GPL-2.0-only
/* The commands "show" and "clear", which draw through the panel's fbdev node. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "commands.h"
#include "draw.h"
#include "folder.h"
#include "picture/picture.h"
#include "settings.h"
#include "wait.h"

/* The inks of any panel in its grey mode */
#define FOUR_GREYS "black grey5 grey10 white"
#define XRGB 4

static void exit_if_hidden(const struct panel *panel)
{
	char owner[LINE_SIZE];

	if (!strcmp(panel_read(panel, "owner", owner), "drm"))
		errx(EXIT_FAILURE,
		     "a compositor or another DRM client holds /dev/dri/%s and hides the picture; stop it first",
		     panel->card);
}

struct canvas canvas_open(const struct panel *panel)
{
	struct canvas canvas = { .panel = panel, .fd = panel_open_fb(panel) };

	exit_if_hidden(panel);
	/* The size cannot change while the node is open. */
	canvas.size = panel_size(panel);

	return canvas;
}

/* Programs take turns by a lock on the node, which ends with its holder. */
static void take_turn(const struct canvas *canvas)
{
	if (!flock(canvas->fd, LOCK_EX | LOCK_NB))
		return;

	if (isatty(STDERR_FILENO))
		warnx("waiting for another program's picture");
	if (flock(canvas->fd, LOCK_EX))
		err(EXIT_FAILURE, "cannot lock /dev/%s", canvas->panel->fb);
}

static void announce(const struct panel *panel, const char *hints)
{
	char *path = format("%s/hints", panel->dir);

	/* A driver that has run since before an upgrade takes none, and a plain frame will do. */
	if (!*hints && access(path, W_OK))
		return;
	if (access(path, F_OK))
		errx(EXIT_FAILURE, "the running driver is older than this command: reboot");
	if (panel_write(panel, "hints", *hints ? hints : "none"))
		errx(EXIT_FAILURE, "%s refuses the hints '%s'", panel->name, hints);
}

/**
 * canvas_show() - show a picture, and wait for the glass
 * @canvas: keeps its turn afterwards
 * @rgb: rows of its size, with three bytes a pixel
 * @hints: settings for this picture alone, as KEY=VALUE with spaces between; may be empty
 */
void canvas_show(const struct canvas *canvas, const unsigned char *rgb, const char *hints)
{
	const struct panel *panel = canvas->panel;
	size_t bytes = (size_t)canvas->size.width * canvas->size.height * XRGB;
	unsigned char *pixels = must(calloc(1, bytes));
	unsigned long errors;
	ssize_t written;
	char doubt[LINE_SIZE];

	for (unsigned char *out = pixels; out < pixels + bytes; out += XRGB, rgb += RGB) {
		out[0] = rgb[2];
		out[1] = rgb[1];
		out[2] = rgb[0];
	}

	take_turn(canvas);
	errors = count_errors(panel);
	announce(panel, hints);
	written = pwrite(canvas->fd, pixels, bytes, 0);
	if (written < 0 && errno == EBUSY)
		exit_if_hidden(panel);
	if (written < 0)
		err(EXIT_FAILURE, "/dev/%s", panel->fb);
	if ((size_t)written != bytes)
		errx(EXIT_FAILURE, "/dev/%s took only %zd of %zu bytes", panel->fb, written, bytes);
	free(pixels);

	wait_for_glass(panel, errors, canvas->fd);
	exit_if_hidden(panel);
	if (panel_doubt(panel, doubt))
		warnx("%s: %s", panel->spi, doubt);
}

static enum fit chosen_fit(const struct request *request)
{
	const char *fill = request->option[OPTION_FILL];

	if (fill && request->option[OPTION_STRETCH])
		errx(EXIT_USAGE, "give --fill or --stretch, not both");
	if (fill && *fill && strcmp(fill, "top"))
		errx(EXIT_USAGE, "give --fill or --fill=top, not --fill=%s", fill);
	if (fill)
		return *fill ? FIT_FILL_TOP : FIT_FILL;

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

/* The degrees clockwise with which a picture on its side lands as under its maker's library */
static int sideways_turn(const struct panel *panel, struct size glass)
{
	const char *name = panel->name;
	int rotation = panel_rotation(panel), turn = 270;

	if (rotation % 180)
		turn = 360 - rotation;
	/* Pimoroni's programs see the panels that stand upright as lying on their right side. */
	else if (strstr(name, "inky-") && glass.width < glass.height)
		turn = 90;

	/* Waveshare's library has the top of these where the driver has the bottom. */
	return strstr(name, "waveshare-5in79") ? (turn + 180) % 360 : turn;
}

/* Adds to @hints what the user typed for @key, if anything. Returns the value that will hold. */
static const char *choose(const struct panel *panel, const char *key, const char *typed,
			  char **hints)
{
	char line[LINE_SIZE];
	const char *value;

	if (!typed)
		return format("%s", panel_read(panel, key, line));

	value = setting_choose(panel, key, typed);
	append(hints, " ", format("%s=%s", key, value));

	return value;
}

void command_show(const struct request *request)
{
	struct layout layout = { .fit = chosen_fit(request), .rotate = chosen_rotation(request) };
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	char inks[LINE_SIZE], *hints = NULL;
	const char *mode = choose(panel, "mode", request->option[OPTION_MODE], &hints);
	const char *path = request->operand[0];
	const unsigned char *rgb;
	struct canvas canvas;

	choose(panel, "dither", request->option[OPTION_DITHER], &hints);
	if (request->option[OPTION_NOW])
		append(&hints, " ", "min_interval_ms=0");
	canvas = canvas_open(panel);
	layout.panel = canvas.size;
	layout.glass = panel_glass_size(panel);
	layout.sideways = sideways_turn(panel, layout.glass);
	layout.inks = panel_read(panel, "inks", inks);
	if (!strcmp(mode, "grey") && !is_word_of("grey1", inks))
		layout.inks = FOUR_GREYS;
	rgb = is_folder(path) ? folder_next_frame(path, panel->spi, &layout) :
				picture_frame(path, &layout);
	canvas_show(&canvas, rgb, hints ?: "");
}

void command_clear(const struct request *request)
{
	struct canvas canvas = canvas_open(panel_find(request->option[OPTION_DEVICE]));
	size_t bytes = (size_t)canvas.size.width * canvas.size.height * RGB;
	char invert[LINE_SIZE];

	panel_read(canvas.panel, "invert", invert);
	canvas_show(&canvas, memset(must(malloc(bytes)), strcmp(invert, "1") ? 0xff : 0x00, bytes),
		    "");
}
