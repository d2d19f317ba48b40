/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Settings read from a datasheet or a working driver's source, of which there is no sound
 * recording. A source that begins with "mixed" joins two such sets: the model takes it, but it
 * proves nothing.
 */
{ "adafruit-3in7", SIM_FULL, "lut=otp 00=0D", "GxEPD2_370_GDEY037T03.cpp" },
{ "gdew027w3", SIM_FULL, "20=15377548 21=37362198 22=37362198 23=F095BB68 24=F095BB68 colours=3 01=03002B2B 06=070717 30=3A 82=12 F8=60A589A59000932AA0A5A1007341", "rpi_epd2in7" },
{ "gdew027w3", SIM_PARTIAL, "20=9DEE2C10 21=9DEE2C10 22=CB12A790 23=348069D0 24=9DEE2C10 colours=3 01=03002B2B 06=070717 30=3A 82=12 F8=60A589A59000932AA0A5A1007341", "rpi_epd2in7" },
{ "gdew027w3", SIM_FULL, "lut=otp 06=070717 F8=60A573237C00", "Adafruit's ThinkInk_270_Grayscale4_W3.h" },
{ "gdey0583t81", SIM_PARTIAL, "lut=otp-6E", "ESPHome's GDEY0583T81" },
{ "inky-impression-5in7", SIM_FULL, "lut=otp 01=37002323 06=C7C71D 30=3C E3=AA", "GxEPD2_565c.cpp" },
{ "waveshare-2in7b-v1", SIM_FULL, "20=C28EE3BE 21=20842E92 22=E1DBA172 23=A80AEA22 24=20842E92 colours=3 01=03002B2B red=09 06=070717 30=3A 82=12 F8=60A589A59000932A7341", "mixed: Adafruit's, with F8 93 2A as the others send it" },
{ "waveshare-4in2-v1", SIM_FULL, "lut=otp 06=171717", "Zephyr" },
{ "waveshare-4in2-v1", SIM_PARTIAL, "20=A2C777F7 21=A2C777F7 22=577E5917 23=FD22E887 24=A2C777F7 01=03022B2B 06=171717 30=3C 82=08", "Zephyr" },
{ "waveshare-4in2-v1", SIM_PARTIAL, "20=C762C592 21=C762C592 22=DAFA8EF2 23=809F1E62 24=C762C592 01=03022B2B 06=171717 30=3C 82=12", "mixed: Waveshare's, with Zephyr's 01" },
{ "waveshare-4in2-v1", SIM_GREY, "20=C4023BC3 21=A6996DDD 22=4D9790B0 23=6C266598 24=8A60667D 01=03002B2B 06=171717 30=3C 82=12", "mixed: Waveshare's greys, with its mono 01" },
{ "waveshare-5in65f", SIM_FULL, "lut=otp 01=37002323 06=C7C71D 30=3C E3=AA", "GxEPD2_565c.cpp" },
{ "waveshare-5in65f", SIM_FULL, "lut=otp 01=37002323 30=3C E3=AA", "Pimoroni's inky_uc8159.py" },
{ "waveshare-5in83-v2", SIM_FULL, "lut=otp 01=07073F3F", "Waveshare's epd5in83_V2.py until December 2025" },
{ "waveshare-7in5-bc", SIM_FULL, "lut=otp 01=3700 06=C7CC15 30=3C 82=28", "Waveshare's advice for the cold" },
{ "waveshare-7in5-v2", SIM_FULL, "lut=otp 01=07072817 06=17172817", "Waveshare's epd7in5_V2.py" },
{ "waveshare-7in5-v2", SIM_FULL, "lut=otp 01=07073F3F red=09 06=17172817 E3=22", "GxEPD2_750_GDEY075T7.cpp" },
{ "waveshare-7in5-v2", SIM_PARTIAL, "20=6F15F226 21=6F15F226 22=00D69510 23=146D4FD2 24=6F15F226 25=6F15F226 01=07073F3F red=09 06=17172817 82=30 E3=22", "GxEPD2_750_GDEY075T7.cpp" },
{ "waveshare-7in5-v2", SIM_PARTIAL, "20=6F15F226 21=6F15F226 22=00D69510 23=146D4FD2 24=6F15F226 25=6F15F226 01=07073F3F 82=26", "GxEPD2_750_T7.cpp" },
{ "waveshare-7in5-v2", SIM_PARTIAL, "20=6F15F226 21=6F15F226 22=00D69510 23=146D4FD2 24=6F15F226 25=6F15F226 01=07073F3F 06=17172817 82=26 E3=22", "mixed: GxEPD2's two classes, with the older one's VCOM" },
{ "waveshare-7in5-v2", SIM_PARTIAL, "20=6F9ABFF0 21=2451A110 22=9CBF3B70 23=062CFDB0 24=6F9ABFF0 01=17073F3F red=0D 06=17172818 30=06 82=1C 2A=0000 52=02", "Waveshare's epd7in5_V2_old.py" },
{ "waveshare-7in5-v2", SIM_FAST, "lut=otp-5A 01=07073F3F 06=17172817", "mixed: the OTP waveform after Waveshare's whole set-up" },
{ "waveshare-7in5-v2", SIM_FAST, "lut=otp-5A 01=07073F3F 06=27271817", "mixed: the OTP waveform after Waveshare's whole set-up" },
{ "waveshare-7in5-v2", SIM_GREY, "lut=otp-5F 01=07073F3F 06=17172817", "mixed: the OTP waveform after Waveshare's whole set-up" },
{ "waveshare-7in5-v2", SIM_GREY, "lut=otp-5F 01=07073F3F 06=27271817", "mixed: the OTP waveform after Waveshare's whole set-up" },
{ "waveshare-7in5-v2", SIM_PARTIAL, "lut=otp-6E 01=07073F3F 06=17172817", "mixed: the OTP waveform after Waveshare's whole set-up" },
{ "waveshare-7in5b-v2", SIM_PARTIAL, "20=4E80BD08 21=4E80BD08 22=0A383C68 23=F3143748 24=4E80BD08 25=E7C25EED 01=07073F3F 06=17172817 82=2F", "mixed: GxEPD2's two classes, with the older one's VCOM" },
