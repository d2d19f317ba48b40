// SPDX-License-Identifier: GPL-2.0-only
/* The fbdev node, and what programs do with it: they draw in memory, and we note where. */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/module.h>

#include <drm/drm_drv.h>

#include "../compat.h"
#include "../render/region.h"
#include "fbdev.h"

/* A picture often comes in several write()s, which should share one refresh. */
#define WRITE_DELAY	msecs_to_jiffies(40)
#define WRITE_PATIENCE	msecs_to_jiffies(400)
/* From the first write through mmap() until the pages are looked at */
#define MMAP_DELAY	msecs_to_jiffies(50)
#define VSYNC_US	(USEC_PER_SEC / EPAPER_MODE_HZ)
#define VSYNC_SLACK_US	1000

static struct epaper_rect rows_of(struct epaper_fbdev *fbdev, const struct epaper_view *view,
				  size_t offset, size_t length)
{
	return (struct epaper_rect){
		.y1 = offset / view->buffer.pitch,
		.x2 = epaper_fbdev_screen(fbdev).x2,
		.y2 = DIV_ROUND_UP(offset + length, view->buffer.pitch),
	};
}

/* What is drawn off the screen counts when it is panned to. */
static void user_drew(struct epaper_fbdev *fbdev, struct epaper_region region, unsigned long delay)
{
	const struct epaper_rect *r;
	unsigned long flags;
	bool seen = false;

	spin_lock_irqsave(&fbdev->lock, flags);
	if (!fbdev->damage.count)
		fbdev->damage_since = jiffies;
	else if (time_after(jiffies, fbdev->damage_since + WRITE_PATIENCE))
		delay = 0;
	epaper_for_each_rect(r, &region) {
		struct epaper_rect rect = epaper_fbdev_on_screen(fbdev, *r);

		epaper_region_add(&fbdev->damage, rect);
		seen |= !epaper_rect_empty(rect);
	}
	if (seen) {
		fbdev->author = EPAPER_BY_USER;
		WRITE_ONCE(fbdev->had_picture, true);
	}
	spin_unlock_irqrestore(&fbdev->lock, flags);

	if (seen)
		mod_delayed_work(system_long_wq, &fbdev->work, delay);
}

static ssize_t fbops_read(struct fb_info *info, char __user *to, size_t count, loff_t *position)
{
	struct epaper_view view = epaper_fbdev_view(info->par);

	return simple_read_from_buffer(to, count, position, view.buffer.pixels,
				       view.rows * view.buffer.pitch);
}

static ssize_t fbops_write(struct fb_info *info, const char __user *from, size_t count,
			   loff_t *position)
{
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_view view = epaper_fbdev_view(fbdev);
	size_t size = view.rows * view.buffer.pitch;
	size_t screen_end = (view.top + epaper_fbdev_screen(fbdev).y2) * view.buffer.pitch;
	struct epaper_hints hints;
	struct epaper_rect rows;
	ssize_t written;

	if (drm_dev_is_unplugged(&fbdev->epd->drm))
		return -ENODEV;
	if (epaper_picture_announced(fbdev, &hints))
		return epaper_picture_write(fbdev, from, count, &hints) ?: count;
	if (*position > size)
		return -EFBIG;
	if (!count)
		return 0;

	written = simple_write_to_buffer(view.buffer.pixels, size, position, from, count);
	if (written <= 0)
		return written ?: -ENOSPC;

	rows = rows_of(fbdev, &view, *position - written, written);
	user_drew(fbdev, epaper_region_of(rows), *position >= screen_end ? 0 : WRITE_DELAY);

	return written;
}

static void fbops_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_view view = epaper_fbdev_view(fbdev);
	struct fb_deferred_io_pageref *page;
	struct epaper_region rows = {};

	list_for_each_entry(page, pages, list)
		epaper_region_add(&rows, rows_of(fbdev, &view, page->offset, PAGE_SIZE));
	user_drew(fbdev, rows, 0);
}

