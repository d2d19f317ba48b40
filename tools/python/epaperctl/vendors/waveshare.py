# SPDX-License-Identifier: GPL-2.0-only
"""Serves the class EPD of any of Waveshare's modules.

The modules spell their methods in dozens of ways, so a method is known by the words in its name.
One that is not known runs as it is, and gets an error from epdconfig if it reaches for the bus.
"""
from __future__ import annotations

import functools
import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from types import ModuleType
from typing import Any

from PIL import Image

from ..device import Error
from ..pictures import INKS, WAVESHARE_GREYS, Colour
from . import buffers
from .glass import Glass, glass, refuse, refusing

Method = Callable[..., Any]

# Methods without parameters that only prepare the chip or wait for it, which is the driver's job
ROUTINE = re.compile("reset|busy|turn_?on|^ondisplay|lut|reg$|^refresh$")
WINDOW = ("xstart", "ystart", "xend", "yend")
MODES = {"4gray": "grey", "base": "full", "part": "partial", "fast": "fast"}


def _mode_in(name: str) -> str | None:
    return next((mode for word, mode in MODES.items() if word in name.lower()), None)


def _parameters(method: Method) -> int:
    """How many it has, apart from self"""
    return len(inspect.signature(method).parameters) - 1


class Session:
    """What is known of one EPD object."""

    def __init__(self, epd: Any, encoders: Mapping[bool, Method], has_two_planes: bool) -> None:
        self.epd = epd
        self.glass: Glass = glass()
        self.size = (epd.width, epd.height)
        self.glass.require(self.size, type(epd).__module__)
        self.mode = "full"
        self._encoders = encoders
        self._has_two_planes = has_two_planes
        self._formats: dict[tuple[bool, tuple[int, int]], buffers.Format] = {}

    def _inks(self, grey: bool) -> dict[Colour, Colour]:
        names = [] if grey or self._has_two_planes else self.glass.panel.inks
        inks = {INKS[name]: INKS[name] for name in reversed(INKS)
                if name in (*names, "black", "white")}
        greys = {(tone, tone, tone): (ink, ink, ink) for tone, ink in WAVESHARE_GREYS.items()}
        return {**greys, **inks} if grey else inks

    def _format(self, grey: bool, given: tuple[int, int] | None = None) -> buffers.Format:
        """Without the size of a picture, any format will do: they differ only in their turn."""
        known = [size for kind, size in self._formats if kind == grey]
        key = (grey, given or [*known, self.size][0])
        if key not in self._formats:
            self._formats[key] = buffers.Format(
                functools.partial(self._encoders[grey], self.epd), key[1], self.size,
                self._inks(grey))
        return self._formats[key]

    def encode(self, grey: bool, image: Image.Image, run: Callable[[], Any]) -> Any:
        """Runs the module's getbuffer(), and keeps the picture wherever that has dithered it."""
        if image.size not in (self.size, self.size[::-1]):
            raise Error(f"getbuffer() was given {image.width}x{image.height} pixels, but "
                        f"{type(self.epd).__module__} is for {self.size[0]}x{self.size[1]}")

        with self.glass.drawing():
            # As in the modules, transparency is ignored.
            original = image.convert("RGB")
            buffer = run()
            inks = self._inks(grey)
            colours: Any = original.getcolors(len(inks))
            if colours and all(colour in inks for _, colour in colours):
                return buffer
            return buffers.trace(buffer, self._format(grey, image.size).arrange(original))

    def _read(self, buffer: Sequence[int] | None, grey: bool = False,
              exactly: bool = False) -> Image.Image:
        if buffer is None:
            return Image.new("RGB", self.size, "white")
        data = buffers.as_bytes(buffer)
        original = None if exactly else buffers.original_of(buffer, data)
        if original is None:
            return self._format(grey).decode(data)
        # A plane is of one ink, whatever colours its picture has.
        return original.convert("L").convert("RGB") if self._has_two_planes else original.copy()

    def _to_glass(self, picture: Image.Image) -> Image.Image:
        width, height = self.glass.size
        if (picture.width > picture.height) != (width > height):
            picture = picture.transpose(Image.ROTATE_90)
        whole = Image.new("RGB", (width, height), "white")
        whole.paste(picture)
        return whole

    def display(self, planes: list[Any], mode: str, wait: bool) -> None:
        with self.glass.drawing():
            picture = self._read(planes[0], mode == "grey")
            if len(planes) > 1:
                ink = INKS["yellow" if "yellow" in self.glass.panel.inks else "red"]
                coloured = self._read(planes[1], exactly=True).convert("L")
                picture.paste(ink, mask=coloured.point([255] + [0] * 255))
            self.glass.show(self._to_glass(picture), mode, wait)

    def display_window(self, buffer: Sequence[int], window: list[int], wait: bool) -> None:
        """The buffer holds the whole frame or just the window, whose sides lie on whole bytes."""
        left, top, right, bottom = window
        left, right = left // 8 * 8, -(-right // 8) * 8
        if right <= left or bottom <= top:
            refuse(f"a window without pixels, {window}")
        size = (right - left, bottom - top)
        with self.glass.drawing():
            if len(buffer) == size[0] // 8 * size[1] < self._format(False).length:
                part = self._format(False).decode(buffers.as_bytes(buffer), size)
            else:
                part = self._read(buffer).crop((left, top, right, bottom))
            picture = self.glass.picture.copy()
            picture.paste(part, (left, top))
            self.glass.show(picture, "partial", wait)

    def clear(self, byte: int | None) -> None:
        picture = Image.new("RGB", self.size, "white")
        if byte is not None:
            picture = self._read([byte] * self._format(False).length)
        self.glass.clear(self._to_glass(picture))

    def init(self, name: str, arguments: list[Any]) -> None:
        """An argument asks for partial refreshes by being true, or by being the LUT for them."""
        partial = [True, *(getattr(self.epd, attribute) for attribute in dir(self.epd)
                           if re.search("part.*update", attribute, re.IGNORECASE))]
        mode = _mode_in(name) or ("partial" if arguments and arguments[0] in partial else "full")
        # Greys need a display method of their own.
        self.mode = "full" if mode == "grey" else mode


