// SPDX-License-Identifier: GPL-2.0-only
/*
 * libjpeg holds all 64 coefficients of every block of a progressive file until its last scan: up to
 * 288 MB for 48 megapixels. This store, for its memory manager, keeps only those that a reduced
 * picture shows. Of the rest it keeps whether they are zero, which later scans need to be read.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../util.h"
#include "coefficients.h"

/**
 * struct jvirt_barray_control - the blocks of one component; opaque to libjpeg
 * @width: blocks in a row
 * @side: of the square of lowest frequencies that is kept
 * @kept: those of each block
 * @nonzero: a bit for each coefficient of each block
 * @window: whole blocks, on loan to libjpeg
 * @first: the row at the top of @window
 * @dirty: how many of its rows libjpeg may have written
 */
struct jvirt_barray_control {
	size_t width;
	size_t side;
	JCOEF *kept;
	uint64_t *nonzero;
	JBLOCKARRAY window;
	size_t first;
	size_t dirty;
};

static void pack(jvirt_barray_ptr store, size_t index, const JCOEF *block)
{
	JCOEF *kept = store->kept + index * store->side * store->side;
	uint64_t nonzero = 0;

	for (size_t y = 0; y < store->side; y++)
		for (size_t x = 0; x < store->side; x++)
			*kept++ = block[y * DCTSIZE + x];

	for (int at = 0; at < DCTSIZE2; at += DCTSIZE) {
		uint64_t halves[2];

		/* Most rows are empty. */
		memcpy(halves, block + at, sizeof(halves));
		for (int x = 0; halves[0] | halves[1] && x < DCTSIZE; x++)
			nonzero |= (uint64_t)!!block[at + x] << (at + x);
	}
	store->nonzero[index] = nonzero;
}

static void unpack(jvirt_barray_ptr store, size_t index, JCOEF *block, bool for_scan)
{
	const JCOEF *kept = store->kept + index * store->side * store->side;

	memset(block, 0, sizeof(JBLOCK));
	for (uint64_t rest = for_scan ? store->nonzero[index] : 0; rest; rest &= rest - 1)
		block[__builtin_ctzll(rest)] = 1;

	for (size_t y = 0; y < store->side; y++)
		for (size_t x = 0; x < store->side; x++)
			block[y * DCTSIZE + x] = *kept++;
}

static jvirt_barray_ptr request(j_common_ptr common, int pool, boolean zeroed __maybe_unused,
				JDIMENSION width, JDIMENSION height, JDIMENSION window)
{
	jvirt_barray_ptr store = must(calloc(1, sizeof(*store)));
	size_t blocks = (size_t)width * height;

	store->width = width;
	store->side = DCTSIZE / ((j_decompress_ptr)common)->scale_denom;
	store->kept = must(calloc(blocks, store->side * store->side * sizeof(*store->kept)));
	store->nonzero = must(calloc(blocks, sizeof(*store->nonzero)));
	store->window = common->mem->alloc_barray(common, pool, width, window);

	return store;
}

static JBLOCKARRAY lend(j_common_ptr common __maybe_unused, jvirt_barray_ptr store,
			JDIMENSION first, JDIMENSION rows, boolean writable)
{
	for (size_t y = 0; y < store->dirty; y++)
		for (size_t x = 0; x < store->width; x++)
			pack(store, (store->first + y) * store->width + x, store->window[y][x]);

	for (size_t y = 0; y < rows; y++)
		for (size_t x = 0; x < store->width; x++)
			unpack(store, (first + y) * store->width + x, store->window[y][x],
			       writable);
	store->first = first;
	store->dirty = writable ? rows : 0;

	return store->window;
}

/* Call it between the header and the start, with a scale of 1/2, 1/4 or 1/8. */
void keep_few_coefficients(j_decompress_ptr jpeg)
{
	jpeg->do_block_smoothing = FALSE;
	jpeg->mem->request_virt_barray = request;
	jpeg->mem->access_virt_barray = lend;
}
