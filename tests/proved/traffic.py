# SPDX-License-Identifier: GPL-2.0-only
"""Holds the course of each refresh against those in the recordings."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import table
from course import DIALECTS, UNKNOWN, Course
from differences import Finding
from table import Refresh, compare


class Found(NamedTuple):
    kind: str
    ours: str
    theirs: str

    def __str__(self) -> str:
        return f"{self.kind}:{self.ours}/{self.theirs}".rstrip("/")


def fewest(choices: Iterable[Iterable[Found]]) -> list[Found]:
    return min(map(list, choices), key=len, default=[])


def reset(ours: Course, theirs: Course) -> Iterator[Found]:
    if ours.pulses != theirs.pulses:
        yield Found("reset", f"pulses={ours.pulses}", theirs.pulses)
    if ours.settle != theirs.settle:
        way = "shorter" if float(ours.settle) < float(theirs.settle) else "longer"
        yield Found("reset", f"{way}={ours.settle}", theirs.settle)


def sequence(actions: Sequence[str], ours: str, theirs: str, prefix: str = "") -> Iterator[Found]:
    a, b = ({word.rstrip("*"): word for word in text.split()} for text in (ours, theirs))
    yield from (Found("order", f"{prefix}adds={name}", "") for name in a if name not in b)
    yield from (Found("order", f"{prefix}omits={name}", "") for name in b if name not in a)
    shared = [name for name in a if name in b]
    yield from (Found("order", f"{prefix}{'twice' if '*' in a[name] else 'once'}={name}", "")
                for name in shared if a[name] != b[name])
    place = list(b).index
    moves = {f"{first}<{second}" if first in actions or second in actions else f"registers={first}"
             for first, second in combinations(shared, 2) if place(first) > place(second)}
    yield from (Found("order", prefix + move, "") for move in sorted(moves))


def order(actions: Sequence[str], ours: Course, theirs: Course) -> Iterator[Found]:
    if ours.prelude and ours.prelude != theirs.prelude:
        yield Found("order", f"prelude={ours.prelude.replace(' ', ',')}", "")
    if ours.start != theirs.start:
        yield Found("order", f"start={ours.start}", theirs.start)
    if not ours.earlier or not theirs.earlier:
        yield from sequence(actions, f"{ours.earlier} {ours.order}",
                            f"{theirs.earlier} {theirs.order}")
        return

    # Both build on earlier refreshes, whose own order is compared in their turn.
    a, b = ([name for name in one.earlier.split() if name not in actions] for one in (ours, theirs))
    yield from (Found("order", f"adds={name}", "") for name in a
                if name not in b and name not in theirs.order.replace("*", "").split())
    yield from (Found("order", f"omits={name}", "") for name in b
                if name not in a and name not in ours.order.replace("*", "").split())
    names = {f"adds={name}": f"resends={name}" for name in b}
    names |= {f"omits={name}": f"keeps={name}" for name in a}
    for found in sequence(actions, ours.order, theirs.order):
        yield found._replace(ours=names.get(found.ours, found.ours))


def choice(kind: str, key: str, ours: str, theirs: Iterable[str]) -> list[Found]:
    known = set(theirs) - {UNKNOWN}
    if ours == UNKNOWN or not known or ours in known:
        return []
    return [Found(kind, f"{key}={ours}", "|".join(sorted(known)))]


def differences(family: str, ours: Course, alike: Sequence[Course], recording: Sequence[Course],
                makers: Sequence[Course]) -> list[Found]:
    """alike are a recording's refreshes with this waveform. The reset is the board's own matter,
    so it is held against all that the board's maker sends."""
    actions, sleep = DIALECTS[family][:2]
    # A first refresh shows the whole set-up, which a later one would hide.
    peers = [one for one in alike if bool(one.earlier) == bool(ours.earlier)] or alike
    ends = [one.end for one in recording if one.end != UNKNOWN and sleep in ours.end.split()]
    return [
        *fewest(reset(ours, one) for one in makers or recording),
        *choice("reset", "between", ours.parted, (one.parted for one in alike)),
        *fewest(order(actions, ours, one) for one in peers),
        *fewest(sequence(actions, ours.end, end, "end:") for end in ends),
        *fewest([Found("window", f"{key}={a}", b) for key, a, b in compare(ours.window, one.window)]
                for one in alike),
        *choice("old", "plane", ours.old, (one.old for one in alike))]


def own_recordings(panel: str, names: Iterable[str]) -> list[str]:
    """GxEPD2 drives bare glass, so it speaks for a product only where no board's maker does."""
    own = [name for name in names if name.startswith(f"{panel}/")]
    return [name for name in own if "/gxepd2" not in name] or own


def nearest(panel: str, ours: Course) -> Finding:
    """Takes the recording with the nearest settings, and of those the board's own."""
    family, glass = table.panels()[panel]
    kin = {name: courses for name, courses in table.read_courses(family).items()
           if table.panels()[name.split("/")[0]].glass == glass}
    own = own_recordings(panel, kin)
    makers = [one for name in own for one in kin[name]]
    # The models call a quick waveform that drives every pixel a full one.
    kinds = ("full", "fast") if ours.kind in ("full", "fast") else (ours.kind,)
    ranks = {(name, one.settings): (len(compare(ours.settings, one.settings)), name not in own,
                                    name in table.peer_faults())
             for name in kin for one in kin[name] if one.kind in kinds}
    if not ranks:
        return Finding(panel, ours.kind, "-", False, frozenset())
    best = min(ranks.values())
    _, name, found = min((len(found), name, found) for name, found in (
        (name, differences(family, ours, [one for one in kin[name] if one.settings == settings],
                           kin[name], makers))
        for (name, settings), rank in ranks.items() if rank == best))
    return Finding(panel, ours.kind, name, not any(best), frozenset(map(str, found)))


def check(panel: str, log: Path, refreshes: Sequence[Refresh], has_third_ink: bool = False
          ) -> list[Finding]:
    """In a whole refresh with a third ink, the second plane is part of the picture."""
    return [nearest(panel, one._replace(old=UNKNOWN) if has_third_ink and one.kind != "partial"
                    else one) for one in dict.fromkeys(table.courses(panel, log, refreshes))]
