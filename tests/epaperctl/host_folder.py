# SPDX-License-Identifier: GPL-2.0-only
"""How "show" goes through a folder."""

import os
import random
import shutil

from PIL import Image

from harness import SIZE, Panel, finish, refuse, start
from pictures import save


def put(root, name, level):
    """A picture that is told by its level of grey"""
    path = root / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(save(Image.new("RGB", SIZE, (level,) * 3)))


def album(root, *levels):
    for level in levels:
        put(root, f"album/{level}.png", level)
    return Panel(root)


def step(panel, *arguments, **variables):
    """Returns the level that shows, and the messages."""
    panel.fb.write_bytes(b"")
    status, _, errors = finish(start(panel.root, "show", *arguments or ["album"],
                                     variables=variables))
    assert status == 0, errors
    return panel.frame().getpixel((0, 0))[0], errors


def steps(panel, count, *arguments, **variables):
    shown = [step(panel, *arguments, **variables) for _ in range(count)]
    assert not any(errors for _, errors in shown), shown
    return [level for level, _ in shown]


def test_pictures_come_in_order_and_start_again(root):
    panel = album(root, 100, 9, 10)
    put(root, "album/.hidden.png", 1)
    put(root, "album/sub/1.png", 1)
    (root / "album/._9.png").write_bytes(b"\0\5\26\7")
    os.mkfifo(root / "album/pipe")
    before = sorted((root / "album").iterdir())
    assert steps(panel, 4) == [9, 10, 100, 9]
    assert sorted((root / "album").iterdir()) == before


def test_files_come_and_go(root):
    panel, chance = album(root, 50), random.Random(24)
    present, last = {50}, 0
    for _ in range(16):
        for level in {last, chance.randrange(1, 99)} & present if chance.random() < 0.4 else ():
            (root / f"album/{level}.png").unlink()
            present.remove(level)
        new = chance.randrange(1, 99)
        put(root, f"album/{new}.png", new)
        present.add(new)
        last = min((level for level in present if level > last), default=min(present))
        assert steps(panel, 1) == [last]


def test_each_folder_and_panel_has_one_place_by_any_path(root):
    panel = album(root, 1, 2, 3, 4)
    put(root, "other/0\n \xe9.png", 7)
    put(root, "other/" + "x" * 255, 8)
    (root / "link").symlink_to("album")
    paths = ("album", "other", "album/", "other", "link", "other", root / "album")
    assert [step(panel, path)[0] for path in paths] == [1, 7, 2, 8, 3, 7, 4]
    second = Panel(root, 1)
    assert steps(second, 2, "-dspi0.1", "album") + steps(panel, 1, "-dspi0.0", "album") == [1, 2, 1]


def test_bad_files_are_skipped_with_their_cause(root):
    panel = album(root, 1, 2, 6, 7)
    os.truncate(root / "album/2.png", 60)
    (root / "album/3.txt").write_text("a note")
    (root / "album/4.png").touch()
    (root / "album/5.png").symlink_to("gone")
    assert steps(panel, 1) == [1]
    level, errors = step(panel)
    assert level == 6 and errors.count("skipping") == 4, errors
    for cause in ("2.png is truncated", "3.txt is not a picture", "4.png is empty",
                  "5.png: No such"):
        assert cause in errors, errors
    assert steps(panel, 1) == [7]


def test_a_folder_without_a_good_picture(root):
    panel = Panel(root)
    put(root, "album/sub/1.png", 1)
    refuse(root, "album has no pictures; hidden files and subfolders", "show", "album")
    (root / "album/note").write_text("a note")
    status, _, errors = finish(start(root, "show", "album"))
    assert status == 1 and "no file in album is a picture" in errors and not panel.fb.read_bytes()


def test_a_run_that_never_ends_does_not_stop_the_next(root):
    panel = album(root, 1, 2, 3)
    panel.set(sequence="8 7", next="rate-limit 60000")
    process = start(root, "show", "album")
    assert b"rate limit" in process.stderr.readline()
    process.kill()
    process.wait()
    panel.set(sequence="8 8", next="none 0")
    place, = (root / "state").iterdir()
    place.with_name(f".{place.name}.new").write_text("3.p")
    assert steps(panel, 1) == [2] and list((root / "state").iterdir()) == [place]

    place.write_bytes(bytes(4096))
    assert steps(panel, 2) == [1, 2]


def test_a_panel_that_cannot_draw_costs_no_picture(root):
    panel = album(root, 1, 2)
    panel.set(owner="drm")
    refuse(root, "compositor", "show", "album")
    panel.set(owner="fbdev")
    assert steps(panel, 1) == [1]


def test_where_the_place_is_kept(root):
    panel = album(root, 1, 2)
    unset = {"STATE_DIRECTORY": None, "XDG_STATE_HOME": None, "HOME": None}
    cases = [("a/b", {"STATE_DIRECTORY": f"{root}/a/b:{root}/c"})]
    if os.geteuid():
        cases += [("home/.local/state/epaperctl", {"HOME": f"{root}/home"}),
                  ("xdg/epaperctl", {"HOME": f"{root}/home", "XDG_STATE_HOME": f"{root}/xdg"})]
    else:
        cases += [("var/lib/epaperctl", {})]
    for where, variables in cases:
        assert steps(panel, 2, **{**unset, **variables}) == [1, 2]
        assert [path.read_text() for path in (root / where).iterdir()] == ["2.png"]
        shutil.rmtree(root / where)


def test_without_room_for_the_place_the_picture_still_changes(root):
    panel = album(root, *range(1, 9))
    (root / "state").touch()
    seen = set()
    for _ in range(20):
        level, errors = step(panel)
        assert "cannot keep the place" in errors and errors.count("\n") == 1, errors
        seen.add(level)
        if len(seen) > 1:
            break
    assert len(seen) > 1
