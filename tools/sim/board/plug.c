// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts panels into slots, and their SPI devices onto the bus.
 *
 * Stock kernels cannot change the live device tree. So user space merges an
 * overlay into a copy of the boot tree, and the new device takes its node from
 * that copy. Its GPIO phandles hold in the live tree too.
 */
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "board.h"

#define FDT_HEADER_SIZE 40
#define FDT_TOTAL_SIZE_OFFSET 4
/* The log has room for this much text for each pixel: some frames of the deepest kind. */
#define LOG_BYTES_PER_PIXEL 12
#define SMALLEST_LOG SZ_8M

/* The first whose part of a name the panel has. */
static const struct {
	const char *part;
	struct wiring wiring;
} hats[] = {
	/* The selects, D/C, RES#, BUSY and power */
	{ "inky-impression-13in3", { { 26, 16 }, 22, 27, 17, NO_LINE } },
	{ "inky-", { { 8 }, 22, 27, 17, NO_LINE } },
	{ "adafruit-", { { 8 }, 22, 27, 17, NO_LINE } },
	{ "-it8951", { { 8 }, NO_LINE, 17, 24, NO_LINE } },
	{ "-photopainter", { { 8 }, 25, 17, 24, 27 } },
	{ "", { { 8, 7 }, 25, 17, 24, 18 } },
};

static const struct wiring second_slot = { { 7 }, 5, 6, 12, 13 };

static const struct wiring *wiring_for(const struct slot *slot, const struct sim_panel *panel)
{
	unsigned int i = 0;

	if (slot->index)
		return &second_slot;
	while (!strstr(panel->name, hats[i].part))
		i++;
	return &hats[i].wiring;
}

/* The enabled node on a chip select of the first bus, or NULL. */
struct device_node *plug_find_node(struct device_node *board_node, unsigned int cs)
{
	struct device_node *bus = of_get_child_by_name(board_node, "spi");
	struct device_node *node;
	u32 reg;

	for_each_available_child_of_node(bus, node)
		if (!of_property_read_u32(node, "reg", &reg) && reg == cs)
			break;
	of_node_put(bus);
	return node;
}

static void free_tree(void *memory)
{
	kfree(memory);
}

/* A tree stays for good, since whatever has seen a node may still hold it. */
static struct device_node *unflatten(struct device *dev, const void *blob, size_t size)
{
	struct device_node *root;
	void *memory;

	if (size < FDT_HEADER_SIZE || be32_to_cpup(blob + FDT_TOTAL_SIZE_OFFSET) != size)
		return NULL;

	blob = devm_kmemdup(dev, blob, size, GFP_KERNEL);
	memory = blob ? of_fdt_unflatten_tree(blob, NULL, &root) : NULL;
	if (!memory || devm_add_action_or_reset(dev, free_tree, memory))
		return NULL;
	return root;
}

static ssize_t read_property(struct file *file, struct kobject *kobj,
			     const struct bin_attribute *attr, char *buffer, loff_t pos,
			     size_t size)
{
	const struct property *property = container_of(attr, struct property, attr);

	return memory_read_from_buffer(buffer, size, &pos, property->value, property->length);
}

/* The driver core links each device to its node in sysfs, where programs read the properties. */
static int publish_node(struct device *dev, struct device_node *node)
{
	static unsigned int serial;
	int ret = kobject_add(&node->kobj, &dev->kobj, "node%u", serial++);
	struct property *property;

	for (property = node->properties; property && !ret; property = property->next) {
		sysfs_bin_attr_init(&property->attr);
		property->attr.attr.name = property->name;
		property->attr.attr.mode = 0444;
		property->attr.size = property->length;
		/* Before Linux 6.17 the attribute is not const. */
		property->attr.read = (void *)read_property;
		ret = sysfs_create_bin_file(&node->kobj, &property->attr);
	}
	return ret;
}

int plug_load_tree(struct slot *slot, const void *blob, size_t size)
{
	struct device *dev = slot->board->dev;
	struct device_node *root = unflatten(dev, blob, size);
	struct device_node *board_node, *node, *gpio, *pins;

	board_node = root ? of_get_child_by_name(root, "sim-board") : NULL;
	node = board_node ? plug_find_node(board_node, slot->index) : NULL;
	if (!node)
		return -EINVAL;

	gpio = of_get_child_by_name(board_node, "gpio");
	for_each_child_of_node(gpio, pins)
		pins_apply_node(slot->board, pins);

	slot->node = node;
	return publish_node(dev, node);
}

static bool has_property(const struct device_node *node, const char *name)
{
	return of_find_property(node, name, NULL);
}

/*
 * A true node says what glass is fitted and how it is strapped. A value that
 * the model refuses leaves its default, and is for the driver to refuse too.
 */
