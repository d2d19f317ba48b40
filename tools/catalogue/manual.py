# SPDX-License-Identifier: GPL-2.0-only
"""What the rows give to Documentation/panels.md."""
import re
from functools import cache
from itertools import groupby, zip_longest

import differences as courses
from rows import MODES, TOP, Row

MAKERS = ["Waveshare", "Pimoroni", "Adafruit"]
# These change what the glass gets, where the others only move a command or lengthen a pause.
WEIGHTY = ("window:", "old:", "reset:pulses", "reset:between=no", "order:start")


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
def findings(name: str) -> list[courses.Finding]:
    return [one for one in courses.findings() if one.panel == name]


@cache
def reasons() -> list[courses.Reason]:
    return courses.reasons()


def proof(row: Row) -> str:
    found = findings(row.name)
    if (not found or any(row.name in line[0].split(",") for line in stated()) or
            any(word.startswith(WEIGHTY) for one in found for word in one.differences)):
        return "differs"
    return "recorded" if all(one.is_own for one in found) else "same glass"


def numbers(row: Row) -> str:
    """Of the row's differences, in the tables of courses and of settings"""
    indices = {courses.explain(reasons(), row, one.mode, word)
               for one in findings(row.name) for word in one.differences}
    indices |= {index for index, line in enumerate(stated(), len(reasons()))
                if row.name in line[0].split(",")}
    return " ".join(str(index + 1) for index in sorted(i for i in indices if i is not None))


def course_differences(_: list[Row]) -> str:
    return "\n| | What we do | Reason |\n|---|---|---|\n" + "".join(
        f"| {number} | {reason.what} | {reason.why} |\n"
        for number, reason in enumerate(reasons(), 1)) + "\n"


def differences(_: list[Row]) -> str:
    lines = [[str(number), panels.replace(",", ", "), modes.replace(",", ", "),
              "no recording" if setting == "recording" else f"`{setting}` is `{ours}`", reason]
             for number, (panels, modes, setting, ours, reason)
             in enumerate(stated(), len(reasons()) + 1)]
    return ("\n| | Panel | Modes | Difference | Reason |\n|---|---|---|---|---|\n" +
            "".join(f"| {' | '.join(line)} |\n" for line in lines) + "\n")


def table_row(row: Row) -> str:
    times = [seconds(*pair) for pair in zip_longest(row.times, row.new_glass_times, fillvalue=0)]
    cells = [row.name, row.title.removeprefix(maker(row)).strip(), f"{row.width}x{row.height}",
             row.inks, row.chip.upper(), *times, proof(row), numbers(row)]
    return f"| {' | '.join(cells)} |\n"


def tables(rows: list[Row]) -> str:
    columns = ["NAME", "Sold as", "Pixels", "Inks", "Chip", *map(str.capitalize, MODES), "Proof",
               "[Differences](#differences)"]
    head = f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|\n"
    return "".join(f"\n### {name}\n\n{head}{''.join(map(table_row, group))}"
                   for name, group in groupby(sorted(rows, key=order), maker)) + "\n"
