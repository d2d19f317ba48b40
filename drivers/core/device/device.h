/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, as the parts of the core share it. */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include <drm/drm_device.h>

#include "epaper.h"
#include "image.h"
#include "plan.h"
#include "render.h"

#define EPAPER_ROOM_CELSIUS 22

/**
 * struct epaper_config - the hardware, from the device tree; constant after probe
 * @panel: the row; it lives in a family's module, so it is gone after unbinding
 * @palette: the inks outside the grey mode
 * @orientation: from the clients' picture to the RAM
 * @traits: for the planner
 * @waveforms: the waveform file, or NULL
 * @vcom: the value of the VCOM register, if @has_vcom
 * @has_vcom: the device tree sets VCOM
 * @thermal_zone: the name of the zone that has the panel's temperature, or NULL
 * @reads_sensor: the chip's own sensor can be read
 */
struct epaper_config {
	const struct epaper_panel *panel;
	enum epaper_palette palette;
	struct epaper_orientation orientation;
	struct epaper_traits traits;
	const struct epaper_waveform_file *waveforms;
	u8 vcom;
	bool has_vcom;
	const char *thermal_zone;
	bool reads_sensor;
};

/**
 * struct epaper_settings - what the user sets in sysfs
 * @policy: for the planner
 * @dither: an &enum epaper_dither
 * @invert: 1 to swap dark and light
 * @border: an &enum epaper_border
 * @clear_on_exit: 1 to leave the glass white
 */
struct epaper_settings {
	struct epaper_policy policy;
	u32 dither;
	u32 invert;
	u32 border;
	u32 clear_on_exit;
};

/**
 * struct epaper_inbox - what clients and the user want of the engine
 * @wanted: the newest frame, in the clients' orientation
 * @drawn: @wanted holds a frame
 * @from_drm: that frame is a DRM client's, not fbdev's
 * @damage: what has changed in @wanted since the engine looked
 * @cursor: the console's cursor, which the engine lays over @wanted
 * @changed_at: when @damage last grew
 * @brightness: of the last DRM frame, by epaper_image_brightness()
 * @dimmings: DRM frames in a row that were darker than the one before
 * @faded: @wanted is the end of a screen saver's fade, and not meant to be seen
 * @settings: the user's
 * @asked: goes up with each frame, request and setting
 * @hurry: somebody waits for the glass
 * @clean: the user wants a full refresh
 * @measure: the user wants a fresh temperature
 * @kicked: the engine must look now
 */
struct epaper_inbox {
	struct epaper_image wanted;
	bool drawn;
	bool from_drm;
	struct epaper_region damage;
	struct epaper_rect cursor;
	s64 changed_at;
	u32 brightness;
	unsigned int dimmings;
	bool faded;
	struct epaper_settings settings;
	u64 asked;
	bool hurry;
	bool clean;
	bool measure;
	bool kicked;
};

enum epaper_state {
	EPAPER_ASLEEP,
	EPAPER_IDLE,
	EPAPER_WAITING,
	EPAPER_REFRESHING,
	EPAPER_FAILED,
};

/**
 * struct epaper_reading - a temperature
 * @tried: a reading was tried
 * @at: when
 * @valid: it gave @millicelsius
 * @millicelsius: the temperature
 */
struct epaper_reading {
	bool tried;
	s64 at;
	bool valid;
	int millicelsius;
};

/**
 * struct epaper_status - what the engine tells of itself
 * @state: what it is doing
 * @plan: what it does next, or now while it refreshes
 * @started_at: when the running refresh began
 * @done: the value of &epaper_inbox.asked that the glass has reached
 * @full_refreshes: fast and grey ones too
 * @partial_refreshes: the others
 * @errors: failed tries
 * @last_error: the cause of the newest
 * @sensor: the chip's newest reading
 */
struct epaper_status {
	enum epaper_state state;
	struct epaper_plan plan;
	s64 started_at;
	u64 done;
	u32 full_refreshes;
	u32 partial_refreshes;
	u32 errors;
	char last_error[EPAPER_CAUSE_SIZE];
	struct epaper_reading sensor;
};

/**
 * struct epaper - one panel; it lives until the last user closes it
 * @drm: the DRM device
 * @config: the hardware; constant
 * @kms: the display pipe; constant
 * @fbdev: the fbdev node; constant
 * @engine: the thread that alone talks to the panel; constant
 * @lock: guards @inbox and @status; never held while dithering, or for the panel
 * @inbox: for the engine
 * @status: from the engine
 * @wake: woken when &epaper_inbox.kicked is set or &epaper_inbox.measure is cleared
 */
struct epaper {
	struct drm_device drm;
	struct epaper_config config;
	struct epaper_kms *kms;
	struct epaper_fbdev *fbdev;
	struct epaper_engine *engine;

	struct mutex lock; /* see above */
	struct epaper_inbox inbox;
	struct epaper_status status;
	wait_queue_head_t wake;
};

static inline struct epaper *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper, drm);
}

/* The engine's clock, in ms. It runs through suspend, as the glass ages then too. */
static inline s64 epaper_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

/* device.c */
void *epaper_alloc(struct epaper *epd, size_t size);
int epaper_sync(struct epaper *epd, bool clean);

/* config.c */
int epaper_config_read(struct epaper_config *config, struct spi_device *spi);
void epaper_config_job(const struct epaper_config *config, struct epaper_job *job,
		       const struct epaper_situation *situation);

/* inbox.c */
int epaper_inbox_init(struct epaper *epd);
void epaper_inbox_draw(struct epaper *epd, const void *pixels, size_t pitch,
		       const struct epaper_region *clips, bool from_drm);
void epaper_inbox_set_cursor(struct epaper *epd, struct epaper_rect cursor);
void epaper_inbox_pipe_off(struct epaper *epd);
void epaper_inbox_kick(struct epaper *epd);

/* engine.c */
int epaper_engine_init(struct epaper *epd, struct spi_device *spi);
void epaper_engine_stop(struct epaper *epd);
void epaper_engine_suspend(struct epaper *epd);
void epaper_engine_forget_glass(struct epaper *epd);
void epaper_engine_resume(struct epaper *epd);

/* kms.c */
int epaper_kms_init(struct epaper *epd);
void epaper_kms_flush(struct epaper *epd);

/* fbdev.c */
int epaper_fbdev_init(struct epaper *epd);
int epaper_fbdev_register(struct epaper *epd);
bool epaper_fbdev_is_token(const struct epaper *epd, const struct drm_framebuffer *fb);
bool epaper_fbdev_claims(struct epaper *epd, const struct drm_framebuffer *fb);
bool epaper_fbdev_hidden(struct epaper *epd);
void epaper_fbdev_master_drop(struct drm_device *drm, struct drm_file *file);
void epaper_fbdev_flush(struct epaper *epd);

/* temperature.c */
int epaper_temperature_init(struct epaper *epd);
int epaper_temperature_zone(const struct epaper *epd, int *millicelsius);
int epaper_temperature(struct epaper *epd, int *millicelsius);

#endif
