// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot.h"
#include "panel.h"

#define BOOT_WAIT_MS 10000
#define BOOT_POLL_MS 50

static char *child_name(const char *spi, const char *pattern)
{
	char *path = format("/sys/bus/spi/devices/%s/%s", spi, pattern);
	char *name = NULL;
	glob_t found;

	system_glob(path, &found);
	if (found.gl_pathc)
		name = format("%s", basename(found.gl_pathv[0]));
	globfree(&found);
	free(path);

	return name;
}

/* Returns how many panels are bound now. The list lasts as long as the program. */
size_t panel_list(const struct panel **panels)
{
	struct panel *list;
	size_t count;
	glob_t found;

	system_glob("/sys/bus/spi/devices/*/full_every", &found);
	count = found.gl_pathc;
	list = must(calloc(count + 1, sizeof(*list)));
	for (size_t i = 0; i < count; i++) {
		struct panel *panel = &list[i];

		panel->dir = format("%s", found.gl_pathv[i]);
		*strrchr(panel->dir, '/') = '\0';
		panel->spi = basename(panel->dir);
		panel->fb = child_name(panel->spi, "graphics/fb*");
		panel->card = child_name(panel->spi, "drm/card*");
		panel_read(panel, "panel", panel->name);
	}
	globfree(&found);
	*panels = list;

	return count;
}

static bool has_name(const struct panel *panel, const char *name)
{
	return !strcmp(name, panel->spi) || !strcmp(name, panel->name) ||
	       !strcmp(name, panel->fb ?: panel->spi) || !strcmp(name, panel->card ?: panel->spi);
}

static bool is_device(const struct panel *panel, const char *device)
{
	char *path, *target;
	bool match;

	if (has_name(panel, device))
		return true;

	path = strchr(device, '/') ? format("%s", device) :
				     format("%s/dev/epaper/%s", system_root(), device);
	target = realpath(path, NULL);
	match = target && has_name(panel, basename(target));
	free(target);
	free(path);

	return match;
}

static char *describe_all(const struct panel *panels, size_t count)
{
	char *list = NULL;

	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		char *item = panel->fb ?
			     format("%s (%s, /dev/%s)", panel->spi, panel->name, panel->fb) :
			     format("%s (%s)", panel->spi, panel->name);

		append(&list, ", ", item);
		free(item);
	}

	return list;
}

/* Whether to go on: @device is ready, or else all the panels that are @set_up are. */
static bool is_ready(const struct panel *panels, size_t count, size_t set_up, const char *device)
{
	size_t ready = 0;

	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		if (!udev_has_finished(panel))
			continue;
		if (device && is_device(panel, device))
			return true;
		ready++;
	}

	return ready == count && count >= set_up;
}

/* As panel_list(), but gives the driver and udev some time, since a service may start first. */
static size_t await_panels(const struct panel **panels, size_t set_up, const char *device)
{
	for (int waited_ms = 0;; waited_ms += BOOT_POLL_MS) {
		size_t count = panel_list(panels);

		if (waited_ms >= BOOT_WAIT_MS || is_ready(*panels, count, set_up, device))
			return count;
		if (!waited_ms && isatty(STDERR_FILENO))
			warnx("waiting for a panel that is set up but not ready");
		usleep(BOOT_POLL_MS * 1000);
	}
}

/* Returns the one panel that @device names; NULL names all. */
const struct panel *panel_find(const char *device)
{
	const struct panel *panels, *match = NULL;
	size_t set_up = count_panels_set_up();
	size_t count = await_panels(&panels, set_up, device);
	size_t matches = 0;

	if (!count && set_up)
		errx(EXIT_FAILURE,
		     "no panel found: one is set up, but the driver has not taken it in %d s; see 'dmesg | grep epaper' and 'dkms status epaper'",
		     BOOT_WAIT_MS / 1000);
	if (!count)
		errx(EXIT_FAILURE,
		     "no panel found: run 'sudo epaperctl setup', which adds dtoverlay=epaper-NAME to config.txt, and reboot; if that is done, see 'dmesg | grep epaper' and 'dkms status epaper'");

	for (size_t i = 0; i < count; i++) {
		if (!device || is_device(&panels[i], device)) {
			match = &panels[i];
			matches++;
		}
	}

	if (!matches)
		errx(EXIT_FAILURE, "%s is not an e-paper panel; choose from %s", device,
		     describe_all(panels, count));
	if (matches > 1)
		errx(EXIT_FAILURE, "there are several panels; choose one with -d: %s",
		     describe_all(panels, count));

	return match;
}

