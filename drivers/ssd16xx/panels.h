/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The SSD16xx panels. Each is written here alone; "make panels" derives the rest.
 *
 * PRODUCT(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 */

/* For these chips Adafruit's library waits twice as long after the reset. */
#define ADAFRUIT_SLOW .wiring = { EPAPER_INKY_PINS, .hz = 1000000 }, EPAPER_RESET(1, 100, 200)
/* WeAct's own examples reset its modules for this long. */
#define WEACT_RESET EPAPER_RESET(1, 50, 50)

/* SSD1608 and SSD1673 */

PRODUCT("epa122250a101a", "gtk", "epa122250a101a", "GTK 2.13\"", "EPA122250A101A",
	.chip = &ssd1673.base, EPAPER_SIZE(122, 250, 24, 49),
	EPAPER_FULL(epa122250_full), EPAPER_PARTIAL(epa122250_partial))

PRODUCT("waveshare-2in13-v1", "waveshare", "epd-2in13-v1", "Waveshare 2.13\" V1",
	"epd2in13 GDE0213B1",
	.chip = &ssd1673.base, EPAPER_SIZE(122, 250, 24, 49),
	EPAPER_FULL(ws_2in13_v1_full), EPAPER_PARTIAL(ws_2in13_v1_partial))

PRODUCT("waveshare-1in54-v1", "waveshare", "epd-1in54-v1", "Waveshare 1.54\" V1",
	"epd1in54 GDEP015OC1",
	.chip = &ssd1608.base, EPAPER_SIZE(200, 200, 28, 28),
	EPAPER_FULL(ws_1in54_v1_full), EPAPER_PARTIAL(ws_1in54_v1_partial))

PRODUCT("waveshare-2in9-v1", "waveshare", "epd-2in9-v1", "Waveshare 2.9\" V1", "epd2in9 GDEH029A1",
	.chip = &ssd1608.base, EPAPER_SIZE(128, 296, 29, 67),
	EPAPER_FULL(ws_2in9_v1_full), EPAPER_PARTIAL(ws_2in9_v1_partial))

PRODUCT("adafruit-1in54-ssd1608", "adafruit", "eink-1in54-ssd1608",
	"Adafruit 1.54\" breakout, SSD1608", "Adafruit_SSD1608",
	EPAPER_ADAFRUIT, .chip = &ssd1608.base, EPAPER_SIZE(200, 200, 28, 28),
	EPAPER_FULL(adafruit_1in54_full))

/* SSD1675A, SSD1675B and SSD1619A */

PRODUCT("waveshare-2in13-v2", "waveshare", "epd-2in13-v2", "Waveshare 2.13\" V2",
	"epd2in13_V2 GDEH0213B72",
	.chip = &ssd1675a.base, EPAPER_SIZE(122, 250, 24, 49),
	EPAPER_FULL(ws_2in13_v2_full), EPAPER_PARTIAL(b72_partial))

PRODUCT("adafruit-2in13-bonnet-ssd1675", "adafruit", "eink-2in13-bonnet-ssd1675",
	"Adafruit 2.13\" Bonnet, SSD1675, ribbon HINK-E0213A22", "Adafruit_SSD1675",
	ADAFRUIT_SLOW, .chip = &ssd1675a.base, EPAPER_SIZE(122, 250, 24, 49),
	EPAPER_FULL(b72_full), EPAPER_PARTIAL(b72_partial))

PRODUCT("adafruit-2in13-bonnet-ssd1675b", "adafruit", "eink-2in13-bonnet-ssd1675b",
	"Adafruit 2.13\" Bonnet, SSD1675B, ribbon HINK-E0213A22", "Adafruit_SSD1675B GDEH0213B73",
	ADAFRUIT_SLOW, .chip = &ssd1675b.base, EPAPER_SIZE(122, 250, 24, 49),
	EPAPER_FULL(b73_full), EPAPER_PARTIAL(b73_partial))

PRODUCT("inky-phat", "pimoroni", "inky-phat", "Pimoroni Inky pHAT 2.13\"", "InkyPHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100), .eeprom = EPAPER_BYTES(4),
	.chip = &ssd1675a.base, EPAPER_SIZE(104, 212, 24, 49),
	EPAPER_FULL(phat_black))

PRODUCT("inky-phat-red", "pimoroni", "inky-phat-red", "Pimoroni Inky pHAT 2.13\", red", "InkyPHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100),
	.chip = &ssd1675a.base, EPAPER_SIZE(104, 212, 24, 49), .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(phat_red))

PRODUCT("inky-phat-red-ht", "pimoroni", "inky-phat-red-ht",
	"Pimoroni Inky pHAT 2.13\", high-temperature red", "InkyPHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100), .eeprom = EPAPER_BYTES(1),
	.chip = &ssd1675a.base, EPAPER_SIZE(104, 212, 24, 49), .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(phat_red_ht))

PRODUCT("inky-phat-yellow", "pimoroni", "inky-phat-yellow", "Pimoroni Inky pHAT 2.13\", yellow",
	"InkyPHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100), .eeprom = EPAPER_BYTES(5),
	.chip = &ssd1675a.base, EPAPER_SIZE(104, 212, 24, 49), .palette = EPAPER_PALETTE_YELLOW,
	EPAPER_FULL(phat_yellow))

PRODUCT("inky-what", "pimoroni", "inky-what", "Pimoroni Inky wHAT 4.2\"", "InkyWHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100), .eeprom = EPAPER_BYTES(3),
	.chip = &ssd1619a.base, EPAPER_SIZE(400, 300, 85, 64),
	EPAPER_FULL(what_black))

PRODUCT("inky-what-red", "pimoroni", "inky-what-red", "Pimoroni Inky wHAT 4.2\", red", "InkyWHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100), .eeprom = EPAPER_BYTES(7, 8),
	.chip = &ssd1619a.base, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(what_red))

PRODUCT("inky-what-red-ht", "pimoroni", "inky-what-red-ht",
	"Pimoroni Inky wHAT 4.2\", high-temperature red", "InkyWHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100), .eeprom = EPAPER_BYTES(6),
	.chip = &ssd1619a.base, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(what_red_ht))

PRODUCT("inky-what-yellow", "pimoroni", "inky-what-yellow", "Pimoroni Inky wHAT 4.2\", yellow",
	"InkyWHAT",
	EPAPER_INKY(488000), EPAPER_RESET(1, 100, 100), .eeprom = EPAPER_BYTES(2),
	.chip = &ssd1619a.base, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_YELLOW,
	EPAPER_FULL(what_yellow))

/* SSD1680 and SSD1681 */

#define GLASS_2IN13 \
	.chip = &ssd1680.base, EPAPER_SIZE(122, 250, 24, 49), .has_sensor = true, \
	.quirks = SSD_GLASS_FROM_8

PRODUCT("depg0213bn", "dke", "depg0213bn", "DKE 2.13\"", "DEPG0213BN",
	GLASS_2IN13,
	EPAPER_FULL(ssd1680_otp_full), EPAPER_PARTIAL(ssd1680_partial), EPAPER_GREY(ssd1680_grey))

PRODUCT("adafruit-2in13-bonnet-legacy", "adafruit", "eink-2in13-bonnet-legacy",
	"Adafruit 2.13\" Bonnet, before 2024, ribbon FPC-7528B", "Adafruit_SSD1680_Legacy",
	EPAPER_ADAFRUIT, GLASS_2IN13,
	EPAPER_FULL(adafruit_2in13_full), EPAPER_PARTIAL(ssd1680_partial))

PRODUCT("inky-phat-ssd1608", "pimoroni", "inky-phat-ssd1608", "Pimoroni Inky pHAT 2.13\", 250x122",
	"InkyPHAT_SSD1608",
	EPAPER_INKY(488000), EPAPER_RESET(1, 500, 500), .eeprom = EPAPER_BYTES(10),
	GLASS_2IN13,
	EPAPER_FULL(phat_250_black), EPAPER_PARTIAL(ssd1680_partial))

PRODUCT("waveshare-2in13-v4", "waveshare", "epd-2in13-v4", "Waveshare 2.13\" V4",
	"epd2in13_V4 GDEY0213B74",
	GLASS_2IN13,
	EPAPER_FULL(ssd1680_otp_full), EPAPER_FAST(ssd1680_otp_fast),
	EPAPER_PARTIAL(ssd1680_otp_partial))

PRODUCT("adafruit-2in13-bonnet", "adafruit", "eink-2in13-bonnet",
	"Adafruit 2.13\" Bonnet, ribbon FPC-A002",
	"Adafruit_SSD1680B Adafruit_SSD1680 Adafruit_SSD1680Z",
	EPAPER_ADAFRUIT, GLASS_2IN13,
	EPAPER_FULL(adafruit_2in13_full), EPAPER_FAST(ssd1680_otp_fast),
	EPAPER_PARTIAL(ssd1680_otp_partial))

PRODUCT("waveshare-2in13-v3", "waveshare", "epd-2in13-v3", "Waveshare 2.13\" V3", "epd2in13_V3",
	GLASS_2IN13,
	EPAPER_FULL(ws_2in13_v3_full), EPAPER_PARTIAL(ws_2in13_v3_partial))

PRODUCT("waveshare-2in13b-v4", "waveshare", "epd-2in13b-v4", "Waveshare 2.13\" B V4",
	"epd2in13b_V4 GDEY0213Z98",
	GLASS_2IN13, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1680_otp_red),
	.twin = "waveshare-2in13b-v3")

