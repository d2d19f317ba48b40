// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>

#include "catalogue.h"
#include "wires.h"

#define MAX_BLOCKS 64
#define COUNTED_REPEATS 2
#define SHORT_PACKET 64

struct gpio_desc {
	const char *name;
	bool wired;
	bool active_low;
	bool level;
};

enum { RESET, DC, ENABLE, BUSY, LEFT, RIGHT, PIN_COUNT };

struct wires wires;
u64 rig_now;

static struct gpio_desc pins[PIN_COUNT];
static struct spi_controller controller;
static int (*busy_handler)(int irq, void *data);
static void *busy_data;
static void *blocks[MAX_BLOCKS];
static unsigned int block_count;

#define note(...) ((void)(wires.log && fprintf(wires.log, __VA_ARGS__)))

void *rig_alloc(size_t size)
{
	void *block = calloc(1, size ?: 1);

	if (!block || block_count == MAX_BLOCKS)
		errx(2, "out of memory");
	blocks[block_count++] = block;

	return block;
}

static void report(void *context, bool violation, const char *rule, const char *detail)
{
	wires.burnt |= !strcmp(rule, "otp");
	if (violation && (!wires.quiet || !strcmp(rule, "otp")))
		printf("%s: %s\n", rule, detail);
}

/* Tells whether BUSY has moved. */
static bool follow_busy(void)
{
	bool level = sim_busy_pin(wires.model, rig_now);

	if (level == pins[BUSY].level)
		return false;
	pins[BUSY].level = level;
	if (busy_handler)
		busy_handler(0, busy_data);

	return true;
}

static void pass_time(u64 ns, bool until_edge)
{
	u64 start = rig_now, end = start + ns;

	while (rig_now < end) {
		rig_now = clamp((u64)sim_next_event(wires.model, rig_now), rig_now + 1, end);
		if (follow_busy() && until_edge)
			break;
	}
	note("delay %llu\n", (rig_now - start) / NSEC_PER_USEC + 1);
}

void rig_sleep(u64 ns)
{
	pass_time(ns, false);
}

void rig_sleep_until_edge(u64 ns)
{
	pass_time(ns, true);
}

struct gpio_desc *devm_gpiod_get_optional(struct device *dev, const char *name,
					  enum gpiod_flags flags)
{
	int i;

	for (i = 0; i < PIN_COUNT; i++)
		if (pins[i].wired && !strcmp(pins[i].name, name))
			return &pins[i];

	return NULL;
}

struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, int index,
				       enum gpiod_flags flags)
{
	return &pins[LEFT + index];
}

/* Glass with one select hangs on the left one. */
static void select_chips(unsigned int chips)
{
	if (sim_select_count(wires.glass) == 1)
		sim_select(wires.model, rig_now, chips & 1, 0);
	else
		sim_select_chips(wires.model, rig_now, chips, 0);
}

static unsigned int selected_chips(void)
{
	return (pins[LEFT].level ? 0 : 1) | (pins[RIGHT].level ? 0 : 2);
}

/* The SPI controller's own select, which a panel with two ignores */
static void select_device(bool selected)
{
	if (!pins[LEFT].wired)
		select_chips(selected);
}

int epaper_gpiod_set(struct gpio_desc *pin, int value)
{
	if (!pin)
		return 0;

	pin->level = value != pin->active_low;
	if (pin == &pins[RESET]) {
		sim_reset_pin(wires.model, rig_now, pin->level);
		note("reset %d\n", pin->level);
	} else if (pin == &pins[ENABLE]) {
		sim_power(wires.model, rig_now, pin->level);
		note("power %d\n", pin->level);
	} else if (pin >= &pins[LEFT]) {
		select_chips(selected_chips());
	}
	follow_busy();

	return 0;
}

int gpiod_get_value_cansleep(struct gpio_desc *pin)
{
	follow_busy();

	return pin->level != pin->active_low;
}

int gpiod_is_active_low(struct gpio_desc *pin)
{
	return pin->active_low;
}

int devm_request_any_context_irq(struct device *dev, int irq, int (*handler)(int, void *),
				 int flags, const char *name, void *data)
{
	busy_handler = handler;
	busy_data = data;

	return 0;
}

