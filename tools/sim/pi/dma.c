// SPDX-License-Identifier: GPL-2.0-only
/* The DMA engine, between memory and SPI0. A channel that waits for another peripheral stalls. */
#include "pi.h"

#define DMA_CS		0x00
#define DMA_CONBLK_AD	0x04
#define DMA_SOURCE_AD	0x0c
#define DMA_DEST_AD	0x10
#define DMA_DEBUG	0x20
#define CHANNEL_SIZE	0x100

#define CS_ACTIVE	BIT(0)
#define CS_END		BIT(1)
#define CS_INT		BIT(2)
#define CS_RESET	BIT(31)
#define TI_INTEN	BIT(0)
#define TI_DEST_INC	BIT(4)
#define TI_DEST_IGNORE	BIT(7)
#define TI_SRC_INC	BIT(8)
#define TI_SRC_IGNORE	BIT(11)
#define TI_PERMAP(info)	((info) >> 16 & 0x1f)
#define DEBUG_LITE	BIT(28)

#define DREQ_SPI_TX	6
#define DREQ_SPI_RX	7
#define CHANNELS	15
#define FIRST_LITE	7
#define FIRST_IRQ	16
/* This channel and those after it share an interrupt. */
#define FIRST_SHARING	11
/* The top bits of a bus address only choose a cache. */
#define PHYSICAL(address) ((address) & 0x3fffffff)

/* As in memory, on a little-endian host */
struct control_block {
	uint32_t info;
	uint32_t source;
	uint32_t destination;
	uint32_t length;
	uint32_t stride;
	uint32_t next;
};

struct channel {
	uint32_t status;
	uint32_t address;
	struct control_block work;
};

static struct channel channels[CHANNELS];

static void load(struct channel *channel, uint32_t address)
{
	channel->address = address;
	if (address)
		machine_read(PHYSICAL(address), &channel->work, sizeof(channel->work));
	else
		channel->status &= ~CS_ACTIVE;
}

static bool is_requested(const struct channel *channel)
{
	unsigned int peripheral = TI_PERMAP(channel->work.info);

	return channel->status & CS_ACTIVE && ((peripheral == DREQ_SPI_TX && spi_wants_data()) ||
					       (peripheral == DREQ_SPI_RX && spi_has_data()));
}

static uint32_t spi_offset(uint32_t address)
{
	return address - BUS_PERIPHERALS - spi_block.offset;
}

static void move_word(struct channel *channel)
{
	struct control_block *work = &channel->work;
	uint32_t word = 0, size = work->length < sizeof(word) ? work->length : sizeof(word);

	if (spi_offset(work->source) < spi_block.size)
		word = spi_block.read(spi_offset(work->source));
	else if (!(work->info & TI_SRC_IGNORE))
		machine_read(PHYSICAL(work->source), &word, size);

	if (spi_offset(work->destination) < spi_block.size)
		spi_block.write(spi_offset(work->destination), word);
	else if (!(work->info & TI_DEST_IGNORE))
		machine_write(PHYSICAL(work->destination), &word, size);

	work->source += work->info & TI_SRC_INC ? size : 0;
	work->destination += work->info & TI_DEST_INC ? size : 0;
	work->length -= size;
	if (work->length)
		return;

	channel->status |= CS_END | (work->info & TI_INTEN ? CS_INT : 0);
	load(channel, work->next);
}

static void update_irqs(void)
{
	bool shared = false;

	for (unsigned int i = 0; i < FIRST_SHARING; i++)
		machine_set_irq(FIRST_IRQ + i, channels[i].status & CS_INT);
	for (unsigned int i = FIRST_SHARING; i < CHANNELS; i++)
		shared |= channels[i].status & CS_INT;
	machine_set_irq(FIRST_IRQ + FIRST_SHARING, shared);
}

void dma_run(void)
{
	bool moved;

	do {
		moved = false;
		for (unsigned int i = 0; i < CHANNELS; i++) {
			while (is_requested(&channels[i])) {
				move_word(&channels[i]);
				moved = true;
			}
		}
	} while (moved);
	update_irqs();
}

static uint32_t dma_read(uint32_t offset)
{
	const struct channel *channel = &channels[offset / CHANNEL_SIZE];

	switch (offset % CHANNEL_SIZE) {
	case DMA_CS:
		return channel->status;
	case DMA_CONBLK_AD:
		return channel->address;
	case DMA_SOURCE_AD:
		return channel->work.source;
	case DMA_DEST_AD:
		return channel->work.destination;
	case DMA_DEBUG:
		return offset / CHANNEL_SIZE >= FIRST_LITE ? DEBUG_LITE : 0;
	}
	return 0;
}

static void write_status(struct channel *channel, uint32_t value)
{
	if (value & CS_RESET) {
		*channel = (struct channel){ };
		return;
	}
	/* A one clears either flag. */
	channel->status &= (CS_END | CS_INT) & ~value;
	if (channel->address)
		channel->status |= value & CS_ACTIVE;
}

static void dma_write(uint32_t offset, uint32_t value)
{
	struct channel *channel = &channels[offset / CHANNEL_SIZE];

	if (offset % CHANNEL_SIZE == DMA_CS)
		write_status(channel, value);
	else if (offset % CHANNEL_SIZE == DMA_CONBLK_AD)
		load(channel, value);
}

const struct block dma_block = {
	"header-dma", 0x7000, CHANNELS * CHANNEL_SIZE, dma_read, dma_write,
};
