# SPDX-License-Identifier: GPL-2.0-only
"""usage: observe.py vendor|ours OUT PROGRAM [ARGUMENT]...

Runs a program, and notes the glass after each call that shows a picture: as a place in
OUT/bus.txt, or under "epaperctl run" as OUT/N.png. So that the two can be equal, each picture is
first reduced to pure inks, and clocks and chance stand still.
"""
import atexit
import datetime
import functools
import inspect
import logging
import os
import random
import re
import runpy
import sys
import time
import types
from importlib.machinery import SourceFileLoader
from pathlib import Path
from unittest import mock

from PIL import Image, ImageFont

# Some examples go on for ever.
MOST_PICTURES = 25
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
MODEL = Path("/sys/kernel/debug/epaper-sim/0/glass")
SHOWS = re.compile("^(?!turn_?on|ondisplay).*display(?!_base_color|_num)|^show$", re.IGNORECASE)
INKS = {"black": "000000", "white": "ffffff", "red": "ff0000", "yellow": "ffff00",
        "green": "00ff00", "blue": "0000ff", "orange": "ff8000"}
# By the model's codes
GLASS = ["000000", "ffffff", "555555", "aaaaaa", "ff0000", "ffff00", "00ff00", "0000ff", "ff8000"]

side, out = sys.argv[1], Path(sys.argv[2])
size = tuple(map(int, os.environ["PANEL_SIZE"].split("x")))
count = depth = 0


def snap():
    global count
    count += 1
    if side == "vendor":
        wires.events.append("# glass")
        return
    if vendors := sys.modules.get("epaperctl.vendors.glass"):
        vendors.glass().finish()
    if MODEL.exists():
        glass = Image.frombytes("P", size, MODEL.read_bytes())
        glass.putpalette(bytes.fromhex("".join(GLASS)))
    else:
        frame = Path(os.environ["EPAPERCTL_ROOT"], "dev/fb0").read_bytes()
        glass = Image.frombytes("RGB", size, frame, "raw", "BGRX")
    glass.save(out / f"{count}.png", compress_level=1)


def pure(image, name, planes):
    if "4Gray" in name:
        return image.convert("L").point([tone for tone in (0, 0x80, 0xc0, 0xff) for _ in range(64)])
    inks = os.environ["PANEL_INKS"].split()
    if image.mode == "1" or (image.mode == "P" and name == "set_image"):
        return image
    palette = Image.new("P", (1, 1))
    palette.putpalette(bytes.fromhex("".join(INKS[ink] for ink in inks[:2 if planes else None])))
    return image.convert("RGB").quantize(palette=palette, dither=0).convert("RGB")


def watch(cls, name, method):
    signature = inspect.signature(method)
    has_planes = len(os.environ["PANEL_INKS"].split()) == 3 and name != "set_image"

    @functools.wraps(method)
    def call(self, *arguments, **keywords):
        global depth
        if name.startswith("getbuffer") and len(arguments) > 1:
            return method(self, *arguments)
        if not SHOWS.search(name):
            image = pure(arguments[0], name, has_planes)
            if name == "set_image" and image.mode != "P" and "saturation" in str(signature):
                # At any other saturation the library dithers even pure inks.
                return method(self, inky_orange(image), 0 if side == "vendor" else 0.5)
            return method(self, image)
        depth += 1
        result = method(self, *arguments, **keywords)
        depth -= 1
        if not depth:
            snap()
        if count == MOST_PICTURES:
            sys.exit()
        return result

    call.__signature__ = signature
    setattr(cls, name, call)


def inky_orange(image):
    return Image.frombytes("RGB", image.size, bytes(
        value for pixel in image.getdata()
        for value in ((255, 140, 0) if pixel == (255, 128, 0) else pixel)))


def watch_imports():
    run = SourceFileLoader.exec_module

    def exec_module(loader, module):
        run(loader, module)
        for cls in list(vars(module).values()):
            if (isinstance(cls, type) and cls.__module__ == module.__name__ and
                    {"getbuffer", "_send_command"} & vars(cls).keys()):
                for name, method in list(vars(cls).items()):
                    if callable(method) and (SHOWS.search(name) or
                                             name.startswith(("getbuffer", "set_image"))):
                        watch(cls, name, method)

    SourceFileLoader.exec_module = exec_module


def stand_still():
    class Noon(datetime.datetime):
        @classmethod
        def now(cls, tz=None):
            return cls(2026, 3, 4, 12, 0, tzinfo=tz)

    strftime = time.strftime
    time.strftime = lambda form, *_: strftime(form, Noon.now().timetuple())
    time.sleep = lambda seconds: side == "vendor" and wires.delay(min(seconds, 2))
    datetime.datetime = Noon
    random.seed(1)


def supply_what_is_missing():
    """Checkouts may lack their large fonts, and Debian 12 lacks what Pimoroni takes from PyPI."""
    truetype = ImageFont.truetype
    ImageFont.truetype = lambda font, *rest, **more: truetype(
        font if os.path.exists(font) else FONT, *rest, **more)
    for name in ("font_fredoka_one", "font_hanken_grotesk", "font_intuitive",
                 "font_source_sans_pro", "font_source_serif_pro"):
        module = sys.modules[name] = types.ModuleType(name)
        module.__getattr__ = lambda _: FONT
    for name in ("gpiod", "gpiod.line", "gpiodevice", "smbus2", "smbus", "gpiozero", "spidev",
                 "RPi", "RPi.GPIO", "IT8951.img_manip", "distutils.command.build_scripts"):
        sys.modules[name] = mock.MagicMock()
    sys.modules["gpiod.line"].Value = types.SimpleNamespace(ACTIVE=1, INACTIVE=0)
    sys.modules["smbus2"].SMBus().read_i2c_block_data.return_value = list(
        bytes.fromhex(os.environ.get("INKY_EEPROM", "")))


def finish():
    snap()
    if side == "vendor":
        (out / "bus.txt").write_text(wires.text())


def note_logged_errors():
    """The examples log an error, and exit as if all went well."""
    class Handler(logging.Handler):
        def emit(self, record):
            if isinstance(record.msg, Exception):
                (out / "error").write_text(repr(record.msg))

    logging.basicConfig(level=logging.INFO, handlers=[Handler()])


out.mkdir(parents=True, exist_ok=True)
supply_what_is_missing()
stand_still()
note_logged_errors()
if side == "vendor":
    sys.path.append(str(Path(__file__).resolve().parents[3] / "tools/python"))
    from epaperctl.record import boards, wires
    wires.busy_level = int(os.environ["PANEL_BUSY"])
    wires.answer = int("4in2b_V2_old" not in sys.argv[3])
    boards.install(bytes.fromhex(os.environ["INKY_EEPROM"]))
watch_imports()
atexit.register(finish)
sys.argv = sys.argv[3:]
sys.path[0] = os.path.dirname(os.path.abspath(sys.argv[0]))
runpy.run_path(os.path.abspath(sys.argv[0]), run_name="__main__")
