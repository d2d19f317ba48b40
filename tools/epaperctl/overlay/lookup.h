/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the buses, GPIOs and pin groups that an owner names in a board's device tree. */
#ifndef EPAPERCTL_OVERLAY_LOOKUP_H
#define EPAPERCTL_OVERLAY_LOOKUP_H

#include "setup/tree.h"

/**
 * struct gpio - one line
 * @controller: NULL for no line
 * @bank: the cell before @line on a controller with three cells, else -1
 * @line: within the controller or the bank
 */
struct gpio {
	const struct node *controller;
	int bank;
	int line;
};

bool lookup_is_enabled(const struct node *node);
const struct node *lookup_pi_gpios(const struct tree *tree);
const char *lookup_label(const struct tree *tree, const struct node *node);
char *lookup_buses(const struct tree *tree);
char *lookup_groups(const struct tree *tree);
const struct node *lookup_bus(const struct tree *tree, const char *name);
const struct node *lookup_group(const struct tree *tree, const char *name);
struct gpio lookup_gpio(const struct tree *tree, const char *parameter, const char *name);
bool lookup_next_gpio(const struct property *list, size_t *cell, struct gpio *gpio);
const struct node *lookup_user(const struct tree *tree, struct gpio gpio);
bool gpio_is_same(struct gpio a, struct gpio b);

#endif
