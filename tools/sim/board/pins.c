// SPDX-License-Identifier: GPL-2.0-only
/* The pin controller, which takes the brcm,pins nodes of a Raspberry Pi overlay. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinconf.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/slab.h>

#include "board.h"

#define LAST_FUNCTION 7

/* A map points at its configuration. */
static unsigned long pull_configs[] = { PULL_NONE, PULL_DOWN, PULL_UP };

void pins_set_pull(struct board *board, unsigned int offset, enum pull pull)
{
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	board->lines[offset].pull = pull;
	spin_unlock_irqrestore(&board->lock, flags);
}

/* A list has a value for each pin, or one for all. Returns it, or an error. */
static int read_setting(const struct device_node *node, const char *name, int index, u32 most)
{
	int count = of_property_count_u32_elems(node, name);
	u32 value;

	if (count < 0)
		return -ENOENT;
	if (count != 1 && count != of_property_count_u32_elems(node, "brcm,pins"))
		return -EINVAL;
	if (of_property_read_u32_index(node, name, count == 1 ? 0 : index, &value) || value > most)
		return -EINVAL;
	return value;
}

/* Checks one pin as a Pi does. Returns its line, with a negative @pull for none given. */
static int read_pin(const struct device_node *node, int index, int *pull)
{
	int function = read_setting(node, "brcm,function", index, LAST_FUNCTION);

	*pull = read_setting(node, "brcm,pull", index, PULL_UP);
	if (function == -EINVAL || *pull == -EINVAL || (function < 0 && *pull < 0))
		return -EINVAL;
	return read_setting(node, "brcm,pins", index, BOARD_LINES - 1);
}

/* For a node outside the live tree, where the pinctrl core cannot find it. */
void pins_apply_node(struct board *board, const struct device_node *node)
{
	int i, line, pull;

	for (i = 0; i < of_property_count_u32_elems(node, "brcm,pins"); i++) {
		line = read_pin(node, i, &pull);
		if (line >= 0 && pull >= 0)
			pins_set_pull(board, line, pull);
	}
}

static int pins_count(struct pinctrl_dev *pins)
{
	return BOARD_LINES;
}

static const char *pins_name(struct pinctrl_dev *pins, unsigned int line)
{
	struct board *board = pinctrl_dev_get_drvdata(pins);

	return board->chip.names[line];
}

static int pins_node_to_map(struct pinctrl_dev *pins, struct device_node *node,
			    struct pinctrl_map **maps, unsigned int *map_count)
{
	int count = of_property_count_u32_elems(node, "brcm,pins");
	struct pinctrl_map *map;
	int i, line, pull;

	if (count <= 0)
		goto invalid;

	*map_count = 0;
	*maps = kcalloc(count, sizeof(**maps), GFP_KERNEL);
	if (!*maps)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		line = read_pin(node, i, &pull);
		if (line < 0) {
			kfree(*maps);
			goto invalid;
		}
		if (pull < 0)
			continue;

		map = &(*maps)[(*map_count)++];
		map->type = PIN_MAP_TYPE_CONFIGS_PIN;
		map->data.configs.group_or_pin = pins_name(pins, line);
		map->data.configs.configs = &pull_configs[pull];
		map->data.configs.num_configs = 1;
	}
	/* The core frees only maps that it keeps. */
	if (!*map_count)
		kfree(*maps);
	return 0;

invalid:
	pr_err("%pOF: bad brcm,pins, brcm,function or brcm,pull\n", node);
	return -EINVAL;
}

static void pins_free_map(struct pinctrl_dev *pins, struct pinctrl_map *maps, unsigned int count)
{
	kfree(maps);
}

static int pins_configure(struct pinctrl_dev *pins, unsigned int line, unsigned long *configs,
			  unsigned int count)
{
	pins_set_pull(pinctrl_dev_get_drvdata(pins), line, configs[count - 1]);
	return 0;
}

static const struct pinctrl_ops pins_ops = {
	.get_groups_count = pins_count,
	.get_group_name = pins_name,
	.dt_node_to_map = pins_node_to_map,
	.dt_free_map = pins_free_map,
};

static const struct pinconf_ops pins_config_ops = {
	.pin_config_set = pins_configure,
};

int pins_add(struct device *dev, const char *const *names)
{
	static struct pinctrl_pin_desc pins[BOARD_LINES];
	static struct pinctrl_desc desc = {
		.name = "sim-pins",
		.pins = pins,
		.npins = BOARD_LINES,
		.pctlops = &pins_ops,
		.confops = &pins_config_ops,
		.owner = THIS_MODULE,
	};
	unsigned int i;

	for (i = 0; i < BOARD_LINES; i++) {
		pins[i].number = i;
		pins[i].name = names[i];
	}
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &desc, board_of(dev)));
}
