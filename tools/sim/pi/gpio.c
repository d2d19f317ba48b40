// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO block. Only the first bank, which has the header's pins, has levels and events. */
#include "pi.h"

#define GPFSEL0		0x00
#define GPSET0		0x1c
#define GPCLR0		0x28
#define GPLEV0		0x34
#define GPEDS0		0x40
#define GPEDS1		0x44
#define GPREN0		0x4c
#define GPFEN0		0x58
#define GPHEN0		0x64
#define GPLEN0		0x70
#define GPPUD		0x94
#define GPPUDCLK0	0x98
#define BLOCK_SIZE	0x100

#define PINS_PER_FSEL	10
#define FSEL_BITS	3
#define PUD_UP		2
#define BANK_PINS	32
#define BANK_IRQ	49
/* GPIOs 0 to 8 */
#define PULLED_UP_AT_RESET 0x1ff

#define REG(offset)	registers[(offset) / sizeof(uint32_t)]

static uint32_t registers[BLOCK_SIZE / sizeof(uint32_t)];
static uint32_t outputs, output_levels;
static uint32_t driven, driven_levels;
static uint32_t pulled_up = PULLED_UP_AT_RESET;

enum gpio_function gpio_function(unsigned int pin)
{
	uint32_t functions = REG(GPFSEL0 + pin / PINS_PER_FSEL * sizeof(uint32_t));

	return functions >> (pin % PINS_PER_FSEL * FSEL_BITS) & (BIT(FSEL_BITS) - 1);
}

/* A pin that nothing drives or pulls reads low. */
static uint32_t levels(void)
{
	uint32_t outside = (driven & driven_levels) | (~driven & pulled_up);

	return (outputs & output_levels) | (~outputs & outside);
}

bool gpio_level(unsigned int pin)
{
	return levels() & BIT(pin);
}

bool gpio_is_pulled_up(unsigned int pin)
{
	return pulled_up & BIT(pin);
}

const char *gpio_state(unsigned int pin)
{
	if (gpio_function(pin) == GPIO_OUTPUT)
		return gpio_level(pin) ? "high" : "low";
	return gpio_function(pin) == GPIO_INPUT ? "input" : "alternate";
}

void gpio_drive(uint32_t pins, uint32_t pin_levels)
{
	uint32_t before = REG(GPLEV0), now;

	driven = pins;
	driven_levels = pin_levels;
	now = levels();
	REG(GPLEV0) = now;
	REG(GPEDS0) |= (now & ~before & REG(GPREN0)) | (~now & before & REG(GPFEN0)) |
		       (now & REG(GPHEN0)) | (~now & REG(GPLEN0));
	machine_set_irq(BANK_IRQ, REG(GPEDS0));
}

static uint32_t gpio_read(uint32_t offset)
{
	if (offset == GPLEV0)
		panel_update();
	return REG(offset);
}

static void find_outputs(void)
{
	outputs = 0;
	for (unsigned int pin = 0; pin < BANK_PINS; pin++)
		outputs |= gpio_function(pin) == GPIO_OUTPUT ? BIT(pin) : 0;
}

static void gpio_write(uint32_t offset, uint32_t value)
{
	switch (offset) {
	case GPSET0:
		output_levels |= value;
		break;
	case GPCLR0:
		output_levels &= ~value;
		break;
	case GPEDS0:
	case GPEDS1:
		REG(offset) &= ~value;
		break;
	case GPPUDCLK0:
		pulled_up = REG(GPPUD) == PUD_UP ? pulled_up | value : pulled_up & ~value;
		break;
	default:
		REG(offset) = value;
		find_outputs();
	}
	panel_update();
}

const struct block gpio_block = { "header-gpio", 0x200000, BLOCK_SIZE, gpio_read, gpio_write };
