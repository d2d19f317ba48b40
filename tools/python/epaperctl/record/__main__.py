# SPDX-License-Identifier: GPL-2.0-only
"""Runs a script on Waveshare's, Pimoroni's or Adafruit's Python library with no hardware,
and writes what the library sends as a recording."""
from __future__ import annotations

import argparse
import lzma
import runpy
import struct
import subprocess
import sys
import time
from pathlib import Path

from . import boards, pictures
from .wires import wires

EXAMPLE = """The script names its steps, and says what the glass must show:

    from epaperctl import record
    from waveshare_epd import epd2in13_V4

    epd = epd2in13_V4.EPD()
    picture = record.card((epd.width, epd.height))
    record.step("init")
    epd.init()
    record.step("full")             # or clear, fast, grey, partial, wake
    epd.display(epd.getbuffer(picture))
    record.expect(picture)
    record.step("sleep")
    epd.sleep()

An expected picture is in the RAM's orientation and in pure inks: #555 and #aaa for greys, #0f0 for
green, #ff8000 for orange. It is written beside the recording, where "epaper-sim --replay" finds it.

Adafruit's library needs adafruit-circuitpython-framebuf. Give it board.SPI(), no SRAM, and
digitalio's pins on board.CE0 (CS), D22 (D/C), D27 (RST) and D17 (BUSY)."""


def eeprom(text: str) -> bytes:
    try:
        width, height, colour, variant = map(int, text.split(","))
        return struct.pack("<HHBBB22p", width, height, colour, 12, variant, b"")
    except struct.error as error:
        raise ValueError from error


def byte(text: str) -> int:
    value, = bytes.fromhex(text)
    return value


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m epaperctl.record", description=__doc__, epilog=EXAMPLE,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--busy", required=True, choices=("low", "high"),
                        help="BUSY's level while the chip works: high on SSD16xx, else low")
    parser.add_argument("--peer", metavar="TEXT", help="the library's name, address and licence")
    parser.add_argument("--eeprom", type=eeprom, default=b"", metavar="W,H,COLOUR,VARIANT",
                        help="the numbers in an Inky's EEPROM")
    parser.add_argument("--answer", type=byte, default=0, metavar="XX",
                        help="what the library gets when it reads from the chip")
    parser.add_argument("out", type=Path, metavar="OUT", help="NAME.txt, or NAME.txt.xz to pack it")
    parser.add_argument("script", type=Path, metavar="SCRIPT")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, metavar="ARGUMENT")
    options = parser.parse_args()
    if not options.out.name.endswith((".txt", ".txt.xz")) or len(options.out.name.split()) > 1:
        parser.error(f"OUT must be NAME.txt or NAME.txt.xz without spaces, not {options.out.name}")
    if not options.script.is_file():
        parser.error(f"there is no script {options.script}")
    return options


def origin(file: Path) -> str:
    """Names the library's file, and its commit if it is unchanged in a checkout."""
    def git(*arguments: str) -> str:
        try:
            return subprocess.run(["git", "-C", file.parent, *arguments, "--", file.name],
                                  capture_output=True, text=True, check=False).stdout.strip()
        except OSError:
            return ""

    name = git("ls-files", "--full-name")
    if not name or git("diff", "--name-only", "HEAD"):
        return f"# file: {name or file.name}\n"
    return f"# file: {name}\n# commit: {git('rev-parse', 'HEAD').split()[0]}\n"


def run(script: Path, arguments: list[str]) -> None:
    sys.argv = [str(script), *arguments]
    sys.path.insert(0, str(script.resolve().parent))
    sleep = time.sleep
    setattr(time, "sleep", wires.delay)
    try:
        runpy.run_path(str(script), run_name="__main__")
    except SystemExit as end:
        if end.code:
            raise
    finally:
        time.sleep = sleep


def write(out: Path, header: str) -> None:
    prefix = out.name.partition(".")[0] + "-"
    text = header + wires.text()
    out.parent.mkdir(parents=True, exist_ok=True)
    for name, picture in pictures.items():
        picture.save(out.with_name(prefix + name), optimize=True)
    data = text.replace("\nexpect ", f"\nexpect {prefix}").encode()
    out.write_bytes(lzma.compress(data) if out.suffix == ".xz" else data)


def main() -> None:
    options = parse()
    out = options.out.resolve()
    wires.busy_level = int(options.busy == "high")
    wires.answer = options.answer
    boards.install(options.eeprom)
    run(options.script, options.arguments)
    if not wires.sender:
        sys.exit(f"{options.script} sent no command, so nothing is written")
    if not pictures:
        print("the script never calls record.expect(), so a replay will check no picture",
              file=sys.stderr)
    peer = f"# peer: {' '.join(options.peer.split())}\n" if options.peer else ""
    try:
        write(out, f"{peer}{origin(wires.sender)}# spi-hz: {wires.hz}\n")
    except OSError as error:
        sys.exit(f"cannot write {options.out}: {error.strerror}")


if __name__ == "__main__":
    main()
