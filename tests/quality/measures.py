# SPDX-License-Identifier: GPL-2.0-only
"""The test data's scoring tools, called in this process: starting one costs more than a score."""
import contextlib
import functools
import io
import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType

from PIL import Image

from renderer import DATA, OUT, Renderer

WORDS = DATA / "pictures/words.txt"
COLOUR_SETS = {"red": "3", "yellow": "3y", "four": "4", "six": "6", "seven": "7"}


@functools.cache
def tool(name: str) -> ModuleType:
    module = ModuleType(name)
    SourceFileLoader(name, str(DATA / "tools" / name)).exec_module(module)
    return module


def saved(picture: Image.Image, name: str) -> Path:
    path = OUT / f"{name.replace(' ', '-')}.png"
    picture.save(path, compress_level=1)
    return path


def run(name: str, *arguments: object) -> list[str]:
    """The words that the tool prints. The last is the score."""
    sys.argv = [name, *map(str, arguments)]
    with contextlib.redirect_stdout(io.StringIO()) as output:
        tool(name).main()
    return output.getvalue().split()


def tone(name: str, picture: Image.Image, dither: str = "auto") -> float:
    glass = Renderer(picture, dither=dither).glass()
    return float(run("score-picture", saved(picture, name), saved(glass, f"{name}.glass"))[-1])


def colour(name: str, picture: Image.Image, palette: str) -> float:
    glass = saved(Renderer(picture, palette).glass(), f"{name}.glass")
    return float(run("score-colour", saved(picture, name), glass, COLOUR_SETS[palette])[-1])


def screen(name: str, page: tuple[Image.Image, Image.Image], palette: str,
           part: str = "least") -> float:
    picture, coverage = page
    saved(coverage, f"{name}.text")
    glass = saved(Renderer(picture, palette).glass(), f"{name}.glass")
    words = run("score-screen", saved(picture, name), glass)
    return float(words[words.index(part) + 1])


def legibility(name: str, picture: Image.Image) -> float:
    return float(run("score-text", WORDS, saved(Renderer(picture).glass(), f"{name}.glass"))[-1])


def apart(name: str, picture: Image.Image, palette: str) -> float | None:
    """None if plain dithering keeps no two colours apart either."""
    glass, plain = (saved(Renderer(picture, palette, dither).glass(), f"{name}.{dither}")
                    for dither in ("auto", "diffusion"))
    try:
        return float(run("score-apart", saved(picture, name), glass, plain)[-1])
    except SystemExit as refusal:
        if "no two colours" in str(refusal):
            return None
        raise
