/* SPDX-License-Identifier: GPL-2.0-only */
/* A device tree or an overlay, in a form that is easy to change. It is never freed. */
#ifndef EPAPERCTL_SETUP_TREE_H
#define EPAPERCTL_SETUP_TREE_H

#include <stdint.h>

#include "util.h"

#define CELL 4

/**
 * struct property - one property
 * @name: its name
 * @data: its value, with a zero byte after it, so that any value may be read as a string
 * @size: of the value
 * @origin: the file that it came from, which gives its phandles their meaning
 * @next: the node's next property
 */
struct property {
	const char *name;
	char *data;
	size_t size;
	const struct tree *origin;
	struct property *next;
};

/**
 * struct node - one node
 * @name: with its address
 * @parent: NULL for the root
 * @child: the first
 * @next: the parent's next child
 * @properties: the first
 * @merged_into: the node that has taken over its contents, or NULL
 * @from_overlay: an overlay has added it to the board's tree
 */
struct node {
	const char *name;
	struct node *parent;
	struct node *child;
	struct node *next;
	struct property *properties;
	struct node *merged_into;
	bool from_overlay;
};

/**
 * struct tree - what one file holds
 * @root: its root
 * @handles: the nodes that its phandles stand for
 */
struct tree {
	struct node *root;
	struct handle *handles;
};

#define node_for_each_child(each, owner) \
	for (struct node *(each) = (owner)->child; each; (each) = (each)->next)
#define node_for_each_property(each, owner) \
	for (struct property *(each) = (owner)->properties; each; (each) = (each)->next)
#define tree_for_each(each, owner) \
	for (const struct node *(each) = (owner)->root; each; (each) = node_after(each))

struct tree *tree_empty(void);
struct tree *tree_load(const char *path);
struct tree *tree_load_folder(const char *path);
void tree_add_handle(struct tree *tree, uint32_t phandle, struct node *node);
struct node *tree_by_handle(const struct tree *tree, uint32_t phandle);
struct node *tree_by_path(struct tree *tree, const char *path);
struct node *tree_by_label(struct tree *tree, const char *label);

struct node *node_child(const struct node *node, const char *name);
const struct node *node_after(const struct node *node);
char *node_path(const struct node *node);
bool node_is_within(const struct node *node, const struct node *ancestor);
void node_merge(struct node *target, struct node *source);
struct property *node_property(const struct node *node, const char *name);
const char *node_string(const struct node *node, const char *name);
struct property *node_set(struct node *node, const struct tree *origin, const char *name,
			  const void *data, size_t size);
void node_unset(struct node *node, const char *name);

size_t property_cells(const struct property *property);
uint32_t property_cell(const struct property *property, size_t index);
struct node *property_node(const struct property *property, size_t index);
bool property_has_string(const struct property *property, const char *string);
void property_put(struct property *property, size_t offset, size_t size, uint64_t number);

#endif
