# SPDX-License-Identifier: GPL-2.0-only

obj-m := epaper.o epaper-ssd16xx.o epaper-uc81xx.o epaper-uc8159.o

objects = $(patsubst $(src)/%.c,%.o,$(sort $(wildcard $(src)/drivers/$(1)/*.c)))

epaper-y := $(call objects,core)
epaper-ssd16xx-y := $(call objects,ssd16xx)
epaper-uc81xx-y := $(call objects,uc81xx)
epaper-uc8159-y := $(call objects,uc8159)

# For the tracepoints' header
ccflags-y += -I$(src)/drivers/core

# The features that drivers/core/compat.h asks about: a macro, a header, a pattern
feature = $(shell grep -qs '$(3)' $(srctree)/include/$(2) && echo -D$(1))

ccflags-y += $(call feature,HAVE_DRM_ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit {)
ccflags-y += $(call feature,HAVE_DRM_DRIVER_DATE,drm/drm_drv.h,char \*date;)
ccflags-y += $(call feature,HAVE_DRM_BEGIN_FB_ACCESS,drm/drm_simple_kms_helper.h,begin_fb_access)
ccflags-y += $(call feature,HAVE_DRM_CLIENT_BUFFER_CREATE_DUMB,drm/drm_client.h,buffer_create_dumb)
ccflags-y += $(call feature,HAVE_DRM_CLIENT_RESTORE_FORCE,drm/drm_client.h,\*restore.*bool force)
ccflags-y += $(call feature,HAVE_GPIOD_SET_RESULT,linux/gpio/consumer.h,^int gpiod_set_value_cansleep)
