# SPDX-License-Identifier: GPL-2.0-only
"""The panel as a vendor's library sees it: never rotated, and with clears that may be spared."""
from __future__ import annotations

import functools
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from PIL import Image, ImageOps

from .. import pictures
from ..device import Error
from ..panel import Panel

# A picture that begins within this many seconds of a clear replaces it.
CLEAR_GRACE_S = 3


def refuse(what: str) -> NoReturn:
    raise Error(f"epaperctl run cannot serve {what}: the driver alone talks to the panel. "
                "See Documentation/vendors.md")


def refusing(what: str) -> Callable[..., NoReturn]:
    return lambda *arguments, **keywords: refuse(what)


class Glass:
    """All of a program's threads share one."""

    def __init__(self) -> None:
        self.panel = Panel()
        self._lock = threading.RLock()
        # Stands for the clear that is yet to be shown, and for the wait that it is in
        self._clear: object | None = None
        # The count of errors from before a picture that nobody has waited for
        self._errors: str | None = None

    @functools.cached_property
    def picture(self) -> Image.Image:
        """The newest one. A program may refresh a window of what an earlier run has left."""
        width, height = self.panel.size
        frame = self.panel.device.read_frame()
        if len(frame) != width * height * 4:
            return Image.new("RGB", self.size, "white")
        picture = Image.frombytes("RGB", (width, height), frame, "raw", "BGRX")
        return ImageOps.fit(picture.rotate(-self.panel.makers_turn, expand=True), self.size)

    @property
    def size(self) -> tuple[int, int]:
        width, height = self.panel.glass_size
        return (height, width) if self.panel.rotation % 180 else (width, height)

    def require(self, size: tuple[int, int], module: str) -> None:
        """Some modules count a row in whole bytes, and some see the panel on its side."""
        def in_bytes(sides: tuple[int, int]) -> list[int]:
            return sorted((side + 7) // 8 for side in sides)

        if in_bytes(size) != in_bytes(self.size):
            raise Error(f"{module} is for a panel of {size[0]}x{size[1]}, but {self.panel.name} "
                        f"has {self.size[0]}x{self.size[1]}: change the program's model, "
                        "or run 'sudo epaperctl setup'")

    def show(self, picture: Image.Image, mode: str, wait: bool = True, **hints: str) -> None:
        """Takes RGB of this size. The program knows of no margins, so it is scaled into them."""
        with self._lock:
            # The clear was to remove ghosts, and that much is still owed.
            if self._clear and mode == "partial":
                mode = "full"
            self._clear = None
            if mode not in self.panel.modes:
                if mode == "grey":
                    warnings.warn(f"greys are dithered, as {self.panel.explain_missing(mode)}")
                mode = "full"

            self.wait()
            self.picture = picture
            errors = self.panel.device.read("errors")
            turned = picture.rotate(self.panel.makers_turn, expand=True)
            self.panel.send(pictures.fit(turned, self.panel.size), {"mode": mode, **hints}, wait)
            self._errors = None if wait else errors

    def wait(self) -> None:
        with self._lock:
            errors, self._errors = self._errors, None
            if errors is not None:
                self.panel.device.wait(errors)

    def clear(self, picture: Image.Image) -> None:
        """Returns at once. The blank picture is shown unless another one follows soon."""
        with self._lock:
            self.picture = picture
            self._await_picture()

    @contextmanager
    def drawing(self) -> Iterator[None]:
        """A picture is on its way, so a clear waits, and then gets its whole grace again."""
        with self._lock:
            try:
                yield
            finally:
                if self._clear:
                    self._await_picture()

    def _await_picture(self) -> None:
        self._clear = object()
        # The program is in its exit handlers, and no new thread would be waited for.
        if not threading.main_thread().is_alive():
            self.finish()
            return

        threading.Thread(target=self._clear_soon, args=[self._clear], daemon=False).start()
        if (threading.current_thread() is threading.main_thread() and
                signal.getsignal(signal.SIGTERM) == signal.SIG_DFL):
            signal.signal(signal.SIGTERM, self._clear_and_die)

    def _clear_and_die(self, number: int, frame: object) -> None:
        """A program may clear the glass and then halt the machine."""
        signal.signal(number, signal.SIG_DFL)
        try:
            if self._clear:
                self.finish()
        finally:
            signal.raise_signal(number)

    def _clear_soon(self, clear: object) -> None:
        # The end of the program ends the wait, and Python then lets this thread finish.
        threading.main_thread().join(CLEAR_GRACE_S)
        with self._lock:
            if self._clear is clear:
                self.finish()

    def finish(self) -> None:
        """Returns once the glass has all that the program has asked for."""
        with self._lock:
            if self._clear:
                self.show(self.picture, "full")
            self.wait()


@functools.cache
def glass() -> Glass:
    return Glass()
