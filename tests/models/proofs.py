# SPDX-License-Identifier: GPL-2.0-only
"""The tables of proved settings, and the checker that holds a bus log against them."""

import difflib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import Skip, Test, proved, table
from replayer import PANEL, script


def table_is_current(family: str, _folder: Path) -> None:
    if not table.has_testdata():
        raise Skip("no recordings under EPAPER_TESTDATA")
    changes = "\n".join(difflib.unified_diff(
        (table.MODELS / family / "proved.inc").read_text().splitlines(),
        table.make(family).splitlines(), n=0))
    changes += "\n".join(difflib.unified_diff(
        (table.COURSES / f"{family}.tsv").read_text().splitlines(),
        table.make_courses(family).splitlines(), n=0))
    assert not changes, f"run tests/proved/table.py {family}\n{changes}"


def every_glass_has_rows_and_every_row_a_glass(_folder: Path) -> None:
    rows = {(family, proof.glass) for family in table.families()
            for name in ("proved", "cited") for proof in table.read(family, name)}
    assert rows == set(table.panels().values()), rows ^ set(table.panels().values())
    for path in table.MODELS.glob("*/*.inc"):
        count = sum(line.startswith("{") for line in path.read_text().splitlines())
        assert count == len(table.read(path.parent.name, path.stem)), f"{path}: a malformed row"


def check(folder: Path, stated: str, *lines: str, panel: str = PANEL) -> list[proved.Verdict]:
    (folder / "bus.log").write_text(script(*lines))
    (folder / "stated.txt").write_text(stated)
    return proved.check(panel, folder / "bus.log", differences=folder)


def a_recorded_refresh_names_its_recording(folder: Path) -> None:
    verdicts = check(folder, "", "use show-a partial-lut new-b mode-2")
    assert [one.differences for one in verdicts] == [[], []], verdicts
    assert proved.sources(verdicts) == {(PANEL, mode): [f"{PANEL}/gxepd2"]
                                        for mode in ("full", "partial")}


def a_difference_passes_only_if_stated(folder: Path) -> None:
    lines = "send 74 54", "use new-a full"
    for stated, passes in [("", False), (f"{PANEL} partial 74 54 why", False),
                           (f"{PANEL} full 74 55 why", False), ("other full 74 54 why", False),
                           (f"other,{PANEL} grey,full 74 54 why", True)]:
        verdict, = check(folder, stated, "use init", *lines)
        assert verdict.differences == [("74", "54", "-", "why" if passes else None)], verdict
        assert verdict.passes == passes
    assert len(proved.unused([verdict], folder)) == 3


def a_cited_refresh_must_be_stated(folder: Path) -> None:
    verdict, = check(folder, "", "use depg grey-lut grey-voltages grey-planes mode-1")
    assert ("recording", "none") in [one[:2] for one in verdict.differences], verdict
    assert not verdict.passes


def bad_logs_and_reasons_are_refused(folder: Path) -> None:
    for stated, line, cause in [("", "use init", "no refresh"),
                                ("", "send 30", "violation otp"),
                                (f"{PANEL} full 74 54", "use show-a", "stated.txt:1: not PANEL")]:
        try:
            check(folder, stated, line)
        except table.Refused as error:
            assert cause in str(error), error
        else:
            raise AssertionError(f"no refusal with '{cause}'")


def tests() -> Iterator[Test]:
    for family in table.families():
        yield f"proved: the table of {family} is current", partial(table_is_current, family)
    for test in (every_glass_has_rows_and_every_row_a_glass, a_recorded_refresh_names_its_recording,
                 a_difference_passes_only_if_stated, a_cited_refresh_must_be_stated,
                 bad_logs_and_reasons_are_refused):
        yield f"proved: {test.__name__.replace('_', ' ')}", test
