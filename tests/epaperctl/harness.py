# SPDX-License-Identifier: GPL-2.0-only
"""Runs epaperctl on the host, against plain files that stand in for a panel's."""

import os
import subprocess
from pathlib import Path

from PIL import Image

HERE = Path(__file__).resolve().parent
TOP = HERE.parent.parent
BUILD = TOP / "build/epaperctl-tests"
SAMPLES = HERE / "samples"
SIZE = (122, 250)
TIMEOUT = 120

SETTINGS = {
    "mode": "auto", "dither": "auto", "invert": "0", "saturation": "50", "border": "white",
    "animation": "rest", "on_exit": "keep", "full_every": "120", "min_interval_ms": "auto",
    "max_age_s": "86400", "sleep_after_ms": "5000", "rotation": "0", "margins": "0,0,0,0",
}
FILES = {
    "controller": "ssd1680", "size": "122x250", "inks": "black white", "owner": "fbdev",
    "modes": "auto full partial grey", "borders": "white black", "state": "asleep",
    "next": "none 0", "progress": "none 0 0", "sequence": "7 7", "sync": "", "refresh": "",
    "full_refreshes": "3", "partial_refreshes": "40", "errors": "0", "last_error": "none",
    "doubt": "none",
    "temperature": "-2500", "hints": "none", **SETTINGS,
}


class Panel:
    def __init__(self, root, number=0, name="depg0213bn"):
        self.root = root
        self.folder = root / f"sys/bus/spi/devices/spi0.{number}"
        self.fb = root / f"dev/fb{number}"
        card = root / f"dev/dri/card{number}"
        for folder in (self.folder / "graphics" / self.fb.name, self.folder / "drm" / card.name,
                       card.parent, root / "dev/epaper"):
            folder.mkdir(parents=True, exist_ok=True)
        for node, kind in ((self.fb, "fb"), (card, "card")):
            node.touch()
            (root / f"dev/epaper/spi0.{number}-{kind}").symlink_to(node)
        self.set(**FILES, panel=name)

    @classmethod
    def at(cls, root):
        """The first panel, which another process has made"""
        panel = cls.__new__(cls)
        panel.root, panel.fb = root, root / "dev/fb0"
        panel.folder = root / "sys/bus/spi/devices/spi0.0"
        return panel

    def set_property(self, name, number):
        (self.folder / "of_node").mkdir(exist_ok=True)
        (self.folder / "of_node" / name).write_bytes(number.to_bytes(4, "big", signed=True))

    def set(self, **values):
        """In place and in one write, since epaperctl may be reading."""
        for name, value in values.items():
            descriptor = os.open(self.folder / name, os.O_WRONLY | os.O_CREAT, 0o644)
            os.ftruncate(descriptor, os.write(descriptor, f"{value}\n".encode()))
            os.close(descriptor)

    def get(self, name):
        return (self.folder / name).read_text().strip()

    def frame(self):
        data = self.fb.read_bytes()
        assert len(data) == SIZE[0] * SIZE[1] * 4, len(data)
        return Image.frombytes("RGB", SIZE, data, "raw", "BGRX")

    def show(self, data, *options):
        self.fb.write_bytes(b"")
        succeed(self.root, "show", *options, "-", data=data)
        return self.frame()


def start(root, *arguments, variables=None, **streams):
    """A variable that is None is taken out of the environment."""
    # It leaves its memory to exit().
    environment = {**os.environ, "EPAPERCTL_ROOT": str(root), "ASAN_OPTIONS": "detect_leaks=0",
                   "STATE_DIRECTORY": str(root / "state"), **(variables or {})}
    environment = {name: value for name, value in environment.items() if value is not None}
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE,
               **streams}
    return subprocess.Popen([BUILD / "epaperctl", *arguments], cwd=root, env=environment,
                            **streams)


def finish(process, data=b""):
    try:
        out, errors = process.communicate(data, timeout=TIMEOUT)
    finally:
        process.kill()
    return process.returncode, out, (errors or b"").decode(errors="replace")


def succeed(root, *arguments, data=b""):
    status, out, errors = finish(start(root, *arguments), data)
    assert (status, errors) == (0, ""), (arguments, status, errors)
    return out


def refuse(root, message, *arguments, data=b"", status=1):
    """It must fail with one line, which holds the message."""
    found, out, errors = finish(start(root, *arguments), data)
    assert (found, out) == (status, b""), (arguments, message, found, out, errors)
    assert message in errors and errors.count("\n") == 1, (message, errors)
