# SPDX-License-Identifier: GPL-2.0-only
"""The folder that --out names, which may hold files of the user's too."""
import shutil
import tarfile
from collections.abc import Iterable
from pathlib import Path

from . import pictures
from .devicetree import Mounting
from .host import Failure

MANIFEST = ".epaper-sim"
STANDARD_NAMES = ["glass.png", "glass-real.png", "stats", "bus.txt", "reports", "stdout", "dmesg"]


class OutputFolder:
    """Remembers what it is given, so that the next run can remove just that."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._manifest = path / MANIFEST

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
        with self._manifest.open("a") as manifest:
            manifest.write(f"{name}\n")
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        return self.path / name

    def publish(self, staging: Path, mounting: Mounting) -> None:
        """Moves in all files of the staging folder, with the true-to-life picture added."""
        if (staging / "glass.png").exists():
            pictures.write_real(staging / "glass.png", staging / "glass-real.png", mounting)
        for file in [path for path in staging.rglob("*") if path.is_file()]:
            shutil.move(file, self.claim(str(file.relative_to(staging))), shutil.copyfile)


def unpack(archive: Path, staging: Path) -> None:
    """Takes the plain files of the guest's archive, as far as it goes, and paints the dumps."""
    staging.mkdir()
    try:
        with tarfile.open(archive, "r:") as tar:
            for member in tar:
                file = staging / member.name.lstrip("/")
                content = tar.extractfile(member) if member.isfile() else None
                if content and ".." not in file.parts:
                    file.parent.mkdir(parents=True, exist_ok=True)
                    file.write_bytes(content.read())
    except (tarfile.ReadError, FileNotFoundError):
        # What is incomplete must not pass for a finished run.
        (staging / "status").unlink(missing_ok=True)

    for dump in staging.glob("*.pgm"):
        if dump.stem in ["glass", "glass-1"] or dump.with_suffix(".stats").exists():
            pictures.write_pure(dump, dump.with_suffix(".png"))
            dump.unlink()


def read(file: Path) -> str:
    return file.read_text(errors="replace") if file.exists() else ""


def take(file: Path) -> str | None:
    """Reads and removes a file that the guest meant for the launcher alone."""
    if not file.exists():
        return None
    text = read(file)
    file.unlink()
    return text.strip()
