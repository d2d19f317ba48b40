# SPDX-License-Identifier: GPL-2.0-only
# The same tests build two ways:
#   make                  $(O)/unit, for the host, under ASan and UBSan
#   make module KDIR=...  $(O)/module/epaper-unit.ko, for a kernel with KUnit
TOP := $(abspath ../..)
CORE := $(TOP)/drivers/core
O ?= $(TOP)/build/unit
KDIR ?= /lib/modules/$(shell uname -r)/build

PURE := $(wildcard $(addprefix $(CORE)/,render/*.c waveform/*.c engine/plan.c engine/spot.c \
	engine/survey.c engine/mounting.c))
TESTS := $(filter-out %/host.c %/module.c,$(wildcard $(CURDIR)/*.c))
objects = $(notdir $(patsubst %.c,%.o,$(PURE) $(TESTS) $(1)))

INCLUDES := -I$(TOP)/drivers/include -I$(CORE)
CFLAGS ?= -O1 -g
SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all
HOST_FLAGS := -std=gnu11 -D_GNU_SOURCE -fno-strict-aliasing -Wall -Wextra -Werror \
	-Wno-unused-parameter -Wno-sign-compare -Wno-missing-field-initializers \
	-I$(TOP)/tools/include $(INCLUDES)

vpath %.c $(sort $(dir $(PURE)))

$(O)/unit: $(addprefix $(O)/,$(call objects,host.c))
	$(CC) $(CFLAGS) $(SANITIZE) -o $@ $^

$(O)/%.o: %.c Makefile
	@mkdir -p $(O)
	$(CC) $(HOST_FLAGS) $(CFLAGS) $(SANITIZE) -MMD -MP -c -o $@ $<

# Kbuild has a meaning of its own for O.
MAKEOVERRIDES := $(filter-out O=%,$(MAKEOVERRIDES))

# Kbuild writes beside the sources, so it is given links to them.
module:
	@mkdir -p $(O)/module
	@ln -sf $(PURE) $(TESTS) $(CURDIR)/module.c $(CURDIR)/Kbuild $(O)/module
	$(MAKE) -C $(KDIR) M=$(O)/module UNIT_OBJECTS="$(call objects,module.c)" \
		UNIT_INCLUDES="$(INCLUDES) -I$(CURDIR) $(addprefix -I,$(sort $(dir $(PURE))))" modules

.PHONY: module

-include $(wildcard $(O)/*.d)
