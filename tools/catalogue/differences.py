# SPDX-License-Identifier: GPL-2.0-only
"""How our traffic's course differs from the recordings': what the rig has found, and why."""
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from rows import TOP, Row

FOUND = TOP / "tests/proved/found.txt"
REASONS = TOP / "tests/proved/reasons.txt"
KINDS = ("order", "reset", "window", "old")
HEADER = """\
# Made by "tests/rig/run --update". Do not edit. reasons.txt explains the words.
# PANEL MODE RECORDING own|other [KIND:OURS[/THEIRS]]...
"""


class Finding(NamedTuple):
    panel: str
    mode: str
    recording: str
    is_own: bool
    differences: frozenset[str]


class Reason(NamedTuple):
    # Patterns of panels' names, or of families'
    who: list[str]
    modes: list[str]
    patterns: list[str]
    what: str
    why: str

    def matches(self, row: Row, mode: str, difference: str) -> tuple[str, str] | None:
        """The words of who and of patterns that take in this difference"""
        return next(((who, pattern) for who in self.who for pattern in self.patterns
                     if (who == row.family or fnmatchcase(row.name, who))
                     and (mode in self.modes or self.modes == ["*"])
                     and fnmatchcase(difference.partition("/")[0], pattern)), None)


def text_of(findings: Iterable[Finding]) -> str:
    merged: dict[tuple[str, ...], set[str]] = {}
    for one in findings:
        key = one.panel, one.mode, one.recording, "own" if one.is_own else "other"
        merged.setdefault(key, set()).update(one.differences)
    return HEADER + "".join(" ".join([*key, *sorted(merged[key])]) + "\n" for key in sorted(merged))


def findings(path: Path = FOUND) -> list[Finding]:
    lines = [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]
    return [Finding(panel, mode, recording, whose == "own", frozenset(rest))
            for panel, mode, recording, whose, *rest in lines]


def parse(paragraph: str) -> Reason:
    fields: dict[str, str] = {}
    for line in paragraph.replace("\n  ", " ").splitlines():
        key, _, text = line.partition(": ")
        fields[key] = text
    kinds = [kind for kind in KINDS if kind in fields]
    if not kinds or fields.keys() != {"who", "modes", "what", "why", *kinds}:
        raise ValueError(f"a reason has who, modes, kinds of difference, what and why: {paragraph}")
    return Reason(fields["who"].split(), fields["modes"].split(),
                  [f"{kind}:{word}" for kind in kinds for word in fields[kind].split()],
                  fields["what"], fields["why"])


def reasons(path: Path = REASONS) -> list[Reason]:
    return [parse(paragraph) for paragraph in path.read_text().strip().split("\n\n")
            if not paragraph.startswith("#")]


def explain(known: list[Reason], row: Row, mode: str, difference: str) -> int | None:
    """The index of the first reason that takes in the difference"""
    return next((index for index, reason in enumerate(known)
                 if reason.matches(row, mode, difference)), None)


def unstated(known: list[Reason], row: Row, found: Iterable[Finding]) -> list[str]:
    return sorted({f"{one.panel} {one.mode} against {one.recording}: {difference} is not stated"
                   for one in found for difference in one.differences
                   if explain(known, row, one.mode, difference) is None})


def unused(known: list[Reason], rows: list[Row], found: Iterable[Finding]) -> Iterator[str]:
    """Each panel, mode or pattern of a reason that explains nothing"""
    by_name = {row.name: row for row in rows}
    used: list[set[str]] = [{"*"} for _ in known]
    for one in found:
        for difference in one.differences:
            row = by_name[one.panel]
            if (index := explain(known, row, one.mode, difference)) is not None:
                used[index] |= {one.mode, *(known[index].matches(row, one.mode, difference) or ())}
    for reason, words in zip(known, used):
        if idle := [word for word in reason.who + reason.modes + reason.patterns
                    if word not in words]:
            yield f"no longer occurs: {' '.join(idle)} in \"{reason.what[:60]}\""