PRODUCT("adafruit-2in13-red", "adafruit", "eink-2in13-red", "Adafruit 2.13\" breakout, red",
	"Adafruit_SSD1680",
	EPAPER_ADAFRUIT, GLASS_2IN13, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(adafruit_2in13_red_full))

PRODUCT("inky-phat-ssd1608-red", "pimoroni", "inky-phat-ssd1608-red",
	"Pimoroni Inky pHAT 2.13\", 250x122, red", "InkyPHAT_SSD1608",
	EPAPER_INKY(488000), EPAPER_RESET(1, 500, 500), .eeprom = EPAPER_BYTES(11),
	GLASS_2IN13, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(phat_250_red))

PRODUCT("inky-phat-ssd1608-yellow", "pimoroni", "inky-phat-ssd1608-yellow",
	"Pimoroni Inky pHAT 2.13\", 250x122, yellow", "InkyPHAT_SSD1608",
	EPAPER_INKY(488000), EPAPER_RESET(1, 500, 500), .eeprom = EPAPER_BYTES(12),
	GLASS_2IN13, .palette = EPAPER_PALETTE_YELLOW,
	EPAPER_FULL(phat_250_yellow))

PRODUCT("waveshare-2in15b", "waveshare", "epd-2in15b", "Waveshare 2.15\" B", "epd2in15b",
	.chip = &ssd1680.base, EPAPER_SIZE(160, 296, 26, 48), .has_sensor = true,
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1680_otp_red))

