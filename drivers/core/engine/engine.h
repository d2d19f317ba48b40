/* SPDX-License-Identifier: GPL-2.0-only */
/* The thread that alone talks to a panel. */
#ifndef EPAPER_ENGINE_H
#define EPAPER_ENGINE_H

#include <epaper/family.h>

#include "inbox.h"

struct epaper_engine;

struct epaper_engine *epaper_engine_start(struct drm_device *drm,
					  const struct epaper_family *family,
					  struct epaper_config *config, struct epaper_inbox *inbox);
void epaper_engine_stop(struct epaper_engine *engine);
void epaper_engine_suspend(struct epaper_engine *engine);
void epaper_engine_forget_glass(struct epaper_engine *engine);
void epaper_engine_resume(struct epaper_engine *engine);
int epaper_read_zone(const struct epaper_config *config, int *millicelsius);

#endif
