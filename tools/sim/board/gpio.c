// SPDX-License-Identifier: GPL-2.0-only
/* The header's GPIO chip and its interrupts. */
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "board.h"

/* A Pi starts with these lines pulled up, and the others of its header down. */
#define LAST_PULLED_UP 8

static char *gpio_label = "pinctrl-bcm2835";
module_param(gpio_label, charp, 0444);
MODULE_PARM_DESC(gpio_label, "The GPIO chip's label; a Pi 5 has pinctrl-rp1");

bool line_level(const struct line *line)
{
	if (line->output)
		return line->value;
	return line->driven ? line->input : line->pull == PULL_UP;
}

void line_restore(struct board *board, unsigned int offset)
{
	board->lines[offset] = (struct line){
		.pull = offset <= LAST_PULLED_UP ? PULL_UP : PULL_DOWN,
	};
}

/* A panel takes or leaves a line. A @silent change raises no interrupt. */
void line_drive(struct board *board, unsigned int offset, bool driven, bool level, bool silent)
{
	struct line *line = &board->lines[offset];
	unsigned int trigger = READ_ONCE(line->trigger);
	bool before = line_level(line);

	line->driven = driven;
	line->input = level;
	if (silent || line_level(line) == before || !test_bit(offset, board->irq_unmasked))
		return;

	if (trigger & (before ? IRQ_TYPE_EDGE_FALLING : IRQ_TYPE_EDGE_RISING))
		set_bit(offset, board->irq_edges);
	irq_work_queue(&board->irq_work);
}

static bool take_irq(struct board *board, unsigned int offset)
{
	struct line *line = &board->lines[offset];
	unsigned long flags;
	unsigned int level;
	bool raised;

	spin_lock_irqsave(&board->lock, flags);
	level = line_level(line) ? IRQ_TYPE_LEVEL_HIGH : IRQ_TYPE_LEVEL_LOW;
	raised = test_and_clear_bit(offset, board->irq_edges) || (READ_ONCE(line->trigger) & level);
	line->irqs += raised;
	spin_unlock_irqrestore(&board->lock, flags);

	return raised;
}

static void deliver_irqs(struct irq_work *work)
{
	struct board *board = container_of(work, struct board, irq_work);
	unsigned int offset;

	for_each_set_bit(offset, board->irq_unmasked, BOARD_LINES)
		if (take_irq(board, offset))
			generic_handle_domain_irq(board->chip.irq.domain, offset);
}

static struct board *board_of_irq(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

static void board_irq_mask(struct irq_data *data)
{
	struct board *board = board_of_irq(data);

	clear_bit(irqd_to_hwirq(data), board->irq_unmasked);
	clear_bit(irqd_to_hwirq(data), board->irq_edges);
	gpiochip_disable_irq(&board->chip, irqd_to_hwirq(data));
}

static void board_irq_unmask(struct irq_data *data)
{
	struct board *board = board_of_irq(data);

	gpiochip_enable_irq(&board->chip, irqd_to_hwirq(data));
	set_bit(irqd_to_hwirq(data), board->irq_unmasked);
	if (irqd_is_level_type(data))
		irq_work_queue(&board->irq_work);
}

static int board_irq_set_type(struct irq_data *data, unsigned int type)
{
	WRITE_ONCE(board_of_irq(data)->lines[irqd_to_hwirq(data)].trigger, type);
	irq_set_handler_locked(data, type & IRQ_TYPE_LEVEL_MASK ? handle_level_irq :
								  handle_simple_irq);
	return 0;
}

static const struct irq_chip board_irq_chip = {
	.name = "sim-gpio",
	.irq_mask = board_irq_mask,
	.irq_unmask = board_irq_unmask,
	.irq_set_type = board_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static int board_to_irq(struct gpio_chip *chip, unsigned int offset)
{
	struct board *board = gpiochip_get_data(chip);

	return READ_ONCE(board->no_gpio_irq) ? -ENXIO : board->to_irq(chip, offset);
}

static int configure(struct gpio_chip *chip, unsigned int offset, bool output, bool value)
{
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags;
	unsigned int i;
	bool fails;

	spin_lock_irqsave(&board->lock, flags);
	fails = value && fault_holds_low(board, offset);
	board->lines[offset].output = output;
	board->lines[offset].value = value && !fails;
	for (i = 0; i < BOARD_SLOTS; i++)
		slot_follow_lines(&board->slots[i]);
	spin_unlock_irqrestore(&board->lock, flags);

	return fails ? -EIO : 0;
}

static int board_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	return configure(chip, offset, false, false);
}

static int board_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	return configure(chip, offset, true, value);
}

