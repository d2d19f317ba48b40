// SPDX-License-Identifier: GPL-2.0-only
#include <drm_fourcc.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"
#include "util.h"

void kms_create_buffer(const struct kms *kms, struct kms_buffer *buffer)
{
	const drmModeModeInfo *mode = kms->connector->modes;
	uint32_t handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	uint64_t offset;

	if (drmModeCreateDumbBuffer(kms->fd, mode->hdisplay, mode->vdisplay, 32, 0, handles,
				    pitches, &buffer->size) ||
	    drmModeAddFB2(kms->fd, mode->hdisplay, mode->vdisplay, DRM_FORMAT_XRGB8888, handles,
			  pitches, offsets, &buffer->fb_id, 0) ||
	    drmModeMapDumbBuffer(kms->fd, handles[0], &offset))
		fail("cannot create a buffer: %m");
	buffer->handle = handles[0];
	buffer->pitch = pitches[0];
	buffer->pixels = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			      offset);
	if (buffer->pixels == MAP_FAILED)
		fail("cannot map a buffer: %m");
}

void kms_open(struct kms *kms, const struct panel *panel)
{
	drmModePlaneRes *planes;
	drmModeRes *resources;

	*kms = (struct kms){ .fd = open(panel_node(panel, "card"), O_RDWR | O_CLOEXEC) };
	if (kms->fd < 0 || drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1))
		fail("cannot open the card as an atomic client: %m");

	resources = drmModeGetResources(kms->fd);
	planes = drmModeGetPlaneResources(kms->fd);
	if (!resources || resources->count_connectors != 1 || resources->count_crtcs != 1 ||
	    !planes || planes->count_planes != 1)
		fail("the card is not one connector, CRTC and plane");
	kms->crtc_id = resources->crtcs[0];
	kms->plane_id = planes->planes[0];
	kms->connector = drmModeGetConnector(kms->fd, resources->connectors[0]);
	if (!kms->connector || kms->connector->count_modes != 1)
		fail("the connector has not one mode");
	if (drmModeCreatePropertyBlob(kms->fd, kms->connector->modes, sizeof(drmModeModeInfo),
				      &kms->mode_id))
		fail("cannot create the mode's blob: %m");

	kms_create_buffer(kms, &kms->buffers[0]);
	kms_create_buffer(kms, &kms->buffers[1]);
}

void kms_close(struct kms *kms)
{
	munmap(kms->buffers[0].pixels, kms->buffers[0].size);
	munmap(kms->buffers[1].pixels, kms->buffers[1].size);
	close(kms->fd);
}

static uint32_t find_property(const struct kms *kms, uint32_t object, const char *name)
{
	drmModeObjectProperties *all;
	uint32_t id = 0;

	all = drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		struct drm_mode_get_property property = { .prop_id = all->props[i] };

		if (!drmIoctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &property) &&
		    !strcmp(property.name, name))
			id = property.prop_id;
	}
	drmModeFreeObjectProperties(all);
	return id;
}

void kms_add_property(const struct kms *kms, drmModeAtomicReq *request, uint32_t object,
		      const char *name, uint64_t value)
{
	drmModeAtomicAddProperty(request, object, find_property(kms, object, name), value);
}

static uint32_t create_damage(const struct kms *kms, const struct rect *clips, unsigned int count)
{
	struct drm_mode_rect *rects = allocate(count * sizeof(*rects));
	uint32_t id = 0;

	for (unsigned int i = 0; i < count; i++)
		rects[i] = (struct drm_mode_rect){
			clips[i].x, clips[i].y,
			clips[i].x + clips[i].width, clips[i].y + clips[i].height
		};
	if (drmModeCreatePropertyBlob(kms->fd, rects, count * sizeof(*rects), &id))
		fail("cannot create the damage's blob: %m");
	free(rects);
	return id;
}

int kms_try_commit(const struct kms *kms, uint32_t fb_id, const struct rect *clips,
		   unsigned int count, uint32_t flags)
{
	const drmModeModeInfo *mode = kms->connector->modes;
	uint32_t damage = count ? create_damage(kms, clips, count) : 0;
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int error;

	kms_add_property(kms, request, kms->connector->connector_id, "CRTC_ID", kms->crtc_id);
	kms_add_property(kms, request, kms->crtc_id, "MODE_ID", kms->mode_id);
	kms_add_property(kms, request, kms->crtc_id, "ACTIVE", 1);
	kms_add_property(kms, request, kms->plane_id, "CRTC_ID", kms->crtc_id);
	kms_add_property(kms, request, kms->plane_id, "FB_ID", fb_id);
	kms_add_property(kms, request, kms->plane_id, "SRC_W", mode->hdisplay << 16);
	kms_add_property(kms, request, kms->plane_id, "SRC_H", mode->vdisplay << 16);
	kms_add_property(kms, request, kms->plane_id, "CRTC_W", mode->hdisplay);
	kms_add_property(kms, request, kms->plane_id, "CRTC_H", mode->vdisplay);
	kms_add_property(kms, request, kms->plane_id, "FB_DAMAGE_CLIPS", damage);

	error = -drmModeAtomicCommit(kms->fd, request, flags | DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
	drmModeAtomicFree(request);
	if (damage)
		drmModeDestroyPropertyBlob(kms->fd, damage);
	return error;
}

void kms_draw(struct kms *kms, const struct picture *picture, const struct rect *clips,
	      unsigned int count)
{
	const struct kms_buffer *buffer = &kms->buffers[kms->flips++ % 2];
	int error;

	picture_blit(picture, whole(picture), buffer->pixels, buffer->pitch);
	error = kms_try_commit(kms, buffer->fb_id, clips, count, 0);
	if (error)
		fail("the commit failed: %s", strerror(error));
}
