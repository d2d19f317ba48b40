// SPDX-License-Identifier: GPL-2.0-only
/* The command "probe": choosing the wires, and putting the finding into words. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "examine.h"
#include "inky.h"
#include "panel.h"

#define DEFAULT_SPI "spi0.0"
#define MAX_GPIO 1023

struct board {
	const char *name;
	int gpio[PIN_COUNT];
};

struct overlay {
	const char *name;
	const char *description;
	enum family family;
};

/**
 * struct setup - where the panel is looked for
 * @spi: such as "spi0.0"
 * @spidev: its node
 * @board: whose pins are the defaults
 * @gpio: the pins in use
 * @inky: what the EEPROM says, if @eeprom is 0
 * @eeprom: the result of reading it
 */
struct setup {
	char *spi;
	char *spidev;
	const struct board *board;
	int gpio[PIN_COUNT];
	struct inky inky;
	int eeprom;
};

static const struct board waveshare = {
	"waveshare", { [PIN_DC] = 25, [PIN_RESET] = 17, [PIN_BUSY] = 24, [PIN_POWER] = 18 }
};

static const struct board inky = {
	"inky", { [PIN_DC] = 22, [PIN_RESET] = 27, [PIN_BUSY] = 17, [PIN_POWER] = NO_GPIO }
};

/* The command's option and the overlays' parameter for a pin are --NAME and NAME-gpio. */
static const struct {
	const char *name;
	enum option_id option;
} pin_options[PIN_COUNT] = {
	[PIN_DC] = { "dc", OPTION_DC },
	[PIN_RESET] = { "reset", OPTION_RESET },
	[PIN_BUSY] = { "busy", OPTION_BUSY },
	[PIN_POWER] = { "power", OPTION_POWER },
};

static const struct overlay overlays[] = {
#include "overlays.inc"
};

static const char *const families[] = {
	[FAMILY_SOLOMON] = "Solomon SSD16xx (BUSY rests low)",
	[FAMILY_ULTRACHIP] = "UltraChip UC81xx or UC8159 (BUSY rests high)",
};

static const char *const faults[] = {
	[FINDING_FLOATING] =
		"no panel answers: nothing drives BUSY; check the BUSY wire, VCC, GND, PWR and the flat cable",
	[FINDING_ALWAYS_LOW] =
		"BUSY stays low and never moved: check the BUSY wire first, then RST, PWR and the flat cable",
	[FINDING_ALWAYS_HIGH] =
		"BUSY stays high and never moved: check the BUSY wire, then DIN, CLK, CS, D/C and RST",
	[FINDING_DEAF] =
		"the chip answers a reset but no command: check DIN, CLK, CS, D/C and the HAT's 4-line switch",
	[FINDING_STUCK] =
		"the chip took a command and stayed busy: check the supply, the flat cable and the HAT's booster switch",
	[FINDING_SPI_ERROR] = "the SPI controller failed a transfer; see dmesg",
};

static int parse_gpio(enum pin pin, const char *text)
{
	char *end;
	long gpio = strtol(text, &end, 10);

	if (pin == PIN_POWER && !strcmp(text, "none"))
		return NO_GPIO;
	if (end == text || *end || gpio < 0 || gpio > MAX_GPIO)
		errx(EXIT_USAGE, "--%s takes a GPIO's number%s, not '%s'", pin_options[pin].name,
		     pin == PIN_POWER ? " or none" : "", text);

	return gpio;
}

static void choose_pins(struct setup *setup, const struct request *request)
{
	const char *board = request->option[OPTION_BOARD];

	if (board && strcmp(board, waveshare.name) && strcmp(board, inky.name))
		errx(EXIT_USAGE, "unknown board '%s'; choose from %s, %s", board, waveshare.name,
		     inky.name);

	setup->eeprom = inky_read(&setup->inky);
	setup->board = (board ? !strcmp(board, inky.name) : !setup->eeprom) ? &inky : &waveshare;

	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		const char *text = request->option[pin_options[pin].option];

		setup->gpio[pin] = text ? parse_gpio(pin, text) : setup->board->gpio[pin];
		for (enum pin other = 0; other < pin; other++)
			if (setup->gpio[other] == setup->gpio[pin])
				errx(EXIT_USAGE, "%s and %s cannot both be GPIO %d",
				     pin_names[other], pin_names[pin], setup->gpio[pin]);
	}
}

