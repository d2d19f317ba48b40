// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <libfdt.h>

#include "tree.h"

#define MAX_FILE_SIZE (1024 * 1024)
/* Far more than a board has. It keeps a damaged file from exhausting the stack. */
#define MAX_NODES 8192

struct handle {
	uint32_t phandle;
	struct node *node;
	struct handle *next;
};

static void adopt(struct node *parent, struct node *node)
{
	struct node **last = &parent->child;

	while (*last)
		last = &(*last)->next;
	*last = node;
	node->parent = parent;
	node->next = NULL;
}

static struct node *new_node(struct node *parent, const char *name)
{
	struct node *node = must(calloc(1, sizeof(*node)));

	node->name = must(strdup(name));
	if (parent)
		adopt(parent, node);

	return node;
}

struct tree *tree_empty(void)
{
	struct tree *tree = must(calloc(1, sizeof(*tree)));

	tree->root = new_node(NULL, "");

	return tree;
}

/* False if the blob is damaged, or has more nodes than @room */
static bool unflatten(struct tree *tree, struct node *node, const void *blob, int offset, int *room)
{
	int each, size;

	if (--*room < 0)
		return false;

	fdt_for_each_property_offset(each, blob, offset) {
		const char *name;
		const void *data = fdt_getprop_by_offset(blob, each, &name, &size);

		if (!data)
			return false;
		node_set(node, tree, name, data, size);
	}
	tree_add_handle(tree, fdt_get_phandle(blob, offset), node);

	fdt_for_each_subnode(each, blob, offset) {
		const char *name = fdt_get_name(blob, each, NULL);

		if (!name || !unflatten(tree, new_node(node, name), blob, each, room))
			return false;
	}

	return true;
}

/* Returns NULL if the file is absent, unreadable or damaged. */
struct tree *tree_load(const char *path)
{
	struct tree *tree = tree_empty();
	int room = MAX_NODES;
	struct stat status;
	size_t size;
	FILE *file;
	void *blob;

	if (stat(path, &status) || !S_ISREG(status.st_mode))
		return NULL;
	file = fopen(path, "re");
	if (!file)
		return NULL;

	blob = must(malloc(MAX_FILE_SIZE));
	size = fread(blob, 1, MAX_FILE_SIZE, file);
	fclose(file);

	/* libfdt's own check crashes on some files that claim to be of an older format. */
	if (size < sizeof(struct fdt_header) || fdt_version(blob) < FDT_LAST_SUPPORTED_VERSION ||
	    fdt_check_full(blob, size) || !unflatten(tree, tree->root, blob, 0, &room))
		tree = NULL;
	free(blob);

	return tree;
}

/* A file that only root may read, such as a seed for random numbers, is left out. */
static void read_property(struct tree *tree, struct node *node, const char *path, const char *name)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct bytes bytes = {};

	if (fd < 0)
		return;

	read_input(fd, path, &bytes, MAX_FILE_SIZE);
	close(fd);
	node_set(node, tree, name, bytes.data, bytes.size);
	free(bytes.data);
}

static bool read_folder(struct tree *tree, struct node *node, const char *folder)
{
	struct dirent **entries;
	int count = scandir(folder, &entries, NULL, alphasort);

	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;
		char *path = format("%s/%s", folder, name);
		struct stat status;

		if (*name != '.' && !lstat(path, &status)) {
			if (S_ISDIR(status.st_mode))
				read_folder(tree, new_node(node, name), path);
			else if (S_ISREG(status.st_mode))
				read_property(tree, node, path, name);
		}
		free(path);
	}
	if (node_property(node, "phandle"))
		tree_add_handle(tree, property_cell(node_property(node, "phandle"), 0), node);

	return count >= 0;
}

/* Reads a tree as sysfs shows it, with a folder for each node. Returns NULL if there is none. */
struct tree *tree_load_folder(const char *path)
{
	struct tree *tree = tree_empty();

	return read_folder(tree, tree->root, path) ? tree : NULL;
}

void tree_add_handle(struct tree *tree, uint32_t phandle, struct node *node)
{
	struct handle *handle;

	if (!phandle)
		return;

	handle = must(malloc(sizeof(*handle)));
	*handle = (struct handle){ phandle, node, tree->handles };
	tree->handles = handle;
}

/* Returns NULL if there is none. */
struct node *tree_by_handle(const struct tree *tree, uint32_t phandle)
{
	for (const struct handle *handle = tree->handles; handle; handle = handle->next) {
		struct node *node = handle->node;

		if (handle->phandle != phandle)
			continue;
		while (node->merged_into)
			node = node->merged_into;
		return node;
	}

