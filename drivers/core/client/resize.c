// SPDX-License-Identifier: GPL-2.0-only
/*
 * A new rotation or new margins, for all clients at once. A program that has a node open may have
 * asked for its size, and fbdev has no way to tell it of another. So the size changes only while
 * the console is the sole client.
 */

#include <linux/console.h>

#include "../compat.h"
#include "fbdev.h"

static void mount(struct epaper_inbox *inbox, const struct epaper_mounting *mounting,
		  const struct epaper_screen *screen)
{
	mutex_lock(&inbox->lock);
	epaper_inbox_mount(inbox, mounting, screen);
	mutex_unlock(&inbox->lock);
}

/* The caller keeps programs from opening either node. */
static int resize(struct epaper_display *epd, const struct epaper_mounting *mounting,
		  const struct epaper_screen *screen)
{
	struct epaper_fbdev *fbdev = epd->fbdev;

	if (fbdev->users || atomic_read(&epd->drm.open_count))
		return -EBUSY;

	epaper_kms_flush(epd);
	epaper_fbdev_forget(fbdev);
	mount(&epd->inbox, mounting, screen);
	epaper_fbmode_reset(fbdev->info);
	epaper_kms_resize(epd);

	return 0;
}

/* A console whose font is larger than the screen keeps its size, and is cut off. */
static void tell_console(struct fb_info *info)
{
	struct fb_var_screeninfo var = info->var;

	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE | FB_ACTIVATE_ALL;
	fb_set_var_from_user(info, &var);
	info->var.activate = FB_ACTIVATE_NOW;
}

/**
 * epaper_display_mount() - change the rotation and the margins
 * @epd: the panel
 * @mounting: the new ones
 *
 * The caller holds the console lock, so that the console does not draw meanwhile.
 *
 * Return: 0; -EINVAL if the margins leave too little; -EBUSY if the size would change under a
 * program; or -ENOMEM if the size has changed, but the pipe could not follow.
 */
int epaper_display_mount(struct epaper_display *epd, const struct epaper_mounting *mounting)
{
	struct fb_info *info = epd->fbdev->info;
	struct epaper_screen screen;
	int ret;

	WARN_CONSOLE_UNLOCKED();

	if (!epaper_mounting_screen(mounting, &epd->config, &screen))
		return -EINVAL;
	if (!memcmp(mounting, &epd->inbox.mounting, sizeof(*mounting)))
		return 0;
	if (screen.width == epd->inbox.screen.width && screen.height == epd->inbox.screen.height) {
		mount(&epd->inbox, mounting, &screen);
		return 0;
	}

	/* Opening the fbdev node takes the first of these locks; opening the card, the second. */
	lock_fb_info(info);
	epaper_fbdev_flush(epd);
	mutex_lock(&epd->drm.master_mutex);
	ret = resize(epd, mounting, &screen) ?: epaper_fbdev_start_pipe(epd->fbdev);
	mutex_unlock(&epd->drm.master_mutex);
	if (ret != -EBUSY)
		tell_console(info);
	unlock_fb_info(info);

	return ret;
}
