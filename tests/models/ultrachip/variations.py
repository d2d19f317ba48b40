# SPDX-License-Identifier: GPL-2.0-only
"""This family's recordings in other orders, and with flaws put in."""

from variations import Edit, add, command, drop, drop_wait, replace, spoil

# By recording: the steps of another order, in which every picture still comes out.
ORDERS = {
    "gdew027w3/gxepd2": (0, 1, 2, 3, 6, 7, 8),
    "gdew027w3/waveshare": (0, 1, 3, 2),
    "waveshare-7in5-bc/gxepd2": (0, 1, 2, 6),
    "waveshare-2in9d/gxepd2": (0, 1, 2, 3, 6, 7, 8),
    "waveshare-2in13-bc/waveshare": (0, 3, 1, 2),
}

# The recording, what is wrong, the edit, and the rule that tells; None for the picture alone.
DOCTORED: list[tuple[str, str, Edit, str | None]] = [
    ("gdew027w3/gxepd2", "a wrong LUT byte", spoil("partial", "22", 0, 0x20), "unproven-waveform"),
    ("gdew027w3/gxepd2", "a wrong byte in a LUT that never runs", spoil("full", "21", 1),
     "unproven-waveform"),
    ("gdew027w3/gxepd2", "no old image", drop("partial", "14"), "old-mismatch"),
    ("gdew027w3/gxepd2", "a block write", replace("partial", "cmd 15\nbytes", "cmd 15\ndata"),
     "select-per-byte"),
    ("gdew027w3/waveshare-grey", "a wrong border LUT", spoil("grey", "25", 1), "unproven-waveform"),
    ("gdew027w3/waveshare", "an OTP write", add("full", "A1"), "otp"),
    ("waveshare-4in2-v1/waveshare", "a wrong VCOM LUT", spoil("init", "20", 0),
     "unproven-waveform"),
    ("waveshare-7in5-bc/gxepd2", "no window", drop("partial", "90"), "ram-size"),
    ("waveshare-7in5-bc/gxepd2", "the flash left open",
     replace("partial", rf"(cmd AB\n){command('65')}", r"\1"), "flash-write"),
    ("waveshare-7in5-bc/waveshare", "no wait", drop_wait("full", "12"), "busy"),
    ("waveshare-2in13b-v3/waveshare", "the other polarity", spoil("init", "50", 0, 0x20), None),
    ("waveshare-2in13b-v3/waveshare", "no colour plane", drop("clear", "13"), "ram-undefined"),
    ("waveshare-2in7b-v1/waveshare", "another red level", spoil("init", "01", 4),
     "unproven-settings"),
    ("waveshare-2in9d/gxepd2", "a wrong LUT byte", spoil("partial", "22", 1), "unproven-waveform"),
    ("waveshare-3in52b/waveshare", "the usual scan", spoil("init", "00", 0, 0x0C), None),
    ("adafruit-3in7/gxepd2-fast", "no old image", drop("partial", "10"), "old-mismatch"),
]
