# SPDX-License-Identifier: GPL-2.0-only
"""Seeded pages, each with the coverage of its glyphs: layouts in many themes, fonts and sizes."""
import functools
import math
import random
from collections.abc import Callable
from typing import NamedTuple

from PIL import Image, ImageChops, ImageDraw, ImageFont

import photos

Box = tuple[int, int, int, int]

SIZE = WIDTH, HEIGHT = 800, 480
# Shapes and unhinted text are drawn this much larger and reduced, as a browser would smooth them.
FINE = 4
ROBOTO = "roboto/unhinted/RobotoTTF/Roboto-"
FAMILIES = [
    {"light": ROBOTO + "Light", "regular": ROBOTO + "Regular", "bold": ROBOTO + "Bold"},
    {"light": "dejavu/DejaVuSans", "regular": "dejavu/DejaVuSans",
     "bold": "dejavu/DejaVuSans-Bold"},
    {"light": ROBOTO + "Light", "regular": "dejavu/DejaVuSerif", "bold": ROBOTO + "Medium"},
]
MONO = {"regular": "dejavu/DejaVuSansMono", "bold": "dejavu/DejaVuSansMono-Bold"}
WORDS = """Kitchen Garden Battery Rain Wind Train Office Lunch Parcel Music School Review Backup
quiet heavy early until tomorrow platform humidity pollen voltage average weekly export""".split()


class Theme(NamedTuple):
    page: str
    card: str
    rule: str
    text: str
    muted: str
    accents: str


THEMES = [
    Theme("#f2f2f2", "#ffffff", "#dddddd", "#212121", "#727272", "#1976d2 #d32f2f #2e7d32"),
    Theme("#ffffff", "#f6f8fa", "#d0d7de", "#1f2328", "#656d76", "#0969da #cf222e #8250df"),
    Theme("#fdf6e3", "#eee8d5", "#c9c2ad", "#073642", "#586e75", "#268bd2 #dc322f #6c71c4"),
    Theme("#c8d3e0", "#e1e6ee", "#9aa7b8", "#000000", "#44505f", "#0b57d0 #b3261e #146c2e"),
    Theme("#111217", "#22252b", "#3a3d44", "#d8d9da", "#9fa7b3", "#73bf69 #f2cc0c #5794f2"),
    Theme("#282a36", "#44475a", "#6272a4", "#f8f8f2", "#bfc4dc", "#50fa7b #ff79c6 #8be9fd"),
    Theme("#000000", "#1c1c1e", "#38383a", "#ffffff", "#98989f", "#0a84ff #ff9f0a #30d158"),
    Theme("#1e3a5f", "#2c5282", "#6b8cba", "#ffffff", "#cbd5e0", "#f6e05e #9ae6b4 #fbb6ce"),
]
LABELS = [("#039be5", "#ffffff"), ("#d50000", "#ffffff"), ("#33b679", "#000000"),
          ("#ffc107", "#212121"), ("#9e9e9e", "#000000"), ("#616161", "#ffffff"),
          ("#d2e3fc", "#174ea6"), ("#fad2cf", "#a50e0e"), ("#ceead6", "#0d652d"),
          ("#7986cb", "#ffffff")]


