// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx panels. GxEPD2 measured the times, but for the round ones, which are guesses. */
#include "ssd16xx.h"

/* The rest of the arguments fill a struct ssd_glass. */
#define PANEL(panel, pixels, rows, type, ...) {						\
	.name = panel, .width = pixels, .height = rows, .chip = &ssd_chips[type].common,	\
	.data = &(const struct ssd_glass){ __VA_ARGS__ } }

#define RED			.colour = SIM_RED
#define YELLOW			.colour = SIM_YELLOW
/* No driver runs these from their OTP. */
#define UPLOADS			.full_ms = 3000, .otp_unproven = true
#define INKY			UPLOADS, .inky_rows = true
#define BOOSTER(level)		.soft_start = SSD1677_SOFT_START(level)

static struct sim_panel panels[] = {
	PANEL("epa122250a101a", 122, 250, SSD1673),
	PANEL("depg0213bn", 122, 250, SSD1680, .full_ms = 4012, .first_source = 8),
	PANEL("waveshare-1in54-v2", 200, 200, SSD1681, .full_ms = 2510, .partial_ms = 457,
	      .quirks = SSD_OMITS_SOFT_RESET | SSD_HURRIES_COUNTERS),
	PANEL("waveshare-2in13-v1", 122, 250, SSD1673),
	PANEL("waveshare-2in13-v3", 122, 250, SSD1680, UPLOADS, .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-2in13-v4", 122, 250, SSD1680, .full_ms = 3000, .partial_ms = 457,
	      .fast = { { 100, 1617 } }, .ping_pong = true, .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-2in13b-v4", 122, 250, SSD1680, .full_ms = 14589, RED,
	      .quirks = SSD_OMITS_SEQUENCE),
	PANEL("waveshare-2in66", 152, 296, SSD1680, .full_ms = 3854, .first_source = 8,
	      .quirks = SSD_OMITS_SEQUENCE),
	PANEL("waveshare-2in7-v2", 176, 264, SSD1680, .full_ms = 3000, .partial_ms = 459,
	      .fast = { { 100, 1627 } }, .ping_pong = true,
	      .quirks = SSD_OMITS_SOFT_RESET | SSD_OMITS_X_WINDOW),
	PANEL("waveshare-2in7b-v2", 176, 264, SSD1680, .full_ms = 15000, RED,
	      .quirks = SSD_OMITS_SEQUENCE),
	PANEL("waveshare-2in9-v2", 128, 296, SSD1680, .full_ms = 4012,
	      .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-4in2-v2", 400, 300, SSD1683, .full_ms = 3000, .partial_ms = 358,
	      .fast = { { 110, 1219 }, { 100, 1219, .early_glass = true }, { 90, 1000 } },
	      .ping_pong = true),
	/* That its OTP is the same is inferred. */
	SIM_SAME_GLASS("aes400300b00", "waveshare-4in2-v2"),

	PANEL("waveshare-1in54-v1", 200, 200, SSD1608, .quirks = SSD_WIDENS_X_WINDOW),
	PANEL("waveshare-2in9-v1", 128, 296, SSD1608),
	PANEL("adafruit-1in54-ssd1608", 200, 200, SSD1608),

	PANEL("waveshare-2in13-v2", 122, 250, SSD1675A, .full_ms = 4000, .quirks = SSD_INVERTS_OLD),
	SIM_SAME_GLASS("adafruit-2in13-bonnet-ssd1675", "waveshare-2in13-v2"),
	PANEL("adafruit-2in13-bonnet-ssd1675b", 122, 250, SSD1675B, UPLOADS),
	PANEL("inky-phat", 104, 212, SSD1675A, INKY),
	PANEL("inky-phat-red", 104, 212, SSD1675A, INKY, RED),
	PANEL("inky-phat-red-ht", 104, 212, SSD1675A, INKY, RED),
	PANEL("inky-phat-yellow", 104, 212, SSD1675A, INKY, YELLOW),
	PANEL("inky-what", 400, 300, SSD1619, INKY),
	PANEL("inky-what-red", 400, 300, SSD1619, INKY, RED),
	PANEL("inky-what-red-ht", 400, 300, SSD1619, INKY, RED),
	PANEL("inky-what-yellow", 400, 300, SSD1619, INKY, YELLOW),

