/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The two-plane UltraChip panels. Each is written here alone; "make panels" derives the rest.
 *
 * Waveshare's resets are those of its Python modules, or of its C where there is none.
 *
 * PRODUCT(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 */

/* IL91874 */

PRODUCT("gdew027w3", "gooddisplay", "gdew027w3", "Good Display 2.7\" (Waveshare V1)",
	"GDEW027W3 epd2in7",
	EPAPER_RESET(1, 2, 200),
	.chip = &il91874.base, EPAPER_SIZE(176, 264, 38, 57), .has_sensor = true,
	.twin = "waveshare-2in7-v2", .cold = &gdew027_otp_full.base,
	EPAPER_FULL(gdew027_full), EPAPER_PARTIAL(gdew027_partial), EPAPER_GREY(gdew027_grey))

#define GDEW027C44 \
	.chip = &il91874.base, EPAPER_SIZE(176, 264, 38, 57), .palette = EPAPER_PALETTE_RED, \
	EPAPER_FULL(gdew027c44_full)

PRODUCT("waveshare-2in7b-v1", "waveshare", "epd-2in7b-v1", "Waveshare 2.7\" B V1",
	"epd2in7b GDEW027C44",
	EPAPER_RESET(1, 2, 200),
	GDEW027C44, .twin = "waveshare-2in7b-v2")

PRODUCT("adafruit-2in7-il91874", "adafruit", "eink-2in7-il91874", "Adafruit 2.7\", red",
	"Adafruit_IL91874",
	EPAPER_ADAFRUIT, GDEW027C44)

/* UC8151 */

PRODUCT("waveshare-2in9d", "waveshare", "epd-2in9d", "Waveshare 2.9\" D",
	"epd2in9d GDEW029T5D GDEW029I6FD",
	EPAPER_RESET(3, 5, 20),
	.chip = &uc8151.base, EPAPER_SIZE(128, 296, 29, 67),
	EPAPER_FULL(gdew029t5d_full), EPAPER_PARTIAL(gdew029t5d_partial))

PRODUCT("adafruit-2in9-flex", "adafruit", "eink-2in9-flex", "Adafruit 2.9\" flexible",
	"Adafruit_UC8151D",
	EPAPER_ADAFRUIT, .chip = &uc8151.base, EPAPER_SIZE(128, 296, 29, 67),
	EPAPER_FULL(adafruit_2in9_flex_full))

PRODUCT("waveshare-2in13d", "waveshare", "epd-2in13d", "Waveshare 2.13\" D",
	"epd2in13d GDEW0213I5F",
	EPAPER_RESET(1, 5, 200),
	.chip = &uc8151.base, EPAPER_SIZE(104, 212, 24, 49),
	EPAPER_FULL(gdew0213i5f_full), EPAPER_PARTIAL(gdew0213i5f_partial))

PRODUCT("adafruit-2in13-flex", "adafruit", "eink-2in13-flex", "Adafruit 2.13\" flexible",
	"Adafruit_IL0373_213_Flex_Mono",
	EPAPER_ADAFRUIT, .chip = &uc8151.base, EPAPER_SIZE(104, 212, 24, 49),
	EPAPER_FULL(adafruit_2in13_flex_full))

PRODUCT("waveshare-1in54-des", "waveshare", "epd-1in54-des", "Waveshare 1.54\" DES",
	"EPD_1in54_DES GDEW0154M10",
	EPAPER_RESET(1, 2, 200),
	.chip = &uc8151.base, EPAPER_SIZE(152, 152, 28, 28),
	EPAPER_FULL(des_full))

PRODUCT("waveshare-2in13-des", "waveshare", "epd-2in13-des", "Waveshare 2.13\" DES",
	"EPD_2in13_DES GDEW0213M21",
	EPAPER_RESET(1, 2, 200),
	.chip = &uc8151.base, EPAPER_SIZE(104, 212, 24, 49),
	EPAPER_FULL(des_full))

PRODUCT("waveshare-2in9-des", "waveshare", "epd-2in9-des", "Waveshare 2.9\" DES",
	"EPD_2in9_DES GDEW029M06",
	EPAPER_RESET(1, 2, 200),
	.chip = &uc8151.base, EPAPER_SIZE(128, 296, 29, 67),
	EPAPER_FULL(des_full))

PRODUCT("waveshare-1in54c", "waveshare", "epd-1in54c", "Waveshare 1.54\" C", "epd1in54c",
	.chip = &uc8151.base, EPAPER_SIZE(152, 152, 28, 28), .palette = EPAPER_PALETTE_YELLOW,
	EPAPER_FULL(ws_1in54c_full))

PRODUCT("waveshare-2in13-bc", "waveshare", "epd-2in13-bc", "Waveshare 2.13\" B or C, V1",
	"epd2in13bc GDEW0213Z16",
	EPAPER_RESET(1, 5, 200),
	.chip = &uc8151.base, EPAPER_SIZE(104, 212, 24, 49), .palette = EPAPER_PALETTE_RED,
	.red_or_yellow = true,
	EPAPER_FULL(il0373_colour))

PRODUCT("waveshare-2in9-bc", "waveshare", "epd-2in9-bc", "Waveshare 2.9\" B or C, V1",
	"epd2in9bc GDEW029Z10",
	EPAPER_RESET(1, 5, 200),
	.chip = &uc8151.base, EPAPER_SIZE(128, 296, 29, 67), .palette = EPAPER_PALETTE_RED,
	.red_or_yellow = true,
	EPAPER_FULL(il0373_colour))

PRODUCT("waveshare-2in13b-v3", "waveshare", "epd-2in13b-v3", "Waveshare 2.13\" B V3",
	"epd2in13b_V3 GDEW0213Z19",
	EPAPER_RESET(1, 2, 200),
	.chip = &uc8151_windowless.base, EPAPER_SIZE(104, 212, 24, 49),
	.palette = EPAPER_PALETTE_RED, .partial_harms_colour = true, .twin = "waveshare-2in13b-v4",
	EPAPER_FULL(uc8151d_colour), EPAPER_PARTIAL(uc8151d_colour_partial))

PRODUCT("waveshare-2in9b-v3", "waveshare", "epd-2in9b-v3", "Waveshare 2.9\" B V3",
	"epd2in9b_V3 GDEH029Z13",
	EPAPER_RESET(1, 2, 200),
	.chip = &uc8151_windowless.base, EPAPER_SIZE(128, 296, 29, 67),
	.palette = EPAPER_PALETTE_RED, .partial_harms_colour = true, .twin = "waveshare-2in9b-v4",
	EPAPER_FULL(uc8151d_colour), EPAPER_PARTIAL(uc8151d_colour_partial))

PRODUCT("adafruit-1in54-il0373", "adafruit", "eink-1in54-il0373", "Adafruit 1.54\", red, IL0373",
	"Adafruit_IL0373",
	EPAPER_ADAFRUIT, .chip = &uc8151.base, EPAPER_SIZE(152, 152, 28, 28),
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(adafruit_il0373_colour))

PRODUCT("adafruit-2in13-il0373", "adafruit", "eink-2in13-il0373", "Adafruit 2.13\", red, IL0373",
	"Adafruit_IL0373",
	EPAPER_ADAFRUIT, .chip = &uc8151.base, EPAPER_SIZE(104, 212, 24, 49),
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(adafruit_il0373_colour))

PRODUCT("adafruit-2in9-il0373", "adafruit", "eink-2in9-il0373", "Adafruit 2.9\", red, IL0373",
	"Adafruit_IL0373",
	EPAPER_ADAFRUIT, .chip = &uc8151.base, EPAPER_SIZE(128, 296, 29, 67),
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(adafruit_il0373_colour))

/* UC8176 and UC8276 */

PRODUCT("waveshare-4in2-v1", "waveshare", "epd-4in2-v1", "Waveshare 4.2\" V1", "epd4in2 GDEW042T2",
	EPAPER_RESET(3, 10, 10),
	.chip = &uc8176.base, EPAPER_SIZE(400, 300, 85, 64), .twin = "waveshare-4in2-v2",
	.cold = &gdew042_otp_full.base,
	EPAPER_FULL(gdew042_full), EPAPER_FAST(gdew042_fast), EPAPER_PARTIAL(gdew042_partial),
	EPAPER_GREY(gdew042_grey))

#define GDEW042Z15 \
	.chip = &uc8176.base, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_RED, \
	EPAPER_FULL(gdew042z15_full)

PRODUCT("waveshare-4in2-bc", "waveshare", "epd-4in2-bc", "Waveshare 4.2\" B or C, V1",
	"epd4in2bc GDEW042Z15",
	EPAPER_RESET(1, 5, 200),
	GDEW042Z15, .red_or_yellow = true, .twin = "waveshare-4in2b-v2")

PRODUCT("adafruit-4in2-il0398", "adafruit", "eink-4in2-il0398", "Adafruit 4.2\", red, IL0398",
	"Adafruit_IL0398",
	EPAPER_ADAFRUIT, GDEW042Z15)

PRODUCT("waveshare-4in2b-v2-old", "waveshare", "epd-4in2b-v2-old",
	"Waveshare 4.2\" B V2, before 2024", "epd4in2b_V2_old GDEQ042Z21",
	EPAPER_RESET(1, 5, 200),
	.chip = &uc8276.base, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_RED,
	.twin = "waveshare-4in2b-v2",
	EPAPER_FULL(gdeq042z21_full))

PRODUCT("waveshare-4in2b-v2-uc", "waveshare", "epd-4in2b-v2-uc",
	"Waveshare 4.2\" B V2, from 2024, UltraChip", "epd4in2b_V2",
	EPAPER_RESET(1, 5, 200),
	.chip = &uc8276.base, EPAPER_SIZE(400, 300, 85, 64), .palette = EPAPER_PALETTE_RED,
	.twin = "waveshare-4in2b-v2",
	EPAPER_FULL(ws_4in2b_v2_uc_full), .fixed_border = true)

/* UC8179 */

PRODUCT("waveshare-7in5-v2", "waveshare", "epd-7in5-v2", "Waveshare 7.5\" V2",
	"epd7in5_V2 epd7in5_V2_old GDEY075T7 GDEW075T7",
	.chip = &uc8179.base, EPAPER_SIZE(800, 480, 163, 98), .new_glass = &gdey075t7,
	EPAPER_FULL(gdew075_full), EPAPER_PARTIAL(gdew075_partial))

PRODUCT("waveshare-7in5b-v2", "waveshare", "epd-7in5b-v2", "Waveshare 7.5\" B V2 or V3",
	"epd7in5b_V2 epd7in5b_V2_old GDEY075Z08 GDEW075Z08",
	EPAPER_RESET(1, 4, 200),
	.chip = &uc8179_windowless.base, EPAPER_SIZE(800, 480, 163, 98),
	.palette = EPAPER_PALETTE_RED, .partial_harms_colour = true, .new_glass = &gdey075z08,
	EPAPER_FULL(gdey075z08_full), EPAPER_PARTIAL(gdew075z08_partial))

PRODUCT("waveshare-5in83-v2", "waveshare", "epd-5in83-v2", "Waveshare 5.83\" V2",
	"epd5in83_V2 GDEW0583T8 GDEQ0583T31",
	EPAPER_RESET(1, 2, 200),
	.chip = &uc8179.base, EPAPER_SIZE(648, 480, 119, 88), .new_glass = &gdeq0583t31,
	EPAPER_FULL(gdew0583_full), EPAPER_PARTIAL(gdew0583_partial))

PRODUCT("waveshare-5in83b-v2", "waveshare", "epd-5in83b-v2", "Waveshare 5.83\" B V2",
	"epd5in83b_V2 GDEW0583Z83",
	EPAPER_RESET(1, 2, 200),
	.chip = &uc8179.base, EPAPER_SIZE(648, 480, 119, 88), .palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(uc8179_colour_full))

PRODUCT("gdey0583t81", "gooddisplay", "gdey0583t81", "Good Display 5.83\"", "GDEY0583T81",
	EPAPER_RESET(1, 10, 10),
	.chip = &uc8179.base, EPAPER_SIZE(648, 480, 119, 88),
	EPAPER_FULL(gdey0583_full), EPAPER_PARTIAL(gdey0583_partial))

PRODUCT("adafruit-5in83", "adafruit", "eink-5in83", "Adafruit 5.83\"", "Adafruit_UC8179",
	EPAPER_ADAFRUIT, .chip = &uc8179.base, EPAPER_SIZE(648, 480, 119, 88),
	EPAPER_FULL(gdew0583_full))

PRODUCT("adafruit-7in5", "adafruit", "eink-7in5", "Adafruit 7.5\"", "Adafruit_UC8179",
	EPAPER_ADAFRUIT, .chip = &uc8179.base, EPAPER_SIZE(800, 480, 163, 98),
	EPAPER_FULL(gdew0583_full))

PRODUCT("adafruit-7in5-tri", "adafruit", "eink-7in5-tri", "Adafruit 7.5\", red", "Adafruit_UC8179",
	EPAPER_ADAFRUIT, .chip = &uc8179.base, EPAPER_SIZE(800, 480, 163, 98),
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(uc8179_colour_full))

/* UC8253 */

PRODUCT("weact-3in7", "gooddisplay", "gdey037t03", "WeAct 3.7\" (GDEY037T03)",
	"",
	EPAPER_RESET(1, 10, 10),
	.chip = &uc8253.base, EPAPER_SIZE(240, 416, 47, 81),
	EPAPER_FULL(gdey037t03_full), EPAPER_FAST(gdey037t03_fast),
	EPAPER_PARTIAL(gdey037t03_partial))

PRODUCT("adafruit-3in7", "adafruit", "eink-3in7", "Adafruit 3.7\"",
	"Adafruit_UC8253_Mono GDEY037T03",
	EPAPER_ADAFRUIT, .chip = &uc8253.base, EPAPER_SIZE(240, 416, 47, 81),
	.new_glass = &adafruit_gdey037t03,
	EPAPER_FULL(adafruit_3in7_full))

PRODUCT("adafruit-3in7-tri", "adafruit", "eink-3in7-tri", "Adafruit 3.7\", red",
	"Adafruit_UC8253_Tricolor",
	EPAPER_ADAFRUIT, .chip = &uc8253.base, EPAPER_SIZE(240, 416, 47, 81),
	.palette = EPAPER_PALETTE_RED,
	EPAPER_FULL(adafruit_3in7_colour), .fixed_border = true)

PRODUCT("waveshare-3in52b", "waveshare", "epd-3in52b", "Waveshare 3.52\" B", "epd3in52b",
	EPAPER_RESET(1, 2, 250),
	.chip = &uc8253.base, EPAPER_SIZE(240, 360, 50, 74), .palette = EPAPER_PALETTE_RED,
	.quirks = UC81XX_ZERO_PARAMETER,
	EPAPER_FULL(ws_3in52b_full), .fixed_border = true)

#undef PRODUCT
