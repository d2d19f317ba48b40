# SPDX-License-Identifier: GPL-2.0-only
# epaperctl and the fuzzer, both under ASan and UBSan; and epaperctl without, to measure its memory.
TOP := $(abspath ../..)
O ?= $(TOP)/build/epaperctl-tests
TOOL := $(TOP)/tools/epaperctl
CFLAGS := -O1 -g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all

include $(TOP)/tools/catalogue/catalogue.mk

PARSERS := $(addprefix $(O)/,util.o waveform/scanner.o waveform/source.o waveform/text.o \
	waveform/tables.o drivers/core/waveform/parse.o $(CATALOGUE_SOURCES:.c=.o))

all: $(O)/fuzz $(O)/plain/epaperctl

$(O)/fuzz: fuzz.c $(O)/epaperctl
	$(CC) $(CFLAGS) -Wall -Wextra -D_GNU_SOURCE -I$(TOOL) -I$(TOP)/tools/include \
		-I$(TOP)/drivers -I$(TOP)/drivers/core -I$(TOP)/drivers/include \
		-I$(TOP)/tests/unit -o $@ $< $(PARSERS)

$(O)/epaperctl: FORCE
	$(MAKE) -C $(TOOL) O=$(O) CFLAGS="$(CFLAGS)"

$(O)/plain/epaperctl: FORCE
	$(MAKE) -C $(TOOL) O=$(@D) CFLAGS=-O1

.PHONY: all FORCE