static void exit_if_gone(const struct panel *panel, int ret)
{
	if (ret == -ENOENT || ret == -ENODEV)
		errx(EXIT_FAILURE, "%s: the driver has let go of the panel", panel->spi);
}

/* A driver that has run since before an upgrade lacks the newer files. */
/* Why the overlay seems to be wrong; NULL if it does not, or the driver is too old to say. */
char *panel_doubt(const struct panel *panel, char line[LINE_SIZE])
{
	return read_line(panel->dir, "doubt", line) || !strcmp(line, "none") ? NULL : line;
}

bool panel_has(const struct panel *panel, const char *name)
{
	char line[LINE_SIZE];

	if (read_line(panel->dir, name, line) != -ENOENT)
		return true;
	exit_if_gone(panel, read_line(panel->dir, "panel", line));

	return false;
}

/* Returns @line, which is empty if the driver has no value to give. */
char *panel_read(const struct panel *panel, const char *name, char line[LINE_SIZE])
{
	int ret = read_line(panel->dir, name, line);

	exit_if_gone(panel, ret);
	if (ret && ret != -ENODATA)
		errx(EXIT_FAILURE, "%s/%s: %s", panel->dir, name, strerror(-ret));

	return line;
}

/* Returns 0, or the driver's refusal: -EINVAL, -ENODATA or -EBUSY. */
int panel_write(const struct panel *panel, const char *name, const char *value)
{
	int ret = write_line(panel->dir, name, value);

	exit_if_gone(panel, ret);
	if (ret == -EACCES || ret == -EPERM)
		errx(EXIT_FAILURE, "no permission to control %s: join the video group, or use sudo",
		     panel->spi);
	if (ret == -ERANGE)
		return -EINVAL;
	if (ret && ret != -EINVAL && ret != -ENODATA && ret != -EBUSY)
		errx(EXIT_FAILURE, "%s/%s: %s", panel->dir, name, strerror(-ret));

	return ret;
}

struct size panel_size(const struct panel *panel)
{
	char line[LINE_SIZE];
	struct size size;

	if (sscanf(panel_read(panel, "size", line), "%dx%d", &size.width, &size.height) != 2)
		errx(EXIT_FAILURE, "%s/size: cannot understand '%s'", panel->dir, line);

	return size;
}

/* A number in the panel's node, or 0 */
static int read_property(const struct panel *panel, const char *name)
{
	char *path = format("%s/of_node/%s", panel->dir, name);
	FILE *file = fopen(path, "re");
	uint32_t cell = 0;

	if (file) {
		(void)!fread(&cell, sizeof(cell), 1, file);
		fclose(file);
	}
	free(path);

	return be32toh(cell);
}

/* What the file "rotation" reads when the driver has just bound */
char *panel_overlay_rotation(const struct panel *panel)
{
	return format("%d", (read_property(panel, "rotation") % 360 + 360) % 360);
}

/* Likewise for the file "margins" */
char *panel_overlay_margins(const struct panel *panel)
{
	return format("%d,%d,%d,%d", read_property(panel, "margin-top"),
		      read_property(panel, "margin-right"), read_property(panel, "margin-bottom"),
		      read_property(panel, "margin-left"));
}

/* The degrees clockwise by which the driver turns each picture */
int panel_rotation(const struct panel *panel)
{
	char line[LINE_SIZE];

	return atoi(panel_has(panel, "rotation") ? panel_read(panel, "rotation", line) :
						   panel_overlay_rotation(panel));
}

struct margins panel_margins(const struct panel *panel)
{
	struct margins margins = {};
	char line[LINE_SIZE];

	if (panel_has(panel, "margins") &&
	    sscanf(panel_read(panel, "margins", line), "%d,%d,%d,%d", &margins.top, &margins.right,
		   &margins.bottom, &margins.left) != 4)
		errx(EXIT_FAILURE, "%s/margins: cannot understand '%s'", panel->dir, line);

	return margins;
}

/* What panel_size() would give with no margins */
struct size panel_glass_size(const struct panel *panel)
{
	struct margins margins = panel_margins(panel);
	struct size size = panel_size(panel);

	return (struct size){ margins.left + size.width + margins.right,
			      margins.top + size.height + margins.bottom };
}

int panel_open_fb(const struct panel *panel)
{
	char *path;
	int fd;

	if (!panel->fb)
		errx(EXIT_FAILURE,
		     "%s has no fbdev node: the kernel needs CONFIG_DRM_FBDEV_EMULATION",
		     panel->spi);

	path = format("%s/dev/%s", system_root(), panel->fb);
	fd = open_device(path, O_WRONLY, "video");
	free(path);

	return fd;
}
