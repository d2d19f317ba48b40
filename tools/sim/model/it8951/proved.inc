/* SPDX-License-Identifier: GPL-2.0-only */
/* Made by tests/proved/table.py from the recordings named. Do not edit. */
{ "waveshare-10in3-it8951", SIM_FULL, "waveform=gc16 mode=2", "waveshare-10in3-it8951/gregdmeyer" },
{ "waveshare-10in3-it8951", SIM_FULL, "waveform=gl16 mode=3", "waveshare-10in3-it8951/gregdmeyer" },
{ "waveshare-10in3-it8951", SIM_FULL, "waveform=init mode=0", "waveshare-10in3-it8951/gregdmeyer" },
{ "waveshare-10in3-it8951", SIM_PARTIAL, "waveform=a2 mode=6", "waveshare-10in3-it8951/gregdmeyer" },
{ "waveshare-10in3-it8951", SIM_PARTIAL, "waveform=du mode=1", "waveshare-10in3-it8951/gregdmeyer" },
{ "waveshare-6in-it8951", SIM_FULL, "waveform=gc16 mode=2", "waveshare-6in-it8951/gregdmeyer" },
{ "waveshare-6in-it8951", SIM_FULL, "waveform=gl16 mode=3", "waveshare-6in-it8951/gregdmeyer" },
{ "waveshare-6in-it8951", SIM_FULL, "waveform=init mode=0", "waveshare-6in-it8951/gregdmeyer" },
{ "waveshare-6in-it8951", SIM_PARTIAL, "waveform=a2 mode=4", "waveshare-6in-it8951/gregdmeyer" },
{ "waveshare-6in-it8951", SIM_PARTIAL, "waveform=du mode=1", "waveshare-6in-it8951/gregdmeyer" },
