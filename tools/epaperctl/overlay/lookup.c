// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <err.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lookup.h"

#define BANK_LINES 32
#define ROCKCHIP_PORT_LINES 8
/* Allwinner's banks from this one on belong to a second controller. */
#define ALLWINNER_SECOND 'L'

/* How many lines these controllers have, which their nodes do not say */
static const struct {
	const char *compatible;
	unsigned int lines;
} sizes[] = {
	{ "brcm,bcm2835-gpio", 54 },
	{ "brcm,bcm2711-gpio", 58 },
	{ "raspberrypi,rp1-gpio", 54 },
	{ "rockchip,gpio-bank", BANK_LINES },
};

static bool matches(const char *pattern, const char *text)
{
	return text && !fnmatch(pattern, text, FNM_EXTMATCH);
}

bool lookup_is_enabled(const struct node *node)
{
	return is_word_of(node_string(node, "status") ?: "okay", "okay ok");
}

static bool is_bus(const struct node *node)
{
	return matches("spi?(-*|[0-9])?(@*)", node->name) && node_property(node, "compatible");
}

static bool is_controller(const struct node *node)
{
	return node_property(node, "gpio-controller");
}

/* A group lies within a pin controller, and has settings or subgroups of its own. */
static bool is_group(const struct node *node)
{
	if (node_property(node, "compatible") || is_controller(node))
		return false;

	while ((node = node->parent))
		if (matches("*@(pinctrl|pinmux|iomux|gpio)*", node_string(node, "compatible")))
			return true;

	return false;
}

static const struct node *by_compatible(const struct tree *tree, const char *pattern)
{
	tree_for_each(node, tree)
		if (is_controller(node) && matches(pattern, node_string(node, "compatible")))
			return node;

	return NULL;
}

/* Returns the controller of a Raspberry Pi's header, or NULL on another board. */
const struct node *lookup_pi_gpios(const struct tree *tree)
{
	return by_compatible(tree, "@(brcm,bcm2835|brcm,bcm2711|raspberrypi,rp1)-gpio");
}

static const char *name_in(const struct tree *tree, const char *table, const struct node *node)
{
	const struct node *names = node_child(tree->root, table);
	const char *path = node_path(node);

	for (struct property *name = names ? names->properties : NULL; name; name = name->next)
		if (!strcmp(name->data, path))
			return name->name;

	return NULL;
}

/* Returns NULL if the node has none. */
const char *lookup_label(const struct tree *tree, const struct node *node)
{
	return name_in(tree, "__symbols__", node);
}

/* @name is an alias, a label, a path or a node's name. Returns NULL if no node of @kind has it. */
static const struct node *by_name(const struct tree *tree, const char *name,
				  bool (*kind)(const struct node *node))
{
	const char *path = node_string(node_child(tree->root, "aliases"), name) ?:
			   node_string(node_child(tree->root, "__symbols__"), name) ?: name;
	const struct node *found = NULL;

	tree_for_each(node, tree) {
		if (!kind(node) || strcmp(*path == '/' ? node_path(node) : node->name, path))
			continue;
		if (found)
			errx(EXIT_FAILURE, "%s may be %s or %s: give the path", name,
			     node_path(found), node_path(node));
		found = node;
	}

	return found;
}

static char *list_of(const struct tree *tree, bool (*kind)(const struct node *node))
{
	char *list = NULL;

	tree_for_each(node, tree) {
		const char *other;

		if (!kind(node))
			continue;
		other = name_in(tree, "aliases", node) ?: lookup_label(tree, node);
		append(&list, ", ", other ? format("%s (%s)", node->name, other) : node->name);
	}

	return list ?: format("none");
}

char *lookup_buses(const struct tree *tree)
{
	return list_of(tree, is_bus);
}

static bool is_spi_group(const struct node *node)
{
	return is_group(node) && strstr(node->name, "spi");
}

char *lookup_groups(const struct tree *tree)
{
	return list_of(tree, is_spi_group);
}