static void follow_node(struct slot *slot)
{
	const struct device_node *node = slot->node;
	const char *ink;
	char number[12];
	s32 vcom;

	if (!node || of_node_name_eq(node, "spidev"))
		return;

	slot->plugged.three_wire = !has_property(node, "dc-gpios") &&
				   !sim_has_packets(slot->plugged.panel);
	if (has_property(node, "new-glass"))
		slot_set(slot, "new-glass", "1");
	if (has_property(node, "firmware-name"))
		slot_set(slot, "custom-waveform", "1");
	if (!of_property_read_string(node, "ink", &ink))
		slot_set(slot, "ink", ink);
	if (!of_property_read_s32(node, "vcom-millivolt", &vcom)) {
		snprintf(number, sizeof(number), "%u", abs(vcom));
		slot_set(slot, "vcom", number);
	}
}

/* Takes the panel out, and leaves its lines as they were at boot. */
static void empty(struct slot *slot)
{
	const struct wiring *wiring = slot->plugged.wiring;
	struct board *board = slot->board;
	void *memory = slot->plugged.memory;

	if (!wiring)
		return;

	spin_lock_irq(&board->lock);
	slot_finish(slot);
	if (wiring->dc != NO_LINE)
		line_restore(board, wiring->dc);
	line_restore(board, wiring->reset);
	line_restore(board, wiring->busy);
	if (wiring->power != NO_LINE)
		line_restore(board, wiring->power);
	slot->plugged = (struct connection){ };
	slot->timer_due = SIM_NEVER;
	spin_unlock_irq(&board->lock);

	vfree(memory);
}

/* Nothing reads or writes the log of an empty slot. */
static bool fit_log(struct buslog *log, const struct sim_panel *panel)
{
	size_t size = max(LOG_BYTES_PER_PIXEL * panel->width * panel->height, SMALLEST_LOG);

	if (size != log->size || !log->text) {
		vfree(log->text);
		log->text = vmalloc(size);
		log->size = size;
	}
	log->packets = sim_has_packets(panel);
	return log->text;
}

const char *plug_panel(struct slot *slot, const char *name)
{
	const struct sim_panel *panel = sim_panel_find(name);
	struct connection *plugged = &slot->plugged;
	struct sim_model *model;
	void *memory;

	if (!panel)
		return "no such panel";
	if (plugged->panel)
		return "the slot holds a panel; use simctl plug";
	if (slot->index && sim_select_count(panel) > 1)
		return "the second slot has only one chip select";

	memory = fit_log(&slot->log, panel) ? vzalloc(sim_model_size(panel)) : NULL;
	if (!memory)
		return "out of memory";
	model = sim_model_init(memory, panel, slot_report, slot);

	spin_lock_irq(&slot->board->lock);
	buslog_clear(&slot->log, slot_advance(slot));
	plugged->panel = panel;
	plugged->wiring = wiring_for(slot, panel);
	plugged->memory = memory;
	plugged->model = model;
	slot_set(slot, "speed", slot->speed);
	follow_node(slot);
	slot_follow_lines(slot);
	slot_update_busy(slot);
	spin_unlock_irq(&slot->board->lock);

	return NULL;
}

/* A panel that drives both of the bus's selects itself leaves no second slot. */
static int follow_bus(struct slot *slot)
{
	bool held = bus_has_selects(slot->node->parent);

	if (!held && !slot->index)
		plug_detach(&slot->board->slots[1]);
	return bus_set_selects(slot->board, held);
}

/* Makes the SPI device, as the SPI core does from a node of the live tree. */
const char *plug_attach(struct slot *slot)
{
	struct spi_board_info info = { .chip_select = slot->index, .controller_data = slot };
	const struct device_node *node = slot->node;
	const char *compatible, *comma;

	if (!slot->board->spi || of_property_read_string(node, "compatible", &compatible))
		return "there is no node with a compatible string";
	if (follow_bus(slot))
		return "the bus's chip selects are in use";

	comma = strchr(compatible, ',');
	strscpy(info.modalias, comma ? comma + 1 : compatible, sizeof(info.modalias));
	of_property_read_u32(node, "spi-max-frequency", &info.max_speed_hz);
	info.mode = (has_property(node, "spi-cpha") ? SPI_CPHA : 0) |
		    (has_property(node, "spi-cpol") ? SPI_CPOL : 0) |
		    (has_property(node, "spi-cs-high") ? SPI_CS_HIGH : 0) |
		    (has_property(node, "spi-lsb-first") ? SPI_LSB_FIRST : 0) |
		    (has_property(node, "spi-3wire") ? SPI_3WIRE : 0);

	return spi_new_device(slot->board->spi, &info) ? NULL : "the SPI core refused the device";
}

/* Removes the SPI device, which unbinds its driver, and then the panel. */
void plug_detach(struct slot *slot)
{
	struct device *dev = NULL;
	char name[16];

	snprintf(name, sizeof(name), "spi0.%u", slot->index);
	if (slot->board->spi)
		dev = device_find_child_by_name(&slot->board->spi->dev, name);
	if (dev) {
		spi_unregister_device(to_spi_device(dev));
		put_device(dev);
	}
	empty(slot);
}
