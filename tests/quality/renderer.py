# SPDX-License-Identifier: GPL-2.0-only
"""The driver's renderer, built for the host and called on Pillow's pictures."""
import ctypes
import functools
import os
import subprocess
from pathlib import Path

from PIL import Image

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[1]
OUT = TOP / "build/quality"
DATA = Path(os.environ.get("EPAPER_TESTDATA", TOP.parent / "shared"))
FONTS = Path("/usr/share/fonts/truetype/dejavu")

# Both in the order of the driver's enums.
DITHERS = ["auto", "none", "ordered", "diffusion"]
PALETTES = {
    "mono": "000000 ffffff",
    "grey": "000000 555555 aaaaaa ffffff",
    "red": "000000 ffffff ff0000",
    "yellow": "000000 ffffff ffff00",
    "seven": "000000 ffffff 00ff00 0000ff ff0000 ffff00 ff8000",
    "four": "000000 ffffff ffff00 ff0000",
    "six": "000000 ffffff ffff00 ff0000 0000ff 00ff00",
    "grey16": " ".join(f"{17 * n:02x}" * 3 for n in range(16)),
}


class Rect(ctypes.Structure):
    _fields_ = [(name, ctypes.c_int) for name in ("x1", "y1", "x2", "y2")]


class Source(ctypes.Structure):
    _fields_ = [("pixels", ctypes.c_char_p), ("width", ctypes.c_int), ("height", ctypes.c_int)]


class Frame(ctypes.Structure):
    _fields_ = [("plane", ctypes.c_void_p * 4),
                *((name, ctypes.c_int) for name in ("width", "height", "stride", "palette")),
                ("verdicts", ctypes.c_uint8 * (4 + 3 * 256))]


class Style(ctypes.Structure):
    _fields_ = [("dither", ctypes.c_int), ("invert", ctypes.c_bool),
                ("saturation", ctypes.c_uint8)]


@functools.cache
def library() -> ctypes.CDLL:
    subprocess.run(["make", "-s", "-C", HERE, f"O={OUT}"], check=True)
    loaded = ctypes.CDLL(str(OUT / "render.so"))
    loaded.epaper_render.restype = Rect
    loaded.epaper_render_scratch_size.restype = ctypes.c_size_t
    return loaded


class Renderer:
    """A picture and the frame that it is rendered into."""

    def __init__(self, picture: Image.Image, palette: str = "mono", dither: str = "auto",
                 invert: bool = False, saturation: int = 50) -> None:
        self.size = width, height = picture.size
        self.inks = bytes.fromhex(PALETTES[palette])
        stride = (width + 7) // 8
        self.planes = [ctypes.create_string_buffer(stride * height) for _ in range(4)]
        self.source = Source(picture.convert("RGB").tobytes("raw", "BGRX"), width, height)
        self.frame = Frame(tuple(map(ctypes.addressof, self.planes)), width, height, stride,
                           list(PALETTES).index(palette))
        self.style = Style(DITHERS.index(dither), invert, saturation)
        self.scratch = ctypes.create_string_buffer(library().epaper_render_scratch_size(width))

    def render(self, damage: Rect | None = None) -> Rect:
        """Render `damage` as for a partial refresh, or else all as a new picture."""
        if not damage:
            library().epaper_render_judge(ctypes.byref(self.frame), ctypes.byref(self.source),
                                          self.style, self.scratch)
        return library().epaper_render(ctypes.byref(self.frame), ctypes.byref(self.source),
                                       self.style, damage or Rect(0, 0, *self.size), self.scratch,
                                       None)

    def glass(self, damage: Rect | None = None) -> Image.Image:
        """Render, and return the frame in the inks' pure colours."""
        self.render(damage)
        codes = Image.new("L", self.size)
        for number, plane in enumerate(self.planes):
            bits = Image.frombytes("1", self.size, plane.raw)
            codes.paste(codes.point(lambda code: code | 1 << number), mask=bits)
        codes.putpalette(self.inks)
        return codes.convert("RGB")
