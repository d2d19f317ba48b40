// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "setup/parameters.h"
#include "source.h"

/* As in the kernel's dt-bindings/gpio/gpio.h */
#define GPIO_ACTIVE_HIGH 0
#define GPIO_ACTIVE_LOW 1
#define GPIO_PULL_UP 16
#define GPIO_PULL_DOWN 32
#define GPIO_PULL_DISABLE 64

#define NO_LABELS \
	"warning: the device tree lacks labels, so this overlay fits no other version of it; make it again after each kernel upgrade"

#define IN_BUS "\t\t\t"
#define IN_PANEL IN_BUS "\t"

/**
 * struct source - an overlay in the making
 * @tree: the board's
 * @fragments: how many have been printed
 * @labelled: the nodes to which the overlay gives a phandle
 * @labels: how many they are
 * @has_numbers: the overlay names a node by its phandle's number
 */
struct source {
	const struct tree *tree;
	int fragments;
	const struct node *labelled[SIGNAL_COUNT + MAX_GROUPS];
	int labels;
	bool has_numbers;
};

/*
 * Returns the cell that stands for @node. A label outlasts a change of the tree. A node that has
 * a phandle must keep it, since others refer to it, so without a label only its number will do.
 */
static char *reference(struct source *source, const struct node *node)
{
	const struct property *phandle = node_property(node, "phandle");
	const char *label = lookup_label(source->tree, node);
	int i = 0;

	if (phandle && label)
		return format("&%s", label);
	if (phandle) {
		source->has_numbers = true;
		return format("%#x /* %s */", property_cell(phandle, 0), node->name);
	}

	while (i < source->labels && source->labelled[i] != node)
		i++;
	if (i == source->labels)
		source->labelled[source->labels++] = node;

	return format("&epaper_ref%d", i);
}

static char *gpio_cells(struct source *source, struct gpio gpio, int flags)
{
	if (!gpio.controller)
		return format("<0>");

	return format("<%s%s %d %d>", reference(source, gpio.controller),
		      gpio.bank < 0 ? "" : format(" %d", gpio.bank), gpio.line, flags);
}

static void open_fragment(struct source *source, const struct node *target, const char *label)
{
	printf("\n\tfragment@%d {\n\t\ttarget-path = \"%s\";\n\t\t%s__overlay__ {\n",
	       source->fragments++, node_path(target), label);
}

static void close_fragment(void)
{
	puts("\t\t};\n\t};");
}

/* Returns the reference to the group that the overlay adds for the bus, or NULL. */
static char *print_new_group(struct source *source, const struct wiring *wiring)
{
	const struct pi_bus *pi = wiring->pi_bus;
	const char *name = pi ? format("gpio%d", pi->pins[0]) : wiring->new_function;
	char *pins = NULL;

	if (!name)
		return NULL;

	open_fragment(source, pi ? lookup_pi_gpios(source->tree) : wiring->new_pins_owner, "");
	printf(IN_BUS "epaper_%s: epaper-%s-pins {\n", name, name);
	if (pi) {
		printf(IN_PANEL "brcm,pins = <%d %d %d>;\n", pi->pins[0], pi->pins[1], pi->pins[2]);
		printf(IN_PANEL "brcm,function = <%d>;\n", pi->function);
	} else {
		for (char *rest = format("%s", wiring->new_pins); rest;)
			append(&pins, ", ", format("\"%s\"", strsep(&rest, "+")));
		printf(IN_PANEL "pins = %s;\n" IN_PANEL "function = \"%s\";\n", pins, name);
	}
	puts(IN_BUS "};");
	close_fragment();

	return format("&epaper_%s", name);
}

/* @groups is from print_new_group(). */
static void print_groups(struct source *source, const struct wiring *wiring, char *groups)
{
	for (const struct node *const *group = wiring->groups; *group; group++)
		append(&groups, " ", reference(source, *group));
	if (groups)
		printf(IN_BUS "pinctrl-names = \"default\";\n" IN_BUS "pinctrl-0 = <%s>;\n",
		       groups);
}

/* An overlay can only replace a whole property, so the other devices' selects are repeated. */
static void print_selects(struct source *source, const struct wiring *wiring)
{
	const struct property *old = node_property(wiring->bus, "cs-gpios");
	char *list = NULL;
	size_t cell = 0;

	for (unsigned int i = 0;; i++) {
		struct gpio gpio = {};
		bool listed = lookup_next_gpio(old, &cell, &gpio);
		int flags = property_cell(old, cell - 1);

		if (!listed && i > wiring->select)
			break;
		if (i == wiring->select) {
			gpio = wiring->gpio[SIGNAL_CS];
			flags = GPIO_ACTIVE_LOW;
		}
		append(&list, ", ", gpio_cells(source, gpio, flags));
	}
	printf(IN_BUS "cs-gpios = %s;\n", list);
}

