/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * As much of the kernel as the bus and the families use. It is forced into each of their
 * files, and the Makefile stands an empty header in for each that they name. wires.c has the rest.
 */
#ifndef RIG_KERNEL_H
#define RIG_KERNEL_H

#include <endian.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <linux/export.h>
#include <linux/kernel.h>

#define EPAPER_COMPAT_H
#define EPROBE_DEFER		517
#define GFP_KERNEL		0
#define SZ_2K			2048
#define SZ_4K			4096
#define USEC_PER_MSEC		1000L
#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define HZ			250

#ifndef container_of
#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#endif
#define min_not_zero(a, b)	((a) ? min(a, b) : (b))
#define FIELD_PREP(mask, value)	((value) << __builtin_ctz(mask) & (mask))
#define FIELD_GET(mask, value)	(((value) & (mask)) >> __builtin_ctz(mask))
#define cpu_to_be16		htobe16
#define cpu_to_be32		htobe32
#define __be32			u32
#define bitrev8(byte)		((u8)(((byte) * 0x0202020202ULL & 0x010884422010ULL) % 1023))
#define ERR_PTR(error)		((void *)(long)(error))
#define PTR_ERR(pointer)	((long)(pointer))
#define IS_ERR(pointer)		((unsigned long)(pointer) > -4096UL)
#define TRACE_EVENT(name, prototype, ...) static inline void trace_##name(prototype) {}
#define TP_PROTO(...)		__VA_ARGS__

/* Time */
extern u64 rig_now;
void rig_sleep(u64 ns);
void rig_sleep_until_edge(u64 ns);

#define ktime_t			s64
#define atomic_t		int
#define wait_queue_head_t	int
#define JIFFY_NS		(1000 * NSEC_PER_MSEC / HZ)
#define jiffies			((unsigned long)(rig_now / JIFFY_NS))
#define msecs_to_jiffies(ms)	DIV_ROUND_UP((unsigned long)(ms), 1000 / HZ)
#define time_after_eq(a, b)	((long)((a) - (b)) >= 0)
#define time_after(a, b)	((long)((a) - (b)) > 0)
#define ktime_get()		((s64)rig_now)
#define ktime_us_delta(a, b)	(((a) - (b)) / NSEC_PER_USEC)
#define ktime_ms_delta(a, b)	(((a) - (b)) / NSEC_PER_MSEC)
#define usleep_range(us, most)	rig_sleep((u64)(us) * NSEC_PER_USEC)
#define msleep(ms)		rig_sleep((u64)(ms) * NSEC_PER_MSEC)
#define schedule_timeout_idle(n) (rig_sleep((n) * JIFFY_NS), 0)
#define atomic_read(atomic)	(*(atomic))
#define atomic_inc(atomic)	(++*(atomic))
#define wake_up(queue)		((void)(queue))
#define init_waitqueue_head(queue) ((void)(queue))
#define wait_event_idle_timeout(queue, condition, n) \
	((condition) ? (void)0 : rig_sleep_until_edge((n) * JIFFY_NS))

/* Devices */
struct device {
	const char *property;
};

#define dev_info(dev, ...)	((void)(dev))
#define dev_warn(dev, ...)	((void)(dev))
#define dev_warn_ratelimited	dev_warn
#define dev_err_probe(dev, error, ...) ((void)(dev), fprintf(stderr, __VA_ARGS__), (error))
#define devm_kmalloc(dev, size, flags) rig_alloc(size)
#define devm_kzalloc		devm_kmalloc
#define devm_kcalloc(dev, count, size, flags) rig_alloc((count) * (size))
#define device_property_present(dev, name) ((dev)->property && !strcmp((dev)->property, name))
#define device_property_count_u32(dev, name) (-EINVAL)
void *rig_alloc(size_t size);

/* GPIOs */
enum gpiod_flags { GPIOD_IN, GPIOD_OUT_LOW };
#define irqreturn_t		int
#define IRQ_HANDLED		1
#define IRQF_TRIGGER_RISING	1
#define IRQF_TRIGGER_FALLING	2
#define gpiod_to_irq(pin)	1

struct gpio_desc *devm_gpiod_get_optional(struct device *dev, const char *name,
					  enum gpiod_flags flags);
struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, int index,
				       enum gpiod_flags flags);
int epaper_gpiod_set(struct gpio_desc *pin, int value);
int gpiod_get_value_cansleep(struct gpio_desc *pin);
int gpiod_is_active_low(struct gpio_desc *pin);
int devm_request_any_context_irq(struct device *dev, int irq, int (*handler)(int, void *),
				 int flags, const char *name, void *data);

/* SPI */
#define SPI_MODE_X_MASK		0x03
#define SPI_LSB_FIRST		0x08
#define SPI_3WIRE		0x10
#define SPI_DELAY_UNIT_NSECS	1

struct spi_controller {
	struct device dev;
};

struct spi_device {
	struct device dev;
	struct spi_controller *controller;
	u32 max_speed_hz;
	u32 mode;
	u8 bits_per_word;
};

struct spi_transfer {
	const void *tx_buf;
	void *rx_buf;
	unsigned int len;
	bool cs_change;
	struct { u16 value; u8 unit; } cs_change_delay;
	u8 bits_per_word;
	u32 speed_hz;
};

struct spi_message {
	struct spi_transfer *transfers;
	unsigned int count;
};

#define spi_setup(spi)			0
#define spi_max_transfer_size(spi)	65532
#define spi_is_bpw_supported(spi, bits)	false
#define spi_bus_lock(controller)	((void)(controller))
#define spi_bus_unlock(controller)	((void)(controller))
#define spi_message_init_with_transfers(message, list, n) \
	(*(message) = (struct spi_message){ list, n })
#define spi_sync(spi, message) spi_sync_transfer(spi, (message)->transfers, (message)->count)
#define spi_sync_locked			spi_sync
int spi_sync_transfer(struct spi_device *spi, struct spi_transfer *transfers, unsigned int count);

#endif
