// SPDX-License-Identifier: GPL-2.0-only
/* The plugin's entry point, and the only file that calls QEMU. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "pi.h"
#include "qemu.h"

#define EXPORTED		__attribute((visibility("default")))
#define PERIPHERALS		"/machine/soc/peripherals"
/* Above that of the machine's own blocks */
#define PRIORITY		100

EXPORTED int qemu_plugin_version = PLUGIN_VERSION;

static struct opaque timer;
static void *interrupt_controller;

uint64_t machine_now(void)
{
	return qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
}

void machine_wake_at(uint64_t ns)
{
	timer_mod(&timer, ns);
}

void machine_set_irq(unsigned int gpu_irq, bool level)
{
	static uint64_t levels;

	if (level == (levels >> gpu_irq & 1))
		return;
	levels ^= 1ULL << gpu_irq;
	qemu_set_irq(qdev_get_gpio_in_named(interrupt_controller, "gpu-irq", gpu_irq), level);
}

void machine_read(uint32_t address, void *bytes, size_t length)
{
	cpu_physical_memory_rw(address, bytes, length, false);
}

void machine_write(uint32_t address, void *bytes, size_t length)
{
	cpu_physical_memory_rw(address, bytes, length, true);
}

static uint64_t read_register(void *context, uint64_t offset, unsigned int size)
{
	const struct block *block = context;

	return block->read(offset);
}

/* Any write may be what the DMA engine has waited for. */
static void write_register(void *context, uint64_t offset, uint64_t value, unsigned int size)
{
	const struct block *block = context;

	block->write(offset, value);
	dma_run();
}

static void *find_object(const char *path)
{
	void *object = object_resolve_path(path, NULL);

	if (!object)
		errx(EXIT_FAILURE, "this machine has no %s", path);
	return object;
}

static void wake(void *unused)
{
	panel_update();
}

static void machine_ready(struct notifier *notifier, void *unused)
{
	static const struct block *const blocks[] = { &gpio_block, &spi_block, &dma_block };
	static const struct region_ops ops = { .read = read_register, .write = write_register };
	static struct opaque regions[ARRAY_SIZE(blocks)];
	void *peripherals = sysbus_mmio_get_region(find_object(PERIPHERALS), 0);

	interrupt_controller = find_object(PERIPHERALS "/ic");
	timer_init_full(&timer, NULL, QEMU_CLOCK_VIRTUAL, SCALE_NS, 0, wake, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
		memory_region_init_io(&regions[i], NULL, &ops, (void *)blocks[i], blocks[i]->name,
				      blocks[i]->size);
		memory_region_add_subregion_overlap(peripherals, blocks[i]->offset, &regions[i],
						    PRIORITY);
	}
	panel_update();
}

static void machine_ended(struct notifier *notifier, void *unused)
{
	if (interrupt_controller)
		panel_finish();
}

EXPORTED int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv)
{
	static struct notifier ready = { .notify = machine_ready };
	static struct notifier ended = { .notify = machine_ended };

	for (int i = 0; i < argc; i++) {
		const char *refusal = panel_configure(strdupa(argv[i]));

		if (refusal) {
			fprintf(stderr, "%s: %s\n", argv[i], refusal);
			exit(EXIT_FAILURE);
		}
	}
	qemu_add_machine_init_done_notifier(&ready);
	qemu_add_exit_notifier(&ended);
	return 0;
}
