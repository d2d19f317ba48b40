/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a panel that the driver has bound, and using its sysfs files. */
#ifndef EPAPERCTL_PANEL_H
#define EPAPERCTL_PANEL_H

#include "util.h"

/**
 * struct panel - a bound panel
 * @dir: its sysfs directory
 * @spi: such as "spi0.0"
 * @name: such as "depg0213bn"
 * @fb: such as "fb0"; NULL on a kernel without fbdev emulation
 * @card: such as "card0"
 */
struct panel {
	char *dir;
	const char *spi;
	char name[LINE_SIZE];
	char *fb;
	char *card;
};

/* In pixels, as the viewer sees the picture */
struct margins {
	int top;
	int right;
	int bottom;
	int left;
};

size_t panel_list(const struct panel **panels);
const struct panel *panel_find(const char *device);
bool panel_has(const struct panel *panel, const char *name);
char *panel_read(const struct panel *panel, const char *name, char line[LINE_SIZE]);
char *panel_doubt(const struct panel *panel, char line[LINE_SIZE]);
int panel_write(const struct panel *panel, const char *name, const char *value);
struct size panel_size(const struct panel *panel);
char *panel_overlay_rotation(const struct panel *panel);
char *panel_overlay_margins(const struct panel *panel);
int panel_rotation(const struct panel *panel);
struct margins panel_margins(const struct panel *panel);
struct size panel_glass_size(const struct panel *panel);
int panel_open_fb(const struct panel *panel);

#endif
