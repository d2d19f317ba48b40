// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fbdev.h"
#include "util.h"

int fb_open(const struct panel *panel)
{
	int fd = open(panel_node(panel, "fb"), O_RDWR | O_CLOEXEC);

	if (fd < 0)
		fail("cannot open the framebuffer: %m");
	return fd;
}

struct fb_var_screeninfo fb_mode(int fd)
{
	struct fb_var_screeninfo mode;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &mode))
		fail("cannot get the mode: %m");
	return mode;
}

struct fb_fix_screeninfo fb_layout(int fd)
{
	struct fb_fix_screeninfo layout;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &layout))
		fail("cannot get the layout: %m");
	return layout;
}

int fb_of_console(const struct panel *panel)
{
	struct fb_con2fbmap map = { .console = 1 };
	int fd = fb_open(panel);

	if (ioctl(fd, FBIOGET_CON2FBMAP, &map))
		fail("cannot get the console's map: %m");
	close(fd);
	return map.framebuffer;
}

void fb_write(int fd, const struct picture *picture, struct rect area)
{
	ssize_t pitch = picture->width * sizeof(*picture->pixels), size = area.height * pitch;

	if (fb_layout(fd).line_length != (size_t)pitch)
		fail("the framebuffer's rows are not %zd bytes long", pitch);
	if (pwrite(fd, pixel_at(picture, 0, area.y), size, area.y * pitch) != size)
		fail("cannot write to the framebuffer: %m");
}

void fb_draw(const struct panel *panel)
{
	int fd = fb_open(panel);

	fb_write(fd, panel->picture, whole(panel->picture));
	close(fd);
}

void fb_show(const struct panel *panel)
{
	fb_draw(panel);
	panel_wait(panel);
	expect_glass(panel, panel->picture);
}

void fb_show_card(const struct panel *panel, uint64_t seed)
{
	picture_test_card(panel->picture, &black_and_white, seed);
	fb_show(panel);
}
