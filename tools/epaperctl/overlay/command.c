// SPDX-License-Identifier: GPL-2.0-only
/* The command "overlay", for the boards and systems that the shipped overlays do not fit. */
#include <err.h>
#include <stdlib.h>

#include "commands.h"
#include "setup/board.h"
#include "setup/choose.h"
#include "setup/parameters.h"
#include "source.h"

static const struct tree *load_tree(const char *path)
{
	const struct tree *tree = path ? tree_load(path) : board_running_tree();

	if (!tree && path)
		errx(EXIT_FAILURE, "%s is missing, or is not a compiled device tree", path);
	if (!tree)
		errx(EXIT_FAILURE,
		     "this computer has no device tree: run this on the board, or give its .dtb file with --tree");

	return tree;
}

void command_overlay(const struct request *request)
{
	char *parameters, *others, *places;
	const char *name = choose_operands(request, &parameters);
	const struct epaper_panel *row;
	const struct tree *tree;
	struct wiring wiring;

	if (request->option[OPTION_DEVICE])
		errx(EXIT_USAGE,
		     "overlay does not take --device: a parameter such as spi0-1 places the panel");

	row = choose_panel(name, &parameters);
	choose_console(request, &parameters);
	places = wiring_split(row, parameters, &others);
	others = parameters_check_portable(row, others);

	tree = load_tree(request->option[OPTION_TREE]);
	wiring = wiring_find(tree, row, places, others);
	source_print(tree, row, &wiring, others);
}
