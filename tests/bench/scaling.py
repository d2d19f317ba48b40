# SPDX-License-Identifier: GPL-2.0-only
"""Print how the whole way of a frame scales: take in, turn, render, compare and remember."""
import ctypes
import itertools
from ctypes import byref

from PIL import Image, ImageOps

from render_speed import best_ns, sample_photo, tiled
from renderer import Rect, Renderer, Source, library
from table import markdown, verdict

SIZES = [(400, 300), (800, 480), (2400, 1600)]
CLIP = Rect(96, 96, 128, 112)
REGION_RECTS = 6
# What still counts as no growth, given the caches and the noise of a shared machine.
TOLERANCE = 1.5


class Region(ctypes.Structure):
    _fields_ = [("count", ctypes.c_uint), ("rect", Rect * REGION_RECTS)]


class Orientation(ctypes.Structure):
    _fields_ = [(name, ctypes.c_bool) for name in ("transpose", "mirror_x", "mirror_y")]


class Pipeline:
    """The calls of inbox.c and canvas.c, for a client that flips between two pictures."""

    def __init__(self, picture: Image.Image) -> None:
        self.frames = itertools.cycle([frame.tobytes("raw", "BGRX")
                                       for frame in (ImageOps.invert(picture), picture)])
        self.wanted = Source(picture.tobytes("raw", "BGRX"), *picture.size)
        self.next, self.shown = Renderer(picture), Renderer(picture)
        self.pitch = ctypes.c_size_t(4 * picture.width)
        library().epaper_image_orient.restype = Rect

    def commit(self, clip: Rect) -> None:
        code, canvas = library(), self.next
        damage, suspect, windows = Region(), Region(), Region()
        code.epaper_image_take(byref(self.wanted), next(self.frames), self.pitch, clip,
                               byref(damage))
        for rect in damage.rect[:damage.count]:
            code.epaper_image_orient(byref(canvas.source), byref(self.wanted), Orientation(), rect,
                                     0)
            code.epaper_region_add(byref(suspect), code.epaper_render(
                byref(canvas.frame), byref(canvas.source), canvas.style, rect, canvas.scratch,
                None))
        if not code.epaper_frame_compare(byref(canvas.frame), byref(self.shown.frame),
                                         byref(suspect), byref(windows)):
            raise SystemExit("a commit changed nothing")
        code.epaper_frame_copy(byref(self.shown.frame), byref(canvas.frame), byref(windows))


def measure(photo: Image.Image, width: int, height: int) -> dict[str, float]:
    pipeline = Pipeline(tiled(photo, width, height))
    return {
        "a whole frame, ns a pixel":
            best_ns(lambda: pipeline.commit(Rect(0, 0, width, height))) / (width * height),
        "a 32x16 clip, µs": best_ns(lambda: pipeline.commit(CLIP)) / 1000,
        "the renderer's scratch, bytes a column": ctypes.sizeof(pipeline.next.scratch) / width,
    }


def main() -> None:
    photo = sample_photo()
    columns = [measure(photo, *size) for size in SIZES]
    table = [["From commit to windows", *(f"{w}x{h}" for w, h in SIZES), "no growth"]]
    for label in columns[0]:
        figures = [column[label] for column in columns]
        table.append([label, *(f"{figure:.1f}" for figure in figures),
                      verdict(figures[-1] <= TOLERANCE * min(figures))[1]])
    print(markdown(table))


if __name__ == "__main__":
    main()
