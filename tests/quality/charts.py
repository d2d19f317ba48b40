# SPDX-License-Identifier: GPL-2.0-only
"""Seeded charts and meters in the colours of the usual libraries, and text on uneven ground."""
import math
import random
from collections.abc import Callable

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFilter

import pages
import photos

SIZE = WIDTH, HEIGHT = 400, 240
FINE = pages.FINE
SERIES = {
    "Matplotlib": "#1f77b4 #ff7f0e #2ca02c #d62728 #9467bd #8c564b",
    "Grafana": "#73bf69 #f2cc0c #5794f2 #ff9830 #f2495c #b877d9",
    "Chart.js": "#36a2eb #ff6384 #4bc0c0 #ff9f40 #9966ff #ffcd56",
    "ApexCharts": "#008ffb #00e396 #feb019 #ff4560 #775dd0",
    "Plotly": "#636efa #ef553b #00cc96 #ab63fa #ffa15a #19d3f3",
    "ECharts": "#5470c6 #91cc75 #fac858 #ee6666 #73c0de #3ba272",
    "Home Assistant": "#ff9800 #3498db #e74c3c #9b59b6 #f1c40f #2ecc71",
}
# The page, its text, and the unlit part of a meter.
GROUNDS = [("#ffffff", "#212121", "#d0d0d0"), ("#181b1f", "#d8d9da", "#44474e"),
           ("#f5f5f5", "#444444", "#bdbdbd"), ("#080808", "#cccccc", "#404040")]


class Chart:
    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        page, self.ink, self.unlit = GROUNDS[seed % len(GROUNDS)]
        self.colours = self.rng.sample(self.rng.choice(list(SERIES.values())).split(), 4)
        self.picture = Image.new("RGB", SIZE, page)
        self.draw = ImageDraw.Draw(self.picture)
        self.text(8, 4, " ".join(self.rng.sample(pages.WORDS, 3)))

    def text(self, x: int, y: int, text: str) -> None:
        self.draw.text((x, y), text, self.ink, pages.font("dejavu/DejaVuSans", 12))

    def legend(self) -> None:
        for number, colour in enumerate(self.colours):
            self.draw.rectangle((10 + 96 * number, 224, 18 + 96 * number, 232), colour)
            self.text(24 + 96 * number, 221, self.rng.choice(pages.WORDS))

    def curve(self, middle: float, swing: float, colour: str, width: int, fill: int = 0) -> None:
        phase, period = self.rng.uniform(0, 6), self.rng.uniform(20, 70)
        points = [(x * FINE, (middle + swing * math.sin(phase + x / period)) * FINE)
                  for x in range(10, WIDTH - 9, 2)]
        mask = Image.new("L", (WIDTH * FINE, HEIGHT * FINE))
        draw = ImageDraw.Draw(mask)
        draw.polygon([*points, (points[-1][0], 215 * FINE), (points[0][0], 215 * FINE)], fill)
        draw.line(points, 255, width * FINE)
        self.picture.paste(colour, mask=mask.reduce(FINE))


def lines(chart: Chart) -> None:
    width = chart.rng.randint(2, 4)
    for colour in [*chart.colours[:3], chart.ink]:
        chart.curve(chart.rng.uniform(90, 150), chart.rng.uniform(15, 60), colour, width)
    chart.legend()


def bars(chart: Chart) -> None:
    x, width, gap = 10, chart.rng.randint(4, 22), chart.rng.randint(1, 6)
    while x + 4 * (width + gap) < WIDTH:
        for colour in chart.colours:
            chart.draw.rectangle((x, chart.rng.randint(30, 180), x + width - 1, 214), colour)
            x += width + gap
    chart.legend()


def areas(chart: Chart) -> None:
    width, fill = chart.rng.randint(2, 4), chart.rng.choice([64, 180, 255])
    for number, colour in enumerate(chart.colours[:3]):
        chart.curve(65 + 55 * number, 25, colour, width, fill)
    chart.legend()


def meters(chart: Chart) -> None:
    rng = chart.rng
    width, height, gap = rng.randint(4, 12), rng.randint(6, 16), rng.randint(1, 3)
    for row, y in enumerate(range(30, HEIGHT - 20, 26)):
        lit = rng.randint(1, 15)
        chart.text(8, y, f"Used {lit}/16")
        for segment in range(16):
            x = 100 + segment * (width + gap)
            chart.draw.rectangle((x, y, x + width - 1, y + height - 1),
                                 [chart.ink, *chart.colours][row % 4] if segment < lit else
                                 chart.unlit)


KINDS = [lines, bars, areas, meters]


def make(kind: Callable[[Chart], None], seed: int) -> Image.Image:
    """Seeds that follow each other take the grounds in turn."""
    chart = Chart(seed)
    kind(chart)
    return chart.picture


def ramp(rng: random.Random, start: str, end: str) -> Image.Image:
    mask = Image.linear_gradient("L").rotate(rng.choice([0, 90, 180, 270])).resize(SIZE)
    return Image.composite(Image.new("RGB", SIZE, start), Image.new("RGB", SIZE, end), mask)


def uneven_text(seed: int) -> tuple[Image.Image, Image.Image]:
    """Text of 12 pixels and its coverage: in turn on a scan, a gradient and a translucent menu."""
    rng = random.Random(seed)
    page = pages.Page(seed)
    page.coverage = Image.new("L", SIZE)
    start, end, ink = rng.choice([
        ("#c8c8c8", "#e8e8e8", "#303030"), ("#d9c9a3", "#f0e6cc", "#3b2f20"),
        ("#fbd38d", "#90cdf4", "#222222"), ("#141e30", "#3a5b95", "#e0e0e0")])
    page.picture = ramp(rng, start, end)
    if seed % 3 == 2:
        behind = photos.photo(seed, SIZE).filter(ImageFilter.GaussianBlur(8))
        page.picture = Image.blend(page.picture, behind, 0.25)
    for y in range(8, HEIGHT - 20, rng.randint(16, 24)):
        page.text(10, y, page.words(8), 12, ink, room=WIDTH - 24)
    if seed % 3 == 0:
        grain = np.random.RandomState(seed).normal(128, rng.uniform(1.5, 4), (HEIGHT, WIDTH))
        page.picture = ImageChops.add(page.picture, Image.fromarray(grain).convert("RGB"), 1, -128)
    return page.picture, page.coverage
