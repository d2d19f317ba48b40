// SPDX-License-Identifier: GPL-2.0-only
/* Prints the panel that "epaperctl setup" takes a name for. The simulator needs no more of it. */

#include <err.h>
#include <stdio.h>

#include "rows.h"

int main(int argc, char **argv)
{
	if (argc != 2)
		errx(EXIT_USAGE, "usage: find-panel NAME");
	puts(rows_only(argv[1])->name);

	return 0;
}
