// SPDX-License-Identifier: GPL-2.0-only
/* The display pipe. A commit copies its damage into the inbox, and is done. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "../compat.h"
#include "../render/region.h"
#include "display.h"

/* A client may bring timings of its own, but whoever reads the mode back divides by its rate. */
#define MAX_MODE_HZ	1000
/* Xorg needs a screen larger than the smaller panels. */
#define MAX_FB_SIZE	8192
#define FLUSH_TIMEOUT	(10 * HZ)

/**
 * struct epaper_kms - the mode-setting objects, under DRM's own locks
 * @pipe: plane, CRTC and encoder
 * @connector: always connected
 * @mode: the only one
 */
struct epaper_kms {
	struct drm_simple_display_pipe pipe;
	struct drm_connector connector;
	struct drm_display_mode mode;
};

static enum drm_mode_status pipe_mode_valid(struct drm_simple_display_pipe *pipe,
					    const struct drm_display_mode *mode)
{
	int hz = drm_mode_vrefresh(mode);

	if (hz < 1 || hz > MAX_MODE_HZ)
		return MODE_VSYNC;

	return drm_crtc_helper_mode_valid_fixed(&pipe->crtc, mode,
						&to_epaper(pipe->crtc.dev)->kms->mode);
}

/* Nothing lies under the plane, so alpha means nothing. R8 is grey, as on other grey displays. */
static const u32 formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888,
	DRM_FORMAT_RGB888, DRM_FORMAT_RGB565, DRM_FORMAT_R8,
};

static enum epaper_format format_of(const struct drm_framebuffer *fb)
{
	switch (fb->format->format) {
	case DRM_FORMAT_XBGR8888:
	case DRM_FORMAT_ABGR8888:
		return EPAPER_XBGR8888;
	case DRM_FORMAT_RGB888:
		return EPAPER_RGB888;
	case DRM_FORMAT_RGB565:
		return EPAPER_RGB565;
	case DRM_FORMAT_R8:
		return EPAPER_GREY8;
	default:
		return EPAPER_XRGB8888;
	}
}

static void take_damage(struct epaper_display *epd, struct drm_plane_state *old_state,
			struct drm_plane_state *state)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	int left = state->src.x1 >> 16, top = state->src.y1 >> 16;
	struct epaper_buffer buffer = { map->vaddr, state->fb->pitches[0], format_of(state->fb) };
	struct drm_atomic_helper_damage_iter iter;
	struct epaper_region clips = {};
	struct drm_rect clip;

	if (map->is_iomem) {
		dev_err_once(epd->drm.dev, "cannot show a buffer in I/O memory\n");
		return;
	}

	/* Merged first, so that thousands of clips cost no more than one whole frame. */
	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		struct epaper_rect r = {
			clip.x1 - left, clip.y1 - top, clip.x2 - left, clip.y2 - top
		};

		epaper_region_add(&clips, r);
	}

	if (drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE))
		return;

	buffer.pixels = epaper_buffer_at(&buffer, left, top);
	mutex_lock(&epd->inbox.lock);
	epaper_inbox_draw(&epd->inbox, &buffer, &clips, true);
	epaper_inbox_set_cursor(&epd->inbox, (struct epaper_rect){}, 0);
	mutex_unlock(&epd->inbox.lock);

	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
}

/* Switching the pipe off keeps the picture, and switching it on comes here with full damage. */
static void pipe_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old_state)
{
	struct epaper_display *epd = to_epaper(pipe->crtc.dev);
	struct drm_plane_state *state = pipe->plane.state;
	int index;

	if (!pipe->crtc.state->active || !state->visible || !drm_dev_enter(&epd->drm, &index))
		return;

	if (!epaper_fbdev_claims(epd, state->fb))
		take_damage(epd, old_state, state);

	drm_dev_exit(index);
}

static void pipe_disable(struct drm_simple_display_pipe *pipe)
{
	epaper_inbox_pipe_off(&to_epaper(pipe->crtc.dev)->inbox);
}

