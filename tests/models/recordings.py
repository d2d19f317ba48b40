# SPDX-License-Identifier: GPL-2.0-only
"""Replays other drivers' recordings to their pictures."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import Skip, Test, replay, table

# Other glass of the same chip and size, which has no recordings and must take these too.
KIN = {"waveshare-2in13-v1": ["epa122250a101a"]}


def check_passes(panel: str, recording: Path, folder: Path) -> None:
    result = replay(panel, recording, folder)
    assert result.status == 0, result.errors
    assert result.stats()["full_refreshes"] != "0"


def check_fails_at(sign: str, panel: str, recording: Path, folder: Path) -> None:
    result = replay(panel, recording, folder)
    assert result.status == 1, f"exit status {result.status}\n{result.errors}"
    if sign.endswith(".png"):
        assert re.findall(r"differs from (\S+)", result.errors)[:1] == [sign], result.errors
    else:
        assert result.rules("violation") == {sign} and not result.mismatches(), result.errors


def skip(reason: str, _folder: Path) -> None:
    raise Skip(reason)


def tests() -> Iterator[Test]:
    if not table.has_testdata():
        yield "recordings", partial(skip, "no recordings under EPAPER_TESTDATA")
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
