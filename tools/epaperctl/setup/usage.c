// SPDX-License-Identifier: GPL-2.0-only
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "usage.h"

/* The kernel's names for a list of GPIOs */
#define GPIO_LISTS "?(*[-,])gpio?(s)"
/* What the board's controller wants after its phandle, and all others on a Pi: a pin and flags */
#define USUAL_CELLS 2

static const char *const bus_labels[BUS_NONE] = {
	[BUS_SPI0] = "spi0",
	[BUS_SPI1] = "spi1",
	[BUS_I2C] = "i2c1",
};

/**
 * struct survey - a walk through a tree
 * @controller: that of the header's pins
 * @buses: by &enum bus
 * @usage: what has been found
 */
struct survey {
	const struct node *controller;
	const struct node *buses[BUS_NONE];
	struct usage usage;
};

/* Returns 0 for a number that is no GPIO. */
uint64_t gpio_mask(long gpio)
{
	return gpio >= 0 && gpio < 64 ? 1ULL << gpio : 0;
}

/* Takes the entry at @index off a list of GPIOs or interrupts. An entry may be a lone zero. */
static uint64_t next_entry(const struct survey *survey, const struct property *list,
			   const char *cells_name, size_t *index)
{
	const struct node *provider = property_node(list, *index);
	const struct property *cells = node_property(provider, cells_name);
	uint32_t gpio = property_cell(list, ++*index);

	if (provider)
		*index += cells ? min(property_cell(cells, 0), (uint32_t)list->size) : USUAL_CELLS;

	return provider == survey->controller ? gpio_mask(gpio) : 0;
}

static uint64_t listed(const struct survey *survey, const struct property *list,
		       const char *cells_name)
{
	uint64_t gpios = 0;

	for (size_t index = 0; index < property_cells(list);)
		gpios |= next_entry(survey, list, cells_name, &index);

	return gpios;
}

/* For a list with no phandles, where every @stride-th cell is a pin */
static uint64_t numbered(const struct property *list, size_t stride)
{
	uint64_t gpios = 0;

	for (size_t index = 0; index < property_cells(list); index += stride)
		gpios |= gpio_mask(property_cell(list, index));

	return gpios;
}

static uint64_t group_gpios(const struct node *group)
{
	const struct property *names = node_property(group, "pins");
	uint64_t gpios = numbered(node_property(group, "brcm,pins"), 1);
	int gpio;

	for (size_t at = 0; names && at < names->size; at += strlen(names->data + at) + 1)
		if (sscanf(names->data + at, "gpio%2d", &gpio) == 1)
			gpios |= gpio_mask(gpio);
	node_for_each_child(child, group)
		gpios |= group_gpios(child);

	return gpios;
}

static const struct node *interrupt_parent(const struct node *node)
{
	while (node && !node_property(node, "interrupt-parent"))
		node = node->parent;

	return property_node(node_property(node, "interrupt-parent"), 0);
}

static uint64_t node_gpios(const struct survey *survey, const struct node *node)
{
	const struct property *groups = node_property(node, "pinctrl-0");
	uint64_t gpios;

	if (node_property(node, "gpio-hog"))
		return node->parent == survey->controller ?
			       numbered(node_property(node, "gpios"), USUAL_CELLS) : 0;

	gpios = listed(survey, node_property(node, "interrupts-extended"), "#interrupt-cells");
	if (interrupt_parent(node) == survey->controller)
		gpios |= numbered(node_property(node, "interrupts"), USUAL_CELLS);

	node_for_each_property(property, node)
		if (!fnmatch(GPIO_LISTS, property->name, FNM_EXTMATCH))
			gpios |= listed(survey, property, "#gpio-cells");

	for (size_t index = 0; index < property_cells(groups); index++) {
		const struct node *group = property_node(groups, index);

		/* Without the board's tree, a group that the board has hangs from the root. */
		if (group && (node_is_within(group, survey->controller) ||
			      node_property(group, "brcm,pins")))
			gpios |= group_gpios(group);
	}

	return gpios;
}

static bool is_enabled(const struct node *node)
{
	return is_word_of(node_string(node, "status") ?: "okay", "okay ok");
}

/* A device that an overlay adds counts on a bus that is off, since another line may turn it on. */
static void visit(struct survey *survey, const struct node *node)
{
	enum bus bus = 0;

	while (bus < BUS_NONE && survey->buses[bus] != node)
		bus++;
	if (is_enabled(node))
		survey->usage.gpios[bus] |= node_gpios(survey, node);

	node_for_each_child(child, node)
		if (is_enabled(node) || (child->from_overlay && !node->from_overlay))
			visit(survey, child);
}

static void find_selects(struct survey *survey, enum bus bus)
{
	const struct property *list = node_property(survey->buses[bus], "cs-gpios");
	size_t index = 0;

	for (int select = 0; select < MAX_SELECTS; select++)
		survey->usage.select_gpio[bus][select] =
			next_entry(survey, list, "#gpio-cells", &index);

	node_for_each_child(device, survey->buses[bus]) {
		uint32_t select = property_cell(node_property(device, "reg"), 0);

		if (select < MAX_SELECTS && is_enabled(device) &&
		    fnmatch("spidev@*", device->name, 0))
			survey->usage.select_taken[bus][select] = true;
	}
}

struct usage usage_of(struct tree *board)
{
	struct survey survey = { .controller = tree_by_label(board, "gpio") };

	for (enum bus bus = 0; bus < BUS_NONE; bus++)
		survey.buses[bus] = tree_by_label(board, bus_labels[bus]);

	visit(&survey, board->root);
	find_selects(&survey, BUS_SPI0);
	find_selects(&survey, BUS_SPI1);

	return survey.usage;
}

/* Returns the pins that another user of @bus cannot have: with %BUS_NONE, all. */
uint64_t usage_beside(const struct usage *usage, enum bus bus)
{
	uint64_t gpios = usage->gpios[BUS_NONE];

	for (enum bus each = 0; each < BUS_NONE; each++)
		if (each != bus)
			gpios |= usage->gpios[each];

	for (int select = 0; bus <= BUS_SPI1 && select < MAX_SELECTS; select++)
		if (usage->select_taken[bus][select])
			gpios |= usage->select_gpio[bus][select];

	return gpios;
}
