# SPDX-License-Identifier: GPL-2.0-only
"""What a script calls under "python3 -m epaperctl.record", to say what it is doing."""
from __future__ import annotations

import random
import re
from collections.abc import Sequence

from PIL import Image, ImageDraw

from .wires import wires

# The pictures that the script expects, by the end of their files' names
pictures: dict[str, Image.Image] = {}


def step(name: str) -> None:
    """Begins an operation: init, clear, full, fast, grey, partial, sleep or wake."""
    if not re.fullmatch(r"[\w-]+", name):
        raise ValueError(f"a step's name is one word, not {name!r}")
    wires.events.append(f"step {name}")


def expect(picture: Image.Image) -> None:
    """Says that the glass now shows this picture, which is in the RAM's orientation."""
    picture = picture.convert("RGB")
    name = next((name for name, known in pictures.items() if known == picture),
                f"{len(pictures) + 1}.png")
    pictures[name] = picture
    wires.events.append(f"expect {name}")


def card(size: tuple[int, int], inks: Sequence[str] = ("black",), seed: int = 0) -> Image.Image:
    """Boxes on white, which pack well and show a mirrored, shifted or inverted picture."""
    picture = Image.new("RGB", size, "white")
    draw = ImageDraw.Draw(picture)
    chance = random.Random(seed)
    width, height = size
    for ink in [*inks] * 4:
        x, y = chance.randrange(width * 3 // 4), chance.randrange(height * 3 // 4)
        draw.rectangle((x, y, x + width // 5, y + height // 7), ink)
    draw.line((0, height - 1, 0, 0, width - 1, 0), "black")
    return picture
