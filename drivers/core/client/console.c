// SPDX-License-Identifier: GPL-2.0-only
/* What the console draws. Its glyphs and colours are known, so it draws in the panel's inks. */

#include <linux/vt_kern.h>

#include "../render/region.h"
#include "../render/render.h"
#include "fbdev.h"

/* The console lifts its cursor while it draws, and is done when it puts it back. */
#define CURSOR_DELAY	msecs_to_jiffies(100)
/* With a hidden cursor there is no such sign. */
#define CONSOLE_DELAY	msecs_to_jiffies(5)

#define BLACK		0x000000
#define WHITE		0xffffff

static struct epaper_rect rect_at(u32 x, u32 y, u32 width, u32 height)
{
	return (struct epaper_rect){ x, y, x + width, y + height };
}

static bool may_draw(const struct epaper_fbdev *fbdev, const struct epaper_view *view,
		     struct epaper_rect rect)
{
	if (fbdev->epd->config.no_console || !view->buffer.pixels)
		return false;

	return !epaper_rect_empty(rect) && rect.x1 >= 0 && rect.y1 >= 0 &&
	       rect.x2 <= epaper_fbdev_screen(fbdev).x2 && rect.y2 <= view->rows;
}

static u32 colour_of(const struct epaper_fbdev *fbdev, u32 index)
{
	return fbdev->palette[index % ARRAY_SIZE(fbdev->palette)];
}

static enum epaper_palette inks_of(const struct epaper_fbdev *fbdev, const struct epaper_view *view)
{
	return view->buffer.format == EPAPER_GREY8 ? EPAPER_PALETTE_MONO :
						     fbdev->epd->config.palette;
}

/* @rect is empty to lift the cursor. */
static void move_cursor(struct epaper_fbdev *fbdev, struct epaper_rect rect, u32 toggle)
{
	unsigned long flags;
	bool moved;

	spin_lock_irqsave(&fbdev->lock, flags);
	moved = !fbdev->blanked && memcmp(&rect, &fbdev->cursor, sizeof(rect));
	fbdev->cursor = rect;
	fbdev->cursor_toggle = toggle;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	if (!moved)
		return;
	if (epaper_rect_empty(rect))
		queue_delayed_work(system_long_wq, &fbdev->work, CURSOR_DELAY);
	else
		mod_delayed_work(system_long_wq, &fbdev->work, 0);
}

static void lift_cursor(struct epaper_fbdev *fbdev)
{
	move_cursor(fbdev, (struct epaper_rect){}, 0);
}

/* A console that has drawn nothing but black is blank, and leaves the glass alone. */
static void drew(struct fb_info *info, struct epaper_rect rect, bool visible)
{
	struct epaper_fbdev *fbdev = info->par;
	unsigned long flags;

	lift_cursor(fbdev);

	spin_lock_irqsave(&fbdev->lock, flags);
	if (visible || fbdev->author != EPAPER_BY_NOBODY)
		fbdev->author = EPAPER_BY_CONSOLE;
	/* The console draws on the first screen, from which a program may have panned and left. */
	if (fbdev->view.top && fbdev->author == EPAPER_BY_CONSOLE && !READ_ONCE(fbdev->users)) {
		fbdev->view.top = 0;
		info->var.yoffset = 0;
		rect = epaper_fbdev_screen(fbdev);
	}
	epaper_region_add(&fbdev->damage, epaper_fbdev_on_screen(fbdev, rect));
	spin_unlock_irqrestore(&fbdev->lock, flags);

	queue_delayed_work(system_long_wq, &fbdev->work, CONSOLE_DELAY);
}

void epaper_console_fill(struct fb_info *info, const struct fb_fillrect *fill)
{
	struct epaper_rect rect = rect_at(fill->dx, fill->dy, fill->width, fill->height);
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_view view = epaper_fbdev_view(fbdev);
	u32 ink = epaper_fill_ink(inks_of(fbdev, &view), colour_of(fbdev, fill->color));

	if (!may_draw(fbdev, &view, rect))
		return;

	epaper_buffer_fill(&view.buffer, rect, ink);
	drew(info, rect, ink != BLACK);
}

void epaper_console_copy(struct fb_info *info, const struct fb_copyarea *area)
{
	struct epaper_rect to = rect_at(area->dx, area->dy, area->width, area->height);
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_view view = epaper_fbdev_view(fbdev);

	if (!may_draw(fbdev, &view, to) ||
	    !may_draw(fbdev, &view, rect_at(area->sx, area->sy, area->width, area->height)))
		return;

	epaper_buffer_move(&view.buffer, to, area->sx, area->sy);
	drew(info, to, false);
}

