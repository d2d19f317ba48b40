/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that differs between the kernels from 6.1 on. Stable kernels take
 * backports, so Kbuild looks for each feature in the headers, not at the version.
 */
#ifndef EPAPER_COMPAT_H
#define EPAPER_COMPAT_H

#include <linux/fb.h>
#include <linux/gpio/consumer.h>
#include <linux/mm.h>
#include <linux/of.h>

#include <drm/drm_client.h>

#if !IS_ENABLED(CONFIG_DRM_GEM_SHMEM_HELPER) || !IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)
#error "the kernel needs CONFIG_DRM_GEM_SHMEM_HELPER and CONFIG_DRM_FBDEV_EMULATION"
#endif

/* Where struct drm_driver has a date, leaving it out makes DRM_IOCTL_VERSION warn. */
#ifdef HAVE_DRM_DRIVER_DATE
#define EPAPER_DRIVER_DATE .date = "0",
#else
#define EPAPER_DRIVER_DATE
#endif

#ifdef HAVE_DRM_ATOMIC_COMMIT
#define epaper_commit drm_atomic_commit
#else
#define epaper_commit drm_atomic_state
#endif

/* The pipe's hooks that map a shadow plane's buffer around a commit */
#ifdef HAVE_DRM_BEGIN_FB_ACCESS
#define epaper_map_shadow	drm_gem_simple_kms_begin_shadow_fb_access
#define EPAPER_PIPE_MAPS_WITH(map) \
	.begin_fb_access = map, .end_fb_access = drm_gem_simple_kms_end_shadow_fb_access
#else
#define epaper_map_shadow	drm_gem_simple_kms_prepare_shadow_fb
#define EPAPER_PIPE_MAPS_WITH(map) \
	.prepare_fb = map, .cleanup_fb = drm_gem_simple_kms_cleanup_shadow_fb
#endif

#ifndef HAVE_DRM_CLIENT_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb	drm_client_framebuffer_create
#define drm_client_buffer_delete	drm_client_framebuffer_delete
#endif

#ifdef HAVE_DRM_CLIENT_RESTORE_FORCE
static inline int epaper_client_restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}
#else
#define epaper_client_restore drm_client_modeset_commit
#endif

/* Older kernels leave it to the caller to tell the console of a new mode. */
#ifndef HAVE_FB_SET_VAR_FROM_USER
#include <linux/fbcon.h>

static inline int fb_set_var_from_user(struct fb_info *info, struct fb_var_screeninfo *var)
{
	int ret = fb_set_var(info, var);

	if (!ret)
		fbcon_update_vcs(info, var->activate & FB_ACTIVATE_ALL);

	return ret;
}
#endif

#ifdef HAVE_GPIOD_SET_RESULT
#define epaper_gpiod_set gpiod_set_value_cansleep
#else
static inline int epaper_gpiod_set(struct gpio_desc *desc, int value)
{
	gpiod_set_value_cansleep(desc, value);

	return 0;
}
#endif

/*
 * Raspberry Pi's kernels keep the numbers of fbdev nodes that have an alias, as HDMI has with
 * dtparam=drm_fb0_vc4. They do so only once DRM's emulation has registered a node.
 */
static inline void epaper_spare_reserved_fbs(void)
{
#ifdef HAVE_FB_SET_LOWEST_DYNAMIC_FB
	int highest = max(of_alias_get_highest_id("drm-fb"), of_alias_get_highest_id("drm_fb"));

	if (highest >= 0)
		fb_set_lowest_dynamic_fb(highest + 1);
#endif
}

/*
 * @size is what the node has allocated, and Linux 6.1 visits that many pages. Linux 6.12 leaves
 * its mapping in pages that were only read, and freeing those is a BUG.
 */
static inline void epaper_deferred_io_cleanup(struct fb_info *info, size_t size)
{
	size_t offset;

	info->fix.smem_len = size;
	fb_deferred_io_cleanup(info);
	for (offset = 0; offset < size; offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(info->screen_buffer + offset))->mapping = NULL;
}

#endif
