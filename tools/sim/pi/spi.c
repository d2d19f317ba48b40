// SPDX-License-Identifier: GPL-2.0-only
/* SPI0. Bytes take no time on the wire, and its own selects, which Linux never uses, are absent. */
#include <inttypes.h>

#include "pi.h"

#define SPI_CS		0x00
#define SPI_FIFO	0x04
#define SPI_CLK		0x08
#define SPI_DLEN	0x0c
#define BLOCK_SIZE	0x20

#define CS_MODE_SHIFT	2
#define CS_MODE_MASK	3
#define CS_CLEAR_TX	BIT(4)
#define CS_CLEAR_RX	BIT(5)
#define CS_TA		BIT(7)
#define CS_DMAEN	BIT(8)
#define CS_INTD		BIT(9)
#define CS_INTR		BIT(10)
#define CS_REN		BIT(12)
#define CS_DONE		BIT(16)
#define CS_RXD		BIT(17)
#define CS_TXD		BIT(18)
#define CS_RXR		BIT(19)
#define CS_RXF		BIT(20)
#define CS_WRITABLE	(0xffff & ~(CS_CLEAR_TX | CS_CLEAR_RX))

#define FIFO_SIZE	64
#define RXR_LEVEL	48
#define DREQ_LEVEL	32
#define SLOWEST_DIVIDER	65536
#define SPI_IRQ		54
/* What Linux takes the core's clock for, from QEMU's clock manager */
#define CORE_HZ		400000000

struct fifo {
	uint8_t bytes[FIFO_SIZE];
	unsigned int first;
	unsigned int count;
};

static struct fifo tx, rx;
static uint32_t control;
static uint16_t divider, dma_length;
static uint64_t dma_bytes, fifo_bytes;

static void push(struct fifo *fifo, uint8_t byte)
{
	if (fifo->count < FIFO_SIZE)
		fifo->bytes[(fifo->first + fifo->count++) % FIFO_SIZE] = byte;
}

static uint8_t pop(struct fifo *fifo)
{
	if (!fifo->count)
		return 0;
	fifo->count--;
	return fifo->bytes[fifo->first++ % FIFO_SIZE];
}

static bool by_dma(void)
{
	return control & CS_DMAEN;
}

/* With DMA the length ends a transfer, so the rest of its last word stays unsent. */
static bool all_sent(void)
{
	return by_dma() ? !dma_length : !tx.count;
}

static uint32_t status(void)
{
	return control | (control & CS_TA && all_sent() ? CS_DONE : 0) |
	       (tx.count < FIFO_SIZE ? CS_TXD : 0) | (rx.count ? CS_RXD : 0) |
	       (rx.count >= RXR_LEVEL ? CS_RXR : 0) | (rx.count == FIFO_SIZE ? CS_RXF : 0);
}

static bool interrupts(void)
{
	return (control & CS_INTD && status() & CS_DONE) ||
	       (control & CS_INTR && status() & CS_RXR);
}

/* The clock runs until it has nothing to send, or no room for what comes back. */
static void shift(void)
{
	uint32_t hz = CORE_HZ / (divider ?: SLOWEST_DIVIDER);

	while (control & CS_TA && tx.count && !all_sent() && rx.count < FIFO_SIZE) {
		push(&rx, panel_transfer(hz, pop(&tx), control & CS_REN));
		if (by_dma()) {
			dma_length--;
			dma_bytes++;
		} else {
			fifo_bytes++;
		}
	}
	machine_set_irq(SPI_IRQ, interrupts());
}

static unsigned int bytes_per_access(void)
{
	return by_dma() ? sizeof(uint32_t) : 1;
}

static uint32_t spi_read(uint32_t offset)
{
	uint32_t word = 0;

	switch (offset) {
	case SPI_CS:
		return status();
	case SPI_FIFO:
		for (unsigned int i = 0; i < bytes_per_access(); i++)
			word |= (uint32_t)pop(&rx) << 8 * i;
		shift();
		return word;
	case SPI_CLK:
		return divider;
	case SPI_DLEN:
		return dma_length;
	}
	return 0;
}

static void spi_write(uint32_t offset, uint32_t value)
{
	switch (offset) {
	case SPI_CS:
		if (value & CS_CLEAR_TX)
			tx.count = 0;
		if (value & CS_CLEAR_RX)
			rx.count = 0;
		control = value & CS_WRITABLE;
		break;
	case SPI_FIFO:
		for (unsigned int i = 0; control & CS_TA && i < bytes_per_access(); i++)
			push(&tx, value >> 8 * i);
		break;
	case SPI_CLK:
		divider = value;
		break;
	case SPI_DLEN:
		dma_length = value;
		break;
	}
	shift();
}

unsigned int spi_mode(void)
{
	return control >> CS_MODE_SHIFT & CS_MODE_MASK;
}

bool spi_wants_data(void)
{
	return by_dma() && tx.count <= DREQ_LEVEL;
}

bool spi_has_data(void)
{
	return by_dma() && (rx.count >= DREQ_LEVEL || (rx.count && all_sent()));
}

void spi_print_stats(FILE *file)
{
	fprintf(file, "dma_bytes %" PRIu64 "\nfifo_bytes %" PRIu64 "\n", dma_bytes, fifo_bytes);
}

const struct block spi_block = { "header-spi", 0x204000, BLOCK_SIZE, spi_read, spi_write };