PRODUCT("waveshare-2in66", "waveshare", "epd-2in66", "Waveshare 2.66\"", "epd2in66 DEPG0266BN",
	.chip = &ssd1680.base, EPAPER_SIZE(152, 296, 31, 60), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8,
	EPAPER_FULL(ssd1680_otp_full), EPAPER_PARTIAL(ssd1680_partial))

PRODUCT("gdey0266t90", "gooddisplay", "gdey0266t90", "Good Display 2.66\"", "GDEY0266T90",
	.chip = &ssd1680.base, EPAPER_SIZE(152, 296, 31, 60), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8,
	EPAPER_FULL(ssd1680_otp_full), EPAPER_FAST(gdey_otp_fast),
	EPAPER_PARTIAL(ssd1680_otp_partial))

PRODUCT("waveshare-2in66b", "waveshare", "epd-2in66b", "Waveshare 2.66\" B",
	"epd2in66b GDEY0266Z90",
	.chip = &ssd1680.base, EPAPER_SIZE(152, 296, 31, 60), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ws_2in66b_full))

PRODUCT("waveshare-2in7-v2", "waveshare", "epd-2in7-v2", "Waveshare 2.7\" V2",
	"epd2in7_V2 GDEY027T91",
	.chip = &ssd1680.base, EPAPER_SIZE(176, 264, 38, 57), .has_sensor = true,
	EPAPER_FULL(ssd1680_otp_full), EPAPER_FAST(ssd1680_otp_fast),
	EPAPER_PARTIAL(ssd1680_otp_partial), EPAPER_GREY(ssd1680_grey),
	.twin = "gdew027w3")

PRODUCT("waveshare-2in7b-v2", "waveshare", "epd-2in7b-v2", "Waveshare 2.7\" B V2", "epd2in7b_V2",
	.chip = &ssd1680.base, EPAPER_SIZE(176, 264, 38, 57), .has_sensor = true,
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1680_otp_red),
	.twin = "waveshare-2in7b-v1")

