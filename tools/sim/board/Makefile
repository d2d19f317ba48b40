# SPDX-License-Identifier: GPL-2.0-only
# Builds O/epaper-sim-board.ko against KDIR. Kbuild writes beside its sources,
# so it is given a folder of links to them.

O ?= $(abspath ../../../build/board)
KDIR ?= /lib/modules/$(shell uname -r)/build

board := $(wildcard *.[ch])
model := $(wildcard ../model/*.[ch] ../model/*/*.[ch])
objects := $(patsubst %.c,%.o,$(filter %.c,$(board) $(model:../%=%)))

.PHONY: all
all:
	@mkdir -p $(O)
	@find $(O) -xtype l -delete
	@ln -sf $(abspath Kbuild $(board)) $(O)
	@cp -rsf $(abspath ../model) $(O)
	$(MAKE) -C $(KDIR) M=$(O) BOARD_OBJECTS="$(objects)" modules

# Kbuild has its own meaning for O.
MAKEOVERRIDES := $(filter-out O=%,$(MAKEOVERRIDES))
unexport O
