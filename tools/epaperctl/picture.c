// SPDX-License-Identifier: GPL-2.0-only
/* Loading a picture file. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
/* Before the kernel's attribute macros, which GLib's headers trip over. */
#include <glib.h>

#include "formats.h"
#include "picture.h"

#define MAX_MEGAPIXELS 200
#define MAX_MEGABYTES 800
#define MEGA 1000000
#define JPEG_MAX_REDUCTION 8

/**
 * struct load - what is known while a file is decoded
 * @name: of the file, for messages
 * @format: of the file
 * @panel: the size that the picture is meant for
 * @rows: how far down the decoder has come
 */
struct load {
	const char *name;
	const struct picture_format *format;
	struct size panel;
	int rows;
};

static struct bytes read_picture(const char *path, struct load *load)
{
	int fd = open_input(path);
	struct bytes file = {};

	read_input(fd, path, &file, FORMAT_HEAD);
	if (!file.size)
		errx(EXIT_FAILURE, "%s is empty", load->name);
	load->format = format_of(&file);
	if (!load->format)
		errx(EXIT_FAILURE, "%s is not a picture in " FORMAT_NAMES " format", load->name);

	read_input(fd, path, &file, MAX_MEGABYTES * MEGA);
	if (file.size > MAX_MEGABYTES * MEGA)
		errx(EXIT_FAILURE, "%s is too large: the limit is %d MB", load->name,
		     MAX_MEGABYTES);
	if (!load->format->is_whole(file.data, file.size))
		errx(EXIT_FAILURE, "%s is truncated: the %s data end early, after %zu bytes",
		     load->name, load->format->name, file.size);

	return file;
}

/* Called once the header is read, before any memory is taken for the pixels. */
static void size_prepared(GdkPixbufLoader *loader, int width, int height, struct load *load)
{
	/* The picture may yet be turned, so its short side must do for the panel's long one. */
	int enough = 2 * MAX(load->panel.width, load->panel.height);
	int factor = 1;

	if ((gint64)width * height > MAX_MEGAPIXELS * MEGA)
		errx(EXIT_FAILURE, "%s is too large: %dx%d is over the limit of %d megapixels",
		     load->name, width, height, MAX_MEGAPIXELS);

	/* JPEG alone can be decoded at a fraction of its size, time and memory. */
	if (strcmp(load->format->loader, "jpeg"))
		return;
	while (factor < JPEG_MAX_REDUCTION && MIN(width, height) / (2 * factor) >= enough)
		factor *= 2;
	gdk_pixbuf_loader_set_size(loader, (width + factor - 1) / factor,
				   (height + factor - 1) / factor);
}

static void area_updated(GdkPixbufLoader *loader __maybe_unused, int x __maybe_unused, int y,
			 int width __maybe_unused, int height, struct load *load)
{
	load->rows = MAX(load->rows, y + height);
}

/* Returns the picture the right way up; a large one may come reduced. */
GdkPixbuf *picture_load(const char *path, struct size panel)
{
	struct load load = { .name = input_name(path), .panel = panel };
	struct bytes file = read_picture(path, &load);
	GdkPixbuf *picture = NULL;
	GdkPixbufLoader *loader;
	GError *error = NULL;

	loader = gdk_pixbuf_loader_new_with_type(load.format->loader, &error);
	if (!loader)
		errx(EXIT_FAILURE, "%s: gdk-pixbuf has no %s loader: %s", load.name,
		     load.format->name, error->message);

	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_prepared), &load);
	g_signal_connect(loader, "area-updated", G_CALLBACK(area_updated), &load);
	if (gdk_pixbuf_loader_write(loader, file.data, file.size, &error) &&
	    gdk_pixbuf_loader_close(loader, &error))
		picture = gdk_pixbuf_loader_get_pixbuf(loader);
	if (!picture)
		errx(EXIT_FAILURE, "cannot read %s as %s: %s", load.name, load.format->name,
		     error ? error->message : "it holds no picture");
	/* libpng only warns when well-formed chunks hold too few rows. */
	if (!strcmp(load.format->loader, "png") && load.rows < gdk_pixbuf_get_height(picture))
		errx(EXIT_FAILURE, "%s is truncated: it has only %d rows of %d", load.name,
		     load.rows, gdk_pixbuf_get_height(picture));

	picture = must(gdk_pixbuf_apply_embedded_orientation(picture));
	g_object_unref(loader);
	free(file.data);

	return picture;
}
