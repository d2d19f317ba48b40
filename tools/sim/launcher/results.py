# SPDX-License-Identifier: GPL-2.0-only
"""The folder that --out names, which may hold files of the user's too."""
import hashlib
import io
from collections.abc import Iterable
from pathlib import Path

from . import pictures
from .host import Failure

MANIFEST = ".epaper-sim"
STANDARD_NAMES = ["glass.png", "glass-real.png", "stats", "bus.txt", "reports", "stdout", "dmesg"]
BOOT_NAMES = ["glass.png", "glass-real.png", "stats", "bus.txt", "reports", "dmesg",
              "glass-1.png", "stats-1", "bus-1.txt"]
# For the launcher alone. The status comes last, so a stream that is cut has none.
NOTES = [".status", "error", "unbound"]
# For the user too.
EVIDENCE = ["dmesg", "stats", "reports"]


class OutputFolder:
    """Remembers what it is given, so that the next run can remove just that."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._manifest = path / MANIFEST
        self._claimed: set[str] = set()

    def clear(self, inputs: Iterable[Path]) -> None:
        """Removes an earlier run's results, but for those that this run reads."""
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            self._manifest.touch()
        except OSError as error:
            cause = "it is not a folder" if self.path.is_file() else error.strerror
            raise Failure(f"cannot write to {self.path}: {cause}") from error

        spared = {path.resolve() for path in inputs}
        names = {*STANDARD_NAMES, *self._manifest.read_text().splitlines()}
        self._manifest.write_text("")
        for file in [path for path in map(self.path.joinpath, names) if path.is_file()]:
            if file.resolve() in spared:
                self.claim(str(file.relative_to(self.path)))
            elif file.resolve().is_relative_to(self.path.resolve()):
                file.unlink()

    def claim(self, name: str) -> Path:
        if name not in self._claimed:
            self._claimed.add(name)
            with self._manifest.open("a") as manifest:
                manifest.write(f"{name}\n")
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        return self.path / name

    def put(self, name: str, content: bytes) -> None:
        """Replaces the file at once, as a viewer may be watching it."""
        file = self.claim(name)
        draft = file.with_name(f"{MANIFEST}.draft")
        draft.write_bytes(content)
        draft.replace(file)

    def put_glass(self, png: bytes, look: pictures.Look, inks: str) -> None:
        self.put("glass.png", png)
        self.put("glass-real.png", pictures.real(io.BytesIO(png), look, inks))

    def set_aside(self, folder: str) -> None:
        """Moves the results of a boot that another follows. The pictures also stay."""
        for name in [name for name in BOOT_NAMES if (self.path / name).exists()]:
            self.put(f"{folder}/{name}", (self.path / name).read_bytes())
            if not name.endswith(".png"):
                (self.path / name).unlink()


class Results:
    """What one boot sends. It goes to the folder as it comes, with the dumps of ink painted."""

    def __init__(self, out: OutputFolder, look: pictures.Look) -> None:
        self._out = out
        self._look = look
        self._seen: dict[str, bytes] = {}
        self._unexplained: dict[str, bytes] = {}
        self.notes: dict[str, str] = {}
        self.glass: dict[str, bytes] = {}

    def receive(self, name: str, content: bytes) -> None:
        digest = hashlib.sha1(content).digest()
        if self._seen.get(name) == digest:
            return
        self._seen[name] = digest
        if name in [*NOTES, *EVIDENCE]:
            self.notes[name] = content.decode(errors="replace")
        if self._is_dump(name):
            self._paint(name, content)
        elif name.endswith(".pgm"):
            self._unexplained[name] = content
        elif name not in NOTES:
            self._out.put(name, content)

    def close(self) -> None:
        for name, content in self._unexplained.items():
            (self._paint if self._is_dump(name) else self._out.put)(name, content)

    def _is_dump(self, name: str) -> bool:
        stem = name.removesuffix(".pgm")
        return stem != name and (stem in ["glass", "glass-1"] or f"{stem}.stats" in self._seen)

    def _paint(self, name: str, dump: bytes) -> None:
        png = pictures.pure(dump)
        # The panel was swapped while its glass was read.
        if not png:
            return
        if name in ["glass.pgm", "glass-1.pgm"]:
            self.glass[name] = dump
        if name == "glass.pgm":
            self._out.put_glass(png, self._look, pictures.inks_of(dump))
        else:
            self._out.put(f"{name.removesuffix('.pgm')}.png", png)
