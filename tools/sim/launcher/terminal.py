# SPDX-License-Identifier: GPL-2.0-only
"""The user's terminal, which COMMAND has for as long as it runs."""
import os
import select
import signal
import struct
import sys
import termios
import tty
from contextlib import suppress
from pathlib import Path
from typing import Any

KEYBOARD, SCREEN = 0, 1
# Ctrl-], as in telnet: Ctrl-C is for the guest.
QUIT = b"\x1d"
# No UTF-8 has this byte. The rows and columns follow it.
NEW_SIZE = b"\xff"


def is_present() -> bool:
    """A run in the background, or in a pipeline, leaves the terminal alone."""
    if not (os.isatty(KEYBOARD) and os.isatty(SCREEN)):
        return False
    try:
        return os.tcgetpgrp(KEYBOARD) == os.getpgrp()
    except OSError:
        # No shell controls jobs on it.
        return True


def size() -> tuple[int, int]:
    columns, rows = os.get_terminal_size(SCREEN)
    return rows or 24, columns or 80


def description() -> str:
    return "{} {} {}".format(*size(), os.environ.get("TERM") or "xterm")


class Keyboard:
    """Passes keys, and changes of size, to the guest's port between take() and release()."""

    def __init__(self, port: Path) -> None:
        self._port = port
        self._size = size()
        self._unsent = b""
        self._modes: list[Any] | None = None

    def take(self) -> None:
        if not self._modes:
            self._modes = termios.tcgetattr(KEYBOARD)
            tty.setraw(KEYBOARD, termios.TCSANOW)

    def release(self) -> None:
        if self._modes:
            # The terminal may have hung up.
            with suppress(termios.error):
                termios.tcsetattr(KEYBOARD, termios.TCSADRAIN, self._modes)
            self._modes = None

    def pass_keys(self) -> None:
        if not self._modes:
            return
        if self._size != size():
            self._size = size()
            self._unsent += NEW_SIZE + struct.pack(">HH", *self._size)
        if select.select([KEYBOARD], [], [], 0)[0]:
            keys = os.read(KEYBOARD, 4096)
            if QUIT in keys:
                sys.exit(128 + signal.SIGINT)
            self._unsent += keys.replace(NEW_SIZE, b"")
        if self._unsent:
            port = os.open(self._port, os.O_RDWR | os.O_NONBLOCK)
            with suppress(BlockingIOError):
                self._unsent = self._unsent[os.write(port, self._unsent):]
            os.close(port)
