// SPDX-License-Identifier: GPL-2.0-only
/* An SPI controller with the limits of a Raspberry Pi's. */
#include <linux/gpio/consumer.h>
#include <linux/gpio/machine.h>
#include <linux/of.h>
#include <linux/sched/signal.h>

#include "board.h"

#define PI_MAX_HZ 125000000
#define PI_MIN_HZ 3815
#define FIRST_SELECT_LINE 8
/* An emulated CPU wakes about this late, so the end of a wait is spun. */
#define SPIN_NS (300 * NSEC_PER_USEC)

static int refuse(struct board *board, const char *rule, const char *detail)
{
	spin_lock_irq(&board->lock);
	slot_report(&board->slots[0], true, rule, detail);
	spin_unlock_irq(&board->lock);

	return -EINVAL;
}

static void wait_until(u64 end, u64 length)
{
	if (length > SPIN_NS) {
		ktime_t wake = ns_to_ktime(end - SPIN_NS);

		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&wake, HRTIMER_MODE_ABS));
	}
	while (ktime_get_ns() < end)
		barrier();
}

static int board_transfer_one(struct spi_controller *host, struct spi_device *spi,
			      struct spi_transfer *transfer)
{
	struct board *board = spi_controller_get_devdata(host);
	bool first = list_is_first(&transfer->transfer_list, &host->cur_msg->transfers);
	u64 start = ktime_get_ns(), length = wire_time(transfer);
	unsigned int i;
	int ret;

	if (!dma_safe(transfer->tx_buf) || !dma_safe(transfer->rx_buf))
		return refuse(board, "dma-unsafe", "an SPI buffer is on a stack or in a module");
	if (transfer->len > READ_ONCE(board->max_transfer))
		return refuse(board, "transfer-size", "an SPI transfer is above the limit");
	/* Not a Pi's way, but that of the controllers which wait interruptibly. */
	if (signal_pending(current))
		return -EINTR;

	transfer->effective_speed_hz = transfer->speed_hz;
	if (transfer->rx_buf && transfer->rx_buf != transfer->tx_buf)
		memset(transfer->rx_buf, 0, transfer->len);

	for (i = 0; host == board->spi && i < BOARD_SLOTS; i++) {
		/* Only this bus's own messages move its chip selects. */
		if (!READ_ONCE(board->slots[i].plugged.selected))
			continue;
		ret = wire_transfer(&board->slots[i], transfer, first, start);
		if (ret)
			return ret;
	}

	wait_until(start + length, length);
	return 0;
}

static int board_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct board *board = spi_controller_get_devdata(host);

	if (host == board->spi)
		WRITE_ONCE(board->spi_mode, message->spi->mode);
	return 0;
}

static size_t board_max_transfer_size(struct spi_device *spi)
{
	struct board *board = spi_controller_get_devdata(spi->controller);

	return READ_ONCE(board->max_transfer);
}

/* spi_new_device() takes no node, but calls this before the device is added. */
static int board_setup(struct spi_device *spi)
{
	struct slot *slot = spi->controller_data;

	if (slot && !spi->dev.of_node)
		device_set_node(&spi->dev, of_fwnode_handle(of_node_get(slot->node)));
	return 0;
}

bool bus_has_selects(const struct device_node *bus)
{
	return of_property_count_u32_elems(bus, "cs-gpios") > 0;
}

/* The SPI core would keep them for good, but a swap may bring a panel that needs the pins. */
int bus_set_selects(struct board *board, bool held)
{
	static const char *const labels[BOARD_SLOTS] = { "spi0 CS0", "spi0 CS1" };
	struct gpio_desc *select;
	unsigned int i;

	for (i = 0; i < BOARD_SLOTS; i++) {
		if (held == !!board->selects[i])
			continue;

		gpiochip_free_own_desc(board->selects[i]);
		select = held ? gpiochip_request_own_desc(&board->chip, FIRST_SELECT_LINE - i,
							  labels[i], GPIO_ACTIVE_LOW,
							  GPIOD_OUT_LOW) : NULL;
		if (IS_ERR(select))
			return PTR_ERR(select);
		board->selects[i] = select;
	}
	return 0;
}

static int board_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board *board = board_of(dev);
	struct spi_controller *host;
	u32 bus;
	int ret;

	ret = of_property_read_u32(dev->of_node, "reg", &bus);
	if (ret)
		return dev_err_probe(dev, ret, "no bus number in reg\n");

	host = __devm_spi_alloc_controller(dev, 0, false);
	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, board);
	device_set_node(&host->dev, dev_fwnode(dev));
	host->bus_num = bus;
	host->num_chipselect = BUS_SELECTS;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS | SPI_3WIRE;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->min_speed_hz = PI_MIN_HZ;
	host->max_speed_hz = PI_MAX_HZ;
	host->max_transfer_size = board_max_transfer_size;
	host->setup = board_setup;
	host->prepare_message = board_prepare_message;
	host->transfer_one = board_transfer_one;

	if (bus == 0) {
		host->cs_gpiods = board->selects;
		ret = bus_set_selects(board, bus_has_selects(dev->of_node));
		if (ret)
			return dev_err_probe(dev, ret, "cannot take the chip selects\n");
	}

	ret = devm_spi_register_controller(dev, host);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the SPI controller\n");

	if (bus == 0)
		board->spi = host;
	return 0;
}

static const struct of_device_id board_spi_match[] = {
	{ .compatible = "epaper-sim,spi" },
	{ }
};

struct platform_driver board_spi_driver = {
	.driver = {
		.name = "sim-spi",
		.of_match_table = board_spi_match,
		.suppress_bind_attrs = true,
	},
	.probe = board_spi_probe,
};
