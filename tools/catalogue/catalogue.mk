# SPDX-License-Identifier: GPL-2.0-only
# What a program needs to link the driver's tables. The sources are relative to $(TOP).

FAMILIES := $(patsubst $(TOP)/drivers/%/panels.h,%,$(sort $(wildcard $(TOP)/drivers/*/panels.h)))
CATALOGUE_SOURCES := tools/catalogue/catalogue.c \
	$(foreach family,$(FAMILIES),drivers/$(family)/panels.c drivers/$(family)/limits.c)
CATALOGUE_FLAGS := -I$(TOP)/tools/include -I$(TOP)/drivers/include -I$(TOP)/tools/catalogue \
	-Wno-missing-field-initializers -Wno-unused-parameter \
	-DFAMILIES='$(foreach family,$(FAMILIES),FAMILY($(family)))'
