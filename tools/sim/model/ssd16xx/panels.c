// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx panels. The times were measured by GxEPD2, but for 3000 ms, a datasheet's. */
#include "ssd16xx.h"

/* The rest of the arguments fill a struct ssd_glass. */
#define PANEL(panel, pixels, rows, type, ...) {						\
	.name = panel, .width = pixels, .height = rows, .chip = &ssd_chips[type].common,	\
	.data = &(const struct ssd_glass){ __VA_ARGS__ } }

static struct sim_panel panels[] = {
	PANEL("epa122250a101a", 122, 250, SSD1673),
	PANEL("depg0213bn", 122, 250, SSD1680, .full_ms = 4012, .first_source = 8),
	PANEL("waveshare-1in54-v2", 200, 200, SSD1681, .full_ms = 2510, .partial_ms = 457,
	      .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-2in13-v1", 122, 250, SSD1673),
	PANEL("waveshare-2in13-v3", 122, 250, SSD1680, .full_ms = 3000, .otp_unproven = true,
	      .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-2in13-v4", 122, 250, SSD1680, .full_ms = 3000, .partial_ms = 457,
	      .fast = { { 100, 1617 } }, .ping_pong = true, .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-2in13b-v4", 122, 250, SSD1680, .full_ms = 14589, .red = true,
	      .quirks = SSD_OMITS_SEQUENCE),
	PANEL("waveshare-2in66", 152, 296, SSD1680, .full_ms = 3854, .first_source = 8,
	      .quirks = SSD_OMITS_SEQUENCE),
	PANEL("waveshare-2in7-v2", 176, 264, SSD1680, .full_ms = 3000, .partial_ms = 459,
	      .fast = { { 100, 1627 } }, .ping_pong = true,
	      .quirks = SSD_OMITS_SOFT_RESET | SSD_OMITS_X_WINDOW),
	PANEL("waveshare-2in9-v2", 128, 296, SSD1680, .full_ms = 4012,
	      .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-4in2-v2", 400, 300, SSD1683, .full_ms = 3000, .partial_ms = 358,
	      .fast = { { 110, 1219 }, { 100, 1219, .early_glass = true }, { 90, 1000 } },
	      .ping_pong = true),
	/* That its OTP is the same is inferred. */
	SIM_SAME_GLASS("aes400300b00", "waveshare-4in2-v2"),
	{}
};

static const struct sim_proof proofs[] = {
#include "proved.inc"
#include "cited.inc"
	{}
};

const struct sim_family sim_ssd16xx = { "ssd16xx", panels, proofs };
