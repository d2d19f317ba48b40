# SPDX-License-Identifier: GPL-2.0-only

TOP := $(abspath ../..)
O ?= $(TOP)/build/catalogue

include catalogue.mk

$(O)/panels.json: dump.c $(wildcard catalogue.* $(TOP)/drivers/*/*.[ch] $(TOP)/drivers/*/*/*.h)
	@mkdir -p $(O)
	$(CC) -Wall $(CATALOGUE_FLAGS) -o $@.$$$$.dump $< $(CATALOGUE_SOURCES:%=$(TOP)/%) && \
		$@.$$$$.dump >$@.$$$$ && mv $@.$$$$ $@ && rm $@.$$$$.dump

EPAPERCTL := $(TOP)/tools/epaperctl

$(O)/find-panel: find-panel.c $(addprefix $(EPAPERCTL)/,rows.c shops.c util.c) \
		$(CATALOGUE_SOURCES:%=$(TOP)/%) \
		$(wildcard *.h $(EPAPERCTL)/*.h $(TOP)/drivers/*/*.h $(TOP)/drivers/*/*/*.h)
	@mkdir -p $(O)
	$(CC) -Wall -D_GNU_SOURCE $(CATALOGUE_FLAGS) -I$(EPAPERCTL) -o $@ $(filter %.c,$^)
