/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The virtual board: a Raspberry Pi's header with two slots for panels.
 *
 * &board.lock guards the lines, the slots and their models, and is taken in
 * interrupts. &board.control is taken before it by whatever replaces a model,
 * a log or an SPI device.
 */
#ifndef BOARD_H
#define BOARD_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/spinlock.h>

#include "buslog.h"
#include "model.h"

#define BOARD_LINES 54
#define BOARD_SLOTS 2
#define BUS_SELECTS 3
#define PANEL_CHIPS 2
#define NO_LINE U8_MAX
#define REPORTS_SIZE SZ_32K

/* &gpio_chip.set returns an error from Linux 6.17 on; some kernels before have set_rv for it. */
#ifdef HAVE_GPIO_SET_RV
#define GPIO_SET_CAN_FAIL true
#else
#define GPIO_SET_CAN_FAIL __same_type(((struct gpio_chip *)NULL)->set(NULL, 0, 0), int)
#endif

/* The values of brcm,pull. */
enum pull {
	PULL_NONE,
	PULL_DOWN,
	PULL_UP,
};

/**
 * struct line - one GPIO
 * @output: the host drives it, to @value
 * @value: the host's level
 * @driven: a panel drives it, to @input
 * @input: the panel's level
 * @pull: its bias
 * @trigger: the IRQ_TYPE_* of its interrupt; written without the lock
 * @reads: times that the host has read it
 * @irqs: interrupts that it has raised
 */
struct line {
	bool output;
	bool value;
	bool driven;
	bool input;
	enum pull pull;
	unsigned int trigger;
	u64 reads;
	u64 irqs;
};

/**
 * struct wiring - the GPIOs that a panel's pins are on
 * @cs: the select of each chip that it has, the left one's first
 * @dc: data or command, or NO_LINE
 * @reset: RES#
 * @busy: BUSY
 * @power: the supply's switch, or NO_LINE
 */
struct wiring {
	u8 cs[PANEL_CHIPS];
	u8 dc;
	u8 reset;
	u8 busy;
	u8 power;
};

/* A lasting fault in the wires between the header and the panel. */
enum wire_fault {
	WIRE_SOUND,
	WIRE_NO_PANEL,
	WIRE_BUSY_LOW,
	WIRE_BUSY_HIGH,
	WIRE_LOST_EDGE,
	WIRE_SPI_ERROR,
	WIRE_DC_ERROR,
};

enum bus_unit {
	UNIT_MESSAGE,
	UNIT_TRANSFER,
	UNIT_COMMAND,
	UNIT_COUNT
};

/**
 * struct connection - what belongs to the panel now in a slot
 * @panel: its kind; NULL in an empty slot
 * @wiring: its pins
 * @memory: holds @model
 * @model: its controller and glass
 * @three_wire: it is strapped to take D/C as a ninth bit
 * @powered: its supply is on
 * @in_reset: RES# is low
 * @selected: a bit for each chip whose CS is low
 * @selected_bytes: bytes since CS last moved
 * @busy: it asserts BUSY
 * @running: it has packets, and a refresh runs
 * @finished: the model was told that the host is gone
 * @shift: the bits of an incomplete word
 * @shift_count: their number
 * @fault: the state of its wires
 * @fail_unit: what @fail_at counts
 * @fail_at: the value of @counts at which a transfer fails; 0 for never
 * @counts: messages, transfers and commands sent to it
 * @selects: CS-low periods
 * @wire_ns: time for which the clock ran
 * @spi_hz: the clock of the newest transfer
 * @reset_start: when RES# last fell
 * @reset_pulse_ns: the length of the newest whole pulse
 */
struct connection {
	const struct sim_panel *panel;
	const struct wiring *wiring;
	void *memory;
	struct sim_model *model;
	bool three_wire;
	bool powered;
	bool in_reset;
	unsigned int selected;
	unsigned int selected_bytes;
	bool busy;
	bool running;
	bool finished;
	u32 shift;
	unsigned int shift_count;
	enum wire_fault fault;
	enum bus_unit fail_unit;
	u64 fail_at;
	u64 counts[UNIT_COUNT];
	u64 selects;
	u64 wire_ns;
	u32 spi_hz;
	u64 reset_start;
	u64 reset_pulse_ns;
};

/**
 * struct slot - a place for a panel, on one chip select of the first bus
 * @board: its owner
 * @index: the chip select
 * @node: describes its SPI device; under &board.control
 * @plugged: the panel in it
 * @now: the model's time, which runs ahead of the clock during a transfer
 * @timer: fires when BUSY may change
 * @timer_due: when @timer fires, or SIM_NEVER
 * @speed: the option that each new model inherits; under &board.control
 * @log: the traffic of the present panel
 * @reports: broken rules and warnings of every panel that it has held
 * @reports_length: bytes of @reports in use
 */
