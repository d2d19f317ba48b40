/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fbdev node: its place beside DRM clients (fbdev.c) and its operations (fbops.c).
 *
 * DRM's own emulation cannot tell who drew, so it would wipe the glass at load
 * and after each client, and refresh it for every blink of the cursor.
 */
#ifndef EPAPER_FBDEV_H
#define EPAPER_FBDEV_H

#include <linux/fb.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>

#include "display.h"

enum epaper_author {
	EPAPER_BY_NOBODY,
	EPAPER_BY_CONSOLE,
	EPAPER_BY_USER,
};

/**
 * struct epaper_fbdev - lives as long as its &struct epaper_display
 * @epd: the panel; constant
 * @pixels: what the node shows; constant pointer
 * @client: holds the pipe while no DRM client does; constant
 * @token: an empty buffer that stands for @pixels on the plane; constant
 * @info: the node, from its registration until the device is unplugged; constant
 * @defio: tracks writes through mmap(); under the fbdev core's locks
 * @palette: the console's colours; under the console lock
 * @refuse_console: the console's next try to open the node fails; under the console lock
 * @work: takes @damage to the inbox
 * @shown: @token is on the plane; under &epaper_inbox.lock
 * @lock: guards the fields below; the console draws in any context
 * @author: who drew last; nobody while @pixels is not worth showing
 * @damage: what was drawn since @work ran
 * @damage_since: when @damage began, in jiffies
 * @cursor: where the console's cursor is, blinking or not; empty if it is hidden
 * @blanked: the console is blanked, which leaves even its cursor on the glass
 */
struct epaper_fbdev {
	struct epaper_display *epd;
	void *pixels;
	struct drm_client_dev client;
	struct drm_client_buffer *token;
	struct fb_info *info;
	struct fb_deferred_io defio;
	u32 palette[16];
	bool refuse_console;
	struct delayed_work work;
	bool shown;

	spinlock_t lock; /* see above */
	enum epaper_author author;
	struct epaper_region damage;
	unsigned long damage_since;
	struct epaper_rect cursor;
	bool blanked;
};

int epaper_fbops_register(struct epaper_fbdev *fbdev);

#endif
