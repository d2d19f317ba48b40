# SPDX-License-Identifier: GPL-2.0-only
# Builds O/bench for the guest, on the selftests' library.

O ?= $(abspath ../../../build/bench/guest)
CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config

library := ../../selftests/lib
flags := -Wall -Wextra -D_GNU_SOURCE= -MMD -MP -iquote $(library) \
	-isystem $(KERNEL_SOURCE)/tools/testing/selftests \
	$(shell $(PKG_CONFIG) --cflags libdrm)
helpers := board client fbdev glass kms panel picture udev util vt
objects := $(patsubst %,$(O)/%.o,$(basename $(wildcard *.c)) $(helpers))

vpath %.c $(library)

$(O)/bench: $(objects)
	$(CC) -s -o $@ $^ $(shell $(PKG_CONFIG) --libs libdrm)

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(flags) -c -o $@ $<

-include $(objects:.o=.d)
