// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "tree.h"

/* For a card that is being prepared on another computer. It has the most buses of the older Pis. */
#define USUAL_BOARD "raspberrypi,4-model-b"
/* Plain Debian writes config.txt itself, under a heading that names this file. */
#define DEBIAN_LINES "/etc/default/raspi-firmware-custom"

/* Reads the running board's compatibles, the most exact first. It stays empty on a PC. */
static struct property running_compatible(char text[LINE_SIZE])
{
	FILE *file = fopen(format("%s/proc/device-tree/compatible", system_root()), "re");
	struct property compatible = { .data = memset(text, 0, LINE_SIZE) };

	if (file) {
		compatible.size = fread(text, 1, LINE_SIZE - 1, file);
		fclose(file);
	}

	return compatible;
}

/* Returns NULL on a PC. */
struct tree *board_running_tree(void)
{
	return tree_load_folder(format("%s/sys/firmware/devicetree/base", system_root()));
}

bool board_is_pi5(void)
{
	char text[LINE_SIZE];
	struct property compatible = running_compatible(text);

	return property_has_string(&compatible, "brcm,bcm2712");
}

/*
 * Returns the path of the tree that the firmware starts from, or of the nearest, or NULL. The
 * running kernel's tree would not do, since it has the overlays of the last boot in it.
 */
char *board_find_tree(const struct config *config)
{
	const char *name = config_setting(config, "device_tree") ?: "bcm27*.dtb";
	const char *os = config_setting(config, "os_prefix") ?: "";
	char *usual = NULL, *any = NULL;
	char running[LINE_SIZE];
	glob_t found = {};

	running_compatible(running);
	if (glob(format("%s/%s%s", config->dir, os, name), 0, NULL, &found) &&
	    glob(format("%s/%s", config->dir, name), 0, NULL, &found))
		return NULL;

	for (char **path = found.gl_pathv; *path; path++) {
		const struct tree *tree = tree_load(*path);
		const char *compatible = tree ? node_string(tree->root, "compatible") : NULL;

		if (!compatible)
			continue;
		if (!strcmp(compatible, running))
			return *path;
		if (!strcmp(compatible, USUAL_BOARD))
			usual = *path;
		any = any ?: *path;
	}

	return usual ?: any;
}

/* Exits where a line in @config cannot work. @is_running: it belongs to this computer. */
void board_refuse_if_foreign(const struct config *config, bool is_running)
{
	const struct bytes *text = &config->files->text;
	const char *path = board_find_tree(config);
	const struct tree *tree = path ? tree_load(path) : is_running ? board_running_tree() : NULL;

	if (memmem(text->data, text->size, DEBIAN_LINES, strlen(DEBIAN_LINES)))
		errx(EXIT_FAILURE,
		     "plain Debian writes config.txt anew for each kernel, and the shipped overlays do not fit its device trees: "
		     USE_OVERLAY ", and name it in " DEBIAN_LINES);
	if (tree && !node_property(node_child(tree->root, "__symbols__"), "spidev0"))
		errx(EXIT_FAILURE,
		     "the shipped overlays fit only the device trees of Raspberry Pi's own kernels, and %s is not one: "
		     USE_OVERLAY,
		     path ? strrchr(path, '/') + 1 : "the running tree");
}
