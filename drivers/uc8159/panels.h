/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The UC8159 panels. Each is written here alone; "make panels" derives the rest.
 *
 * PRODUCT(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 */

#define WAVESHARE_RESET(pulse_ms) EPAPER_RESET(1, pulse_ms, 200)
/* Pimoroni waits 100 ms, and a second more when BUSY is idle by then. */
#define INKY_RESET EPAPER_RESET(1, 100, 1100)

#define GDEW075Z09 \
	.chip = &uc8159, EPAPER_SIZE(640, 384, 163, 98), .has_sensor = true, \
	.palette = EPAPER_PALETTE_RED, .red_or_yellow = true, \
	EPAPER_FULL(three_colour)

PRODUCT("htew075c21", "heltec", "htew075c21", "Heltec 7.5\"", "HTEW075C21 GDEW075C21",
	GDEW075Z09)

PRODUCT("waveshare-7in5-bc", "waveshare", "epd-7in5-bc", "Waveshare 7.5\" B or C, V1",
	"epd7in5bc GDEW075Z09",
	WAVESHARE_RESET(2), GDEW075Z09)

PRODUCT("waveshare-7in5-v1", "waveshare", "epd-7in5-v1", "Waveshare 7.5\" V1", "epd7in5 GDEW075T8",
	.chip = &uc8159, EPAPER_SIZE(640, 384, 163, 98), .has_sensor = true,
	WAVESHARE_RESET(2),
	EPAPER_FULL(black_white))

PRODUCT("waveshare-5in83-v1", "waveshare", "epd-5in83-v1", "Waveshare 5.83\" V1",
	"epd5in83 GDEW0583T7",
	.chip = &uc8159, EPAPER_SIZE(600, 448, 119, 88),
	WAVESHARE_RESET(2),
	EPAPER_FULL(ws_5in83_full), EPAPER_FAST(ws_5in83_fast))

PRODUCT("waveshare-5in83-bc", "waveshare", "epd-5in83-bc", "Waveshare 5.83\" B or C, V1",
	"epd5in83bc GDEW0583Z21",
	.chip = &uc8159, EPAPER_SIZE(600, 448, 119, 88), .palette = EPAPER_PALETTE_RED,
	.red_or_yellow = true,
	WAVESHARE_RESET(5),
	EPAPER_FULL(three_colour))

PRODUCT("waveshare-4in01f", "waveshare", "epd-4in01f", "Waveshare 4.01\" F", "epd4in01f",
	.chip = &uc8159, EPAPER_SIZE(640, 400, 86, 54), .palette = EPAPER_PALETTE_SEVEN,
	WAVESHARE_RESET(2),
	EPAPER_FULL(ws_4in01f_full))

PRODUCT("waveshare-5in65f", "waveshare", "epd-5in65f", "Waveshare 5.65\" F",
	"epd5in65f GDEP0565D90",
	.chip = &uc8159, EPAPER_SIZE(600, 448, 115, 86), .palette = EPAPER_PALETTE_SEVEN,
	WAVESHARE_RESET(2),
	EPAPER_FULL(ws_seven_colour))

PRODUCT("inky-impression-4in0", "pimoroni", "inky-impression-4in0",
	"Pimoroni Inky Impression 4.0\", seven colours", "inky_uc8159",
	EPAPER_INKY(3000000), .eeprom = EPAPER_BYTES(15, 16),
	.chip = &uc8159, EPAPER_SIZE(640, 400, 86, 54), .palette = EPAPER_PALETTE_SEVEN,
	INKY_RESET,
	EPAPER_FULL(inky_4in0_full))

PRODUCT("inky-impression-5in7", "pimoroni", "inky-impression-5in7",
	"Pimoroni Inky Impression 5.7\"",
	"inky_uc8159",
	EPAPER_INKY(3000000), .eeprom = EPAPER_BYTES(14),
	.chip = &uc8159, EPAPER_SIZE(600, 448, 115, 86), .palette = EPAPER_PALETTE_SEVEN,
	INKY_RESET,
	EPAPER_FULL(inky_seven_colour))

#undef PRODUCT
