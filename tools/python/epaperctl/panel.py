# SPDX-License-Identifier: GPL-2.0-only
"""The interface for scripts."""
from __future__ import annotations

import os

from PIL import Image, ImageOps

from . import pictures
from .device import Error, find

DITHERS = ("auto", "none", "ordered", "diffusion")
NEW_GLASS = ("; newer glass may have it with the overlay's parameter new-glass: a 7.5\" V2 is new "
             "if it does not need epd7in5_V2_old, and Documentation/panels.md tells the others")
# The panels whose overlay takes that parameter
HAVE_NEW_GLASS = ("adafruit-3in7", "waveshare-5in83-v2", "waveshare-7in5-v2", "waveshare-7in5b-v2")

# Waveshare's library has the top of these where the driver has the bottom.
UPSIDE_DOWN = "waveshare-5in79"


class Panel:
    """An e-paper panel.

    With several, name one as for "epaperctl --device", here or in EPAPER_DEVICE.
    """

    def __init__(self, device: str | os.PathLike[str] | None = None) -> None:
        self.device = find(device or os.environ.get("EPAPER_DEVICE"))

    @property
    def name(self) -> str:
        return self.device.read("panel")

    @property
    def size(self) -> tuple[int, int]:
        """Width and height in pixels, after the rotation and inside the margins."""
        width, height = self.device.read("size").split("x")
        return int(width), int(height)

    @property
    def rotation(self) -> int:
        """The degrees clockwise by which the driver turns each picture."""
        return int(self.device.read("rotation"))

    @property
    def margins(self) -> tuple[int, ...]:
        """The pixels under the mat at the top, right, bottom and left."""
        return tuple(map(int, self.device.read("margins").split(",")))

    @property
    def glass_size(self) -> tuple[int, int]:
        """The size without margins."""
        (width, height), (top, right, bottom, left) = self.size, self.margins
        return width + left + right, height + top + bottom

    @property
    def makers_turn(self) -> int:
        """The degrees anticlockwise that put a picture as the maker's library has it upright."""
        return self.rotation + (180 if self.name.startswith(UPSIDE_DOWN) else 0)

    @property
    def inks(self) -> tuple[str, ...]:
        return tuple(self.device.read("inks").split())

    @property
    def modes(self) -> tuple[str, ...]:
        return tuple(self.device.read("modes").split())

    def show(self, image: Image.Image, mode: str | None = None, dither: str | None = None,
             *, now: bool = False) -> None:
        """Shows an image, and returns when the glass is done.

        One of the panel's size is shown pixel for pixel, and so is one of that size on its side.
        Any other is scaled to fit between white margins. The mode and the dithering hold for this
        picture alone; without them, the panel's settings do. With now, which is for a picture that
        a person has asked for, the rate limit does not hold it back.
        """
        if not isinstance(image, Image.Image):
            raise TypeError(f"show() takes a Pillow image, not {type(image).__name__}")
        if not image.width or not image.height:
            raise Error("the image has no pixels")
        mode = "grey" if mode == "gray" else mode
        if mode is not None and mode not in self.modes:
            raise Error(self.explain_missing(mode))
        if dither is not None and dither not in DITHERS:
            raise Error(f"dither cannot be {dither!r}; choose from {', '.join(DITHERS)}")

        picture = pictures.flatten(ImageOps.exif_transpose(image))
        sizes = (self.size, self.glass_size)
        if picture.size not in sizes and picture.size[::-1] in sizes:
            picture = picture.rotate(self._sideways_turn(), expand=True)
        hints = {"mode": mode, "dither": dither, "min_interval_ms": "0" if now else None}
        self.send(pictures.fit(picture, self.size),
                  {key: value for key, value in hints.items() if value})

    def clear(self) -> None:
        """Makes the glass white, and returns when it is."""
        inverted = self.device.read("invert") == "1"
        self.send(Image.new("RGB", self.size, "black" if inverted else "white"), {})

    def explain_missing(self, mode: str) -> str:
        may_be_new = (self.name in HAVE_NEW_GLASS and mode in ("fast", "partial", "grey") and
                      not (self.device.folder / "of_node/new-glass").exists())
        return (f"mode cannot be {mode!r} on {self.name}; choose from {', '.join(self.modes)}"
                f"{NEW_GLASS if may_be_new else ''}")

    def _sideways_turn(self) -> int:
        """The degrees anticlockwise with which a picture lands as under its maker's library."""
        if self.rotation % 180:
            return self.makers_turn
        # Pimoroni's programs see the panels that stand upright as lying on their right side.
        width, height = self.glass_size
        return (self.makers_turn - self.rotation +
                (-90 if self.name.startswith("inky-") and width < height else 90))

    def send(self, picture: Image.Image, hints: dict[str, str], wait: bool = True) -> None:
        """Takes RGB of the panel's size, which it may change, and any settings as hints."""
        grey = hints.get("mode", self.device.read("mode")) == "grey"
        pictures.use_own_inks(picture, self.inks, grey and "grey1" not in self.inks)
        self.device.show(picture.tobytes("raw", "BGRX"), hints, wait)
