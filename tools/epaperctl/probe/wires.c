// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "util.h"
#include "wires.h"

/* Slow enough for every chip, on long wires too. */
#define SPI_HZ 1000000
#define SAMPLE_US 100
#define PULL_US 5000
/* A Pi starts with the lines up to this one pulled up, and the others down. */
#define LAST_PULLED_UP 8
#define BOTH_EDGES (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)

/* The labels of the chip behind the 40-pin header: Pi 0 to 3, Pi 4, Pi 5. */
#define HEADER_LABELS "pinctrl-bcm2835 pinctrl-bcm2711 pinctrl-rp1"
#define HEADER_LINE 17
#define HEADER_LINE_NAME "GPIO17"

static bool has_header_line(int chip)
{
	struct gpio_v2_line_info line = { .offset = HEADER_LINE };

	return !ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &line) &&
	       !strcmp(line.name, HEADER_LINE_NAME);
}

/* Returns the node of the chip with that path, name or label; for NULL, of the header's chip. */
char *wires_find_gpiochip(const char *name)
{
	const char *by_label = NULL, *by_line = NULL;
	char *choices = NULL, *path;
	glob_t found;

	system_glob("/dev/gpiochip*", &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *node = found.gl_pathv[i];
		int chip = open_device(node, O_RDWR, "gpio");
		struct gpiochip_info info = {};

		ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info);
		append(&choices, ", ", info.label);
		if (name ? !strcmp(name, info.label) || !strcmp(basename(name), basename(node)) :
			   is_word_of(info.label, HEADER_LABELS))
			by_label = by_label ?: node;
		else if (!name && has_header_line(chip))
			by_line = by_line ?: node;
		close(chip);
	}

	if (!by_label && !by_line)
		errx(EXIT_FAILURE, "found no GPIO chip %s%s; choose with --gpiochip from: %s",
		     name ? "named " : "for a Raspberry Pi's header", name ?: "",
		     choices ?: "none");

	path = format("%s", by_label ?: by_line);
	globfree(&found);
	free(choices);

	return path;
}

static void check_line_free(int chip, enum pin pin, int gpio)
{
	struct gpio_v2_line_info info = { .offset = gpio };

	if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info))
		errx(EXIT_FAILURE, "there is no GPIO %d for %s", gpio, pin_names[pin]);
	if (info.flags & GPIO_V2_LINE_FLAG_USED)
		errx(EXIT_FAILURE,
		     "GPIO %d, meant for %s, is in use by '%s': stop that program or take out that overlay, or name another pin",
		     gpio, pin_names[pin], *info.consumer ? info.consumer : "the kernel");
}

/* Returns the request's descriptor, or -1. */
static int request_line(int chip, int gpio, uint64_t flags, bool level)
{
	struct gpio_v2_line_request request = {
		.offsets = { gpio },
		.consumer = "epaperctl",
		.config.flags = flags,
		.num_lines = 1,
	};

	if (flags & GPIO_V2_LINE_FLAG_OUTPUT) {
		request.config.num_attrs = 1;
		request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
		request.config.attrs[0].attr.values = level;
		request.config.attrs[0].mask = 1;
	}

	return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -1 : request.fd;
}

static uint64_t input_flags(bool pull_up)
{
	return GPIO_V2_LINE_FLAG_INPUT |
	       (pull_up ? GPIO_V2_LINE_FLAG_BIAS_PULL_UP : GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN);
}

static uint64_t busy_flags(const struct wires *wires, bool pull_up)
{
	return input_flags(pull_up) | (wires->edges ? BOTH_EDGES : 0);
}

