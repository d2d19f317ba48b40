# SPDX-License-Identifier: GPL-2.0-only
"""Replays other drivers' recordings to their pictures."""

import lzma
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import Skip, Test, play, replay, table

# Other glass of the same chip and size, which has no recordings and must take these too.
KIN = {"waveshare-2in13-v1": ["epa122250a101a"]}
# What every owner of these boards runs must pass without a replay's tolerance.
STRICT = ("inky-phat-ssd1608", "inky-what-ssd1683")


def check_passes(panel: str, recording: Path, folder: Path) -> None:
    strict = ["--strict"] if recording.parent.name.startswith(STRICT) else []
    result = replay(panel, recording, folder, *strict)
    assert result.status == 0, result.errors
    assert result.stats()["full_refreshes"] != "0"


def check_fails_at(sign: str, panel: str, recording: Path, folder: Path) -> None:
    result = replay(panel, recording, folder)
    assert result.status == 1, f"exit status {result.status}\n{result.errors}"
    if sign.endswith(".png"):
        assert re.findall(r"differs from (\S+)", result.errors)[:1] == [sign], result.errors
    else:
        assert result.rules("violation") == {sign} and not result.mismatches(), result.errors


def check_clear_moves_nothing(recording: Path, folder: Path) -> None:
    """Waveshare's 3.7" shows b.png when its black and white clear runs."""
    before, clear, _ = lzma.decompress(recording.read_bytes()).decode().rpartition("expect white")
    assert clear, "the recording has no clear"
    for picture in "white.png", "b.png":
        (folder / picture).symlink_to(recording.with_name(picture).resolve())
    result = play(recording.parent.name, before + "expect b.png\n", folder)
    assert result.status == 0, result.errors
    assert result.stats()["partial_refreshes"] == "1"


def skip(reason: str, _folder: Path) -> None:
    raise Skip(reason)


def tests() -> Iterator[Test]:
    if not table.has_testdata():
        yield "recordings", partial(skip, "no recordings under EPAPER_TESTDATA")
    if "waveshare-3in7/waveshare" in table.recordings():
        yield ("recording waveshare-3in7/waveshare: its clear leaves the picture, as owners report",
               partial(check_clear_moves_nothing, table.recordings()["waveshare-3in7/waveshare"]))
    panels = table.panels()
    recorded = {name.split("/")[0] for name in table.recordings()}
    for name, recording in table.recordings().items():
        panel = name.split("/")[0]
        if panel not in panels:
            yield f"recording {name}", partial(skip, "no model of this panel")
        elif name in table.peer_faults():
            yield (f"recording {name} shows the peer's own fault",
                   partial(check_fails_at, table.peer_faults()[name], panel, recording))
        else:
            yield f"recording {name}", partial(check_passes, panel, recording)
            twins = [other for other in panels
                     if panels[other].glass == panel and other not in recorded]
            for other in twins + KIN.get(panel, []):
                yield f"recording {name} on {other}", partial(check_passes, other, recording)
