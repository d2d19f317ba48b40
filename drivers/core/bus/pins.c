// SPDX-License-Identifier: GPL-2.0-only
/* The reset and power lines, and waiting for BUSY. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "control.h"
#include "trace.h"

#define POWER_UP_MS		20
/* Waveshare's library leaves the supply on for this long after deep sleep. */
#define POWER_DOWN_MS		2000

/* BUSY means nothing for this long after a command. */
#define BUSY_BLIND_MS		1
#define BUSY_START_MS		200
#define BUSY_MAYBE_START_MS	20
#define BUSY_POLL_MS		5
/* Pimoroni takes anything shorter on BUSY for noise. */
#define BUSY_DEBOUNCE_MS	10
#define PROBING_TRIES		3
/* The longest sleep on the interrupt: a lost edge must not keep the high voltage on. */
#define BUSY_LOOK_JIFFIES	(2L * HZ)
/* Between looks once BUSY is overdue, in case an edge was lost or a nudge is needed. */
#define BUSY_OVERDUE_MS		100

#define TIMEOUT_MAY_STAY_MS	200
/* Cold glass is slow, and a reset must not cut its waveform. */
#define TIMEOUT_REFRESHES	3
/* The longest that Pimoroni waits for anything but a refresh, where BUSY does not show it */
#define UNSEEN_COMMAND_MS	1000
/*
 * Colour glass usually takes 12 s or more, and a quick batch half of that. Black and white glass
 * with windows takes up to 5 s in a room.
 */
#define SURELY_MONO_MS		6000

static const struct epaper_timing *timing(const struct epaper_bus *bus)
{
	return &bus->panel->chip->timing;
}

static const char *level_name(bool high)
{
	return high ? "high" : "low";
}

/* msleep() may take 20 ms where 2 are asked. */
void epaper_pause_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + 100);
}

/* Parking the thread wakes it, whatever it sleeps for. */
static void sleep_out_ms(unsigned int ms)
{
	long left = msecs_to_jiffies(ms);

	while (left)
		left = schedule_timeout_idle(left);
}

/* A pin on an expander can fail. @pin may be NULL. Tells whether it is at @value. */
bool epaper_pin_set(struct epaper_bus *bus, struct gpio_desc *pin, const char *name, bool value)
{
	int ret = epaper_gpiod_set(pin, value);

	if (ret)
		epaper_bus_fail(bus, ret, "cannot set %s-gpios: %pe", name, ERR_PTR(ret));

	return !ret;
}

static irqreturn_t busy_interrupt(int irq, void *data)
{
	struct epaper_bus *bus = data;

	atomic_inc(&bus->edges);
	wake_up(&bus->edge_wait);

	return IRQ_HANDLED;
}

/* A line that cannot be read counts as busy, which ends in a time-out. */
static bool is_busy(struct epaper_bus *bus)
{
	return gpiod_get_value_cansleep(bus->busy);
}

/* Sleeps for up to @ms until BUSY is at @level, and tells whether it is. */
static bool wait_for_level(struct epaper_bus *bus, bool level, unsigned int ms)
{
	unsigned long end = jiffies + msecs_to_jiffies(ms);

	for (;;) {
		int edges = atomic_read(&bus->edges);
		long left = end - jiffies;

		if (is_busy(bus) == level)
			return true;
		if (left <= 0)
			return false;

		if (bus->polled)
			epaper_pause_ms(BUSY_POLL_MS);
		else
			wait_event_idle_timeout(bus->edge_wait, atomic_read(&bus->edges) != edges,
						min(left, BUSY_LOOK_JIFFIES));
	}
}

