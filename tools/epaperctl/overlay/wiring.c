// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <err.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "setup/parameters.h"
#include "wiring.h"

#define BCM2835_ALT0 4
#define BCM2835_ALT4 3
/* The compatibles under which boards offer spidev */
#define SPIDEV_WORDS "spidev linux,spidev rohm,dh2228fv armbian,spi-dev"
#define SPARE_SELECT \
	"the bus needs a chip select of its own, so give cs-gpio= a pin that nothing uses"

static const char *const signal_parameters[SIGNAL_COUNT] = {
	[SIGNAL_RESET] = "reset-gpio",
	[SIGNAL_BUSY] = "busy-gpio",
	[SIGNAL_DC] = "dc-gpio",
	[SIGNAL_POWER] = "power-gpio",
	[SIGNAL_LEFT] = "left-gpio",
	[SIGNAL_RIGHT] = "right-gpio",
	[SIGNAL_CS] = "cs-gpio",
};

static const struct pi_bus pi_buses[] = {
	{ "spi@7e204000", { 9, 10, 11 }, BCM2835_ALT0, { 8, 7 } },
	{ "spi@7e215080", { 19, 20, 21 }, BCM2835_ALT4, { 18, 17, 16 } },
};

static void add_once(char **list, const char *name, const char *value)
{
	char earlier[LINE_SIZE];

	if (!*value)
		errx(EXIT_USAGE, "%s needs a value", name);
	if (parameters_get(*list, name, earlier))
		errx(EXIT_USAGE, "%s is given twice, as %s and as %s", name, earlier, value);
	append(list, ",", format("%s=%s", name, value));
}

/*
 * Returns the parameters of @list whose values only the tree can judge. @others gets the rest,
 * and a stand-in for each GPIO that "setup" knows too, so that its rules say which may be given.
 */
char *wiring_split(const struct epaper_panel *row, const char *list, char **others)
{
	const char *own = catalogue_wiring(row).cs[1] ? "bus cs cs-gpio pins left-gpio right-gpio" :
							"bus cs cs-gpio pins";
	char name[LINE_SIZE], value[LINE_SIZE];
	char *wiring = format("%s", "");

	*others = format("%s", "");
	while (parameters_next(&list, name, value)) {
		for (char *c = name; *c; c++)
			*c = tolower((unsigned char)*c);

		if (!fnmatch("spi+([0-9])-+([0-9])", name, FNM_EXTMATCH)) {
			char *select = name;

			if (*value && !is_word_of(value, TRUE_WORDS))
				errx(EXIT_USAGE, "%s must be given without a value", name);
			add_once(&wiring, "bus", strsep(&select, "-"));
			add_once(&wiring, "cs", select);
		} else if (is_word_of(name, own)) {
			add_once(&wiring, name, value);
		} else if (parameter_is_known(name) && strstr(name, "-gpio")) {
			add_once(&wiring, name, value);
			append(others, ",", format("%s=0", name));
		} else if (parameter_is_known(name) || !isalpha((unsigned char)*name)) {
			append(others, ",", *value ? format("%s=%s", name, value) : name);
		} else {
			errx(EXIT_USAGE, "%s has no parameter '%s'; choose from %s %s", row->name,
			     name, own, parameters_portable(row));
		}
	}

	return wiring;
}

static void find_bus(struct wiring *wiring, const struct tree *tree, const char *list)
{
	char value[LINE_SIZE];

	if (parameters_get(list, "bus", value))
		wiring->bus = lookup_bus(tree, value);
	else if (lookup_pi_gpios(tree))
		wiring->bus = lookup_bus(tree, "spi0");
	else
		errx(EXIT_USAGE,
		     "name the SPI bus, as in spi1-0 or bus=NAME; the device tree has: %s",
		     lookup_buses(tree));

	if (parameters_get(list, "cs", value)) {
		if (fnmatch("[0-9]?([0-9])", value, FNM_EXTMATCH) || atoi(value) >= MAX_SELECTS)
			errx(EXIT_USAGE, "the chip select must be from 0 to %d, not '%s'",
			     MAX_SELECTS - 1, value);
		wiring->select = atoi(value);
	}
}

static const struct pi_bus *pi_bus_of(const struct node *bus)
{
	for (size_t i = 0; i < ARRAY_SIZE(pi_buses); i++)
		if (!strcmp(bus->name, pi_buses[i].node))
			return &pi_buses[i];

	return NULL;
}