static int busy_flags(const struct epaper_panel *row, const char *parameters)
{
	static const int usual[] = {
		[EPAPER_PULL_DOWN] = GPIO_PULL_DOWN,
		[EPAPER_PULL_UP] = GPIO_PULL_UP,
	};
	int level = row->chip->busy_high ? GPIO_ACTIVE_HIGH : GPIO_ACTIVE_LOW;
	char pull[LINE_SIZE];

	if (!parameters_get(parameters, "busy-pull", pull))
		return level | usual[catalogue_wiring(row).pull];
	if (!strcmp(pull, "none"))
		return level | GPIO_PULL_DISABLE;

	return level | (strcmp(pull, "up") ? GPIO_PULL_DOWN : GPIO_PULL_UP);
}

static void print_gpio(struct source *source, const char *property, struct gpio gpio, int flags)
{
	if (gpio.controller)
		printf(IN_PANEL "%s = %s;\n", property, gpio_cells(source, gpio, flags));
}

static void print_panel(struct source *source, const struct epaper_panel *row,
			const struct wiring *wiring, const char *parameters)
{
	const struct gpio *gpio = wiring->gpio;
	char *name = format("display@%x", wiring->select);

	/* A disabled node of that name would mix its properties with the panel's. */
	if (node_child(wiring->bus, name))
		name = format("epaper@%x", wiring->select);

	printf("\n" IN_BUS "%s {\n", name);
	printf(IN_PANEL "compatible = \"%s\", \"%s,%s\";\n", row->compatible, row->chip->vendor,
	       row->chip->limits->chip);
	printf(IN_PANEL "reg = <%u>;\n", wiring->select);
	print_gpio(source, "reset-gpios", gpio[SIGNAL_RESET], GPIO_ACTIVE_LOW);
	print_gpio(source, "busy-gpios", gpio[SIGNAL_BUSY], busy_flags(row, parameters));
	print_gpio(source, "dc-gpios", gpio[SIGNAL_DC], GPIO_ACTIVE_HIGH);
	print_gpio(source, "enable-gpios", gpio[SIGNAL_POWER], GPIO_ACTIVE_HIGH);
	if (gpio[SIGNAL_LEFT].controller) {
		char *left = gpio_cells(source, gpio[SIGNAL_LEFT], GPIO_ACTIVE_LOW);

		printf(IN_PANEL "select-gpios = %s, %s;\n", left,
		       gpio_cells(source, gpio[SIGNAL_RIGHT], GPIO_ACTIVE_LOW));
	}
	for (char *rest = parameters_as_source(row, parameters); rest;)
		printf(IN_PANEL "%s;\n", strsep(&rest, "\n"));
	puts(IN_BUS "};");
}

static void print_bus(struct source *source, const struct epaper_panel *row,
		      const struct wiring *wiring, const char *parameters)
{
	const struct property *count = node_property(wiring->bus, "num-cs");
	char *new_group = print_new_group(source, wiring);

	open_fragment(source, wiring->bus, "");
	puts(IN_BUS "#address-cells = <1>;\n" IN_BUS "#size-cells = <0>;");
	puts(IN_BUS "status = \"okay\";");
	print_groups(source, wiring, new_group);
	if (wiring->sets_select)
		print_selects(source, wiring);
	/* Rockchip's driver, for one, has a single chip select unless it is told of more. */
	if (wiring->select >= (count ? property_cell(count, 0) : 1) &&
	    !lookup_pi_gpios(source->tree))
		printf(IN_BUS "num-cs = <%u>;\n", wiring->select + 1);
	if (wiring->spidev)
		printf("\n" IN_BUS "%s {\n" IN_PANEL "reg = <%u>;\n" IN_PANEL
		       "status = \"disabled\";\n" IN_BUS "};\n", wiring->spidev->name,
		       wiring->select);
	print_panel(source, row, wiring, parameters);
	close_fragment();
}

/* @parameters have passed parameters_check(). */
void source_print(const struct tree *tree, const struct epaper_panel *row,
		  const struct wiring *wiring, const char *parameters)
{
	const char *board = node_string(tree->root, "compatible");
	struct source source = { .tree = tree };

	printf("// %s, from \"epaperctl overlay\"\n/dts-v1/;\n/plugin/;\n\n/ {\n", row->title);
	if (board)
		printf("\tcompatible = \"%s\";\n", board);
	print_bus(&source, row, wiring, parameters);
	for (int i = 0; i < source.labels; i++) {
		open_fragment(&source, source.labelled[i], format("epaper_ref%d: ", i));
		close_fragment();
	}
	puts("};");

	if (source.has_numbers || source.labels)
		warnx(NO_LABELS);
}