static int board_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	struct board *board = gpiochip_get_data(chip);

	return READ_ONCE(board->lines[offset].output) ? GPIO_LINE_DIRECTION_OUT :
							GPIO_LINE_DIRECTION_IN;
}

static int board_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	return configure(chip, offset,
			 board_get_direction(chip, offset) == GPIO_LINE_DIRECTION_OUT, value);
}

static void __maybe_unused board_set_void(struct gpio_chip *chip, unsigned int offset, int value)
{
	board_set(chip, offset, value);
}

static int board_get(struct gpio_chip *chip, unsigned int offset)
{
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags;
	unsigned int i;
	bool level;

	spin_lock_irqsave(&board->lock, flags);
	for (i = 0; i < BOARD_SLOTS; i++)
		slot_advance(&board->slots[i]);
	board->lines[offset].reads++;
	level = line_level(&board->lines[offset]);
	spin_unlock_irqrestore(&board->lock, flags);

	return level;
}

static int board_set_config(struct gpio_chip *chip, unsigned int offset, unsigned long config)
{
	struct board *board = gpiochip_get_data(chip);

	switch (pinconf_to_config_param(config)) {
	case PIN_CONFIG_BIAS_DISABLE:
		pins_set_pull(board, offset, PULL_NONE);
		return 0;
	case PIN_CONFIG_BIAS_PULL_DOWN:
		pins_set_pull(board, offset, PULL_DOWN);
		return 0;
	case PIN_CONFIG_BIAS_PULL_UP:
		pins_set_pull(board, offset, PULL_UP);
		return 0;
	default:
		/* The one refusal that gpiolib takes for "optional". */
		return -ENOTSUPP;
	}
}

static const char *const *make_line_names(struct device *dev)
{
	const char **names = devm_kcalloc(dev, BOARD_LINES, sizeof(*names), GFP_KERNEL);
	unsigned int i;

	for (i = 0; names && i < BOARD_LINES; i++) {
		names[i] = devm_kasprintf(dev, GFP_KERNEL, "GPIO%u", i);
		if (!names[i])
			return NULL;
	}
	return names;
}

static int board_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board *board = board_of(dev);
	struct gpio_chip *chip = &board->chip;
	int ret;

	chip->names = make_line_names(dev);
	if (!chip->names)
		return -ENOMEM;

	chip->label = gpio_label;
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = BOARD_LINES;
	chip->get_direction = board_get_direction;
	chip->direction_input = board_direction_input;
	chip->direction_output = board_direction_output;
	chip->get = board_get;
#ifdef HAVE_GPIO_SET_RV
	chip->set_rv = board_set;
#else
	chip->set = __builtin_choose_expr(GPIO_SET_CAN_FAIL, board_set, board_set_void);
#endif
	chip->set_config = board_set_config;
	gpio_irq_chip_set_chip(&chip->irq, &board_irq_chip);
	chip->irq.handler = handle_bad_irq;
	chip->irq.default_type = IRQ_TYPE_NONE;
	board->irq_work = IRQ_WORK_INIT_HARD(deliver_irqs);

	ret = devm_gpiochip_add_data(dev, chip, board);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the GPIO chip\n");

	board->to_irq = chip->to_irq;
	chip->to_irq = board_to_irq;

	return pins_add(dev, chip->names);
}

static const struct of_device_id board_gpio_match[] = {
	{ .compatible = "epaper-sim,gpio" },
	{ }
};

struct platform_driver board_gpio_driver = {
	.driver = {
		.name = "sim-gpio",
		.of_match_table = board_gpio_match,
		.suppress_bind_attrs = true,
	},
	.probe = board_gpio_probe,
};
