/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The SSD16xx panels. Each is written here alone; "make panels" derives the rest.
 *
 * PANEL(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 */

PANEL("epa122250a101a", "gtk", "epa122250a101a", "GTK 2.13\"",
      "EPA122250A101A",
      .chip = &ssd1673.base, EPAPER_SIZE(122, 250, 24, 49),
      .profile[EPAPER_MODE_FULL] = &epa122250_full.base,
      .profile[EPAPER_MODE_PARTIAL] = &epa122250_partial.base)

PANEL("waveshare-2in13-v1", "waveshare", "epd-2in13-v1", "Waveshare 2.13\" V1",
      "epd2in13 GDE0213B1",
      .chip = &ssd1673.base, EPAPER_SIZE(122, 250, 24, 49),
      .profile[EPAPER_MODE_FULL] = &ws_2in13_v1_full.base,
      .profile[EPAPER_MODE_PARTIAL] = &ws_2in13_v1_partial.base)

PANEL("depg0213bn", "dke", "depg0213bn", "DKE 2.13\"",
      "DEPG0213BN",
      .chip = &ssd1680.base, EPAPER_SIZE(122, 250, 24, 49), .has_sensor = true,
      .quirks = SSD_GLASS_FROM_8,
      .profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
      .profile[EPAPER_MODE_PARTIAL] = &ssd1680_partial.base,
      .profile[EPAPER_MODE_GREY] = &ssd1680_grey.base)

PANEL("waveshare-2in13-v3", "waveshare", "epd-2in13-v3", "Waveshare 2.13\" V3",
      "epd2in13_V3",
      .chip = &ssd1680.base, EPAPER_SIZE(122, 250, 24, 49), .has_sensor = true,
      .quirks = SSD_GLASS_FROM_8,
      .profile[EPAPER_MODE_FULL] = &ws_2in13_v3_full.base,
      .profile[EPAPER_MODE_PARTIAL] = &ws_2in13_v3_partial.base)

PANEL("waveshare-2in13-v4", "waveshare", "epd-2in13-v4", "Waveshare 2.13\" V4",
      "epd2in13_V4 GDEY0213B74",
      .chip = &ssd1680.base, EPAPER_SIZE(122, 250, 24, 49), .has_sensor = true,
      .quirks = SSD_GLASS_FROM_8,
      .profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
      .profile[EPAPER_MODE_FAST] = &ssd1680_otp_fast.base,
      .profile[EPAPER_MODE_PARTIAL] = &ssd1680_otp_partial.base)

PANEL("waveshare-2in13b-v4", "waveshare", "epd-2in13b-v4", "Waveshare 2.13\" B V4",
      "epd2in13b_V4 GDEY0213Z98",
      .chip = &ssd1680.base, EPAPER_SIZE(122, 250, 24, 49), .has_sensor = true,
      .quirks = SSD_GLASS_FROM_8, .palette = EPAPER_PALETTE_RED,
      .profile[EPAPER_MODE_FULL] = &ssd1680_otp_red.base)

PANEL("waveshare-2in66", "waveshare", "epd-2in66", "Waveshare 2.66\"",
      "epd2in66",
      .chip = &ssd1680.base, EPAPER_SIZE(152, 296, 31, 60), .has_sensor = true,
      .quirks = SSD_GLASS_FROM_8,
      .profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
      .profile[EPAPER_MODE_PARTIAL] = &ssd1680_partial.base)

PANEL("waveshare-2in7-v2", "waveshare", "epd-2in7-v2", "Waveshare 2.7\" V2",
      "epd2in7_V2 GDEY027T91",
      .chip = &ssd1680.base, EPAPER_SIZE(176, 264, 38, 57), .has_sensor = true,
      .profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
      .profile[EPAPER_MODE_FAST] = &ssd1680_otp_fast.base,
      .profile[EPAPER_MODE_PARTIAL] = &ssd1680_otp_partial.base,
      .profile[EPAPER_MODE_GREY] = &ssd1680_grey.base)

PANEL("waveshare-2in9-v2", "waveshare", "epd-2in9-v2", "Waveshare 2.9\" V2",
      "epd2in9_V2 GDEM029T94",
      .chip = &ssd1680.base, EPAPER_SIZE(128, 296, 29, 67), .has_sensor = true,
      .quirks = SSD_GLASS_FROM_8,
      .profile[EPAPER_MODE_FULL] = &ssd1680_otp_full.base,
      .profile[EPAPER_MODE_FAST] = &ws_2in9_v2_fast.base,
      .profile[EPAPER_MODE_PARTIAL] = &ssd1680_partial.base,
      .profile[EPAPER_MODE_GREY] = &ws_2in9_v2_grey.base)

PANEL("waveshare-1in54-v2", "waveshare", "epd-1in54-v2", "Waveshare 1.54\" V2",
      "epd1in54_V2 GDEH0154D67",
      .chip = &ssd1681.base, EPAPER_SIZE(200, 200, 28, 28), .has_sensor = true,
      .profile[EPAPER_MODE_FULL] = &ssd1681_otp_full.base,
      .profile[EPAPER_MODE_PARTIAL] = &ssd1680_otp_partial.base)

#define GDEY042T81 \
	.chip = &ssd1683.base, EPAPER_SIZE(400, 300, 85, 64), .has_sensor = true, \
	.profile[EPAPER_MODE_FULL] = &ssd1683_otp_full.base, \
	.profile[EPAPER_MODE_FAST] = &ssd1683_otp_fast.base, \
	.profile[EPAPER_MODE_PARTIAL] = &ssd1683_otp_partial.base, \
	.profile[EPAPER_MODE_GREY] = &ssd1683_grey.base

PANEL("aes400300b00", "orientdisplay", "aes400300b00", "Orient Display 4.2\"",
      "AES400300B00", GDEY042T81)
PANEL("waveshare-4in2-v2", "waveshare", "epd-4in2-v2", "Waveshare 4.2\" V2",
      "epd4in2_V2 GDEY042T81", GDEY042T81)

#undef PANEL
