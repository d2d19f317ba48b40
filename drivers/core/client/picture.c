// SPDX-License-Identifier: GPL-2.0-only
/*
 * A picture with hints of its own. A process announces it through sysfs, and its next write() to
 * the node is the picture. Until then nothing changes, so a process that dies leaves no trace.
 */

#include <linux/pid.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "fbdev.h"

/* Makes the caller's next write() a picture with @hints, in place of any earlier announcement. */
void epaper_picture_announce(struct epaper_display *epd, const struct epaper_hints *hints)
{
	struct pid *process = get_pid(task_tgid(current));
	struct epaper_fbdev *fbdev = epd->fbdev;

	spin_lock_irq(&fbdev->lock);
	swap(fbdev->announcer, process);
	fbdev->hints = *hints;
	spin_unlock_irq(&fbdev->lock);

	put_pid(process);
}

/* Tells whether the caller has announced a picture, and if so uses that up and gives its @hints. */
bool epaper_picture_announced(struct epaper_fbdev *fbdev, struct epaper_hints *hints)
{
	struct pid *process = task_tgid(current);
	bool announced;

	spin_lock_irq(&fbdev->lock);
	announced = fbdev->announcer == process;
	if (announced) {
		fbdev->announcer = NULL;
		*hints = fbdev->hints;
	}
	spin_unlock_irq(&fbdev->lock);

	if (announced)
		put_pid(process);

	return announced;
}

/* The screen gets the picture too, so that whatever is drawn next finds it there. */
static void put_on_screen(struct epaper_fbdev *fbdev, u8 *pixels)
{
	struct epaper_view view = epaper_fbdev_view(fbdev);
	struct epaper_rect screen = epaper_fbdev_screen(fbdev);

	epaper_format_convert(pixels, epaper_rect_area(screen), EPAPER_XRGB8888,
			      view.buffer.format);
	memcpy(epaper_buffer_at(&view.buffer, 0, view.top), pixels, screen.y2 * view.buffer.pitch);

	spin_lock_irq(&fbdev->lock);
	fbdev->author = EPAPER_BY_USER;
	fbdev->damage.count = 0;
	WRITE_ONCE(fbdev->had_picture, true);
	spin_unlock_irq(&fbdev->lock);
}

/**
 * epaper_picture_write() - show a picture that was announced
 * @fbdev: the node
 * @from: a whole screen of XRGB8888, whatever depth and panning the node was left with
 * @count: its bytes
 * @hints: for this picture alone
 *
 * It comes by a copy of its own, with which no other program's drawing can mix.
 *
 * Return: 0, -EINVAL for another length, -EBUSY while a DRM client hides the node, or as
 * vmemdup_user().
 */
int epaper_picture_write(struct epaper_fbdev *fbdev, const char __user *from, size_t count,
			 const struct epaper_hints *hints)
{
	struct epaper_inbox *inbox = &fbdev->epd->inbox;
	struct epaper_buffer picture = { .pitch = inbox->screen.width * sizeof(u32) };
	int ret;

	if (count != picture.pitch * inbox->screen.height)
		return -EINVAL;

	picture.pixels = vmemdup_user(from, count);
	if (IS_ERR(picture.pixels))
		return PTR_ERR(picture.pixels);

	/* What was drawn before must not arrive afterwards, and end the hints. */
	epaper_fbdev_flush(fbdev->epd);
	epaper_fbdev_take_plane(fbdev);

	mutex_lock(&inbox->lock);
	ret = fbdev->shown ? 0 : -EBUSY;
	if (!ret) {
		epaper_inbox_show(inbox, &picture, hints);
		put_on_screen(fbdev, picture.pixels);
	}
	mutex_unlock(&inbox->lock);
	kvfree(picture.pixels);

	return ret;
}
