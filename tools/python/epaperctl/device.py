# SPDX-License-Identifier: GPL-2.0-only
"""A panel's files in sysfs and /dev. Documentation/ABI/sysfs-driver-epaper describes them."""
from __future__ import annotations

import errno
import fcntl
import os
import select
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

# As for the command, the tests put plain files in place of the system's.
ROOT = Path(os.environ.get("EPAPERCTL_ROOT", "/"))
LOOK_MS = 250

# The panels whose lock is held or awaited, each with the thread that does so
_have_turn: set[tuple[str, int]] = set()


class Error(Exception):
    """The panel cannot do what was asked, and the message says why.

    It is no OSError, since the vendors' examples log those and then exit as if all went well.
    """


class Device:
    """One panel that the driver has bound."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.spi = folder.name

    @contextmanager
    def _explaining_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EPERM):
                cause = "no permission: join the video group, or use sudo"
            elif error.errno == errno.EBUSY:
                cause = "a compositor or another DRM client holds the panel; stop it first"
            elif not (self.folder / "panel").exists():
                cause = "the driver has let go of the panel"
            elif not (self.folder / "hints").exists():
                cause = "the running driver is older than this package: reboot"
            else:
                cause = str(error)
            raise Error(f"{self.spi}: {cause}") from error

    def read(self, name: str) -> str:
        with self._explaining_errors():
            return (self.folder / name).read_text().strip()

    def _write(self, name: str, value: str) -> None:
        with open(os.open(self.folder / name, os.O_WRONLY | os.O_TRUNC), "w") as file:
            file.write(value)

    def number(self, name: str) -> int:
        """A property of the panel's node in the device tree; 0 where it has none."""
        path = self.folder / "of_node" / name
        return int.from_bytes(path.read_bytes(), "big", signed=True) if path.exists() else 0

    def _nodes(self, pattern: str) -> list[str]:
        return [path.name for path in self.folder.glob(pattern)]

    def names(self) -> list[str]:
        return [self.spi, self.read("panel"), *self._nodes("graphics/fb*"),
                *self._nodes("drm/card*")]

    def _open_node(self, flags: int) -> int:
        return os.open(ROOT / "dev" / "".join(self._nodes("graphics/fb*")), flags)

    @contextmanager
    def _turn(self, node: int) -> Iterator[None]:
        """Programs take turns by a lock. A signal's handler shares that of what it interrupts."""
        me = (self.spi, threading.get_ident())
        if me in _have_turn:
            yield
            return
        _have_turn.add(me)
        try:
            fcntl.flock(node, fcntl.LOCK_EX)
            yield
        finally:
            _have_turn.remove(me)

    def show(self, frame: bytes, hints: Mapping[str, str], wait: bool) -> None:
        """The frame is XRGB8888, and the hints are settings for it alone."""
        words = " ".join(f"{key}={value}" for key, value in hints.items())
        with self._explaining_errors(), open(self._open_node(os.O_WRONLY), "wb", 0) as node:
            with self._turn(node.fileno()):
                errors = self.read("errors")
                self._write("hints", words or "none")
                node.write(frame)
                if wait:
                    self.wait(errors, node.fileno())

    def read_frame(self) -> bytes:
        """What was last drawn through the node; empty until the glass has had a picture."""
        if self.read("full_refreshes") == "0":
            return b""
        with self._explaining_errors(), open(self._open_node(os.O_RDONLY), "rb") as node:
            return node.read()

    def wait(self, errors: str, turn: int | None = None) -> None:
        """Returns when the glass is done, unless the count of errors has moved on."""
        with self._explaining_errors(), open(self.folder / "sequence", "rb") as sequence:
            def counts() -> list[int]:
                """Reading also arms the next poll."""
                return [int(word) for word in os.pread(sequence.fileno(), 64, 0).split()]

            self._write("sync", "1")
            change = select.poll()
            change.register(sequence, select.POLLPRI)
            target, done = counts()
            while done < target:
                if self.read("errors") != errors:
                    raise Error(f"{self.spi}: the refresh failed: {self.read('last_error')}")
                # A newer picture may replace one that must wait for minutes.
                if turn is not None and self.read("next").startswith("rate-limit"):
                    fcntl.flock(turn, fcntl.LOCK_UN)
                change.poll(LOOK_MS)
                done = counts()[1]
        if (doubt := self.read("doubt")) != "none":
            warnings.warn(f"{self.spi}: {doubt}")


def find(wanted: str | os.PathLike[str] | None) -> Device:
    """Takes the names that the command's --device does; None is for the only panel."""
    devices = [Device(path.parent)
               for path in sorted(ROOT.glob("sys/bus/spi/devices/*/full_every"))]
    if not devices:
        raise Error("no panel found: run 'sudo epaperctl setup', and reboot; "
                    "if that is done, see 'dmesg | grep epaper'")

    choices = ", ".join(f"{device.spi} ({device.read('panel')})" for device in devices)
    if wanted:
        name = (ROOT / "dev/epaper" / wanted).resolve().name
        devices = [device for device in devices if name in device.names()]
    if not devices:
        raise Error(f"{wanted} is not an e-paper panel; choose from {choices}")
    if len(devices) > 1:
        raise Error(f"there are several panels; choose one with Panel(device) or -d: {choices}")
    return devices[0]