static int fbops_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_view view = epaper_fbdev_view(fbdev);
	struct epaper_rect all = epaper_fbdev_screen(fbdev);
	unsigned long flags;

	if (var->yoffset > view.rows - all.y2)
		return -EINVAL;
	if (var->yoffset == view.top)
		return 0;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->view.top = var->yoffset;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	all.y2 = view.rows;
	user_drew(fbdev, epaper_region_of(all), 0);

	return 0;
}

/*
 * No client waits for the glass. A vertical sync comes at the rate of the DRM mode, and means
 * that the screen's pixels were taken, so that a program may draw over those that it panned from.
 */
static int fbops_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct epaper_fbdev *fbdev = info->par;
	u32 passed;

	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	epaper_fbdev_flush(fbdev->epd);
	div_u64_rem(ktime_to_us(ktime_get()), VSYNC_US, &passed);
	usleep_range(VSYNC_US - passed, VSYNC_US - passed + VSYNC_SLACK_US);

	return 0;
}

/*
 * The console survives a refusal only at its first try, while the node registers. Whenever it
 * is bound later it goes on regardless and oopses, so then it is let in, and draws nothing.
 */
static int open_for_console(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;
	bool first = fbdev->registering;

	fbdev->registering = false;
	if (fbdev->epd->config.no_console)
		return first ? -EBUSY : 0;

	if (epaper_fbmode_open(info, false))
		dev_err(info->device, "no memory for the console\n");

	return 0;
}

static int fbops_open(struct fb_info *info, int user)
{
	return user ? epaper_fbmode_open(info, user) : open_for_console(info);
}

static void fbops_destroy(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;

	epaper_deferred_io_cleanup(info, fbdev->capacity);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	drm_dev_put(&fbdev->epd->drm);
}

static const struct fb_ops fbops = {
	.owner = THIS_MODULE,
	.fb_open = fbops_open,
	.fb_release = epaper_fbmode_release,
	.fb_read = fbops_read,
	.fb_write = fbops_write,
	.fb_mmap = epaper_fbmode_mmap,
	.fb_ioctl = fbops_ioctl,
	.fb_compat_ioctl = fbops_ioctl,
	.fb_check_var = epaper_fbmode_check,
	.fb_set_par = epaper_fbmode_set,
	.fb_pan_display = fbops_pan_display,
	.fb_fillrect = epaper_console_fill,
	.fb_copyarea = epaper_console_copy,
	.fb_imageblit = epaper_console_glyphs,
	.fb_cursor = epaper_console_cursor,
	.fb_setcolreg = epaper_console_set_colour,
	.fb_blank = epaper_console_blank,
	.fb_destroy = fbops_destroy,
};

/* Deferred I/O makes its table of pages once, so it has to see the largest size. */
static int init_deferred_io(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	int ret;

	fbdev->defio.delay = MMAP_DELAY;
	fbdev->defio.deferred_io = fbops_deferred_io;
	info->fbdefio = &fbdev->defio;

	info->fix.smem_len = EPAPER_FB_SCREENS * epaper_fbdev_glass_bytes(fbdev);
	ret = fb_deferred_io_init(info);
	info->fix.smem_len = info->screen_size;

	return ret;
}

static int publish_fbdev(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	int ret;

	epaper_spare_reserved_fbs();

	fbdev->registering = true;
	ret = register_framebuffer(info);

	/* The core passes the console's failure on, although the node is registered by then. */
	console_lock();
	if (!fbdev->registering)
		ret = 0;
	fbdev->registering = false;
	console_unlock();

	return ret;
}

int epaper_fbops_register(struct epaper_fbdev *fbdev)
{
	struct drm_device *drm = &fbdev->epd->drm;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(0, drm->dev);
	if (!info)
		return -ENOMEM;

	info->par = fbdev;
	info->fbops = &fbops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;
	epaper_fbmode_reset(info);

	ret = fb_alloc_cmap(&info->cmap, 256, 0) ?: init_deferred_io(fbdev, info);
	if (ret) {
		fb_dealloc_cmap(&info->cmap);
		framebuffer_release(info);
		return ret;
	}

	/* An open node outlives the device. */
	drm_dev_get(drm);
	ret = publish_fbdev(fbdev, info);
	if (ret) {
		fbops_destroy(info);
		return ret;
	}
	fbdev->info = info;

	return 0;
}