/* Like the next two, this exits if the tree has none of that name. */
const struct node *lookup_bus(const struct tree *tree, const char *name)
{
	const struct node *bus = by_name(tree, name, is_bus);

	/* Mainline's trees for a Pi do not number these two. */
	if (!bus && !strcmp(name, "spi0") && lookup_pi_gpios(tree))
		bus = by_name(tree, "spi@7e204000", is_bus);
	if (!bus && !strcmp(name, "spi1") && lookup_pi_gpios(tree))
		bus = by_name(tree, "spi@7e215080", is_bus);
	if (!bus)
		errx(EXIT_FAILURE, "the device tree has no SPI bus %s; for bus= it has: %s", name,
		     lookup_buses(tree));

	return bus;
}

const struct node *lookup_group(const struct tree *tree, const char *name)
{
	const struct node *group = by_name(tree, name, is_group);

	if (!group)
		errx(EXIT_FAILURE, "the device tree has no pin group %s; for SPI it has: %s", name,
		     lookup_groups(tree));

	return group;
}

/* Returns -1 unless @text is a number in decimal. */
static int number(const char *text)
{
	return matches("[0-9]?([0-9])?([0-9])", text) ? atoi(text) : -1;
}

/* As in PC7 */
static struct gpio allwinner_gpio(const struct tree *tree, const char *name)
{
	int letter = toupper(name[1]);
	bool second = letter >= ALLWINNER_SECOND;

	return (struct gpio){
		by_compatible(tree, second ? "allwinner,*-r-pinctrl" : "allwinner,!(*-r)-pinctrl"),
		letter - (second ? ALLWINNER_SECOND : 'A'), number(name + 2)
	};
}

/* As in GPIO3_B2 */
static struct gpio rockchip_gpio(const struct tree *tree, const char *name)
{
	const char *bank = name + strlen("GPIO");
	const struct node *node = by_name(tree, format("gpio%c", *bank), is_controller);

	if (!matches("rockchip,*", node_string(node, "compatible")))
		node = NULL;

	return (struct gpio){ node, -1,
			      (toupper(bank[2]) - 'A') * ROCKCHIP_PORT_LINES + number(bank + 3) };
}

/* As in CONTROLLER:LINE or CONTROLLER:BANK:LINE */
static struct gpio spelt_gpio(const struct tree *tree, const char *name)
{
	char *rest = format("%s", name);
	struct gpio gpio = { by_name(tree, strsep(&rest, ":"), is_controller), -1, -1 };

	if (strchr(rest, ':')) {
		gpio.bank = number(strsep(&rest, ":"));
		if (gpio.bank < 0)
			return gpio;
	}
	gpio.line = number(rest);

	return gpio;
}

static uint32_t cells_of(const struct node *controller)
{
	return property_cell(node_property(controller, "#gpio-cells"), 0);
}

/* As in the board's gpio-line-names */
static struct gpio named_gpio(const struct tree *tree, const char *name)
{
	struct gpio found = {};

	tree_for_each(node, tree) {
		const struct property *names = node_property(node, "gpio-line-names");
		int line = 0;

		for (size_t at = 0; names && at < names->size; line++) {
			const char *each = names->data + at;

			at += strlen(each) + 1;
			if (!*name || strcmp(each, name))
				continue;
			if (found.controller)
				errx(EXIT_FAILURE, "several GPIOs are called %s", name);
			found = cells_of(node) == 3 ?
				(struct gpio){ node, line / BANK_LINES, line % BANK_LINES } :
				(struct gpio){ node, -1, line };
		}
	}

	return found;
}

/* Returns UINT32_MAX if the tree does not tell. */
static uint32_t lines_of(const struct node *controller)
{
	if (cells_of(controller) == 3)
		return BANK_LINES;

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (property_has_string(node_property(controller, "compatible"),
					sizes[i].compatible))
			return sizes[i].lines;

	return property_cell(node_property(controller, "ngpios"), 0);
}

