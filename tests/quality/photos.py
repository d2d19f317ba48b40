# SPDX-License-Identifier: GPL-2.0-only
"""Seeded cuts of the photos that Debian ships with scikit-image, in the forms that they come in."""
import functools
import io
import random
from collections.abc import Callable
from pathlib import Path

from PIL import Image, ImageOps

FOLDER = Path("/usr/lib/python3/dist-packages/skimage/data")
COLOUR = ["astronaut.png", "chelsea.png", "coffee.png", "motorcycle_left.png", "rocket.jpg"]
ALL = [*COLOUR, "camera.png", "coins.png", "brick.png", "grass.png", "moon.png"]


@functools.cache
def original(name: str) -> Image.Image:
    return Image.open(FOLDER / name).convert("RGB")


def photo(seed: int, size: tuple[int, int] = (400, 300), names: list[str] = ALL) -> Image.Image:
    """Seeds that follow each other take the photos in turn."""
    rng = random.Random(seed)
    whole = original(names[seed % len(names)])
    width, height = (round(side * rng.uniform(0.7, 1)) for side in whole.size)
    x, y = rng.randint(0, whole.width - width), rng.randint(0, whole.height - height)
    cut = ImageOps.fit(whole.crop((x, y, x + width, y + height)), size, Image.LANCZOS)
    return ImageOps.mirror(cut) if rng.random() < 0.5 else cut


def jpeg(picture: Image.Image, quality: int = 15) -> Image.Image:
    file = io.BytesIO()
    picture.save(file, "JPEG", quality=quality)
    return Image.open(file)


def rgb565(picture: Image.Image) -> Image.Image:
    five, six = ([v >> lost << lost | v >> 8 - lost for v in range(256)] for lost in (3, 2))
    return picture.point(five + six + five)


def enlarged(picture: Image.Image, method: int) -> Image.Image:
    return picture.reduce(4).resize(picture.size, method)


def between_bars(picture: Image.Image, colour: str) -> Image.Image:
    middle = ImageOps.fit(picture, (picture.width * 5 // 8 + 1, picture.height))
    return ImageOps.pad(middle, picture.size, color=colour)


FORMS: dict[str, Callable[[Image.Image], Image.Image]] = {
    "16 greys": lambda p: p.convert("L").point(lambda v: (v + 8) // 17 * 17),
    "16 colours": lambda p: p.quantize(16),
    "dark, in 16 colours": lambda p: p.point(lambda v: v * v // 255).quantize(16),
    "web palette": lambda p: p.convert("P", dither=Image.NONE),
    "dithered web palette": lambda p: p.convert("P"),
    "RGB565": rgb565,
    "JPEG quality 15": jpeg,
    "enlarged smoothly": lambda p: enlarged(p, Image.BICUBIC),
    "enlarged in blocks": lambda p: enlarged(p, Image.NEAREST),
    "black bars": lambda p: between_bars(p, "black"),
    "white bars": lambda p: between_bars(p, "white"),
}
