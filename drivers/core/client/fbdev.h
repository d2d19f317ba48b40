/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fbdev node: its place beside DRM clients (fbdev.c), what programs do with it (fbops.c),
 * its modes and memory (fbmode.c), pictures with hints (picture.c), a change of its size
 * (resize.c), and what the console draws (console.c).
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

/* The node holds at most this many screens, one below the other. */
#define EPAPER_FB_SCREENS 2

enum epaper_author {
	EPAPER_BY_NOBODY,
	EPAPER_BY_CONSOLE,
	EPAPER_BY_USER,
};

/**
 * struct epaper_view - the node's memory; a copy stays safe to use while the mode changes
 * @buffer: its rows have no padding, and it has no pixels until the node is first opened
 * @rows: how many @buffer has
 * @top: the first of them that is on the screen
 */
struct epaper_view {
	struct epaper_buffer buffer;
	int rows;
	int top;
};

/**
 * struct epaper_fbdev - lives as long as its &struct epaper_display
 * @epd: the panel; constant
 * @client: holds the pipe while no DRM client does; constant
 * @token: an empty buffer that stands for @view on the plane; constant
 * @info: the node, from its registration until the device is unplugged; constant
 * @defio: tracks writes through mmap(); under the fbdev core's locks
 * @capacity: the bytes behind @view, which never get fewer; under &fb_info.mm_lock
 * @users: how often programs have the node open; changes under &fb_info.mm_lock
 * @palette: the console's colours; under the console lock
 * @registering: until the node is registered or the console opens it; under the console lock
 * @work: takes @damage to the inbox
 * @shown: @token is on the plane; changes under &epaper_inbox.lock
 * @lock: guards the fields below; the console draws in any context
 * @view: what the node shows; all but its pixels also change under the console lock only
 * @author: who drew last; nobody while @view is not worth showing
 * @had_picture: a program has drawn at some time
 * @damage: what was drawn on the screen since @work ran
 * @damage_since: when @damage began, in jiffies
 * @cursor: where in @view the console's cursor is, blinking or not; empty if it is hidden
 * @cursor_toggle: the bits that swap the two inks under @cursor
 * @announcer: the process whose next write() is a whole picture, or NULL; holds a reference
 * @hints: for that picture
 * @blanked: the console is blanked, which leaves even its cursor on the glass
 */
struct epaper_fbdev {
	struct epaper_display *epd;
	struct drm_client_dev client;
	struct drm_client_buffer *token;
	struct fb_info *info;
	struct fb_deferred_io defio;
	size_t capacity;
	unsigned int users;
	u32 palette[16];
	bool registering;
	struct delayed_work work;
	bool shown;

	spinlock_t lock; /* see above */
	struct epaper_view view;
	enum epaper_author author;
	bool had_picture;
	struct epaper_region damage;
	unsigned long damage_since;
	struct epaper_rect cursor;
	u32 cursor_toggle;
	struct pid *announcer;
	struct epaper_hints hints;
	bool blanked;
};

static inline struct epaper_view epaper_fbdev_view(struct epaper_fbdev *fbdev)
{
	struct epaper_view view;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	view = fbdev->view;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	return view;
}

static inline struct epaper_rect epaper_fbdev_screen(const struct epaper_fbdev *fbdev)
{
	return epaper_inbox_screen(&fbdev->epd->inbox);
}

/* The bytes of the largest screen of 32 bits, which is one without margins */
static inline size_t epaper_fbdev_glass_bytes(const struct epaper_fbdev *fbdev)
{
	return fbdev->epd->config.traits.pixels * sizeof(u32);
}

/* Where on the screen a part of the view is, if at all. The caller holds the lock. */
static inline struct epaper_rect epaper_fbdev_on_screen(const struct epaper_fbdev *fbdev,
							struct epaper_rect rect)
{
	rect.y1 -= fbdev->view.top;
	rect.y2 -= fbdev->view.top;

	return epaper_rect_intersect(rect, epaper_fbdev_screen(fbdev));
}

/* fbdev.c */
int epaper_fbdev_start_pipe(struct epaper_fbdev *fbdev);
void epaper_fbdev_forget(struct epaper_fbdev *fbdev);
void epaper_fbdev_take_plane(struct epaper_fbdev *fbdev);
void epaper_fbdev_note_users(struct epaper_fbdev *fbdev);

/* picture.c */
bool epaper_picture_announced(struct epaper_fbdev *fbdev, struct epaper_hints *hints);
int epaper_picture_write(struct epaper_fbdev *fbdev, const char __user *from, size_t count,
			 const struct epaper_hints *hints);

/* fbops.c */
int epaper_fbops_register(struct epaper_fbdev *fbdev);

/* fbmode.c */
void epaper_fbmode_reset(struct fb_info *info);
int epaper_fbmode_check(struct fb_var_screeninfo *var, struct fb_info *info);
int epaper_fbmode_set(struct fb_info *info);
int epaper_fbmode_open(struct fb_info *info, int user);
int epaper_fbmode_release(struct fb_info *info, int user);
int epaper_fbmode_mmap(struct fb_info *info, struct vm_area_struct *vma);

/* console.c */
void epaper_console_fill(struct fb_info *info, const struct fb_fillrect *fill);
void epaper_console_copy(struct fb_info *info, const struct fb_copyarea *area);
void epaper_console_glyphs(struct fb_info *info, const struct fb_image *image);
int epaper_console_cursor(struct fb_info *info, struct fb_cursor *cursor);
int epaper_console_set_colour(unsigned int index, unsigned int red, unsigned int green,
			      unsigned int blue, unsigned int alpha, struct fb_info *info);
int epaper_console_blank(int mode, struct fb_info *info);

#endif
