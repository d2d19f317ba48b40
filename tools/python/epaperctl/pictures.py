# SPDX-License-Identifier: GPL-2.0-only
"""From any Pillow image to plain RGB of the panel's size."""
from __future__ import annotations

from typing import Any, cast

from PIL import Image, ImageChops, ImageOps

Colour = tuple[int, int, int]

# The colours that the driver never dithers, by the names in its file "inks"
INKS: dict[str, Colour] = {
    "black": (0, 0, 0), "white": (255, 255, 255), "red": (255, 0, 0), "yellow": (255, 255, 0),
    "green": (0, 255, 0), "blue": (0, 0, 255), "orange": (255, 128, 0),
}
PIMORONI_ORANGE = (255, 140, 0)
# Waveshare's two greys, and the inks that they stand for
WAVESHARE_GREYS = {0x80: 85, 0xc0: 170}
# A tone that is this many times as common as its neighbours was chosen, and is no part of a photo.
CHOSEN = 8


def flatten(image: Image.Image) -> Image.Image:
    """A copy in RGB, laid over white."""
    # Pillow opens pictures of 16 bits in these modes, and would clip them at 255.
    if image.mode.startswith("I") and cast(Any, image.convert("I")).getextrema()[1] > 255:
        image = image.convert("I").point(lambda value: value * (1 / 257))
    if image.mode not in ("RGBA", "LA", "PA") and "transparency" not in image.info:
        return image.convert("RGB")
    white = Image.new("RGBA", image.size, "white")
    return Image.alpha_composite(white, image.convert("RGBA")).convert("RGB")


def fit(picture: Image.Image, size: tuple[int, int]) -> Image.Image:
    """Scales it to lie between white margins."""
    return picture if picture.size == size else ImageOps.pad(picture, size, color="white")


def _replace(picture: Image.Image, old: Colour, new: Colour) -> None:
    red, green, blue = ImageChops.difference(picture, Image.new("RGB", picture.size, old)).split()
    distance = ImageChops.lighter(ImageChops.lighter(red, green), blue)
    picture.paste(new, mask=distance.point([255] + [0] * 255))


def use_own_inks(picture: Image.Image, inks: tuple[str, ...], four_greys: bool) -> None:
    """Turns the colours that vendors' programs draw for an ink into that ink."""
    if "orange" in inks:
        _replace(picture, PIMORONI_ORANGE, INKS["orange"])
    if four_greys:
        counts = picture.convert("L").histogram()
        for tone, ink in WAVESHARE_GREYS.items():
            if counts[tone] > CHOSEN * max(counts[tone - 1], counts[tone + 1]):
                _replace(picture, (tone, tone, tone), (ink, ink, ink))


def from_codes(codes: Image.Image, colours: dict[int, Colour]) -> Image.Image:
    """Gives each value of an image in mode L its colour, and all others white."""
    return Image.merge("RGB", [
        codes.point([colours.get(code, INKS["white"])[band] for code in range(256)])
        for band in range(3)])
