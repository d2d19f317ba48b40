# SPDX-License-Identifier: GPL-2.0-only
"""What the rows give to the overlays and the bindings."""
from collections.abc import Iterable
from fnmatch import fnmatch
from itertools import zip_longest

from rows import Row

PULLS = ["", " | GPIO_PULL_DOWN", " | GPIO_PULL_UP"]
# What else is on a board, by the first pattern that fits its name. The driver knows none of it.
# The buttons' GPIOs are in the order of their labels: A to D, KEY1 to KEY4, or 5 and 6.
BUTTONS = {
    "inky-impression-13in3": [5, 6, 25, 24],
    "inky-impression-*": [5, 6, 16, 24],
    "waveshare-2in7*": [5, 6, 13, 19],
    "gdew027w3": [5, 6, 13, 19],
    "adafruit-2in13-bonnet*": [5, 6],
}
TOUCH = "waveshare-2in13-v[234]"


def overlay(row: Row) -> str:
    level = "GPIO_ACTIVE_HIGH" if row.busy_high else "GPIO_ACTIVE_LOW"
    values = {
        "COMPATIBLE": f'"{row.compatible}", "{row.fallback}"',
        "CLOCK_HZ": row.hz,
        "RESET_GPIO": row.reset,
        "BUSY_GPIO": row.busy,
        "BUSY_FLAGS": level + PULLS[row.pull],
        "DC_GPIO": row.dc,
        "POWER_GPIO": row.power,
        "LEFT_GPIO": row.cs[0],
        "RIGHT_GPIO": row.cs[1],
    }
    buttons: list[int] = next(
        (pins for names, pins in BUTTONS.items() if fnmatch(row.name, names)), [])
    values.update({f"BUTTON{number}_GPIO": pin for number, pin in enumerate(buttons, 1)})
    values["HAS_TOUCH"] = int(fnmatch(row.name, TOUCH))
    values.update({f"HAS_{option.upper().replace('-', '_')}": 1 for option in row.options})
    return ("// SPDX-License-Identifier: GPL-2.0-only\n"
            f"/* {row.title}: {row.width}x{row.height} */\n"
            f'/* Made by "make panels" from drivers/{row.family}/panels.h */\n\n' +
            "".join(f"#define {name} {value}\n" for name, value in values.items() if value) +
            '\n#include "common.dtsi"\n')


def overlay_names(rows: list[Row]) -> str:
    names = [row.name for row in rows]
    half = (len(names) + 1) // 2
    return "".join(f"{'':12}{left:34}{right}".rstrip() + "\n"
                   for left, right in zip_longest(names[:half], names[half:], fillvalue=""))


def choice(indent: str, values: Iterable[str]) -> str:
    """The schema for one of the values, to follow text that ends at the indent."""
    first, *others = sorted(set(values))
    if not others:
        return f"const: {first}\n"
    return "enum:\n" + "".join(f"{indent}  - {value}\n" for value in [first, *others])


def compatibles(rows: list[Row]) -> str:
    text = "  compatible:\n    oneOf:\n"
    for chip in sorted({row.fallback for row in rows}):
        panels = choice(" " * 12, (row.compatible for row in rows if row.fallback == chip))
        text += f"      - items:\n          - {panels}          - const: {chip}\n"
    return text


def condition(values: Iterable[str], consequence: str, unless: bool = False) -> str:
    indent = " " * (8 if unless else 6)
    return ("  - if:\n" + ("      not:\n" if unless else "") +
            f"{indent}properties:\n{indent}  compatible:\n{indent}    contains:\n"
            f"{indent}      {choice(indent + ' ' * 6, values)}"
            f"    then:\n      properties:\n        {consequence}\n")


def conditions(rows: list[Row]) -> str:
    text = ""
    for hz in sorted({row.max_hz for row in rows})[:-1]:
        text += condition((row.fallback for row in rows if row.max_hz == hz),
                          f"spi-max-frequency:\n          maximum: {hz}")
    for option in sorted({option for row in rows for option in row.options}):
        takers = [row.compatible for row in rows if option in row.options]
        if len(takers) < len(rows):
            text += condition(takers, f"{option}: false", unless=True)
    return text
