// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fbdev node's modes, and the memory for them. A screen of 32 bits is allocated when the
 * node is first opened, and another when a mode first needs it. No page moves or goes before
 * the device does, so a mapping is safe whatever happens to the mode.
 */

#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "../engine/memory.h"
#include "fbdev.h"

static const struct {
	struct fb_bitfield red, green, blue;
} channels[] = {
	[EPAPER_XRGB8888] = { { 16, 8 }, { 8, 8 }, { 0, 8 } },
	[EPAPER_XBGR8888] = { { 0, 8 }, { 8, 8 }, { 16, 8 } },
	[EPAPER_RGB888] = { { 16, 8 }, { 8, 8 }, { 0, 8 } },
	[EPAPER_RGB565] = { { 11, 5 }, { 5, 6 }, { 0, 5 } },
	[EPAPER_GREY8] = { { 0, 8 }, { 0, 8 }, { 0, 8 } },
};

/* The depth decides, since fbset sends the channels of the old one along. */
static int format_of(const struct fb_var_screeninfo *var)
{
	switch (var->bits_per_pixel) {
	case 32:
		return var->blue.offset == 16 ? EPAPER_XBGR8888 : EPAPER_XRGB8888;
	case 24:
		return EPAPER_RGB888;
	case 16:
		return EPAPER_RGB565;
	case 8:
		return EPAPER_GREY8;
	default:
		return -EINVAL;
	}
}

static void describe_format(struct fb_var_screeninfo *var, enum epaper_format format, bool alpha)
{
	var->bits_per_pixel = 8 * epaper_format_bytes(format);
	var->grayscale = format == EPAPER_GREY8;
	var->red = channels[format].red;
	var->green = channels[format].green;
	var->blue = channels[format].blue;
	var->transp = (struct fb_bitfield){};
	if (alpha && var->bits_per_pixel == 32)
		var->transp = (struct fb_bitfield){ 24, 8 };
}

/* The bytes of one screen of 32 bits */
static size_t screen_bytes(const struct epaper_fbdev *fbdev)
{
	return epaper_rect_area(epaper_fbdev_screen(fbdev)) * sizeof(u32);
}

static size_t bytes_for(const struct epaper_fbdev *fbdev, size_t used)
{
	return screen_bytes(fbdev) * (used > screen_bytes(fbdev) ? EPAPER_FB_SCREENS : 1);
}

static void unmap(struct drm_device *drm, void *memory)
{
	vunmap(memory);
}

/* Maps the pages of @old again, with new ones behind them. The sizes are whole pages. */
static void *extend(struct drm_device *drm, u8 *old, size_t old_size, size_t size)
{
	size_t count = size / PAGE_SIZE, kept = old_size / PAGE_SIZE, i;
	struct page **pages = kvmalloc_array(count, sizeof(*pages), GFP_KERNEL);
	u8 *more = pages ? epaper_alloc(drm, size - old_size) : NULL;
	void *all = NULL;

	if (more) {
		for (i = 0; i < count; i++)
			pages[i] = vmalloc_to_page(i < kept ? old + i * PAGE_SIZE :
							      more + (i - kept) * PAGE_SIZE);
		all = vmap(pages, count, VM_MAP, PAGE_KERNEL);
	}
	kvfree(pages);

	return all && !drmm_add_action_or_reset(drm, unmap, all) ? all : NULL;
}

static int reserve(struct fb_info *info, size_t size)
{
	struct epaper_fbdev *fbdev = info->par;
	struct drm_device *drm = &fbdev->epd->drm;
	void *pixels = info->screen_buffer;

	lockdep_assert_held(&info->mm_lock);

	/* With room for the whole glass, narrower margins need no more memory. */
	size = PAGE_ALIGN(roundup(size, epaper_fbdev_glass_bytes(fbdev)));
	if (size <= fbdev->capacity)
		return 0;

	pixels = pixels ? extend(drm, pixels, fbdev->capacity, size) : epaper_alloc(drm, size);
	if (!pixels)
		return -ENOMEM;

	fbdev->capacity = size;
	WRITE_ONCE(info->screen_buffer, pixels);
	spin_lock_irq(&fbdev->lock);
	fbdev->view.buffer.pixels = pixels;
	spin_unlock_irq(&fbdev->lock);

	return 0;
}

/* A program may have mapped all that it was ever offered, so that shrinks only once all left. */
static void offer_memory(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;
	size_t size = bytes_for(fbdev, info->screen_size);

	if (!fbdev->users || size > info->fix.smem_len)
		info->fix.smem_len = size;
}

int epaper_fbmode_open(struct fb_info *info, int user)
{
	struct epaper_fbdev *fbdev = info->par;
	int ret;

	mutex_lock(&info->mm_lock);
	ret = reserve(info, screen_bytes(fbdev));
	if (!ret && user)
		WRITE_ONCE(fbdev->users, fbdev->users + 1);
	mutex_unlock(&info->mm_lock);
	if (user)
		epaper_fbdev_note_users(fbdev);

	return ret;
}

