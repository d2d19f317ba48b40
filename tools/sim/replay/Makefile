# SPDX-License-Identifier: GPL-2.0-only
TOP := $(abspath ../../..)
O ?= $(TOP)/build/replay
MODEL := ../model

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2 -g -flto=auto
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wmissing-prototypes -Wshadow

vpath %.c ..
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c) \
	$(patsubst ../%,%,$(wildcard $(MODEL)/*.c $(MODEL)/*/*.c)))

$(O)/epaper-replay: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@.$$$$ $^ -lpng -llzma && mv $@.$$$$ $@

$(O)/%.o: %.c $(wildcard *.h $(MODEL)/*.h $(MODEL)/*/*.h) | $(O)/packages
	@mkdir -p $(@D)
	$(CC) $(WARNINGS) $(CFLAGS) -D_GNU_SOURCE -I$(MODEL) -c -o $@ $<

$(filter %/panels.o,$(OBJECTS)): $(wildcard $(MODEL)/*/*.inc)

$(O)/packages:
	$(TOP)/tools/need gcc libc6-dev libpng-dev liblzma-dev
	mkdir -p $(O)
	touch $@

clean:
	rm -f $(OBJECTS) $(O)/epaper-replay $(O)/packages

.PHONY: clean
