// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether a frame is a new picture, judged at a sample of the glass's tiles. Pure.
 *
 * Scrolling touches as much of the glass as a new picture does. But it keeps the paper, and most
 * of the marks on it are still there, further along. Both are judged by what the client drew, as
 * dithering does not move with it. Nor is a menu new because its highlight has moved.
 */

#include <linux/math.h>

#include "../render/compare.h"
#include "survey.h"

#define TILE		8
#define SAME_TONE	8	/* of 255 */
#define MANY		(EPAPER_SURVEY_TILES * EPAPER_LARGE_PERCENT / 100)
/* Of the marks, to be found again. A console that has passed many screens still has its glyphs. */
#define KEPT_SHARE	4
/* Near the golden section, so that no grid of text or boxes lines up with the samples */
#define LATTICE		159

static struct epaper_rect place(const struct epaper_image *image, unsigned int index)
{
	int across = index * LATTICE % EPAPER_SURVEY_TILES;
	int x = across * (image->width / TILE) / EPAPER_SURVEY_TILES * TILE;
	int y = index * (image->height / TILE) / EPAPER_SURVEY_TILES * TILE;

	return (struct epaper_rect){ x, y, x + TILE, y + TILE };
}

/* Of pixel @index in the tile whose corner is (@x, @y) */
static u8 tone_at(const struct epaper_image *image, int x, int y, unsigned int index)
{
	u32 rgb = image->pixels[(y + index / TILE) * image->width + x + index % TILE];

	return (2 * (rgb >> 16 & 0xff) + 5 * (rgb >> 8 & 0xff) + (rgb & 0xff)) / 8;
}

static u32 hash_at(const struct epaper_image *image, int x, int y)
{
	unsigned int i;
	u32 hash = 0;

	for (i = 0; i < TILE * TILE; i++)
		hash = hash * 0x01000193 + tone_at(image, x, y, i);

	return hash;
}

static struct epaper_sample sample_of(const struct epaper_image *image, struct epaper_rect tile)
{
	struct epaper_sample sample = { hash_at(image, tile.x1, tile.y1), .darkest = 0xff };
	unsigned int i, dark = 0, light = 0, total = 0, sums[4] = {};

	for (i = 0; i < TILE * TILE; i++) {
		u8 tone = tone_at(image, tile.x1, tile.y1, i);

		sums[i / (TILE * TILE / 2) * 2 + i % TILE / (TILE / 2)] += tone;
		if (tone < sample.darkest) {
			sample.darkest = tone;
			dark = i;
		}
		if (tone > sample.lightest) {
			sample.lightest = tone;
			light = i;
		}
	}
	for (i = 0; i < 4; i++) {
		sample.quarter[i] = sums[i] / (TILE * TILE / 4);
		total += sample.quarter[i];
	}
	sample.key = total > 2 * (sample.darkest + sample.lightest) ? dark : light;
	sample.key_tone = tone_at(image, tile.x1, tile.y1, sample.key);

	return sample;
}

/**
 * epaper_survey_remember() - note that a part of an image has reached the glass
 * @samples: %EPAPER_SURVEY_TILES of them
 * @image: at least a tile in size
 * @within: the part
 */
void epaper_survey_remember(struct epaper_sample *samples, const struct epaper_image *image,
			    struct epaper_rect within)
{
	unsigned int i;

	for (i = 0; i < EPAPER_SURVEY_TILES; i++)
		if (!epaper_rect_empty(epaper_rect_intersect(place(image, i), within)))
			samples[i] = sample_of(image, place(image, i));
}

static bool near(u8 a, u8 b)
{
	return abs(a - b) <= SAME_TONE;
}

/* As from frame to frame of a film */
static bool much_the_same(const struct epaper_sample *a, const struct epaper_sample *b)
{
	return near(a->quarter[0], b->quarter[0]) && near(a->quarter[1], b->quarter[1]) &&
	       near(a->quarter[2], b->quarter[2]) && near(a->quarter[3], b->quarter[3]);
}

static bool lies_at(const struct epaper_sample *sample, const struct epaper_image *image,
		    int x, int y)
{
	return tone_at(image, x, y, sample->key) == sample->key_tone &&
	       hash_at(image, x, y) == sample->hash;
}

