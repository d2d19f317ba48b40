# SPDX-License-Identifier: GPL-2.0-only
"""Pictures of the glass: in pure colours for tests, and as the eye would see it."""
import io
import re
from dataclasses import dataclass
from typing import BinaryIO

from PIL import Image, ImageOps

from .devicetree import Mounting

Colour = tuple[int, int, int]

BLACK_REFLECTANCE = 0.035
WHITE_REFLECTANCE = 0.35
# The eye adapts to the glass, as a camera would with one stop more.
EXPOSURE = 2


@dataclass(frozen=True)
class Ink:
    pure: Colour
    reflectance: tuple[float, ...]


def to_linear(level: int) -> float:
    value = level / 255
    return float(((value + 0.055) / 1.055) ** 2.4) if value > 0.04045 else value / 12.92


def to_srgb(light: float) -> int:
    value = 1.055 * light ** (1 / 2.4) - 0.055 if light > 0.0031308 else 12.92 * light
    return round(255 * float(value))


def grey(level: int) -> Ink:
    """The greys lie evenly in lightness, which goes with the cube root of reflectance."""
    low, high = BLACK_REFLECTANCE ** (1 / 3), WHITE_REFLECTANCE ** (1 / 3)
    return Ink((level, level, level), ((low + (high - low) * level / 255) ** 3,) * 3)


def pigment(pure: Colour, beside_white: str) -> Ink:
    return Ink(pure, tuple(WHITE_REFLECTANCE * to_linear(level)
                           for level in bytes.fromhex(beside_white)))


# In the order of enum sim_ink. The pigments' colours are those of Pimoroni's Inky library.
INKS = [
    grey(0), grey(255), grey(85), grey(170),
    pigment((255, 0, 0), "9c484b"),
    pigment((255, 255, 0), "d0be47"),
    pigment((0, 255, 0), "3a5b46"),
    pigment((0, 0, 255), "3d3b5e"),
    pigment((255, 128, 0), "b16a49"),
]
PURE_PALETTE = [level for ink in INKS for level in ink.pure]
REAL_PALETTE = [to_srgb(EXPOSURE * share) for ink in INKS for share in ink.reflectance]


@dataclass(frozen=True)
class Look:
    """What the true-to-life picture needs to know of a panel."""

    mounting: Mounting = Mounting()


def paint(inks: Image.Image, palette: list[int]) -> Image.Image:
    picture = Image.frombytes("P", inks.size, inks.tobytes())
    picture.putpalette(palette)
    return picture.convert("RGB")


def encode(picture: Image.Image) -> bytes:
    png = io.BytesIO()
    picture.save(png, "PNG", compress_level=2)
    return png.getvalue()


def pure(dump: bytes) -> bytes | None:
    """The dump is a PGM with one enum sim_ink a pixel. One that is not whole gives no PNG."""
    header = re.match(rb"P5\n([1-9]\d*) ([1-9]\d*)\n255\n", dump)
    if not header or len(dump) - header.end() != int(header[1]) * int(header[2]):
        return None
    inks = Image.frombytes("P", (int(header[1]), int(header[2])), dump[header.end():])
    return encode(paint(inks, PURE_PALETTE))


def real(pure_png: BinaryIO, look: Look) -> bytes:
    palette = Image.new("P", (1, 1))
    palette.putpalette(PURE_PALETTE)
    with Image.open(pure_png) as inks:
        picture = paint(inks.convert("RGB").quantize(palette=palette, dither=0), REAL_PALETTE)
    if look.mounting.flip_horizontal:
        picture = ImageOps.mirror(picture)
    if look.mounting.flip_vertical:
        picture = ImageOps.flip(picture)
    return encode(picture.rotate(look.mounting.rotation, expand=True))
