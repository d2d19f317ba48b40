// SPDX-License-Identifier: GPL-2.0-only
/* Room for frames. */

#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "memory.h"

static void free_memory(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

/* Zeroed pages that live as long as @drm. kmalloc() would round a frame up by as much again. */
void *epaper_alloc(struct drm_device *drm, size_t size)
{
	void *memory = vzalloc(size);

	if (!memory || drmm_add_action_or_reset(drm, free_memory, memory))
		return NULL;

	return memory;
}
