// SPDX-License-Identifier: GPL-2.0-only
/* The fbdev node's operations: they draw in memory, and note who drew where. */

#include <linux/console.h>
#include <linux/module.h>

#include <drm/drm_drv.h>

#include "../compat.h"
#include "../render/region.h"
#include "fbdev.h"

/* The console lifts its cursor while it draws, and is done when it puts it back. */
#define CURSOR_DELAY	msecs_to_jiffies(100)
/* With a hidden cursor there is no such sign. */
#define CONSOLE_DELAY	msecs_to_jiffies(5)
/* A picture often comes in several write()s, which should share one too. */
#define WRITE_DELAY	msecs_to_jiffies(40)
#define WRITE_PATIENCE	msecs_to_jiffies(400)
/* From the first write through mmap() until the pages are looked at */
#define MMAP_DELAY	msecs_to_jiffies(50)

static struct epaper_rect rect_at(u32 x, u32 y, u32 width, u32 height)
{
	return (struct epaper_rect){ x, y, x + width, y + height };
}

/* @rect is empty to lift the cursor. */
static void move_cursor(struct epaper_fbdev *fbdev, struct epaper_rect rect)
{
	unsigned long flags;
	bool moved;

	spin_lock_irqsave(&fbdev->lock, flags);
	moved = !fbdev->blanked && memcmp(&rect, &fbdev->cursor, sizeof(rect));
	fbdev->cursor = rect;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	if (!moved)
		return;
	if (epaper_rect_empty(rect))
		queue_delayed_work(system_long_wq, &fbdev->work, CURSOR_DELAY);
	else
		mod_delayed_work(system_long_wq, &fbdev->work, 0);
}

/* A console that has drawn nothing but black is blank, and leaves the glass alone. */
static void console_drew(struct fb_info *info, struct epaper_rect rect, bool visible)
{
	struct epaper_fbdev *fbdev = info->par;
	unsigned long flags;

	move_cursor(fbdev, (struct epaper_rect){});

	spin_lock_irqsave(&fbdev->lock, flags);
	if (visible || fbdev->author != EPAPER_BY_NOBODY)
		fbdev->author = EPAPER_BY_CONSOLE;
	epaper_region_add(&fbdev->damage, rect);
	spin_unlock_irqrestore(&fbdev->lock, flags);

	queue_delayed_work(system_long_wq, &fbdev->work, CONSOLE_DELAY);
}

static void user_drew(struct fb_info *info, size_t offset, size_t length, unsigned long delay)
{
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_rect rows = {
		.y1 = offset / info->fix.line_length,
		.x2 = info->var.xres,
		.y2 = DIV_ROUND_UP(offset + length, info->fix.line_length),
	};

	spin_lock_irq(&fbdev->lock);
	fbdev->author = EPAPER_BY_USER;
	if (!fbdev->damage.count)
		fbdev->damage_since = jiffies;
	else if (time_after(jiffies, fbdev->damage_since + WRITE_PATIENCE))
		delay = 0;
	epaper_region_add(&fbdev->damage, rows);
	spin_unlock_irq(&fbdev->lock);

	mod_delayed_work(system_long_wq, &fbdev->work, delay);
}

static ssize_t fbops_write(struct fb_info *info, const char __user *buffer, size_t count,
			   loff_t *position)
{
	struct epaper_fbdev *fbdev = info->par;
	ssize_t written;

	if (drm_dev_is_unplugged(&fbdev->epd->drm))
		return -ENODEV;

	written = epaper_fb_write(info, buffer, count, position);
	if (written > 0)
		user_drew(info, *position - written, written,
			  *position == info->screen_size ? 0 : WRITE_DELAY);

	return written;
}

static void fbops_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;
	size_t first = SIZE_MAX, end = 0;

	list_for_each_entry(page, pages, list) {
		first = min_t(size_t, first, page->offset);
		end = max_t(size_t, end, page->offset + PAGE_SIZE);
	}
	if (first < end)
		user_drew(info, first, end - first, 0);
}

static bool is_visible(struct fb_info *info, u32 colour)
{
	struct epaper_fbdev *fbdev = info->par;

	return colour >= ARRAY_SIZE(fbdev->palette) || fbdev->palette[colour];
}

static bool takes_console(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;

	return !fbdev->epd->config.no_console;
}

static void fbops_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (!takes_console(info))
		return;

	sys_fillrect(info, rect);
	console_drew(info, rect_at(rect->dx, rect->dy, rect->width, rect->height),
		     is_visible(info, rect->color));
}

static void fbops_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (!takes_console(info))
		return;

	sys_copyarea(info, area);
	console_drew(info, rect_at(area->dx, area->dy, area->width, area->height), false);
}

static void fbops_imageblit(struct fb_info *info, const struct fb_image *image)
{
	size_t size = DIV_ROUND_UP(image->width, 8) * image->height;

	if (!takes_console(info))
		return;

	sys_imageblit(info, image);
	console_drew(info, rect_at(image->dx, image->dy, image->width, image->height),
		     image->depth != 1 || is_visible(info, image->bg_color) ||
		     memchr_inv(image->data, 0, size));
}

/* The rows of the character's cell that the cursor's mask covers */
static struct epaper_rect cursor_rect(const struct fb_cursor *cursor)
{
	const struct fb_image *cell = &cursor->image;
	size_t pitch = DIV_ROUND_UP(cell->width, 8);
	struct epaper_rect rect = {};
	u32 y;

