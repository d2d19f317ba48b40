/* SPDX-License-Identifier: GPL-2.0-only */
/* Room for frames. */
#ifndef EPAPER_MEMORY_H
#define EPAPER_MEMORY_H

#include <linux/types.h>

struct drm_device;

void *epaper_alloc(struct drm_device *drm, size_t size);

#endif
