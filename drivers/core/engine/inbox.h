/* SPDX-License-Identifier: GPL-2.0-only */
/* All that passes between the engine and the rest: frames and wishes in, status out. */
#ifndef EPAPER_INBOX_H
#define EPAPER_INBOX_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include "../render/buffer.h"
#include "config.h"
#include "settings.h"
#include "spot.h"

struct drm_device;

/**
 * struct epaper_inbox - what clients and the user want of the engine
 * @lock: guards all the rest; never held while dithering, or for the panel
 * @wake: woken when @kicked is set or @measure is cleared
 * @status: what the engine answers
 * @mounting: the rotation and the margins; changes under the console lock too
 * @screen: what clients see as a result; likewise, and its size only while no program has a node
 * @wanted: the newest frame, of the size that @screen had when it was drawn; 0x0 before the first
 * @orientation: from @wanted to the RAM
 * @requested: @wanted came as a finished picture, rather than by drawing
 * @drawn: @wanted holds a frame
 * @from_drm: that frame is a DRM client's, not fbdev's
 * @damage: what has changed in @wanted since the engine looked
 * @cursor: the console's cursor, which the engine lays over @wanted
 * @cursor_toggle: the bits that @cursor inverts in each of its pixels
 * @cursor_beats: @cursor last moved with a beat of @spot, and so is hidden while that rests
 * @left_out: the newest frame was such a beat
 * @changed_at: when news last came
 * @closed_at: as in &struct epaper_situation
 * @spot: the part of @wanted that may be a blinking caret or a spinner
 * @brightness: of the last DRM frame, by epaper_image_brightness()
 * @dimmings: DRM frames in a row that were darker than the one before
 * @faded: @wanted is the end of a screen saver's fade, and not meant to be seen
 * @settings: the user's
 * @hints: those that came with @wanted, which overrule @settings
 * @asked: goes up with each frame, request and setting
 * @hurry: somebody waits for the glass
 * @clean: the user wants a full refresh
 * @measure: the user wants a fresh temperature
 * @kicked: the engine must look now
 */
struct epaper_inbox {
	struct mutex lock; /* see above */
	wait_queue_head_t wake;
	struct epaper_status status;
	struct epaper_mounting mounting;
	struct epaper_screen screen;
	struct epaper_image wanted;
	struct epaper_orientation orientation;
	bool requested;
	bool drawn;
	bool from_drm;
	struct epaper_region damage;
	struct epaper_rect cursor;
	u32 cursor_toggle;
	bool cursor_beats;
	bool left_out;
	s64 changed_at;
	s64 closed_at;
	struct epaper_spot spot;
	u32 brightness;
	unsigned int dimmings;
	bool faded;
	struct epaper_settings settings;
	struct epaper_hints hints;
	u64 asked;
	bool hurry;
	bool clean;
	bool measure;
	bool kicked;
};

/* The engine's clock, in ms. It runs through suspend, as the glass ages then too. */
static inline s64 epaper_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

static inline struct epaper_rect epaper_inbox_screen(const struct epaper_inbox *inbox)
{
	return (struct epaper_rect){ 0, 0, inbox->screen.width, inbox->screen.height };
}

int epaper_inbox_init(struct epaper_inbox *inbox, struct drm_device *drm,
		      const struct epaper_config *config);
void epaper_inbox_mount(struct epaper_inbox *inbox, const struct epaper_mounting *mounting,
			const struct epaper_screen *screen);
void epaper_inbox_draw(struct epaper_inbox *inbox, const struct epaper_buffer *buffer,
		       const struct epaper_region *clips, bool from_drm);
void epaper_inbox_show(struct epaper_inbox *inbox, const struct epaper_buffer *buffer,
		       const struct epaper_hints *hints);
struct epaper_settings epaper_inbox_settings(const struct epaper_inbox *inbox);
void epaper_inbox_wake_spot(struct epaper_inbox *inbox);
void epaper_inbox_set_cursor(struct epaper_inbox *inbox, struct epaper_rect cursor, u32 toggle);
void epaper_inbox_pipe_off(struct epaper_inbox *inbox);
void epaper_inbox_kick(struct epaper_inbox *inbox);

#endif
