/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chip holds its own waveforms, so a row only says that this one has this number, as
 * Waveshare, GregDMeyer and rabbitink quote E Ink between them. These have no recording.
 */
{ "waveshare-6in-hd-it8951", SIM_FULL, "waveform=init mode=0", "E Ink's modes" },
{ "waveshare-6in-hd-it8951", SIM_FULL, "waveform=gc16 mode=2", "E Ink's modes" },
{ "waveshare-6in-hd-it8951", SIM_PARTIAL, "waveform=du mode=1", "E Ink's modes" },
{ "waveshare-6in-hd-it8951", SIM_FAST, "waveform=gl16 mode=3", "E Ink's modes" },
{ "waveshare-6in-hd-it8951", SIM_PARTIAL, "waveform=a2 mode=6", "E Ink's modes" },
{ "waveshare-6in-hd-it8951", SIM_PARTIAL, "waveform=du4 mode=7", "E Ink's modes" },
{ "waveshare-7in8-it8951", SIM_FULL, "waveform=init mode=0", "E Ink's modes" },
{ "waveshare-7in8-it8951", SIM_FULL, "waveform=gc16 mode=2", "E Ink's modes" },
{ "waveshare-7in8-it8951", SIM_PARTIAL, "waveform=du mode=1", "E Ink's modes" },
{ "waveshare-7in8-it8951", SIM_FAST, "waveform=gl16 mode=3", "E Ink's modes" },
{ "waveshare-7in8-it8951", SIM_PARTIAL, "waveform=a2 mode=6", "E Ink's modes" },
{ "waveshare-7in8-it8951", SIM_PARTIAL, "waveform=du4 mode=7", "E Ink's modes" },
{ "waveshare-9in7-it8951", SIM_FULL, "waveform=init mode=0", "E Ink's modes" },
{ "waveshare-9in7-it8951", SIM_FULL, "waveform=gc16 mode=2", "E Ink's modes" },
{ "waveshare-9in7-it8951", SIM_PARTIAL, "waveform=du mode=1", "E Ink's modes" },
{ "waveshare-9in7-it8951", SIM_FAST, "waveform=gl16 mode=3", "E Ink's modes" },
{ "waveshare-9in7-it8951", SIM_PARTIAL, "waveform=a2 mode=6", "E Ink's modes" },
{ "waveshare-9in7-it8951", SIM_PARTIAL, "waveform=du4 mode=7", "E Ink's modes" },
{ "waveshare-13in3-it8951", SIM_FULL, "waveform=init mode=0", "E Ink's modes" },
{ "waveshare-13in3-it8951", SIM_FULL, "waveform=gc16 mode=2", "E Ink's modes" },
{ "waveshare-13in3-it8951", SIM_PARTIAL, "waveform=du mode=1", "E Ink's modes" },
{ "waveshare-10in3-it8951", SIM_PARTIAL, "waveform=du4 mode=7", "E Ink's modes" },
{ "waveshare-6in-it8951", SIM_PARTIAL, "waveform=du4 mode=5", "E Ink's modes" },
{ "waveshare-6in-hd-it8951", SIM_PARTIAL, "waveform=a2 mode=4", "E Ink's modes" },
