# SPDX-License-Identifier: GPL-2.0-only
"""Recordings with their steps in another order must pass, and doctored ones must fail."""

import lzma
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from harness import Result, Test, play
from recordings import RECORDINGS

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


# By recording: the steps of another order, in which every picture still comes out.
ORDERS = {
    "depg0213bn/gxepd2": (0, 1, 6, 7, 8, 6, 7, 8),
    "gdew027w3/gxepd2": (0, 1, 2, 3, 6, 7, 8),
    "gdew027w3/waveshare": (0, 1, 3, 2),
    "waveshare-2in13-v1/gxepd2": (0, 1, 2, 3),
    "waveshare-2in13-v1/waveshare": (0, 2, 3, 7, 4, 8, 10),
    "waveshare-2in13-v4/waveshare": (0, 2, 6, 3, 9, 10),
    "waveshare-4in2-v2/gxepd2": (0, 1, 2, 3, 6, 7, 8, 6),
    "waveshare-4in2-v2/waveshare-grey": (2, 4, 3, 5, 7, 2, 3),
    "waveshare-7in5-bc/gxepd2": (0, 1, 2, 6),
}

# The recording, what is wrong, the edit, and the rule that tells; None for the picture alone.
DOCTORED: list[tuple[str, str, Edit, str | None]] = [
    ("depg0213bn/gxepd2", "a wrong LUT byte", spoil("partial", "32", 60), "lut-unknown"),
    ("depg0213bn/gxepd2", "a wrong pixel", spoil("partial", "24", 5), None),
    ("depg0213bn/gxepd2", "no wait", drop_wait("partial", "20"), "busy"),
    ("depg0213bn/gxepd2", "no window", drop("partial", "44", "45"), None),
    ("depg0213bn/gxepd2", "no old image", drop("partial", "26"), "old-image-stale"),
    ("depg0213bn/gxepd2", "no 12", drop("full", "12"), "no-soft-reset"),
    ("depg0213bn/gxepd2", "an OTP write", add("sleep", "30"), "otp"),
    ("waveshare-2in13-v1/gxepd2", "a wrong byte in a LUT that never runs",
     spoil("partial", "32", 16), "lut-unknown"),
    ("waveshare-2in13-v1/gxepd2", "no second write of a window",
     replace("partial", rf"(cmd FF\n(?:.*\n)*?){command('24')}", r"\1"), None),
    ("waveshare-2in13-v1/waveshare", "no window", drop("clear", "44", "45"), "register-unset"),
    ("waveshare-4in2-v2/waveshare", "no first window", drop("init", "44", "45"), "register-unset"),
    ("waveshare-4in2-v2/waveshare", "no old image", drop("full", "26"), "old-image"),
    ("waveshare-4in2-v2/waveshare", "no wait for 12", drop_wait("init", "12"), "busy"),
    ("waveshare-4in2-v2/waveshare-grey", "no soft start", drop("init-grey", "0C"), "soft-start"),
    ("gdew027w3/gxepd2", "a wrong LUT byte", spoil("partial", "22", 0, 0x20), "unproven-waveform"),
    ("gdew027w3/gxepd2", "a wrong byte in a LUT that never runs", spoil("full", "21", 1),
     "unproven-waveform"),
    ("gdew027w3/gxepd2", "no old image", drop("partial", "14"), "old-mismatch"),
    ("gdew027w3/gxepd2", "a block write", replace("partial", "cmd 15\nbytes", "cmd 15\ndata"),
     "select-per-byte"),
    ("gdew027w3/waveshare-grey", "a wrong border LUT", spoil("grey", "25", 1), "unproven-waveform"),
    ("gdew027w3/waveshare", "an OTP write", add("full", "A1"), "otp"),
    ("waveshare-4in2-v1/waveshare", "a wrong VCOM LUT", spoil("init", "20", 0),
     "unproven-waveform"),
    ("waveshare-7in5-bc/gxepd2", "no window", drop("partial", "90"), "ram-size"),
    ("waveshare-7in5-bc/gxepd2", "the flash left open",
     replace("partial", rf"(cmd AB\n){command('65')}", r"\1"), "flash-write"),
    ("waveshare-7in5-bc/waveshare", "no wait", drop_wait("full", "12"), "busy"),
]


def play_edited(name: str, edit: Edit, folder: Path) -> Result:
    recording = next(RECORDINGS.glob(f"{name}.txt*"))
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
    if not RECORDINGS.is_dir():
        return
    for name, order in ORDERS.items():
        yield f"variation: {name} in another order", partial(check_passes, name, steps(*order))
    for name, flaw, edit, rule in DOCTORED:
        yield f"variation: {name} fails with {flaw}", partial(check_fails, name, edit, rule)