static const char *gpio_example(const struct tree *tree)
{
	if (lookup_pi_gpios(tree))
		return "a BCM number, or ";
	if (by_compatible(tree, "allwinner,*"))
		return "a name such as PC7, or ";

	return by_compatible(tree, "rockchip,*") ? "a name such as GPIO3_B2, or " : "";
}

struct gpio lookup_gpio(const struct tree *tree, const char *parameter, const char *name)
{
	struct gpio gpio = {};
	uint32_t cells;

	if (number(name) >= 0)
		gpio = (struct gpio){ lookup_pi_gpios(tree), -1, number(name) };
	else if (strchr(name, ':'))
		gpio = spelt_gpio(tree, name);
	else if (matches("[Pp][A-Na-n][0-9]?([0-9])", name))
		gpio = allwinner_gpio(tree, name);
	else if (matches("@(GPIO|gpio)[0-9]_[A-Da-d][0-7]", name))
		gpio = rockchip_gpio(tree, name);
	if (!gpio.controller)
		gpio = named_gpio(tree, name);

	if (!gpio.controller || gpio.line < 0)
		errx(EXIT_FAILURE,
		     "%s: the device tree has no GPIO '%s'; give %sCONTROLLER:LINE with one of: %s",
		     parameter, name, gpio_example(tree), list_of(tree, is_controller));

	cells = cells_of(gpio.controller);
	if (cells != 2 && cells != 3)
		errx(EXIT_FAILURE,
		     "%s: only controllers of two or three cells are known, unlike %s",
		     parameter, gpio.controller->name);
	if (cells != (gpio.bank < 0 ? 2 : 3))
		errx(EXIT_FAILURE, "%s: give a GPIO of this controller as %s:%sLINE", parameter,
		     gpio.controller->name, cells == 3 ? "BANK:" : "");
	if ((uint32_t)gpio.line >= lines_of(gpio.controller))
		errx(EXIT_FAILURE, "%s: there is no GPIO %s, since the lines of %s end at %u",
		     parameter, name, gpio.controller->name, lines_of(gpio.controller) - 1);
	if (!lookup_is_enabled(gpio.controller))
		errx(EXIT_FAILURE, "%s: the controller %s is disabled", parameter,
		     gpio.controller->name);

	return gpio;
}

/* Reads the entry at @cell of a property such as cs-gpios, and moves on. False at its end. */
bool lookup_next_gpio(const struct property *list, size_t *cell, struct gpio *gpio)
{
	const struct node *controller = property_node(list, *cell);
	size_t cells = controller ? cells_of(controller) : 0;
	size_t first = *cell + 1;

	if (*cell >= property_cells(list) || cells > property_cells(list) - first)
		return false;

	*gpio = (struct gpio){ controller, cells == 3 ? (int)property_cell(list, first) : -1,
			       property_cell(list, first + (cells == 3)) };
	*cell = first + cells;

	return true;
}

bool gpio_is_same(struct gpio a, struct gpio b)
{
	return a.controller && a.controller == b.controller && a.bank == b.bank && a.line == b.line;
}

static bool is_in_use(const struct node *node)
{
	while (node && lookup_is_enabled(node))
		node = node->parent;

	return !node;
}

/* Returns an enabled node that names @gpio, or NULL. */
const struct node *lookup_user(const struct tree *tree, struct gpio gpio)
{
	tree_for_each(node, tree) {
		/* A hog's cells have no phandle before them, and the tables hold paths. */
		if (!is_in_use(node) || node_property(node, "gpio-hog") ||
		    matches("@(__*|aliases)", node->name))
			continue;

		node_for_each_property(property, node) {
			struct gpio other;

			if (!matches("?(*-)gpio?(s)", property->name))
				continue;
			for (size_t cell = 0; lookup_next_gpio(property, &cell, &other);)
				if (gpio_is_same(gpio, other))
					return node;
		}
	}

	return NULL;
}
