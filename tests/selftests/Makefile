# SPDX-License-Identifier: GPL-2.0-only
# Builds each NAME_test.c for the guest, as O/NAME_test. KERNEL_SOURCE has kselftest's harness.

O ?= $(abspath ../../build/tests/selftests)
CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config

flags := -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE= -D_FILE_OFFSET_BITS=64 -MMD -MP -pthread \
	-isystem $(KERNEL_SOURCE)/tools/testing/selftests $(shell $(PKG_CONFIG) --cflags libdrm)
libraries := -pthread -Wl,--as-needed $(shell $(PKG_CONFIG) --libs libdrm) -lm
helpers := $(patsubst %.c,$(O)/%.o,$(wildcard lib/*.c))

all: $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

$(O)/%_test: $(O)/%_test.o $(O)/helpers.a
	$(CC) -s -o $@ $^ $(libraries)

$(O)/helpers.a: $(helpers)
	$(RM) $@
	$(AR) rcs $@ $^

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(flags) -c -o $@ $<

.PHONY: all
.SECONDARY:
-include $(wildcard $(O)/*.d $(O)/lib/*.d)
