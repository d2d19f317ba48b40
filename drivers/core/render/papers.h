/* SPDX-License-Identifier: GPL-2.0-only */
/* What the flat areas of each tone are. Pure. */
#ifndef EPAPER_PAPERS_H
#define EPAPER_PAPERS_H

#include "palette.h"

/* Paper this near white or black is solid: so few dots would look like dirt. */
#define EPAPER_WHITE_PAPER	234
#define EPAPER_BLACK_PAPER	57

/* Text that has no paper is found if it is this near white or black, and this steep, in tones. */
#define EPAPER_NEARLY_WHITE	232
#define EPAPER_NEARLY_BLACK	32
#define EPAPER_STEEP		72

/**
 * enum epaper_paper - a verdict, as in &epaper_papers.kind
 * @EPAPER_PAPER_TINT: a fill that has to keep its tone
 * @EPAPER_PAPER_LIGHT: nearly white, a label with dark text, or bold letters on a darker paper
 * @EPAPER_PAPER_DARK: the opposite
 * @EPAPER_PAPER_NONE: patches of a photo or a gradient
 */
enum epaper_paper {
	EPAPER_PAPER_TINT,
	EPAPER_PAPER_LIGHT,
	EPAPER_PAPER_DARK,
	EPAPER_PAPER_NONE,
};

size_t epaper_papers_size(int width);
bool epaper_find_papers(const struct epaper_source *source, struct epaper_papers *papers,
			void *scratch);
int epaper_count_patches(const struct epaper_papers *papers);

#endif
