# SPDX-License-Identifier: GPL-2.0-only
"""Notes which pins are claimed."""
claimed = []


class LED:
    value = 1

    def __init__(self, pin):
        claimed.append(pin)


Button = LED
