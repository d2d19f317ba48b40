# SPDX-License-Identifier: GPL-2.0-only
"""Reads the buffers of Waveshare's modules, whose formats differ from one module to the next.

A module's own getbuffer() is asked to encode a known picture, and its answer gives the format.
"""
from __future__ import annotations

from collections.abc import Callable, Sequence

from PIL import Image, ImageDraw

from ..device import Error
from ..pictures import INKS, Colour, from_codes

Encoder = Callable[[Image.Image], Sequence[int]]

RING = 4
MARK = 12
TURNS = (None, Image.ROTATE_90, Image.ROTATE_180, Image.ROTATE_270)
RAW_MODES = {1: "P;1", 2: "P;2", 4: "P;4"}


def as_bytes(buffer: Sequence[int]) -> bytes:
    try:
        return bytes(iter(buffer))
    except ValueError:
        # A program that inverts with ~ makes negative numbers, of which SPI sends the low bits.
        return bytes(value & 0xff for value in buffer)


def _probe(size: tuple[int, int], colours: Sequence[Colour]) -> Image.Image:
    """A ring of each colour around the centre, which no turn moves, and a mark that each does."""
    picture = Image.new("RGB", size, "white")
    draw = ImageDraw.Draw(picture)
    x, y = size[0] // 2, size[1] // 2
    for ring, colour in reversed(list(enumerate(colours, 1))):
        reach = ring * RING
        draw.rectangle((x - reach, y - reach, x + reach - 1, y + reach - 1), colour)
    draw.rectangle((MARK, 0, 2 * MARK, MARK), "black")
    return picture


class Format:
    """How one getbuffer() encodes pictures of one size, for a panel of another or the same."""

    def __init__(self, encode: Encoder, given: tuple[int, int], size: tuple[int, int],
                 inks: dict[Colour, Colour]) -> None:
        """The inks map what a program draws to what that means; black and white come last."""
        probe = _probe(given, list(inks))
        data = as_bytes(encode(probe.copy()))
        self.size = size
        self.length = len(data)
        self.bits = len(data) * 8 // (size[0] * size[1])
        if self.bits not in RAW_MODES:
            raise Error(f"cannot understand a buffer of {len(data)} bytes for {size[0]}x{size[1]}")

        codes = self._codes(data, size)
        # A module with fewer inks gives a colour the code of black or white, which then win.
        self.colours = {
            codes.getpixel((size[0] // 2 + ring * RING + RING // 2, size[1] // 2)): ink
            for ring, ink in enumerate(inks.values())}
        # A module whose buffers are mirror images has the chip fill its rows from the bottom up.
        for self._bottom_up in (False, True):
            for self._turn in TURNS:
                if self._has_mark(given, self.decode(data)):
                    return
        raise Error("cannot understand how the module's getbuffer() lays out a picture")

    def _codes(self, data: bytes, size: tuple[int, int]) -> Image.Image:
        codes = Image.frombytes("P", size, data, "raw", RAW_MODES[self.bits], len(data) // size[1])
        return Image.frombytes("L", size, codes.tobytes())

    def _has_mark(self, given: tuple[int, int], decoded: Image.Image) -> bool:
        """Whether the probe's mark is where this format's turn would put it"""
        spot = Image.new("1", given)
        spot.putpixel((MARK + MARK // 2, MARK // 2), 1)
        spot = self.arrange(spot)
        box = spot.getbbox()
        return bool(box and spot.size == self.size and decoded.getpixel(box[:2]) == INKS["black"])

    def arrange(self, picture: Image.Image) -> Image.Image:
        """Turns a picture as the module does."""
        return picture if self._turn is None else picture.transpose(self._turn)

    def decode(self, data: bytes, size: tuple[int, int] | None = None) -> Image.Image:
        """The size is that of a window, for a buffer that holds only its pixels."""
        if size is None:
            if len(data) < self.length:
                raise Error(f"the buffer has {len(data)} bytes, but the panel needs {self.length}")
            data = data[:self.length]
        picture = from_codes(self._codes(data, size or self.size), self.colours)
        return picture.transpose(Image.FLIP_TOP_BOTTOM) if self._bottom_up else picture


class Traced:
    """Mixed into a buffer from getbuffer(), which so remembers the picture before its dithering."""

    original: Image.Image
    encoded: bytes


class TracedList(list[int], Traced):
    pass


class TracedArray(bytearray, Traced):
    pass


def trace(buffer: Sequence[int], original: Image.Image) -> Sequence[int]:
    traced: TracedList | TracedArray
    traced = TracedList(buffer) if isinstance(buffer, list) else TracedArray(buffer)
    traced.original = original
    traced.encoded = as_bytes(buffer)
    return traced


def original_of(buffer: Sequence[int], data: bytes) -> Image.Image | None:
    """None for a buffer that the program has built or changed. The data are its bytes now."""
    return buffer.original if isinstance(buffer, Traced) and buffer.encoded == data else None
