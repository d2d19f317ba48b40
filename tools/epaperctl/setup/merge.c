// SPDX-License-Identifier: GPL-2.0-only
/*
 * libfdt can apply an overlay too, but it knows nothing of parameters, and it breaks the board's
 * references to a node that a labelled fragment changes, as many of Raspberry Pi's do.
 *
 * A parameter is a property of __overrides__. It holds pairs of a phandle and a text, which
 * Raspberry Pi's documentation describes under "Device Tree parameters". As in the firmware, a
 * parameter that makes no sense is skipped.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libfdt.h>

#include "merge.h"
#include "parameters.h"

/* dtc counts an overlay's own phandles up from 1, so these are free for the board's labels. */
#define FIRST_LABEL_HANDLE 0x80000000
#define MAX_OFFSET 4096
/* What follows the name of a property whose numbers have 1, 2, 4 or 8 bytes */
#define SIZE_MARKS ".;:#"

/**
 * struct reader - a place in a parameter's definition
 * @at: the next byte
 * @end: the zero byte after the definition
 */
struct reader {
	const char *at;
	const char *end;
};

/* Each string of @fixup is a PATH:PROPERTY:OFFSET that refers to one label. */
static void put_handle(struct tree *overlay, const struct property *fixup, uint32_t phandle)
{
	for (size_t at = 0; at < fixup->size; at += strlen(fixup->data + at) + 1) {
		char path[LINE_SIZE], name[LINE_SIZE];
		struct property *property;
		unsigned int offset;

		if (sscanf(fixup->data + at, "%255[^:]:%255[^:]:%5u", path, name, &offset) != 3)
			continue;
		property = node_property(tree_by_path(overlay, path), name);
		if (property && offset < property->size)
			property_put(property, offset, CELL, phandle);
	}
}

static void resolve_labels(struct tree *board, struct tree *overlay)
{
	uint32_t phandle = FIRST_LABEL_HANDLE;

	node_for_each_property(fixup, tree_by_path(overlay, "/__fixups__")) {
		tree_add_handle(overlay, phandle, tree_by_label(board, fixup->name));
		put_handle(overlay, fixup, phandle++);
	}
}

static void skip(struct reader *reader, size_t size)
{
	reader->at += min(size, (size_t)(reader->end - reader->at));
}

static uint32_t read_cell(struct reader *reader)
{
	fdt32_t cell = 0;

	memcpy(&cell, reader->at, min(sizeof(cell), (size_t)(reader->end - reader->at)));
	skip(reader, CELL);

	return fdt32_to_cpu(cell);
}

static char *read_until(struct reader *reader, const char *stops)
{
	char *text = must(strndup(reader->at, strcspn(reader->at, stops)));

	skip(reader, strlen(text));

	return text;
}

static bool accept(struct reader *reader, char wanted)
{
	if (reader->at == reader->end || *reader->at != wanted)
		return false;
	reader->at++;

	return true;
}

/* What follows "=": a text, or where the string ends there, a cell */
static char *read_literal(struct reader *reader, const char *stops)
{
	char *text;

	if (accept(reader, '\0'))
		return format("%u", read_cell(reader));
	if (!accept(reader, '\''))
		return read_until(reader, stops);

	text = read_until(reader, "'");
	accept(reader, '\'');

	return text;
}

/* As in {a=1,b,=2}: b stands for itself, and 2 for any other key. Returns NULL for no match. */
static const char *look_up(struct reader *reader, const char *key)
{
	const char *found = NULL, *otherwise = NULL;

	while (*reader->at && !accept(reader, '}')) {
		const char *each = read_until(reader, "=,}");
		const char *value = accept(reader, '=') ? read_literal(reader, ",}") : key;

		if (!*each)
			otherwise = otherwise ?: value;
		else if (!found && !strcmp(each, key))
			found = value;
		accept(reader, ',');
	}
	accept(reader, '\0');

	return found ?: otherwise;
}

