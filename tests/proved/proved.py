#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0-only
"""Holds each refresh of a bus log against the table of proved settings."""

import argparse
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import table
from table import Proof, Refresh, Refused, compare

DIFFERENCES = Path(__file__).resolve().parent / "differences"
MODES = ("full", "fast", "grey", "partial")


class Stated(NamedTuple):
    panel: str
    mode: str
    setting: str
    ours: str


class Difference(NamedTuple):
    setting: str
    ours: str
    theirs: str
    reason: str | None


class Verdict(NamedTuple):
    panel: str
    mode: str
    refresh: Refresh
    source: str
    differences: list[Difference]

    @property
    def passes(self) -> bool:
        return all(difference.reason for difference in self.differences)

    def __str__(self) -> str:
        head = f"{self.panel} {self.mode}"
        return "\n".join(
            f"{head} {setting} {ours}: {self.source} has {theirs}: {reason or 'NOT STATED'}"
            for setting, ours, theirs, reason in self.differences) or f"{head}: as {self.source}"


def stated(folder: Path = DIFFERENCES) -> dict[Stated, str]:
    """Every stated difference, with its reason."""
    reasons = {}
    for path in sorted(folder.glob("*.txt")):
        for number, line in enumerate(path.read_text().splitlines(), 1):
            words = line.split(None, 4)
            if not words or words[0].startswith("#"):
                continue
            if len(words) < 5 or not set(words[1].split(",")) <= set(MODES):
                raise Refused(f"{path}:{number}: not PANEL {'|'.join(MODES)} SETTING OURS REASON")
            for panel in words[0].split(","):
                for mode in words[1].split(","):
                    reasons[Stated(panel, mode, words[2], words[3])] = words[4]
    return reasons


def judge(panel: str, refresh: Refresh, reasons: dict[Stated, str]) -> Verdict:
    family, glass = table.panels()[panel]

    def against(proof: Proof, recorded: bool) -> tuple[tuple[int, ...], Verdict]:
        found = compare(refresh.settings, proof.settings)
        distance = len(found)
        if not recorded:
            found.append(("recording", "none", "only source text"))
        verdict = Verdict(panel, refresh.kind, refresh, proof.source, [
            Difference(key, ours, theirs, reasons.get(Stated(panel, refresh.kind, key, ours)))
            for key, ours, theirs in found])
        return (bool(found), not verdict.passes, proof.kind != refresh.kind, distance,
                not recorded), verdict

    candidates = [against(proof, name == "proved") for name in ("proved", "cited")
                  for proof in table.read(family, name)
                  if proof.glass == glass and not proof.source.startswith("mixed")]
    if not candidates:
        raise Refused(f"nothing is proved or cited for {panel}")
    return min(candidates, key=lambda candidate: candidate[0])[1]


def check(panel: str, log: Path, model_options: Sequence[str] = (),
          differences: Path = DIFFERENCES) -> list[Verdict]:
    """One verdict for each refresh. Raises Refused if the log breaks a rule or has no refresh."""
    options = [word for option in model_options for word in ("--model", option)]
    found = table.refreshes(panel, log, ["--strict", *options])
    if not found:
        raise Refused(f"{log}: no refresh")
    reasons = stated(differences)
    return [judge(panel, refresh, reasons) for refresh in found]


def sources(verdicts: Iterable[Verdict]) -> dict[tuple[str, str], list[str]]:
    """What each panel and mode rests on."""
    found: dict[tuple[str, str], set[str]] = {}
    for verdict in verdicts:
        found.setdefault((verdict.panel, verdict.mode), set()).add(verdict.source)
    return {key: sorted(names) for key, names in found.items()}


def unused(verdicts: Iterable[Verdict], differences: Path = DIFFERENCES) -> list[Stated]:
    """The stated differences that none of these refreshes needs."""
    used = {Stated(verdict.panel, verdict.mode, difference.setting, difference.ours)
            for verdict in verdicts for difference in verdict.differences}
    return [one for one in stated(differences) if one not in used]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--sources", action="store_true", help="print what proves each mode")
    parser.add_argument("panel")
    parser.add_argument("log", nargs="+", type=Path)
    args = parser.parse_args()
    try:
        verdicts = [one for log in args.log for one in check(args.panel, log, args.model)]
    except Refused as error:
        print(error, file=sys.stderr)
        return 1
    if args.sources:
        for (panel, mode), names in sources(verdicts).items():
            print(panel, mode, ", ".join(names))
    else:
        print("\n".join(dict.fromkeys(map(str, verdicts))))
    return int(not all(verdict.passes for verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
