# SPDX-License-Identifier: GPL-2.0-only
# Builds O/header.so for the QEMU whose plugin interface has the number PLUGIN_VERSION.

O ?= $(abspath ../../../build/pi)
MODEL := ../model
CFLAGS ?= -O2
override CFLAGS += -Wall -Wextra -Wno-unused-parameter -Wmissing-prototypes -Wshadow \
	-D_GNU_SOURCE -fPIC -fvisibility=hidden -I$(MODEL) -DPLUGIN_VERSION=$(PLUGIN_VERSION)

vpath %.c ..
SOURCES := $(wildcard *.c) $(patsubst ../%,%,$(wildcard $(MODEL)/*.c $(MODEL)/*/*.c))

$(O)/header.so: $(SOURCES:%.c=$(O)/%.o)
	$(CC) -shared -o $@ $^

$(O)/%.o: %.c Makefile $(wildcard *.h $(MODEL)/*.h $(MODEL)/*/*.h $(MODEL)/*/*.inc)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<