static bool wait_until_idle(struct epaper_bus *bus, unsigned int expected_ms,
			    unsigned int timeout_ms)
{
	struct epaper_bytes nudge = bus->panel->chip->nudge;
	unsigned long end = jiffies + msecs_to_jiffies(timeout_ms);
	unsigned int ms = expected_ms + expected_ms / 4 + BUSY_OVERDUE_MS;

	while (!wait_for_level(bus, false, min(ms, timeout_ms))) {
		if (time_after_eq(jiffies, end))
			return false;
		if (nudge.length)
			epaper_bus_write(bus, nudge.data[0], EPAPER_NO_DATA);
		ms = BUSY_OVERDUE_MS;
	}

	return true;
}

/* Tells whether the chip went to work. @edges is the count from before the command. */
static bool wait_until_started(struct epaper_bus *bus, int edges, enum epaper_busy busy)
{
	bool lasts = busy == EPAPER_BUSY_REFRESH || busy == EPAPER_BUSY_MAY_STAY;
	unsigned int ms = busy == EPAPER_BUSY_MAYBE ? BUSY_MAYBE_START_MS : BUSY_START_MS;
	bool seen = is_busy(bus);

	if (busy == EPAPER_BUSY_MAY_STAY)
		ms = timing(bus)->command_ms;

	epaper_pause_ms(BUSY_BLIND_MS);
	/*
	 * A single edge may be a late one of the command before; two are a whole pulse. Where BUSY
	 * lasts long they can only be noise.
	 */
	if (!lasts && (seen || atomic_read(&bus->edges) - edges >= 2))
		return true;

	return wait_for_level(bus, true, ms) || seen || atomic_read(&bus->edges) != edges;
}

static unsigned int timeout_for(const struct epaper_bus *bus, enum epaper_busy busy,
				unsigned int expected_ms)
{
	/* Until a refresh has been timed, the overlay may be wrong about the glass. */
	bool mono = bus->panel->palette == EPAPER_PALETTE_MONO && bus->surely_mono;

	if (busy == EPAPER_BUSY_MAY_STAY)
		return TIMEOUT_MAY_STAY_MS;
	if (busy != EPAPER_BUSY_REFRESH)
		return timing(bus)->command_ms;

	return max(mono ? timing(bus)->mono_ms : timing(bus)->colour_ms,
		   TIMEOUT_REFRESHES * expected_ms);
}

/* A Raspberry Pi's chip selects are GPIOs, and an overlay may have left their list empty. */
static bool select_is_missing(struct spi_device *spi)
{
	struct device *controller = &spi->controller->dev;

	return device_property_present(controller, "cs-gpios") &&
	       device_property_count_u32(controller, "cs-gpios") <= 0;
}

static void fail_unmoved(struct epaper_bus *bus, u8 command)
{
	const char *advice = "";

	if (!bus->select[0] && select_is_missing(bus->spi))
		advice = "; the bus has no chip select: remove dtoverlay=spi0-0cs from config.txt";
	else if (epaper_unseen_ms(bus->panel))
		advice = "; some of these boards never move it, and need the parameter no-busy";

	epaper_bus_fail(bus, -ENXIO,
			"BUSY never moved after command %02x: no panel, no power, or a loose wire%s",
			command, advice);
}

void epaper_bus_note_refresh(struct epaper_bus *bus, unsigned int ms, unsigned int expected_ms)
{
	bus->drove_glass = true;
	bus->refresh_ms += ms;
	bus->expected_ms += expected_ms;
}

static void judge_glass(struct epaper_bus *bus, unsigned int ms)
{
	if (bus->error || bus->panel->palette != EPAPER_PALETTE_MONO)
		return;

	bus->surely_mono |= ms < SURELY_MONO_MS;
	if (bus->panel->profile[EPAPER_MODE_PARTIAL] && !epaper_bus_allows_partial(bus))
		dev_warn_ratelimited(&bus->spi->dev,
				     "no partial refreshes yet: a whole one took %u ms, as on colour glass, which they would destroy\n",
				     ms);
}

/**
 * epaper_bus_run() - send a command that sets the chip to work, and wait until it is done
 * @bus: the bus
 * @command: the command
 * @data: its data
 * @busy: what BUSY must do
 * @expected_ms: how long it usually takes
 *
 * Return: whether BUSY moved.
 */