PRODUCT("waveshare-2in9-v2", "waveshare", "epd-2in9-v2", "Waveshare 2.9\" V2",
	"epd2in9_V2 GDEM029T94",
	.chip = &ssd1680.base, EPAPER_SIZE(128, 296, 29, 67), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8,
	EPAPER_FULL(ws_2in9_v2_full), EPAPER_FAST(ws_2in9_v2_fast),
	EPAPER_PARTIAL(ws_2in9_v2_partial), EPAPER_GREY(ws_2in9_v2_grey))

PRODUCT("waveshare-2in9b-v4", "waveshare", "epd-2in9b-v4", "Waveshare 2.9\" B V4", "epd2in9b_V4",
	.chip = &ssd1680.base, EPAPER_SIZE(128, 296, 29, 67), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1680_2in9_red), EPAPER_FAST(ws_2in9b_v4_fast),
	EPAPER_PARTIAL(ws_2in9b_v4_partial),
	.twin = "waveshare-2in9b-v3")

PRODUCT("adafruit-2in9-red", "adafruit", "eink-2in9-red", "Adafruit 2.9\" breakout, red",
	"Adafruit_SSD1680",
	EPAPER_ADAFRUIT, .chip = &ssd1680.base, EPAPER_SIZE(128, 296, 29, 67), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(adafruit_2in9_red_full))

PRODUCT("gdey029t94", "gooddisplay", "gdey029t94", "Good Display 2.9\"", "GDEY029T94",
	.chip = &ssd1680.base, EPAPER_SIZE(128, 296, 29, 67), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8,
	EPAPER_FULL(ssd1680_otp_full), EPAPER_FAST(gdey_otp_fast),
	EPAPER_PARTIAL(ssd1680_otp_partial))

PRODUCT("weact-2in9", "weact", "epaper-2in9", "WeAct Studio 2.9\"", "DEPG0290BS",
	WEACT_RESET,
	.chip = &ssd1680.base, EPAPER_SIZE(128, 296, 29, 67), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8,
	EPAPER_FULL(ssd1680_otp_full), EPAPER_PARTIAL(ssd1680_partial))

PRODUCT("weact-2in9-red", "weact", "epaper-2in9-red", "WeAct Studio 2.9\", red", "GDEM029C90",
	WEACT_RESET,
	.chip = &ssd1680.base, EPAPER_SIZE(128, 296, 29, 67), .has_sensor = true,
	.quirks = SSD_GLASS_FROM_8, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1680_2in9_red))

PRODUCT("weact-1in54", "weact", "epaper-1in54", "WeAct Studio 1.54\"", "",
	WEACT_RESET,
	.chip = &ssd1681.base, EPAPER_SIZE(200, 200, 28, 28), .has_sensor = true,
	EPAPER_FULL(ssd1681_otp_full), EPAPER_PARTIAL(ssd1680_otp_partial))

PRODUCT("gdey0154d67", "gooddisplay", "gdey0154d67", "Good Display 1.54\"", "GDEY0154D67",
	.chip = &ssd1681.base, EPAPER_SIZE(200, 200, 28, 28), .has_sensor = true,
	EPAPER_FULL(ssd1681_otp_full), EPAPER_FAST(gdey_otp_fast),
	EPAPER_PARTIAL(ssd1680_otp_partial))

PRODUCT("waveshare-1in54-v2", "waveshare", "epd-1in54-v2", "Waveshare 1.54\" V2",
	"epd1in54_V2 GDEH0154D67",
	.chip = &ssd1681.base, EPAPER_SIZE(200, 200, 28, 28), .has_sensor = true,
	EPAPER_FULL(ws_1in54_v2_full), EPAPER_PARTIAL(ws_1in54_v2_partial))

#define GDEH0154Z90 \
	.chip = &ssd1681.base, EPAPER_SIZE(200, 200, 28, 28), .has_sensor = true, \
	.palette = EPAPER_PALETTE_RED, \
	EPAPER_FULL(ssd1681_otp_red)

PRODUCT("waveshare-1in54b-v2", "waveshare", "epd-1in54b-v2", "Waveshare 1.54\" B V2",
	"epd1in54b_V2 GDEH0154Z90",
	GDEH0154Z90)

PRODUCT("adafruit-1in54-red", "adafruit", "eink-1in54-red", "Adafruit 1.54\" breakout, red",
	"Adafruit_SSD1681",
	EPAPER_ADAFRUIT, GDEH0154Z90)

