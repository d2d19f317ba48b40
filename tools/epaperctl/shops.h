/* SPDX-License-Identifier: GPL-2.0-only */
/* What shops call the panels, and what else they sell. The kernel has no use for it. */
#ifndef EPAPERCTL_SHOPS_H
#define EPAPERCTL_SHOPS_H

#include <catalogue.h>

/* Each of these three returns words with spaces between, or "". */
const char *shops_code(const struct epaper_panel *row);
const char *shops_words(const struct epaper_panel *row);
const char *shops_ink_words(const struct epaper_panel *row);

bool shops_is_ink_word(const char *word);
const struct epaper_panel *shops_left_out(unsigned int index);

#endif