bool epaper_bus_run(struct epaper_bus *bus, u8 command, struct epaper_bytes data,
		    enum epaper_busy busy, unsigned int expected_ms)
{
	bool must_move = busy == EPAPER_BUSY_SURELY || busy == EPAPER_BUSY_REFRESH;
	unsigned int timeout_ms = timeout_for(bus, busy, expected_ms);
	int edges = atomic_read(&bus->edges);
	ktime_t start = ktime_get();
	bool moved, ended;

	if (bus->error)
		return false;

	/* A transfer that fails may still have arrived, so wait in either case. */
	epaper_bus_write(bus, command, data);
	moved = wait_until_started(bus, edges, busy);
	ended = wait_until_idle(bus, expected_ms, timeout_ms);
	trace_epaper_busy(&bus->spi->dev, command, ktime_us_delta(ktime_get(), start), moved,
			  ended);

	if (busy == EPAPER_BUSY_REFRESH && (moved || !bus->error)) {
		unsigned int ms = ktime_ms_delta(ktime_get(), start);

		epaper_bus_note_refresh(bus, ms, expected_ms);
		if (moved && ended)
			judge_glass(bus, ms);
		/* The waveform may be running unseen, and the reset to come must not cut it. */
		if (!moved)
			sleep_out_ms(bus->timed ? epaper_unseen_ms(bus->panel) : 2 * expected_ms);
	} else if (bus->timed && !moved) {
		sleep_out_ms(UNSEEN_COMMAND_MS);
	}

	if (busy == EPAPER_BUSY_MAY_STAY)
		bus->chip.stays_busy = true;
	else if (!ended)
		epaper_bus_fail(bus, -ETIMEDOUT,
				"BUSY is stuck: timed out %u ms after command %02x", timeout_ms,
				command);
	else if (must_move && !moved && !bus->timed)
		fail_unmoved(bus, command);
	else if (must_move)
		bus->answered = true;

	return moved;
}
EXPORT_SYMBOL_GPL(epaper_bus_run);

/**
 * epaper_bus_sets_to_work() - reset the chip, and see whether it goes to work on a command
 * @bus: the bus
 * @command: one that the right chip only notes
 * @data: its data
 *
 * Only a level that lasts counts. Edges alone are noise, or else a level that came and went while
 * this thread could not run, so the command is then tried again. A reset comes before each try,
 * since a chip that has done the work once need not move BUSY for it a second time.
 *
 * Return: true if it did.
 */
bool epaper_bus_sets_to_work(struct epaper_bus *bus, u8 command, struct epaper_bytes data)
{
	int tries, edges;
	bool seen;

	for (tries = 0; tries < PROBING_TRIES; tries++) {
		epaper_bus_reset(bus);
		if (bus->error)
			break;

		edges = atomic_read(&bus->edges);
		epaper_bus_write(bus, command, data);
		seen = wait_for_level(bus, true, BUSY_MAYBE_START_MS);
		if (seen && !wait_for_level(bus, false, BUSY_DEBOUNCE_MS)) {
			wait_for_level(bus, false, timing(bus)->command_ms);
			return true;
		}
		if (!seen && atomic_read(&bus->edges) == edges)
			break;
	}

	return false;
}
EXPORT_SYMBOL_GPL(epaper_bus_sets_to_work);

/* Makes sure that a chip which was left awake takes commands. */
void epaper_bus_check_idle(struct epaper_bus *bus)
{
	if (bus->chip.awake && !bus->chip.stays_busy &&
	    !wait_until_idle(bus, 0, timing(bus)->command_ms))
		epaper_bus_fail(bus, -ETIMEDOUT, "BUSY is stuck: timed out after %u ms while idle",
				timing(bus)->command_ms);
}

