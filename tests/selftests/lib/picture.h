/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in XRGB8888, as clients draw them. */
#ifndef SELFTESTS_PICTURE_H
#define SELFTESTS_PICTURE_H

#include <stdint.h>

/* The colours that give one plain ink. */
#define BLACK	0x000000
#define WHITE	0xffffff
#define DARK	0x555555
#define LIGHT	0xaaaaaa
#define RED	0xff0000
#define YELLOW	0xffff00
#define GREEN	0x00ff00
#define BLUE	0x0000ff
#define ORANGE	0xff8000

struct rect {
	int x;
	int y;
	int width;
	int height;
};

#define RECT(...) ((struct rect){ __VA_ARGS__ })

struct picture {
	int width;
	int height;
	uint32_t pixels[];
};

struct palette {
	unsigned int count;
	uint32_t colours[16];
};

extern const struct palette black_and_white;
extern const struct palette four_greys;
extern const struct palette sixteen_greys;

static inline uint32_t *pixel_at(const struct picture *picture, int x, int y)
{
	return (uint32_t *)&picture->pixels[y * picture->width + x];
}

static inline struct rect whole(const struct picture *picture)
{
	return RECT(0, 0, picture->width, picture->height);
}

/* A white one. free() releases it. */
struct picture *picture_new(int width, int height);
struct picture *picture_copy(const struct picture *picture);

void picture_fill(struct picture *picture, struct rect area, uint32_t colour);
void picture_invert(struct picture *picture, struct rect area);
void picture_noise(struct picture *picture, struct rect area, const struct palette *palette,
		   uint64_t *random);
/* Noise, which shows any shift or mirroring, inside a black frame of one pixel. */
void picture_test_card(struct picture *picture, const struct palette *palette, uint64_t seed);
/* Into a buffer of the picture's size, with @pitch bytes a row. */
void picture_blit(const struct picture *picture, struct rect area, void *buffer,
		  unsigned int pitch);

#endif
