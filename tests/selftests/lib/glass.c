// SPDX-License-Identifier: GPL-2.0-only
/* The model's ink, as the person in front of the mounted panel sees it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../tools/sim/model/model.h"
#include "panel.h"
#include "util.h"

/* Where a client's pixel is in the RAM: turned clockwise by the rotation, then mirrored. */
static int ink_index(const struct panel *panel, int x, int y)
{
	int width = panel->picture->width, height = panel->picture->height;

	for (int turned = 0; turned < panel->rotation; turned += 90) {
		int old_x = x, old_width = width;

		x = height - 1 - y;
		y = old_x;
		width = height;
		height = old_width;
	}
	if (panel->flip_horizontal)
		x = width - 1 - x;
	if (panel->flip_vertical)
		y = height - 1 - y;
	return y * width + x;
}

struct picture *glass_read(const struct panel *panel)
{
	struct picture *seen = picture_copy(panel->picture);
	size_t size = seen->width * seen->height;
	FILE *file = fopen(sim_path(panel, "glass"), "re");
	uint8_t *inks = allocate(size);
	int step = ink_index(panel, 1, 0) - ink_index(panel, 0, 0);

	if (!file || fread(inks, 1, size, file) != size)
		fail("cannot read the glass: %m");
	fclose(file);

	for (int y = 0; y < seen->height; y++) {
		const uint8_t *ink = inks + ink_index(panel, 0, y);
		uint32_t *row = pixel_at(seen, 0, y);

		for (int x = 0; x < seen->width; x++)
			row[x] = sim_ink_rgb(ink[x * step]);
	}
	free(inks);
	return seen;
}

bool glass_shows(const struct panel *panel, const struct picture *picture)
{
	struct picture *seen = glass_read(panel);
	bool same = seen->width == picture->width && seen->height == picture->height &&
		    !memcmp(seen->pixels, picture->pixels,
			    sizeof(*seen->pixels) * seen->width * seen->height);

	free(seen);
	return same;
}

void expect_glass(const struct panel *panel, const struct picture *picture)
{
	int wrong = 0, first = 0;
	struct picture *seen;

	expect_no_violation(panel);
	if (glass_shows(panel, picture))
		return;

	seen = glass_read(panel);
	if (seen->width != picture->width || seen->height != picture->height)
		fail("the glass is %dx%d", seen->width, seen->height);
	for (int i = 0; i < seen->width * seen->height; i++)
		if (seen->pixels[i] != picture->pixels[i] && !wrong++)
			first = i;
	try_shell("simctl -p %d snap wrong-glass", panel->slot);
	fail("%d pixels are wrong; the first, at %d,%d, is %06x and not %06x", wrong,
	     first % seen->width, first / seen->width, seen->pixels[first], picture->pixels[first]);
}
