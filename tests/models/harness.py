# SPDX-License-Identifier: GPL-2.0-only
"""Runs epaper-replay and reads what it leaves."""

import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "proved"))

import proved as proved  # noqa: E402, F401
import table as table  # noqa: E402

TOP = table.TOP

# A name, and a function that is given an empty folder.
Test = tuple[str, Callable[[Path], None]]


class Skip(Exception):
    """The test cannot run here."""


@dataclass
class Result:
    status: int
    errors: str
    output: str
    out: Path

    def rules(self, kind: str) -> set[str]:
        return set(re.findall(rf": {kind} ([\w-]+): ", self.errors))

    def stats(self) -> dict[str, str]:
        return dict(line.split() for line in self.output.splitlines())

    def mismatches(self) -> list[str]:
        return [line for line in self.errors.splitlines()
                if not re.search(r": (violation|warning) ", line)]


def replay(panel: str, recording: Path, folder: Path, *options: str, files: bool = False) -> Result:
    """The files take longer to write than most scripts to play, so they must be asked for."""
    out = folder / "out"
    if files:
        options += "--out", str(out)
    done = subprocess.run([table.REPLAY, "--panel", panel, "--stats", *options, recording],
                          capture_output=True, text=True, errors="replace", check=False)
    return Result(done.returncode, done.stderr, done.stdout, out)


def play(panel: str, script: str, folder: Path, *options: str, files: bool = False) -> Result:
    recording = folder / "script.txt"
    recording.write_text(script)
    return replay(panel, recording, folder, *options, files=files)