/* SSD1683 */

#define GDEY042T81 \
	.chip = &ssd1683.base, EPAPER_SIZE(400, 300, 85, 64), .has_sensor = true, \
	.quirks = SSD_MODE_1_IS_COLOUR, \
	EPAPER_FULL(ssd1683_otp_full), EPAPER_FAST(ssd1683_otp_fast), \
	EPAPER_PARTIAL(ssd1683_otp_partial), EPAPER_GREY(ssd1683_grey)

PRODUCT("aes400300b00", "orientdisplay", "aes400300b00", "Orient Display 4.2\"", "AES400300B00",
	GDEY042T81)

PRODUCT("waveshare-4in2-v2", "waveshare", "epd-4in2-v2", "Waveshare 4.2\" V2",
	"epd4in2_V2 GDEY042T81",
	GDEY042T81,
	.twin = "waveshare-4in2-v1")

PRODUCT("inky-what-ssd1683", "pimoroni", "inky-what-ssd1683", "Pimoroni Inky wHAT 4.2\", SSD1683",
	"InkyWHAT_SSD1683",
	EPAPER_INKY(10000000), EPAPER_RESET(1, 500, 500), .eeprom = EPAPER_BYTES(17),
	.chip = &ssd1683.base, EPAPER_SIZE(400, 300, 85, 64), .has_sensor = true,
	.quirks = SSD_MODE_1_IS_COLOUR,
	EPAPER_FULL(what_1683_black))

PRODUCT("waveshare-4in2b-v2", "waveshare", "epd-4in2b-v2",
	"Waveshare 4.2\" B V2, from 2024, Solomon",
	"epd4in2b_V2 GDEY042Z98",
	.chip = &ssd1683.base, EPAPER_SIZE(400, 300, 85, 64), .has_sensor = true,
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ws_4in2b_v2_full), EPAPER_FAST(ws_4in2b_v2_fast),
	EPAPER_PARTIAL(ws_4in2b_v2_partial), .partial_harms_colour = true,
	.twin = "waveshare-4in2b-v2-uc or -old")

#define COLOUR_4IN2 \
	.chip = &ssd1683.base, EPAPER_SIZE(400, 300, 85, 64), .has_sensor = true

PRODUCT("adafruit-4in2-red", "adafruit", "eink-4in2-red", "Adafruit 4.2\", red", "Adafruit_SSD1683",
	ADAFRUIT_SLOW, COLOUR_4IN2, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1683_otp_red))

PRODUCT("inky-what-ssd1683-red", "pimoroni", "inky-what-ssd1683-red",
	"Pimoroni Inky wHAT 4.2\", SSD1683, red", "InkyWHAT_SSD1683",
	EPAPER_INKY(10000000), EPAPER_RESET(1, 500, 500), .eeprom = EPAPER_BYTES(18),
	COLOUR_4IN2, .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(what_1683_red))

PRODUCT("inky-what-ssd1683-yellow", "pimoroni", "inky-what-ssd1683-yellow",
	"Pimoroni Inky wHAT 4.2\", SSD1683, yellow", "InkyWHAT_SSD1683",
	EPAPER_INKY(10000000), EPAPER_RESET(1, 500, 500), .eeprom = EPAPER_BYTES(19),
	COLOUR_4IN2, .palette = EPAPER_PALETTE_YELLOW,
	EPAPER_FULL(what_1683_yellow))

PRODUCT("waveshare-5in79", "waveshare", "epd-5in79", "Waveshare 5.79\"", "epd5in79 GDEY0579T93",
	.chip = &ssd1683.base, EPAPER_SIZE(792, 272, 139, 48),
	.quirks = SSD_TWO_CHIPS | SSD_MODE_1_IS_COLOUR,
	EPAPER_FULL(ssd1683_otp_full), EPAPER_FAST(ws_5in79_fast), EPAPER_PARTIAL(ws_5in79_partial),
	EPAPER_GREY(ws_5in79_grey))

PRODUCT("waveshare-5in79b", "waveshare", "epd-5in79b", "Waveshare 5.79\" B",
	"epd5in79b GDEY0579Z93",
	.chip = &ssd1683.base, EPAPER_SIZE(792, 272, 139, 48), .quirks = SSD_TWO_CHIPS,
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1683_otp_red))

/* SSD1677 */