/* Reads the rest of a target, and returns what it is to be given in place of @value, or NULL. */
static const char *read_value(struct reader *reader, bool is_string, const char *value)
{
	if (accept(reader, '{'))
		return look_up(reader, value);

	if (accept(reader, '=')) {
		if (!*reader->at && !is_string)
			return read_literal(reader, "");
		/* A string may follow as one of its own. */
		accept(reader, '\0');
		value = read_until(reader, "");
	}
	accept(reader, '\0');

	return value;
}

static bool to_number(const char *value, uint64_t *number)
{
	char *end;

	*number = strtoull(value, &end, 0);
	if (!*end)
		return true;

	*number = is_word_of(value, TRUE_WORDS);

	return *number || is_word_of(value, FALSE_WORDS);
}

/* As in "+1-2=3!4": on, off, as the value says, and the opposite */
static void switch_fragments(struct tree *overlay, char *switches, const char *value)
{
	uint64_t number;
	bool wanted = !to_number(value, &number) || number;

	while (*switches) {
		char how = *switches;
		unsigned long index = strtoul(switches + 1, &switches, 10);
		bool on = how == '+' || how == (wanted ? '=' : '!');
		struct node *fragment = node_child(overlay->root, format("fragment@%lu", index)) ?:
					node_child(overlay->root, format("fragment-%lu", index));
		struct node *body = node_child(fragment, on ? "__dormant__" : "__overlay__");

		if (body)
			body->name = on ? "__overlay__" : "__dormant__";
	}
}

/* @kind is what follows the property's name, such as ":4" or "?". */
static void assign(struct tree *overlay, struct node *node, const char *name, const char *kind,
		   const char *value)
{
	uint64_t number;
	bool is_number = to_number(value, &number);

	if (!*kind) {
		if (is_number && !strcmp(name, "status"))
			value = number ? "okay" : "disabled";
		node_set(node, overlay, name, value, strlen(value) + 1);
	} else if (*kind == '[') {
		/* Bytes hold no pins, but an empty list of them takes pins away. */
		node_set(node, overlay, name, "", 0);
	} else if (is_number && strchr(SIZE_MARKS, *kind)) {
		unsigned long offset = strtoul(kind + 1, NULL, 10);

		if (offset <= MAX_OFFSET)
			property_put(node_property(node, name) ?:
				     node_set(node, overlay, name, "", 0),
				     offset, 1 << (strchr(SIZE_MARKS, *kind) - SIZE_MARKS), number);
	} else if (is_number && !number == (*kind == '!')) {
		node_set(node, overlay, name, "", 0);
	} else if (is_number) {
		node_unset(node, name);
	}
}

static void apply_parameter(struct tree *overlay, const struct property *definition,
			    const char *typed)
{
	struct reader reader = { definition->data, definition->data + definition->size };

	while (reader.at < reader.end) {
		uint32_t phandle = read_cell(&reader);
		struct node *node = tree_by_handle(overlay, phandle);
		const char *name, *kind, *value;

		if (!phandle) {
			switch_fragments(overlay, read_until(&reader, ""), typed);
			accept(&reader, '\0');
			continue;
		}

		name = read_until(&reader, SIZE_MARKS "?![{=");
		kind = read_until(&reader, "{=");
		value = read_value(&reader, !*kind || *kind == '[', typed);
		if (!node || !value)
			return;
		assign(overlay, node, name, kind, value);
	}
}

/* This uses @overlay up. */
void merge_overlay(struct tree *board, struct tree *overlay, const char *parameters)
{
	const struct node *overrides = node_child(overlay->root, "__overrides__");
	char name[LINE_SIZE], value[LINE_SIZE];

	resolve_labels(board, overlay);

	while (parameters_next(&parameters, name, value)) {
		const struct property *definition = node_property(overrides, name);

		if (definition)
			apply_parameter(overlay, definition, *value ? value : "true");
	}

	node_for_each_child(fragment, overlay->root) {
		struct node *body = node_child(fragment, "__overlay__");
		const char *path = node_string(fragment, "target-path");
		struct node *target;

		if (!body)
			continue;
		target = path ? tree_by_path(board, path) :
				property_node(node_property(fragment, "target"), 0);
		if (target && !node_is_within(target, body) && !node_is_within(body, target))
			node_merge(target, body);
	}
}
