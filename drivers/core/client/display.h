/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as its clients see it: a DRM card and an fbdev node, which both fill the inbox. */
#ifndef EPAPER_DISPLAY_H
#define EPAPER_DISPLAY_H

#include <drm/drm_device.h>

#include "../engine/inbox.h"

/* Clients pace themselves by the mode's rate, so the glass's own would add lag. */
#define EPAPER_MODE_HZ 30

/**
 * struct epaper_display - it lives until the last user closes it
 * @drm: the DRM device
 * @config: the hardware; constant
 * @kms: the display pipe; constant
 * @fbdev: the fbdev node; constant
 * @inbox: under its own lock
 */
struct epaper_display {
	struct drm_device drm;
	struct epaper_config config;
	struct epaper_kms *kms;
	struct epaper_fbdev *fbdev;
	struct epaper_inbox inbox;
};

static inline struct epaper_display *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper_display, drm);
}

/* kms.c */
int epaper_kms_init(struct epaper_display *epd);
void epaper_kms_resize(struct epaper_display *epd);
void epaper_kms_flush(struct epaper_display *epd);

/* fbdev.c */
int epaper_fbdev_init(struct epaper_display *epd);
int epaper_fbdev_register(struct epaper_display *epd);
bool epaper_fbdev_is_token(const struct epaper_display *epd, const struct drm_framebuffer *fb);
bool epaper_fbdev_claims(struct epaper_display *epd, const struct drm_framebuffer *fb);
bool epaper_fbdev_hidden(struct epaper_display *epd);
void epaper_fbdev_master_drop(struct drm_device *drm, struct drm_file *file);
void epaper_fbdev_flush(struct epaper_display *epd);

/* picture.c */
void epaper_picture_announce(struct epaper_display *epd, const struct epaper_hints *hints);

/* resize.c */
int epaper_display_mount(struct epaper_display *epd, const struct epaper_mounting *mounting);

#endif
