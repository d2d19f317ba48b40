/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The two-plane UltraChip panels. Each is written here alone; "make panels" derives the rest.
 *
 * PANEL(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 */

PANEL("gdew027w3", "gooddisplay", "gdew027w3", "Good Display 2.7\"",
      "GDEW027W3 epd2in7",
      .chip = &il91874.base, EPAPER_SIZE(176, 264, 38, 57), .has_sensor = true,
      .cold = &gdew027_otp_full.base,
      .profile[EPAPER_MODE_FULL] = &gdew027_full.base,
      .profile[EPAPER_MODE_PARTIAL] = &gdew027_partial.base,
      .profile[EPAPER_MODE_GREY] = &gdew027_grey.base)

PANEL("waveshare-4in2-v1", "waveshare", "epd-4in2-v1", "Waveshare 4.2\" V1",
      "epd4in2 GDEW042T2",
      .chip = &uc8176.base, EPAPER_SIZE(400, 300, 85, 64),
      .profile[EPAPER_MODE_FULL] = &gdew042_otp_full.base,
      .profile[EPAPER_MODE_FAST] = &gdew042_fast.base,
      .profile[EPAPER_MODE_PARTIAL] = &gdew042_partial.base,
      .profile[EPAPER_MODE_GREY] = &gdew042_grey.base)

PANEL("waveshare-7in5-v2", "waveshare", "epd-7in5-v2", "Waveshare 7.5\" V2",
      "epd7in5_V2 epd7in5_V2_old GDEY075T7 GDEW075T7",
      GDEY075T7, .new_glass = &gdey075t7_new,
      .profile[EPAPER_MODE_PARTIAL] = &gdew075_partial.base)

#undef PANEL