/* As in spi1:PH5+PH6+PH7. Allwinner's trees leave out the groups that the board does not use. */
static void make_group(struct wiring *wiring, const struct tree *tree, char *value)
{
	wiring->new_function = format("%s", strsep(&value, ":"));
	wiring->new_pins = format("%s", value);
	if (fnmatch("spi[0-9]", wiring->new_function, 0) ||
	    fnmatch("P[A-N]+([0-9])*(+P[A-N]+([0-9]))", value, FNM_EXTMATCH))
		errx(EXIT_USAGE,
		     "a new group is for Allwinner's pins, as in pins=spi1:PH5+PH6+PH7");

	while (value) {
		struct gpio pin = lookup_gpio(tree, "pins", strsep(&value, "+"));

		if (wiring->new_pins_owner && pin.controller != wiring->new_pins_owner)
			errx(EXIT_USAGE, "the pins of a new group must belong to one controller");
		wiring->new_pins_owner = pin.controller;
	}
}

/*
 * Up to Linux 6.1 at least, the GPIO controller of some Pis gives the bus its pins by a group of
 * its own. A second claim would fail the bus's probe.
 */
static bool controller_sets_pins(const struct tree *tree, const struct pi_bus *pi)
{
	const struct property *groups = node_property(lookup_pi_gpios(tree), "pinctrl-0");

	for (size_t i = 0; i < property_cells(groups); i++) {
		const struct node *group = property_node(groups, i);
		const struct property *pins = node_property(group, "brcm,pins");
		int function = property_cell(node_property(group, "brcm,function"), 0);

		for (size_t j = 0; function == pi->function && j < property_cells(pins); j++)
			if ((int)property_cell(pins, j) == pi->pins[0])
				return true;
	}
	return false;
}

static void find_groups(struct wiring *wiring, const struct tree *tree, const char *list)
{
	char value[LINE_SIZE];
	char *rest = value;

	if (!parameters_get(list, "pins", value)) {
		if (node_property(wiring->bus, "pinctrl-0"))
			return;
		wiring->pi_bus = pi_bus_of(wiring->bus);
		if (!wiring->pi_bus && !lookup_is_enabled(wiring->bus))
			errx(EXIT_FAILURE,
			     "%s has no pins yet: give pins=GROUP+GROUP, on Allwinner also as in pins=spi1:PH5+PH6+PH7, or pins=none if it needs none; the device tree has: %s",
			     wiring->bus->name, lookup_groups(tree));
		if (wiring->pi_bus && controller_sets_pins(tree, wiring->pi_bus))
			wiring->pi_bus = NULL;
		return;
	}

	if (strchr(value, ':')) {
		make_group(wiring, tree, value);
		return;
	}

	for (int count = 0; rest && strcmp(rest, "none"); count++) {
		if (count == MAX_GROUPS)
			errx(EXIT_USAGE, "pins takes at most %d groups", MAX_GROUPS);
		wiring->groups[count] = lookup_group(tree, strsep(&rest, "+"));
	}
}

static bool is_panel(const char *compatible)
{
	for (unsigned int i = 0; catalogue_at(i); i++)
		if (!strcmp(catalogue_at(i)->compatible, compatible))
			return true;

	return false;
}

/* Returns whether the tree has a node for the chip select, which shows that it exists. */
static bool find_occupant(struct wiring *wiring)
{
	bool found = false;

	node_for_each_child(child, wiring->bus) {
		const char *compatible = node_string(child, "compatible") ?: "";

		if (property_cell(node_property(child, "reg"), 0) != wiring->select)
			continue;
		found = true;

		/* What an earlier overlay has added cannot be told from what the board has. */
		if (is_panel(compatible))
			errx(EXIT_FAILURE,
			     "the device tree has a panel on that chip select already: give --tree with the board's own .dtb file, or boot without the earlier overlay");
		if (is_word_of(compatible, SPIDEV_WORDS) || strstr(child->name, "spidev"))
			wiring->spidev = child;
		else if (lookup_is_enabled(child))
			errx(EXIT_FAILURE, "chip select %u belongs to %s: choose another",
			     wiring->select, node_path(child));
	}

	return found;
}

