# SPDX-License-Identifier: GPL-2.0-only
"""Run the cases, score pictures with the test data's tools, and print TAP.

usage: tests/quality/run [FIRST-SEED COUNT]
"""
import os
import statistics
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from PIL import Image, ImageDraw

import cases
import charts
import measures
import pages
import photos
from cases import Verdict
from renderer import DATA, library

SCREENS = ["calendar", "dashboard-dark", "dashboard-light"]
GIVEN_TEXTS = ["black-on-white", "blue-on-white", "dark-on-light", "grey-on-black", "white-on-blue"]
DRAWN_TEXTS = [
    ("DejaVuSans", 11, "#999999", "#ffffff"), ("DejaVuSansMono", 12, "#00cc00", "#000000"),
    ("DejaVuSans", 13, "#dddddd", "#121212"), ("DejaVuSans-Bold", 14, "#ffffff", "#b02020"),
    ("DejaVuSans", 14, "#333333", "#eeeeee"), ("DejaVuSans", 14, "#cccccc", "#303030"),
    ("DejaVuSansMono", 14, "#f8f8f2", "#282a36"),
]


def judged(scores: Sequence[float], target: float, limit: float | None, sign: int) -> Verdict:
    """The mean has to meet `target`, and each score `limit`, which is the same unless given."""
    mean, worst = statistics.mean(scores), sign * max(sign * score for score in scores)
    met = sum(sign * score <= sign * target for score in scores)
    return (sign * mean <= sign * target and sign * worst <= sign * (limit or target),
            f"mean {mean:.2f}, worst {worst:.2f}; {met} of {len(scores)} meet {target:.2f}")


def at_most(scores: Sequence[float], target: float, limit: float | None = None) -> Verdict:
    return judged(scores, target, limit, 1)


def at_least(scores: Sequence[float], target: float, limit: float | None = None) -> Verdict:
    return judged(scores, target, limit, -1)


def given_photos(dither: str, target: float) -> Verdict:
    return at_most([measures.tone(f"{name} {dither}", Image.open(DATA / f"pictures/{name}.png"),
                                  dither) for name in ("photo-camera", "photo-coffee")], target)


def plain_photos(seeds: range) -> Verdict:
    return at_most([measures.tone(f"photo {seed}", photos.photo(seed)) for seed in seeds], 0.35)


def formed_photos(form: str, seeds: range) -> Verdict:
    return at_most([measures.tone(f"{form} {seed}", photos.FORMS[form](photos.photo(seed)))
                    for seed in seeds], 0.50, 0.60)


def colour_photos(palette: str, target: float, seeds: range) -> Verdict:
    """The target is for the mean; no photo may be worse than with Pillow."""
    return at_most([measures.colour(f"photo {seed} {palette}",
                                    photos.photo(seed, names=photos.COLOUR), palette)
                    for seed in seeds], target, 1.0)


def given_screens(names: list[str], palette: str, target: float) -> Verdict:
    def page(name: str) -> tuple[Image.Image, Image.Image]:
        return Image.open(DATA / f"screens/{name}.png"), \
            Image.open(DATA / f"screens/{name}.text.png")

    return at_least([measures.screen(f"{name} {palette}", page(name), palette) for name in names],
                    target)


def drawn_pages(palette: str, seeds: range) -> Verdict:
    """Five layouts and eight themes: forty seeds in a row give each pair."""
    return at_least([measures.screen(f"page {seed} {palette}", pages.make(
        pages.LAYOUTS[seed % len(pages.LAYOUTS)], seed), palette) for seed in seeds], 0.95, 0.85)


def captions(palette: str, seeds: range) -> Verdict:
    """Only the words: the scorer takes the last stripe of a pale gradient for an uneven fill."""
    return at_least([measures.screen(f"caption {seed} {palette}", pages.make(pages.caption, seed),
                                     palette, "words") for seed in seeds], 0.80)


