// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel refuses a GPIO that another driver has taken as a GPIO. But I2S, PWM and the like
 * take a pin by its function, and then whoever comes last wins, with no error.
 */
#include <ctype.h>
#include <err.h>
#include <fnmatch.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "clashes.h"
#include "overlay.h"
#include "usage.h"

#define GPIO(n) (1ULL << (n))
#define GPIOS(first, last) (GPIO((last) + 1) - GPIO(first))

#define I2C_GPIOS GPIOS(2, 3)
#define UART_GPIOS GPIOS(14, 15)
#define I2S_GPIOS GPIOS(18, 21)

#define CLASH "warning: GPIO %d is the panel's %s, and '%s' uses it too"
#define SELECT_CLASH \
	"warning: spi%d-%d is the panel's chip select, and '%s' uses it too; move one of the two"
#define NO_MISO "warning: this panel answers on MISO, which '%s' takes away; remove no_miso"

/* MOSI and SCLK of each bus */
static const uint64_t bus_gpios[] = { GPIOS(10, 11), GPIOS(20, 21) };

/* Parameters that give the rest of a panel's board to other drivers, and what their pins are */
static const struct extra {
	const char *parameter;
	const char *pin_name;
} extras[] = {
	{ "buttons", "button" },
	{ "touch", "touch pin" },
};

/**
 * struct subject - the panel that is being set up, and where
 * @config: the boot partition
 * @board_tree: the path of the board's device tree, or NULL
 * @bare: what the board takes with no overlay
 * @place: the panel's own pins
 * @extra_gpios: those of each of the extras
 * @select_gpios: those of its chip selects
 * @bus_gpios: the others of its SPI bus
 */
struct subject {
	const struct config *config;
	const char *board_tree;
	struct usage bare;
	struct placement place;
	uint64_t extra_gpios[ARRAY_SIZE(extras)];
	uint64_t select_gpios;
	uint64_t bus_gpios;
};

static bool matches(const char *pattern, const char *name)
{
	return !fnmatch(pattern, name, FNM_EXTMATCH);
}

/* Whether @line loads a panel's overlay; if so, fills in @place. */
bool line_places_panel(const struct config_line *line, struct placement *place)
{
	char *list;

	if (!line->overlay || !matches(OVERLAY_PREFIX "*", line->overlay))
		return false;

	list = config_parameters(line);
	*place = parameters_place(catalogue_find(line->overlay + strlen(OVERLAY_PREFIX)), list);
	free(list);

	return true;
}

static uint64_t select_gpios(const struct placement *place)
{
	return gpio_mask(place->select_gpio[0]) | gpio_mask(place->select_gpio[1]);
}

static struct tree *load_board(const struct subject *subject)
{
	return (subject->board_tree ? tree_load(subject->board_tree) : NULL) ?: tree_empty();
}

/* Finds what one overlay adds to the bare board. False if it cannot be read. */
static bool overlay_usage(const struct subject *subject, const char *name, const char *parameters,
			  struct usage *usage)
{
	struct tree *board = load_board(subject);
	bool found = overlay_apply(subject->config, board, name, parameters);

	*usage = usage_of(board);
	for (enum bus bus = 0; bus <= BUS_NONE; bus++)
		usage->gpios[bus] &= ~subject->bare.gpios[bus];

	return found;
}

static struct subject describe(const struct config *config, const struct epaper_panel *row,
			       const char *parameters)
{
	struct subject subject = { config, board_find_tree(config) };
	const char *name = format(OVERLAY_PREFIX "%s", row->name);
	struct usage plain, with;

	subject.bare = usage_of(load_board(&subject));
	subject.place = parameters_place(row, parameters);
	subject.select_gpios = select_gpios(&subject.place);
	subject.bus_gpios = bus_gpios[subject.place.bus];

	overlay_usage(&subject, name, "", &plain);
	for (size_t i = 0; i < ARRAY_SIZE(extras); i++) {
		if (!parameters_is_on(parameters, extras[i].parameter))
			continue;
		overlay_usage(&subject, name, extras[i].parameter, &with);
		subject.extra_gpios[i] =
			usage_beside(&with, BUS_NONE) & ~usage_beside(&plain, BUS_NONE);
	}

	return subject;
}

void clashes_refuse_own(const struct config *config, const struct epaper_panel *row,
			const char *parameters)
{
	struct subject subject = describe(config, row, parameters);

	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		int gpio = subject.place.gpio[pin];

		if (gpio_mask(gpio) & (subject.bus_gpios | subject.select_gpios))
			errx(EXIT_USAGE,
			     "%s cannot be GPIO %d, which belongs to the panel's SPI bus",
			     pin_names[pin], gpio);
		for (enum pin other = 0; other < pin; other++)
			if (gpio != NO_GPIO && subject.place.gpio[other] == gpio)
				errx(EXIT_USAGE, "%s and %s cannot both be GPIO %d",
				     pin_names[other], pin_names[pin], gpio);
		for (size_t i = 0; i < ARRAY_SIZE(extras); i++)
			if (gpio_mask(gpio) & subject.extra_gpios[i])
				errx(EXIT_USAGE, "%s cannot be GPIO %d, which '%s' takes",
				     pin_names[pin], gpio, extras[i].parameter);
	}
}

/* As in gpio=4,22-27=op,dh */
static uint64_t listed_gpios(char *text)
{
	uint64_t gpios = 0;

	while (isdigit((unsigned char)*text)) {
		long first = strtol(text, &text, 10);
		long last = *text == '-' ? strtol(text + 1, &text, 10) : first;

		for (; first <= last && gpio_mask(first); first++)
			gpios |= gpio_mask(first);
		text += *text == ',';
	}

	return gpios;
}