static void find_select(struct wiring *wiring, const struct tree *tree, const char *list)
{
	const struct property *selects = node_property(wiring->bus, "cs-gpios");
	const struct property *count = node_property(wiring->bus, "num-cs");
	const struct pi_bus *pi = pi_bus_of(wiring->bus);
	bool exists = find_occupant(wiring);
	struct gpio *gpio = &wiring->gpio[SIGNAL_CS];
	char value[LINE_SIZE];
	struct gpio each;
	size_t cell = 0;

	if (parameters_get(list, "cs-gpio", value)) {
		*gpio = lookup_gpio(tree, "cs-gpio", value);
		wiring->sets_select = true;
		return;
	}

	for (unsigned int i = 0; lookup_next_gpio(selects, &cell, &each); i++) {
		if (i == wiring->select) {
			*gpio = each;
			return;
		}
	}

	if (pi) {
		exists = wiring->select < ARRAY_SIZE(pi->selects) && pi->selects[wiring->select];
		wiring->sets_select = exists;
		if (exists)
			*gpio = (struct gpio){ lookup_pi_gpios(tree), -1,
					       pi->selects[wiring->select] };
	} else if (count) {
		exists |= wiring->select < property_cell(count, 0);
	} else {
		exists |= !wiring->select || wiring->groups[0] || wiring->new_pins;
	}
	if (!exists)
		errx(EXIT_FAILURE,
		     "the device tree gives %s no chip select %u: name a pin for it with cs-gpio=",
		     wiring->bus->name, wiring->select);
}

/* On a Pi the defaults are the pins of the panel's own board. Elsewhere there are none. */
static void find_gpios(struct wiring *wiring, const struct tree *tree,
		       const struct epaper_panel *row, const char *list, const char *others)
{
	struct epaper_wiring board = catalogue_wiring(row);
	const int usual[SIGNAL_CS] = {
		[SIGNAL_RESET] = board.reset,
		[SIGNAL_BUSY] = board.busy,
		[SIGNAL_DC] = parameters_is_on(others, "3wire") ? 0 : board.dc,
		[SIGNAL_POWER] = parameters_is_on(others, "no-power") ? 0 : board.power,
		[SIGNAL_LEFT] = board.cs[0],
		[SIGNAL_RIGHT] = board.cs[1],
	};
	char *missing = NULL;

	for (enum signal signal = 0; signal < SIGNAL_CS; signal++) {
		const char *name = signal_parameters[signal];
		char value[LINE_SIZE];

		if (parameters_get(list, name, value))
			wiring->gpio[signal] = lookup_gpio(tree, name, value);
		else if (usual[signal] && lookup_pi_gpios(tree))
			wiring->gpio[signal] = lookup_gpio(tree, name, format("%d", usual[signal]));
		else if (usual[signal])
			append(&missing, ", ",
			       format("%s=%s", name, signal == SIGNAL_POWER ? " or no-power" : ""));
	}
	if (missing)
		errx(EXIT_USAGE, "only a Raspberry Pi has default pins: give %s", missing);
}

static void check_clashes(const struct wiring *wiring, const struct tree *tree)
{
	const struct pi_bus *pi = wiring->groups[0] ? NULL : pi_bus_of(wiring->bus);

	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
		const char *name = signal_parameters[signal];
		struct gpio gpio = wiring->gpio[signal];

		for (enum signal other = 0; other < signal; other++)
			if (gpio_is_same(gpio, wiring->gpio[other]))
				errx(EXIT_USAGE, "%s and %s are both line %d of %s: %s",
				     signal_parameters[other], name, gpio.line,
				     gpio.controller->name,
				     other >= SIGNAL_LEFT && signal == SIGNAL_CS ? SPARE_SELECT :
										    "move one");

		for (size_t i = 0; pi && i < ARRAY_SIZE(pi->pins); i++)
			if (gpio.controller == lookup_pi_gpios(tree) && gpio.line == pi->pins[i])
				errx(EXIT_USAGE, "%s: GPIO %d belongs to the SPI bus", name,
				     gpio.line);
	}

	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
		const struct node *user = lookup_user(tree, wiring->gpio[signal]);

		if (user && !(user == wiring->bus && signal == SIGNAL_CS))
			warnx("warning: %s also uses the pin of %s", node_path(user),
			      signal_parameters[signal]);
	}
}

/* @list and @others are from wiring_split(). Exits if the tree lacks anything. */
struct wiring wiring_find(const struct tree *tree, const struct epaper_panel *row,
			  const char *list, const char *others)
{
	struct wiring wiring = {};

	find_bus(&wiring, tree, list);
	if (parameters_is_on(others, "read-back") && lookup_pi_gpios(tree) &&
	    !property_has_string(node_property(wiring.bus, "compatible"), "brcm,bcm2835-spi"))
		errx(EXIT_USAGE, "read-back cannot work on %s, which does not read on the data pin",
		     wiring.bus->name);
	find_groups(&wiring, tree, list);
	find_select(&wiring, tree, list);
	find_gpios(&wiring, tree, row, list, others);
	check_clashes(&wiring, tree);

	return wiring;
}
