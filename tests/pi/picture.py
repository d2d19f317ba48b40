# SPDX-License-Identifier: GPL-2.0-only
"""usage: picture.py make FILE WIDTH HEIGHT RRGGBB... | same FILE FILE"""
import random
import sys

from PIL import Image, ImageChops


def make(file, width, height, *inks):
    """Seeded noise, in which any byte that is lost, doubled or moved shows."""
    size = int(width), int(height)
    pixels = bytes(random.Random(1).choices(range(len(inks)), k=size[0] * size[1]))
    picture = Image.frombytes("P", size, pixels)
    picture.putpalette(bytes.fromhex("".join(inks)))
    picture.convert("RGB").save(file, compress_level=1)


def same(*files):
    wanted, found = (Image.open(file).convert("RGB") for file in files)
    if wanted.size != found.size:
        sys.exit(f"the glass is {found.size}, and not {wanted.size}")
    if box := ImageChops.difference(wanted, found).getbbox():
        sys.exit(f"the glass is wrong within {box}")


{"make": make, "same": same}[sys.argv[1]](*sys.argv[2:])
