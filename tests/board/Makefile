# SPDX-License-Identifier: GPL-2.0-only
# Builds O/board for the guest. KERNEL_SOURCE has kselftest's harness.

O ?= $(abspath ../../build/tests/board)
CFLAGS ?= -O2

$(O)/board: board.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE \
		-I$(KERNEL_SOURCE)/tools/testing/selftests -o $@ $<