/* Widens a run of glyphs to each edge of the screen that is less than a cell away. */
static struct epaper_rect with_margins(struct epaper_rect text, struct epaper_rect screen)
{
	const struct vc_data *vc = IS_ENABLED(CONFIG_VT) ? vc_cons[fg_console].d : NULL;
	bool upright, sideways;
	int width, height;

	if (!vc)
		return text;

	width = vc->vc_font.width;
	height = vc->vc_font.height;
	upright = text.y2 - text.y1 == height;
	sideways = text.x2 - text.x1 == height;
	if (upright == sideways)
		return text;
	if (sideways)
		swap(width, height);

	return (struct epaper_rect){
		.x1 = text.x1 < width ? 0 : text.x1,
		.y1 = text.y1 < height ? 0 : text.y1,
		.x2 = screen.x2 - text.x2 < width ? screen.x2 : text.x2,
		.y2 = screen.y2 - text.y2 < height ? max(screen.y2, text.y2) : text.y2,
	};
}

/* Even `clear` draws only whole cells, and would leave a picture's rim around them. */
static struct epaper_rect clear_margins(const struct epaper_buffer *buffer, struct epaper_rect text,
					struct epaper_rect screen)
{
	struct epaper_rect all = with_margins(text, screen);
	const struct epaper_rect margins[] = {
		{ all.x1, all.y1, all.x2, text.y1 },
		{ all.x1, text.y2, all.x2, all.y2 },
		{ all.x1, text.y1, text.x1, text.y2 },
		{ text.x2, text.y1, all.x2, text.y2 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(margins); i++)
		epaper_buffer_fill(buffer, margins[i], BLACK);

	return all;
}

/* The only image of another depth is the boot logo, which is gone before a module loads. */
void epaper_console_glyphs(struct fb_info *info, const struct fb_image *image)
{
	struct epaper_rect rect = rect_at(image->dx, image->dy, image->width, image->height);
	size_t size = DIV_ROUND_UP(image->width, 8) * image->height;
	struct epaper_fbdev *fbdev = info->par;
	struct epaper_view view = epaper_fbdev_view(fbdev);
	u32 ink = colour_of(fbdev, image->fg_color), paper = colour_of(fbdev, image->bg_color);

	if (image->depth != 1 || !may_draw(fbdev, &view, rect))
		return;

	epaper_glyph_inks(inks_of(fbdev, &view), &ink, &paper);
	epaper_buffer_stamp(&view.buffer, rect, (const u8 *)image->data, ink, paper);
	if (READ_ONCE(fbdev->had_picture))
		rect = clear_margins(&view.buffer, rect, epaper_fbdev_screen(fbdev));
	drew(info, rect, paper != BLACK || memchr_inv(image->data, 0, size));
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

/* The cursor swaps its cell's inks. It shows on invisible text too, as it would on any other. */
static u32 cursor_toggle(struct epaper_fbdev *fbdev, const struct fb_image *cell)
{
	u32 ink = colour_of(fbdev, cell->fg_color), paper = colour_of(fbdev, cell->bg_color);
	struct epaper_view view = epaper_fbdev_view(fbdev);

	if (ink == paper)
		ink ^= WHITE;
	epaper_glyph_inks(inks_of(fbdev, &view), &ink, &paper);

	return epaper_format_nearest(view.buffer.format, ink) ^
	       epaper_format_nearest(view.buffer.format, paper);
}

/*
 * The cursor is steady, and is never drawn into the pixels. Blinking runs in a
 * work item; any other work item that switches the cursor off goes on to draw.
 */
int epaper_console_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct epaper_fbdev *fbdev = info->par;

	if (fbdev->epd->config.no_console)
		return 0;

	if (cursor->enable)
		move_cursor(fbdev, cursor_rect(cursor), cursor_toggle(fbdev, &cursor->image));
	else if (!current_work())
		lift_cursor(fbdev);

	return 0;
}

int epaper_console_set_colour(unsigned int index, unsigned int red, unsigned int green,
			      unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;

	if (index < ARRAY_SIZE(fbdev->palette))
		fbdev->palette[index] = (red >> 8) << 16 | (green >> 8) << 8 | blue >> 8;

	return 0;
}

/* A picture costs no power. Without this, the console would blank by drawing black. */
int epaper_console_blank(int mode, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = info->par;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->blanked = mode != FB_BLANK_UNBLANK;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	return 0;
}
