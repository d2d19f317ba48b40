# SPDX-License-Identifier: GPL-2.0-only
"""This family's recordings in other orders, and with flaws put in."""

from variations import Edit, add, drop, drop_wait, replace, spoil

# By recording: the steps of another order, in which every picture still comes out.
ORDERS = {
    "inky-phat-4colour/inky": (0, 7, 8, 3, 1, 2, 6, 4, 5),
    "waveshare-1in64g/waveshare": (0, 2, 1),
    "waveshare-2in13g-v2/waveshare-fast": (0, 2, 1),
}

# The recording, what is wrong, the edit, and the rule that tells; None for the picture alone.
DOCTORED: list[tuple[str, str, Edit, str | None]] = [
    ("inky-impression-4in0-e6/inky", "no second 06", drop("full", "06"), "unproven-settings"),
    ("inky-impression-4in0-e6/inky", "no 02", drop("full", "02"), "power-kept"),
    ("inky-phat-4colour/inky", "no key", drop("init", "4D"), "unproven-settings"),
    ("inky-phat-4colour/inky", "a window", add("full", "91"), "otp"),
    ("inky-phat-4colour/inky", "no 04", drop("full", "04"), "refresh-unpowered"),
    ("waveshare-13in3e/waveshare", "a chip left off", replace("full", "chips 3", "chips 1"),
     "both-chips"),
    ("waveshare-1in64g/waveshare", "no wait", drop_wait("full", "12"), "busy"),
    ("waveshare-1in64g/waveshare", "a wrong pixel", spoil("full", "10", 0), None),
    ("waveshare-1in64g/waveshare", "another height", spoil("init", "61", 2), "resolution"),
    ("waveshare-2in13g-v2/waveshare-fast", "another false temperature",
     spoil("init-fast", "E6", 0), "unproven-settings"),
    ("waveshare-3in7g/waveshare", "no second page", drop("init", "FF"), "unproven-settings"),
    ("waveshare-5in79g/waveshare-c", "one half twice", spoil("full", "A2", 0, 0x03),
     "ram-undefined"),
]
