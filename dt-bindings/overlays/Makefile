# SPDX-License-Identifier: GPL-2.0-only
# Builds $(O)/epaper-NAME.dtbo for every panel.

O ?= ../../build/overlays
DTC ?= dtc
DTCPP ?= cpp

# dtc takes dormant fragments for devices, and the NAME-gpio parameters for GPIO lists.
DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-gpios_property

overlays := $(patsubst %.dts,$(O)/%.dtbo,$(wildcard epaper-*.dts))

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(overlays)

$(O)/%.dtbo: %.dts $(wildcard *.dtsi) Makefile
	@mkdir -p $(O)
	@$(DTCPP) -nostdinc -undef -x assembler-with-cpp -o $@.dts $<
	@$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $@.dts
	@rm $@.dts

clean:
	rm -f $(overlays)