	return NULL;
}

static struct node *descend(struct node *node, const char *path)
{
	char steps[LINE_SIZE];

	snprintf(steps, sizeof(steps), "%s", path);
	for (char *rest, *step = strtok_r(steps, "/", &rest); step;
	     step = strtok_r(NULL, "/", &rest))
		node = node_child(node, step) ?: new_node(node, step);

	return node;
}

/*
 * The path may begin with an alias. Like tree_by_label(), this adds a node that is missing: the
 * board's tree may not be at hand, and the pins that an overlay names itself are still of use.
 */
struct node *tree_by_path(struct tree *tree, const char *path)
{
	size_t length = strcspn(path, "/");
	char *alias = must(strndup(path, length));
	const char *start = node_string(node_child(tree->root, "aliases"), alias);
	struct node *node = descend(tree->root, start ?: alias);

	free(alias);

	return descend(node, path + length);
}

struct node *tree_by_label(struct tree *tree, const char *label)
{
	return descend(tree->root,
		       node_string(node_child(tree->root, "__symbols__"), label) ?: label);
}

/* This and the other functions that look something up take NULL, and return NULL for none. */
struct node *node_child(const struct node *node, const char *name)
{
	struct node *child = node ? node->child : NULL;

	while (child && strcmp(child->name, name))
		child = child->next;

	return child;
}

/* Returns the next node in the order of a source file. */
const struct node *node_after(const struct node *node)
{
	if (node->child)
		return node->child;
	while (node && !node->next)
		node = node->parent;

	return node ? node->next : NULL;
}

char *node_path(const struct node *node)
{
	const struct node *parent = node->parent;

	return format("%s/%s", parent && parent->parent ? node_path(parent) : "", node->name);
}

bool node_is_within(const struct node *node, const struct node *ancestor)
{
	while (node && node != ancestor)
		node = node->parent;

	return node;
}

/* Moves all that @source holds to @target. Neither may be within the other. */
void node_merge(struct node *target, struct node *source)
{
	node_for_each_property(property, source)
		node_set(target, property->origin, property->name, property->data, property->size);

	while (source->child) {
		struct node *child = source->child;
		struct node *namesake = node_child(target, child->name);

		source->child = child->next;
		child->from_overlay = true;
		if (namesake)
			node_merge(namesake, child);
		else
			adopt(target, child);
	}
	source->merged_into = target;
}

struct property *node_property(const struct node *node, const char *name)
{
	struct property *property = node ? node->properties : NULL;

	while (property && strcmp(property->name, name))
		property = property->next;

	return property;
}

const char *node_string(const struct node *node, const char *name)
{
	const struct property *property = node_property(node, name);

	return property ? property->data : NULL;
}

struct property *node_set(struct node *node, const struct tree *origin, const char *name,
			  const void *data, size_t size)
{
	struct property *property = node_property(node, name);

	if (!property) {
		property = must(calloc(1, sizeof(*property)));
		property->name = must(strdup(name));
		property->next = node->properties;
		node->properties = property;
	}
	property->data = memcpy(must(calloc(1, size + 1)), data, size);
	property->size = size;
	property->origin = origin;

	return property;
}

void node_unset(struct node *node, const char *name)
{
	for (struct property **link = &node->properties; *link; link = &(*link)->next) {
		if (!strcmp((*link)->name, name)) {
			*link = (*link)->next;
			return;
		}
	}
}

size_t property_cells(const struct property *property)
{
	return property ? property->size / CELL : 0;
}

/* Returns UINT32_MAX, which is no phandle and no GPIO, for a cell that is not there. */
uint32_t property_cell(const struct property *property, size_t index)
{
	if (index >= property_cells(property))
		return UINT32_MAX;

	return fdt32_ld((const fdt32_t *)property->data + index);
}

struct node *property_node(const struct property *property, size_t index)
{
	return property ? tree_by_handle(property->origin, property_cell(property, index)) : NULL;
}

bool property_has_string(const struct property *property, const char *string)
{
	return property && fdt_stringlist_contains(property->data, property->size, string);
}

/* Writes a number of @size bytes. The property grows as need be. */
void property_put(struct property *property, size_t offset, size_t size, uint64_t number)
{
	if (offset + size > property->size) {
		char *longer = must(calloc(1, offset + size + 1));

		property->data = memcpy(longer, property->data, property->size);
		property->size = offset + size;
	}

	for (; size--; number >>= 8)
		property->data[offset + size] = number;
}
