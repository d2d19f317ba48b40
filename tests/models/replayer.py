# SPDX-License-Identifier: GPL-2.0-only
"""epaper-replay itself: its files, its figures and its answers to bad input."""

import lzma
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PIL import Image

import harness
from cases import Case, read_family
from harness import Result, Test

play = partial(harness.play, files=True)
replay = partial(harness.replay, files=True)

PANEL = "depg0213bn"
RESET = "reset 0\ndelay 2000\nreset 1\ndelay 20000\n"
BAD_LINES = {
    "cmd 1": "'1' is not a byte",
    "cmd 12 13": "'13' is too much for cmd",
    "data": "a byte is missing",
    "data 00*0": "'00*0' is not a byte",
    "delay -1": "'-1' is not a number",
    "reset 2": "'2' is not a number from 0 to 1",
    "wait 0 70": "wait polls with 71",
    "frobnicate": "'frobnicate' is not one of cmd, data",
    "expect absent.png": "absent.png: No such file",
    "set speed=0": "speed=0: takes 1 to",
    "set fault=gremlins": "takes busy-stuck,",
    "#! power 2": "'2' is not a number from 0 to 1",
    "chips 2": "this panel has no second chip",
    "packet 60 00": "this panel takes no packets",
    "again 0": "again must follow the read of a register",
    "pictures paper": "'paper' is not ram or glass",
    "set fault=miso-low": "on an IT8951 also",
    "set lut=seventeen-letters": "takes up to 16 characters",
    "# read-ignored x": "'x' is not a number",
    "set colour=1": "no such option; there are",
}


def script(*lines: str) -> str:
    macros, _ = read_family("ssd16xx")
    case = Case("")
    for line in lines:
        case.add(line, macros)
    return "\n".join(case.script) + "\n"


def assert_refused(result: Result, cause: str) -> None:
    assert result.status == 2 and cause in result.errors, result.errors
    assert result.errors.count("\n") == 1, result.errors
    assert not result.out.exists()


def bad_line(line: str, cause: str, folder: Path) -> None:
    result = play(PANEL, f"{RESET}{line}\n", folder)
    assert_refused(result, cause)
    assert "script.txt:5: " in result.errors, result.errors


def bad_files_and_arguments(folder: Path) -> None:
    assert_refused(play("nonesuch", RESET, folder), f" {PANEL} ")
    assert_refused(play(PANEL, RESET, folder, "--model", "ink=blue"), "red or yellow")
    assert_refused(play(PANEL, RESET, folder, "--hz", "4M"), "--hz takes")
    assert_refused(play(PANEL, "# nothing\n", folder), "no traffic")
    assert_refused(play(PANEL, "cmd 12\0", folder), "not a recording")
    assert_refused(replay(PANEL, folder / "absent", folder), "No such file")
    (folder / "cut.xz").write_bytes(lzma.compress(RESET.encode())[:-8])
    assert_refused(replay(PANEL, folder / "cut.xz", folder), "cut short")
    Image.new("L", (250, 122)).save(folder / "turned.png")
    assert_refused(play(PANEL, "expect turned.png", folder), "250x122, but the panel is 122x250")


def one_wrong_pixel_fails(folder: Path) -> None:
    picture = Image.new("L", (122, 250), 255)
    picture.save(folder / "a.png")
    assert play(PANEL, "expect a.png\r\n", folder).status == 0
    picture.putpixel((121, 7), 170)
    picture.save(folder / "a.png")
    result = play(PANEL, "expect a.png", folder)
    assert result.status == 1 and "1 pixels, first at 121,7" in result.errors, result.errors
    coloured = Image.new("RGB", (122, 250), "white")
    coloured.save(folder / "b.png")
    coloured.putpixel((3, 249), (255, 255, 254))
    coloured.save(folder / "c.png")
    result = play(PANEL, "expect b.png\nexpect c.png\nexpect c.png\nexpect b.png", folder)
    assert [line.partition("from ")[2] for line in result.mismatches()] == [
        "c.png in 1 pixels, first at 3,249"] * 2, result.errors