struct slot {
	struct board *board;
	unsigned int index;
	struct device_node *node;
	struct connection plugged;
	u64 now;
	struct hrtimer timer;
	u64 timer_due;
	char speed[16];
	struct buslog log;
	char reports[REPORTS_SIZE];
	size_t reports_length;
};

/**
 * struct board - the whole of it
 * @dev: the parent of its controllers
 * @lock: see above
 * @control: see above
 * @chip: the GPIO chip
 * @to_irq: gpiolib's own &gpio_chip.to_irq
 * @lines: the GPIOs
 * @irq_unmasked: a bit for each line; atomic
 * @irq_edges: a bit for each line with an edge not yet delivered; atomic
 * @irq_work: delivers interrupts, outside @lock
 * @spi: the bus that has the slots
 * @selects: that bus's GPIO for each slot, while it has them
 * @spi_mode: the mode of the message on that bus
 * @slots: the panels
 * @violations: rules broken on any panel since boot
 * @no_gpio_irq: the GPIOs have no interrupts to give
 * @always_powered: the HAT is one without a power switch
 * @max_transfer: the most bytes in one SPI transfer
 * @inky_variant: what an Inky's EEPROM says, or 0 for the panel's own
 */
struct board {
	struct device *dev;
	spinlock_t lock; /* lines, slots and models */
	struct mutex control; /* replacing any of them */
	struct gpio_chip chip;
	int (*to_irq)(struct gpio_chip *chip, unsigned int offset);
	struct line lines[BOARD_LINES];
	DECLARE_BITMAP(irq_unmasked, BOARD_LINES);
	DECLARE_BITMAP(irq_edges, BOARD_LINES);
	struct irq_work irq_work;
	struct spi_controller *spi;
	struct gpio_desc *selects[BUS_SELECTS];
	u32 spi_mode;
	struct slot slots[BOARD_SLOTS];
	u32 violations;
	bool no_gpio_irq;
	bool always_powered;
	u32 max_transfer;
	u8 inky_variant;
};

/* The board of one of its controllers. */
static inline struct board *board_of(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

extern struct platform_driver board_gpio_driver;
extern struct platform_driver board_spi_driver;
extern struct platform_driver board_i2c_driver;
extern struct platform_driver board_sensor_driver;

/* gpio.c; all under the lock */
bool line_level(const struct line *line);
void line_drive(struct board *board, unsigned int offset, bool driven, bool level, bool silent);
void line_restore(struct board *board, unsigned int offset);

/* pins.c */
int pins_add(struct device *dev, const char *const *names);
void pins_set_pull(struct board *board, unsigned int offset, enum pull pull);
void pins_apply_node(struct board *board, const struct device_node *node);

/* slot.c; all but the first under the lock */
void slot_init(struct slot *slot, struct board *board, unsigned int index);
u64 slot_advance(struct slot *slot);
void slot_update_busy(struct slot *slot);
void slot_follow_lines(struct slot *slot);
const char *slot_set(struct slot *slot, const char *key, const char *value);
void slot_report(void *context, bool violation, const char *rule, const char *detail);
void slot_finish(struct slot *slot);

/* spi.c; under the control mutex, with no device on a select that goes */
bool bus_has_selects(const struct device_node *bus);
int bus_set_selects(struct board *board, bool held);

/* dma.c */
int dma_watch_modules(void);
bool dma_safe(const void *buffer);

/* wire.c */
int wire_transfer(struct slot *slot, const struct spi_transfer *transfer, bool first,
		  u64 start);
u64 wire_time(const struct spi_transfer *transfer);

/* fault.c; under the lock */
const char *fault_inject(struct slot *slot, const char *kind);
bool fault_strikes(struct slot *slot);
bool fault_holds_low(const struct board *board, unsigned int offset);

/* plug.c; all but the first under the control mutex */
struct device_node *plug_find_node(struct device_node *board_node, unsigned int cs);
int plug_load_tree(struct slot *slot, const void *blob, size_t size);
const char *plug_panel(struct slot *slot, const char *name);
const char *plug_attach(struct slot *slot);
void plug_detach(struct slot *slot);

/* buttons.c; returns NULL, or why not */
const char *buttons_press(struct slot *slot, const char *value);

/* control.c; returns NULL, or why not */
const char *control_set(struct slot *slot, const char *key, const char *value);

/* debugfs.c */
void board_debugfs_add(struct board *board);

/* sensor.c */
void sensor_set(int millicelsius);

#endif
