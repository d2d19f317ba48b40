// SPDX-License-Identifier: GPL-2.0-only
/* Random dots clump into shapes that compete with letters, so flat paper gets a regular screen. */
#include <linux/minmax.h>

#include "render_window.h"

/* So few dots on an off-white page or a dark theme look like dirt, and are left out. */
#define FAINT_SHARE	(EPAPER_SHARE_ONE / 20)
/* The most dots that stand apart. Slightly more round to this; many more stay random. */
#define FULL_SHARE	(EPAPER_SHARE_ONE / 4)
#define NEAR_FULL_SHARE	(EPAPER_SHARE_ONE * 5 / 16)

/**
 * struct screen - a regular pattern of two inks
 * @ground: the code of the commoner one
 * @dot: the code of the other
 * @share: of @dot, out of EPAPER_SHARE_ONE
 * @pitch: rows from one row of dots to the next
 * @period: half pixels from dot to dot in a row; a finer unit would beat with the pixels
 */
struct screen {
	u8 ground;
	u8 dot;
	unsigned int share;
	unsigned int pitch;
	unsigned int period;
};

/* Only a mix of two inks has a screen. */
static bool find_screen(const struct epaper_band *band, u32 pixel, u8 tone,
			struct screen *screen)
{
	int shares[EPAPER_MAX_INKS];
	u8 used[EPAPER_MAX_INKS];
	int count = 0;

	if (epaper_exact_ink(band, pixel, tone))
		return false;

	epaper_mix_inks(band, pixel, tone, shares);
	for (int code = 0; code < band->inks->count; code++)
		if (shares[code])
			used[count++] = code;
	if (count != 2)
		return false;

	if (shares[used[0]] < shares[used[1]])
		swap(used[0], used[1]);
	if (shares[used[1]] > NEAR_FULL_SHARE)
		return false;

	*screen = (struct screen){ used[0], used[1], min(shares[used[1]], FULL_SHARE), 2 };
	/* Keeps the dots about as far apart across as down. */
	while (3 * screen->pitch * screen->pitch * screen->share < EPAPER_SHARE_ONE)
		screen->pitch++;
	screen->period = (4 * EPAPER_SHARE_ONE / (screen->pitch * screen->share) + 1) / 2;

	return true;
}

/* The dots among EPAPER_BLOCK pixels from @x on, the first lowest. The rows are staggered. */
static u32 screen_dots(const struct screen *screen, unsigned int x, unsigned int y)
{
	unsigned int period = screen->period;
	unsigned int stagger = y / screen->pitch % 2 * period / 2;
	u32 dots = 0;

	if (screen->share <= FAINT_SHARE || y % screen->pitch)
		return 0;

	for (int at = period - 1 - (2 * x + stagger) % period; at < 2 * EPAPER_BLOCK; at += period)
		dots |= 1U << at / 2;

	return dots;
}

static u32 tones_equal(const u8 *tones, u8 tone)
{
	u32 differ = 0;

	for (int x = EPAPER_MARGIN; x < BLOCK_END; x += 8) {
		u64 eight = epaper_load_bytes(tones + x) ^ EPAPER_EACH_BYTE(tone);

		differ |= gather_bytes(bytes_above(eight, 0)) << x;
	}

	return ~differ;
}

/* Screens the block's pixels of this @paper, but for those that text has @drawn. */
void epaper_screen_paper(const struct epaper_window *window, const struct epaper_paper *paper,
			 const struct epaper_mask *drawn)
{
	struct screen screen;

	if (!find_screen(window->band, paper->pixel, paper->tone, &screen))
		return;

	for (int y = EPAPER_MARGIN; y < min(BLOCK_END, window->inside.y2); y++) {
		u32 pixels = ~drawn->row[y] & BLOCK_COLUMNS;
		u32 dots;

		if (pixels && paper->kind != EPAPER_PAPER_BLANK)
			pixels &= tones_equal(window_tones(window, y), paper->tone);
		if (!pixels)
			continue;

		dots = screen_dots(&screen, window->x + EPAPER_MARGIN, window->y + y);
		epaper_window_paint(window, y, pixels & ~(dots << EPAPER_MARGIN), screen.ground);
		epaper_window_paint(window, y, pixels & dots << EPAPER_MARGIN, screen.dot);
	}
}
