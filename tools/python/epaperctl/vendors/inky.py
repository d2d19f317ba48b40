# SPDX-License-Identifier: GPL-2.0-only
"""Serves Pimoroni's classes Inky, which keep a picture as a NumPy array of ink codes."""
from __future__ import annotations

import functools
import inspect
from types import ModuleType
from typing import Any

from PIL import Image

from ..pictures import INKS, from_codes
from .glass import glass, refusing

RAW = ("_update", "_send_command", "_send_data", "_spi_write", "_spi_write_bytes")
USUAL_SATURATION = 0.5
MOST_CODES = 8
# In place of the picture that set_image() was given, the array that it made, and its saturation
NO_ORIGINAL: Any = (None, None, None)


def _inks(inky: Any, module: ModuleType) -> dict[int, str]:
    """By their codes. On three-colour boards, red and yellow have the same."""
    names = [name for name in INKS if name in (*glass().panel.inks, inky.colour)]
    return {getattr(module, name.upper()): name for name in names if hasattr(module, name.upper())}


def _read_codes(inky: Any) -> Image.Image:
    """The array may have spare rows, and the library does not always give it the right shape."""
    data = inky.buf.astype("uint8").tobytes()
    codes = Image.frombytes("L", (inky.width, len(data) // inky.width), data)
    top = getattr(inky, "offset_y", 0)
    return codes.crop((0, top, inky.width, top + inky.height))


def _to_glass(inky: Any, picture: Image.Image) -> Image.Image:
    # These two mean the opposite of what their names suggest.
    if inky.v_flip:
        picture = picture.transpose(Image.FLIP_LEFT_RIGHT)
    if inky.h_flip:
        picture = picture.transpose(Image.FLIP_TOP_BOTTOM)
    picture = picture.rotate(inky.rotation // 90 * 90, expand=True)
    return picture if picture.size == glass().size else picture.transpose(Image.ROTATE_270)


def adapt(cls: Any, module: ModuleType) -> None:
    # Some classes take a border and a choice not to wait, and then ignore them.
    sets_border = any("border_colour" in getattr(cls, name).__code__.co_names
                      for name in ("setup", "_update") if hasattr(cls, name))
    may_return_early = "busy_wait" in inspect.signature(cls._update).parameters
    dither = cls.set_image

    @functools.wraps(dither)
    def set_image(inky: Any, *arguments: Any, **keywords: Any) -> None:
        dither(inky, *arguments, **keywords)
        given = inspect.signature(dither).bind(inky, *arguments, **keywords).arguments
        image, inky._original = given["image"], NO_ORIGINAL
        # A picture with a small palette was made for the inks, and may hold just their codes.
        if image.mode != "P" or not image.getcolors(MOST_CODES):
            inky._original = (image.convert("RGB").resize((inky.width, inky.height)),
                              inky.buf.tobytes(), given.get("saturation", USUAL_SATURATION))

    @functools.wraps(cls.show)
    def show(inky: Any, busy_wait: bool = True) -> None:
        glass().require((inky.width, inky.height), type(inky).__module__)
        inks = _inks(inky, module)
        hints = {}
        original, dithered, saturation = getattr(inky, "_original", NO_ORIGINAL)
        if dithered == inky.buf.tobytes():
            picture = original if inky.colour != "black" else original.convert("L").convert("RGB")
            # Pimoroni's least saturation is still colourful, where the driver's is grey.
            if saturation != USUAL_SATURATION:
                hints["saturation"] = str(round(25 + 50 * min(max(float(saturation), 0), 1)))
        else:
            picture = from_codes(_read_codes(inky),
                                 {code: INKS[name] for code, name in inks.items()})

        border = inks.get(inky.border_colour, "white")
        if sets_border and border in glass().panel.device.read("borders").split():
            hints["border"] = border
        glass().show(_to_glass(inky, picture), "full", busy_wait or not may_return_early, **hints)

    setattr(set_image, "__signature__", inspect.signature(dither))
    cls.set_image, cls.show = set_image, show
    cls.setup = cls._busy_wait = lambda *arguments, **keywords: glass().wait()
    for name in vars(cls).keys() & RAW:
        setattr(cls, name, refusing(f"raw commands ({name})"))
