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
	inbox->settings.saturation = EPAPER_SATURATION_DEFAULT;

	inbox->mounting = config->mounting;
	epaper_mounting_screen(&inbox->mounting, config, &inbox->screen);
	wanted->pixels = epaper_alloc(drm, panel->width * panel->height * sizeof(u32));
	if (!wanted->pixels)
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

/* The settings that hold for the newest frame: the user's, but for the frame's own hints */
struct epaper_settings epaper_inbox_settings(const struct epaper_inbox *inbox)
{
	struct epaper_settings settings = inbox->settings;
	u32 *values = (u32 *)&settings;
	unsigned int i;

	lockdep_assert_held(&inbox->lock);

	for (i = 0; i < EPAPER_SETTINGS; i++)
		if (inbox->hints.given & BIT(i))
			values[i] = inbox->hints.value[i];

	return settings;
}

static void note_change(struct epaper_inbox *inbox)
{
	enum epaper_state state = inbox->status.state;

	inbox->changed_at = epaper_now();
	inbox->asked++;

	/* An engine that holds a frame back looks again when that is due: dither only then. */
	if (state != EPAPER_WAITING && state != EPAPER_FAILED)
		epaper_inbox_kick(inbox);
}

static bool fits_screen(const struct epaper_inbox *inbox)
{
	return inbox->wanted.width == inbox->screen.width &&
	       inbox->wanted.height == inbox->screen.height;
}

/*
 * A frame that fits the new screen moves there at once. Any other stays on the glass where it
 * is, or still gets there, until the next one is drawn. The caller holds the lock.
 */
void epaper_inbox_mount(struct epaper_inbox *inbox, const struct epaper_mounting *mounting,
			const struct epaper_screen *screen)
{
	lockdep_assert_held(&inbox->lock);

	inbox->mounting = *mounting;
	inbox->screen = *screen;
	if (!fits_screen(inbox))
		return;

	inbox->orientation = screen->orientation;
	inbox->damage = epaper_region_of(epaper_inbox_screen(inbox));
	note_change(inbox);
}

/* Gives the frame the screen's size. Nothing that was noted about its old pixels holds then. */
static void start_afresh(struct epaper_inbox *inbox)
{
	inbox->wanted.width = inbox->screen.width;
	inbox->wanted.height = inbox->screen.height;
	inbox->orientation = inbox->screen.orientation;
	inbox->damage.count = 0;
	inbox->cursor = (struct epaper_rect){};
	memset(&inbox->spot, 0, sizeof(inbox->spot));
}

/* Has a spot at rest shown as the client last drew it. Its next beat lets it rest again. */
void epaper_inbox_wake_spot(struct epaper_inbox *inbox)
{
	lockdep_assert_held(&inbox->lock);

	if (!inbox->spot.rests)
		return;

	inbox->spot.rests = false;
	epaper_region_add(&inbox->damage, inbox->spot.rect);
	epaper_region_add(&inbox->damage, inbox->cursor);
	inbox->changed_at = epaper_now();
	inbox->asked++;
}

/* Tells whether @changed is only a beat of a spot at rest. */
static bool follow_spot(struct epaper_inbox *inbox, const struct epaper_region *changed)
{
	struct epaper_spot *spot = &inbox->spot;
	struct epaper_rect rested = epaper_spot_at_rest(spot);

	if (inbox->settings.show_animation)
		return false;
	if (epaper_spot_note(spot, &inbox->wanted, changed, epaper_now()))
		return true;

	/* What the engine takes from a spot changes as it comes to rest, and as it wakes. */
	if (epaper_rect_empty(rested) == spot->rests) {
		epaper_region_add(&inbox->damage, spot->rests ? spot->rect : rested);
		epaper_region_add(&inbox->damage, inbox->cursor);
	}

	return false;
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

/* Copies the pixels that differ, and returns where they are. */
static struct epaper_region take(struct epaper_inbox *inbox, const struct epaper_buffer *buffer,
				 const struct epaper_region *clips, bool from_drm)
{
	struct epaper_region all = epaper_region_of(epaper_inbox_screen(inbox));
	struct epaper_region changed = {};
	const struct epaper_rect *r;

	lockdep_assert_held(&inbox->lock);

	if (!fits_screen(inbox)) {
		start_afresh(inbox);
		changed = all;
	}
	if (changed.count || inbox->from_drm != from_drm)
		clips = &all;
	inbox->drawn = true;
	inbox->from_drm = from_drm;

	epaper_for_each_rect(r, clips)
		epaper_buffer_take(&inbox->wanted, buffer, *r, &changed);
	epaper_for_each_rect(r, &changed)
		epaper_region_add(&inbox->damage, *r);
	if (changed.count)
		follow_fade(inbox);

	return changed;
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
	struct epaper_region changed = take(inbox, buffer, clips, from_drm);

	inbox->requested &= !changed.count;
	inbox->left_out = changed.count && follow_spot(inbox, &changed);
	if (changed.count && !inbox->left_out)
		note_change(inbox);

	/* Even the same pixels, drawn without the hints, are another picture. */
	if (inbox->hints.given && (clips->count || changed.count)) {
		inbox->hints = (struct epaper_hints){};
		note_change(inbox);
	}
}

/**
 * epaper_inbox_show() - take in a finished picture, which neither settles nor is left out
 * @inbox: locked, so that the engine gets the pixels and the hints together
 * @buffer: all of it
 * @hints: for this picture alone
 */
void epaper_inbox_show(struct epaper_inbox *inbox, const struct epaper_buffer *buffer,
		       const struct epaper_hints *hints)
{
	struct epaper_region all = epaper_region_of(epaper_inbox_screen(inbox));

	take(inbox, buffer, &all, false);
	epaper_inbox_set_cursor(inbox, (struct epaper_rect){}, 0);
	epaper_inbox_wake_spot(inbox);
	inbox->spot.count = 0;
	inbox->left_out = false;
	inbox->hints = *hints;
	inbox->requested = true;
	inbox->hurry = true;
	note_change(inbox);
	epaper_inbox_kick(inbox);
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
	inbox->cursor_beats = inbox->left_out;
	if (!inbox->left_out)
		note_change(inbox);
}