/* For the firmware's own settings, which no overlay describes */
static struct usage setting_usage(const struct config_line *line)
{
	struct usage usage = {};

	if (!strcmp(line->key, "gpio"))
		usage.gpios[BUS_NONE] = listed_gpios(line->value);
	if (!strcmp(line->key, "enable_uart") && atoi(line->value))
		usage.gpios[BUS_NONE] = UART_GPIOS;
	if (!config_is_dtparam(line))
		return usage;

	if (parameters_is_on(line->value, "i2s"))
		usage.gpios[BUS_NONE] = I2S_GPIOS;
	if (parameters_is_on(line->value, "i2c_arm") || parameters_is_on(line->value, "i2c"))
		usage.gpios[BUS_I2C] = I2C_GPIOS;

	return usage;
}

static struct usage line_usage(const struct subject *subject, const struct config_line *line)
{
	struct placement other;
	struct usage usage;
	bool found;

	/* A dtoverlay line with no name only ends the parameters of the one before. */
	if (!line->overlay || !*line->overlay)
		return setting_usage(line);

	found = overlay_usage(subject, line->overlay, config_parameters(line), &usage);
	if (!found && line_places_panel(line, &other)) {
		for (enum pin pin = 0; pin < PIN_COUNT; pin++)
			usage.gpios[BUS_NONE] |= gpio_mask(other.gpio[pin]);
		usage.gpios[BUS_NONE] |= select_gpios(&other);
	} else if (!found && overlay_folder_exists(subject->config)) {
		warnx("warning: %s.dtbo is missing or damaged, so the pins of '%s' are not known",
		      line->overlay, line->text);
	}

	return usage;
}

static void warn_of_each(uint64_t gpios, const char *pin_name, const char *rival)
{
	for (int gpio = 0; gpio_mask(gpio); gpio++)
		if (gpios & gpio_mask(gpio))
			warnx(CLASH, gpio, pin_name, rival);
}

static void warn_of_pins(const struct subject *subject, const struct usage *usage,
			 const char *rival)
{
	const char *drop = "give no-power if the board has no PWR pin, or ";
	const struct placement *place = &subject->place;
	uint64_t beside_bus = usage_beside(usage, place->bus);

	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		if (usage_beside(usage, BUS_NONE) & gpio_mask(place->gpio[pin]))
			warnx(CLASH "; %sgive %s-gpio=N and move the wire", place->gpio[pin],
			      pin_names[pin], rival, pin == PIN_POWER ? drop : "", pin_words[pin]);

	for (size_t i = 0; i < ARRAY_SIZE(extras); i++)
		warn_of_each(usage_beside(usage, BUS_I2C) & subject->extra_gpios[i],
			     extras[i].pin_name, rival);

	if (usage->select_taken[place->bus][place->select])
		warnx(SELECT_CLASH, place->bus, place->select, rival);
	else
		warn_of_each(beside_bus & subject->select_gpios, "CS", rival);

	/* The bus takes all its pins, even those of chip selects that nothing uses. */
	warn_of_each((usage_beside(usage, BUS_NONE) & ~usage->gpios[place->bus]) &
		     subject->bus_gpios & ~subject->select_gpios, "SPI pin", rival);
}

/* Other lines may move the pins of the bus, or free some. */
static void follow_bus(struct subject *subject)
{
	const struct placement *place = &subject->place;
	struct tree *board = load_board(subject);
	struct usage usage;

	config_for_each(line, subject->config)
		if (line->overlay)
			overlay_apply(subject->config, board, line->overlay,
				      config_parameters(line));

	usage = usage_of(board);
	subject->bus_gpios |= usage.gpios[place->bus];
	if (place->select_gpio[1] == NO_GPIO && usage.select_gpio[place->bus][place->select])
		subject->select_gpios = usage.select_gpio[place->bus][place->select];
}

static bool is_own_line(const struct placement *place, const struct config_line *line)
{
	struct placement other;

	return line_places_panel(line, &other) && other.bus == place->bus &&
	       other.select == place->select;
}

/* Of lines that leave the bus without something that the panel needs */
static void warn_of_bus(const struct config *config, const struct epaper_panel *row,
			const struct placement *place)
{
	const char *bus_overlays = format("spi%d-[0-3]cs", place->bus);
	const struct config_line *turns_off = NULL;
	bool has_select = !place->bus;
	char value[LINE_SIZE];

	config_for_each(line, config) {
		if (is_own_line(place, line))
			turns_off = NULL;
		if (config_is_dtparam(line) && parameters_get(line->value, "spi", value))
			turns_off = parameters_is_on(line->value, "spi") ? NULL : line;
		if (!line->overlay || !matches(bus_overlays, line->overlay))
			continue;

		has_select = line->overlay[strlen("spi0-")] - '0' > place->select;
		if (row->chip->packets && parameters_is_on(config_parameters(line), "no_miso"))
			warnx(NO_MISO, line->text);
	}

	if (turns_off && !place->bus)
		warnx("warning: '%s' below the panel's line turns its SPI bus off; remove it",
		      turns_off->text);
	if (!has_select)
		warnx("warning: spi%d-%d needs dtoverlay=spi%d-%dcs above the panel's line",
		      place->bus, place->select, place->bus, place->select + 1);
}

/* @config has the panel's line in it. */
void clashes_warn(const struct config *config, const struct epaper_panel *row,
		  const char *parameters)
{
	struct subject subject = describe(config, row, parameters);

	follow_bus(&subject);
	config_for_each(line, config) {
		struct usage usage;

		if (is_own_line(&subject.place, line))
			continue;
		usage = line_usage(&subject, line);
		warn_of_pins(&subject, &usage, line->text);
	}
	warn_of_bus(config, row, &subject.place);
}