class Adapter:
    """Makes the methods that replace those of one class."""

    def __init__(self, cls: type, module: ModuleType) -> None:
        self._module = module
        self._methods = {name: method for name, method in vars(cls).items()
                         if inspect.isfunction(method) and not name.startswith("_")}
        self._encoders = {_mode_in(name) == "grey": method for name, method in self._methods.items()
                          if name.startswith("getbuffer") and _parameters(method) == 1}
        display = self._methods.get("display")
        self._has_two_planes = bool(display and _parameters(display) > 1)
        for name, method in self._methods.items():
            if serve := self._server(name, method):
                setattr(cls, name, self._wrap(name, method, serve))

    def _server(self, name: str, method: Method) -> Method | None:
        word = name.lower()
        if not _parameters(method) and ROUTINE.search(word):
            return lambda *arguments: None
        if method in self._encoders.values():
            return self._getbuffer
        servers = {"clear": self._clear, "display": self._display, "init": self._init,
                   "sleep": self._sleep}
        return next((server for part, server in servers.items() if part in word), None)

    def _wrap(self, name: str, method: Method, serve: Method) -> Method:
        signature = inspect.signature(method)

        @functools.wraps(method)
        def call(epd: Any, *arguments: Any, **keywords: Any) -> Any:
            bound = signature.bind(epd, *arguments, **keywords)
            bound.apply_defaults()
            # Not in the constructor: some programs make an EPD of every module, to list them.
            if "_epaperctl" not in vars(epd):
                epd._epaperctl = Session(epd, self._encoders, self._has_two_planes)
            return serve(epd._epaperctl, name, dict(list(bound.arguments.items())[1:]))

        # Programs count a method's parameters, and getfullargspec() does not look behind wraps().
        setattr(call, "__signature__", signature)
        return call

    def _getbuffer(self, session: Session, name: str, values: dict[str, Any]) -> Any:
        return session.encode(_mode_in(name) == "grey", [*values.values()][0],
                              lambda: self._methods[name](session.epd, *values.values()))

    def _clear(self, session: Session, name: str, values: dict[str, Any]) -> None:
        """The byte that a module clears with by default is white, whatever its buffers' is."""
        colour = inspect.signature(self._methods[name]).parameters.get("color")
        session.clear(values["color"] if colour and values["color"] != colour.default else None)

    def _display(self, session: Session, name: str, values: dict[str, Any]) -> None:
        values = {key.lower().replace("_", ""): value for key, value in values.items()}
        window = [values.pop(key) for key in WINDOW if key in values]
        # A partial refresh may be given the old picture too, which the driver knows.
        planes = [value for key, value in values.items() if not key.startswith("old")]
        # The Touch HATs have a twin of the method that waits.
        wait = f"{name}_Wait" not in self._methods

        if len(planes) == 1 and isinstance(planes[0], int) and planes[0] in (0x00, 0xff):
            session.glass.clear(Image.new("RGB", session.glass.size, (planes[0],) * 3))
        elif not planes or not all(plane is None or hasattr(plane, "__len__") for plane in planes):
            refuse(f"{name}() with these arguments")
        elif len(window) == len(WINDOW):
            session.display_window(planes[0], window, wait)
        elif any(plane is not None for plane in planes):
            session.display(planes, _mode_in(name) or session.mode, wait)

    def _init(self, session: Session, name: str, values: dict[str, Any]) -> int:
        # A Touch HAT's touch pins are set up there.
        if config := getattr(self._module, "epdconfig", None):
            config.module_init()
        session.init(name, [*values.values()])
        return 0

    def _sleep(self, session: Session, name: str, values: dict[str, Any]) -> None:
        session.glass.finish()


def adapt(cls: type, module: ModuleType) -> None:
    """Waveshare's LCDs and OLEDs have a getbuffer() too, but nothing of theirs waits for BUSY."""
    if any("busy" in name.lower() or name == "wait_until_idle" for name in vars(cls)):
        Adapter(cls, module)
    elif "command" in inspect.signature(getattr(cls, "display", lambda: None)).parameters:
        # Inkycal's classes for the IT8951 start a C program, which takes the pins by force.
        setattr(cls, "display", refusing("a display that is driven by another program"))
