# SPDX-License-Identifier: GPL-2.0-only
TOP := $(abspath ../..)
O ?= $(TOP)/build/epaperctl
VERSION ?= $(shell awk -F '[()]' '{ print $$2; exit }' $(TOP)/debian/changelog)
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif

include $(TOP)/tools/catalogue/catalogue.mk

# The driver's own rows name the panels, and its parser and limits judge a waveform file.
DRIVER := drivers/core/waveform/parse.c $(CATALOGUE_SOURCES)
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c) $(DRIVER))
# libvips is opened at run time, for the files that need it.
LIBRARIES := gdk-pixbuf-2.0 lcms2 libjpeg
vpath %.c $(TOP)

FLAGS := -std=gnu11 -Wall -Wextra -MMD -MP -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	$(CATALOGUE_FLAGS) -I$(TOP)/drivers -I.
$(O)/main.o: FLAGS += -DVERSION='"$(VERSION)"'
$(O)/picture/%.o: FLAGS += $(shell $(PKG_CONFIG) --cflags $(LIBRARIES))

all: $(O)/epaperctl

$(O)/epaperctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs $(LIBRARIES)) -lm -lfdt

$(O)/%.o: %.c Makefile | packages
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/main.o: $(TOP)/debian/changelog
$(O)/tools/catalogue/catalogue.o: $(wildcard $(TOP)/drivers/*/panels.h)

packages:
	@$(PKG_CONFIG) --exists $(LIBRARIES) 2>/dev/null && \
		$(CC) -E -include libfdt.h - </dev/null >/dev/null 2>&1 || \
		$(TOP)/tools/need gcc libc6-dev pkgconf libfdt-dev libgdk-pixbuf-2.0-dev \
			libjpeg-dev liblcms2-dev

install: all
	install -D -m 755 $(O)/epaperctl $(DESTDIR)$(PREFIX)/bin/epaperctl
	install -D -m 644 epaperctl.1 $(DESTDIR)$(PREFIX)/share/man/man1/epaperctl.1

uninstall:
	rm -f $(DESTDIR)$(PREFIX)/bin/epaperctl $(DESTDIR)$(PREFIX)/share/man/man1/epaperctl.1

clean:
	rm -f $(O)/epaperctl $(OBJECTS) $(OBJECTS:.o=.d)

.PHONY: all packages install uninstall clean
.DELETE_ON_ERROR:

-include $(OBJECTS:.o=.d)
