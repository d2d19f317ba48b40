// SPDX-License-Identifier: GPL-2.0-only
/* A test-only module. It lives as long as the guest, so it cannot be unloaded. */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/pid.h>
#include <linux/sched/signal.h>

#include "board.h"

#define PI_MAX_TRANSFER 65532
#define RESULTS_TIMEOUT_S 100

static int supervisor = 1;
module_param(supervisor, int, 0644);
MODULE_PARM_DESC(supervisor, "the process that hears of a shutdown, and sends the results");

static int board_probe(struct platform_device *pdev)
{
	struct device_node *node = of_find_node_by_path("/sim-board");
	struct board *board;
	unsigned int i;
	int ret;

	if (!node)
		return dev_err_probe(&pdev->dev, -ENODEV, "the device tree has no /sim-board\n");

	board = devm_kzalloc(&pdev->dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->dev = &pdev->dev;
	board->max_transfer = PI_MAX_TRANSFER;
	spin_lock_init(&board->lock);
	mutex_init(&board->control);
	for (i = 0; i < BOARD_LINES; i++)
		line_restore(board, i);
	for (i = 0; i < BOARD_SLOTS; i++) {
		slot_init(&board->slots[i], board, i);
		board->slots[i].node = plug_find_node(node, i);
	}
	platform_set_drvdata(pdev, board);
	board_debugfs_add(board);

	ret = dma_watch_modules();
	if (ret)
		return ret;

	return of_platform_populate(node, NULL, NULL, &pdev->dev);
}

/*
 * Devices shut down from the newest to the oldest. So by now the panels'
 * drivers have had their turn, while the disk and the ports to the host still
 * work, as does user space. Init sends the results and ends the machine.
 */
static void board_shutdown(struct platform_device *pdev)
{
	struct board *board = platform_get_drvdata(pdev);
	struct pid *init = find_get_pid(supervisor);
	unsigned int i;

	spin_lock_irq(&board->lock);
	for (i = 0; i < BOARD_SLOTS; i++)
		slot_finish(&board->slots[i]);
	spin_unlock_irq(&board->lock);

	kill_pid(init, SIGPWR, 1);
	put_pid(init);
	ssleep(RESULTS_TIMEOUT_S);
}

static struct platform_driver board_driver = {
	.driver = {
		.name = "sim-board",
		.suppress_bind_attrs = true,
	},
	.probe = board_probe,
	.shutdown = board_shutdown,
};

static struct platform_driver *const drivers[] = {
	&board_gpio_driver,
	&board_spi_driver,
	&board_i2c_driver,
	&board_sensor_driver,
	&board_driver,
};

static int __init board_init(void)
{
	struct platform_device *pdev;
	int ret;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	/* Made here, not from the device tree, to be newer than the virtio devices. */
	pdev = platform_device_register_simple("sim-board", PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(pdev))
		platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	return PTR_ERR_OR_ZERO(pdev);
}
module_init(board_init);

MODULE_DESCRIPTION("Virtual board of the e-paper simulator");
MODULE_LICENSE("GPL");
