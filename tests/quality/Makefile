# SPDX-License-Identifier: GPL-2.0-only
# The driver's pixel code as a library for renderer.py, compiled as the kernel would compile it.
TOP := $(abspath ../..)
CORE := $(TOP)/drivers/core
O ?= $(TOP)/build/quality

KERNEL_FLAGS := -std=gnu11 -O2 -fno-strict-aliasing -fno-strict-overflow -fno-tree-vectorize \
	$(shell $(CC) -mgeneral-regs-only -E - </dev/null >/dev/null 2>&1 && echo -mgeneral-regs-only)

$(O)/render.so: $(wildcard $(CORE)/render/* $(TOP)/drivers/include/epaper/*) Makefile
	@mkdir -p $(O)
	$(CC) $(KERNEL_FLAGS) -Wall -I$(TOP)/tools/include -I$(TOP)/drivers/include -shared -fPIC \
		-Wl,-Bsymbolic -fno-semantic-interposition -o $@ $(filter %.c,$^)