/* Before a packet. BUSY may last as long as a refresh. */
void epaper_bus_wait_ready(struct epaper_bus *bus)
{
	if (!bus->error && !wait_for_level(bus, false, timing(bus)->mono_ms))
		epaper_bus_fail(bus, -ETIMEDOUT,
				"BUSY is stuck: timed out %u ms after command %04x",
				timing(bus)->mono_ms, bus->command);
}

static void forget_chip(struct epaper_bus *bus)
{
	bus->chip = (struct epaper_chip_state){};
	memset(bus->memory, 0, bus->panel->chip->memory_size);
}

static struct epaper_reset reset_of(const struct epaper_bus *bus)
{
	if (bus->panel->reset.pulses)
		return bus->panel->reset;

	return (struct epaper_reset){ 1, timing(bus)->pulse_ms, timing(bus)->settle_ms };
}

static void pulse_reset(struct epaper_bus *bus)
{
	epaper_pin_set(bus, bus->reset, "reset", true);
	epaper_pause_ms(reset_of(bus).pulse_ms);
	epaper_pin_set(bus, bus->reset, "reset", false);
	forget_chip(bus);
}

/**
 * epaper_bus_reset() - power the chip, reset it, and see that BUSY rests where it should
 * @bus: the bus
 *
 * The two families rest at opposite levels, and an everyday command of one burns
 * the OTP of the other. So nothing but the nudge goes out before this has passed.
 */
void epaper_bus_reset(struct epaper_bus *bus)
{
	const struct epaper_chip *chip = bus->panel->chip;
	bool first = !bus->powered || !bus->answered;
	bool must_move = timing(bus)->busy_after_reset && !is_busy(bus);
	int edges = atomic_read(&bus->edges);
	struct epaper_reset reset = reset_of(bus);
	const char *twin = bus->panel->twin;

	if (bus->error)
		return;

	if (bus->chip.reset_ahead) {
		bus->chip = (struct epaper_chip_state){ .awake = true };
		return;
	}
	if (!bus->powered) {
		epaper_pin_set(bus, bus->enable, "enable", true);
		bus->powered = true;
		epaper_pause_ms(POWER_UP_MS);
	}
	while (reset.pulses--) {
		pulse_reset(bus);
		epaper_pause_ms(reset.settle_ms);
	}
	if (first && timing(bus)->first_settle_ms > reset.settle_ms)
		epaper_pause_ms(timing(bus)->first_settle_ms - reset.settle_ms);
	if (bus->timed)
		sleep_out_ms(UNSEEN_COMMAND_MS);
	bus->chip.awake = true;

	if (must_move && atomic_read(&bus->edges) - edges < 2 &&
	    !wait_for_level(bus, true, BUSY_START_MS))
		epaper_bus_fail(bus, -ENXIO,
				"BUSY never moved after a reset: the panel needs another overlay; else there is no panel, no power, or a loose wire");
	if (wait_until_idle(bus, 0, timing(bus)->command_ms))
		return;

	if (bus->answered)
		epaper_bus_fail(bus, -ETIMEDOUT, "BUSY is stuck: timed out %u ms after a reset",
				timing(bus)->command_ms);
	else
		epaper_bus_fail(bus, -ETIMEDOUT,
				"BUSY never moved and is stuck %s after a reset (timed out): the panel may be %s%s%s, which needs another overlay; else there is no panel, no power on PWR, or a loose wire",
				level_name(chip->busy_high), chip->rival, twin ? ", such as " : "",
				twin ?: "");
}
EXPORT_SYMBOL_GPL(epaper_bus_reset);

/* Wakes a chip that sleeps, so that the reset of its next sequence takes no time. Tells if so. */
bool epaper_bus_reset_ahead(struct epaper_bus *bus)
{
	if (!bus->answered || !bus->powered || bus->chip.awake || bus->chip.reset_ahead)
		return false;

	epaper_bus_reset(bus);
	bus->chip = (struct epaper_chip_state){ .reset_ahead = true };

	return true;
}

