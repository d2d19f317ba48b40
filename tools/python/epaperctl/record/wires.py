# SPDX-License-Identifier: GPL-2.0-only
"""Turns what happens on a panel's pins into the lines of a recording."""
from __future__ import annotations

import inspect
import itertools
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

POLL = "cmd 71"
UNTIL_BUSY = "# until-busy"
WORDS_A_LINE = 32


@dataclass
class Data:
    """Bytes in one CS-low period ("data"), or in one each ("bytes")"""
    kind: str
    values: bytearray = field(default_factory=bytearray)

    def __str__(self) -> str:
        words: list[str] = []
        for value, run in itertools.groupby(self.values):
            count = len(list(run))
            words += [f"{value:02X}*{count}"] if count > 4 else [f"{value:02X}"] * count
        joint = "\n# cs-held\n" if self.kind == "data" else "\n"
        return joint.join(" ".join([self.kind, *words[start:start + WORDS_A_LINE]])
                          for start in range(0, len(words), WORDS_A_LINE))


class Wires:
    def __init__(self) -> None:
        self.events: list[str | Data] = []
        self.hz = 4000000
        self.busy_level = 0
        self.answer = 0
        self.has_two_chips = False
        # The library's file that sent the first command
        self.sender: Path | None = None
        # Without a D/C line, the first byte after CS falls is the command.
        self.is_data: bool | None = None
        self._selected = 0
        self._addressed = 0
        self._held = False
        self._seen_busy_at: int | None = None

    def text(self) -> str:
        return "".join(f"{event}\n" for event in self.events)

    def reset(self, level: int) -> None:
        self.events.append(f"reset {int(bool(level))}")

    def delay(self, seconds: float) -> None:
        self.events.append(f"delay {round(seconds * 1e6)}")

    def select(self, chip: int, level: int) -> None:
        """For a CS that is a GPIO. Any other rises after each transfer."""
        selected = self._selected & ~chip if level else self._selected | chip
        self._held &= selected == self._selected
        self._selected = selected

    def send(self, values: int | Iterable[int]) -> None:
        # Libraries invert a byte with ~, and spidev keeps its low bits.
        sent = bytearray(int(value) & 0xff
                         for value in (values if isinstance(values, Iterable) else [values]))
        if not sent:
            return
        if self.has_two_chips and self._selected not in (0, self._addressed):
            self._addressed = self._selected
            self.events.append(f"chips {self._selected}")
        commands = int(not self._held) if self.is_data is None else 0 if self.is_data else len(sent)
        for command in sent[:commands]:
            self._note_sender()
            self.events.append(f"cmd {command:02X}")
            self._held = bool(self._selected)
        if sent[commands:]:
            self._add_data(sent[commands:])
        self._held = bool(self._selected)

    def _note_sender(self) -> None:
        frame = None if self.sender else inspect.currentframe()
        while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
            frame = frame.f_back
        if frame:
            # A panel's class may inherit its way to the bus.
            owner = inspect.getmodule(type(frame.f_locals.get("self")))
            self.sender = Path(getattr(owner, "__file__", frame.f_code.co_filename)).resolve()

    def _add_data(self, values: bytearray) -> None:
        last = self.events[-1] if self.events else None
        kind = "data" if self._held or len(values) > 1 else "bytes"
        if isinstance(last, Data) and last.kind == kind and (self._held or kind == "bytes"):
            last.values += values
            return
        if self._held:
            self.events.append("# cs-held")
        self.events.append(Data(kind, values))

    def read(self) -> int:
        self.events.append("# read-ignored 1")
        return self.answer

    def busy(self) -> int:
        """BUSY is asserted at every other look, so a loop that waits for either level ends."""
        if self._seen_busy_at is None:
            self._seen_busy_at = len(self.events)
            self.events.append(UNTIL_BUSY)
            return self.busy_level
        self.wait()
        return 1 - self.busy_level

    def wait(self) -> None:
        """The library has seen BUSY end. One round of its loop gives the way that it polls."""
        start, self._seen_busy_at = self._seen_busy_at, None
        between = [] if start is None else list(map(str, self.events[start + 1:]))
        if start is None or not all(line == POLL or line.startswith("delay") for line in between):
            self.events.append("wait 0")
            return
        pause = sum(int(line.split()[1]) for line in between if line != POLL)
        polls = POLL in between
        del self.events[start - (polls and self.events[start - 1] == POLL):]
        self.events.append(f"wait {pause}{' 71' * polls}")


wires = Wires()
