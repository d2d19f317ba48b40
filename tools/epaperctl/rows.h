/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the driver's row for a panel by what its owner knows. */
#ifndef EPAPERCTL_ROWS_H
#define EPAPERCTL_ROWS_H

#include <stdio.h>

#include <catalogue.h>

#include "util.h"

/**
 * struct rows - a selection, which lasts as long as the program
 * @row: in the order in which people count: 7in5 before 10in3
 * @count: how many
 */
struct rows {
	const struct epaper_panel **row;
	size_t count;
};

struct rows rows_named(const char *word);
const struct epaper_panel *rows_only(const char *name);
_Noreturn void rows_refuse(const char *name);
struct rows rows_search(const char *words);
char *rows_names(struct rows rows);
char *rows_advice(const char *word);
const char *row_inks(const struct epaper_panel *row);
char *row_new_glass_advice(const struct epaper_panel *row);
void rows_print(FILE *out, struct rows rows, bool numbered);

#endif