/* The family has sent the chip to deep sleep. */
void epaper_bus_note_sleep(struct epaper_bus *bus)
{
	bus->chip = (struct epaper_chip_state){};
	bus->slept_at = ktime_get();
}

void epaper_bus_cut_power(struct epaper_bus *bus)
{
	s64 asleep_ms = ktime_ms_delta(ktime_get(), bus->slept_at);

	if (bus->enable && bus->powered && bus->slept_at && asleep_ms < POWER_DOWN_MS)
		sleep_out_ms(POWER_DOWN_MS - asleep_ms);
	epaper_pin_set(bus, bus->enable, "enable", false);
	bus->powered = false;
	forget_chip(bus);
}

/**
 * epaper_bus_recover() - make the panel safe after an error, and clear the error
 * @bus: the bus
 *
 * A reset switches the high voltage off, and needs neither SPI nor BUSY.
 */
void epaper_bus_recover(struct epaper_bus *bus)
{
	pulse_reset(bus);
	bus->slept_at = 0;
	epaper_bus_cut_power(bus);
	bus->queued = 0;
	bus->error = 0;
}

static int get_pin(struct device *dev, struct gpio_desc **pin, const char *name,
		   enum gpiod_flags flags, bool required)
{
	*pin = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(*pin))
		return dev_err_probe(dev, PTR_ERR(*pin), "cannot get %s-gpios\n", name);
	if (!*pin && required)
		return dev_err_probe(dev, -ENOENT, "%s-gpios is missing\n", name);

	return 0;
}

static int get_selects(struct epaper_bus *bus)
{
	struct device *dev = &bus->spi->dev;
	int i;

	if (!bus->panel->chip->two_selects)
		return 0;

	/* Packed words would lose their step while a select stays low. */
	if (!bus->dc)
		return dev_err_probe(dev, -EINVAL, "a panel with two chips needs dc-gpios\n");

	for (i = 0; i < ARRAY_SIZE(bus->select); i++) {
		bus->select[i] = devm_gpiod_get_index(dev, "select", i, GPIOD_OUT_LOW);
		if (IS_ERR(bus->select[i]))
			return dev_err_probe(dev, PTR_ERR(bus->select[i]),
					     "cannot get the two select-gpios\n");
	}

	return 0;
}

int epaper_pins_init(struct epaper_bus *bus)
{
	bool busy_high = bus->panel->chip->busy_high;
	struct device *dev = &bus->spi->dev;
	int irq, ret;

	init_waitqueue_head(&bus->edge_wait);

	ret = get_pin(dev, &bus->busy, "busy", GPIOD_IN, true) ?:
	      get_pin(dev, &bus->reset, "reset", GPIOD_OUT_LOW, true) ?:
	      get_pin(dev, &bus->dc, "dc", GPIOD_OUT_LOW, false) ?:
	      get_pin(dev, &bus->enable, "enable", GPIOD_OUT_LOW, false) ?:
	      get_selects(bus);
	if (ret)
		return ret;

	/* The wrong sense would let the other family pass the check after a reset. */
	if (busy_high == !!gpiod_is_active_low(bus->busy))
		return dev_err_probe(dev, -EINVAL, "busy-gpios must be active %s on this panel\n",
				     level_name(busy_high));

	bus->timed = device_property_present(dev, "no-busy");
	if (bus->timed && !epaper_unseen_ms(bus->panel))
		return dev_err_probe(dev, -EINVAL, "no-busy does not apply: %s needs BUSY\n",
				     bus->panel->name);

	irq = gpiod_to_irq(bus->busy);
	if (irq == -EPROBE_DEFER)
		return irq;
	if (irq > 0)
		irq = devm_request_any_context_irq(dev, irq, busy_interrupt,
						   IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
						   "epaper-busy", bus);
	if (irq == -ENOMEM)
		return irq;

	bus->polled = irq < 0;
	if (bus->polled)
		dev_info(dev, "BUSY has no interrupt, so it is polled\n");

	return 0;
}
