# SPDX-License-Identifier: GPL-2.0-only
# Builds O/tree, which is laid over the guest's root.

O ?= $(abspath ../../../build/guest)
CFLAGS ?= -O2
override CFLAGS += -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64

bin := $(O)/tree/usr/bin
lib := $(O)/tree/usr/lib/epaper-sim

.PHONY: all
all: $(bin)/simctl $(lib)/supervise $(lib)/setup $(lib)/plug $(lib)/init

$(bin)/simctl: simctl.c settle.c
$(lib)/supervise: supervise.c ports.c

# A static program starts several times faster on an emulated CPU.
$(bin)/simctl $(lib)/supervise: board.c util.c guest.h Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -static -s -o $@ $(filter %.c,$^)

$(lib)/init $(lib)/setup $(lib)/plug: $(lib)/%: %
	install -D $< $@