int epaper_fbmode_release(struct fb_info *info, int user)
{
	struct epaper_fbdev *fbdev = info->par;

	mutex_lock(&info->mm_lock);
	if (user)
		WRITE_ONCE(fbdev->users, fbdev->users - 1);
	offer_memory(info);
	mutex_unlock(&info->mm_lock);
	if (user)
		epaper_fbdev_note_users(fbdev);

	return 0;
}

/* Page faults take none of our locks, so what a mapping might come to reach must exist now. */
int epaper_fbmode_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct epaper_fbdev *fbdev = info->par;
	size_t screen = screen_bytes(fbdev);
	int ret = 0;

	if (vma->vm_pgoff + vma_pages(vma) > DIV_ROUND_UP(screen, PAGE_SIZE))
		ret = reserve(info, EPAPER_FB_SCREENS * screen);

	return ret ?: fb_deferred_io_mmap(info, vma);
}

/* There is one size; whatever fits into it is answered with it. */
int epaper_fbmode_check(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct fb_var_screeninfo asked = *var;
	u32 height = info->var.yres, rows = max(asked.yres_virtual, height);
	int format = format_of(&asked);

	if (format < 0 || max(asked.xres, asked.xres_virtual) > info->var.xres || asked.xoffset ||
	    asked.yres > height || rows > EPAPER_FB_SCREENS * height ||
	    asked.yoffset > rows - height)
		return -EINVAL;

	*var = info->var;
	var->activate = asked.activate;
	var->yres_virtual = rows;
	var->yoffset = asked.yoffset;
	describe_format(var, format, asked.transp.length);

	return 0;
}

/* The screen keeps its picture, so a later write of a few rows finds the others as they were. */
static void rearrange(struct epaper_fbdev *fbdev, const struct epaper_view *old,
		      const struct epaper_view *new)
{
	struct epaper_rect screen = epaper_fbdev_screen(fbdev);
	size_t start = new->top * new->buffer.pitch, size = screen.y2 * new->buffer.pitch;
	u8 *pixels = new->buffer.pixels;

	memmove(pixels, pixels + old->top * old->buffer.pitch, screen.y2 * old->buffer.pitch);
	epaper_format_convert(pixels, epaper_rect_area(screen), old->buffer.format,
			      new->buffer.format);
	memmove(pixels + start, pixels, size);
	memset(pixels, 0, start);
	memset(pixels + start + size, 0, new->rows * new->buffer.pitch - start - size);
}

/* A change of the mode draws nothing, and leaves the glass alone. */
int epaper_fbmode_set(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_view old = epaper_fbdev_view(fbdev), new = {
		.buffer.format = format_of(&info->var),
		.buffer.pitch = info->var.xres * info->var.bits_per_pixel / 8,
		.rows = info->var.yres_virtual,
		.top = info->var.yoffset,
	};
	int ret;

	if (new.buffer.format == old.buffer.format && new.rows == old.rows)
		return 0;
	/* An oops brings the console back from any context. */
	if (oops_in_progress)
		return -EBUSY;

	/* What was drawn goes out in the colours that it was drawn in. */
	epaper_fbdev_flush(fbdev->epd);

	mutex_lock(&info->mm_lock);
	ret = reserve(info, bytes_for(fbdev, new.rows * new.buffer.pitch));
	if (!ret) {
		new.buffer.pixels = (u8 *)info->screen_buffer;

		mutex_lock(&fbdev->epd->inbox.lock);
		rearrange(fbdev, &old, &new);
		spin_lock_irq(&fbdev->lock);
		fbdev->view = new;
		spin_unlock_irq(&fbdev->lock);
		mutex_unlock(&fbdev->epd->inbox.lock);

		info->fix.line_length = new.buffer.pitch;
		info->screen_size = new.rows * new.buffer.pitch;
		offer_memory(info);
	}
	mutex_unlock(&info->mm_lock);

	return ret;
}

/* Describes one blank screen of XRGB8888. No program has the node open. */
void epaper_fbmode_reset(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;
	const struct epaper_screen *screen = &fbdev->epd->inbox.screen;

	spin_lock_irq(&fbdev->lock);
	fbdev->view.buffer.format = EPAPER_XRGB8888;
	fbdev->view.buffer.pitch = screen->width * sizeof(u32);
	fbdev->view.rows = screen->height;
	fbdev->view.top = 0;
	spin_unlock_irq(&fbdev->lock);
	if (fbdev->capacity)
		memset(info->screen_buffer, 0, fbdev->capacity);

	info->var = (struct fb_var_screeninfo){
		.xres = screen->width,
		.yres = screen->height,
		.xres_virtual = screen->width,
		.yres_virtual = screen->height,
		.width = screen->width_mm,
		.height = screen->height_mm,
	};
	describe_format(&info->var, EPAPER_XRGB8888, false);

	info->screen_size = screen_bytes(fbdev);
	info->fix = (struct fb_fix_screeninfo){
		.id = "epaperdrmfb",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_TRUECOLOR,
		.xpanstep = 1,
		.ypanstep = 1,
		.line_length = fbdev->view.buffer.pitch,
		.smem_len = info->screen_size,
	};
}
