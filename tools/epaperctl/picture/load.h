/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps between a file and a frame. They run in a process of their own, which frees all. */
#ifndef EPAPERCTL_PICTURE_LOAD_H
#define EPAPERCTL_PICTURE_LOAD_H

/* Before the kernel's attribute macros, which GLib's headers trip over. */
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "formats.h"
#include "picture.h"

#define WHITE 255
#define MEGA 1000000
/* A picture of up to this many pixels is looked at pixel by pixel, for codes and palettes. */
#define SMALL_PIXELS (4 * MEGA)
/* One of more than this many is never held whole if its library can avoid that. */
#define LARGE_PIXELS (13 * MEGA)

/**
 * struct load - what is known of a picture
 * @name: of the file, for messages
 * @fd: the file, which can seek
 * @file: the same, mapped
 * @format: of the file
 * @layout: what the picture is wanted for
 * @orientation: as in EXIF; 0 if there is none
 * @profile: its ICC profile, if any
 * @primaries: its code from ITU-T H.273, which counts where there is no @profile; or 0
 * @rotate: degrees clockwise, after @orientation; set by plan()
 * @scale: panel pixels for each of the file's; set by plan()
 */
struct load {
	const char *name;
	int fd;
	struct bytes file;
	const struct picture_format *format;
	const struct layout *layout;
	int orientation;
	struct bytes profile;
	int primaries;
	int rotate;
	double scale;
};

static inline gint64 area(struct size size)
{
	return (gint64)size.width * size.height;
}

static inline struct size size_of(GdkPixbuf *picture)
{
	return (struct size){ gdk_pixbuf_get_width(picture), gdk_pixbuf_get_height(picture) };
}

static inline guchar *row_of(GdkPixbuf *picture, int y)
{
	return gdk_pixbuf_get_pixels(picture) + (size_t)y * gdk_pixbuf_get_rowstride(picture);
}

static inline GdkPixbuf *new_rgb(struct size size)
{
	return must(gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, size.width, size.height));
}

static inline guint32 colour_at(const guchar *rgb)
{
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static inline void set_colour(guchar *rgb, guint32 colour)
{
	rgb[0] = colour >> 16;
	rgb[1] = colour >> 8;
	rgb[2] = colour;
}

/* picture.c */
G_GNUC_NORETURN __printf(1, 2) void refuse(const char *fmt, ...);
G_GNUC_NORETURN void refuse_damaged(const struct load *load, const char *why);

/* geometry.c */
void plan(struct load *load, struct size stored);
int reduction(const struct load *load, struct size stored);
GdkPixbuf *turn(GdkPixbuf *picture, const struct load *load);

/* The decoders give three channels, laid over white, not yet turned, and reduced if large. */
GdkPixbuf *decode_with_libjpeg(struct load *load);
GdkPixbuf *decode_with_pixbuf(struct load *load);
bool have_vips(void);
GdkPixbuf *decode_with_vips(struct load *load);

/* fit.c */
GdkPixbuf *flatten(GdkPixbuf *picture, struct size step);
GdkPixbuf *fit(GdkPixbuf *picture, const struct load *load);

/* palettes.c */
bool adopt_palette(GdkPixbuf *picture, const char *inks);
guint32 snap_to_ink(guint32 colour);

/* profile.c */
void convert_to_srgb(GdkPixbuf *picture, const struct load *load);

#endif
