# SPDX-License-Identifier: GPL-2.0-only
"""What the rows give to Documentation/panels.md."""
import re
from functools import cache
from itertools import groupby, zip_longest

from rows import MODES, TOP, Row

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


@cache
def stated() -> list[list[str]]:
    """The lines of the stated differences: panels, modes, setting, our value and the reason."""
    return [line.split(None, 4) for path in sorted(TOP.glob("tests/proved/differences/*.txt"))
            for line in path.read_text().splitlines() if line and not line.startswith("#")]


@cache
def recorded() -> set[str]:
    return {name for path in TOP.glob("tools/sim/model/*/proved.inc")
            for name in re.findall(r'"([\w-]+)/[^"]*" },$', path.read_text(), re.M)}


def proof(row: Row) -> str:
    if any(row.name in line[0].split(",") for line in stated()):
        return "[differs](#differences)"
    return "recorded" if row.name in recorded() else "same glass"


def differences(_: list[Row]) -> str:
    lines = [[panels.replace(",", ", "), modes.replace(",", ", "),
              "no recording" if setting == "recording" else f"`{setting}` is `{ours}`", reason]
             for panels, modes, setting, ours, reason in stated()]
    return ("\n| Panel | Modes | Difference | Reason |\n|---|---|---|---|\n" +
            "".join(f"| {' | '.join(line)} |\n" for line in lines) + "\n")


def table_row(row: Row) -> str:
    times = [seconds(*pair) for pair in zip_longest(row.times, row.new_glass_times, fillvalue=0)]
    cells = [row.name, row.title.removeprefix(maker(row)).strip(), f"{row.width}x{row.height}",
             row.inks, row.chip.upper(), *times, proof(row)]
    return f"| {' | '.join(cells)} |\n"


def tables(rows: list[Row]) -> str:
    columns = ["NAME", "Sold as", "Pixels", "Inks", "Chip", *map(str.capitalize, MODES), "Proof"]
    head = f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|\n"
    return "".join(f"\n### {name}\n\n{head}{''.join(map(table_row, group))}"
                   for name, group in groupby(sorted(rows, key=order), maker)) + "\n"
