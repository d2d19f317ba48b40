# SPDX-License-Identifier: GPL-2.0-only
"""What is set up once, and then shared by all runs and checkouts."""
import fcntl
import hashlib
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .host import progress

COMPLETE = ".complete"


def home() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(base).resolve() / "epaper" / "sim"


def digest(recipe: object) -> str:
    return hashlib.sha256(repr(recipe).encode()).hexdigest()[:12]


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    folder.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{folder}.lock", "w") as lock:
        os.set_inheritable(lock.fileno(), True)
        with progress(f"waiting for another run to finish {folder.name}", quiet_seconds=3):
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def entry(name: str, recipe: object, what: str, create: Callable[[Path], None]) -> Path:
    """Returns the folder that create() fills, which it does once for each recipe.

    A recipe lists all that the content depends on. Its first item is a revision, to be raised
    when create() changes. The folder is filled in place, since kernel builds remember their
    paths; it counts only once it is marked complete, and is otherwise started afresh.
    """
    folder = home() / f"{name}-{digest(recipe)}"
    if (folder / COMPLETE).exists():
        return folder
    with locked(folder):
        if not (folder / COMPLETE).exists():
            if folder.exists():
                shutil.rmtree(folder)
            folder.mkdir()
            with progress(f"{what} (once)"):
                create(folder)
            (folder / COMPLETE).write_text(f"{recipe!r}\n")
    return folder