PRODUCT("waveshare-3in7", "waveshare", "epd-3in7", "Waveshare 3.7\"", "epd3in7 ED037TC1",
	.chip = &ssd1677.base, EPAPER_SIZE(280, 480, 47, 81),
	EPAPER_FULL(ws_3in7_full), EPAPER_PARTIAL(ws_3in7_partial), EPAPER_GREY(ws_3in7_grey))

PRODUCT("waveshare-3in97", "waveshare", "epd-3in97", "Waveshare 3.97\"", "epd3in97 GDEM0397T81",
	.chip = &ssd1677.base, EPAPER_SIZE(800, 480, 86, 52),
	.quirks = SSD_SCAN(SSD_SCAN_INTERLACED) | SSD_MODE_1_IS_COLOUR,
	EPAPER_FULL(ssd1677_otp_full), EPAPER_FAST(ssd1677_otp_fast),
	EPAPER_PARTIAL(ssd1677_otp_partial), EPAPER_GREY(ws_3in97_grey))

PRODUCT("waveshare-4in26", "waveshare", "epd-4in26", "Waveshare 4.26\"", "epd4in26 GDEQ0426T82",
	.chip = &ssd1677.base, EPAPER_SIZE(800, 480, 93, 56),
	.quirks = SSD_SCAN(SSD_SCAN_INTERLACED) | SSD_MODE_1_IS_COLOUR,
	EPAPER_FULL(ssd1677_otp_full), EPAPER_FAST(ws_4in26_fast),
	EPAPER_PARTIAL(ssd1677_otp_partial), EPAPER_GREY(ws_4in26_grey))

PRODUCT("waveshare-5in0", "waveshare", "epd-5in0", "Waveshare 5.0\"", "epd5in0",
	.chip = &ssd1677.base, EPAPER_SIZE(960, 552, 110, 63),
	.quirks = SSD_SCAN(SSD_SCAN_INTERLACED),
	EPAPER_FULL(ssd1677_otp_full), EPAPER_FAST(ssd1677_otp_fast),
	EPAPER_PARTIAL(ssd1677_otp_partial))

PRODUCT("waveshare-7in5-hd", "waveshare", "epd-7in5-hd", "Waveshare 7.5\" HD", "epd7in5_HD",
	.chip = &ssd1677.base, EPAPER_SIZE(880, 528, 163, 98),
	.quirks = SSD_SCAN(SSD_SCAN_UPWARDS) | SSD_GATES(688),
	EPAPER_FULL(ws_7in5_hd_full),
	.twin = "waveshare-7in5-v2")

PRODUCT("waveshare-7in5b-hd", "waveshare", "epd-7in5b-hd", "Waveshare 7.5\" HD B",
	"epd7in5b_HD GDEH075Z90",
	.chip = &ssd1677.base, EPAPER_SIZE(880, 528, 163, 98),
	.quirks = SSD_SCAN(SSD_SCAN_UPWARDS) | SSD_GATES(688), .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ws_7in5b_hd_full),
	.twin = "waveshare-7in5b-v2")

PRODUCT("waveshare-10in2b", "waveshare", "epd-10in2b", "Waveshare 10.2\" B", "EPD_10in2b",
	.chip = &ssd1677.base, EPAPER_SIZE(960, 640, 215, 143), .quirks = SSD_GATES(680),
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1677_otp_red))

PRODUCT("gdey116z91", "gooddisplay", "gdey116z91", "Good Display 11.6\", red", "GDEY116Z91",
	.chip = &ssd1677.base, EPAPER_SIZE(960, 640, 245, 163), .quirks = SSD_GATES(680),
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(gdey116z91_full))

PRODUCT("waveshare-13in3k", "waveshare", "epd-13in3k", "Waveshare 13.3\" K", "epd13in3k GDEM133T91",
	.chip = &ssd1677.base, EPAPER_SIZE(960, 680, 276, 195),
	EPAPER_FULL(ssd1677_otp_full), EPAPER_PARTIAL(ssd1677_otp_partial),
	EPAPER_GREY(ws_13in3k_grey))

PRODUCT("waveshare-13in3b", "waveshare", "epd-13in3b", "Waveshare 13.3\" B", "epd13in3b GDEM133Z91",
	.chip = &ssd1677.base, EPAPER_SIZE(960, 680, 276, 195), .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(ssd1677_otp_red), EPAPER_PARTIAL(ws_13in3b_partial))

#undef PRODUCT
