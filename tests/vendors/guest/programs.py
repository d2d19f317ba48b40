# SPDX-License-Identifier: GPL-2.0-only
"""usage: programs.py PROGRAM MODEL, in the folder of the checkouts

Calls a program's own display code as the rest of the program does, with two pictures.
"""
import importlib
import os
import runpy
import sys
import tempfile
import types
from unittest import mock

from PIL import Image, ImageDraw

WAVESHARE = "e-Paper/RaspberryPi_JetsonNano/python/lib"


def pictures(size, mode="RGB", colours=("black", "red", "blue", "yellow")):
    for number in (1, 2):
        picture = Image.new("RGB", tuple(size), "white")
        draw = ImageDraw.Draw(picture)
        for row, colour in enumerate(colours):
            draw.rectangle((3, 3 + 20 * row, 30 * number + 9 * row, 18 + 20 * row), colour)
        draw.text((size[0] - 60, size[1] - 14), f"page {number}", "black")
        yield picture.convert(mode, dither=0)


def leave_out(*names):
    """What the display code imports, but does not need"""
    sys.modules.update({name: mock.MagicMock() for name in names})


def inkypi(model):
    sys.path[:0] = ["InkyPi/src"]
    leave_out("plugins.plugin_registry")
    values = {"display_type": model, "image_settings": {}}
    config = types.SimpleNamespace(
        get_config=values.get, update_value=lambda key, value, write: values.update({key: value}))
    if model == "inky":
        display = importlib.import_module("display.inky_display").InkyDisplay(config)
    else:
        # Its installer downloads the module to here.
        importlib.import_module("display.waveshare_epd").__path__.append(
            f"{WAVESHARE}/waveshare_epd")
        display = importlib.import_module("display.waveshare_display").WaveshareDisplay(config)
    for picture in pictures(values["resolution"]):
        display.display_image(picture)


def pwnagotchi(model):
    sys.path[:0] = ["pwnagotchi"]
    module, name = model.split(".")
    display = getattr(importlib.import_module(f"pwnagotchi.ui.hw.{module}"), name)(
        {"ui": {"display": {"color": "black"}, "font": {"name": "DejaVuSans", "size_offset": 0}}})
    with mock.patch("pwnagotchi.ui.fonts.setup"), mock.patch("pwnagotchi.ui.fonts.status_font"):
        layout = display.layout()
    display.initialize()
    for picture in pictures((layout["width"], layout["height"]), "1"):
        display.render(picture)


def inkycal(model):
    sys.path[:0] = ["Inkycal"]
    leave_out("inkycal.loggers")
    display = importlib.import_module("inkycal.display").Display(model)
    for picture in pictures(display.get_display_size(model)[::-1]):
        display.render(picture, picture.rotate(180))


def paperpi(model):
    sys.path[:0] = ["PaperPi/paperpi", "epdlib", "IT8951/src"]
    screen = importlib.import_module("epdlib").Screen(epd=model, vcom=-1.53)
    screen.clearEPD()
    for picture in pictures(screen.resolution):
        screen.writeEPD(picture)


def omni_epd(model):
    sys.path[:0] = ["omni-epd/src", WAVESHARE, "IT8951/src"]
    sys.modules["importlib_resources"] = importlib.import_module("importlib.resources")
    display = importlib.import_module("omni_epd.displayfactory").load_display_driver(model)
    for picture in pictures((display.width, display.height)):
        display.prepare()
        display.display(picture)
        display.sleep()
    display.close()


def mendhak(model):
    sys.path[:0] = ["waveshare-epaper-display", WAVESHARE]
    leave_out("utility")
    os.environ["WAVESHARE_EPD75_VERSION"] = model
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        next(pictures((640, 384) if model == "1" else (800, 480))).save(file.name)
        sys.argv[1:] = [file.name]
        runpy.run_path("waveshare-epaper-display/display.py")


def touch_hat(model):
    """Its examples loop for ever on touches, so this is how they begin."""
    sys.path[:0] = ["Touch_e-Paper_HAT/python/lib"]
    epd = importlib.import_module(f"TP_lib.{model}").EPD()
    epd.init(epd.FULL_UPDATE)
    epd.Clear(0xff)
    first, second = pictures((epd.width, epd.height), "1")
    epd.displayPartBaseImage(epd.getbuffer(first))
    epd.init(epd.PART_UPDATE)
    epd.displayPartial(epd.getbuffer(second))
    epd.sleep()
    epd.Dev_exit()


globals()[sys.argv[1]](sys.argv[2])
