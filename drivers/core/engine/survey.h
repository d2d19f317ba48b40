/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a frame is a new picture, judged at a sample of the glass's tiles. Pure. */
#ifndef EPAPER_SURVEY_H
#define EPAPER_SURVEY_H

#include <epaper/frame.h>

#define EPAPER_SURVEY_TILES	256
/* The percentage of the glass above which a change is a large one */
#define EPAPER_LARGE_PERCENT	25

/**
 * struct epaper_sample - what a client drew in a tile
 * @hash: of its pixels' tones
 * @quarter: the mean tone of each
 * @darkest: the paper of light text
 * @lightest: the paper of dark text
 * @key: the index of the pixel that stands out most, by which to search for the tile
 * @key_tone: of that pixel
 */
struct epaper_sample {
	u32 hash;
	u8 quarter[4];
	u8 darkest;
	u8 lightest;
	u8 key;
	u8 key_tone;
};

/**
 * struct epaper_survey - what a frame does to the glass
 * @touched: the percentage of the tiles in which a dot changes
 * @new_picture: it replaces what is shown, rather than adding to it or moving it
 */
struct epaper_survey {
	u8 touched;
	bool new_picture;
};

void epaper_survey_remember(struct epaper_sample *samples, const struct epaper_image *image,
			    struct epaper_rect within);
struct epaper_survey epaper_survey(const struct epaper_sample *samples,
				   const struct epaper_image *image,
				   const struct epaper_frame *next,
				   const struct epaper_frame *shown);

#endif
