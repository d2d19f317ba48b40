// SPDX-License-Identifier: GPL-2.0-only
#include "chip.h"

const struct sim_panel sim_ssd16xx_panels[] = {
	{}
};
