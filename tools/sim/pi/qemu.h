/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * QEMU's interface for plugins cannot add a device, so these are internal functions, which it
 * exports for its own modules. No package has their headers and any release may change them, so
 * the launcher lists the versions that they were tried on.
 */
#ifndef PI_QEMU_H
#define PI_QEMU_H

#include <stdbool.h>
#include <stdint.h>

#define QEMU_CLOCK_VIRTUAL	1
#define SCALE_NS		1

/* Room for a MemoryRegion or a QEMUTimer, which only QEMU looks into */
struct opaque {
	_Alignas(64) char bytes[1024];
};

/* MemoryRegionOps; zeros are the defaults of its later members. */
struct region_ops {
	uint64_t (*read)(void *context, uint64_t offset, unsigned int size);
	void (*write)(void *context, uint64_t offset, uint64_t value, unsigned int size);
	char defaults[128];
};

struct notifier {
	void (*notify)(struct notifier *notifier, void *data);
	void *links[2];
};

void *object_resolve_path(const char *path, bool *ambiguous);
void *sysbus_mmio_get_region(void *device, int index);
void memory_region_init_io(struct opaque *region, void *owner, const struct region_ops *ops,
			   void *context, const char *name, uint64_t size);
void memory_region_add_subregion_overlap(void *parent, uint64_t offset, struct opaque *region,
					 int priority);
void cpu_physical_memory_rw(uint64_t address, void *bytes, uint64_t length, bool write);
void *qdev_get_gpio_in_named(void *device, const char *name, int index);
void qemu_set_irq(void *irq, int level);
int64_t qemu_clock_get_ns(int clock);
void timer_init_full(struct opaque *timer, void *group, int clock, int scale, int attributes,
		     void (*expired)(void *context), void *context);
void timer_mod(struct opaque *timer, int64_t time);
void qemu_add_machine_init_done_notifier(struct notifier *notifier);
void qemu_add_exit_notifier(struct notifier *notifier);

/* The plugin's entry point */
int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv);

#endif
