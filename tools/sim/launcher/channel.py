# SPDX-License-Identifier: GPL-2.0-only
"""What a guest sends while it runs: COMMAND's output, snapshots, and at last the results."""
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from . import qemu
from .results import OutputFolder, Results
from .terminal import Keyboard


class Parcels:
    """Takes apart the stream of results: each is "SIZE NAME", a zero byte, and its content."""

    def __init__(self) -> None:
        self._pending = bytearray()

    def feed(self, news: bytes) -> Iterator[tuple[str, bytes]]:
        self._pending += news
        while (start := self._pending.find(0) + 1):
            size, _, name = self._pending[:start - 1].decode(errors="replace").partition(" ")
            if not size.isdecimal() or len(self._pending) < start + int(size):
                return
            content = bytes(self._pending[start:start + int(size)])
            del self._pending[:start + int(size)]
            path = PurePosixPath(name)
            if path.parts and not path.is_absolute() and ".." not in path.parts:
                yield name, content


class Channel:
    """One boot's ports, as files in its scratch folder."""

    def __init__(self, scratch: Path, out: OutputFolder, results: Results, terminal: bool,
                 start_mark: bytes = b"") -> None:
        """If there is a start_mark, of one byte, the output up to it is dropped."""
        self._start_mark = start_mark
        self._output: BinaryIO = (scratch / qemu.OUTPUT).open("w+b")
        self._stream: BinaryIO = (scratch / qemu.RESULTS).open("w+b")
        self._kept: BinaryIO = out.claim("stdout").open("ab")
        self._keyboard = Keyboard(scratch / qemu.INPUT) if terminal else None
        self._parcels = Parcels()
        self._results = results
        self._held = b""

    def poll(self) -> None:
        # Read first, so that the output of a command that has ended is whole.
        news = self._stream.read()
        output = self._output.read()
        if self._start_mark:
            _, found, output = output.partition(self._start_mark)
            self._start_mark = b"" if found else self._start_mark
        self._show(output)
        # Of several pictures of one name, only the newest is worth painting.
        for name, content in dict(self._parcels.feed(news)).items():
            if name != ".command":
                self._results.receive(name, content)
            elif self._keyboard:
                (self._keyboard.take if content == b"runs" else self._keyboard.release)()
        if self._keyboard:
            self._keyboard.pass_keys()

    def close(self) -> None:
        if self._keyboard:
            self._keyboard.release()
        self._kept.write(self._held)
        for file in [self._output, self._stream, self._kept]:
            file.close()

    def _show(self, news: bytes) -> None:
        if not news:
            return
        kept = news
        if self._keyboard:
            # The file has the line ends that COMMAND wrote, not its terminal's.
            kept = (self._held + news).replace(b"\r\n", b"\n")
            self._held = b"\r" if kept.endswith(b"\r") else b""
        self._kept.write(kept.removesuffix(self._held))
        self._kept.flush()
        # A reader that has seen enough, such as head, does not end the run.
        with suppress(BrokenPipeError), open(sys.stdout.fileno(), "wb", closefd=False) as screen:
            screen.write(news)