/* Looks along the tile's column and its row, as the panel may be turned either way. */
static bool moved(const struct epaper_sample *sample, const struct epaper_image *image,
		  struct epaper_rect tile)
{
	int x, y;

	for (x = 0; x + TILE <= image->width; x++)
		if (lies_at(sample, image, x, tile.y1))
			return true;
	for (y = 0; y + TILE <= image->height; y++)
		if (lies_at(sample, image, tile.x1, y))
			return true;

	return false;
}

/* Whether a tile has gone from one flat tone to another, as under a highlight */
static bool is_refilled(const struct epaper_sample *old, const struct epaper_sample *new)
{
	return old->darkest == old->lightest && new->darkest == new->lightest &&
	       old->darkest != new->darkest;
}

/**
 * highlight_moved() - tell whether a change is mostly a menu's highlight going to another row
 * @image: the new frame
 * @touched: the indexes of the tiles that changed
 * @count: how many there are
 * @bars: cover the flat tiles that got darker, and those that got lighter
 *
 * Return: true if those lie apart, hold most of the change, and leave a third row alone.
 */
static bool highlight_moved(const struct epaper_image *image, const u8 *touched,
			    unsigned int count, const struct epaper_rect bars[2])
{
	unsigned int i, within = 0;

	if (epaper_rect_empty(bars[0]) || epaper_rect_empty(bars[1]) ||
	    !epaper_rect_empty(epaper_rect_intersect(bars[0], bars[1])) ||
	    count > EPAPER_SURVEY_TILES - MANY)
		return false;

	for (i = 0; i < count; i++) {
		struct epaper_rect r = place(image, touched[i]);

		/* A bar's edge lies in the tiles next to its flat ones. */
		r = (struct epaper_rect){ r.x1 - TILE, r.y1 - TILE, r.x2 + TILE, r.y2 + TILE };
		within += !epaper_rect_empty(epaper_rect_intersect(r, bars[0])) ||
			  !epaper_rect_empty(epaper_rect_intersect(r, bars[1]));
	}

	return within > count * 2 / 3;
}

/**
 * epaper_survey() - judge a frame
 * @samples: remembered from the image of @shown
 * @image: what @next was rendered from
 * @next: the new frame
 * @shown: the one on the glass, of the same palette
 *
 * Return: the verdict.
 */
struct epaper_survey epaper_survey(const struct epaper_sample *samples,
				   const struct epaper_image *image,
				   const struct epaper_frame *next,
				   const struct epaper_frame *shown)
{
	unsigned int i, count = 0, repainted = 0, marked = 0, kept = 0;
	u8 touched[EPAPER_SURVEY_TILES], marks[EPAPER_SURVEY_TILES];
	struct epaper_rect bars[2] = {};
	struct epaper_survey survey = {};

	for (i = 0; i < EPAPER_SURVEY_TILES; i++) {
		struct epaper_rect tile = place(image, i);
		const struct epaper_sample *old = &samples[i];
		struct epaper_sample new;

		if (!epaper_frame_tile_changed(next, shown, tile.x1 / TILE, tile.y1 / TILE))
			continue;
		touched[count++] = i;
		new = sample_of(image, tile);
		if (much_the_same(old, &new))
			continue;
		repainted += !near(old->darkest, new.darkest) && !near(old->lightest, new.lightest);
		if (!near(old->darkest, old->lightest))
			marks[marked++] = i;
		if (is_refilled(old, &new)) {
			struct epaper_rect *bar = &bars[new.darkest > old->darkest];

			*bar = epaper_rect_union(*bar, tile);
		}
	}
	survey.touched = 100 * count / EPAPER_SURVEY_TILES;
	if (highlight_moved(image, touched, count, bars))
		return survey;

	survey.new_picture = repainted > MANY;
	if (survey.new_picture || marked <= MANY)
		return survey;

	for (i = 0; i < marked && kept <= marked / KEPT_SHARE; i++)
		kept += moved(&samples[marks[i]], image, place(image, marks[i]));
	survey.new_picture = kept <= marked / KEPT_SHARE;

	return survey;
}
