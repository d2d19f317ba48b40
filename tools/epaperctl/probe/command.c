// SPDX-License-Identifier: GPL-2.0-only
/* The command "probe": choosing the wires, and putting the finding into words. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "examine.h"
#include "inky.h"
#include "panel.h"
#include "rows.h"
#include "setup/config.h"

#define DEFAULT_SPI "spi0.0"
#define MAX_GPIO 1023

struct board {
	const char *name;
	struct epaper_wiring wiring;
};

/**
 * struct setup - where the panel is looked for
 * @spi: such as "spi0.0"
 * @spidev: its node
 * @board: whose pins are the defaults
 * @gpio: the pins in use
 * @named: which of them the command line gives
 * @inky: what the EEPROM says, if @eeprom is 0
 * @eeprom: the result of reading it
 */
struct setup {
	char *spi;
	char *spidev;
	const struct board *board;
	int gpio[PIN_COUNT];
	bool named[PIN_COUNT];
	struct inky inky;
	int eeprom;
};

static const struct board waveshare = { "waveshare", { EPAPER_WAVESHARE_PINS } };
static const struct board inky = { "inky", { EPAPER_INKY_PINS } };

static const enum option_id pin_options[PIN_COUNT] = {
	[PIN_DC] = OPTION_DC,
	[PIN_RESET] = OPTION_RESET,
	[PIN_BUSY] = OPTION_BUSY,
	[PIN_POWER] = OPTION_POWER,
};

static const char *const families[] = {
	[FAMILY_SOLOMON] = "Solomon SSD16xx (BUSY rests low)",
	[FAMILY_ULTRACHIP] = "UltraChip UC81xx or UC8159, or a colour chip (BUSY rests high)",
	[FAMILY_ITE] = "ITE IT8951",
};

static const char *const faults[] = {
	[FINDING_FLOATING] =
		"no panel answers: nothing drives BUSY; check the BUSY wire, VCC, GND, PWR and the flat cable; a PhotoPainter needs --power 27",
	[FINDING_ALWAYS_LOW] =
		"BUSY stays low and never moved: check the BUSY wire first, then RST, PWR and the flat cable",
	[FINDING_ALWAYS_HIGH] =
		"BUSY stays high and never moved: check the BUSY wire, then DIN, CLK, CS, D/C and RST",
	[FINDING_DEAF] =
		"the chip answers a reset but no command: check DIN, CLK, CS, D/C and the HAT's 4-line switch",
	[FINDING_STUCK] =
		"the chip took a command and stayed busy: check the supply, the flat cable and the HAT's booster switch",
	[FINDING_MUTE] =
		"an IT8951 seems to start, but cannot be read: check MISO, MOSI, CLK, CS, the 5 V supply, and that its switch is at SPI",
	[FINDING_SPI_ERROR] = "the SPI controller failed a transfer; see dmesg",
};

static int parse_gpio(enum pin pin, const char *text)
{
	char *end;
	long gpio = strtol(text, &end, 10);

	if (pin == PIN_POWER && !strcmp(text, "none"))
		return NO_GPIO;
	if (end == text || *end || gpio < 0 || gpio > MAX_GPIO)
		errx(EXIT_USAGE, "--%s takes a GPIO's number%s, not '%s'", pin_words[pin],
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
		const char *text = request->option[pin_options[pin]];

		setup->named[pin] = text;
		setup->gpio[pin] = text ? parse_gpio(pin, text) :
					  pin_gpio(setup->board->wiring, pin);
		for (enum pin other = 0; other < pin; other++)
			if (setup->gpio[other] == setup->gpio[pin])
				errx(EXIT_USAGE, "%s and %s cannot both be GPIO %d",
				     pin_names[other], pin_names[pin], setup->gpio[pin]);
	}
}

/* The running device tree knows best; where it does not show, config.txt tells. */
static bool lacks_selects(void)
{
	char *path = format("%s/sys/class/spi_master/spi0/of_node/cs-gpios", system_root());
	struct config config;
	struct stat status;
	int ret = stat(path, &status);

	free(path);
	if (!ret)
		return !status.st_size;

	path = config_find();
	if (!path || access(path, R_OK))
		return false;

	config_load(&config, path);
	config_for_each(line, &config)
		if (line->overlay && !strcmp(line->overlay, "spi0-0cs"))
			return true;

	return false;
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
	if (!bus && lacks_selects())
		errx(EXIT_FAILURE,
		     "SPI0 has no chip select, so the panel cannot hear: take dtoverlay=spi0-0cs, which Pimoroni's installer adds, out of config.txt and reboot; 'sudo epaperctl setup' does that too");
	if (access(setup->spidev, F_OK))
		errx(EXIT_FAILURE,
		     "%s is missing: config.txt needs dtparam=spi=on, and no overlay on that chip select",
		     setup->spidev);
}

/* Waveshare's RST is the BUSY output of an Inky, and of Adafruit's bonnets, with no EEPROM. */
static void refuse_outputs(const struct setup *setup, const char *gpiochip, bool board_named)
{
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		int gpio = setup->gpio[pin];

		if (pin == PIN_BUSY || gpio != inky.wiring.busy)
			continue;
		if (!setup->eeprom)
			errx(EXIT_FAILURE,
			     "GPIO %d cannot be %s: an Inky is fitted, and drives it as BUSY",
			     gpio, pin_names[pin]);
		if (!board_named && !setup->named[pin] && wires_is_held(gpiochip, pin, gpio))
			errx(EXIT_FAILURE,
			     "GPIO %d may be the BUSY output of an Inky or of Adafruit's bonnet, so nothing was driven: give --board inky for those, or else --board waveshare",
			     gpio);
	}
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

