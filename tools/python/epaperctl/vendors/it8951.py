# SPDX-License-Identifier: GPL-2.0-only
"""Serves the class EPD of the package IT8951, which loads areas of the chip and shows them."""
from __future__ import annotations

import atexit
import warnings
from types import ModuleType
from typing import Any

from PIL import Image

from ..device import Error
from .glass import glass, refuse

# E Ink's numbers for two of its waveforms
INIT, GC16 = 0, 2
# Its glass shows the chip's rows reversed. The driver undoes that, and so do programs.
MIRRORED = "waveshare-10in3-it8951"


class Bus:
    """Programs close it, which needs nothing done."""

    def __del__(self) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        refuse(f"raw commands (spi.{name})")


def _mirror(picture: Image.Image) -> Image.Image:
    mirrored = glass().panel.name == MIRRORED
    return picture.transpose(Image.FLIP_LEFT_RIGHT) if mirrored else picture.copy()


def _as_inks(area: Image.Image) -> Image.Image:
    """The chip takes a grey's high four bits, so programs draw its inks as multiples of 16 too."""
    used = [tone for tone, count in enumerate(area.histogram()) if count]
    if all(tone % 16 == 0 or tone % 17 == 0 for tone in used):
        return area.point([tone // 16 * 17 for tone in range(256)])
    return area


class Chip:
    """The methods that replace the library's."""

    def __init__(self, vcom: float = -1.5, **spi_kwargs: Any) -> None:
        if glass().panel.device.read("controller") != "it8951":
            raise Error(f"the program is for an IT8951, which {glass().panel.name} does not have")
        self.spi = Bus()
        self.update_system_info()
        self._memory = Image.new("L", glass().size, "white")
        self.set_vcom(vcom)
        atexit.register(glass().wait)

    def update_system_info(self) -> None:
        self.width, self.height = glass().size
        self.img_buf_address = 0
        self.firmware_version = self.lut_version = "unknown"

    def load_img_area(self, buf: bytes, rotate_mode: int = 0, xy: tuple[int, int] | None = None,
                      dims: tuple[int, int] | None = None, pixel_format: int | None = None) -> None:
        if rotate_mode:
            refuse("the chip's own rotation (use AutoEPDDisplay's)")
        with glass().drawing():
            area = Image.frombytes("L", dims or self._memory.size, bytes(buf))
            self._memory.paste(_as_inks(area), xy or (0, 0))

    def display_area(self, xy: tuple[int, int], dims: tuple[int, int], display_mode: int) -> None:
        """As with the library, the next call waits for the glass."""
        picture = _mirror(glass().picture)
        box = (xy[0], xy[1], xy[0] + dims[0], xy[1] + dims[1])
        picture.paste(self._memory.crop(box), box)
        if display_mode == INIT:
            glass().clear(_mirror(picture))
        else:
            whole = display_mode == GC16 and tuple(dims) == picture.size
            glass().show(_mirror(picture), "full" if whole else "partial", wait=False)

    def wait_display_ready(self) -> None:
        glass().wait()

    def get_vcom(self) -> float:
        return -abs(glass().panel.device.number("vcom-millivolt")) / 1000

    def set_vcom(self, vcom: float) -> None:
        if round(vcom, 2) != round(self.get_vcom(), 2):
            warnings.warn(f"VCOM stays at the overlay's {self.get_vcom()} V, not {vcom}")

    def run(self) -> None:
        """The driver wakes the chip for each refresh."""

    def sleep(self) -> None:
        glass().finish()

    standby = sleep


def adapt(cls: type, module: ModuleType) -> None:
    for name, method in vars(Chip).items():
        if callable(method):
            setattr(cls, name, method)
