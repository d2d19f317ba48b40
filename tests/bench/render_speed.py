# SPDX-License-Identifier: GPL-2.0-only
"""Print what rendering costs: by content, by style, by clip and by frame size."""
import os
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

from PIL import Image, ImageDraw, ImageFont

from renderer import DATA, DITHERS, FONTS, PALETTES, Rect, Renderer

SIZE = (400, 300)
REPEATS = 25
LINE = "Pack my box with five dozen liquor jugs; 0123456789. "


def best_ns(work: Callable[[], object]) -> int:
    """Processor time of the quickest run, which the rest of the machine disturbed least."""
    times = []
    for _ in range(REPEATS):
        start = time.thread_time_ns()
        work()
        times.append(time.thread_time_ns() - start)
    return min(times)


def per_pixel(work: Callable[[], object], picture: Image.Image) -> float:
    return best_ns(work) / (picture.width * picture.height)


def full_of_text(ink: str, paper: str, smooth: bool = True) -> Image.Image:
    glyphs = Image.new("L" if smooth else "1", SIZE)
    font = ImageFont.truetype(str(FONTS / "DejaVuSansMono.ttf"), 13)
    for row, y in enumerate(range(0, glyphs.height, 16)):
        ImageDraw.Draw(glyphs).text((0, y), LINE[row:] + LINE, "white", font)
    return Image.composite(Image.new("RGB", SIZE, ink), Image.new("RGB", SIZE, paper), glyphs)


def pictures() -> Iterator[tuple[str, Image.Image]]:
    for path in sorted(DATA.glob("pictures/*.png")):
        yield path.stem, Image.open(path).convert("RGB")
    for path in sorted(DATA.glob("screens/*.text.png")):
        name = path.name.split(".")[0]
        yield name, Image.open(path.with_name(f"{name}.png")).convert("RGB")
    yield "full console", full_of_text("white", "black", smooth=False)
    yield "full terminal, grey on black", full_of_text("#aaaaaa", "black", smooth=False)
    yield "full page, black on white", full_of_text("black", "white")
    yield "full page, white on blue", full_of_text("white", "#326ec8")


def sample_photo() -> Image.Image:
    path = DATA / "pictures/photo-coffee.png"
    if path.exists():
        return Image.open(path).convert("RGB")
    print(f"no test data in {DATA}: coloured noise stands in for a photo", file=sys.stderr)
    return Image.frombytes("RGB", (40, 30), os.urandom(40 * 30 * 3)).resize(SIZE)


def tiled(picture: Image.Image, width: int, height: int) -> Image.Image:
    result = Image.new("RGB", (width, height))
    for y in range(0, height, picture.height):
        for x in range(0, width, picture.width):
            result.paste(picture, (x, y))
    return result


def main() -> None:
    print(f"{'Mono, auto; ns a pixel':28}{'ours':>8}{'Pillow':>8}{'ratio':>8}")
    for name, picture in pictures():
        ours = per_pixel(Renderer(picture).render, picture)
        pillow = per_pixel(partial(picture.convert, "1"), picture)
        print(f"{name:28}{ours:8.1f}{pillow:8.1f}{ours / pillow:8.2f}")

    photo = sample_photo()
    print(f"\n{'A photo; ns a pixel':20}" + "".join(f"{dither:>10}" for dither in DITHERS))
    for palette in PALETTES:
        costs = (per_pixel(Renderer(photo, palette, dither).render, photo) for dither in DITHERS)
        print(f"{palette:20}" + "".join(f"{cost:10.1f}" for cost in costs))

    print(f"\n{'auto':18}{'whole, ns a pixel':>20}{'32x16, us':>12}{'128x64, us':>12}")
    for palette, width, height in (("mono", *SIZE), ("mono", 800, 480), ("grey16", 1872, 1404)):
        picture = tiled(photo, width, height)
        renderer = Renderer(picture, palette)
        renderer.render()
        clips = (best_ns(partial(renderer.render, Rect(100, 100, 100 + w, 100 + h))) / 1000
                 for w, h in ((32, 16), (128, 64)))
        print(f"{f'{palette} {width}x{height}':18}{per_pixel(renderer.render, picture):20.1f}"
              + "".join(f"{cost:12.1f}" for cost in clips))

    renderer = Renderer(tiled(full_of_text("black", "white"), 800, 480))
    renderer.render()
    clip = best_ns(partial(renderer.render, Rect(100, 100, 132, 116))) / 1000
    print(f"{'a page, 800x480':38}{clip:12.1f}")


if __name__ == "__main__":
    main()