def drawn_charts(kind: Callable[[charts.Chart], None], seeds: range) -> Verdict:
    """Seeds that follow each other take the kinds of colour glass in turn."""
    glasses = [(seed, list(measures.COLOUR_SETS)[seed % len(measures.COLOUR_SETS)])
               for seed in seeds]
    glasses += [(seed, "mono") for seed in seeds if kind is charts.meters]
    scores = [measures.apart(f"{kind.__name__} {seed} {palette}", charts.make(kind, seed), palette)
              for seed, palette in glasses]
    return at_least([score for score in scores if score is not None], 1.0)


def uneven_text(palette: str, seeds: range) -> Verdict:
    return at_least([measures.screen(f"uneven {seed} {palette}", charts.uneven_text(seed), palette,
                                     "words") for seed in seeds], 0.80)


def given_text(name: str) -> Verdict:
    return at_least([measures.legibility(name, Image.open(DATA / f"pictures/{name}.png"))], 0.95)


def drawn_text(font: str, size: int, ink: str, paper: str) -> Verdict:
    picture = Image.new("RGB", (400, 140), paper)
    ImageDraw.Draw(picture).multiline_text((6, 6), measures.WORDS.read_text(), ink,
                                           pages.font(f"dejavu/{font}", size), spacing=8)
    return at_least([measures.legibility(f"text on {paper[1:]}", picture)], 0.95)


def scored(first: int, count: int) -> Iterator[tuple[str, Callable[[], Verdict]]]:
    seeds = range(first, first + count)
    for dither, target in (("auto", 0.35), ("ordered", 0.35), ("diffusion", 0.25)):
        yield f"the given photos, {dither}", partial(given_photos, dither, target)
    yield "photos", partial(plain_photos, seeds)
    for form in photos.FORMS:
        yield f"photos: {form}", partial(formed_photos, form, seeds)
    for palette, target in (("seven", 0.4), ("six", 0.4), ("four", 0.6), ("red", 0.9),
                            ("yellow", 0.9)):
        yield f"photos on {palette}", partial(colour_photos, palette, target, seeds)
    for palette in ("mono", "seven"):
        yield f"the given screens on {palette}", partial(given_screens, SCREENS, palette, 0.95)
        yield f"the given caption on {palette}", partial(given_screens, ["caption"], palette, 0.8)
        yield f"captions on {palette}", partial(captions, palette, seeds)
        yield f"text on uneven ground on {palette}", partial(uneven_text, palette, seeds)
    for kind in charts.KINDS:
        yield f"{kind.__name__} stay apart", partial(drawn_charts, kind, seeds)
    for number, palette in enumerate(("mono", "seven", "six", "four", "red")):
        own = range(first + number * count, first + (number + 1) * count)
        yield f"pages on {palette}", partial(drawn_pages, palette, own)
    for name in GIVEN_TEXTS:
        yield f"text-{name}", partial(given_text, f"text-{name}")
    for text in DRAWN_TEXTS:
        yield f"text on {text[-1][1:]}", partial(drawn_text, *text)


def main() -> int:
    if len(sys.argv) not in (1, 3):
        sys.exit(__doc__)
    first, count = map(int, sys.argv[1:] or (0, 5))
    own = {case.__name__.replace("_", " "): case for case in cases.ALL}
    tests = own | dict(scored(first, count))
    print(f"TAP version 13\n1..{len(tests)}", flush=True)

    library()
    failed = False
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        verdicts = {name: pool.submit(check) for name, check in tests.items()
                    if name in own or measures.WORDS.exists()}
        for number, name in enumerate(tests, 1):
            if name not in verdicts:
                print(f"ok {number} {name} # SKIP no test data in {DATA}")
                continue
            ok, figure = verdicts[name].result()
            print(f"# {figure}\n{'' if ok else 'not '}ok {number} {name}", flush=True)
            failed |= not ok
    return failed


if __name__ == "__main__":
    sys.exit(main())
