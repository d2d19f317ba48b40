// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a slot's control file. Those that the board lacks go to the model. */
#include <linux/kstrtox.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "board.h"

#define NOT_A_FLAG "the values are 0 and 1"

static const char *set_in_model(struct slot *slot, const char *key, const char *value)
{
	const char *refusal;

	if (!slot->plugged.model)
		return "the slot holds no panel";

	spin_lock_irq(&slot->board->lock);
	slot_advance(slot);
	if (strcmp(key, "fault"))
		refusal = slot_set(slot, key, value);
	else
		refusal = fault_inject(slot, value);
	slot_update_busy(slot);
	spin_unlock_irq(&slot->board->lock);

	return refusal;
}

static const char *set_speed(struct slot *slot, const char *value)
{
	const char *refusal = set_in_model(slot, "speed", value);

	if (!refusal)
		strscpy(slot->speed, value, sizeof(slot->speed));
	return refusal;
}

static const char *set_gpio_irq(struct slot *slot, const char *value)
{
	bool on;

	if (kstrtobool(value, &on))
		return NOT_A_FLAG;

	WRITE_ONCE(slot->board->no_gpio_irq, !on);
	return NULL;
}

static const char *set_spi_9bit(struct slot *slot, const char *value)
{
	bool on;

	if (kstrtobool(value, &on))
		return NOT_A_FLAG;
	if (!slot->board->spi)
		return "spi0 is disabled";

	slot->board->spi->bits_per_word_mask = SPI_BPW_RANGE_MASK(8, on ? 9 : 8);
	return NULL;
}

static const char *set_spi_max_transfer(struct slot *slot, const char *value)
{
	u32 bytes;

	if (kstrtou32(value, 10, &bytes) || bytes < 2)
		return "the limit is a number of bytes from 2";

	WRITE_ONCE(slot->board->max_transfer, bytes);
	return NULL;
}

static const char *set_always_powered(struct slot *slot, const char *value)
{
	struct board *board = slot->board;
	unsigned int i;
	bool on;

	if (kstrtobool(value, &on))
		return NOT_A_FLAG;

	spin_lock_irq(&board->lock);
	board->always_powered = on;
	for (i = 0; i < BOARD_SLOTS; i++)
		slot_follow_lines(&board->slots[i]);
	spin_unlock_irq(&board->lock);

	return NULL;
}

static const char *set_inky_variant(struct slot *slot, const char *value)
{
	u8 variant;

	if (kstrtou8(value, 10, &variant))
		return "the variant is a number up to 255, or 0 for the panel's own";

	WRITE_ONCE(slot->board->inky_variant, variant);
	return NULL;
}

static const char *set_zone_temperature(struct slot *slot, const char *value)
{
	int millicelsius;

	if (kstrtoint(value, 10, &millicelsius))
		return "the temperature is a whole number of millidegrees Celsius";

	sensor_set(millicelsius);
	return NULL;
}

static const char *set_bus_log(struct slot *slot, const char *value)
{
	bool clear = !strcmp(value, "clear");
	bool on;

	if (!clear && kstrtobool(value, &on))
		return "the values are 0, 1 and clear";

	spin_lock_irq(&slot->board->lock);
	if (clear)
		buslog_clear(&slot->log, slot_advance(slot));
	else
		slot->log.paused = !on;
	spin_unlock_irq(&slot->board->lock);

	return NULL;
}

/* The steps of which simctl and init make up a swap and the end of a run. */
static const char *take_step(struct slot *slot, const char *step)
{
	if (!strcmp(step, "attach"))
		return plug_attach(slot);

	if (!strcmp(step, "detach")) {
		plug_detach(slot);
	} else if (!strcmp(step, "finish")) {
		spin_lock_irq(&slot->board->lock);
		slot_finish(slot);
		spin_unlock_irq(&slot->board->lock);
	} else if (!strcmp(step, "exit")) {
		/* No shutdown hook runs, and QEMU ends rather than boot again. */
		emergency_restart();
	} else {
		return "the steps are attach, detach, finish and exit";
	}
	return NULL;
}

static const struct {
	const char *key;
	const char *(*set)(struct slot *slot, const char *value);
} board_keys[] = {
	{ "always-powered", set_always_powered },
	{ "bus-log", set_bus_log },
	{ "gpio-irq", set_gpio_irq },
	{ "inky-variant", set_inky_variant },
	{ "panel", plug_panel },
	{ "press", buttons_press },
	{ "speed", set_speed },
	{ "spi-9bit", set_spi_9bit },
	{ "spi-max-transfer", set_spi_max_transfer },
	{ "step", take_step },
	{ "zone-temperature", set_zone_temperature },
};

const char *control_set(struct slot *slot, const char *key, const char *value)
{
	size_t i;

	lockdep_assert_held(&slot->board->control);

	for (i = 0; i < ARRAY_SIZE(board_keys); i++)
		if (!strcmp(key, board_keys[i].key))
			return board_keys[i].set(slot, value);
	return set_in_model(slot, key, value);
}
