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

from renderer import DATA, OUT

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


def run(name: str, *arguments: object) -> str:
    """What the tool prints. Its last word is the score."""
    sys.argv = [name, *map(str, arguments)]
    with contextlib.redirect_stdout(io.StringIO()) as output:
        tool(name).main()
    return output.getvalue().strip()
