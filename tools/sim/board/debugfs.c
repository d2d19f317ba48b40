// SPDX-License-Identifier: GPL-2.0-only
/* The files of each slot, in /sys/kernel/debug/epaper-sim/SLOT. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

#define LONGEST_SETTING 128
#define LARGEST_TREE SZ_2M

static void put_number(struct seq_file *file, const char *key, u64 value)
{
	seq_printf(file, "%s %llu\n", key, value);
}

static void put_model_stats(struct seq_file *file, struct slot *slot)
{
	const struct sim_panel *panel = slot->plugged.panel;
	struct sim_stats stats;
	unsigned int i;

	sim_get_stats(slot->plugged.model, slot->now, &stats);
	put_number(file, "full_refreshes", stats.full_refreshes);
	put_number(file, "partial_refreshes", stats.partial_refreshes);
	put_number(file, "bytes", stats.bytes);
	put_number(file, "violations", slot->board->violations);
	put_number(file, "high_voltage", stats.high_voltage);
	put_number(file, "asleep", stats.asleep);
	put_number(file, "fast_refreshes", stats.fast_refreshes);
	put_number(file, "grey_refreshes", stats.grey_refreshes);
	put_number(file, "warnings", stats.warnings);
	put_number(file, "resets", stats.resets);
	put_number(file, "refreshing", stats.refreshing);
	put_number(file, "refresh_end_ns", stats.refresh_end);
	put_number(file, "waveform_ns", stats.waveform_ns);
	put_number(file, "width", panel->width);
	put_number(file, "height", panel->height);
	seq_printf(file, "panel %s\nborder %s\ninks %s\n", panel->name, sim_ink_name(stats.border),
		   sim_inks_name(panel->inks));
	put_number(file, "flashes", stats.flashes);
	put_number(file, "flashed_pixels", stats.flashed_pixels);
	for (i = SIM_INIT; sim_has_packets(panel) && i < SIM_WAVEFORM_COUNT; i++)
		seq_printf(file, "%s_refreshes %u\n", sim_waveform_name(i), stats.waveforms[i]);
}

static void put_board_stats(struct seq_file *file, struct slot *slot)
{
	const struct connection *plugged = &slot->plugged;
	const struct line *busy = &slot->board->lines[plugged->wiring->busy];

	put_number(file, "now_ns", slot->now);
	put_number(file, "messages", plugged->counts[UNIT_MESSAGE]);
	put_number(file, "transfers", plugged->counts[UNIT_TRANSFER]);
	put_number(file, "commands", plugged->counts[UNIT_COMMAND]);
	put_number(file, "selects", plugged->selects);
	put_number(file, "wire_ns", plugged->wire_ns);
	put_number(file, "spi_hz", plugged->spi_hz);
	put_number(file, "busy_irqs", busy->irqs);
	put_number(file, "busy_reads", busy->reads);
	put_number(file, "powered", plugged->powered);
	put_number(file, "reset_pulse_ns", plugged->reset_pulse_ns);
	put_number(file, "fault_pending", !!plugged->fail_at);
}

static int stats_show(struct seq_file *file, void *unused)
{
	struct slot *slot = file->private;

	spin_lock_irq(&slot->board->lock);
	slot_advance(slot);
	if (slot->plugged.model) {
		put_model_stats(file, slot);
		put_board_stats(file, slot);
	} else {
		put_number(file, "violations", slot->board->violations);
	}
	spin_unlock_irq(&slot->board->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(stats);

static int glass_show(struct seq_file *file, void *unused)
{
	struct slot *slot = file->private;
	const struct connection *plugged = &slot->plugged;

	spin_lock_irq(&slot->board->lock);
	if (plugged->model)
		seq_write(file, sim_glass(plugged->model, slot_advance(slot)),
			  plugged->panel->width * plugged->panel->height);
	spin_unlock_irq(&slot->board->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

static int reports_show(struct seq_file *file, void *unused)
{
	struct slot *slot = file->private;

	spin_lock_irq(&slot->board->lock);
	seq_write(file, slot->reports, slot->reports_length);
	spin_unlock_irq(&slot->board->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(reports);

static int bus_show(struct seq_file *file, void *unused)
{
	struct slot *slot = file->private;
	const struct sim_panel *panel;
	char tail[BUSLOG_TAIL_SIZE];
	size_t length;

	mutex_lock(&slot->board->control);

	spin_lock_irq(&slot->board->lock);
	slot_advance(slot);
	panel = slot->plugged.panel;
	length = slot->log.length;
	buslog_tail(&slot->log, tail);
	spin_unlock_irq(&slot->board->lock);

	if (panel) {
		seq_printf(file, "# panel: %s %ux%u\n", panel->name, panel->width, panel->height);
		seq_write(file, slot->log.text, length);
		seq_puts(file, tail);
	}

	mutex_unlock(&slot->board->control);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(bus);

/* Takes "KEY VALUE". The reason for a refusal can then be read from the same open file. */
static ssize_t control_write(struct file *file, const char __user *user, size_t size, loff_t *pos)
{
	struct slot *slot = file_inode(file)->i_private;
	char text[LONGEST_SETTING] = "";
	const char *key, *refusal;
	char *value;

	if (size >= sizeof(text))
		return -E2BIG;
	if (copy_from_user(text, user, size))
		return -EFAULT;

	value = strim(text);
	key = strsep(&value, " ");

	mutex_lock(&slot->board->control);
	refusal = control_set(slot, key, value ?: "");
	mutex_unlock(&slot->board->control);

	file->private_data = (void *)refusal;
	*pos = 0;
	return refusal ? -EINVAL : size;
}

static ssize_t control_read(struct file *file, char __user *user, size_t size, loff_t *pos)
{
	const char *refusal = file->private_data ?: "";

	return simple_read_from_buffer(user, size, pos, refusal, strlen(refusal));
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.read = control_read,
	.write = control_write,
};

/* Takes a whole flattened device tree in one write. */
static ssize_t tree_write(struct file *file, const char __user *user, size_t size, loff_t *pos)
{
	struct slot *slot = file_inode(file)->i_private;
	void *blob;
	int ret;

	if (size > LARGEST_TREE)
		return -E2BIG;

	blob = vmemdup_user(user, size);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&slot->board->control);
	ret = plug_load_tree(slot, blob, size);
	mutex_unlock(&slot->board->control);

	kvfree(blob);
	return ret ?: size;
}

static const struct file_operations tree_fops = {
	.owner = THIS_MODULE,
	.write = tree_write,
};

void board_debugfs_add(struct board *board)
{
	struct dentry *root = debugfs_create_dir("epaper-sim", NULL);
	unsigned int i;

	for (i = 0; i < BOARD_SLOTS; i++) {
		const char name[] = { '0' + i, '\0' };
		struct dentry *dir = debugfs_create_dir(name, root);
		struct slot *slot = &board->slots[i];

		debugfs_create_file("control", 0600, dir, slot, &control_fops);
		debugfs_create_file("tree", 0200, dir, slot, &tree_fops);
		debugfs_create_file("stats", 0444, dir, slot, &stats_fops);
		debugfs_create_file("glass", 0444, dir, slot, &glass_fops);
		debugfs_create_file("reports", 0444, dir, slot, &reports_fops);
		debugfs_create_file("bus", 0444, dir, slot, &bus_fops);
	}
}
