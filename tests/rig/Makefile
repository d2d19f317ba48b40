# SPDX-License-Identifier: GPL-2.0-only
# The driver's bus and families, under UBSan, with the models at the other end of the wires.
TOP := $(abspath ../..)
O ?= $(TOP)/build/rig

include $(TOP)/tools/catalogue/catalogue.mk

found = $(patsubst $(TOP)/%,%,$(wildcard $(addprefix $(TOP)/,$(1))))
MODELS := $(call found,tools/sim/model/*.c tools/sim/model/*/*.c)
DRIVER := $(filter-out %/module.c %/trace.c,$(call found,$(FAMILIES:%=drivers/%/*.c) \
	$(addprefix drivers/core/,bus/*.c engine/config.c engine/doubt.c engine/plan.c render/compare.c render/region.c \
	waveform/*.c)))
SOURCES := $(MODELS) $(DRIVER) tools/catalogue/catalogue.c $(call found,tests/rig/*.c)

# kernel.h has what these would.
EMPTY := $(addprefix $(O)/include/,trace/define_trace.h $(addprefix linux/,atomic.h bitfield.h bitrev.h \
	delay.h device.h gpio/consumer.h interrupt.h jiffies.h ktime.h property.h sizes.h \
	spi/spi.h tracepoint.h wait.h))

CFLAGS ?= -O2 -g
SANITIZE ?= -fsanitize=undefined -fno-sanitize-recover=all
FLAGS := -std=gnu11 -Wall -Wno-format -D_GNU_SOURCE -I$(O)/include $(CATALOGUE_FLAGS) \
	-I$(TOP)/drivers/core -I$(TOP)/tools/sim/model -I$(TOP)/tests/unit -include kernel.h
$(O)/drivers/%.o: FLAGS += $(SANITIZE)
$(O)/tools/sim/%.o: FLAGS := -D_GNU_SOURCE -I$(TOP)/tools/sim/model

$(O)/rig: $(SOURCES:%.c=$(O)/%.o)
	$(CC) $(CFLAGS) $(SANITIZE) -o $@ $^

$(O)/%.o: $(TOP)/%.c Makefile | $(EMPTY)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(O)/tools/catalogue/catalogue.o $(O)/tests/rig/host.o: $(wildcard $(TOP)/drivers/*/panels.h)

$(EMPTY):
	@mkdir -p $(@D)
	@touch $@

-include $(SOURCES:%.c=$(O)/%.d)
