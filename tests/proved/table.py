#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0-only
"""Makes each family's tables of proved settings and courses from the recordings, and reads them."""

import argparse
import os
import re
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

import course
from course import Course

TOP = Path(__file__).resolve().parents[2]
MODELS = TOP / "tools/sim/model"
COURSES = TOP / "tests/proved/courses"
REPLAY = Path(os.environ.get("EPAPER_REPLAY", TOP / "build/replay/epaper-replay"))
TESTDATA = Path(os.environ.get("EPAPER_TESTDATA", TOP.parent / "shared"))
UNSENT = "-"
HEADER = """/* SPDX-License-Identifier: GPL-2.0-only */
/* Made by tests/proved/table.py from the recordings named. Do not edit. */
"""
ROW = re.compile(r'^\{ "(\S+)", SIM_(\w+), "([^"]*)", "([^"]+)" \},$', re.MULTILINE)


class Refused(Exception):
    """The model finds fault with the traffic, or cannot read it."""


class Panel(NamedTuple):
    family: str
    glass: str


class Refresh(NamedTuple):
    line: int
    step: str
    kind: str
    settings: str


class Proof(NamedTuple):
    glass: str
    kind: str
    settings: str
    source: str


def replayer(*arguments: str | Path, may_fail: bool = False) -> list[str]:
    if not REPLAY.exists():
        raise Refused(f"{REPLAY} is missing: run make -C tools/sim/replay")
    done = subprocess.run([REPLAY, *arguments], capture_output=True, text=True, errors="replace",
                          check=False)
    if done.returncode and not (may_fail and done.returncode == 1):
        raise Refused(done.stderr.strip())
    return done.stdout.splitlines()


@cache
def panels() -> dict[str, Panel]:
    return {name: Panel(*rest) for name, *rest in map(str.split, replayer("--glass"))}


def compare(ours: str, theirs: str) -> list[tuple[str, str, str]]:
    a, b = (dict(word.split("=") for word in line.split()) for line in (ours, theirs))
    return [(key, a.get(key, UNSENT), b.get(key, UNSENT)) for key in a | b
            if a.get(key) != b.get(key)]


def families() -> list[str]:
    return sorted(path.parent.name for path in MODELS.glob("*/panels.c"))


def refreshes(panel: str, log: Path, options: Sequence[str], may_fail: bool = False
              ) -> list[Refresh]:
    lines = replayer("--panel", panel, "--settings", *options, "--", log, may_fail=may_fail)
    return [Refresh(int(number), *rest) for number, *rest in (x.split(" ", 3) for x in lines)]


def has_testdata() -> bool:
    """Without the recordings that lie outside the tree, a table would lose most of its rows."""
    return any(TESTDATA.glob("*recordings/*/*.txt*"))


@cache
def recordings() -> dict[str, Path]:
    """By PANEL/PEER, with the panel's maker first."""
    paths = [path for folder in ("recordings", "more-recordings")
             for path in TESTDATA.glob(f"{folder}/*/*.txt*")]
    paths += TOP.glob("tests/recordings/*/*.txt*")
    named = {f"{path.parent.name}/{path.name.partition('.')[0]}": path for path in paths}
    return {name: named[name] for name in sorted(
        named, key=lambda name: (name.split("/")[0], "/gxepd2" in name, name))}


@cache
def peer_faults() -> dict[str, str]:
    lines = [line for path in TOP.glob("tests/models/*/peer-faults")
             for line in path.read_text().splitlines()]
    return dict(line.split() for line in lines if line and not line.startswith("#"))


@cache
def read(family: str, name: str) -> list[Proof]:
    """The rows of proved.inc or cited.inc."""
    return [Proof(glass, kind.lower(), settings, source) for glass, kind, settings, source
            in ROW.findall((MODELS / family / f"{name}.inc").read_text())]


@cache
def read_courses(family: str) -> dict[str, list[Course]]:
    found: dict[str, list[Course]] = {}
    for line in (COURSES / f"{family}.tsv").read_text().splitlines()[1:]:
        name, *fields = line.split("\t")
        found.setdefault(name, []).append(Course(*fields))
    return found


@cache
def refreshes_in(name: str) -> list[Refresh]:
    # The table must not depend on itself, so the model is told to take any waveform.
    return refreshes(name.split("/")[0], recordings()[name], ["--model", "custom-waveform=1"],
                     may_fail=name in peer_faults())


def courses(panel: str, log: Path, found: Sequence[Refresh]) -> list[Course]:
    return list(course.courses(panels()[panel].family, log, found))


def names_in(family: str) -> list[str]:
    return [name for name in recordings()
            if panels().get(name.split("/")[0], Panel("", "")).family == family]


def make_courses(family: str) -> str:
    """A peer's fault proves no setting, but its recording still shows the course."""
    def rows(name: str) -> list[str]:
        found = courses(name.split("/")[0], recordings()[name], refreshes_in(name))
        return ["\t".join([name, *one]) for one in dict.fromkeys(found)]

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        lines = [line for some in pool.map(rows, names_in(family)) for line in some]
    head = "\t".join(["# Made by table.py: recording", *Course._fields])
    return "".join(f"{line}\n" for line in [head, *lines])


def proofs_in(name: str) -> list[Proof]:
    panel, found = name.split("/")[0], refreshes_in(name)
    # Only the peer can say that a waveform which drives every pixel is its fast one.
    fast = {one.settings for one, after in zip(found, [*found[1:], None])
            if one.step == "fast" and not (after and after.step == "fast")}
    return [Proof(panels()[panel].glass,
                  one.kind if one.kind in ("grey", "partial")
                  else "fast" if one.settings in fast else "full", one.settings, name)
            for one in found]


def make(family: str) -> str:
    names = [name for name in names_in(family) if name not in peer_faults()]
    # A glass's own recordings count before those made under its other names.
    names.sort(key=lambda name: panels()[name.split("/")[0]].glass != name.split("/")[0])
    first: dict[tuple[str, str], Proof] = {}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for proofs in pool.map(proofs_in, names):
            for proof in proofs:
                first.setdefault((proof.glass, proof.settings), proof)
    return HEADER + "".join(
        f'{{ "{glass}", SIM_{kind.upper()}, "{settings}", "{source}" }},\n'
        for glass, kind, settings, source in sorted(first.values()))


def main() -> None:
    parser = argparse.ArgumentParser(
        description="Rewrites tools/sim/model/FAMILY/proved.inc and courses/FAMILY.tsv.")
    parser.add_argument("family", nargs="+", choices=families())
    chosen = parser.parse_args().family
    if not has_testdata():
        sys.exit(f"no recordings under {TESTDATA}: set EPAPER_TESTDATA")
    build = ["make", "-s", "-C", str(TOP / "tools/sim/replay")]
    subprocess.run(build, check=True)
    try:
        for family in chosen:
            (MODELS / family / "proved.inc").write_text(make(family))
            (COURSES / f"{family}.tsv").write_text(make_courses(family))
    except Refused as error:
        sys.exit(f"{error}\nA recording must replay, or be listed in its family's peer-faults.")
    subprocess.run(build, check=True)


if __name__ == "__main__":
    main()
