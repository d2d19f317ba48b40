# SPDX-License-Identifier: GPL-2.0-only
"""The panel's device-tree node, and the user's changes to it.

Only a value's form is checked here. Whether it suits the panel is for the driver to say.
"""
import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from .host import Failure, not_a_choice, run

NUMBER = re.compile(r"0x[0-9a-f]+|[0-9]+", re.IGNORECASE)
CELL = 1 << 32
CABLE_MV = 1530
TRUE = ["", "1", "true", "on", "yes"]
FALSE = ["0", "false", "off", "no"]


class Kind(Enum):
    BOOLEAN = "no value, 1 or 0"
    NUMBER = "a whole number from 0 to 4294967295"
    SIGNED = "a whole number of 32 bits"
    STRING = "a text"
    GPIO = "PIN, PIN,FLAGS or none"


PROPERTIES = {
    "rotation": Kind.SIGNED,
    "margin-top": Kind.NUMBER,
    "margin-right": Kind.NUMBER,
    "margin-bottom": Kind.NUMBER,
    "margin-left": Kind.NUMBER,
    "flip-horizontal": Kind.BOOLEAN,
    "flip-vertical": Kind.BOOLEAN,
    "ink": Kind.STRING,
    "new-glass": Kind.BOOLEAN,
    "vcom-millivolt": Kind.SIGNED,
    "firmware-name": Kind.STRING,
    "thermal-zone": Kind.STRING,
    "spi-max-frequency": Kind.NUMBER,
    "spi-3wire": Kind.BOOLEAN,
    "spi-cpol": Kind.BOOLEAN,
    "spi-cpha": Kind.BOOLEAN,
    "reset-gpios": Kind.GPIO,
    "busy-gpios": Kind.GPIO,
    "dc-gpios": Kind.GPIO,
    "enable-gpios": Kind.GPIO,
    "linux,no-console": Kind.BOOLEAN,
    "no-busy": Kind.BOOLEAN,
    "compatible": Kind.STRING,
}


@dataclass(frozen=True)
class Change:
    """A property's new value: a text, cells (none for a boolean), or None to remove it."""

    name: str
    value: str | list[int] | None


@dataclass(frozen=True)
class Mounting:
    rotation: int = 0
    flip_horizontal: bool = False
    flip_vertical: bool = False


def kind_of(name: str) -> Kind:
    if name not in PROPERTIES:
        raise not_a_choice("property", name, PROPERTIES)
    return PROPERTIES[name]


def parse_unset(name: str) -> Change:
    kind_of(name)
    return Change(name, None)


def parse_set(setting: str) -> Change:
    name, _, value = setting.partition("=")
    kind = kind_of(name)
    cells = parse_cells(value)
    if kind is Kind.BOOLEAN and value in TRUE + FALSE:
        return Change(name, [] if value in TRUE else None)
    if kind is Kind.STRING and value:
        return Change(name, value)
    if kind is Kind.GPIO and setting in [f"{name}=", f"{name}=none"]:
        return Change(name, None)
    if kind is Kind.SIGNED and re.fullmatch(r"-[0-9]{1,9}", value):
        return Change(name, [int(value) % CELL])
    if (kind, len(cells)) in [(Kind.NUMBER, 1), (Kind.SIGNED, 1), (Kind.GPIO, 1), (Kind.GPIO, 2)]:
        return Change(name, cells)
    choices = "0, 90, 180 or 270" if name == "rotation" else kind.value
    raise Failure(f"--set {setting}: {name} takes {choices}")


def parse_cells(value: str) -> list[int]:
    """Returns no cells unless all are valid."""
    words = value.lower().split(",")
    if not all(map(NUMBER.fullmatch, words)):
        return []
    cells = [int(word, 16 if word.startswith("0x") else 10) for word in words]
    return cells if max(cells) < CELL else []


def cable_vcom(panel: str, model_options: Sequence[str]) -> list[Change]:
    """An IT8951 needs the VCOM that its owner reads off the cable, so a run is given it too."""
    if not panel.endswith("-it8951"):
        return []
    chosen = dict(option.split("=", 1) for option in model_options).get("vcom", "")
    return [Change("vcom-millivolt", [-(int(chosen) if chosen.isdecimal() else CABLE_MV) % CELL])]


def final_value(changes: Sequence[Change], name: str) -> str | list[int] | None:
    return {change.name: change.value for change in changes}.get(name)


def mounting(changes: Sequence[Change]) -> Mounting:
    rotation = final_value(changes, "rotation")
    degrees = rotation[0] if isinstance(rotation, list) else 0
    return Mounting((degrees - CELL if degrees >= CELL // 2 else degrees) % 360,
                    final_value(changes, "flip-horizontal") is not None,
                    final_value(changes, "flip-vertical") is not None)


def compose(base: Path, overlay: Path | None, changes: Sequence[Change], dtb: Path) -> None:
    if not overlay:
        shutil.copy(base, dtb)
        return
    run("fdtoverlay", "-i", base, "-o", dtb, overlay)
    for change in changes:
        apply(change, dtb)


def switch_on(overlay: Path, parameter: str, result: Path) -> None:
    """Wakes the one fragment that the parameter stands for, as a Pi's firmware does."""
    order = run("fdtget", "-t", "bx", overlay, "/__overrides__", parameter).split()
    number = bytes(int(byte, 16) for byte in order).strip(b"\0=").decode()
    source = result.with_suffix(".dts")
    # The tables of references name the fragment's node too.
    source.write_text(re.sub(rf"(fragment@{number}(/| {{[^{{]*))__dormant__", r"\1__overlay__",
                             run("dtc", "-q", "-I", "dtb", "-O", "dts", overlay)))
    run("dtc", "-q", "-o", result, source)


def labelled(label: str, dtb: Path) -> str:
    return run("fdtget", dtb, "/__symbols__", label).strip()


def apply(change: Change, dtb: Path) -> None:
    name, value, node = change.name, change.value, labelled("epaper", dtb)
    if value is None:
        if name in run("fdtget", "-p", dtb, node).split():
            run("fdtput", "-d", dtb, node, name)
    elif isinstance(value, str):
        run("fdtput", "-t", "s", "--", dtb, node, name, value)
    else:
        cells = gpio_specifier(name, value, dtb) if PROPERTIES[name] is Kind.GPIO else value
        run("fdtput", "-t", "x", dtb, node, name, *(f"{cell:x}" for cell in cells))


def gpio_specifier(name: str, cells: list[int], dtb: Path) -> list[int]:
    """A pin that comes without flags keeps the overlay's."""
    controller = int(run("fdtget", dtb, labelled("gpio", dtb), "phandle"))
    old_flags = int(run("fdtget", "-d", "0", dtb, labelled("epaper", dtb), name).split()[-1])
    return [controller, *cells, old_flags][:3]
