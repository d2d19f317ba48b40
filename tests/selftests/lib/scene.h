/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver is in the middle of when it is told to stop. */
#ifndef SELFTESTS_SCENE_H
#define SELFTESTS_SCENE_H

#include "kms.h"

/**
 * struct holder - holds a node of the panel open and mapped
 * @kms: the card, if @is_drm
 * @is_drm: else it is the fbdev node
 * @fb: that node
 * @pixels: its mapping
 */
struct holder {
	struct kms kms;
	bool is_drm;
	int fb;
	void *pixels;
};

void holder_open(struct holder *holder, const struct panel *panel, bool drm);
/* Draws the panel's picture through the mapping, and does not wait until the driver has it. */
void holder_draw(struct holder *holder, const struct panel *panel);
void holder_close(struct holder *holder, const struct panel *panel);

/* Both draw through @holder, or with write() if that is NULL, and change the panel's picture. */

/* Awake, with the picture on the glass and the high voltage still on where it lingers. */
void scene_idle(const struct panel *panel, struct holder *holder);
/* Early in a slow refresh, with a newer frame behind it. */
void scene_refreshing(const struct panel *panel, struct holder *holder);

#endif
