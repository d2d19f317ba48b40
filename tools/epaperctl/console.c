// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command "console". The kernel maps each virtual terminal to one framebuffer, so the
 * console leaves a panel by moving to another display, or else by being unbound altogether.
 */
#include <err.h>
#include <errno.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"
#include "panel.h"

#define NO_FB (-1)

static int fb_number(const char *name)
{
	return atoi(name + strlen("fb"));
}

static int mapped_fb(int fd, int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	if (ioctl(fd, FBIOGET_CON2FBMAP, &map))
		err(EXIT_FAILURE, "the kernel has no framebuffer console");

	return map.framebuffer;
}

static void map_vt(int fd, int vt, int fb)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = fb };

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		err(EXIT_FAILURE, "cannot move tty%d to /dev/fb%d", vt, fb);
}

static bool has_console(int fd, int fb)
{
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (mapped_fb(fd, vt) == fb)
			return true;

	return false;
}

static void bind_driver(const char *dir, const char *state)
{
	char now[LINE_SIZE];
	int ret;

	if (!read_line(dir, "bind", now) && !strcmp(now, state))
		return;

	ret = write_line(dir, "bind", state);
	if (ret == -EACCES)
		errx(EXIT_FAILURE, "only root can bind or unbind the console: use sudo");
	if (ret)
		errx(EXIT_FAILURE, "%s/bind: %s", dir, strerror(-ret));

	/* The write succeeds even when the kernel declines. */
	if (read_line(dir, "bind", now) || strcmp(now, state))
		errx(EXIT_FAILURE,
		     "the console did not move: a program may have its terminal in graphics mode");
}

static void bind_fbcon(bool bind)
{
	char name[LINE_SIZE];
	glob_t found;

	system_glob("/sys/class/vtconsole/vtcon*", &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!read_line(found.gl_pathv[i], "name", name) && strstr(name, "frame buffer"))
			bind_driver(found.gl_pathv[i], bind ? "1" : "0");
	globfree(&found);
}

static bool refuses_console(const struct panel *panel)
{
	char line[LINE_SIZE];

	return !read_line(panel->dir, "of_node/linux,no-console", line);
}

static const struct panel *panel_of(int fb)
{
	const struct panel *panels;
	size_t count = panel_list(&panels);

	for (size_t i = 0; i < count; i++)
		if (panels[i].fb && fb_number(panels[i].fb) == fb)
			return &panels[i];

	return NULL;
}

/* Another panel will do only if it shows a console already. */
static int other_display(int fd, int own)
{
	int other = NO_FB;
	glob_t found;

	system_glob("/sys/class/graphics/fb[0-9]*", &found);
	for (size_t i = 0; i < found.gl_pathc && other == NO_FB; i++) {
		int fb = fb_number(basename(found.gl_pathv[i]));
		const struct panel *panel = panel_of(fb);

		if (fb != own && (!panel || (!refuses_console(panel) && has_console(fd, fb))))
			other = fb;
	}
	globfree(&found);

	return other;
}

static void console_on(int fd, int own)
{
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		map_vt(fd, vt, own);
	bind_fbcon(true);
}

static void console_off(int fd, int own)
{
	int other = other_display(fd, own);

	if (other == NO_FB) {
		if (has_console(fd, own))
			bind_fbcon(false);
		return;
	}

	/* A panel that came first and refused the console has left the terminals without one. */
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++) {
		int fb = mapped_fb(fd, vt);

		if (fb == own || fb == NO_FB)
			map_vt(fd, vt, other);
	}
}

void command_console(const struct request *request)
{
	const char *state = request->operand[0];
	const struct panel *panel;
	int fd;

	if (!is_word_of(state, "on off"))
		errx(EXIT_USAGE, "the console cannot be '%s'; choose from on, off", state);

	panel = panel_find(request->option[OPTION_DEVICE]);
	if (!strcmp(state, "on") && refuses_console(panel))
		errx(EXIT_FAILURE,
		     "the overlay has console=off: take that out of config.txt, or run 'sudo epaperctl setup --console %s', and reboot",
		     panel->name);

	fd = panel_open_fb(panel);
	if (!strcmp(state, "on"))
		console_on(fd, fb_number(panel->fb));
	else
		console_off(fd, fb_number(panel->fb));
	close(fd);
}