static bool configure(int line, uint64_t flags)
{
	struct gpio_v2_line_config config = { .flags = flags };

	return !ioctl(line, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
}

static bool read_level(int line, enum pin pin)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	if (ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
		err(EXIT_FAILURE, "cannot read %s", pin_names[pin]);

	return values.bits & 1;
}

/* Whether something keeps a line from following the Pi's weak pulls. This drives nothing. */
bool wires_is_held(const char *gpiochip, enum pin pin, int gpio)
{
	int chip = open_device(gpiochip, O_RDWR, "gpio");
	bool held;
	int line;

	check_line_free(chip, pin, gpio);
	line = request_line(chip, gpio, input_flags(true), false);
	if (line < 0)
		err(EXIT_FAILURE, "cannot take GPIO %d for %s", gpio, pin_names[pin]);

	usleep(PULL_US);
	held = !read_level(line, pin);
	configure(line, input_flags(false));
	usleep(PULL_US);
	held |= read_level(line, pin);
	close(line);
	close(chip);

	return held;
}

static void close_at_exit(int status, void *wires)
{
	(void)status;
	wires_close(wires);
}

static int request_busy(struct wires *wires, int chip, int gpio)
{
	int line;

	wires->edges = true;
	line = request_line(chip, gpio, busy_flags(wires, false), false);
	if (line >= 0)
		return line;

	wires->edges = false;

	return request_line(chip, gpio, busy_flags(wires, false), false);
}

/* Leaves the power off, and RST and D/C low. @wires must last as long as the program. */
void wires_open(struct wires *wires, const char *spidev, const char *gpiochip,
		const int gpio[PIN_COUNT])
{
	int chip = open_device(gpiochip, O_RDWR, "gpio");
	uint8_t mode = SPI_MODE_0;

	wires->spi = open_device(spidev, O_RDWR, "spi");
	if (ioctl(wires->spi, SPI_IOC_WR_MODE, &mode))
		err(EXIT_FAILURE, "%s is not a usable spidev node", spidev);

	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		wires->gpio[pin] = gpio[pin];
		wires->line[pin] = -1;
		if (gpio[pin] != NO_GPIO)
			check_line_free(chip, pin, gpio[pin]);
	}
	on_exit(close_at_exit, wires);

	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		if (gpio[pin] == NO_GPIO)
			continue;

		if (pin == PIN_BUSY)
			wires->line[pin] = request_busy(wires, chip, gpio[pin]);
		else
			wires->line[pin] = request_line(chip, gpio[pin], GPIO_V2_LINE_FLAG_OUTPUT,
							false);
		if (wires->line[pin] < 0)
			err(EXIT_FAILURE, "cannot take GPIO %d for %s", gpio[pin], pin_names[pin]);
	}
	close(chip);
}

/* A Pi goes on driving an output that is let go, so each line becomes an input first. */
void wires_close(struct wires *wires)
{
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		if (wires->line[pin] < 0)
			continue;
		configure(wires->line[pin],
			  input_flags(wires->gpio[pin] <= LAST_PULLED_UP && pin != PIN_POWER));
		close(wires->line[pin]);
		wires->line[pin] = -1;
	}
	close(wires->spi);
	wires->spi = -1;
}

void wires_set(const struct wires *wires, enum pin pin, bool level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };
	int line = wires->line[pin];

	if (line >= 0 && ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		err(EXIT_FAILURE, "cannot set %s", pin_names[pin]);
}

/* Does not exit if the transfer fails, so that the caller can still make the panel safe. */
bool wires_transfer(const struct wires *wires, const void *out, void *in, size_t size)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)out,
		.rx_buf = (uintptr_t)in,
		.len = size,
		.speed_hz = SPI_HZ,
		.bits_per_word = 8,
	};

	return ioctl(wires->spi, SPI_IOC_MESSAGE(1), &transfer) >= 0;
}

/* The electrical level. */
bool wires_busy(const struct wires *wires)
{
	return read_level(wires->line[PIN_BUSY], PIN_BUSY);
}

void wires_pull_busy(const struct wires *wires, bool up)
{
	if (!configure(wires->line[PIN_BUSY], busy_flags(wires, up)))
		err(EXIT_FAILURE, "cannot set the pull on BUSY");
}

static bool take_edge(const struct wires *wires)
{
	struct pollfd line = { .fd = wires->line[PIN_BUSY], .events = POLLIN };
	struct gpio_v2_line_event event;

	return wires->edges && poll(&line, 1, 0) > 0 && read(line.fd, &event, sizeof(event)) > 0;
}

void wires_forget_edges(const struct wires *wires)
{
	/* No more than the kernel queues, since noise on an open wire may never end. */
	for (int left = 16; left && take_edge(wires); left--)
		;
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static bool watch_busy(const struct wires *wires, bool level, bool or_edge, int ms)
{
	long long deadline = now_ms() + ms;
	bool late;

	do {
		late = now_ms() > deadline;
		if (wires_busy(wires) == level || (or_edge && take_edge(wires)))
			return true;
		usleep(SAMPLE_US);
	} while (!late);

	return false;
}

/* Whether BUSY is off @level within @ms, or has moved since wires_forget_edges(). */
bool wires_busy_leaves(const struct wires *wires, bool level, int ms)
{
	return watch_busy(wires, !level, true, ms);
}

bool wires_busy_reaches(const struct wires *wires, bool level, int ms)
{
	return watch_busy(wires, level, false, ms);
}
