# SPDX-License-Identifier: GPL-2.0-only

TOP := $(abspath ../..)
O ?= $(TOP)/build/catalogue

include catalogue.mk

$(O)/panels.json: dump.c $(wildcard catalogue.* $(TOP)/drivers/*/*.[ch] $(TOP)/drivers/*/*/*.h)
	@mkdir -p $(O)
	$(CC) -Wall $(CATALOGUE_FLAGS) -o $@.$$$$.dump $< $(CATALOGUE_SOURCES:%=$(TOP)/%) && \
		$@.$$$$.dump >$@.$$$$ && mv $@.$$$$ $@ && rm $@.$$$$.dump