def steps_are_timed(folder: Path) -> None:
    text = script("step init", "use init", "step full", "delay 1000", "use new-a full", "delay 999")
    result = play(PANEL, text, folder, "--hz", "8000000")
    # A byte takes 1 us; the booster takes 96 and 140 ms around the waveform.
    assert (result.out / "steps").read_text().splitlines() == [
        f"init 22 0 {22000 + 2000 + 22} 0",
        f"full 4009 1 {1000 + 4009 + 96000 + 4012000 + 140000} 4012000",
    ], (result.out / "steps").read_text()


def an_ignored_read_reaches_the_chip(folder: Path) -> None:
    assert play(PANEL, script("use init", "hz 2000000", "chips 1", "cmd 2F", "# read-ignored 1"),
                folder).status == 0
    result = play(PANEL, script("use init", "hz 2000000", "cmd 2F", "# read-ignored 2"), folder)
    assert result.rules("violation") == {"read-length"}, result.errors


def bus_replays_to_the_same_glass(folder: Path) -> None:
    first = play(PANEL, script("use show-a"), folder)
    second = replay(PANEL, first.out / "bus.txt", folder / "again", "--strict")
    assert second.status == 0 and second.stats() == first.stats(), second.errors
    assert (first.out / "stats").read_text() == first.output
    assert (first.out / "glass.png").read_bytes() == (second.out / "glass.png").read_bytes()


def random_windows_reach_the_glass(ping_pong: int, folder: Path) -> None:
    rng = random.Random(ping_pong)
    picture = Image.new("1", (128, 250), 1)
    picture.paste(0, (0, 0, 4, 1))
    lines = ["use show-a partial-lut"]
    for number in range(20):
        left, right = sorted(rng.choices(range(16), k=2))
        top, bottom = sorted(rng.choices(range(250), k=2))
        size = (8 * (right - left + 1), bottom - top + 1)
        bits = rng.randbytes(size[0] * size[1] // 8)
        picture.paste(Image.frombytes("1", size, bits), (8 * left, top))
        picture.crop((0, 0, 122, 250)).save(folder / f"{number}.png")
        lines += [f"send 44 {left:02X} {right:02X}", f"send 45 {top:02X} 00 {bottom:02X} 00"]
        for plane, then in ("24", "use mode-2"), ("26", "#"), ("24", f"expect {number}.png"):
            lines += [f"send 4E {left:02X}", f"send 4F {top:02X} 00",
                      f"send {plane} {bits.hex(' ')}", then]
    result = play(PANEL, script(*lines), folder, "--strict", "--model", f"ping-pong={ping_pong}")
    assert result.status == 0, result.errors


def random_traffic_is_survived(panel: str, folder: Path) -> None:
    rng = random.Random(panel)
    commands = bytes.fromhex("01 03 04 10 11 12 1A 20 21 22 24 26 27 32 37 3C 44 45 4E 4F")
    lines = ["set custom-waveform=1"]
    for _ in range(2000):
        data = rng.randbytes(rng.choice([0, 1, 1, 1, 2, 2, 3, 4, 10, 29, 153, 227]))
        lines += [f"send {rng.choice(commands):02X} {data.hex(' ')}",
                  rng.choices(["delay 4000000000", "use go", "read 00 00", "use pulse",
                               "set fault=power-loss"], [80, 10, 5, 4, 1])[0]]
    result = play(panel, script(*lines), folder, "--strict")
    assert result.status == 1 and "length" in result.rules("violation"), result.errors[-500:]
    assert int(result.stats()["full_refreshes"]) + int(result.stats()["partial_refreshes"])


def tests() -> Iterator[Test]:
    for line, cause in BAD_LINES.items():
        yield f"replayer: refuses '{line}'", partial(bad_line, line, cause)
    for test in (bad_files_and_arguments, one_wrong_pixel_fails, steps_are_timed,
                 an_ignored_read_reaches_the_chip, bus_replays_to_the_same_glass):
        yield f"replayer: {test.__name__.replace('_', ' ')}", test
    for ping_pong in 0, 1:
        yield (f"ssd16xx: random windows reach the glass, ping-pong={ping_pong}",
               partial(random_windows_reach_the_glass, ping_pong))
    for panel in "epa122250a101a", PANEL, "waveshare-1in54-v2", "aes400300b00":
        yield (f"ssd16xx: random traffic is survived ({panel})",
               partial(random_traffic_is_survived, panel))
