// SPDX-License-Identifier: GPL-2.0-only
/* The packed-pixel colour panels. Times are GxEPD2's measurements and users' reports. */
#include "packed.h"

/* For a refresh that nobody has timed. */
#define GUESS_MS 20000

/* The milliseconds of 04, 12 and 02, and then more of a struct packed_glass. */
#define PANEL(panel, pixels, rows, part, glass, on, refresh, ...) {			\
	.name = panel, .width = pixels, .height = rows, .chip = &packed_##part.chip,	\
	.inks = SIM_##glass, .data = &(const struct packed_glass){			\
		.on_ms = on, .refresh_ms = refresh, .off_ms = __VA_ARGS__ } }

static struct sim_panel panels[] = {
	/* Those without a figure of their own take the 7.3" Spectra's times for 04 and 02. */
	PANEL("inky-impression-7in3-e6", 800, 480, spd1657, SPECTRA_6, 172, 12500, 145),
	PANEL("inky-impression-4in0-e6", 400, 600, spd1657, SPECTRA_6, 172, 19100, 145),
	PANEL("inky-impression-7in3", 800, 480, spd1657, ACEP, 172, 41000, 145),
	PANEL("waveshare-7in3e", 800, 480, spd1657, SPECTRA_6, 172, 12500, 145),
	SIM_SAME_GLASS("waveshare-photopainter", "waveshare-7in3e"),
	PANEL("waveshare-4in0e", 400, 600, spd1657, SPECTRA_6, 172, 19100, 145),
	PANEL("waveshare-3in6e", 400, 600, spd1657, SPECTRA_6, 172, 19100, 145),
	PANEL("waveshare-7in3f", 800, 480, spd1657, ACEP, 172, 38900, 145),
	PANEL("waveshare-7in3g", 800, 480, spd1657, FOUR_INKS, 172, GUESS_MS, 145),
	PANEL("waveshare-4in37g", 512, 368, spd1657, FOUR_INKS, 172, 12700, 140),
	PANEL("inky-impression-13in3", 1200, 1600, el133uf1, SPECTRA_6, 172, 19000, 0,
	      .stated = { 1200, 800 }),
	PANEL("waveshare-13in3e", 1200, 1600, el133uf1, SPECTRA_6, 172, 19700, 0,
	      .stated = { 1200, 800 }),
	/* Here they take those of the 3.0", */
	PANEL("waveshare-3in0g", 168, 400, key66, FOUR_INKS, 574, 12400, 41),
	PANEL("waveshare-1in64g", 168, 168, key66, FOUR_INKS, 574, GUESS_MS, 41),
	PANEL("waveshare-2in36g", 168, 296, key66, FOUR_INKS, 574, GUESS_MS, 41),
	/* and here those of the 2.13". */
	PANEL("inky-phat-4colour", 122, 250, jd796xx, FOUR_INKS, 157, 21400, 81,
	      .row_pixels = 128),
	PANEL("inky-what-4colour", 400, 300, jd796xx, FOUR_INKS, 157, GUESS_MS, 81),
	PANEL("inky-what-ssd2683", 400, 300, jd796xx, FOUR_INKS, 157, GUESS_MS, 81),
	PANEL("adafruit-2in13-quad", 122, 250, jd796xx, FOUR_INKS, 157, GUESS_MS, 81,
	      .row_pixels = 128),
	PANEL("adafruit-3in52-quad", 180, 384, jd796xx, FOUR_INKS, 157, GUESS_MS, 81),
	PANEL("gdey029f51h", 168, 384, jd796xx, FOUR_INKS, 157, 21400, 81),
	PANEL("gdey0420f51", 400, 300, hx8717, FOUR_INKS, 65, 27700, 84),
	PANEL("gdey116f51", 960, 640, jd796xx, FOUR_INKS, 83, 19300, 142),
	PANEL("waveshare-1in54g", 200, 200, jd796xx, FOUR_INKS, 157, 21400, 81),
	PANEL("waveshare-2in13g", 122, 250, jd796xx, FOUR_INKS, 157, 21400, 81,
	      .row_pixels = 128),
	PANEL("waveshare-2in13g-v2", 122, 250, jd796xx, FOUR_INKS, 157, GUESS_MS, 81,
	      .row_pixels = 124),
	PANEL("waveshare-2in15g", 160, 296, jd796xx, FOUR_INKS, 157, 21400, 81),
	PANEL("waveshare-2in66g", 184, 360, jd796xx, FOUR_INKS, 159, 26000, 81),
	PANEL("waveshare-2in9g", 128, 296, jd796xx, FOUR_INKS, 157, 21400, 81),
	PANEL("waveshare-3in5g", 184, 384, jd796xx, FOUR_INKS, 157, 21400, 81),
	PANEL("waveshare-3in7g", 240, 416, jd796xx, FOUR_INKS, 157, GUESS_MS, 81),
	PANEL("waveshare-3in97g", 800, 480, jd796xx, FOUR_INKS, 83, 21900, 142,
	      .stated = { 800, 680 }),
	PANEL("waveshare-4in2g", 400, 300, jd796xx, FOUR_INKS, 157, GUESS_MS, 81),
	PANEL("waveshare-5in83g", 648, 480, jd796xx, FOUR_INKS, 157, GUESS_MS, 81),
	PANEL("waveshare-7in5h", 800, 480, jd796xx, FOUR_INKS, 138, 20900, 82),
	PANEL("waveshare-10in2g", 960, 640, jd796xx, FOUR_INKS, 138, 20900, 82),
	PANEL("waveshare-5in79g", 792, 272, hx8717, FOUR_INKS, 64, 20100, 61,
	      .cascaded = true),
	PANEL("waveshare-10in85g", 1360, 480, jd796xx_pair, FOUR_INKS, 157, GUESS_MS, 81),
	{}
};

static const struct sim_proof proofs[] = {
#include "proved.inc"
#include "cited.inc"
	{}
};

const struct sim_family sim_packed = { "packed", panels, proofs };
