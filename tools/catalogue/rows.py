# SPDX-License-Identifier: GPL-2.0-only
"""The driver's rows, as dump.c prints them."""
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
# In the order of the driver's enums
MODES = ["full", "fast", "partial", "grey"]
INKS = ["", "four greys", "red", "yellow", "seven", "four", "six", "16 greys"]


@dataclass(frozen=True)
class Row:
    """The fields of struct epaper_panel, with those of its chip and wiring."""

    name: str
    family: str
    compatible: str
    title: str
    aliases: str
    vendor: str
    chip: str
    times: list[int]
    new_glass_times: list[int]
    width: int
    height: int
    width_mm: int
    height_mm: int
    palette: int
    red_or_yellow: int
    has_sensor: int
    may_hide_busy: int
    needs_vcom: int
    busy_high: int
    max_hz: int
    reset: int
    dc: int
    busy: int
    power: int
    cs: list[int]
    pull: int
    hz: int

    @property
    def fallback(self) -> str:
        return f"{self.vendor},{self.chip}"

    @property
    def inks(self) -> str:
        return "red or yellow" if self.red_or_yellow else INKS[self.palette]

    @property
    def options(self) -> list[str]:
        """The properties, and overlay parameters, that only some panels take."""
        applies = {"ink": self.red_or_yellow, "new-glass": self.new_glass_times,
                   "no-busy": self.may_hide_busy}
        return [name for name, value in applies.items() if value]


def load() -> list[Row]:
    subprocess.run(["make", "-s", "-C", TOP / "tools/catalogue"], check=True)
    text = (TOP / "build/catalogue/panels.json").read_text()
    return sorted((Row(**fields) for fields in json.loads(text)), key=lambda row: row.name)
