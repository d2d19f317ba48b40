/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The packed-pixel colour panels. Each is written here alone; "make panels" derives the rest.
 *
 * PRODUCT(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 */

#define INKY_WIRING(...) .wiring = { EPAPER_INKY_PINS, .pull = EPAPER_PULL_UP, __VA_ARGS__ }

/* These settle for as long as Pimoroni takes to send the first command. */
#define INKY_SPECTRA_RESET EPAPER_RESET(1, 30, 630)
#define INKY_FOUR_INK_RESET EPAPER_RESET(1, 30, 330)
/* For the modules in which Waveshare waits longer than the chip's timing says */
#define WAVESHARE_RESET(settle_ms) EPAPER_RESET(1, 2, settle_ms)

/* Spectra 6 */

PRODUCT("inky-impression-7in3-e6", "pimoroni", "inky-impression-7in3-e6",
	"Pimoroni Inky Impression 7.3\", Spectra 6", "inky_e673 E673",
	INKY_WIRING(.hz = 1000000), .eeprom = EPAPER_BYTES(22, 26),
	.chip = &spd1657a, EPAPER_SIZE(800, 480, 160, 96), .palette = EPAPER_PALETTE_SIX,
	INKY_SPECTRA_RESET, .unseen_ms = 32000,
	EPAPER_FULL(inky_7in3_e6))

PRODUCT("inky-impression-4in0-e6", "pimoroni", "inky-impression-4in0-e6",
	"Pimoroni Inky Impression 4.0\", Spectra 6", "inky_e640 E640",
	INKY_WIRING(.hz = 1000000), .eeprom = EPAPER_BYTES(25),
	.chip = &spd1657a, EPAPER_SIZE(400, 600, 56, 85), .palette = EPAPER_PALETTE_SIX,
	INKY_SPECTRA_RESET, .unseen_ms = 40000,
	EPAPER_FULL(inky_4in0_e6))

PRODUCT("inky-impression-13in3", "pimoroni", "inky-impression-13in3",
	"Pimoroni Inky Impression 13.3\"", "inky_el133uf1 EL133UF1",
	INKY_WIRING(.cs = { 26, 16 }, .hz = 10000000), .eeprom = EPAPER_BYTES(21, 27),
	.chip = &nt61522, EPAPER_SIZE(1200, 1600, 203, 270), .palette = EPAPER_PALETTE_SIX,
	INKY_SPECTRA_RESET, .unseen_ms = 32000,
	EPAPER_FULL(inky_13in3))

#define GDEP073E01 \
	.chip = &spd1657a, EPAPER_SIZE(800, 480, 160, 96), .palette = EPAPER_PALETTE_SIX, \
	EPAPER_FULL(ws_7in3e)

PRODUCT("waveshare-7in3e", "waveshare", "epd-7in3e", "Waveshare 7.3\" E", "epd7in3e GDEP073E01",
	GDEP073E01)

PRODUCT("waveshare-photopainter", "waveshare", "epd-photopainter",
	"Waveshare 7.3\" RPi Zero PhotoPainter", "PhotoPainter",
	GDEP073E01,
	.wiring = { .reset = 17, .dc = 25, .busy = 24, .power = 27, .pull = EPAPER_PULL_DOWN })

PRODUCT("waveshare-3in6e", "waveshare", "epd-3in6e", "Waveshare 3.6\" E", "epd3in6e",
	.chip = &spd1657a, EPAPER_SIZE(400, 600, 51, 76), .palette = EPAPER_PALETTE_SIX,
	WAVESHARE_RESET(250),
	EPAPER_FULL(ws_4in0e))

PRODUCT("waveshare-4in0e", "waveshare", "epd-4in0e", "Waveshare 4.0\" E", "epd4in0e",
	.chip = &spd1657a, EPAPER_SIZE(400, 600, 56, 85), .palette = EPAPER_PALETTE_SIX,
	WAVESHARE_RESET(250),
	EPAPER_FULL(ws_4in0e))

PRODUCT("waveshare-13in3e", "waveshare", "epd-13in3e", "Waveshare 13.3\" E", "epd13in3E",
	.wiring = { EPAPER_WAVESHARE_PINS, .cs = { 8, 7 } },
	.chip = &nt61522, EPAPER_SIZE(1200, 1600, 203, 270), .palette = EPAPER_PALETTE_SIX,
	EPAPER_RESET(2, 30, 30),
	EPAPER_FULL(ws_13in3e))

/* Seven inks */

PRODUCT("inky-impression-7in3", "pimoroni", "inky-impression-7in3",
	"Pimoroni Inky Impression 7.3\", seven colours", "inky_ac073tc1a AC073TC1A",
	EPAPER_INKY(5000000), .eeprom = EPAPER_BYTES(20),
	.chip = &spd1657a, EPAPER_SIZE(800, 480, 160, 96), .palette = EPAPER_PALETTE_SEVEN,
	EPAPER_RESET(2, 100, 100), .unseen_ms = 45000,
	EPAPER_FULL(inky_7in3))

PRODUCT("waveshare-7in3f", "waveshare", "epd-7in3f", "Waveshare 7.3\" F", "epd7in3f GDEY073D46",
	.chip = &spd1657a, EPAPER_SIZE(800, 480, 160, 96), .palette = EPAPER_PALETTE_SEVEN,
	EPAPER_FULL(ws_7in3f))

/* Four inks */

PRODUCT("inky-phat-4colour", "pimoroni", "inky-phat-4colour",
	"Pimoroni Inky pHAT 2.13\", four colours", "inky_jd79661",
	INKY_WIRING(.hz = 1000000), .eeprom = EPAPER_BYTES(23),
	.chip = &jd79661, EPAPER_SIZE(122, 250, 24, 49), .palette = EPAPER_PALETTE_FOUR,
	INKY_FOUR_INK_RESET, .unseen_ms = 40000,
	EPAPER_FULL(inky_phat))

PRODUCT("inky-what-4colour", "pimoroni", "inky-what-4colour",
	"Pimoroni Inky wHAT 4.2\", four colours", "inky_jd79668",
	INKY_WIRING(.hz = 1000000), .eeprom = EPAPER_BYTES(24),
	.chip = &jd79661, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_FOUR,
	INKY_FOUR_INK_RESET, .unseen_ms = 40000,
	EPAPER_FULL(inky_what))

PRODUCT("inky-what-ssd2683", "pimoroni", "inky-what-ssd2683",
	"Pimoroni Inky wHAT 4.2\", four colours, SSD2683", "inky_ssd2683",
	INKY_WIRING(.hz = 1000000), .eeprom = EPAPER_BYTES(28),
	.chip = &ssd2677, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_FOUR,
	INKY_FOUR_INK_RESET, .unseen_ms = 40000,
	EPAPER_FULL(inky_what_ssd2683))

PRODUCT("adafruit-2in13-quad", "adafruit", "eink-2in13-quad", "Adafruit 2.13\", four colours",
	"Adafruit_JD79661",
	EPAPER_ADAFRUIT,
	.chip = &jd79661, EPAPER_SIZE(122, 250, 24, 49), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(adafruit_2in13))

/* Adafruit's module for this chip has a reset of its own. */
PRODUCT("adafruit-3in52-quad", "adafruit", "eink-3in52-quad", "Adafruit 3.52\", four colours",
	"Adafruit_JD79667",
	EPAPER_INKY(1000000), EPAPER_RESET(1, 40, 50),
	.chip = &jd79661, EPAPER_SIZE(180, 384, 38, 81), .palette = EPAPER_PALETTE_FOUR,
	.quirks = COLOUR_SHORT_ROWS,
	EPAPER_FULL(adafruit_3in52))

PRODUCT("gdey029f51h", "gooddisplay", "gdey029f51h", "Good Display 2.9\", four colours",
	"GDEY029F51H",
	.chip = &jd79661, EPAPER_SIZE(168, 384, 29, 67), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(gdey029f51h))

PRODUCT("gdey0420f51", "gooddisplay", "gdey0420f51", "Good Display 4.2\", four colours",
	"GDEY0420F51",
	.chip = &jd79661, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(gdey0420f51))

PRODUCT("gdey116f51", "gooddisplay", "gdey116f51", "Good Display 11.6\", four colours",
	"GDEY116F51",
	.chip = &ssd2677, EPAPER_SIZE(960, 640, 245, 163), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(gdey116f51))

PRODUCT("waveshare-1in54g", "waveshare", "epd-1in54g", "Waveshare 1.54\" G",
	"epd1in54g GDEM0154F51H",
	.chip = &jd79661, EPAPER_SIZE(200, 200, 28, 28), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_1in54g), EPAPER_FAST(ws_1in54g_fast))

