# SPDX-License-Identifier: GPL-2.0-only
# Builds O/tree, the guest's own part of the initramfs.

O ?= $(abspath ../../../build/guest)
CFLAGS ?= -O2
override CFLAGS += -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE

bin := $(O)/tree/payload/usr/bin
lib := $(O)/tree/payload/usr/lib/epaper-sim

.PHONY: all
all: $(O)/tree/init $(bin)/simctl $(lib)/supervise $(lib)/setup $(lib)/plug

$(bin)/simctl: simctl.c settle.c
$(lib)/supervise: supervise.c

# A static program starts several times faster on an emulated CPU.
$(bin)/simctl $(lib)/supervise: board.c util.c guest.h Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -static -s -o $@ $(filter %.c,$^)

$(O)/tree/init: init
	install -D $< $@

$(lib)/setup $(lib)/plug: $(lib)/%: %
	install -D $< $@
