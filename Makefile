# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= $(CURDIR)/build

MAKEFLAGS += --no-print-directory

.PHONY: all modules overlays panels epaperctl demo test lint bench install uninstall deb clean help

all: modules

# Kbuild writes beside its sources, so it gets a tree of links to them.
modules:
	@test -e '$(KDIR)/Makefile' || { \
		echo 'no kernel headers in $(KDIR): install them, or name others with KDIR=' >&2; \
		exit 1; }
	@mkdir -p '$(abspath $(BUILD))/modules'
	@find '$(abspath $(BUILD))/modules' -xtype l -delete
	@cp -rsf '$(CURDIR)/Kbuild' '$(CURDIR)/drivers' '$(abspath $(BUILD))/modules'
	$(MAKE) -C '$(KDIR)' M='$(abspath $(BUILD))/modules' modules

overlays:
	@tools/need device-tree-compiler cpp
	$(MAKE) -C dt-bindings/overlays O='$(abspath $(BUILD))/overlays'

panels:
	@tools/catalogue/generate

epaperctl:
	$(MAKE) -C tools/epaperctl O='$(abspath $(BUILD))/epaperctl'

demo:
	@tools/sim/demo

test:
	@tests/run

lint:
	@tools/lint

bench:
	@tests/bench/run

install uninstall deb:
	@packaging/$@

clean:
	rm -rf '$(BUILD)'

help:
	@echo 'make             the modules, for the running kernel or KDIR, ARCH and CROSS_COMPILE'
	@echo 'make overlays    the device-tree overlays'
	@echo 'make panels      all that follows from drivers/*/panels.h'
	@echo 'make epaperctl   the command'
	@echo 'make install     all of these, through DKMS: [PANEL=NAME] [FLAVOURS=all] [PREFIX=]'
	@echo 'make uninstall   undoes that'
	@echo 'make deb         Debian packages that do the same'
	@echo 'make demo        a picture in the simulator: [PANEL=] [IMAGE=] [APP=fbi|weston|console]'
	@echo 'make test        the tests'
	@echo 'make lint        the linters and type checkers'
	@echo 'make bench       the benchmarks'
