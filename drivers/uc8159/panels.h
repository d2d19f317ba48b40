/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The UC8159 panels. Each is written here alone; "make panels" derives the rest.
 *
 * PANEL(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 */

#define GDEW075Z09 \
	.chip = &uc8159, EPAPER_SIZE(640, 384, 163, 98), .has_sensor = true, \
	.palette = EPAPER_PALETTE_RED, .red_or_yellow = true, \
	.profile[EPAPER_MODE_FULL] = &three_colour.base

PANEL("htew075c21", "heltec", "htew075c21", "Heltec 7.5\"", "HTEW075C21 GDEW075C21", GDEW075Z09)
PANEL("waveshare-7in5-bc", "waveshare", "epd-7in5-bc", "Waveshare 7.5\" B or C, V1",
      "epd7in5bc GDEW075Z09", GDEW075Z09)

PANEL("waveshare-7in5-v1", "waveshare", "epd-7in5-v1", "Waveshare 7.5\" V1",
      "epd7in5 GDEW075T8",
      .chip = &uc8159, EPAPER_SIZE(640, 384, 163, 98), .has_sensor = true,
      .profile[EPAPER_MODE_FULL] = &black_white.base)

PANEL("waveshare-5in65f", "waveshare", "epd-5in65f", "Waveshare 5.65\" F",
      "epd5in65f",
      .chip = &uc8159, EPAPER_SIZE(600, 448, 115, 86), .palette = EPAPER_PALETTE_SEVEN,
      .profile[EPAPER_MODE_FULL] = &ws_seven_colour.base)

PANEL("inky-impression-5in7", "pimoroni", "inky-impression-5in7", "Pimoroni Inky Impression 5.7\"",
      "inky_uc8159",
      .wiring = { EPAPER_INKY_PINS, .hz = 3000000 }, .eeprom = EPAPER_BYTES(14),
      .chip = &uc8159, EPAPER_SIZE(600, 448, 115, 86), .palette = EPAPER_PALETTE_SEVEN,
      .profile[EPAPER_MODE_FULL] = &inky_seven_colour.base)

#undef PANEL