static void play(const struct spi_transfer *transfer, u32 hz)
{
	u64 byte_ns = 8000ULL * NSEC_PER_MSEC / hz;
	const u8 *out = transfer->tx_buf;
	bool data = pins[DC].level;
	u8 *in = transfer->rx_buf;
	unsigned int i;

	if (!data && pins[LEFT].wired)
		note("chips %u\n", selected_chips());
	note("%s", data && pins[LEFT].wired ? "# cs-held\n" : "");
	if (hz != wires.logged_hz)
		note("hz %u\n", hz);
	wires.logged_hz = hz;
	note("%s", in ? "read" : data ? "data" : "cmd");
	for (i = 0; i < transfer->len; i++) {
		rig_now += byte_ns;
		if (in)
			in[i] = sim_read(wires.model, rig_now, hz, data);
		else
			sim_write(wires.model, rig_now, hz, data, out[i]);
		note(" %02X", in ? in[i] : out[i]);
	}
	note("\n");
}

/* Without D/C, and with MISO. Each byte is a command to a chip that has no packets. */
static void play_packet(const struct spi_transfer *transfer, u32 hz)
{
	const u8 *out = transfer->tx_buf;
	u8 *in = transfer->rx_buf;
	unsigned int i;

	if (hz != wires.logged_hz)
		note("clock %u\n", hz);
	wires.logged_hz = hz;
	note("wait 0\npacket");
	for (i = 0; i < transfer->len; i++) {
		u8 answer;

		rig_now += 8000ULL * NSEC_PER_MSEC / hz;
		answer = sim_exchange(wires.model, rig_now, hz, false, out[i]);
		if (in)
			in[i] = answer;
		note(in && i == 2 ? " = %02X" : " %02X", in && i >= 2 ? answer : out[i]);
	}
	note("\n");
}

int spi_sync_transfer(struct spi_device *spi, struct spi_transfer *transfers, unsigned int count)
{
	unsigned int i;

	wires.repeats = pins[DC].level || transfers->len > SHORT_PACKET ? wires.repeats + 1 : 0;
	if (wires.repeats <= COUNTED_REPEATS && ++wires.messages == wires.failing_message) {
		wires_set("fault", "spi-error");
		wires_set("fault", "none");
		select_device(false);
		return -EIO;
	}

	for (i = 0; i < count; i++) {
		select_device(true);
		(pins[DC].wired ? play : play_packet)(&transfers[i],
						      transfers[i].speed_hz ?: spi->max_speed_hz);
		/* On a message's last transfer the flag keeps CS low; before that it raises it. */
		if (transfers[i].cs_change != (i + 1 == count))
			select_device(false);
		follow_busy();
	}

	return 0;
}

void wires_set(const char *key, const char *value)
{
	const char *fault = sim_model_set(wires.model, rig_now, key, value);

	if (fault)
		errx(2, "%s=%s: %s", key, value, fault);
	note("set %s=%s\n", key, value);
}

struct sim_stats wires_stats(void)
{
	struct sim_stats stats;

	sim_get_stats(wires.model, rig_now, &stats);

	return stats;
}

void wires_connect(const struct epaper_panel *panel, const struct sim_panel *glass, FILE *log)
{
	struct epaper_wiring wiring = catalogue_wiring(panel);

	while (block_count)
		free(blocks[--block_count]);
	rig_now = 0;
	busy_handler = NULL;

	wires = (struct wires){
		.spi = { .controller = &controller, .max_speed_hz = wiring.hz },
		.glass = glass,
		.log = log,
	};
	wires.model = sim_model_init(rig_alloc(sim_model_size(glass)), glass, report, NULL);

	pins[RESET] = (struct gpio_desc){ "reset", true, true, true };
	pins[DC] = (struct gpio_desc){ "dc", wiring.dc };
	pins[ENABLE] = (struct gpio_desc){ "enable", wiring.power };
	pins[BUSY] = (struct gpio_desc){ "busy", true, !panel->chip->busy_high };
	pins[LEFT] = (struct gpio_desc){ "select", wiring.cs[0], true, true };
	pins[RIGHT] = pins[LEFT];
	sim_power(wires.model, rig_now, !wiring.power);
	note("power %d\n", !wiring.power);
}
