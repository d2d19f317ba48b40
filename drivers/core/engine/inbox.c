// SPDX-License-Identifier: GPL-2.0-only
/* Where frames wait for the engine. Newer ones merge into it; none waits for the glass. */

#include <linux/sched.h>

#include <drm/drm_managed.h>

#include "../render/region.h"
#include "inbox.h"
#include "memory.h"

/* A client that draws black on purpose does not get there in this many steps. */
#define FADE_FRAMES 4

int epaper_inbox_init(struct epaper_inbox *inbox, struct drm_device *drm,
		      const struct epaper_config *config)
{
	const struct epaper_panel *panel = config->panel;
	struct epaper_image *wanted = &inbox->wanted;

	init_waitqueue_head(&inbox->wake);
	inbox->settings.policy = epaper_default_policy;

	wanted->width = panel->width;
	wanted->height = panel->height;
	if (config->orientation.transpose)
		swap(wanted->width, wanted->height);
	wanted->pixels = epaper_alloc(drm, panel->width * panel->height * sizeof(u32));
	inbox->loops.rows = epaper_alloc(drm, wanted->height * sizeof(u32));
	if (!wanted->pixels || !inbox->loops.rows)
		return -ENOMEM;

	return drmm_mutex_init(drm, &inbox->lock);
}

/* Makes the engine look at the inbox as soon as it is free. */
void epaper_inbox_kick(struct epaper_inbox *inbox)
{
	lockdep_assert_held(&inbox->lock);

	WRITE_ONCE(inbox->kicked, true);
	wake_up_all(&inbox->wake);
}

static void note_change(struct epaper_inbox *inbox)
{
	enum epaper_state state = inbox->status.state;
	s64 now = epaper_now();
	bool looping = epaper_loops_note(&inbox->loops, inbox->cursor, now);

	if (!looping)
		inbox->changed_at = now;
	inbox->asked++;

	/* An engine that holds a frame back looks again when that is due: dither only then. */
	if (state != EPAPER_WAITING && state != EPAPER_FAILED &&
	    !(looping && inbox->status.looping))
		epaper_inbox_kick(inbox);
}

static void follow_fade(struct epaper_inbox *inbox)
{
	u32 brightness = inbox->from_drm ? epaper_image_brightness(&inbox->wanted) : 0;

	if (!inbox->from_drm || brightness > inbox->brightness)
		inbox->dimmings = 0;
	else if (brightness < inbox->brightness)
		inbox->dimmings++;
	inbox->brightness = brightness;
	inbox->faded = false;
}

/**
 * epaper_inbox_draw() - take in a client's frame
 * @inbox: locked
 * @buffer: starts with the client's pixel for the top left corner
 * @clips: what the client claims to have drawn since its last frame
 * @from_drm: the client is a DRM one, not fbdev
 */
void epaper_inbox_draw(struct epaper_inbox *inbox, const struct epaper_buffer *buffer,
		       const struct epaper_region *clips, bool from_drm)
{
	struct epaper_region all = epaper_region_of(epaper_image_rect(&inbox->wanted));
	struct epaper_region fresh = {};
	const struct epaper_rect *clip;
	bool changed = !inbox->drawn;

	lockdep_assert_held(&inbox->lock);

	if (!inbox->drawn)
		inbox->damage = all;
	if (!inbox->drawn || inbox->from_drm != from_drm)
		clips = &all;
	inbox->drawn = true;
	inbox->from_drm = from_drm;

	epaper_for_each_rect(clip, clips)
		changed |= epaper_buffer_take(&inbox->wanted, buffer, *clip, &fresh);
	if (!changed)
		return;

	epaper_for_each_rect(clip, &fresh)
		epaper_region_add(&inbox->damage, *clip);
	epaper_loops_scan(&inbox->loops, &inbox->wanted, &fresh);
	follow_fade(inbox);
	note_change(inbox);
}

/* Weston fades to black before it switches off, but blanking should keep the picture. */
void epaper_inbox_pipe_off(struct epaper_inbox *inbox)
{
	mutex_lock(&inbox->lock);
	if (inbox->dimmings >= FADE_FRAMES && !inbox->brightness) {
		inbox->faded = true;
		epaper_inbox_kick(inbox);
	}
	mutex_unlock(&inbox->lock);
}

/* @cursor is empty for none. The caller holds the lock. */
void epaper_inbox_set_cursor(struct epaper_inbox *inbox, struct epaper_rect cursor, u32 toggle)
{
	lockdep_assert_held(&inbox->lock);

	cursor = epaper_rect_intersect(cursor, epaper_image_rect(&inbox->wanted));
	if (epaper_rect_empty(cursor)) {
		cursor = (struct epaper_rect){};
		toggle = 0;
	}
	if (!memcmp(&cursor, &inbox->cursor, sizeof(cursor)) && toggle == inbox->cursor_toggle)
		return;

	epaper_region_add(&inbox->damage, inbox->cursor);
	epaper_region_add(&inbox->damage, cursor);
	inbox->cursor = cursor;
	inbox->cursor_toggle = toggle;
	note_change(inbox);
}
