/* SPDX-License-Identifier: GPL-2.0-only */
/* An atomic DRM client with two dumb buffers. */
#ifndef SELFTESTS_KMS_H
#define SELFTESTS_KMS_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "panel.h"

struct kms_buffer {
	uint32_t handle;
	uint32_t fb_id;
	uint32_t pitch;
	uint64_t size;
	void *pixels;
};

/**
 * struct kms - an open card
 * @fd: the card, as its master
 * @connector: its one connector, with the mode
 * @crtc_id: its one CRTC
 * @plane_id: its one plane
 * @mode_id: the mode as a blob
 * @buffers: what kms_draw() flips between
 * @flips: how often it has
 */
struct kms {
	int fd;
	drmModeConnector *connector;
	uint32_t crtc_id;
	uint32_t plane_id;
	uint32_t mode_id;
	struct kms_buffer buffers[2];
	unsigned int flips;
};

/* Opening commits nothing. */
void kms_open(struct kms *kms, const struct panel *panel);
void kms_close(struct kms *kms);
void kms_create_buffer(const struct kms *kms, struct kms_buffer *buffer);
void kms_add_property(const struct kms *kms, drmModeAtomicReq *request, uint32_t object,
		      const char *name, uint64_t value);

/* Lights the pipe with @fb_id. No clips mean full damage. Returns 0 or an errno. */
int kms_try_commit(const struct kms *kms, uint32_t fb_id, const struct rect *clips,
		   unsigned int count, uint32_t flags);
/* Copies all of @picture into the other buffer, and flips to it with a blocking commit. */
void kms_draw(struct kms *kms, const struct picture *picture, const struct rect *clips,
	      unsigned int count);

#endif
