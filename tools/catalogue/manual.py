# SPDX-License-Identifier: GPL-2.0-only
"""What the rows give to Documentation/panels.md."""
import re
from itertools import groupby, zip_longest

from rows import MODES, Row

MAKERS = ["Waveshare", "Pimoroni", "Adafruit"]


def maker(row: Row) -> str:
    first = row.title.split()[0]
    return first if first in MAKERS else "Others"


def order(row: Row) -> tuple[int, float, str]:
    inches = re.search(r'([0-9.]+)"', row.title)
    return [*MAKERS, "Others"].index(maker(row)), float(inches[1]) if inches else 0, row.name


def seconds(usual: int, new: int) -> str:
    ms = usual or new
    text = f"{ms / 1000:.0f}" if ms >= 9950 else f"{ms / 1000:.2g}"
    return "-" if not ms else text if usual else f"({text})"


def table_row(row: Row) -> str:
    times = [seconds(*pair) for pair in zip_longest(row.times, row.new_glass_times, fillvalue=0)]
    cells = [row.name, row.title.removeprefix(maker(row)).strip(), f"{row.width}x{row.height}",
             row.inks, row.chip.upper(), *times]
    return f"| {' | '.join(cells)} |\n"


def tables(rows: list[Row]) -> str:
    columns = ["NAME", "Sold as", "Pixels", "Inks", "Chip", *map(str.capitalize, MODES)]
    head = f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|\n"
    return "".join(f"\n### {name}\n\n{head}{''.join(map(table_row, group))}"
                   for name, group in groupby(sorted(rows, key=order), maker)) + "\n"