/* With the parameters for whatever differs from the overlay's own wiring. */
static void print_overlay(const struct setup *setup, const struct epaper_panel *row)
{
	struct epaper_wiring wiring = catalogue_wiring(row);

	printf("\n# %s: %ux%u, %s\ndtoverlay=" OVERLAY_PREFIX "%s", row->title, row->width,
	       row->height, row_inks(row), row->name);
	if (strcmp(setup->spi, DEFAULT_SPI))
		printf(",%.*s-%s", (int)strcspn(setup->spi, "."), setup->spi,
		       strchr(setup->spi, '.') + 1);

	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		int own = pin_gpio(wiring, pin);

		if (setup->gpio[pin] == own ||
		    (own == NO_GPIO && (pin == PIN_DC || !setup->named[pin])))
			continue;
		if (setup->gpio[pin] == NO_GPIO)
			fputs(",no-power", stdout);
		else
			printf(",%s-gpio=%d", pin_words[pin], setup->gpio[pin]);
	}

	if (row->chip->needs_vcom)
		fputs(",vcom=MILLIVOLTS-ON-THE-CABLE", stdout);
}

static bool may_be(const struct epaper_panel *row, const struct setup *setup,
		   const struct controller *controller)
{
	struct epaper_wiring wiring = catalogue_wiring(row);

	if (!wiring.dc)
		return controller->family == FAMILY_ITE && row->width == controller->size.width &&
		       row->height == controller->size.height;

	return controller->family == (row->chip->busy_high ? FAMILY_SOLOMON : FAMILY_ULTRACHIP) &&
	       (wiring.busy != inky.wiring.busy || setup->board == &inky) &&
	       (!wiring.power || wiring.power == waveshare.wiring.power ||
		wiring.power == setup->gpio[PIN_POWER]) &&
	       (!wiring.cs[1] || !strcmp(setup->spi, DEFAULT_SPI));
}

static void print_overlays(const struct setup *setup, const struct controller *controller)
{
	struct rows rows = rows_search("");
	bool any = false;

	for (size_t i = 0; i < rows.count; i++) {
		if (!may_be(rows.row[i], setup, controller))
			continue;
		if (!any)
			puts("\nYour panel's label tells which line for config.txt is yours:");
		any = true;
		print_overlay(setup, rows.row[i]);
	}
	if (!any)
		errx(EXIT_FAILURE, "the wiring is sound, but the driver does not know this panel");

	puts("\n\n'epaperctl panels WORD' finds the name.");
	puts("'sudo epaperctl setup NAME [PARAM]...' adds the line.");
}

static void print_inky(const struct setup *setup)
{
	puts("\n'sudo epaperctl setup' puts this line in config.txt:");
	print_overlay(setup, setup->inky.row);
	puts(setup->inky.yellow ? ",ink=yellow" : "");
}

/* The examination needs the bus's own chip select, and a BUSY that drives both ways. */
static bool can_examine(const struct epaper_panel *row)
{
	struct epaper_wiring wiring = catalogue_wiring(row);

	return !wiring.cs[1] && wiring.pull != EPAPER_PULL_UP;
}

static struct controller examine_wires(const struct setup *setup, const char *gpiochip)
{
	struct controller controller = {};
	static struct wires wires;
	enum finding finding;
	sigset_t all, before;

	/* Ctrl-C must leave neither the booster on nor a line driven. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	wires_open(&wires, setup->spidev, gpiochip, setup->gpio);
	finding = examine(&wires, &controller);
	wires_close(&wires);
	sigprocmask(SIG_SETMASK, &before, NULL);

	if (finding != FINDING_ANSWERS)
		errx(EXIT_FAILURE, "%s", faults[finding]);

	printf("Controller: %s", families[controller.family]);
	if (controller.family == FAMILY_ITE)
		printf(", with %dx%d pixels", controller.size.width, controller.size.height);
	putchar('\n');
	fflush(stdout);

	return controller;
}

void command_probe(const struct request *request)
{
	struct controller controller;
	struct setup setup;
	char *gpiochip;

	choose_pins(&setup, request);
	choose_spi(&setup, request->option[OPTION_DEVICE]);
	gpiochip = wires_find_gpiochip(request->option[OPTION_GPIOCHIP]);
	refuse_outputs(&setup, gpiochip, request->option[OPTION_BOARD]);
	print_setup(&setup, gpiochip);

	if (setup.eeprom) {
		controller = examine_wires(&setup, gpiochip);
		print_overlays(&setup, &controller);
	} else if (!setup.inky.row) {
		errx(EXIT_FAILURE, "the driver does not know this Inky, so nothing was sent to it");
	} else {
		if (can_examine(setup.inky.row))
			examine_wires(&setup, gpiochip);
		print_inky(&setup);
	}
	free(gpiochip);
	free(setup.spidev);
	free(setup.spi);
}
