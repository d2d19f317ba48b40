# SPDX-License-Identifier: GPL-2.0-only
"""This family's recordings in other orders, and with flaws put in."""

from variations import Edit, add, command, drop, drop_wait, replace, spoil

# By recording: the steps of another order, in which every picture still comes out.
ORDERS = {
    "depg0213bn/gxepd2": (0, 1, 6, 7, 8, 6, 7, 8),
    "waveshare-2in13-v1/gxepd2": (0, 1, 2, 3),
    "waveshare-2in13-v1/waveshare": (0, 2, 3, 7, 4, 8, 10),
    "waveshare-2in13-v4/waveshare": (0, 2, 6, 3, 9, 10),
    "waveshare-3in7/waveshare": (0, 1, 3, 4, 5, 6, 7, 8, 9),
    "waveshare-4in2-v2/gxepd2": (0, 1, 2, 3, 6, 7, 8, 6),
    "waveshare-4in2-v2/waveshare-grey": (2, 4, 3, 5, 7, 2, 3),
    "waveshare-5in79/gxepd2-fast": (0, 1, 6, 7, 8, 6),
}

# The recording, what is wrong, the edit, and the rule that tells; None for the picture alone.
DOCTORED: list[tuple[str, str, Edit, str | None]] = [
    ("depg0213bn/gxepd2", "a wrong LUT byte", spoil("partial", "32", 60), "lut-unknown"),
    ("depg0213bn/gxepd2", "a wrong pixel", spoil("partial", "24", 5), None),
    ("depg0213bn/gxepd2", "no wait", drop_wait("partial", "20"), "busy"),
    ("depg0213bn/gxepd2", "no window", drop("partial", "44", "45"), None),
    ("depg0213bn/gxepd2", "no old image", drop("partial", "26"), "old-image-stale"),
    ("depg0213bn/gxepd2", "no 12", drop("full", "12"), "no-soft-reset"),
    ("depg0213bn/gxepd2", "an OTP write", add("sleep", "30"), "otp"),
    ("waveshare-2in13-v1/gxepd2", "a wrong byte in a LUT that never runs",
     spoil("partial", "32", 16), "lut-unknown"),
    ("waveshare-2in13-v1/gxepd2", "no second write of a window",
     replace("partial", rf"(cmd FF\n(?:.*\n)*?){command('24')}", r"\1"), None),
    ("waveshare-2in13-v1/waveshare", "no window", drop("clear", "44", "45"), "register-unset"),
    ("waveshare-4in2-v2/waveshare", "no first window", drop("init", "44", "45"), "register-unset"),
    ("waveshare-4in2-v2/waveshare", "no old image", drop("full", "26"), "old-image"),
    ("waveshare-4in2-v2/waveshare", "no wait for 12", drop_wait("init", "12"), "busy"),
    ("waveshare-4in2-v2/waveshare-grey", "no soft start", drop("init-grey", "0C"), "soft-start"),
    ("waveshare-2in9-v1/waveshare", "no soft start", drop("init", "0C"), "soft-start"),
    ("waveshare-2in13-v2/waveshare", "an old image that is not the inverse",
     spoil("partial", "26", 5), "old-image-stale"),
    ("inky-phat-red/inky", "no colour plane", drop("full", "26"), "ram-unwritten"),
    ("inky-phat-ssd1608/inky", "another short LUT", spoil("full", "32", 3), "length"),
    ("inky-what-yellow/inky", "another VCOM", spoil("full", "2C", 0), "vcom"),
    ("waveshare-4in26/gxepd2-fast", "a plain scan", spoil("fast", "01", 2, 0x02), "value"),
    ("waveshare-3in7/gxepd2", "a window within a byte", spoil("partial", "44", 0), "window-align"),
    ("waveshare-5in79/waveshare", "no entry mode for the second chip", drop("init", "91"),
     "register-unset"),
]