PRODUCT("waveshare-1in64g", "waveshare", "epd-1in64g", "Waveshare 1.64\" G", "epd1in64g",
	.chip = &spd1657a, EPAPER_SIZE(168, 168, 30, 30), .palette = EPAPER_PALETTE_FOUR,
	WAVESHARE_RESET(200),
	EPAPER_FULL(ws_1in64g))

PRODUCT("waveshare-2in13g", "waveshare", "epd-2in13g", "Waveshare 2.13\" G",
	"epd2in13g GDEY0213F51",
	.chip = &jd79661, EPAPER_SIZE(122, 250, 24, 49), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_2in13g))

PRODUCT("waveshare-2in13g-v2", "waveshare", "epd-2in13g-v2", "Waveshare 2.13\" G V2",
	"epd2in13g_V2",
	.chip = &jd79661, EPAPER_SIZE(122, 250, 24, 49), .palette = EPAPER_PALETTE_FOUR,
	.quirks = COLOUR_SHORT_ROWS, .fixed_border = true,
	EPAPER_FULL(ws_2in13g_v2), EPAPER_FAST(ws_2in13g_v2_fast))

PRODUCT("waveshare-2in15g", "waveshare", "epd-2in15g", "Waveshare 2.15\" G", "epd2in15g",
	.chip = &jd79661, EPAPER_SIZE(160, 296, 26, 48), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_2in15g))

