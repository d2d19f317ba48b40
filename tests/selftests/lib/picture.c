// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "picture.h"
#include "util.h"

const struct palette black_and_white = { 2, { BLACK, WHITE } };
const struct palette four_greys = { 4, { BLACK, DARK, LIGHT, WHITE } };
const struct palette sixteen_greys = { 16, {
	0x000000, 0x111111, 0x222222, 0x333333, 0x444444, 0x555555, 0x666666, 0x777777,
	0x888888, 0x999999, 0xaaaaaa, 0xbbbbbb, 0xcccccc, 0xdddddd, 0xeeeeee, 0xffffff,
} };

static size_t size_of(int width, int height)
{
	return sizeof(struct picture) + sizeof(uint32_t) * width * height;
}

struct picture *picture_new(int width, int height)
{
	struct picture *picture = allocate(size_of(width, height));

	picture->width = width;
	picture->height = height;
	picture_fill(picture, whole(picture), WHITE);
	return picture;
}

struct picture *picture_copy(const struct picture *picture)
{
	size_t size = size_of(picture->width, picture->height);

	return memcpy(allocate(size), picture, size);
}

static uint32_t *row_of(const struct picture *picture, struct rect area, int row)
{
	if (area.x < 0 || area.x + area.width > picture->width ||
	    area.y < 0 || area.y + area.height > picture->height)
		fail("%dx%d at %d,%d leaves the picture", area.width, area.height, area.x, area.y);
	return pixel_at(picture, area.x, area.y + row);
}

void picture_fill(struct picture *picture, struct rect area, uint32_t colour)
{
	for (int y = 0; y < area.height; y++) {
		uint32_t *row = row_of(picture, area, y);

		for (int x = 0; x < area.width; x++)
			row[x] = colour;
	}
}

void picture_invert(struct picture *picture, struct rect area)
{
	for (int y = 0; y < area.height; y++) {
		uint32_t *row = row_of(picture, area, y);

		for (int x = 0; x < area.width; x++)
			row[x] ^= WHITE;
	}
}

void picture_noise(struct picture *picture, struct rect area, const struct palette *palette,
		   uint64_t *random)
{
	for (int y = 0; y < area.height; y++) {
		uint32_t *row = row_of(picture, area, y);

		for (int x = 0; x < area.width; x++)
			row[x] = palette->colours[random_below(random, palette->count)];
	}
}

void picture_test_card(struct picture *picture, const struct palette *palette, uint64_t seed)
{
	picture_fill(picture, whole(picture), BLACK);
	picture_noise(picture, RECT(1, 1, picture->width - 2, picture->height - 2), palette, &seed);
}

void picture_blit(const struct picture *picture, struct rect area, void *buffer,
		  unsigned int pitch)
{
	for (int y = 0; y < area.height; y++)
		memcpy((char *)buffer + (area.y + y) * pitch + area.x * sizeof(uint32_t),
		       row_of(picture, area, y), area.width * sizeof(uint32_t));
}
