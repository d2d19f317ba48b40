# SPDX-License-Identifier: GPL-2.0-only
"""This family's recordings in other orders, and with flaws put in."""

from variations import Edit, replace

GREG = "waveshare-6in-it8951/gregdmeyer"
PAPERTTY = "waveshare-6in-it8951/papertty"


def change(step: str, command: str, index: int, word: str) -> Edit:
    """Gives a command of that step another parameter, counted from 0."""
    packet = r"(?:wait .*\n)*packet 00 00 (?:\| )?"
    before = rf"packet 60 00 (?:\| )?{command}\n(?:{packet}.*\n){{{index}}}{packet}"
    return replace(step, f"({before}).*", rf"\g<1>{word}")


# By recording: the steps of another order, in which every picture still comes out.
ORDERS = {GREG: (0, 1, 2, 3, 5, 2, 0, 1, 6)}

# The recording, what is wrong, the edit, and the rule that tells; None for the picture alone.
DOCTORED: list[tuple[str, str, Edit, str | None]] = [
    (GREG, "no wait for the boot", replace("init", r"wait .*\n", ""), "not-ready"),
    (GREG, "another VCOM", change("init", "00 39", 1, "09 C4"), "vcom"),
    (GREG, "VCOM stored", change("init", "00 39", 0, "00 02"), "otp"),
    (GREG, "another address", change("init", "00 11", 1, "00 11"), "address"),
    (GREG, "an area a row short", change("grey", "00 21", 4, "02 57"), "load-size"),
    (GREG, "greys by DU", change("grey", "00 34", 4, "00 01"), "transition"),
    (GREG, "another board's A2", change("fast", "00 34", 4, "00 06"), "mode"),
    (GREG, "the other byte order", change("grey", "00 21", 0, "00 20"), None),
    (GREG, "no end of a load", replace("grey", r"packet 60 00 00 22\n", ""), "unfinished"),
    (PAPERTTY, "the bitmap's greys swapped", change("fast", "00 11", 1, "F0 00"), None),
    (PAPERTTY, "a bitmap 8 narrower", change("fast", "00 34", 2, "03 18"), "area-alignment"),
]
