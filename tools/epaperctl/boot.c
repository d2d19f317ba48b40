// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <catalogue.h>

#include "boot.h"

#define DEVICE_TREE "/sys/firmware/devicetree/base"
#define GROUP_WRITE 0020

static bool is_panel(const char *node)
{
	const struct epaper_panel *row;
	char compatible[LINE_SIZE];

	if (read_line(node, "compatible", compatible))
		return false;
	for (unsigned int i = 0; (row = catalogue_at(i)); i++)
		if (!strcmp(compatible, row->compatible))
			return true;

	return false;
}

static size_t count_below(const char *node)
{
	char status[LINE_SIZE];
	struct dirent *entry;
	size_t count = 0;
	DIR *children;

	if (!read_line(node, "status", status) && !is_word_of(status, "okay ok"))
		return 0;
	if (is_panel(node))
		return 1;

	children = opendir(node);
	if (!children)
		return 0;
	while ((entry = readdir(children))) {
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.') {
			char *child = format("%s/%s", node, entry->d_name);

			count += count_below(child);
			free(child);
		}
	}
	closedir(children);

	return count;
}

/* The device tree has a panel's node before any module has loaded, even the SPI controller's. */
size_t count_panels_set_up(void)
{
	char *top = format("%s" DEVICE_TREE, system_root());
	size_t count = count_below(top);

	free(top);

	return count;
}

static bool exists(const char *pattern)
{
	glob_t found;
	bool any;

	system_glob(pattern, &found);
	any = found.gl_pathc;
	globfree(&found);

	return any;
}

bool udev_is_running(void)
{
	return exists("/run/udev/control");
}

/* Whether udev has given @panel its saved settings and its permissions, as far as it ever will */
bool udev_has_finished(const struct panel *panel)
{
	char *link, *sync;
	struct stat status;
	bool finished;

	if (!udev_is_running() || !exists(UDEV_RULES "/72-epaper.rules"))
		return true;
	/* udev sets this for a program that a rule runs, and goes no further until that ends. */
	if (getenv("SEQNUM"))
		return true;

	/* udev runs the rules' chmod after it has written all settings, and makes a link last. */
	sync = format("%s/sync", panel->dir);
	link = format("/dev/epaper/%s-fb", panel->spi);
	finished = !stat(sync, &status) && status.st_mode & GROUP_WRITE &&
		   (!panel->fb || exists(link));
	free(sync);
	free(link);

	return finished;
}
