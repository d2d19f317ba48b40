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

#include "clashes.h"
#include "overlay.h"

#define GPIO(n) (1ULL << (n))
#define GPIOS(first, last) (GPIO((last) + 1) - GPIO(first))

#define I2C_GPIOS GPIOS(2, 3)
#define UART_GPIOS GPIOS(14, 15)
#define I2S_GPIOS GPIOS(18, 21)

/* For a boot partition that is not at hand; else a sound card is known by what it refers to. */
#define SOUND_CARDS \
	"@(*i2s*|*dac*|*codec*|*soundcard*|*voicehat*|*voicecard*|hifiberry*|iqaudio*|allo-*|justboom*|audioinjector*|max98357a|wm89*|rpi-digiampplus)"
/* The parameters by which overlays take a GPIO's number */
#define PIN_PARAMETERS "@(*pin|*pin[0-9]|*gpio|interrupt)"

#define CLASH "warning: GPIO %d is the panel's %s, and '%s' uses it too"

/* MOSI and SCLK of each bus */
static const uint64_t bus_gpios[] = { GPIOS(10, 11), GPIOS(20, 21) };

/**
 * struct habit - pins that one of Raspberry Pi's overlays takes
 * @overlay: a pattern for its name
 * @gpios: the pins
 * @unless: the parameter that moves them, or NULL
 */
static const struct habit {
	const char *overlay;
	uint64_t gpios;
	const char *unless;
} habits[] = {
	{ SOUND_CARDS, I2S_GPIOS },
	{ "pwm?(-2chan)", GPIO(18), "pin" },
	{ "pwm-2chan", GPIO(19), "pin2" },
	{ "@(pwm-ir-tx|gpio-ir|gpio-ir-tx)", GPIO(18), "gpio_pin" },
	{ "pps-gpio", GPIO(18), "gpiopin" },
	{ "w1-gpio*", GPIO(4), "gpiopin" },
	{ "gpio-fan", GPIO(12), "gpiopin" },
	{ "gpio-poweroff", GPIO(26), "gpiopin" },
	{ "gpio-shutdown", GPIO(3), "gpio_pin" },
	{ "i2c-gpio", GPIO(23), "i2c_gpio_sda" },
	{ "i2c-gpio", GPIO(24), "i2c_gpio_scl" },
	{ "audremap*", GPIOS(12, 13), "pins_18_19" },
	{ "spi1-[123]cs", GPIO(19) },
	{ "spi1-[123]cs", GPIO(18), "cs0_pin" },
	{ "spi1-[23]cs", GPIO(17), "cs1_pin" },
	{ "spi1-3cs", GPIO(16), "cs2_pin" },
	{ "spi1-[123]cs", GPIOS(20, 21) },
	{ "@(dpi18|dpi24|vc4-kms-dpi-*)", GPIOS(0, 21) },
};

static bool matches(const char *pattern, const char *name)
{
	return !fnmatch(pattern, name, FNM_EXTMATCH);
}

static uint64_t gpio_mask(long gpio)
{
	return gpio >= 0 && gpio < 64 ? GPIO(gpio) : 0;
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

void clashes_refuse_own(const struct placement *place)
{
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		int gpio = place->gpio[pin];

		if (gpio_mask(gpio) & (bus_gpios[place->bus] | select_gpios(place)))
			errx(EXIT_USAGE,
			     "%s cannot be GPIO %d, which belongs to the panel's SPI bus",
			     pin_names[pin], gpio);
		for (enum pin other = 0; other < pin; other++)
			if (gpio != NO_GPIO && place->gpio[other] == gpio)
				errx(EXIT_USAGE, "%s and %s cannot both be GPIO %d",
				     pin_names[other], pin_names[pin], gpio);
	}
}

static uint64_t overlay_gpios(const struct config *config, const struct config_line *line)
{
	const void *overlay = overlay_load(config, line->overlay);
	char name[LINE_SIZE], value[LINE_SIZE];
	const char *list = config_parameters(line);
	uint64_t gpios = 0;

	if (overlay && (overlay_uses(overlay, "i2s") || overlay_uses(overlay, "i2s_clk_producer") ||
			overlay_uses(overlay, "i2s_clk_consumer")))
		gpios |= I2S_GPIOS;
	if (parameters_is_on(list, "pins_18_19"))
		gpios |= GPIOS(18, 19);

	for (const struct habit *habit = habits; habit < habits + ARRAY_SIZE(habits); habit++) {
		if (!matches(habit->overlay, line->overlay))
			continue;
		if (!habit->unless || !parameters_get(list, habit->unless, value))
			gpios |= habit->gpios;
		else if (isdigit((unsigned char)*value))
			gpios |= gpio_mask(strtol(value, NULL, 0));
	}

	while (parameters_next(&list, name, value))
		if (matches(PIN_PARAMETERS, name) && isdigit((unsigned char)*value))
			gpios |= gpio_mask(strtol(value, NULL, 0));

	return gpios;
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

static uint64_t line_gpios(const struct config *config, const struct config_line *line)
{
	struct placement other;
	uint64_t gpios = 0;

	if (line_places_panel(line, &other)) {
		for (enum pin pin = 0; pin < PIN_COUNT; pin++)
			gpios |= gpio_mask(other.gpio[pin]);
		return gpios | select_gpios(&other);
	}

	if (line->overlay)
		return overlay_gpios(config, line);
	if (!strcmp(line->key, "gpio"))
		return listed_gpios(line->value);
	if (!strcmp(line->key, "enable_uart"))
		return atoi(line->value) ? UART_GPIOS : 0;
	if (strcmp(line->key, "dtparam"))
		return 0;

	if (parameters_is_on(line->value, "i2s"))
		gpios |= I2S_GPIOS;
	if (parameters_is_on(line->value, "i2c_arm") || parameters_is_on(line->value, "i2c"))
		gpios |= I2C_GPIOS;

	return gpios;
}

static void warn_of_pins(const struct placement *place, uint64_t gpios, const char *rival)
{
	const char *drop = "give no-power if the board has no PWR pin, or ";

	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		if (gpios & gpio_mask(place->gpio[pin]))
			warnx(CLASH "; %sgive %s-gpio=N and move the wire", place->gpio[pin],
			      pin_names[pin], rival, pin == PIN_POWER ? drop : "", pin_words[pin]);

	for (size_t i = 0; i < ARRAY_SIZE(place->select_gpio); i++)
		if (gpios & gpio_mask(place->select_gpio[i]))
			warnx(CLASH, place->select_gpio[i], "CS", rival);
}

/* The lines that are about to be changed do not count. */
void clashes_warn(const struct config *config, const struct placement *place)
{
	bool has_select = !place->bus;

	config_for_each(line, config) {
		const char *overlay = line->overlay ?: "";

		if (line->becomes)
			continue;

		if (place->bus && matches("spi1-[123]cs", overlay))
			has_select = overlay[strlen("spi1-")] - '0' > place->select;
		else if (!place->bus && !strcmp(overlay, "spi0-1cs"))
			has_select = !place->select;

		/* These two are there to give the bus its selects. */
		if (!matches("spi0-[12]cs", overlay))
			warn_of_pins(place, line_gpios(config, line), line->text);
	}

	if (!has_select)
		warnx("warning: spi%d-%d needs dtoverlay=spi%d-%dcs above the panel's line",
		      place->bus, place->select, place->bus, place->select + 1);
}
