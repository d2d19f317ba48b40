# SPDX-License-Identifier: GPL-2.0-only
"""Render pictures, score them with the test data's tools, and print TAP."""
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from renderer import DATA, FONTS, OUT, Renderer, library

WORDS = DATA / "pictures/words.txt"

WORST_RATIO = {"auto": 0.35, "ordered": 0.35, "diffusion": 0.25}
WORST_LEGIBILITY = 0.95

# Whether a check passed, and the figure that it found.
Verdict = tuple[bool, str]


def score(tool: str, reference: Path, glass: Image.Image, name: str) -> float:
    path = OUT / f"{name}.png"
    glass.save(path)
    output = subprocess.check_output([sys.executable, str(DATA / "tools" / tool), reference, path])
    return float(output.split()[-1])


def photo(name: str, dither: str) -> Verdict:
    source = DATA / f"pictures/{name}.png"
    glass = Renderer(Image.open(source), dither=dither).glass()
    ratio = score("score-picture", source, glass, f"{name}-{dither}")
    return ratio <= WORST_RATIO[dither], f"ratio {ratio:.2f}"


def legible(name: str, picture: Image.Image) -> Verdict:
    legibility = score("score-text", WORDS, Renderer(picture).glass(), name)
    return legibility >= WORST_LEGIBILITY, f"legibility {legibility:.2f}"


def given_text(name: str) -> Verdict:
    return legible(name, Image.open(DATA / f"pictures/{name}.png"))


def drawn_text(name: str, font: str, size: int, ink: str, paper: str) -> Verdict:
    picture = Image.new("RGB", (400, 160), paper)
    ImageDraw.Draw(picture).multiline_text(
        (6, 6), WORDS.read_text(), ink, ImageFont.truetype(str(FONTS / font), size), spacing=8)
    return legible(name, picture)


def checks() -> Iterator[tuple[str, Callable[[], Verdict]]]:
    for name in ("photo-camera", "photo-coffee"):
        for dither in WORST_RATIO:
            yield f"{name} {dither}", partial(photo, name, dither)
    for colours in ("black-on-white", "blue-on-white", "dark-on-light", "grey-on-black",
                    "white-on-blue"):
        yield f"text-{colours}", partial(given_text, f"text-{colours}")
    for name, font, size, ink, paper in (
            ("small-pale", "DejaVuSans.ttf", 11, "#999999", "white"),
            ("terminal", "DejaVuSansMono.ttf", 12, "#00cc00", "black"),
            ("dark-theme", "DejaVuSans.ttf", 13, "#dddddd", "#121212"),
            ("bold-on-red", "DejaVuSans-Bold.ttf", 14, "white", "#b02020")):
        yield f"text-{name}", partial(drawn_text, f"text-{name}", font, size, ink, paper)


def main() -> int:
    tests = dict(checks())
    print(f"TAP version 13\n1..{len(tests)}")
    if not WORDS.exists():
        for number, name in enumerate(tests, 1):
            print(f"ok {number} {name} # SKIP no test data in {DATA}")
        return 0

    library()
    failed = False
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = {name: pool.submit(check) for name, check in tests.items()}
        for number, (name, verdict) in enumerate(verdicts.items(), 1):
            ok, figure = verdict.result()
            print(f"# {figure}\n{'' if ok else 'not '}ok {number} {name}", flush=True)
            failed |= not ok
    return failed


if __name__ == "__main__":
    sys.exit(main())