PRODUCT("waveshare-2in36g", "waveshare", "epd-2in36g", "Waveshare 2.36\" G", "epd2in36g",
	.chip = &spd1657a, EPAPER_SIZE(168, 296, 30, 52), .palette = EPAPER_PALETTE_FOUR,
	WAVESHARE_RESET(200),
	EPAPER_FULL(ws_2in36g))

PRODUCT("waveshare-2in66g", "waveshare", "epd-2in66g", "Waveshare 2.66\" G",
	"epd2in66g GDEY0266F51H",
	.chip = &jd79661, EPAPER_SIZE(184, 360, 31, 60), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_2in66g))

PRODUCT("waveshare-2in9g", "waveshare", "epd-2in9g", "Waveshare 2.9\" G", "epd2in9g",
	.chip = &jd79661, EPAPER_SIZE(128, 296, 29, 67), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_2in9g), EPAPER_FAST(ws_2in9g_fast))

PRODUCT("waveshare-3in0g", "waveshare", "epd-3in0g", "Waveshare 3.0\" G", "epd3in0g",
	.chip = &spd1657a, EPAPER_SIZE(168, 400, 30, 70), .palette = EPAPER_PALETTE_FOUR,
	WAVESHARE_RESET(200),
	EPAPER_FULL(ws_3in0g))

PRODUCT("waveshare-3in5g", "waveshare", "epd-3in5g", "Waveshare 3.5\" G", "epd3in5g GDEM035F51",
	.chip = &jd79661, EPAPER_SIZE(184, 384, 38, 80), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_3in5g), EPAPER_FAST(ws_3in5g_fast))

PRODUCT("waveshare-3in7g", "waveshare", "epd-3in7g", "Waveshare 3.7\" G", "epd3in7g",
	.chip = &jd79661, EPAPER_SIZE(240, 416, 47, 82), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_3in7g), EPAPER_FAST(ws_3in7g_fast))

PRODUCT("waveshare-3in97g", "waveshare", "epd-3in97g", "Waveshare 3.97\" G",
	"epd3in97g GDEM0397F81",
	.chip = &ssd2677, EPAPER_SIZE(800, 480, 86, 52), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_3in97g), EPAPER_FAST(ws_3in97g_fast))

PRODUCT("waveshare-4in2g", "waveshare", "epd-4in2g", "Waveshare 4.2\" G", "epd4in2g",
	.chip = &jd79661, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_4in2g))

PRODUCT("waveshare-4in37g", "waveshare", "epd-4in37g", "Waveshare 4.37\" G", "epd4in37g",
	.chip = &spd1657a, EPAPER_SIZE(512, 368, 90, 65), .palette = EPAPER_PALETTE_FOUR,
	WAVESHARE_RESET(230),
	EPAPER_FULL(ws_4in37g))

PRODUCT("waveshare-5in83g", "waveshare", "epd-5in83g", "Waveshare 5.83\" G", "epd5in83g",
	.chip = &jd79661, EPAPER_SIZE(648, 480, 119, 88), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_5in83g), EPAPER_FAST(ws_5in83g_fast))

PRODUCT("waveshare-7in3g", "waveshare", "epd-7in3g", "Waveshare 7.3\" G", "epd7in3g",
	.chip = &spd1657a, EPAPER_SIZE(800, 480, 160, 96), .palette = EPAPER_PALETTE_FOUR,
	WAVESHARE_RESET(230),
	EPAPER_FULL(ws_7in3g))

PRODUCT("waveshare-7in5h", "waveshare", "epd-7in5h", "Waveshare 7.5\" H", "epd7in5h GDEM075F52",
	.chip = &jd79661, EPAPER_SIZE(800, 480, 163, 98), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_7in5h))

PRODUCT("waveshare-10in2g", "waveshare", "epd-10in2g", "Waveshare 10.2\" G", "epd10in2g",
	.chip = &jd79661, EPAPER_SIZE(960, 640, 215, 143), .palette = EPAPER_PALETTE_FOUR,
	EPAPER_FULL(ws_10in2g))

#undef PRODUCT