	for (y = 0; cursor->mask && y < cell->height; y++) {
		struct epaper_rect row = rect_at(cell->dx, cell->dy + y, cell->width, 1);

		if (cursor->mask[y * pitch])
			rect = epaper_rect_union(rect, row);
	}

	return rect;
}

/*
 * The cursor is steady, and is never drawn into the pixels. Blinking runs in a
 * work item; any other work item that switches the cursor off goes on to draw.
 */
static int fbops_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	if (!takes_console(info))
		return 0;

	if (cursor->enable)
		move_cursor(info->par, cursor_rect(cursor));
	else if (!current_work())
		move_cursor(info->par, (struct epaper_rect){});

	return 0;
}

static int fbops_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			   unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;

	if (index < ARRAY_SIZE(fbdev->palette))
		fbdev->palette[index] = (red >> 8) << 16 | (green >> 8) << 8 | blue >> 8;

	return 0;
}

/* There is one mode; whatever fits into it is answered with it. */
static int fbops_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 activate = var->activate;

	if (var->bits_per_pixel != info->var.bits_per_pixel || var->xoffset || var->yoffset ||
	    max(var->xres, var->xres_virtual) > info->var.xres ||
	    max(var->yres, var->yres_virtual) > info->var.yres)
		return -EINVAL;

	*var = info->var;
	var->activate = activate;

	return 0;
}

/* The core has checked the offsets, and only zero passes. */
static int fbops_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

/* A picture costs no power. Without this, the console would blank by drawing black. */
static int fbops_blank(int mode, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->blanked = mode != FB_BLANK_UNBLANK;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	return 0;
}

/*
 * The console survives a refusal only at its first try, while the node registers. Whenever it
 * is bound later it goes on regardless and oopses, so then it is let in, and draws nothing.
 */
static int fbops_open(struct fb_info *info, int user)
{
	struct epaper_fbdev *fbdev = info->par;

	if (!user && fbdev->refuse_console) {
		fbdev->refuse_console = false;
		return -EBUSY;
	}

	return 0;
}

static void fbops_destroy(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;

	epaper_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	drm_dev_put(&fbdev->epd->drm);
}

static const struct fb_ops fbops = {
	.owner = THIS_MODULE,
	.fb_open = fbops_open,
	.fb_read = fb_sys_read,
	.fb_write = fbops_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_fillrect = fbops_fillrect,
	.fb_copyarea = fbops_copyarea,
	.fb_imageblit = fbops_imageblit,
	.fb_cursor = fbops_cursor,
	.fb_setcolreg = fbops_setcolreg,
	.fb_check_var = fbops_check_var,
	.fb_pan_display = fbops_pan_display,
	.fb_blank = fbops_blank,
	.fb_destroy = fbops_destroy,
};

static void describe(struct fb_info *info, const struct epaper_display *epd)
{
	const struct epaper_image *image = &epd->inbox.wanted;
	const struct epaper_panel *panel = epd->config.panel;
	bool transpose = epd->config.orientation.transpose;

	info->var = (struct fb_var_screeninfo){
		.xres = image->width,
		.yres = image->height,
		.xres_virtual = image->width,
		.yres_virtual = image->height,
		.bits_per_pixel = 32,
		.red = { .offset = 16, .length = 8 },
		.green = { .offset = 8, .length = 8 },
		.blue = { .offset = 0, .length = 8 },
		.width = transpose ? panel->height_mm : panel->width_mm,
		.height = transpose ? panel->width_mm : panel->height_mm,
	};
	info->screen_size = image->width * image->height * sizeof(u32);
	info->fix = (struct fb_fix_screeninfo){
		.id = "epaperdrmfb",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_TRUECOLOR,
		.xpanstep = 1,
		.ypanstep = 1,
		.line_length = image->width * sizeof(u32),
		.smem_len = info->screen_size,
	};
}

static int register_node(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	bool no_console = fbdev->epd->config.no_console, refused;
	int ret;

	epaper_spare_reserved_fbs();

	fbdev->refuse_console = no_console;
	ret = register_framebuffer(info);

	console_lock();
	refused = no_console && !fbdev->refuse_console;
	fbdev->refuse_console = false;
	console_unlock();

	/* The core passes the console's failure on, although the node is registered by then. */
	return refused ? 0 : ret;
}

int epaper_fbops_register(struct epaper_fbdev *fbdev)
{
	struct drm_device *drm = &fbdev->epd->drm;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(0, drm->dev);
	if (!info)
		return -ENOMEM;

	describe(info, fbdev->epd);
	info->par = fbdev;
	info->fbops = &fbops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = fbdev->pixels;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;
	info->fbdefio = &fbdev->defio;
	fbdev->defio.delay = MMAP_DELAY;
	fbdev->defio.deferred_io = fbops_deferred_io;

	ret = fb_alloc_cmap(&info->cmap, 256, 0) ?: fb_deferred_io_init(info);
	if (ret) {
		fb_dealloc_cmap(&info->cmap);
		framebuffer_release(info);
		return ret;
	}

	/* An open node outlives the device. */
	drm_dev_get(drm);
	ret = register_node(fbdev, info);
	if (ret) {
		fbops_destroy(info);
		return ret;
	}
	fbdev->info = info;

	return 0;
}