/* Nobody reads fbdev's token, and it takes no memory for as long as it is not mapped. */
static int pipe_map(struct drm_simple_display_pipe *pipe, struct drm_plane_state *state)
{
	struct epaper_display *epd = to_epaper(pipe->crtc.dev);
	int index, ret = 0;

	if (!drm_dev_enter(&epd->drm, &index))
		return 0;

	if (!epaper_fbdev_is_token(epd, state->fb))
		ret = epaper_map_shadow(pipe, state);

	drm_dev_exit(index);

	return ret;
}

static const struct drm_simple_display_pipe_funcs pipe_funcs = {
	.mode_valid = pipe_mode_valid,
	.update = pipe_update,
	.disable = pipe_disable,
	EPAPER_PIPE_MAPS_WITH(pipe_map),
	.reset_plane = drm_gem_simple_kms_reset_shadow_plane,
	.duplicate_plane_state = drm_gem_simple_kms_duplicate_shadow_plane_state,
	.destroy_plane_state = drm_gem_simple_kms_destroy_shadow_plane_state,
};

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_epaper(connector->dev)->kms->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * The helpers' tail goes on to wait for a vblank. There is none, and to learn that
 * it reads the CRTC's state, which the next commit may have freed by then.
 */
static void commit_tail(struct epaper_commit *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

static struct drm_display_mode make_mode(const struct epaper_display *epd)
{
	const struct epaper_screen *screen = &epd->inbox.screen;

	return (struct drm_display_mode){
		DRM_MODE_INIT(EPAPER_MODE_HZ, screen->width, screen->height, screen->width_mm,
			      screen->height_mm)
	};
}

/* Offers the screen's new size in place of the old one. */
void epaper_kms_resize(struct epaper_display *epd)
{
	drm_modeset_lock_all(&epd->drm);
	epd->kms->mode = make_mode(epd);
	drm_modeset_unlock_all(&epd->drm);
}

int epaper_kms_init(struct epaper_display *epd)
{
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	struct drm_device *drm = &epd->drm;
	struct epaper_kms *kms;
	int ret;

	kms = drmm_kzalloc(drm, sizeof(*kms), GFP_KERNEL);
	if (!kms)
		return -ENOMEM;
	kms->mode = make_mode(epd);
	epd->kms = kms;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	drm->mode_config.funcs = &mode_config_funcs;
	drm->mode_config.helper_private = &mode_config_helper_funcs;
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = MAX_FB_SIZE;
	drm->mode_config.max_height = MAX_FB_SIZE;
	drm->mode_config.preferred_depth = 24;

	ret = drm_connector_init(drm, &kms->connector, &connector_funcs, DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &connector_helper_funcs);

	ret = drm_simple_display_pipe_init(drm, &kms->pipe, &pipe_funcs, formats,
					   ARRAY_SIZE(formats), modifiers, &kms->connector);
	if (ret)
		return ret;
	drm_plane_enable_fb_damage_clips(&kms->pipe.plane);

	/* It cannot report a failed allocation, and the first commit would trip over the gap. */
	drm_mode_config_reset(drm);
	if (!kms->pipe.plane.state || !kms->pipe.crtc.state || !kms->connector.state)
		return -ENOMEM;

	return 0;
}

/* Waits until a commit that did not block has reached the inbox. */
void epaper_kms_flush(struct epaper_display *epd)
{
	struct drm_crtc *crtc = &epd->kms->pipe.crtc;
	struct drm_crtc_commit *commit;

	drm_modeset_lock(&crtc->mutex, NULL);
	commit = crtc->state->commit;
	if (commit)
		drm_crtc_commit_get(commit);
	drm_modeset_unlock(&crtc->mutex);
	if (!commit)
		return;

	wait_for_completion_timeout(&commit->hw_done, FLUSH_TIMEOUT);
	drm_crtc_commit_put(commit);
}
