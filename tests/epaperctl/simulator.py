# SPDX-License-Identifier: GPL-2.0-only
"""Boots the simulator for a script in guest/, and collects the TAP that it prints."""

import re
import subprocess
import tempfile
from pathlib import Path

import pictures
from harness import HERE, SAMPLES, SETTINGS, SIZE, TOP
from PIL import Image

BOOTS = {
    "panel": ["--firmware", SAMPLES / "version-1.bin"],
    "frame": ["--no-console"],
    "probe": ["--no-overlay", "--no-console", "--board", "gpio-label=pinctrl-rp1"],
    # The overlay of the 13.3" empties the bus's list of selects.
    "selects": ["--panel", "waveshare-13in3e", "--glass", "waveshare-7in3e", "--no-console",
                "--set", "compatible=waveshare,epd-7in3e"],
}

# The host tries every variant; these show each decoder at work in the guest.
SHOWN = ("palette.png", "rgba.png", "exif-6.jpg", "cmyk.jpg", "24-bit.bmp", "plain.gif")


def write_pictures(folder):
    files = {**pictures.lossless(), **pictures.jpegs()}
    (folder / "good").mkdir(parents=True)
    for name in SHOWN:
        (folder / "good" / name).write_bytes(files[name])
    (folder / "huge.png").write_bytes(pictures.oversized()["huge.png"])
    (folder / "other.png").write_bytes(pictures.save(pictures.clean(2)))
    (folder / "red.png").write_bytes(pictures.save(Image.new("RGB", SIZE, "red")))
    (folder / "settings").write_text("".join(f"{key} {value}\n" for key, value in SETTINGS.items()))
    # As the model gives its glass: 0 for black, 1 for white.
    inks = bytes(value & 1 for value in pictures.clean().convert("L").tobytes())
    (folder / "clean.glass").write_bytes(inks)


def boot(name):
    """Returns each test's name, and what it printed if it failed."""
    with tempfile.TemporaryDirectory(prefix="epaperctl-") as temporary:
        folder = Path(temporary)
        write_pictures(folder / "pictures")
        done = subprocess.run(
            [TOP / "tools/sim/epaper-sim", "--panel", "depg0213bn", "--out", folder / "out",
             "--speed", "20", *BOOTS[name], "--copy", folder / "pictures",
             "--copy", HERE / "guest", "--copy", TOP / "tests/tap.sh",
             "--", f"sh guest/{name}.sh"],
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
        printed = folder / "out/stdout"
        tap = printed.read_text(errors="replace") if printed.exists() else ""

    results = [(f"guest {name}: {test}", re.sub("(?m)^# ?", "", notes) if failed else None)
               for failed, test, notes in re.findall(r"(?m)^(not )?ok \d+ (.*)\n((?:#.*\n)*)", tap)]
    clean = done.returncode == 0 and f"1..{len(results)}\n" in tap
    return results + [(f"guest {name}: runs to its end, with no rule broken",
                       None if clean else "\n".join(done.stdout.splitlines()[-8:]))]
