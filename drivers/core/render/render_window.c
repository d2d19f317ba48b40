// SPDX-License-Identifier: GPL-2.0-only
/* Looks at a window and paints its block, eight pixels at a time. */
#include <linux/bitops.h>

#include "render_window.h"

static u8 *window_codes(const struct epaper_window *window, int y)
{
	return window->band->codes + window->offset + y * window->band->stride;
}

/* Of the @pixels in row @y, those that are not grey. */
static u32 coloured(const struct epaper_window *window, int y, u32 pixels)
{
	u32 found = 0;

	if (y >= window->inside.y2)
		return 0;

	for (pixels &= GENMASK(window->inside.x2 - 1, EPAPER_MARGIN); pixels; pixels &= pixels - 1)
		if (!epaper_is_neutral(window_pixel(window, __ffs(pixels), y)))
			found |= BIT(__ffs(pixels));

	return found;
}

/* Gives @code to @pixels of the block's row @y. Exact inks stay, and greys take no colour. */
void epaper_window_paint(const struct epaper_window *window, int y, u32 pixels, u8 code)
{
	u8 *codes = window_codes(window, y);

	if (code >= window->band->inks->greys)
		pixels = coloured(window, y, pixels);
	if (!pixels)
		return;

#pragma GCC unroll 2
	for (int x = EPAPER_MARGIN; x < BLOCK_END; x += 8) {
		u64 eight = epaper_load_bytes(codes + x);
		u64 own_bit = EPAPER_EACH_BYTE(pixels >> x & 0xff) & 0x8040201008040201ULL;
		/* EPAPER_CODE_EXACT is a byte's top bit. */
		u64 chosen = bytes_above(own_bit, 0) & ~eight;

		chosen = (chosen >> 7) * 0xff;
		eight = (eight & ~chosen) | (EPAPER_EACH_BYTE(code) & chosen);
		epaper_store_bytes(codes + x, eight);
	}
}

/* Whether the block has nothing but exact inks, as on most of a page. */
bool epaper_window_is_settled(const struct epaper_window *window)
{
	const u64 exact = EPAPER_EACH_BYTE(EPAPER_CODE_EXACT);

	for (int y = EPAPER_MARGIN; y < min(BLOCK_END, window->inside.y2); y++)
		for (int x = EPAPER_MARGIN; x < BLOCK_END; x += 8)
			if (~epaper_load_bytes(window_codes(window, y) + x) & exact)
				return false;

	return true;
}

bool epaper_window_is_blank(const struct epaper_window *window)
{
	u64 first = EPAPER_EACH_BYTE(*window_tones(window, 0));

	for (int y = 0; y < EPAPER_WINDOW; y++) {
		const u8 *tones = window_tones(window, y);
		u64 differs = 0;

#pragma GCC unroll 4
		for (int x = 0; x < EPAPER_WINDOW; x += 8)
			differs |= epaper_load_bytes(tones + x) ^ first;
		if (differs)
			return false;
	}

	return true;
}

/* Whether two different tones, neither of them black, are side by side. */
bool epaper_window_colours_touch(const struct epaper_window *window)
{
	for (int y = window->inside.y1; y < window->inside.y2; y++) {
		const u8 *tones = window_tones(window, y);
		u64 touch = 0;

#pragma GCC unroll 4
		for (int x = 0; x < EPAPER_WINDOW; x += 8) {
			u64 eight = epaper_load_bytes(tones + x), next = eight >> 8;

			touch |= bytes_above(eight, 0) & bytes_above(next, 0) &
				 bytes_above(eight ^ next, 0);
		}
		if (touch)
			return true;
	}

	return false;
}

/* Whether a pixel on every other row is @lighter, or darker, than @tone by more than @contrast. */
bool epaper_window_stands_out(const struct epaper_window *window, u8 tone, bool lighter,
			      int contrast)
{
	u64 flip = lighter ? 0 : ~0ULL;
	int limit = (u8)(tone ^ flip) + contrast;

	for (int y = 0; y < EPAPER_WINDOW && limit < 255; y += 2) {
		const u8 *tones = window_tones(window, y);

		for (int x = 0; x < EPAPER_WINDOW; x += 8)
			if (bytes_above(epaper_load_bytes(tones + x) ^ flip, limit))
				return true;
	}

	return false;
}