static void choose_spi(struct setup *setup, const char *device)
{
	const char *name = basename(device ?: DEFAULT_SPI);
	const struct panel *panels;
	size_t count = panel_list(&panels);
	unsigned int bus, select;

	if (sscanf(name, "spi%u.%u", &bus, &select) != 2 &&
	    sscanf(name, "spidev%u.%u", &bus, &select) != 2)
		errx(EXIT_USAGE, "probe takes a device such as spi0.1 or /dev/spidev0.1, not %s",
		     device);
	setup->spi = format("spi%u.%u", bus, select);
	setup->spidev = format("%s/dev/spidev%u.%u", system_root(), bus, select);

	for (size_t i = 0; i < count; i++)
		if (!strcmp(panels[i].spi, setup->spi))
			errx(EXIT_FAILURE,
			     "the driver already holds %s and its pins, for %s: see 'epaperctl status', or take the dtoverlay line out and reboot",
			     setup->spi, panels[i].name);
	if (access(setup->spidev, F_OK))
		errx(EXIT_FAILURE,
		     "%s is missing: config.txt needs dtparam=spi=on, and no overlay on that chip select",
		     setup->spidev);
}

static void print_setup(const struct setup *setup, const char *gpiochip)
{
	if (!setup->eeprom)
		printf("EEPROM:     Inky, %dx%d, variant %d\n", setup->inky.size.width,
		       setup->inky.size.height, setup->inky.variant);
	else if (setup->eeprom == -ENODEV)
		puts("EEPROM:     none");
	else
		printf("EEPROM:     not read (I2C: %s); for an Inky, give --board inky\n",
		       strerror(-setup->eeprom));

	printf("Wires:      %s, %s", setup->spidev, gpiochip);
	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		if (setup->gpio[pin] != NO_GPIO)
			printf(", %s %d", pin_names[pin], setup->gpio[pin]);
	putchar('\n');
	fflush(stdout);
}

static const struct board *board_of(const struct overlay *overlay)
{
	return strncmp(overlay->name, inky.name, strlen(inky.name)) ? &waveshare : &inky;
}

/* With the parameters for whatever differs from the overlay's own wiring. */
static void print_overlay(const struct setup *setup, const struct overlay *overlay)
{
	printf("\n# %s\ndtoverlay=epaper-%s", overlay->description, overlay->name);
	if (strcmp(setup->spi, DEFAULT_SPI))
		printf(",%.*s-%s", (int)strcspn(setup->spi, "."), setup->spi,
		       strchr(setup->spi, '.') + 1);

	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		if (setup->gpio[pin] == board_of(overlay)->gpio[pin])
			continue;
		if (setup->gpio[pin] == NO_GPIO)
			fputs(",no-power", stdout);
		else
			printf(",%s-gpio=%d", pin_options[pin].name, setup->gpio[pin]);
	}
}

static void print_overlays(const struct setup *setup, enum family family)
{
	const char *only = setup->board == &inky && !setup->eeprom ? setup->inky.overlay : NULL;

	if (setup->board == &inky && !setup->eeprom && !only)
		errx(EXIT_FAILURE, "the wiring is sound, but the driver does not know this Inky");

	printf("\nPut %s in config.txt, and reboot:\n",
	       only ? "this line" : "the line that matches the label on your panel");
	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		if (only ? !strcmp(overlays[i].name, only) :
			   overlays[i].family == family &&
			   (board_of(&overlays[i]) == &waveshare || setup->board == &inky))
			print_overlay(setup, &overlays[i]);
	putchar('\n');
}

void command_probe(const struct request *request)
{
	enum family family = FAMILY_SOLOMON;
	enum finding finding;
	struct setup setup;
	struct wires wires;
	char *gpiochip;

	choose_pins(&setup, request);
	choose_spi(&setup, request->option[OPTION_DEVICE]);
	gpiochip = wires_find_gpiochip(request->option[OPTION_GPIOCHIP]);
	wires_open(&wires, setup.spidev, gpiochip, setup.gpio);
	print_setup(&setup, gpiochip);

	finding = examine(&wires, &family);
	wires_close(&wires);
	if (finding != FINDING_ANSWERS)
		errx(EXIT_FAILURE, "%s", faults[finding]);

	printf("Controller: %s\n", families[family]);
	fflush(stdout);
	print_overlays(&setup, family);
	free(gpiochip);
	free(setup.spidev);
	free(setup.spi);
}
