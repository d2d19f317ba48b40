# SPDX-License-Identifier: GPL-2.0-only

# A build outside a kernel tree makes modules, whatever the kernel's configuration says.
kind := $(if $(KBUILD_EXTMOD),m,$(CONFIG_DRM_EPAPER))
# Within the tree of a kernel before 6.10, $(src) is relative to that tree.
top := $(if $(KBUILD_EXTMOD)$(wildcard $(src)/Kbuild),$(src),$(srctree)/$(src))

# Each folder of drivers/ with a list of panels is a family, and a module.
families := $(patsubst $(top)/drivers/%/panels.h,%,$(wildcard $(top)/drivers/*/panels.h))
objects = $(patsubst $(top)/%.c,%.o,$(sort $(wildcard $(top)/drivers/$(1)/*.c)))

obj-$(kind) := epaper.o $(families:%=epaper-%.o)
epaper-y := $(call objects,core/*)
$(foreach family,$(families),$(eval epaper-$(family)-y := $(call objects,$(family))))

ccflags-y += -I$(top)/drivers/include
CFLAGS_drivers/core/bus/trace.o := -I$(top)/drivers/core/bus
CFLAGS_drivers/core/engine/trace.o := -I$(top)/drivers/core/engine

# The features that drivers/core/compat.h asks about: a macro, a header, a pattern
feature = $(shell grep -qs '$(3)' $(srctree)/include/$(2) && echo -D$(1))

ccflags-y += $(call feature,HAVE_DRM_ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit {)
ccflags-y += $(call feature,HAVE_DRM_DRIVER_DATE,drm/drm_drv.h,char \*date;)
ccflags-y += $(call feature,HAVE_DRM_BEGIN_FB_ACCESS,drm/drm_simple_kms_helper.h,begin_fb_access)
ccflags-y += $(call feature,HAVE_DRM_CLIENT_BUFFER_CREATE_DUMB,drm/drm_client.h,buffer_create_dumb)
ccflags-y += $(call feature,HAVE_DRM_CLIENT_RESTORE_FORCE,drm/drm_client.h,\*restore.*bool force)
ccflags-y += $(call feature,HAVE_FB_SET_LOWEST_DYNAMIC_FB,linux/fb.h,fb_set_lowest_dynamic_fb)
ccflags-y += $(call feature,HAVE_FB_SET_VAR_FROM_USER,linux/fb.h,fb_set_var_from_user)
ccflags-y += $(call feature,HAVE_GPIOD_SET_RESULT,linux/gpio/consumer.h,^int gpiod_set_value_cansleep)