	SIM_SAME_GLASS("adafruit-2in13-bonnet", "waveshare-2in13-v4"),
	SIM_SAME_GLASS("adafruit-2in13-bonnet-legacy", "depg0213bn"),
	SIM_SAME_GLASS("inky-phat-ssd1608", "depg0213bn"),
	PANEL("inky-phat-ssd1608-red", 122, 250, SSD1680, .full_ms = 15000, RED, .first_source = 8),
	PANEL("inky-phat-ssd1608-yellow", 122, 250, SSD1680, .full_ms = 20000, YELLOW,
	      .first_source = 8),
	PANEL("adafruit-2in13-red", 122, 250, SSD1680, .full_ms = 15000, RED, .first_source = 8,
	      .early_source = true),
	PANEL("adafruit-2in9-red", 128, 296, SSD1680, .full_ms = 15000, RED, .first_source = 8,
	      .early_source = true),
	PANEL("waveshare-2in15b", 160, 296, SSD1680, .full_ms = 15000, RED, .all_sources = true,
	      .quirks = SSD_OMITS_SEQUENCE),
	PANEL("waveshare-2in66b", 152, 296, SSD1680, .full_ms = 16882, RED, .first_source = 8,
	      .quirks = SSD_OMITS_SEQUENCE),
	PANEL("waveshare-2in9b-v4", 128, 296, SSD1680, .full_ms = 26130, RED, .partial_ms = 1500,
	      .fast = { { 90, 11000 } }, .ping_pong = true, .colour_rows = SSD_BOTH_BLACK),
	PANEL("weact-2in9", 128, 296, SSD1680, .full_ms = 3839, .first_source = 8),
	PANEL("weact-2in9-red", 128, 296, SSD1680, .full_ms = 26130, RED, .first_source = 8),
	PANEL("gdey0266t90", 152, 296, SSD1680, .full_ms = 3000, .partial_ms = 457,
	      .fast = { { 100, 1618 } }, .first_source = 8, .ping_pong = true),
	PANEL("gdey029t94", 128, 296, SSD1680, .full_ms = 3000, .partial_ms = 362,
	      .fast = { { 100, 1715 } }, .first_source = 8),

	PANEL("weact-1in54", 200, 200, SSD1681, .full_ms = 2510, .partial_ms = 457),
	PANEL("gdey0154d67", 200, 200, SSD1681, .full_ms = 3000, .partial_ms = 459,
	      .fast = { { 100, 1907 } }),
	PANEL("waveshare-1in54b-v2", 200, 200, SSD1681, .full_ms = 13608, RED),
	PANEL("adafruit-1in54-red", 200, 200, SSD1681, .full_ms = 15000, RED),

	PANEL("waveshare-4in2b-v2", 400, 300, SSD1683, .full_ms = 22780, RED, .partial_ms = 1462,
	      .fast = { { 90, 10808 } }, .padded_temperature = true, .quirks = SSD_PROBES_STATUS),
	PANEL("adafruit-4in2-red", 400, 300, SSD1683, .full_ms = 20000, RED),
	PANEL("inky-what-ssd1683", 400, 300, SSD1683, .full_ms = 3000),
	PANEL("inky-what-ssd1683-red", 400, 300, SSD1683, .full_ms = 20000, RED),
	PANEL("inky-what-ssd1683-yellow", 400, 300, SSD1683, .full_ms = 20000, YELLOW),
	PANEL("waveshare-5in79", 792, 272, SSD1683_PAIR, .full_ms = 3000, .partial_ms = 421,
	      .fast = { { 100, 2184 } }, .padded_temperature = true, .ping_pong = true),
	PANEL("waveshare-5in79b", 792, 272, SSD1683_PAIR, .full_ms = 22804, RED,
	      .padded_temperature = true),

	PANEL("waveshare-3in7", 280, 480, SSD1677, UPLOADS, BOOSTER(0xc0), .ink_step = 4,
	      .quirks = SSD_PARTIAL_AFTER_GREY),
	PANEL("waveshare-3in97", 800, 480, SSD1677, .full_ms = 4278, .partial_ms = 408,
	      .fast = { { 106, 1837 }, { 90, 3000, .grey = true } }, BOOSTER(0x80),
	      .reversed = true, .ping_pong = true, .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-4in26", 800, 480, SSD1677, .full_ms = 4000, .partial_ms = 500,
	      .fast = { { 90, 1567 } }, BOOSTER(0x80), .ink_step = 10, .reversed = true,
	      .ping_pong = true, .quirks = SSD_OMITS_SOFT_RESET | SSD_CUTS_ROWS),
	PANEL("waveshare-5in0", 960, 552, SSD1677, .full_ms = 4000, .partial_ms = 500,
	      .fast = { { 106, 2000 } }, BOOSTER(0x80), .reversed = true, .ping_pong = true,
	      .quirks = SSD_OMITS_SOFT_RESET),
	PANEL("waveshare-7in5-hd", 880, 528, SSD1677, .full_ms = 5000, BOOSTER(0x40), .gates = 688,
	      .quirks = SSD_OMITS_COUNTERS),
	PANEL("waveshare-7in5b-hd", 880, 528, SSD1677, .full_ms = 22780, RED, BOOSTER(0x40),
	      .gates = 688, .quirks = SSD_OMITS_COUNTERS | SSD_CUTS_ROWS),
	PANEL("waveshare-10in2b", 960, 640, SSD1677, .full_ms = 20000, RED, BOOSTER(0x80),
	      .quirks = SSD_HURRIES_COUNTERS),
	PANEL("gdey116z91", 960, 640, SSD1677, .full_ms = 22780, RED),
	PANEL("waveshare-13in3k", 960, 680, SSD1677, .full_ms = 4069, .partial_ms = 531,
	      BOOSTER(0x80), .ink_step = 6, .quirks = SSD_OMITS_SOFT_RESET | SSD_CUTS_X_WINDOW),
	PANEL("waveshare-13in3b", 960, 680, SSD1677, .full_ms = 20476, RED, .partial_ms = 1500,
	      BOOSTER(0x80), .quirks = SSD_CUTS_X_WINDOW, .colour_rows = SSD_BOTH_WHITE),
	{}
};

static const struct sim_proof proofs[] = {
#include "proved.inc"
#include "cited.inc"
	{}
};

const struct sim_family sim_ssd16xx = { "ssd16xx", panels, proofs };
