// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "merge.h"
#include "overlay.h"

#define USUAL_PREFIX "overlays/"
#define ABSENT \
	"warning: the firmware will look for %s%s.dtbo%s, which is missing or damaged; run: sudo %s/boot-overlays copy %s"

/* What the firmware puts before an overlay's name. os_prefix counts only if a README is there. */
static char *firmware_prefix(const struct config *config)
{
	const char *overlays = config_setting(config, "overlay_prefix") ?: USUAL_PREFIX;
	const char *os = config_setting(config, "os_prefix") ?: "";
	char *readme = format("%s/%s%sREADME", config->dir, os, overlays);

	if (*overlays == '/' || access(readme, F_OK))
		os = "";
	free(readme);

	return format("%s/%s%s", config->dir, os, overlays);
}

/* PREFIX/share/epaper, for a program in PREFIX/bin */
static char *data_dir(void)
{
	char *program = realpath("/proc/self/exe", NULL) ?: format("/usr/bin/epaperctl");
	char *dir = format("%s/share/epaper", dirname(dirname(program)));

	free(program);

	return dir;
}

/* A config.txt with no overlays beside it is not on a boot partition. */
bool overlay_folder_exists(const struct config *config)
{
	return !access(firmware_prefix(config), F_OK);
}

static struct tree *load(const char *prefix, const char *name)
{
	return tree_load(format("%s%s.dtbo", prefix, name));
}

/* Returns the overlay from the boot partition, or else the installed one, or NULL. */
struct tree *overlay_load(const struct config *config, const char *name)
{
	return load(firmware_prefix(config), name) ?:
	       load(format("%s/" USUAL_PREFIX, data_dir()), name);
}

/* Returns the overlay, perhaps with parameters, that the firmware loads on @board for @name. */
static const char *mapped(const struct config *config, const struct tree *board, const char *name)
{
	const struct tree *map = tree_load(format("%soverlay_map.dtb", firmware_prefix(config)));
	const struct node *entry = map ? node_child(map->root, name) : NULL;
	const struct property *compatible = node_property(board->root, "compatible");
	const char *chip = "bcm2835";
	const char *other;

	if (property_has_string(compatible, "brcm,bcm2711"))
		chip = "bcm2711";
	if (property_has_string(compatible, "brcm,bcm2712"))
		chip = "bcm2712";
	other = node_string(entry, chip) ?: node_string(entry, "renamed");

	return other && *other ? other : name;
}

/* Does to @board what a dtoverlay line does. False if the overlay is absent or damaged. */
bool overlay_apply(const struct config *config, struct tree *board, const char *name,
		   const char *parameters)
{
	char *words = format("%s,%s", mapped(config, board, name), parameters);
	struct tree *overlay = overlay_load(config, strsep(&words, ","));

	if (overlay)
		merge_overlay(board, overlay, words);

	return overlay;
}

void overlay_warn_if_absent(const struct config *config, const char *panel)
{
	char *name = format(OVERLAY_PREFIX "%s", panel);
	char *prefix = firmware_prefix(config);
	bool moved = config_setting(config, "os_prefix") ||
		     config_setting(config, "overlay_prefix");

	if (!load(prefix, name) && (moved || overlay_folder_exists(config)))
		warnx(ABSENT, prefix, name,
		      moved ? ", going by os_prefix and overlay_prefix" : "",
		      data_dir(), config->dir);
}

bool overlay_takes(const struct tree *overlay, const char *parameter)
{
	return node_property(node_child(overlay->root, "__overrides__"), parameter);
}
