/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Settings read from a datasheet or a working driver's source, of which there is no sound
 * recording. A source that begins with "mixed" joins two such sets: the model takes it, but it
 * proves nothing.
 */
{ "depg0213bn", SIM_PARTIAL, "mode=2 lut=66DE6291 03=17 04=410032 2C=08", "mixed: GxEPD2's LUT, Meshtastic's voltages" },
{ "depg0213bn", SIM_PARTIAL, "mode=2 lut=30B0D46B 03=17 04=410032 2C=08", "Meshtastic" },
{ "depg0213bn", SIM_GREY, "mode=1 lut=FCEA6301 03=17 04=410032 2C=1C 3F=22 74=54 7E=3B", "Waveshare's EPD_2in7_V2.c, for other glass" },
{ "epa122250a101a", SIM_FULL, "mode=1 lut=09603B88 03=100A 04=19 2C=7B 3A=1A 3B=08", "its datasheet, with the LUT and frame rate of Waveshare's EPD_2in13.c" },
{ "epa122250a101a", SIM_PARTIAL, "mode=1 lut=6E1449A7 03=100A 04=19 2C=7B 3A=1A 3B=08", "its datasheet, with the LUT and frame rate of Waveshare's EPD_2in13.c" },
{ "waveshare-2in13-v1", SIM_FULL, "mode=1 lut=09603B88 03=100A 04=19 2C=A8", "mixed: Waveshare's, with the EPA122250A101A's 03 and 04" },
{ "waveshare-2in13-v1", SIM_PARTIAL, "mode=1 lut=6E1449A7 03=100A 04=19 2C=A8", "mixed: Waveshare's, with the EPA122250A101A's 03 and 04" },
{ "waveshare-2in66", SIM_FULL, "mode=1 lut=otp", "Waveshare's EPD_2in66.c" },
{ "waveshare-2in66", SIM_PARTIAL, "mode=2 lut=66DE6291", "Waveshare's EPD_2in66.c" },
{ "waveshare-2in9-v2", SIM_PARTIAL, "mode=2 lut=66DE6291", "mixed: Waveshare's LUT, the reset's voltages" },
{ "waveshare-3in7", SIM_PARTIAL, "mode=2 lut=46839410 03=00 04=41A832 2C=44 0C=AEC7C3C0C0 37=00FFFFFFFF4FFFFFFFFF", "Waveshare's epd3in7.py" },
{ "waveshare-5in0", SIM_PARTIAL, "mode=2 lut=otp 0C=AEC7C3C080", "Waveshare's epd5in0.py" },
{ "waveshare-7in5-hd", SIM_FULL, "mode=1 lut=otp 0C=AEC7C3C040", "Waveshare's epd7in5_HD.py" },
