/* SPDX-License-Identifier: GPL-2.0-only */
/* What each tone of a picture is used for. Pure. */
#ifndef EPAPER_VERDICTS_H
#define EPAPER_VERDICTS_H

#include "palette.h"

/* A fill this near white or black is solid: so few dots would look like dirt. */
#define EPAPER_WHITE_FILL	234
#define EPAPER_BLACK_FILL	57

/* The least contrast of a caption, in tones. Less would leave a straight line ragged. */
#define EPAPER_STRONG		64

/* The fewest pixels of one tone, side by side, that a verdict on fills applies to. */
#define EPAPER_RUN		4

/**
 * enum epaper_fill - a verdict, as in &epaper_verdicts.fill
 * @EPAPER_FILL_UNSEEN: none yet, as the picture has had no run of this tone
 * @EPAPER_FILL_PATCH: no fill, but patches of a photo or a gradient
 * @EPAPER_FILL_TINT: a bar or a chart's area, which keeps its tone
 * @EPAPER_FILL_LIGHT: nearly white, a label with dark text, or bold letters on a darker fill
 * @EPAPER_FILL_DARK: the opposite
 */
enum epaper_fill {
	EPAPER_FILL_UNSEEN,
	EPAPER_FILL_PATCH,
	EPAPER_FILL_TINT,
	EPAPER_FILL_LIGHT,
	EPAPER_FILL_DARK,
};

size_t epaper_judge_size(int width);
const struct epaper_verdicts *epaper_judge(const struct epaper_source *source, void *scratch);

#endif
