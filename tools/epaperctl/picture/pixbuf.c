// SPDX-License-Identifier: GPL-2.0-only
/* PNG, GIF, BMP and PBM through gdk-pixbuf, which is quick to start but holds all of a picture. */
#include <errno.h>
#include <string.h>

#include "load.h"

static void size_prepared(void *loader __maybe_unused, int width, int height, struct load *load)
{
	plan(load, (struct size){ MAX(width, 1), MAX(height, 1) });
}

static void area_updated(void *loader __maybe_unused, int x __maybe_unused, int y,
			 int width __maybe_unused, int height, int *rows)
{
	*rows = MAX(*rows, y + height);
}

static bool feed(GdkPixbufLoader *loader, const struct load *load, GError **error)
{
	unsigned char head[BMP_MAX_HEAD];
	size_t start = 0, length = 0;

	if (!strcmp(load->format->pixbuf, "bmp"))
		length = bmp_close_gap(load->file.data, load->file.size, head, &start);

	return (!length || gdk_pixbuf_loader_write(loader, head, length, error)) &&
	       gdk_pixbuf_loader_write(loader, load->file.data + start, load->file.size - start,
				       error) &&
	       gdk_pixbuf_loader_close(loader, error);
}

GdkPixbuf *decode_with_pixbuf(struct load *load)
{
	GdkPixbuf *picture = NULL;
	GdkPixbufLoader *loader;
	GError *error = NULL;
	const char *profile;
	int rows = 0, factor;

	loader = gdk_pixbuf_loader_new_with_type(load->format->pixbuf, &error);
	if (!loader)
		refuse("%s: gdk-pixbuf has no %s loader: %s", load->name, load->format->name,
		       error->message);

	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_prepared), load);
	g_signal_connect(loader, "area-updated", G_CALLBACK(area_updated), &rows);
	errno = 0;
	if (feed(loader, load, &error))
		picture = gdk_pixbuf_loader_get_pixbuf(loader);
	if (!picture)
		refuse_damaged(load, error ? error->message : "it holds no picture");
	/* libpng only warns when well-formed chunks hold too few rows. */
	if (!strcmp(load->format->pixbuf, "png") && rows < gdk_pixbuf_get_height(picture))
		refuse("%s is truncated: it has only %d rows of %d", load->name, rows,
		       gdk_pixbuf_get_height(picture));

	profile = gdk_pixbuf_get_option(picture, "icc-profile");
	if (profile)
		load->profile.data = g_base64_decode(profile, &load->profile.size);

	factor = reduction(load, size_of(picture));
	picture = flatten(picture, (struct size){ factor, factor });
	g_object_unref(loader);

	return picture;
}
