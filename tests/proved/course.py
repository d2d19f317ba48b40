# SPDX-License-Identifier: GPL-2.0-only
"""Reads from a bus log how each refresh comes about: its reset, commands, window and old plane."""

import lzma
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Protocol

UNKNOWN = "?"
RESET = "reset"
POLL = "71"
# Bits of the SSD16xx's commands 21 and 22
BYPASS_OLD, LOADS, SWITCHES_OFF = 0x40, 0x30, 0x03
INVERT = bytes(range(255, -1, -1))


class Refresh(Protocol):
    @property
    def line(self) -> int: ...
    @property
    def kind(self) -> str: ...
    @property
    def settings(self) -> str: ...


class Dialect(NamedTuple):
    # The commands that do something, where the others set a register
    actions: tuple[str, ...]
    sleep: str
    old: tuple[str, ...] = ()
    new: tuple[str, ...] = ()


DIALECTS = {
    "ssd16xx": Dialect(("12", "load", "on", "off", "24", "26", "46", "47", "10"), "10",
                       ("26",), ("24",)),
    "ultrachip": Dialect(("04", "02", "10", "13", "14", "15", "91", "92", "07"), "07",
                         ("10", "14"), ("13", "15")),
    "packed": Dialect(("04", "02", "10", "A5", "07"), "07"),
    "it8951": Dialect(("0001", "0002", "0003", "0020", "0021", "0022"), "0003"),
}


class Course(NamedTuple):
    kind: str
    settings: str
    # The last reset: each pulse's ms, and the ms from there to the first command
    pulses: str
    settle: str
    # Whether a reset parts this refresh from one that it carries on from: yes, no or UNKNOWN
    parted: str
    # What was sent between the last two resets, if it led to no refresh
    prelude: str
    # The commands since the reset that were sent for earlier refreshes, and not again
    earlier: str
    # Those for this refresh, each where it last came; * marks one that came more than once.
    order: str
    # The SSD16xx's update sequence, or else the command that starts the refresh
    start: str
    # What follows, if no other refresh does before a reset
    end: str
    window: str
    old: str


@dataclass
class Event:
    name: str
    line: int
    lines: list[str] = field(default_factory=list)
    # Of a reset, in µs
    pulses: list[int] = field(default_factory=list)
    settle: int = 0

    @property
    def data(self) -> bytes:
        text = " ".join(self.lines)
        if "*" in text:
            text = "".join(word[:2] * int(word[3:] or 1) for word in text.split())
        return bytes.fromhex(text)


def events(log: Path) -> list[Event]:
    """The commands with their data, and each run of reset pulses as one event"""
    found = [Event("", 0)]
    low = False
    text = (lzma.decompress(log.read_bytes()) if log.suffix == ".xz" else log.read_bytes()).decode()
    for number, line in enumerate(text.split("\n"), 1):
        word, _, rest = line.removeprefix("#! ").partition(" ")
        rest = rest.partition("#")[0]
        last = found[-1]
        if word in ("data", "bytes"):
            last.lines.append(rest)
        elif word == "cmd" and rest.strip() != POLL:
            found.append(Event(rest.strip().upper(), number))
        elif word == "packet" and rest.startswith("60 00"):
            found.append(Event("".join(rest[:40].replace("|", "").split()[2:4]), number))
        elif word == "packet" and rest.startswith("00 00") and len(rest) < 60 and "*" not in rest:
            last.lines.append(rest[5:].replace("|", ""))
        elif word == "reset":
            if not int(rest) and not low:
                if last.name != RESET:
                    found.append(Event(RESET, number))
                found[-1].pulses.append(0)
                found[-1].settle = 0
            low = not int(rest)
        elif word == "power" and last.name == RESET:
            # A low level without a supply is no pulse.
            last.pulses, low = [], False
        elif word == "delay" and last.name == RESET:
            if low:
                last.pulses[-1] += int(rest)
            else:
                last.settle += int(rest)
    return found[1:]


def last_of(run: Sequence[Event], *names: str) -> Event | None:
    return next((event for event in reversed(run) if event.name in names), None)


def value(run: Sequence[Event], name: str) -> bytes:
    event = last_of(run, name)
    return event.data if event else b""


def name_sequences(found: list[Event], starts: set[int]) -> list[Event]:
    """An SSD16xx's 20 does what 22 has chosen, so the two become one event, named for that."""
    named, chosen = [], b""
    for event in found:
        if event.name == "22":
            chosen = event.data
            continue
        if event.name == "12":
            chosen = b""
        elif event.name == "20" and event.line in starts:
            event.name = f"22:{chosen.hex().upper() or 'unset'}"
        elif event.name == "20" and chosen:
            event.name = ("load" if chosen[0] & LOADS else
                          "off" if chosen[0] & SWITCHES_OFF else "on")
        named.append(event)
    return named


