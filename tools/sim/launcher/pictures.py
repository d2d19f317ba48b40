# SPDX-License-Identifier: GPL-2.0-only
"""Pictures of the glass: in pure colours for tests, and as the eye would see it."""
import io
import re
from dataclasses import dataclass
from typing import BinaryIO

from PIL import Image, ImageOps

from .devicetree import Mounting

BLACK_REFLECTANCE = 0.035
WHITE_REFLECTANCE = 0.35
# The eye adapts to the glass, as a camera would with one stop more.
EXPOSURE = 2

# In the order of enum sim_ink, which ends in sixteen greys.
PURE = ["000000", "ffffff", "555555", "aaaaaa", "ff0000", "ffff00", "00ff00", "0000ff", "ff8000",
        *(f"{17 * grey:02x}" * 3 for grey in range(16))]
PURE_PALETTE = bytes.fromhex("".join(PURE))

# How a pure ink looks, in sRGB with ffffff for a perfect reflector. Spectra 6 is from a
# spectrophotometer (Frans-Willem/epd-dither), and ACeP from the L*a*b* of the 7.3" F's sheet.
PIGMENTS = {"ff0000": "71231d", "ffff00": "9d9003", "00ff00": "3c6b58", "0000ff": "004887",
            "ff8000": "a05341"}
OWN_PIGMENTS = {
    "spectra6": {"000000": "212b45", "ffffff": "8a9aa4"},
    "acep": {"000000": "312838", "ffffff": "aeada8", "ff0000": "923d3e", "ffff00": "ada049",
             "00ff00": "306544", "0000ff": "393f68"},
}
DUMP_HEADER = re.compile(rb"P5\n(?:# (\w+)\n)?([1-9]\d*) ([1-9]\d*)\n255\n")


def to_linear(level: int) -> float:
    value = level / 255
    return float(((value + 0.055) / 1.055) ** 2.4) if value > 0.04045 else value / 12.92


def to_srgb(light: float) -> int:
    value = 1.055 * light ** (1 / 2.4) - 0.055 if light > 0.0031308 else 12.92 * light
    return round(255 * float(value))


def grey_reflectance(level: int) -> float:
    """The greys lie evenly in lightness, which goes with the cube root of reflectance."""
    low, high = BLACK_REFLECTANCE ** (1 / 3), WHITE_REFLECTANCE ** (1 / 3)
    return float((low + (high - low) * level / 255) ** 3)


def real_palette(inks: str) -> bytes:
    """The eye takes the white ink for neutral."""
    pigments = PIGMENTS | OWN_PIGMENTS.get(inks, {})
    shares = {ink: [(to_linear if ink in pigments else grey_reflectance)(level)
                    for level in bytes.fromhex(pigments.get(ink, ink))] for ink in PURE}
    white = shares["ffffff"]
    return bytes(to_srgb(EXPOSURE * share * white[1] / tint)
                 for ink in PURE for share, tint in zip(shares[ink], white))


@dataclass(frozen=True)
class Look:
    """What the true-to-life picture needs to know of a panel."""

    mounting: Mounting = Mounting()


def paint(inks: Image.Image, palette: bytes) -> Image.Image:
    picture = Image.frombytes("P", inks.size, inks.tobytes())
    picture.putpalette(palette)
    return picture.convert("RGB")


def encode(picture: Image.Image) -> bytes:
    png = io.BytesIO()
    picture.save(png, "PNG", compress_level=2)
    return png.getvalue()


def pure(dump: bytes) -> bytes | None:
    """The dump is a PGM with one enum sim_ink a pixel. One that is not whole gives no PNG."""
    header = DUMP_HEADER.match(dump)
    if not header or len(dump) - header.end() != int(header[2]) * int(header[3]):
        return None
    inks = Image.frombytes("P", (int(header[2]), int(header[3])), dump[header.end():])
    return encode(paint(inks, PURE_PALETTE))


def inks_of(dump: bytes) -> str:
    """The kind of glass, as the stats name it."""
    header = DUMP_HEADER.match(dump)
    return (header and header[1] or b"plain").decode()


def real(pure_png: BinaryIO, look: Look, kind: str = "plain") -> bytes:
    palette = Image.new("P", (1, 1))
    palette.putpalette(PURE_PALETTE)
    with Image.open(pure_png) as inks:
        picture = paint(inks.convert("RGB").quantize(palette=palette, dither=0), real_palette(kind))
    if look.mounting.flip_horizontal:
        picture = ImageOps.mirror(picture)
    if look.mounting.flip_vertical:
        picture = ImageOps.flip(picture)
    return encode(picture.rotate(look.mounting.rotation, expand=True))
