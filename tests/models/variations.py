# SPDX-License-Identifier: GPL-2.0-only
"""Recordings with their steps in another order must pass, and doctored ones must fail."""

import lzma
import re
import runpy
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from harness import HERE, Result, Test, play, table

Edit = Callable[[str], str]

DATA = r"(?:#.*\n)*(?:data|bytes) "


def command(code: str) -> str:
    """A pattern for a command with all its data."""
    return rf"cmd {code}\n(?:{DATA}.*\n)*"


def replace(step: str, pattern: str, new: str | Callable[[re.Match[str]], str]) -> Edit:
    """Replaces the first match after the first step of that name begins."""
    def edit(text: str) -> str:
        start = text.index(f"step {step}\n")
        rest, count = re.subn(pattern, new, text[start:], count=1)
        assert count, f"no {pattern} after step {step}"
        return text[:start] + rest
    return edit


def drop(step: str, *codes: str) -> Edit:
    return replace(step, "".join(map(command, codes)), "")


def drop_wait(step: str, code: str) -> Edit:
    return replace(step, rf"(cmd {code}\n(?:.*\n)*?)wait .*\n", r"\1")


def add(step: str, code: str) -> Edit:
    return replace(step, r"\n", f"\ncmd {code}\n")


def spoil(step: str, code: str, index: int, bits: int = 0x01) -> Edit:
    return replace(step, rf"(cmd {code}\n{DATA}(?:\w\w ){{{index}}})(\w\w)",
                   lambda found: f"{found[1]}{int(found[2], 16) ^ bits:02X}")


def steps(*numbers: int) -> Edit:
    """Keeps these steps, counted from 0, in this order."""
    def edit(text: str) -> str:
        header, *all_steps = re.split(r"(?m)^(?=step )", text)
        return header + "".join(all_steps[number] for number in numbers)
    return edit


def play_edited(name: str, edit: Edit, folder: Path) -> Result:
    recording = table.recordings()[name]
    text = recording.read_bytes()
    if recording.suffix == ".xz":
        text = lzma.decompress(text)
    for picture in recording.parent.glob("*.png"):
        (folder / picture.name).symlink_to(picture.resolve())
    return play(recording.parent.name, edit(text.decode()), folder)


def check_passes(name: str, edit: Edit, folder: Path) -> None:
    result = play_edited(name, edit, folder)
    assert result.status == 0, result.errors


def check_fails(name: str, edit: Edit, rule: str | None, folder: Path) -> None:
    result = play_edited(name, edit, folder)
    assert result.status == 1, f"exit status {result.status}\n{result.errors}"
    assert rule in result.rules("violation") if rule else result.mismatches(), result.errors


def tests() -> Iterator[Test]:
    if not table.has_testdata():
        return
    for path in sorted(HERE.glob("*/variations.py")):
        family = runpy.run_path(str(path))
        for name, order in family["ORDERS"].items():
            yield f"variation: {name} in another order", partial(check_passes, name, steps(*order))
        for name, flaw, edit, rule in family["DOCTORED"]:
            yield f"variation: {name} fails with {flaw}", partial(check_fails, name, edit, rule)
