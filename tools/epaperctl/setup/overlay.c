// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <libfdt.h>

#include "overlay.h"

#define MAX_OVERLAY_SIZE (1024 * 1024)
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

static const void *load(const char *prefix, const char *name)
{
	char *path = format("%s%s.dtbo", prefix, name);
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct bytes blob = {};

	if (fd >= 0) {
		read_input(fd, path, &blob, MAX_OVERLAY_SIZE);
		close(fd);
	}
	free(path);

	if (blob.size >= sizeof(struct fdt_header) && !fdt_check_full(blob.data, blob.size))
		return blob.data;
	free(blob.data);

	return NULL;
}

/* Returns the overlay that the firmware would load, or NULL if it is absent or damaged. */
const void *overlay_load(const struct config *config, const char *name)
{
	char *prefix = firmware_prefix(config);
	const void *overlay = load(prefix, name);

	free(prefix);

	return overlay;
}

/* Returns the panel's overlay from the boot partition, or else the installed one, or NULL. */
const void *overlay_of_panel(const struct config *config, const char *panel)
{
	char *name = format(OVERLAY_PREFIX "%s", panel);

	return overlay_load(config, name) ?: load(format("%s/" USUAL_PREFIX, data_dir()), name);
}

void overlay_warn_if_absent(const struct config *config, const char *panel)
{
	char *name = format(OVERLAY_PREFIX "%s", panel);
	char *prefix = firmware_prefix(config);
	bool moved = config_setting(config, "os_prefix") ||
		     config_setting(config, "overlay_prefix");

	/* A config.txt with no overlays beside it is not on a boot partition. */
	if (!load(prefix, name) && (moved || !access(prefix, F_OK)))
		warnx(ABSENT, prefix, name,
		      moved ? ", going by os_prefix and overlay_prefix" : "",
		      data_dir(), config->dir);
}

static bool has_property(const void *overlay, const char *path, const char *name)
{
	int node = fdt_path_offset(overlay, path);

	return node >= 0 && fdt_getprop(overlay, node, name, NULL);
}

bool overlay_takes(const void *overlay, const char *parameter)
{
	return has_property(overlay, "/__overrides__", parameter);
}

/* Whether it refers to a label of the board's device tree */
bool overlay_uses(const void *overlay, const char *label)
{
	return has_property(overlay, "/__fixups__", label);
}