def span(data: bytes) -> int:
    """Of an SSD16xx's first and last address"""
    half = len(data) // 2
    return abs(int.from_bytes(data[:half], "little") - int.from_bytes(data[half:], "little")) + 1


def window(family: str, kind: str, run: Sequence[Event], start: Event, largest: int) -> str:
    if family == "ssd16xx":
        x, y = value(run, "44"), value(run, "45")
        size = f"{span(x) * (8 if len(x) == 2 else 1)}x{span(y)}" if x and y else "unset"
        if kind == "partial":
            size = "part" if len(value(run, "24")) < largest else "whole"
        return (f"size={size} entry={value(run, '11').hex() or '03'} "
                f"gates={value(run, '01').hex().upper() or 'unset'}")
    if family == "it8951":
        return f"area={'part' if any(start.data[:4]) else 'whole'}" if kind != "partial" else ""
    mode = last_of(run, "91", "92")
    inside = start.name == "16" or (mode and mode.name == "91")
    scan = f" scan={value(run, '90')[-1:].hex()}" if inside and start.name != "16" else ""
    return (f"resolution={value(run, '61').hex().upper() or 'unset'} "
            f"refresh={'inside' if inside else 'whole'}{scan}")


def old_plane(dialect: Dialect, kind: str, run: Sequence[Event], lead: Sequence[Event]) -> str:
    new_write, old_write = last_of(run, *dialect.new), last_of(lead, *dialect.old)
    new = new_write.data if new_write else b""
    # Greys need both planes, and a blank picture cannot tell a copy from a constant.
    if not new or kind == "grey" or (kind != "partial" and not new.strip(new[:1])):
        return UNKNOWN
    if "24" in dialect.new and any(byte & BYPASS_OLD for byte in value(run, "21")[:1]):
        return "bypassed"
    if not old_write:
        return "untouched"
    old = old_write.data
    if old in (new, new.translate(INVERT)):
        return "new" if old == new else "inverse"
    # Another picture is the previous one, or else the third ink's.
    return "other" if kind == "partial" or old.strip(old[:1]) else f"all-{old[:1].hex().upper()}"


def order(run: Sequence[Event]) -> str:
    counts = Counter(event.name for event in reversed(run))
    return " ".join(name + "*" * (counts[name] > 1) for name in reversed(counts))


def milliseconds(microseconds: int) -> str:
    return f"{round(microseconds / 1000, 1):g}"


def courses(family: str, log: Path, refreshes: Sequence[Refresh]) -> Iterator[Course]:
    dialect, found = DIALECTS[family], events(log)
    starts = [next(event for event in reversed(found) if event.line <= refresh.line)
              for refresh in refreshes]
    lines = {event.line for event in starts}
    if family == "ssd16xx":
        found = name_sequences(found, lines)
    largest = max((len(event.data) for event in found if event.name == "24"), default=0)
    resets = [event for event in found if event.name == RESET]

    def between(first: int, last: float) -> list[Event]:
        return [event for event in found if first < event.line < last and event.line not in lines
                and event.name not in (RESET, starts[0].name)]

    for index, (refresh, start) in enumerate(zip(refreshes, starts)):
        *_, before, reset = [Event("", 0)] * 2 + [one for one in resets if one.line < start.line]
        previous = starts[index - 1].line if index else 0
        run, lead = between(reset.line, start.line), between(max(reset.line, previous), start.line)
        names = {event.name for event in lead}
        carries_on = (index and refresh.settings == refreshes[index - 1].settings
                      and not last_of(between(previous, reset.line), dialect.sleep))
        stop = min([one.line for one in resets if one.line > start.line], default=float("inf"))
        is_last = not any(start.line < line < stop for line in lines)
        yield Course(
            refresh.kind, refresh.settings,
            "+".join(map(milliseconds, reset.pulses)) or "none", milliseconds(reset.settle),
            UNKNOWN if not carries_on else "yes" if reset.line > previous else "no",
            order(between(before.line, reset.line)) if before.line > previous else "",
            order([event for event in run if event.name not in names]).replace("*", ""),
            order(lead), start.name, order(between(start.line, stop)) if is_last else UNKNOWN,
            window(family, refresh.kind, run, start, largest),
            old_plane(dialect, refresh.kind, run, lead))
