# SPDX-License-Identifier: GPL-2.0-only
"""Replays other drivers' recordings to their pictures."""

import os
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import HERE, TOP, Skip, Test, replay

RECORDINGS = Path(os.environ.get("EPAPER_TESTDATA", TOP.parent / "shared")) / "recordings"

# Panels that have no recordings of their own, by the panel whose chip and size they share.
TWINS = {
    "waveshare-2in13-v1": "epa122250a101a",
    "waveshare-4in2-v2": "aes400300b00",
    "waveshare-7in5-bc": "htew075c21",
}


def peer_faults() -> dict[str, str]:
    lines = (HERE / "peer-faults").read_text().splitlines()
    return dict(line.split() for line in lines if line and not line.startswith("#"))


def check_passes(panel: str, recording: Path, folder: Path) -> None:
    result = replay(panel, recording, folder)
    assert result.status == 0, result.errors
    assert result.stats()["full_refreshes"] != "0"


def check_fails_at(picture: str, panel: str, recording: Path, folder: Path) -> None:
    result = replay(panel, recording, folder)
    assert result.status == 1, f"exit status {result.status}\n{result.errors}"
    assert re.findall(r"differs from (\S+)", result.errors)[:1] == [picture], result.errors


def skip(_folder: Path) -> None:
    raise Skip("no recordings under EPAPER_TESTDATA")


def tests() -> Iterator[Test]:
    if not RECORDINGS.is_dir():
        yield "recordings", skip
    faults = peer_faults()
    for recording in sorted(RECORDINGS.glob("*/*.txt*")):
        panel = recording.parent.name
        name = f"{panel}/{recording.name.partition('.')[0]}"
        if name in faults:
            yield (f"recording {name} shows the peer's own fault",
                   partial(check_fails_at, faults[name], panel, recording))
            continue
        yield f"recording {name}", partial(check_passes, panel, recording)
        if panel in TWINS:
            yield (f"recording {name} on {TWINS[panel]}",
                   partial(check_passes, TWINS[panel], recording))
