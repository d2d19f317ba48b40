/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A QEMU plugin that puts a panel on the header of an emulated Raspberry Pi.
 *
 * QEMU's GPIO block has no inputs, edges or pulls, and its SPI no DMA. So three blocks of ours lie
 * over the machine's, with as much of "BCM2835 ARM Peripherals" as Linux's drivers use. QEMU
 * serialises all calls into them.
 */
#ifndef PI_H
#define PI_H

#include <stdio.h>

#include "model.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1U << (n))

/* Where the DMA engine sees the peripherals */
#define BUS_PERIPHERALS		0x7e000000

/**
 * struct block - the registers of one peripheral, of 32 bits each
 * @name: for QEMU's monitor
 * @offset: from the start of the peripherals
 * @size: in bytes
 * @read: returns the register at an offset into the block
 * @write: sets it
 */
struct block {
	const char *name;
	uint32_t offset;
	uint32_t size;
	uint32_t (*read)(uint32_t offset);
	void (*write)(uint32_t offset, uint32_t value);
};

/* qemu.c */
uint64_t machine_now(void);
/* Has panel_update() called at that time. */
void machine_wake_at(uint64_t ns);
void machine_set_irq(unsigned int gpu_irq, bool level);
void machine_read(uint32_t address, void *bytes, size_t length);
void machine_write(uint32_t address, void *bytes, size_t length);

/* gpio.c */
enum gpio_function { GPIO_INPUT, GPIO_OUTPUT, GPIO_ALT0 = 4 };

extern const struct block gpio_block;

enum gpio_function gpio_function(unsigned int pin);
bool gpio_level(unsigned int pin);
bool gpio_is_pulled_up(unsigned int pin);
/* The panel drives these pins, to these levels. */
void gpio_drive(uint32_t pins, uint32_t levels);
const char *gpio_state(unsigned int pin);

/* spi.c */
extern const struct block spi_block;

unsigned int spi_mode(void);
/* Its requests to the DMA engine */
bool spi_wants_data(void);
bool spi_has_data(void);
void spi_print_stats(FILE *file);

/* dma.c */
extern const struct block dma_block;

/* Moves all that can be moved now. */
void dma_run(void);

/* panel.c */
/* Takes KEY=VALUE: first "panel", then its pins and the model's options. Returns why not. */
const char *panel_configure(char *setting);
/* Carries power, reset and the selects to the model, and its BUSY back. */
void panel_update(void);
/* Clocks one byte; with @turned, the panel drives the data pin. Returns what came back. */
uint8_t panel_transfer(uint32_t hz, uint8_t byte, bool turned);
/* Writes glass.pgm, stats and reports to the working directory. */
void panel_finish(void);

#endif
