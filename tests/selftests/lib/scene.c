// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fault.h"
#include "fbdev.h"
#include "scene.h"
#include "util.h"

#define SLOW_REFRESH_MS 1200

static size_t pitch_of(const struct panel *panel)
{
	return panel->picture->width * sizeof(*panel->picture->pixels);
}

void holder_open(struct holder *holder, const struct panel *panel, bool drm)
{
	holder->is_drm = drm;
	if (drm) {
		kms_open(&holder->kms, panel);
		return;
	}
	holder->fb = fb_open(panel);
	holder->pixels = mmap(NULL, pitch_of(panel) * panel->picture->height,
			      PROT_READ | PROT_WRITE, MAP_SHARED, holder->fb, 0);
	if (holder->pixels == MAP_FAILED)
		fail("cannot map the framebuffer: %m");
}

void holder_draw(struct holder *holder, const struct panel *panel)
{
	struct rect all = whole(panel->picture);
	const struct kms_buffer *buffer;
	int error;

	if (!holder->is_drm) {
		picture_blit(panel->picture, all, holder->pixels, pitch_of(panel));
		return;
	}
	buffer = &holder->kms.buffers[holder->kms.flips++ % 2];
	picture_blit(panel->picture, all, buffer->pixels, buffer->pitch);
	WAIT_UNTIL((error = kms_try_commit(&holder->kms, buffer->fb_id, NULL, 0,
					   DRM_MODE_ATOMIC_NONBLOCK)) != EBUSY);
	if (error)
		fail("the commit failed: %s", strerror(error));
}

void holder_close(struct holder *holder, const struct panel *panel)
{
	if (holder->is_drm) {
		kms_close(&holder->kms);
		return;
	}
	munmap(holder->pixels, pitch_of(panel) * panel->picture->height);
	close(holder->fb);
}

static void draw_change(const struct panel *panel, struct holder *holder)
{
	change_a_little(panel);
	if (holder)
		holder_draw(holder, panel);
	else
		fb_draw(panel);
}

void scene_idle(const struct panel *panel, struct holder *holder)
{
	for (int i = 0; i < 2; i++) {
		draw_change(panel, holder);
		panel_wait(panel);
	}
	expect_glass(panel, panel->picture);
}

void scene_refreshing(const struct panel *panel, struct holder *holder)
{
	long long before = sim_refreshes(panel);

	sim_set(panel, "fault", text("busy-slow=%d", SLOW_REFRESH_MS));
	draw_change(panel, holder);
	sysfs_set(panel, "sync", "1");
	WAIT_UNTIL(sim_refreshes(panel) > before);
	sim_set(panel, "fault", "none");
	draw_change(panel, holder);
}