@functools.cache
def font(name: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(f"/usr/share/fonts/truetype/{name}.ttf", size,
                              layout_engine=ImageFont.Layout.BASIC)


class Page:
    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.theme = THEMES[seed % len(THEMES)]
        self.family = self.rng.choice(FAMILIES)
        self.fine = self.rng.choice([1, FINE])
        self.picture = Image.new("RGB", SIZE, self.theme.page)
        self.coverage = Image.new("L", SIZE)
        self.draw = ImageDraw.Draw(self.picture)
        self.left, self.top = self.rng.randint(4, 20), self.rng.randint(4, 20)

    def words(self, count: int) -> str:
        return " ".join(self.rng.sample(WORDS, count))

    def accent(self) -> str:
        return self.rng.choice(self.theme.accents.split())

    def text(self, x: int, y: int, text: str, size: int, colour: str, weight: str = "regular",
             room: int = WIDTH) -> int:
        """Draw as much of `text` as has room, and return its width."""
        face = font(self.family[weight], size * self.fine)
        while face.getlength(text) > min(room, WIDTH - x) * self.fine:
            text = text[:-1]
        width = math.ceil(face.getlength(text) / self.fine)
        mask = Image.new("L", ((width + 2) * self.fine, size * 3 // 2 * self.fine))
        ImageDraw.Draw(mask).text((self.rng.randrange(self.fine), 0), text, 255, face)
        mask = mask.reduce(self.fine)
        self.picture.paste(colour, (x, y), mask)
        under = self.coverage.crop((x, y, x + mask.width, y + mask.height))
        self.coverage.paste(ImageChops.lighter(under, mask), (x, y))
        return width

    def box(self, box: Box, colour: str, radius: int = 0, border: str | None = None) -> None:
        x, y, width, height = box
        if border:
            self.box(box, border, radius)
            self.box((x + 1, y + 1, width - 2, height - 2), colour, max(radius - 1, 0))
            return
        mask = Image.new("L", (width * FINE, height * FINE))
        ImageDraw.Draw(mask).rounded_rectangle((0, 0, mask.width - 1, mask.height - 1),
                                               radius * FINE, 255)
        self.picture.paste(colour, (x, y), mask.reduce(FINE))

    def label(self, x: int, y: int, size: int, width: int = 0) -> int:
        fill, ink = self.rng.choice(LABELS)
        width, height = width or size * 7, size * 7 // 4
        self.box((x, y, width, height), fill, self.rng.choice([0, 4, height // 2 - 1]))
        self.text(x + 8, y + size // 4, self.words(1), size, ink,
                  self.rng.choice(["regular", "bold"]), width - 14)
        return width

    def plot(self, box: Box) -> None:
        x, y, width, height = box
        for line in range(y, y + height, height // 4):
            self.text(x, line - 7, str(self.rng.randint(10, 99)), 12, self.theme.muted)
            self.box((x + 26, line, width - 26, 1), self.theme.rule)
        x, width, colour = x + 30, width - 30, self.accent()
        if self.rng.random() < 0.5:
            pitch = self.rng.randint(18, 60)
            for left in range(x, x + width - pitch, pitch):
                bar = self.rng.randint(20, height)
                self.box((left, y + height - bar, pitch * 2 // 3, bar), colour)
            return
        phase, period = self.rng.uniform(0, 6), self.rng.uniform(150, 400)
        curve = [(at, height * FINE * (0.5 + 0.4 * math.sin(phase + at / period)))
                 for at in range(0, width * FINE + 1, FINE * 2)]
        mask = Image.new("L", (width * FINE, height * FINE))
        ImageDraw.Draw(mask).polygon([*curve, mask.size, (0, mask.height)], 56)
        ImageDraw.Draw(mask).line(curve, 255, 2 * FINE, "curve")
        self.picture.paste(colour, (x, y), mask.reduce(FINE))


def dashboard(page: Page) -> None:
    rng, theme = page.rng, page.theme
    page.text(page.left, page.top, page.words(3), rng.randint(22, 34), theme.text,
              rng.choice(["light", "bold"]))
    columns, radius = rng.randint(3, 4), rng.choice([0, 6, 12])
    pitch, y = (WIDTH - page.left) // columns, page.top + 48
    for x in range(page.left, WIDTH - pitch + 1, pitch):
        page.box((x, y, pitch - 12, 150), theme.card, radius, theme.rule)
        page.text(x + 12, y + 8, page.words(2), rng.randint(12, 16), theme.muted, room=pitch - 36)
        page.text(x + 12, y + 24, f"{rng.uniform(0, 99):.1f}", rng.randint(30, 90),
                  rng.choice([theme.text, theme.text, page.accent()]),
                  rng.choice(list(page.family)), pitch - 36)
        page.text(x + 12, y + 126, page.words(3), rng.randint(11, 14), theme.muted, room=pitch - 36)
    page.box((page.left, y + 162, columns * pitch - 12, 200), theme.card, radius, theme.rule)
    page.plot((page.left + 14, y + 182, columns * pitch - 44, 164))
    x = page.left
    while x < WIDTH - 130:
        x += page.label(x, y + 374, rng.randint(12, 16)) + rng.randint(6, 14)


def calendar(page: Page) -> None:
    size = page.rng.randint(11, 15)
    for day in range(35):
        x, y = page.left // 2 + day % 7 * 112, page.top + day // 7 * 91
        page.box((x, y, 113, 92), page.theme.page if day % 7 > 4 else page.theme.card,
                 border=page.theme.rule)
        page.text(x + 5, y + 4, str(day % 31 + 1), size, page.theme.text)
        for event in range(page.rng.randint(0, 2)):
            page.label(x + 4, y + 26 + event * (size * 7 // 4 + 3), size, 104)


def table(page: Page) -> None:
    rng, theme = page.rng, page.theme
    size = rng.randint(11, 20)
    pitch = size * 2 + rng.randint(0, 6)
    for row, y in enumerate(range(page.top, HEIGHT - pitch, pitch)):
        fill, ink = (theme.card if row % 2 else theme.page, theme.text) if row else \
            rng.choice(LABELS)
        page.box((page.left, y, 770, pitch), fill)
        page.box((page.left, y + pitch - 1, 770, 1), theme.rule)
        for column in range(4):
            page.text(page.left + 8 + column * 190, y + size // 3, page.words(2), size,
                      page.accent() if row and column == 3 else ink,
                      "regular" if row else "bold", 175)


def editor(page: Page) -> None:
    rng, theme = page.rng, page.theme
    page.family, size = MONO, rng.randint(12, 18)
    pitch = size * 4 // 3
    page.box((0, 0, 44, HEIGHT), theme.card)
    for row, y in enumerate(range(page.top, HEIGHT - 3 * pitch, pitch)):
        if row == 5:
            page.box((44, y, WIDTH - 44, pitch), theme.card)
        page.text(10, y, str(row + 1), size, theme.muted)
        x = 56 + rng.randint(0, 3) * 2 * size
        for _ in range(rng.randint(0, 5)):
            x += size // 2 + page.text(
                x, y, page.words(1) + rng.choice(["", "()", ";", " ="]), size,
                rng.choice([theme.text, theme.muted, page.accent()]), rng.choice(list(MONO)))
    fill, ink = rng.choice(LABELS)
    page.box((0, HEIGHT - pitch - 6, WIDTH, pitch + 6), fill)
    page.text(page.left, HEIGHT - pitch - 3, page.words(5), size, ink)


def charts(page: Page) -> None:
    for number in range(4):
        x, y = page.left + number % 2 * 390, page.top + number // 2 * 230
        page.box((x, y, 380, 220), page.theme.card, 8, page.theme.rule)
        page.text(x + 12, y + 8, page.words(3), page.rng.randint(14, 22), page.theme.text, "bold",
                  350)
        page.plot((x + 12, y + 52, 356, 152))


def caption(page: Page) -> None:
    """White text on a photo, and black or white text on a gradient."""
    rng = page.rng
    shade = rng.uniform(0.6, 0.85)
    page.picture.paste(photos.photo(rng.randrange(1 << 30), SIZE).point(lambda v: int(v * shade)))
    page.text(page.left, page.top, f"{rng.randint(10, 23)}:{rng.randint(10, 59)}",
              rng.randint(50, 90), "#ffffff", rng.choice(list(page.family)))
    for y in (140, 190, 240):
        page.text(page.left, y, page.words(5), rng.randint(16, 30), "#ffffff",
                  rng.choice(["regular", "bold"]))
    start, end, ink = rng.choice([("#2b6cb0", "#97266d", "#ffffff"), ("#141e30", "#3a7bd5", "#eee"),
                                  ("#fbd38d", "#90cdf4", "#111111"), ("#999", "#eee", "#000000")])
    ramp = Image.linear_gradient("L").rotate(rng.choice([0, 90])).resize((WIDTH, 120))
    page.picture.paste(Image.composite(*(Image.new("RGB", ramp.size, colour)
                                         for colour in (start, end)), ramp), (0, 360))
    for y in (375, 425):
        page.text(page.left, y, page.words(7), rng.randint(14, 24), ink)


LAYOUTS = [dashboard, calendar, table, editor, charts]


def make(layout: Callable[[Page], None], seed: int) -> tuple[Image.Image, Image.Image]:
    """The picture and its coverage. Seeds that follow each other take the themes in turn."""
    page = Page(seed)
    layout(page)
    return page.picture, page.coverage
