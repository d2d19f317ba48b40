/* SPDX-License-Identifier: GPL-2.0-only */
/* From a picture file to a frame of the panel's size. */
#ifndef EPAPERCTL_PICTURE_H
#define EPAPERCTL_PICTURE_H

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "util.h"

/**
 * enum fit - what to do with a picture whose proportions are not the panel's
 * @FIT_INSIDE: show all of it, between white margins
 * @FIT_FILL: cover the panel, and crop the rest
 * @FIT_STRETCH: cover the panel, and change the proportions
 */
enum fit {
	FIT_INSIDE,
	FIT_FILL,
	FIT_STRETCH,
};

GdkPixbuf *picture_load(const char *path, struct size panel);
GdkPixbuf *picture_fit(GdkPixbuf *picture, struct size panel, enum fit fit);

#endif
